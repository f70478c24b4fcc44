"""Chromium uses the web page and opens the report."""

import json
import os
import shutil
import sqlite3
import subprocess
from base64 import b64decode

import pytest
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import Select, WebDriverWait

from running import EXAMPLES, MARKUP, marked_up, process_id, run_example, sample_files, serving, stillpoint


class Page:
    def __init__(self, driver, server):
        self.driver, self.server = driver, server

    def all(self, selector):
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def one(self, selector):
        return self.until(lambda: [found for found in self.all(selector) if found.is_displayed()])[0]

    def until(self, condition):
        return WebDriverWait(self.driver, 60, 0.05).until(lambda _: condition())

    def idle(self):
        self.until(lambda: self.all("#input-points") and self.one("#run").is_enabled())

    def press(self, selector):
        self.one(selector).click()
        self.idle()

    def choose(self, verb):
        self.driver.get(self.server)
        self.idle()
        Select(self.one("#process")).select_by_value(process_id(verb))
        self.idle()

    def run_sample(self, verb):
        self.choose(verb)
        self.press("#sample")
        self.press("#run")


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


@pytest.mark.parametrize("verb", EXAMPLES)
def test_every_sample_gives_a_map_and_the_verdict_of_the_command_line(verb, page, tmp_path, pictures):
    page.run_sample(verb)
    printed = run_example(verb, tmp_path / "r.json").splitlines()
    shown = [sentence.text for sentence in page.all("#verdict .reading, #verdict .verdict")]
    assert shown and shown == printed[:len(shown)]
    assert len(page.all("#map .point")) >= 6
    page.all("#table tbody tr")[3].click()
    assert len(page.all("#details .history")) == (verb == "series")
    page.driver.execute_script("document.querySelectorAll('main, #table').forEach((part) => part.scroll(0, 0))")
    page.driver.save_screenshot(str(pictures / f"page-{verb}.png"))


def test_the_wall_has_stations_and_strain_on_the_page_and_in_print(page, pictures):
    page.choose("displacements")
    page.press("#others button")
    page.press("#run")
    assert all(word in page.one("#legend").text for word in ("Free station", "Vertical part", "Stretched"))
    assert "Not compared" not in page.one("#legend").text
    page.driver.save_screenshot(str(pictures / "page-wall.png"))
    page.driver.get(page.all("#downloads a")[1].get_attribute("href"))
    assert len(page.all("svg .rise")) == 2 * 6 and page.all("svg .strained") and page.all("svg .stretched")
    assert "Free station" in page.one("svg").text and "NaN" not in page.driver.page_source
    assert {"e₁ ppm", "Residual ″"} <= {heading.text for heading in page.all("th")}
    printed = page.driver.execute_cdp_cmd("Page.printToPDF", {"preferCSSPageSize": True})
    (pictures / "report-wall.pdf").write_bytes(b64decode(printed["data"]))


def test_from_a_sample_to_the_map_to_a_download(page, tmp_path):
    page.run_sample("displacements")
    page.one("#map .point[title=B3]").click()
    assert "up_mm\n−8.97" in page.one("#details").text
    assert page.one("tr[aria-current] td").text == "B3"

    before = page.one("#map").screenshot_as_png
    page.one("#exaggeration").send_keys(Keys.HOME)
    assert page.one("#factor").text == "20 : 1"
    page.until(lambda: page.one("#map").screenshot_as_png != before)

    page.driver.execute_cdp_cmd("Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(tmp_path)})
    page.one("#downloads a").click()
    page.until((tmp_path / "result.gpkg").exists)
    rows = sqlite3.connect(tmp_path / "result.gpkg").execute("SELECT id FROM displacements ORDER BY up_mm")
    assert next(rows) == ("B3",)


def test_errors_stand_beside_their_input_and_the_page_recovers(page):
    page.choose("displacements")
    page.press("#run")
    assert "Choose a file" in page.one("#error-observations").text
    page.press("#sample")
    for name, value, message in (("current", "spring", "There is no epoch 'spring'"),
                                 ("alpha", "often", "must be a number"), ("alpha", "5", "at most 0.5")):
        page.one(f"#input-{name}").send_keys(value)
        page.press("#run")
        assert message in page.one(f"#error-{name}").text
        page.one(f"#input-{name}").clear()
    page.press("#run")
    assert page.one("#map") and not any(error.is_displayed() for error in page.all(".error"))


def test_chosen_files_with_markup_in_an_id_show_it_as_text(page, tmp_path):
    page.choose("displacements")
    for name, path in zip(("points", "observations"), marked_up(tmp_path)):
        page.one(f"#input-{name}").send_keys(str(path))
    page.one("#input-expect").send_keys("subsidence")
    page.press("#run")
    page.all("#table tbody tr")[6].click()
    assert all(MARKUP in page.one(part).text for part in ("#verdict", "#map", "#table", "#details"))
    assert page.all("b") == []
    page.driver.get(page.all("#downloads a")[1].get_attribute("href"))
    assert all(MARKUP in page.one(part).text for part in (".verdict", "svg", "table"))
    assert page.all("b") == []


def test_undecided_points_show_what_a_rival_frame_would_mean(page, pictures):
    page.choose("displacements")
    for name, path in zip(("points", "observations"), sample_files("papers/slab")):
        page.one(f"#input-{name}").send_keys(str(path.with_suffix(".csv")))
    page.press("#run")
    assert page.one("#map .point[title='3']").text.split() == ["★", "3:", "0.0", "or", "−5.0?"]
    assert "★ Undecided" in page.one("#legend").text and "Moved" not in page.one("#legend").text
    assert page.all("#table tbody tr")[2].text.startswith("3 undecided rival_frame −5.0")
    page.driver.save_screenshot(str(pictures / "page-undecided.png"))
    page.driver.get(page.all("#downloads a")[1].get_attribute("href"))
    assert "3: 0.0 or −5.0?" in page.one("svg").text
    assert "undecided (rival frame)" in page.one("table").text
    page.driver.save_screenshot(str(pictures / "report-undecided.png"))


def test_observations_alone_give_a_table_without_a_map(page):
    page.choose("series")
    page.one("#input-observations").send_keys(str(sample_files("hydrostatic")[1]))
    page.press("#run")
    assert len(page.all("#table tbody tr")) == 6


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
        page.choose("plate")
        assert "echo" not in [option.get_attribute("value") for option in page.all("#process option")]
        browser.get(server + "/ogcapi/processes/echo")
        assert page.one("h1").text == "Echo"
    browser.get_log("performance")
