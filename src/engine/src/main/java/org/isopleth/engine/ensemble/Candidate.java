package org.isopleth.engine.ensemble;

import org.isopleth.engine.field.Estimates;
import org.isopleth.engine.field.Method;
import org.isopleth.engine.interpolation.Statistics;
import org.isopleth.engine.likelihood.CovarianceFit;
import org.isopleth.engine.validation.Scores;

/**
 * One way to map the observations, and how it did on each of them when that one was left out.
 *
 * @param description in plain words
 * @param covariance {@link CovarianceFit#UNKNOWN} for a method that brings no error of its own
 */
public record Candidate(
        Kind kind,
        String description,
        Statistics statistics,
        CovarianceFit covariance,
        Method method,
        Estimates leftOut,
        Scores scores) {
    public enum Kind {
        KRIGING,
        /** The trend alone, for data with no spatial structure. */
        TREND,
        INVERSE_DISTANCE,
        SUCCESSIVE_CORRECTION
    }

    boolean hasError() {
        return kind == Kind.KRIGING || kind == Kind.TREND;
    }
}
