// Places a map's labels so that none covers another. Zooming in brings back those that found no room.

import { element } from "./dom.js";

const LINE = 12;
const CELL = 48;
const GAP = 8;
const CROWD = 300;
const MOST_IN_CROWD = 6;
const MOST_TRIED = 5000;

/** The boxes that are taken, in a grid. A box is [left, top, right, bottom]. */
class Room {
  cells = new Map();

  *near([left, top, right, bottom]) {
    for (let column = Math.floor(left / CELL); column * CELL <= right; column++) {
      for (let row = Math.floor(top / CELL); row * CELL <= bottom; row++) {
        const key = `${column},${row}`;
        if (!this.cells.has(key)) this.cells.set(key, []);
        yield this.cells.get(key);
      }
    }
  }

  take(box) {
    for (const cell of this.near(box)) cell.push(box);
  }

  free(box) {
    return [...this.near(box)].flat().every((other) => other[2] <= box[0] || box[2] <= other[0] || other[3] <= box[1] || box[3] <= other[1]);
  }
}

export class Labels {
  constructor(map) {
    this.map = map;
    this.pane = map.createPane("labels");
    this.ruler = element("canvas").getContext("2d");
    this.show([], []);
    map.on("moveend", () => this.place());
  }

  /**
   * The most important first. A point's label has text, at, and perhaps bold, below, its symbol's radius and its arrow's tip.
   * A line's label has text, and the places along it.
   */
  show(points, lines) {
    Object.assign(this, { points, lines });
    this.place();
  }

  measure({ text, bold }) {
    this.ruler.font = `${bold ? 700 : 400} 11px system-ui, sans-serif`;
    const rows = text.split("\n");
    return [Math.max(...rows.map((row) => this.ruler.measureText(row).width)) + 4, LINE * rows.length];
  }

  place() {
    const size = this.map.getSize();
    const pixel = (at) => this.map.latLngToContainerPoint(at);
    const inside = ([left, top, right, bottom]) => left >= 0 && top >= 0 && right <= size.x && bottom <= size.y;
    const view = this.map.getBounds();
    const seen = this.points.filter(({ at }) => view.contains(at));
    const crowded = seen.length > CROWD;
    const [room, shafts] = [new Room(), new Room()];
    const frame = this.map.getContainer().getBoundingClientRect();
    this.map.getContainer().querySelectorAll(".leaflet-control").forEach((control) => {
      const box = control.getBoundingClientRect();
      room.take([box.left - frame.left, box.top - frame.top, box.right - frame.left, box.bottom - frame.top]);
    });
    for (const { at, tip = at, radius = 6 } of crowded ? [] : seen) {
      const [from, to] = [pixel(at), pixel(tip)];
      room.take([from.x - radius, from.y - radius, from.x + radius, from.y + radius]);
      const steps = Math.min(100, Math.floor(from.distanceTo(to) / 5));
      for (let step = 1; step <= steps; step++) {
        const { x, y } = from.add(to.subtract(from).multiplyBy(step / steps));
        shafts.take([x - 3, y - 3, x + 3, y + 3]);
      }
    }
    const symbols = crowded ? [] : seen.map(({ at }) => pixel(at));
    const nodes = [];
    const put = (label, kind, [width, height], corners, margin) => {
      const boxes = corners.map(([x, y]) => [x, y, x + width, y + height]).filter((box) => inside(box) && room.free(box));
      const box = boxes.find((free) => shafts.free(free)) ?? (kind === "name" ? boxes[0] : undefined);
      if (!box) return;
      room.take([box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin]);
      const node = element("span", { class: `label ${kind}${label.bold ? " bold" : ""}${crowded ? " backed" : ""}` }, label.text);
      L.DomUtil.setPosition(node, this.map.containerPointToLayerPoint(box.slice(0, 2)));
      nodes.push(node);
    };
    for (const label of seen.slice(0, MOST_TRIED)) {
      if (crowded && (nodes.length >= MOST_IN_CROWD || (!label.bold && nodes.length > 0))) continue;
      const [width, height] = this.measure(label);
      const { x, y } = pixel(label.at);
      const gap = Math.max(GAP, (label.radius ?? 0) + 1);
      const [above, below] = [y - gap - height, y + gap];
      const rows = label.below ? [below, above] : [above, below];
      const nudged = (top) => [0, -5, 5, -10, 10].map((shift) => [x - width / 2 + shift, top]);
      const corners = [...nudged(rows[0]), [x + gap, y - height / 2], [x - gap - width, y - height / 2], ...nudged(rows[1]),
        ...rows.flatMap((top) => [[x + 4, top], [x - 4 - width, top]])];
      // A label that stands nearer to another point would be read as that one's, so such places come last.
      const misleads = ([left, top]) => {
        const middle = L.point(left + width / 2, top + height / 2);
        return symbols.some((other) => other.distanceTo(middle) < middle.distanceTo([x, y]) - 1);
      };
      put(label, "name", [width, height], [...corners.filter((corner) => !misleads(corner)), ...corners.filter(misleads)], crowded ? 14 : 1);
    }
    for (const label of this.lines.slice(0, CROWD)) {
      const [width, height] = this.measure(label);
      put(label, "level", [width, height], label.along.map(pixel).map(({ x, y }) => [x - width / 2, y - height / 2]), crowded ? 8 : 2);
    }
    this.pane.replaceChildren(...nodes);
  }
}
