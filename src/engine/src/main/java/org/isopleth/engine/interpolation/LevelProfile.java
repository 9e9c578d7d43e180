package org.isopleth.engine.interpolation;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.isopleth.engine.algebra.NormalEquations;
import org.isopleth.engine.algebra.Rows;
import org.isopleth.engine.algebra.Sample;
import org.isopleth.engine.space.Range;
import org.isopleth.engine.space.Sites;
import org.isopleth.engine.space.Surface;

/** A quantity that depends on the level alone: linear between its knots, and constant beyond them. */
public record LevelProfile(double[] levels, double[] values) implements Surface {
    private static final int MOST_KNOTS = 60;
    private static final int LEAST_PER_KNOT = 5;

    /** Through the means of runs of observations at similar levels. Those at one level stay in one run. */
    public static LevelProfile means(double[] levels, double[] values) {
        int[] order = Rows.ascending(levels);
        int size = Math.max(LEAST_PER_KNOT, order.length / MOST_KNOTS);
        DoubleStream.Builder knots = DoubleStream.builder();
        DoubleStream.Builder means = DoubleStream.builder();
        for (int first = 0; first < order.length; ) {
            int end = order.length - first < 2 * size ? order.length : first + size;
            while (end < order.length && levels[order[end]] == levels[order[end - 1]]) {
                end++;
            }
            int[] run = Arrays.copyOfRange(order, first, end);
            knots.add(Sample.mean(Rows.select(levels, run)));
            means.add(Sample.mean(Rows.select(values, run)));
            first = end;
        }
        return new LevelProfile(knots.build().toArray(), means.build().toArray());
    }

    /** The least-squares line, such as a lapse rate, carried on for as far again as the levels span. */
    public static LevelProfile line(double[] levels, double[] values) {
        double centre = Sample.mean(levels);
        double[] offsets = Arrays.stream(levels).map(level -> level - centre).toArray();
        double[] beta = NormalEquations.of(new double[][] {Rows.filled(levels.length, 1), offsets}, values)
                .coefficients();
        double reach = 2 * Range.of(levels).span() + 1e-9 * (1 + Math.abs(centre));
        return new LevelProfile(
                new double[] {centre - reach, centre + reach},
                new double[] {beta[0] - beta[1] * reach, beta[0] + beta[1] * reach});
    }

    public double at(double level) {
        int found = Arrays.binarySearch(levels, level);
        int above = found >= 0 ? found : -found - 1;
        if (found >= 0 || above == 0 || above == levels.length) {
            return Double.isNaN(level) ? Double.NaN : values[Math.min(above, levels.length - 1)];
        }
        double share = (level - levels[above - 1]) / (levels[above] - levels[above - 1]);
        return values[above - 1] + share * (values[above] - values[above - 1]);
    }

    @Override
    public double[] at(Sites sites) {
        return Arrays.stream(Objects.requireNonNull(sites.level()))
                .map(this::at)
                .toArray();
    }
}
