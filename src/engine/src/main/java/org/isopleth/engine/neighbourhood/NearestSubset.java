package org.isopleth.engine.neighbourhood;

import java.util.Arrays;
import org.isopleth.engine.algebra.Rows;

/**
 * Settles, for each place of a group, which of the doubtful candidates are among its nearest. The choice for one place
 * starts from that of the last, and swaps a neighbour that leaves for one that enters.
 */
final class NearestSubset {
    private final double[][] observations;
    private final int horizontalAxes;
    private final double squaredRadius;

    private int count;
    private int places;
    private int[] candidates = {};
    private double[][] coordinates = {};
    private double[] squared = {};
    /** Positions among the candidates; the first of them are the current choice. */
    private int[] ranking = {};

    private int[] uses = {};
    private int[] fringe = {};
    private int fringeSize;
    /** 1 at place * count + candidate where the place uses the candidate. */
    private byte[] chosen = {};

    NearestSubset(double[][] observations, int horizontalAxes, double radius) {
        this.observations = observations;
        this.horizontalAxes = horizontalAxes;
        squaredRadius = radius * radius;
    }

    void clear(int capacity) {
        count = 0;
        if (candidates.length < capacity) {
            candidates = new int[2 * capacity];
            coordinates = new double[observations.length][2 * capacity];
            squared = new double[2 * capacity];
            ranking = new int[2 * capacity];
            uses = new int[2 * capacity];
            fringe = new int[2 * capacity];
        }
    }

    void addCandidate(int observation) {
        candidates[count++] = observation;
    }

    void choose(double[][] placeCoordinates, int[] order, int first, int size, int wanted) {
        places = size;
        if (count == 0) {
            return;
        }
        gather();
        int taken = Math.min(wanted, count);
        for (int place = 0; place < size; place++) {
            measure(placeCoordinates, order[first + place]);
            if (taken > 0) {
                swapInNearer(taken);
            }
            mark(place, taken);
        }
    }

    private void gather() {
        if (chosen.length < places * count) {
            chosen = new byte[2 * places * count];
        }
        Arrays.fill(chosen, 0, places * count, (byte) 0);
        for (int i = 0; i < count; i++) {
            ranking[i] = i;
            uses[i] = 0;
            for (int axis = 0; axis < coordinates.length; axis++) {
                coordinates[axis][i] = observations[axis][candidates[i]];
            }
        }
    }

    private void measure(double[][] at, int place) {
        Rows.squaredDistances(squared, coordinates[0], at[0][place], coordinates[1], at[1][place], 0, count);
        for (int axis = 2; axis < horizontalAxes; axis++) {
            Rows.addSquaredDifferences(squared, coordinates[axis], at[axis][place], 0, count);
        }
        if (squaredRadius < Double.POSITIVE_INFINITY) {
            for (int i = 0; i < count; i++) {
                squared[i] = squared[i] > squaredRadius ? Double.POSITIVE_INFINITY : squared[i];
            }
        }
        for (int axis = horizontalAxes; axis < coordinates.length; axis++) {
            Rows.addSquaredDifferences(squared, coordinates[axis], at[axis][place], 0, count);
        }
    }

    /** Brings in each candidate that is nearer than the farthest of those taken. */
    private void swapInNearer(int taken) {
        int farthest = farthestOf(taken);
        double limit = squared[ranking[farthest]];
        for (int i = taken; i < count; i++) {
            int entering = ranking[i];
            if (squared[entering] <= limit && nearer(entering, ranking[farthest])) {
                ranking[i] = ranking[farthest];
                ranking[farthest] = entering;
                farthest = farthestOf(taken);
                limit = squared[ranking[farthest]];
            }
        }
    }

    private int farthestOf(int taken) {
        int farthest = 0;
        double most = squared[ranking[0]];
        for (int i = 1; i < taken; i++) {
            double distance = squared[ranking[i]];
            if (distance >= most && (distance > most || nearer(ranking[farthest], ranking[i]))) {
                most = distance;
                farthest = i;
            }
        }
        return farthest;
    }

    private boolean nearer(int a, int b) {
        return squared[a] < squared[b] || (squared[a] == squared[b] && candidates[a] < candidates[b]);
    }

    private void mark(int place, int taken) {
        for (int i = 0; i < taken; i++) {
            int candidate = ranking[i];
            if (squared[candidate] < Double.POSITIVE_INFINITY) {
                chosen[place * count + candidate] = 1;
                uses[candidate]++;
            }
        }
    }

    /** Appends the candidates that every place chose, and returns the new size. */
    int appendCore(int[] members, int size) {
        int end = size;
        for (int i = 0; i < count; i++) {
            if (uses[i] == places) {
                members[end++] = candidates[i];
            }
        }
        return end;
    }

    /** Appends the candidates that only some places chose, the most used first, and returns their number. */
    int appendFringe(int[] members, int size) {
        fringeSize = 0;
        for (int i = 0; i < count; i++) {
            if (uses[i] > 0 && uses[i] < places) {
                int slot = fringeSize++;
                for (; slot > 0 && uses[fringe[slot - 1]] < uses[i]; slot--) {
                    fringe[slot] = fringe[slot - 1];
                }
                fringe[slot] = i;
            }
        }
        for (int i = 0; i < fringeSize; i++) {
            members[size + i] = candidates[fringe[i]];
        }
        return fringeSize;
    }

    void keepUsers(int inFringe, double[] row) {
        for (int place = 0, slot = fringe[inFringe]; place < places; place++, slot += count) {
            row[place] *= chosen[slot];
        }
    }

    int fringeOf(int place, int offset, int[] into) {
        int size = 0;
        for (int i = 0; i < fringeSize; i++) {
            into[size] = offset + i;
            size += chosen[place * count + fringe[i]];
        }
        return size;
    }
}
