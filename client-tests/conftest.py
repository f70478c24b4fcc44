"""Fixtures for the tests that use Stillpoint through other people's software."""

import os
import re
import subprocess

import pytest

from running import ROOT

os.environ["QT_QPA_PLATFORM"] = "offscreen"


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    """The address of a server on a free loopback port."""
    command = [ROOT / "stillpoint", "serve", "--port", "0", "--data-dir", tmp_path_factory.mktemp("data")]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        yield re.search(r"http://[\d.:]+", process.stdout.readline()).group()
        process.terminate()


@pytest.fixture(scope="session")
def qgis(tmp_path_factory):
    from qgis.core import QgsApplication
    application = QgsApplication([], False, str(tmp_path_factory.mktemp("profile")))
    application.initQgis()
    return application


@pytest.fixture(scope="session")
def pictures():
    """Where renderings go. PICTURES=docs/images renews those of the manual."""
    folder = ROOT / os.environ.get("PICTURES", "target/pictures")
    folder.mkdir(parents=True, exist_ok=True)
    return folder
