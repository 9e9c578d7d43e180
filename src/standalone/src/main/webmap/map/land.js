import { bundled } from "../bundle.js";
import { element, pen } from "../dom.js";
import { conversion, nearLongitude, WGS84 } from "../layers/crs.js";
import { pathOf } from "./viewport.js";

/** @import {XY} from "../layers/crs.js" */
/** @import {Plane} from "./plane.js" */
/** @import {Painter, Sheet} from "./viewport.js" */

/** The rings of every country, in degrees. @returns {Promise<XY[][]>} */
export async function loadLand() {
  /** @type {{features: {geometry: {type: "Polygon", coordinates: XY[][]} | {type: "MultiPolygon", coordinates: XY[][][]}}[]}} */
  const { features } = await (await bundled("lib/echarts/world.json")).json();
  return features.flatMap(({ geometry }) =>
    geometry.type === "Polygon" ? geometry.coordinates : geometry.coordinates.flat(),
  );
}

/** @param {XY[][]} land @param {Plane} plane @returns {{fill: Painter, coast: Painter}} */
export function landPainters(land, plane) {
  const turns = [-360, 0, 360].flatMap((turn) =>
    land.map((ring) => ring.map(([x, y]) => /** @type {XY} */ ([x + turn, y]))),
  );
  const rings = (plane.crs.geographic ? turns : projected(turns, plane)).map((ring) => ({
    ring,
    across: d3.extent(ring, ([x]) => x).map(Number),
  }));
  /** @param {Sheet} sheet */
  const inView = (sheet) => {
    const [west, east] = [sheet.place([0, 0])[0], sheet.place([sheet.width, 0])[0]];
    return pathOf(
      sheet,
      rings.filter(({ across }) => across[1] >= west && across[0] <= east).map(({ ring }) => ring),
    );
  };
  const stencil = element("canvas");
  return {
    fill: (sheet) => {
      const path = inView(sheet);
      Object.assign(sheet.pen, { fillStyle: "#f4f1ea", strokeStyle: "#f4f1ea", lineWidth: 1.5 }).fill(path);
      sheet.pen.stroke(path);
    },
    // Rubbing the land out of a wide outline leaves the coast and no borders.
    coast: (sheet) => {
      const path = inView(sheet);
      const outline = pen(Object.assign(stencil, { width: sheet.pen.canvas.width, height: sheet.pen.canvas.height }));
      outline.setTransform(sheet.pen.getTransform());
      Object.assign(outline, { strokeStyle: "#6b7a86", lineWidth: 3.2, lineJoin: "round" }).stroke(path);
      Object.assign(outline, { globalCompositeOperation: "destination-out", lineWidth: 1.5 }).stroke(path);
      outline.fill(path);
      if (stencil.width * stencil.height > 0) sheet.pen.drawImage(stencil, 0, 0, sheet.width, sheet.height);
    },
  };
}

/** A projection holds only near its own region, so the land is pressed into a window round the data. @param {XY[][]} rings @param {Plane} plane */
function projected(rings, { crs, box, centre, toDegrees }) {
  const project = conversion(WGS84, crs);
  if (!toDegrees || !project) return [];
  const [longitude, latitude] = toDegrees(centre);
  const corners = d3.cross([box[0], box[2]], [box[1], box[3]]).map(toDegrees);
  const across = Math.min(
    180,
    15 + 2 * (d3.max(corners, ([x]) => Math.abs(nearLongitude(x, longitude) - longitude)) ?? 0),
  );
  const up = 15 + 2 * (d3.max(corners, ([, y]) => Math.abs(y - latitude)) ?? 0);
  /** @param {XY} at @returns {XY} */
  const pressed = ([x, y]) => [
    Math.max(longitude - across, Math.min(longitude + across, x)),
    Math.max(latitude - up, -89.9, Math.min(latitude + up, 89.9, y)),
  ];
  return rings
    .filter((ring) => ring.some(([x, y]) => Math.abs(x - longitude) <= across && Math.abs(y - latitude) <= up))
    .map((ring) => ring.map((at) => project(pressed(at))).filter(([x, y]) => Number.isFinite(x + y)));
}
