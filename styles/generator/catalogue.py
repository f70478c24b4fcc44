"""The styles of the result layers. Colours are Okabe and Ito's, and no meaning rests on colour alone."""

from dataclasses import replace

from model import Arm, Condition, Drawn, Fill, Label, Marker, Oval, Part, Rule, Stroke, Style

DOWN = "#d55e00"
UP = "#0072b2"
GREY = "#777777"
PALE = "#bbbbbb"
BLACK = "#000000"
WHITE = "#ffffff"

DOUBT = "#7a5500"
VERTICAL = "#009e73"

MOVED: Condition = ("verdict", "=", "moved")
UNDECIDED: Condition = ("verdict", "=", "undecided")
STABLE: Condition = ("verdict", "=", "stable")
IN_FRAME: Condition = ("status", "=", "frame")
OUTSIDE_FRAME: Condition = ("status", "<>", "frame")
OPEN = Marker("star", "#f0e442", 4.6, DOUBT)
SANK = Marker("equilateral_triangle", DOWN, 4.4, angle=180)
ROSE = Marker("equilateral_triangle", UP, 4.4)
SHIFTED = Marker("diamond", DOWN, 3.8)
STILL = Marker("circle", WHITE, 2.4, GREY)
FRAME = Marker("square", BLACK, 2.6)
MISSING = Rule("Not compared", [("status", "=", "none")], [Marker("cross2", GREY, 2.2, GREY)])
PRECISION = Oval(14, UP)
STATION = Rule("Free station", [("status", "=", "station")],
               [Marker("circle", WHITE, 3.2, BLACK), Marker("cross", BLACK, 3.2, BLACK)], Label('"id"', ""))


def signed(field: str, unit: str = " mm") -> str:
    size = f'abs("{field}")'
    return (f"if({size} < 0.05, '', if(\"{field}\" < 0, '−', '+')) || format_number({size}, 1) || '{unit}'")


def named(field: str, colour: str = "#555555", bold: bool = False, unit: str = " mm") -> Label:
    return Label(f"\"id\" || '\\n' || {signed(field, unit)}", field, unit, colour, bold)


def questioned(text: str, field: str, own: str | None) -> Label:
    """An undecided point's figure. Given the expression of its own size, also a larger one that it may have."""
    if own is None:
        return Label(f"{text} || '?'", field, " mm?", DOUBT, True)
    size = signed("maybe_mm") if field == "up_mm" else "format_number(\"maybe_mm\", 1) || ' mm'"
    larger = f"if(abs(\"maybe_mm\") > {own} + 0.1, '\\nor ' || {size}, '')"
    return Label(f"{text} || {larger} || '?'", "maybe_mm", " mm?", DOUBT, True)


def arrow(east: str, north: str, colour: str, width: float, offset: float = 0) -> Drawn:
    scale = "to_real(@exaggeration)"
    tip = f"translate($geometry, {east} * {scale} * ${{x_per_mm}}, {north} * {scale} * ${{y_per_mm}})"
    return Drawn(f"make_line($geometry, {tip})", Stroke(colour, width, arrow=True, offset=offset))


def vertical(name: str, timed: bool = False) -> Style:
    return Style(name, [
        Rule("Sank", [MOVED, ("up_mm", "<", 0)],
             [arrow("0", '"up_mm"', DOWN, 0.9), SANK], named("up_mm", "#9c3f00", True)),
        Rule("Rose", [MOVED, ("up_mm", ">=", 0)], [arrow("0", '"up_mm"', UP, 0.9), ROSE], named("up_mm", UP, True)),
        Rule("Undecided", [UNDECIDED], [arrow("0", '"up_mm"', DOUBT, 0.35), OPEN],
             questioned(named("up_mm").expression, "up_mm", None if timed else 'abs("up_mm")')),
        Rule("Stable", [STABLE, OUTSIDE_FRAME], [STILL], named("up_mm")),
        Rule("Stable, in the frame", [STABLE, IN_FRAME], [FRAME], named("up_mm")),
        MISSING,
    ], timed)


def ellipse() -> Drawn:
    """The confidence ellipse, around the tip of the arrow."""
    x, y = "to_real(@exaggeration) * ${x_per_mm}", "to_real(@exaggeration) * ${y_per_mm}"
    shape = 'make_ellipse(make_point(0, 0), "ell_a_mm", "ell_b_mm", "ell_az_deg")'
    tip = f'x($geometry) + "east_mm" * {x}, y($geometry) + "north_mm" * {y}'
    return Drawn(f"boundary(affine_transform({shape}, {tip}, 0, {x}, {y}))", Stroke(GREY, 0.2))


def spatial(name: str, axes: int, ellipses: bool = True, timed: bool = False) -> Style:
    """Arrows in the plane. In 3D the marker and a second arrow show the vertical. A point may lack either part."""
    text = "\"id\" || coalesce('\\n' || format_number(\"horiz_mm\", 1)" + (" || ' mm', '')" if axes == 2 else ", '')")
    if axes == 3:
        # Prisms stand close together, so the label is kept narrow.
        text += " || coalesce(if(\"up_mm\" < 0, '\\n↓', '\\n↑') || format_number(abs(\"up_mm\"), 1), '')"

    def rule(title: str, where: list[Condition], marker: Marker) -> Rule:
        bold = MOVED in where
        shaft = arrow('"east_mm"', '"north_mm"', marker.fill if bold else GREY, 0.7 if bold else 0.2)
        return Rule(title, where, [ellipse(), shaft, marker] if ellipses else [shaft, marker],
                    Label(text, "horiz_mm", colour=BLACK, bold=True) if bold else Label('"id"', "", colour="#555555"))

    # Only the layers with ellipses have maybe_mm, which is a length in space.
    length = 'sqrt(coalesce("horiz_mm", 0) ^ 2 + coalesce("up_mm", 0) ^ 2)' if axes == 3 else '"horiz_mm"'
    doubtful: list[Part] = [arrow('"east_mm"', '"north_mm"', DOUBT, 0.35), OPEN]
    moved = [rule("Moved", [MOVED], SHIFTED)] if axes == 2 else [
        rule("Moved, downwards", [MOVED, ("up_mm", "<", 0)], SANK),
        rule("Moved, upwards", [MOVED, ("up_mm", ">=", 0)], ROSE),
        rule("Moved, height unknown", [MOVED, ("up_mm", "IS", None)], SHIFTED),
        Rule("Green: vertical. Labels in mm", [MOVED], [arrow("0", '"up_mm"', VERTICAL, 0.4, offset=2.6)]),
    ]
    return Style(f"{name}{axes}d", [
        *moved,
        Rule("Undecided", [UNDECIDED], [ellipse(), *doubtful] if ellipses else [*doubtful],
             questioned(text, "horiz_mm", length if ellipses else None)),
        rule("Stable", [STABLE, OUTSIDE_FRAME], STILL),
        rule("Stable, in the frame", [STABLE, IN_FRAME], FRAME),
        STATION,
        MISSING,
    ], timed)


def limited(style: Style) -> Style:
    """A point that has reached a limit stands on a patch, and its label says so."""
    level = " || if(\"level\" = 'alarm', '\\nALARM', if(\"level\" = 'warning', '\\nWarning', ''))"
    return Style(style.name.replace("displacements", "limits"), [
        Rule("At the alarm limit", [("level", "=", "alarm")], [Marker("square", "#f2c4de", 7.5, "#8e3a68")]),
        Rule("At the warning limit", [("level", "=", "warning")], [Marker("circle", "#fbe7b2", 7.5, DOUBT)]),
        Rule("Limit not checked", [("level", "=", "unchecked")], [Marker("diamond", "#e6e6e6", 7.5, GREY)]),
        *(replace(rule, label=replace(rule.label, expression=rule.label.expression + level)) if rule.label else rule
          for rule in style.rules),
    ])


def ratio(colour: str) -> Label:
    return Label("'1:' || round(\"one_in\", -1)", "one_in", "", colour)


def at_limit(colour: str) -> Label:
    """The figure of a pair that has reached its limit, with a question mark unless it surely moved."""
    figure = "if(\"reason\" = 'distortion', '1:' || ceil(\"one_in\"), format_number(abs(\"diff_mm\"), 1) || ' mm')"
    return Label(f"{figure} || if(\"verdict\" = 'moved', '', '?')", "one_in", "", colour, True)


def doubted(label: Label) -> Rule:
    """A line whose significant change may be the work of errors."""
    return Rule("Undecided", [UNDECIDED], [Stroke(DOUBT, 0.3, dashed=True)],
                Label(label.expression + " || '?'", label.field, label.unit + "?", DOUBT))


def triangles() -> Style:
    """Only a significant strain gets its cross, as noise would fill the map with them."""
    significant: Condition = ("status", "=", "significant")
    edge = Stroke(PALE, 0.15)
    return Style("triangles", [
        Rule("Strained", [MOVED], [Fill("#e69f00", 0.14), edge]),
        Rule("Undecided", [UNDECIDED], [Fill("#f0e442", 0.14), Stroke(DOUBT, 0.2, dashed=True)]),
        Rule("Not significant", [("status", "=", "noise")], [edge]),
        Rule("Not tested", [("status", "=", "untested")], [Stroke(PALE, 0.15, dashed=True)]),
        *(Rule(f"{title}, {field[:2]}", [significant, (field, test, 0)],
               [Arm(field, turn, Stroke(colour, 0.3, arrow=True))])
          for title, test, colour in (("Stretched", ">", "#8e3a68"), ("Shortened", "<", "#3d8fc0"))
          for field, turn in (("e1_ppm", 0), ("e2_ppm", 90))),
    ])


SHAFTS = [
    Rule("Undecided", [UNDECIDED], [Stroke(DOUBT, 0.35, arrow=True)]),
    Rule("Stable", [STABLE], [Stroke(GREY, 0.3)]),
]
NOISE = Rule("Not significant", [("status", "=", "noise")], [Stroke(PALE, 0.25)])
RESIDUAL = f"coalesce({signed('resid_mm')}, format_number(attribute('resid_sec'), 1) || '″')"
CURRENT: Condition = ("status", "=", "current")
DETECTABLE = Label("\"id\" || coalesce('\\n' || format_number(\"mdd_mm\", 1) || ' mm', '')", "mdd_mm",
                   obstacle=False)
# A point has a row for each epoch, and among ellipses there is room for one label. The last row is of the last epoch.
LAST_EPOCH = "coalesce(\"epoch\" = attribute(get_feature_by_id(@layer, maximum($id)), 'epoch'), true)"
# Only baselines and sights have sd_x_mm, and they have no height.
ADJUSTED = Label(
    f"if(attribute('ell_a_mm') IS NULL OR {LAST_EPOCH}, \"id\", NULL) || "
    "if(coalesce(\"epoch\", '') = '', '', '\\n' || \"epoch\") || '\\n' || "
    "if(attribute('sd_x_mm') IS NULL AND attribute('sd_z_mm') IS NULL,"
    " format_number(attribute('height_m'), 4) || ' m\\n', '') || "
    "'±' || format_number(\"sd_mm\", 2) || ' mm'", "sd_mm", obstacle=False)

STYLES = [
    vertical("series", timed=True),
    replace(vertical("history", timed=True), timed=False),
    *(spatial("displacements", axes) for axes in (2, 3)),
    *(spatial("series", axes, ellipses=False, timed=True) for axes in (2, 3)),
    *(spatial("history", axes, ellipses=False) for axes in (2, 3)),
    Style("vectors3d", [
        Rule("Moved (horizontal part)", [MOVED], [Stroke(DOWN, 0.7, arrow=True)]),
        *SHAFTS,
    ]),
    Style("contours", [
        Rule(title, [MOVED, ("up_mm", test, 0)], [Stroke(colour, 0.25, dashed=test == ">")],
             Label("replace(to_string(\"up_mm\"), '-', '−')", "up_mm", "", colour))
        for title, test, colour in (("Settlement in mm", "<", "#b8793c"), ("Heave in mm", ">", "#3d8fc0"))
    ] + [doubted(Label("replace(to_string(\"up_mm\"), '-', '−')", "up_mm", ""))]),
    Style("plate", [
        Rule("Now below the plane", [CURRENT, ("shape_mm", "<", 0)], [SANK], named("shape_mm")),
        Rule("Now above the plane", [CURRENT, ("shape_mm", ">=", 0)], [ROSE], named("shape_mm")),
    ]),
    Style("distortion", [
        Rule("1:500 or steeper", [MOVED, ("one_in", "<=", 500)], [Stroke("#cc79a7", 1.4)], ratio("#8e3a68")),
        Rule("Flatter than 1:500", [MOVED, ("one_in", ">", 500)], [Stroke("#e69f00", 0.6)], ratio("#7a5500")),
        doubted(ratio(DOUBT)),
        NOISE,
    ]),
    Style("distortion_limits", [
        Rule("At the alarm limit", [("level", "=", "alarm")], [Stroke("#cc79a7", 1.8)], at_limit(BLACK)),
        Rule("At the warning limit", [("level", "=", "warning")], [Stroke("#e69f00", 1.0)], at_limit(DOUBT)),
        Rule("Within the limits", [("level", "=", "ok")], [Stroke(GREY, 0.3)]),
        Rule("Limit not checked", [("level", "=", "unchecked")], [Stroke(GREY, 0.5, dashed=True)]),
        Rule("No limit", [("level", "IS", None)], [Stroke(PALE, 0.2)]),
    ]),
    Style("strain", [
        Rule(title, [MOVED, ("strain_ppm", test, 0)], [Stroke(colour, 0.5, dashed=test == "<")],
             Label(signed("strain_ppm", " ppm"), "strain_ppm", " ppm", text))
        for title, test, colour, text in (("Stretched", ">", "#e69f00", "#7a5500"), ("Shortened", "<", "#56b4e9", UP))
    ] + [doubted(Label(signed("strain_ppm", " ppm"), "strain_ppm", " ppm")), NOISE]),
    triangles(),
    Style("pairs", [
        Rule("Moved against each other", [MOVED], [Stroke("#e69f00", 0.6)], Label(signed("diff_mm"), "diff_mm")),
        doubted(Label(signed("diff_mm"), "diff_mm")),
        Rule("Chosen pair, no movement", [("status", "=", "noise"), ("kind", "=", "chosen")], [Stroke(GREY, 0.4)]),
    ]),
    Style("loops", [
        Rule("Beyond the tolerance", [("status", "=", "exceeded")], [Stroke("#cc79a7", 0.8, dashed=True)],
             Label(signed("misclos_mm"), "misclos_mm", colour="#8e3a68")),
    ]),
    Style("planned", [
        Rule("Frame point: detectable shift", [("status", "=", "frame")], [PRECISION, FRAME], DETECTABLE),
        Rule("Object point: detectable shift", [("status", "=", "unmoved")], [PRECISION, STILL], DETECTABLE),
        STATION,
        MISSING,
    ]),
    Style("planned_lines", [
        Rule("Well checked (0.3 or more)", [("redund", ">=", 0.3)], [Stroke(PALE, 0.3)]),
        Rule("Weakly checked", [("redund", "<", 0.3), ("redund", ">", 0)], [Stroke("#e69f00", 0.6)]),
        Rule("Unchecked", [("redund", "<=", 0)], [Stroke("#cc79a7", 0.9, dashed=True)]),
    ]),
    vertical("displacements"),
    limited(vertical("displacements")),
    *(limited(spatial("displacements", axes)) for axes in (2, 3)),
    Style("vectors", [
        Rule("Down", [MOVED, ("up_mm", "<", 0)], [Stroke(DOWN, 0.9, arrow=True)]),
        Rule("Up", [MOVED, ("up_mm", ">=", 0)], [Stroke(UP, 0.9, arrow=True)]),
        *SHAFTS,
    ]),
    Style("observations", [
        Rule("Small residual (under 2 sigma)", [("status", "=", "good")], [Stroke("#d4d4d4", 0.15)]),
        Rule("Large residual", [("status", "=", "large")], [Stroke("#e69f00", 0.6)]),
        Rule("Blunder", [("status", "=", "blunder")], [Stroke("#cc79a7", 1.2)],
             Label(RESIDUAL, "resid_mm", colour="#8e3a68", bold=True)),
        Rule("Blunder, removed", [("status", "=", "removed")], [Stroke("#cc79a7", 0.8, dashed=True)]),
        Rule("Unchecked", [("status", "=", "unchecked")], [Stroke(GREY, 0.3, dashed=True)]),
    ]),
    Style("adjusted", [
        Rule(title, [("status", "=", status)], [PRECISION, marker], ADJUSTED)
        for title, status, marker in (("In the frame", "frame", FRAME), ("Adjusted", "adjusted", STILL))
    ] + [STATION]),
]
