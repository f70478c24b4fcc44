"""Fixtures for the tests that use Stillpoint through other people's software."""

import os
import sys

import pytest
from qgis.PyQt.QtCore import QSettings

from running import ROOT, serving

os.environ["QT_QPA_PLATFORM"] = "offscreen"
sys.path.append("/usr/share/qgis/python/plugins")


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    """The address of a server on a free loopback port."""
    with serving("--data-dir", tmp_path_factory.mktemp("data")) as (address, _):
        yield address


@pytest.fixture(scope="session")
def qgis(tmp_path_factory):
    from qgis.core import QgsApplication
    home = tmp_path_factory.mktemp("qgis")
    os.environ["QGIS_CUSTOM_CONFIG_PATH"] = str(home)
    for setting in (QgsApplication.setOrganizationName, QgsApplication.setApplicationName):
        setting("tests")
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(home))
    application = QgsApplication([], True, str(home / "profile"))
    application.initQgis()
    return application


@pytest.fixture(scope="session")
def pictures():
    """Where renderings go. Those of the manual are copies from here."""
    folder = ROOT / "target/pictures"
    folder.mkdir(parents=True, exist_ok=True)
    return folder
