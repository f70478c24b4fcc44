// The reference points, which are picked from a list or on a map.

import { counted, element } from "./dom.js";

const MOST_LISTED = 100;
const MOST_NAMED = 5;

/** Those that the user has picked, or else those that the files name. A change is announced as "change". */
export class References extends EventTarget {
  constructor(marks, text, onChange) {
    super();
    this.marks = marks;
    this.onChange = onChange;
    this.inFiles = marks.filter((mark) => ["reference", "fixed"].includes(mark.role)).map((mark) => mark.id);
    this.ids = new Set(text ? text.split(",").map((id) => id.trim()) : this.inFiles);
  }

  /** The option can't say "none", so without the last one those of the files hold again. */
  toggle(id) {
    if (!this.ids.delete(id)) this.ids.add(id);
    if (this.ids.size === 0) this.ids = new Set(this.inFiles);
    const asInFiles = this.ids.size === this.inFiles.length && this.inFiles.every((other) => this.ids.has(other));
    this.dispatchEvent(new Event("change"));
    this.onChange(asInFiles ? "" : [...this.ids].join(","));
  }

  toString() {
    return this.ids.size > MOST_NAMED ? counted(this.ids.size, "point") : [...this.ids].join(", ") || "None chosen";
  }
}

export function referencePicker(attributes, references) {
  const summary = element("summary", { ...attributes, "aria-labelledby": `label-reference ${attributes.id}` });
  const filter = element("input", { type: "search", placeholder: "Find a point", "aria-label": "Find a reference point" });
  const list = element("div", { class: "ticks" });
  const update = () => {
    summary.textContent = String(references);
    list.querySelectorAll("input").forEach((box) => (box.checked = references.ids.has(box.value)));
  };
  const fill = () => {
    const found = references.marks.map((mark) => mark.id).filter((id) => id.toLowerCase().includes(filter.value.toLowerCase()));
    if (found.length > MOST_LISTED) found.sort((a, b) => references.ids.has(b) - references.ids.has(a));
    list.replaceChildren(...found.slice(0, MOST_LISTED).map((id) => element("label", {}, element("input", { type: "checkbox", value: id }), id)),
      found.length > MOST_LISTED ? `and ${found.length - MOST_LISTED} more` : "");
    update();
  };
  filter.addEventListener("input", fill);
  filter.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
  list.addEventListener("change", (event) => references.toggle(event.target.value));
  references.addEventListener("change", update);
  fill();
  return element("details", { id: "references" }, summary, ...(references.marks.length > 24 ? [filter] : []), list);
}
