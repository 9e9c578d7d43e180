package org.isopleth.wps.geoserver;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.geoserver.wps.ppio.BinaryPPIO;
import org.isopleth.wps.geotools.Points;

/** Offers GeoPackage for the plugin's inputs of points. */
public final class GeoPackageFormat extends BinaryPPIO {
    static final String MEDIA_TYPE = "application/geopackage+sqlite3";

    public GeoPackageFormat() {
        super(Points.class, Points.class, MEDIA_TYPE);
    }

    @Override
    public PPIODirection getDirection() {
        return PPIODirection.DECODING;
    }

    @Override
    public Object decode(InputStream stream) throws IOException {
        return new PointsFormat(MEDIA_TYPE).decode(stream);
    }

    @Override
    public void encode(Object value, OutputStream stream) {
        throw new UnsupportedOperationException(
                "Points cannot be written as a GeoPackage; ask for application/json or text/csv");
    }
}
