// All that one run gives the map to show: its outputs, then its inputs.
import { crsNamed, UNKNOWN } from "../layers/crs.js";
import { Grid } from "../layers/grid.js";
import { isCoordinate } from "../layers/points.js";
import { areTrajectories } from "../layers/trajectories.js";
import { given } from "../wps/request.js";
import { messageOf } from "../wording.js";

/** @import {Layer} from "../layers/layer.js" */
/** @import {Points} from "../layers/points.js" */
/** @import {Request} from "../wps/request.js" */
/** @import {Outcome} from "../outcome.js" */
/** @typedef {{name: string, title: string, isInput: boolean}} Caption */
/** @typedef {Caption & {grid: Grid, style: string, bandNames: string[]}} Raster */
/** @typedef {Caption & Points & {numeric: string[], joined: boolean}} PointSet the numeric attributes come most telling first */
/** @typedef {{rasters: Raster[], pointSets: PointSet[], notes: string[]}} Scene */

/** @param {Request} request @param {Outcome} [outcome] @returns {Promise<Scene>} */
export async function sceneOf(request, outcome) {
  /** @type {(Caption & {layer: Layer})[]} */
  const sources = (outcome?.results ?? []).flatMap(({ output, layer }) =>
    layer ? [{ ...output, layer, isInput: false }] : [],
  );
  for (const [{ name, title, many }, layer] of given(request)) {
    if (typeof layer !== "string" && !sources.some((source) => source.layer === layer)) {
      sources.push({ name, title: many ? `${title} (${layer.name})` : title, layer, isInput: true });
    }
  }
  const favourites = given(request).flatMap(([input, value]) =>
    input.kind === "attribute" && input.name === "value" ? [value] : [],
  );
  favourites.push(String(outcome?.report.parameters?.value), "estimate");
  /** @type {Scene} */
  const scene = { rasters: [], pointSets: [], notes: [] };
  for (const { layer, ...caption } of sources) {
    const data = await layer.data().catch((fault) => new Error(messageOf(fault)));
    if (!data || data instanceof Error) {
      scene.notes.push(`The map cannot draw ${layer.name}${data ? ` (${data.message})` : ""}.`);
    } else if (data instanceof Grid) {
      const told = caption.isInput ? undefined : outcome?.report.rasters?.[caption.name];
      const bandNames = data.bands.map((_, band) => told?.bands[band]?.name ?? `Band ${band + 1}`);
      scene.rasters.push({ ...caption, grid: data, style: told?.style.toLowerCase() ?? "temperature", bandNames });
    } else {
      const named = request.values.get(`${caption.name}Crs`) ?? request.values.get("observationsCrs");
      const crs = data.crs === UNKNOWN && named ? await crsNamed(String(named[0])) : data.crs;
      const points = data.points.filter(({ at }) => Number.isFinite(at[0] + at[1]));
      const lost = data.points.length - points.length;
      if (lost > 0)
        scene.notes.push(
          `${lost} of the ${data.points.length} points of ${layer.name} have no position that the map can read.`,
        );
      const numeric = data.columns.filter(
        (name) => !isCoordinate(name) && points.some(({ attributes }) => typeof attributes[name] === "number"),
      );
      const ranked = [...new Set([...favourites.map(String).filter((name) => numeric.includes(name)), ...numeric])];
      scene.pointSets.push({
        ...caption,
        ...data,
        crs,
        points,
        numeric: ranked,
        joined: areTrajectories(data.columns),
      });
    }
  }
  return scene;
}
