package org.isopleth.wps.catalogue;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.isopleth.wps.analysis.Analyse;
import org.isopleth.wps.analysis.InverseDistance;
import org.isopleth.wps.analysis.Kriging;
import org.isopleth.wps.analysis.OptimalInterpolation;
import org.isopleth.wps.analysis.SuccessiveCorrection;
import org.isopleth.wps.declaration.Declaration;
import org.isopleth.wps.dynamics.Dynamics;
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
    public static final List<Routine> ROUTINES = Stream.of(
                    List.<Routine>of(
                            new Analyse(),
                            new OptimalInterpolation(),
                            new Kriging(),
                            new SuccessiveCorrection(),
                            new InverseDistance(),
                            new QualityControl(),
                            new SuperObservations(),
                            new TimeAverage(),
                            new BiasCorrection(),
                            new Variogram(),
                            new CrossValidation(),
                            new CompareRasters(),
                            new NetworkDesign()),
                    Dynamics.ROUTINES,
                    List.<Routine>of(new FillGaps(), new BandRegression(), new FieldStructure(), new Thin()))
            .flatMap(List::stream)
            .toList();

    private Catalogue() {}

    /** By name, with or without the namespace, in any of its spellings. */
    public static Optional<Routine> find(String name) {
        String bare = Names.bare(name.replaceFirst("^" + Declaration.NAMESPACE + ":", ""));
        return ROUTINES.stream()
                .filter(routine -> Names.bare(routine.declaration().name()).equals(bare))
                .findFirst();
    }
}
