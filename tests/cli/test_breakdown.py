"""What `simulate` says of waiting and of each base, ambulance and hospital, and its warm-up."""

import csv
import math
from collections import defaultdict
from statistics import mean

import pytest

from helpers import TOWN, assert_rejected, prose, result, run, settings, standard_error

# A drive takes a thousandth of a second, so this is the queue M/M/3, with an offered load of 2.
ERLANG = {"demand.csv": "id,weight\nMill,1\n", "bases.csv": "id\nWest\n",
          "times.csv": "from,to,time\nWest,Mill,0.001\nMill,Clinic,60\n"}
LOAD = settings(calls__rate="8/h", service__transport_probability=0, fleet__ambulances=3)
ERLANG_C = 4 / 9
CLEARING = 3 / 15 - 8 / 60  # a minute; the wait of a call that waits is exponential at this rate


def assert_near(estimate, expected):
    assert standard_error(estimate) < 0.03 * expected
    assert abs(estimate["value"] - expected) < 4 * standard_error(estimate)


def test_after_a_warm_up_even_short_runs_wait_as_erlang_says(hamlet):
    words = ["simulate", hamlet(ERLANG), *LOAD, "--policy=static", "--reps=4000",
             "--set=run.horizon=2 h"]
    assert result(*words)["waiting"]["share"]["ci95"][1] < 0.8 * ERLANG_C
    found = result(*words, "--warm-up=10h")
    assert_near(found["waiting"]["share"], ERLANG_C)
    assert_near(found["waiting"]["mean_wait"], ERLANG_C / CLEARING)
    assert found["waiting"]["wait_percentiles"]["50"] == 0
    assert found["waiting"]["wait_percentiles"]["90"] == pytest.approx(
        math.log(ERLANG_C / 0.1) / CLEARING, rel=0.08)
    assert found["policy"]["utilisation"] == pytest.approx(2 / 3, abs=0.015)
    assert found["calls"] == pytest.approx(4000 * 16, rel=0.02)


def test_ranks_wait_as_cobham_says(hamlet):
    found = result("simulate", hamlet(ERLANG), *LOAD, "--policy=static", "--reps=40", *settings(
        calls__dispatch="priority", priority__red__share="25%", priority__red__rank=1,
        priority__green__share="75%", priority__green__rank=2))
    red, green = found["waiting"]["priorities"]
    assert_near(red["mean_wait"], ERLANG_C * 5 / (1 - 1 / 6))
    assert_near(green["mean_wait"], ERLANG_C * 5 / (1 - 1 / 6) / (1 - 2 / 3))


def traced_calls(path):
    """Each call's events by their kind. An ambulance comes free from its latest call."""
    calls = defaultdict(dict)
    latest = {}
    with open(path) as file:
        for row in csv.DictReader(file):
            row["time"] = float(row["time"])
            if row["event"] == "dispatch":
                latest[row["ambulance"]] = row["call"]
            if row["call"] or row["event"] == "free":
                calls[row["call"] or latest[row["ambulance"]]][row["event"]] = row
    return list(calls.values())


def between(call, first, second):
    return call[second]["time"] - call[first]["time"]


def assert_responses(entry, calls):
    reached = [call["on_scene"] for call in calls if "on_scene" in call]
    assert (entry["dispatches"], entry["scored"]) == (len(calls), len(reached))
    for key, column in [("late", "late"), ("mean_response", "response")]:
        values = [float(row[column]) for row in reached]
        assert entry[key] == (pytest.approx(mean(values)) if values else None)


@pytest.mark.parametrize("warm_up", [0, 1000])
def test_the_figures_agree_with_the_trace(tmp_path, warm_up):
    found = result("simulate", TOWN, "--reps=1", f"--warm-up={warm_up}min", "--policy=static",
                   "--trace", tmp_path / "trace.csv", *settings(
                       run__horizon="3000 min", calls__rate="6/h", calls__cancelled="10%",
                       service__cancelled_after="constant(value=4 min)"))
    every = traced_calls(tmp_path / "trace.csv")
    calls = [call for call in every if call["call"]["time"] >= warm_up]
    assert found["calls"] == len(calls) and (len(calls) < len(every)) == (warm_up > 0)
    waits = [between(call, "call", "dispatch") - 1 for call in calls]
    assert 0 < found["waiting"]["share"]["value"] == pytest.approx(mean(w > 1e-9 for w in waits))
    assert found["waiting"]["mean_wait"]["value"] == pytest.approx(mean(waits))
    for entry in found["by_base"]:
        base = entry["base"] or ""
        assert_responses(entry, [call for call in calls if call["dispatch"]["place"] == base])
    for entry in found["by_ambulance"]:
        own = [call for call in every if call["dispatch"]["ambulance"] == str(entry["ambulance"])]
        assert_responses(entry, [call for call in own if call["call"]["time"] >= warm_up])
        assert entry["busy"] * 3000 == pytest.approx(sum(
            max(0, min(call["free"]["time"], warm_up + 3000)
                - max(call["dispatch"]["time"], warm_up)) for call in own))
    assert found["policy"]["utilisation"] == pytest.approx(
        mean(entry["busy"] for entry in found["by_ambulance"]))
    for entry in found["by_hospital"]:
        own = [call for call in calls
               if "transport" in call and call["transport"]["place"] == entry["hospital"]]
        trips = [between(call, "transport", "at_hospital") for call in own]
        handovers = [between(call, "at_hospital", "free") for call in own]
        figures = [entry[key] for key in ("patients", "mean_trip", "mean_handover", "in_handover")]
        assert figures == pytest.approx(
            [len(own), mean(trips), mean(handovers), sum(handovers) / 3000])


def test_a_warm_up_adds_no_moves(hamlet):
    found = result("simulate", hamlet(), *settings(calls__rate="1/h", run__horizon="10 h"),
                   "--policy=static", "--reps=2000", "--warm-up=10h")
    assert found["policy"]["moves_per_call"] == pytest.approx(1, abs=0.01)


def test_the_bases_add_up_to_each_standard_on_any_number_of_threads(hamlet):
    words = ["simulate", hamlet(), "--reps=30", *settings(
        standard__near__within="7:30", standard__near__target="90%", standard__quick__mean="9 min")]
    found = result(*words, "--threads=1")
    assert found == result(*words, "--threads=3")
    for index, key in enumerate(["late", "value"]):
        parts = [entry["standards"][index] for entry in found["by_base"] if entry["scored"]]
        assert sum(part["scored"] * part[key] for part in parts) / found["calls"] == pytest.approx(
            found["standards"][index]["policy"][key])


def test_the_text_sums_up_the_json(hamlet):
    words = ["simulate", hamlet(), "--reps=10", "--warm-up=2d"]
    found = result(*words)
    text = prose(*words)
    busiest = max(found["by_base"], key=lambda entry: entry["dispatches"])
    assert f"{found['waiting']['share']['value']:.1%} of calls wait for an ambulance" in text
    assert f"most often at {busiest['base']} ({busiest['dispatches'] / found['calls']:.0%})" in text
    assert "Clinic (100%)" in text and "after a warm-up of 2 days" in text


def test_a_warm_up_needs_a_unit_and_is_for_simulate_alone(hamlet):
    for time in ["2", "-1d", "soon", "400d"]:
        assert_rejected(["simulate", hamlet(), f"--warm-up={time}"], f"the warm-up is '{time}'")
    assert_rejected(["gap", hamlet(), "--warm-up=2d"], "--warm-up")
    words = ["simulate", hamlet(), "--reps=2"]
    assert run(*words, "--warm-up=0").stdout == run(*words).stdout
