"""The archive, a fresh clone, kills, and the commands of the manual."""

import io
import random
import re
import sqlite3
import subprocess
import sys
import threading
import time
import zipfile
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import pytest
import requests

from running import ROOT, SLAB, sample_files, serving

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.fixture(scope="module")
def unpacked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("un packed")
    subprocess.run(["unzip", "-q", ROOT / "server/target/stillpoint-bin.zip", "-d", folder], check=True)
    return folder / "stillpoint"


def main_job(launcher, folder):
    points, observations = sample_files("building")
    subprocess.run([launcher, "displacements", "--points", points, "--observations", observations, "--out", "r.gpkg"],
                   cwd=folder, check=True)
    return sqlite3.connect(folder / "r.gpkg").execute("SELECT count(*) FROM displacements WHERE moved").fetchone()


def test_the_archive_runs_the_main_job_and_serves(unpacked, tmp_path):
    (tmp_path / "link").symlink_to(unpacked / "stillpoint")
    assert main_job(tmp_path / "link", tmp_path) == (10,)
    assert b"\r\n" in (unpacked / "stillpoint.cmd").read_bytes()
    with serving(launcher=unpacked / "stillpoint") as (address, _):
        assert requests.get(address + "/health").json()["status"] == "ok"


def test_a_clone_builds_itself_and_runs_the_main_job(tmp_path):
    subprocess.run(["git", "clone", "-q", ROOT.as_uri(), tmp_path / "clone"], check=True)
    assert main_job(tmp_path / "clone/stillpoint", tmp_path) == (10,)


def test_the_library_example_needs_only_the_estimators(unpacked, tmp_path):
    source = re.search(r"```java\n(.*?)```", (ROOT / "docs/library.md").read_text(), re.S).group(1)
    (tmp_path / "Example.java").write_text(source)
    jars = [str(jar) for jar in (unpacked / "lib").iterdir()
            if re.match("stillpoint-estimators|ejml|commons-(statistics|numbers|rng)", jar.name)]
    printed = subprocess.check_output(["java", "-cp", ":".join(jars), tmp_path / "Example.java"], text=True)
    assert printed == "C moved by -6.1 mm\n"  # The mean of its three lines' changes: 5.9, 6.2 and 6.1.


def test_twenty_kills_lose_no_job_and_leave_no_corrupt_result(tmp_path):
    accepted = []

    def submit(address):
        try:
            while True:
                response = requests.post(address + "/ogcapi/processes/displacements/execution",
                                         json={"inputs": SLAB, "outputs": {"result": {}}},
                                         headers={"Prefer": "respond-async"})
                if response.status_code == 201:
                    accepted.append(response.json()["jobID"])
                time.sleep(0.02)
        except requests.RequestException:
            return

    moments = random.Random(1)
    for _ in range(20):
        with serving("--data-dir", tmp_path / "data", stderr=subprocess.DEVNULL) as (address, process):
            client = threading.Thread(target=submit, args=(address,))
            client.start()
            time.sleep(moments.uniform(0.2, 1.2))
            process.kill()
            client.join()

    assert len(accepted) >= 20
    with serving("--data-dir", tmp_path / "data") as (address, _):
        for job in accepted:
            while (status := requests.get(f"{address}/ogcapi/jobs/{job}").json())["status"] in ("accepted", "running"):
                time.sleep(0.05)
            assert status["status"] == "successful", status["message"]
            archive = zipfile.ZipFile(io.BytesIO(requests.get(f"{address}/ogcapi/jobs/{job}/results").content))
            package = sqlite3.connect(archive.extract("displacements.gpkg", tmp_path))
            assert package.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
            assert package.execute("SELECT count(*) FROM displacements WHERE moved").fetchone() == (3,)
            package.close()


def test_a_stop_signal_lets_accepted_jobs_finish(tmp_path: Path) -> None:
    """The job's input is held back until the server has begun to stop."""
    asked, stopping = threading.Event(), threading.Event()

    class HeldInput(BaseHTTPRequestHandler):
        def do_GET(self) -> None:
            asked.set()
            stopping.wait(60)
            self.send_response(200)
            self.end_headers()
            self.wfile.write(SLAB["observations"].encode())

    with HTTPServer(("127.0.0.1", 0), HeldInput) as host:
        threading.Thread(target=host.handle_request, daemon=True).start()
        authority = f"127.0.0.1:{host.server_port}"
        with serving("--data-dir", tmp_path, "--allow-host", authority) as (address, process):
            execution = address + "/ogcapi/processes/displacements/execution"
            assert requests.post(execution, json={"inputs": SLAB}).ok  # The first job is the slow one.
            held = {**SLAB, "observations": {"href": f"http://{authority}/lines.csv"}}
            job = requests.post(execution, json={"inputs": held}, headers={"Prefer": "respond-async"}).json()["jobID"]
            assert asked.wait(60)
            process.terminate()
            while "shutting down" not in requests.post(execution, json={"inputs": SLAB}).text:
                time.sleep(0.02)
            stopping.set()
    with serving("--data-dir", tmp_path) as (address, _):
        assert requests.get(f"{address}/ogcapi/jobs/{job}").json()["status"] == "successful"
        assert requests.get(f"{address}/ogcapi/jobs/{job}/results").json()["summary"]["value"]["points_moved"] == 3


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_manuals_links_lead_somewhere_and_its_examples_run(page, unpacked, server):
    """Commands that build, install or serve are left to the other tests."""
    text = page.read_text()
    assert [link for link in re.findall(r"]\(([^):#]+)[#)]", text) if not (page.parent / link).exists()] == []
    for language, block in re.findall(r"^```(sh|python)\n(.*?)^```", text, re.S | re.M):
        script = re.sub(r"(?m)^(mvn|sudo|benchmarks/|\./stillpoint serve).*$", "", block)
        subprocess.run([sys.executable if language == "python" else "sh", "-c" if language == "python" else "-ec",
                        script.replace("http://127.0.0.1:8080", server)], cwd=unpacked, check=True)
