"""Makes the layers that QGIS has open show a result that was just written to their file."""

import hashlib
import threading
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from xml.etree.ElementTree import fromstring

from qgis.core import (QgsDataProvider, QgsMapLayer, QgsProcessingContext, QgsProcessingException, QgsProject,
                       QgsProviderRegistry, QgsVectorLayer)
from qgis.PyQt.QtCore import QCoreApplication, QObject, pyqtSignal
from qgis.PyQt.QtXml import QDomDocument

from . import geopackage
from .saving import same_file

LOOK = "stillpoint/look"
PLACE = "stillpoint/place"


def origin(layer: QgsVectorLayer) -> tuple[Path, str]:
    """A layer's file, and its table if that is a GeoPackage. The table is empty if it is not clear which it is."""
    parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    path = Path(parts.get("path") or layer.source().split("|")[0])
    if parts.get("layerName") or path.suffix.lower() != ".gpkg":
        return path, str(parts.get("layerName") or "")
    tables = QgsProviderRegistry.instance().querySublayers(str(path))
    return path, next((table.name() for table in tables if table.layerNumber() == (parts.get("layerId") or 0)), "")


def layers_of(package: Path, layers: Iterable[QgsMapLayer]) -> list[tuple[QgsVectorLayer, str]]:
    """Those of the layers that read the package, each with its table."""
    sources = [(layer, *origin(layer)) for layer in layers
               if isinstance(layer, QgsVectorLayer) and layer.providerType() == "ogr"]
    return [(layer, table.lower()) for layer, path, table in sources if table and same_file(path, package)]


def stale(package: Path, written: list[str], layers: Iterable[QgsMapLayer]) -> list[tuple[QgsVectorLayer, str]]:
    """The layers whose tables were written anew, or are gone."""
    kept = {name.lower() for name in geopackage.tables(package)} - set(written)
    return [(layer, table) for layer, table in layers_of(package, layers) if table not in kept]


def refuse_unsaved_edits(package: Path, tables: list[str], project: QgsProject) -> None:
    """They would hide the new figures, and once saved they would land in other rows."""
    for layer, table in layers_of(package, project.mapLayers().values()):
        if table in tables and layer.isModified():
            raise QgsProcessingException(f"The layer {layer.name()} has unsaved edits, and the result would replace it."
                                         " Save or discard them, or choose another name.")


def look(layer: QgsVectorLayer) -> str:
    """A digest of the symbols and labels. It leaves out the random keys, and the rules' ticks in the legend."""
    document = QDomDocument()
    layer.exportNamedStyle(document)
    parts = [(element.tag, sorted(item for item in element.items() if item[0] not in ("key", "id", "checkstate")))
             for part in fromstring(document.toString()) if part.tag in ("renderer-v2", "labeling")
             for element in part.iter()]
    return hashlib.sha256(repr(parts).encode()).hexdigest()


def take_style(layer: QgsVectorLayer) -> None:
    layer.loadDefaultStyle()
    layer.setCustomProperty(LOOK, look(layer))


def renew_style(layer: QgsVectorLayer, same_kind: bool) -> None:
    """A style holds its result's arrow scale and axes. The user's own stays while it fits, and is then set aside."""
    given = layer.customProperty(LOOK)
    if layer.isSpatial() and given != look(layer):
        # Without a digest, the layer came by another way than the plugin. Stillpoint's styles are all rules.
        if same_kind and (given or not layer.renderer() or layer.renderer().type() != "RuleRenderer"):
            layer.setCustomProperty(LOOK, given or "the user's")
            return
        styles = layer.styleManager()
        styles.addStyleFromLayer(f"Earlier style {len(styles.styles())}")
    take_style(layer)


def reopen(layer: QgsVectorLayer) -> None:
    """Reloading alone would keep the old coordinate system, extent and geometry type."""
    if layer.isEditable() and not layer.isModified():
        layer.rollBack()
    layer.removeSelection()
    layer.setDataSource(layer.source(), layer.name(), "ogr", QgsDataProvider.ProviderOptions())


class Reloader(QObject):
    """Lives in the main thread, which owns the project's layers, while algorithms run in others."""

    asked = pyqtSignal(object, object)
    reloaded = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        if QCoreApplication.instance():
            self.moveToThread(QCoreApplication.instance().thread())
        self.asked.connect(self.perform)

    def perform(self, work: Callable[[], None], done: threading.Event) -> None:
        try:
            work()
        finally:
            done.set()

    def reload(self, project: QgsProject, package: Path, written: list[str]) -> None:
        layers = stale(package, written, project.mapLayers().values())
        kinds = [(layer.fields().names(), layer.crs()) for layer, _ in layers]
        for layer, _ in layers:
            layer.reload()  # The layers of a file share their connections, so all must let go first.
        for (layer, table), kind in zip(layers, kinds):
            node = project.layerTreeRoot().findLayer(layer)
            if table not in written and node is not None and node.customProperty(PLACE) is not None:
                project.removeMapLayer(layer)
                continue
            reopen(layer)
            if layer.isValid():
                renew_style(layer, kind == (layer.fields().names(), layer.crs()))
            layer.triggerRepaint()
        self.reloaded.emit(package)


RELOADER = Reloader()


def show_anew(context: QgsProcessingContext, package: Path, written: list[str]) -> None:
    for layer, _ in stale(package, written, context.temporaryLayerStore().mapLayers().values()):
        layer.reload()
        reopen(layer)
    done = threading.Event()
    project = context.project() or QgsProject.instance()
    RELOADER.asked.emit(partial(RELOADER.reload, project, package, written), done)
    done.wait(30)  # A model's next step may read those layers. The limit is for a main thread that waits for us.
