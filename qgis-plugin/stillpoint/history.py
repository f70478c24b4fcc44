"""What a result's GeoPackage says of one point."""

import sqlite3
from contextlib import closing
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Any, Optional

from . import limits
from .geopackage import columns, rows

AXES = ("east", "north", "up")
POINT_TABLES = ("displacements", "series", "adjusted")
REASONS = {
    "significant": "The displacement is well beyond the errors.",
    "history": "The whole history shows a movement.",
    "within_errors": "The displacement is within the errors.",
    "within_scatter": "The displacement is no more than the scatter of the site's marks.",
    "held": "The frame holds it still, so it was not tested.",
    "marginal": "Errors or chance could have made the change.",
    "scatter": "The marks scatter more than the measurements explain.",
    "rival_frame": "It depends on which group of points stood still.",
    "bent_frame": "The frame itself tilts or bends.",
    "no_frame": "No group of points is shown to have stood still.",
    "blunder": "The answer changes once a blunder is left out.",
    "unchecked": "It hangs on an observation that nothing checks.",
    "wander": "It drifts no more than the marks wander.",
    "season": "It follows the seasons.",
    "returned": "It moved and came back.",
    "scale": "The answer changes if the change of scale is an error, such as the atmosphere's.",
}

Row = dict[str, Any]


@dataclass(frozen=True)
class Step:
    """A displacement in one epoch. The place on the time axis is in days, or counts the epochs if they lack dates."""
    epoch: str
    place: float
    mm: float
    sd_mm: Optional[float]
    model_mm: Optional[float] = None


def places(epochs: list[Row]) -> list[float]:
    try:
        times = [datetime.fromisoformat(row["time"].removesuffix("Z")) for row in epochs]
        return [(time - times[0]).total_seconds() / 86400 for time in times]
    except (KeyError, AttributeError, ValueError):
        return list(range(len(epochs)))


@dataclass(frozen=True)
class History:
    """The records are the point's row of displacements, or else its adjusted rows."""
    name: str
    records: list[Row]
    series: list[Row]
    summary: dict[str, str]

    def epochs(self) -> list[Row]:
        """A comparison of two epochs is a history that starts at zero."""
        if self.series or not self.records or "current" not in self.summary:
            return self.series
        last = self.records[0]
        zero = {name: 0.0 for axis in AXES if last.get(f"{axis}_mm") is not None
                for name in (f"{axis}_mm", f"sd_{axis[0]}_mm")}
        return [{**zero, "epoch": self.summary.get("initial", "")},
                {**last, "epoch": self.summary["current"], "time": None}]

    def curves(self) -> dict[str, list[Step]]:
        epochs = self.epochs()
        curves = {axis: [Step(str(row["epoch"]), place, row[f"{axis}_mm"], row.get(f"sd_{axis[0]}_mm"),
                              row.get(f"model_{axis[0]}"))
                         for row, place in zip(epochs, places(epochs)) if row.get(f"{axis}_mm") is not None]
                  for axis in AXES}
        return {axis: steps for axis, steps in curves.items() if steps}

    def limits_mm(self) -> list[limits.Line]:
        """With several axes, the limits don't apply to any one of them."""
        heights = self.series and self.records and list(self.curves()) == ["up"]
        return limits.lines(self.records[0], self.summary) if heights else []

    def verdict(self) -> str:
        """Empty where nothing was compared, as in a plan or an adjustment."""
        point = self.records[0] if self.records else {}
        if point.get("status") == "none":
            return "not compared"
        if point.get("status") == "station" and "verdict" in point:
            return "free station"
        level = f", at the {point['level']} level" if point.get("level") in ("warning", "alarm") else ""
        return f"{point['verdict']}{level}" if point.get("verdict") else ""

    def sentences(self) -> list[str]:
        if not self.records:
            return ["This result has no such point."]
        point = self.records[0]
        said = [REASONS.get(point["why"], f"Reason: {point['why']}.")] if point.get("why") else []
        for words, value, deviation, unit in [(axis.title(), f"{axis}_mm", f"sd_{axis[0]}_mm", "mm") for axis in AXES] \
                + [("Rate", "rate_mmyr", "sd_rate", "mm a year")]:
            if point.get(value) is not None:
                spread = "" if point.get(deviation) is None else f" ± {point[deviation]:.2f}"
                said.append(f"{words}: {signed(point[value])}{spread} {unit}")
        if point.get("verdict") == "undecided" and point.get("maybe_mm") is not None:
            said.append(f"It may have moved by {abs(point['maybe_mm']):.2f} mm.")
        if point.get("verdict") == "stable" and point.get("mdd_mm"):
            said.append(f"A movement below {point['mdd_mm']:.2f} mm could go unnoticed.")
        if self.curves() and self.summary.get("frame_points"):
            frame = self.summary["frame_points"]
            said.append("Relative to " + (frame if len(frame) < 80 else frame[:80].rpartition(", ")[0] + ", …"))
        elif self.curves() and self.summary.get("frame") == "given":
            said.append("Relative to the datum of the given values")
        return said


def signed(value: float) -> str:
    return f"{value:+.2f}".replace("-", "−") if round(value, 2) else "0.00"


def read(package: Path, name: str) -> Optional[History]:
    """None if the file holds no result. It is read directly, as QGIS's expressions take the ids 7 and 007 as equal."""
    if not package.is_file():
        return None
    with closing(sqlite3.connect(package)) as database:
        if not {"name", "value"} <= set(columns(database, "summary")):
            return None
        summary = dict(database.execute("SELECT name, value FROM summary"))
        found = {table: rows(database, table, "id", name) if {"id", "status"} <= set(columns(database, table)) else []
                 for table in POINT_TABLES}
    return History(name, found["displacements"] or found["adjusted"], found["series"], summary)
