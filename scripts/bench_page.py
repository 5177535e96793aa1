"""Times `bound` in the web page, beside the command on one thread."""

import sys
import tempfile
from dataclasses import replace
from importlib import import_module
from pathlib import Path
from statistics import median
from typing import Any

from timing import Bench, print_cells, print_header

CITIES = ["edmonton", "auckland", "utrecht", "metro"]

# The page always draws its report, so the command does too.
BOUND = "bound scenario.ini --report {out}/bound.html"


def time_bound(page: Any) -> float:
    """Without the start of the worker."""
    page.click("#find-bound")
    return float(page.one("#bound-result .result").get_attribute("data-seconds"))


def print_page(bench: Bench) -> None:
    """The two take turns, since a machine's speed drifts from minute to minute."""
    if not bench.program.with_suffix(".html").exists():
        print("\nSkipped the web page: 'make web' has not built it.")
        return
    sys.path.append(str(Path(__file__).resolve().parents[1] / "tests" / "web"))
    browser = import_module("browser")
    one_thread = replace(bench, threads=1)
    print_header("`bound`", "Page, seconds", "Command, seconds", "Ratio", "Page ready, seconds")
    with tempfile.TemporaryDirectory() as folder, browser.start_browser() as driver:
        for city in CITIES:
            page = browser.Page(driver, folder)
            ready = page.run("return performance.now() / 1000")
            page.open(bench.cities / city)
            pairs = [
                (time_bound(page), one_thread.measure(city, BOUND).seconds)
                for _ in range(bench.repeats)
            ]
            in_page, by_command = (median(times) for times in zip(*pairs))
            figures = f"{in_page:.2f}", f"{by_command:.2f}", f"{in_page / by_command:.1f}"
            print_cells(city, *figures, f"{ready:.2f}")
