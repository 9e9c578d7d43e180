package org.isopleth.wps.declaration;

import java.util.Arrays;
import java.util.List;

/**
 * One output of a process.
 *
 * @param needs the inputs of which one must be given for it to exist; empty where it always does
 */
public record Output(String name, String title, String description, Kind kind, Style style, List<String> needs) {
    public static final Output REPORT = new Output(
            "report",
            "Report",
            "What was read, used and estimated, with any warnings.",
            Kind.JSON,
            Style.TEMPERATURE,
            List.of());

    public enum Kind {
        RASTER("image/tiff", "tif"),
        POINTS("application/json", "geojson"),
        JSON("application/json", "json"),
        SVG("image/svg+xml", "svg");

        private final String mediaType;
        private final String extension;

        Kind(String mediaType, String extension) {
            this.mediaType = mediaType;
            this.extension = extension;
        }

        public String mediaType() {
            return mediaType;
        }

        public String extension() {
            return extension;
        }
    }

    public static Output raster(String name, String title, String description, Style style) {
        return new Output(name, title, description, Kind.RASTER, style, List.of());
    }

    public static Output points(String name, String title, String description) {
        return new Output(name, title, description, Kind.POINTS, Style.TEMPERATURE, List.of());
    }

    public static Output chart(String description) {
        return new Output("chart", "Chart", description, Kind.SVG, Style.TEMPERATURE, List.of());
    }

    public Output onlyWith(Input<?>... inputs) {
        return new Output(
                name,
                title,
                description,
                kind,
                style,
                Arrays.stream(inputs).map(Input::name).toList());
    }

    public Output described(String other) {
        return new Output(name, title, other, kind, style, needs);
    }

    public Output styled(Style other) {
        return new Output(name, title, description, kind, other, needs);
    }

    /** GeoServer describes an output by its title alone, so that is where clients read what it needs: see docs/clients.md. */
    public String wpsTitle() {
        return title + (needs.isEmpty() ? "" : " (only with " + String.join(" or ", needs) + ")");
    }

    public String fileName() {
        return name + "." + kind.extension;
    }
}
