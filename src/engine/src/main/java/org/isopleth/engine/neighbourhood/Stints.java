package org.isopleth.engine.neighbourhood;

import java.util.Arrays;
import org.isopleth.engine.algebra.Loops;
import org.isopleth.engine.algebra.Rows;

/**
 * When each of a group's fringe is used. A stint is a run of consecutive places that all use one member, which has a
 * seat for that time. There are no more seats than any place needs, so they are about half as many as the fringe.
 */
public final class Stints {
    private static final int NONE = -1;

    private int places;
    private int count;
    private int seats;
    private int[] members = {};
    private int[] starts = {};
    private int[] ends = {};

    /** Lists through the stints, the last first: of a seat's, and of a member's. */
    private int[] firstOfSeat = {};

    private int[] nextOfSeat = {};
    private int[] firstOfMember = {};
    private int[] nextOfMember = {};

    Stints() {}

    void clear(int placeCount, int mostMembers) {
        places = placeCount;
        count = 0;
        seats = 0;
        if (firstOfMember.length < mostMembers) {
            firstOfSeat = new int[2 * mostMembers];
            firstOfMember = new int[2 * mostMembers];
        }
        Rows.fill(firstOfMember, 0, mostMembers, NONE);
    }

    int addSeat() {
        firstOfSeat[seats] = NONE;
        return seats++;
    }

    /** Stints come in the order of their ends. */
    void add(int member, int seat, int start, int end) {
        if (count == members.length) {
            grow();
        }
        members[count] = member;
        starts[count] = start;
        ends[count] = end;
        nextOfSeat[count] = firstOfSeat[seat];
        firstOfSeat[seat] = count;
        nextOfMember[count] = firstOfMember[member];
        firstOfMember[member] = count++;
    }

    private void grow() {
        int capacity = 2 * count + 256;
        members = Arrays.copyOf(members, capacity);
        starts = Arrays.copyOf(starts, capacity);
        ends = Arrays.copyOf(ends, capacity);
        nextOfSeat = Arrays.copyOf(nextOfSeat, capacity);
        nextOfMember = Arrays.copyOf(nextOfMember, capacity);
    }

    public int seats() {
        return seats;
    }

    /** Writes, in a lane for each place, which of the fringe has the seat. */
    public void occupants(int seat, int ifEmpty, int[] into) {
        int stint = firstOfSeat[seat];
        for (int done = 0; done < places; done = Loops.next(done)) {
            int place = places - 1 - done;
            stint = stint != NONE && place < starts[stint] ? nextOfSeat[stint] : stint;
            into[place] = stint != NONE && place < ends[stint] ? members[stint] : ifEmpty;
        }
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
}
