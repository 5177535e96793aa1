"""Times a command on a reference city, and prints the rows of the benchmark's tables."""

import json
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

CELL_MINUTES = 40


@dataclass
class Work:
    """A command, and the city that it runs in. In its words, {out} stands for a scratch folder."""

    title: str
    city: str
    words: str


@dataclass
class Run:
    seconds: float
    megabytes: float
    output: bytes


def median_run(runs: list[Run]) -> Run:
    return sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]


@dataclass
class Bench:
    program: Path
    cities: Path
    repeats: int
    threads: int

    def command(self, words: str) -> list[str]:
        return [str(self.program), *words.split(), f"--threads={self.threads}"]

    def output(self, city: str, words: str) -> str:
        return subprocess.check_output(self.command(words), cwd=self.cities / city, text=True)

    def measure(self, city: str, words: str) -> Run:
        with tempfile.TemporaryDirectory() as folder:
            # A child of Python would count Python's memory too, so GNU time starts the command.
            command = ["time", "--format=%M", *self.command(words.replace("{out}", folder))]
            start = time.perf_counter()
            done = subprocess.run(command, cwd=self.cities / city, check=True, capture_output=True)
            seconds = time.perf_counter() - start
        return Run(seconds, int(done.stderr.split()[-1]) * 1024 / 1e6, done.stdout)

    def median(self, work: Work) -> Run:
        return median_run([self.measure(work.city, work.words) for _ in range(self.repeats)])

    @contextmanager
    def cell(self, city: str, ambulances: int) -> Iterator[Path]:
        with tempfile.TemporaryDirectory() as folder:
            cell = f"--write-model {folder} --cell {ambulances},{CELL_MINUTES}"
            self.output(city, f"tables scenario.ini {cell} --set fleet.ambulances={ambulances}")
            yield Path(folder)

    def cells(self, city: str) -> int:
        tables = json.loads(self.output(city, "tables scenario.ini --format json"))
        return len(tables["grid"]) * len(tables["sites"][-1])


def print_cells(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def print_header(*titles: str) -> None:
    print(f"\n| {' | '.join(titles)} |\n{'|---' * len(titles)}|")


def print_row(title: str, run: Run, *figures: str) -> None:
    print_cells(title, f"{run.seconds:.2f}", f"{run.megabytes:.0f}", *figures)
