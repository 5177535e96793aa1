"""Copies of a base add nothing to any table, but enough of them change the method. So the exact
tables for few bases check the direction of those for many."""

import random

import pytest

from helpers import result, table, write_files

SCENARIO = """\
[places]
demand = demand.csv
bases = bases.csv
hospitals = hospitals.csv
unit = km
[travel]
model = manhattan
speed = 60 km/h
[calls]
rate = 9/h
threshold = 4 min
[service]
scene = {}
transport_probability = 50%
handover = constant(value=10 min)
[fleet]
ambulances = 22
[priority.red]
share = 40%
[priority.green]
share = 60%
travel_factor = 1.5
"""
TOLERANCE = 1e-4


@pytest.mark.parametrize(
    "law",
    [
        "constant(value=12 min)",
        "exponential(mean=10 min)",
        "empirical(file=scenes.csv, column=minutes, unit=min)",
    ],
)
def test_copies_of_the_bases_never_raise_the_bound(tmp_path, law):
    chance = random.Random(1)
    # Whole kilometres make many times tie with the threshold and with the grid.
    spots = [(chance.randrange(20), chance.randrange(20)) for _ in range(106)]
    demand = [(k, *spot, chance.choice([0, 1, 5, 30])) for k, spot in enumerate(spots[26:])]
    files = {
        "scenario.ini": SCENARIO.format(law),
        "demand.csv": table("id,x,y,weight", [*demand, ("unreachable", 60, 60, 9)]),
        "hospitals.csv": "id,x,y\nH,5,5\n",
        "scenes.csv": "minutes\n3\n3\n8\n20.4\n41\n",
    }

    def tables_with(copies):
        bases = [(k, *spot) for k, spot in enumerate(spots[:26] * copies)]
        files["bases.csv"] = table("id,x,y", bases)
        return result("tables", write_files(tmp_path, files))

    few, many = tables_with(1), tables_with(12)
    assert max(ours - exact for ours, exact in zip(many["v"], few["v"])) < 1e-12
    rows = zip(many["eta"], few["eta"])
    assert min(ours - exact for row in rows for ours, exact in zip(*row)) > -TOLERANCE
