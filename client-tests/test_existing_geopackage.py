"""The command line writes into a user's GeoPackage."""

import subprocess

import pytest
from osgeo import gdal
from qgis.core import QgsSettings, QgsVectorLayer

from projects import LINES, POINTS, complaints, rows, users_project
from running import ROOT, run_example, stillpoint


def refusal(*arguments):
    done = subprocess.run([ROOT / "stillpoint", "displacements", *arguments], capture_output=True, text=True)
    assert done.returncode == 2
    return done.stderr


def test_all_of_the_users_project_is_kept_through_two_analyses(qgis, tmp_path):
    path = users_project(tmp_path / "site.gpkg")
    before, faults = rows(path), complaints(path)
    run_example("series", path)
    assert not before - rows(path)
    assert gdal.VectorTranslate(str(path), str(path), options="-update -nln kept series")
    package = gdal.OpenEx(str(path), gdal.OF_UPDATE)
    package.ReleaseResultSet(package.ExecuteSQL("SELECT CreateSpatialIndex('displacements', 'geom')"))
    del package
    before &= rows(path)  # GDAL has renewed some time stamps.
    run_example("plate", path)
    assert not before - rows(path)
    assert complaints(path) == faults
    package = gdal.OpenEx(str(path))
    assert package.GetLayerByName("kept") and not package.GetLayerByName("series")
    assert package.GetLayerByName("displacements").GetSpatialRef().GetLinearUnits() == 1
    assert QgsVectorLayer(f"{path}|layername=displacements").renderer().type() == "RuleRenderer"


def test_a_file_that_qgis_has_open_keeps_its_edits_and_the_saved_style(qgis, tmp_path):
    path = users_project(tmp_path / "site.gpkg")
    run_example("series", path)
    result = QgsVectorLayer(f"{path}|layername=displacements")
    result.setOpacity(0.25)
    QgsSettings().setValue("qgis/overwriteStyle", True)  # Or QGIS would ask.
    assert not result.saveStyleToDatabase("displacements", "", True, "")
    marks = QgsVectorLayer(f"{path}|layername=marks")
    assert marks.startEditing() and marks.deleteFeature(1) and marks.commitChanges(False)
    assert path.with_name("site.gpkg-wal").exists()
    run_example("displacements", path)
    assert marks.deleteFeature(2) and marks.commitChanges()
    package = gdal.OpenEx(str(path))
    assert [package.GetLayerByName(name).GetFeatureCount() for name in ("marks", "displacements")] == [17, 19]
    del result, marks
    assert QgsVectorLayer(f"{path}|layername=displacements").opacity() == 0.25


def test_an_input_takes_the_results_and_is_read_again_as_before(tmp_path):
    path = tmp_path / "site.gpkg"
    assert gdal.VectorTranslate(str(path), str(POINTS), options="-nln marks")
    before = rows(path)
    first, second = (stillpoint("displacements", "--points", path, "--observations", LINES, "--out", path)
                     for _ in range(2))
    assert first == second and not before - rows(path)
    assert not complaints(path)


@pytest.mark.parametrize("name", ["observations", "Observations"])
def test_the_users_observations_go_only_with_overwrite_and_never_as_an_input(name, qgis, tmp_path):
    path = users_project(tmp_path / "site.gpkg", name)
    before, faults = rows(path), complaints(path)
    assert f"the layer {name} of" in refusal("--points", POINTS, "--observations", LINES, "--out", path)
    assert "would replace the input" in refusal("--points", POINTS, "--observations", path, "--overwrite",
                                                "--out", path)
    assert rows(path) == before
    stillpoint("displacements", "--points", POINTS, "--observations", LINES, "--overwrite", "--out", path)
    assert complaints(path) == faults
    assert QgsVectorLayer(f"{path}|layername=observations").fields().indexOf("resid_mm") > 0
