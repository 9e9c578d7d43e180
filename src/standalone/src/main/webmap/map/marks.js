// Points and trajectories, whose positions are already in the map's plane.
import { nearLongitude } from "../layers/crs.js";
import { positionAt, trajectoriesOf } from "../layers/trajectories.js";
import { pathOf, strokeWithHalo } from "./viewport.js";

/** @import {XY} from "../layers/crs.js" */
/** @import {Point} from "../layers/points.js" */
/** @import {Painter} from "./viewport.js" */

export const FLAGGED = "#e0002a";
export const TRAJECTORY = "#00697a";

/** @param {Point} point */
export function isFlagged({ attributes }) {
  return typeof attributes.flag === "string" && attributes.flag !== "ok";
}

/** @param {CanvasRenderingContext2D} pen @param {XY} pixel @param {number} radius @param {string} fill @param {string} rim */
function dot(pen, [x, y], radius, fill, rim) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  Object.assign(pen, { fillStyle: fill, strokeStyle: rim }).fill();
  if (radius >= 2) pen.stroke();
}

/** @param {Point[]} points @param {(point: Point) => string | undefined} colour @param {boolean} minor smaller, behind another set @returns {Painter} */
export function pointPainter(points, colour, minor) {
  const fills = points.map(colour);
  const flagged = points.filter(isFlagged);
  return ({ pen, pixel, width, height }) => {
    const inView = points
      .map(({ at }, index) => ({ spot: pixel(at), fill: fills[index] }))
      .filter(({ spot: [x, y] }) => x > -9 && y > -9 && x < width + 9 && y < height + 9);
    const radius = Math.max(1.5, Math.min(6, 0.09 * Math.sqrt((width * height) / inView.length) + 0.8));
    for (const { spot, fill } of inView) {
      if (fill) dot(pen, spot, radius, fill, d3.lab(fill).l < 55 ? "#ffffffd0" : "#15202bd0");
      else dot(pen, spot, minor ? Math.min(2.2, radius) : Math.max(2, 0.8 * radius), "#ffffff", "#15202b");
    }
    for (const { at } of flagged) {
      const [x, y] = pixel(at);
      const cross = new Path2D(`M${x - 5} ${y - 5}l10 10m0 -10l-10 10`);
      Object.assign(pen, { strokeStyle: "#ffffff", lineWidth: 5.5, lineCap: "round" }).stroke(cross);
      Object.assign(pen, { strokeStyle: FLAGGED, lineWidth: 2.5 }).stroke(cross);
    }
  };
}

/** A dot marks each trajectory's place at the time, or its end where the time is NaN. @param {Point[]} points @param {boolean} geographic @param {number} time @returns {Painter} */
export function trajectoryPainter(points, geographic, time) {
  const trajectories = trajectoriesOf(points);
  for (const fixes of geographic ? trajectories : []) {
    fixes.slice(1).forEach((fix, before) => (fix.at = [nearLongitude(fix.at[0], fixes[before].at[0]), fix.at[1]]));
  }
  const lines = trajectories.map((fixes) => fixes.map(({ at }) => at));
  const heads = trajectories.map((fixes) => (Number.isNaN(time) ? fixes.at(-1)?.at : positionAt(fixes, time)));
  return (sheet) => {
    strokeWithHalo(sheet.pen, pathOf(sheet, lines), TRAJECTORY, 1.4);
    sheet.pen.lineWidth = 1;
    for (const at of heads) if (at) dot(sheet.pen, sheet.pixel(at), 3, TRAJECTORY, "#ffffff");
  };
}
