"""Times the product beside a release of its own, which is built from git."""

import os
import subprocess
import tempfile
from dataclasses import replace
from pathlib import Path

from timing import Bench, Work, median_run, print_cells, print_header

RELEASE = "5006e1c"
BOUND = "bound scenario.ini"
SWEEP = "sweep scenario.ini --rates 1:12 --fleet 12:20"
SIMULATE = "simulate scenario.ini --moves road --policy"
VARIANTS = "variants scenario.ini --format json"
TUNE = "tune scenario.ini -o {out}/tuned.csv --policy"

# Each work has its target: how many times as fast as the release it should be.
SHORT_WORKS = [
    (Work("`bound`, Edmonton", "edmonton", BOUND), 2),
    (Work("`bound`, metro", "metro", BOUND), 3),
    (Work("`sweep`, Edmonton, 12 rates by 9 fleets", "edmonton", SWEEP), 4),
    (Work("`static`, Edmonton, 3,000 runs", "edmonton", f"{SIMULATE} static --reps 3000"), 2),
]
LONG_WORKS = [
    (Work("`enroute`, Edmonton, 300 runs", "edmonton", f"{SIMULATE} enroute --reps 300"), 3),
    (Work("`maxcover`, metro, 20 runs", "metro", f"{SIMULATE} maxcover --reps 20"), 10),
    (Work("`variants`, Edmonton", "edmonton", VARIANTS), 4),
    (Work("`variants`, metro", "metro", VARIANTS), 4),
    (Work("`variants`, Utrecht", "utrecht", VARIANTS), 8),
    (Work("`tune`, `erlang`, Edmonton", "edmonton", f"{TUNE} erlang"), 3),
    (Work("`tune`, `enroute`, Edmonton", "edmonton", f"{TUNE} enroute"), 3),
]


def build_release(folder: Path) -> Path:
    repository = Path(__file__).resolve().parents[1]
    sources = subprocess.check_output(["git", "archive", RELEASE], cwd=repository)
    subprocess.run(["tar", "-x"], input=sources, cwd=folder, check=True)
    # What the benchmark's own make was given must not reach this one.
    command = ["make", "-s", f"-j{os.cpu_count()}", "build/coverbound"]
    subprocess.run(command, cwd=folder, env={"PATH": os.environ["PATH"]}, check=True)
    return folder / "build" / "coverbound"


def print_ratio(release: Bench, bench: Bench, work: Work, target: int, repeats: int) -> None:
    """The two take turns, since a machine's speed drifts from minute to minute."""
    pairs = [
        (release.measure(work.city, work.words), bench.measure(work.city, work.words))
        for _ in range(repeats)
    ]
    before, now = (median_run(list(runs)).seconds for runs in zip(*pairs))
    verdict = f"{target}" if before / now >= target else f"{target}, missed"
    print_cells(work.title, f"{before:.2f}", f"{before / now:.1f}", verdict)


def print_release(bench: Bench) -> None:
    print_header("Work", "Release, seconds", "Times as fast now", "Target")
    with tempfile.TemporaryDirectory() as folder:
        release = replace(bench, program=build_release(Path(folder)))
        for work, target in SHORT_WORKS:
            print_ratio(release, bench, work, target, bench.repeats)
        for work, target in LONG_WORKS:
            print_ratio(release, bench, work, target, 1)
