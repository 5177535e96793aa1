"""Missed windows and fines, where calls hardly ever queue and so are late independently."""

import math

import pytest

from helpers import assert_rejected, prose, result, run, settings, write_files

# A call takes minutes and there are two a day. Only the 15% from Far are late, at 12 minutes.
QUIET = {
    "scenario.ini": """\
[places]
demand = demand.csv
bases = bases.csv
unit = km
[travel]
model = manhattan
speed = 60 km/h
[calls]
rate = 2/d
[service]
scene = constant(value=1 min)
transport_probability = 0
[fleet]
ambulances = 3
[contract]
window = month
[standard.share]
within = 8 min
target = 80%
fines = fines.csv
[run]
replications = 100
""",
    "demand.csv": "id,x,y,weight\nNear,2,0,85\nFar,12,0,15\n",
    "bases.csv": "id,x,y\nHome,0,0\n",
    "fines.csv": "below,amount\n80%,1000\n75%,5000\n",
    "three.csv": "days,start,end,ambulances\nMon-Sun,00:00,24:00,3\n",
    "four.csv": "days,start,end,ambulances\nMon-Sun,00:00,24:00,4\n",
}
BID = ["bid", "scenario.ini", "three.csv"]


@pytest.fixture(autouse=True)
def quiet(tmp_path, monkeypatch):
    write_files(tmp_path, QUIET)
    monkeypatch.chdir(tmp_path)


def chance_below(level, days):
    """That a window's share on time is below a percentage: binomial, for a Poisson number."""
    mean = 2 * days
    return sum(math.exp(calls * math.log(mean) - mean - math.lgamma(calls + 1))
               * math.comb(calls, late) * 0.15 ** late * 0.85 ** (calls - late)
               for calls in range(1, 280) for late in range(calls + 1)
               if 100 * (calls - late) < level * calls)


def assert_near(entry, key, expected):
    low, high = entry[f"{key}_ci95"]
    assert low <= entry[key] <= high
    assert abs(entry[key] - expected) <= high - low < 0.75 * expected


@pytest.mark.parametrize("window, count, days",
                         [("week", 52, 7), ("month", 12, 365 / 12), ("quarter", 4, 365 / 4)])
def test_misses_and_fines_are_binomial(window, count, days):
    found = result(*BID, *settings(contract__window=window))["bids"][0]["standards"][0]
    missed, far_below = chance_below(80, days), chance_below(75, days)
    assert_near(found, "windows_missed", count * missed)
    assert_near(found, "chance_of_missing_any", 1 - (1 - missed) ** count)
    assert_near(found, "fines", count * (1000 * missed + 4000 * far_below))
    assert found["windows"]["calls"] == pytest.approx(2 * days, rel=0.01)
    assert found["windows"]["missed_by_chance"]


def test_fleet_has_them_for_its_practical_fleet():
    found = result("fleet", "scenario.ini")
    assert found["windows"]["kind"] == "simulated"
    assert_near(found["standards"][0], "windows_missed", 12 * chance_below(80, 365 / 12))


def test_a_mean_is_judged_on_its_own_clock():
    # The mean drive is above 4 minutes just when over 20% of the calls are from Far.
    more = settings(calls__dispatch_delay="1 min", standard__mean__mean="4 min",
                    standard__mean__clock="assigned", standard__called__mean="4 min")
    bid = result(*BID, "--reps=20", *more)["bids"][0]
    share, mean, called = bid["standards"]
    assert mean["windows_missed"] == pytest.approx(share["windows_missed"], rel=0.2)
    assert called["windows_missed"] > 9
    assert not called["windows"]["missed_by_chance"]
    assert bid["windows"]["windows_missed"] == called["windows_missed"]
    assert bid["windows"]["fines"] == share["fines"]


def test_bids_meet_the_same_calls_on_any_number_of_threads():
    one, three = (result(*BID, "four.csv", "--reps=10", f"--threads={n}")["bids"] for n in (1, 3))
    assert one == three
    assert one[0]["standards"][0]["windows"] == one[1]["standards"][0]["windows"]


def test_the_text_says_what_is_simulated_and_when_chance_is_the_cause():
    text = prose(*BID, "--reps=10")
    assert "They are not bounds" in text
    assert "The cause is chance" in text and "judged on about 61 calls" in text
    assert "The cause is chance" not in prose(*BID, "--reps=10", "--set=standard.share.target=90%")


def test_a_short_run_has_no_windows_unless_the_scenario_asks(tmp_path):
    text = QUIET["scenario.ini"].replace("window = month\n", "").replace("fines = fines.csv\n", "")
    write_files(tmp_path, {"scenario.ini": text})
    assert result(*BID, "--reps=10")["bids"][0]["standards"][0]["windows_missed"] is None
    assert result(*BID, "--reps=30")["bids"][0]["standards"][0]["windows_missed"] > 0


def test_bands_may_be_listed_from_either_end(tmp_path):
    write_files(tmp_path, {"fines.csv": "below,amount\n0.75,5000\n0.8,1000\n"})
    run("check", "scenario.ini")


@pytest.mark.parametrize("rows, line, reason", [
    ("90%,100\n80%,200\n85%,300", 4, "bands in order"),
    ("90%,100\n90%,200", 3, "bands in order"),
    ("90%,200\n80%,100", 3, "never has a smaller fine"),
    ("90%,100\n80%,-200", 3, "an amount of zero or more"),
    ("90,100", 2, "such as 90% or 0.9"),
])
def test_bad_bands_are_refused_with_their_line(tmp_path, rows, line, reason):
    write_files(tmp_path, {"fines.csv": f"below,amount\n{rows}\n"})
    assert_rejected(BID, f"fines.csv, line {line}", reason)


@pytest.mark.parametrize("values, reason", [
    ({"contract__window": "day"}, "week, month, quarter or year"),
    ({"contract__least_calls": "0"}, "a whole number of scored calls"),
    ({"standard__b__mean": "5 min", "standard__b__fines": "fines.csv"}, "no share on time"),
])
def test_bad_terms_are_refused(values, reason):
    assert_rejected([*BID, *settings(**values)], reason)
