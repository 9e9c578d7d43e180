// From a scene and the user's choices to painters and a legend.
import { instant } from "../wording.js";
import { arrowPainter, flowOf } from "./arrows.js";
import { cellPainter, clipped } from "./cells.js";
import { rangeOf, Scale } from "./colours.js";
import { isolinePainter } from "./isolines.js";
import { isFlagged, pointPainter, trajectoryPainter } from "./marks.js";

/** @import {Point} from "../layers/points.js" */
/** @import {Plane} from "./plane.js" */
/** @import {PointSet, Raster, Scene} from "./scene.js" */
/** @import {Painter} from "./viewport.js" */
/**
 * @typedef {object} Choices
 * @property {Raster} [raster]
 * @property {Raster} [compared] shown to the right of the divider
 * @property {number} divider a share of the width
 * @property {number} band
 * @property {boolean} isolines
 * @property {boolean} arrows
 * @property {Set<PointSet>} hidden
 * @property {{set: PointSet, attribute: string, chosen: boolean}} [colouring]
 * @property {{attribute: string, value: unknown}} [step] the one time or level of the points that is shown
 *
 * @typedef {object} Composition
 * @property {Painter[]} fields under the coast
 * @property {Painter[]} marks over it
 * @property {Scale[]} scales
 * @property {{set: PointSet, points: Point[]}[]} placed in the plane's coordinates, topmost first
 * @property {number} flagged
 * @property {number} [arrowSpeed]
 * @property {string[]} notes
 */

const MOST_CELLS_ACROSS = 2048;
const MOST_ISOLINE_CELLS_ACROSS = 400;

/** Rasters with as many bands step together. @param {Raster} raster @param {Choices} choices */
export function bandOf(raster, choices) {
  return raster.bandNames.length === choices.raster?.bandNames.length ? choices.band : 0;
}

/** @param {Scene} scene @param {Choices} choices @param {Plane} plane */
export function compose(scene, choices, plane) {
  /** @type {Composition} */
  const composition = { fields: [], marks: [], scales: [], placed: [], flagged: 0, notes: [...scene.notes] };
  if (choices.raster) {
    addRasters(composition, choices.raster, choices);
    const flow = choices.arrows && flowOf(choices.raster, scene.rasters, choices.band);
    if (flow) {
      const { paint, speed } = arrowPainter(flow, plane);
      composition.marks.push(paint);
      composition.arrowSpeed = speed;
    }
  }
  const shown = scene.pointSets.filter((set) => !choices.hidden.has(set));
  for (const set of d3.sort(
    shown,
    ({ joined, isInput }) => (joined ? 0 : isInput ? 1 : 2),
    (set) => -shown.indexOf(set),
  )) {
    addPoints(
      composition,
      set,
      choices,
      plane,
      set.isInput && shown.some(({ isInput, joined }) => !isInput && !joined),
    );
  }
  if (!plane.toDegrees)
    composition.notes.push(
      `The data is in ${plane.crs.name}, which the map cannot place on Earth; it is shown without a coastline.`,
    );
  return composition;
}

/** @param {Composition} composition @param {Raster} raster @param {Choices} choices */
function addRasters({ fields, scales }, raster, choices) {
  /** @param {Raster} one */
  const scaleOf = (one) => {
    const band = bandOf(one, choices);
    return new Scale(
      one.bandNames.length > 1 ? `${one.title}: ${one.bandNames[band]}` : one.title,
      one.style,
      rangeOf(one, band),
    );
  };
  /** @param {Raster} one @param {Scale} scale */
  const painters = (one, scale) => {
    const grid = one.grid.resampled(bandOf(one, choices), raster.grid, MOST_CELLS_ACROSS);
    const lines = choices.isolines
      ? [isolinePainter(grid.resampled(0, grid, MOST_ISOLINE_CELLS_ACROSS), scale.levels(10))]
      : [];
    return [cellPainter(grid, scale), ...lines];
  };
  const { compared } = choices;
  const left = scaleOf(raster);
  if (!compared) {
    scales.push(left);
    fields.push(...painters(raster, left));
    return;
  }
  const right = scaleOf(compared);
  if (left.suits(right.range) && (left.style === right.style || (left.showsValues && right.showsValues))) {
    const both = [...left.range, ...right.range];
    scales.push(new Scale(`${left.title} | ${right.title}`, left.style, [Math.min(...both), Math.max(...both)]));
  } else {
    scales.push(left, right);
  }
  fields.push(
    ...clipped(() => [0, choices.divider], painters(raster, scales[0])),
    ...clipped(() => [choices.divider, 1], painters(compared, scales[scales.length - 1])),
  );
}

/** @param {Composition} composition @param {PointSet} set @param {Choices} choices @param {Plane} plane @param {boolean} minor */
function addPoints(composition, set, { raster, band, step, colouring }, plane, minor) {
  const convert = plane.from(set.crs);
  if (!convert) {
    composition.notes.push(`${set.title}: points in ${set.crs.name} cannot be laid over a map in ${plane.crs.name}.`);
    return;
  }
  const stepped = step && !set.joined && set.points.some(({ attributes }) => attributes[step.attribute] === step.value);
  const points = set.points
    .filter(({ attributes }) => !stepped || attributes[step.attribute] === step.value)
    .map(({ at, attributes }) => ({ at: convert(at), attributes }));
  composition.placed.unshift({ set, points });
  composition.flagged += points.filter(isFlagged).length;
  if (set.joined) {
    composition.marks.push(trajectoryPainter(points, plane.crs.geographic, instant(raster?.bandNames[band])));
    if (colouring?.set !== set) return;
  }
  const scale = colouring?.set === set ? pointScale(composition.scales, points, colouring) : undefined;
  /** @param {Point} point */
  const colour = ({ attributes }) => {
    const value = colouring && attributes[colouring.attribute];
    return typeof value === "number" ? scale?.colour(value).formatHex() : undefined;
  };
  composition.marks.push(pointPainter(points, colour, minor));
}

/**
 * The raster's scale where the points show the same quantity. Over an error they stay plain unless the user asks.
 * @param {Scale[]} scales gains the points' own, where they need one
 * @param {Point[]} points
 * @param {NonNullable<Choices["colouring"]>} colouring
 */
function pointScale(scales, points, { set, attribute, chosen }) {
  const values = points
    .filter((point) => !isFlagged(point))
    .map(({ attributes }) => attributes[attribute])
    .filter((value) => typeof value === "number");
  const [min = 0, max = 0] = d3.extent(values);
  const [under] = scales;
  if (under?.showsValues && under.suits([d3.quantile(values, 0.01) ?? 0, d3.quantile(values, 0.99) ?? 0])) return under;
  if (under && !chosen && set.isInput) return undefined;
  const scale = new Scale(`${set.title}: ${attribute}`, under ? "chlorophyll" : "temperature", [min, max], false);
  scales.push(scale);
  return scale;
}
