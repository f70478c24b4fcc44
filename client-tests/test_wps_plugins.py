"""QGIS's layers go to /wps/short as the two generic WPS plugins send them, and come back as they load them."""

import zipfile
from urllib.request import urlopen
from xml.etree import ElementTree

import pytest
from owslib.wps import ComplexDataInput, WebProcessingService, monitorExecution
from qgis.core import QgsMapRendererSequentialJob, QgsMapSettings, QgsVectorFileWriter, QgsVectorLayer
from qgis.PyQt.QtCore import QSize

from rendering import pixels_of, render
from running import EXAMPLES, SAMPLES, process_id, sample_files

ARROWS = ("#d55e00", "#0072b2")


def gml(source, target):
    layer = QgsVectorLayer(str(source), "layer")
    QgsVectorFileWriter.writeAsVectorFormat(layer, str(target), fileEncoding="UTF-8", driverName="GML")
    return target.read_text()


def opengeolabs(server, verb, files, typed, folder):
    """Fills the form, and gives the text in the plugin's log and the layer that it loads."""
    service = WebProcessingService(server + "/wps/short")
    form = service.describeprocess(process_id(verb)).dataInputs
    assert len(form) <= 6 and set(typed) <= {field.identifier for field in form}
    inputs = [(field.identifier, ComplexDataInput(gml(source, folder / f"{field.identifier}.gml")))
              for field, source in zip(form, files)]
    inputs += [(field.identifier, typed.get(field.identifier, field.defaultValue or "")) for field in form[2:]]
    job = service.execute(process_id(verb), inputs, output=[])
    monitorExecution(job, sleepSecs=0.1)
    assert job.isSucceded(), job.errors[0].text
    job.getOutput(str(folder / "output.zip"))
    with zipfile.ZipFile(folder / "output.zip") as archive:
        (package,) = archive.namelist()
        return job.statusMessage, QgsVectorLayer(archive.extract(package, folder), process_id(verb), "ogr")


def labels(layer):
    settings = QgsMapSettings()
    settings.setLayers([layer])
    settings.setDestinationCrs(layer.crs())
    settings.setOutputSize(QSize(1600, 1200))
    settings.setExtent(layer.extent().buffered(0.2 * max(layer.extent().width(), layer.extent().height())))
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    return [label.labelText for label in job.takeLabelingResults().allLabels()]


@pytest.mark.parametrize("verb", EXAMPLES)
def test_the_one_layer_that_opengeolabs_loads_tells_the_story(verb, qgis, server, tmp_path, pictures):
    sample, options, _ = EXAMPLES[verb]
    _, layer = opengeolabs(server, verb, sample_files(sample), options, tmp_path)
    assert layer.renderer().type() == "RuleRenderer"
    image = render([layer], pictures / f"short-{verb}.png")
    drawn = labels(layer)
    figures = [text for text in drawn if "\n" in text]
    legend = [rule.label() for rule in layer.renderer().rootRule().children()]
    assert figures and (all(" mm" in text for text in figures) or any("Labels in mm" in text for text in legend))
    if verb not in ("adjust", "plan"):
        moved = {point["id"] for point in layer.getFeatures() if point["verdict"] == "moved"}
        assert moved and moved <= {text.split("\n")[0] for text in figures}
        assert sum(pixels_of(image, colour) for colour in ARROWS) > 100


def test_the_layer_of_a_series_marks_the_limits(qgis, server, tmp_path):
    """In the simulated embankment A4 sank by 17 mm, A3 by 11 and B3 by 9."""
    text, layer = opengeolabs(server, "series", sample_files("embankment"), EXAMPLES["series"][1], tmp_path)
    assert "\nWarning: " in text
    assert {lines[0]: lines[2] for lines in map(str.splitlines, labels(layer)) if len(lines) > 2} == {
        "A4": "ALARM", "A3": "Warning", "B3": "Warning"}
    assert pixels_of(render([layer], tmp_path / "map.png"), "#f2c4de") > 100


def test_the_adjusted_layer_gives_each_epochs_height(qgis, server, tmp_path):
    _, layer = opengeolabs(server, "adjust", sample_files("building"), {}, tmp_path)
    assert {f"R2\n{point['epoch']}\n{point['height_m']:.4f} m\n±{point['sd_mm']:.2f} mm"
            for point in layer.getFeatures() if point["id"] == "R2"} == {
        text for text in labels(layer) if text.startswith("R2")} != set()


def test_lines_in_both_pickers_need_no_points(qgis, server, tmp_path, pictures):
    lines = sample_files("building")[1]
    _, layer = opengeolabs(server, "displacements", (lines, lines), {"options": "expect=subsidence"}, tmp_path)
    render([layer], pictures / "short-lines.png")
    assert {point["id"]: point["up_mm"] for point in layer.getFeatures()}["B3"] == pytest.approx(-8.9, abs=0.7)
    assert any(text.startswith("B3\n−") for text in labels(layer))


def test_sourcepole_gets_a_layer_and_the_verdict(qgis, server, tmp_path):
    inputs = "".join(
        f"<wps:Input><ows:Identifier>{name}</ows:Identifier><ows:Title>{name}</ows:Title><wps:Data>"
        f'<wps:ComplexData mimeType="text/xml" schema="" ><![CDATA['
        + gml(SAMPLES / f"building/{name}.shp", tmp_path / f"{name}.gml").split("\n", 1)[1]
        + "]]></wps:ComplexData></wps:Data></wps:Input>" for name in ("points", "observations"))
    answer = ElementTree.parse(urlopen(server + "/wps/short", (
        '<wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0" '
        'xmlns:ows="http://www.opengis.net/ows/1.1"><ows:Identifier>stillpoint:Displacements</ows:Identifier>'
        f"<wps:DataInputs>{inputs}</wps:DataInputs><wps:ResponseForm><wps:ResponseDocument>"
        "<wps:Output><ows:Identifier>verdict</ows:Identifier></wps:Output>"
        '<wps:Output asReference="true" mimeType="application/json"><ows:Identifier>displacements</ows:Identifier>'
        "</wps:Output></wps:ResponseDocument></wps:ResponseForm></wps:Execute>").encode()))
    assert "B3" in answer.findtext(".//{*}LiteralData")
    (tmp_path / "output.json").write_bytes(urlopen(answer.find(".//{*}Reference").get("href")).read())
    layer = QgsVectorLayer(str(tmp_path / "output.json"), "displacements", "ogr")
    assert layer.crs().authid() == "EPSG:2180"
    assert {point["id"]: point["up_mm"] for point in layer.getFeatures()}["B3"] == pytest.approx(-8.9, abs=0.7)
