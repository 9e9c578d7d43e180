package org.isopleth.wps.catalogue;

import java.util.List;
import java.util.Optional;
import org.isopleth.wps.analysis.Analyse;
import org.isopleth.wps.analysis.InverseDistance;
import org.isopleth.wps.analysis.Kriging;
import org.isopleth.wps.analysis.OptimalInterpolation;
import org.isopleth.wps.analysis.SuccessiveCorrection;
import org.isopleth.wps.declaration.Declaration;
import org.isopleth.wps.dynamics.AdvectiveInterpolation;
import org.isopleth.wps.dynamics.GeostrophicCurrents;
import org.isopleth.wps.dynamics.MultivariateInterpolation;
import org.isopleth.wps.dynamics.ProfileLevels;
import org.isopleth.wps.dynamics.SurfaceToLevel;
import org.isopleth.wps.images.BandRegression;
import org.isopleth.wps.images.FieldStructure;
import org.isopleth.wps.images.FillGaps;
import org.isopleth.wps.images.Thin;
import org.isopleth.wps.notation.Names;
import org.isopleth.wps.preparation.BiasCorrection;
import org.isopleth.wps.preparation.QualityControl;
import org.isopleth.wps.preparation.SuperObservations;
import org.isopleth.wps.preparation.TimeAverage;
import org.isopleth.wps.run.Routine;
import org.isopleth.wps.statistics.CompareRasters;
import org.isopleth.wps.statistics.CrossValidation;
import org.isopleth.wps.statistics.NetworkDesign;
import org.isopleth.wps.statistics.Variogram;

/** Every process. A new one is one file and one line here. */
public final class Catalogue {
    public static final List<Routine> ROUTINES = List.of(
            new Analyse(),
            new OptimalInterpolation(),
            new Kriging(),
            new SuccessiveCorrection(),
            new InverseDistance(),
            new AdvectiveInterpolation(),
            new MultivariateInterpolation(),
            new FillGaps(),
            new BandRegression(),
            new FieldStructure(),
            new Thin(),
            new QualityControl(),
            new SuperObservations(),
            new TimeAverage(),
            new BiasCorrection(),
            new GeostrophicCurrents(),
            new ProfileLevels(),
            new SurfaceToLevel(),
            new Variogram(),
            new CrossValidation(),
            new CompareRasters(),
            new NetworkDesign());

    private Catalogue() {}

    /** By name, with or without the namespace, in any of its spellings. */
    public static Optional<Routine> find(String name) {
        String bare = Names.bare(name.replaceFirst("^" + Declaration.NAMESPACE + ":", ""));
        return ROUTINES.stream()
                .filter(routine -> Names.bare(routine.declaration().name()).equals(bare))
                .findFirst();
    }
}
