"""The policies, their files and their gap, as seen in traces and results."""

import collections
import csv
import itertools
import math
import random
import statistics

import pytest

import triangle
from helpers import HAMLET, TOWN, assert_rejected, prose, result, run, settings, table

NAMED = ["--policy=static", "--policy=dmexclp", "--policy=maxcover"]


class Plain:
    """A random city where ambulances drive straight, at a kilometre a minute."""

    def __init__(self, seed, capacities=("",) * 5):
        chance = random.Random(seed)
        self.bases = {f"B{k}": (chance.uniform(0, 20), chance.uniform(0, 20)) for k in range(5)}
        self.points = {f"P{k}": (chance.uniform(0, 20), chance.uniform(0, 20)) for k in range(30)}
        self.weight = {point: chance.random() for point in self.points}
        self.capacity = {b: math.inf if c == "" else c for b, c in zip(self.bases, capacities)}
        travel = "model = straight\nspeed = 60 km/h"
        self.files = {
            "scenario.ini": HAMLET["scenario.ini"]
            .replace("model = matrix\ntimes = times.csv\nunit = s", travel)
            .replace("[places]", "[places]\nunit = km")
            .replace("0.3/h", "3/h")
            .replace("ambulances = 2", "ambulances = 6"),
            "demand.csv": table(
                "id,x,y,weight", [(p, *at, self.weight[p]) for p, at in self.points.items()]
            ),
            "bases.csv": table(
                "id,x,y,capacity", [(b, *self.bases[b], c) for b, c in zip(self.bases, capacities)]
            ),
            "hospitals.csv": "id,x,y\nH,10,10\n",
        }

    def expected_cover(self, bases, q):
        def depth(point):
            return sum(math.dist(self.bases[base], self.points[point]) <= 7.5 for base in bases)

        return sum(weight * (1 - q ** depth(point)) for point, weight in self.weight.items())

    def fits(self, bases):
        return all(bases.count(base) <= most for base, most in self.capacity.items())


def trace(scenario, *flags):
    path = scenario.parent / "trace.csv"
    found = result("simulate", scenario, *flags, "--reps=1", "--trace", path)
    return found, list(csv.DictReader(path.read_text().splitlines()))


def decisions(events):
    """After each instant with a move: the destinations before it, and those after it."""
    destination = {}
    for time, group in itertools.groupby(events, key=lambda event: event["time"]):
        before, group = dict(destination), list(group)
        for event in group:
            if event["event"] == "dispatch":
                destination.pop(event["ambulance"], None)
            elif event["event"] == "move" or time == "0":
                destination[event["ambulance"]] = event["place"]
        kinds = {event["event"] for event in group}
        if "move" in kinds and not {"free", "dispatch"} <= kinds:
            yield before, dict(destination)


@pytest.mark.parametrize("moves", ["instant", "road"])
def test_dmexclp_adds_the_most_expected_coverage_that_capacity_allows(hamlet, moves):
    city = Plain(1, (1, 0, 2, "", 1))
    _, events = trace(hamlet(city.files), "--policy=dmexclp:q=0.35", "--moves", moves)
    checked = 0
    for before, after in decisions(events):
        options = [[*before.values(), base] for base in city.bases]
        best = max(city.expected_cover(option, 0.35) for option in options if city.fits(option))
        assert city.fits(list(after.values()))
        assert city.expected_cover(after.values(), 0.35) == pytest.approx(best, abs=1e-12)
        checked += 1
    assert checked > 500


def test_maxcover_keeps_the_best_coverage_with_the_shortest_longest_drive(hamlet):
    city = Plain(2, (2, 0, 2, 1, 1))
    _, events = trace(hamlet(city.files), "--policy=maxcover", "--moves=instant")
    checked = 0
    for before, after in decisions(events):
        posts = list(after.values())
        options = itertools.combinations(["B0", "B2", "B3", "B4"], min(len(posts), 4))
        assert city.fits(posts)
        assert city.expected_cover(posts, 0) == max(city.expected_cover(o, 0) for o in options)
        if set(after) < set(before):
            starts = [city.bases[before[ambulance]] for ambulance in after]
            longest = [
                max(math.dist(start, city.bases[post]) for start, post in zip(starts, order))
                for order in itertools.permutations(posts)
            ]
            assert longest[0] == pytest.approx(min(longest), abs=1e-6)
            checked += 1
    assert checked > 100


@pytest.mark.parametrize("seed", range(6))
def test_without_homes_static_maximises_expected_coverage(hamlet, tmp_path, seed):
    city = Plain(seed, (2, "", 1, "", ""))
    scenario = hamlet(city.files)
    run("simulate", scenario, "--policy=static", "--reps=2", "--write-policy", tmp_path / "homes")
    homes = [row["base"] for row in csv.DictReader((tmp_path / "homes").read_text().splitlines())]
    q = result("check", scenario)["utilisation"]
    options = filter(city.fits, itertools.combinations_with_replacement(city.bases, 6))
    assert city.fits(homes)
    assert city.expected_cover(homes, q) == pytest.approx(
        max(city.expected_cover(option, q) for option in options)
    )


def test_the_figures_are_those_of_the_trace(hamlet):
    found, events = trace(hamlet(Plain(3).files), "--policy=maxcover")
    policy, kinds = found["policy"], collections.defaultdict(list)
    for event in events:
        kinds[event["event"]].append(event)
    times = [float(event["time"]) for event in events]
    responses = sorted(float(event["response"]) for event in kinds["on_scene"])
    calls = len(responses)
    assert times == sorted(times) and calls == found["calls"] == len(kinds["free"])
    assert policy["late"] == sum(event["late"] == "1" for event in kinds["on_scene"]) / calls
    assert policy["mean_response"] == pytest.approx(statistics.mean(responses))
    ninetieth = responses[math.ceil(0.9 * calls) - 1]
    assert policy["response_percentiles"]["90"] == pytest.approx(ninetieth, rel=1e-3)
    assert policy["from_base"] == sum(bool(event["place"]) for event in kinds["dispatch"]) / calls
    assert policy["moves_per_call"] == len(kinds["move"]) / calls
    busy = sum(min(float(event["time"]), 20160) for event in kinds["free"])
    busy -= sum(min(float(event["time"]), 20160) for event in kinds["dispatch"])
    assert policy["utilisation"] == pytest.approx(busy / (6 * 20160))
    since, driving = {}, 0
    for event in events:
        driving += float(event["time"]) - since.pop(event["ambulance"], float(event["time"]))
        if event["event"] in ("move", "dispatch", "transport"):
            since[event["ambulance"]] = float(event["time"])
    assert policy["driving_per_call"] == pytest.approx(driving / calls)


def test_every_policy_meets_the_same_calls(hamlet):
    def calls(*flags):
        events = trace(hamlet(Plain(4).files), *flags)[1]
        arrivals = [(event["time"], event["place"]) for event in events if event["event"] == "call"]
        return arrivals, {event["call"] for event in events if event["event"] == "transport"}

    assert calls("--policy=static", "--moves=instant") == calls("--policy=maxcover")


@pytest.mark.parametrize("seed", range(3))
def test_no_policy_beats_its_bound(hamlet, seed):
    for flags in (["--moves=instant"], ["--moves=road", "--strict"]):
        found = result("gap", hamlet(Plain(seed).files), *NAMED, *flags, "--reps=100")
        assert min(entry["gap"]["ci95"][1] for entry in found["policies"]) > 0


def test_the_gap_is_paired_and_says_what_it_proves():
    found = result("gap", TOWN, *NAMED, "--reps=100")
    assert found["moves"] == "road" and found["gap"] == found["policies"][0]["gap"]
    assert found["gap"]["late"] == pytest.approx(found["policy"]["late"] - found["bound"]["late"])
    widths = {key: found[key]["ci95"][1] - found[key]["ci95"][0] for key in ("gap", "policy")}
    assert widths["gap"] < widths["policy"]
    assert "practical bound" in prose("gap", TOWN, "--reps=20")
    instant = ["gap", TOWN, "--reps=100", "--moves=instant"]
    most = math.ceil(result(*instant)["gap"]["ci95"][1] * 1000) / 10
    assert f"any better policy could gain at most {most} percentage points" in prose(*instant)


def test_a_figure_from_elsewhere_is_held_against_the_bound():
    found = result("gap", TOWN, "--late", "24.8%", "--reps=20")
    assert found["gap"]["late"] == pytest.approx(0.248 - found["bound"]["late"])
    assert found["gap"]["ci95"][1] == pytest.approx(0.248 - found["bound"]["ci95"][0])
    assert "below the bound" in prose("gap", TOWN, "--late", "0.01", "--reps=20")
    assert_rejected(["gap", TOWN, "--late", "24.8"], "24.8%")


def test_a_practical_policy_closes_a_part_of_a_measured_gap():
    plain = result("gap", TOWN, "--reps=20")
    policy, bound = plain["policy"]["late"], plain["bound"]["late"]
    measured = [0.3, (policy + bound) / 2, bound / 2]
    words = ["gap", TOWN, "--reps=20", *(f"--late={share}" for share in measured)]
    found = result(*words)
    closes = (0.3 - policy) / (0.3 - bound)
    assert found["practical"]["closes"] == [pytest.approx(closes), 0, None]
    assert [entry["name"] for entry in found["policies"]] == ["measured"] * 3
    assert found["policy"]["late"] == 0.3
    assert f"would close {closes:.0%} of the gap" in prose(*words)


@pytest.mark.parametrize("words", [["simulate"], ["gap", "--moves=instant"]])
def test_the_thread_count_changes_no_byte(words):
    words = [*words, TOWN, *NAMED, "--reps=30", "--format=json"]
    assert len({run(*words, "--threads", n).stdout for n in (1, 2, 7)}) == 1


def outcome(scenario, policy):
    return result("simulate", scenario, "--policy", policy, "--reps=10")["policy"]


@pytest.mark.parametrize(
    "twin, content",
    [
        ("static", "ambulance,base\n3,B\n1,A\n2,A\n"),
        ("static", "Unit,Station\nMedic 7,ash lane\nMedic 9,Ash Lane\nMedic 12,Bridge\n"),
        ("static", "id,ambulance,base\nB,1,A\nB,2,A\nA,3,B\n"),
        ("static", "base,ambulances\nA,2\nB,1\n"),
        ("list.csv", "base\nA\nB\nA\nB\n"),
        ("table.csv", "free,A,B\n0,,\n1,x,\n2,1,1\n3,2,1\n"),
        ("table.csv", 'Free,Bases,Note\n3,"A, A, B",busy\n1,A,\n2,A B,\n'),
        ("table.csv", "free,first,second,third\n1,A,,\n2,A,B,\n3,A,A,B\n"),
    ],
)
def test_a_plan_reads_the_same_in_any_layout(hamlet, tmp_path, twin, content):
    plans = {
        "list.csv": "priority,base\n2,B\n1,A\n3,A\n",
        "table.csv": "free,base\n1,A\n2,A\n2,B\n3,A\n3,A\n3,B\n",
    }
    scenario = hamlet({**triangle.FILES, **plans, "plan.csv": content})
    twin = tmp_path / twin if twin in plans else twin
    assert outcome(scenario, tmp_path / "plan.csv") == outcome(scenario, twin)


def test_numbered_bases_are_never_mistaken_for_positions(hamlet, tmp_path):
    files = Plain(0).files
    files["bases.csv"] = files["bases.csv"].replace("B", "")
    files.update({"doubtful": "free,1,2\n1,1,\n2,1,1\n", "counts": "free,1,2\n1,1,0\n2,1,1\n"})
    words = ["simulate", hamlet(files), "--set=fleet.ambulances=2", "--reps=2", "--policy"]
    assert_rejected([*words, tmp_path / "doubtful"], "bases or positions")
    run(*words, tmp_path / "counts", "--write-policy", tmp_path / "read")
    assert (tmp_path / "read").read_text().split()[1:] == ["1,1,1,1", "2,1,1,1", "2,2,2,1"]


def test_a_priority_list_fills_its_first_empty_post(hamlet, tmp_path):
    scenario = hamlet({**triangle.FILES, "plan.csv": "base\nB\nA\nB\n"})
    expected = {(): "B", ("A",): "B", ("B",): "A", ("A", "B"): "B", ("B", "B"): "A"}
    steps = list(decisions(trace(scenario, "--policy", tmp_path / "plan.csv")[1]))
    assert len(steps) > 500
    for before, after in steps:
        (freed,) = set(after) - set(before)
        assert after == {**before, freed: expected[tuple(sorted(before.values()))]}


@pytest.mark.parametrize("name", ["static", "maxcover"])
def test_a_written_policy_reads_back_as_itself(tmp_path, name):
    plan = tmp_path / "plan.csv"
    run("simulate", TOWN, "--policy", name, "--reps=2", "--write-policy", plan)
    assert plan.read_text().splitlines()[0].endswith("format_version")
    assert outcome(TOWN, plan) == outcome(TOWN, name)
    assert result("simulate", TOWN, "--policy", plan, "--reps=2")["inputs"][-1]["path"] == str(plan)


@pytest.mark.parametrize(
    "content, expected",
    [
        ("ambulance,base\n1,A\n2,Z\n3,B\n", ["line 3", "'Z'"]),
        ("ambulance,base\n1,B\n2,A\n3,B\n", ["line 4", "capacity of 1"]),
        ("ambulance,base\n1,A\n3,B\n", ["line 3", "ambulance 2"]),
        ("ambulance,base\n1,A\n2,B\n", ["line 3", "fleet of 3"]),
        ("base,ambulances\nA,3\nB,1\n", ["line 3", "fleet of 3"]),
        ("priority,base\n1,A\n1,B\n", ["line 3", "expected 1"]),
        ("free,bases\n1,A\n3,A A B\n", ["line 3", "free = 2"]),
        ("free,bases\n1,A\n2,A B\n", ["line 3", "fleet of 3"]),
        ("free,bases\n1,A\n2,A\n3,A A B\n", ["line 3", "expected 2"]),
        ("free,A,B\n1,1,0\n2,0,2\n3,2,1\n", ["line 3", "capacity of 1"]),
        ("free,A,Z\n1,1,0\n2,1,1\n3,2,1\n", ["line 3", "'Z'"]),
        ("priority,base,format_version\n1,A,2\n", ["line 2", "later coverbound"]),
        ("priority,base,ambulances\n1,A,2\n2,B,1\n", ["line 1", "just one of"]),
        ("ambulance,base\nM1,A\nM2,A\nM1,B\n", ["line 4", "each ambulance once"]),
        ("this,that\n1,A\n", ["line 1", "compliance table"]),
    ],
)
def test_a_bad_plan_names_its_line(hamlet, tmp_path, content, expected):
    bases = {"bases.csv": "id,capacity\nA,\nB,1\n"}
    scenario = hamlet({**triangle.FILES, **bases, "plan.csv": content})
    words = ["simulate", scenario, "--policy", tmp_path / "plan.csv"]
    assert_rejected(words, "plan.csv", *expected)


@pytest.mark.parametrize(
    "bases, flag, expected",
    [
        ("id\nWest\n", "--policy=best", "maxcover"),
        ("id\nWest\n", "--policy=dmexclp:q=2", "busy fraction"),
        ("id\nWest\n", "--policy=static:q=0.2", "no parameter"),
        ("id\nWest\n", "--moves=fly", "'fly'"),
        ("id\nWest\n", "--moves=road", "not square"),
        ("id,capacity\nWest,1\n", "--policy=dmexclp", "add up to 1"),
        ("id,capacity,ambulances\nWest,1,2\nEast,1,0\n", "--policy=static", "line 2"),
    ],
)
def test_what_cannot_be_simulated_is_refused(hamlet, bases, flag, expected):
    assert_rejected(["simulate", hamlet({"bases.csv": bases}), flag], expected)


def test_bounds_leave_out_a_closed_base_and_a_thin_matrix_has_instant_moves(hamlet):
    bound = result("bound", hamlet({"bases.csv": "id\nEast\n"}))["bound"]
    found = result("gap", hamlet({"bases.csv": "id,capacity\nWest,0\nEast,2\n"}), *NAMED)
    assert found["bound"] == bound and found["moves"] == "instant"
    assert found["policy"]["driving_per_call"] is None
    assert len({entry["policy"]["late"] for entry in found["policies"]}) == 1


def test_homes_that_do_not_add_up_are_pointed_out(hamlet):
    words = ["simulate", hamlet(triangle.FILES), "--policy=static", *settings(fleet__ambulances=4)]
    assert "adds up to 3" in result(*words)["warnings"][0]


def test_turning_does_not_depend_on_how_a_periods_matrix_lists_its_places(hamlet):
    def late(order):
        rows = [(start, *(2 * triangle.drive(start, end) for end in order)) for start in order]
        scenario = hamlet({**triangle.FILES, "slow.csv": table(",".join(["id", *order]), rows)})
        period = ["--set=period.day.hours=06:00-20:00",
                  f"--set=period.day.times={scenario.parent}/slow.csv"]
        return result("simulate", scenario, "--policy=maxcover", "--reps=10", *period)["policy"]

    assert late(triangle.PLACES) == late(triangle.PLACES[::-1])
