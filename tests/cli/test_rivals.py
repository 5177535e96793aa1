"""The policies of van Barneveld and others, and of Schmid."""

import collections
import csv

import pytest

from helpers import TOWN, assert_rejected, result, run, settings, table, write_files

# Along one road at 1 km a minute. Every call is at P or Q, and takes 30 minutes on scene.
ROAD = {
    "scenario.ini": """\
[places]
demand = demand.csv
bases = bases.csv
unit = km
[travel]
model = straight
speed = 60 km/h
[calls]
rate = 0.01/h
threshold = 8 min
penalty = response
[service]
scene = constant(value=30 min)
transport_probability = 0
[fleet]
ambulances = 2
[run]
replications = 1
horizon = 200 d
""",
    "demand.csv": "id,x,y,weight\nP,0,0,2\nQ,20,0,1\n",
    "bases.csv": "id,x,y\nA,1,0\nB,9,0\nC,18,0\n",
}
VALUE_NAMES = [f"{level}_{hour}h" for hour in ("00", "06", "12", "18")
               for level in ("first", "second", "third")]


def calls_of(folder, policy, files=None, *flags):
    """For each call that had the fleet to itself, its events with their places, as one text."""
    scenario = write_files(folder, {**ROAD, **(files or {})})
    run("simulate", scenario, f"--policy={policy}", "--trace=trace", *flags, cwd=folder)
    stories = []
    with (folder / "trace").open() as file:
        for row in csv.DictReader(file):
            if row["event"] == "call":
                stories.append((float(row["time"]), []))
            if stories and row["event"] in ("call", "dispatch", "move"):
                stories[-1][1].append(f"{row['event']} {row['place']}")
    trios = zip(stories, stories[1:], stories[2:])
    return {", ".join(own[1]) for before, own, after in trios
            if own[0] - before[0] > 99 and after[0] - own[0] > 99}


def test_lookahead_matches_a_hand_worked_decision(tmp_path):
    # Alone, an ambulance costs 21/3 at A, 29/3 at B and 38/3 at C. Two cost least at A and C, 4/3.
    # So when A leaves for a call, C takes its place, and the freed one then takes C.
    assert calls_of(tmp_path, "lookahead:step=60") == {
        "call P, dispatch A, move A, move C",
        "call Q, dispatch C, move C",
    }
    # That move saves 17/38 of the penalty, which is not the half that it must now.
    stays = calls_of(tmp_path, "lookahead:step=60,reluctance=0.5")
    assert "call P, dispatch A, move A" in stays and len(stays) == 2


def schmid_file(first, driving=0, **others):
    rows = [("schmid", name, base, value if name.startswith("first") else 0)
            for name in VALUE_NAMES for base, value in zip("ABC", first)]
    rows += [("schmid", name, "", value) for name, value in {"driving": driving, **others}.items()]
    return {"values": table("policy,parameter,base,value", rows)}


def test_schmid_matches_a_hand_worked_decision(tmp_path):
    # They wait at A and B. For P, A costs 1 + 20 and B costs 9 + 3, so B goes. From P, B is then
    # worth 3 - 0.9 and C is worth 2 - 1.8. From Q, B is worth 3 - 1.1 and C is worth 2 - 0.2.
    assert calls_of(tmp_path, "values", schmid_file([20, 3, 2], driving=1)) == {
        "call P, dispatch B, move B",
        "call Q, dispatch B, move B",
    }
    nearest = schmid_file([20, 3, 2], driving=1, any_ambulance=0)
    assert "call P, dispatch A, move A" in calls_of(tmp_path, "values", nearest)
    # At twice the cost of driving, C wins from Q: 2 - 0.4 against 3 - 2.2.
    dearer = calls_of(tmp_path, "values", schmid_file([20, 3, 2], driving=2))
    assert "call Q, dispatch B, move C" in dearer


def test_closest_takes_the_nearest_base_with_room(tmp_path):
    files = {"bases.csv": "id,x,y,capacity\nA,1,0,0\nB,9,0,2\nC,18,0,1\n"}
    moves = {(story[5], story[-1]) for story in calls_of(tmp_path, "closest", files)}
    assert moves == {("P", "B"), ("Q", "C")}


def test_closest_needs_every_drive(hamlet):
    assert_rejected(["simulate", hamlet(), "--policy=closest"], "not square")


def test_random_takes_each_open_base_as_often(tmp_path):
    files = {"bases.csv": "id,x,y,capacity\nA,1,0,\nB,9,0,0\nC,18,0,\n"}
    calls_of(tmp_path, "random", files, *settings(calls__rate="0.5/h"))
    with (tmp_path / "trace").open() as file:
        rows = list(csv.DictReader(file))
    moves = collections.Counter(row["place"] for row in rows if row["event"] == "move")
    assert set(moves) == {"A", "C"} and moves["A"] == pytest.approx(moves["C"], rel=0.15)


def test_pmedian_keeps_to_the_best_bases_for_its_penalty(tmp_path):
    run("simulate", TOWN, "--policy=pmedian", "--penalty=response", "--reps=2",
        "--write-policy", tmp_path / "table")
    sites = result("tables", TOWN, "--penalty=response")["sites"]
    with (tmp_path / "table").open() as file:
        written = [(int(row["free"]), row["base"]) for row in csv.DictReader(file)]
    assert written == [(m, base) for m in range(1, 9) for base in sites[m]]
    assert sites != result("tables", TOWN)["sites"]


@pytest.mark.long
def test_lookahead_and_schmid_beat_random_and_static_on_response(tmp_path):
    common = [TOWN, "--penalty=response", "--reps=100"]
    run("tune", *common, "--policy=schmid:days=10000", "-o", tmp_path / "schmid")
    for policy in ("lookahead", tmp_path / "schmid"):
        policies = [f"--policy={each}" for each in (policy, "static", "random")]
        found = result("simulate", *common, *policies)
        assert all(each["difference"]["ci95"][0] > 0 for each in found["policies"][1:])


def test_an_untrained_schmid_is_warned_of(tmp_path):
    words = [TOWN, "--policy=schmid", "--reps=2"]
    assert "learnt nothing" in run("simulate", *words).stderr
    assert "learnt nothing" not in run("tune", *words, "--budget=2", "-o", tmp_path / "file").stderr
