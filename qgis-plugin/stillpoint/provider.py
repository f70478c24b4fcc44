"""Offers whatever processes the server describes."""

import html
from pathlib import Path

from qgis.core import QgsMessageLog, QgsProcessingException, QgsProcessingProvider, QgsSettings
from qgis.PyQt.QtGui import QIcon

from .algorithm import Algorithm
from .description import processes
from .server import Server

REMEMBERED = "stillpoint/processes"


class Provider(QgsProcessingProvider):
    problem = ""

    def id(self) -> str:
        return "stillpoint"

    def name(self) -> str:
        return "Stillpoint"

    def icon(self) -> QIcon:
        return QIcon(str(Path(__file__).with_name("icon.svg")))

    def warningMessage(self) -> str:
        return html.escape(self.problem)

    def loadAlgorithms(self) -> None:
        """While the server is away, its last description keeps the toolbox and saved models whole."""
        settings = QgsSettings()
        try:
            settings.setValue(REMEMBERED, Server.configured().describe())
            self.problem = ""
        except QgsProcessingException as problem:
            self.problem = str(problem)
            QgsMessageLog.logMessage(self.problem, "Stillpoint")
        for process in processes(settings.value(REMEMBERED, "<none/>")):
            self.addAlgorithm(Algorithm(process))
