package org.isopleth.engine.estimation;

import org.isopleth.engine.algebra.Cholesky;
import org.isopleth.engine.algebra.Loops;
import org.isopleth.engine.algebra.NormalEquations;
import org.isopleth.engine.neighbourhood.Stints;

/**
 * The Cholesky factor of the fringe that one site uses, within a {@link GroupSolver}'s table. From one site to the next
 * a neighbour leaves and another enters; the rows before the change stay, and only those after it are made again.
 */
final class FringeFactor {
    private final int terms;
    private final NormalEquations trend;

    private double[][] table = {};
    private int members;
    private int data;

    private int size;
    private int[] rows = {};
    /** L, with the reciprocal on its diagonal. */
    private double[][] lower = {};
    /** L⁻¹d, then L⁻¹ of each trend term. */
    private double[][] whitened;

    private double[] z = {};

    FringeFactor(int terms) {
        this.terms = terms;
        trend = new NormalEquations(terms);
        whitened = new double[1 + terms][0];
    }

    /** @param dataColumn where d is, with the trend's terms after it */
    void begin(double[][] eliminated, int memberCount, int fringeSize, int dataColumn) {
        table = eliminated;
        members = memberCount;
        data = dataColumn;
        if (rows.length < fringeSize) {
            rows = new int[fringeSize + 16];
            lower = new double[rows.length][rows.length];
            whitened = new double[1 + terms][rows.length];
            z = new double[rows.length];
        }
    }

    NormalEquations trend() {
        return trend;
    }

    /** Follows a change in the stints; says whether every pivot was sound. */
    boolean select(Stints stints, int coreSize) {
        for (size = stints.kept(); size < stints.size(); size++) {
            if (!append(coreSize + stints.member(size))) {
                return false;
            }
        }
        solveTrend();
        return true;
    }

    private boolean append(int entering) {
        double[] row = lower[size];
        double pivot = table[entering][entering] - forward(entering, row);
        if (!(pivot > Cholesky.LEAST_PIVOT)) {
            return false;
        }
        rows[size] = entering;
        row[size] = 1 / Math.sqrt(pivot);
        for (int side = 0; side <= terms; side = Loops.next(side)) {
            whitened[side][size] = (table[entering][data + side] - Loops.dot(row, whitened[side], size)) * row[size];
        }
        return true;
    }

    /** Whitens a column of the table, and returns its squared length. */
    private double forward(int lane, double[] into) {
        double squared = 0;
        for (int i = 0; i < size; i = Loops.next(i)) {
            double[] row = lower[i];
            // Only the part above the diagonal is there.
            double value = table[Math.min(rows[i], lane)][Math.max(rows[i], lane)];
            for (int k = 0; k < i; k = Loops.next(k)) {
                value -= row[k] * into[k];
            }
            value *= row[i];
            into[i] = value;
            squared += value * value;
        }
        return squared;
    }

    private void solveTrend() {
        for (int i = 0; i < terms; i = Loops.next(i)) {
            double[] ofCore = table[members + 1 + i];
            trend.moments()[i] = Loops.dot(whitened[1 + i], whitened[0], size) - ofCore[data];
            for (int j = 0; j <= i; j = Loops.next(j)) {
                trend.gram()[i][j] = Loops.dot(whitened[1 + i], whitened[1 + j], size) - ofCore[data + 1 + j];
            }
        }
        trend.factor();
    }

    /**
     * @param afterCore the site's variance once the core is known
     * @param u the trend's terms at the site; spoiled
     */
    void estimate(int lane, double afterCore, double[] u, Moments into, int place) {
        double variance = afterCore - forward(lane, z);
        double mean = Loops.dot(z, whitened[0], size) - table[members][lane];
        for (int i = 0; i < terms; i = Loops.next(i)) {
            u[i] += table[members + 1 + i][lane] - Loops.dot(z, whitened[1 + i], size);
        }
        trend.whiten(u);
        into.mean()[place] = mean + trend.combine(u);
        into.variance()[place] = variance + Loops.dot(u, u, terms);
    }
}
