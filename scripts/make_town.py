"""Generates Millbrook, the invented river town in data/town, with its roads and villages."""

import csv
import math
import random
import sys
from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta
from pathlib import Path

Point = tuple[float, float]
Cell = tuple[int, int]

BLOCK_KM = 0.5
COLUMNS, ROWS = 49, 37
BRIDGE_COLUMNS = (6, 18, 24, 30, 42)

# The centre, the radius in km and the residents at the centre, for each settlement.
SETTLEMENTS = [
    ((12.0, 9.0), 2.3, 1900),
    ((15.5, 6.0), 1.2, 900),
    ((8.5, 11.5), 1.3, 800),
    ((3.0, 3.0), 0.7, 650),
    ((21.0, 15.0), 0.8, 700),
    ((21.0, 3.0), 0.6, 450),
    ((3.0, 15.0), 0.5, 400),
]
BASES = [
    ("Central", 12.1, 9.1),
    ("Northgate", 12.2, 12.1),
    ("Southfield", 11.9, 6.0),
    ("Eastwick", 15.2, 6.2),
    ("Westmoor", 8.9, 11.8),
    ("Quarry Road", 15.1, 10.4),
    ("Ashby", 3.1, 3.1),
    ("Thornley", 20.9, 15.1),
]
HOSPITALS = [("Millbrook General", 12.6, 9.6), ("Eastwick Infirmary", 15.6, 5.8)]
CALLS_HEADER = "Incident,Received,Dispatched,En route,On scene,Left scene,At hospital,Cleared,X,Y"

SCENARIO = """\
; Millbrook is invented. scripts/make_town.py writes this folder.

[scenario]
name = Millbrook

[places]
demand = demand.csv
bases = bases.csv
hospitals = hospitals.csv
unit = km

[travel]
model = roads
nodes = nodes.csv
arcs = arcs.csv
offroad_speed = 25 km/h
turnout = 45 s
routine_factor = 1.3        ; drives without sirens take this many times as long

[calls]
rate = 3/h
threshold = 8:59
dispatch_delay = 1 min

[service]
scene = lognormal(mean=17 min, sd=8 min)
transport_probability = 70%
handover = gamma(mean=28 min, sd=12 min)

[fleet]
ambulances = 8
"""


def residents(point: Point) -> float:
    return sum(
        peak * math.exp(-((math.dist(point, centre) / radius) ** 2) / 2)
        for centre, radius, peak in SETTLEMENTS
    )


def is_north_of_river(point: Point) -> bool:
    return point[1] > 7.7 + 1.1 * math.sin(point[0] / 3.1)


def is_main_road(start: Cell, end: Cell) -> bool:
    return (start[0] == end[0] and start[0] % 6 == 0) or (start[1] == end[1] and start[1] % 6 == 0)


def lay_out_nodes(chance: random.Random) -> dict[Cell, Point]:
    """Streets where people live, and main roads every 3 km."""
    nodes = {}
    for column in range(COLUMNS):
        for row in range(ROWS):
            x = BLOCK_KM * (column + 0.3 * (chance.random() - 0.5))
            y = BLOCK_KM * (row + 0.3 * (chance.random() - 0.5))
            if column % 6 == 0 or row % 6 == 0 or residents((x, y)) > 60:
                nodes[column, row] = (round(x, 3), round(y, 3))
    return nodes


def drive_seconds(nodes: dict[Cell, Point], start: Cell, end: Cell) -> float | None:
    """None where the river is in the way."""
    crosses = is_north_of_river(nodes[start]) != is_north_of_river(nodes[end])
    if crosses and not (start[0] == end[0] and start[0] in BRIDGE_COLUMNS):
        return None
    built_up = residents(nodes[start]) > 250
    speed = (58 if built_up else 85) if is_main_road(start, end) else 38
    return round(3600 * math.dist(nodes[start], nodes[end]) / speed, 1)


def list_arcs(nodes: dict[Cell, Point]) -> list[tuple[int, int, float]]:
    number = {cell: k + 1 for k, cell in enumerate(nodes)}
    arcs = []
    for start in nodes:
        for end in ((start[0] + 1, start[1]), (start[0], start[1] + 1)):
            seconds = drive_seconds(nodes, start, end) if end in nodes else None
            if seconds is not None:
                arcs.append((number[start], number[end], seconds))
                arcs.append((number[end], number[start], seconds))
    return arcs


def list_demand(nodes: Iterable[Point], chance: random.Random) -> list[tuple[float, float, int]]:
    """A block beside each node in a settlement, and a farm beside some of the others."""
    demand = []
    for x, y in nodes:
        weight = round(residents((x, y)) * (0.15 + 0.3 * chance.random()))
        if weight >= 10 or chance.random() < 0.2:
            demand.append((round(x + 0.1, 3), round(y + 0.1, 3), max(weight, 25)))
    return demand


def stamp_call(received: datetime, place: Point, chance: random.Random) -> list[str]:
    """A call's time stamps, as if the nearest base always answered it."""
    drive = min(math.dist(place, base[1:]) for base in BASES) * chance.uniform(1.4, 2.6)
    minutes = [0, chance.uniform(0.6, 1.4), chance.uniform(0.5, 1), drive]
    minutes.append(chance.lognormvariate(2.73, 0.45))
    transported = chance.random() < 0.7
    if transported:
        minutes.append(1 + 2 * min(math.dist(place, hospital[1:]) for hospital in HOSPITALS))
        minutes.append(chance.gammavariate(5.4, 5.2))
    times = [received + timedelta(minutes=sum(minutes[: k + 1])) for k in range(len(minutes))]
    stamps = [f"{time:%d/%m/%Y %H:%M:%S}" for time in times]
    return stamps if transported else [*stamps[:4], "", "", stamps[4]]


def list_calls(demand: Sequence[tuple[float, float, int]]) -> list[list[object]]:
    """Two weeks of a dispatch system's export, with more calls by day than by night."""
    chance = random.Random(2)
    calls: list[list[object]] = []
    hour = 0.0
    while (hour := hour + chance.expovariate(4.2)) < 14 * 24:
        if chance.random() * 1.4 < 1 - 0.4 * math.cos((hour - 3) * math.pi / 12):
            x, y, _ = chance.choices(demand, [point[2] for point in demand])[0]
            received = datetime(2026, 3, 2) + timedelta(hours=hour)
            calls.append([*stamp_call(received, (x, y), chance), x, y])
    return calls


def write_table(path: Path, header: str, rows: Iterable[Sequence[object]]) -> None:
    with path.open("w", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([header.split(","), *rows])


def numbered(prefix: str, rows: Iterable[Sequence[object]]) -> list[Sequence[object]]:
    return [(f"{prefix}{k + 1}", *row) for k, row in enumerate(rows)]


def main(folder: Path) -> None:
    chance = random.Random(1)
    nodes = lay_out_nodes(chance)
    demand = list_demand(nodes.values(), chance)
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "scenario.ini").write_text(SCENARIO)
    write_table(folder / "nodes.csv", "id,x,y", numbered("", nodes.values()))
    write_table(folder / "arcs.csv", "from,to,seconds", list_arcs(nodes))
    write_table(folder / "demand.csv", "id,x,y,weight", numbered("D", demand))
    write_table(folder / "bases.csv", "id,name,x,y", numbered("B", BASES))
    write_table(folder / "hospitals.csv", "id,name,x,y", numbered("H", HOSPITALS))
    write_table(folder / "calls.csv", CALLS_HEADER, numbered("I", list_calls(demand)))


if __name__ == "__main__":
    main(Path(sys.argv[1] if len(sys.argv) > 1 else "data/town"))
