package org.isopleth.engine.grid;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.isopleth.engine.algebra.Loops;
import org.isopleth.engine.space.Metric;
import org.isopleth.engine.space.Range;
import org.isopleth.engine.space.Region;
import org.isopleth.engine.space.Sites;
import org.isopleth.engine.work.Progress;
import org.isopleth.engine.work.Workers;

/**
 * Evaluates a function at the centre of every cell of a region, on all cores, a panel at a time.
 *
 * <p>The function gets blocks of 16 by 16 cells, so that it can share work between neighbours. The blocks are fixed to
 * the CRS, not to the extent: a cell meets the same companions in every extent of the same lattice.
 */
public record GridMapper(Grid grid, Metric metric, Region region) {
    private static final int BLOCK = 16;
    private static final int PATCH = 2 * BLOCK;
    private static final int PANEL = 4 * RasterSink.TILE;
    private static final long MOST_BUFFERED_CELLS = 16L << 20;

    /** One band of an output. */
    public record Plane(RasterSink sink, int band) {}

    /** What is mapped. Called by many threads at once. */
    @FunctionalInterface
    public interface Quantities {
        /** A row for each plane, with a value or NaN for each site. */
        double[][] at(Sites sites);
    }

    /**
     * What one plane received.
     *
     * @param empty cells inside the region that got no value
     */
    public record Summary(Range range, long filled, long empty) {
        static final Summary NOTHING = new Summary(Range.EMPTY, 0, 0);

        Summary plus(Summary other) {
            return new Summary(range.union(other.range), filled + other.filled, empty + other.empty);
        }
    }

    /**
     * Fills the planes.
     *
     * @param wholeBlocks also evaluate a block's cells that lie beyond the extent, for functions whose rounding depends
     *     on a site's companions; tiles then mosaic to the last bit
     */
    public List<Summary> map(Quantities quantities, boolean wholeBlocks, List<Plane> planes, Progress progress) {
        return scan(quantities, wholeBlocks, planes.size(), progress, (window, values) -> {
            for (int plane = 0; plane < planes.size(); plane++) {
                planes.get(plane).sink().write(planes.get(plane).band(), window, values[plane]);
            }
        });
    }

    /** As {@link #map}, but hands each window with all its planes to a receiver, in order and on the calling thread. */
    public List<Summary> scan(
            Quantities quantities,
            boolean wholeBlocks,
            int planes,
            Progress progress,
            BiConsumer<Window, float[][]> receiver) {
        Summary[] summaries = new Summary[planes];
        Arrays.fill(summaries, Summary.NOTHING);
        int side = (long) planes * PANEL * PANEL > MOST_BUFFERED_CELLS ? RasterSink.TILE : PANEL;
        long done = 0;
        for (Window window : grid.whole().tiles(side)) {
            Panel panel = new Panel(window, quantities, wholeBlocks, summaries);
            List<Window> patches = alignedAround(window).tiles(PATCH);
            long before = done;
            Workers.forEach(
                    patches.size(),
                    patch -> patches.get(patch).tiles(BLOCK).forEach(panel::fill),
                    share -> progress.report((before + share * window.cells()) / grid.cells(), "Mapping"));
            receiver.accept(window, panel.values);
            done += window.cells();
        }
        return List.of(summaries);
    }

    private Window alignedAround(Window window) {
        int left = window.column() - offset(grid.west() / grid.cellWidth(), window.column());
        int top = window.row() - offset(-grid.north() / grid.cellHeight(), window.row());
        return new Window(
                left,
                top,
                (window.column() + window.width() - left + BLOCK - 1) / BLOCK * BLOCK,
                (window.row() + window.height() - top + BLOCK - 1) / BLOCK * BLOCK);
    }

    /** The odd fraction keeps edges at whole and half cells, the usual ones, clear of rounding. */
    private static int offset(double edgeInCells, int index) {
        return Math.floorMod((long) Math.floor(edgeInCells + 0.2371) + index, BLOCK);
    }

    private final class Panel {
        private final Window window;
        private final Quantities quantities;
        private final boolean wholeBlocks;
        private final Summary[] summaries;
        private final float[][] values;
        private final double[] centresX;
        private final double[] centresY;

        Panel(Window window, Quantities quantities, boolean wholeBlocks, Summary[] summaries) {
            this.window = window;
            this.quantities = quantities;
            this.wholeBlocks = wholeBlocks;
            this.summaries = summaries;
            values = new float[summaries.length][window.cells()];
            for (float[] plane : values) {
                Arrays.fill(plane, Float.NaN);
            }
            centresX = new double[window.width() + 2 * BLOCK];
            centresY = new double[window.height() + 2 * BLOCK];
            Arrays.setAll(centresX, i -> grid.centreX(window.column() - BLOCK + i));
            Arrays.setAll(centresY, i -> grid.centreY(window.row() - BLOCK + i));
        }

        void fill(Window wholeBlock) {
            Window block = wholeBlocks ? wholeBlock : wholeBlock.intersection(window);
            int[] slots = new int[block.cells()];
            Sites sites = sitesOf(block, slots);
            int[] inside = region.inside(sites);
            if (inside.length == 0) {
                return;
            }
            double[][] results = quantities.at(inside.length == slots.length ? sites : sites.select(inside));
            for (int plane = 0; plane < values.length; plane++) {
                Summary stored = store(results[plane], inside, slots, values[plane]);
                synchronized (summaries) {
                    summaries[plane] = summaries[plane].plus(stored);
                }
            }
        }

        /** Runs to and fro, so that each site adjoins the last. A slot is an index in the panel, or -1 beyond it. */
        private Sites sitesOf(Window block, int[] slots) {
            double[] x = new double[slots.length];
            double[] y = new double[slots.length];
            for (int down = 0; down < block.height(); down = Loops.next(down)) {
                placeRow(block, down, x, y, slots);
            }
            return metric.locate(x, y);
        }

        private void placeRow(Window block, int down, double[] x, double[] y, int[] slots) {
            int row = block.row() + down;
            for (int along = 0; along < block.width(); along = Loops.next(along)) {
                int i = down * block.width() + along;
                int column = block.column() + (down % 2 == 0 ? along : block.width() - 1 - along);
                x[i] = centresX[column - window.column() + BLOCK];
                y[i] = centresY[row - window.row() + BLOCK];
                slots[i] = window.contains(column, row) ? window.index(column, row) : -1;
            }
        }

        private static Summary store(double[] results, int[] inside, int[] slots, float[] plane) {
            double min = Range.EMPTY.min();
            double max = Range.EMPTY.max();
            int filled = 0;
            int empty = 0;
            for (int i = 0; i < inside.length; i = Loops.next(i)) {
                int slot = slots[inside[i]];
                float value = (float) results[i];
                if (slot >= 0 && Float.isFinite(value)) {
                    plane[slot] = value;
                    min = value < min ? value : min;
                    max = value > max ? value : max;
                    filled++;
                } else if (slot >= 0) {
                    empty++;
                }
            }
            return new Summary(new Range(min, max), filled, empty);
        }
    }
}
