"""Writes a style as SLD 1.0, for GeoServer and other map servers."""

from xml.etree.ElementTree import Element, SubElement

from catalogue import DOUBT, MOVED, UNDECIDED
from model import Arm, Condition, Drawn, Fill, Label, Marker, Stroke, Style

PIXELS_PER_MM = 1 / 0.28
TESTS = {
    "=": "EqualTo", "<>": "NotEqualTo", "<": "LessThan", ">": "GreaterThan",
    "<=": "LessThanOrEqualTo", ">=": "GreaterThanOrEqualTo", "IS": "Null",
}
PATTERNS = {"one_in": "'1:'0", "sd_mm": "'±'0.00"}
LATEST: Condition = ("latest", "=", 1)
SHAPES = {"equilateral_triangle": "triangle", "cross2": "x", "diamond": "square"}


def add(parent: Element, path: str, text: object = None, **attributes: str) -> Element:
    for name in path.split("/"):
        parent = SubElement(parent, name)
    parent.attrib.update(attributes)
    parent.text = None if text is None else str(text)
    return parent


def add_filter(rule: Element, where: list[Condition]) -> None:
    holder = add(rule, "ogc:Filter/ogc:And" if len(where) > 1 else "ogc:Filter")
    for field, test, value in where:
        comparison = add(holder, "ogc:PropertyIs" + TESTS[test])
        add(comparison, "ogc:PropertyName", field)
        if value is not None:
            add(comparison, "ogc:Literal", value)


def add_stroke(parent: Element, stroke: Stroke) -> None:
    holder = add(parent, "Stroke")
    add(holder, "CssParameter", stroke.colour, name="stroke")
    add(holder, "CssParameter", round(stroke.width * PIXELS_PER_MM, 1), name="stroke-width")
    if stroke.dashed:
        add(holder, "CssParameter", "5 3", name="stroke-dasharray")


def add_marker(symbolizer: Element, marker: Marker) -> Element:
    graphic = add(symbolizer, "Graphic")
    mark = add(graphic, "Mark")
    add(mark, "WellKnownName", SHAPES.get(marker.shape, marker.shape))
    add(mark, "Fill/CssParameter", marker.fill, name="fill")
    add_stroke(mark, Stroke(marker.outline, 0.3))
    add(graphic, "Size", round(marker.size * PIXELS_PER_MM))
    return add(graphic, "Rotation", 45 if marker.shape == "diamond" else marker.angle)


def add_arm(symbolizer: Element, arm: Arm) -> None:
    """The larger strain has the full length, and the other one its share of that."""
    colour = arm.stroke.colour
    turn = add_marker(symbolizer, Marker("shape://horline" if arm.turn else "shape://vertline", colour, 0, colour))
    turn.text = None
    add(turn, "ogc:PropertyName", "e1_az_deg")
    size = next(symbolizer.iter("Size"))
    size.text = None
    scaled = add(size, "ogc:Mul")
    add(scaled, "ogc:Literal", 30)
    share = add(scaled, "ogc:Div")
    add(add(share, "ogc:Function", name="abs_4"), "ogc:PropertyName", arm.field)
    larger = add(share, "ogc:Function", name="max")
    for field in ("e1_ppm", "e2_ppm"):
        add(add(larger, "ogc:Function", name="abs_4"), "ogc:PropertyName", field)


def pattern(label: Label) -> str:
    """A pattern of Java's DecimalFormat, in which an empty pair of quotes would print an apostrophe."""
    digits = PATTERNS.get(label.field, "0.0" if label.unit.strip("?") else "0.###")
    return f"{digits}'{label.unit}'" if label.unit else digits


def add_label(rule: Element, label: Label, of_points: bool) -> None:
    text = add(rule, "TextSymbolizer")
    words = add(text, "Label")
    if not label.field:
        add(words, "ogc:PropertyName", "id")
    else:
        if of_points:
            words = add(words, "ogc:Function", name="Concatenate")
            add(words, "ogc:PropertyName", "id")
            add(words, "ogc:Literal", ": ")
        number = add(words, "ogc:Function", name="numberFormat")
        add(number, "ogc:Literal", pattern(label))
        add(number, "ogc:PropertyName", label.field)
    font = add(text, "Font")
    add(font, "CssParameter", 12 if label.bold else 10, name="font-size")
    add(font, "CssParameter", "bold" if label.bold else "normal", name="font-weight")
    if of_points:
        offset = add(text, "LabelPlacement/PointPlacement/Displacement")
        add(offset, "DisplacementX", 8)
        add(offset, "DisplacementY", 4)
    else:
        add(text, "LabelPlacement/LinePlacement")
    add(text, "Halo/Radius", 2)
    add(text, "Fill/CssParameter", label.colour, name="fill")


def add_arrows(user_style: Element, style: Style) -> None:
    """Arrows from a layer of points, by GeoServer's rendering transformation. A request sets env=exaggeration:N."""
    arrows = add(user_style, "FeatureTypeStyle")
    call = add(arrows, "Transformation/ogc:Function", name="stillpointmap:Arrows")
    add(add(call, "ogc:Function", name="parameter"), "ogc:Literal", "data")
    factor = add(call, "ogc:Function", name="parameter")
    add(factor, "ogc:Literal", "exaggeration")
    variable = add(factor, "ogc:Function", name="env")
    add(variable, "ogc:Literal", "exaggeration")
    add(variable, "ogc:Literal", 1000)
    marked = (rule for rule in style.rules if any(isinstance(part, Marker) for part in rule.symbols))
    for moved in (rule for rule in marked if MOVED in rule.where or UNDECIDED in rule.where):
        sure = MOVED in moved.where
        colour = next(part.fill for part in moved.symbols if isinstance(part, Marker)) if sure else DOUBT
        rule = add(arrows, "Rule")
        add_filter(rule, moved.where)
        add_stroke(add(rule, "LineSymbolizer"), Stroke(colour, 0.7 if sure else 0.35, dashed=not sure))
        head = add(rule, "PointSymbolizer")
        add(add(head, "Geometry/ogc:Function", name="endPoint"), "ogc:PropertyName", "the_geom")
        turn = add_marker(head, Marker("shape://oarrow", colour, 6, colour))
        turn.text = None
        add(add(turn, "ogc:Function", name="endAngle"), "ogc:PropertyName", "the_geom")


def document(style: Style, arrows: bool = False, every_epoch: bool = False) -> Element:
    """A layer with a row for each epoch shows each point's latest, unless WMS's TIME is to choose among them all."""
    rows = [LATEST] if style.name.startswith(("series", "history")) and not every_epoch else []
    root = Element("StyledLayerDescriptor", {
        "version": "1.0.0", "xmlns": "http://www.opengis.net/sld", "xmlns:ogc": "http://www.opengis.net/ogc"})
    layer = add(root, "NamedLayer")
    add(layer, "Name", style.name)
    user_style = add(layer, "UserStyle")
    if arrows:
        add_arrows(user_style, style)
    rules = add(user_style, "FeatureTypeStyle")
    for rule in (rule for rule in style.rules if not all(isinstance(part, Drawn) for part in rule.symbols)):
        holder = add(rules, "Rule")
        add(holder, "Title", rule.title)
        if rule.where or rows:
            add_filter(holder, rule.where + rows)
        for part in rule.symbols:
            if isinstance(part, Marker):
                add_marker(add(holder, "PointSymbolizer"), part)
            elif isinstance(part, Stroke):
                add_stroke(add(holder, "LineSymbolizer"), part)
            elif isinstance(part, Fill):
                fill = add(holder, "PolygonSymbolizer/Fill")
                add(fill, "CssParameter", part.colour, name="fill")
                add(fill, "CssParameter", part.opacity, name="fill-opacity")
            elif isinstance(part, Arm):
                add_arm(add(holder, "PointSymbolizer"), part)
        if rule.label:
            add_label(holder, rule.label, style.kind == "marker")
    return root
