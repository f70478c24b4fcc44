"""The panel that shows one point's verdict and history."""

import sqlite3
from pathlib import Path
from typing import Any, Optional

from qgis.gui import QgsCollapsibleGroupBoxBasic
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import (QAbstractItemView, QDockWidget, QFormLayout, QHeaderView, QLabel, QScrollArea,
                                 QTableWidget, QTableWidgetItem, QVBoxLayout, QWidget)

from . import history
from .history import History, Row, signed
from .plot import Plot
from .saving import same_file

HINT = "Click a point of a Stillpoint result."
HEADINGS = {"epoch": "Epoch", "verdict": "Verdict", "x_m": "X, m", "y_m": "Y, m", "z_m": "Z, m",
            "height_m": "Height, m", "sd_mm": "Deviation, mm", "mdd_mm": "Smallest detectable, mm",
            **{f"{axis}_mm": f"{axis.title()}, mm" for axis in history.AXES}}


def label(text: str, bold: bool = False) -> QLabel:
    """Ids and epochs are the user's text, and never markup."""
    widget = QLabel()
    widget.setTextFormat(Qt.TextFormat.PlainText)
    widget.setText(text)
    widget.setWordWrap(True)
    widget.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    if bold:
        widget.setStyleSheet("font-weight: bold")
    return widget


def spelt(name: str, value: Any) -> str:
    if value is None:
        return ""
    if not isinstance(value, float):
        return str(value)
    if name.removesuffix("_mm") in history.AXES:
        return signed(value)
    return f"{value:.5f}" if name.endswith("_m") else f"{value:.2f}" if name.endswith("_mm") else f"{value:.10g}"


def table(rows: list[Row], wanted: list[str]) -> QTableWidget:
    names = [name for name in wanted if any(row.get(name) is not None for row in rows)]
    widget = QTableWidget(len(rows), len(names))
    widget.setHorizontalHeaderLabels([HEADINGS[name] for name in names])
    widget.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
    widget.verticalHeader().hide()
    widget.verticalHeader().setDefaultSectionSize(widget.fontMetrics().height() + 6)
    for down, row in enumerate(rows):
        for across, name in enumerate(names):
            widget.setItem(down, across, QTableWidgetItem(spelt(name, row.get(name))))
    widget.horizontalHeader().resizeSections(QHeaderView.ResizeMode.ResizeToContents)
    widget.horizontalHeader().setStretchLastSection(True)
    widget.setFixedHeight(widget.verticalHeader().defaultSectionSize() * (min(len(rows), 12) + 2))
    return widget


def all_fields(point: Row) -> QWidget:
    box = QgsCollapsibleGroupBoxBasic("All fields")
    form = QFormLayout(box)
    for name, value in point.items():
        if value is not None and name != "fid" and not isinstance(value, bytes):
            form.addRow(label(name), label(spelt(name, value)))
    box.setCollapsed(True)
    return box


def widgets(point: History) -> list[QWidget]:
    parts = [label(": ".join(filter(None, (point.name, point.verdict()))), bold=True),
             label("\n".join(point.sentences()))]
    parts += [Plot(axis, steps, point.limits_mm()) for axis, steps in point.curves().items()]
    if point.series:
        parts.append(table(point.series, ["epoch", *(f"{axis}_mm" for axis in history.AXES), "verdict"]))
    elif point.records and point.verdict() not in ("not compared", "free station") and not point.curves():
        parts.append(table(point.records, ["epoch", "x_m", "y_m", "z_m", "height_m", "sd_mm", "mdd_mm"]))
    return parts + [all_fields(record) for record in point.records[-1:]]


class HistoryPanel(QDockWidget):
    def __init__(self, parent: Optional[QWidget]) -> None:
        super().__init__("Point history", parent)
        self.setObjectName("StillpointHistory")
        self.shown: Optional[tuple[Path, str]] = None
        self.pane = QScrollArea()
        self.pane.setWidgetResizable(True)
        self.pane.setMinimumWidth(19 * self.fontMetrics().height())
        self.setWidget(self.pane)
        self.clear()

    def fill(self, parts: list[QWidget]) -> None:
        page = QWidget()
        column = QVBoxLayout(page)
        for part in parts:
            column.addWidget(part)
        column.addStretch()
        self.pane.setWidget(page)

    def clear(self, text: str = HINT) -> None:
        self.shown = None
        self.fill([label(text)])

    def show_point(self, package: Path, name: str) -> None:
        try:
            point = history.read(package, name)
        except sqlite3.Error as problem:
            self.clear(f"{package} can't be read: {problem}.")
            return
        if point is None:
            self.clear(f"{package} holds no result of Stillpoint.")
            return
        self.shown = package, name
        model = " A dotted curve is the model of the history." if point.series else ""
        self.fill(widgets(point) + [label(f"From {package.name}. In the text, ± is one standard deviation.{model}")])

    def refresh(self, package: Path) -> None:
        if self.shown and same_file(self.shown[0], package):
            self.show_point(*self.shown)
