package org.isopleth.wps.catalogue;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.isopleth.wps.analysis.InverseDistance;
import org.isopleth.wps.analysis.Kriging;
import org.isopleth.wps.analysis.OptimalInterpolation;
import org.isopleth.wps.analysis.SuccessiveCorrection;
import org.isopleth.wps.declaration.Declaration;
import org.isopleth.wps.dynamics.Dynamics;
import org.isopleth.wps.images.Images;
import org.isopleth.wps.notation.Names;
import org.isopleth.wps.run.Routine;

/** Every process. A new one is one file and one line here. */
public final class Catalogue {
    public static final List<Routine> ROUTINES = Stream.of(
                    List.<Routine>of(
                            new OptimalInterpolation(),
                            new Kriging(),
                            new SuccessiveCorrection(),
                            new InverseDistance()),
                    Dynamics.ROUTINES,
                    Images.ROUTINES)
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
