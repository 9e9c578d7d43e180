package org.isopleth.engine.estimation;

import java.util.function.IntConsumer;
import org.isopleth.engine.algebra.LaneCholesky;
import org.isopleth.engine.algebra.Loops;
import org.isopleth.engine.algebra.Rows;
import org.isopleth.engine.neighbourhood.SharedNeighbours;
import org.isopleth.engine.neighbourhood.Stints;

/**
 * Finishes a {@link GroupTable}. Each site has a little system left, of the fringe in its own seats, and all of those
 * are solved in step. A system's rows are the seats, the data and the site. The data's own diagonal is never read, and
 * holds anything.
 */
final class Fringes {
    private static final int[] SAME_COLUMN = new int[SharedNeighbours.LARGEST_GROUP];
    private static final int[] OWN_COLUMN = Rows.indices(SharedNeighbours.LARGEST_GROUP);

    private final GroupTable table;
    private final Stints stints;
    private final IntConsumer flattening = new Flattening();
    private final IntConsumer gathering = new Gathering();

    private LaneCholesky systems = new LaneCholesky(0, 0);

    /** For each seat and site, which of the fringe has it. One past the last stands for nobody. */
    private int[][] occupants = {};

    /**
     * The table from the fringe on, in one array that is quick to gather from. It has a row for each of the fringe and
     * for nobody. The columns are the same, in both triangles, and then the diagonal, the data and the sites.
     */
    private double[] flat = {};

    private int stride;
    private int fringe;
    private int seats;
    private int sites;

    Fringes(GroupTable table, Stints stints) {
        this.table = table;
        this.stints = stints;
    }

    /** Corrects the table's means and variances by each site's own fringe; says whether every pivot was sound. */
    boolean correct(int siteCount) {
        sites = siteCount;
        seats = stints.seats();
        fringe = table.data() - table.firstOfFringe();
        stride = fringe + 3 + sites;
        if (systems.rows() < seats + 2 || systems.mostLanes() < sites || flat.length < (fringe + 1) * stride) {
            grow();
        }
        Loops.each(fringe + 1, flattening);
        Loops.each(seats, gathering);
        int firstSite = table.data() + 1;
        double[] negatedMeans = table.rows()[table.data()];
        System.arraycopy(negatedMeans, firstSite, systems.entry(seats + 1, seats), 0, sites);
        System.arraycopy(table.variances(), firstSite, systems.entry(seats + 1, seats + 1), 0, sites);
        boolean sound = systems.factor(seats, seats + 2, sites);
        System.arraycopy(systems.entry(seats + 1, seats), 0, negatedMeans, firstSite, sites);
        System.arraycopy(systems.entry(seats + 1, seats + 1), 0, table.variances(), firstSite, sites);
        return sound;
    }

    private void grow() {
        systems = new LaneCholesky(Math.max(systems.rows(), seats + 12), Math.max(systems.mostLanes(), sites));
        occupants = new int[systems.rows()][systems.mostLanes()];
        flat = new double[Math.max(flat.length, 4 * (fringe + 1) * stride)];
    }

    private final class Flattening implements IntConsumer {
        @Override
        public void accept(int i) {
            int start = i * stride;
            if (i == fringe) {
                Rows.fill(flat, start, start + stride, 0);
                flat[start + fringe + 1] = 1;
                return;
            }
            int first = table.firstOfFringe();
            double[] row = table.rows()[first + i];
            for (int j = i; j < fringe; j = Loops.next(j)) {
                flat[start + j] = row[first + j];
                flat[j * stride + i] = row[first + j];
            }
            flat[start + fringe] = 0;
            flat[start + fringe + 1] = row[first + i];
            System.arraycopy(row, table.data(), flat, start + fringe + 2, 1 + sites);
        }
    }

    private final class Gathering implements IntConsumer {
        @Override
        public void accept(int seat) {
            int[] rows = occupants[seat];
            stints.occupants(seat, fringe, rows);
            for (int earlier = 0; earlier < seat; earlier = Loops.next(earlier)) {
                gather(rows, 0, occupants[earlier], systems.entry(seat, earlier));
            }
            gather(rows, fringe + 1, SAME_COLUMN, systems.entry(seat, seat));
            gather(rows, fringe + 2, SAME_COLUMN, systems.entry(seats, seat));
            gather(rows, fringe + 3, OWN_COLUMN, systems.entry(seats + 1, seat));
        }
    }

    private void gather(int[] rows, int firstColumn, int[] columns, double[] into) {
        for (int site = 0; site < sites; site = Loops.next(site)) {
            into[site] = flat[rows[site] * stride + firstColumn + columns[site]];
        }
    }
}
