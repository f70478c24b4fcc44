// The map. It is a plane in metres with no base map, so local coordinates work like any others.

import { byId, element, fixed } from "./dom.js";

const KINDS = {
  down: { symbol: "▼", colour: "#d55e00", title: "Moved, down" },
  up: { symbol: "▲", colour: "#0072b2", title: "Moved, up" },
  shifted: { symbol: "◆", colour: "#d55e00", title: "Moved" },
  undecided: { symbol: "★", colour: "#7a5500", title: "Undecided" },
  still: { symbol: "○", colour: "#777777", title: "Stable" },
  frame: { symbol: "■", colour: "#000000", title: "In the frame" },
  station: { symbol: "⊕", colour: "#000000", title: "Free station" },
  none: { symbol: "×", colour: "#777777", title: "Not compared" },
};
const FLAGGED = { blunder: "#cc79a7", removed: "#cc79a7", significant: "#e69f00", large: "#e69f00", undecided: "#7a5500" };
const FLAG_TITLES = { blunder: "Blunder", removed: "Blunder, removed", significant: "Significant", large: "Large residual", undecided: "Undecided" };
const ARMS = { stretched: "#8e3a68", shortened: "#3d8fc0" };
const VERTICAL = "#009e73";
const MOST_LABELLED = 300;

/** Only a comparison has verdicts. Elsewhere a field of that name is the user's own. */
export const verdictOf = (point) => ("t_value" in point ? point.verdict : undefined);

const lineStatus = (line) => ((line.status ?? "significant") === "significant" && line.verdict === "undecided" ? "undecided" : line.status);

function kindOf(point) {
  if (verdictOf(point) === "undecided") return "undecided";
  if (verdictOf(point) === "moved") return typeof point.up_mm !== "number" ? "shifted" : point.up_mm < 0 ? "down" : "up";
  return point.status in KINDS ? point.status : "still";
}

/** An undecided point's label ends in a question mark, after any larger figure that it may have. */
function doubt(point) {
  if (verdictOf(point) !== "undecided") return "";
  const larger = Math.abs(point.maybe_mm) > Math.hypot(point.horiz_mm ?? 0, point.up_mm ?? 0) + 0.1;
  return larger ? ` or ${point.maybe_mm > 0 && !("horiz_mm" in point) ? "+" : ""}${fixed(point.maybe_mm, 1)}?` : "?";
}

function label(point, compared) {
  const value = compared ? point.up_mm : point.mdd_mm ?? point.sd_mm;
  if (compared && "horiz_mm" in point && verdictOf(point) === "stable") return point.id;
  if (typeof value !== "number") return typeof point.horiz_mm === "number" ? `${point.id}: ${fixed(point.horiz_mm, 1)}` : point.id;
  if (compared && "horiz_mm" in point) {
    return [point.id, ...(point.horiz_mm === null ? [] : [fixed(point.horiz_mm, 1)]), (value < 0 ? "↓" : "↑") + fixed(Math.abs(value), 1)].join("\n");
  }
  const vertical = `${compared && value >= 0.05 ? "+" : ""}${fixed(value, compared ? 1 : 2)}`;
  return `${point.id}: ${vertical}`;
}

const key = (kind, symbol, title) => element("span", {}, element("span", { class: `symbol ${kind}` }, symbol), ` ${title}`);

export class SurveyMap {
  /** The points are GeoJSON features; onPick gets the one that is clicked. */
  constructor(points, lineLayers, summary, onPick) {
    const placed = points.filter((point) => point.geometry);
    const [x0, y0] = placed[0].geometry.coordinates;
    this.place = ([x, y]) => L.latLng((y - y0) * summary.metres_per_y, (x - x0) * summary.metres_per_x);
    this.compared = "exaggeration" in summary;
    this.points = placed;
    this.exaggeration = summary.exaggeration ?? this.forEllipses();
    this.map = L.map("map", { crs: L.CRS.Simple, minZoom: -20, maxZoom: 14, zoomSnap: 0.1, preferCanvas: true, attributionControl: false });
    const reach = placed.flatMap((point) => [this.place(point.geometry.coordinates), this.tip(point)]);
    this.map.fitBounds(L.latLngBounds(reach), { padding: [70, 35] });
    L.control.scale({ imperial: false }).addTo(this.map);
    this.flags = new Set();
    this.names = new Map();
    const triangles = lineLayers.flat().filter((feature) => feature.geometry?.type === "Polygon");
    lineLayers.forEach((lines) => this.drawLines(lines.filter((line) => line.geometry?.type === "LineString")));
    const strained = triangles.filter((triangle) => triangle.properties.strained);
    triangles.forEach((triangle) => this.drawTriangle(triangle, summary.cross_mm_per_ppm / 1000));
    this.arrows = L.layerGroup().addTo(this.map);
    this.ring = L.circleMarker([0, 0], { radius: 9, color: "#009e73", fill: false, interactive: false });
    placed.forEach((point) => this.marker(point).addTo(this.map).on("click", () => onPick(point)));
    this.map.on("zoomend", () => {
      this.stretch(this.exaggeration);
      this.thinLabels();
    });
    this.thinLabels();
    const kinds = new Set(placed.map((point) => kindOf(point.properties)));
    byId("legend").replaceChildren(...Object.entries(KINDS).filter(([kind]) => kinds.has(kind)).map(([kind, look]) =>
      key(kind, look.symbol, kind === "still" && !this.compared ? "Point" : look.title)),
    ...[...this.flags].map((status) => key(status, status === "undecided" ? "┅" : "━", FLAG_TITLES[status])),
    ...(placed.some((point) => this.rise(point)) ? [key("vertical", "↕", "Vertical part, with up to the north")] : []),
    ...(strained.length > 0 ? [key("stretched", "↔", "Stretched"), key("shortened", "⇥", "Shortened")] : []),
    "Labels in mm");
  }

  /** Of labels that overlap, that of the largest movement stays. Zooming in brings the others back. */
  thinLabels() {
    const size = (point) => (verdictOf(point) === "stable" ? 0 : Math.hypot(point.horiz_mm ?? 0, point.up_mm ?? 0));
    const taken = [];
    for (const [name] of [...this.names].sort(([, a], [, b]) => size(b) - size(a))) {
      const box = name.getBoundingClientRect();
      const free = taken.every((other) => other.right <= box.left || box.right <= other.left || other.bottom <= box.top + 2 || box.bottom <= other.top + 2);
      name.style.visibility = free ? "" : "hidden";
      if (free) taken.push(box);
    }
  }

  /** An adjustment or a plan has no arrows, so its longest ellipse sets the exaggeration. */
  forEllipses() {
    const longest = this.points.reduce((most, { properties }) => Math.max(most, "sd_a_mm" in properties ? properties.ell_a_mm : 0), 0);
    const site = L.latLngBounds(this.points.map((point) => this.place(point.geometry.coordinates)));
    const span = Math.max(site.getEast() - site.getWest(), site.getNorth() - site.getSouth());
    return longest * span > 0 ? Number(((40 * span) / longest).toPrecision(1)) : undefined;
  }

  /** A strained triangle has a cross, whose arrows point outwards for stretching and inwards for shortening. */
  drawTriangle({ geometry, properties }, metresPerPpm) {
    const ring = geometry.coordinates[0].slice(1).map(this.place);
    const doubted = properties.verdict === "undecided";
    L.polygon(ring, { color: "#b9a27a", weight: 0.6, dashArray: doubted ? "4 4" : null, fill: properties.strained === true,
      fillColor: doubted ? "#f0e442" : "#e69f00", fillOpacity: 0.14, interactive: false }).addTo(this.map);
    const middle = L.latLng(...["lat", "lng"].map((axis) => (ring[0][axis] + ring[1][axis] + ring[2][axis]) / 3));
    for (let quarter = 0; properties.strained && quarter < 4; quarter++) {
      const ppm = quarter % 2 ? properties.e2_ppm : properties.e1_ppm;
      const azimuth = ((properties.e1_az_deg + 90 * quarter) * Math.PI) / 180;
      const end = L.latLng(middle.lat + ppm * metresPerPpm * Math.cos(azimuth), middle.lng + ppm * metresPerPpm * Math.sin(azimuth));
      const shaft = ppm > 0 ? this.arrow(middle, end, 4) : this.arrow(end, middle, 4);
      L.polyline(shaft, { color: ppm > 0 ? ARMS.stretched : ARMS.shortened, weight: 1.2, interactive: false }).addTo(this.map);
    }
  }

  /** The vertical part of a movement in 3D, in metres on the map. */
  rise({ properties }) {
    return "horiz_mm" in properties && verdictOf(properties) === "moved" ? ((properties.up_mm ?? 0) * this.exaggeration) / 1000 : 0;
  }

  drawLines(lines) {
    const routes = new Map();
    for (const line of lines) {
      const path = String(line.geometry.coordinates);
      if (!routes.has(path) || (line.properties.status in FLAGGED && !routes.get(path).properties.blunder)) routes.set(path, line);
    }
    for (const { geometry, properties } of routes.values()) {
      const contour = "up_mm" in properties;
      const status = lineStatus(properties);
      const color = FLAGGED[status] ?? (contour ? "#c9955f" : "#d0d0d0");
      if (status in FLAGGED) this.flags.add(status);
      const route = geometry.coordinates.map(this.place);
      L.polyline(route, { color, weight: properties.blunder ? 4 : 1, dashArray: status === "undecided" ? "4 4" : null, interactive: false }).addTo(this.map);
      if (contour && routes.size <= MOST_LABELLED) {
        const level = String(properties.up_mm).replace("-", "−") + (status === "undecided" ? "?" : "");
        const icon = L.divIcon({ className: "level", html: element("span", {}, level) });
        L.marker(route[route.length >> 1], { icon, interactive: false, keyboard: false, zIndexOffset: -1000 }).addTo(this.map);
      }
    }
  }

  marker({ geometry, properties }) {
    const kind = kindOf(properties);
    const at = this.place(geometry.coordinates);
    if (this.points.length > MOST_LABELLED) {
      return L.circleMarker(at, { color: KINDS[kind].colour, ...(kind === "undecided" ? { radius: 4, weight: 1, fill: false } : { radius: 2 }) });
    }
    const rising = kind === "undecided" && properties.up_mm >= 0.05 ? " rising" : "";
    const name = element("span", { class: "name" }, label(properties, this.compared) + doubt(properties));
    this.names.set(name, properties);
    const html = element("span", { class: `symbol ${kind}${rising}` }, KINDS[kind].symbol, name);
    return L.marker(at, { icon: L.divIcon({ className: "point", iconSize: [14, 14], html }), title: properties.id });
  }

  /** In levelling, up is drawn to the north. */
  tip({ geometry, properties }) {
    const at = this.place(geometry.coordinates);
    const scale = this.compared && properties.status !== "none" ? this.exaggeration / 1000 : 0;
    const [east, north] = "horiz_mm" in properties ? [properties.east_mm, properties.north_mm] : [0, properties.up_mm];
    return scale ? L.latLng(at.lat + scale * north, at.lng + scale * east) : at;
  }

  stretch(exaggeration) {
    this.exaggeration = exaggeration;
    this.arrows.clearLayers();
    for (const point of exaggeration ? this.points : []) {
      const moved = verdictOf(point.properties) === "moved";
      const undecided = verdictOf(point.properties) === "undecided";
      const look = { color: KINDS[kindOf(point.properties)].colour, weight: moved ? 2.5 : 1, interactive: false };
      const at = this.place(point.geometry.coordinates);
      if (moved || undecided || point.properties.ell_a_mm) this.arrows.addLayer(L.polyline(this.arrow(at, this.tip(point)), look));
      if (this.rise(point)) {
        const beside = L.latLng(at.lat, at.lng + 10 / 2 ** this.map.getZoom());
        const shaft = this.arrow(beside, L.latLng(beside.lat + this.rise(point), beside.lng), 6);
        this.arrows.addLayer(L.polyline(shaft, { ...look, color: VERTICAL, weight: 1.5 }));
      }
      if (point.properties.ell_a_mm) this.arrows.addLayer(L.polyline(this.ellipse(point), { ...look, weight: 1, smoothFactor: 0 }));
    }
  }

  arrow(from, to, headPixels = 9) {
    const [dx, dy] = [to.lng - from.lng, to.lat - from.lat];
    const head = Math.min(0.5, headPixels / 2 ** this.map.getZoom() / Math.hypot(dx, dy));
    const barb = (side) => [to.lat - head * (dy + (side * dx) / 2), to.lng - head * (dx - (side * dy) / 2)];
    return [[from, to], [barb(1), to, barb(-1)]];
  }

  ellipse(point) {
    const centre = this.tip(point);
    const azimuth = (point.properties.ell_az_deg * Math.PI) / 180;
    return Array.from({ length: 37 }, (_, step) => {
      const along = (point.properties.ell_a_mm * Math.cos((step * Math.PI) / 18) * this.exaggeration) / 1000;
      const across = (point.properties.ell_b_mm * Math.sin((step * Math.PI) / 18) * this.exaggeration) / 1000;
      return [centre.lat + along * Math.cos(azimuth) - across * Math.sin(azimuth), centre.lng + along * Math.sin(azimuth) + across * Math.cos(azimuth)];
    });
  }

  select(point) {
    this.ring.remove();
    if (point.geometry) {
      this.ring.setLatLng(this.place(point.geometry.coordinates)).addTo(this.map);
      this.map.panInside(this.ring.getLatLng(), { padding: [30, 30] });
    }
  }

  remove() {
    this.map.remove();
  }
}
