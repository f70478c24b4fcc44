"""The map tool that shows the history of the point that is clicked."""

from pathlib import Path
from typing import Optional

from qgis.core import QgsCsException, QgsFeatureRequest, QgsMapLayer, QgsPointXY, QgsRectangle, QgsVectorLayer
from qgis.gui import QgsMapCanvas, QgsMapMouseEvent, QgsMapTool

from .history import POINT_TABLES
from .panel import HistoryPanel
from .reloading import origin

REACH_MM = 3


def holds_points(layer: QgsMapLayer) -> bool:
    return isinstance(layer, QgsVectorLayer) and layer.providerType() == "ogr" \
        and {"id", "status"} <= set(layer.fields().names()) and origin(layer)[1] in POINT_TABLES


class HistoryTool(QgsMapTool):
    def __init__(self, canvas: QgsMapCanvas, panel: HistoryPanel) -> None:
        super().__init__(canvas)
        self.panel = panel

    def point_at(self, place: QgsPointXY) -> Optional[tuple[Path, str]]:
        """The file and id of the nearest point within reach, in the uppermost visible result that has one."""
        settings = self.canvas().mapSettings()
        reach = REACH_MM * settings.outputDpi() / 25.4 * settings.mapUnitsPerPixel()
        around = QgsRectangle(place.x() - reach, place.y() - reach, place.x() + reach, place.y() + reach)
        for layer in filter(holds_points, self.canvas().layers()):
            try:
                request = QgsFeatureRequest().setFilterRect(settings.mapToLayerCoordinates(layer, around))
                near = [(settings.layerToMapCoordinates(layer, feature.geometry().centroid().asPoint()).distance(place),
                         str(feature["id"])) for feature in layer.getFeatures(request) if feature.hasGeometry()]
            except QgsCsException:
                continue
            if near:
                return origin(layer)[0], min(near)[1]
        return None

    def canvasReleaseEvent(self, event: QgsMapMouseEvent) -> None:
        found = self.point_at(event.mapPoint())
        if found:
            self.panel.show_point(*found)
        else:
            self.panel.clear()
        self.panel.show()
        self.panel.raise_()
