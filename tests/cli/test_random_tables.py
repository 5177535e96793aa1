"""The tables under random times, cancelling and hospitals by place, against enumeration.

The true chances come from closed forms for the exponential laws, and quadrature for the rest."""

import itertools
import math
import os
import random
from statistics import NormalDist

import numpy
import pytest

from helpers import HAMLET, result, run, settings, table, write_files

THRESHOLD, DELAY, CANCELLED, CANCELLED_AFTER = 9, 1.5, 0.15, 6
HANDOVERS = [10, 35]
# Each priority's share, mean delay and mean time on scene.
PRIORITIES = {"red": (0.3, 0.5, 22), "green": (0.7, DELAY, 15)}
# The quadrature's own error.
SLACK = 2e-5

slow = pytest.mark.skipif("SLOW_TESTS" not in os.environ, reason="set SLOW_TESTS=1 to run it")


def exponential_cdf(time, mean):
    return -numpy.expm1(-numpy.maximum(time, 0) / mean)


class City:
    def __init__(self, seed, variation, turnout, bases=4):
        chance = random.Random(seed)
        self.variation, self.turnout = variation, turnout
        self.weight = numpy.array([chance.uniform(1, 9) for _ in range(6)])
        self.points = range(len(self.weight))
        drives = [[chance.uniform(0, 14) for _ in self.points] for _ in range(bases)]
        self.drive = numpy.array(drives)
        self.trip = [[chance.uniform(1, 20) for _ in HANDOVERS] for _ in self.points]
        self.transport = [chance.choice([0, 0.4, 0.9]) for _ in self.points]
        self.to_first = [chance.choice([0.2, 0.7]) for _ in self.points]

    def write(self, folder):
        times = [(f"B{i}", f"P{j}", time) for (i, j), time in numpy.ndenumerate(self.drive)]
        times += [(f"P{j}", f"H{h}", time) for (j, h), time in numpy.ndenumerate(self.trip)]
        demand = [(f"P{j}", self.weight[j], self.transport[j]) for j in self.points]
        shares = [(f"P{j}", f"H{h}", abs(h - self.to_first[j])) for j, h in numpy.ndindex(6, 2)]
        files = {
            "scenario.ini": HAMLET["scenario.ini"],
            "demand.csv": table("id,weight,transport_probability", demand),
            "bases.csv": table("id", [(f"B{i}",) for i in range(len(self.drive))]),
            "hospitals.csv": table("id,handover_minutes", zip(["H0", "H1"], HANDOVERS)),
            "times.csv": table("from,to,time", times),
            "destinations.csv": table("from,hospital,share", shares),
        }
        keys = {}
        for name, (share, delay, scene) in PRIORITIES.items():
            keys[f"priority__{name}__share"] = share
            keys[f"priority__{name}__dispatch_delay"] = f"exponential(mean={delay} min)"
            keys[f"priority__{name}__scene"] = f"exponential(mean={scene} min)"
        return write_files(folder, files), *settings(
            travel__unit="min",
            travel__turnout="uniform(min={} min, max={} min)".format(*self.turnout),
            travel__variation=f"{self.variation:.0%}",
            calls__threshold=f"{THRESHOLD} min",
            calls__cancelled=CANCELLED,
            service__cancelled_after=f"exponential(mean={CANCELLED_AFTER} min)",
            service__destinations=folder / "destinations.csv",
            fleet__ambulances=3,
            **keys,
        )

    def responses(self):
        """Equally likely values of turnout plus drive, for each base and point."""
        sigma = math.sqrt(math.log1p(self.variation**2))
        normal = numpy.array([NormalDist().inv_cdf((k + 0.5) / 1000) for k in range(1000)])
        factors = numpy.exp(sigma * normal - sigma**2 / 2) if sigma else numpy.ones(1)
        low, high = self.turnout
        count = 1 if low == high else 12 if sigma else 500
        turnouts = low + (high - low) * (numpy.arange(count) + 0.5) / count
        spread = self.drive[:, :, None, None] * factors[:, None] + turnouts
        return spread.reshape(*self.drive.shape, -1)

    def on_time(self):
        left = THRESHOLD - self.responses()
        return sum(s * exponential_cdf(left, d).mean(axis=2) for s, d, _ in PRIORITIES.values())

    def over_by(self, r):
        left = r - self.responses()
        chance = numpy.zeros(self.drive.shape)
        for (share, _, scene), j in itertools.product(PRIORITIES.values(), self.points):
            ends = [(1 - self.transport[j], 0)]
            for h, handover in enumerate(HANDOVERS):
                part = self.transport[j] * abs(h - self.to_first[j])
                ends.append((part, self.trip[j][h] + handover))
            for part, minutes in ends:
                cdf = exponential_cdf(left[:, j] - minutes, scene)
                chance[:, j] += share * part * cdf.mean(axis=1)
        return (1 - CANCELLED) * chance + CANCELLED * exponential_cdf(r, CANCELLED_AFTER)

    def best(self, m, gain):
        placements = numpy.array(list(itertools.combinations(range(len(gain)), m)))
        return (gain[placements].max(axis=1) @ self.weight).max() / self.weight.sum()


@pytest.mark.parametrize(
    "seed, variation, turnout",
    [(0, 0.3, (0.2, 1.4)), (2, 0, (0, 2)), pytest.param(1, 0.5, (1, 1), marks=slow)],
)
def test_the_tables_lie_just_on_the_safe_side_of_enumeration(seed, variation, turnout, tmp_path):
    city = City(seed, variation, turnout)
    tables = result("tables", *city.write(tmp_path))
    assert tables["gap"] <= 1e-4
    on_time = city.on_time()
    for m in 1, 2, 3:
        assert -SLACK <= 1 - city.best(m, on_time) - tables["v"][m] <= 0.002
    for index in 4, 15, 40, 90, 200:
        over = city.over_by(tables["grid"][index])
        assert tables["eta"][1][index] <= city.best(1, over) + 0.002
        for m in 1, 2, 3:
            assert tables["eta"][m][index] >= city.best(m, over) - SLACK


@slow
def test_so_do_those_for_very_many_bases(tmp_path):
    city = City(3, 0, (0, 2), bases=310)
    tables = result("tables", *city.write(tmp_path), *settings(bound__step="2 min"))
    on_time, over = city.on_time(), city.over_by(tables["grid"][12])
    for m, loose in (1, 0.002), (2, 0.02):
        assert -SLACK <= 1 - city.best(m, on_time) - tables["v"][m] <= loose
        assert -SLACK <= tables["eta"][m][12] - city.best(m, over) <= loose


def test_geography_is_what_is_late_with_an_ambulance_at_every_base(tmp_path):
    city = City(0, 0, (0, 2))
    text = run("bound", *city.write(tmp_path), "--reps=2").stdout
    line = next(line for line in text.splitlines() if "Geography" in line)
    shown = float(line.split()[1].rstrip("%")) / 100
    assert 0 <= 1 - city.best(len(city.drive), city.on_time()) - shown <= 0.003
    assert "late even from the nearest base" in line
