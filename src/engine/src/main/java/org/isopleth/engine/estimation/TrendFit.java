package org.isopleth.engine.estimation;

import org.isopleth.engine.algebra.NormalEquations;

/**
 * A trend's coefficients and their uncertainty.
 *
 * @param origin from which the trend's variables were measured
 * @param equations factored, and no longer altered
 */
public record TrendFit(double[] origin, NormalEquations equations) {}
