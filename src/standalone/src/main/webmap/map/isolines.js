import { pathOf, strokeWithHalo } from "./viewport.js";

/** @import {XY} from "../layers/crs.js" */
/** @import {Grid} from "../layers/grid.js" */
/** @import {Painter} from "./viewport.js" */

const LABEL_SPACING = 70;

/** Lines end at NoData and at the edge, where d3 would close them. @param {Grid} grid of one band @param {number} level @returns {XY[][]} */
export function isolines(grid, level) {
  const { width, height, bands } = grid;
  const known = (/** @type {number} */ column, /** @type {number} */ row) =>
    column >= 0 && column < width && row >= 0 && row < height && !Number.isNaN(bands[0][row * width + column]);
  const rings = d3.contours().size([width, height]).contour(Array.from(bands[0]), level).coordinates.flat();
  /** @type {XY[][]} */
  const lines = [];
  for (const ring of rings) {
    lines.push([]);
    for (const [x, y] of ring) {
      const betweenValues =
        known(Math.floor(x - 0.5), Math.floor(y - 0.5)) && known(Math.ceil(x - 0.5), Math.ceil(y - 0.5));
      if (betweenValues) lines[lines.length - 1].push(grid.place(x, y));
      else lines.push([]);
    }
  }
  return lines.filter((line) => line.length > 1);
}

/** @param {Grid} grid of one band @param {number[]} levels @returns {Painter} */
export function isolinePainter(grid, levels) {
  const lines = levels.flatMap((level) => isolines(grid, level).map((line) => ({ level, line })));
  const longestFirst = d3
    .sort(lines, ({ line }) => -line.length)
    .filter(({ line }) => line.length >= 12)
    .slice(0, 200);
  return (sheet) => {
    const { pen } = sheet;
    strokeWithHalo(
      pen,
      pathOf(
        sheet,
        lines.map(({ line }) => line),
      ),
      "#15202bb0",
      0.7,
    );
    Object.assign(pen, {
      font: "600 11px system-ui, sans-serif",
      textAlign: "center",
      textBaseline: "middle",
      lineWidth: 3,
      strokeStyle: "#ffffffe0",
      fillStyle: "#15202b",
    });
    /** @type {XY[]} */
    const taken = [];
    /** @param {XY} pixel */
    const isFree = ([x, y]) =>
      x > 20 &&
      y > 10 &&
      x < sheet.width - 20 &&
      y < sheet.height - 10 &&
      taken.every(([u, v]) => Math.hypot(x - u, y - v) > LABEL_SPACING);
    for (const { level, line } of longestFirst) {
      const spot = [0.5, 0.3, 0.7, 0.15, 0.85]
        .map((share) => sheet.pixel(line[Math.floor(share * line.length)]))
        .find(isFree);
      if (!spot) continue;
      taken.push(spot);
      pen.strokeText(String(level), ...spot);
      pen.fillText(String(level), ...spot);
    }
  };
}
