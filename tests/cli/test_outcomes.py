"""A bid's outcome as the loser's expert would test it, and the same for the floor of a fleet."""

import os
import random
import re

import pytest

from helpers import prose, result, settings, table, write_files

DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]

# A kilometre takes a minute, and a call keeps its ambulance for about half an hour.
PLAIN = """\
[places]
demand = demand.csv
bases = bases.csv
unit = km
[travel]
model = straight
speed = 60 km/h
detour = 1
[calls]
rate = 2/h
threshold = 5 min
[service]
scene = exponential(mean=30 min)
transport_probability = 0
[run]
horizon = 7 d
replications = 40
"""


def standard(name="all", within="5 min", target="80%", more=""):
    return f"[standard.{name}]\nwithin = {within}\ntarget = {target}\n{more}\n"


def shifts(ambulances):
    rows = [("Mon-Sun", "07:00", "19:00", ambulances), ("Mon-Sun", "19:00", "07:00", ambulances)]
    return table("days,start,end,ambulances", rows)


def staggered(ambulances):
    starts = [(7 + k * 12 // ambulances) % 24 for k in range(2 * ambulances)]
    rows = [("Mon-Sun", f"{hour}:00", f"{(hour + 12) % 24}:00", 1) for hour in starts]
    return table("days,start,end,ambulances", rows)


def tender(folder, sections, roster, demand=((1, 0, "z"),), bases=((0, 0),)):
    """Writes a scenario and one bid, and returns the words that judge it."""
    files = {
        "scenario.ini": PLAIN + sections,
        "demand.csv": table("id,weight,x,y,zone", [(f"P{k}", 1, *p) for k, p in enumerate(demand)]),
        "bases.csv": table("id,x,y", [(f"B{k}", *place) for k, place in enumerate(bases)]),
        "offer.csv": roster,
    }
    return ["bid", write_files(folder, files), folder / "offer.csv"]


def judged(*words):
    return result(*words)["bids"][0]


# No base reaches the only point after turnout, but an ambulance on its slow way back does.
SLOW_RETURN = settings(travel__turnout="3 min", travel__routine_factor=10)
FAR_POINT = {"demand": [(28, 0, "z")]}


def half_hour(target):
    return standard(within="30 min", target=target)


def test_geography_does_not_rule_out_what_a_road_policy_achieves(tmp_path):
    words = [*tender(tmp_path, half_hour("70%"), shifts(5), **FAR_POINT), *SLOW_RETURN]
    bid = judged(*words)
    (entry,) = bid["standards"]
    assert entry["limits"][0] == 1 and entry["beaten"] and entry["best"]["ci95"][1] < 0.3
    assert (bid["outcome"], bid["verdict"]) == ("shown possible", "not ruled out")
    assert not bid["geography_rules_out"] and "Geography" not in prose(*words)


def test_a_beaten_bound_rules_nothing_out_though_the_policy_misses(tmp_path):
    words = tender(tmp_path, half_hour("99%"), shifts(5), **FAR_POINT)
    bid = judged(*words, *SLOW_RETURN)
    assert (bid["outcome"], bid["verdict"]) == ("in doubt", "not ruled out")
    assert bid["standards"][0]["best"]["ci95"][0] > 0.03
    words = tender(tmp_path, half_hour("99%"), shifts(2), **FAR_POINT)
    bid = judged(*words, *SLOW_RETURN)
    assert bid["standards"][0]["beaten"] and bid["outcome"] == "ruled out anywhere"


def test_the_floor_claims_nothing_that_a_road_policy_refutes(tmp_path):
    words = tender(tmp_path, half_hour("70%"), shifts(1), **FAR_POINT)
    found = result("fleet", words[1], *SLOW_RETURN)
    assert 1 < found["floor"] <= found["practical"] <= 5
    words = tender(tmp_path, half_hour("70%"), shifts(found["floor"] - 1), **FAR_POINT)
    assert judged(*words, *SLOW_RETURN)["verdict"] == "ruled out"


def test_a_bid_ruled_out_from_its_posts_is_told_how_many_must_be_elsewhere(tmp_path):
    # Half the calls are out of reach, and one ambulance beside them would reach them all. To be
    # late for a fifth, it must be there for three calls in five.
    words = tender(tmp_path, standard(), shifts(4), demand=[(1, 0, "z"), (12, 0, "z")])
    words += settings(calls__rate="0.2/h", travel__routine_factor=1)
    bid = judged(*words)
    assert bid["outcome"] == "ruled out from its posts" and bid["geography_rules_out"]
    assert bid["standards"][0]["strict"]["late"] < 0.01
    assert bid["away_to_escape"] == pytest.approx(0.6, abs=0.02)


def test_standards_that_each_pass_can_be_ruled_out_together(tmp_path):
    places = {"demand": [(0, 0, "west"), (40, 0, "east")], "bases": [(0, 0), (40, 0)]}
    zones = "".join(standard(zone, more=f"zones = {zone}") for zone in ("west", "east"))
    words = [*tender(tmp_path, zones, shifts(1), **places), "--set=calls.rate=0.1/h"]
    bid = judged(*words)
    assert [entry["verdict"] for entry in bid["standards"]] == ["not ruled out"] * 2
    assert bid["verdict"] == "ruled out" and 0.29 < bid["joint"]["excess"] < 0.36
    assert bid["ambulances_to_add"] == 1
    assert "No plan meets 'west' and 'east' together" in prose(*words)
    assert result("fleet", words[1], "--set=calls.rate=0.1/h")["floor"] == 2


def test_the_joint_test_alone_gives_no_number_away(tmp_path):
    # One ambulance between the zones would reach both, but each base reaches only its own.
    places = {"demand": [(0, 0, "west"), (8, 0, "east")], "bases": [(0, 0), (8, 0)]}
    zones = "".join(standard(zone, more=f"zones = {zone}") for zone in ("west", "east"))
    bid = judged(*tender(tmp_path, zones, shifts(1), **places), "--set=calls.rate=0.1/h")
    assert (bid["outcome"], bid["away_to_escape"]) == ("ruled out from its posts", None)


def test_it_says_under_which_rules_of_dispatch_a_bid_is_ruled_out(tmp_path):
    ranks = "[priority.hot]\nshare = 10%\nrank = 1\n[priority.cold]\nshare = 90%\nrank = 2\n"
    words = tender(tmp_path, ranks + standard(target="85%", more="priorities = hot"), shifts(2))
    bid = judged(*words)
    assert bid["ruled_out_under"] == {"fifo": True, "priority": False, "holding": False}
    held = judged(*words, "--allow-holding")
    assert held["outcome"] == "shown possible" and held["best_policy_reserve"] == 1
    assert held["ruled_out_under"] == bid["ruled_out_under"]


def test_a_grid_that_only_its_hidden_reliefs_could_save_needs_shifts(tmp_path):
    grid = table(",".join(["day", *map(str, range(24))]), [(day, *[2] * 24) for day in DAYS])
    assert judged(*tender(tmp_path, standard(target="78%"), shifts(2)))["verdict"] == "ruled out"
    bid = judged(*tender(tmp_path, standard(target="78%"), grid))
    assert (bid["outcome"], bid["verdict"]) == ("needs shifts", "too close to call")
    words = tender(tmp_path, standard(target="50%"), grid)
    assert "shown possible (with shifts guessed from its grid)" in prose(*words)


def test_the_floor_allows_for_staggered_reliefs(tmp_path):
    def bound(roster):
        return judged(*tender(tmp_path, standard(), roster), *busy)["standards"][0]["bound"]["late"]

    busy = settings(service__scene="constant(value=3 h)", calls__rate="1/h", run__replications=200)
    together, apart = bound(shifts(4)), bound(staggered(4))
    words = tender(tmp_path, standard(target=1 - apart - 0.001), shifts(4))
    assert apart < together and judged(*words, *busy)["verdict"] == "ruled out"
    assert result("fleet", words[1], *busy)["floor"] == 4


def test_at_least_quotes_the_lower_limit_and_noise_names_no_hour(tmp_path):
    words = tender(tmp_path, standard(), "days,start,end,ambulances\nMon-Sun,00:00,24:00,2\n")
    for seed in (1, 2):
        noisy = [*words, "--reps=5", "--seed", seed]
        low = judged(*noisy)["standards"][0]["limits"][0]
        text = prose(*noisy)
        quoted = float(re.search(r"from bases, at least ([\d.]+)% of calls", text)[1])
        assert 100 * low - 0.1 < quoted <= 100 * low
        assert "worst hour" not in text and "It is highest" not in text


def test_an_hour_that_stands_out_is_named(tmp_path):
    rows = [("Mon-Sat", 0, 24, 6), ("Sun", 0, 10, 6), ("Sun", 11, 24, 6)]
    roster = table("days,start,end,ambulances", rows)
    assert "The worst hour is Sun 10:00" in prose(*tender(tmp_path, standard(), roster))


def test_a_tiny_allowance_is_told_in_calls_a_year(tmp_path):
    words = tender(tmp_path, standard(target="100%"), shifts(5))
    low = judged(*words)["standards"][0]["limits"][0]
    assert f"at least {int(low * 2 * 8760)} calls a year are late, and none may be" in prose(*words)


def test_no_late_call_in_a_simulation_does_not_show_that_there_are_none(tmp_path):
    bid = judged(*tender(tmp_path, standard(target="100%"), shifts(30)))
    assert bid["standards"][0]["best"]["late"] == 0 and bid["outcome"] == "in doubt"


def random_tender(folder, chance, targets):
    def place():
        return round(chance.uniform(0, 9), 1), round(chance.uniform(0, 9), 1)

    demand = [(*place(), "ab"[k % 2]) for k in range(chance.randint(2, 6))]
    bases = [place() for _ in range(chance.randint(1, 4))]
    zones = "".join(
        standard(zone, "6 min", target, f"zones = {zone}") for zone, target in zip("ab", targets)
    )
    changes = settings(
        travel__turnout=f"{chance.choice([0, 1, 3])} min",
        travel__routine_factor=chance.choice([1, 2, 6]),
        calls__rate=f"{chance.uniform(0.5, 4):.2f}/h",
    )
    return tender(folder, zones, shifts(chance.randint(2, 5)), demand, bases), changes


POLICIES = "static dmexclp maxcover pmedian nested erlang erlang-plain enroute lookahead".split()
POLICIES += ["adp", "schmid", "closest", "random"]


@pytest.mark.parametrize("seed", range(40 if os.environ.get("SLOW_TESTS") else 2))
def test_no_bid_is_ruled_out_that_a_policy_meets(tmp_path, seed):
    """The targets are set so that the best of all the policies just meets them."""
    (_, scenario, roster), changes = random_tender(tmp_path, random.Random(seed), ["50%"] * 2)
    uppers = []
    for policy in POLICIES:
        words = [f"--set=fleet.shifts={roster}", "--policy", policy, "--reps=12", "--seed=99"]
        found = result("simulate", scenario, *changes, *words)
        uppers.append([entry["policy"]["ci95"][1] for entry in found["standards"]])
    targets = [max(0.001, 0.99 - late) for late in min(uppers, key=sum)]
    words, changes = random_tender(tmp_path, random.Random(seed), targets)
    assert judged(*words, *changes)["verdict"] != "ruled out" or min(targets) == 0.001
