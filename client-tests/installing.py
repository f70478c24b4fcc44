"""Installs the plugin's ZIP in the tests' own QGIS, and gives it surveys."""

import sys
import zipfile

from qgis import utils
from qgis.core import QgsProcessingFeedback, QgsProject, QgsSettings, QgsVectorLayer

from running import ROOT, sample_files

PACKAGE = ROOT / "qgis-plugin/target/stillpoint-qgis.zip"
ARCHIVE = ROOT / "server/target/stillpoint-bin.zip"
POINTS, LINES = map(str, sample_files("building"))


class Log(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.lines, self.warnings = [], []

    def pushInfo(self, text):
        self.lines.append(text)

    def pushWarning(self, text):
        self.warnings.append(text)


def install(tmp_path_factory, address):
    """Returns Processing, with the plugin connected to that server."""
    import processing
    from processing.core.Processing import Processing
    reset(address)
    if "stillpoint" not in utils.plugins:
        Processing.initialize()
        folder = tmp_path_factory.mktemp("plugins")
        zipfile.ZipFile(PACKAGE).extractall(folder)
        sys.path.append(str(folder))
        utils.plugin_paths.append(str(folder))
        utils.updateAvailablePlugins()
        assert utils.loadPlugin("stillpoint") and utils.startProcessingPlugin("stillpoint")
    return processing


def reset(address):
    QgsProject.instance().clear()
    for key in ("authcfg", "local", "folder", "java"):
        QgsSettings().remove("stillpoint/" + key)
    QgsSettings().setValue("stillpoint/address", address)


def building(**more):
    return {"points": POINTS, "observations": LINES, "result": "TEMPORARY_OUTPUT", **more}


def up_mm(layer):
    """Of a layer, or of a source."""
    layer = QgsVectorLayer(layer) if isinstance(layer, str) else layer
    return {feature["id"]: feature["up_mm"] for feature in layer.getFeatures()}


def settling(folder, *sunk_mm, ids=("A", "B", "C", "007", "7"), east=0):
    """Simulated heights of five points, in which only 007 sinks, by these amounts after the first epoch."""
    path = folder / "heights.csv"
    points = folder / "points.csv"
    points.write_text("id,x,y\n" + "".join(f"{name},{east + 20 * k},{15 * (k % 2)}\n" for k, name in enumerate(ids)))
    dates = ("2026-01-01", "2026-01-11", "2026-02-10", "2026-04-11")
    path.write_text("id,epoch,height_m,sd_mm\n" + "".join(
        f"{name},{date},{100 + k - (sunk / 1000 if name == '007' else 0):.4f},0.1\n"
        for date, sunk in zip(dates, (0, *sunk_mm)) for k, name in enumerate(ids)))
    return {"points_files": [str(points)], "observations_files": [str(path)], "result": str(folder / "r.gpkg")}
