"""The server that the plugin runs by itself: from an unpacked archive, on a free loopback port, for this QGIS only."""

import os
import re
import secrets
import tempfile
import threading
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

from qgis.core import QgsProcessingException, QgsSettings

from . import java
from .tether import Tethered

JAR = "stillpoint.jar"
PATIENCE_S = 60


def jar_in(place: str) -> Optional[Path]:
    """The place is the archive's folder, a file in it, a folder that it was unpacked into, or a built checkout."""
    path = Path(place).expanduser().absolute()
    folder = path.parent if os.path.isfile(path) else path
    jars = (folder / below / JAR for below in ("", "stillpoint", "stillpoint-bin/stillpoint", "server/target"))
    return next((jar for jar in jars if place and os.path.isfile(jar)), None)


@dataclass(frozen=True)
class Installation:
    """The user's choices. Without a Java, one is looked for."""
    folder: str
    java: str = ""

    @staticmethod
    def remembered() -> "Installation":
        return Installation(QgsSettings().value("stillpoint/folder", ""), QgsSettings().value("stillpoint/java", ""))

    def remember(self) -> None:
        QgsSettings().setValue("stillpoint/folder", self.folder)
        QgsSettings().setValue("stillpoint/java", self.java)

    def jar(self) -> Path:
        jar = jar_in(self.folder)
        if not jar:
            raise QgsProcessingException(
                (f"There is no {JAR} in {self.folder}. " if self.folder else "")
                + f"Unpack stillpoint-bin.zip, and choose its folder {java.WHERE}.")
        if not (jar.parent / "lib").is_dir():
            raise QgsProcessingException(f"{jar.parent} lacks the folder lib. Unpack the whole of stillpoint-bin.zip.")
        return jar

    def stamp(self) -> str:
        """Changes when the archive is replaced by another."""
        jar = self.jar()
        return f"{jar} {jar.stat().st_size} {jar.stat().st_mtime_ns}"


class LocalServer:
    def __init__(self) -> None:
        self.lock = threading.RLock()  # Algorithms run in threads of their own.
        self.process: Optional[Tethered] = None
        self.logs: Optional["tempfile.TemporaryDirectory[str]"] = None
        self.address = self.token = ""

    def running(self) -> bool:
        process = self.process
        return process is not None and process.running()

    def ensure(self) -> tuple[str, str]:
        """The address and the token of the server, which is started if it isn't running."""
        with self.lock:
            if not self.running():
                self.start(Installation.remembered())
            return self.address, self.token

    def start(self, installation: Installation) -> None:
        jar = installation.jar()
        command = [os.path.abspath(java.find(installation.java)), "-XX:MaxRAMPercentage=60",
                   *os.environ.get("STILLPOINT_OPTS", "").split(),
                   "-jar", JAR, "serve", "--host", "127.0.0.1", "--port", "0"]
        with self.lock:
            self.stop()
            self.token = secrets.token_hex(16)  # Other users of the computer can reach loopback too.
            variables = {**os.environ, "STILLPOINT_TOKEN": self.token}
            variables.pop("STILLPOINT_BASIC_AUTH", None)
            try:
                self.logs = tempfile.TemporaryDirectory(prefix="stillpoint-log")
                log = Path(self.logs.name, "server.log")
                with log.open("wb") as stream:
                    self.process = Tethered(command, jar.parent, variables, stream)
                self.address = self.await_address(log)
            except OSError as problem:
                self.stop()
                raise QgsProcessingException(f"The server in {jar.parent} did not start: {problem}") from problem

    def await_address(self, log: Path) -> str:
        deadline = time.monotonic() + PATIENCE_S
        while True:
            alive = self.running()
            text = log.read_text(errors="replace")
            found = re.search(r"listening on (http://127\.0\.0\.1:\d+)/", text)
            if found:
                return found[1]
            if not alive:
                raise ChildProcessError(" ".join(text.split())[:600] or "it ended without a word.")
            if time.monotonic() > deadline:
                raise TimeoutError(f"it was not ready after {PATIENCE_S} seconds.")
            time.sleep(0.05)

    def stop(self) -> None:
        with self.lock:
            if self.process:
                self.process.stop()
            if self.logs:
                with suppress(OSError):  # Windows may still hold the file.
                    self.logs.cleanup()
            self.process = self.logs = None


LOCAL = LocalServer()
