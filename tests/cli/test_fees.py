"""Fees for late calls and minutes, their bound, and the prices of bids."""

import csv
import math
import os
import random

import pytest

from helpers import HAMLET, assert_rejected, prose, result, run, settings, table
from test_outcomes import FAR_POINT, SLOW_RETURN, half_hour, shifts
from test_outcomes import tender as road_tender

HOURS_A_YEAR = 365 * 24
BOTH_FEES = "fee = 100\nfee_per_minute = 10"
SLOW = bool(os.environ.get("SLOW_TESTS"))


@pytest.fixture
def tender(hamlet, tmp_path):
    """The words that judge some fleets in the hamlet, whose moves are instant."""

    def write(terms, files=None, limit="7:30", **fleets):
        sections = f"[standard.all]\nwithin = {limit}\ntarget = 80%\n{terms}\n"
        rosters = {f"{name}.csv": f"days,start,end,ambulances\nMon-Sun,07:00,07:00,{count}\n"
                   for name, count in (fleets or {"bid": 2}).items()}
        scenario = HAMLET["scenario.ini"] + sections + "[contract]\ncurrency = $\n"
        scenario = hamlet({"scenario.ini": scenario, **rosters, **(files or {})})
        return ["bid", scenario, *(tmp_path / name for name in rosters), "--reps=40"]

    return write


def first_standard(*words):
    return result(*words)["bids"][0]["standards"][0]


def test_a_flat_fee_is_calls_a_year_times_the_late_share_times_the_fee(tender):
    words = tender("fee = 250") + settings(calls__cancelled="20%", service__cancelled_after="5 min")
    entry = first_standard(*words)
    fees, if_all_late = entry["fees"], 0.3 * 0.8 * HOURS_A_YEAR * 250
    assert fees["bound"] == pytest.approx(if_all_late * entry["bound"]["late"])
    assert fees["policy"] == pytest.approx(if_all_late * entry["best"]["late"])
    assert fees["kind"] == "bases-only" and 0 < fees["at_least"] < fees["bound"]
    assert f"at least ${math.floor(fees['at_least']):,} a year" in prose(*words)


@pytest.mark.parametrize("clock, charges", [("call", [0, 110, 120, 130]),
                                            ("notified", [0, 0, 110, 120]),
                                            ("assigned", [0, 0, 110, 120])])
def test_each_minute_or_part_of_one_is_charged_on_the_standards_clock(tender, clock, charges):
    # With the delay, the places are 0 s, 60 s, 61 s and 121 s late. Nine ambulances leave no wait.
    for seconds, charge in zip([390, 450, 451, 511], charges):
        files = {"demand.csv": "id,weight\nMill,1\n", "bases.csv": "id\nWest\n",
                 "times.csv": f"from,to,time\nWest,Mill,{seconds}\nMill,Clinic,300\n"}
        words = tender(f"{BOTH_FEES}\nclock = {clock}", files, bid=9)
        fees = first_standard(*words, "--reps=4", "--set=calls.dispatch_delay=1 min")["fees"]
        assert fees["bound"] == pytest.approx(0.3 * HOURS_A_YEAR * charge, abs=1e-3)
        assert fees["policy"] == pytest.approx(0.3 * HOURS_A_YEAR * charge)


def test_a_policys_fees_are_those_of_its_trace(tender, tmp_path):
    # One ambulance at one base leaves a policy no choice, and makes many calls wait.
    words = tender(BOTH_FEES, {"bases.csv": "id\nWest\n"}, bid=1)
    flags = ["--reps=1", "--set=calls.rate=0.8/h", "--set=travel.variation=30%"]
    run("simulate", words[1], *flags, f"--set=fleet.shifts={words[2]}",
        "--trace", tmp_path / "trace.csv")
    rows = csv.DictReader((tmp_path / "trace.csv").read_text().splitlines())
    responses = [float(row["response"]) for row in rows if row["event"] == "on_scene"]
    paid = sum(100 + 10 * math.ceil(minutes - 7.5) for minutes in responses if minutes > 7.5)
    assert max(responses) > 60
    assert first_standard(*words, *flags)["fees"]["policy"] == pytest.approx(
        0.8 * HOURS_A_YEAR * paid / len(responses))


@pytest.mark.parametrize("clock, variation", [("call", "30%"), ("assigned", "0%")])
def test_the_bound_is_nearly_attained_where_a_policy_has_no_choice(tender, clock, variation):
    words = tender(f"{BOTH_FEES}\nclock = {clock}", {"bases.csv": "id\nWest\n"}, bid=1)
    flags = settings(calls__rate="0.7/h", travel__variation=variation)
    fees = first_standard(*words, *flags, "--reps=300")["fees"]
    assert 0.9 * fees["policy"] < fees["at_least"] < fees["policy_ci95"][1]


RANKS = "[priority.high]\nshare = 40%\nrank = 1\n[priority.low]\nshare = 60%\nrank = 2\n"


@pytest.mark.parametrize("seed", range(12 if SLOW else 3))
def test_no_instant_policy_pays_less_than_the_bound(tender, seed):
    chance = random.Random(seed)
    bases, points = ["A", "B", "C"], ["P", "Q", "R", "S", "T"]
    pairs = [(b, p) for b in bases for p in points] + [(p, "Clinic") for p in points]
    files = {
        "bases.csv": table("id", [[base] for base in bases]),
        "demand.csv": table("id,weight", [(point, chance.randint(1, 9)) for point in points]),
        "times.csv": table("from,to,time", [(*pair, chance.randint(60, 1800)) for pair in pairs]),
    }
    terms = (f"fee = {chance.choice([0, 50, 400])}\nfee_per_minute = {chance.randint(1, 40)}\n"
             f"clock = {chance.choice(['call', 'notified', 'assigned'])}\n"
             "[standard.low]\nwithin = 12 min\ntarget = 90%\npriorities = low\n"
             f"fee_per_minute = 5\n{RANKS}")
    words = tender(terms, files, bid=chance.randint(2, 4)) + settings(
        calls__rate="1/h",
        calls__dispatch=["fifo", "priority", "holding"][seed % 3],
        calls__dispatch_delay=chance.choice(["30 s", "exponential(mean=1 min)"]),
        travel__variation=chance.choice(["0%", "25%"] if SLOW else ["0%"]),
        bound__step="2 min")
    bid = result(*words)["bids"][0]
    each = [entry["fees"] for entry in bid["standards"]]
    assert all(0 < fees["at_least"] < fees["policy_ci95"][1] for fees in each)
    for key in ["bound", "at_least", "policy"]:
        assert bid["fees"][key] == pytest.approx(sum(fees[key] for fees in each))


def test_a_margin_lowers_the_bound_and_leaves_the_policy(tender):
    words = tender(BOTH_FEES)
    stated = first_standard(*words)["fees"]
    shortened = first_standard(*words, "--set=travel.margin=30%")["fees"]
    assert shortened["bound"] < stated["bound"] and shortened["policy"] == stated["policy"]


def test_a_bound_that_a_road_policy_beats_gives_way_to_a_strict_one(tmp_path):
    words = road_tender(tmp_path, f"{half_hour('70%')}\n{BOTH_FEES}\n", shifts(5), **FAR_POINT)
    fees = first_standard(*words, *SLOW_RETURN)["fees"]
    assert fees["beaten"] and fees["kind"] == "strict" and fees["bound"] < fees["policy"]
    strict = first_standard(*words, *SLOW_RETURN, "--strict")["fees"]
    assert not strict["beaten"] and strict["kind"] == "strict"
    assert fees["bound"] <= strict["bound"] < strict["policy"]


def test_a_bid_that_is_cheap_only_before_damages_is_marked(tender):
    words = tender("fee = 1000", lean=1, full=3) + ["--price=full=1200000"]
    lean, full = result(*words, "--price=lean=1000000")["bids"]
    assert lean["cheap_only_before_damages"] and not full["cheap_only_before_damages"]
    assert lean["expected_total"] == pytest.approx(1e6 + lean["fees"]["policy"])
    assert lean["least_total"] == pytest.approx(1e6 + lean["fees"]["at_least"])
    text = prose(*words, "--price=lean=1000000")
    assert "cheap only until damages are counted. Its price is $200,000 a year below" in text
    assert "1,200,000 EUR" in prose(*words, "--set=contract.currency=EUR")
    lean, full = result(*words)["bids"]
    assert lean["price"] is None and lean["expected_total"] is None
    assert not lean["cheap_only_before_damages"] and full["price"] == 1.2e6


def test_damages_are_fees_plus_fines(tender):
    # A quarter of the calls are late at best, so every month is fined.
    words = tender("fee = 10\nfines = fines.csv", {"fines.csv": "below,amount\n99%,500\n"})
    bid = result(*words, "--price=bid=0")["bids"][0]
    assert bid["damages"]["value"] == pytest.approx(bid["fees"]["policy"] + 12 * 500)
    assert bid["expected_total"] == pytest.approx(bid["damages"]["value"])
    assert bid["least_total"] == bid["fees"]["at_least"]


def test_fleet_gives_the_least_fees_of_its_floor_and_the_damages_of_its_policy(tender):
    found = result("fleet", tender("fee = 250")[1], "--reps=40", "--relief=0")
    entry, if_all_late = found["standards"][0], 0.3 * HOURS_A_YEAR * 250
    assert found["fees_at_floor"]["bound"] == pytest.approx(
        if_all_late * entry["bound_at_floor"]["late"])
    assert found["damages"]["value"] == pytest.approx(if_all_late * entry["policy"]["late"])


@pytest.mark.parametrize("line", ["fee = -5", "fee_per_minute = -1", "fee = $250"])
def test_a_bad_fee_is_refused_with_its_line(tender, line):
    words = tender(line)
    number = words[1].read_text().splitlines().index(line) + 1
    assert_rejected(words, f"scenario.ini, line {number}:", "the charge for each late")


@pytest.mark.parametrize("price, complaint", [
    ("bid", "BID=AMOUNT"), ("bid=", "BID=AMOUNT"), ("bid=-1", "BID=AMOUNT"),
    ("bid=1,200", "plain digits"), ("bid=nan", "BID=AMOUNT"), ("bid=" + "9" * 20, "0 to 1e15"),
    ("other=5", "no bid is named 'other'")])
def test_a_bad_price_is_refused(tender, price, complaint):
    assert_rejected([*tender(""), "--price", price], complaint)


def test_a_standard_on_the_mean_takes_no_fee(tender):
    assert_rejected(tender("[standard.mean]\nmean = 9 min\nfee = 5"), "no late calls")
