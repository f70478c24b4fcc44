// The lines of a result's map: observations, contours, pairs of points and triangles of strain.

import { key, LEVELS } from "./plane.js";

/** Each differs in width or dashes as well as in colour. */
const FLAGS = {
  blunder: { symbol: "▬", title: "Blunder", color: "#cc79a7", weight: 4 },
  removed: { symbol: "╍", title: "Blunder, removed", color: "#cc79a7", weight: 4, dashArray: "6 8" },
  significant: { symbol: "━", title: "Significant change", color: "#e69f00", weight: 1.8 },
  large: { symbol: "━", title: "Large residual", color: "#e69f00", weight: 1.8 },
  undecided: { symbol: "┅", title: "Undecided", color: "#7a5500", weight: 1, dashArray: "4 4" },
  "limit-alarm": { symbol: "▬", title: "Neighbours at the alarm limit", color: LEVELS.alarm.colour, weight: 4 },
  "limit-warning": { symbol: "╍", title: "Neighbours at the warning limit", color: LEVELS.warning.colour, weight: 3, dashArray: "6 6" },
};
const ARMS = { stretched: "#8e3a68", shortened: "#3d8fc0" };
/** Where along a contour its label is tried. */
const FRACTIONS = [0.5, 0.35, 0.65, 0.2, 0.8, 0.42, 0.58, 0.1, 0.9, 0.28, 0.72, 0, 1];

function flagOf(line) {
  if (line.level in LEVELS) return `limit-${line.level}`;
  return (line.status ?? "significant") === "significant" && line.verdict === "undecided" ? "undecided" : line.status;
}

export function arrow(from, to, headMetres) {
  const [dx, dy] = [to.lng - from.lng, to.lat - from.lat];
  const head = Math.min(0.5, headMetres / Math.hypot(dx, dy));
  const barb = (side) => [to.lat - head * (dy + (side * dx) / 2), to.lng - head * (dx - (side * dy) / 2)];
  return [[from, to], [barb(1), to, barb(-1)]];
}

/** A strained triangle has a cross, whose arrows point outwards for stretching and inwards for shortening. */
function triangle(ring, properties, metresPerPpm, headMetres) {
  const doubted = properties.verdict === "undecided";
  const shapes = [L.polygon(ring, { color: "#b9a27a", weight: 0.6, dashArray: doubted ? "4 4" : null, fill: properties.strained === true,
    fillColor: doubted ? "#f0e442" : "#e69f00", fillOpacity: 0.14, interactive: false })];
  const middle = L.latLng(...["lat", "lng"].map((axis) => (ring[0][axis] + ring[1][axis] + ring[2][axis]) / 3));
  for (let quarter = 0; properties.strained && quarter < 4; quarter++) {
    const ppm = quarter % 2 ? properties.e2_ppm : properties.e1_ppm;
    const azimuth = ((properties.e1_az_deg + 90 * quarter) * Math.PI) / 180;
    const end = L.latLng(middle.lat + ppm * metresPerPpm * Math.cos(azimuth), middle.lng + ppm * metresPerPpm * Math.sin(azimuth));
    const shaft = ppm > 0 ? arrow(middle, end, headMetres) : arrow(end, middle, headMetres);
    shapes.push(L.polyline(shaft, { color: ppm > 0 ? ARMS.stretched : ARMS.shortened, weight: 1.2, interactive: false }));
  }
  return shapes;
}

/** Of the lines on one route, the one that has most to say. */
function distinct(lines) {
  const routes = new Map();
  for (const line of lines) {
    const path = String(line.geometry.coordinates);
    if (!routes.has(path) || (line.properties.status in FLAGS && !routes.get(path).properties.blunder)) routes.set(path, line);
  }
  return [...routes.values()];
}

function along(route, fraction) {
  const position = fraction * (route.length - 1);
  const [from, to] = [route[Math.floor(position)], route[Math.ceil(position)]];
  return L.latLng(from.lat + (position % 1) * (to.lat - from.lat), from.lng + (position % 1) * (to.lng - from.lng));
}

/** Gives a layer to add to the map, the contours' labels, and the keys for the legend. */
export function drawLines(layers, plane, place, summary) {
  const layer = L.layerGroup();
  const labels = [];
  const flags = new Set();
  const ofType = (features, type) => features.filter((feature) => feature.geometry?.type === type);
  const lines = layers.flatMap((features) => distinct(ofType(features, "LineString")));
  const stands = ({ properties }) => (flagOf(properties) in FLAGS ? 2 : Number("up_mm" in properties));
  for (const { geometry, properties } of lines.sort((a, b) => stands(a) - stands(b))) {
    const contour = "up_mm" in properties;
    const flag = flagOf(properties);
    const route = geometry.coordinates.map(place);
    const { color, weight, dashArray } = FLAGS[flag] ?? { color: contour ? "#c9955f" : "#dadada", weight: 1 };
    if (flag in FLAGS) flags.add(flag);
    layer.addLayer(L.polyline(route, { color, weight, dashArray, smoothFactor: 0.3, interactive: false }));
    if (contour) {
      const text = (properties.up_mm > 0 ? "+" : "") + String(properties.up_mm).replace("-", "−") + (flag === "undecided" ? "?" : "");
      labels.push({ text, along: FRACTIONS.map((fraction) => along(route, fraction)) });
    }
  }
  const triangles = ofType(layers.flat(), "Polygon");
  triangles.flatMap(({ geometry, properties }) => triangle(geometry.coordinates[0].slice(1).map(place), properties, summary.cross_mm_per_ppm / 1000, 4 * plane.metresPerPixel))
    .forEach((shape) => layer.addLayer(shape));
  const keys = [
    ...(labels.length > 0 ? [key("contour", "∿", "Equal change of height")] : []),
    ...[...flags].map((flag) => key(`line ${flag}`, FLAGS[flag].symbol, FLAGS[flag].title)),
    ...(triangles.some(({ properties }) => properties.strained) ? [key("stretched", "↔", "Stretched"), key("shortened", "⇥", "Shortened")] : []),
  ];
  return { layer, labels, keys };
}
