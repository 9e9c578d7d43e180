package org.isopleth.wps.analysis;

import org.isopleth.wps.declaration.Declaration;
import org.isopleth.wps.frame.RasterInputs;
import org.isopleth.wps.method.LinearFindings;
import org.isopleth.wps.method.OptimalSetup;
import org.isopleth.wps.method.Prepared;
import org.isopleth.wps.run.Routine;
import org.isopleth.wps.run.Run;
import org.isopleth.wps.study.CovarianceInputs;
import org.isopleth.wps.study.FieldMaps;
import org.isopleth.wps.study.Slices;
import org.isopleth.wps.study.Study;
import org.isopleth.wps.survey.PointInputs;

/** A background corrected by observations, each weighed by its error. */
public final class OptimalInterpolation implements Routine {
    private static final Declaration DECLARATION = Declaration.of(
                    Declaration.Family.ANALYSIS,
                    "OptimalInterpolation",
                    "Optimal interpolation",
                    "Corrects a background with observations, weighing each by its error, and maps the error of the true field. Whatever is left out is estimated from the data.")
            .taking(PointInputs.OBSERVATIONS, PointInputs.VALUE, RasterInputs.BACKGROUND)
            .taking(CovarianceInputs.CORRELATION)
            .taking(OptimalSetup.INPUTS)
            .taking(CovarianceInputs.SELECTION)
            .taking(Study.TRANSFORM, Study.SEED)
            .taking(Slices.TIME_INPUTS)
            .taking(Slices.VERTICAL_INPUTS)
            .taking(FieldMaps.INPUTS)
            .giving(FieldMaps.ANALYSIS, FieldMaps.ERROR, FieldMaps.INCREMENT, FieldMaps.POINTS);

    @Override
    public Declaration declaration() {
        return DECLARATION;
    }

    @Override
    public void compute(Run run) {
        Study study = Study.read(run);
        OptimalSetup setup = new OptimalSetup(study);
        FieldMaps maps = new FieldMaps(study);
        run.begin(0.02, "Fitting");
        Prepared prepared = setup.fit();
        maps.draw(prepared.field(), prepared.firstGuess());
        LinearFindings.report(run, prepared.field());
    }
}
