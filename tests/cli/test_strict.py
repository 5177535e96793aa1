"""The strict bounds, against policies that wait on the road and posts between nodes."""

from math import exp

import pytest

import triangle
from helpers import assert_rejected, prose, result, settings, standard_error

# Two villages at the ends of a road of 10 min. Only its middle is within 6 min of both.
VALLEY = {
    "scenario.ini": """\
[places]
demand = demand.csv
bases = bases.csv
unit = km
[travel]
model = roads
nodes = nodes.csv
arcs = arcs.csv
[calls]
rate = 0.2/h
threshold = 6 min
[service]
scene = exponential(mean=15 min)
transport_probability = 0
[fleet]
ambulances = 1
[run]
replications = 100
""",
    "demand.csv": "id,x,y,weight\nHead,0,0,3\nFoot,10,0,2\n",
    "bases.csv": "id,x,y\nHead,0,0\nFoot,10,0\n",
    "nodes.csv": "id,x,y\n1,0,0\n2,10,0\n",
    "arcs.csv": "from,to,minutes\n1,2,10\n2,1,10\n",
}
MIDDLE = {"nodes.csv": "id,x,y\n1,0,0\n2,10,0\n3,5,0\n4,5,1\n"}
TWO_WAY = {**MIDDLE, "arcs.csv": "from,to,minutes\n1,3,5\n3,1,5\n2,3,5\n3,2,5\n"}
ONE_WAY = {**MIDDLE, "arcs.csv": "from,to,minutes\n1,3,5\n3,2,5\n2,4,5\n4,1,5\n"}

RANKS = """
[priority.urgent]
share = 40%
rank = 1
[priority.routine]
share = 60%
rank = 2
[standard.urgent]
priorities = urgent
within = 6 min
target = 90%
[standard.all]
within = 7 min
target = 90%
"""

SHIFTS = "days,start,end,ambulances\nMon-Sun,07:00,19:00,2\nMon-Sun,19:00,07:00,1\n"
RANDOM = settings(
    calls__dispatch_delay="lognormal(mean=1 min, sd=1 min)",
    calls__cancelled="25%",
    service__cancelled_after="exponential(mean=3 min)",
    travel__turnout="gamma(mean=45 s, sd=30 s)",
    travel__variation="40%",
)


def variant(name, *words):
    return result("variants", *words, "--only", name)["variants"][name]


def assert_not_beaten(bound, policy):
    assert policy["late"] >= bound["late"] - 3 * (standard_error(bound) + standard_error(policy))


def test_anywhere_allows_for_a_post_between_the_nodes_of_a_long_road(hamlet):
    bound = variant("anywhere", hamlet(VALLEY))
    with_post = hamlet({**VALLEY, **TWO_WAY, "bases.csv": "id,x,y\nMiddle,5,0\n"})
    policy = result("simulate", with_post, "--policy=static")["policy"]
    assert policy["late"] < 0.15
    assert_not_beaten(bound, policy)


def test_on_one_way_roads_no_place_reaches_both_villages(hamlet):
    assert variant("anywhere", hamlet({**VALLEY, **ONE_WAY}))["late"] >= 0.4


def test_a_stretch_is_credited_with_only_a_few_seconds(hamlet):
    assert variant("anywhere", hamlet(VALLEY), "--set=calls.threshold=4:55")["late"] >= 0.4


def test_with_few_calls_away_is_the_share_of_time_in_the_middle(hamlet):
    quiet = settings(calls__rate="0.002/h", run__horizon="1 year")
    for away in (0, 0.25, 1):
        bound = variant("away", hamlet(VALLEY), *quiet, "--away", away)
        assert bound["late"] == pytest.approx(0.4 * (1 - away), abs=0.005)
        assert (bound["kind"], bound["away"]) == ("strict", away)


def test_a_policy_that_parks_off_base_beats_bases_but_not_away(hamlet):
    """Two valleys. One ambulance waits in the middle of the first, as if that were a base."""
    files = {
        **VALLEY,
        "demand.csv": "id,x,y,weight\nA,0,0,3\nB,10,0,2\nC,20,0,3\nD,30,0,2\n",
        "bases.csv": "id,x,y\nA,0,0\nC,20,0\n",
        "nodes.csv": "id,x,y\n1,0,0\n2,10,0\n3,5,0\n4,20,0\n5,30,0\n",
        "arcs.csv": TWO_WAY["arcs.csv"] + "2,4,10\n4,2,10\n4,5,10\n5,4,10\n",
    }
    quiet = settings(fleet__ambulances=2, calls__rate="0.02/h", run__horizon="1 year")
    parked = hamlet({**files, "bases.csv": "id,x,y\nMiddle,5,0\nC,20,0\n"})
    policy = result("simulate", parked, *quiet, "--policy=static")["policy"]
    words = [hamlet(files), *quiet, "--only=bases", "--away", 1 + policy["away"]]
    bounds = result("variants", *words)["variants"]
    assert policy["late"] < bounds["bases"]["late"] - 0.1
    assert bounds["away"]["late"] > policy["late"] - 0.03
    assert_not_beaten(bounds["away"], policy)


@pytest.mark.parametrize("rule", ["fifo", "priority", "holding"])
def test_no_policy_beats_away_at_its_own_mean_for_any_standard(hamlet, rule):
    scenario = hamlet({**VALLEY, **TWO_WAY, "scenario.ini": VALLEY["scenario.ini"] + RANKS})
    busy = settings(calls__dispatch=rule, calls__rate="1/h", run__replications=30)
    for policy in ("static", "enroute"):
        standards = result("gap", scenario, *busy, "--strict", "--policy", policy)["standards"]
        for standard in standards:
            assert standard["away_bound"]["away"] == standard["policy"]["away"]
            assert_not_beaten(standard["away_bound"], standard["policy"])
        if policy == "static":
            assert standards[0]["away_bound"]["late"] > standards[0]["bound"]["late"] + 0.05


def test_a_matrix_is_said_to_hold_for_its_own_places_only(hamlet):
    scenario = hamlet(triangle.FILES)
    for words in (["gap", "--strict"], ["variants"], ["sweep", "--rates=1", "--away=1"]):
        assert "holds for the matrix's places only" in prose(*words, scenario, "--reps=5")


def test_a_sweep_has_the_away_bound_of_variants(hamlet):
    words = [hamlet(VALLEY), "--away=0.5"]
    row = result("sweep", *words, "--fleet=1")["rows"][0]
    assert row["variants"]["away"] == variant("away", *words)
    assert_rejected(["variants", hamlet(VALLEY), "--away=-1"], "-1")
    assert_rejected(["variants", hamlet(VALLEY), "--away=few"], "'few'")


@pytest.mark.parametrize("travel", ["roads", "matrix"])
def test_no_road_policy_beats_a_strict_bound_under_random_times(hamlet, travel):
    files = {**VALLEY, **TWO_WAY} if travel == "roads" else triangle.FILES
    words = [hamlet(files), *RANDOM, "--set=calls.rate=1/h", "--reps=30"]
    for policy in ("static", "enroute"):
        found = result("gap", *words, "--strict", "--policy", policy)
        assert found["bound"]["late"] > 0.05
        assert_not_beaten(found["bound"], found["policy"])
        assert_not_beaten(found["away_bound"], found["policy"])


def test_under_random_times_the_strict_bounds_are_those_of_the_best_posts(hamlet):
    """With a delay of mean 2 min and no variation, a drive of t is late with chance e^((t-6)/2)."""
    quiet = settings(calls__rate="0.002/h", run__horizon="1 year", travel__turnout="30 s",
                     calls__dispatch_delay="exponential(mean=2 min)")
    bounds = result("variants", hamlet(VALLEY), *quiet, "--only=anywhere", "--away=0")["variants"]
    assert bounds["anywhere"]["late"] == pytest.approx(0.4 + 0.6 * exp(-3), abs=0.003)
    assert bounds["away"]["late"] == pytest.approx(0.4 + 0.6 * exp(-2.75), abs=0.003)


def test_anywhere_bounds_the_mean_response(hamlet):
    """The best place is the larger village, whose calls then take no time."""
    quiet = settings(calls__rate="0.002/h", run__horizon="1 year", calls__penalty="response")
    assert variant("anywhere", hamlet(VALLEY), *quiet)["value"] == pytest.approx(4, abs=0.05)


def test_away_holds_with_periods_and_shifts(hamlet, tmp_path):
    files = {**VALLEY, **TWO_WAY, "shifts.csv": SHIFTS}
    files["scenario.ini"] += "[period.night]\nhours = 22:00-06:00\ntravel_factor = 0.5\n"
    words = [hamlet(files), *settings(fleet__shifts=tmp_path / "shifts.csv", calls__rate="1/h")]
    for policy in ("static", "enroute"):
        found = result("gap", *words, "--reps=30", "--strict", "--policy", policy)
        assert_not_beaten(found["away_bound"], found["policy"])
    # At night a base reaches both villages. From 06:00 to 07:00 and 19:00 to 22:00, one is on duty.
    quiet = settings(calls__rate="0.01/h", run__horizon="1 year")
    bound = variant("away", *words, *quiet, "--away=0")
    assert bound["late"] == pytest.approx(0.4 * 4 / 24, abs=0.01)


def test_the_heuristics_follow_random_times_and_cancelling(hamlet):
    """With one ambulance and few calls, each scores the chance of being late from the best base."""
    quiet = settings(calls__rate="0.002/h", run__horizon="1 year", calls__cancelled="50%",
                     service__cancelled_after="constant(value=1 min)",
                     calls__dispatch_delay="exponential(mean=2 min)")
    found = result("variants", hamlet(VALLEY), *quiet)["variants"]
    for name in ("stylized", "base_count", "decomposition"):
        assert found[name]["late"] == pytest.approx(0.4 + 0.6 * exp(-3), abs=0.003)
    busy = [hamlet({**VALLEY, **TWO_WAY}), *quiet, "--only=bases,stylized", "--reps=20"]
    busy += settings(calls__rate="3/h", run__horizon="14 d", fleet__ambulances=2)
    found = result("variants", *busy)["variants"]
    assert found["stylized"]["late"] == pytest.approx(found["bases"]["late"], abs=0.03)


def test_the_mathprog_files_are_refused_for_random_times(hamlet, tmp_path):
    words = ["tables", hamlet(VALLEY), "--write-model", tmp_path / "cell", "--cell=1,40"]
    assert_rejected([*words, "--set=travel.variation=20%"], "no variation")
