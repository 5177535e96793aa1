"""Real cities against values from a separate program. Skipped where the cities are absent."""

import functools
import json
import math
import os

import pytest

from helpers import SHARED, result, run, settings, standard_error

CITIES = SHARED / "cities"
pytestmark = pytest.mark.skipif(not CITIES.is_dir(), reason="../shared/cities is absent")
slow = pytest.mark.skipif("SLOW_TESTS" not in os.environ, reason="set SLOW_TESTS=1 to run it")
each_city = pytest.mark.parametrize("city", ["edmonton", "auckland", "utrecht", "metro"])


@functools.cache
def reference(city):
    return json.loads((CITIES / city / "reference.json").read_text())


@each_city
def test_tables(city):
    tables = result("tables", CITIES / city / "scenario.ini")
    assert tables["v"] == pytest.approx(reference(city)["v"], abs=1e-6)
    assert tables["unreachable"] == pytest.approx(reference(city)["unreachable"], abs=1e-6)
    assert tables["gap"] <= 1e-4
    for cell in reference(city)["eta"]:
        eta = tables["eta"][cell["m"]][tables["grid"].index(cell["r"])]
        # The relaxation is above every whole solution, so this is the stricter test.
        assert cell["lp"] - 1e-6 <= eta <= cell["lp"] + 0.001


@each_city
def test_bounds(city):
    cases = reference(city)["bounds"]
    rates, fleets = ({str(case[key]) for case in cases} for key in ("rate", "ambulances"))
    flags = ["--rates", ",".join(sorted(rates)), "--fleet", ",".join(sorted(fleets))]
    rows = result("sweep", CITIES / city / "scenario.ini", *flags)["rows"]
    rows = {(row["rate"], row["ambulances"]): row for row in rows}
    for case in cases:
        for ours, theirs in (("bound", "bases"), ("published", "published")):
            estimate = rows[case["rate"], case["ambulances"]][ours]
            margin = 4 * math.hypot(standard_error(estimate), case[theirs]["se"]) + 1e-5
            assert -margin - 0.002 <= estimate["late"] - case[theirs]["late"] <= margin


def test_a_finer_grid_of_demand_gives_nearly_the_same_bound():
    fine = result("bound", CITIES / "edmonton" / "fine.ini")["bound"]["late"]
    assert fine == pytest.approx(reference("edmonton")["bounds"][0]["bases"]["late"], abs=0.01)


def test_hard_cells_come_out_the_same_on_any_number_of_threads():
    words = ["tables", CITIES / "auckland" / "scenario.ini", *settings(bound__tolerance=1e-6)]
    assert len({run(*words, "--format=json", "--threads", n).stdout for n in (1, 5)}) == 1


@pytest.mark.parametrize("city", ["edmonton", "auckland"])
def test_the_static_policy(city):
    found = result("simulate", CITIES / city / "scenario.ini", "--policy=static", "--moves=instant")
    expected = reference(city)["static_instant"]
    margin = 4 * math.hypot(standard_error(found["policy"]), expected["se"])
    assert found["policy"]["late"] == pytest.approx(expected["late"], abs=margin)


def gaps(city, *flags):
    policies = ["--policy=static", "--policy=dmexclp", "--policy=maxcover"]
    found = result("gap", CITIES / city / "scenario.ini", *policies, *flags)
    assert min(entry["gap"]["ci95"][1] for entry in found["policies"]) > 0
    return found


@each_city
def test_no_instant_policy_beats_bases(city):
    gaps(city, "--moves=instant", "--reps=4" if city == "metro" else "--reps=100")


@pytest.mark.parametrize(
    "city", ["utrecht", pytest.param("auckland", marks=slow), pytest.param("metro", marks=slow)]
)
def test_no_road_policy_beats_anywhere(city):
    gaps(city, "--moves=road", "--strict", "--reps=4" if city == "metro" else "--reps=100")


def test_anywhere_on_edmonton_is_neither_lazy_nor_false():
    scenario = CITIES / "edmonton" / "scenario.ini"
    bound = result("variants", scenario, "--only=anywhere")["variants"]["anywhere"]
    assert 0.0725 <= bound["late"] <= 0.0762
    policies = ["--policy=static", "--policy=dmexclp", "--policy=maxcover"]
    found = result("simulate", scenario, *policies, "--moves=road", "--reps=4")
    assert min(entry["policy"]["ci95"][0] for entry in found["policies"]) > bound["ci95"][1]


def test_bids():
    folder = SHARED / "bids"
    expected = json.loads((folder / "reference.json").read_text())
    bids = result("bid", folder / "tender.ini", *(folder / f"{name}.csv" for name in expected))
    assert [bid["name"] for bid in bids["bids"]] == list(expected)
    for bid in bids["bids"]:
        theirs, bound = expected[bid["name"]], bid["standards"][0]["bound"]
        margin = 4 * math.hypot(standard_error(bound), theirs["bound"]["se"]) + 1e-5
        assert -margin - 0.002 <= bound["late"] - theirs["bound"]["late"] <= margin
        assert bid["verdict"] == theirs["verdict"]
        assert bid["unit_hours_per_week"] == theirs["unit_hours_per_week"]


CONTRACTS = SHARED / "contracts"


def assert_matches_contract(estimate, expected, below=0.004):
    margin = 4 * math.hypot(standard_error(estimate), expected["se"]) + 1e-5
    assert -margin - below <= estimate["late"] - expected["late"] <= margin


def test_random_times():
    expected = json.loads((CONTRACTS / "reference.json").read_text())["random"]
    tables = result("tables", CONTRACTS / "random.ini")
    assert tables["gap"] <= 1e-4
    for ours, theirs in zip(tables["v"], expected["v"], strict=True):
        assert -0.002 <= ours - theirs <= 0.0002
    found = result("bound", CONTRACTS / "random.ini")
    assert_matches_contract(found["bound"], expected["bound"], below=0.005)


def test_four_zones_pass_alone_and_fail_together():
    expected = json.loads((CONTRACTS / "reference.json").read_text())["zones"]
    found = result("bound", CONTRACTS / "zones.ini")
    for standard, alone in zip(found["standards"], expected["alone"], strict=True):
        assert_matches_contract(standard["bound"], alone)
    joint = found["joint"]
    assert_matches_contract({"late": joint["excess"], "ci95": joint["ci95"]}, expected["excess"])
    assert joint["weights"] == pytest.approx(expected["weights"], abs=0.05)


@pytest.mark.parametrize("rule", ["fifo", "priority", "holding"])
def test_ranks(rule):
    expected = json.loads((CONTRACTS / "reference.json").read_text())["ranks"][rule]
    found = result("bound", CONTRACTS / "ranks.ini", *settings(calls__dispatch=rule), "--reps=300")
    for standard, theirs in zip(found["standards"], expected, strict=True):
        assert_matches_contract(standard["bound"], theirs)


def test_schmid_learns_with_a_large_fleet(tmp_path):
    flags = ["--policy=schmid:days=450", "--penalty=response", "--reps=2"]
    tuned = result("tune", CITIES / "metro" / "scenario.ini", *flags, "-o", tmp_path / "learnt")
    assert tuned["improvement"]["ci95"][0] > 0
