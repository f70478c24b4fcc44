// The map of a result: symbols, arrows, ellipses and labels. Its lines and triangles are in lines.js.

import { byId, fixed, signed } from "./dom.js";
import { arrow, drawLines } from "./lines.js";
import { inRows, key, KINDS, LEVELS, Plane } from "./plane.js";
import { byImportance, kindOf, levelOf, sizeOf, verdictOf } from "./standing.js";

const VERTICAL = "#009e73";
const MOST_DATES = 3;
const MOST_ARROWS = 300;

/** An undecided point's label ends in a question mark, after any larger figure that it may have. */
function doubt(point) {
  if (verdictOf(point) !== "undecided") return "";
  const larger = Math.abs(point.maybe_mm) > sizeOf(point) + 0.1;
  return larger ? `\nor ${point.maybe_mm > 0 && !("horiz_mm" in point) ? "+" : ""}${fixed(point.maybe_mm, 1)}?` : "?";
}

function label(point, compared) {
  const value = compared ? point.up_mm : point.mdd_mm ?? point.sd_mm;
  if (compared && "horiz_mm" in point && verdictOf(point) === "stable") return point.id;
  if (typeof value !== "number") return typeof point.horiz_mm === "number" ? `${point.id}: ${fixed(point.horiz_mm, 1)}` : point.id;
  if (compared && "horiz_mm" in point) {
    return [point.id, ...(point.horiz_mm === null ? [] : [fixed(point.horiz_mm, 1)]), (value < 0 ? "↓" : "↑") + fixed(Math.abs(value), 1)].join("\n");
  }
  return `${point.id}: ${compared ? signed(value, 1) : fixed(value, 2)}`;
}

/** The next limit that the forecast takes a point to, as [level, day]. */
function nextLimit(point, level) {
  return level === "alarm" ? undefined : [["warning", level ? null : point.warn_date], ["alarm", point.alarm_date]].find(([, day]) => day);
}

export class SurveyMap {
  /** The points are GeoJSON features; onPick gets the id of the one that is clicked. */
  constructor(points, lineLayers, summary, words, onPick) {
    Object.assign(this, { words, onPick });
    const placed = points.filter((point) => point.geometry);
    this.sketch = placed.length === 0;
    this.unplaced = this.sketch ? 0 : points.length - placed.length;
    const [x0, y0] = placed[0]?.geometry.coordinates ?? [0, 0];
    const place = ([x, y]) => (this.sketch ? L.latLng(y, x) : L.latLng((y - y0) * summary.metres_per_y, (x - x0) * summary.metres_per_x));
    const coordinates = this.sketch ? inRows(points.length) : placed.map((point) => point.geometry.coordinates);
    this.places = new Map((this.sketch ? points : placed).map((point, k) => [point.properties.id, place(coordinates[k])]));
    this.points = points.map((point) => point.properties).filter(({ id }) => this.places.has(id));
    this.compared = "points_surely_moved" in summary;
    const largest = this.points.reduce((most, point) => Math.max(most, sizeOf(point)), 1);
    this.exaggeration = this.sketch ? 7000 / largest : summary.exaggeration ?? this.forEllipses();
    if (!this.sketch && !summary.command?.includes("--exaggeration")) this.shortenArrows();
    this.plane = new Plane("map", this.points.flatMap((point) => [this.places.get(point.id), this.tip(point)]), !this.sketch);
    this.map = this.plane.map;
    this.lines = drawLines(this.sketch ? [] : lineLayers, this.plane, place, summary);
    this.arrows = L.layerGroup();
    this.ring = L.circleMarker([0, 0], { weight: 2, color: VERTICAL, fill: false, interactive: false });
    this.map.on("moveend", () => this.drawArrows());
    this.arrows.addTo(this.map);
    this.show(points, true);
  }

  /** The lines belong to the last epoch, and are left out at an earlier one. */
  show(points, withLines) {
    this.points = points.map((point) => point.properties).filter(({ id }) => this.places.has(id)).sort(byImportance(this.words));
    this.withLines = withLines;
    if (withLines) this.lines.layer.addTo(this.map);
    else this.lines.layer.remove();
    const marks = this.points.map((point) =>
      ({ id: point.id, at: this.places.get(point.id), kind: kindOf(point), level: levelOf(point, this.words), onClick: () => this.onPick(point.id) }));
    this.plane.show(marks.reverse());
    this.stretch(this.exaggeration);
    const present = (looks, field) => Object.entries(looks).filter(([name]) => marks.some((mark) => mark[field] === name));
    byId("legend").replaceChildren(
      ...present(KINDS, "kind").map(([kind, look]) => key(kind, look.symbol, kind === "still" && !this.compared ? "Point" : look.title)),
      ...present(LEVELS, "level").map(([level, look]) => key(level, "", look.title)),
      ...(withLines ? this.lines.keys : []),
      ...(this.points.some((point) => this.rise(point)) ? [key("vertical", "↕", "Vertical part, with up to the north")] : []),
      this.caption());
  }

  caption() {
    const [first = {}] = this.points;
    const figure = "horiz_mm" in first ? "the horizontal movement in mm, and ↓ or ↑ the vertical"
      : this.compared ? "mm; minus is down" : `the ${"mdd_mm" in first ? "smallest detectable movement" : "standard deviation"} in mm`;
    return [
      this.compared || "mdd_mm" in first || "sd_mm" in first ? `Labels give ${figure}.` : "",
      this.points.some((point) => point.warn_date || point.alarm_date) ? "The months are the soonest in which the forecast reaches a limit." : "",
      this.places.size > MOST_ARROWS ? "Zoom in for arrows and more labels." : "",
      this.sketch ? "The files give no positions, so the points stand in rows. For a map, add a file with each point's name, x and y." : "",
      this.unplaced > 0 ? `Not drawn, for lack of a position: ${this.unplaced}.` : "",
    ].join(" ");
  }

  /** An adjustment or a plan has no arrows, so its longest ellipse sets the exaggeration. */
  forEllipses() {
    const longest = this.points.reduce((most, point) => Math.max(most, "sd_a_mm" in point ? point.ell_a_mm : 0), 0);
    const site = L.latLngBounds([...this.places.values()]);
    const span = Math.max(site.getEast() - site.getWest(), site.getNorth() - site.getSouth());
    return longest * span > 0 ? Number(((40 * span) / longest).toPrecision(1)) : undefined;
  }

  /** An arrow that runs over a neighbour would be read as the neighbour's. Some can't be helped, so the arrows keep a quarter at least. */
  shortenArrows() {
    const site = L.latLngBounds([...this.places.values()]);
    const near = 0.015 * Math.max(site.getEast() - site.getWest(), site.getNorth() - site.getSouth());
    const flat = ({ lat, lng }) => L.point(lng, lat);
    const places = [...this.places.values()].map(flat);
    const overruns = (point) => {
      const [from, to] = [this.places.get(point.id), this.tip(point)].map(flat);
      return places.some((other) => other.distanceTo(from) > 2 * near && L.LineUtil.pointToSegmentDistance(other, from, to) < near);
    };
    const given = this.exaggeration;
    for (const share of this.compared && places.length <= MOST_ARROWS ? [1, 0.6, 0.4, 0.25] : []) {
      this.exaggeration = Number((given * share).toPrecision(2));
      if (!this.points.some((point) => verdictOf(point) === "moved" && overruns(point))) return;
    }
    this.exaggeration = given;
  }

  /** The vertical part of a movement in 3D, in metres on the map. */
  rise(point) {
    return "horiz_mm" in point && verdictOf(point) === "moved" ? ((point.up_mm ?? 0) * this.exaggeration) / 1000 : 0;
  }

  /** In levelling, up is drawn to the north. */
  tip(point) {
    const at = this.places.get(point.id);
    const scale = this.compared && point.status !== "none" ? this.exaggeration / 1000 : 0;
    const [east, north] = "horiz_mm" in point ? [point.east_mm, point.north_mm] : [0, point.up_mm];
    return scale ? L.latLng(at.lat + scale * north, at.lng + scale * east) : at;
  }

  stretch(exaggeration) {
    this.exaggeration = exaggeration;
    this.drawArrows();
    const soonest = new Map(this.points.map((point) => [point, nextLimit(point, levelOf(point, this.words))]).filter(([, next]) => next)
      .sort(([, a], [, b]) => a[1].localeCompare(b[1])).slice(0, MOST_DATES).map(([point, [level, day]]) => [point, [`${level} in`, day.slice(0, 7)]]));
    this.plane.labels.show(this.points.map((point) => {
      const level = levelOf(point, this.words);
      const at = this.places.get(point.id);
      const bold = Boolean(level) || ["moved", "undecided"].includes(verdictOf(point));
      const tip = bold ? this.tip(point) : at;
      const text = [label(point, this.compared) + doubt(point), ...(level ? [level.toUpperCase()] : []), ...(soonest.get(point) ?? [])].join("\n");
      return { text, at, tip, bold, below: tip.lat > at.lat, radius: level ? 11 : 6 };
    }), this.withLines ? this.lines.labels : []);
  }

  /** A crowd of arrows would hide the points, so they wait until few are in view. */
  drawArrows() {
    this.arrows.clearLayers();
    const view = this.map.getBounds();
    const seen = this.points.length > MOST_ARROWS ? this.points.filter(({ id }) => view.contains(this.places.get(id))) : this.points;
    const pixel = this.plane.metresPerPixel;
    for (const point of this.exaggeration && seen.length <= MOST_ARROWS ? seen : []) {
      const moved = verdictOf(point) === "moved";
      const look = { color: KINDS[kindOf(point)].colour, weight: moved ? 2.5 : 1, interactive: false };
      const at = this.places.get(point.id);
      if (moved || verdictOf(point) === "undecided" || point.ell_a_mm) this.arrows.addLayer(L.polyline(arrow(at, this.tip(point), 9 * pixel), look));
      if (this.rise(point)) {
        const beside = L.latLng(at.lat, at.lng + 10 * pixel);
        const shaft = arrow(beside, L.latLng(beside.lat + this.rise(point), beside.lng), 6 * pixel);
        this.arrows.addLayer(L.polyline(shaft, { ...look, color: VERTICAL, weight: 1.5 }));
      }
      if (point.ell_a_mm) this.arrows.addLayer(L.polyline(this.ellipse(point), { ...look, weight: 1, smoothFactor: 0 }));
    }
  }

  ellipse(point) {
    const centre = this.tip(point);
    const azimuth = (point.ell_az_deg * Math.PI) / 180;
    return Array.from({ length: 37 }, (_, step) => {
      const along = (point.ell_a_mm * Math.cos((step * Math.PI) / 18) * this.exaggeration) / 1000;
      const across = (point.ell_b_mm * Math.sin((step * Math.PI) / 18) * this.exaggeration) / 1000;
      return [centre.lat + along * Math.cos(azimuth) - across * Math.sin(azimuth), centre.lng + along * Math.sin(azimuth) + across * Math.cos(azimuth)];
    });
  }

  select(id, pan) {
    this.ring.remove();
    if (!this.places.has(id)) return;
    const atLimit = this.points.some((point) => point.id === id && levelOf(point, this.words));
    this.ring.setRadius(atLimit ? 13 : 8).setLatLng(this.places.get(id)).addTo(this.map);
    if (pan) this.map.panInside(this.ring.getLatLng(), { padding: [30, 30], animate: false });
  }

  remove() {
    this.plane.remove();
  }
}
