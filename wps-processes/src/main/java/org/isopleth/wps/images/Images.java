package org.isopleth.wps.images;

import java.util.List;
import org.isopleth.wps.run.Routine;

/** The processes for images. */
public final class Images {
    public static final List<Routine> ROUTINES = List.of();

    private Images() {}
}
