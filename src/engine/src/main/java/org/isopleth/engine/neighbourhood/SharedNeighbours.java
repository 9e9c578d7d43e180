package org.isopleth.engine.neighbourhood;

import java.util.Arrays;
import org.isopleth.engine.algebra.Rows;
import org.isopleth.engine.space.Range;
import org.isopleth.engine.work.Cancellation;

/**
 * The exact neighbourhoods of many places, found a compact group at a time, for one thread. Close places have most of
 * their neighbours in common: the core. Each place adds a few of the others, the fringe. A method then does the work
 * for the core once.
 */
public final class SharedNeighbours {
    public static final int LARGEST_GROUP = 256;

    private final double[][] observations;
    private final NeighbourSearch search;
    private final int most;
    private final double radius;
    private final int horizontalAxes;
    private final double[] centre;
    private final NearestSubset subset;

    private double[][] places = {};
    private int[] order = {};
    private int first;
    private int size;
    private int[] members = new int[64];
    private int coreSize;
    private int fringeSize;

    /**
     * @param observations the coordinates that the tree was built from
     * @param horizontalAxes how many leading axes the selection's radius is measured on
     */
    public SharedNeighbours(double[][] observations, KdTree tree, Selection selection, int horizontalAxes) {
        this.observations = observations;
        this.horizontalAxes = horizontalAxes;
        search = tree.search();
        most = selection.most(tree.size());
        radius = selection.radius();
        centre = new double[observations.length];
        subset = new NearestSubset(observations, horizontalAxes, radius);
    }

    /** Calls the action once for each group of the places, during which the methods below describe that group. */
    public void forEachGroup(double[][] coordinates, Runnable action) {
        places = coordinates;
        order = Rows.where(coordinates[0].length, i -> true);
        if (order.length > 0) {
            divide(0, order.length, new int[order.length], action);
        }
    }

    public int size() {
        return size;
    }

    /** The index, among all the places, of one of this group's. */
    public int place(int inGroup) {
        return order[first + inGroup];
    }

    /** The indices of all this group's places, as a new array. */
    public int[] places() {
        return Arrays.copyOfRange(order, first, first + size);
    }

    public int coreSize() {
        return coreSize;
    }

    /** How many observations any place of the group uses. */
    public int memberCount() {
        return coreSize + fringeSize;
    }

    /** The observations' indices: the core, then the fringe with the most used first. */
    public int[] members() {
        return members;
    }

    /** Lists, as ascending positions in {@link #members}, the fringe that a place uses; returns their number. */
    public int fringeOf(int inGroup, int[] into) {
        return subset.fringeOf(inGroup, coreSize, into);
    }

    /** Zeroes, in a row of finite numbers with a lane for each place, the lanes of those that do not use a member. */
    public void keepUsers(int member, double[] row) {
        if (member >= coreSize) {
            subset.keepUsers(member - coreSize, row);
        }
    }

    private void divide(int from, int to, int[] spare, Runnable action) {
        Cancellation.check();
        int widest = 0;
        double widestSpan = -1;
        double squaredDiagonal = 0;
        for (int axis = 0; axis < places.length; axis++) {
            Range range = rangeOf(places[axis], from, to);
            centre[axis] = range.middle();
            squaredDiagonal += range.span() * range.span();
            if (range.span() > widestSpan) {
                widestSpan = range.span();
                widest = axis;
            }
        }
        double spread = Math.sqrt(squaredDiagonal) / 2;
        if (to - from <= LARGEST_GROUP) {
            boolean limited = most < observations[0].length;
            int near = limited
                    ? search.around(centre).nearest(most)
                    : search.around(centre).within(radius, horizontalAxes);
            double reach = limited ? search.farthest() : Double.POSITIVE_INFINITY;
            // A wider group shares more work but has a larger fringe; this balance was found by benchmark.
            if (spread <= Math.min(reach, radius) * 2.0 / Math.pow(Math.max(near, 8), 2.0 / 3)) {
                first = from;
                size = to - from;
                select(spread, reach);
                action.run();
                return;
            }
        }
        int middle = partition(places[widest], centre[widest], from, to, spare);
        divide(from, middle, spare, action);
        divide(middle, to, spare, action);
    }

    private Range rangeOf(double[] values, int from, int to) {
        double low = values[order[from]];
        double high = low;
        for (int i = from + 1; i < to; i++) {
            double value = values[order[i]];
            low = value < low ? value : low;
            high = value > high ? value : high;
        }
        return new Range(low, high);
    }

    /** Keeps the order on each side, since consecutive places tend to have the same neighbours. */
    private int partition(double[] values, double threshold, int from, int to, int[] spare) {
        int below = from;
        int above = 0;
        for (int i = from; i < to; i++) {
            if (values[order[i]] < threshold) {
                order[below++] = order[i];
            } else {
                spare[above++] = order[i];
            }
        }
        System.arraycopy(spare, 0, order, below, above);
        return below == from || below == to ? (from + to) >>> 1 : below;
    }

    /** By the triangle inequality, only observations near the rim of the centre's neighbourhood are in doubt. */
    private void select(double spread, double reach) {
        double slack = spread + 1e-9 * Math.min(reach, radius) + 1e-7;
        boolean mixedAxes = Double.isFinite(radius) && horizontalAxes < places.length;
        int found = mixedAxes
                ? search.within(radius + slack, horizontalAxes)
                : search.within(Math.min(reach + 2 * slack, radius + slack));
        double certain =
                !mixedAxes ? Math.min(reach - 2 * slack, radius - slack) : Double.isFinite(reach) ? 0 : radius - slack;
        if (members.length < found) {
            members = new int[2 * found];
        }
        coreSize = 0;
        subset.clear(found);
        for (int rank = 0; rank < found; rank++) {
            if (certain > 0 && search.squaredDistance(rank) < certain * certain) {
                members[coreSize++] = search.index(rank);
            } else {
                subset.addCandidate(search.index(rank));
            }
        }
        subset.choose(places, order, first, size, most - coreSize);
        coreSize = subset.appendCore(members, coreSize);
        fringeSize = subset.appendFringe(members, coreSize);
    }
}
