"""Fetches a process's sample from the server, and puts it and its result on the map."""

import json
import tempfile
from pathlib import Path
from typing import Any, Optional
from urllib.parse import quote

from qgis.core import (QgsProcessingException, QgsProcessingFeedback, QgsProcessingUtils, QgsProject,
                       QgsVectorLayer)

from .algorithm import Algorithm
from .server import Server

SHAPEFILE_PARTS = (".shx", ".dbf", ".prj", ".cpg")


def others() -> list[tuple[str, str, str]]:
    """The process, name and title of each further sample. Version 0.1.0 of the server has none."""
    try:
        listed = json.loads(Server.configured().send("/samples", None))
        return [(other["process"], other["name"], other["title"]) for other in listed]
    except (QgsProcessingException, ValueError, KeyError, TypeError):
        return []


def fetch(algorithm: Algorithm, folder: Path, other: str = "") -> tuple[dict[str, list[Path]], dict[str, str]]:
    """The files of each layer input, with a shapefile named once, and the options."""
    server, route = Server.configured(), "/samples/" + quote(algorithm.process.name) + (other and "/" + quote(other))
    try:
        sample = json.loads(server.send(route, None))
        for name in sample["files"]:
            (folder / Path(name).name).write_bytes(server.send(f"{route}/{quote(name)}", None))
    except (ValueError, KeyError, OSError) as problem:
        raise QgsProcessingException(f"The sample can't be fetched from {server.address}: {problem}") from problem
    files = {}
    for layer in algorithm.layers:
        # Version 0.1.0 lists only the files, which are named after their inputs.
        names = sample.get(layer.name, [name for name in sample["files"] if Path(name).stem == layer.name])
        files[layer.name] = [folder / Path(name).name for name in names if Path(name).suffix not in SHAPEFILE_PARTS]
    return files, sample["options"]


def load(algorithm: Algorithm, other: str = "") -> Optional[QgsVectorLayer]:
    """Returns the result's uppermost layer. The inputs lie unticked below it, ready for the algorithm's form."""
    from processing import runAndLoadResults  # Processing is a plugin too, and may load after this one.

    folder = Path(tempfile.mkdtemp(prefix="sample", dir=QgsProcessingUtils.tempFolder()))
    files, options = fetch(algorithm, folder, other)
    parameters: dict[str, Any] = {f"{name}_files": list(map(str, paths)) for name, paths in files.items() if paths}
    outputs = runAndLoadResults(algorithm.id(), {**options, **parameters, "result": str(folder / "sample.gpkg")},
                                feedback=QgsProcessingFeedback())
    project = QgsProject.instance()
    inputs = project.layerTreeRoot().insertGroup(1, "Sample input")
    for path in (path for paths in files.values() for path in paths):
        layer = QgsVectorLayer(str(path), f"sample {path.stem}", "ogr")
        if layer.isValid():
            inputs.addLayer(project.addMapLayer(layer, False))
    inputs.setItemVisibilityChecked(False)
    inputs.setExpanded(False)
    sources = [outputs[table.name] for table in algorithm.tables if "shown" in table.hints]
    return next((layer for source in sources for layer in project.mapLayers().values() if layer.source() == source),
                None)
