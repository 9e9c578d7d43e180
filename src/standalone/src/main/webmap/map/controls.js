// The controls round the map. Each changes the choices, and then says so.
import { element } from "../dom.js";
import { readable, instant } from "../wording.js";
import { flowOf } from "./arrows.js";
import { stepper, stepsOf } from "./stepper.js";

/** @import {Choices} from "./composition.js" */
/** @import {Scene} from "./scene.js" */

/** @param {Scene} scene @param {Choices} choices @param {() => void} changed */
export function rasterTabs({ rasters }, choices, changed) {
  return rasters.map((raster) => {
    const radio = element("input", { type: "radio", name: "raster", checked: raster === choices.raster });
    radio.onchange = () => {
      if (raster.bandNames.length !== choices.raster?.bandNames.length) choices.band = 0;
      if (raster === choices.compared) choices.compared = undefined;
      choices.raster = raster;
      changed();
    };
    return element("label", { className: raster.isInput ? "input" : "" }, radio, element("span", {}, raster.title));
  });
}

/** @param {Scene} scene @param {Choices} choices @param {() => void} changed */
export function displayOptions({ rasters, pointSets }, choices, changed) {
  /** @param {string} title @param {boolean} checked @param {(checked: boolean) => void} set */
  const toggle = (title, checked, set) => {
    const box = element("input", { type: "checkbox", checked });
    box.onchange = () => {
      set(box.checked);
      changed();
    };
    return element("label", {}, box, title);
  };
  /** @param {string} title @param {string[]} labels @param {number} chosen @param {(index: number) => void} set */
  const menu = (title, labels, chosen, set) => {
    const select = element("select", { ariaLabel: title }, ...["none", ...labels].map((label) => new Option(label)));
    select.selectedIndex = chosen + 1;
    select.onchange = () => {
      set(select.selectedIndex - 1);
      changed();
    };
    return labels.length > 0 ? [element("label", {}, title, select)] : [];
  };
  const { raster, compared, colouring, hidden } = choices;
  const others = rasters.filter((other) => other !== raster);
  const colourings = pointSets.flatMap((set) => set.numeric.map((attribute) => ({ set, attribute, chosen: true })));
  return [
    ...menu(
      "Compare with",
      others.map(({ title }) => title),
      others.findIndex((other) => other === compared),
      (index) => (choices.compared = others[index]),
    ),
    ...(raster ? [toggle("Isolines", choices.isolines, (on) => (choices.isolines = on))] : []),
    ...(raster && flowOf(raster, rasters, 0) ? [toggle("Arrows", choices.arrows, (on) => (choices.arrows = on))] : []),
    ...pointSets.map((set) => toggle(set.title, !hidden.has(set), (on) => (on ? hidden.delete(set) : hidden.add(set)))),
    ...menu(
      "Colour points by",
      colourings.map(({ set, attribute }) => (pointSets.length > 1 ? `${attribute} (${set.title})` : attribute)),
      colourings.findIndex(({ set, attribute }) => set === colouring?.set && attribute === colouring.attribute),
      (index) => (choices.colouring = colourings[index]),
    ),
  ];
}

/** One for the raster's bands, and one for points that lie on one another. @param {Scene} scene @param {Choices} choices @param {() => void} changed */
export function steppers({ pointSets }, choices, changed) {
  const names = choices.raster?.bandNames ?? [];
  const stacked = pointSets
    .filter((set) => !choices.hidden.has(set))
    .map(stepsOf)
    .find(Boolean);
  /** @param {unknown} value */
  const stepTo = (value) => (choices.step = stacked && { attribute: stacked.attribute, value });
  const made = [];
  if (names.length > 1) {
    const title = names.every((name) => Number.isFinite(instant(name))) ? "Time" : "Band";
    made.push(
      stepper(title, names, choices.band, (band) => {
        choices.band = band;
        changed();
      }),
    );
  }
  const start = Math.max(0, stacked?.values.indexOf(choices.step?.value) ?? 0);
  stepTo(stacked?.values[start]);
  if (stacked) {
    made.push(
      stepper(`Points by ${stacked.attribute}`, stacked.values.map(readable), start, (index) => {
        stepTo(stacked.values[index]);
        changed();
      }),
    );
  }
  return made;
}
