package org.isopleth.engine.field;

import java.util.Optional;

/** A field that knows how it was made, and so can be put to the test. */
public interface Fitted extends Field {
    /** The method with every parameter as it was settled here. */
    Method settled();

    /** What the field expects of observations that it has not seen. The error includes their noise. */
    Estimates foresee(Observations unseen);

    /** As {@link #foresee}, for each observation from all the others; empty where only refitting would tell. */
    Optional<Estimates> leaveOneOut();
}
