package org.isopleth.engine.algebra;

/**
 * exp(-s) for a row of values, in arithmetic that the JVM vectorises, which {@link Math#exp} is not. It takes a Taylor
 * series of expm1(-s/64) and squares six times. The error is below 1e-15 absolute, not relative: right for a
 * correlation, wrong for a probability.
 */
public final class Decay {
    /** The largest argument allowed. The result there is zero. */
    public static final double LIMIT = 45;

    private Decay() {}

    /** result = exp(-s), for s between 0 and {@link #LIMIT}. The two may be one array. */
    public static void exp(double[] s, double[] result, int from, int to) {
        HotLoops.series(s, result, from, to);
        HotLoops.square(result, from, to);
    }
}
