"""Talks WPS through QGIS's own network layer, which brings its proxies and its authentication."""

import os
import re
import time
from base64 import b64encode
from typing import Optional
from xml.etree.ElementTree import Element, ParseError, SubElement, fromstring, tostring

from qgis.core import QgsBlockingNetworkRequest, QgsFeedback, QgsProcessingException, QgsProcessingFeedback, QgsSettings
from qgis.PyQt.QtCore import QByteArray, QTimer, QUrl
from qgis.PyQt.QtNetwork import QNetworkRequest

WPS = "{http://www.opengis.net/wps/1.0.0}"
OWS = "{http://www.opengis.net/ows/1.1}"
PATIENCE_MS = 5000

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


class Server:
    def __init__(self, address: str, login: str) -> None:
        """The login is the id of one of QGIS's authentication configurations, or empty."""
        self.address = re.sub(r"/*(/wps/?)?(\?.*)?$", "", address.strip())
        self.login = login

    @staticmethod
    def configured() -> "Server":
        settings = QgsSettings()
        return Server(os.environ.get("STILLPOINT_URL") or settings.value("stillpoint/address", "http://127.0.0.1:8080"),
                      settings.value("stillpoint/authcfg", ""))

    def save(self) -> None:
        QgsSettings().setValue("stillpoint/address", self.address)
        QgsSettings().setValue("stillpoint/authcfg", self.login)

    def send(self, path: str, feedback: Optional[QgsFeedback], body: bytes = b"", delete: bool = False) -> bytes:
        """Only paths are taken from the server's answers, so the credentials never go anywhere else."""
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
        content = bytes(network.reply().content())
        if feedback and feedback.isCanceled():
            raise QgsProcessingException(f"The request to {self.address} was stopped.")
        if outcome != QgsBlockingNetworkRequest.ErrorCode.NoError:
            if b"ExceptionText" in content:
                self.document(content)
            raise QgsProcessingException(f"The Stillpoint server at {self.address} can't be used: "
                                         f"{network.errorMessage()}. See Plugins → Stillpoint → Connect to a server.")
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
