"""Measures how the processor time and the memory of `bound` grow with each size of its input."""

import argparse
import math
import os
import random
import subprocess
import tempfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

SIDE_KM = 30
ROAD_SPEED_KMH = 60
SCENARIO = """\
[places]
demand = demand.csv
bases = bases.csv
hospitals = hospitals.csv
unit = km
[travel]
{travel}
[calls]
rate = {rate}/h
threshold = 8 min
[service]
scene = lognormal(mean=17 min, sd=8 min)
transport_probability = 70%
handover = gamma(mean=28 min, sd=12 min)
[fleet]
ambulances = {ambulances}
"""
STRAIGHT = f"model = straight\nspeed = {ROAD_SPEED_KMH} km/h"
ROADS = "model = roads\nnodes = nodes.csv\narcs = arcs.csv\noffroad_speed = 25 km/h"


@dataclass(frozen=True)
class City:
    """A square with places at random. Without nodes, ambulances drive in straight lines."""

    points: int = 5000
    bases: int = 20
    ambulances: int = 10
    nodes: int = 0


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float


SERIES = {
    "points": [10_000, 100_000, 1_000_000],
    "bases": [10, 100, 200, 2000],
    "ambulances": [20, 200, 2000],
    "nodes": [10_000, 100_000, 1_000_000],
}


def write_table(path: Path, header: str, rows: Iterable[str]) -> None:
    with path.open("w") as file:
        file.write(header + "\n")
        file.writelines(row + "\n" for row in rows)


def scattered(kind: str, count: int) -> Iterator[str]:
    chance = random.Random(kind)
    for number in range(count):
        yield f"{kind}{number},{chance.uniform(0, SIDE_KM):.4f},{chance.uniform(0, SIDE_KM):.4f}"


def streets(side: int, seconds: float) -> Iterator[str]:
    chance = random.Random("streets")
    for node in range(side * side):
        east = [node + 1] if (node + 1) % side else []
        north = [node + side] if node + side < side * side else []
        for other in east + north:
            time = seconds * chance.uniform(0.7, 1.3)
            yield f"{node},{other},{time:.3f}"
            yield f"{other},{node},{time:.3f}"


def write_grid(folder: Path, nodes: int) -> None:
    side = math.isqrt(nodes)
    km = SIDE_KM / (side - 1)
    corners = (f"{k},{k % side * km:.4f},{k // side * km:.4f}" for k in range(side * side))
    write_table(folder / "nodes.csv", "id,x,y", corners)
    write_table(folder / "arcs.csv", "from,to,seconds", streets(side, km / ROAD_SPEED_KMH * 3600))


def write_city(folder: Path, city: City) -> Path:
    """The call rate grows with the fleet, which keeps the load on an ambulance the same."""
    demand = (row + ",1" for row in scattered("P", city.points))
    write_table(folder / "demand.csv", "id,x,y,weight", demand)
    write_table(folder / "bases.csv", "id,x,y", scattered("B", city.bases))
    write_table(folder / "hospitals.csv", "id,x,y", scattered("H", 3))
    if city.nodes:
        write_grid(folder, city.nodes)
    travel = ROADS if city.nodes else STRAIGHT
    text = SCENARIO.format(travel=travel, rate=city.ambulances / 2, ambulances=city.ambulances)
    path = folder / "scenario.ini"
    path.write_text(text)
    return path


def measure(program: Path, scenario: Path) -> Cost:
    command = [str(program), "bound", str(scenario), "--threads=1"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise SystemExit(f"{' '.join(command)} failed")
    return Cost(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def print_series(program: Path, name: str, repeats: int) -> None:
    before: Cost | None = None
    for size in SERIES[name]:
        with tempfile.TemporaryDirectory() as folder:
            scenario = write_city(Path(folder), replace(City(), **{name: size}))
            costs = [measure(program, scenario) for _ in range(repeats)]
        cost = min(costs, key=lambda each: each.seconds)
        slower = f"×{cost.seconds / before.seconds:.1f}" if before else ""
        larger = f"×{cost.megabytes / before.megabytes:.1f}" if before else ""
        cells = [name, f"{size:,}", f"{cost.seconds:.2f}", slower, f"{cost.megabytes:.0f}", larger]
        print("|", " | ".join(cells), "|", flush=True)
        before = cost


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", type=Path, default=Path("build/coverbound"))
    parser.add_argument("--only", choices=list(SERIES), action="append", help="may be repeated")
    parser.add_argument("--repeats", type=int, default=1, help="the quickest run counts")
    arguments = parser.parse_args()
    print("| Input | Size | CPU seconds | Growth | Peak MB | Growth |")
    print("|---|--:|--:|--:|--:|--:|")
    for name in arguments.only or SERIES:
        print_series(arguments.program, name, arguments.repeats)


if __name__ == "__main__":
    main()
