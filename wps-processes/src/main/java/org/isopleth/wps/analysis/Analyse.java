package org.isopleth.wps.analysis;

import java.util.List;
import java.util.OptionalDouble;
import org.isopleth.engine.algebra.Rows;
import org.isopleth.engine.ensemble.Analysis;
import org.isopleth.engine.estimation.Trend;
import org.isopleth.engine.field.Observations;
import org.isopleth.engine.field.Transform;
import org.isopleth.engine.interpolation.Prior;
import org.isopleth.engine.interpolation.Statistics;
import org.isopleth.engine.likelihood.CovarianceRequest;
import org.isopleth.engine.space.Surface;
import org.isopleth.engine.work.Memory;
import org.isopleth.wps.declaration.Declaration;
import org.isopleth.wps.declaration.Output;
import org.isopleth.wps.frame.RasterInputs;
import org.isopleth.wps.method.KrigingSetup;
import org.isopleth.wps.preparation.Flags;
import org.isopleth.wps.run.Routine;
import org.isopleth.wps.run.Run;
import org.isopleth.wps.study.CovarianceInputs;
import org.isopleth.wps.study.FieldMaps;
import org.isopleth.wps.study.Study;
import org.isopleth.wps.survey.PointInputs;
import org.isopleth.wps.survey.Survey;

/** From observations to a map with no parameters: checks them, tries methods, blends the best and calibrates the error. */
public final class Analyse implements Routine {
    private static final Output CHART =
            Output.chart("Held-out estimates against the observations, and how honest the error is.");

    private static final Declaration DECLARATION = Declaration.of(
                    Declaration.Family.ANALYSIS,
                    "Analyse",
                    "Analyse",
                    "The best map that the data allows, with no parameters. It leaves out gross errors, removes the background's bias, blends the methods that cross-validate best, calibrates the error, and says what it did.")
            .taking(
                    PointInputs.OBSERVATIONS,
                    PointInputs.VALUE,
                    RasterInputs.BACKGROUND,
                    KrigingSetup.COVARIATE.described("Rasters that may explain the value, such as elevation."))
            .taking(CovarianceInputs.OBSERVATION_ERROR.expert(), Study.SEED)
            .taking(FieldMaps.INPUTS)
            .giving(
                    FieldMaps.ANALYSIS,
                    FieldMaps.ERROR.described(
                            "A calibrated standard deviation: of the true field with a background, and of a new measurement without."),
                    Flags.OUTPUT,
                    CHART,
                    FieldMaps.POINTS);

    @Override
    public Declaration declaration() {
        return DECLARATION;
    }

    @Override
    public void compute(Run run) {
        Study study = Study.read(run);
        Survey survey = study.survey();
        List<Surface> covariates = KrigingSetup.covariates(study);
        FieldMaps maps = new FieldMaps(study);
        Flags.dropDuplicates(
                survey,
                study.sites(),
                Rows.spread(
                        study.observations().values(),
                        survey.rows(),
                        study.sites().count()));
        int before = survey.rows().length;
        Statistics base = new Statistics(
                new Prior(
                        study.background().orElse(Surface.constant(0)),
                        Surface.constant(1),
                        Trend.of(0, covariates, study.observations().sites())),
                CovarianceRequest.OPEN.withVariances(
                        OptionalDouble.empty(), CovarianceInputs.squared(run, CovarianceInputs.OBSERVATION_ERROR)),
                Transform.NONE,
                study.background().isPresent() ? Statistics.ErrorOf.TRUTH : Statistics.ErrorOf.MEASUREMENT,
                run.get(Study.SEED),
                Memory.NONE);
        Observations checked = study.observations();
        // With rasters the result holds on to this request's layers, and so cannot be shared with another.
        Memory memory = study.background().isEmpty() && covariates.isEmpty() ? run.memory() : Memory.NONE;
        Analysis analysis = memory.recall(
                Analysis.class,
                base.recipe(checked),
                () -> Analysis.of(checked, study.background(), covariates, base, run.progress(0, 0.5)));
        Flags.drop(survey, survey.rows(), analysis.flags());
        AnalysisReport report = new AnalysisReport(analysis, study, before - survey.rows().length);
        report.writeTo(run.report());
        Flags.give(run, survey);
        run.giveChart(CHART, report::chart);
        maps.draw(analysis.blend(), Surface.constant(0), run.progress(0.5, 1));
    }
}
