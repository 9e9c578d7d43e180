import { byId, element } from "../dom.js";
import { compose } from "./composition.js";
import { displayOptions, rasterTabs, steppers } from "./controls.js";
import { landPainters } from "./land.js";
import { legendOf } from "./legend.js";
import { Plane } from "./plane.js";
import { readoutAt } from "./readout.js";
import { Viewport } from "./viewport.js";

/** @import {XY} from "../layers/crs.js" */
/** @import {Choices} from "./composition.js" */
/** @import {Scene} from "./scene.js" */

/** The map with its controls, legend and readout. */
export class Display {
  viewport = new Viewport(byId("map", HTMLElement), (pixel) => this.#read(pixel));
  /** @type {Scene} */
  #scene = { rasters: [], pointSets: [], notes: [] };
  /** @type {Choices} */
  #choices = { divider: 0.5, band: 0, isolines: true, arrows: true, hidden: new Set() };
  #composition = compose(this.#scene, this.#choices, this.viewport.plane);
  /** @type {XY | undefined} */
  #pointer;
  #land;
  #landPainters;

  /** @param {XY[][]} land */
  constructor(land) {
    this.#land = land;
    this.#landPainters = landPainters(land, this.viewport.plane);
    byId("fit", HTMLButtonElement).onclick = () => this.viewport.fit();
    const divider = byId("divider", HTMLInputElement);
    divider.oninput = () => {
      this.#choices.divider = divider.valueAsNumber / 100;
      byId("swipe", HTMLElement).style.setProperty("--at", `${divider.value}%`);
      this.viewport.redraw();
    };
    this.#draw();
  }

  /** @param {Scene} scene */
  show(scene) {
    const { rasters, pointSets } = scene;
    const outputs = pointSets.filter(({ isInput, joined }) => !isInput && !joined);
    const set = pointSets.find(({ joined, numeric }) => !joined && numeric.length > 0);
    // An input is hidden where an output repeats or replaces it; a few new points are seen best among the old.
    const replaced = pointSets.filter(
      ({ isInput, points }) => isInput && outputs.some((output) => output.points.length > 0.2 * points.length),
    );
    this.#scene = scene;
    Object.assign(this.#choices, {
      raster: rasters[0],
      compared: undefined,
      band: 0,
      step: undefined,
      hidden: new Set(replaced),
      colouring: set && { set, attribute: set.numeric[0], chosen: false },
    });
    const tabs = byId("rasters", HTMLElement);
    tabs.replaceChildren(...rasterTabs(scene, this.#choices, () => this.#offerOptions()));
    this.#offerOptions();
  }

  #offerOptions() {
    byId("options", HTMLElement).replaceChildren(
      ...displayOptions(this.#scene, this.#choices, () => this.#offerSteps()),
    );
    this.#offerSteps();
  }

  #offerSteps() {
    byId("steps", HTMLElement).replaceChildren(...steppers(this.#scene, this.#choices, () => this.#draw()));
    this.#draw();
  }

  #draw() {
    const { raster, compared } = this.#choices;
    const points = this.#scene.pointSets.filter((set) => set.points.length > 0);
    const widest = d3.greatest(points, (set) => set.points.length);
    const plane = raster
      ? new Plane(raster.grid.crs, raster.grid.box)
      : widest
        ? Plane.around(widest)
        : this.viewport.plane;
    if (!plane.equals(this.viewport.plane)) this.#landPainters = landPainters(this.#land, plane);
    const { fill, coast } = this.#landPainters;
    this.#composition = compose(this.#scene, this.#choices, plane);
    const { fields, marks, notes } = this.#composition;
    this.viewport.show(plane, [fill, ...fields, coast, ...marks]);
    byId("legend", HTMLElement).replaceChildren(...legendOf(this.#composition));
    byId("notes", HTMLElement).replaceChildren(...notes.map((note) => element("p", {}, note)));
    byId("swipe", HTMLElement).hidden = !compared;
    byId("left", HTMLElement).textContent = raster?.title ?? "";
    byId("right", HTMLElement).textContent = compared?.title ?? "";
    this.#read(this.#pointer);
  }

  /** @param {XY | undefined} pixel */
  #read(pixel) {
    this.#pointer = pixel;
    const parts = pixel ? readoutAt(pixel, this.viewport, this.#scene, this.#choices, this.#composition) : [];
    byId("readout", HTMLElement).replaceChildren(...parts);
  }
}
