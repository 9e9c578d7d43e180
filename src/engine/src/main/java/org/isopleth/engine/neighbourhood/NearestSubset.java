package org.isopleth.engine.neighbourhood;

import java.util.function.IntConsumer;
import org.isopleth.engine.algebra.Loops;
import org.isopleth.engine.algebra.Rows;

/**
 * Settles, for each place of a group, which of the doubtful candidates are among its nearest. The choice for one place
 * starts from that of the last, and swaps the farthest who is in for the nearest who is out.
 */
final class NearestSubset {
    private static final int UNUSED = -1;

    private final double[][] observations;
    private final int horizontalAxes;
    private final double squaredRadius;
    private final double reach;
    private final Stints stints = new Stints();
    private final IntConsumer choosing = new Choosing();
    private final IntConsumer releasing = new Releasing();

    // By candidate.
    private int[] candidates = {};
    private double[][] coordinates = {};
    private double[] squared = {};
    private int[] inFringe = {};

    // By position in the queue, which has the chosen first. One who enters takes the seat of one who leaves.
    private int[] queue = {};
    private int[] chosenSince = {};
    private int[] seats = {};

    /** A distance, rounded to a float whose last bits are the position: the JIT compares ints without a branch. */
    private int[] keys = {};

    private int positionMask;
    private int count;
    private int wanted;
    private int chosen;
    private int place;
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
            int room = Rows.alignedLength(2 * capacity + 64);
            candidates = new int[room];
            coordinates = new double[observations.length][room];
            squared = new double[room];
            inFringe = new int[room];
            queue = new int[room];
            chosenSince = new int[room];
            seats = new int[room];
            keys = new int[room];
            fringe = new int[room];
        }
    }

    void addCandidate(int observation) {
        for (int axis = 0; axis < coordinates.length; axis = Loops.next(axis)) {
            coordinates[axis][count] = observations[axis][observation];
        }
        inFringe[count] = UNUSED;
        seats[count] = UNUSED;
        queue[count] = count;
        candidates[count++] = observation;
    }

    /** Appends to the members the candidates that every place chose, and returns their new number. */
    int choose(double[][] placeCoordinates, int size, int most, int[] members, int coreSize) {
        places = placeCoordinates;
        wanted = Math.min(most, count);
        positionMask = 2 * Integer.highestOneBit(count) - 1;
        chosen = 0;
        fringeSize = 0;
        stints.clear(size, count);
        Loops.each(wanted > 0 ? size : 0, choosing);
        place = size;
        int end = coreSize;
        for (int i = 0; i < chosen; i = Loops.next(i)) {
            if (chosenSince[i] == 0) {
                members[end++] = candidates[queue[i]];
            } else {
                Loops.call(releasing, i);
            }
        }
        return end;
    }

    /** Appends the candidates that only some places chose, and returns their number. */
    int appendFringe(int[] members, int size) {
        System.arraycopy(fringe, 0, members, size, fringeSize);
        return fringeSize;
    }

    private final class Choosing implements IntConsumer {
        @Override
        public void accept(int next) {
            place = next;
            measure();
            if (squaredRadius < Double.POSITIVE_INFINITY) {
                dropThoseOutOfReach();
            }
            if (chosen < wanted) {
                fillVacancies();
            }
            if (chosen == wanted && chosen < count) {
                swapUntilNearest();
            }
        }
    }

    private void measure() {
        Rows.squaredDistances(squared, coordinates[0], places[0][place], coordinates[1], places[1][place], 0, count);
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
            if (squared[queue[i]] > reach) {
                Loops.call(releasing, i);
                chosen--;
                exchange(queue, i, chosen);
                exchange(chosenSince, i, chosen);
                exchange(seats, i, chosen);
            } else {
                i++;
            }
        }
    }

    private void fillVacancies() {
        for (int i = chosen; i < count && chosen < wanted; i = Loops.next(i)) {
            if (squared[queue[i]] <= reach) {
                exchange(queue, i, chosen);
                chosenSince[chosen++] = place;
            }
        }
    }

    private void swapUntilNearest() {
        int mask = positionMask;
        makeKeys();
        while (true) {
            int farthestIn = greatestKeyIn();
            int nearestOut = leastKeyOut();
            if (nearestOut > (farthestIn | mask)) {
                return;
            }
            int leaving = farthestIn & mask;
            int entering = nearestOut & mask;
            if ((nearestOut | mask) == (farthestIn | mask)) {
                leaving = exactExtreme(0, chosen, false);
                entering = exactExtreme(chosen, count, true);
                if (!isNearer(entering, leaving)) {
                    return;
                }
            }
            Loops.call(releasing, leaving);
            chosenSince[leaving] = place;
            exchange(queue, leaving, entering);
            int keyOfLeaving = keys[leaving];
            keys[leaving] = (keys[entering] & ~mask) | leaving;
            keys[entering] = (keyOfLeaving & ~mask) | entering;
        }
    }

    private void makeKeys() {
        for (int i = 0; i < count; i = Loops.next(i)) {
            keys[i] = (Float.floatToRawIntBits((float) squared[queue[i]]) & ~positionMask) | i;
        }
    }

    private int greatestKeyIn() {
        int greatest = 0;
        for (int i = 0; i < chosen; i = Loops.next(i)) {
            greatest = Math.max(greatest, keys[i]);
        }
        return greatest;
    }

    private int leastKeyOut() {
        int least = Integer.MAX_VALUE;
        for (int i = chosen; i < count; i = Loops.next(i)) {
            least = Math.min(least, keys[i]);
        }
        return least;
    }

    private int exactExtreme(int from, int to, boolean nearest) {
        int found = from;
        for (int i = from + 1; i < to; i = Loops.next(i)) {
            found = isNearer(i, found) == nearest ? i : found;
        }
        return found;
    }

    /** Of two positions in the queue. At one distance the lower index is the nearer. */
    private boolean isNearer(int i, int j) {
        int a = queue[i];
        int b = queue[j];
        return squared[a] < squared[b] || (squared[a] == squared[b] && candidates[a] < candidates[b]);
    }

    /** Ends, before this place, the stint of whoever has a position. */
    private final class Releasing implements IntConsumer {
        @Override
        public void accept(int position) {
            if (chosenSince[position] == place) {
                return;
            }
            int candidate = queue[position];
            if (inFringe[candidate] == UNUSED) {
                inFringe[candidate] = fringeSize;
                fringe[fringeSize++] = candidates[candidate];
            }
            if (seats[position] == UNUSED) {
                seats[position] = stints.addSeat();
            }
            stints.add(inFringe[candidate], seats[position], chosenSince[position], place);
        }
    }

    private static void exchange(int[] values, int i, int j) {
        int value = values[i];
        values[i] = values[j];
        values[j] = value;
    }
}
