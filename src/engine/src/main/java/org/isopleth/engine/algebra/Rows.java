package org.isopleth.engine.algebra;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.isopleth.engine.work.Cancellation;

/**
 * The innermost loops. A stock JVM vectorises a loop only when its body is small and every array has the same index,
 * so matrices are arrays of rows, and longer formulas are split into passes. No loop sums across its lanes or uses a
 * fused multiply-add: a lane's result has the same bits wherever it lies in a row, and on any processor.
 */
public final class Rows {
    private static final int[] FIRST_INDICES = IntStream.range(0, 256).toArray();

    private Rows() {}

    /** The least length, for so many lanes, at which rows allocated together all lie alike on their cache lines. */
    public static int alignedLength(int lanes) {
        return (lanes + 1) / 8 * 8 + 6;
    }

    /** target -= Σ factors[k] rows[k] for k in [first, last), on the lanes [from, to). */
    public static void subtractCombination(
            double[] target, double[] factors, double[][] rows, int first, int last, int from, int to) {
        int k = first;
        for (; k + 4 <= last; k = Loops.next(k + 3)) {
            HotLoops.subtractFour(target, factors, rows, k, from, to);
        }
        for (; k < last; k = Loops.next(k)) {
            addMultiple(target, -factors[k], rows[k], from, to);
        }
    }

    public static void addMultiple(double[] target, double factor, double[] row, int from, int to) {
        HotLoops.addMultiple(target, factor, row, from, to);
    }

    public static void scale(double[] target, double factor, int from, int to) {
        for (int j = from; j < to; j++) {
            target[j] *= factor;
        }
    }

    public static void multiply(double[] target, double[] factors, int from, int to) {
        for (int j = from; j < to; j++) {
            target[j] *= factors[j];
        }
    }

    /** target -= factor row², lane by lane. */
    public static void subtractSquares(double[] target, double factor, double[] row, int from, int to) {
        HotLoops.subtractSquares(target, factor, row, from, to);
    }

    /** target -= a b, lane by lane. */
    public static void subtractProduct(double[] target, double[] a, double[] b, int from, int to) {
        for (int j = from; j < to; j++) {
            target[j] -= a[j] * b[j];
        }
    }

    /** target = (xs - x)² + (ys - y)². */
    public static void squaredDistances(
            double[] target, double[] xs, double x, double[] ys, double y, int from, int to) {
        HotLoops.squaredDistances(target, xs, x, ys, y, from, to);
    }

    public static void addSquaredDifferences(double[] target, double[] values, double value, int from, int to) {
        for (int j = from; j < to; j++) {
            double difference = values[j] - value;
            target[j] += difference * difference;
        }
    }

    public static void addSquaredDifferences(double[] target, double[] a, double[] b, int to) {
        for (int j = 0; j < to; j++) {
            double difference = a[j] - b[j];
            target[j] += difference * difference;
        }
    }

    /** roots = √(scale squares), or the limit if that is less. The two may be one array. */
    public static void roots(double[] squares, double scale, double[] roots, double limit, int from, int to) {
        HotLoops.roots(squares, scale, roots, limit, from, to);
    }

    public static double dot(double[] a, double[] b, int count) {
        double sum = 0;
        for (int j = 0; j < count; j++) {
            sum += a[j] * b[j];
        }
        return sum;
    }

    public static double[] select(double[] values, int[] indices) {
        double[] selected = new double[indices.length];
        select(values, indices, 0, indices.length, selected, 0);
        return selected;
    }

    /** Puts the values at so many of the indices, from the first, into the lanes of a row from the given one. */
    public static void select(double[] values, int[] indices, int first, int count, double[] into, int lane) {
        for (int i = 0; i < count; i = Loops.next(i)) {
            into[lane + i] = values[indices[first + i]];
        }
    }

    /** The given lanes of every row. */
    public static double[][] select(double[][] rows, int[] indices) {
        double[][] selected = new double[rows.length][];
        for (int row = 0; row < rows.length; row++) {
            selected[row] = select(rows[row], indices);
        }
        return selected;
    }

    public static void fill(double[] row, int from, int to, double value) {
        for (int j = from; j < to; j = Loops.next(j)) {
            row[j] = value;
        }
    }

    public static void fill(int[] row, int from, int to, int value) {
        for (int j = from; j < to; j = Loops.next(j)) {
            row[j] = value;
        }
    }

    public static double[] filled(int count, double value) {
        double[] values = new double[count];
        Arrays.fill(values, value);
        return values;
    }

    /** 0, 1, … count - 1. */
    public static int[] indices(int count) {
        int[] indices = Arrays.copyOf(FIRST_INDICES, count);
        for (int i = FIRST_INDICES.length; i < count; i = Loops.next(i)) {
            indices[i] = i;
        }
        return indices;
    }

    /** The indices below count that pass the test, in order. */
    public static int[] where(int count, IntPredicate test) {
        int[] passed = new int[count];
        int size = 0;
        for (int i = 0; i < count; i++) {
            Cancellation.checkAt(i);
            if (test.test(i)) {
                passed[size++] = i;
            }
        }
        return size == count ? passed : Arrays.copyOf(passed, size);
    }

    /** The reverse of {@link #select}: count lanes, NaN in those not among the indices. */
    public static double[] spread(double[] values, int[] indices, int count) {
        double[] spread = filled(count, Double.NaN);
        for (int i = 0; i < indices.length; i++) {
            spread[indices[i]] = values[i];
        }
        return spread;
    }

    /** target = the squared distance from each of the first lanes of the places to one lane of the points. */
    public static void squaredDistances(double[] target, double[][] places, double[][] points, int point, int lanes) {
        squaredDistances(target, places[0], points[0][point], places[1], points[1][point], 0, lanes);
        for (int axis = 2; axis < places.length; axis++) {
            addSquaredDifferences(target, places[axis], points[axis][point], 0, lanes);
        }
    }

    public static double[] joined(double[] first, double[] second) {
        double[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    public static double[] difference(double[] a, double[] b) {
        double[] difference = a.clone();
        addMultiple(difference, -1, b, 0, a.length);
        return difference;
    }
}
