"""The plugin's samples, and the history of a clicked point."""

from pathlib import Path

import pytest
from qgis.core import QgsCoordinateReferenceSystem, QgsPointXY, QgsProject
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtWidgets import QLabel

from installing import install, reset, settling
from running import EXAMPLES, MARKUP, process_id


@pytest.fixture
def processing(qgis, server, tmp_path_factory):
    yield install(tmp_path_factory, server)
    reset(server)


def panel_of(package, name):
    from stillpoint.panel import HistoryPanel
    panel = HistoryPanel(None)
    panel.resize(340, 860)
    panel.show_point(Path(package), name)
    return panel


def texts(panel):
    return [label.text() for label in panel.widget().widget().findChildren(QLabel)]


def plots(panel):
    from stillpoint.plot import Plot
    return panel.widget().widget().findChildren(Plot)


def test_a_series_is_plotted_against_time_with_its_verdict(processing, tmp_path):
    result = processing.run("stillpoint:series",
                            {**settling(tmp_path, 2, 4, 9), "warn_mm": 5, "alarm_mm": 20})["result"]
    panel = panel_of(result, "007")
    assert texts(panel)[0] == "007: moved, at the warning level"
    assert "Up: −9.00 ± 0.14 mm" in texts(panel)[1]  # Two heights of 0.1 mm each
    (plot,) = plots(panel)
    assert [step.place for step in plot.steps] == [0, 10, 40, 100]
    assert [step.mm for step in plot.steps] == pytest.approx([0, -2, -4, -9])
    assert plot.edge(-1)[-1] == pytest.approx(-9 - 2 * 0.02 ** 0.5, abs=1e-3)
    assert plot.limits_mm == [("warning", -5), ("warning", 5), ("alarm", -20), ("alarm", 20)]

    plot.resize(300, plot.height())
    picture, area = plot.grab().toImage(), plot.area()
    assert (plot.ticks[0], plot.ticks[-1]) == (-10, 0)
    assert picture.pixelColor(int(area.left() + 0.4 * area.width()),
                              int(area.top() + 0.4 * area.height())).name() == "#0072b2"
    assert texts(panel_of(result, "7"))[0] == "7: stable"


@pytest.mark.parametrize("own, options, expected", [
    ({"alarm_mm": 3}, {"alarm_mm": "20"}, [-3, 3]),
    ({"alarm_down": -20}, {"alarm_mm": "5"}, [-20, 5]),
    ({"alarm_mm": 5}, {"alarm_down_mm": "20", "alarm_up_mm": "2"}, [-5, 2]),
    ({"alarm_down": None}, {"alarm_down_mm": "20"}, [-20]),
    ({"Settlement alarm [cm]": 1}, {"alarm_down_mm": "20"}, []),
    ({"alarm_down": "1,5", "reason": "down", "limit_name": "alarm_down", "limit_val": 1.5}, {"alarm_mm": "9"}, [-1.5]),
    ({"mine": 7, "reason": "down", "limit_name": "alarm_down", "limit_val": 7}, {"alarm_down_mm": "9"}, [-7])])
def test_a_points_own_limits_are_plotted(own, options, expected, processing):
    from stillpoint.limits import lines
    assert lines(own, options) == [("alarm", mm) for mm in expected]


def test_the_model_is_plotted(processing):
    from stillpoint.history import History
    from stillpoint.plot import Plot
    series = [{"epoch": "ab"[k], "up_mm": 0.0, "model_u": -4.0} for k in range(2)]
    plot = Plot("up", History("P", [], series, {}).curves()["up"], [])
    plot.resize(300, plot.height())
    picture, row = plot.grab().toImage(), int(plot.level(-4))
    assert min(picture.pixelColor(x, y).lightness() for x in range(100, 120) for y in (row - 1, row)) < 160


def test_two_epochs_are_a_history_too_and_ids_stay_text(processing, tmp_path):
    result = processing.run("stillpoint:displacements",
                            settling(tmp_path, 5, ids=("A", "B", MARKUP, "007", "x' OR '1")))["result"]
    panel = panel_of(result, "007")
    assert [(step.epoch, round(step.mm, 6)) for step in plots(panel)[0].steps] \
        == [("2026-01-01", 0), ("2026-01-11", -5)]
    assert texts(panel_of(result, "x' OR '1"))[0] == "x' OR '1: stable"
    panel = panel_of(result, MARKUP)
    title = panel.widget().widget().findChildren(QLabel)[0]
    assert (title.text(), title.textFormat()) == (MARKUP + ": stable", 0)
    assert "no such point" in texts(panel_of(result, "Z"))[1]
    assert "can't be read" in texts(panel_of(tmp_path / "heights.csv", "A"))[0]
    assert "no result" in texts(panel_of(tmp_path / "gone.gpkg", "A"))[0] and not (tmp_path / "gone.gpkg").exists()


def test_an_undecided_point_is_not_called_stable(processing):
    from stillpoint.history import History
    point = History("P", [{"verdict": "undecided", "why": "rival_frame", "up_mm": 0.001, "maybe_mm": 5.0,
                           "mdd_mm": 1.0}], [], {})
    assert point.verdict() == "undecided"
    assert point.sentences() == ["It depends on which group of points stood still.", "Up: 0.00 mm",
                                 "It may have moved by 5.00 mm."]
    lost = History("P", [{"status": "none", "up_mm": None}], [], {"initial": "a", "current": "b"})
    assert (lost.verdict(), lost.curves()) == ("not compared", {})


@pytest.mark.parametrize("verb", EXAMPLES)
def test_each_sample_loads_and_its_points_can_be_clicked(verb, processing, qgis, pictures):
    from stillpoint import samples
    from stillpoint.picking import HistoryTool
    layer = samples.load(qgis.processingRegistry().providerById("stillpoint").of_process(process_id(verb)))
    result, inputs = QgsProject.instance().layerTreeRoot().children()
    assert [shown.name() for shown in result.checkedLayers()] == EXAMPLES[verb][2]
    assert [node.name() for node in inputs.children()] == ["sample points", "sample observations"]

    canvas = QgsMapCanvas()
    canvas.setDestinationCrs(QgsCoordinateReferenceSystem("EPSG:3857") if layer.crs().authid() else layer.crs())
    canvas.setLayers([node.layer() for node in inputs.children()] + result.checkedLayers())
    settings = canvas.mapSettings()
    canvas.setExtent(settings.layerExtentToOutputExtent(layer, layer.extent()))
    feature = layer.getFeature(3)
    place = settings.layerToMapCoordinates(layer, feature.geometry().asPoint())
    tool = HistoryTool(canvas, None)
    package, name = tool.point_at(QgsPointXY(place.x() + 2 * canvas.mapUnitsPerPixel(), place.y()))
    assert name == feature["id"]
    assert tool.point_at(QgsPointXY(place.x() + 5000 * canvas.mapUnitsPerPixel(), place.y())) is None

    panel = panel_of(package, name)
    panel.grab().save(str(pictures / f"history-{verb}.png"))
    axes = [axis for axis in ("east_mm", "north_mm", "up_mm") if axis in layer.fields().names()]
    assert [plot.steps[-1].mm for plot in plots(panel)] == pytest.approx([feature[axis] for axis in axes])
    assert texts(panel)[0].startswith(f"{name}: {feature['verdict']}" if axes else name)


def test_a_sample_without_a_map_loads_its_tables(processing, qgis):
    from stillpoint import samples
    assert samples.load(qgis.processingRegistry().providerById("stillpoint").of_process("stillpoint:Inspect")) is None
    assert QgsProject.instance().mapLayersByName("summary")[0].featureCount() > 0
