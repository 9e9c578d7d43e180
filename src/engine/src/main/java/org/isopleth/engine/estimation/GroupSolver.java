package org.isopleth.engine.estimation;

import java.util.Arrays;
import org.isopleth.engine.algebra.Cholesky;
import org.isopleth.engine.algebra.Rows;
import org.isopleth.engine.neighbourhood.SharedNeighbours;
import org.isopleth.engine.space.Sites;
import org.isopleth.engine.work.Cancellation;

/**
 * Solves the systems of a group of close sites together, for one thread.
 *
 * <p>One table holds a row for each member, the data d and each trend term, and a column for each of those and for each
 * site. Eliminating the core from it, along whole rows, leaves the Schur complement: the little system that remains for
 * any choice of fringe, which {@link FringeFactor} finishes site by site.
 */
final class GroupSolver {
    private final Equations equations;
    private final SharedNeighbours group;
    private final int terms;
    private final FringeFactor fringe;
    private final double[] origin;
    private final double[] siteTerms;

    private double[][] table = {};
    private double[][] features = {};
    private double[] scratch = {};
    private double[] explained = {};
    private double[] column = {};
    private int[] chosen = {};

    GroupSolver(Equations equations, SharedNeighbours group) {
        this.equations = equations;
        this.group = group;
        terms = equations.trend().terms();
        fringe = new FringeFactor(terms);
        origin = new double[equations.variables().length];
        siteTerms = new double[terms];
    }

    Moments predict(Sites sites) {
        double[][] siteFeatures = equations.kernel().features(sites);
        double[][] siteVariables = equations.trend().variables(sites);
        Moments moments = Moments.unknown(sites.count());
        group.forEachGroup(equations.kernel().searchCoordinates(sites), () -> {
            gather(siteFeatures);
            double added = equations.diagonal();
            while (!solve(added, siteVariables, moments)) {
                added = equations.mend(added);
            }
        });
        return moments;
    }

    private void gather(double[][] siteFeatures) {
        int members = group.memberCount();
        if (table.length < members + 1 + terms) {
            int height = members + 1 + terms + 16;
            int width = height + SharedNeighbours.LARGEST_GROUP;
            table = new double[height][width];
            features = new double[siteFeatures.length][width];
            scratch = new double[width];
            explained = new double[width];
            column = new double[height];
            chosen = new int[height];
        }
        int[] indices = group.members();
        for (int row = 0; row < features.length; row++) {
            double[] ofSamples = equations.features()[row];
            for (int i = 0; i < members; i++) {
                features[row][i] = ofSamples[indices[i]];
            }
            for (int site = 0; site < group.size(); site++) {
                features[row][members + site] = siteFeatures[row][group.place(site)];
            }
        }
        for (int row = 0; row < origin.length && members > 0; row++) {
            origin[row] = equations.variables()[row][indices[0]];
        }
    }

    /** Whether every pivot was sound. */
    private boolean solve(double added, double[][] siteVariables, Moments moments) {
        int members = group.memberCount();
        int data = members + group.size();
        for (int i = 0; i < members; i++) {
            fillRow(i, data, added);
        }
        Arrays.fill(explained, members, data, 0);
        for (int i = 0; i <= members + terms; i++) {
            if (!eliminate(i, members, data)) {
                return false;
            }
        }
        fringe.begin(table, members, data);
        for (int site = 0; site < group.size(); site++) {
            if (!finish(site, siteVariables, moments)) {
                return false;
            }
        }
        return true;
    }

    private void fillRow(int i, int data, double added) {
        int sample = group.members()[i];
        double[] row = table[i];
        equations.kernel().row(features, i, features, i, data, row, scratch);
        equations.addNoise(row, group.members(), i, group.memberCount(), added);
        row[data] = equations.samples().values()[sample];
        equations.trend().terms(equations.variables(), sample, origin, siteTerms);
        System.arraycopy(siteTerms, 0, row, data + 1, terms);
    }

    /** The rows below the members start at zero, and so end as minus the core's share of each product. */
    private boolean eliminate(int i, int members, int data) {
        int width = data + 1 + terms;
        int core = group.coreSize();
        int earlier = Math.min(i, core);
        int own = i < members ? i : data + i - members;
        double[] row = table[i];
        if (i >= members) {
            Arrays.fill(row, members, width, 0);
        }
        if (i % 256 == 255) {
            Cancellation.check();
        }
        for (int k = 0; k < earlier; k++) {
            column[k] = table[k][own];
        }
        Rows.subtractCombination(row, column, table, 0, earlier, Math.min(i, members), width);
        if (i < core) {
            if (!(row[i] > Cholesky.LEAST_PIVOT)) {
                return false;
            }
            Rows.scale(row, 1 / Math.sqrt(row[i]), i, width);
            Rows.subtractProduct(explained, row, row, members, data);
        }
        return true;
    }

    private boolean finish(int site, double[][] siteVariables, Moments moments) {
        int size = group.fringeOf(site, chosen);
        if (terms > 0 && size + group.coreSize() == 0) {
            return true;
        }
        if (!fringe.select(chosen, size)) {
            return false;
        }
        int place = group.place(site);
        int lane = group.memberCount() + site;
        equations.noteRank(fringe.trend());
        equations.trend().terms(siteVariables, place, origin, siteTerms);
        fringe.estimate(lane, 1 + explained[lane], siteTerms, moments, place);
        return true;
    }
}
