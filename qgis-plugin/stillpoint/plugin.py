"""Registers the provider, and the dialog of its settings."""

from typing import Optional

from qgis.core import QgsApplication
from qgis.gui import QgisInterface, QgsAuthConfigSelect
from qgis.PyQt.QtWidgets import QAction, QDialog, QDialogButtonBox, QFormLayout, QLineEdit

from .provider import Provider
from .server import Server


class Plugin:
    def __init__(self, iface: QgisInterface) -> None:
        self.iface = iface
        self.provider = Provider()
        self.action: Optional[QAction] = None

    def initProcessing(self) -> None:
        registry = QgsApplication.processingRegistry()
        if not registry.providerById(self.provider.id()):
            registry.addProvider(self.provider)

    def initGui(self) -> None:
        self.initProcessing()
        self.action = QAction(self.provider.icon(), "Connect to a server…", self.iface.mainWindow())
        self.action.triggered.connect(self.configure)
        self.iface.addPluginToMenu("Stillpoint", self.action)

    def unload(self) -> None:
        if self.action:
            self.iface.removePluginMenu("Stillpoint", self.action)
        QgsApplication.processingRegistry().removeProvider(self.provider)

    def configure(self) -> None:
        server = Server.configured()
        dialog = QDialog(self.iface.mainWindow())
        dialog.setWindowTitle("Stillpoint server")
        address = QLineEdit(server.address)
        login = QgsAuthConfigSelect(dialog)
        login.setConfigId(server.login)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        buttons.accepted.connect(dialog.accept)
        buttons.rejected.connect(dialog.reject)
        form = QFormLayout(dialog)
        form.addRow("Address", address)
        form.addRow("Authentication", login)
        form.addRow(buttons)
        if dialog.exec():
            Server(address.text(), login.configId()).save()
            self.provider.refreshAlgorithms()
            problem = self.provider.warningMessage()
            bar = self.iface.messageBar()
            (bar.pushWarning if problem else bar.pushSuccess)("Stillpoint", problem or "See the Processing Toolbox.")
