"""Has QGIS add a result's layers to the project, in one group."""

import html
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Optional

from qgis import utils
from qgis.core import (Qgis, QgsLayerTreeGroup, QgsMapLayer, QgsProcessingContext, QgsProcessingFeedback,
                       QgsProcessingLayerPostProcessorInterface, QgsProject)
from qgis.gui import QgsMessageViewer
from qgis.PyQt.QtWidgets import QPushButton

from .reloading import LOOK, PLACE, RELOADER, take_style
from .saving import same_file

RESULT = "stillpoint/result"
TITLE = "stillpoint/title"


@dataclass(frozen=True)
class Arrival:
    """A result on its way to the map. Its layers map names to sources, from the top down."""
    title: str
    package: str
    layers: dict[str, str]
    shown: list[str]
    summary: dict[str, Any]


def group_of(package: str, parent: QgsLayerTreeGroup) -> Optional[QgsLayerTreeGroup]:
    for group in parent.findGroups():
        file = group.customProperty(RESULT)
        found = group if file and same_file(Path(file), Path(package)) else group_of(package, group)
        if found is not None:
            return found
    return None


def withdraw_messages(package: Path) -> None:
    """What was said of a file's earlier result no longer holds."""
    bar = utils.iface.messageBar() if utils.iface else None
    for item in bar.items() if bar else []:
        if bar and item.property(RESULT) and same_file(Path(item.property(RESULT)), package):
            bar.popWidget(item)


RELOADER.reloaded.connect(withdraw_messages)


def spell_out(title: str, sentences: list[str]) -> None:
    viewer = QgsMessageViewer(utils.iface.mainWindow())
    viewer.setTitle(title)
    viewer.setMessageAsPlainText("\n\n".join(sentences))
    viewer.show()


def announce(result: Arrival) -> None:
    """The bar shows one line, so alarms come first, then warnings, then the verdict."""
    alarms = [found["sentence"] for found in result.summary.get("findings", []) if found["severity"] == "alarm"]
    urgent = list(dict.fromkeys(alarms + result.summary["warnings"]))
    sentences = list(dict.fromkeys(urgent + result.summary["verdict"]))
    if utils.iface and sentences:
        bar, levels = utils.iface.messageBar(), Qgis.MessageLevel
        item = bar.createMessage("Stillpoint", html.escape(sentences[0]))
        item.setProperty(RESULT, result.package)
        more = QPushButton(f"All {len(urgent)} warnings…" if len(urgent) > 1 else "Verdict…")
        more.clicked.connect(lambda: spell_out(result.title, sentences))
        item.layout().addWidget(more)
        bar.pushWidget(item, levels.Critical if alarms else levels.Warning if urgent else levels.Info, 0)


class Placing(QgsProcessingLayerPostProcessorInterface):
    """Moves one loaded layer to its place in its result's group. After a rerun, it stays as the user left it."""

    # QGIS takes over the C++ object, but the Python one must outlive the algorithm too.
    alive: list["Placing"] = []

    def __init__(self, result: Arrival, name: str) -> None:
        super().__init__()
        self.result, self.place, self.shown = result, list(result.layers).index(name), name in result.shown
        Placing.alive.append(self)

    def group(self, root: QgsLayerTreeGroup) -> QgsLayerTreeGroup:
        group = group_of(self.result.package, root)
        if group is None:
            group = root.insertGroup(0, self.result.title)
        elif group.name() == group.customProperty(TITLE, group.name()):
            group.setName(self.result.title)
        group.setCustomProperty(RESULT, self.result.package)
        group.setCustomProperty(TITLE, self.result.title)
        return group

    def postProcessLayer(self, layer: QgsMapLayer, context: QgsProcessingContext, _: QgsProcessingFeedback) -> None:
        root = context.project().layerTreeRoot()
        group = self.group(root)
        if not layer.customProperty(LOOK):
            take_style(layer)  # QGIS 3.22 drops the time settings of the style that it loaded by itself.
        first = root.findLayer(layer)
        if first is None or first.customProperty(TITLE) != self.result.title:
            above = sum(int(other.customProperty(PLACE, 0)) < self.place for other in group.children())
            node = group.insertLayer(above, layer)
            node.setCustomProperty(PLACE, self.place)
            node.setCustomProperty(TITLE, self.result.title)
            node.setItemVisibilityChecked(self.shown)
            node.setExpanded(self.shown)
            if first is not None:
                first.parent().removeChildNode(first)
        if not self.place:
            announce(self.result)


def load_on_completion(context: QgsProcessingContext, result: Arrival) -> None:
    project: Optional[QgsProject] = context.project()
    for name, source in result.layers.items() if project else []:
        details = QgsProcessingContext.LayerDetails(name, project, name)
        details.forceName = True
        details.setPostProcessor(Placing(result, name))
        context.addLayerToLoadOnCompletion(source, details)
