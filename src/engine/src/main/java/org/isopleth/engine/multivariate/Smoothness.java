package org.isopleth.engine.multivariate;

import org.isopleth.engine.algebra.Decay;
import org.isopleth.engine.covariance.Model;

/**
 * The correlation models whose fields have a slope, and so a wind. With F the correlation at s lengths and c = -F''(0),
 * each gives F, and the two derivatives that winds need, as multiples of one exponential.
 */
public enum Smoothness {
    GAUSSIAN(Model.GAUSSIAN, Model.GAUSSIAN, 1),
    MATERN52(Model.MATERN52, Model.EXPONENTIAL, 1.0 / 3),
    SOAR(Model.SOAR, Model.EXPONENTIAL, 1);

    private final Model model;
    private final Model exponential;
    private final double slope;

    Smoothness(Model model, Model exponential, double curvature) {
        this.model = model;
        this.exponential = exponential;
        slope = Math.sqrt(curvature);
    }

    Model model() {
        return model;
    }

    /** The factor that all three have in common. */
    Model exponential() {
        return exponential;
    }

    /** The root of c: the standard deviation of a unit field's slope, per length. */
    double slope() {
        return slope;
    }

    /** The s beyond which the exponential is zero to rounding. */
    double reach() {
        return this == GAUSSIAN ? Math.sqrt(2 * Decay.LIMIT) : Decay.LIMIT;
    }

    /** F. */
    double value(double s) {
        return switch (this) {
            case GAUSSIAN -> 1;
            case MATERN52 -> 1 + s * (1 + s / 3);
            case SOAR -> 1 + s;
        };
    }

    /** G = -F'/(c s). */
    double first(double s) {
        return this == MATERN52 ? 1 + s : 1;
    }

    /** -G'/s. It multiplies two steps, so its pole at 0 does no harm. */
    double second(double s) {
        return this == SOAR && s > 0 ? 1 / s : 1;
    }
}
