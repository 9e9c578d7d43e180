package org.isopleth.wps.analysis;

import org.isopleth.wps.declaration.Declaration;
import org.isopleth.wps.frame.RasterInputs;
import org.isopleth.wps.method.Prepared;
import org.isopleth.wps.method.WeightedSetup;
import org.isopleth.wps.run.Routine;
import org.isopleth.wps.run.Run;
import org.isopleth.wps.study.FieldMaps;
import org.isopleth.wps.study.Study;
import org.isopleth.wps.survey.PointInputs;

/** Cressman's and Barnes's analyses. */
public final class SuccessiveCorrection implements Routine {
    private static final Declaration DECLARATION = Declaration.of(
                    Declaration.Family.ANALYSIS,
                    "SuccessiveCorrection",
                    "Successive correction",
                    "Corrects a background, or the mean, in passes of Cressman or Barnes weights. The error follows from those weights and a fitted covariance.")
            .taking(PointInputs.OBSERVATIONS, PointInputs.VALUE, RasterInputs.BACKGROUND)
            .taking(WeightedSetup.SUCCESSIVE_CORRECTION)
            .taking(WeightedSetup.COVARIANCE)
            .taking(Study.TRANSFORM, Study.SEED)
            .taking(FieldMaps.INPUTS)
            .giving(FieldMaps.ANALYSIS, FieldMaps.ERROR, FieldMaps.POINTS);

    @Override
    public Declaration declaration() {
        return DECLARATION;
    }

    @Override
    public void compute(Run run) {
        Study study = Study.read(run);
        FieldMaps maps = new FieldMaps(study);
        run.begin(0.02, "Fitting");
        Prepared prepared = new WeightedSetup(study).successiveCorrection(maps.needsError());
        maps.draw(prepared.field(), prepared.firstGuess());
    }
}
