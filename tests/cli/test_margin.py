"""Drives that may be shorter than stated, and the speed at which a verdict changes."""

import pytest

import triangle
from helpers import prose, result, table

SCENARIO = """
[places]
demand = demand.csv
bases = bases.csv
hospitals = hospitals.csv
unit = km
[calls]
rate = 2/h
threshold = 6 min
[service]
scene = exponential(mean=15 min)
handover = constant(value=10 min)
transport_probability = 0.5
[standard.all]
within = 6 min
target = {target}
[fleet]
ambulances = 2
[run]
horizon = 7 d
replications = 10
[bound]
step = 5 min
[travel]
turnout = 1 min
routine_factor = 1.5
"""
SPOTS = {"A": (0, 0), "B": (12, 0), "P": (1, 2), "Q": (16, 4), "R": (5, 3)}
STREETS = [("A", "P", 3), ("P", "R", 5), ("R", "B", 9), ("B", "Q", 7)]
# A matrix without the drives to bases. It allows no strict bound, and so is quick to judge.
PARTIAL = "partial"


def places(names, more="", value=()):
    return table("id,x,y" + more, [(name, *SPOTS[name], *value) for name in names])


def travel(model, speed):
    if model == "roads":
        return f"roads\nnodes = nodes.csv\narcs = arcs.csv\noffroad_speed = {30 * speed} km/h\n"
    if model in ("matrix", PARTIAL):
        return "matrix\ntimes = times.csv\nunit = min\n"
    return f"{model}\nspeed = {60 * speed} km/h\n"


@pytest.fixture
def city(tmp_path):
    """Writes a city whose speeds are so many times the usual ones."""

    def write(model, speed=1, margin=0, target="99%"):
        arcs = [(*arc, minutes / speed) for a, b, minutes in STREETS for arc in ((a, b), (b, a))]
        ends = triangle.POINTS if model == PARTIAL else triangle.PLACES
        times = [(start, *(triangle.drive(start, end) / speed for end in ends)) for start in SPOTS]
        files = {
            "scenario.ini": SCENARIO.format(target=target)
            + f"margin = {margin}%\nmodel = " + travel(model, speed),
            "demand.csv": places("PQR", ",weight", [1]),
            "bases.csv": places("AB"),
            "hospitals.csv": places("R"),
            "nodes.csv": table("id,x,y", [(name, x + 0.25, y) for name, (x, y) in SPOTS.items()]),
            "arcs.csv": table("from,to,minutes", arcs),
            "times.csv": table(",".join(["id", *ends]), times),
            "bid.csv": "days,start,end,ambulances\nMon-Sun,07:00,19:00,2\nMon-Sun,19:00,07:00,2\n",
        }
        for name, text in files.items():
            (tmp_path / name).write_text(text)
        return tmp_path / "scenario.ini"

    return write


def judge(scenario):
    return result("bid", scenario, scenario.with_name("bid.csv"))["bids"][0]


@pytest.mark.parametrize("model", ["roads", "matrix", "manhattan", "straight"])
def test_a_margin_gives_the_bound_of_the_same_speed_set_by_hand(city, model):
    found = judge(city(model, margin=50, target="10%"))["standards"][0]
    quick = judge(city(model, speed=2, target="10%"))["standards"][0]
    assert found["bound"]["late"] == pytest.approx(quick["bound"]["late"], abs=1e-4)
    assert found["policy"]["late"] > quick["policy"]["late"]


# Roads are cut into stretches by their stated times, so the two relaxations differ a little.
@pytest.mark.parametrize("model, within", [("matrix", 1e-4), ("roads", 0.005)])
def test_a_margin_rules_out_as_the_same_speed_set_by_hand(city, model, within):
    found = judge(city(model, margin=50))
    quick = judge(city(model, speed=2))
    assert found["outcome"] == quick["outcome"] == "ruled out anywhere"
    strict = [bid["standards"][0]["strict"]["late"] for bid in (found, quick)]
    assert strict[0] == pytest.approx(strict[1], abs=within)


def test_a_bid_is_shown_possible_only_with_the_stated_drives(city):
    stated = judge(city(PARTIAL, speed=0.5, target="60%"))
    assert stated["verdict"] == "ruled out"
    assert judge(city(PARTIAL, speed=2, target="60%"))["outcome"] == "shown possible"
    scenario = city(PARTIAL, speed=0.5, margin=75, target="60%")
    found = judge(scenario)
    assert found["outcome"] == "in doubt"
    assert found["standards"][0]["best"] == stated["standards"][0]["best"]
    words = ["bid", scenario, scenario.with_name("bid.csv")]
    assert "up to 75% shorter" in prose(*words)
    assert result(*words)["margin"] == 0.75


def test_a_fleet_has_the_quick_floor_and_the_stated_practical_size(city):
    def sizes(**terms):
        found = result("fleet", city(PARTIAL, target="95%", **terms))
        return found["floor"], found["practical"]

    stated, quick = sizes(speed=0.8), sizes(speed=3.2)
    assert quick[0] < stated[0] and quick[1] < stated[1]
    assert sizes(speed=0.8, margin=75) == (quick[0], stated[1])


def test_bound_gives_both_ends_and_other_commands_name_theirs(city):
    stated = result("bound", city("roads"))
    quick = result("bound", city("roads", speed=2))
    scenario = city("roads", margin=50)
    found = result("bound", scenario)
    assert found["bound"] == stated["bound"] and "quick_bound" not in stated
    assert found["quick_bound"]["late"] == pytest.approx(quick["bound"]["late"], abs=1e-4)
    assert "With drives 50% shorter" in prose("bound", scenario)
    for words in (["gap"], ["sweep", "--fleet=2"], ["variants", "--only=bases"]):
        assert "does not hold for shorter ones" in prose(*words, scenario)


def test_the_bound_crosses_its_allowance_at_the_speed_that_is_given(city):
    def judged(speed):
        return judge(city(PARTIAL, speed, margin=20, target="55%"))

    slow = judged(0.4)
    assert slow["geography_rules_out"]
    flip = 0.4 * (1 + slow["speed_growth_to_flip"])
    below, above = [judged(flip * step)["standards"][0]["bound"]["late"] for step in (0.985, 1.015)]
    assert below > 0.45 > above
