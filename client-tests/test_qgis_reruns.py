"""After a rerun to the same file, the layers that QGIS has open show the new result."""

import os

import pytest
from qgis.core import (QgsApplication, QgsMarkerSymbol, QgsProcessingAlgRunnerTask, QgsProcessingContext,
                       QgsProcessingException, QgsProject, QgsExpressionContextUtils, QgsSingleSymbolRenderer,
                       QgsVectorLayer)

from installing import Log, building, install, reset, settling, up_mm
from running import sample_files

DISPLACEMENTS = "stillpoint:displacements"


@pytest.fixture
def processing(qgis, server, tmp_path_factory):
    yield install(tmp_path_factory, server)
    reset(server)


def named(name):
    (layer,) = QgsProject.instance().mapLayersByName(name)
    return layer


def contents(layer):
    return (layer.fields().names(), layer.featureCount(), layer.crs().authid(), layer.extent().toString(3),
            [feature.attributes() for feature in layer.getFeatures()])


def exaggeration(layer):
    return QgsExpressionContextUtils.layerScope(layer).variable("exaggeration")


@pytest.mark.parametrize("deleted", [False, True])
def test_every_layer_shows_another_analysis_of_another_site(processing, tmp_path, deleted):
    first = settling(tmp_path, 2, 4, 9)
    processing.runAndLoadResults("stillpoint:series", first)
    project = QgsProject.instance()
    for layer in project.mapLayers().values():
        contents(layer)
    if deleted:
        os.remove(first["result"])
    points, lines = map(str, sample_files("dam"))
    dam = {"points": points, "observations": lines}
    processing.runAndLoadResults("stillpoint:gnss", {**dam, "result": first["result"]})
    apart = processing.run("stillpoint:gnss", {**dam, "result": str(tmp_path / "apart.gpkg")})

    (group,) = project.layerTreeRoot().children()
    assert group.name() == "Displacements, rotations and strains from baselines (r)"
    assert [node.name() for node in group.checkedLayers()] == ["displacements", "strain"]
    assert {node.name() for node in group.children()} \
        == {name for name, source in apart.items() if "|layername=" in str(source)}
    for layer in project.mapLayers().values():
        fresh = QgsVectorLayer(apart[layer.name()])
        assert contents(layer) == contents(fresh), layer.name()
        assert not layer.isSpatial() or layer.renderer().dump() == fresh.renderer().dump()
    assert exaggeration(named("displacements")) == exaggeration(QgsVectorLayer(apart["displacements"]))


def test_layers_are_renewed_though_none_is_to_be_added(processing, tmp_path):
    result = processing.run(DISPLACEMENTS, settling(tmp_path, 5))["result"]
    (tmp_path / "link.gpkg").symlink_to(result)
    layers = QgsProject.instance().addMapLayers([
        QgsVectorLayer(f"{result}|layername=displacements|subset=moved", "filtered"),
        QgsVectorLayer(f"{tmp_path}/link.gpkg|layername=displacements", "linked")])
    assert [up_mm(layer)["007"] for layer in layers] == pytest.approx([-5, -5])
    scale = float(exaggeration(layers[0]))
    processing.run(DISPLACEMENTS, {**settling(tmp_path, 50, east=1000), "load": False})
    assert up_mm(layers[0]) == pytest.approx({"007": -50})
    assert up_mm(layers[1])["007"] == pytest.approx(-50) and layers[1].extent().xMinimum() == 1000
    assert float(exaggeration(layers[0])) == scale / 10


def test_a_run_in_the_background_renews_them_too(processing, qgis, tmp_path):
    processing.runAndLoadResults(DISPLACEMENTS, settling(tmp_path, 5))
    context, log, ended = QgsProcessingContext(), Log(), []
    context.setProject(QgsProject.instance())
    task = QgsProcessingAlgRunnerTask(qgis.processingRegistry().algorithmById(DISPLACEMENTS),
                                      settling(tmp_path, 8, east=1000), context, log)
    task.executed.connect(lambda succeeded, _: ended.append(succeeded))
    QgsApplication.taskManager().addTask(task)
    while not ended:
        qgis.processEvents()
    assert ended == [True] and up_mm(named("displacements"))["007"] == pytest.approx(-8)
    assert named("displacements").extent().xMinimum() == 1000


def test_a_layer_that_the_new_result_lacks_shows_nothing(processing, tmp_path):
    outputs = processing.runAndLoadResults(DISPLACEMENTS, settling(tmp_path, 5))
    mine = QgsProject.instance().addMapLayer(QgsVectorLayer(outputs["contours"], "my contours"))
    assert list(mine.getFeatures())
    processing.runAndLoadResults(DISPLACEMENTS, settling(tmp_path, 0))
    assert not QgsProject.instance().mapLayersByName("contours")
    assert not named("my contours").isValid() and not list(mine.getFeatures())


def test_the_users_arrangement_and_style_outlast_a_rerun(processing, tmp_path):
    processing.runAndLoadResults(DISPLACEMENTS, settling(tmp_path, 5))
    project = QgsProject.instance()
    (group,) = project.layerTreeRoot().children()
    group.setName("Spring")
    group.findLayer(named("contours")).setItemVisibilityChecked(False)
    named("displacements").setRenderer(QgsSingleSymbolRenderer(QgsMarkerSymbol.createSimple({})))
    assert project.write(str(tmp_path / "site.qgs")) and project.read(str(tmp_path / "site.qgs"))

    processing.runAndLoadResults(DISPLACEMENTS, settling(tmp_path, 50))
    (group,) = project.layerTreeRoot().children()
    assert (group.name(), [layer.name() for layer in group.checkedLayers()]) == ("Spring", ["displacements"])
    assert named("displacements").renderer().type() == "singleSymbol"
    assert up_mm(named("displacements"))["007"] == pytest.approx(-50)

    processing.runAndLoadResults("stillpoint:series", settling(tmp_path, 2, 4, 9))
    layer = named("displacements")
    assert layer.renderer().type() == "RuleRenderer"
    assert layer.styleManager().setCurrentStyle("Earlier style 1") and layer.renderer().type() == "singleSymbol"


def test_a_layer_that_the_user_opened_and_styled_keeps_its_style(processing, tmp_path):
    source = processing.run(DISPLACEMENTS, settling(tmp_path, 5))["displacements"]
    layer = QgsProject.instance().addMapLayer(QgsVectorLayer(source, "mine"))
    layer.setRenderer(QgsSingleSymbolRenderer(QgsMarkerSymbol.createSimple({})))
    processing.runAndLoadResults(DISPLACEMENTS, settling(tmp_path, 50))
    assert layer.renderer().type() == "singleSymbol" and up_mm(layer)["007"] == pytest.approx(-50)


def test_an_untouched_style_is_renewed_in_a_project_that_was_saved(processing, tmp_path):
    processing.runAndLoadResults(DISPLACEMENTS, settling(tmp_path, 5))
    project, scale = QgsProject.instance(), float(exaggeration(named("displacements")))
    assert project.write(str(tmp_path / "site.qgs")) and project.read(str(tmp_path / "site.qgs"))
    processing.runAndLoadResults(DISPLACEMENTS, settling(tmp_path, 50))
    assert float(exaggeration(named("displacements"))) == scale / 10
    assert all(len(layer.styleManager().styles()) == 1 for layer in project.mapLayers().values())


def test_unsaved_edits_of_a_result_stop_the_rerun(processing, tmp_path):
    result = str(tmp_path / "r.gpkg")
    processing.runAndLoadResults(DISPLACEMENTS, building(result=result))
    layer, log = named("displacements"), Log()
    log.reportError = lambda text, fatal=False: log.lines.append(text)
    assert layer.startEditing() and layer.deleteFeature(1)
    with pytest.raises(QgsProcessingException):
        processing.run(DISPLACEMENTS, settling(tmp_path, 5), feedback=log)
    assert "displacements has unsaved edits" in log.lines[0]
    assert layer.isModified() and "B3" in up_mm(f"{result}|layername=displacements")
    layer.undoStack().undo()
    processing.run(DISPLACEMENTS, settling(tmp_path, 5))
    assert up_mm(layer)["007"] == pytest.approx(-5)
