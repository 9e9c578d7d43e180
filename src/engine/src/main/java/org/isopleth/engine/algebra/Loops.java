package org.isopleth.engine.algebra;

import java.util.function.IntConsumer;

/**
 * Loops that are quick to compile. A map is made in a second or so, and with ordinary loops the JIT would take as long
 * again, while the map waited in code five times slower.
 */
public final class Loops {
    private Loops() {}

    /**
     * index + 1, for a loop that cannot be vectorised. The JIT does not count a loop that steps so, and is spared
     * splitting it in three and unrolling it.
     */
    public static int next(int index) {
        return (index + 1) & Integer.MAX_VALUE;
    }

    /**
     * Runs a body that the caller keeps in a field. Many bodies meet at this one call, so each is compiled on its own, and
     * not again inside every caller.
     */
    public static void call(IntConsumer body, int index) {
        body.accept(index);
    }

    /** {@link #call}s a body for 0 to count - 1. */
    public static void each(int count, IntConsumer body) {
        for (int i = 0; i < count; i = next(i)) {
            call(body, i);
        }
    }

    /** For a few terms. */
    public static double dot(double[] a, double[] b, int count) {
        double sum = 0;
        for (int j = 0; j < count; j = next(j)) {
            sum += a[j] * b[j];
        }
        return sum;
    }
}
