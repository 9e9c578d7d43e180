import { element } from "../dom.js";
import { ARROW_PIXELS } from "./arrows.js";

/** @import {Scale} from "./colours.js" */
/** @import {Composition} from "./composition.js" */

/** @param {Composition} composition */
export function legendOf({ scales, flagged, arrowSpeed, placed }) {
  /** @type {HTMLElement[]} */
  const entries = scales.map(ramp);
  /** @param {string} className @param {string} text */
  const key = (className, text) => {
    const sign = element("i", { className });
    entries.push(element("p", { className: "key" }, sign, text));
    return sign;
  };
  if (arrowSpeed !== undefined) key("arrow", `Speed ${arrowSpeed}`).style.width = `${ARROW_PIXELS}px`;
  placed.filter(({ set }) => set.joined).forEach(({ set }) => key("trajectory", set.title));
  if (flagged > 0) key("flagged", `${flagged} flagged`);
  return entries;
}

/** @param {Scale} scale */
function ramp(scale) {
  const bar = element("div", { className: "ramp" });
  bar.style.background = `linear-gradient(to right, ${scale.palette.filter((_, index) => index % 15 === 0).join()})`;
  const ticks = scale.levels(4).map((level) => {
    const tick = element("span", {}, d3.format(Math.abs(level) < 1e6 ? "~g" : "~e")(level));
    tick.style.left = `${100 * scale.axis(level)}%`;
    return tick;
  });
  return element(
    "figure",
    {},
    element("figcaption", {}, scale.title),
    bar,
    element("div", { className: "ticks" }, ...ticks),
  );
}
