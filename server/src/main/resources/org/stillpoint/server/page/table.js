// The table of the points. A heading sorts it, and the arrow keys walk its rows.

import { button, byId, element, folded, refill } from "./dom.js";
import { byImportance, levelOf, verdictOf } from "./standing.js";

const MOST_ROWS = 500;
const FIRST = ["id", "verdict", "level", "up_mm", "horiz_mm", "east_mm", "north_mm", "maybe_mm", "why", "rate_mmyr", "speed_mmyr", "used_pct", "warn_date", "alarm_date", "mdd_mm"];
/** The verdict says these better. */
const REPEATED = ["status", "moved"];

/** A row's fields with the answer first, and with the statistics only if they are asked for. */
export function fieldsOf(row, words) {
  const fields = Object.keys(row);
  const first = FIRST.filter((field) => fields.includes(field) && !words.own.has(field));
  const special = (field) => words.entry(field)?.statistic || (verdictOf(row) !== undefined && REPEATED.includes(field));
  return [...first, ...fields.filter((field) => !first.includes(field))].filter((field) => byId("statistics").checked || !special(field));
}

export class PointTable {
  constructor(words, onPick) {
    Object.assign(this, { words, onPick });
  }

  /** The epoch is given where the rows are not the result's own. */
  show(rows, epoch) {
    this.all = [...rows].sort(byImportance(this.words));
    this.epoch = epoch;
    this.draw();
  }

  /** A comparison has dozens of fields, so its table keeps to the answer. The details have them all. */
  fields() {
    const [first = {}] = this.all;
    const brief = verdictOf(first) !== undefined && !byId("statistics").checked;
    return fieldsOf(first, this.words).filter((field) => (!brief || (FIRST.includes(field) && !this.words.own.has(field))) && this.all.some((row) => row[field] !== null));
  }

  sorted() {
    const field = this.sortedBy;
    const text = new Intl.Collator("en", { numeric: true });
    const wanted = byId("find").value.trim().toLowerCase();
    const rows = this.all.filter((row) => String(row.id).toLowerCase().includes(wanted));
    return !field ? rows : rows.sort(({ [field]: a = null }, { [field]: b = null }) =>
      (a === null) - (b === null) || this.direction * (typeof a === "number" ? a - b : text.compare(a, b)));
  }

  heading(field) {
    const sort = () => {
      this.direction = this.sortedBy === field ? -this.direction : 1;
      this.sortedBy = field;
      this.draw();
    };
    const order = this.direction > 0 ? "ascending" : "descending";
    return element("th", { scope: "col", "aria-sort": this.sortedBy === field ? order : undefined, class: this.alignment(field) },
      button(this.words.title(field), sort, { id: `sort-${field}`, title: this.words.help(field) }));
  }

  alignment(field) {
    return this.all.some((row) => typeof row[field] === "number") ? "number" : "text";
  }

  row(point, fields, alignments) {
    const level = levelOf(point, this.words);
    const row = element("tr", { tabindex: -1, class: verdictOf(point) }, ...fields.map((field, k) =>
      element("td", { class: field === "level" && level ? `at-${level}` : alignments[k] }, this.words.spelt(field, point))));
    row.addEventListener("focus", () => this.onPick(point));
    row.addEventListener("keydown", (event) => {
      const next = { ArrowDown: row.nextSibling, ArrowUp: row.previousSibling, Home: row.parentNode.firstChild, End: row.parentNode.lastChild }[event.key];
      if (next) event.preventDefault();
      next?.focus();
    });
    return row;
  }

  draw() {
    const fields = this.fields();
    const alignments = fields.map((field) => this.alignment(field));
    const rows = this.sorted();
    this.rows = new Map(rows.slice(0, MOST_ROWS).map((point) => [point, this.row(point, fields, alignments)]));
    const notes = [
      this.epoch ? `As of ${this.epoch}.` : "",
      fields.includes("up_mm") ? "A settlement is negative and marked ↓; a heave is positive and marked ↑." : "",
      rows.length > MOST_ROWS ? `These are the first ${MOST_ROWS} of ${rows.length} rows. Sort or search for others.` : "",
    ];
    const scrolled = byId("rows")?.scrollLeft ?? 0;
    refill(byId("table"), [
      element("p", { class: "help" }, notes.join(" ")),
      element("div", { id: "rows" }, element("table", {},
        element("thead", {}, element("tr", {}, ...fields.map((field) => this.heading(field)))), element("tbody", {}, ...this.rows.values()))),
      folded("What the columns mean", [element("dl", {}, ...fields.flatMap((field) =>
        [element("dt", {}, this.words.title(field)), element("dd", {}, this.words.help(field))]))], { id: "meanings" }),
    ]);
    byId("rows").scrollLeft = scrolled;
    this.select(this.selected);
  }

  /** Of all rows, only one is a stop of the Tab key. */
  select(point) {
    this.selected = point;
    this.stop?.removeAttribute("aria-current");
    this.stop?.setAttribute("tabindex", -1);
    this.stop = this.rows.get(point) ?? this.rows.values().next().value;
    this.stop?.setAttribute("tabindex", 0);
    this.rows.get(point)?.setAttribute("aria-current", "true");
  }
}
