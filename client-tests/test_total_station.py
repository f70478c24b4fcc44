"""The simulated wall, from its raw files to a map in QGIS."""

import subprocess
import sys

import pytest
from osgeo import ogr
from qgis.core import QgsExpressionContextUtils, QgsProject, QgsVectorLayer

from installing import install, reset
from rendering import pixels_of, render
from running import SAMPLES, sample_files, stillpoint

ARROW, VERTICAL, ELLIPSE, STRETCHED, PRECISION = "#d55e00", "#009e73", "#777777", "#8e3a68", "#0072b2"
# North and up, from the samples' README
TRUE_MM = {"W3": (-4, -1), "W4": (-8, -2), "W5": (-5, -1), "F4": (-4, 0), "G3": (-2.5, -3), "G4": (-3, -3.5)}


def wall(verb, out):
    points, observations = sample_files("wall")
    stillpoint(verb, "--points", points, "--observations", observations, "--out", out)
    return out


def near(image, colour):
    """How many pixels of the map a thin line of that colour has tinted."""
    return pixels_of(image, colour, 40)


@pytest.fixture
def processing(qgis, server, tmp_path_factory):
    yield install(tmp_path_factory, server + "/wps")
    reset(server)


def test_two_raw_files_give_a_styled_map_of_arrows_and_ellipses(processing, tmp_path, pictures):
    from stillpoint import history

    processing.runAndLoadResults("stillpoint:displacements", {
        "observations_files": sorted(map(str, (SAMPLES / "wall").glob("*.gsi"))), "result": str(tmp_path / "r.gpkg")})
    (group,) = QgsProject.instance().layerTreeRoot().children()
    shown = {layer.name(): layer.clone() for layer in group.checkedLayers()}
    assert list(shown) == ["displacements", "contours", "observations", "triangles"]
    layer = shown["displacements"]
    points = {point["id"]: point for point in layer.getFeatures()}
    assert {name for name, point in points.items() if point["verdict"] == "moved"} == set(TRUE_MM)
    for name, truth in TRUE_MM.items():
        assert (points[name]["north_mm"], points[name]["up_mm"]) == pytest.approx(truth, abs=0.8)
    stations = [name for name, point in points.items() if point["status"] == "station"]
    assert history.read(tmp_path / "r.gpkg", stations[0]).verdict() == "free station"
    assert list(history.read(tmp_path / "r.gpkg", "W4").curves()) == ["east", "north", "up"]

    render([layer], pictures / "total-station.png")
    layer.setLabelsEnabled(False)
    styled = render([layer], tmp_path / "styled.png")
    QgsExpressionContextUtils.setLayerVariable(layer, "exaggeration", 1)
    unscaled = render([layer], tmp_path / "true.png")
    for colour in (ARROW, VERTICAL, ELLIPSE):
        assert near(styled, colour) > near(unscaled, colour) + 50, colour


def test_the_plugin_fetches_the_wall_among_the_samples(processing):
    from qgis.core import QgsApplication
    from stillpoint import samples

    assert ("stillpoint:Series", "wall", "a wall by total station") in samples.others()
    layer = samples.load(QgsApplication.processingRegistry().algorithmById("stillpoint:displacements"), "wall")
    assert "W4" in layer.uniqueValues(layer.fields().indexOf("id"))


def test_triangles_are_valid_polygons_with_crosses(qgis, tmp_path, pictures):
    package = wall("displacements", tmp_path / "r.gpkg")
    subprocess.run([sys.executable, "-m", "osgeo_utils.samples.validate_gpkg", "-k", "--extra", "--warning-as-error",
                    package], check=True)
    triangles = QgsVectorLayer(f"{package}|layername=triangles", "triangles")
    drawn = near(render([triangles], pictures / "strain.png"), STRETCHED)
    QgsExpressionContextUtils.setLayerVariable(triangles, "exaggeration", 0)
    assert drawn > 100 + 10 * near(render([triangles], tmp_path / "dots.png"), STRETCHED)


@pytest.mark.parametrize("ending", ["shp", "geojson", "csv"])
def test_gdal_reads_the_triangles_of_every_format(ending, tmp_path):
    (tmp_path / "values.csv").write_text(
        "id,epoch,x_m,y_m\nA,1,0,0\nB,1,10,0\nC,1,0,20\nA,2,0,0\nB,2,10.01,0\nC,2,0,20\n")
    for _ in range(2):  # The second run must know the files as its own.
        stillpoint("displacements", "--observations", tmp_path / "values.csv", "--out", tmp_path / f"r.{ending}")
    source = ogr.Open(str(next(tmp_path.glob(f"*triangles.{ending}"))))
    (triangle,) = source.GetLayer()
    shape = triangle.GetGeometryRef()
    assert (shape.GetGeometryName(), shape.IsValid(), shape.Area()) == ("POLYGON", True, pytest.approx(100, abs=0.2))
    assert float(triangle["e1_ppm"]) == pytest.approx(1000, abs=2)
    east, north = shape.GetGeometryRef(0).GetPoint_2D(1)
    assert (north > east) == (ending == "shp"), "only a shapefile's rings go clockwise"


def test_adjusted_points_have_their_ellipses(qgis, tmp_path, pictures):
    package = wall("adjust", tmp_path / "r.gpkg")
    layers = [QgsVectorLayer(f"{package}|layername={name}", name) for name in ("adjusted", "observations")]
    assert near(render(layers, pictures / "adjust-wall.png"), PRECISION) > 300
