"""Talks WPS to the server that the user chose."""

import os
import re
import time
from base64 import b64encode
from contextlib import closing
from http.client import HTTPConnection, HTTPException
from typing import Optional
from xml.etree.ElementTree import Element, ParseError, SubElement, fromstring, tostring

from qgis.core import QgsBlockingNetworkRequest, QgsFeedback, QgsProcessingException, QgsProcessingFeedback, QgsSettings
from qgis.PyQt.QtCore import QByteArray, QTimer, QUrl
from qgis.PyQt.QtNetwork import QNetworkRequest

from .local import LOCAL, Installation

WPS = "{http://www.opengis.net/wps/1.0.0}"
OWS = "{http://www.opengis.net/ows/1.1}"
PATIENCE_MS = 5000
USES_LOCAL = "stillpoint/local"

File = tuple[str, bytes]


def execute_request(process: str, files: list[tuple[str, File]], options: dict[str, str],
                    outputs: dict[str, str]) -> bytes:
    """The outputs map names to media types. A file's name goes as its input's title."""
    def named(parent: Element, tag: str, name: str, **attributes: str) -> Element:
        child = SubElement(parent, WPS + tag, attributes)
        SubElement(child, OWS + "Identifier").text = name
        return child

    root = Element(WPS + "Execute", service="WPS", version="1.0.0")
    SubElement(root, OWS + "Identifier").text = process
    inputs = SubElement(root, WPS + "DataInputs")
    for name, (title, content) in files:
        layer = named(inputs, "Input", name)
        SubElement(layer, OWS + "Title").text = title
        data = SubElement(SubElement(layer, WPS + "Data"), WPS + "ComplexData", encoding="base64")
        data.text = b64encode(content).decode()
    for name, value in options.items():
        SubElement(SubElement(named(inputs, "Input", name), WPS + "Data"), WPS + "LiteralData").text = value
    form = SubElement(SubElement(root, WPS + "ResponseForm"), WPS + "ResponseDocument",
                      storeExecuteResponse="true", status="true")
    for name, media_type in outputs.items():
        named(form, "Output", name, asReference="true", mimeType=media_type)
    return tostring(root)


def use_local(installation: Installation) -> None:
    """Starts the plugin's own server. Only if that succeeds is it the one to use from now on."""
    LOCAL.start(installation)
    installation.remember()
    QgsSettings().setValue(USES_LOCAL, True)


def uses_local() -> bool:
    return bool(QgsSettings().value(USES_LOCAL, False, bool)) \
        and (LOCAL.running() or not os.environ.get("STILLPOINT_URL"))


class Server:
    def __init__(self, address: str, login: str) -> None:
        """The login is the id of one of QGIS's authentication configurations, or empty."""
        self.address = re.sub(r"/*(/wps/?)?(\?.*)?$", "", address.strip())
        self.login = login

    @staticmethod
    def configured() -> "Server":
        return OwnServer(*LOCAL.ensure()) if uses_local() else Server.remote()

    @staticmethod
    def remote() -> "Server":
        settings = QgsSettings()
        return Server(os.environ.get("STILLPOINT_URL") or settings.value("stillpoint/address", "http://127.0.0.1:8080"),
                      settings.value("stillpoint/authcfg", ""))

    def save(self) -> None:
        QgsSettings().setValue("stillpoint/address", self.address)
        QgsSettings().setValue("stillpoint/authcfg", self.login)
        QgsSettings().setValue(USES_LOCAL, False)
        LOCAL.stop()

    def exchange(self, path: str, feedback: Optional[QgsFeedback], body: bytes, delete: bool) -> tuple[bytes, str]:
        """The answer, and any error. QGIS's own network layer brings its proxies and its authentication."""
        request = QNetworkRequest(QUrl(self.address + path))
        request.setRawHeader(b"Content-Type", b"text/xml")
        network = QgsBlockingNetworkRequest()
        network.setAuthCfg(self.login)
        if delete:
            outcome = network.deleteResource(request, feedback)
        elif body:
            outcome = network.post(request, QByteArray(body), True, feedback)
        else:
            outcome = network.get(request, True, feedback)
        failed = outcome != QgsBlockingNetworkRequest.ErrorCode.NoError
        return bytes(network.reply().content()), (network.errorMessage() or "no answer") if failed else ""

    def send(self, path: str, feedback: Optional[QgsFeedback], body: bytes = b"", delete: bool = False) -> bytes:
        """Only paths are taken from the server's answers, so the credentials never go anywhere else."""
        content, error = self.exchange(path, feedback, body, delete)
        if feedback and feedback.isCanceled():
            raise QgsProcessingException(f"The request to {self.address} was stopped.")
        if error:
            if b"ExceptionText" in content:
                self.document(content)
            raise QgsProcessingException(f"The Stillpoint server at {self.address} can't be used: {error}."
                                         " Start one, or connect to another, under Plugins → Stillpoint.")
        return content

    def document(self, content: bytes) -> Element:
        """Raises the server's own message if the document holds one."""
        try:
            root = fromstring(content)
        except ParseError as problem:
            raise QgsProcessingException(f"{self.address} does not answer like a Stillpoint server.") from problem
        message = root.findtext(".//{*}ExceptionText")
        if message:
            raise QgsProcessingException(message)
        return root

    def describe(self) -> str:
        """Gives up after a few seconds, as QGIS waits for it when it starts."""
        feedback, timer = QgsFeedback(), QTimer()
        timer.timeout.connect(feedback.cancel)
        timer.start(PATIENCE_MS)
        content = self.send("/wps?service=WPS&version=1.0.0&request=DescribeProcess&identifier=all", feedback)
        return tostring(self.document(content), encoding="unicode")

    def run(self, request: bytes, feedback: QgsProcessingFeedback) -> dict[str, bytes]:
        """The outputs by name. Whatever happens, the job is then dismissed, which also stops it."""
        status = self.document(self.send("/wps", feedback, request))
        job = status.get("statusLocation", "").rsplit("/", 1)[-1].removesuffix(".xml")
        try:
            pause, stage = 0.05, ""
            while status.find(".//{*}ProcessSucceeded") is None:
                started = status.find(".//{*}ProcessStarted")
                if started is not None and started.text != stage:
                    stage = started.text or ""
                    feedback.setProgress(float(started.get("percentCompleted", "0")))
                    feedback.pushInfo(stage)
                time.sleep(pause)
                pause = min(0.5, 1.5 * pause)
                status = self.document(self.send(f"/wps/status/{job}.xml", feedback))
            return {output.findtext("{*}Identifier", ""):
                    self.send(f"/results/{job}/" + link.get("href", "").rsplit("/", 1)[-1], feedback)
                    for output in status.iterfind(".//{*}Output") for link in output.iterfind("{*}Reference")}
        finally:
            try:
                self.send(f"/ogcapi/jobs/{job}", None, delete=True)
            except QgsProcessingException:
                feedback.pushDebugInfo("The job stays on the server until it expires.")


class OwnServer(Server):
    """The plugin's own server is called directly, so that no proxy that is set in QGIS gets the data."""

    def __init__(self, address: str, token: str) -> None:
        super().__init__(address, "")
        self.token = token

    def exchange(self, path: str, feedback: Optional[QgsFeedback], body: bytes, delete: bool) -> tuple[bytes, str]:
        try:
            with closing(HTTPConnection(self.address.removeprefix("http://"), timeout=60)) as connection:
                connection.request("DELETE" if delete else "POST" if body else "GET", path, body or None,
                                   {"Content-Type": "text/xml", "Authorization": "Bearer " + self.token})
                answer = connection.getresponse()
                return answer.read(), f"{answer.status} {answer.reason}" if answer.status >= 300 else ""
        except (OSError, HTTPException) as problem:
            return b"", str(problem) or "no answer"
