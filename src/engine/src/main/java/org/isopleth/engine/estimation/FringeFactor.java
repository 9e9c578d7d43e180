package org.isopleth.engine.estimation;

import org.isopleth.engine.algebra.Cholesky;
import org.isopleth.engine.algebra.NormalEquations;
import org.isopleth.engine.algebra.Rows;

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
    private boolean solved;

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
    void begin(double[][] eliminated, int memberCount, int dataColumn) {
        table = eliminated;
        members = memberCount;
        data = dataColumn;
        size = 0;
        solved = false;
    }

    NormalEquations trend() {
        return trend;
    }

    /** Moves to the given rows of the table, which ascend; says whether every pivot was sound. */
    boolean select(int[] wanted, int count) {
        if (rows.length < count) {
            rows = new int[count + 16];
            lower = new double[rows.length][rows.length];
            whitened = new double[1 + terms][rows.length];
            z = new double[rows.length];
            size = 0;
        }
        int kept = 0;
        while (kept < size && kept < count && rows[kept] == wanted[kept]) {
            kept++;
        }
        if (solved && kept == size && kept == count) {
            return true;
        }
        for (size = kept; size < count; size++) {
            if (!append(wanted[size])) {
                return false;
            }
        }
        solveTrend();
        solved = true;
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
        for (int side = 0; side <= terms; side++) {
            whitened[side][size] = (table[entering][data + side] - Rows.dot(row, whitened[side], size)) * row[size];
        }
        return true;
    }

    /** Whitens a column of the table, and returns its squared length. */
    private double forward(int lane, double[] into) {
        double squared = 0;
        for (int i = 0; i < size; i++) {
            double[] row = lower[i];
            double value = table[rows[i]][lane];
            for (int k = 0; k < i; k++) {
                value -= row[k] * into[k];
            }
            value *= row[i];
            into[i] = value;
            squared += value * value;
        }
        return squared;
    }

    private void solveTrend() {
        for (int i = 0; i < terms; i++) {
            double[] ofCore = table[members + 1 + i];
            trend.moments()[i] = Rows.dot(whitened[1 + i], whitened[0], size) - ofCore[data];
            for (int j = 0; j <= i; j++) {
                trend.gram()[i][j] = Rows.dot(whitened[1 + i], whitened[1 + j], size) - ofCore[data + 1 + j];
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
        double mean = Rows.dot(z, whitened[0], size) - table[members][lane];
        for (int i = 0; i < terms; i++) {
            u[i] += table[members + 1 + i][lane] - Rows.dot(z, whitened[1 + i], size);
        }
        trend.whiten(u);
        into.mean()[place] = mean + trend.combine(u);
        into.variance()[place] = variance + Rows.dot(u, u, terms);
    }
}
