"""OWSLib explores OGC API Processes, and every answer is held to the server's OpenAPI document."""

import base64
import email
import json
import time
from pathlib import Path

import jsonschema
import pytest
import requests
from owslib.ogcapi.processes import Processes

from running import EXAMPLES, SLAB, process_id

INPUTS = {**SLAB, "current": "option1", "alpha": 0.05, "reweight": False}
RUN = "/processes/stillpoint:Displacements/execution"


@pytest.fixture(scope="module")
def api(server):
    return Processes(server + "/ogcapi")


@pytest.fixture(scope="module")
def call(api):
    components = api.api()["components"]

    def send(method, path, status, schema=None, **options):
        response = requests.request(method, path if "://" in path else api.url.rstrip("/") + path, **options)
        assert response.status_code == status, response.text
        if schema:
            jsonschema.Draft4Validator({**components["schemas"][schema], "components": components}).validate(
                response.json())
        return response
    return send


def test_owslib_finds_the_processes_and_a_valid_openapi_document(api, call):
    (schema,) = Path("/usr/share/openapi-specification").glob("**/v3.0/schema.json")
    jsonschema.validate(api.api(), json.loads(schema.read_text()))
    assert {name.rsplit("/", 1)[1] for name in api.conformance()["conformsTo"]} == {
        "core", "ogc-process-description", "json", "oas30", "job-list", "dismiss"}
    assert {process["id"] for process in api.processes()["processes"]} >= set(map(process_id, EXAMPLES))
    inputs = api.process("stillpoint:Plate")["inputs"]
    assert (inputs["observations"]["minOccurs"], inputs["alpha"]["schema"]) == (1, {"type": "number", "default": 0.05})
    for link in call("GET", "", 200, "landingPage").json()["links"]:
        assert call("GET", link["href"], 200).headers["Content-Type"].startswith(link["type"])
    for verb in EXAMPLES:
        call("GET", "/processes/" + process_id(verb), 200, "process")
    first = call("GET", "/processes?limit=5", 200, "processList").json()
    assert len(call("GET", first["links"][-1]["href"], 200, "processList").json()["processes"]) == 4


def test_a_document_holds_every_output_by_value(call):
    outputs = call("POST", RUN, 200, "results", json={"inputs": INPUTS, "response": "document"}).json()
    assert outputs["displacements"]["value"]["features"][2]["properties"]["up_mm"] == pytest.approx(-5)
    assert base64.b64decode(outputs["result"]["value"]).startswith(b"PK")
    assert "±" in outputs["report"]["value"]


def test_raw_outputs_come_alone_in_parts_or_as_links(call):
    points = call("POST", RUN, 200, json={"inputs": INPUTS, "outputs": {"displacements": {}}}).json()
    table = {"format": {"mediaType": "text/csv"}}
    again = {"inputs": {**INPUTS, "points": points}, "outputs": {"displacements": table}}
    assert "\n3,-5," in call("POST", RUN, 200, json=again).text

    both = {"summary": {}, "loops": table}
    parts = call("POST", RUN, 200, json={"inputs": INPUTS, "response": "raw", "outputs": both})
    message = email.message_from_bytes(f"Content-Type: {parts.headers['Content-Type']}\n\n".encode() + parts.content)
    assert [part["Content-ID"] for part in message.get_payload()] == ["<summary>", "<loops>"]
    links = call("POST", RUN, 204, json={"inputs": INPUTS, "outputs": {"summary": {"transmissionMode": "reference"}}})
    assert call("GET", links.links["summary"]["url"], 200).json()["points_moved"] == 1


def test_a_job_is_polled_listed_and_dismissed(call):
    job = call("POST", RUN, 201, "status", json={"inputs": INPUTS}, headers={"Prefer": "respond-async"})
    address, number = job.headers["Location"], job.json()["jobID"]
    while call("GET", address, 200, "status").json()["status"] in ("accepted", "running"):
        time.sleep(0.05)
    assert call("GET", address + "/results", 200, "results").json()["summary"]["value"]["points_moved"] == 1
    for query, listed in (("status=successful&processID=stillpoint:Displacements", True), ("status=failed", False),
                          ("datetime=2020-01-01T00:00:00Z/..", True), ("datetime=../2020-01-01T00:00:00Z", False),
                          ("minDuration=1000", False)):
        assert (number in call("GET", "/jobs?" + query, 200, "jobList").text) == listed
    assert call("DELETE", address, 200, "status").json()["status"] == "dismissed"
    assert call("GET", address, 404, "exception").json()["type"].endswith("/no-such-job")


@pytest.mark.parametrize("body, message", [
    ({"inputs": {**INPUTS, "current": "spring"}}, "no epoch 'spring'"), ({"inputs": {"alfa": 1}}, "no input 'alfa'"),
    ({"inputs": INPUTS, "outputs": {"map": {}}}, "no output 'map'"), ({"inputs": {}}, "lacks observations"),
    ([], "must be a JSON object"), ({"inputs": {"frame": {"a": 1}}}, "takes one text")])
def test_bad_requests_get_an_exception(body, message, call):
    assert message in call("POST", RUN, 400, "exception", json=body).json()["detail"]


def test_unknown_things_are_not_found(call):
    assert call("GET", "/processes/nothing", 404, "exception").json()["type"].endswith("/no-such-process")
    call("GET", RUN, 405, "exception")
    call("POST", RUN, 400, "exception", data="{")
