"""The two ways to a server: start one here, or connect to another."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Optional

from qgis.core import QgsProcessingException
from qgis.gui import QgsAuthConfigSelect, QgsFileWidget
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QApplication, QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QWidget

from . import java
from .local import Installation
from .panel import label
from .server import Server, use_local


@contextmanager
def waiting() -> Iterator[None]:
    QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
    try:
        yield
    finally:
        QApplication.restoreOverrideCursor()


class Form(QDialog):
    def __init__(self, parent: Optional[QWidget], title: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setMinimumWidth(34 * self.fontMetrics().height())
        self.form = QFormLayout(self)
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)


class ConnectDialog(Form):
    def __init__(self, parent: Optional[QWidget]) -> None:
        super().__init__(parent, "Connect to a Stillpoint server")
        server = Server.remote()
        self.address = QLineEdit(server.address)
        self.login = QgsAuthConfigSelect(self)
        self.login.setConfigId(server.login)
        self.form.addRow("Address", self.address)
        self.form.addRow("Authentication", self.login)
        self.form.addRow(self.buttons)

    def accept(self) -> None:
        Server(self.address.text(), self.login.configId()).save()
        super().accept()


class StartDialog(Form):
    """Stays open, and says why, until the server runs."""

    def __init__(self, parent: Optional[QWidget]) -> None:
        super().__init__(parent, "Start a Stillpoint server on this computer")
        known = Installation.remembered()
        self.folder, self.java, self.problem = QgsFileWidget(), QgsFileWidget(), label("", bold=True)
        for widget, path, hint in ((self.folder, known.folder, "Where you unpacked stillpoint-bin.zip"),
                                   (self.java, known.java, f"Leave empty to look for Java {java.NEEDED} or later")):
            widget.setStorageMode(QgsFileWidget.StorageMode.GetDirectory)
            widget.setFilePath(path)
            widget.lineEdit().setPlaceholderText(hint)
        self.buttons.button(QDialogButtonBox.StandardButton.Ok).setText("Start")
        self.form.addRow(label("Only this QGIS can use the server, and your data stay on this computer."
                               " It stops with QGIS, and from now on starts by itself when it is needed."))
        self.form.addRow("Stillpoint's folder", self.folder)
        self.form.addRow("Java's folder", self.java)
        self.form.addRow(self.problem)
        self.form.addRow(self.buttons)

    def accept(self) -> None:
        try:
            with waiting():
                use_local(Installation(self.folder.filePath().strip(), self.java.filePath().strip()))
        except QgsProcessingException as problem:
            self.problem.setText(str(problem).replace(java.WHERE, "above"))
            self.resize(self.width(), self.form.totalHeightForWidth(self.width()))
            return
        super().accept()
