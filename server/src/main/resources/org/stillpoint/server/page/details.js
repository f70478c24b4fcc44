// One point's verdict in words, its history and its figures.

import { button, byId, element, refill } from "./dom.js";
import { historyPlots } from "./history.js";
import { levelOf, verdictOf } from "./standing.js";
import { fieldsOf } from "./table.js";
import { valueWords } from "./words.js";

function referenceButton(id, references) {
  const words = references.ids.has(id) ? "Don't use as a reference point" : "Use as a reference point";
  return references.marks.some((mark) => mark.id === id) ? button(words, () => references.toggle(id), { id: "as-reference" }) : "";
}

/** The history holds the rows of all points; it is empty where there are only two epochs. */
export function showDetails(point, { words, history, epochs, epoch, latest, summary, references }) {
  const verdict = verdictOf(point);
  const level = levelOf(point, words);
  const fields = fieldsOf(point, words).filter((field) => field !== "id" && point[field] !== null);
  refill(byId("details"), [
    element("h2", {}, point.id, verdict ? `: ${words.spelt("verdict", point)}` : "", " ", level ? element("span", { class: `at-${level}` }, words.spelt("level", point)) : ""),
    verdict ? element("p", { class: verdict === "undecided" ? "note doubt" : "help" }, valueWords("why", point.why)?.help ?? "") : "",
    ...historyPlots(history.filter((row) => row.id === point.id), { epochs, epoch, words, summary, point: latest.get(point.id).properties }),
    element("dl", {}, ...fields.map((field) =>
      element("div", { title: words.help(field) }, element("dt", {}, words.title(field)), element("dd", {}, words.spelt(field, point))))),
    referenceButton(point.id, references),
  ]);
}
