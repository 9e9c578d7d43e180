package org.isopleth.engine.algebra;

import java.util.function.IntConsumer;

/**
 * Many small Cholesky factorisations in step, one in each lane, for one thread. An entry of the matrices is a row of
 * lanes. Rows past the pivots are right-hand sides, which come out whitened.
 */
public final class LaneCholesky {
    private static final double GREATEST_RECIPROCAL = 1 / Math.sqrt(Cholesky.LEAST_PIVOT);

    private final double[][][] entries;
    private final double[] zeros;
    private final double[] ones;

    /** For each lane, the sum of the reciprocals on its diagonal. */
    private final double[] strain;

    private final IntConsumer factoring = new Factoring();
    private int pivots;
    private int lanes;

    /** Room for the lower triangles of so many rows. */
    public LaneCholesky(int rows, int mostLanes) {
        int length = Rows.alignedLength(mostLanes);
        entries = new double[rows][][];
        for (int i = 0; i < rows; i++) {
            entries[i] = new double[i + 1][length];
        }
        zeros = new double[length];
        ones = Rows.filled(length, 1);
        strain = new double[length];
    }

    public int rows() {
        return entries.length;
    }

    public int mostLanes() {
        return ones.length;
    }

    /** The lanes of one entry, on or below the diagonal: to fill before {@link #factor}, and to read after it. */
    public double[] entry(int row, int column) {
        return entries[row][column];
    }

    /**
     * Eliminates the first pivots from so many rows. That leaves L, with reciprocals on its diagonal, in the pivots'
     * columns, and the Schur complement in the others.
     *
     * @return false if some pivot was too small to trust. It was then raised, so that the factor is finite.
     */
    public boolean factor(int pivotCount, int rowCount, int laneCount) {
        pivots = pivotCount;
        lanes = laneCount;
        Loops.each(rowCount, factoring);
        return releaseStrain();
    }

    private boolean releaseStrain() {
        boolean sound = true;
        for (int lane = 0; lane < lanes; lane = Loops.next(lane)) {
            sound &= strain[lane] < GREATEST_RECIPROCAL;
            strain[lane] = 0;
        }
        return sound;
    }

    private final class Factoring implements IntConsumer {
        @Override
        public void accept(int i) {
            double[][] row = entries[i];
            for (int j = 0; j <= i; j = Loops.next(j)) {
                double[][] above = entries[j];
                int terms = j < pivots ? j : pivots;
                double[] scale = j < i && j < pivots ? above[j] : ones;
                int k = 0;
                do {
                    HotLoops.reduce(
                            row[j],
                            k < terms ? row[k] : zeros,
                            k < terms ? above[k] : zeros,
                            k + 1 < terms ? row[k + 1] : zeros,
                            k + 1 < terms ? above[k + 1] : zeros,
                            k + 2 < terms ? ones : scale,
                            lanes);
                    k = Loops.next(k + 1);
                } while (k < terms);
            }
            if (i < pivots) {
                HotLoops.reciprocalRoots(row[i], strain, lanes);
            }
        }
    }
}
