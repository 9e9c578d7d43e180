package org.isopleth.standalone.files;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.isopleth.engine.diagnosis.Unusable;
import org.isopleth.engine.diagnosis.Wording;
import org.isopleth.standalone.geotiff.GeoTiffReader;
import org.isopleth.wps.declaration.Input;
import org.isopleth.wps.format.DecodedText;
import org.isopleth.wps.format.TextPoints;
import org.isopleth.wps.layer.PointSource;
import org.isopleth.wps.layer.RasterLayer;
import org.isopleth.wps.limits.Limit;

/** The one way in for files, at the command line and the embedded server. It holds them open until it is closed. */
public final class InputFiles implements Closeable {
    private final List<Closeable> open = new ArrayList<>();

    /** The value for an input that is a layer. The file's content tells its format, whatever its name. */
    public Object read(Input<?> input, Path file) {
        return input.blame(() -> {
            if (!Files.exists(file) || Files.isDirectory(file)) {
                throw new Unusable("there is no file " + Wording.quote(file) + "; check the path");
            }
            try {
                return switch (input.form()) {
                    case RASTER -> raster(file);
                    case AREA ->
                        TextPoints.area(
                                DecodedText.of(bytes(file), Optional.empty()).text());
                    default -> named(file, TextPoints.of(bytes(file)));
                };
            } catch (IOException fault) {
                throw new Unusable(
                        Wording.quote(file) + " cannot be read (" + fault + "); check its permissions", fault);
            }
        });
    }

    private RasterLayer raster(Path file) throws IOException {
        GeoTiffReader reader = new GeoTiffReader(file);
        open.add(reader);
        return reader.layer();
    }

    private static PointSource named(Path file, PointSource source) {
        return hints -> {
            try {
                return source.read(hints);
            } catch (Unusable fault) {
                throw new Unusable("in " + Wording.quote(file.getFileName()) + ", " + fault.getMessage(), fault);
            }
        };
    }

    private static byte[] bytes(Path file) throws IOException {
        try (InputStream stream = Files.newInputStream(file)) {
            return Limit.readAll(stream);
        }
    }

    @Override
    public void close() throws IOException {
        for (Closeable file : open) {
            file.close();
        }
    }
}
