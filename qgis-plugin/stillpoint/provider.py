"""Offers whatever processes the server describes."""

import html
from pathlib import Path
from typing import Optional, cast

from qgis.core import QgsMessageLog, QgsProcessingException, QgsProcessingProvider, QgsSettings
from qgis.PyQt.QtGui import QIcon

from .algorithm import Algorithm
from .description import Process, processes
from .local import LOCAL, Installation
from .server import Server, uses_local

REMEMBERED = "stillpoint/processes"
STAMP = "stillpoint/described"


def renew_description() -> None:
    """QGIS doesn't wait for Java when it starts: the plugin's own server is only asked if its archive is new."""
    settings = QgsSettings()
    stamp = Installation.remembered().stamp() if uses_local() else ""
    if not stamp or LOCAL.running() or stamp != settings.value(STAMP):
        settings.setValue(REMEMBERED, Server.configured().describe())
        settings.setValue(STAMP, stamp)


class Provider(QgsProcessingProvider):
    problem = ""
    offered: list[Process] = []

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
        try:
            renew_description()
            self.problem = ""
        except QgsProcessingException as problem:
            self.problem = str(problem)
            QgsMessageLog.logMessage(self.problem, "Stillpoint")
        self.offered = [process for process in processes(QgsSettings().value(REMEMBERED, "<none/>"))
                        if {"result", "summary"} <= {output.name for output in process.outputs}]
        for process in self.offered:
            self.addAlgorithm(Algorithm(process))

    def of_process(self, name: Optional[str]) -> Algorithm:
        """The algorithm of the named process, or without a name that of the first."""
        for process in self.offered:
            if name in (None, process.name):
                return cast(Algorithm, self.algorithm(Algorithm(process).name()))
        raise QgsProcessingException(f"The server does not offer {name or 'any analysis'}.")
