"""Has QGIS add a result's layers to the project, in one group."""

import html
from typing import Optional

from qgis import utils
from qgis.core import (QgsMapLayer, QgsProcessingContext, QgsProcessingFeedback,
                       QgsProcessingLayerPostProcessorInterface, QgsProject)

PLACE = "stillpoint/place"
RESULT = "stillpoint/result"


class Placing(QgsProcessingLayerPostProcessorInterface):
    """Moves one loaded layer to its place in its result's group."""

    # QGIS takes over the C++ object, but the Python one must outlive the algorithm too.
    alive: list["Placing"] = []

    def __init__(self, title: str, package: str, place: int, shown: bool, warnings: list[str]) -> None:
        super().__init__()
        self.title, self.package, self.place, self.shown = title, package, place, shown
        self.warnings = warnings
        Placing.alive.append(self)

    def postProcessLayer(self, layer: QgsMapLayer, context: QgsProcessingContext, _: QgsProcessingFeedback) -> None:
        root = context.project().layerTreeRoot()
        groups = [group for group in root.findGroups() if group.customProperty(RESULT) == self.package]
        group = groups[0] if groups else root.insertGroup(0, self.title)
        group.setCustomProperty(RESULT, self.package)
        layer.loadDefaultStyle()  # QGIS 3.22 drops the time settings of the style that it loaded by itself.
        first = root.findLayer(layer)
        node = group.insertLayer(sum(int(other.customProperty(PLACE, 0)) < self.place for other in group.children()),
                                 layer)
        node.setCustomProperty(PLACE, self.place)
        node.setItemVisibilityChecked(self.shown)
        node.setExpanded(self.shown)
        if first:
            first.parent().removeChildNode(first)
        if self.warnings and utils.iface:
            utils.iface.messageBar().pushWarning("Stillpoint", html.escape(" ".join(self.warnings)))


def load_on_completion(context: QgsProcessingContext, title: str, package: str, layers: dict[str, str],
                       shown: list[str], warnings: list[str]) -> None:
    """The layers map names to their sources, from the top down."""
    project: Optional[QgsProject] = context.project()
    for place, (name, source) in enumerate(layers.items() if project else []):
        details = QgsProcessingContext.LayerDetails(name, project, name)
        details.forceName = True
        details.setPostProcessor(Placing(title, package, place, name in shown, [] if place else warnings))
        context.addLayerToLoadOnCompletion(source, details)
