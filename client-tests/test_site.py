"""A site goes on in place from QGIS, and from the launcher while QGIS has it open."""

import subprocess

import pytest
from osgeo import gdal
from qgis.core import QgsProcessingException, QgsProject, QgsVectorLayer

from installing import install, reset, up_mm
from projects import complaints, rows, users_project
from running import ROOT, stillpoint

SERIES = "stillpoint:series"


@pytest.fixture
def processing(qgis, server, tmp_path_factory):
    yield install(tmp_path_factory, server)
    reset(server)


def month(folder, number):
    """Simulated heights, of which B's sinks by 5 mm a month."""
    path = folder / "new.csv"
    path.write_text(f"id,x,y,epoch,height_m\nA,0,0,2025-0{number}-01,10.0000\n"
                    f"B,9,9,2025-0{number}-01,{12 - 0.005 * number:.4f}\n")
    return str(path)


def test_the_plugin_continues_a_site_by_its_file_or_its_layers(processing, tmp_path):
    site = str(users_project(tmp_path / "site.gpkg"))
    own = rows(tmp_path / "site.gpkg")
    processing.run(SERIES, {"observations_files": [month(tmp_path, 1)], "alarm_mm": 8, "result": site})
    processing.runAndLoadResults(SERIES, {"observations_files": [site, month(tmp_path, 2)], "result": site})
    (layer,) = QgsProject.instance().mapLayersByName("displacements")
    assert up_mm(layer)["B"] == pytest.approx(-5)
    processing.run(SERIES, {"points": layer, "observations": layer, "observations_files": [month(tmp_path, 3)],
                            "result": site})
    assert up_mm(layer)["B"] == pytest.approx(-10)
    assert [point["level"] for point in layer.getFeatures() if point["id"] == "B"] == ["alarm"]
    assert not own - rows(tmp_path / "site.gpkg")

    with pytest.raises(QgsProcessingException, match="is a site with observations"):
        processing.run(SERIES, {"observations_files": [month(tmp_path, 4)], "result": site})
    with pytest.raises(QgsProcessingException, match="is a site with observations"):
        processing.run("stillpoint:displacements", {"observations": layer, "result": site, "overwrite": True})
    assert "3 epochs" in stillpoint("inspect", "--observations", site)


def test_a_nightly_job_alarms_and_an_open_layer_shows_it(qgis, tmp_path):
    site = tmp_path / "site.gpkg"
    stillpoint("series", "--observations", month(tmp_path, 1), "--alarm-mm", "8", "--out", site)
    stillpoint("series", "--observations", site, month(tmp_path, 2), "--fail-on", "alarm", "--out", site)
    layer = QgsVectorLayer(f"{site}|layername=displacements")
    assert up_mm(layer)["B"] == pytest.approx(-5)
    night = subprocess.run([ROOT / "stillpoint", "series", "--observations", site, month(tmp_path, 3), "--out", site,
                            "--fail-on", "alarm"], capture_output=True, text=True)
    assert night.returncode == 3 and "alarm level: B" in night.stderr
    layer.reload()
    assert up_mm(layer)["B"] == pytest.approx(-10)
    assert not complaints(site)
    package = gdal.OpenEx(str(site))
    assert package.GetLayer(0).GetName() == "displacements"
    assert package.GetLayerByName("site_epochs").GetFeatureCount() == 3
