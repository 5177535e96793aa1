"""Other objectives than the share of late calls."""

import itertools
import math
import random
import re

import pytest

import triangle
from helpers import (
    HAMLET, SHARED, TOWN, assert_rejected, prose, result, run, settings, standard_error, table,
    write_files,
)
from test_faults import SHIFTS, WEEK

DELAY, LIMIT = 0.5, 7.5
CURVE = "minutes,penalty\n2,0.1\n7.5,0.4\n7.5,0.7\n20,1\n"


def curve(t):
    return 0.1 + 0.3 * max(0, t - 2) / 5.5 if t <= 7.5 else min(1, 0.7 + 0.3 * (t - 7.5) / 12.5)


# Equations 7 to 11, as the paper writes them.
PENALTIES = {
    "late": lambda t: t > LIMIT,
    "response": lambda t: t,
    "logistic": lambda t: 1 / (1 + math.exp(-2 * (t - LIMIT - 0.5))),
    "logistic:beta=10,unit=5min": lambda t: 1 / (1 + math.exp(-10 * (t / 5 - LIMIT / 5 - 0.5))),
    "lateness": lambda t: max(0, t - LIMIT),
    "mixed": lambda t: math.expm1(t) / (10 * math.expm1(LIMIT)) if t <= LIMIT else t - LIMIT + 1,
    "mixed:gamma=200,unit=150s": lambda t: math.expm1(t / 2.5) / 200 if t <= LIMIT else t / 2.5 - 2,
    "curve.csv": curve,
}


def random_city(hamlet, seed, bases=7, copies=1, count=12):
    """Half-minute times, of which some are just on time. Returns each point's weight and times."""
    chance = random.Random(seed)
    points = [(chance.randint(1, 9), [chance.randint(2, 30) / 2 for _ in range(bases)] * copies)
              for _ in range(count)]
    times = [(f"B{i}", f"P{j}", 60 * minutes)
             for j, (_, row) in enumerate(points) for i, minutes in enumerate(row)]
    scenario = hamlet({
        "scenario.ini": HAMLET["scenario.ini"].replace("60%", "0").replace("s = 2", "s = 4")
        .replace("7:30", "7:30\ndispatch_delay = 30 s").replace("0.3/h", "5/h"),
        "demand.csv": table("id,weight", [(f"P{j}", each[0]) for j, each in enumerate(points)]),
        "bases.csv": table("id", [(f"B{i}",) for i in range(bases * copies)]),
        "times.csv": table("from,to,time", times),
        "curve.csv": CURVE,
    })
    return scenario, points


def mean_penalty(points, sites, penalty):
    total = sum(weight for weight, _ in points)
    return sum(w * penalty(DELAY + min(row[i] for i in sites)) for w, row in points) / total


def least(points, m, penalty):
    choices = itertools.combinations(range(7), m)
    return min(mean_penalty(points, sites, penalty) for sites in choices)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("name", PENALTIES)
def test_v_equals_enumeration(hamlet, tmp_path, name, seed):
    scenario, points = random_city(hamlet, seed)
    tables = result("tables", scenario, f"--penalty={name}", cwd=tmp_path)
    for m in range(1, 5):
        best = least(points, m, PENALTIES[name])
        sites = [int(site[1:]) for site in tables["sites"][m]]
        assert tables["v"][m] == pytest.approx(best, abs=1e-9)
        assert mean_penalty(points, sites, PENALTIES[name]) == pytest.approx(best, abs=1e-9)


def test_v_is_proven_with_a_hundred_sites_and_points(hamlet, tmp_path):
    scenario, points = random_city(hamlet, 2, bases=100, count=100)
    tables = result("tables", scenario, "--penalty=response", "--set=bound.step=5min", cwd=tmp_path)
    response = PENALTIES["response"]
    pairs = itertools.combinations(range(100), 2)
    best = min(mean_penalty(points, two, response) for two in pairs)
    assert tables["v"][2] == pytest.approx(best)
    for m in range(1, 5):
        sites = [int(site[1:]) for site in tables["sites"][m]]
        assert tables["v"][m] == pytest.approx(mean_penalty(points, sites, response), abs=1e-9)


@pytest.mark.parametrize("name", ["response", "mixed", "curve.csv"])
def test_with_many_bases_v_is_a_bound_with_its_gap(hamlet, tmp_path, name):
    scenario, points = random_city(hamlet, 1, copies=44)
    tables = result("tables", scenario, f"--penalty={name}", "--set=bound.step=5min", cwd=tmp_path)
    for m in range(1, 5):
        best = least(points, m, PENALTIES[name])
        assert best - tables["gap"] - 1e-9 <= tables["v"][m] <= best + 1e-9
    assert tables["v"][1] == pytest.approx(least(points, 1, PENALTIES[name])) and tables["v"][2] > 0


@pytest.mark.parametrize("name", PENALTIES)
def test_no_instant_policy_beats_its_bound(hamlet, tmp_path, name):
    policies = [f"--policy={each}" for each in ("pmedian", "lookahead", "enroute", "random")]
    flags = [f"--penalty={name}", "--moves=instant", "--reps=20"]
    found = result("gap", random_city(hamlet, 5)[0], *policies, *flags, cwd=tmp_path)
    assert all(each["gap"]["ci95"][1] > 0 for each in found["policies"])
    assert ("late" if name == "late" else "value") in found["bound"]


@pytest.mark.parametrize("name", ["response", "logistic", "mixed"])
def test_the_bound_holds_with_shifts_periods_and_priorities(tmp_path, name):
    files = {**triangle.FILES, "shifts.csv": SHIFTS.format(3) + "Mon-Fri,09:00,17:00,2\n"}
    files["scenario.ini"] += WEEK + "priorities = red\n"
    policies = [f"--policy={each}" for each in ("pmedian", "lookahead", "static")]
    found = result("gap", write_files(tmp_path, files), *policies, f"--penalty={name}", "--reps=40",
                   "--moves=instant", "--set=fleet.shifts=shifts.csv", cwd=tmp_path)
    assert all(each["gap"]["ci95"][1] > 0 for each in found["policies"])
    assert found["bound"]["value"] > 0.7 * found["policy"]["value"]


def test_the_mean_response_is_of_the_calls_that_are_scored(tmp_path):
    files = {**triangle.FILES}
    files["scenario.ini"] += WEEK + "priorities = red\n"
    found = result("simulate", write_files(tmp_path, files), "--penalty=response", "--reps=10",
                   "--set=priority.green.travel_factor=3")
    assert found["policy"]["mean_response"] == pytest.approx(found["policy"]["value"])


def test_gap_promises_no_limit_on_gains_from_the_road():
    words = ["gap", TOWN, "--penalty=response", "--policy=random", "--reps=20"]
    assert "could gain at most" not in prose(*words)
    assert "could gain at most" in prose(*words, "--moves=instant")


def test_the_help_names_the_penalties_that_are_read():
    names = re.findall(r"^([a-z]+)  ", run("help", "penalties").stdout, re.M)
    expected = run("check", TOWN, "--set=calls.penalty=other", status=2).stderr
    assert set(names) == set(re.search("expected (.*), or a CSV", expected)[1].split(", "))
    for name in names:
        run("check", TOWN, f"--set=calls.penalty={name}")


def test_with_one_base_and_one_ambulance_the_bound_is_pollaczek_and_khinchines(hamlet):
    files = {"demand.csv": "id,weight\nMill,1\n", "bases.csv": "id\nWest\n"}
    changes = settings(fleet__ambulances=1, service__transport_probability=0, calls__rate="1.5/h",
                       bound__step="0.02min")
    found = result("gap", hamlet(files), *changes, "--penalty=response", "--policy=static")
    rate, drive, scene = 1.5 / 60, 7.5, 15
    wait = rate * (scene**2 + (drive + scene) ** 2) / (2 * (1 - rate * (drive + scene)))
    for estimate in (found["bound"], found["policy"]):
        assert estimate["value"] == pytest.approx(drive + wait, abs=4 * standard_error(estimate))
    assert found["policy"]["value"] == pytest.approx(found["policy"]["mean_response"])


def test_each_standard_has_its_own_threshold(hamlet):
    standards = settings(standard__a__within="5min", standard__a__target=0.9,
                         standard__b__within="20min", standard__b__target=0.9)
    tables = result("tables", hamlet(), *standards, "--penalty=lateness")
    first, second = [each["v"][2] for each in tables["periods"][0]["standards"]]
    assert (first, second) == pytest.approx((0.45 * 2.5 + 0.05 * (70 / 3 - 5), 0.05 * 10 / 3))


@pytest.mark.parametrize("words", ["bound", "tables", "gap", "simulate", "sweep --fleet=7,8"])
def test_text_and_csv_are_in_the_penaltys_terms(words):
    command = [*words.split(), TOWN, "--penalty=response", "--reps=20"]
    text = prose(*command)
    assert "mean response" in text.lower() and "calls late" not in text
    assert "late" not in run(*command, "--format=csv").stdout.splitlines()[0]


def test_a_plot_is_in_minutes(tmp_path):
    run("sweep", TOWN, "--rates=1,3", "--penalty=response", "--reps=20", "--plot", tmp_path / "p")
    assert not re.search(r"\d%</text>", (tmp_path / "p").read_text())


@pytest.mark.parametrize(
    "words, expected",
    [
        ("bound --penalty=mixed:gamma=200", "e^T - 1 = 1807.06"),
        ("bound --penalty=logistic:beta=-1", "fall"),
        ("bound --penalty=response:beta=1", "no parameters"),
        ("bound --penalty=speed", "lateness"),
        ("bound --penalty=survival.csv", "survival.csv, line 3"),
        ("gap --penalty=response --late=10%", "another penalty"),
        ("variants --set=calls.penalty=response --away=1", "other penalties"),
        ("fleet --set=calls.penalty=response", "late calls"),
    ],
)
def test_refusals(hamlet, tmp_path, words, expected):
    scenario = hamlet({"survival.csv": "minutes,survival\n0,0.4\n5,0.2\n"})
    command = words.replace("survival", f"{tmp_path}/survival").split()
    assert_rejected([*command, scenario], expected)


def with_curve(hamlet, header, rows):
    return [hamlet({"curve.csv": table(header, rows)}), "--set=calls.penalty=curve.csv"]


@pytest.mark.parametrize(
    "header, rows",
    [
        ("Times,penalty", [(8, 0), (12, 1)]),
        ("Time (s),cost", [(480, 0), (720, 1)]),
        ("minutes,value,penalty", [(8, 5, 0), (12, 6, 1)]),
    ],
)
def test_a_curve_is_shown_as_it_was_read(hamlet, tmp_path, monkeypatch, header, rows):
    monkeypatch.chdir(tmp_path)
    assert "from 0 at 8 min to 1 at 12 min" in prose("check", *with_curve(hamlet, header, rows))


@pytest.mark.parametrize(
    "header, expected",
    [
        ("min,max,penalty", "bands"),
        ("minutes,seconds,penalty", "could hold the time"),
        ("minutes,cost,value", "could hold the penalty"),
    ],
)
def test_a_curve_in_doubt_is_refused(hamlet, tmp_path, monkeypatch, header, expected):
    monkeypatch.chdir(tmp_path)
    assert_rejected(["check", *with_curve(hamlet, header, [(0, 9, 9), (9, 15, 15)])], expected)


@pytest.mark.parametrize(
    "header, rows, expected",
    [
        ("seconds,penalty", [(8, 0), (12, 1)], "ends after 12 s"),
        ("minutes,penalty", [(9, 100), (15, 500)], "quicker calls also get"),
    ],
)
def test_a_slip_in_a_curve_is_warned_of(hamlet, tmp_path, monkeypatch, header, rows, expected):
    monkeypatch.chdir(tmp_path)
    assert expected in run("check", *with_curve(hamlet, header, rows)).stderr


def test_a_curve_of_small_values_keeps_its_digits(hamlet, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert "of 0.000700" in prose("bound", *with_curve(hamlet, "minutes,penalty", [(0, 0.0007)]))


def test_a_far_end_of_a_curve_takes_no_digits_away(hamlet, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rows = [(0, 0.7), (100000, 0.7), (200000, 1e6)]
    assert "of 0.700" in prose("bound", *with_curve(hamlet, "minutes,penalty", rows))


@pytest.mark.skipif(not SHARED.exists(), reason="../shared is absent")
@pytest.mark.parametrize("city", ["edmonton", "auckland", "utrecht"])
def test_v_is_proven_on_the_real_cities(city):
    tables = result("tables", SHARED / "cities" / city / "scenario.ini", "--penalty=response")
    assert tables["warnings"] == [] and tables["v"][1] > tables["v"][8] > 0
