// What the preview and the result share: a plane in metres with no base map, so local coordinates work like any others.

import { element } from "./dom.js";
import { Labels } from "./labels.js";

const MOST_MARKERS = 300;

/** Each kind differs in shape as well as in colour. The outline is [corners, the first one's azimuth, how far in every second one lies]. */
export const KINDS = {
  down: { symbol: "▼", outline: [3, 180], colour: "#d55e00", title: "Moved down" },
  up: { symbol: "▲", outline: [3, 0], colour: "#0072b2", title: "Moved up" },
  shifted: { symbol: "◆", outline: [4, 0], colour: "#d55e00", title: "Moved" },
  undecided: { symbol: "★", outline: [10, 0, 0.45], colour: "#7a5500", title: "Undecided" },
  still: { symbol: "○", outline: [8, 0], hollow: true, colour: "#777777", title: "Stable" },
  frame: { symbol: "■", outline: [4, 45], colour: "#000000", title: "Taken as still" },
  station: { symbol: "⊕", outline: [4, 0], hollow: true, colour: "#000000", title: "Free station" },
  none: { symbol: "×", outline: [8, 45, 0], hollow: true, colour: "#777777", title: "Not compared" },
};
export const LEVELS = {
  alarm: { outline: [4, 45], colour: "#a0185a", fill: "#f6c6dd", title: "At the alarm limit" },
  warning: { outline: [12, 0], colour: "#8a6d00", fill: "#f7ec7a", title: "At the warning limit" },
};

export const key = (kind, symbol, title) => element("span", {}, element("span", { class: `symbol ${kind}`, "aria-hidden": true }, symbol), ` ${title}`);

/** Places for points that have none: rows in reading order, 10 apart. */
export function inRows(count) {
  const columns = count <= 10 ? count : Math.ceil(Math.sqrt(2.5 * count));
  return Array.from({ length: count }, (_, k) => [10 * (k % columns), -10 * Math.floor(k / columns)]);
}

export class Plane {
  /** The places are what must be in view. Only places in metres get a scale bar. */
  constructor(id, places, inMetres) {
    this.map = L.map(id, { crs: L.CRS.Simple, minZoom: -20, maxZoom: inMetres ? 14 : 26, zoomSnap: 0.1, zoomAnimation: false, preferCanvas: true, attributionControl: false });
    const bounds = L.latLngBounds(places);
    const fit = () => this.map.fitBounds(bounds, { padding: [50, 45], animate: false });
    fit();
    if (inMetres) L.control.scale({ imperial: false }).addTo(this.map);
    this.symbols = L.layerGroup().addTo(this.map);
    this.labels = new Labels(this.map);
    this.marks = [];
    this.map.on("zoomend", () => this.marks.length > MOST_MARKERS && this.draw());
    this.watcher = new ResizeObserver(([{ target }]) => {
      if (target.clientWidth === 0 || this.map.getSize().equals([target.clientWidth, target.clientHeight])) return;
      this.map.invalidateSize({ animate: false });
      fit();
    });
    this.watcher.observe(this.map.getContainer());
  }

  get metresPerPixel() {
    return 2 ** -this.map.getZoom();
  }

  /** A mark has id, at, kind, onClick and perhaps a level. */
  show(marks) {
    this.marks = marks;
    this.draw();
  }

  draw() {
    this.symbols.clearLayers();
    if (this.marks.length <= MOST_MARKERS) {
      this.marks.forEach((mark) => this.symbols.addLayer(marker(mark).on("click", mark.onClick)));
      return;
    }
    const site = L.latLngBounds(this.marks.map((mark) => mark.at));
    const spacing = Math.hypot(site.getEast() - site.getWest(), site.getNorth() - site.getSouth()) / Math.sqrt(2 * this.marks.length);
    const pixels = Math.max(2, Math.min(7, (0.35 * spacing) / this.metresPerPixel));
    for (const { at, level } of this.marks.filter((mark) => mark.level)) {
      const look = LEVELS[level];
      this.symbols.addLayer(L.polygon(this.outline(at, look, 1.8 * pixels), { color: look.colour, weight: 0.5, fillColor: look.fill, fillOpacity: 1, interactive: false }));
    }
    for (const { at, kind, onClick } of this.marks) {
      const look = KINDS[kind];
      const size = pixels * ({ still: 0.6, undecided: 1.4, frame: 0.9 }[kind] ?? 1);
      this.symbols.addLayer(L.polygon(this.outline(at, look, size), { color: look.colour, weight: 0.7, fillOpacity: look.hollow ? 0 : 1, smoothFactor: 0 }).on("click", onClick));
    }
  }

  outline(at, { outline: [corners, azimuth, inner = 1] }, pixels) {
    return Array.from({ length: corners }, (_, corner) => {
      const angle = ((azimuth + (360 * corner) / corners) * Math.PI) / 180;
      const radius = pixels * this.metresPerPixel * (corner % 2 ? inner : 1);
      return [at.lat + radius * Math.cos(angle), at.lng + radius * Math.sin(angle)];
    });
  }

  remove() {
    this.watcher.disconnect();
    this.map.remove();
  }
}

/** The keyboard reaches a point through its list or table, not through hundreds of markers. */
function marker({ id, at, kind, level }) {
  const html = element("span", { class: `symbol ${kind} ${level ?? ""}` }, KINDS[kind].symbol);
  return L.marker(at, { icon: L.divIcon({ className: "point", iconSize: [14, 14], html }), title: id, keyboard: false });
}
