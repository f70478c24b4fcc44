"""Uses the web page as a person would."""

from base64 import b64encode

from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import WebDriverWait

from running import process_id

DROP = """const transfer = new DataTransfer();
for (const [name, content] of arguments[0]) {
  transfer.items.add(new File([Uint8Array.from(atob(content), (c) => c.charCodeAt(0))], name));
}
document.querySelector("#drop").dispatchEvent(new DragEvent("drop", {dataTransfer: transfer, bubbles: true}));"""
OVERLAPS = """const boxes = [...document.querySelectorAll("#map .label")].map((label) => label.getBoundingClientRect());
return boxes.flatMap((a, k) => boxes.slice(0, k).filter((b) =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom)).length;"""


class Page:
    def __init__(self, driver, server):
        self.driver, self.server = driver, server

    def all(self, selector):
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def one(self, selector):
        return self.until(lambda: next((found for found in self.all(selector) if found.is_displayed()), None))

    def texts(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])].map((found) => found.textContent)"
        return self.driver.execute_script(script, selector)

    def until(self, condition):
        return WebDriverWait(self.driver, 60, 0.05).until(lambda _: condition())

    def idle(self):
        self.until(lambda: not self.all("[data-busy]"))

    def press(self, selector):
        self.one(selector).click()
        self.idle()

    def open(self):
        self.driver.get(self.server)
        self.idle()

    def drop(self, *paths):
        self.driver.execute_script(DROP, [(path.name, b64encode(path.read_bytes()).decode()) for path in paths])
        self.idle()

    def run_files(self, *paths):
        self.open()
        self.drop(*paths)
        self.press("#run")

    def run_sample(self, verb, other=""):
        self.open()
        self.press(f"[data-sample='{process_id(verb)}/{other}']")
        self.press("#run")

    def overlaps(self):
        return self.driver.execute_script(OVERLAPS)
