"""`sites`, against separate runs of `bound` and `simulate`, and against enumeration."""

import csv
import itertools
import math
import random

import pytest

from helpers import assert_rejected, prose, result, run, settings, table, write_files

LIMIT = 4
QUICK = ["--reps=6", "--set=run.horizon=3 d", "--set=bound.step=5 min"]
GENERATOR = random.Random(5)
PLACES = {f"p{k}": (GENERATOR.randrange(14), GENERATOR.randrange(14)) for k in range(14)}
WEIGHT = {place: GENERATOR.randint(1, 9) for place in PLACES}
BASES = ["p0", "p1", "p2"]
TRAVEL = {
    "matrix": "model = matrix\ntimes = times.csv\nunit = min",
    "plane": "model = straight\nspeed = 60 km/h",
    "roads": "model = roads\nnodes = nodes.csv\narcs = arcs.csv",
}


def minutes(one, other):
    return math.dist(PLACES[one], PLACES[other])


def located(places):
    """In metres, so that the unit matters."""
    return [(place, 1000 * PLACES[place][0], 1000 * PLACES[place][1]) for place in places]


def city(folder, model="matrix", bases=None):
    """Every model has the same times, as a road joins each pair of places."""
    pairs = [(*pair, minutes(*pair)) for pair in itertools.permutations(PLACES, 2)]
    return write_files(folder, {
        "scenario.ini": "[places]\ndemand = demand.csv\nbases = bases.csv\nunit = m\n"
        f"[travel]\n{TRAVEL[model]}\n[calls]\nrate = 2/h\nthreshold = {LIMIT} min\n"
        "[service]\nscene = exponential(mean=20 min)\ntransport_probability = 0\n"
        "[fleet]\nambulances = 4\n",
        "demand.csv": table("id,x,y,weight", [(*row, WEIGHT[row[0]]) for row in located(PLACES)]),
        "bases.csv": table("id,x,y", bases or located(BASES)),
        "times.csv": table("from,to,time", pairs),
        "nodes.csv": table("id,x,y", located(PLACES)),
        "arcs.csv": table("from,to,seconds", [(a, b, 60 * time) for a, b, time in pairs]),
    })


def from_nearest(bases, cost=lambda time: time > LIMIT):
    costs = [WEIGHT[point] * cost(min(minutes(base, point) for base in bases)) for point in PLACES]
    return sum(costs) / sum(WEIGHT.values())


def figure(estimate):
    return estimate.get("late", estimate.get("value"))


@pytest.mark.parametrize("model, more", [
    ("matrix", []),
    ("roads", settings(period__rush__hours="Mon-Fri 07:00-19:00", period__rush__travel_factor=1.3,
                       travel__turnout="30 s")),
    ("plane", ["--set=calls.penalty=response"]),
])
def test_each_row_is_what_separate_runs_give(tmp_path, model, more):
    flags = [*QUICK, *more]
    path = city(tmp_path, model)
    (tmp_path / "new.csv").write_text(table("id,x,y", located(PLACES)))
    given = ["--candidates", tmp_path / "new.csv"] if model == "plane" else []
    found = result("sites", path, "--add=2", *given, *flags)
    added = [(row["site"], row["x"], row["y"]) for row in found["additions"]]
    closed = found["closures"][0]
    for row, bases in [(closed, located(base for base in BASES if base != closed["base"])),
                       (found["additions"][1], located(BASES) + added)]:
        alone = result("gap", city(tmp_path, model, bases), *flags)
        for key in "bound", "policy":
            assert figure(row[key]) == pytest.approx(figure(alone[key]), rel=1e-3)
            change = figure(row[key]) - figure(found[key])
            assert figure(row[key]["difference"]) == pytest.approx(change, abs=1e-6)
    costs = [figure(row["bound"]) for row in found["closures"]]
    assert len(costs) == 3 and costs == sorted(costs)
    assert figure(found["limit"]["bound"]) <= figure(found["additions"][1]["bound"])


@pytest.mark.parametrize("count", [1, 2, 3])
def test_the_limit_on_reach_is_close_below_the_best_by_enumeration(tmp_path, count):
    best = min(from_nearest([*BASES, *new]) for new in itertools.combinations(PLACES, count))
    found = result("sites", city(tmp_path), "--add", count, *QUICK)
    assert found["unreachable"] == pytest.approx(from_nearest(BASES))
    assert best - 0.01 <= found["limit"]["unreachable"] <= best


def test_the_limit_on_the_mean_is_close_below_the_best_by_enumeration(tmp_path):
    best = min(from_nearest([*BASES, *new], float) for new in itertools.combinations(PLACES, 3))
    found = result("sites", city(tmp_path), "--add=3", "--set=calls.penalty=response", *QUICK)
    assert 0.98 * best <= found["limit"]["least_value"] <= best


def test_no_one_place_beats_the_limit_on_late_calls_or_the_choice_by_much(tmp_path):
    found = result("sites", city(tmp_path), "--add=1", *QUICK)
    bounds = [result("bound", city(tmp_path, bases=located([*BASES, new])), *QUICK)["bound"]["late"]
              for new in PLACES if new not in BASES]
    assert found["limit"]["unreachable"] < found["limit"]["bound"]["late"] <= min(bounds)
    assert found["additions"][0]["bound"]["late"] <= min(bounds) + 0.005


def test_the_limit_allows_for_a_place_between_nodes(tmp_path):
    """Only the middle of the road from a to b reaches both in time."""
    path = city(tmp_path, "roads", [("far", 30000, 0)])
    nodes = [("a", 0, 0), ("b", 7000, 0), ("far", 30000, 0)]
    write_files(tmp_path, {
        "nodes.csv": table("id,x,y", nodes),
        "demand.csv": table("id,x,y,weight", [(*node, 1) for node in nodes]),
        "arcs.csv": "from,to,seconds\na,b,420\nb,a,420\nb,far,1380\nfar,b,1380\n",
    })
    found = result("sites", path, "--add=1", *QUICK)
    assert found["closures"] == []
    assert found["additions"][0]["unreachable"] == pytest.approx(1 / 3)
    assert found["limit"]["unreachable"] == pytest.approx(0, abs=1e-6)


def test_only_candidates_are_added_and_each_once(tmp_path):
    path = city(tmp_path)
    (tmp_path / "new.csv").write_text("id\np1\np7\n")
    words = ["sites", path, "--candidates", tmp_path / "new.csv", "--add=3", *QUICK]
    rows = list(csv.DictReader(run(*words, "--format=csv").stdout.splitlines()))
    assert [row["change"] for row in rows] == ["none", "close", "close", "close", "add"]
    assert rows[-1]["site"] == "p7"
    text = prose(*words, "--report", tmp_path / "page.html")
    assert "no further place" in text and "among the candidates" in text and "optimal" not in text
    assert "Proposed base" in (tmp_path / "page.html").read_text()


def test_a_closure_that_leaves_no_room_has_no_policy(tmp_path):
    path = city(tmp_path)
    (tmp_path / "bases.csv").write_text("id,capacity\np0,3\np1,1\np2,1\np3,0\n")
    closures = result("sites", path, *QUICK)["closures"]
    assert {row["base"]: row["policy"] is None for row in closures} == {
        "p0": True, "p1": False, "p2": False}


def test_bad_requests_are_refused(tmp_path, hamlet):
    assert_rejected(["sites", hamlet(), "--add=1"], "not square", "candidates")
    path = city(tmp_path)
    (tmp_path / "new.csv").write_text("id\nnowhere\n")
    assert_rejected(["sites", path, "--candidates", tmp_path / "new.csv"], "line 2", "nowhere")
    assert_rejected(["sites", path, "--add=1.5"], "whole number")
    assert_rejected(["sites", path, "--add=101"], "from 0 to 100")
    assert_rejected(["sites", path, "--set=run.precision=1%"], "cannot keep to run.precision")
