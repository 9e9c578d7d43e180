package org.isopleth.wps.format;

import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.isopleth.engine.diagnosis.Unusable;
import org.isopleth.wps.layer.Area;
import org.isopleth.wps.layer.PointLayer;
import org.isopleth.wps.layer.PointSource;

/** The way in for points that come as text, at every door. The content tells the format, whatever the name says. */
public final class TextPoints {
    private static final Pattern JSON = Pattern.compile("[\\s\\x1e]*(?:\\{|/[/*]|\\[\\s*[{\\]])");

    private TextPoints() {}

    public static PointSource of(byte[] bytes) {
        return hints -> read(DecodedText.of(bytes, hints.encoding()), hints);
    }

    public static PointSource of(String text) {
        return hints -> read(decoded(text), hints);
    }

    /** GeoJSON or WKT. */
    public static Area area(String text) {
        return JSON.matcher(text).lookingAt() ? GeoJson.source(decoded(text)).area() : Area.parse(text);
    }

    private static DecodedText decoded(String text) {
        return new DecodedText(text.startsWith("\ufeff") ? text.substring(1) : text, StandardCharsets.UTF_8, false);
    }

    private static PointLayer read(DecodedText text, PointSource.Hints hints) {
        if (text.text().isBlank()) {
            throw new Unusable("the file is empty; give a table with a header and a row for each point");
        }
        if (text.text().chars().limit(1000).anyMatch(c -> c == 0)) {
            throw new Unusable("the file is not text; save it as CSV, GeoJSON, GML, Shapefile or GeoPackage");
        }
        return JSON.matcher(text.text()).lookingAt() ? GeoJson.source(text).points() : CsvPoints.read(text, hints);
    }
}
