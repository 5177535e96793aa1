"""The tables of small random cities, against enumeration, closed forms and glpsol."""

import itertools
import math
import random
import re
import subprocess

import pytest

from helpers import HAMLET, ROOT, result, run, settings, table, write_files

SCENE, HANDOVER, TRANSPORT, LIMIT = 15, 25, 0.6, 7.5


class City:
    """Times in whole half-minutes make ties, and the last base is a copy of the first."""

    def __init__(self, seed):
        chance = random.Random(seed)
        self.bases = range(chance.randint(3, 7))
        self.points = range(chance.randint(4, 25))
        spread = 12 if seed % 2 else 1
        self.weight = [10 ** (-spread * chance.random()) for _ in self.points]
        self.weight[0] = 10.0**-spread
        self.time = [[chance.randint(1, 40) / 2 for _ in self.points] for _ in self.bases]
        self.time[-1] = self.time[0]
        self.trip = [[chance.uniform(1, 20) for _ in range(2)] for _ in self.points]
        self.shares = seed % 3 == 0

    def write(self, folder):
        times = [(f"B{i}", f"P{j}", self.time[i][j]) for i in self.bases for j in self.points]
        times += [(f"P{j}", f"H{h}", self.trip[j][h]) for j in self.points for h in range(2)]
        files = {
            "scenario.ini": HAMLET["scenario.ini"],
            "demand.csv": table("id,weight", [(f"P{j}", self.weight[j]) for j in self.points]),
            "bases.csv": table("id", [(f"B{i}",) for i in self.bases]),
            "hospitals.csv": "id,share\nH0,1\nH1,3\n",
            "times.csv": table("from,to,time", times),
        }
        return write_files(folder, files), *settings(
            travel__unit="min",
            fleet__ambulances=len(self.bases) + 1,
            service__hospital="shares" if self.shares else "nearest",
        )

    def chance_over(self, point, minutes):
        def scene(time):
            return max(0, -math.expm1(-time / SCENE))

        trip = self.trip[point]
        trips = [(0.25, trip[0]), (0.75, trip[1])] if self.shares else [(1, min(trip))]
        transported = sum(share * scene(minutes - drive - HANDOVER) for share, drive in trips)
        return (1 - TRANSPORT) * scene(minutes) + TRANSPORT * transported

    def mean(self, sites, gain):
        gains = (gain(j, min(self.time[i][j] for i in sites)) for j in self.points)
        return sum(w * g for w, g in zip(self.weight, gains)) / sum(self.weight)

    def best(self, m, gain):
        size = min(max(m, 1), len(self.bases))
        return max(self.mean(sites, gain) for sites in itertools.combinations(self.bases, size))

    def eta(self, m, r):
        return self.best(m, lambda point, time: self.chance_over(point, r - time))


def in_time(_, time):
    return time <= LIMIT


def glpsol(model, folder, *flags):
    command = ["glpsol", *flags, "-m", ROOT / "models" / f"{model}.mod", "-d", f"{model}.dat"]
    log = subprocess.check_output(command, cwd=folder, text=True)
    assert "OPTIMAL" in log
    return float(re.search(r"^(?:v|eta) = (\S+)", log, re.M)[1])


@pytest.mark.parametrize("seed", range(30))
def test_v_equals_enumeration_and_eta_is_never_below_it(seed, tmp_path):
    city = City(seed)
    tables = result("tables", *city.write(tmp_path))
    assert tables["gap"] <= 1e-4
    assert len(tables["v"]) == len(tables["eta"]) == len(city.bases) + 2
    for m, v in enumerate(tables["v"]):
        assert v == pytest.approx(1 - city.best(m, in_time), abs=1e-10)
        for index in range(seed, len(tables["grid"]), 41):
            assert tables["eta"][m][index] >= city.eta(m, tables["grid"][index]) - 1e-9
    for m in range(1, len(tables["v"])):
        sites = [int(name[1:]) for name in tables["sites"][m]]
        assert len(sites) <= m
        assert 1 - city.mean(sites, in_time) == pytest.approx(tables["v"][m], abs=1e-10)
    for index, r in list(enumerate(tables["grid"]))[::7]:
        assert 0 <= tables["eta"][1][index] - city.eta(1, r) + 1e-9 <= 0.0005


@pytest.mark.parametrize("tolerance", [1e-4, 1e-8])
@pytest.mark.parametrize("seed", range(12))
def test_a_cell_agrees_with_glpsol(seed, tolerance, tmp_path):
    city = City(seed)
    m, index = 2 + seed % 2, [24, 59, 99, 149][seed % 4]
    cell = ["--write-model", tmp_path / "cell", "--cell", f"{m},{(index + 1) * 0.4:.1f}"]
    tables = result("tables", *city.write(tmp_path), *cell, *settings(bound__tolerance=tolerance))
    relaxation = glpsol("p_median", tmp_path / "cell", "--nomip")
    assert relaxation - 1e-8 <= tables["eta"][m][index] <= relaxation + tolerance + 1e-8
    assert glpsol("max_coverage", tmp_path / "cell") == pytest.approx(tables["v"][m], abs=1e-7)


@pytest.mark.parametrize("seed", range(5))
def test_the_tables_are_monotone(seed, tmp_path):
    tables = result("tables", *City(seed).write(tmp_path))
    assert tables["v"] == sorted(tables["v"], reverse=True)
    assert tables["eta"][0] == tables["eta"][1]
    for line in [*tables["eta"], *zip(*tables["eta"])]:
        assert list(line) == sorted(line)


def test_the_grid_reaches_200_minutes_and_then_stops_as_soon_as_it_may(hamlet):
    short = result("tables", hamlet(), *settings(service__scene="constant(value=1 min)"))
    assert short["grid"][:3] == [0.4, 0.8, 1.2] and short["grid"][-1] == 200
    long = result("tables", hamlet(), *settings(service__scene="exponential(mean=1 h)"))
    assert long["grid"][-1] > 500
    assert long["eta"][1][-2] < 0.9999 <= long["eta"][1][-1]


def test_the_written_cell_carries_its_models(hamlet, tmp_path):
    run("tables", hamlet(), "--write-model", tmp_path / "a" / "b")
    for model in (ROOT / "models").iterdir():
        assert (tmp_path / "a" / "b" / model.name).read_text() == model.read_text()


def test_an_empirical_law_is_read_in_its_unit(hamlet):
    files = {"scene.csv": "call,Seconds\n1,600\n2,600\n3,600\n4,1800\n"}
    files["scenario.ini"] = HAMLET["scenario.ini"].replace(
        "exponential(mean=15 min)", "empirical(file=scene.csv, column=seconds, unit=s)"
    )
    tables = result("tables", hamlet(files), *settings(service__transport_probability=0))
    assert tables["inputs"][1]["path"].endswith("scene.csv")
    # By 12 min only Ford, 2 min from East, can be over, and only after a short time on scene.
    assert tables["eta"][2][28:30] == pytest.approx([0, 0.25 * 0.75], abs=1e-12)
