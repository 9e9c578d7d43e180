package org.isopleth.engine.grid;

/** A raster held as one array for each band, row by row. */
public record MemoryRaster(Grid grid, float[][] values) implements Raster, RasterSink {

    public static MemoryRaster blank(Grid grid, int bands) {
        return new MemoryRaster(grid, new float[bands][grid.whole().cells()]);
    }

    public static MemoryRaster of(Grid grid, float[] band) {
        return new MemoryRaster(grid, new float[][] {band});
    }

    @Override
    public int bands() {
        return values.length;
    }

    @Override
    public float[] read(int band, Window window) {
        float[] part = new float[window.cells()];
        grid.whole().copy(values[band], window, part);
        return part;
    }

    @Override
    public Cells cells(int band) {
        float[] cells = values[band];
        int width = grid.width();
        return (column, row) -> cells[row * width + column];
    }

    @Override
    public void write(int band, Window window, float[] part) {
        window.copy(part, grid.whole(), values[band]);
    }

    @Override
    public Raster finish() {
        return this;
    }
}
