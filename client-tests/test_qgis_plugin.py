"""Headless QGIS installs the plugin's ZIP and runs its algorithms."""

import json
import os
import shutil
import subprocess
import urllib.request
import zipfile

import pytest
from qgis.core import (QgsApplication, QgsAuthMethodConfig, QgsProcessingContext, QgsProcessingException,
                       QgsProcessingFeatureSourceDefinition, QgsProcessingModelAlgorithm,
                       QgsProcessingModelChildAlgorithm, QgsProcessingModelChildParameterSource, QgsProject,
                       QgsSettings, QgsVectorLayer)

from installing import LINES, PACKAGE, POINTS, Log, building, install, reset, up_mm
from projects import complaints, rows, users_project
from rendering import pixels_of, render
from running import EXAMPLES, MARKUP, ROOT, marked_up, process_id, run_example, sample_files, serving


@pytest.fixture(scope="module")
def processing(qgis, server, tmp_path_factory):
    return install(tmp_path_factory, server + "/wps")


@pytest.fixture
def project(processing, server):
    yield QgsProject.instance()
    reset(server)


@pytest.mark.parametrize("verb", EXAMPLES)
def test_every_algorithm_loads_styled_layers_in_a_group(verb, processing, project, tmp_path):
    sample, options, shown = EXAMPLES[verb]
    points, observations = (QgsVectorLayer(str(path), path.stem) for path in sample_files(sample))
    log = Log()
    outputs = processing.runAndLoadResults(process_id(verb).lower(), {
        "points": points, "observations": observations, **options, "result": str(tmp_path / "r.gpkg"),
        "report": str(tmp_path / "r.html")}, feedback=log)
    printed = run_example(verb, tmp_path / "r.json")
    assert printed.splitlines()[0] in log.lines
    assert log.warnings == json.loads((tmp_path / "r.json").read_text())["warnings"]
    assert "Verdict" in open(outputs["report"]).read()

    (group,) = project.layerTreeRoot().children()
    layers = [node.layer() for node in group.children()]
    assert (layers[0].name(), layers[-1].name()) == (shown[0], "summary")
    assert [layer.name() for layer in group.checkedLayers()] == shown
    assert all(layer.renderer().type() == "RuleRenderer" for layer in layers if layer.isSpatial())
    assert layers[0].crs().isValid() == points.crs().isValid()
    assert all(layer.temporalProperties().isActive() for layer in layers if layer.name() == "series")


def test_the_form_has_drop_downs_defaults_and_help(processing, project):
    algorithm = QgsApplication.processingRegistry().algorithmById("stillpoint:displacements")
    frame = algorithm.parameterDefinition("frame")
    assert (frame.defaultValue(), frame.options()[:2]) == ("auto", ["auto", "free"])
    assert algorithm.parameterDefinition("alpha").defaultValue() == 0.05
    assert "relative to" in frame.help() and "relative to" in algorithm.shortHelpString()


def test_basic_options_show_and_advanced_ones_fold_away(processing, project, server):
    from processing.gui.AlgorithmDialog import AlgorithmDialog
    from stillpoint.description import processes
    from stillpoint.server import Server

    for process in processes(Server(server, "").describe()):
        dialog = AlgorithmDialog(QgsApplication.processingRegistry().createAlgorithmById(process.name.lower()))
        dialog.show()
        shown = {name for name, wrapper in dialog.mainWidget().wrappers.items() if wrapper.wrappedWidget().isVisible()}
        dialog.close()
        assert {"points", "observations", "result"} <= shown and not {"crs", "encoding", "overwrite"} & shown
        assert all((item.name in shown) != ("advanced" in item.hints) for item in process.inputs)


def test_kinds_of_options_that_a_later_server_may_describe(processing):
    from stillpoint.algorithm import Algorithm
    from stillpoint.description import Item, Process

    algorithm = Algorithm(Process("stillpoint:Later", "Later", "", [
        Item("sets", "Sets", "", "integer", False, "3", [], [], []),
        Item("face", "Face", "", "string", False, "", ["left", "right"], [], ["advanced"])], []))
    algorithm.initAlgorithm()
    context = QgsProcessingContext()
    assert algorithm.checkParameterValues({"result": "r.gpkg"}, context)[0]
    assert not algorithm.checkParameterValues({"result": "r.gpkg", "sets": "many"}, context)[0]
    assert algorithm.changed({}, context) == {}
    assert algorithm.changed({"sets": 4, "face": "right"}, context) == {"sets": "4", "face": "right"}


def test_a_geopackage_is_not_written_over_a_shapefile(processing, project, tmp_path):
    (tmp_path / "r.shp").write_text("mine")
    with pytest.raises(QgsProcessingException, match="must end in .gpkg"):
        processing.run("stillpoint:displacements", building(result=str(tmp_path / "r.shp")))
    assert (tmp_path / "r.shp").read_text() == "mine"


def test_the_dialogs_own_values_run_singly_and_in_a_batch(processing, project, tmp_path):
    from processing.gui.AlgorithmDialog import AlgorithmDialog
    from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog

    registry = QgsApplication.processingRegistry()
    dialog = AlgorithmDialog(registry.createAlgorithmById("stillpoint:displacements"))
    dialog.setParameters(building())
    outputs = processing.run("stillpoint:displacements", dialog.createProcessingParameters())
    assert up_mm(outputs["displacements"])["B3"] == pytest.approx(-8.97, abs=0.01)

    batch = BatchAlgorithmDialog(registry.createAlgorithmById("stillpoint:displacements"))
    panel = batch.mainWidget()
    panel.addRow()
    for row, frame in enumerate(("free", "fixed")):
        for name, value in (("points", POINTS), ("observations", LINES), ("frame", frame)):
            panel.wrappers[row][panel.parameter_to_column[name]].setParameterValue(value, QgsProcessingContext())
        panel.tblParameters.cellWidget(row + 1, panel.parameter_to_column["result"]).setValue(
            str(tmp_path / f"{frame}.gpkg"))
    batch.runAlgorithm()
    assert sum(up_mm(f"{tmp_path}/free.gpkg|layername=displacements").values()) == pytest.approx(0, abs=1e-6)
    assert up_mm(f"{tmp_path}/fixed.gpkg|layername=displacements")["R4"] == 0


def test_bad_input_shows_the_servers_message(processing, project):
    for options, message in (({"current": "spring"}, "There is no epoch 'spring'"),
                             ({"observations": None}, "lacks observations")):
        with pytest.raises(QgsProcessingException, match=message):
            processing.run("stillpoint:displacements", building(**options))


def test_a_users_geopackage_keeps_all_but_the_earlier_result(processing, project, tmp_path):
    path = users_project(tmp_path / "site.gpkg")
    before, faults = rows(path), complaints(path)
    run_example("series", path)
    for crs in ("local", None):
        outputs = processing.runAndLoadResults("stillpoint:displacements", building(
            points=f"{path}|layername=marks", result=str(path), crs=crs))
        assert not before - rows(path) and complaints(path) == faults
    assert up_mm(f"{path}|layername=displacements")["B3"] == pytest.approx(-8.97, abs=0.01)
    assert not QgsVectorLayer(f"{path}|layername=series").isValid()
    assert project.mapLayersByName("displacements")[-1].renderer().type() == "RuleRenderer"
    assert outputs["result"] == str(path)


def test_a_users_layer_goes_only_if_allowed_and_never_as_an_input(processing, project, tmp_path):
    path = users_project(tmp_path / "site.gpkg", "Observations")
    before = rows(path)
    report = tmp_path / "r.html"
    for options, message in (({}, "did not write: Observations"),
                             ({"overwrite": True, "observations": f"{path}|layername=Observations"}, "the input")):
        with pytest.raises(QgsProcessingException, match=message):
            processing.run("stillpoint:displacements", building(result=str(path), report=str(report), **options))
        assert rows(path) == before and not report.exists()
    outputs = processing.run("stillpoint:displacements", building(result=str(path), overwrite=True))
    assert QgsVectorLayer(outputs["observations"]).fields().indexOf("resid_mm") > 0


def test_only_the_selected_features_are_sent(processing, project):
    lines = project.addMapLayer(QgsVectorLayer(LINES, "2026 lines"))
    lines.selectByExpression("from_id <> 'P1' AND to_id <> 'P1'")
    selection = QgsProcessingFeatureSourceDefinition(lines.id(), True)
    moved = up_mm(processing.run("stillpoint:displacements", building(observations=selection))["displacements"])
    assert not moved["P1"] and moved["P2"] > 3


def test_files_go_as_they_are_and_markup_in_an_id_stays_text(processing, project, tmp_path, pictures):
    points, observations = marked_up(tmp_path)
    processing.runAndLoadResults("stillpoint:displacements", {
        "points": str(points), "observations_files": [str(observations)], "expect": "subsidence",
        "result": "TEMPORARY_OUTPUT"})
    (layer,) = project.mapLayersByName("displacements")
    assert up_mm(layer.source())[MARKUP] == pytest.approx(-5)
    assert not any(rule.settings().format().allowHtmlFormatting() for rule in layer.labeling().rootRule().children())
    assert pixels_of(render([layer.clone()], pictures / "markup.png"), "#d55e00") > 100


def test_a_model_passes_a_result_layer_on(processing, project):
    source = QgsProcessingModelChildParameterSource
    model = QgsProcessingModelAlgorithm("moved")
    first, second = (QgsProcessingModelChildAlgorithm(name)
                     for name in ("stillpoint:displacements", "native:extractbyexpression"))
    for name, child, values in (("first", first, building(load=False)),
                                ("second", second, {"EXPRESSION": "moved", "OUTPUT": "TEMPORARY_OUTPUT"})):
        child.setChildId(name)
        for key, value in values.items():
            child.addParameterSources(key, [source.fromStaticValue(value)])
    second.addParameterSources("INPUT", [source.fromChildOutput("first", "displacements")])
    model.addChildAlgorithm(first)
    model.addChildAlgorithm(second)
    context = QgsProcessingContext()
    outputs, succeeded = model.run({}, context, Log())
    assert succeeded
    assert context.getMapLayer(outputs["CHILD_RESULTS"]["second"]["OUTPUT"]).featureCount() == 10


def test_cancelling_dismisses_the_job(processing, project):
    class Impatient(Log):
        def pushInfo(self, text):
            self.cancel()

    with serving() as (address, _):
        QgsSettings().setValue("stillpoint/address", address)
        with pytest.raises(QgsProcessingException, match="stopped"):
            processing.run("stillpoint:displacements", building(crs="EPSG:2180"), feedback=Impatient())
        assert json.load(urllib.request.urlopen(address + "/ogcapi/jobs"))["jobs"] == []


def test_credentials_come_from_qgis_and_a_lost_server_keeps_the_toolbox(processing, project, qgis):
    manager = qgis.authManager()
    assert manager.setMasterPassword("test", True)
    login = QgsAuthMethodConfig("Basic")
    login.setName("Stillpoint")
    login.setConfigMap({"username": "any", "password": "sesame"})
    manager.storeAuthenticationConfig(login)
    with serving("--token", "sesame") as (address, _):
        QgsSettings().setValue("stillpoint/address", address)
        QgsSettings().setValue("stillpoint/authcfg", login.id())
        assert up_mm(processing.run("stillpoint:displacements", building())["displacements"])["B3"] < -8
    provider = qgis.processingRegistry().providerById("stillpoint")
    provider.refreshAlgorithms()
    assert "can&#x27;t be used" in provider.warningMessage()
    assert {process_id(verb).lower() for verb in EXAMPLES} <= {algorithm.id() for algorithm in provider.algorithms()}


@pytest.mark.parametrize("own_server", [False, True])
def test_qgis_process(server, tmp_path, own_server):
    environment = {**os.environ, "HOME": str(tmp_path), "XDG_DATA_HOME": str(tmp_path), "STILLPOINT_URL": server,
                   "PATH": "/usr/bin:/bin"}
    environment.pop("QGIS_CUSTOM_CONFIG_PATH", None)
    zipfile.ZipFile(PACKAGE).extractall(tmp_path / "QGIS/QGIS3/profiles/default/python/plugins")
    if own_server:
        del environment["STILLPOINT_URL"]
        environment["JAVA_HOME"] = os.path.realpath(shutil.which("java"))
        settings = tmp_path / "QGIS/QGIS3/profiles/default/QGIS/QGIS3.ini"
        settings.parent.mkdir()
        settings.write_text(f"[stillpoint]\nlocal=true\nfolder={ROOT}\n")
    program = shutil.which("qgis_process.bin") or "qgis_process"  # Debian's wrapper adds a flag that 3.22 refuses.
    subprocess.run([program, "plugins", "enable", "stillpoint"], env=environment, check=True)
    subprocess.run([program, "run", "stillpoint:displacements", "--", f"points={POINTS}", f"observations={LINES}",
                    "frame=fixed", f"result={tmp_path}/r.gpkg"], env=environment, check=True)
    assert up_mm(f"{tmp_path}/r.gpkg|layername=displacements")["R4"] == 0
