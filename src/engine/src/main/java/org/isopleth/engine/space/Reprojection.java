package org.isopleth.engine.space;

/** Takes coordinates from one CRS to another, easting or longitude first. A place with no image becomes NaN. */
@FunctionalInterface
public interface Reprojection {
    Reprojection IDENTITY = (x, y) -> new double[][] {x, y};

    /** The rows x and y in the other CRS. The arguments are left as they are. */
    double[][] apply(double[] x, double[] y);
}
