"""Runs coverbound, and puts tables and plots into the docs."""

import json
import re
import subprocess
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import matplotlib

Json = dict[str, Any]

# Colours that people with any colour vision can tell apart.
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#777777"]


def percent(share: float) -> str:
    return f"{100 * share:.1f}%"


def percent_down(share: float) -> str:
    return f"{int(1000 * share) / 10:.1f}%"


def points(estimate: Json) -> str:
    """A difference in percentage points, with its 95% interval."""
    low, high = estimate["ci95"]
    return f"{100 * estimate['late']:.2f} ± {50 * (high - low):.2f}"


@dataclass
class Lab:
    program: Path
    cities: Path
    docs: Path
    scratch: Path

    def city(self, name: str) -> Path:
        return self.cities / name / "scenario.ini"

    def run(self, *words: object) -> Json:
        command = [*map(str, words), "--format=json"]
        print("coverbound", *command, file=sys.stderr, flush=True)
        document: Json = json.loads(subprocess.check_output([self.program, *command]))
        return document

    def tune(self, scenario: Path, policy: str, *flags: str) -> Json:
        path = self.scratch / "tuned.csv"
        return self.run("tune", scenario, f"--policy={policy}", *flags, "-o", path)

    def put_table(self, name: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
        """Replaces the table that follows the comment <!-- NAME --> in the page."""
        lines = [header, ["---"] * len(header), *rows]
        table = "".join(f"| {' | '.join(map(str, line))} |\n" for line in lines)
        page = self.docs / "experiments.md"
        pattern = rf"(<!-- {name} -->\n\n)(\|.*\n)*"
        page.write_text(re.sub(pattern, lambda found: found[1] + table, page.read_text()))

    def put_plot(self, name: str, figure: Any) -> None:
        with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": name}):
            figure.savefig(self.docs / f"{name}.svg", metadata={"Date": None, "Creator": None})
