"""Standards that are timed from notification or from assignment."""

import csv
import datetime
import os
import random

import pytest

from helpers import SHARED, assert_rejected, prose, result, settings, standard_error, table
from helpers import write_files

SLOW = pytest.mark.skipif(not os.environ.get("SLOW_TESTS"), reason="SLOW_TESTS is not set")
CLOCKS = ("call", "notified", "assigned")
SCENARIO = """\
[places]
demand = demand.csv
bases = bases.csv
unit = km
[travel]
model = manhattan
speed = 60 km/h
[calls]
rate = 1/h
threshold = 8 min
dispatch_delay = 2 min
[service]
scene = constant(value=20 min)
transport_probability = 0
[fleet]
ambulances = 1
[bound]
step = 2 min
[run]
replications = 20
"""
RANDOM_DELAY = settings(calls__dispatch_delay="exponential(mean=2 min)")
RANDOM_DRIVES = settings(travel__variation="30%", travel__turnout="exponential(mean=1 min)")


def standard(name, clock, terms="within = 8 min\ntarget = 90%"):
    return f"[standard.{name}]\nclock = {clock}\n{terms}\n"


EACH_CLOCK = "".join(standard(clock, clock) for clock in CLOCKS)
EACH_MEAN = "".join(standard(clock, clock, "mean = 8 min") for clock in CLOCKS)


def write_city(folder, more, points, bases):
    """A kilometre takes a minute."""
    files = {
        "scenario.ini": SCENARIO + more,
        "demand.csv": table("id,x,y,weight", [(f"p{k}", *p) for k, p in enumerate(points)]),
        "bases.csv": table("id,x,y", [(f"b{k}", *base) for k, base in enumerate(bases)]),
    }
    return write_files(folder, files)


def road(folder, more=EACH_CLOCK):
    """One base, with half of the calls 3 km from it, 30% at 7 km and 20% at 9 km."""
    return write_city(folder, more, [(4, 1, 5), (8, 1, 3), (10, 1, 2)], [(1, 1)])


def city(folder, seed, more):
    draw = random.Random(seed)
    points = [(draw.uniform(0, 18), draw.uniform(0, 18), draw.randint(1, 9)) for _ in range(15)]
    bases = [(draw.uniform(0, 18), draw.uniform(0, 18)) for _ in range(5)]
    return write_city(folder, more, points, bases)


def figure(estimate):
    return estimate["late"] if "late" in estimate else estimate["value"]


def figures(found, key):
    return [figure(entry[key]) for entry in found["standards"]]


@pytest.mark.parametrize("delay, drives", [([], []), (RANDOM_DELAY, RANDOM_DRIVES)])
def test_the_notified_clock_equals_no_dispatch_delay(tmp_path, delay, drives):
    flags = [*settings(fleet__ambulances=3, calls__rate="3/h"), *drives, "--reps=4"]
    notified = result("gap", city(tmp_path, 1, standard("s", "notified")), *flags, *delay)
    undelayed = result("gap", city(tmp_path, 1, standard("s", "call")), *flags,
                       *settings(calls__dispatch_delay="0 s"))
    assert notified["bound"]["late"] == pytest.approx(undelayed["bound"]["late"])
    for key in ("late", "mean_response", "response_percentiles"):
        assert notified["policy"][key] == pytest.approx(undelayed["policy"][key])


def test_a_priority_s_own_delay_is_left_out_too(tmp_path):
    own = "[priority.a]\nshare = 50%\ndispatch_delay = 6 min\n[priority.b]\nshare = 50%\n"
    found = result("bound", road(tmp_path, EACH_CLOCK + own))
    assert [entry["unreachable"] for entry in found["standards"]] == pytest.approx([0.75, 0.2, 0.2])


def test_a_delay_beyond_the_limit_is_refused_only_from_the_call(tmp_path):
    slow = settings(calls__dispatch_delay="9 min")
    assert_rejected(["check", road(tmp_path), *slow], "makes every call late")
    found = result("bound", road(tmp_path, standard("s", "notified")), *slow)
    assert found["unreachable"] == pytest.approx(0.2)


def test_an_unknown_clock_is_refused_with_its_line(tmp_path):
    scenario = road(tmp_path, standard("s", "paged"))
    assert_rejected(["check", scenario], "line 22", "assigned")


def test_the_assigned_clock_runs_from_the_dispatch_in_the_trace(tmp_path):
    path = tmp_path / "trace.csv"
    scenario = road(tmp_path, standard("s", "assigned"))
    found = result("simulate", scenario, "--moves=instant", "--reps=1", "--trace", path)["policy"]
    events = list(csv.DictReader(path.read_text().splitlines()))
    called, sent = ({e["call"]: float(e["time"]) for e in events if e["event"] == kind}
                    for kind in ("call", "dispatch"))
    arrivals = [event for event in events if event["event"] == "on_scene"]
    drives = [{"p0": 3, "p1": 7, "p2": 9}[event["place"]] for event in arrivals]
    assert max(sent[call] - called[call] for call in sent) > 30
    assert [float(e["time"]) - sent[e["call"]] for e in arrivals] == pytest.approx(drives)
    assert [float(event["response"]) for event in arrivals] == pytest.approx(drives)
    assert found["late"] == pytest.approx(drives.count(9) / len(drives))
    assert found["mean_response"] == pytest.approx(sum(drives) / len(drives))
    assert found["response_percentiles"]["99"] == pytest.approx(9, rel=1e-3)


@pytest.mark.parametrize("times", [[], RANDOM_DELAY])
def test_no_load_changes_a_lone_ambulance_s_bound_from_assignment(tmp_path, times):
    """From the base only the furthest place is late, and from the middle of the road none is."""
    flags = [*settings(calls__rate="5/h"), *times, "--reps=3", "--away=0"]
    found = result("variants", road(tmp_path, standard("s", "assigned")), *flags)["variants"]
    bounds = [found[name]["late"] for name in ("bases", "published", "away", "anywhere")]
    assert bounds == pytest.approx([0.2, 0.2, 0.2, 0], abs=1e-3)


def test_means_from_each_clock_follow_pollaczek_and_khinchine(tmp_path):
    drive = 0.5 * 3 + 0.3 * 7 + 0.2 * 9
    square = 0.5 * 23**2 + 0.3 * 27**2 + 0.2 * 29**2
    wait = square / 60 / (2 * (1 - (20 + drive) / 60))
    flags = ["--reps=200", *settings(bound__step="1 s")]
    found = result("gap", road(tmp_path, EACH_MEAN), "--moves=instant", *flags)
    for key in ("bound", "policy"):
        assert figures(found, key)[:2] == pytest.approx([2 + wait + drive, wait + drive], rel=0.03)
        assert figures(found, key)[2] == pytest.approx(drive, rel=0.005)


def villages(folder, terms):
    """The west is timed from assignment, and the east from the call. No place is near both."""
    zones = standard("w", "assigned", terms + "\nzones = w")
    zones += standard("e", "call", terms + "\nzones = e")
    write_city(folder, zones, [], [(1, 1), (21, 1)])
    return write_files(folder, {"demand.csv": "id,x,y,weight,zone\nW,2,1,1,w\nE,20,1,1,e\n"})


def test_the_joint_test_charges_a_wait_only_to_the_clock_that_counts_it(tmp_path):
    """After any wait, the ambulance could still be in time for the west, which has half the
    weight."""
    scenario = villages(tmp_path, "within = 8 min\ntarget = 90%")
    joint = result("bound", scenario, *settings(calls__rate="0.5/h"))["joint"]
    assert joint["excess"] == pytest.approx(0.5 - 0.1, abs=0.002)


@SLOW
def test_so_does_the_strict_joint_test(tmp_path):
    scenario = villages(tmp_path, "within = 8 min\ntarget = 90%")
    write_files(tmp_path, {"one.csv": "days,start,end,ambulances\nMon-Sun,00:00,24:00,1\n"})
    found = result("bid", scenario, tmp_path / "one.csv", "--strict", "--set=calls.rate=0.5/h")
    assert found["bids"][0]["joint"]["excess"] == pytest.approx(0.5 - 0.1, abs=0.002)


def test_staying_at_one_base_does_not_beat_the_joint_test_of_means(tmp_path):
    scenario = villages(tmp_path, "mean = 8 min")
    flags = [*settings(calls__rate="0.5/h"), "--reps=100"]
    joint = result("bound", scenario, *flags)["joint"]
    assert min(joint["weights"]) > 0.1
    excesses = []
    for base in ("b0,1,1", "b1,21,1"):
        write_files(tmp_path, {"bases.csv": f"id,x,y\n{base}\n"})
        means = figures(result("simulate", scenario, "--moves=instant", *flags), "policy")
        excesses.append(sum(w * (mean / 8 - 1) for w, mean in zip(joint["weights"], means)))
    assert 0.7 * min(excesses) < joint["excess"] < 1.02 * min(excesses)


@pytest.mark.parametrize("seed, policy", [(0, "maxcover"), (1, "dmexclp")])
@pytest.mark.parametrize("rule, reserve", [("fifo", 0), ("priority", 0), ("holding", 3)])
def test_no_instant_policy_beats_a_bound_on_any_clock(tmp_path, seed, policy, rule, reserve):
    more = "[priority.red]\nshare = 30%\nrank = 1\n[priority.green]\nshare = 70%\nrank = 2\n"
    for name in ("red", "green"):
        terms = f"within = 8 min\ntarget = 90%\npriorities = {name}"
        more += "".join(standard(name + clock, clock, terms) for clock in CLOCKS)
    flags = settings(fleet__ambulances=4, calls__rate="4/h", calls__dispatch=rule,
                     priority__green__reserve=reserve) + (RANDOM_DELAY if seed else [])
    found = result("gap", city(tmp_path, seed, more), "--moves=instant", "--policy", policy,
                   "--reps=10", *flags)
    for entry in found["standards"]:
        noise = standard_error(entry["policy"]) + standard_error(entry["bound"])
        assert entry["policy"]["late"] > entry["bound"]["late"] - 3 * noise, entry["name"]


def test_a_call_that_may_be_held_is_granted_every_base(tmp_path):
    """Held until all are free and placed, green calls beat what bounds them when none is held."""
    more = "[priority.red]\nshare = 10%\nrank = 1\n[priority.green]\nshare = 90%\nrank = 2\n"
    more += standard("s", "assigned", "within = 8 min\ntarget = 90%\npriorities = green")
    scenario = write_city(tmp_path, more, [(2, 1, 1), (20, 1, 1)], [(1, 1), (21, 1)])
    flags = [*settings(fleet__ambulances=2, calls__rate="1.5/h"), "--moves=instant"]
    held = result("gap", scenario, *flags, *settings(priority__green__reserve=1))
    in_turn = result("gap", scenario, *flags, *settings(calls__dispatch="priority"))
    assert held["bound"]["late"] == held["policy"]["late"] == 0 < in_turn["bound"]["ci95"][0]


def test_a_standard_is_described_with_its_clock(tmp_path):
    assert "90% within 8 min from notification" in prose("check", road(tmp_path))
    assert "from assignment is only the turnout and the drive" in prose("bound", road(tmp_path))
    found = result("bound", road(tmp_path))
    assert [entry["clock"] for entry in found["standards"]] == list(CLOCKS)


def write_calls(folder, dispatch, drives, stamps=("received", "dispatched", "arrived")):
    """Each day a call 3 km from the base, and one 7 km from it ten minutes later."""
    rows = []
    for day in range(20):
        for minute, x, drive in zip((day, day + 10), (4.01, 8.01), drives):
            start = datetime.datetime(2024, 1, 3 + day, 14, minute, 7)
            after = {"received": 0, "dispatched": dispatch, "arrived": dispatch + drive}
            rows.append([*(start + datetime.timedelta(minutes=after[s]) for s in stamps), x, 1.01])
    (folder / "calls.csv").write_text(table(",".join([*stamps, "x", "y"]), rows))
    return folder / "calls.csv"


def test_a_replay_on_each_clock_worked_by_hand(tmp_path):
    """The first call takes 2 + 3 minutes, and is cleared at 25. The second has waited 13 by then,
    and is 4 away."""
    calls = write_calls(tmp_path, 3, (4, 6))
    found = result("validate", road(tmp_path), calls)
    assert figures(found, "simulated") == [0.5, 0.5, 0]
    assert figures(found, "observed") == [0.5, 0, 0]
    assert [entry["stamp"] for entry in found["standards"]] == ["time", "dispatched", "dispatched"]
    found = result("validate", road(tmp_path, EACH_MEAN), calls)
    assert figures(found, "simulated") == pytest.approx([12, 10, 3.5])
    assert figures(found, "observed") == pytest.approx([8, 5, 5])
    assert found["standards"][2]["bound"]["value"] == pytest.approx(5.4, abs=1e-3)


def test_the_time_before_dispatch_may_all_have_followed_notification(tmp_path):
    scenario, calls = road(tmp_path, EACH_MEAN), write_calls(tmp_path, 5, (2, 3))
    found = result("validate", scenario, calls)
    assert [entry["consistent"] for entry in found["standards"]] == [True, True, False]
    assert found["standards"][1]["observed"]["ci95"][1] > 7.5
    assert found["suspect"] == "travel.speed"
    assert "the record is timed from 'dispatched'" in prose("validate", scenario, calls)


def test_an_export_without_dispatches_is_timed_from_the_call(tmp_path):
    calls = write_calls(tmp_path, 3, (4, 6), ("received", "arrived"))
    found = result("validate", road(tmp_path), calls)
    assert figures(found, "observed") == [0.5] * 3
    assert {entry["stamp"] for entry in found["standards"]} == {"time"}
    assert "no times of dispatch" in prose("validate", road(tmp_path), calls)


@SLOW
@pytest.mark.skipif(not SHARED.exists(), reason="../shared is absent")
def test_san_francisco_from_the_call_and_from_dispatch(tmp_path):
    folder = SHARED / "files" / "san-francisco"
    found = result("import", folder / "calls.csv.gz", "--where=Unit Type=MEDIC,PRIVATE",
                   "--threshold=10min", "--bases", folder / "stations.csv", "--speed=30km/h",
                   "-o", tmp_path / "sf")
    [urgent] = [entry for entry in found["priorities"] if entry["name"] == "3"]
    assert urgent["observed"]["late"] == pytest.approx(0.263, abs=0.003)
    assert urgent["observed_from_dispatch"]["late"] == pytest.approx(0.126, abs=0.003)
