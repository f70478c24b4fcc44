// One point's figures and history.

import { byId, drawn, element, fixed, spelt } from "./dom.js";

function history(rows, axis) {
  const deviation = (row) => 2 * row[`sd_${axis[0]}_mm`];
  const value = (row) => row[`${axis}_mm`];
  const low = rows.reduce((least, row) => Math.min(least, value(row) - deviation(row)), 0);
  const high = rows.reduce((most, row) => Math.max(most, value(row) + deviation(row)), Math.max(0, low + 0.1));
  const when = (k) => (rows[k].time ? Date.parse(`${rows[k].time}Z`) : k);
  const x = (k) => 38 + (205 * (when(k) - when(0))) / (when(rows.length - 1) - when(0) || 1);
  const y = (mm) => 110 - (90 * (mm - low)) / (high - low);
  const edge = (side) => rows.map((row, k) => `${x(k)},${y(value(row) + side * deviation(row))}`);
  const text = (left, top, anchor, words) => drawn("text", { x: left, y: top, "text-anchor": anchor }, words);
  return drawn("svg", { class: "history", viewBox: "0 0 250 130", role: "img", "aria-label": `History, ${axis}` },
    drawn("polygon", { points: [...edge(1), ...edge(-1).reverse()].join(" ") }),
    drawn("polyline", { class: "zero", points: `38,${y(0)} 243,${y(0)}` }),
    drawn("polyline", { points: edge(0).join(" ") }),
    text(38, 11, "start", `${axis} in mm, ± 2 deviations`),
    text(34, 24, "end", fixed(high, 1)), text(34, 112, "end", fixed(low, 1)),
    text(38, 125, "start", rows[0].epoch), text(243, 125, "end", rows.at(-1).epoch));
}

/** The series holds the rows of all points; it is empty where there are only two epochs. */
export function showDetails(point, series) {
  const rows = series.filter((row) => row.id === point.id);
  const axes = rows.length > 1 ? ["east", "north", "up"].filter((axis) => `${axis}_mm` in rows[0]) : [];
  byId("details").replaceChildren(
    element("h2", {}, point.id),
    ...axes.map((axis) => history(rows, axis)),
    element("dl", {}, ...Object.entries(point).filter(([field, value]) => field !== "id" && value !== null).map(([field, value]) =>
      element("div", {}, element("dt", {}, field), element("dd", {}, spelt(field, value))))));
}
