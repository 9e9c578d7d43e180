package org.isopleth.engine.diagnosis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Numbers, lengths and users' text as they appear in messages. */
public final class Wording {
    private static final int LONGEST_QUOTE = 80;

    private Wording() {}

    /** Four significant digits, with an exponent only where plain digits would be long. */
    public static String number(double value) {
        return number(value, 4);
    }

    public static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return String.valueOf(value);
        }
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        double size = Math.abs(value);
        return size == 0 || (size >= 1e-4 && size < 1e10)
                ? rounded.toPlainString()
                : String.format(Locale.ROOT, "%." + (rounded.precision() - 1) + "e", rounded);
    }

    /** The number that {@link #number(double)} writes, so that what a report says is what was used. */
    public static double rounded(double value) {
        return Double.parseDouble(number(value));
    }

    /** One point, or one value, leaves some scores without a meaning. */
    public static String score(double value) {
        return Double.isFinite(value) ? number(value, 3) : "undefined";
    }

    public static String length(double metres) {
        return metres >= 1000 ? number(metres / 1000) + " km" : number(metres) + " m";
    }

    /** "1 point", "12,000 points". */
    public static String count(long count, String noun) {
        // By hand, since a formatter takes 10 ms to load its locale, and every run words a count.
        StringBuilder digits = new StringBuilder(Long.toString(count));
        for (int at = digits.length() - 3; at > (count < 0 ? 1 : 0); at -= 3) {
            digits.insert(at, ',');
        }
        return digits + " " + noun + (count == 1 ? "" : "s");
    }

    /** A user's text, shortened and without the control characters that would upset a terminal or XML. */
    public static String quote(@Nullable Object value) {
        String text = String.valueOf(value).replaceAll("\\p{Cc}", "?");
        return "'" + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
    }
}
