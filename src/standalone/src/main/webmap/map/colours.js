// Colour scales, in the ramps of styles/.
import { instant } from "../wording.js";

/** @import {Raster} from "./scene.js" */
/** @typedef {[number, number]} Range */

/** @type {Record<string, (share: number) => string>} */
const RAMPS = {
  temperature: d3.interpolateInferno,
  chlorophyll: d3.interpolateViridis,
  error: (share) => d3.interpolateMagma(1 - share),
  increment: d3.piecewise(d3.interpolateLab, ["#114b8f", "#f6f6f6", "#8d2523"]),
};

export class Scale {
  /** @param {string} title @param {string} style @param {Range} range @param {boolean} [logarithmic] */
  constructor(title, style, range, logarithmic = style === "chlorophyll" && range[0] > 0) {
    this.title = title;
    this.style = style;
    this.range = range;
    const reach = Math.max(-range[0], range[1]);
    /** From values to shares of the ramp. */
    this.axis = (logarithmic ? d3.scaleLog() : d3.scaleLinear())
      .domain(style === "increment" ? [-reach, reach] : range)
      .clamp(true);
    this.palette = d3.quantize(RAMPS[style] ?? RAMPS.temperature, 256).map((colour) => d3.rgb(colour));
  }

  /** @param {number} value */
  colour(value) {
    return this.palette[Math.round(255 * this.axis(value))] ?? this.palette[0];
  }

  /** About so many round values within the range. @param {number} count */
  levels(count) {
    const ticks = this.range[0] < this.range[1] ? this.axis.ticks(count) : [this.range[0]];
    const label = this.axis.tickFormat(count);
    return ticks.filter((tick) => label(tick) !== "");
  }

  /** Whether values of that range are likely to be the same quantity, and so to deserve the same colours. @param {Range} other */
  suits([low, high]) {
    const [min, max] = this.range;
    return Math.min(max, high) - Math.max(min, low) >= 0.35 * (Math.max(max, high) - Math.min(min, low));
  }

  get showsValues() {
    return this.style !== "error" && this.style !== "increment";
  }
}

/** A series of times has one range, so that change shows; levels and other bands each have their own. @param {Raster} raster @param {number} band @returns {Range} */
export function rangeOf({ grid, bandNames }, band) {
  const bands = bandNames.every((name) => Number.isFinite(instant(name))) ? grid.bands : [grid.bands[band]];
  const [min = 0, max = 0] = d3.extent(bands.flatMap((values) => d3.extent(values).map(Number)));
  return [min, max];
}
