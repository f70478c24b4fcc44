// Shows a finished job: its verdict, downloads, points and command line.

import { json } from "./api.js";
import { byId, element } from "./dom.js";
import { Points } from "./points.js";
import { verdictParts } from "./verdict.js";

const GEOPACKAGE = "application/geopackage+sqlite3";

let points = null;

/** The layers of a process's map. The first holds the points. */
const shownLayers = (process) => Object.keys(process.outputs).filter((name) => process.outputs[name].keywords?.includes("shown"));

const workbooks = (process) => Object.keys(process.outputs).filter((name) => process.outputs[name].schema.oneOf[0].contentMediaType.includes("spreadsheetml"));

/** A process that doesn't offer the chosen format gives a GeoPackage. */
export function wantedOutputs(process, chosen) {
  const offered = process.outputs.result.schema.oneOf.some((form) => form.contentMediaType === chosen);
  const names = ["report", "summary", ...shownLayers(process), ...workbooks(process), ...("series" in process.outputs ? ["series", "distortion"] : [])];
  return Object.fromEntries([
    ["result", { transmissionMode: "reference", format: { mediaType: offered ? chosen : GEOPACKAGE } }],
    ...names.map((name) => [name, { transmissionMode: "reference" }]),
  ]);
}

export async function fetchResult(process, links, signal) {
  const features = async (name) => (links[name] ? (await json(links[name], { signal })).features : []);
  const [summary, series, pairs, main, ...lines] = await Promise.all([
    json(links.summary, { signal }), features("series"), features(links.series && "distortion"), ...shownLayers(process).map(features)]);
  const atLimit = pairs.filter(({ properties }) => ["warning", "alarm"].includes(properties.level));
  return { process, links, summary, series, layer: shownLayers(process)[0], features: main, lines: [...lines, atLimit] };
}

export function clearResult() {
  points?.remove();
  points = null;
}

/** The page zips a shapefile's parts, which the user has loose. */
function showCommand(command, files) {
  const loose = files.all.reduce((text, { name, sentAs }) =>
    text.replaceAll(` ${sentAs}`, () => ` ${name}`).replaceAll(` '${sentAs}'`, () => ` '${name}'`), command);
  byId("command").textContent = `${loose} --out result.gpkg --out report.html`;
  byId("copied").textContent = "";
  byId("copy").onclick = async () => {
    getSelection().selectAllChildren(byId("command"));
    // Only a secure origin has the clipboard.
    const copied = await navigator.clipboard?.writeText(byId("command").textContent).then(() => true, () => false);
    byId("copied").textContent = copied || document.execCommand("copy") ? "Copied." : "Press Ctrl+C to copy it.";
  };
}

/** The headers of the points. In a file that has the measurements too, their columns are no attributes. */
function attributesOf({ files }) {
  const measures = (href, header) => files.some((file) => file.href === href && file.input === "observations"
    && file.columns.some((column) => column.header === header && column.used));
  return files.filter((file) => file.input === "points").flatMap((file) => file.columns.map(({ header }) => header).filter((header) => !measures(file.href, header)));
}

/** The result must be in view, as the map needs its size. */
export function showResult(result, state, plain) {
  const { process, links, summary, features } = result;
  const chosen = points?.chosen;
  clearResult();
  byId("verdict").replaceChildren(...verdictParts(summary, plain, (id) => points?.pick(id)));
  const site = links.series && byId("format").value === GEOPACKAGE;
  byId("downloads").replaceChildren(
    element("a", { id: "report", href: links.report, target: "_blank" }, "Open the report"),
    ...workbooks(process).map((name) => element("a", { id: "workbook", href: links[name], download: "" }, "Settlement table for Excel")),
    element("a", { id: "layers", href: links.result, download: "" }, site ? "Layers for QGIS, and site file" : "Layers for QGIS"),
    element("a", { href: links.summary, download: "" }, "Summary as JSON"));
  showCommand(summary.command, state.files);
  byId("points").hidden = features.length === 0;
  if (features.length === 0) return;
  points = new Points(result, attributesOf(state.reading), state.references);
  points.pick(chosen, false);
}
