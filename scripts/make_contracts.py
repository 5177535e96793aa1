"""Generates the places and roads of the two invented contracts, in data/county and data/shire.

The other files in those folders are not generated.
"""

import json
import math
import random
import sys
from pathlib import Path

from make_town import numbered, write_table

Point = tuple[float, float]
Settlement = tuple[Point, float, float]  # its centre, its radius and its residents at the centre

# Alder County, in miles from its south-west corner.
COUNTY_CORNER = (-98.6, 38.9)
COUNTY_COLUMNS, COUNTY_ROWS = 21, 16
COUNTY_SETTLEMENTS: list[Settlement] = [
    ((7, 7), 1.4, 5000),
    ((10, 9), 1.3, 1500),
    ((4, 10), 1.0, 900),
    ((16, 4), 0.8, 1300),
    ((17, 12), 0.7, 700),
]
COUNTY_BASES = [
    ("Downtown", 7, 7),
    ("Fairgrounds", 7, 5),
    ("Westside", 5, 8),
    ("Airport Road", 9, 7),
    ("Oak Hills", 10, 10),
    ("Lakeview", 4, 10),
    ("Dunmore", 16, 4),
    ("Pine Flat", 16, 12),
]
COUNTY_HOSPITALS = [("Alder Regional", 7, 8), ("Dunmore Community", 16, 5)]
HIGHWAY_COLUMNS, HIGHWAY_ROWS = (7, 16), (4, 7, 12)
COUNTY_ZONES: dict[str, list[Point]] = {
    "urban": [(4.5, 5.5), (5.5, 4.4), (8.5, 4.4), (9.5, 5.5), (9.5, 8.5), (8.4, 9.5), (4.5, 9.4)],
    "suburban": [(2.5, 5.5), (4.5, 2.6), (10.5, 3.4), (12.5, 7.5), (12.4, 11.5), (2.5, 12.4)],
    "rural": [(-0.5, -0.5), (20.5, -0.5), (20.5, 15.5), (-0.5, 15.5)],
}

# Wexcombe, in kilometres.
SHIRE_CORNER = (-1.9, 52.0)
SHIRE_SETTLEMENTS: list[Settlement] = [
    ((12, 10), 2.2, 5000),
    ((21, 15), 1.5, 2600),
    ((5, 16), 1.2, 1500),
    ((20, 4), 1.1, 1300),
]
SHIRE_BASES: list[tuple[str, float, float]] = [
    ("Wexcombe Central", 12, 10.5),
    ("Wexcombe South", 12.5, 7.5),
    ("Priory Park", 9.5, 11),
    ("Market Harbury", 21, 15),
    ("Stoke Aldwin", 5, 16),
    ("Nether Coombe", 20, 4),
]
SHIRE_HOSPITALS: list[tuple[str, float, float]] = [("Royal Wexcombe", 13, 11)]

MILE_KM = 1.609344


def degrees(corner: Point, east_km: float, north_km: float) -> Point:
    east = east_km / (111.2 * math.cos(math.radians(corner[1])))
    return round(corner[0] + east, 4), round(corner[1] + north_km / 111.2, 4)


def in_county(x: float, y: float) -> Point:
    return degrees(COUNTY_CORNER, x * MILE_KM, y * MILE_KM)


def in_shire(x: float, y: float) -> Point:
    return degrees(SHIRE_CORNER, x, y)


def residents(settlements: list[Settlement], point: Point) -> float:
    return sum(
        peak * math.exp(-((math.dist(point, centre) / radius) ** 2) / 2)
        for centre, radius, peak in settlements
    )


def list_demand(settlements: list[Settlement], points: list[Point]) -> list[tuple[Point, int]]:
    """Every point in a settlement, and a farm at some of the others."""
    chance = random.Random(1)
    demand = []
    for x, y in points:
        weight = round(residents(settlements, (x, y)) * chance.uniform(0.7, 1.3))
        place = (x + chance.uniform(-0.15, 0.15), y + chance.uniform(-0.15, 0.15))
        if weight >= 400 or chance.random() < 0.1:
            demand.append((place, max(weight, 200)))
    return demand


def road_speed(start: Point, end: Point) -> int:
    """In miles an hour."""
    is_highway = start[0] in HIGHWAY_COLUMNS if start[0] == end[0] else start[1] in HIGHWAY_ROWS
    if residents(COUNTY_SETTLEMENTS, start) > 800:
        return 42 if is_highway else 32
    return 62 if is_highway else 42


def write_county_roads(folder: Path, nodes: list[Point]) -> None:
    """A road along each section line."""
    number = {node: k + 1 for k, node in enumerate(nodes)}
    arcs = []
    for start in nodes:
        for end in (start[0] + 1, start[1]), (start[0], start[1] + 1):
            if end in number:
                seconds = round(3600 / road_speed(start, end))
                arcs += [(number[start], number[end], seconds)]
                arcs += [(number[end], number[start], seconds)]
    write_table(folder / "nodes.csv", "id,lon,lat", numbered("", (in_county(*n) for n in nodes)))
    write_table(folder / "arcs.csv", "from,to,seconds", arcs)


def write_county_zones(folder: Path) -> None:
    """Each zone has the one before it as a hole."""
    features = []
    hole: list[list[Point]] = []
    for name, corners in COUNTY_ZONES.items():
        ring = [in_county(*corner) for corner in [*corners, corners[0]]]
        geometry = {"type": "Polygon", "coordinates": [ring, *hole]}
        feature = {"type": "Feature", "properties": {"zone": name}, "geometry": geometry}
        features.append(json.dumps(feature))
        hole = [ring[::-1]]
    lines = ",\n".join(features)
    text = f'{{"type": "FeatureCollection", "features": [\n{lines}\n]}}\n'
    (folder / "zones.geojson").write_text(text)


def write_county(folder: Path) -> None:
    nodes: list[Point] = [(x, y) for x in range(COUNTY_COLUMNS) for y in range(COUNTY_ROWS)]
    demand = [(*in_county(*at), weight) for at, weight in list_demand(COUNTY_SETTLEMENTS, nodes)]
    write_table(folder / "demand.csv", "id,lon,lat,weight", numbered("D", demand))
    for name, places in ("bases", COUNTY_BASES), ("hospitals", COUNTY_HOSPITALS):
        rows = [(title, *in_county(x, y)) for title, x, y in places]
        write_table(folder / f"{name}.csv", "id,name,lon,lat", numbered(name[0].upper(), rows))
    write_county_roads(folder, nodes)
    write_county_zones(folder)


def write_shire(folder: Path) -> None:
    points: list[Point] = [(2 * x, 2 * y) for x in range(13) for y in range(10)]
    demand = [(*in_shire(*at), weight) for at, weight in list_demand(SHIRE_SETTLEMENTS, points)]
    write_table(folder / "demand.csv", "id,lon,lat,weight", numbered("D", demand))
    for name, places in ("bases", SHIRE_BASES), ("hospitals", SHIRE_HOSPITALS):
        rows = [(title, *in_shire(x, y)) for title, x, y in places]
        write_table(folder / f"{name}.csv", "id,name,lon,lat", numbered(name[0].upper(), rows))


if __name__ == "__main__":
    data = Path(sys.argv[1] if len(sys.argv) > 1 else "data")
    write_county(data / "county")
    write_shire(data / "shire")
