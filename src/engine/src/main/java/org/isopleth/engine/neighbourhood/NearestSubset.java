package org.isopleth.engine.neighbourhood;

import java.util.function.IntConsumer;
import org.isopleth.engine.algebra.Loops;
import org.isopleth.engine.algebra.Rows;

/**
 * Settles, for each place of a group, which of the doubtful candidates are among its nearest. The choice for one place
 * starts from that of the last, and swaps a neighbour that leaves for one that enters.
 */
final class NearestSubset {
    private static final int UNUSED = -1;

    private final double[][] observations;
    private final int horizontalAxes;
    private final double squaredRadius;
    private final double reach;
    private final Stints stints = new Stints();
    private final IntConsumer choosing = this::chooseFor;
    private final IntConsumer admitting = this::admit;

    /** These hold the candidates with the chosen ones first. */
    private int[] candidates = {};

    private double[][] coordinates = {};
    private double[] squared = {};
    private int[] chosenSince = {};
    private int[] inFringe = {};

    private int count;
    private int wanted;
    private int chosen;
    private int place;
    private int farthest;

    /** The squared distance beyond which no candidate can enter. */
    private double limit;

    private double[][] places = {};
    private int[] fringe = {};
    private int fringeSize;

    NearestSubset(double[][] observations, int horizontalAxes, double radius) {
        this.observations = observations;
        this.horizontalAxes = horizontalAxes;
        squaredRadius = radius * radius;
        // The radius is horizontal. With further axes, measuring makes what lies beyond it infinitely far.
        reach = observations.length > horizontalAxes ? Double.MAX_VALUE : squaredRadius;
    }

    Stints stints() {
        return stints;
    }

    void clear(int capacity) {
        count = 0;
        if (candidates.length < capacity) {
            int room = 2 * capacity + 64;
            candidates = new int[room];
            coordinates = new double[observations.length][room];
            squared = new double[room];
            chosenSince = new int[room];
            inFringe = new int[room];
            fringe = new int[room];
        }
    }

    void addCandidate(int observation) {
        for (int axis = 0; axis < coordinates.length; axis = Loops.next(axis)) {
            coordinates[axis][count] = observations[axis][observation];
        }
        inFringe[count] = UNUSED;
        candidates[count++] = observation;
    }

    /** Appends to the members the candidates that every place chose, and returns their new number. */
    int choose(double[][] placeCoordinates, int size, int most, int[] members, int coreSize) {
        places = placeCoordinates;
        wanted = Math.min(most, count);
        chosen = 0;
        fringeSize = 0;
        stints.clear(size, count);
        Loops.each(wanted > 0 ? size : 0, choosing);
        int end = coreSize;
        for (int i = 0; i < chosen; i = Loops.next(i)) {
            if (chosenSince[i] == 0) {
                members[end++] = candidates[i];
            } else {
                endStint(i, size);
            }
        }
        return end;
    }

    /** Appends the candidates that only some places chose, and returns their number. */
    int appendFringe(int[] members, int size) {
        System.arraycopy(fringe, 0, members, size, fringeSize);
        return fringeSize;
    }

    private void chooseFor(int next) {
        place = next;
        measure();
        if (squaredRadius < Double.POSITIVE_INFINITY) {
            dropThoseOutOfReach();
        }
        limit = limit();
        for (int i = chosen; i < count; i++) {
            if (squared[i] <= limit) {
                Loops.call(admitting, i);
            }
        }
    }

    private void measure() {
        Rows.squaredDistances(squared, coordinates[0], places[0][place], coordinates[1], places[1][place], 0, count);
        if (coordinates.length > 2) {
            measureFurtherAxes();
        }
    }

    private void measureFurtherAxes() {
        for (int axis = 2; axis < coordinates.length; axis = Loops.next(axis)) {
            if (axis == horizontalAxes) {
                for (int i = 0; i < count; i++) {
                    squared[i] = squared[i] > squaredRadius ? Double.POSITIVE_INFINITY : squared[i];
                }
            }
            Rows.addSquaredDifferences(squared, coordinates[axis], places[axis][place], 0, count);
        }
    }

    private void dropThoseOutOfReach() {

        for (int i = 0; i < chosen; ) {
            if (squared[i] > reach) {
                endStint(i, place);
                exchange(i, --chosen);
            } else {
                i++;
            }
        }
    }

    private double limit() {
        if (chosen < wanted) {
            return reach;
        }
        int found = 0;
        double most = squared[0];
        for (int i = 1; i < chosen; i++) {
            if (squared[i] >= most && (squared[i] > most || candidates[i] > candidates[found])) {
                most = squared[i];
                found = i;
            }
        }
        farthest = found;
        return most;
    }

    /** Takes a candidate within the limit, if need be in place of the farthest. */
    private void admit(int entering) {
        int slot = farthest;
        if (chosen < wanted) {
            slot = chosen++;
        } else if (squared[entering] < squared[slot] || candidates[entering] < candidates[slot]) {
            endStint(slot, place);
        } else {
            return;
        }
        exchange(entering, slot);
        chosenSince[slot] = place;
        limit = limit();
    }

    private void endStint(int i, int end) {
        if (chosenSince[i] < end) {
            if (inFringe[i] == UNUSED) {
                inFringe[i] = fringeSize;
                fringe[fringeSize++] = candidates[i];
            }
            stints.add(inFringe[i], chosenSince[i], end);
        }
    }

    private void exchange(int i, int j) {
        exchange(candidates, i, j);
        exchange(chosenSince, i, j);
        exchange(inFringe, i, j);
        exchange(squared, i, j);
        for (int axis = 0; axis < coordinates.length; axis = Loops.next(axis)) {
            exchange(coordinates[axis], i, j);
        }
    }

    private static void exchange(int[] values, int i, int j) {
        int value = values[i];
        values[i] = values[j];
        values[j] = value;
    }

    private static void exchange(double[] values, int i, int j) {
        double value = values[i];
        values[i] = values[j];
        values[j] = value;
    }
}
