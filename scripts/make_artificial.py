"""Generates the 18 artificial cities of the cover bound's paper into data/artificial.

The paper gives their size, fleet and laws. The densities and the places are our own choices.
"""

import bisect
import itertools
import math
import sys
from pathlib import Path

from make_town import numbered, write_table

Point = tuple[float, float]
Demand = tuple[float, float, int]

# In miles. The density is constant on each of 5 by 5 squares.
SQUARE = 3
SQUARES = [(SQUARE * (i + 0.5), SQUARE * (j + 0.5)) for i in range(5) for j in range(5)]

# Each peak's centre and share. The suburbs together have as many calls as the centre.
PEAKS: dict[str, list[tuple[Point, float]]] = {
    "1": [((7.5, 7.5), 1)],
    "2": [((4.5, 4.5), 0.5), ((10.5, 10.5), 0.5)],
    "5": [((7.5, 7.5), 0.5), *[((x, y), 0.125) for x in (1.5, 13.5) for y in (1.5, 13.5)]],
}
# The standard deviation of a peak, in miles.
SPREADS = {"H": 1.5, "M": 2.25, "L": 3.0}
NAMES = ["".join(letters) for letters in itertools.product(PEAKS, SPREADS, "CU")]

SCENARIO = """\
; scripts/make_artificial.py writes this folder.
[scenario]
name = {name}
[places]
demand = demand-{shape}.csv
bases = bases-{bases}.csv
hospitals = hospitals.csv
unit = mi
[travel]
model = manhattan
speed = 24 mph
[calls]
rate = 3/h
threshold = 9 min
[service]
scene = exponential(mean=12 min)
transport_probability = 75%
handover = weibull(shape=2.5, mean=30.4 min)
hospital = shares
[fleet]
ambulances = 7
"""


def square_shares(shape: str) -> list[float]:
    """Each peak is a bell, sampled at the squares' centres and scaled to its share."""
    shares = [0.0] * len(SQUARES)
    for centre, share in PEAKS[shape[0]]:
        bell = [math.exp(-((math.dist(at, centre) / SPREADS[shape[1]]) ** 2) / 2) for at in SQUARES]
        shares = [old + share * height / sum(bell) for old, height in zip(shares, bell)]
    return shares


def list_demand(shares: list[float], across: int) -> list[Demand]:
    """So many points across each square, evenly spaced."""
    offsets = [SQUARE * ((k + 0.5) / across - 0.5) for k in range(across)]
    return [
        (x + i, y + j, round(1e7 * share / across**2))
        for (x, y), share in zip(SQUARES, shares)
        for i, j in itertools.product(offsets, repeat=2)
    ]


def cluster_bases(demand: list[Demand], count: int, axis: int = 0) -> list[Point]:
    """Cuts the demand into equal parts, across and along in turn. Each has a base at its mean."""
    total = sum(weight for _, _, weight in demand)
    if count == 1:
        x, y = [sum(point[k] * point[2] for point in demand) / total for k in (0, 1)]
        return [(round(x, 2), round(y, 2))]
    demand = sorted(demand, key=lambda point: point[axis])
    so_far = list(itertools.accumulate(weight for _, _, weight in demand))
    cut = bisect.bisect(so_far, total * (count // 2) / count)
    return [*cluster_bases(demand[:cut], count // 2, 1 - axis),
            *cluster_bases(demand[cut:], count - count // 2, 1 - axis)]


def main(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    hospitals = [(4.5, 7.5, 0.4), (10.5, 7.5, 0.6)]
    write_table(folder / "hospitals.csv", "id,x,y,share", numbered("H", hospitals))
    write_table(folder / "bases-U.csv", "id,x,y", numbered("B", SQUARES))
    for name in NAMES:
        shape, clustered = name[:2], name[2] == "C"
        text = SCENARIO.format(name=name, shape=shape, bases=name if clustered else "U")
        (folder / f"{name}.ini").write_text(text)
        if clustered:
            demand = list_demand(square_shares(shape), 3)
            write_table(folder / f"demand-{shape}.csv", "id,x,y,weight", numbered("D", demand))
            bases = numbered("B", cluster_bases(list_demand(square_shares(shape), 24), 25))
            write_table(folder / f"bases-{name}.csv", "id,x,y", bases)


if __name__ == "__main__":
    main(Path(sys.argv[1] if len(sys.argv) > 1 else "data/artificial"))
