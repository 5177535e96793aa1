"""Standards on the mean, and caps on outliers, against closed forms, enumeration and policies."""

import itertools
import math

import pytest

from helpers import assert_rejected, prose, result, settings, write_files
from test_joint import RANKS, City, standard, write_city

RANDOM = settings(travel__variation="20%", calls__dispatch_delay="exponential(mean=1 min)")
ROSTER = "days,start,end,ambulances\ndaily,00:00,24:00,{}\n"


def mean(name, minutes, scope=""):
    return f"[standard.{name}]\nmean = {minutes} min\n{scope}\n"


def excess(entry, value):
    return value / entry["mean"] - 1 if "mean" in entry else value - (1 - entry["target"])


def villages(folder, east=11):
    """One ambulance is a minute from one village and 29 from the other."""
    more = standard("west", 8, 0.9, "zones = west") + mean("east", east, "zones = east")
    points = [(0, 0, 3, "west"), (30, 0, 1, "east")]
    return write_city(folder, points, [(1, 0), (29, 0)], more, 0.002, 1)


def judge(folder, path, ambulances, *flags):
    write_files(folder, {"bid.csv": ROSTER.format(ambulances)})
    return ["bid", path, folder / "bid.csv", *flags]


@pytest.mark.parametrize("flags", [[], RANDOM, settings(calls__dispatch="holding")])
def test_a_mean_equals_the_penalty_response(tmp_path, flags):
    city = City(3)
    more = RANKS + standard("share", 8, 0.9) + mean("mean", 8)
    path = write_city(tmp_path, city.points, city.bases, more, 3, 3)
    share, on_mean = result("bound", path, "--reps=10", *flags)["standards"]
    path = write_city(tmp_path, city.points, city.bases, RANKS, 3, 3)
    penalised = result("bound", path, "--reps=10", "--penalty=response", *flags)
    assert on_mean["bound"] == penalised["bound"]
    assert share["bound"] == result("bound", path, "--reps=10", *flags)["bound"]


@pytest.mark.parametrize("key", ["within = 8 min", "target = 90%"])
def test_a_standard_is_of_one_sort(tmp_path, key):
    path = write_city(tmp_path, [(0, 0, 1, "a")], [(1, 0)], mean("both", 7, key), 1, 1)
    line = path.read_text().splitlines().index("mean = 7 min") + 1
    assert_rejected(["check", path], f"ini, line {line}", f"both mean and {key.split()[0]}")


def test_a_mean_and_a_share_conflict(tmp_path):
    """With the share p of its time in the west, the excesses are 0.9 - p and (28 p - 10) / 11."""
    found = result("bound", villages(tmp_path))
    assert found["standards"][1]["bound"]["value"] == pytest.approx(1, abs=0.05)
    assert found["joint"]["excess"] == pytest.approx(0.9 - 19.9 / 39, abs=0.005)
    assert found["joint"]["weights"] == pytest.approx([28 / 39, 11 / 39], abs=0.005)
    assert "% of its limit) or more" in prose("bound", villages(tmp_path))


@pytest.mark.parametrize("seed", range(3))
def test_the_mixed_test_equals_enumeration(tmp_path, seed):
    city = City(seed)
    city.standards = city.standards[:2]
    path = city.write(tmp_path, 0.05, 2, mean("east", 5, "zones = c"))
    found = result("bound", path, "--set=run.horizon=100 d", "--reps=50")
    east = [point for point in city.points if point[3] == "c"]

    def weighted(sites):
        minutes = sum(w * min(abs(x - u) + abs(y - v) for u, v in sites) for x, y, w, _ in east)
        own = [minutes / sum(point[2] for point in east) / 5 - 1, *city.excesses(sites)]
        return sum(w * each for w, each in zip(found["joint"]["weights"], own))

    exact = sum(
        share * min(map(weighted, itertools.combinations(city.bases, m or 1)))
        for m, share in enumerate(found["free"])
    )
    # The few calls that wait cost a little more.
    assert -1e-9 <= found["joint"]["excess"] - exact < 0.003


@pytest.mark.parametrize("seed, rule", enumerate(["fifo", "priority", "holding"]))
def test_no_instant_policy_beats_the_bounds(tmp_path, seed, rule):
    more = RANKS + mean("red", 7, "priorities = red") + mean("east", 7, "zones = c")
    path = City(seed).write(tmp_path, 2, 3, more)
    flags = [*settings(calls__dispatch=rule), "--reps=20", *(RANDOM if seed == 1 else [])]
    found = result("bound", path, *flags)
    policies = [f"--policy={name}" for name in ("static", "dmexclp", "maxcover")]
    ran = result("simulate", path, *flags, *policies, "--moves=instant")["standards"]
    assert ["value" in each["policy"] for each in ran] == [True] * 2 + [False] * 4
    for k in range(len(policies)):
        total = 0
        for own, bounded, weight in zip(ran, found["standards"], found["joint"]["weights"]):
            high = own["policies"][k]["policy"]["ci95"][1]
            assert bounded["bound"]["ci95"][0] <= high
            total += weight * excess(own, high)
        assert found["joint"]["ci95"][0] <= total


def test_a_bid_is_shown_to_meet_a_mean(tmp_path):
    """Every call is 5 minutes from the only base, and hardly any waits."""
    path = write_city(tmp_path, [(5, 0, 1, "a")], [(0, 0)], mean("mean", 5.5), 0.05, 3)
    found = result(*judge(tmp_path, path, 3, "--reps=100"))["bids"][0]
    assert found["outcome"] == "shown possible"
    own = found["standards"][0]
    assert [own["bound"]["value"], own["best"]["value"]] == pytest.approx([5, 5], abs=0.06)
    assert own["bound"]["kind"] == "bases-only" and own["best"]["value"] < own["best_limit"] < 5.5
    assert found["speed_growth_to_flip"] == pytest.approx(5 / 5.5 - 1, abs=0.01)


@pytest.mark.parametrize("delay, outcome", [(0, "in doubt"), (5, "ruled out anywhere")])
def test_only_a_bound_that_holds_rules_a_mean_out(tmp_path, delay, outcome):
    """A crew on its way home is nearer than the base, but cannot shorten the dispatch delay."""
    path = write_city(tmp_path, [(5, 0, 1, "a")], [(0, 0)], mean("mean", 4.5), 1, 4)
    flags = ["--reps=20", *settings(calls__dispatch_delay=f"{delay} min")]
    found = result(*judge(tmp_path, path, 4, *flags))["bids"][0]
    assert found["outcome"] == outcome
    own = found["standards"][0]
    assert own["beaten"] and own["least_mean"] == pytest.approx(5 + delay)
    assert own["strict"]["value"] == pytest.approx(delay, abs=0.05)


def test_a_fleet_must_meet_a_mean_and_a_share_together(tmp_path):
    found = result("fleet", villages(tmp_path), "--reps=20", "--set=run.horizon=1 year")
    assert found["floor"] == 2
    assert found["standards"][1]["bound_at_floor"]["value"] == pytest.approx(1, abs=0.05)


@pytest.mark.parametrize("late_a_year, ruled_out", [(0.5, False), (2, True)])
def test_random_times_allow_one_late_call_a_year(tmp_path, late_a_year, ruled_out):
    """Calls arise at the base, so only an exponential delay can make one late."""
    within = math.log(0.1 * 24 * 365 / late_a_year)
    more = standard("cap", within, 1) + standard("usual", 8, 0.9)
    path = write_city(tmp_path, [(0, 0, 1, "a")], [(0, 0)], more, 0.1, 4)
    flags = ["--reps=20", *settings(calls__dispatch_delay="exponential(mean=1 min)")]
    joint = result("bound", path, *flags)["joint"]
    assert joint["excess"] * 876 == pytest.approx(late_a_year - 1, abs=0.3)
    found = result(*judge(tmp_path, path, 4, *flags))["bids"][0]
    assert (found["verdict"] == "ruled out") == ruled_out
    assert (result("fleet", path, *flags)["floor"] is None) == ruled_out


def test_a_short_run_without_a_late_call_does_not_show_a_cap_to_be_met(tmp_path):
    """No call is late, but a run must have 3.7 years of calls to show fewer than one a year."""
    path = write_city(tmp_path, [(0, 0, 1, "a")], [(0, 0)], standard("cap", 600, 1), 0.1, 4)
    flags = settings(calls__dispatch_delay="exponential(mean=1 min)")
    assert result(*judge(tmp_path, path, 4, "--reps=4", *flags))["bids"][0]["outcome"] == "in doubt"
    assert result("fleet", path, "--reps=4", *flags)["practical"] is None
    assert result("fleet", path, "--reps=2000", *flags)["practical"] is not None
