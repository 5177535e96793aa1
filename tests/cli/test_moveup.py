"""The optimum for one ambulance, against a street that can be worked by hand."""

import csv
from math import exp

import pytest

from helpers import TOWN, assert_rejected, prose, result, run, settings, table, write_files
from osm_files import xml

# West is 2 minutes from Mid, and Mid 3 from East, or twice that without sirens. The limit leaves
# 2.5 minutes to drive, so West and Mid reach a quarter of calls, and East the rest.
STREET = {
    "scenario.ini": """\
[places]
demand = demand.csv
bases = bases.csv
hospitals = bases.csv
unit = km
[travel]
model = roads
nodes = nodes.csv
arcs = arcs.csv
offroad_speed = 30 km/h
turnout = 1 min
routine_factor = 2
[calls]
rate = 1/h
threshold = 4 min
dispatch_delay = 30 s
[service]
scene = constant(value=10 min)
transport_probability = 100%
handover = constant(value=5 min)
""",
    "demand.csv": "id,x,y,weight,zone\nP,0,0,1,old\nQ,5,0,3,new\n",
    "bases.csv": "id,x,y\nB,0,0\n",
    "nodes.csv": "id,x,y\nWest,0,0\nMid,2,0\nEast,5,0\nTrap,9,0\n",
    "arcs.csv": table("from,to,minutes", [("West", "Mid", 2), ("Mid", "West", 2),
                                          ("Mid", "East", 3), ("East", "Mid", 3),
                                          ("East", "Trap", 1)]),
}
SERVICE = 1 + 10 + 0.75 * 10 + 5
BUSY = {"West": SERVICE + 3.75, "Mid": SERVICE + 2.75, "East": SERVICE + 1.25}


@pytest.fixture
def street(tmp_path):
    return write_files(tmp_path, STREET)


def steps_of(scenario, folder):
    run("moveup", scenario, "--steps", folder / "steps.csv")
    return {row["node"]: row for row in csv.DictReader((folder / "steps.csv").open())}


def test_the_rewards_are_those_worked_by_hand(street):
    found = result("moveup", street)
    caught = {"West": 1 - exp(-4 / 60), "Mid": exp(-4 / 60) - exp(-10 / 60), "East": exp(-10 / 60)}
    reward = 0.25 + 0.5 * caught["East"]
    busy = sum(caught[node] * BUSY[node] for node in BUSY)
    assert found["next_call"]["reward"] == pytest.approx(reward)
    assert found["next_call"]["return_to_base"]["reward"] == pytest.approx(0.25)
    long_run = found["infinite_horizon"]
    assert long_run["reward"] == pytest.approx(60 * reward / (60 + busy))
    assert long_run["lost"] == pytest.approx(busy / (60 + busy))
    assert long_run["return_to_node"]["reward"] == pytest.approx(long_run["reward"])
    assert long_run["return_to_base"]["reward"] == pytest.approx(15 / (60 + BUSY["West"]))
    assert [(place["node"], place["share"]) for place in long_run["standby"]] == [("East", 1)]


def test_the_steps_lead_east_and_leave_out_a_node_with_no_way_back(street, tmp_path):
    steps = steps_of(street, tmp_path)
    for model in ("next_call", "infinite_horizon"):
        assert [row[f"{model}_step"] for row in steps.values()] == ["Mid", "East", "East", ""]
        assert steps["West"][f"{model}_standby"] == "East"
    assert {node: float(steps[node]["busy"]) for node in BUSY} == pytest.approx(BUSY)
    assert float(steps["Mid"]["next_call_value"]) == pytest.approx(0.25 + 0.5 * exp(-6 / 60))
    assert float(steps["West"]["infinite_horizon_value"]) == pytest.approx(0, abs=1e-12)


@pytest.mark.parametrize("order", [1, -1])
def test_of_two_equally_quick_ways_home_the_better_is_taken(tmp_path, order):
    # By North, the second half of the 8 minutes home is in reach of every call, and by South none.
    nodes = [("West", 0, 0), ("North", 2, 2), ("South", 2, -2), ("East", 4, 0), ("Town", 4, 2)]
    roads = [("West", "North", 2), ("North", "East", 2), ("West", "South", 2), ("South", "East", 2),
             ("North", "Town", 2), ("East", "Town", 2)]
    files = {
        **STREET,
        "nodes.csv": table("id,x,y", nodes[::order]),
        "arcs.csv": table("from,to,minutes", (roads + [(b, a, t) for a, b, t in roads])[::order]),
        "demand.csv": "id,x,y,weight\nP,4,2,1\n",
        "home.csv": "id,x,y\nH,4,0\n",
    }
    scenario = write_files(tmp_path, files)
    found = result("moveup", scenario, "--set=places.bases=home.csv", cwd=tmp_path)
    assert found["next_call"]["return_to_base"]["reward"] == pytest.approx(exp(-4 / 60))


def test_the_period_with_the_most_calls_is_solved_and_named(street):
    week = settings(period__day__hours="05:00-23:00", period__day__travel_factor=1.5)
    found = result("moveup", street, *week)
    assert found["period"] == "day" and "The period 'day'" in prose("moveup", street, *week)
    slow = 0.25 * (1 - exp(-6 / 60)) + 0.75 * exp(-15 / 60)
    assert found["next_call"]["reward"] == pytest.approx(slow)


def test_a_standard_scores_its_own_calls_but_all_take_time(street):
    old = settings(standard__old__within="2 min", standard__old__target="90%",
                   standard__old__zones="old")
    found = result("moveup", street, *old)
    assert found["next_call"]["reward"] == pytest.approx(1)
    assert found["infinite_horizon"]["reward"] == pytest.approx(15 / (60 + BUSY["West"]))


def test_a_limit_that_nothing_meets_earns_nothing(street):
    found = result("moveup", street, "--set=calls.threshold=1 min")
    assert found["next_call"]["reward"] == found["infinite_horizon"]["reward"] == 0


def test_the_nodes_of_a_map_are_numbered_and_placed(tmp_path):
    roads = STREET["scenario.ini"].replace("nodes = nodes.csv\narcs = arcs.csv", "osm = map.osm")
    files = {
        "scenario.ini": roads.replace("unit = km\n", ""),
        "map.osm": xml({70: (0, 0), 80: (0.05, 0)}, [([70, 80], "highway=residential")]),
        "bases.csv": "id,lon,lat\nB,0,0\n",
        "demand.csv": "id,lon,lat,weight\nP,0.05,0,1\n",
    }
    steps = steps_of(write_files(tmp_path, files), tmp_path)
    assert set(steps) == {"1", "2"}
    assert {steps[row["next_call_step"]]["lon"] for row in steps.values()} == {"0.05"}


def test_the_assumptions_are_stated_and_an_overload_is_warned_of():
    text = prose("moveup", TOWN)
    assert "exponential" in text and "are lost" in text
    assert "--set calls.rate" in result("moveup", TOWN)["warnings"][0]
    assert result("moveup", TOWN, "--set=calls.rate=0.5/h")["warnings"] == []


def test_threads_change_no_byte(tmp_path):
    outputs = set()
    for threads in (1, 2, 5):
        steps = tmp_path / f"{threads}.csv"
        done = run("moveup", TOWN, f"--threads={threads}", "--format=json", "--steps", steps)
        outputs.add((done.stdout, steps.read_bytes()))
    assert len(outputs) == 1


def test_a_scenario_without_roads_is_refused(hamlet):
    assert_rejected(["moveup", hamlet()], "travel.model is 'matrix'", "road network")


def test_another_penalty_is_refused(street):
    assert_rejected(["moveup", street, "--set=calls.penalty=response"], "calls.penalty = late")


def test_a_call_earns_its_chance_under_a_random_delay(street):
    """After a minute of turnout, the base has 3 min to spare for P, and none for Q."""
    found = result("moveup", street, "--set=calls.dispatch_delay=exponential(mean=2 min)")
    reward = found["next_call"]["return_to_base"]["reward"]
    assert reward == pytest.approx(0.25 * (1 - exp(-1.5)), abs=0.002)


def test_cancelled_calls_are_refused(street):
    cancelling = settings(calls__cancelled="10%", service__cancelled_after="constant(value=5 min)")
    assert_rejected(["moveup", street, *cancelling], "comes free")
