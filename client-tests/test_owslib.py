"""OWSLib runs jobs over WPS."""

import base64
import io
import json
import zipfile

import pytest
from osgeo import ogr
from owslib.wps import ASYNC, SYNC, ComplexDataInput, WebProcessingService, monitorExecution

from running import EXAMPLES, process_id, run_example, sample_files


def layer(path):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for part in path.parent.glob(path.stem + ".*"):
            archive.write(part, part.name)
    return ComplexDataInput(base64.b64encode(packed.getvalue()).decode(), "application/zip", "base64")


def example(verb):
    sample, options, _ = EXAMPLES[verb]
    points, observations = sample_files(sample)
    inputs = [("points", layer(points)), ("observations", layer(observations))]
    return process_id(verb), inputs + list(options.items())


@pytest.mark.parametrize("verb", EXAMPLES)
def test_synchronous_job_agrees_with_the_command_line(verb, server, tmp_path):
    service = WebProcessingService(server + "/wps")
    process, inputs = example(verb)
    assert [item.identifier for item in service.describeprocess(process).dataInputs][:2] == ["points", "observations"]
    job = service.execute(process, inputs, output=[("summary", False, "application/json")], mode=SYNC)
    assert job.isSucceded()
    run_example(verb, tmp_path / "summary.json")
    expected = json.loads((tmp_path / "summary.json").read_text())
    assert json.loads(job.processOutputs[0].data[0])["verdict"] == expected["verdict"]


def test_asynchronous_job_finds_the_simulated_settlement(server, tmp_path):
    job = WebProcessingService(server + "/wps").execute(
        *example("displacements"), output=[("result", True, "application/geopackage+sqlite3")], mode=ASYNC)
    monitorExecution(job, sleepSecs=0.2)
    job.getOutput(str(tmp_path / "result.gpkg"))
    package = ogr.Open(str(tmp_path / "result.gpkg"))
    up_mm = {feature["id"]: feature["up_mm"] for feature in package.GetLayer(0)}
    assert up_mm["B3"] == pytest.approx(-8.9, abs=0.7)
    assert up_mm["P2"] == pytest.approx(3.6, abs=0.7)
