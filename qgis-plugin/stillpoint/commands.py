"""The plugin's menu, toolbar and panel."""

import html
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Optional

from qgis.core import Qgis, QgsProcessingException, QgsProject, QgsVectorLayer
from qgis.gui import QgisInterface
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QAction, QDialog, QMenu, QPushButton

from . import samples
from .dialogs import ConnectDialog, StartDialog, waiting
from .panel import HistoryPanel
from .picking import HistoryTool
from .provider import Provider
from .reloading import RELOADER

NAME = "Stillpoint"
OFFER = "stillpoint/offer"


class Commands:
    def __init__(self, iface: QgisInterface, provider: Provider) -> None:
        self.iface, self.provider, self.window = iface, provider, iface.mainWindow()
        self.panel = HistoryPanel(self.window)
        iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self.panel)
        self.panel.hide()
        RELOADER.reloaded.connect(self.panel.refresh)
        QgsProject.instance().cleared.connect(self.panel.clear)
        self.tool = HistoryTool(iface.mapCanvas(), self.panel)

        sample = self.action(provider.icon(), "Load a sample", self.load_sample)
        pick = self.action(QIcon(str(Path(__file__).with_name("history.svg"))), "Show a point's history", self.pick)
        pick.setCheckable(True)
        self.tool.setAction(pick)
        self.samples = QMenu("Samples of each analysis", self.window)
        self.samples.aboutToShow.connect(self.list_samples)
        self.actions = [sample, self.samples.menuAction(), pick,
                        self.action(QIcon(), "Start a server on this computer…", self.start),
                        self.action(QIcon(), "Connect to a server…", self.connect)]
        for action in self.actions:
            iface.addPluginToMenu(NAME, action)
        self.toolbar = iface.addToolBar(NAME)
        self.toolbar.setObjectName(NAME)
        self.toolbar.addActions([sample, pick])
        if provider.problem:
            self.offer("No server answers.")

    def action(self, icon: QIcon, text: str, command: Callable[[], object]) -> QAction:
        action = QAction(icon, text, self.window)
        action.triggered.connect(lambda: command())
        return action

    def remove(self) -> None:
        self.withdraw_offer()
        RELOADER.reloaded.disconnect(self.panel.refresh)
        QgsProject.instance().cleared.disconnect(self.panel.clear)
        self.iface.mapCanvas().unsetMapTool(self.tool)
        self.iface.removeDockWidget(self.panel)
        for action in self.actions:
            self.iface.removePluginMenu(NAME, action)
        for part in (self.tool, self.panel, self.toolbar, self.samples, *self.actions):
            part.deleteLater()

    def offer(self, problem: str) -> None:
        self.withdraw_offer()
        bar = self.iface.messageBar()
        item = bar.createMessage(NAME, html.escape(problem))
        item.setProperty(OFFER, True)
        for text, command in (("Start one on this computer…", self.start), ("Connect to another…", self.connect)):
            button = QPushButton(text)
            # Queued, because the command takes the button away.
            button.clicked.connect(lambda _, command=command: command(), Qt.ConnectionType.QueuedConnection)
            item.layout().addWidget(button)
        bar.pushWidget(item, Qgis.MessageLevel.Info, 0)

    def withdraw_offer(self) -> None:
        bar = self.iface.messageBar()
        for item in bar.items():
            if item.property(OFFER):
                bar.popWidget(item)

    def start(self) -> bool:
        return self.choose_server(StartDialog(self.window))

    def connect(self) -> bool:
        return self.choose_server(ConnectDialog(self.window))

    def choose_server(self, dialog: QDialog) -> bool:
        accepted = dialog.exec()
        dialog.deleteLater()
        if not accepted:
            return False
        self.provider.refreshAlgorithms()
        if self.provider.problem:
            self.offer(self.provider.problem)
            return False
        self.withdraw_offer()
        self.iface.messageBar().pushSuccess(NAME, "The analyses are in the Processing Toolbox.")
        return True

    def pick(self) -> None:
        self.iface.mapCanvas().setMapTool(self.tool)
        self.tool.action().setChecked(True)
        self.panel.show()

    def list_samples(self) -> None:
        self.samples.clear()
        others = samples.others() if self.provider.offered else []
        for process in self.provider.offered:
            self.samples.addAction(process.title, partial(self.load_sample, process.name))
            for _, name, title in (other for other in others if other[0] == process.name):
                self.samples.addAction(f"{process.title}: {title}", partial(self.load_sample, process.name, name))
        if not self.provider.offered:
            self.samples.addAction("No server answers").setEnabled(False)

    def load_sample(self, name: Optional[str] = None, other: str = "") -> None:
        """The sample of the named process, or else of the server's first."""
        if self.provider.problem:
            self.provider.refreshAlgorithms()
        if self.provider.problem and not self.start():
            return
        self.withdraw_offer()
        project = QgsProject.instance()
        empty = not project.count()
        try:
            with waiting():
                layer = samples.load(self.provider.of_process(name), other)
        except QgsProcessingException as problem:
            self.provider.refreshAlgorithms()
            if self.provider.problem:
                self.offer(self.provider.problem)
            else:
                self.iface.messageBar().pushWarning(NAME, html.escape(str(problem)))
            return
        if layer is not None:
            if empty:
                project.setCrs(layer.crs())
            self.pick()
            self.zoom(layer)

    def zoom(self, layer: QgsVectorLayer) -> None:
        canvas = self.iface.mapCanvas()
        extent = canvas.mapSettings().layerExtentToOutputExtent(layer, layer.extent())
        extent.scale(1.25)  # Room for the labels and arrows
        QTimer.singleShot(100, lambda: canvas.zoomToFeatureExtent(extent))  # Once the panel has taken its room
