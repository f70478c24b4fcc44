"""Draws layers as QGIS shows them, with nothing but the styles that they bring."""

from collections import Counter

from osgeo import gdal
from qgis.core import (QgsLayoutExporter, QgsLayoutItemLegend, QgsLayoutItemMap, QgsLayoutItemScaleBar,
                       QgsLayoutPoint, QgsLayoutSize, QgsLegendStyle, QgsPrintLayout, QgsProject, QgsRectangle)
from qgis.PyQt.QtGui import QFont, QImage


def render(layers, picture, period=None):
    project = QgsProject()
    shown = project.addMapLayers(layers, False)
    for layer in shown:
        project.layerTreeRoot().addLayer(layer)
    extent = QgsRectangle(shown[0].extent())
    extent.grow(0.12 * max(extent.width(), extent.height()))
    height = max(85, min(150, 190 * extent.height() / extent.width()))
    layout = QgsPrintLayout(project)
    layout.initializeDefaults()
    layout.pageCollection().page(0).setPageSize(QgsLayoutSize(255, height))

    view = QgsLayoutItemMap(layout)
    view.attemptResize(QgsLayoutSize(190, height))
    view.setCrs(shown[0].crs())
    view.setLayers(shown)
    view.zoomToExtent(extent)
    if period:
        view.setIsTemporal(True)
        view.setTemporalRange(period)
    layout.addLayoutItem(view)

    legend = QgsLayoutItemLegend(layout)
    for part in (QgsLegendStyle.Subgroup, QgsLegendStyle.SymbolLabel):
        legend.setStyleFont(part, QFont("DejaVu Sans", 8, 75 if part == QgsLegendStyle.Subgroup else 50))
    layout.addLayoutItem(legend)
    legend.attemptMove(QgsLayoutPoint(190, 2))

    bar = QgsLayoutItemScaleBar(layout)
    bar.setLinkedMap(view)
    bar.applyDefaultSize()
    bar.setStyle("Line Ticks Up")
    bar.setFont(QFont("DejaVu Sans", 8))
    layout.addLayoutItem(bar)
    bar.attemptMove(QgsLayoutPoint(3, height - 12))

    gdal.PushErrorHandler("CPLQuietErrorHandler")  # QGIS tries in vain to georeference the PNG.
    settings = QgsLayoutExporter.ImageExportSettings()
    settings.dpi = 120
    assert QgsLayoutExporter(layout).exportToImage(str(picture), settings) == QgsLayoutExporter.Success
    gdal.PopErrorHandler()
    for layer in shown:
        project.takeMapLayer(layer)
    return QImage(str(picture))


def pixels_of(image, colour, slack=0):
    """How many pixels of the map, leaving out the legend, have that colour, to within the slack in each channel."""
    wanted = [int(colour[k:k + 2], 16) for k in (1, 3, 5)]
    found = Counter(image.pixel(x, y) for x in range(image.width() * 190 // 255) for y in range(image.height()))
    return sum(count for pixel, count in found.items()
               if all(abs((pixel >> shift & 255) - level) <= slack for shift, level in zip((16, 8, 0), wanted)))
