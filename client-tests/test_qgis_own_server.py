"""The plugin finds Java and runs a server of its own, so that an analyst needs no terminal."""

import json
import os
import shutil
import socket
import subprocess
import sys
import time
import zipfile
from pathlib import Path

import pytest
import requests
from qgis.core import QgsProcessingException, QgsSettings

from installing import ARCHIVE, PACKAGE, install, reset, settling, up_mm


@pytest.fixture(scope="module")
def unpacked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("archive") / "Zażółć & my downloads"
    zipfile.ZipFile(ARCHIVE).extractall(folder)
    return folder


@pytest.fixture
def processing(qgis, server, tmp_path_factory):
    yield install(tmp_path_factory, server)
    sys.modules["stillpoint.local"].LOCAL.stop()
    reset(server)


def mock_java(path, says):
    path.parent.mkdir(parents=True)
    path.write_text(f"#!/bin/sh\necho '{says}' >&2\n")
    path.chmod(0o755)
    return str(path)


def ends(pid):
    """Whether the process is gone, or a zombie, within ten seconds."""
    for _ in range(200):
        try:
            if "(zombie)" in Path(f"/proc/{pid}/status").read_text():
                return True
        except (FileNotFoundError, ProcessLookupError):
            return True
        time.sleep(0.05)
    return False


def test_qgis_starts_with_no_server_maps_a_survey_and_shows_the_rerun(unpacked, tmp_path, pictures):
    """The desktop program itself, in which desktop_walk.py does what an analyst would."""
    profile = tmp_path / "profiles/default"
    zipfile.ZipFile(PACKAGE).extractall(profile / "python/plugins")
    here = Path(__file__).parent
    variables = {**os.environ, "HOME": str(tmp_path), "PYTHONPATH": str(here), "WALK_ARCHIVE": str(unpacked),
                 "WALK_PICTURES": str(pictures), "QT_QPA_PLATFORM": "xcb"}  # The desktop crashes offscreen.
    variables.pop("QGIS_CUSTOM_CONFIG_PATH", None)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        (profile / "QGIS").mkdir()
        (profile / "QGIS/QGIS3.ini").write_text(
            "[PythonPlugins]\nstillpoint=true\nprocessing=true\n[qgis]\ncheckVersion=false\n"
            "[core]\nNewsFeed\\httpsfeedqgisorg\\disabled=true\n"
            f"[stillpoint]\naddress=http://127.0.0.1:{silent.getsockname()[1]}\n")
        subprocess.run(["xvfb-run", "-a", "-s", "-screen 0 1400x1000x24", "timeout", "100",
                        shutil.which("qgis.bin") or "qgis", "--nologo", "--noversioncheck", "--profiles-path", tmp_path,
                        "--code", here / "desktop_walk.py"], env=variables, cwd=tmp_path, check=True)
    seen = json.loads((tmp_path / "seen.json").read_text())
    assert "failure" not in seen, seen["failure"]
    assert seen["offer"] == ["No server answers."] and seen["algorithms at first"] == 0
    assert "There is no stillpoint.jar in" in seen["wrong folder"]
    assert seen["sample"][0].startswith("B3: moved") and "Up: −8.97 ± 0.22 mm" in seen["sample"][1]
    assert seen["series"][0] == "A4: moved, at the alarm level"
    assert seen["alarm"][0].startswith("At the alarm level: A4")
    assert "speeding up: A4" in seen["all warnings"]
    assert seen["running after a reload"] == [False, False]
    assert seen["closed"] == ["Click a point of a Stillpoint result."]
    for run, sunk in (("first", 5), ("second", 12)):
        assert seen[run]["up_mm"] == pytest.approx(-sunk)
        assert f"Up: −{sunk}.00" in seen[run]["panel"][1]
        assert seen[run]["orange pixels"] > 100 and seen[run]["groups"] == 1
        assert f"−{sunk}.0 mm" in " ".join(seen[run]["labels"])
    assert "−5.0 mm" not in " ".join(seen["second"]["labels"])
    assert seen["second"]["exaggeration"] < seen["first"]["exaggeration"]
    (message,) = seen["second"]["messages"]
    assert "007 (-12.00 mm)" in message
    assert ends(seen["pid"])


def test_the_server_is_private_restarts_when_needed_and_bypasses_proxies(processing, qgis, unpacked, tmp_path):
    from qgis.core import QgsNetworkAccessManager
    from qgis.PyQt.QtNetwork import QNetworkProxy
    from stillpoint.local import LOCAL, Installation
    from stillpoint.server import Server, use_local

    provider = qgis.processingRegistry().providerById("stillpoint")
    use_local(Installation(str(unpacked)))
    provider.refreshAlgorithms()
    assert LOCAL.address.startswith("http://127.0.0.1:")
    assert requests.get(LOCAL.address + "/ogcapi/jobs").status_code == 401
    LOCAL.process.child.kill()
    LOCAL.process.child.wait()
    provider.refreshAlgorithms()
    assert not LOCAL.running() and not provider.problem and provider.algorithm("displacements")

    network = QgsNetworkAccessManager.instance()
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        network.setFallbackProxyAndExcludes(
            QNetworkProxy(QNetworkProxy.ProxyType.HttpProxy, *silent.getsockname()), [], [])
        try:
            outputs = processing.run("stillpoint:displacements", settling(tmp_path, 5))
            with pytest.raises(QgsProcessingException, match="There is no epoch 'spring'"):
                processing.run("stillpoint:displacements", {**settling(tmp_path, 5), "current": "spring"})
        finally:
            network.setFallbackProxyAndExcludes(QNetworkProxy(), [], [])
    assert up_mm(outputs["displacements"])["007"] == pytest.approx(-5)

    LOCAL.stop()
    os.utime(unpacked / "stillpoint/stillpoint.jar")
    provider.refreshAlgorithms()
    assert LOCAL.running(), "A newer archive is asked for its processes"
    pid = LOCAL.process.child.pid
    Server.remote().save()
    assert ends(pid) and Server.configured().address == Server.remote().address


def test_the_server_ends_when_qgis_is_killed(processing, unpacked):
    import stillpoint
    script = ("import sys, time; from stillpoint.local import *; LOCAL.start(Installation(sys.argv[1]));"
              " print(LOCAL.process.child.pid, flush=True); time.sleep(60)")
    with subprocess.Popen([sys.executable, "-c", script, unpacked], cwd=Path(stillpoint.__file__).parent.parent,
                          stdout=subprocess.PIPE) as owner:
        pid = int(owner.stdout.readline())
        owner.kill()
    assert ends(pid)


def test_a_server_that_does_not_start_says_why_and_is_not_remembered(processing, tmp_path):
    from stillpoint.local import LOCAL, Installation
    from stillpoint.server import use_local

    def refusal(place):
        with pytest.raises(QgsProcessingException) as raised:
            use_local(Installation(str(place)))
        assert not LOCAL.running() and not QgsSettings().contains("stillpoint/local")
        return str(raised.value)

    assert refusal("").startswith("Unpack stillpoint-bin.zip")
    (tmp_path / "stillpoint.jar").write_text("cut short")
    assert "lacks the folder lib" in refusal(tmp_path)
    (tmp_path / "lib").mkdir()
    assert "did not start: Error: Invalid or corrupt jarfile" in refusal(tmp_path)


@pytest.mark.parametrize("says, verdict", [
    ('java version "1.8.0_292"', "is Java 8, which is too old"),
    ('Picked up JAVA_TOOL_OPTIONS: -Xmx20g\nopenjdk version "16.0.2" 2021-07-20', "is Java 16, which is too old"),
    ("Unable to locate a Java Runtime.", "does not run as Java")])
def test_an_unfit_java_is_named(processing, tmp_path, says, verdict):
    from stillpoint import java
    program = mock_java(tmp_path / "jre/bin/java", says)
    with pytest.raises(QgsProcessingException, match=f"{program} {verdict}. Install Java 17 or later"):
        java.find(str(tmp_path / "jre"))


def test_a_missing_java_is_reported_and_an_old_one_passed_over(processing, tmp_path, monkeypatch):
    from stillpoint import java
    monkeypatch.setattr(java, "usual_homes", lambda *_: [f"{tmp_path}/jvm/*"])
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("JAVA_HOME", str(tmp_path / "old"))
    with pytest.raises(QgsProcessingException, match="Java was not found on this computer. Install Java 17"):
        java.find()
    mock_java(tmp_path / "old/bin/java", 'openjdk version "11.0.2"')
    new = mock_java(tmp_path / "jvm/new/bin/java", 'openjdk version "17-ea"')
    assert java.find() == new
    with pytest.raises(QgsProcessingException, match="There is no Java at"):
        java.find(str(tmp_path / "elsewhere"))


@pytest.mark.parametrize("platform, variable, program", [
    ("win32", "PROGRAMFILES", "Eclipse Adoptium/jre-21.0.4.7-hotspot/bin/java.exe"),
    ("win32", "LOCALAPPDATA", "Programs/Microsoft/jdk-17/bin/java.exe"),
    ("win32", "JAVA_HOME", "bin/java.exe"),
    ("darwin", "HOME", "Library/Java/JavaVirtualMachines/temurin-21.jdk/Contents/Home/bin/java")])
def test_java_is_found_in_folders_laid_out_as_on_other_systems(processing, tmp_path, platform, variable, program):
    from stillpoint import java
    path = mock_java(tmp_path / "[x] y" / program, "")
    assert java.candidates(platform, {variable: str(tmp_path / "[x] y")}) == [path]


def test_the_launcher_names_a_missing_or_old_java(unpacked, tmp_path):
    def complaint():
        done = subprocess.run(["sh", unpacked / "stillpoint/stillpoint", "serve"], capture_output=True, text=True,
                              env={**os.environ, "JAVA_HOME": str(tmp_path / "jre")})
        assert done.returncode == 1
        return done.stderr

    assert complaint().startswith("Java was not found in JAVA_HOME")
    mock_java(tmp_path / "jre/bin/java", "")
    for folder, version, number in ((tmp_path, "1.8.0_292", 8), (tmp_path / "jre", "11.0.2", 11)):
        (folder / "release").write_text(f'JAVA_VERSION="{version}"\n')
        assert f"is Java {number}, which is too old. Install Java 17" in complaint()
