package org.isopleth.standalone.geotiff;

import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageMetadata;
import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageReader;
import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageReaderSpi;
import java.awt.Rectangle;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import javax.imageio.ImageReadParam;
import javax.imageio.stream.FileImageInputStream;
import org.isopleth.engine.diagnosis.Unusable;
import org.isopleth.engine.diagnosis.Wording;
import org.isopleth.engine.grid.Raster;
import org.isopleth.engine.grid.Window;
import org.isopleth.wps.layer.Georeferencing;
import org.isopleth.wps.layer.RasterLayer;

/** Reads a GeoTIFF by window, with its scale and offset applied and NaN for NoData. The file stays open until closed. */
public final class GeoTiffReader implements Closeable {
    private static final long KEPT_SAMPLES = 16 << 20;

    private final Path file;
    private final FileImageInputStream stream;
    private final TIFFImageReader reader = new TIFFImageReader(new TIFFImageReaderSpi());

    /** Decoded regions, since all bands of a pixel, and the whole width of a strip, are decoded together. */
    private final Map<Rectangle, java.awt.image.Raster> decoded = new LinkedHashMap<>(16, 0.75f, true);

    public GeoTiffReader(Path file) throws IOException {
        this.file = file;
        stream = new FileImageInputStream(file.toFile());
        reader.setInput(stream);
    }

    public RasterLayer layer() {
        return guarded(() -> {
            Tags tags = new Tags((TIFFImageMetadata) reader.getImageMetadata(0));
            int bands = reader.getRawImageType(0).getNumBands();
            double chunk =
                    (double) reader.getTileWidth(0) * Math.min(reader.getTileHeight(0), reader.getHeight(0)) * bands;
            if (16 * chunk > Runtime.getRuntime().maxMemory()) {
                throw new Unusable(
                        "one of its strips or tiles would not fit in memory; save it with gdal_translate -co TILED=YES");
            }
            double[] scales = numbers(tags.items("scale"), bands, 1);
            double[] offsets = numbers(tags.items("offset"), bands, 0);
            double noData = tags.noData();
            Map<Integer, String> names = tags.items("description");
            return new Georeferencing(
                            reader.getWidth(0),
                            reader.getHeight(0),
                            tags.toMap()
                                    .orElseThrow(
                                            () -> new Unusable(
                                                    "it does not say where it lies; georeference it, as with gdal_edit -a_ullr")),
                            tags.crs())
                    .layer(
                            bands,
                            (band, window) -> guarded(
                                    () -> values(samples(band, window, bands), noData, scales[band], offsets[band])),
                            IntStream.range(0, bands)
                                    .mapToObj(band -> names.getOrDefault(band, ""))
                                    .toList());
        });
    }

    private static double[] numbers(Map<Integer, String> items, int bands, double otherwise) {
        return IntStream.range(0, bands)
                .mapToDouble(band -> items.containsKey(band) ? Double.parseDouble(items.get(band)) : otherwise)
                .toArray();
    }

    private static float[] values(double[] samples, double noData, double scale, double offset) {
        float[] values = new float[samples.length];
        for (int i = 0; i < values.length; i++) {
            float value = (float) (samples[i] * scale + offset);
            boolean missing = samples[i] == noData
                    || samples[i] == (float) noData
                    || value == Raster.NO_DATA
                    || Math.abs(value) > Raster.LARGEST;
            values[i] = missing ? Float.NaN : value;
        }
        return values;
    }

    private synchronized double[] samples(int band, Window window, int bands) throws IOException {
        boolean strips = reader.getTileWidth(0) >= reader.getWidth(0)
                && (long) reader.getWidth(0) * window.height() * bands < KEPT_SAMPLES;
        Rectangle region = new Rectangle(
                strips ? 0 : window.column(),
                window.row(),
                strips ? reader.getWidth(0) : window.width(),
                window.height());
        java.awt.image.Raster raster = decoded.get(region);
        if (raster == null) {
            ImageReadParam part = reader.getDefaultReadParam();
            part.setSourceRegion(region);
            raster = reader.read(0, part).getRaster();
            while (!decoded.isEmpty()
                    && decoded.keySet().stream()
                                    .mapToLong(box -> (long) box.width * box.height * bands)
                                    .sum()
                            > KEPT_SAMPLES) {
                decoded.remove(decoded.keySet().iterator().next());
            }
            decoded.put(region, raster);
        }
        return raster.getSamples(window.column() - region.x, 0, window.width(), window.height(), band, (double[]) null);
    }

    private <T> T guarded(Callable<T> work) {
        String name = Wording.quote(file.getFileName());
        try {
            return work.call();
        } catch (Unusable fault) {
            throw new Unusable(name + " cannot be used: " + fault.getMessage(), fault);
        } catch (Exception fault) {
            // The decoder meets damage with whatever exception comes first.
            throw new Unusable(
                    name + " is a damaged or unusual TIFF (" + Objects.toString(fault.getMessage(), "it ends too soon")
                            + "); copy it again, or rewrite it with gdal_translate",
                    fault);
        }
    }

    @Override
    public synchronized void close() throws IOException {
        reader.dispose();
        stream.close();
    }
}
