"""Drives the set-up page, opened from disk, in headless Chromium."""

import os
import pathlib
import shutil
import tempfile
import unittest

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import Select, WebDriverWait

ROOT = pathlib.Path(__file__).resolve().parents[2]
PAGE = ROOT / "src/gui/index.html"
BIN = pathlib.Path(os.environ.get("MESOLAT_BIN", ROOT / "bin"))
PATIENCE = 60


def start_chromium(downloads):
    options = webdriver.ChromeOptions()
    # Chromium's sandbox cannot start as root or in most containers. No host name resolves.
    for flag in ("--headless=new", "--no-sandbox", "--disable-gpu", "--disable-dev-shm-usage",
                 "--window-size=1360,1000", "--disable-background-networking",
                 "--host-resolver-rules=MAP * ~NOTFOUND"):
        options.add_argument(flag)
    options.add_experimental_option("prefs", {
        "download.default_directory": str(downloads),
        "profile.default_content_setting_values.automatic_downloads": 1})
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    program = shutil.which("chromedriver")
    if not program:
        raise RuntimeError("chromedriver is missing; run `src/deps.sh gui`")
    return webdriver.Chrome(service=Service(program), options=options)


class PageTest(unittest.TestCase):
    """One browser for the class. Each test gets a fresh page and an empty `self.folder`, and
    fails if the page logs an error."""

    @classmethod
    def setUpClass(cls):
        cls.downloads = pathlib.Path(tempfile.mkdtemp())
        cls.addClassCleanup(shutil.rmtree, cls.downloads)
        cls.driver = start_chromium(cls.downloads)
        cls.addClassCleanup(cls.driver.quit)

    def setUp(self):
        self.folder = pathlib.Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)
        self.driver.get(PAGE.as_uri())

    def tearDown(self):
        self.assertEqual([entry["message"] for entry in self.driver.get_log("browser")], [])

    def find(self, selector):
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def find_all(self, selector):
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def script(self, source, *arguments):
        return self.driver.execute_script(source, *arguments)

    def wait(self, condition):
        return WebDriverWait(self.driver, PATIENCE, 0.05).until(lambda _: condition())

    def show_tab(self, name):
        self.find(f"#tab-{name}").click()

    def type(self, selector, text):
        """Replaces what a field holds, by keyboard."""
        self.find(selector).send_keys(Keys.CONTROL, "a", Keys.NULL, str(text) or Keys.DELETE)

    def choose(self, selector, text):
        Select(self.find(selector)).select_by_visible_text(text)

    def open_case(self, files):
        """Puts {name: text} in the page without going through its file picker."""
        self.script("Case.open(arguments[0])", files)

    def case_text(self, name):
        return self.script("return Case.get(arguments[0])", name)

    def upload(self, selector, *paths):
        self.find(selector).send_keys("\n".join(map(str, paths)))

    def downloaded(self, name):
        """Waits for a download, and takes its bytes."""
        path = self.downloads / name
        self.wait(lambda: path.exists() and not list(self.downloads.glob("*.crdownload")))
        content = path.read_bytes()
        path.unlink()
        return content

    def screenshot(self, name, scheme="light"):
        """Writes NAME.png into the folder that MESOLAT_SCREENSHOTS names, if it is set."""
        folder = os.environ.get("MESOLAT_SCREENSHOTS")
        if folder:
            self.driver.execute_cdp_cmd("Emulation.setEmulatedMedia", {
                "features": [{"name": "prefers-color-scheme", "value": scheme}]})
            self.driver.save_screenshot(f"{folder}/{name}.png")
