"""Runs that find their own length: --precision, and bids that are too close to call."""

import pytest

from helpers import HAMLET, assert_rejected, prose, result, run, settings

COMMANDS = [
    ["bound"],
    ["simulate", "--policy=static", "--policy=dmexclp"],
    ["gap"],
    ["sweep", "--rates=0.2,0.5"],
    ["variants", "--only=bases,stylized"],
]


def half_widths(value):
    if isinstance(value, dict):
        own = [(value["ci95"][1] - value["ci95"][0]) / 2] if {"late", "ci95"} <= set(value) else []
        return own + half_widths(list(value.values()))
    return sum(map(half_widths, value), []) if isinstance(value, list) else []


@pytest.mark.parametrize("words", COMMANDS, ids=lambda words: words[0])
def test_a_precision_gives_the_plain_run_of_the_length_that_it_states(hamlet, words):
    words = [words[0], hamlet(), *words[1:]]
    found = result(*words, "--precision=0.3%", "--threads=1")
    assert found == result(*words, "--precision=0.3%", "--threads=3")
    assert found.pop("precision")["reached"]
    assert 0.0015 < max(half_widths(found)) <= 0.003
    assert found == result(*words, "--reps", found["replications"])
    assert f"took {found['replications']:,} replications" in prose(*words, "--precision=0.3%")


def test_the_budget_can_run_out(hamlet):
    found = result("bound", hamlet(), "--precision=0.001%", *settings(run__max_replications=70))
    assert found["replications"] == 70 and not found["precision"]["reached"]
    assert "The budget of 70 replications ran out" in found["warnings"][0]


def test_a_figure_in_minutes_takes_a_time(hamlet):
    words = ["bound", hamlet(), "--penalty=response"]
    low, high = result(*words, "--precision=1s")["bound"]["ci95"]
    assert high - low <= 2 / 60
    assert_rejected([*words, "--precision=0.1%"], "not a time")
    assert_rejected(["bound", hamlet(), "--precision=2s"], "is a time")


def test_a_trace_is_of_the_reported_run(hamlet, tmp_path):
    run("simulate", hamlet(), "--precision=1%", "--trace", tmp_path / "sized.csv")
    run("simulate", hamlet(), "--reps=2", "--trace", tmp_path / "plain.csv")
    assert (tmp_path / "sized.csv").read_text() == (tmp_path / "plain.csv").read_text()


def test_the_command_line_outranks_the_file(hamlet):
    def scenario(key):
        return hamlet({"scenario.ini": f"{HAMLET['scenario.ini']}[run]\n{key}\n"})

    assert "precision" in result("bound", scenario("replications = 7"), "--precision=1%")
    assert result("bound", scenario("precision = 1%"), "--reps=7")["replications"] == 7
    assert "precision" in result("bound", scenario("precision = 1%"))
    assert_rejected(["fleet", scenario("precision = 1%")], "cannot keep to run.precision")
    assert_rejected(["bound", hamlet(), "--precision=1%", "--reps=7"], "both given")
    assert_rejected(["fleet", hamlet(), "--precision=1%"], "not an option here")


@pytest.mark.parametrize("width", ["0", "-1%", "narrow", "3 km"])
def test_a_precision_must_be_a_width(hamlet, width):
    assert_rejected(["bound", hamlet(), f"--precision={width}"], "expected a half-width")


def test_a_bid_goes_on_while_it_is_too_close_to_call(hamlet, tmp_path):
    scenario = hamlet({"bid.csv": "days,start,end,ambulances\nMon-Sun,07:00,07:00,2\n"})
    bound = result("bound", scenario, f"--set=fleet.shifts={tmp_path}/bid.csv")["bound"]
    near = settings(standard__all__within="7:30", standard__all__target=1 - bound["ci95"][0] + 5e-4)
    words = ["bid", scenario, tmp_path / "bid.csv", *near, "--reps=10"]
    fixed = result(*words)["bids"][0]
    assert (fixed["verdict"], fixed["replications"]) == ("too close to call", 10)
    longer = result(*words, *settings(run__max_replications=10000))["bids"][0]
    assert longer["verdict"] == "ruled out" and longer["replications"] in (40, 160, 640, 2560)
    assert "went on to 12, where the budget ran out" in prose(
        *words, *settings(run__max_replications=12)
    )
