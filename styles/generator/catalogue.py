"""The styles of the result layers. Colours are Okabe and Ito's, and no meaning rests on colour alone."""

from model import Condition, Drawn, Label, Marker, Rule, Stroke, Style

DOWN = "#d55e00"
UP = "#0072b2"
GREY = "#777777"
PALE = "#bbbbbb"
BLACK = "#000000"
WHITE = "#ffffff"

MOVED: Condition = ("status", "=", "moved")
SANK = Marker("equilateral_triangle", DOWN, 4.4, angle=180)
ROSE = Marker("equilateral_triangle", UP, 4.4)
STILL = Marker("circle", WHITE, 2.4, GREY)
FRAME = Marker("square", BLACK, 2.6)
MISSING = Rule("Not compared", [("status", "=", "none")], [Marker("cross2", GREY, 2.2, GREY)])


def signed(field: str, unit: str = " mm") -> str:
    size = f'abs("{field}")'
    return (f"if({size} < 0.05, '', if(\"{field}\" < 0, '−', '+')) || format_number({size}, 1) || '{unit}'")


def named(field: str, colour: str = "#555555", bold: bool = False, unit: str = " mm") -> Label:
    return Label(f"\"id\" || '\\n' || {signed(field, unit)}", field, unit, colour, bold)


def arrow(east: str, north: str, colour: str, width: float) -> Drawn:
    scale = "to_real(@exaggeration)"
    tip = f"translate($geometry, {east} * {scale} * ${{x_per_mm}}, {north} * {scale} * ${{y_per_mm}})"
    return Drawn(f"make_line($geometry, {tip})", Stroke(colour, width, arrow=True))


def vertical(name: str, timed: bool = False) -> Style:
    return Style(name, [
        Rule("Sank", [MOVED, ("up_mm", "<", 0)],
             [arrow("0", '"up_mm"', DOWN, 0.9), SANK], named("up_mm", "#9c3f00", True)),
        Rule("Rose", [MOVED, ("up_mm", ">=", 0)], [arrow("0", '"up_mm"', UP, 0.9), ROSE], named("up_mm", UP, True)),
        Rule("No significant movement", [("status", "=", "unmoved")], [STILL], named("up_mm")),
        Rule("Stable, in the frame", [("status", "=", "frame")], [FRAME], named("up_mm")),
        MISSING,
    ], timed)


STYLES = [
    vertical("displacements"),
    Style("vectors", [
        Rule("Down", [MOVED, ("up_mm", "<", 0)], [Stroke(DOWN, 0.9, arrow=True)]),
        Rule("Up", [MOVED, ("up_mm", ">=", 0)], [Stroke(UP, 0.9, arrow=True)]),
        Rule("Not significant", [("status", "<>", "moved")], [Stroke(GREY, 0.3)]),
    ]),
    Style("observations", [
        Rule("Small residual (under 2 sigma)", [("status", "=", "good")], [Stroke(PALE, 0.25)]),
        Rule("Large residual", [("status", "=", "large")], [Stroke("#e69f00", 0.6)]),
        Rule("Blunder", [("status", "=", "blunder")], [Stroke("#cc79a7", 1.2)],
             Label(signed("resid_mm"), "resid_mm", colour="#8e3a68", bold=True)),
        Rule("Unchecked", [("status", "=", "unchecked")], [Stroke(GREY, 0.3, dashed=True)]),
    ]),
    Style("adjusted", [
        Rule(title, [("status", "=", status)], [marker],
             Label("\"id\" || '\\n±' || format_number(\"sd_mm\", 2) || ' mm'", "sd_mm"))
        for title, status, marker in (("In the frame", "frame", FRAME), ("Adjusted", "adjusted", STILL))
    ]),
]
