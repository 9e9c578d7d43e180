package org.isopleth.wps.method;

import org.isopleth.engine.field.Fitted;
import org.isopleth.engine.field.Observations;
import org.isopleth.engine.interpolation.Statistics;
import org.isopleth.engine.space.Surface;

/**
 * A method as a run's inputs describe it, fitted to the observations that it can use.
 *
 * @param observations those rows of the survey that were still in
 */
public record Prepared(Observations observations, Fitted field, Statistics statistics) {
    /** Where the analysis starts from, in the value's own units. */
    public Surface firstGuess() {
        return statistics.prior().mean().map(statistics.transform()::value);
    }
}
