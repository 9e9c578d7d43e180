package org.isopleth.wps.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isopleth.wps.layer.Area;
import org.isopleth.wps.layer.Crs;
import org.isopleth.wps.layer.PointCollector;
import org.isopleth.wps.layer.PointLayer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** Receives the features of a vector file, one at a time. */
@FunctionalInterface
public interface Features {

    /** @param geometry null for a feature that has none */
    void add(@Nullable Geometry geometry, Map<String, ? extends @Nullable Object> attributes);

    /**
     * What a file says of all its features.
     *
     * @param crs null where it names none
     * @param crsAssumed whether the CRS is only the format's default
     * @param northFirst whether the first coordinate is the northing or latitude
     */
    record Frame(@Nullable Crs crs, boolean crsAssumed, boolean northFirst, List<String> notes) {}

    /** A vector file, which serves as points or as an area. */
    @FunctionalInterface
    interface Source {
        Frame readInto(Features features);

        default PointLayer points() {
            PointCollector collector = new PointCollector();
            Frame frame = readInto(collector::add);
            return collector.layer(frame.crs(), frame.crsAssumed(), frame.northFirst(), frame.notes());
        }

        default Area area() {
            List<Geometry> shapes = new ArrayList<>();
            Frame frame = readInto(
                    (geometry, attributes) -> Optional.ofNullable(geometry).ifPresent(shapes::add));
            Geometry all = new GeometryFactory().buildGeometry(shapes);
            return Area.of(all, frame.crs(), frame.crsAssumed(), frame.northFirst());
        }
    }
}
