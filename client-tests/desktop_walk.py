"""Runs inside the QGIS desktop: clicks through the plugin as an analyst would, and notes what is seen in seen.json."""

import json
import os
import sys
import traceback
from pathlib import Path

from qgis import utils
from qgis.core import QgsApplication, QgsExpressionContextUtils, QgsProject
from qgis.gui import QgsMessageBarItem, QgsMessageViewer
from qgis.PyQt.QtCore import QEvent, QPoint, Qt, QThread, QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QAction, QApplication, QDialogButtonBox, QDockWidget, QLabel, QPushButton, QTextEdit
from qgis.utils import iface

from installing import settling, up_mm

seen = {}
window, canvas, project = iface.mainWindow(), iface.mapCanvas(), QgsProject.instance()


def picture(widget, name):
    QTest.qWait(100)
    widget.grab().save(os.path.join(os.environ["WALK_PICTURES"], name + ".png"))


def command(text):
    next(action for action in window.findChildren(QAction) if action.text() == text).trigger()


def messages():
    return [item for item in iface.messageBar().items()
            if isinstance(item, QgsMessageBarItem) and item.title() == "Stillpoint"]


def drawn():
    QTest.qWait(300)
    canvas.waitWhileRendering()


def panel():
    page = window.findChild(QDockWidget, "StillpointHistory").widget().widget()
    return [label.text() for label in page.findChildren(QLabel)]


def click(name):
    drawn()
    (layer,) = project.mapLayersByName("displacements")
    feature = next(feature for feature in layer.getFeatures() if feature["id"] == name)
    pixel = canvas.getCoordinateTransform().transform(feature.geometry().asPoint())
    QTest.mouseClick(canvas.viewport(), Qt.MouseButton.LeftButton, pos=QPoint(int(pixel.x()), int(pixel.y())))


def fill_start_dialog():
    dialog = QApplication.activeModalWidget()
    start = dialog.buttons.button(QDialogButtonBox.StandardButton.Ok)
    dialog.folder.setFilePath(os.getcwd())
    start.click()
    seen["wrong folder"] = dialog.problem.text()
    picture(dialog, "qgis-start")
    dialog.folder.setFilePath(os.environ["WALK_ARCHIVE"])
    start.click()
    if dialog.isVisible():
        seen["failure"] = dialog.problem.text()
        dialog.reject()


def run_in_dialog(sunk_mm):
    from processing import createAlgorithmDialog
    dialog = createAlgorithmDialog("stillpoint:displacements", settling(Path.cwd(), sunk_mm))
    dialog.show()
    picture(dialog, "qgis-form")
    dialog.runButton().click()
    while not dialog.results():
        QTest.qWait(50)
    dialog.close()


def on_the_map():
    drawn()
    image = canvas.grab().toImage()
    (layer,) = project.mapLayersByName("displacements")
    return {"up_mm": up_mm(layer)["007"], "panel": panel(),
            "exaggeration": float(QgsExpressionContextUtils.layerScope(layer).variable("exaggeration")),
            "groups": len(project.layerTreeRoot().children()), "messages": [item.text() for item in messages()],
            "labels": [label.labelText for label in canvas.labelingResults().labelsWithinRect(canvas.extent())],
            "orange pixels": sum(image.pixel(x, y) == 0xFFD55E00
                                 for x in range(image.width()) for y in range(image.height()))}


def start_afresh():
    project.clear()
    iface.messageBar().clearWidgets()


def own_server():
    return sys.modules["stillpoint.local"].LOCAL


def walk():
    window.resize(1400, 800)
    window.findChild(QDockWidget, "Browser").hide()
    seen["offer"] = [item.text() for item in messages()]
    seen["algorithms at first"] = len(QgsApplication.processingRegistry().providerById("stillpoint").algorithms())
    picture(window, "qgis-offer")
    messages()[0].findChildren(QPushButton)[0].click()
    QTimer.singleShot(200, fill_start_dialog)
    QTest.qWait(300)

    command("Load a sample")
    click("B3")
    seen["sample"] = panel()
    picture(window, "qgis-sample")
    start_afresh()

    utils.plugins["stillpoint"].commands.samples.aboutToShow.emit()
    command("Histories and rates over many epochs")
    click("A4")
    seen["series"], seen["alarm"] = panel(), [item.text() for item in messages()]
    picture(window, "qgis")
    messages()[0].findChildren(QPushButton)[0].click()
    (viewer,) = window.findChildren(QgsMessageViewer)
    seen["all warnings"] = viewer.findChild(QTextEdit).toPlainText()
    viewer.close()
    start_afresh()
    seen["closed"] = panel()

    before = own_server()
    utils.reloadPlugin("stillpoint")
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    seen["running after a reload"] = [before.running(), own_server().running()]

    run_in_dialog(5)
    drawn()
    canvas.zoomToFullExtent()
    canvas.zoomByFactor(1.5)
    command("Show a point's history")
    click("007")
    seen["first"] = on_the_map()
    run_in_dialog(12)
    seen["second"] = on_the_map()
    picture(window, "qgis-rerun")
    seen["pid"] = own_server().process.child.pid


def main():
    try:
        walk()
    except Exception:
        seen.setdefault("failure", traceback.format_exc())
    Path("seen.json").write_text(json.dumps(seen))
    start_afresh()  # Or QGIS would ask about the temporary layers.
    iface.actionExit().trigger()


def when_started():
    """QGIS handles events while it starts too, but can't be told to exit yet."""
    if QThread.currentThread().loopLevel():
        main()
    else:
        QTimer.singleShot(50, when_started)


when_started()
