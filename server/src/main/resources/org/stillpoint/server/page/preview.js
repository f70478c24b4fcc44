// Shows how the files are read: in words, as a network, and column by column.

import { button, byId, counted, element, folded, refill, select } from "./dom.js";
import { inRows, key, KINDS, Plane } from "./plane.js";
import { capital } from "./words.js";

const MOST_COLUMNS = 40;
const MOST_UNFOLDED = 3;

let plane = null;

/** Without positions, points that lines join stand in a ring, where no line hides another. */
function sketched(count, joined) {
  return joined && count <= 40
    ? Array.from({ length: count }, (_, k) => [20 * Math.sin((2 * Math.PI * k) / count), 10 * Math.cos((2 * Math.PI * k) / count)])
    : inRows(count);
}

function showNetwork({ marks = [], lines = [] }, references) {
  plane?.remove();
  plane = null;
  byId("network").hidden = byId("network-key").hidden = marks.length === 0;
  if (marks.length === 0) return;
  const placed = marks.filter((mark) => typeof mark.x === "number");
  const sketch = placed.length === 0;
  const shown = sketch ? marks : placed;
  const coordinates = sketch ? sketched(marks.length, lines.length > 0) : placed.map(({ x, y }) => [x - placed[0].x, y - placed[0].y]);
  const places = new Map(shown.map(({ id }, k) => [id, L.latLng(coordinates[k][1], coordinates[k][0])]));
  const network = (plane = new Plane("network", [...places.values()], false));
  const routes = lines.map((ends) => ends.map((id) => places.get(id))).filter((ends) => ends.every(Boolean));
  L.polyline(routes, { color: "#b5b5b5", weight: 1, interactive: false }).addTo(network.map);
  const draw = () => {
    if (plane !== network) return;
    const chosen = (id) => references.ids.has(id);
    network.show(shown.map(({ id, role }) =>
      ({ id, at: places.get(id), kind: chosen(id) ? "frame" : role === "station" ? "station" : "still", onClick: () => references.toggle(id) })));
    network.labels.show(shown.map(({ id }) => ({ text: id, at: places.get(id), bold: chosen(id) })).sort((a, b) => b.bold - a.bold), []);
  };
  references.addEventListener("change", draw);
  draw();
  byId("network-key").replaceChildren(key("frame", KINDS.frame.symbol, "Reference point"), key("still", KINDS.still.symbol, "Other point"),
    ...(shown.some((mark) => mark.role === "station") ? [key("station", KINDS.station.symbol, KINDS.station.title)] : []),
    "Click a point that should stand still to make it a reference point. ",
    sketch ? "The files give no positions, so this is a sketch. For a map, add a file with each point's name, x and y."
      : placed.length < marks.length ? `Not drawn: ${counted(marks.length - placed.length, "point")} without a position.` : "");
}

/** The option fields, with one column's meaning changed. A field has one column, but many columns may be unused. */
function corrected(fields, header, field) {
  const kept = (fields ?? "").split(",").map((entry) => entry.trim())
    .filter((entry) => entry && entry.slice(entry.indexOf("=") + 1) !== header && (field === "unused" || !entry.startsWith(`${field}=`)));
  return [...kept, ...(field ? [`${field}=${header}`] : [])].join(",");
}

function columnRow(column, id, { reading, given, set }) {
  const chosen = (given.fields ?? "").split(",").find((entry) => entry.endsWith(`=${column.header}`));
  const meaning = capital(column.meaning || "not used") + (column.unit ? `, ${column.unit}` : "");
  const choices = [["", chosen ? "As Stillpoint would read it" : meaning], ...(reading.meanings ?? []).map(({ field, label }) => [field, capital(label)])];
  return element("tr", { class: column.used ? undefined : "unused" },
    element("th", { scope: "row" }, column.header),
    element("td", {}, select({ id, "aria-label": `Meaning of ${column.header}`, "data-header": column.header }, choices, chosen?.split("=")[0].trim() ?? "",
      (field) => set({ fields: corrected(given.fields, column.header, field) }))),
    element("td", {}, (column.examples ?? []).join(" · ")));
}

function fileSection(file, number, state) {
  const columns = file.columns ?? [];
  const rows = (from, to) => columns.slice(from, to).map((column, k) => columnRow(column, `column-${number}-${from + k}`, state));
  const body = element("tbody", {}, ...rows(0, MOST_COLUMNS));
  const more = button(`Show all ${columns.length} columns`, () => {
    body.append(...rows(MOST_COLUMNS));
    byId(`column-${number}-${MOST_COLUMNS}`).focus();
    more.remove();
  });
  const own = state.files.all.find((other) => other.href === file.href);
  const about = [file.format, file.layout, file.rows > 0 ? counted(file.rows, "row") : ""].filter(Boolean).join("; ");
  return folded(`${own?.sentAs === file.name ? own.name : file.name}${about && `: ${about}`}`, [
    element("label", {}, "This file holds ", select({ id: `holds-${number}` }, [...(file.input ? [] : [["", "nothing that is used"]]), ["observations", "the measurements"], ["points", "the points"]],
      file.input ?? "", (input) => state.assign(own, input))),
    columns.length === 0 ? "" : element("table", {},
      element("thead", {}, element("tr", {}, ...["Column", "Read as", "Examples"].map((heading) => element("th", {}, heading)))), body),
    columns.length > MOST_COLUMNS ? more : "",
  ], { id: `file-${number}`, open: number < MOST_UNFOLDED ? "" : undefined });
}

/** The preview must be in view, as the map needs its size. */
export function showPreview(state, plain) {
  const { reading } = state;
  byId("reading").replaceChildren(
    ...[reading.reading ?? []].flat().map((sentence, k) => element(k === 0 ? "h2" : "p", {}, plain(sentence))),
    ...(reading.warnings ?? []).map((sentence) => element("p", { class: "note warning" }, plain(sentence))));
  refill(byId("columns"), (reading.files ?? []).map((file, number) => fileSection(file, number, state)));
  showNetwork(reading, state.references);
}
