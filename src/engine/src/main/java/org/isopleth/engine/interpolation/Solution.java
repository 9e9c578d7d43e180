package org.isopleth.engine.interpolation;

import java.util.function.Supplier;
import org.isopleth.engine.covariance.Kernel;
import org.isopleth.engine.estimation.BlendedPredictor;
import org.isopleth.engine.estimation.BratsethPredictor;
import org.isopleth.engine.estimation.Equations;
import org.isopleth.engine.estimation.GlobalPredictor;
import org.isopleth.engine.estimation.Merger;
import org.isopleth.engine.estimation.NearestPredictor;
import org.isopleth.engine.estimation.Predictor;
import org.isopleth.engine.estimation.Samples;
import org.isopleth.engine.likelihood.CovarianceEstimator;
import org.isopleth.engine.likelihood.CovarianceFit;
import org.isopleth.engine.neighbourhood.Selection;

/**
 * The costly part of a {@link LinearField}, which depends on numbers alone and so can be shared between requests.
 *
 * @param unit the field's variance, kept off zero so that the solvers can count it as one
 */
record Solution(double unit, Merger merger, Equations equations, Selection.Kind kind, Predictor predictor) {
    static Solution of(LinearMethod method, Samples samples, CovarianceFit covariance) {
        double unit = covariance.unit(samples.noise());
        Kernel kernel = covariance.correlation().kernel(samples.sites());
        Merger merger = Merger.of(samples.withNoise(covariance.relative(samples.noise())), kernel);
        Equations equations = new Equations(
                merger.merged(), kernel, method.statistics().prior().trend());
        Selection.Kind kind = method.selection().kind(merger.merged().count());
        Supplier<Predictor> direct =
                direct(equations, kind, method.selection(), method.statistics().seed());
        return new Solution(
                unit,
                merger,
                equations,
                kind,
                method.iterations() > 0
                        ? new BratsethPredictor(equations, method.iterations(), unit, direct)
                        : direct.get());
    }

    private static Supplier<Predictor> direct(
            Equations equations, Selection.Kind kind, Selection selection, long seed) {
        return () -> switch (kind) {
            case ALL -> new GlobalPredictor(equations);
            case NEAREST -> new NearestPredictor(equations, selection);
            case SUBDOMAINS -> new BlendedPredictor(equations, CovarianceEstimator.trend(equations, seed));
        };
    }
}
