"""The driving times, the reach of each point and the totals of each replication, as files."""

import csv
import json
import math
import re
import shutil
from collections import defaultdict

import pytest

from helpers import HAMLET, TOWN, assert_rejected, code_block, result, run, settings, write_files

TWO_STANDARDS = settings(standard__near__within="7:30", standard__near__target="90%",
                         standard__quick__mean="9 min")
LINES = re.sub(r"model = matrix.*unit = s", "model = manhattan\nspeed = 60 km/h",
               HAMLET["scenario.ini"], flags=re.S)


def rows_of(path):
    with open(path) as file:
        return list(csv.DictReader(file))


def plane(hamlet, demand, bases, hospitals):
    return hamlet({"scenario.ini": LINES.replace("[travel]", "unit = km\n[travel]"),
                   "demand.csv": "id,x,y,weight\n" + demand, "bases.csv": "id,x,y\n" + bases,
                   "hospitals.csv": "id,x,y\n" + hospitals})


def test_times_on_roads_read_back_as_a_matrix_with_the_same_bound(tmp_path):
    shutil.copytree(TOWN.parent, tmp_path, dirs_exist_ok=True)
    words = ["--reps=8", *settings(
        period__rush__hours="Mon-Fri 07:00-09:00", period__rush__travel_factor=1.4,
        priority__red__share="30%", priority__green__share="70%",
        priority__green__travel_factor=1.2, bound__step="2 min")]
    run("check", TOWN, *words, "--write-times", tmp_path / "times.csv")
    copy = write_files(tmp_path, {"scenario.ini": re.sub(
        r"\[travel\].*km/h\n", code_block("docs/outputs.md", "ini"), TOWN.read_text(), flags=re.S)})
    assert result("check", copy)["model"] == "matrix"
    assert result("bound", copy, *words)["bound"] == result("bound", TOWN, *words)["bound"]


def test_times_are_minutes_in_the_direction_of_the_drive(hamlet, tmp_path):
    run("check", hamlet(), "--set=travel.turnout=1 min", "--write-times", tmp_path / "out.csv")
    written, given = ({(row["from"], row["to"]): float(row["time"]) * unit
                       for row in rows_of(tmp_path / name)}
                      for name, unit in [("out.csv", 60), ("times.csv", 1)])
    assert written == pytest.approx(given)


def test_ids_read_back_that_are_shared_or_look_like_formulas(hamlet, tmp_path):
    scenario = plane(hamlet, "1,0,0,1\n=2,9,0,1\n", '1,8,0\n"-B, 2",20,0\n', "@H,5,5\n")
    before = result("bound", scenario, "--reps=4")["bound"]
    run("check", scenario, "--write-times", tmp_path / "times.csv")
    scenario.write_text(HAMLET["scenario.ini"].replace("unit = s", "unit = min"))
    assert result("bound", scenario, "--reps=4")["bound"] == before


def test_a_pair_of_ids_with_two_times_is_refused(hamlet, tmp_path):
    scenario = plane(hamlet, "1,0,0,1\n", "1,3,0\n", "1,5,5\n")
    assert_rejected(["check", scenario, "--write-times", tmp_path / "out.csv"], "'1' to '1'")
    assert not (tmp_path / "out.csv").exists()


def reach(scenario, *words):
    path = scenario.parent / "reach.geojson"
    run("check", scenario, "--reach", path, *words)
    layer = json.loads(path.read_text())
    assert layer["type"] == "FeatureCollection"
    return layer["features"]


def columns(features, *keys):
    return [tuple(feature["properties"][key] for key in keys) for feature in features]


def test_reach_agrees_with_the_matrix(hamlet):
    demand = "id,weight,zone\nMill,45,A\nFord,25,A\nGlen,25,B\nMoor,5,B\n"
    features = reach(hamlet({"demand.csv": demand}))
    assert columns(features, "id", "zone", "weight", "nearest_base", "bases_in_reach") == [
        ("Mill", "A", 45, "West", 1), ("Ford", "A", 25, "East", 1), ("Glen", "B", 25, "West", 2),
        ("Moor", "B", 5, "East", 0)]
    assert columns(features, "minutes", "unreachable") == [
        (pytest.approx(seconds / 60), seconds > 450) for seconds in (450, 120, 200, 1400)]
    assert all(feature["geometry"] is None for feature in features)


def test_reach_leaves_out_closed_bases_and_counts_the_delay_on_each_clock(hamlet):
    scenario = hamlet({"bases.csv": "id,capacity\nWest,2\nEast,0\n"})
    features = reach(scenario, *settings(
        calls__dispatch_delay="30 s", standard__a__within="7:30", standard__a__target="90%",
        standard__b__within="7:30", standard__b__target="90%", standard__b__clock="notified",
        standard__c__mean="9 min"))
    assert columns(features, "nearest_base", "bases_in_reach", "bases_in_reach_b",
                   "unreachable_c") == [("West", 0, 1, None), ("West", 0, 0, None),
                                        ("West", 1, 1, None), ("West", 0, 0, None)]


def test_the_points_add_up_to_the_unreachable_share(hamlet):
    words = settings(travel__variation="20%", period__rush__hours="Mon-Fri 07:00-19:00",
                     period__rush__travel_factor=1.5)
    parts = columns(reach(hamlet(), *words), "weight", "unreachable")
    assert sum(weight / 100 * share for weight, share in parts) == pytest.approx(
        result("bound", hamlet(), *words, "--reps=2")["unreachable"])


def test_only_degrees_become_a_geometry(hamlet):
    on_plane = reach(plane(hamlet, "P,3,4,1\n", "B,0,0\n", "H,5,5\n"))
    assert on_plane[0]["geometry"] is None
    assert columns(on_plane, "x_km", "y_km", "minutes") == [(3, 4, 7)]
    on_globe = reach(hamlet({
        "scenario.ini": LINES, "demand.csv": "id,lat,lon,weight\nP,53.5,246.5,1\n",
        "bases.csv": "id,lat,lon\nB,53.51,246.5\n", "hospitals.csv": "id,lat,lon\nH,53.5,246.6\n"}))
    assert on_globe[0]["geometry"] == {"type": "Point", "coordinates": [-113.5, 53.5]}


def test_x_and_y_without_a_unit_stay_as_they_are(hamlet):
    features = reach(hamlet({
        "demand.csv": "id,weight,x,y\nMill,4,500,900\nFord,2,7,8\nGlen,2,1,2\nMoor,5,3,4\n",
        "bases.csv": "id,x,y\nWest,0,0\nEast,9,9\n", "hospitals.csv": "id,x,y\nClinic,5,5\n"}))
    assert (features[0]["geometry"], columns(features, "x", "y")[0]) == (None, (500, 900))


def quantile(share):
    """Of Student's law with two degrees of freedom, and so for three replications."""
    return (2 * share - 1) / math.sqrt(2 * share * (1 - share))


def totals(folder, *words):
    """A command's JSON, and for each figure its ratio, each run's error, and its choices."""
    found = result(*words, "--reps=3", "--set=run.horizon=300 d", "--totals", folder / "totals.csv")
    runs = defaultdict(list)
    for row in rows_of(folder / "totals.csv"):
        runs[row["standard"], row["name"]].append(
            [float(row[key]) for key in ("total", "calls", "choices")])
    figures = {}
    for key, rows in runs.items():
        calls = sum(row[1] for row in rows)
        ratio = sum(row[0] for row in rows) / calls
        figures[key] = ratio, [(row[0] - ratio * row[1]) / calls for row in rows], rows[0][2]
    return found, figures


def assert_follows(estimate, value, errors, choices=1):
    error = math.sqrt(sum(one ** 2 for one in errors) * 3 / 2)
    assert [estimate.get("late", estimate.get("value")), *estimate["ci95"]] == pytest.approx(
        [value, value - quantile(1 - 0.025 / choices) * error, value + quantile(0.975) * error])


@pytest.mark.parametrize("command", ["bound", "gap"])
def test_a_bound_over_ranks_follows_from_its_totals(hamlet, tmp_path, command):
    found, figures = totals(tmp_path, command, hamlet(), *TWO_STANDARDS, *settings(
        calls__dispatch="priority", priority__red__share="30%", priority__red__rank=1,
        priority__green__share="70%", priority__green__rank=2))
    assert figures["near", "bases"][2] > 1
    for standard in found["standards"]:
        assert_follows(standard["bound"], *figures[standard["name"], "bases"])


@pytest.mark.parametrize("words", [["gap"], ["simulate", "--warm-up=3d"]])
def test_policies_and_gaps_follow_from_their_totals(hamlet, tmp_path, words):
    found, figures = totals(tmp_path, *words, hamlet(), *TWO_STANDARDS, "--policy=static",
                            "--policy=dmexclp")
    for standard in found["standards"]:
        for entry in standard["policies"]:
            value, errors, _ = figures[standard["name"], entry["name"]]
            assert_follows(entry["policy"], value, errors)
            if words == ["gap"]:
                bound, own, _ = figures[standard["name"], "bases"]
                assert_follows(entry["gap"], value - bound, [a - b for a, b in zip(errors, own)])


@pytest.mark.parametrize("command", ["bound", "simulate"])
def test_the_totals_are_those_of_the_run_that_met_the_precision(hamlet, tmp_path, command):
    found = result(command, hamlet(), "--precision=1%", "--totals", tmp_path / "totals.csv")
    rows = rows_of(tmp_path / "totals.csv")
    assert [int(row["replication"]) for row in rows] == list(range(1, found["replications"] + 1))
    assert sum(float(row["calls"]) for row in rows) == pytest.approx(found["calls"])
