package org.isopleth.engine.neighbourhood;

import java.util.Arrays;
import org.isopleth.engine.algebra.Loops;

/**
 * When each of a group's fringe is used: a stint is a run of consecutive places that all use one candidate. Stints are
 * added in the order of their ends, and then replayed place by place as a stack.
 */
public final class Stints {
    private static final int NONE = -1;

    private int places;
    private int count;
    private int[] members = {};
    private int[] starts = {};
    private int[] ends = {};

    /** Lists through the stints, the last to end first: of those that start at a place, and of a member's. */
    private int[] firstStarting = {};

    private int[] nextStarting = {};
    private int[] firstOfMember = {};
    private int[] nextOfMember = {};

    private int[] stack = {};
    private int size;
    private int kept;
    private int ended;

    Stints() {}

    void clear(int placeCount, int mostMembers) {
        places = placeCount;
        count = 0;
        if (firstOfMember.length < mostMembers || firstStarting.length < places) {
            firstStarting = new int[SharedNeighbours.LARGEST_GROUP];
            firstOfMember = new int[2 * mostMembers];
            stack = new int[2 * mostMembers];
        }
        Arrays.fill(firstStarting, 0, places, NONE);
        Arrays.fill(firstOfMember, 0, mostMembers, NONE);
    }

    /** @param member its place in the fringe */
    void add(int member, int start, int end) {
        if (count == members.length) {
            grow();
        }
        members[count] = member;
        starts[count] = start;
        ends[count] = end;
        nextStarting[count] = firstStarting[start];
        firstStarting[start] = count;
        nextOfMember[count] = firstOfMember[member];
        firstOfMember[member] = count++;
    }

    private void grow() {
        int capacity = 2 * count + 256;
        members = Arrays.copyOf(members, capacity);
        starts = Arrays.copyOf(starts, capacity);
        ends = Arrays.copyOf(ends, capacity);
        nextStarting = Arrays.copyOf(nextStarting, capacity);
        nextOfMember = Arrays.copyOf(nextOfMember, capacity);
    }

    /** Zeroes, in a row with a lane for each place, the lanes of those that do not use one of the fringe. */
    public void keepUsers(int member, double[] row) {
        int until = places;
        for (int stint = firstOfMember[member]; stint != NONE; stint = nextOfMember[stint]) {
            Arrays.fill(row, ends[stint], until, 0);
            until = starts[stint];
        }
        Arrays.fill(row, 0, until, 0);
    }

    /**
     * Moves to the first place or to the next, and says whether its fringe is new. Whatever is put on the stack goes
     * in the order of leaving, so that the next change disturbs little but the top.
     */
    public boolean moveTo(int place) {
        if (place == 0) {
            size = 0;
            ended = 0;
        }
        int endedBefore = ended;
        while (ended < count && ends[ended] <= place) {
            ended++;
        }
        if (place > 0 && ended == endedBefore && firstStarting[place] == NONE) {
            return false;
        }
        restack(place);
        return true;
    }

    private void restack(int place) {
        int before = size;
        kept = 0;
        while (kept < before && stack[kept] >= ended) {
            kept++;
        }
        size = kept;
        for (int i = kept; i < before; i = Loops.next(i)) {
            if (stack[i] >= ended) {
                push(stack[i]);
            }
        }
        for (int stint = firstStarting[place]; stint != NONE; stint = nextStarting[stint]) {
            push(stint);
        }
    }

    private void push(int stint) {
        int slot = size++;
        for (; slot > kept && stack[slot - 1] < stint; slot--) {
            stack[slot] = stack[slot - 1];
        }
        stack[slot] = stint;
    }

    /** How many of the fringe this place uses. */
    public int size() {
        return size;
    }

    /** How many at the bottom of the stack the last change left alone. */
    public int kept() {
        return kept;
    }

    /** Which of the fringe lies at a height in the stack. */
    public int member(int height) {
        return members[stack[height]];
    }
}
