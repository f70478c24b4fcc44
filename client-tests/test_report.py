"""Chromium prints the report, and GDAL reads the workbook."""

import base64
import math
import os
import shutil
import subprocess
import xml.etree.ElementTree as ElementTree

import pytest
import requests
from osgeo import ogr

from running import SAMPLES, sample_files, stillpoint


def first_page(report):
    """The words of the printed first page with their boxes, and the text of the second."""
    pdf = report.with_suffix(".pdf")
    subprocess.run([shutil.which("chromium"), "--headless", "--disable-gpu", "--disable-background-networking",
                    "--disable-component-update", "--no-pdf-header-footer", f"--user-data-dir={report.parent}/profile",
                    *(["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []),
                    f"--print-to-pdf={pdf}", report.as_uri()], check=True, capture_output=True, timeout=120)
    assert "(A4)" in subprocess.check_output(["pdfinfo", pdf], text=True)
    page = ElementTree.fromstring(subprocess.check_output(["pdftotext", "-bbox", "-l", "1", pdf, "-"]))
    words = [(word.text, float(word.get("yMin"))) for word in page.findall(".//{*}word")]
    return words, subprocess.check_output(["pdftotext", "-f", "2", "-l", "2", pdf, "-"], text=True)


def test_the_first_page_holds_what_a_client_needs(tmp_path, pictures):
    points, observations = sample_files("reservoir")
    stillpoint("series", "--points", points, "--observations", observations, "--regressors", "level_m",
               "--resets", "C4@2025-09-20", "--project", "Simulated reservoir", "--site", "Main dam",
               "--author", "Survey office", "--out", tmp_path / "r.html")
    words, second = first_page(tmp_path / "r.html")
    text = " ".join(word for word, _ in words)
    for part in ("Simulated reservoir", "Main dam", "Survey office", "2023-11-15 to 2026-11-15",
                 "12 of 16 points moved", "Point C5 moved the most", "relative to", "ALARM", "Map", "What to do next",
                 "alarm at point C5"):
        assert part in text
    assert "_" not in text and second.startswith("Findings in full")
    subprocess.run(["pdftoppm", "-png", "-r", "90", "-singlefile", "-H", "760", tmp_path / "r.pdf",
                    pictures / "first-page"], check=True)


def test_two_thousand_points_and_long_names_fit_on_it(tmp_path):
    rows = [f"Settlement mark {k},{k % 50 * 10},{k // 50 * 10},5,"
            f"{5 - 0.03 * math.exp(-((k % 50 - 25) ** 2 + (k // 50 - 20) ** 2) / 150):.4f}" for k in range(2000)]
    (tmp_path / "h.csv").write_text("\n".join(["id,x,y,2024-01-01,2025-01-01", *rows]))
    names = [word for flag in ("--project", "--site", "--author") for word in (flag, "A long name " * 30)]
    stillpoint("series", "--observations", tmp_path / "h.csv", "--values", "heights", "--warn-mm", "15",
               "--alarm-mm", "25", *names, "--out", tmp_path / "r.html")
    words, second = first_page(tmp_path / "r.html")
    down = dict(reversed(words))
    assert down["ALARM"] < down["Map"] < down["Sank"] < down["Grid"] < down["What"] < down["Tell"]
    assert "assumed" in down and second.startswith("Findings in full")


def test_gdal_reads_the_workbook_that_the_api_sends(server, tmp_path):
    register = (SAMPLES / "register/heights.csv").read_text()
    answer = requests.post(f"{server}/ogcapi/processes/stillpoint:Series/execution", timeout=60, json={
        "inputs": {"observations": register, "frame": "given", "project": "Quay"},
        "outputs": {"workbook": {}}, "response": "document"})
    assert answer.status_code == 200, answer.text
    (tmp_path / "t.xlsx").write_bytes(base64.b64decode(answer.json()["workbook"]["value"]))
    book = ogr.Open(str(tmp_path / "t.xlsx"))
    assert [sheet.GetName() for sheet in book] == ["Settlements", "Points", "Notes"]
    rows = {row.GetField(0): list(row.items().values()) for row in book.GetLayer(0)}
    assert rows["Epoch"][1] == "2023/04/12"
    for name, _, _, _, *heights in (line.split(",") for line in register.splitlines()[1:]):
        if all(heights):
            first, *_, before, last = map(float, heights)
            assert list(map(float, rows[name][-4:-1])) == pytest.approx(
                [last, 1000 * (last - first), 1000 * (last - before)], abs=1e-6)
    assert len(rows) == 5 + 17
