"""Registers the provider, and puts the plugin's commands into QGIS's window."""

from typing import Optional

from qgis.core import QgsApplication
from qgis.gui import QgisInterface

from .commands import Commands
from .local import LOCAL
from .provider import Provider


class Plugin:
    def __init__(self, iface: QgisInterface) -> None:
        self.iface = iface
        self.provider = Provider()
        self.commands: Optional[Commands] = None

    def initProcessing(self) -> None:
        registry = QgsApplication.processingRegistry()
        if not registry.providerById(self.provider.id()):
            registry.addProvider(self.provider)

    def initGui(self) -> None:
        self.initProcessing()
        self.commands = Commands(self.iface, self.provider)

    def unload(self) -> None:
        LOCAL.stop()
        if self.commands:
            self.commands.remove()
        QgsApplication.processingRegistry().removeProvider(self.provider)
