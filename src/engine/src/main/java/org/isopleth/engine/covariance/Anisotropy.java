package org.isopleth.engine.covariance;

import org.isopleth.engine.space.Metric;

/**
 * Correlation that reaches farther along one direction.
 *
 * <p>On the sphere "north" turns from place to place, so no single stretch of space will do. Each site has its own
 * short axis, and two sites are compared by the mean of their ellipses (Paciorek and Schervish's construction), which
 * stays positive definite for every model but the spherical.
 *
 * @param azimuth of the long axis, in degrees clockwise from north
 * @param ratio short over long, in (0, 1]
 */
public record Anisotropy(double azimuth, double ratio) {
    public static final Anisotropy NONE = new Anisotropy(0, 1);

    public boolean isNone() {
        return ratio == 1;
    }

    /** Planar positions in a frame where the correlation is isotropic. */
    double[][] stretch(double[][] position) {
        double sin = Math.sin(Math.toRadians(azimuth));
        double cos = Math.cos(Math.toRadians(azimuth));
        double[][] stretched = new double[2][position[0].length];
        for (int i = 0; i < position[0].length; i++) {
            stretched[0][i] = position[0][i] * sin + position[1][i] * cos;
            stretched[1][i] = (position[0][i] * cos - position[1][i] * sin) / ratio;
        }
        return stretched;
    }

    /** The unit vector along the short axis at each position on the sphere. */
    double[][] shortAxes(double[][] position) {
        double sin = Math.sin(Math.toRadians(azimuth));
        double cos = Math.cos(Math.toRadians(azimuth));
        double[][] axes = new double[3][position[0].length];
        for (int i = 0; i < position[0].length; i++) {
            double fromAxis = Math.sqrt(position[0][i] * position[0][i] + position[1][i] * position[1][i]);
            double cosLon = fromAxis > 0 ? position[0][i] / fromAxis : 1;
            double sinLon = fromAxis > 0 ? position[1][i] / fromAxis : 0;
            double sinLat = position[2][i] / Metric.EARTH_RADIUS;
            axes[0][i] = -cos * sinLon + sin * sinLat * cosLon;
            axes[1][i] = cos * cosLon + sin * sinLat * sinLon;
            axes[2][i] = -sin * fromAxis / Metric.EARTH_RADIUS;
        }
        return axes;
    }

    /** The stretched distance, squared, of two sites whose features are three of position, three of the short axis. */
    double squaredSeparation(double[][] a, int i, double[][] b, int j) {
        double dx = a[0][i] - b[0][j];
        double dy = a[1][i] - b[1][j];
        double dz = a[2][i] - b[2][j];
        double p = dx * a[3][i] + dy * a[4][i] + dz * a[5][i];
        double q = dx * b[3][j] + dy * b[4][j] + dz * b[5][j];
        double c = (1 - ratio * ratio) / 2;
        double t = alignment(a, i, b, j);
        return dx * dx + dy * dy + dz * dz + c * ((1 - c) * (p * p + q * q) + 2 * c * t * p * q) / determinant(t);
    }

    /** What the correlation is multiplied by where the two ellipses point different ways. */
    double agreement(double[][] a, int i, double[][] b, int j) {
        return ratio / Math.sqrt(determinant(alignment(a, i, b, j)));
    }

    private static double alignment(double[][] a, int i, double[][] b, int j) {
        return a[3][i] * b[3][j] + a[4][i] * b[4][j] + a[5][i] * b[5][j];
    }

    private double determinant(double alignment) {
        double c = (1 - ratio * ratio) / 2;
        return ratio * ratio + c * c * Math.max(0, 1 - alignment * alignment);
    }
}
