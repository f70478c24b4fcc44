"""Writes a style as a QGIS layer style."""

from dataclasses import replace
from xml.etree.ElementTree import Element, SubElement

from model import Arm, Condition, Drawn, Fill, Label, Marker, Oval, Part, Style


def rgba(colour: str, opacity: float = 1) -> str:
    return ",".join(str(int(colour[k:k + 2], 16)) for k in (1, 3, 5)) + f",{round(255 * opacity)}"


def expression(where: list[Condition]) -> str:
    return " AND ".join(f'"{field}" {test} {"NULL" if value is None else repr(value)}' for field, test, value in where)


def add_layer(symbol: Element, kind: str, **options: object) -> Element:
    layer = SubElement(symbol, "layer", {"class": kind, "enabled": "1"})
    holder = SubElement(layer, "Option", type="Map")
    for name, value in options.items():
        SubElement(holder, "Option", name=name, type="QString", value=str(value))
    return layer


def add_symbol(parent: Element, name: str, kind: str) -> Element:
    return SubElement(parent, "symbol", name=name, type=kind, alpha="1", clip_to_extent="0")


def to_scale(arm: Arm) -> list[Drawn]:
    """Both halves of an arm. They point outwards for stretching, and inwards for shortening."""
    length, angle = f'abs("{arm.field}") * to_real(@exaggeration)', f'radians("e1_az_deg" + {arm.turn})'
    tips = (f"translate(@middle, {sign}{length} * sin({angle}) * ${{x_per_mm}}, "
            f"{sign}{length} * cos({angle}) * ${{y_per_mm}})" for sign in ("", "-"))
    halves = (f'if("{arm.field}" > 0, make_line(@middle, {tip}), make_line({tip}, @middle))' for tip in tips)
    shape = f"with_variable('middle', centroid($geometry), collect_geometries({', '.join(halves)}))"
    # A head that is longer than its arm would seem to point the other way.
    return [Drawn(shape, replace(arm.stroke, arrow=False)),
            Drawn(f"if({length} > 2 * @map_scale, {shape}, NULL)", arm.stroke)]


def add_oval(symbol: Element, oval: Oval) -> None:
    layer = add_layer(symbol, "EllipseMarker", symbol_name="circle", color=rgba(oval.colour, 0), symbol_width=0,
                      symbol_height=0, outline_color=rgba(oval.colour), outline_width=0.25)
    holder = SubElement(SubElement(layer, "data_defined_properties"), "Option", type="Map")
    SubElement(holder, "Option", name="type", type="QString", value="collection")
    properties = SubElement(holder, "Option", name="properties", type="Map")
    size = f"if(attribute('ell_a_mm') > 0, {oval.longest} * attribute('%s') / maximum(attribute('ell_a_mm')), 0)"
    for name, formula in (("height", size % "ell_a_mm"), ("width", size % "ell_b_mm"),
                          ("angle", "attribute('ell_az_deg')")):
        defined = SubElement(properties, "Option", name=name, type="Map")
        for key, kind, value in (("active", "bool", "true"), ("expression", "QString", formula), ("type", "int", "3")):
            SubElement(defined, "Option", name=key, type=kind, value=value)


def draw(symbol: Element, part: Part) -> None:
    inner = f"@{symbol.get('name')}@{len(symbol)}"
    if isinstance(part, Marker):
        add_layer(symbol, "SimpleMarker", name=part.shape, color=rgba(part.fill), size=part.size, angle=part.angle,
                  outline_color=rgba(part.outline), outline_width=0.3)
    elif isinstance(part, Oval):
        add_oval(symbol, part)
    elif isinstance(part, Fill):
        add_layer(symbol, "SimpleFill", color=rgba(part.colour, part.opacity), outline_style="no")
    elif isinstance(part, Arm):
        for drawn in to_scale(part):
            draw(symbol, drawn)
    elif isinstance(part, Drawn):
        layer = add_layer(symbol, "GeometryGenerator", SymbolType="Line", geometryModifier=part.expression)
        draw(add_symbol(layer, inner, "line"), part.stroke)
    elif part.arrow:
        layer = add_layer(symbol, "ArrowLine", arrow_width=part.width, arrow_start_width=part.width, is_curved=0,
                          head_length=1 + 2 * part.width, head_thickness=0.3 + 1.2 * part.width,
                          is_repeated=0, **({"offset": part.offset} if part.offset else {}))
        add_layer(add_symbol(layer, inner, "fill"), "SimpleFill", color=rgba(part.colour), outline_style="no")
    else:
        add_layer(symbol, "SimpleLine", line_color=rgba(part.colour), line_width=part.width,
                  line_style="dash" if part.dashed else "solid")


def add_label(rule: Element, label: Label, of_points: bool) -> None:
    settings = SubElement(rule, "settings")
    text = SubElement(settings, "text-style", fieldName=label.expression, isExpression="1", allowHtml="0",
                      fontSize="9" if label.bold else "8", fontWeight="75" if label.bold else "50",
                      textColor=rgba(label.colour), textOpacity="1", multilineHeight="1")
    SubElement(text, "text-buffer", bufferDraw="1", bufferSize="0.7", bufferSizeUnits="MM",
               bufferColor="255,255,255,255", bufferOpacity="1")
    SubElement(settings, "text-format", multilineAlign="0")
    SubElement(settings, "placement", placement="6" if of_points else "2", dist="2" if of_points else "0",
               distUnits="MM", priority="9" if label.bold else "4", placementFlags="9",
               predefinedPositionOrder="TR,TL,R,L,BR,BL")
    SubElement(settings, "rendering", drawLabels="1", obstacle="1" if of_points and label.obstacle else "0")


def document(style: Style) -> Element:
    root = Element("qgis", version="3.22.0", labelsEnabled="1",
                   styleCategories="Symbology|Labeling|CustomProperties|Temporal")
    renderer = SubElement(root, "renderer-v2", type="RuleRenderer")
    rules = SubElement(renderer, "rules", key="all")
    symbols = SubElement(renderer, "symbols")
    labels = SubElement(SubElement(root, "labeling", type="rule-based"), "rules", key="labels")
    for number, rule in enumerate(style.rules):
        where = expression(rule.where)
        SubElement(rules, "rule", key=f"rule{number}", symbol=str(number), label=rule.title, filter=where)
        symbol = add_symbol(symbols, str(number), style.kind)
        for part in rule.symbols:
            draw(symbol, part)
        if rule.label:
            add_label(SubElement(labels, "rule", key=f"label{number}", filter=where), rule.label,
                      style.kind == "marker")
    if any(isinstance(part, (Drawn, Arm)) for rule in style.rules for part in rule.symbols):
        properties = SubElement(SubElement(root, "customproperties"), "Option", type="Map")
        for name, value in (("variableNames", "exaggeration"), ("variableValues", "${exaggeration}")):
            SubElement(SubElement(properties, "Option", name=name, type="StringList"),
                       "Option", type="QString", value=value)
    if style.timed:
        SubElement(root, "temporal", enabled="1", mode="4", limitMode="1",
                   startExpression='to_datetime("time")', endExpression='to_datetime("until")')
    return root
