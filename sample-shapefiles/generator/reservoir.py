"""A simulated embankment dam that is levelled each month for three years, with its reservoir's level."""

import math
from datetime import date, timedelta
from random import Random

from layers import ROOT, Row, write, write_table
from sites import levelled, placed, point, routes

FIRST = date(2023, 11, 15)
DAYS = [date(2023 + (10 + k) // 12, (10 + k) % 12 + 1, 15) for k in range(37)]
QUAKE = date(2025, 3, 2)
RESET = date(2025, 9, 20)


def level_m(day: date) -> float:
    """The reservoir is drawn down and refilled on a plan of its own, not with the seasons."""
    years = (day - FIRST).days / 365.25
    return 412 + 4.5 * math.sin(2 * math.pi * years / 0.71) + 2 * math.sin(2 * math.pi * years / 0.29 + 1)


def up_mm(mark: Row, day: date) -> float:
    """The higher the fill under a mark, the more it breathes, yields to the water and settles."""
    if mark["role"] == "reference":
        return 0
    fill = math.cos(float(mark["x"]) / 95) * (1 if mark["id"].startswith("C") else 0.5)
    years = (day - FIRST).days / 365.25
    season = 2 * math.cos(2 * math.pi * (day - date(2024, 8, 15)).days / 365.25)
    sinking = 2.6 * max(0, years - 1) ** 2 if mark["id"] == "C5" else 0
    step = -3 if mark["id"] in ("C2", "B2") and day >= QUAKE else 0
    new_mark = 14 if mark["id"] == "C4" and day >= RESET else 0
    return fill * (season - 0.2 * (level_m(day) - 412) - 1.2 * years) - sinking + step + new_mark


def write_all() -> None:
    random = Random(7)
    points = [point(f"C{k + 4}", 36 * k, 20 - 1.5 * k * k, 420 + random.uniform(0, 0.1)) for k in range(-3, 4)]
    points += [point(f"B{k + 4}", 36 * k, -22 - 1.5 * k * k, 404 + random.uniform(0, 0.1)) for k in range(-2, 3)]
    points += [point(f"R{k + 1}", x, y, height) for k, (x, y, height) in enumerate(
        [(-150, 12, 423.1), (-128, -44, 409.6), (150, 12, 424.4), (128, -44, 408.2)])]
    lines = routes("R1 C1 C2 C3 C4 C5 C6 C7 R3 R4 B6 B5 B4 B3 B2 R2 R1", "C2 B2", "C4 B4", "C6 B6")
    epochs = [levelled(random, points, lines, str(day), lambda mark: up_mm(mark, day)) for day in DAYS]
    for row in points:
        row["warn_down"], row["alarm_down"] = {"C": (10, 14), "B": (7, 10), "R": (2, 4)}[row["id"][0]]
    folder = ROOT / "reservoir"
    write("reservoir", 25833, placed(points, 371_200, 5_602_700),
          [{**row, "level_m": round(level_m(day), 2)} for day, rows in zip(DAYS, epochs) for row in rows])
    write_table(folder / "first.csv", epochs[0])
    write_table(folder / "three-years.csv", [row for rows in epochs[1:-1] for row in rows])
    write_table(folder / "latest.csv", epochs[-1])
    every_day = [FIRST + timedelta(days=k) for k in range((DAYS[-1] - FIRST).days + 1)]
    write_table(folder / "levels.csv", [{"date": str(day), "level_m": round(level_m(day), 2)} for day in every_day])
