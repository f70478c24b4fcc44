// How a point stands: its verdict, its level and how notable it is.

/** Only a comparison has verdicts. Elsewhere a field of that name is the user's own. */
export const verdictOf = (point) => ("t_value" in point ? point.verdict : undefined);

/** The level of the limit that a point has reached, if any. */
export const levelOf = (point, words) => (!words.own.has("level") && ["warning", "alarm"].includes(point.level) ? point.level : undefined);

export const sizeOf = (point) => Math.hypot(point.horiz_mm ?? 0, point.up_mm ?? 0);

export function kindOf(point) {
  if (verdictOf(point) === "undecided") return "undecided";
  if (verdictOf(point) === "moved") return typeof point.up_mm !== "number" || point.horiz_mm > Math.abs(point.up_mm) ? "shifted" : point.up_mm < 0 ? "down" : "up";
  return ["frame", "station", "none"].includes(point.status) ? point.status : "still";
}

/** Orders alarms, warnings, moved and undecided points, each with the largest first. The others keep their order. */
export function byImportance(words) {
  const rank = (point) => ({ alarm: 4, warning: 3 }[levelOf(point, words)] ?? { moved: 2, undecided: 1 }[verdictOf(point)] ?? 0);
  const size = (point) => Math.max(sizeOf(point), Math.abs(point.maybe_mm ?? 0));
  return (a, b) => rank(b) - rank(a) || (rank(a) > 0 ? size(b) - size(a) : 0);
}
