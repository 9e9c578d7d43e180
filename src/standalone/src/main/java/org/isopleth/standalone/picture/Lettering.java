package org.isopleth.standalone.picture;

import java.awt.Font;
import java.awt.Graphics2D;

/** Writes labels. Servers often have no fonts; numbers are then drawn from dots, and words are left out. */
final class Lettering {
    private static final String SIGNS = "0123456789.-e+";

    /** Five rows of three dots, an octal digit for each row. */
    private static final int[] DOTS = {
        075557, 026227, 071747, 071717, 055711, 074717, 074757, 071111, 075757, 075717, 02, 0700, 02743, 02720
    };

    private final Graphics2D canvas;
    private boolean fontless;

    Lettering(Graphics2D canvas) {
        this.canvas = canvas;
    }

    /** @param anchor the share of the text's width that lies left of x */
    void write(String text, double x, double baseline, double anchor, int size) {
        if (!fontless) {
            try {
                canvas.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, size));
                canvas.drawString(
                        text, (int) (x - anchor * canvas.getFontMetrics().stringWidth(text)), (int) baseline);
                return;
            } catch (RuntimeException | LinkageError | InternalError noFonts) {
                fontless = true;
            }
        }
        if (text.chars().allMatch(sign -> SIGNS.indexOf(sign) >= 0)) {
            dot(text, (int) (x - anchor * 8 * text.length()), (int) baseline - 10);
        }
    }

    private void dot(String number, int left, int top) {
        for (int i = 0; i < number.length(); i++) {
            for (int dot = 0; dot < 15; dot++) {
                if (((DOTS[SIGNS.indexOf(number.charAt(i))] >> (14 - dot)) & 1) == 1) {
                    canvas.fillRect(left + 8 * i + 2 * (dot % 3), top + 2 * (dot / 3), 2, 2);
                }
            }
        }
    }
}
