// Plots a point's history: the measurements, the model, the events and the point's limits.

import { drawn, element, signed } from "./dom.js";
import { key } from "./plane.js";
import { valueWords } from "./words.js";

const [LEFT, RIGHT, TOP, BOTTOM] = [40, 292, 20, 148];
const MOST_DOTS = 120;
const MOST_EVENTS = 12;
const AXES = { east: "East, mm", north: "North, mm", up: "Height, mm (down is a settlement)" };
const IN_MM = /^(warn|alarm)_(down|up|hor|horiz)$|mm\W?$/i;
const EVENTS = { step: "S", reset: "R", outlier: "O" };

/**
 * The limits along an axis, as { level, mm }, on the side that the point has moved to. A limit on a direction holds
 * if it is the nearer, or takes that direction out of the general one. An attribute with a unit of its own is not drawn.
 */
function limitsOf(point, axis, summary) {
  const checked = summary.findings.find(({ code }) => code === "limits_checked")?.figures;
  const side = point[`${axis}_mm`] > 0 ? 1 : -1;
  const limit = (level, reason, option) => {
    const field = checked.attributes.find((attribute) => attribute.level === level && attribute.reason === reason)?.field;
    const own = field !== undefined && (point[field] ?? "") !== "";
    return { own, mm: own ? (IN_MM.test(field) ? Math.abs(point[field]) : NaN) : checked[option] ?? Infinity };
  };
  const [reason, ending] = axis !== "up" ? ["horizontal", "horiz"] : Array(2).fill(side > 0 ? "up" : "down");
  return Object.entries(checked ? { warning: "warn", alarm: "alarm" } : {}).map(([level, stem]) => {
    const [general, special] = [limit(level, "size", `${stem}_mm`), limit(level, reason, `${stem}_${ending}_mm`)];
    return { level, mm: side * (special.mm !== Infinity && (special.own || !general.own) ? special.mm : Math.min(general.mm, special.mm)) };
  }).filter(({ mm }) => Number.isFinite(mm));
}

function plot(rows, axis, { epochs, epoch, point, summary }) {
  const [value, deviation, model, scatter] = [`${axis}_mm`, `sd_${axis[0]}_mm`, `model_${axis[0]}`, `sd_model_${axis[0]}`];
  const modelled = rows.filter((row) => typeof row[model] === "number");
  const [banded, middle, width] = modelled.length > 1 ? [modelled, model, scatter] : [rows, value, deviation];
  const edge = (row, side) => row[middle] + 2 * side * (row[width] ?? 0);
  const limits = limitsOf(point, axis, summary);
  const reach = [0, ...rows.map((row) => row[value]), ...banded.flatMap((row) => [edge(row, -1), edge(row, 1)]), ...limits.map(({ mm }) => mm)];
  const low = reach.reduce((least, mm) => Math.min(least, mm));
  const high = reach.reduce((most, mm) => Math.max(most, mm), low + 0.1);
  const order = new Map(epochs.map((label, k) => [label, k]));
  const when = (row) => (row.time ? Date.parse(row.time.replace(/Z?$/, "Z")) : order.get(row.epoch));
  const x = (row) => LEFT + ((RIGHT - LEFT) * (when(row) - when(rows[0]))) / (when(rows.at(-1)) - when(rows[0]) || 1);
  const y = (mm) => BOTTOM - 4 - ((BOTTOM - TOP - 14) * (mm - low)) / (high - low);
  const line = (kind, points) => drawn("polyline", { class: kind, points: points.join(" ") });
  const across = (kind, mm) => line(kind, [[LEFT, y(mm)], [RIGHT, y(mm)]]);
  const upright = (kind, row) => line(kind, [[x(row), TOP + 6], [x(row), BOTTOM]]);
  const text = (left, top, anchor, words) => drawn("text", { x: left, y: top, "text-anchor": anchor }, words);
  const ticks = [0, ...limits.map(({ mm }) => mm), low, high].reduce((kept, mm) => (kept.every((other) => Math.abs(y(other) - y(mm)) > 11) ? [...kept, mm] : kept), []);
  const events = rows.filter((row) => row.event).slice(-MOST_EVENTS);
  const lettered = events.filter((row, k) => k === 0 || x(row) - x(events[k - 1]) > 9);
  const figure = drawn("svg", { class: "history", viewBox: "0 0 300 164", role: "img", "aria-label": `History. ${AXES[axis]}` },
    drawn("polygon", { points: [...banded.map((row) => [x(row), y(edge(row, 1))]), ...banded.map((row) => [x(row), y(edge(row, -1))]).reverse()].join(" ") }),
    across("zero", 0),
    ...limits.map(({ level, mm }) => across(`limit-${level}`, mm)),
    ...events.map((row) => upright("event", row)),
    ...lettered.map((row) => text(x(row), TOP + 4, "middle", EVENTS[row.event])),
    ...rows.filter((row) => row.epoch === epoch).map((row) => upright("cursor", row)),
    ...(modelled.length > 1 && rows.length <= MOST_DOTS ? [] : [line("data", rows.map((row) => [x(row), y(row[value])]))]),
    ...(modelled.length > 1 ? [line("model", modelled.map((row) => [x(row), y(row[model])]))] : []),
    ...(rows.length > MOST_DOTS ? [] : rows).map((row) =>
      drawn("circle", { cx: x(row), cy: y(row[value]), r: 1.8 }, drawn("title", {}, `${row.epoch}: ${signed(row[value], 2)} mm`))),
    text(0, 10, "start", AXES[axis]),
    ...ticks.map((mm) => text(LEFT - 4, y(mm) + 3, "end", signed(mm, 1))),
    text(LEFT, 161, "start", rows[0].epoch.slice(0, 19)), text(RIGHT, 161, "end", rows.at(-1).epoch.slice(0, 19)));
  return { figure, limits, events, modelled: modelled.length > 1 };
}

export function historyPlots(rows, context) {
  const plots = Object.keys(AXES).map((axis) => [axis, rows.filter((row) => typeof row[`${axis}_mm`] === "number")])
    .filter(([, measured]) => measured.length > 1).map(([axis, measured]) => plot(measured, axis, context));
  if (plots.length === 0) return [];
  const events = new Set(plots.flatMap((each) => each.events).map((row) => row.event));
  const levels = new Set(plots.flatMap((each) => each.limits).map(({ level }) => level));
  return [...plots.map(({ figure }) => figure), element("p", { class: "legend" },
    key("data", "•", "Measured"), ...(plots.some((each) => each.modelled) ? [key("model", "━", "Model")] : []), key("band", "█", "± 2 deviations"),
    ...[...levels].map((level) => key(`limit-${level}`, level === "alarm" ? "━" : "┅", `${level === "alarm" ? "Alarm" : "Warning"} limit`)),
    ...[...events].map((event) => key("event", EVENTS[event], valueWords("event", event)?.label ?? event)))];
}
