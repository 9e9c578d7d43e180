package org.isopleth.wps.dynamics;

import java.util.List;
import org.isopleth.wps.run.Routine;

/** The processes for currents, profiles and wind. */
public final class Dynamics {
    public static final List<Routine> ROUTINES = List.of(
            new AdvectiveInterpolation(),
            new MultivariateInterpolation(),
            new GeostrophicCurrents(),
            new ProfileLevels(),
            new SurfaceToLevel());

    private Dynamics() {}
}
