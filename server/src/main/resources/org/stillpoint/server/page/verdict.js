// The verdict: what moved and relative to what, then alarms, doubts and warnings. The rest is folded.

import { button, counted, element, folded } from "./dom.js";

const MOST_NAMED = 12;
const MOST_WARNINGS = 3;
const AT_FIRST_SIGHT = ["largest_movement", "frame_points", "frame_given", "spread_movement", "tilt", "base_shift", "site_grown", "site_newly_moved"];

function headline({ points, points_surely_moved: moved, points_undecided: undecided, initial, current }) {
  const period = initial && current ? ` between ${initial} and ${current}` : "";
  if (moved === 0) {
    return undecided ? `No point is sure to have moved${period}, but ${undecided} of ${points} may have.` : `None of the ${points} points moved significantly${period}.`;
  }
  return `${moved} of ${counted(points, "point")} moved${period}${undecided ? `, and ${undecided} more may have` : ""}.`;
}

/** onPick gets the id of a point that is clicked. */
export function verdictParts(summary, plain, onPick) {
  let left = summary.findings;
  const take = (wanted) => {
    const taken = left.filter(wanted);
    left = left.filter((finding) => !wanted(finding));
    return taken;
  };
  const coded = (...codes) => take(({ code }) => codes.includes(code));
  const note = (kind, lead) => ({ sentence }) => element("p", { class: kind }, ...(lead ? [element("strong", {}, lead), " "] : []), plain(sentence));
  const compared = left.some(({ code }) => ["points_moved", "none_moved", "points_undecided"].includes(code));
  const first = left.find(({ severity }) => severity === "info");
  const title = compared ? headline(summary) : plain(take((finding) => finding === first)[0]?.sentence ?? summary.reading ?? "");
  const moved = left.find(({ code }) => code === "points_moved")?.points ?? [];
  const alarms = take(({ severity }) => severity === "alarm");
  const main = compared ? coded(...AT_FIRST_SIGHT, ...(moved.length > 0 ? [] : ["detectable"])) : take(({ severity }) => severity === "info");
  const doubts = coded("may_have_moved");
  const warnings = [...coded("warning_level", "distortion_warning", "site_new_warnings", "alarm_forecast"), ...take(({ severity }) => severity === "warning")];
  const [shown, further] = warnings.length > MOST_WARNINGS ? [warnings.slice(0, MOST_WARNINGS - 1), warnings.slice(MOST_WARNINGS - 1)] : [warnings, []];
  const warning = note("note warning", "⚠ Warning");
  return [
    element("h2", {}, title),
    ...alarms.map(note("note alarm", "■ Alarm")),
    moved.length === 0 ? "" : element("p", { class: "moved" }, "Moved, the most first: ",
      ...moved.slice(0, MOST_NAMED).map((id) => button(id, () => onPick(id))), moved.length > MOST_NAMED ? ` and\u00a0${moved.length - MOST_NAMED}\u00a0more` : ""),
    element("p", { class: "main" }, main.map(({ sentence }) => plain(sentence)).join(" ")),
    ...doubts.map(note("note doubt", "★ Undecided")),
    ...shown.map(warning),
    further.length === 0 ? "" : folded(`⚠ ${further.length} more warnings`, further.map(warning)),
    folded("Everything else that was found", [
      ...(summary.reading ? [note("reading")({ sentence: summary.reading })] : []),
      ...left.map((finding) => (finding.severity === "advice" ? note("note advice", "Advice") : note("finding"))(finding)),
    ]),
  ];
}
