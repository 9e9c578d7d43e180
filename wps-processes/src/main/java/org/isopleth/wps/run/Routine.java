package org.isopleth.wps.run;

import org.isopleth.wps.declaration.Declaration;

/** A process: a declaration, and a call into the engine. It keeps no state, so one instance serves every request. */
public interface Routine {
    Declaration declaration();

    /** Reads the run's inputs and gives it each output that it wants. */
    void compute(Run run);
}
