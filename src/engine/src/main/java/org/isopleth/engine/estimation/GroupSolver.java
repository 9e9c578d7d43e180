package org.isopleth.engine.estimation;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.isopleth.engine.algebra.Cholesky;
import org.isopleth.engine.algebra.Loops;
import org.isopleth.engine.algebra.Rows;
import org.isopleth.engine.neighbourhood.SharedNeighbours;
import org.isopleth.engine.neighbourhood.Stints;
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

    private final IntConsumer filling = this::fillRow;
    private final IntConsumer eliminating = this::eliminate;
    private final IntConsumer finishing = this::finish;
    private final IntConsumer following = this::follow;

    private double[][] siteVariables = {};
    private Moments moments = Moments.unknown(0);
    private double added;

    /** Whether every pivot so far was sound, with what is added to the diagonal. */
    private boolean sound;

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
        siteVariables = equations.trend().variables(sites);
        moments = Moments.unknown(sites.count());
        group.divide(equations.kernel().searchCoordinates(sites));
        while (group.advance()) {
            gather(siteFeatures);
            added = equations.diagonal();
            while (!solve()) {
                added = equations.mend(added);
            }
        }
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
        }
        int[] indices = group.members();
        for (int row = 0; row < features.length; row = Loops.next(row)) {
            Rows.select(equations.features()[row], indices, 0, members, features[row], 0);
            group.gather(siteFeatures[row], features[row], members);
        }
        for (int row = 0; row < origin.length && members > 0; row = Loops.next(row)) {
            origin[row] = equations.variables()[row][indices[0]];
        }
    }

    private boolean solve() {
        int members = group.memberCount();
        sound = true;
        Loops.each(members, filling);
        Arrays.fill(explained, members, dataColumn(), 0);
        Loops.each(members + 1 + terms, eliminating);
        fringe.begin(table, members, members - group.coreSize(), dataColumn());
        Loops.each(group.size(), finishing);
        return sound;
    }

    private int dataColumn() {
        return group.memberCount() + group.size();
    }

    private void fillRow(int i) {
        int data = dataColumn();
        int sample = group.members()[i];
        double[] row = table[i];
        equations.kernel().row(features, i, features, i, data, row, scratch);
        equations.addNoise(row, group.members(), i, group.memberCount(), added);
        row[data] = equations.samples().values()[sample];
        equations.trend().terms(equations.variables(), sample, origin, siteTerms);
        System.arraycopy(siteTerms, 0, row, data + 1, terms);
    }

    /** The rows below the members start at zero, and so end as minus the core's share of each product. */
    private void eliminate(int i) {
        int members = group.memberCount();
        int data = dataColumn();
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
        for (int k = 0; k < earlier; k = Loops.next(k)) {
            column[k] = table[k][own];
        }
        Rows.subtractCombination(row, column, table, 0, earlier, Math.min(i, members), width);
        if (i < core) {
            sound &= row[i] > Cholesky.LEAST_PIVOT;
            Rows.scale(row, 1 / Math.sqrt(row[i]), i, width);
            Rows.subtractProduct(explained, row, row, members, data);
        }
    }

    private void follow(int coreSize) {
        sound = fringe.select(group.stints(), coreSize);
    }

    private void finish(int site) {
        Stints stints = group.stints();
        if (sound && stints.moveTo(site)) {
            Loops.call(following, group.coreSize());
        }
        if (!sound || (terms > 0 && stints.size() + group.coreSize() == 0)) {
            return;
        }
        int place = group.place(site);
        int lane = group.memberCount() + site;
        equations.noteRank(fringe.trend());
        equations.trend().terms(siteVariables, place, origin, siteTerms);
        fringe.estimate(lane, 1 + explained[lane], siteTerms, moments, place);
    }
}
