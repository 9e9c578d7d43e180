package org.isopleth.wps.run;

import java.util.List;
import java.util.Optional;
import org.isopleth.engine.grid.Grid;
import org.isopleth.engine.grid.RasterSink;
import org.isopleth.engine.work.Memory;
import org.isopleth.engine.work.Progress;
import org.isopleth.wps.declaration.Output;
import org.isopleth.wps.layer.Crs;

/** What a door lends to a run. */
public interface Host {
    default Progress progress() {
        return Progress.IGNORED;
    }

    default boolean isCancelled() {
        return false;
    }

    /** Where fits are shared between requests. */
    default Memory memory() {
        return Memory.NONE;
    }

    /** A file for a raster that should not be held whole; empty where this door keeps the raster on the heap. */
    default Optional<RasterSink> spill(Output output, Grid grid, Crs crs, List<String> bandNames) {
        return Optional.empty();
    }
}
