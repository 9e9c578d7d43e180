package org.isopleth.standalone.geotiff;

import it.geosolutions.imageio.plugins.tiff.TIFFField;
import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageMetadata;
import java.awt.geom.AffineTransform;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffIIOMetadataDecoder;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffMetadata2CRSAdapter;
import org.geotools.util.factory.Hints;
import org.isopleth.engine.diagnosis.Unusable;
import org.isopleth.wps.layer.Crs;
import org.isopleth.wps.notation.Numbers;
import org.jspecify.annotations.Nullable;

/** What a GeoTIFF's tags say of where it lies and what its numbers mean. */
record Tags(TIFFImageMetadata metadata) {
    static final int PIXEL_SCALE = 33550;
    static final int TIE_POINT = 33922;
    static final int TRANSFORMATION = 34264;
    static final int KEYS = 34735;
    static final int KEY_DOUBLES = 34736;
    static final int KEY_TEXT = 34737;
    static final int GDAL_METADATA = 42112;
    static final int GDAL_NO_DATA = 42113;

    static final int MODEL_KEY = 1024;
    static final int RASTER_KEY = 1025;
    static final int GEOGRAPHIC_KEY = 2048;
    static final int PROJECTED_KEY = 3072;
    private static final int USER_DEFINED = 32767;
    private static final int PIXEL_IS_POINT = 2;

    private static final Pattern ITEM = Pattern.compile("<Item ([^<>]{0,300})>([^<]*)</Item>");

    double[] numbers(int tag) {
        TIFFField field = metadata.getTIFFField(tag);
        return field == null
                ? new double[0]
                : IntStream.range(0, field.getCount())
                        .mapToDouble(field::getAsDouble)
                        .toArray();
    }

    String text(int tag) {
        TIFFField field = metadata.getTIFFField(tag);
        return field == null || field.getCount() == 0 ? "" : field.getAsString(0);
    }

    /** From column and row, whole at cell corners, to easting and northing. */
    Optional<AffineTransform> toMap() {
        double[] matrix = numbers(TRANSFORMATION);
        double[] scale = numbers(PIXEL_SCALE);
        double[] tie = numbers(TIE_POINT);
        AffineTransform toMap;
        if (scale.length >= 2 && tie.length >= 6 && scale[0] != 0) {
            toMap = new AffineTransform(
                    scale[0], 0, 0, -scale[1], tie[3] - tie[0] * scale[0], tie[4] + tie[1] * scale[1]);
        } else if (matrix.length == 16) {
            toMap = new AffineTransform(matrix[0], matrix[4], matrix[1], matrix[5], matrix[3], matrix[7]);
        } else {
            return Optional.empty();
        }
        if (key(RASTER_KEY) == PIXEL_IS_POINT) {
            toMap.translate(-0.5, -0.5);
        }
        return Optional.of(toMap);
    }

    /** A plain EPSG code is taken as it stands, which spares opening the EPSG database. */
    @Nullable
    Crs crs() {
        int model = key(MODEL_KEY);
        boolean projected = model == 1 || key(PROJECTED_KEY) != 0;
        int code = key(projected ? PROJECTED_KEY : GEOGRAPHIC_KEY);
        if (code == 0 && model != 1 && model != 2) {
            return null;
        }
        if (code > 0 && code < USER_DEFINED) {
            return Crs.epsg(code);
        }
        try {
            CoordinateReferenceSystem crs = new GeoTiffMetadata2CRSAdapter(
                            new Hints(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, true))
                    .createCoordinateSystem(new GeoTiffIIOMetadataDecoder(metadata));
            return Crs.isEarthly(crs) ? Crs.of(crs) : null;
        } catch (Exception fault) {
            throw new Unusable(
                    "its CRS cannot be read (" + fault.getMessage() + "); warp it to one with an EPSG code", fault);
        }
    }

    private int key(int id) {
        double[] keys = numbers(KEYS);
        for (int i = 4; i + 3 < keys.length; i += 4) {
            if (keys[i] == id && keys[i + 1] == 0) {
                return (int) keys[i + 3];
            }
        }
        return 0;
    }

    /** NaN where there is none. */
    double noData() {
        return Numbers.plain(text(GDAL_NO_DATA).strip());
    }

    /** What GDAL noted of each band in a role: scale, offset or description. */
    Map<Integer, String> items(String role) {
        Map<Integer, String> items = new HashMap<>();
        Matcher item = ITEM.matcher(text(GDAL_METADATA));
        while (item.find()) {
            Matcher band = Pattern.compile("sample=\"(\\d{1,6})\"").matcher(item.group(1));
            if (item.group(1).contains("role=\"" + role + "\"") && band.find()) {
                items.put(Integer.valueOf(band.group(1)), unescaped(unescaped(item.group(2))));
            }
        }
        return items;
    }

    /** GDAL escapes an item's text twice. */
    private static String unescaped(String text) {
        return text.replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&quot;", "\"")
                .replace("&#39;", "'")
                .replace("&amp;", "&");
    }
}
