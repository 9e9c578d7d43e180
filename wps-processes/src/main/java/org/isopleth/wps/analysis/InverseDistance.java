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

/** Inverse-distance weighting. */
public final class InverseDistance implements Routine {
    private static final Declaration DECLARATION = Declaration.of(
                    Declaration.Family.ANALYSIS,
                    "InverseDistance",
                    "Inverse distance",
                    "Averages the observations with weights that fall with distance. The error follows from those weights and a fitted covariance.")
            .taking(PointInputs.OBSERVATIONS, PointInputs.VALUE)
            .taking(WeightedSetup.INVERSE_DISTANCE)
            .taking(RasterInputs.BACKGROUND
                    .described(
                            "The departures from it are interpolated and added back. It gives the output grid unless one is set; its NoData stays NoData.")
                    .expert())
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
        Prepared prepared = new WeightedSetup(study).inverseDistance(maps.needsError());
        maps.draw(prepared.field(), prepared.firstGuess());
    }
}
