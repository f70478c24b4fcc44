// Shows a finished job: its verdict, downloads, map and table.

import { json } from "./api.js";
import { showDetails } from "./details.js";
import { byId, element } from "./dom.js";
import { SurveyMap } from "./map.js";
import { plainTable, PointTable } from "./table.js";

let map = null;

/** The layers of a process's map. The first holds the points. */
const shownLayers = (process) => Object.keys(process.outputs).filter((name) => process.outputs[name].keywords?.includes("shown"));

/** A process without a map shows each of its tables instead. */
const plainTables = (process) => (shownLayers(process).length > 0 ? [] : Object.keys(process.outputs)
  .filter((name) => process.outputs[name].schema.oneOf[0].contentMediaType === "application/geo+json"));

/** A process that doesn't offer the chosen format gives a GeoPackage. */
export function wantedOutputs(process, chosen) {
  const offered = process.outputs.result.schema.oneOf.some((form) => form.contentMediaType === chosen);
  const mediaType = offered ? chosen : "application/geopackage+sqlite3";
  const names = ["report", "summary", ...shownLayers(process), ...plainTables(process), ...("series" in process.outputs ? ["series"] : [])];
  return Object.fromEntries([
    ["result", { transmissionMode: "reference", format: { mediaType } }],
    ...names.map((name) => [name, { transmissionMode: "reference" }]),
  ]);
}

export function hideResult() {
  map?.remove();
  map = null;
  byId("result").hidden = true;
}

function showExaggeration(initial) {
  const slider = byId("exaggeration");
  byId("stretch").hidden = !map || !initial;
  slider.oninput = () => {
    const factor = Number(slider.value) === 0 ? initial : Number((initial * 10 ** slider.value).toPrecision(2));
    byId("factor").textContent = `${factor} : 1`;
    map?.stretch(factor);
  };
  slider.value = 0;
  slider.oninput();
}

export async function showResult(process, links) {
  const features = async (name) => (links[name] ? (await json(links[name])).features : []);
  const table = async (name) => [process.outputs[name].title, await features(name)];
  const [summary, tables, series, points, ...lines] = await Promise.all([
    json(links.summary), Promise.all(plainTables(process).map(table)), features("series"), ...shownLayers(process).map(features)]);
  const sentences = (kind, list, prefix) => list.map((sentence) => element("p", { class: kind }, prefix + sentence));
  byId("verdict").replaceChildren(...sentences("reading", summary.reading ? [summary.reading] : [], ""), ...sentences("verdict", summary.verdict, ""),
    ...sentences("warning", summary.warnings, "Warning: "), ...sentences("advice", summary.advice, "Advice: "));
  byId("downloads").replaceChildren(
    element("a", { href: links.result, download: "" }, "Download the styled layers"),
    element("a", { href: links.report, target: "_blank" }, "Open the report"),
    element("a", { href: links.summary, download: "" }, "Summary as JSON"));
  byId("tables").replaceChildren(...tables.filter(([, rows]) => rows.length > 0).map(([title, rows]) => plainTable(title, rows)));
  byId("welcome").hidden = true;
  byId("result").hidden = false;
  byId("figure").hidden = byId("key").hidden = byId("table").hidden = !points;
  if (points) showPoints(points, lines, series, summary);
}

function showPoints(points, lines, series, summary) {
  byId("details").replaceChildren(element("p", { class: "help" }, "Click a point or a row for its figures."));
  const mapped = points.some((point) => point.geometry);
  byId("map").hidden = byId("key").hidden = !mapped;
  byId("figure").classList.toggle("plain", !mapped);

  const history = series.map((row) => row.properties);
  const table = new PointTable(points, pick);
  function pick(point) {
    table.select(point);
    map?.select(point);
    showDetails(point.properties, history);
  }
  // An adjustment has a row for each epoch, and the map shows each point's last.
  const latest = [...new Map(points.map((point) => [point.properties.id, point])).values()];
  map = mapped ? new SurveyMap(latest, lines, summary, pick) : null;
  showExaggeration(map?.exaggeration);
}
