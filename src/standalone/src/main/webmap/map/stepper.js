import { element } from "../dom.js";
import { isCoordinate } from "../layers/points.js";
import { instant } from "../wording.js";

/** @import {PointSet} from "./scene.js" */

const PLAY_MILLISECONDS = 800;
const MOST_STEPS = 100;

/** A slider with buttons to step and to play. @param {string} title @param {string[]} labels @param {number} start @param {(index: number) => void} show */
export function stepper(title, labels, start, show) {
  const slider = element("input", {
    type: "range",
    min: "0",
    max: String(labels.length - 1),
    value: String(start),
    ariaLabel: title,
    ariaValueText: labels[start],
  });
  const label = element("output", {}, labels[start]);
  const move = (/** @type {number} */ by) => {
    const index = (slider.valueAsNumber + by + labels.length) % labels.length;
    slider.valueAsNumber = index;
    slider.ariaValueText = label.value = labels[index];
    show(index);
  };
  slider.oninput = () => move(0);
  let timer = 0;
  const play = element("button", {
    type: "button",
    className: "play",
    ariaLabel: `Play: ${title}`,
    ariaPressed: "false",
  });
  play.onclick = () => {
    clearInterval(timer);
    play.ariaPressed = String(play.ariaPressed === "false");
    if (play.ariaPressed === "true")
      timer = setInterval(() => (play.isConnected ? move(1) : clearInterval(timer)), PLAY_MILLISECONDS);
  };
  return element(
    "div",
    { className: "stepper" },
    element("span", {}, title),
    play,
    element("button", { type: "button", ariaLabel: `Previous: ${title}`, onclick: () => move(-1) }, "‹"),
    slider,
    element("button", { type: "button", ariaLabel: `Next: ${title}`, onclick: () => move(1) }, "›"),
    label,
  );
}

/**
 * Points that lie on one another, as a profile's levels or a station's days do, can be seen only in turn.
 * @param {PointSet} set
 * @returns {{attribute: string, values: unknown[]} | undefined} the attribute that tells them apart in the fewest steps
 */
export function stepsOf({ points, columns, joined }) {
  const places = new Set(points.map(({ at }) => at.join())).size;
  if (joined || places > 0.67 * points.length) return undefined;
  const candidates = columns
    .filter((attribute) => !isCoordinate(attribute))
    .map((attribute) => ({ attribute, values: [...new Set(points.map(({ attributes }) => attributes[attribute]))] }))
    .filter(({ values }) => values.length > 1 && values.length <= Math.min(MOST_STEPS, points.length / 2))
    .filter(({ values }) => values.every((value) => typeof value === "number" || Number.isFinite(instant(value))))
    .filter(
      ({ attribute }) =>
        new Set(points.map(({ at, attributes }) => `${at} ${attributes[attribute]}`)).size >= 0.95 * points.length,
    );
  const best = d3.least(candidates, ({ values }) => values.length);
  return (
    best && { ...best, values: d3.sort(best.values, (value) => (typeof value === "number" ? value : instant(value))) }
  );
}
