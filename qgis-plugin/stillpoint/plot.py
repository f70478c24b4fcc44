"""A small plot of one axis of a point's history."""

import math

from qgis.PyQt.QtCore import QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QPainter, QPaintEvent, QPen, QPolygonF
from qgis.PyQt.QtWidgets import QWidget

from .history import Step
from .limits import Line

CURVE, BAND, GRID, INK = QColor("#0072b2"), QColor(0, 114, 178, 50), QColor("#e4e4e4"), QColor("#333333")
LIMITS = {"warning": QColor("#b87f00"), "alarm": QColor("#c0143c")}
LEFT, RIGHT = Qt.AlignmentFlag.AlignLeft, Qt.AlignmentFlag.AlignRight


def ticks(low: float, high: float) -> list[float]:
    """A few round values that span the range and zero."""
    low, high = min(low, 0), max(high, 0)
    rough = max(high - low, 0.1) / 4
    unit = 10.0 ** math.floor(math.log10(rough))
    step = next(unit * factor for factor in (1, 2, 5, 10) if unit * factor >= rough)
    first, last = math.floor(low / step), math.ceil(high / step)
    return [round(count * step, 9) for count in (range(first, last + 1) if last > first else (-1, 0, 1))]


class Plot(QWidget):
    def __init__(self, axis: str, steps: list[Step], limits_mm: list[Line]) -> None:
        super().__init__()
        self.steps, self.limits_mm = steps, limits_mm
        self.model = [(step, step.model_mm) for step in steps if step.model_mm is not None]
        self.title = f"{axis.title()} in mm, ± 2 deviations"
        modelled = [mm for _, mm in self.model]
        self.ticks = ticks(min(self.edge(-1) + modelled), max(self.edge(1) + modelled))
        self.setFixedHeight(11 * self.fontMetrics().height())
        self.setAccessibleName(self.title)

    def edge(self, side: int) -> list[float]:
        return [step.mm + 2 * side * (step.sd_mm or 0) for step in self.steps]

    def labels(self) -> list[str]:
        return [f"{tick:g}".replace("-", "−") for tick in self.ticks]

    def area(self) -> QRectF:
        line = self.fontMetrics().height()
        left = max(map(self.fontMetrics().horizontalAdvance, self.labels())) + 12
        return QRectF(self.rect()).adjusted(left, 1.7 * line, -10, -1.6 * line)

    def level(self, mm: float) -> float:
        area = self.area()
        return float(area.bottom() - area.height() * (mm - self.ticks[0]) / (self.ticks[-1] - self.ticks[0]))

    def at(self, step: Step, mm: float) -> QPointF:
        area, start = self.area(), self.steps[0].place
        span = self.steps[-1].place - start or 1
        return QPointF(area.left() + area.width() * (step.place - start) / span, self.level(mm))

    def points(self, side: int) -> list[QPointF]:
        return [self.at(step, mm) for step, mm in zip(self.steps, self.edge(side))]

    def paintEvent(self, _: QPaintEvent) -> None:
        painter = QPainter(self)
        painter.fillRect(self.rect(), QColor("white"))
        self.draw_axes(painter)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(BAND)
        painter.drawPolygon(QPolygonF(self.points(1) + self.points(-1)[::-1]))
        painter.setPen(QPen(INK, 1.4, Qt.PenStyle.DotLine))
        painter.drawPolyline(QPolygonF([self.at(step, mm) for step, mm in self.model]))
        painter.setPen(QPen(CURVE, 1.6))
        painter.setBrush(CURVE)
        painter.drawPolyline(QPolygonF(self.points(0)))
        for point in self.points(0) if len(self.steps) <= 60 else []:
            painter.drawEllipse(point, 2.0, 2.0)
        painter.end()

    def draw_axes(self, painter: QPainter) -> None:
        area, line = self.area(), self.fontMetrics().height()

        def rule(mm: float, pen: QPen) -> None:
            painter.setPen(pen)
            painter.drawLine(QPointF(area.left(), self.level(mm)), QPointF(area.right(), self.level(mm)))

        def write(left: float, top: float, width: float, side: Qt.AlignmentFlag, text: str) -> None:
            painter.drawText(QRectF(left, top, width, line), side,
                             self.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, int(width)))

        for tick, label in zip(self.ticks, self.labels()):
            rule(tick, QPen(GRID if tick else INK))
            painter.setPen(INK)
            write(0, self.level(tick) - line / 2, area.left() - 6, RIGHT, label)
        write(area.left(), 3, area.width(), LEFT, self.title)
        write(area.left(), area.bottom() + 5, area.width() / 2, LEFT, self.steps[0].epoch)
        if len(self.steps) > 1:
            write(area.center().x(), area.bottom() + 5, area.width() / 2, RIGHT, self.steps[-1].epoch)
        for word, mm in self.limits_mm:
            if self.ticks[0] <= mm <= self.ticks[-1]:
                rule(mm, QPen(LIMITS[word], 1, Qt.PenStyle.DashLine))
                write(area.left() + 2, self.level(mm) - line, area.width(), LEFT, word)
