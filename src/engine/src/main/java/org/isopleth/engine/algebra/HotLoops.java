package org.isopleth.engine.algebra;

/**
 * The vector loops in which a map spends most of its time, arranged so that HotSpot compiles each of them once. It
 * would otherwise do so four or five times, which on two cores costs a new JVM a tenth of its first map. Neither device
 * alters a result, and another JVM may ignore both.
 *
 * <p>A method of a Throwable is not inlined into its callers' callers, and Java has no other way to ask for that.
 *
 * <p>A method that loops much and has been called little is first compiled for the one call in progress. So each is
 * called often, with no lanes, before its first use. Its early return keeps those calls out of the loop's profile.
 */
@SuppressWarnings("serial") // It is never made, nor thrown.
final class HotLoops extends Throwable {
    /** Enough to count as called often, and short of the 5,000 calls that would have it compiled with no profile. */
    private static final int REHEARSALS = 3000;

    static {
        double[] none = {};
        double[][] noRows = {};
        for (int i = 0; i < REHEARSALS; i++) {
            subtractFour(none, none, noRows, 0, 0, 0);
            addMultiple(none, 0, none, 0, 0);
            subtractSquares(none, 0, none, 0, 0);
            squaredDistances(none, none, 0, none, 0, 0, 0);
            roots(none, 0, none, 0, 0, 0);
            series(none, none, 0, 0);
            square(none, 0, 0);
            reduce(none, none, none, none, none, none, 0);
            reciprocalRoots(none, none, 0);
        }
    }

    private HotLoops() {}

    /** target -= Σ factors[i] rows[i], for the four i from k. */
    static void subtractFour(double[] target, double[] factors, double[][] rows, int k, int from, int to) {
        if (from == to) {
            return;
        }
        double a = factors[k];
        double b = factors[k + 1];
        double c = factors[k + 2];
        double d = factors[k + 3];
        double[] p = rows[k];
        double[] q = rows[k + 1];
        double[] r = rows[k + 2];
        double[] s = rows[k + 3];
        for (int j = from; j < to; j++) {
            target[j] -= a * p[j] + b * q[j] + c * r[j] + d * s[j];
        }
    }

    static void addMultiple(double[] target, double factor, double[] row, int from, int to) {
        if (from == to) {
            return;
        }
        for (int j = from; j < to; j++) {
            target[j] += factor * row[j];
        }
    }

    static void subtractSquares(double[] target, double factor, double[] row, int from, int to) {
        if (from == to) {
            return;
        }
        for (int j = from; j < to; j++) {
            target[j] -= factor * row[j] * row[j];
        }
    }

    static void squaredDistances(double[] target, double[] xs, double x, double[] ys, double y, int from, int to) {
        if (from == to) {
            return;
        }
        for (int j = from; j < to; j++) {
            double dx = xs[j] - x;
            double dy = ys[j] - y;
            target[j] = dx * dx + dy * dy;
        }
    }

    static void roots(double[] squares, double scale, double[] roots, double limit, int from, int to) {
        if (from == to) {
            return;
        }
        for (int j = from; j < to; j++) {
            roots[j] = Math.min(Math.sqrt(squares[j] * scale), limit);
        }
    }

    /** result = expm1(-s/64), by its Taylor series. */
    static void series(double[] s, double[] result, int from, int to) {
        if (from == to) {
            return;
        }
        for (int j = from; j < to; j++) {
            double x = s[j] * (-1.0 / 64);
            double tail = 1.0 / 120 + x * (1.0 / 720 + x * (1.0 / 5040 + x * (1.0 / 40320)));
            result[j] = x * (1 + x * (0.5 + x * (1.0 / 6 + x * (1.0 / 24 + x * tail))));
        }
    }

    /** From expm1(x) to exp(64 x). */
    static void square(double[] result, int from, int to) {
        if (from == to) {
            return;
        }
        for (int j = from; j < to; j++) {
            double e = result[j];
            e *= 2 + e;
            e *= 2 + e;
            e *= 2 + e;
            e *= 2 + e;
            e *= 2 + e;
            result[j] = 1 + e * (2 + e);
        }
    }

    /** target = (target - a b - c d) scale. */
    static void reduce(double[] target, double[] a, double[] b, double[] c, double[] d, double[] scale, int lanes) {
        if (lanes == 0) {
            return;
        }
        for (int j = 0; j < lanes; j++) {
            target[j] = (target[j] - (a[j] * b[j] + c[j] * d[j])) * scale[j];
        }
    }

    /** Replaces each pivot by the reciprocal of its root, and adds that to the sums. */
    static void reciprocalRoots(double[] diagonal, double[] sums, int lanes) {
        if (lanes == 0) {
            return;
        }
        for (int j = 0; j < lanes; j++) {
            double reciprocal = 1 / Math.sqrt(Math.max(diagonal[j], Cholesky.LEAST_PIVOT));
            diagonal[j] = reciprocal;
            sums[j] += reciprocal;
        }
    }
}
