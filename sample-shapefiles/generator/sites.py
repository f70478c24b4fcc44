"""Simulated sites: where the points are, how they truly move, and what a surveyor would measure."""

import math
from collections.abc import Callable
from random import Random

from layers import Row

Site = tuple[list[Row], list[Row]]


def point(name: str, x: float, y: float, height: float, **more: object) -> Row:
    role = "reference" if name.startswith("R") else "object"
    return {"id": name, "x": x, "y": y, "role": role, "height_m": round(height, 4), **more}


def placed(points: list[Row], east: float, north: float) -> list[Row]:
    return [{**row, "x": row["x"] + east, "y": row["y"] + north} for row in points]


def routes(*runs: str) -> list[tuple[str, str]]:
    return [pair for run in runs for pair in zip(run.split(), run.split()[1:])]


def levelled(random: Random, points: list[Row], lines: list[tuple[str, str]], epoch: str,
             up_mm: Callable[[Row], float]) -> list[Row]:
    """One epoch of precise levelling, at 0.12 mm for each set-up of up to 30 m."""
    by_id = {row["id"]: row for row in points}
    rows = []
    for start, end in lines:
        a, b = by_id[start], by_id[end]
        length = 1.1 * math.hypot(b["x"] - a["x"], b["y"] - a["y"])
        setups = math.ceil(length / 30)
        sigma = round(0.12 * math.sqrt(setups), 3)
        dh = b["height_m"] - a["height_m"] + (up_mm(b) - up_mm(a) + random.gauss(0, sigma)) / 1000
        rows.append({"from_id": start, "to_id": end, "epoch": epoch, "dh_m": round(dh, 5), "sigma_mm": sigma,
                     "length_m": round(length, 1), "setups": setups})
    return rows


def building() -> Site:
    """A pit is dug south of a building. The near wall sinks, the pit's floor heaves, and mark R4 sinks too."""
    random = Random(1)
    outline = [(0, 0), (16, 0), (32, 0), (48, 0), (64, 0), (64, 16), (64, 32), (48, 32), (32, 32), (16, 32),
               (0, 32), (0, 16)]
    points = [point(f"B{k + 1}", x, y, 112.4 + random.uniform(0, 0.3), mounted="wall bolt")
              for k, (x, y) in enumerate(outline)]
    points += [point(f"P{k + 1}", x, -26, 106.1 + random.uniform(0, 0.2), mounted="pit floor")
               for k, x in enumerate((18, 46))]
    points += [point(f"R{k + 1}", x, y, 112 + random.uniform(0, 1.5), mounted="deep mark")
               for k, (x, y) in enumerate([(-28, 44), (30, 56), (92, 46), (88, -14), (-30, -10)])]

    def up_mm(row: Row) -> float:
        if row["id"].startswith("B"):
            return -9.0 * max(0.0, 1 - row["y"] / 26) * math.exp(-((row["x"] - 36) / 38) ** 2)
        return {"P1": 2.8, "P2": 3.6, "R4": -2.0}.get(row["id"], 0.0)

    lines = routes("B1 B2 B3 B4 B5 B6 B7 B8 B9 B10 B11 B12 B1", "R1 R2 R3 R4 P2 P1 R5 R1", "R1 B11", "R2 B9",
                   "R3 B7", "R4 B5", "R5 B1", "R5 B12", "R3 B6", "P1 B1", "P2 B5")
    observations = (levelled(random, points, lines, "2026-03-10", lambda row: 0)
                    + levelled(random, points, lines, "2026-09-15", up_mm))
    return placed(points, 637_400, 486_900), observations
