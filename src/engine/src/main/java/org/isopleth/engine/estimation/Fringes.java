package org.isopleth.engine.estimation;

import java.util.function.IntConsumer;
import org.isopleth.engine.algebra.LaneCholesky;
import org.isopleth.engine.algebra.Loops;
import org.isopleth.engine.algebra.Rows;
import org.isopleth.engine.neighbourhood.Stints;

/**
 * Finishes a {@link GroupTable}. Each site has a little system left, of the fringe in its own seats, and all of those
 * are solved in step. A system's rows are the seats, the data and the site.
 */
final class Fringes {
    private final GroupTable table;
    private final Stints stints;
    private final IntConsumer gathering = new Gathering();

    private LaneCholesky systems = new LaneCholesky(0, 0);

    /**
     * The table from the fringe on, with both triangles, in one array that is quick to gather from. It has a row and a
     * column of zeros for an empty seat, and the diagonal again in the column before that of the data.
     */
    private double[] flat = {};

    private int stride;
    private int fringe;
    private int seats;
    private int sites;

    /** For each row of the systems, and last for the diagonal, each site's column of the flat table. */
    private int[][] columns = {};

    /** Where the flat table's row begins, for each site, of the seat that is being gathered. */
    private int[] starts = {};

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
        makeRoom();
        flatten();
        Rows.fill(columns[seats], 0, sites, fringe + 2);
        Rows.fill(columns[seats + 2], 0, sites, fringe + 1);
        int[] own = columns[seats + 1];
        for (int site = 0; site < sites; site = Loops.next(site)) {
            own[site] = fringe + 3 + site;
        }
        Loops.each(seats, gathering);
        int firstSite = table.data() + 1;
        double[] negatedMeans = table.rows()[table.data()];
        Rows.fill(systems.entry(seats, seats), 0, sites, 0);
        System.arraycopy(negatedMeans, firstSite, systems.entry(seats + 1, seats), 0, sites);
        System.arraycopy(table.variances(), firstSite, systems.entry(seats + 1, seats + 1), 0, sites);
        systems.factor(seats, seats + 2, sites);
        System.arraycopy(systems.entry(seats + 1, seats), 0, negatedMeans, firstSite, sites);
        System.arraycopy(systems.entry(seats + 1, seats + 1), 0, table.variances(), firstSite, sites);
        boolean sound = true;
        for (int site = 0; site < sites; site = Loops.next(site)) {
            sound &= systems.isSound(site);
        }
        return sound;
    }

    private void makeRoom() {
        if (systems.rows() < seats + 2 || systems.mostLanes() < sites) {
            systems = new LaneCholesky(Math.max(systems.rows(), seats + 8), Math.max(systems.mostLanes(), sites));
            columns = new int[systems.rows() + 1][systems.mostLanes()];
            starts = new int[systems.mostLanes()];
        }
        if (flat.length < (fringe + 1) * stride) {
            flat = new double[2 * (fringe + 1) * stride];
        }
    }

    private void flatten() {
        int first = table.firstOfFringe();
        for (int i = 0; i < fringe; i = Loops.next(i)) {
            double[] row = table.rows()[first + i];
            for (int j = i; j < fringe; j = Loops.next(j)) {
                flat[i * stride + j] = row[first + j];
                flat[j * stride + i] = row[first + j];
            }
            flat[i * stride + fringe] = 0;
            flat[i * stride + fringe + 1] = row[first + i];
            System.arraycopy(row, table.data(), flat, i * stride + fringe + 2, 1 + sites);
        }
        Rows.fill(flat, fringe * stride, (fringe + 1) * stride, 0);
        flat[fringe * stride + fringe + 1] = 1;
    }

    private final class Gathering implements IntConsumer {
        @Override
        public void accept(int seat) {
            int[] own = columns[seat];
            stints.occupants(seat, fringe, own);
            for (int site = 0; site < sites; site = Loops.next(site)) {
                starts[site] = own[site] * stride;
            }
            for (int earlier = 0; earlier < seat; earlier = Loops.next(earlier)) {
                gather(columns[earlier], systems.entry(seat, earlier));
            }
            gather(columns[seats + 2], systems.entry(seat, seat));
            gather(columns[seats], systems.entry(seats, seat));
            gather(columns[seats + 1], systems.entry(seats + 1, seat));
        }
    }

    private void gather(int[] column, double[] into) {
        for (int site = 0; site < sites; site = Loops.next(site)) {
            into[site] = flat[starts[site] + column[site]];
        }
    }
}
