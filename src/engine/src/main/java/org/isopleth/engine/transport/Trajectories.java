package org.isopleth.engine.transport;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.isopleth.engine.algebra.Rows;
import org.isopleth.engine.field.Observations;
import org.isopleth.engine.space.Range;
import org.isopleth.engine.space.Sites;
import org.isopleth.engine.work.Progress;

/** The paths of observations through the currents, forwards and backwards, as pseudo-observations at each stop. */
public final class Trajectories {
    /**
     * The pseudo-observations of one time.
     *
     * @param origins the observation that each came from, ascending
     * @param values after source and decay
     */
    public record Stop(double time, int[] origins, Sites sites, double[] values) {}

    private final double[] made;
    private final Currents currents;
    private final Forcing forcing;
    private final Schedule schedule;
    private final Projection map;
    private final List<Stop> stops = new ArrayList<>();
    private final BitSet cutShort = new BitSet();

    /** @param observations on the map, with times */
    public Trajectories(
            Observations observations,
            Currents currents,
            Forcing forcing,
            Schedule schedule,
            Projection map,
            Progress progress) {
        this.currents = currents;
        this.forcing = forcing;
        this.schedule = schedule;
        this.map = map;
        made = Objects.requireNonNull(observations.sites().time());
        Sites start = map.onGlobe(observations.sites()).atTimes(made);
        List<Range> periods = Arrays.stream(made).mapToObj(schedule::periodOf).toList();
        double[] times = schedule.stops();
        List<Map<Integer, double[]>> states = Stream.<Map<Integer, double[]>>generate(TreeMap::new)
                .limit(times.length)
                .toList();
        for (boolean forwards : new boolean[] {false, true}) {
            Parcels parcels = new Parcels(start, observations.values(), currents, forcing);
            for (int done = 0; done < times.length; done++) {
                int stop = forwards ? done : times.length - 1 - done;
                double time = times[stop];
                int[] due = Rows.where(
                        made.length,
                        i -> (made[i] <= time) == forwards
                                && time >= periods.get(i).min()
                                && time <= periods.get(i).max());
                int[] arrived = parcels.moveTo(time, due);
                Arrays.stream(due)
                        .filter(i -> Arrays.binarySearch(arrived, i) < 0)
                        .forEach(cutShort::set);
                Arrays.stream(arrived).forEach(i -> states.get(stop).put(i, parcels.state(i)));
                if (forwards) {
                    addStop(time, states.get(stop));
                    states.get(stop).clear();
                }
                progress.report(
                        ((forwards ? times.length : 0) + done + 1.0) / (2 * times.length), "Following the currents");
            }
        }
    }

    private void addStop(double time, Map<Integer, double[]> states) {
        IntFunction<double[]> row = part ->
                states.values().stream().mapToDouble(state -> state[part]).toArray();
        Sites sites = map.place(row.apply(0), row.apply(1));
        int[] origins = states.keySet().stream().mapToInt(origin -> origin).toArray();
        int[] placed =
                Rows.where(origins.length, i -> Double.isFinite(sites.position()[0][i] + sites.position()[1][i]));
        if (placed.length > 0) {
            Sites kept = sites.select(placed);
            stops.add(new Stop(
                    time,
                    Arrays.stream(placed).map(i -> origins[i]).toArray(),
                    kept,
                    Rows.select(row.apply(2), placed)));
        }
    }

    /** Those that hold any pseudo-observation, in the order of time. */
    public List<Stop> stops() {
        return Collections.unmodifiableList(stops);
    }

    /** When an observation was made. */
    public double made(int origin) {
        return made[origin];
    }

    /** How many paths ended at land or at the edge of the currents. */
    public int cutShort() {
        return cutShort.cardinality();
    }

    public Schedule schedule() {
        return schedule;
    }

    Currents currents() {
        return currents;
    }

    Forcing forcing() {
        return forcing;
    }

    Projection map() {
        return map;
    }
}
