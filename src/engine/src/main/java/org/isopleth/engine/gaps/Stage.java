package org.isopleth.engine.gaps;

import java.util.function.IntFunction;
import org.isopleth.engine.grid.Band;
import org.isopleth.engine.work.Workers;
import org.isopleth.engine.work.Workspaces;

/**
 * One step down the pyramid. The coarser level's result is the background; the boxes that have a value give innovations; and
 * these correct the gaps near them. Deeper in a gap the background stands, since detail of this size does not reach there.
 */
final class Stage {
    /** The depths, in boxes, between which the correction fades out. */
    private static final double FULL = 2.5;

    private static final double NONE = 5.5;
    /** A patch sees a gap from one side, so its variance gives way to the coarser level's this much sooner. */
    private static final double SOONER = 1;
    /** A box with less of it clear is estimated as a gap is. */
    private static final double ENOUGH_COVER = 0.8;
    /** The weight, in boxes, of the whole image's roughness in that of one patch. */
    private static final double PRIOR_BOXES = 3;

    private final Boxes boxes;
    private final Lattice lattice;
    private final Lattice patches;
    private final boolean[] wanted;
    private final float[] depth;
    private final float[] background;
    private final float[] innovations;
    private final float[] corrections;
    private final float[] weights;
    private final float[] variances;
    private final float[] squares;
    private final float[] freedom;

    /** @param background is taken over, and becomes the result */
    Stage(Boxes boxes, boolean[] wanted, float[] background) {
        this.boxes = boxes;
        this.wanted = wanted;
        this.background = background;
        lattice = new Lattice(boxes.width(), boxes.height());
        patches = new Lattice(
                (boxes.width() + Patch.SIDE - 1) / Patch.SIDE, (boxes.height() + Patch.SIDE - 1) / Patch.SIDE);
        depth = boxes.depths();
        corrections = new float[depth.length];
        weights = new float[depth.length];
        variances = new float[depth.length];
        squares = new float[patches.width() * patches.height()];
        freedom = new float[squares.length];
        innovations = new float[boxes.size() > 1 ? depth.length : 0];
        for (int box = 0; box < innovations.length; box++) {
            int row = box / boxes.width();
            innovations[box] = boxes.has(box)
                    ? boxes.mean()[box]
                            - (float) lattice.at(
                                    background, box % boxes.width() + boxes.right()[box], row + boxes.down()[box])
                    : 0;
        }
    }

    /**
     * @param covariances by the row of boxes
     * @param inherited the variance of the coarser level's result, as an estimate of these boxes; it is taken over
     */
    Filled run(IntFunction<BoxCovariance> covariances, Workspaces<Patch> workspaces, float[] inherited) {
        // Rims overlap, so the even rows of patches go first and then the odd: sums then have one order on any number
        // of threads.
        for (int parity = 0; parity < 2; parity++) {
            int first = parity;
            Workers.forEach(
                    (patches.height() + 1 - parity) / 2,
                    task -> workspaces.with(patch -> {
                        int top = (2 * task + first) * Patch.SIDE;
                        BoxCovariance covariance = covariances.apply(top);
                        for (int left = 0; left < boxes.width(); left += Patch.SIDE) {
                            patch.solve(this, covariance, left, top);
                        }
                        return true;
                    }));
        }
        float[] roughness = roughness();
        Band.forEachRow(boxes.height(), row -> finish(row, covariances.apply(row), roughness, inherited));
        return new Filled(background, inherited, depth);
    }

    private void finish(int row, BoxCovariance covariance, float[] roughness, float[] variance) {
        for (int column = 0, box = row * boxes.width(); column < boxes.width(); column++, box++) {
            if (boxes.has(box) && !isTarget(column, row)) {
                background[box] = (float) centred(box);
                variance[box] = (float) noise(box, covariance);
            } else if (weights[box] > 0 && isTarget(column, row)) {
                background[box] += (float) (fade(depth[box]) * corrections[box] / weights[box]);
                double own = variances[box]
                        * patches.at(roughness, (column + 0.5) / Patch.SIDE - 0.5, (row + 0.5) / Patch.SIDE - 0.5);
                variance[box] += (float) (fade(depth[box] + SOONER) * (own - variance[box]));
            }
        }
    }

    /** How much rougher than the covariance says the data around each patch is, pooled with the patches beside it. */
    private float[] roughness() {
        float[] ratios = new float[squares.length];
        Band.forEachRow(patches.height(), row -> {
            for (int column = 0; column < patches.width(); column++) {
                double sum = PRIOR_BOXES;
                double count = PRIOR_BOXES;
                for (int y = Math.max(0, row - 1); y <= Math.min(patches.height() - 1, row + 1); y++) {
                    for (int x = Math.max(0, column - 1); x <= Math.min(patches.width() - 1, column + 1); x++) {
                        double weight = (y == row ? 1 : 0.5) * (x == column ? 1 : 0.5) / 2;
                        sum += weight * squares[y * patches.width() + x];
                        count += weight * freedom[y * patches.width() + x];
                    }
                }
                ratios[row * patches.width() + column] = (float) (sum / count);
            }
        });
        return ratios;
    }

    private static double fade(double depth) {
        double share = Math.max(0, Math.min(1, (NONE - depth) / (NONE - FULL)));
        return share * share * (3 - 2 * share);
    }

    Boxes boxes() {
        return boxes;
    }

    boolean isTarget(int column, int row) {
        int box = row * boxes.width() + column;
        return column >= 0
                && column < boxes.width()
                && row >= 0
                && row < boxes.height()
                && wanted[box]
                && depth[box] < NONE
                && (depth[box] > 0 || boxes.cover(box) < ENOUGH_COVER);
    }

    /** A box's mean less the background at its centroid. */
    double innovation(int box) {
        return boxes.size() > 1 ? innovations[box] : boxes.mean()[box] - background[box];
    }

    /** A box's mean, moved from its centroid to its centre along the background's slope. */
    private double centred(int box) {
        return boxes.size() > 1 ? background[box] + innovations[box] : boxes.mean()[box];
    }

    /**
     * The variance with which a box's clear pixels stand for all of it: they may be few, and bunched. It errs high, since a slope
     * between two boxes that is trusted too much is carried far into a gap.
     */
    double noise(int box, BoxCovariance covariance) {
        if (boxes.size() == 1) {
            return 0;
        }
        double hidden = 1 - boxes.cover(box);
        return covariance.within() * hidden * (2 / boxes.count()[box] + 3 * hidden) + 0.1 * covariance.step();
    }

    void addCorrection(int column, int row, float weight, double correction) {
        corrections[row * boxes.width() + column] += (float) (weight * correction);
        weights[row * boxes.width() + column] += weight;
    }

    void putVariance(int column, int row, double variance) {
        variances[row * boxes.width() + column] = (float) Math.max(0, variance);
    }

    /** @param standardised the sum of the squares of a patch's whitened values, whose expectation is the degrees of freedom */
    void putRoughness(int left, int top, double standardised, int degrees) {
        int patch = top / Patch.SIDE * patches.width() + left / Patch.SIDE;
        squares[patch] = (float) standardised;
        freedom[patch] = degrees;
    }
}
