package org.isopleth.engine.covariance;

import org.isopleth.engine.space.Sites;

/**
 * A correlation in the form that the solvers need: one at zero separation, and evaluated a row at a time. Sites are
 * first turned into features, rows of numbers that only the kernel understands, and which may be selected by lane.
 */
public interface Kernel {
    double[][] features(Sites sites);

    /**
     * Coordinates in metres by which neighbours are ranked: the position, then any level and time, scaled so that one
     * of their lengths counts as much as one horizontal length. Anisotropy plays no part, as in gstat.
     */
    double[][] searchCoordinates(Sites sites);

    /** Sites closer than this, in search coordinates, are too alike to tell apart without noise. */
    double resolution();

    /** Beyond this distance, in search coordinates, the correlation is zero to rounding. */
    double reach();

    /** The correlations of lane i of a with the lanes [from, to) of b, into the same lanes of the result. */
    void row(double[][] a, int i, double[][] b, int from, int to, double[] result, double[] scratch);

    /** The correlation of each of the first lanes of a with the same lane of b. */
    void pairs(double[][] a, double[][] b, int lanes, double[] result, double[] scratch);
}
