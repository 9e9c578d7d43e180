package org.isopleth.engine.multivariate;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.isopleth.engine.covariance.Kernel;
import org.isopleth.engine.estimation.BlendedPredictor;
import org.isopleth.engine.estimation.Equations;
import org.isopleth.engine.estimation.GlobalPredictor;
import org.isopleth.engine.estimation.Merger;
import org.isopleth.engine.estimation.Moments;
import org.isopleth.engine.estimation.NearestPredictor;
import org.isopleth.engine.estimation.Predictor;
import org.isopleth.engine.estimation.Samples;
import org.isopleth.engine.estimation.Trend;
import org.isopleth.engine.field.Estimates;
import org.isopleth.engine.field.Field;
import org.isopleth.engine.field.Observations;
import org.isopleth.engine.likelihood.CovarianceEstimator;
import org.isopleth.engine.neighbourhood.Selection;
import org.isopleth.engine.space.Reprojection;
import org.isopleth.engine.space.Sites;

/**
 * Optimal interpolation of the innovations of height and wind in one system. Every site, observed or asked for, stands
 * for one {@link Component}, and the field gives that component's increment and error.
 */
public final class JointField implements Field {
    private final JointCovariance covariance;
    private final Merger merger;
    private final Equations equations;
    private final Selection.Kind kind;
    private final Predictor predictor;

    /** @param selection counts single values, of which a station may have three */
    public JointField(
            Observations innovations, JointCovariance covariance, Selection selection, Reprojection toLonLat) {
        this.covariance = covariance;
        Kernel kernel = covariance.kernel(toLonLat);
        Samples samples = covariance.standardised(innovations.select(innovations.canonicalOrder()));
        merger = Merger.within(samples, apartByComponent(samples.sites()), Math.min(0.1, 1e-5 * kernel.resolution()));
        equations = new Equations(merger.merged(), kernel, Trend.NONE);
        kind = selection.kind(merger.merged().count());
        predictor = switch (kind) {
            case ALL -> new GlobalPredictor(equations);
            case NEAREST -> new NearestPredictor(equations, selection);
            case SUBDOMAINS -> new BlendedPredictor(equations, CovarianceEstimator.trend(equations, 0));
        };
    }

    /** Coordinates in which the components at one place lie a metre apart, and so are not merged. */
    private static double[][] apartByComponent(Sites sites) {
        return Stream.concat(Arrays.stream(sites.position()), Stream.of(Objects.requireNonNull(sites.level())))
                .toArray(double[][]::new);
    }

    @Override
    public Estimates at(Sites sites, boolean withError) {
        return restored(predictor.predict(sites, withError), sites);
    }

    /** What the field expects of new observations at the sites. The error includes their noise. */
    public Estimates foresee(Sites sites) {
        Estimates estimates = atAll(sites, true);
        Arrays.setAll(
                estimates.error(),
                i -> Math.hypot(estimates.error()[i], covariance.observationError(Component.of(sites, i))));
        return estimates;
    }

    private Estimates restored(Moments moments, Sites sites) {
        Estimates estimates = Estimates.unknown(sites.count());
        for (int i = 0; i < sites.count(); i++) {
            double error = covariance.backgroundError(Component.of(sites, i));
            estimates.value()[i] = error * moments.mean()[i];
            estimates.error()[i] = error * Math.sqrt(Math.max(moments.variance()[i], 0));
        }
        return estimates;
    }

    @Override
    public boolean sharesWorkBetweenSites() {
        return kind == Selection.Kind.NEAREST;
    }

    public Selection.Kind selection() {
        return kind;
    }

    /** How many values were merged into another of the same component at the same place. */
    public int merged() {
        return merger.saved();
    }

    /** The most added so far to a diagonal to mend it, as a share of the background's variance. */
    public double addedDiagonal() {
        return equations.addedDiagonal();
    }
}
