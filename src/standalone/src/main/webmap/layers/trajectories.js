import { instant } from "../wording.js";

/** @import {XY} from "./crs.js" */
/** @import {Point} from "./points.js" */
/** @typedef {{time: number, at: XY}[]} Trajectory in order of time */

/** @param {string[]} columns */
export function areTrajectories(columns) {
  return columns.includes("trajectory") && columns.includes("time");
}

/** @param {Point[]} points @returns {Trajectory[]} */
export function trajectoriesOf(points) {
  return d3
    .groups(points, ({ attributes }) => attributes.trajectory)
    .map(([, members]) =>
      members.map(({ at, attributes }) => ({ at, time: instant(attributes.time) })).sort((a, b) => a.time - b.time),
    );
}

/** Nothing outside its span of time. @param {Trajectory} trajectory @param {number} time @returns {XY | undefined} */
export function positionAt(trajectory, time) {
  const next = trajectory.findIndex((fix) => fix.time >= time);
  if (next <= 0) return trajectory[next]?.time === time ? trajectory[next].at : undefined;
  const [from, to] = [trajectory[next - 1], trajectory[next]];
  const share = (time - from.time) / (to.time - from.time);
  return [from.at[0] + share * (to.at[0] - from.at[0]), from.at[1] + share * (to.at[1] - from.at[1])];
}
