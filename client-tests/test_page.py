"""Chromium uses the web page and opens the report."""

import json
import os
import re
import shlex
import shutil
import sqlite3
import subprocess
import zipfile
from base64 import b64decode

import pytest
from selenium import webdriver
from selenium.webdriver import ActionChains
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import Select

from browsing import Page
from running import EXAMPLES, MARKUP, ROOT, SAMPLES, marked_up, run_example, sample_files, serving, stillpoint

# The samples' points have an attribute height_m of their own.
INTERNAL = re.compile(r"\b(?!height_m)[a-z]+_[a-z_]+\b|\de-\d|\biwst\b|undefined|NaN")
EXPIRE_ONCE = """const real = fetch;
window.fetch = async () => {
  window.fetch = real;
  return new Response('{"detail": "Expired", "input": "uploads"}', {status: 410});
};"""
# B sinks by 16 mm, and C rises by 19.
HEIGHTS = """id,x,y,2025-03-01,2026-03-01
A,0,0,10.0000,10.0001
B,10,0,10.2000,10.1840
C,10,10,10.3000,10.3190
D,0,10,10.4000,10.3999
"""


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
             "--disable-component-update", "--disable-sync", "--window-size=1400,1100",
             f"--user-data-dir={tmp_path_factory.mktemp('chromium')}"]
    for flag in flags + (["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []):
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    with webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options) as driver:
        driver.get("about:blank")
        driver.get_log("performance")
        yield driver


@pytest.fixture
def page(browser, server):
    """After each test, the console must be free of errors and no request may have left the server."""
    yield Page(browser, server)
    assert [entry for entry in browser.get_log("browser") if entry["level"] == "SEVERE"] == []
    events = [json.loads(entry["message"])["message"] for entry in browser.get_log("performance")]
    addresses = [event["params"]["request"]["url"] for event in events
                 if event["method"] == "Network.requestWillBeSent"]
    assert addresses
    assert [address for address in addresses if not address.startswith((server, "data:", "file:"))] == []


def written(path, text):
    path.write_text(text)
    return path


def labels(page):
    return [" ".join(label.split()) for label in page.texts("#map .label.name")]


def download(page, link, path):
    page.driver.execute_cdp_cmd("Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(path.parent)})
    page.one(link).click()
    page.until(path.exists)
    return path


@pytest.mark.parametrize("verb", EXAMPLES)
def test_every_sample_gives_the_command_lines_points_in_plain_words(verb, page, tmp_path, pictures):
    page.run_sample(verb)
    run_example(verb, tmp_path / "r.json")
    findings = json.loads((tmp_path / "r.json").read_text())["findings"]
    moved = [point for finding in findings if finding["code"] == "points_moved" for point in finding["points"]]
    assert page.texts("#verdict .moved button") == moved[:12]
    assert len(page.all("#map .point")) >= 6 and page.overlaps() == 0
    assert len(page.all("#inputs .option")) <= 6
    assert len(page.all("#details .history")) == (verb == "series")
    page.driver.save_screenshot(str(pictures / f"page-{verb}.png"))
    brief = page.texts("#rows th")
    assert not INTERNAL.search(" ".join(page.texts("#verdict p, #rows th, #rows td, #legend, form label, form option")))
    page.one("#statistics").click()
    assert len(page.all("#rows th")) > len(brief) or verb == "adjust"
    assert not re.search(r"\de-\d|t_crit|sd_u_mm", page.one("#rows").text)


def test_a_register_gives_its_map_in_one_click(page, tmp_path):
    page.run_files(written(tmp_path / "heights.csv", HEIGHTS))
    assert page.one("#verdict h2").text == "2 of 4 points moved between 2025-03-01 and 2026-03-01."
    assert {"B: −16.0", "C: +19.0"} <= set(labels(page))
    assert page.all("#map [title=B] .down") and page.all("#map [title=C] .up")
    assert {"−16.00 ↓", "+19.00 ↑"} <= set(page.texts("#rows td"))


def test_raw_level_files_give_the_result_of_the_command_shown(page, tmp_path):
    page.run_files(*(shutil.copy(path, tmp_path) and path for path in sorted((SAMPLES / "level-files").iterdir())))
    assert "The files give no positions" in page.one("#legend").text
    page.one("#copy").click()
    assert page.until(lambda: page.one("#copied").text) == "Copied."
    subprocess.run([ROOT / "stillpoint", *shlex.split(page.one("#command").text)[1:]], cwd=tmp_path, check=True)
    query = "SELECT id, up_mm FROM displacements"
    rows = sqlite3.connect(tmp_path / "result.gpkg").execute(query).fetchall()
    shown = {name: float(mm) for name, mm in (label.replace("−", "-").split(": ") for label in labels(page))}
    assert len(shown) == 5 and shown == pytest.approx(dict(rows), abs=0.051)
    assert page.one("#verdict h2").text.startswith("None of the 5 points moved") and page.all("[title=BM1] .frame")


def test_a_zipped_shapefile_gives_its_map_and_a_download(page, tmp_path):
    with zipfile.ZipFile(tmp_path / "survey.zip", "w") as archive:
        for part in (SAMPLES / "building").iterdir():
            archive.write(part, part.name)
    page.run_files(tmp_path / "survey.zip")
    assert page.one("#verdict h2").text.startswith("10 of 19 points moved")
    page.one("#map .point[title=B3]").click()
    assert "−8.97 ↓" in page.one("#details").text and page.one("tr[aria-current] td").text == "B3"
    before = page.one("#map").screenshot_as_png
    page.one("#exaggeration").send_keys(Keys.HOME)
    assert page.one("#factor").text == "20 : 1"
    page.until(lambda: page.one("#map").screenshot_as_png != before)
    layers = sqlite3.connect(download(page, "#layers", tmp_path / "result.gpkg"))
    assert next(layers.execute("SELECT id FROM displacements ORDER BY up_mm")) == ("B3",)


def test_an_ambiguous_file_is_asked_about_and_answered_by_keyboard(page, tmp_path):
    def press(key, until):
        for _ in range(60):
            if until(page.driver.switch_to.active_element):
                ActionChains(page.driver).send_keys(key).perform()
                return page.idle()
            ActionChains(page.driver).send_keys(Keys.TAB).perform()
        pytest.fail("The Tab key doesn't get there")

    page.open()
    path = written(tmp_path / "marks.csv", "id,x,y,2025-03-01,2026-03-01\nA,0,0,0,0\nB,9,0,0,12\nC,9,9,0,0.1\n")
    page.all("#picker")[0].send_keys(str(path))
    page.one("#question button")
    press(Keys.ENTER, lambda at: at.tag_name == "button" and "settlement" in at.text.lower())
    press(Keys.ENTER, lambda at: at.get_attribute("id") == "run")
    assert "B: −12.0" in labels(page)
    press(Keys.ARROW_DOWN, lambda at: at.tag_name == "tr")
    assert page.one("#details h2").text == "A: stable"


def test_a_columns_meaning_and_the_reference_are_changed_without_a_new_upload(page, tmp_path):
    page.open()
    page.drop(written(tmp_path / "heights.csv", HEIGHTS.replace("id,x,y", "id,y,x")))
    for header, field in (("y", "x"), ("x", "y")):
        Select(page.one(f"[data-header={header}]")).select_by_value(field)
        page.idle()
    page.press("#network .point[title=B]")
    assert page.one("#input-reference").text == "B"
    page.press("#run")
    assert "C: +35.0" in labels(page)
    assert page.one("#map [title=B]").location["x"] > page.one("#map [title=A]").location["x"] + 100
    Select(page.one("#input-initial")).select_by_value("2026-03-01")
    Select(page.one("#input-current")).select_by_value("2025-03-01")
    page.idle()
    assert "--initial 2026-03-01" in page.texts("#command")[0]
    sent = "return performance.getEntriesByType('resource').filter((entry) => entry.name.includes('uploads')).length"
    assert page.driver.execute_script(sent) == 1

    page.driver.execute_script(EXPIRE_ONCE)
    Select(page.one("#input-initial")).select_by_value("2025-03-01")
    page.idle()
    assert page.driver.execute_script(sent) == 2


def test_a_series_has_alarms_a_model_and_a_time_slider(page, pictures):
    page.run_sample("series", "reservoir")
    assert "C5" in page.one("#verdict .alarm").text and page.all("#map [title=C5] .alarm")
    assert page.texts("#rows .at-alarm") == ["alarm"] and "2029-12-23" in page.texts("#rows td")
    assert page.all(".history .model") and {"−10.0", "−14.0"} <= set(page.texts(".history text"))
    page.driver.save_screenshot(str(pictures / "page.png"))
    page.one("#map [title=C4]").click()
    assert "mark reset" in page.one("#details .legend").text
    page.one("#epoch").send_keys(Keys.HOME)
    assert page.one("#when").text == "2023-11-15" and "C5: 0.0" in labels(page) and not page.all("#map .alarm")


def test_a_site_goes_on_with_a_file_that_is_dropped_later(page, tmp_path):
    page.open()
    page.drop(written(tmp_path / "heights.csv", HEIGHTS))
    Select(page.one("#process")).select_by_value("stillpoint:Series")
    page.press("#run")
    site = download(page, "#layers", tmp_path / "result.gpkg")
    page.drop(site, written(tmp_path / "new.csv", "id,2026-09-01\n" + "".join(
        f"{name},{metres:.4f}\n" for name, metres in zip("ABCD", (10, 10.178, 10.319, 10.4)))))
    page.press("[aria-label='Remove heights.csv']")
    page.press("#run")
    assert page.texts("#files span") == ["result.gpkg", "new.csv"]
    assert "B: −22.0" in labels(page) and page.one("#when").text == "2026-09-01"


def test_2000_points_fit_a_tablet_and_a_run_can_be_cancelled(page, tmp_path, pictures):
    rows = "".join(f"P{k},{k % 50 * 5},{k // 50 * 5},{100 + k / 1000:.4f},{100 + k / 1000 - 0.02 * (k < 400):.4f}\n"
                   for k in range(2000))
    page.driver.set_window_size(768, 1100)
    try:
        page.open()
        page.drop(written(tmp_path / "many.csv", "id,x,y,2025-03-01,2026-03-01\n" + rows))
        page.driver.execute_script("['#run', '#cancel'].forEach((id) => document.querySelector(id).click())")
        page.idle()
        assert page.one("#stage").text == "Cancelled." and not page.all("#result:not([hidden])")
        page.press("#run")
        assert page.one("#verdict h2").text.startswith("400 of 2000 points moved")
        assert len(labels(page)) > 3 and page.overlaps() == 0
        assert page.driver.execute_script("return document.documentElement.scrollWidth <= innerWidth")
        page.driver.save_screenshot(str(pictures / "page-many.png"))
    finally:
        page.driver.set_window_size(1400, 1100)


def test_the_wall_has_stations_and_strain_on_the_page_and_in_print(page, pictures):
    page.run_sample("displacements", "wall")
    assert all(word in page.one("#legend").text for word in ("Free station", "Vertical part", "Stretched"))
    assert "Not compared" not in page.one("#legend").text
    page.driver.save_screenshot(str(pictures / "page-wall.png"))
    page.driver.get(page.one("#report").get_attribute("href"))
    assert len(page.all("svg .rise")) == 2 * 6 and page.all("svg .strained") and page.all("svg .stretched")
    assert "Free station" in page.one("svg").text and "NaN" not in page.driver.page_source
    assert {"Greatest strain, ppm", "Residual, ″"} <= {heading.text for heading in page.all("th")}
    printed = page.driver.execute_cdp_cmd("Page.printToPDF", {"preferCSSPageSize": True})
    (pictures / "report-wall.pdf").write_bytes(b64decode(printed["data"]))


def test_errors_stand_beside_their_option_and_the_page_recovers(page):
    page.run_sample("displacements")
    page.driver.execute_script("document.querySelectorAll('#options details').forEach((part) => (part.open = true))")
    for value, message in (("often", "must be a number"), ("5", "at most 0.5")):
        page.one("#input-alpha").send_keys(Keys.CONTROL, "a", Keys.NULL, value, Keys.ENTER)
        assert message in page.one("#error-alpha").text and not page.all("#result:not([hidden])")
    page.one("#input-alpha").send_keys(Keys.BACKSPACE, Keys.ENTER)
    assert page.one("#map") and not any(page.texts(".error"))


def test_markup_in_an_id_shows_as_text(page, tmp_path):
    page.open()
    page.drop(*marked_up(tmp_path))
    assert MARKUP in page.one("#network").text
    Select(page.one("#process")).select_by_value("stillpoint:Displacements")
    page.driver.execute_script("document.querySelectorAll('#options details').forEach((part) => (part.open = true))")
    Select(page.one("#input-expect")).select_by_value("subsidence")
    page.press("#run")
    page.one("#find").send_keys("<b>")
    page.one("#rows tbody tr").click()
    assert all(MARKUP in page.one(part).text for part in ("#verdict", "#map", "#table", "#details"))
    assert page.all("b") == []
    page.driver.get(page.one("#report").get_attribute("href"))
    assert MARKUP in page.one("body").text and MARKUP in page.one("svg").text
    assert page.all("b") == []


def test_undecided_points_say_what_a_rival_frame_would_mean_and_what_to_do(page, pictures):
    page.run_files(*(path.with_suffix(".csv") for path in sample_files("papers/slab")))
    Select(page.one("#process")).select_by_value("stillpoint:Displacements")
    page.idle()
    assert "3: 0.0 or −5.0?" in labels(page)
    assert "★ Undecided" in page.one("#legend").text and "Moved" not in page.one("#legend").text
    assert "“Reference points”" in page.one("#verdict .doubt").text
    assert "Measure to a mark further away" in page.one("#details").text
    page.driver.save_screenshot(str(pictures / "page-undecided.png"))
    page.driver.get(page.one("#report").get_attribute("href"))
    assert "3: 0.0 or −5.0?" in page.one("svg").text
    page.driver.save_screenshot(str(pictures / "report-undecided.png"))


def test_report_is_self_contained_and_prints_on_a4(page, tmp_path, pictures):
    points, observations = sample_files("building")
    stillpoint("displacements", "--points", points, "--observations", observations, "--out", tmp_path / "r.html")
    page.driver.get((tmp_path / "r.html").as_uri())
    assert page.all("script, img, link:not([href^='data:'])") == []
    printed = page.driver.execute_cdp_cmd("Page.printToPDF", {"preferCSSPageSize": True})
    (tmp_path / "r.pdf").write_bytes(b64decode(printed["data"]))
    assert "(A4)" in subprocess.check_output(["pdfinfo", tmp_path / "r.pdf"], text=True)
    first = subprocess.check_output(["pdftotext", "-l", "1", tmp_path / "r.pdf", "-"], text=True)
    assert "10 of 19 points moved" in first and "2000 : 1" in first
    subprocess.run(["pdftoppm", "-png", "-r", "80", "-singlefile", tmp_path / "r.pdf", pictures / "report"], check=True)


def test_a_browser_walks_the_ogc_api(page, pictures):
    page.driver.get(page.server + "/ogcapi")
    page.driver.save_screenshot(str(pictures / "ogcapi-landing.png"))
    page.one("a[rel=service-doc]").click()
    assert "POST /processes/{processID}/execution" in [heading.text for heading in page.all("h2")]
    page.one("a[href='#landingPage']").click()
    assert page.one(":target").text == "landingPage"
    page.one("nav a[href$=processes]").click()
    page.one("a[href$='stillpoint:Plate']").click()
    assert "observations" in [name.text for name in page.all("th")]
    page.driver.save_screenshot(str(pictures / "ogcapi-process.png"))


def test_the_echo_process_is_no_analysis(browser):
    with serving("--echo-process") as (server, _):
        page = Page(browser, server)
        page.open()
        assert "echo" not in [option.get_attribute("value") for option in page.all("#process option")]
        browser.get(server + "/ogcapi/processes/echo")
        assert page.one("h1").text == "Echo"
    browser.get_log("performance")
