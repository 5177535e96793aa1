"""Times whole commands on the reference cities, beside two baselines from the same run."""

import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import baselines

PEER_FLEETS = {"edmonton": (4, 8, 12), "metro": (40, 50, 60)}
PAPER_FLEET = 8
CELL_MINUTES = 40


@dataclass
class Work:
    """A command, with its target in cell times of its city's peer baseline."""

    title: str
    city: str
    words: str
    target: float
    most_megabytes: float = float("inf")


WORKS = [
    Work("`bound`, Edmonton", "edmonton", "bound scenario.ini", 1),
    Work("`bound`, metro", "metro", "bound scenario.ini", 7),
    Work("`bound`, Edmonton `fine.ini`", "edmonton", "bound fine.ini", 10, 500),
    Work(
        "`sweep`, Edmonton, 12 by 9",
        "edmonton",
        "sweep scenario.ini --rates 1:12 --fleet 12:20",
        25,
    ),
]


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

    def time_once(self, work: Work) -> tuple[float, float]:
        """Seconds and peak megabytes. A child of Python would count Python's memory too."""
        command = ["time", "--format=%M", *self.command(work.words)]
        start = time.perf_counter()
        done = subprocess.run(command, cwd=self.cities / work.city, check=True, capture_output=True)
        return time.perf_counter() - start, int(done.stderr.split()[-1]) * 1024 / 1e6

    def time(self, work: Work) -> tuple[float, float]:
        runs = [self.time_once(work) for _ in range(self.repeats)]
        return statistics.median(run[0] for run in runs), max(run[1] for run in runs)

    @contextmanager
    def cell(self, city: str, ambulances: int) -> Iterator[Path]:
        with tempfile.TemporaryDirectory() as folder:
            cell = f"--write-model {folder} --cell {ambulances},{CELL_MINUTES}"
            self.output(city, f"tables scenario.ini {cell} --set fleet.ambulances={ambulances}")
            yield Path(folder)

    def cells(self, city: str) -> int:
        tables = json.loads(self.output(city, "tables scenario.ini --format json"))
        return len(tables["grid"]) * len(tables["sites"][-1])


def check_agreement(folder: Path, solved: baselines.Solved) -> None:
    """A baseline counts only if it solved the same problem."""
    eta = baselines.coverbound_eta(folder)
    if not solved.value - 1e-6 <= eta <= solved.value + 1.01e-4:
        sys.exit(f"coverbound has {eta} for a cell where a baseline has {solved.value}")


def peer_cell_time(bench: Bench, city: str) -> float:
    seconds = []
    for ambulances in PEER_FLEETS[city]:
        with bench.cell(city, ambulances) as folder:
            solved = baselines.solve_as_peer(baselines.merged_gains(folder), ambulances, 3)
            check_agreement(folder, solved)
            seconds.append(solved.seconds)
    return statistics.median(seconds)


def paper_cell_time(bench: Bench) -> float:
    with bench.cell("edmonton", PAPER_FLEET) as folder:
        solved = baselines.solve_as_paper(folder)
        check_agreement(folder, solved)
        return solved.seconds


def print_works(bench: Bench, peer: dict[str, float]) -> None:
    print("| Work | Seconds | Peak MB | Peer cell times | Target | |")
    print("|---|---|---|---|---|---|")
    for work in WORKS:
        seconds, megabytes = bench.time(work)
        ratio = seconds / peer[work.city]
        met = ratio <= work.target and megabytes < work.most_megabytes
        figures = f"{seconds:.2f} | {megabytes:.0f} | {ratio:.2f} | {work.target:g}"
        print(f"| {work.title} | {figures} | {'met' if met else 'MISSED'} |", flush=True)


def print_baseline(title: str, seconds: float, cells: int) -> None:
    print(f"| {title} | {seconds:.2f} | {cells:,} | {seconds * cells / 3600:.1f} |", flush=True)


def processor() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    names = [line.split(":")[1].strip() for line in lines if line.startswith("model name")]
    return names[0] if names else os.uname().machine


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", type=Path, default=Path("build/coverbound"))
    parser.add_argument("--cities", type=Path, default=Path("../shared/cities"))
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--no-paper", action="store_true", help="skip the slow GLPK baseline")
    given = parser.parse_args()
    if not given.cities.is_dir():
        print(f"Skipped: the reference cities are not in {given.cities}.")
        return
    bench = Bench(given.program.resolve(), given.cities, given.repeats, given.threads)
    print(f"{processor()}, {bench.threads} threads, median of {bench.repeats} runs\n", flush=True)
    peer = {city: peer_cell_time(bench, city) for city in PEER_FLEETS}
    print_works(bench, peer)
    print("\n| Baseline | Seconds a cell | Cells | Hours in all, extrapolated |\n|---|---|---|---|")
    for city, seconds in peer.items():
        print_baseline(f"Peer, {city}", seconds, bench.cells(city))
    if not given.no_paper:
        print_baseline("Paper, edmonton", paper_cell_time(bench), bench.cells("edmonton"))


if __name__ == "__main__":
    main()
