// A report of any process: lists of objects become tables, and objects become lists of facts.
import { element, fold } from "../dom.js";
import { readable, spoken } from "../wording.js";

/** @import {Report} from "../outcome.js" */

const SHOWN_ELSEWHERE = [
  "process",
  "observations",
  "parameters",
  "estimated",
  "warnings",
  "seconds",
  "summary",
  "rasters",
];
const MOST_OPEN_ROWS = 12;
const MOST_ROWS = 300;

/** What to read first: the summary, the counts and the warnings. @param {Report} report */
export function headline({ summary, warnings = [], observations, seconds }) {
  const counts = [
    ...(observations?.read ? [`${observations.used} of ${observations.read} observations used`] : []),
    ...Object.entries(observations?.dropped ?? {}).map(
      ([reason, count]) => `${count} dropped (${spoken(reason).toLowerCase()})`,
    ),
    ...Object.entries(observations?.merged ?? {}).map(
      ([reason, count]) => `${count} merged (${spoken(reason).toLowerCase()})`,
    ),
    ...(seconds === undefined ? [] : [`${Number(seconds.toPrecision(2))} s`]),
  ];
  return [
    element("p", { className: "help" }, counts.join(" · ")),
    ...[summary ?? []].flat().map((text) => element("p", { className: "summary" }, readable(text))),
    ...warnings.map((text) => element("p", { className: "warning" }, element("strong", {}, "Warning. "), text)),
  ];
}

/** The process's own results, then the parameters in force. @param {Report} report */
export function findings(report) {
  const own = Object.entries(report).filter(([key]) => !SHOWN_ELSEWHERE.includes(key));
  const simple = own.filter(([, value]) => !isNested(value));
  const nested = own.filter(([, value]) => isNested(value));
  const parameters = Object.entries(report.parameters ?? {});
  const lengths = element("p", { className: "help" }, "Lengths are in metres.");
  return [
    ...(simple.length > 0 ? [fold("Findings", true, facts(simple))] : []),
    ...nested.map(([key, value]) =>
      fold(spoken(key), Object.keys(Object(value)).length <= MOST_OPEN_ROWS, view(value)),
    ),
    ...(parameters.length > 0
      ? [fold("Parameters", own.length === 0, facts(parameters, report.estimated), lengths)]
      : []),
  ];
}

/** @param {unknown} value @returns {boolean} */
function isNested(value) {
  return Array.isArray(value) ? value.some(isNested) : typeof value === "object" && value !== null;
}

/** @param {unknown} value @returns {Node} */
function view(value) {
  if (!isNested(value)) return new Text([value].flat(9).map(readable).join(", "));
  return Array.isArray(value) ? table(value.map(Object)) : facts(Object.entries(Object(value)));
}

/** @param {[string, unknown][]} entries @param {string[]} [estimated] */
function facts(entries, estimated = []) {
  const rows = entries.map(([key, value]) => {
    const term = element(
      "dt",
      {},
      spoken(key),
      ...(estimated.includes(key) ? [element("small", {}, "estimated")] : []),
    );
    return element("div", { className: isNested(value) ? "nested" : "" }, term, element("dd", {}, view(value)));
  });
  return element("dl", {}, ...rows);
}

/** @param {Record<string, unknown>[]} rows */
function table(rows) {
  const keys = [...new Set(rows.flatMap(Object.keys))];
  const cell = (/** @type {unknown} */ value) =>
    element(
      "td",
      { className: typeof value === "number" ? "number" : "" },
      isNested(value) ? fold("Show", false, view(value)) : view(value),
    );
  const head = element(
    "thead",
    {},
    element("tr", {}, ...keys.map((key) => element("th", { scope: "col" }, spoken(key)))),
  );
  const body = element(
    "tbody",
    {},
    ...rows.slice(0, MOST_ROWS).map((row) => element("tr", {}, ...keys.map((key) => cell(row[key])))),
  );
  const caption =
    rows.length > MOST_ROWS
      ? [element("caption", {}, `The first ${MOST_ROWS} of ${rows.length} rows; report.json has them all.`)]
      : [];
  return element("div", { className: "table", tabIndex: 0 }, element("table", {}, ...caption, head, body));
}
