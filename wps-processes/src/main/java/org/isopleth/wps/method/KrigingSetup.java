package org.isopleth.wps.method;

import java.util.List;
import org.isopleth.engine.estimation.Trend;
import org.isopleth.engine.field.Observations;
import org.isopleth.engine.interpolation.LinearField;
import org.isopleth.engine.interpolation.LinearMethod;
import org.isopleth.engine.interpolation.Prior;
import org.isopleth.engine.interpolation.Statistics;
import org.isopleth.engine.likelihood.CovarianceRequest;
import org.isopleth.engine.neighbourhood.Selection;
import org.isopleth.engine.space.Sites;
import org.isopleth.engine.space.Surface;
import org.isopleth.wps.declaration.Input;
import org.isopleth.wps.declaration.Syntax;
import org.isopleth.wps.frame.RasterInputs;
import org.isopleth.wps.layer.RasterLayer;
import org.isopleth.wps.run.Run;
import org.isopleth.wps.study.CovarianceInputs;
import org.isopleth.wps.study.Study;

/** Kriging from a run's inputs. */
public final class KrigingSetup {
    public static final Input<RasterLayer> COVARIATE = Input.of(
                    "covariate",
                    "Covariates",
                    "Rasters that the value depends on linearly, such as elevation: an external drift.",
                    Syntax.RASTER)
            .many();
    private static final Input<Type> TYPE =
            Input.choice("type", "Type", "An unknown mean, a known one, or a trend in the coordinates.", Type.class);
    private static final Input<Double> MEAN =
            OptimalSetup.MEAN.described("For simple kriging, on the scale of the transform; estimated when left out.");
    private static final Input<Integer> DEGREE = Input.of(
                    "degree", "Degree of the trend", "For universal kriging.", Syntax.whole(1, 2))
            .orElse("1")
            .expert();

    public static final List<Input<?>> INPUTS =
            List.of(TYPE, CovarianceInputs.SILL, CovarianceInputs.NUGGET, COVARIATE, MEAN, DEGREE);

    enum Type {
        ORDINARY,
        SIMPLE,
        UNIVERSAL
    }

    private final Study study;
    private final Run run;
    private final List<Surface> covariates;

    /** Drops the rows that the method cannot use. */
    public KrigingSetup(Study study) {
        this.study = study;
        run = study.run();
        if (run.get(TYPE) == Type.SIMPLE && run.has(COVARIATE)) {
            throw COVARIATE.refusal("simple kriging has a known mean and no drift; set type to ordinary or universal");
        }
        covariates = covariates(study);
    }

    /** Every band of every covariate. Rows where one has no value are dropped. */
    public static List<Surface> covariates(Study study) {
        return RasterInputs.all(study.run(), COVARIATE).stream()
                .flatMap(layer ->
                        layer.surfaces(study.crs()).stream().map(band -> study.require(COVARIATE, layer, band)))
                .toList();
    }

    public Prepared fit() {
        Observations observations = study.observations();
        Sites sites = observations.sites();
        Type type = run.get(TYPE);
        Surface first = study.priorMean().orElse(Surface.constant(0));
        Trend trend = Trend.of(type == Type.UNIVERSAL ? run.get(DEGREE) : 0, covariates, sites);
        CovarianceRequest request = CovarianceInputs.correlation(run, sites)
                .withVariances(run.number(CovarianceInputs.SILL), run.number(CovarianceInputs.NUGGET));
        Statistics unknownMean = new Statistics(
                new Prior(first, Surface.constant(1), trend),
                request,
                study.transform(),
                Statistics.ErrorOf.MEASUREMENT,
                run.get(Study.SEED),
                run.memory());
        Selection selection = CovarianceInputs.selection(run, sites);
        Statistics statistics = unknownMean;
        if (type == Type.SIMPLE) {
            double mean = run.settle(
                    MEAN,
                    () -> new LinearMethod(unknownMean, selection)
                            .fit(observations)
                            .mean());
            statistics = unknownMean.with(Prior.around(first.map(value -> value + mean)));
        }
        LinearField field = new LinearMethod(statistics, selection).fit(observations);
        CovarianceInputs.report(run, field.covariance(), sites);
        CovarianceInputs.reportVariances(run, field.covariance(), Statistics.ErrorOf.MEASUREMENT);
        return new Prepared(observations, field, statistics);
    }
}
