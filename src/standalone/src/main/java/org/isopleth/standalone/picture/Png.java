package org.isopleth.standalone.picture;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** A PNG with a palette. ImageIO could write it, but only after a search of every plugin that takes longer than all this. */
final class Png {
    private Png() {}

    static void write(byte[] pixels, int width, int[] palette, Path file) throws IOException {
        ByteArrayOutputStream rows = new ByteArrayOutputStream();
        // The default level takes several times as long over a smooth map.
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try (OutputStream deflated = new DeflaterOutputStream(rows, deflater)) {
            byte[] unfiltered = new byte[1 + width];
            for (int start = 0; start < pixels.length; start += width) {
                System.arraycopy(pixels, start, unfiltered, 1, width);
                deflated.write(unfiltered);
            }
        } finally {
            deflater.end();
        }
        ByteBuffer colours = ByteBuffer.allocate(3 * palette.length);
        Arrays.stream(palette).forEach(rgb -> colours.put((byte) (rgb >> 16)).putShort((short) rgb));
        try (OutputStream png = new BufferedOutputStream(Files.newOutputStream(file))) {
            png.write(HexFormat.of().parseHex("89504e470d0a1a0a"));
            chunk(
                    png,
                    "IHDR",
                    ByteBuffer.allocate(13)
                            .putInt(width)
                            .putInt(pixels.length / width)
                            .put((byte) 8)
                            .put((byte) 3)
                            .array());
            chunk(png, "PLTE", colours.array());
            chunk(png, "IDAT", rows.toByteArray());
            chunk(png, "IEND", new byte[0]);
        }
    }

    private static void chunk(OutputStream png, String type, byte[] data) throws IOException {
        ByteBuffer chunk = ByteBuffer.allocate(12 + data.length)
                .putInt(data.length)
                .put(type.getBytes(StandardCharsets.US_ASCII))
                .put(data);
        CRC32 checksum = new CRC32();
        checksum.update(chunk.array(), 4, 4 + data.length);
        png.write(chunk.putInt((int) checksum.getValue()).array());
    }
}
