package org.isopleth.engine.estimation;

import java.util.function.IntConsumer;
import org.isopleth.engine.algebra.Cholesky;
import org.isopleth.engine.algebra.Loops;
import org.isopleth.engine.algebra.NormalEquations;
import org.isopleth.engine.algebra.Rows;
import org.isopleth.engine.neighbourhood.SharedNeighbours;
import org.isopleth.engine.work.Cancellation;

/**
 * The kriging system of a group of close sites, for one thread.
 *
 * <p>Its lanes are the core, the trend's terms, the fringe, the data, and the sites. All but the sites have a row too,
 * kept from the diagonal on. Eliminating the core and the terms, along whole rows, leaves covariances and residuals
 * given the core: a simple kriging of the fringe, which {@link Fringes} finishes.
 */
final class GroupTable {
    /** A trend that the core knows worse than this, at the fringe, would cost digits when the fringe corrects it. */
    private static final double MOST_VARIANCE = 1e3;

    private final Equations equations;
    private final int terms;
    private final double[] origin;
    private final IntConsumer filling = new Filling();
    private final IntConsumer eliminating = new Eliminating();

    private double[][] rows = {};
    private int[] sampleOfLane = {};
    private double[][] features = {};
    private double[][] variables = {};
    private double[] scratch = {};
    private double[] variances = {};
    private double[] factors = {};
    private double[] reciprocals = {};

    private int core;
    private int data;
    private int width;
    private double added;
    private boolean sound;
    private boolean fullRank;
    private boolean precise;

    GroupTable(Equations equations) {
        this.equations = equations;
        terms = equations.trend().terms();
        origin = new double[equations.variables().length];
    }

    /** @param members the samples' indices: the core, then the fringe */
    void takeMembers(int[] members, int coreSize, int count) {
        core = coreSize;
        data = count + terms;
        if (rows.length <= data) {
            grow(data + 16);
        }
        // The lanes of the terms and the data keep any sample; what the kernel gives there is overwritten.
        System.arraycopy(members, 0, sampleOfLane, 0, core);
        System.arraycopy(members, core, sampleOfLane, firstOfFringe(), count - core);
        gather(equations.features(), sampleOfLane, 0, data + 1, features, 0);
        gather(equations.variables(), sampleOfLane, 0, data + 1, variables, 0);
    }

    /** Takes so many of the places, from the first, out of the rows of all the sites. */
    void takeSites(double[][] siteFeatures, double[][] siteVariables, int[] places, int first, int count) {
        width = data + 1 + count;
        gather(siteFeatures, places, first, count, features, data + 1);
        gather(siteVariables, places, first, count, variables, data + 1);
    }

    private static void gather(double[][] from, int[] indices, int first, int count, double[][] into, int lane) {
        for (int row = 0; row < from.length; row = Loops.next(row)) {
            Rows.select(from[row], indices, first, count, into[row], lane);
        }
    }

    private void grow(int height) {
        int lanes = Rows.alignedLength(height + SharedNeighbours.LARGEST_GROUP);
        rows = new double[height][lanes];
        sampleOfLane = new int[height];
        features = new double[equations.features().length][lanes];
        variables = new double[origin.length][lanes];
        scratch = new double[lanes];
        variances = new double[lanes];
        factors = new double[height];
        reciprocals = new double[height];
    }

    /** Eliminates the core and the terms, with so much added to the diagonal; says whether every pivot was sound. */
    boolean eliminate(double diagonal) {
        added = diagonal;
        sound = true;
        fullRank = true;
        precise = true;
        for (int row = 0; row < origin.length; row = Loops.next(row)) {
            origin[row] = variables[row][0];
        }
        equations.trend().terms(variables, width, origin, rows, core);
        Rows.fill(variances, data + 1, width, 1);
        Loops.each(data + 1, filling);
        Loops.each(data + 1, eliminating);
        return sound;
    }

    /** Whether the core determines every term of the trend. Those that it does not are left out. */
    boolean isFullRank() {
        return fullRank;
    }

    /** Whether the core alone knows the trend well enough for a fringe to build on. */
    boolean bearsFringe() {
        return fullRank && precise;
    }

    double[][] rows() {
        return rows;
    }

    int firstOfFringe() {
        return core + terms;
    }

    /** The data's lane and row. The sites' lanes follow it, and there its row holds minus their means. */
    int data() {
        return data;
    }

    /** Given the core, in the sites' lanes. */
    double[] variances() {
        return variances;
    }

    private final class Filling implements IntConsumer {
        @Override
        public void accept(int i) {
            double[] row = rows[i];
            if (i == data) {
                Rows.fill(row, data, width, 0);
            } else if (i >= core && i < firstOfFringe()) {
                Rows.fill(row, core, firstOfFringe(), 0);
                row[data] = 0;
            } else {
                equations.kernel().row(features, i, features, i, width, row, scratch);
                equations.addNoise(row, sampleOfLane, i, data, added);
                row[data] = equations.samples().values()[sampleOfLane[i]];
                for (int term = core; i < core && term < firstOfFringe(); term = Loops.next(term)) {
                    row[term] = rows[term][i];
                }
            }
        }
    }

    /** LDLᵀ, in which the terms' pivots are negative. */
    private final class Eliminating implements IntConsumer {
        @Override
        public void accept(int i) {
            double[] row = rows[i];
            int earlier = i < firstOfFringe() ? i : firstOfFringe();
            if (i % 256 == 255) {
                Cancellation.check();
            }
            for (int k = 0; k < earlier; k = Loops.next(k)) {
                factors[k] = rows[k][i] * reciprocals[k];
            }
            Rows.subtractCombination(row, factors, rows, 0, earlier, i, width);
            if (i >= firstOfFringe()) {
                precise &= i == data
                        || row[i] < MOST_VARIANCE * (1 + equations.samples().noise()[sampleOfLane[i]]);
                return;
            }
            sound &= i >= core || row[i] > Cholesky.LEAST_PIVOT;
            reciprocals[i] = i < core || isDetermined(i) ? 1 / row[i] : 0;
            Rows.subtractSquares(variances, reciprocals[i], row, data + 1, width);
        }

        private boolean isDetermined(int term) {
            double alone = 0;
            for (int k = 0; k < core; k = Loops.next(k)) {
                alone += factors[k] * rows[k][term];
            }
            boolean determined = NormalEquations.isIndependent(-rows[term][term], alone);
            fullRank &= determined;
            return determined;
        }
    }
}
