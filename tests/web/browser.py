"""Drives build/coverbound.html from file:// in headless Chromium, as a user would."""

import json
import math
import os
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.select import Select

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / os.environ.get("COVERBOUND_BUILD", "build")
PAGE = BUILD / "coverbound.html"
DATA = ROOT / "data"
PATIENCE = 240
SAVED_KINDS = (".zip", ".html", ".json", ".csv", ".svg")

FLAGS = [
    "--headless=new",
    "--disable-gpu",
    "--disable-quic",
    "--disable-dev-shm-usage",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-first-run",
    "--window-size=1280,1000",
]


def start_browser():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in FLAGS + (["--no-sandbox"] if os.geteuid() == 0 else []):
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"performance": "ALL", "browser": "ALL"})
    return webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)


def command(*words, folder=None):
    """The JSON that the command prints."""
    program = [BUILD / "coverbound", *map(str, words), "--format", "json"]
    done = subprocess.run(program, cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def assert_same(got, wanted, path=""):
    """The two C libraries round some functions differently in the last bit."""
    if isinstance(wanted, dict):
        assert list(got) == list(wanted), path
        for key in wanted.keys() - {"inputs"}:
            assert_same(got[key], wanted[key], f"{path}.{key}")
    elif isinstance(wanted, list):
        assert len(got) == len(wanted), path
        for index, item in enumerate(wanted):
            assert_same(got[index], item, f"{path}.{index}")
    elif isinstance(wanted, float):
        assert math.isclose(got, wanted, rel_tol=1e-7, abs_tol=1e-9), (path, got, wanted)
    else:
        assert got == wanted, (path, got, wanted)


def wait_for(condition):
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < deadline, "the page never came to that state"
        time.sleep(0.02)
    return value


class Page:
    def __init__(self, driver, downloads):
        self.driver = driver
        self.downloads = downloads
        driver.get(PAGE.as_uri())
        wait_for(lambda: self.all("body.ready"))

    def all(self, selector):
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def one(self, selector):
        return wait_for(lambda: self.all(selector))[0]

    def run(self, script, *values):
        return self.driver.execute_script(script, *values)

    def text(self, selector):
        """Of the first such element, once there is one, whether or not it is in view."""
        script = "const e = document.querySelector(arguments[0]); return e && [e.textContent]"
        return " ".join(wait_for(lambda: self.run(script, selector))[0].split())

    def value(self, selector):
        return self.control(selector).get_attribute("value")

    def settle(self):
        """Until no job is running, and no file is being read."""
        wait_for(lambda: self.all("#status[hidden]"))

    def reach(self, selector):
        """Opens whatever hides an element, and brings it clear of the bar of progress."""
        element = self.one(selector)
        self.run(
            """const step = arguments[0].closest("main > section");
            if (step && step.hidden) document.querySelector(`nav [data-step=${step.id}]`).click();
            for (let e = arguments[0]; e; e = e.parentElement)
                if (e.tagName == "DETAILS") e.open = true;
            arguments[0].scrollIntoView({block: "center"})""",
            element,
        )
        return element

    def press(self, selector):
        """By the keyboard, which a report that is still growing cannot move out of the way."""
        self.reach(selector).send_keys(" ")

    def click(self, selector):
        self.press(selector)
        self.settle()

    def control(self, selector):
        return self.reach(f"{selector} :is(input, select, textarea)")

    def enter(self, selector, value):
        control = self.control(selector)
        if control.tag_name == "select":
            Select(control).select_by_value(value)
        else:
            control.send_keys(webdriver.Keys.CONTROL, "a")
            control.send_keys(value or webdriver.Keys.DELETE)

    def set_key(self, name, value):
        self.enter(f'[data-key="{name}"]', value)

    def set_field(self, name, value):
        self.enter(f'[data-field="{name}"]', value)

    def give(self, selector, *paths):
        self.control(selector).send_keys("\n".join(map(str, paths)))
        self.settle()

    def give_field(self, name, *paths):
        self.give(f'[data-field="{name}"]', *paths)
        self.one(f'[data-field="{name}"][data-path$="{paths[0].name}"]')
        self.settle()

    def give_rosters(self, *paths):
        self.give("#rosters", *paths)
        for path in paths:
            self.one(f'#bid-cards [data-path$="{path.name}"]')
        self.settle()

    def open(self, path):
        """A saved file or a folder, in a page that has no scenario yet."""
        self.give("#open-folder" if path.is_dir() else "#open-file", path)
        self.one("body.has-scenario, #page-failure .failure")
        self.settle()

    def add_section(self, kind, name):
        self.reach(f"#new-{kind}").send_keys(name, webdriver.Keys.ENTER)

    def download(self, selector):
        """Presses a button, and returns the file that the page then saves."""
        folder = Path(tempfile.mkdtemp(dir=self.downloads))
        behaviour = {"behavior": "allow", "downloadPath": str(folder)}
        self.driver.execute_cdp_cmd("Browser.setDownloadBehavior", behaviour)
        self.press(selector)

        def saved():
            files = list(folder.iterdir())
            is_whole = len(files) == 1 and files[0].suffix in SAVED_KINDS
            return is_whole and files[0].stat().st_size > 0 and files[0]

        return wait_for(saved)

    def saved_form(self, result, form):
        failure = f":is(#{result}-result, #{result}-failure) .failure"
        assert not self.all(failure), self.text(failure)
        return self.download(f"#{result}-result [data-form={form}]")

    def figures(self, result):
        return json.loads(self.saved_form(result, "json").read_text())

    def report(self, result):
        """The text of a report, as its frame shows it."""
        script = "const b = arguments[0].contentDocument.body; return b && b.textContent"
        frame = self.reach(f"#{result}-result iframe")
        return " ".join(wait_for(lambda: self.run(script, frame)).split())

    def is_stale(self, result):
        return bool(self.all(f"#{result}-result .result.stale"))

    def asks_before_leaving(self):
        """The browser's own dialog would race with the driver, so this only sends the event."""
        return self.run('return !dispatchEvent(new Event("beforeunload", {cancelable: true}))')

    def requests(self):
        """The addresses that the page has asked for since this was last called."""
        log = self.driver.get_log("performance")
        events = [json.loads(each["message"])["message"] for each in log]
        sent = [each["params"] for each in events if each["method"] == "Network.requestWillBeSent"]
        # The browser's first tab may still be loading a page of its own.
        ours = [each for each in sent if not each["documentURL"].startswith("chrome")]
        return [each["request"]["url"] for each in ours]
