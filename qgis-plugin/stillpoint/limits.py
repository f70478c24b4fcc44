"""The heights at which one point reaches its limits."""

import re
from typing import Any

LEVELS = {"warn": "warning", "alarm": "alarm"}
SIDES = {"down": -1, "up": 1}
KNOWN = re.compile(r"(warn|alarm)_(mm|mmyr|dist|date|from|to|(down|up|diff|hor|horiz)(_mm)?)|limit_(name|val)")

Line = tuple[str, float]


def stated(source: dict[str, Any], level: str, side: str) -> float:
    """Zero for no limit."""
    names = [f"{level}_{side}", f"{level}_{side}_mm"]
    return next((abs(float(source[name])) for name in names if source.get(name) not in (None, "")), 0)


def towards(point: dict[str, Any], options: dict[str, str], level: str, side: str) -> float:
    """A limit on the direction replaces the general one, but an option never widens a point's own."""
    own, own_general = stated(point, level, side), stated(point, level, "mm")
    special = own or stated(options, level, side)
    if special and own_general and not own:
        return min(special, own_general)
    return special or own_general or stated(options, level, "mm")


def governing(point: dict[str, Any]) -> list[Line]:
    """The one limit that the result itself names, on the side to which the point went."""
    if point.get("reason") not in ("size", *SIDES) or not point.get("limit_val"):
        return []
    side = SIDES.get(point["reason"], 1 if (point.get("up_mm") or 0) > 0 else -1)
    return [(LEVELS[point["limit_name"].split("_")[0]], side * point["limit_val"])]


def lines(point: dict[str, Any], summary: dict[str, str]) -> list[Line]:
    """Each level with its signed height in mm. Only the server can read limits under other names or in other units."""
    unknown = any(re.search("warn|alarm|alert|limit", name, re.I) and not KNOWN.fullmatch(name) for name in point)
    if unknown or "--fields" in summary.get("command", ""):
        return governing(point)
    try:
        found = [(word, sign * size) for level, word in LEVELS.items() for side, sign in SIDES.items()
                 if (size := towards(point, summary, level, side))]
    except ValueError:
        return governing(point)
    return found if set(governing(point)) <= set(found) else governing(point)
