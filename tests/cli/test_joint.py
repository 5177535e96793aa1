"""The test of all standards at once, against enumeration and simulated policies."""

import itertools
import math
import random

import pytest

from helpers import prose, result, settings, table, write_files

SCENARIO = """\
[places]
demand = demand.csv
bases = bases.csv
unit = km
[travel]
model = manhattan
speed = 60 km/h
[calls]
rate = {rate}/h
threshold = 8 min
[service]
scene = exponential(mean=20 min)
transport_probability = 0
[fleet]
ambulances = {fleet}
"""
RANKS = "[priority.red]\nshare = 50%\nrank = 1\n[priority.green]\nshare = 50%\nrank = 2\n"


def standard(name, within, target, scope=""):
    return f"[standard.{name}]\nwithin = {within} min\ntarget = {target:.0%}\n{scope}\n"


def write_city(folder, points, bases, more, rate, fleet):
    """A point is x, y, weight and zone. A kilometre takes a minute."""
    files = {
        "scenario.ini": SCENARIO.format(rate=rate, fleet=fleet) + more,
        "demand.csv": table("id,x,y,weight,zone", [(f"p{k}", *p) for k, p in enumerate(points)]),
        "bases.csv": table("id,x,y", [(f"b{k}", *base) for k, base in enumerate(bases)]),
    }
    return write_files(folder, files)


def villages(folder, more=""):
    zones = "".join(standard(zone, 8, 0.9, f"zones = {zone}") for zone in ("west", "east"))
    points = [(0, 0, 3, "west"), (30, 0, 1, "east")]
    return write_city(folder, points, [(1, 0), (29, 0)], zones + more, 0.002, 1)


class City:
    """Three zones with limits of their own, and a standard for all calls that overlaps them."""

    def __init__(self, seed, bases=6, points=18):
        draw = random.Random(seed)
        places = [(draw.uniform(0, 16), draw.uniform(0, 16)) for _ in range(points + bases)]
        self.bases = places[points:]
        self.points = [
            (x, y, draw.randint(1, 9), "abc"[3 * k // points])
            for k, (x, y) in enumerate(sorted(places[:points]))
        ]
        self.standards = [(zone, draw.choice([6, 7, 8]), 0.8) for zone in "abc"] + [("", 9, 0.8)]

    def write(self, folder, rate, fleet, more=""):
        for zone, within, target in self.standards:
            more += standard(zone or "all", within, target, zone and f"zones = {zone}")
        return write_city(folder, self.points, self.bases, more, rate, fleet)

    def excesses(self, sites):
        for zone, within, target in self.standards:
            scored = [point for point in self.points if zone in point[3]]
            late = sum(
                weight
                for x, y, weight, _ in scored
                if min(abs(x - u) + abs(y - v) for u, v in sites) > within
            )
            yield late / sum(point[2] for point in scored) - (1 - target)

    def enumerator(self, free):
        """The excess as a function of the weights, for calls that find a server free."""
        rows = [
            {tuple(self.excesses(sites)) for sites in itertools.combinations(self.bases, m or 1)}
            for m in range(len(free))
        ]
        return lambda weights: sum(
            share * min(sum(w * excess for w, excess in zip(weights, row)) for row in placements)
            for share, placements in zip(free, rows)
        )


def test_one_ambulance_cannot_stand_in_two_villages(tmp_path):
    found = result("bound", villages(tmp_path))
    assert max(each["bound"]["late"] for each in found["standards"]) < 0.01
    assert found["joint"]["excess"] == pytest.approx(0.4, abs=0.005)
    assert found["joint"]["weights"] == pytest.approx([0.5, 0.5], abs=1e-3)
    points = math.floor(found["joint"]["ci95"][0] * 1000) / 10
    assert (
        "No plan meets 'west' and 'east' together (from bases, first come first served, with no "
        f"changes of crew): at least one is missed by {points} points or more."
    ) in prose("bound", villages(tmp_path))


def test_no_conflict_is_claimed_without_proof_or_without_targets(tmp_path):
    path = villages(tmp_path)
    assert "does not rule them out" in prose("bound", path, "--set=fleet.ambulances=2")
    assert "joint" not in result("bound", path, "--penalty=response")


@pytest.mark.parametrize("seed", range(5))
def test_it_equals_enumeration(tmp_path, seed):
    city = City(seed)
    found = result("bound", city.write(tmp_path, 0.15, 3), "--set=run.horizon=100 d", "--reps=100")
    joint, excess = found["joint"], city.enumerator(found["free"])
    # The few calls that wait may each score up to 1 more.
    assert -1e-9 <= joint["excess"] - excess(joint["weights"]) <= found["free"][0] + 1e-9 < 1e-3
    grid = (w for w in itertools.product(range(13), repeat=4) if sum(w) == 12)
    assert joint["excess"] >= max(map(excess, grid)) / 12 - 1e-3


@pytest.mark.parametrize("limits", [[7, 7, 7, 7], [6, 7, 8, 9]])
def test_with_many_bases_it_is_just_below_enumeration(tmp_path, limits):
    city = City(7, bases=310, points=12)
    city.standards = [(zone, limit, 0.8) for (zone, *_), limit in zip(city.standards, limits)]
    flags = settings(run__horizon="1 year", bound__step="10 min")
    found = result("bound", city.write(tmp_path, 0.002, 1), *flags, "--reps=50")
    joint = found["joint"]
    exact = city.enumerator(found["free"])(joint["weights"])
    assert -1e-6 <= joint["excess"] - exact <= found["free"][0] + 1e-9
    assert sum(weight > 0 for weight in joint["weights"]) > 1


@pytest.mark.parametrize("rule", ["fifo", "priority", "holding"])
def test_it_lies_between_single_standards_and_instant_policies(tmp_path, rule):
    night = "[period.night]\nhours = 22:00-06:00\ntravel_factor = 0.8\n"
    path = City(11).write(tmp_path, 3, 3, RANKS + night)
    flags = [*settings(calls__dispatch=rule), "--reps=40"]
    found = result("bound", path, *flags)
    joint = found["joint"]
    assert joint["excess"] >= max(each["bound"]["late"] for each in found["standards"]) - 0.2 - 1e-9
    for policy in "static", "dmexclp", "maxcover":
        ran = result("simulate", path, *flags, f"--policy={policy}", "--moves=instant")
        late = [each["policy"]["ci95"][1] for each in ran["standards"]]
        assert joint["ci95"][0] <= sum(w * (x - 0.2) for w, x in zip(joint["weights"], late))


def test_a_share_of_calls_is_one_number_for_all_periods(tmp_path):
    """Each village has nine calls in ten for half of the day, and the ambulance can follow them."""
    path = villages(tmp_path, "[period.day]\nhours = 06:00-18:00\nweight = by_day\n")
    demand = "id,x,y,weight,by_day,zone\nw,0,0,9,1,west\ne,30,0,1,9,east\n"
    write_files(tmp_path, {"demand.csv": demand})
    targets = settings(standard__west__target="95%", standard__east__target="95%")
    assert result("bound", path, *targets)["joint"]["excess"] == pytest.approx(0.05, abs=0.01)


@pytest.mark.parametrize("flags", [[], ["--strict", "--set=travel.variation=10%"]])
def test_the_villages_conflict_only_in_the_shift_with_one_ambulance(tmp_path, flags):
    """For half of the day, half of the weighted calls are late. Each standard allows a tenth."""
    shifts = "days,start,end,ambulances\nMon-Sun,07:00,19:00,2\nMon-Sun,19:00,07:00,1\n"
    path = villages(tmp_path)
    write_files(tmp_path, {"shifts.csv": shifts})
    quiet = settings(calls__rate="0.02/h", run__horizon="1 year")
    found = result("bid", path, tmp_path / "shifts.csv", *quiet, *flags, "--reps=100")["bids"][0]
    assert found["joint"]["excess"] == pytest.approx(0.15, abs=0.015)
    assert found["verdict"] == "ruled out"
