"""What a style consists of, apart from the format that it is written in."""

from dataclasses import dataclass

# A field, a comparison and a value. A rule applies where all its conditions hold. "IS" None asks for an empty field.
Condition = tuple[str, str, str | float | None]


@dataclass(frozen=True)
class Marker:
    """A point symbol; sizes are in millimetres on paper."""

    shape: str
    fill: str
    size: float
    outline: str = "#ffffff"
    angle: int = 0


@dataclass(frozen=True)
class Stroke:
    colour: str
    width: float
    dashed: bool = False
    arrow: bool = False
    offset: float = 0


@dataclass(frozen=True)
class Fill:
    colour: str
    opacity: float


@dataclass(frozen=True)
class Arm:
    """One arm of a strain cross, turned from e1_az_deg. QGIS draws it to scale, and SLD at one size."""

    field: str
    turn: int
    stroke: Stroke


@dataclass(frozen=True)
class Drawn:
    """A line that QGIS derives from a point's fields. SLD has no such thing."""

    expression: str
    stroke: Stroke


@dataclass(frozen=True)
class Oval:
    """The error ellipse of a point that has one. The layer's longest is so many millimetres long on paper."""

    longest: float
    colour: str


Part = Marker | Oval | Stroke | Fill | Arm | Drawn


@dataclass(frozen=True)
class Label:
    """The text as a QGIS expression, and as the field and unit that SLD shows. With no field, it shows the id."""

    expression: str
    field: str
    unit: str = " mm"
    colour: str = "#333333"
    bold: bool = False
    # QGIS keeps labels off the whole symbol, so one with an ellipse would leave no place for its own.
    obstacle: bool = True


@dataclass(frozen=True)
class Rule:
    title: str
    where: list[Condition]
    symbols: list[Part]
    label: Label | None = None


@dataclass(frozen=True)
class Style:
    name: str
    rules: list[Rule]
    timed: bool = False

    @property
    def kind(self) -> str:
        """QGIS's word for the symbols of such a layer."""
        parts = {type(part) for rule in self.rules for part in rule.symbols}
        return "marker" if Marker in parts else "fill" if Fill in parts else "line"
