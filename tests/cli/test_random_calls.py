"""Random times, cancelled calls and transport by place, against closed forms."""

import csv
import json
import math
from collections import Counter
from statistics import NormalDist

import pytest
from helpers import TOWN, run, settings, write_files

# The base is 6 minutes from both points. Near is 2 minutes from them, and Far is 9.
FILES = {
    "scenario.ini": """\
[places]
demand = demand.csv
bases = bases.csv
hospitals = hospitals.csv
[travel]
model = matrix
times = times.csv
unit = min
[calls]
rate = 1/h
threshold = 9 min
[service]
scene = constant(value=10 min)
transport_probability = 50%
handover = constant(value=20 min)
[fleet]
ambulances = 12
[run]
replications = 100
""",
    "demand.csv": "id,weight,zone\nP,1,north\nQ,1,north\n",
    "bases.csv": "id\nB\n",
    "hospitals.csv": "id\nNear\nFar\n",
    "times.csv": "from,to,time\nB,P,6\nB,Q,6\nP,Near,2\nQ,Near,2\nP,Far,9\nQ,Far,9\n",
}
BY_PLACE = {
    "demand.csv": "id,weight,zone,transport_probability\nP,1,north,100%\nQ,1,north,\n",
    "hospitals.csv": "id,handover_minutes\nNear,\nFar,40\n",
    "to.csv": "from,hospital,share\nNorth,Near,3\nnorth,Far,1\nQ,Far,1\n",
}


def answer(*words):
    return json.loads(run(*words, "--format=json").stdout)


def simulate(scenario, *words):
    return answer("simulate", scenario, "--policy=static", "--moves=instant", *words)


def mean_late(result):
    return result["policy"]["late"]


def test_the_late_share_is_the_lognormal_tail(tmp_path):
    scenario = write_files(tmp_path, FILES)
    words = settings(travel__variation="30%", travel__turnout="1 min")
    sigma = math.sqrt(math.log(1.09))
    exact = 1 - NormalDist().cdf(math.log(8 / 6) / sigma + sigma / 2)
    assert exact - 0.002 <= answer("check", scenario, *words)["unreachable"] <= exact
    assert mean_late(simulate(scenario, *words)) == pytest.approx(exact, abs=0.006)


def test_a_priority_has_its_own_delay(tmp_path):
    scenario = write_files(tmp_path, FILES)
    words = settings(
        calls__dispatch_delay="exponential(mean=2 min)",
        priority__red__share="25%",
        priority__red__dispatch_delay="1 min",
        priority__green__share="75%",
    )
    exact = 0.75 * math.exp(-3 / 2)
    read = answer("check", scenario, *words)
    assert read["dispatch_delay"] == pytest.approx(1.75)
    assert exact - 0.002 <= read["unreachable"] <= exact
    assert mean_late(simulate(scenario, *words)) == pytest.approx(exact, abs=0.006)


def test_one_ambulance_with_cancelling_waits_as_pollaczek_and_khinchine_say(tmp_path):
    words = settings(
        fleet__ambulances=1,
        calls__rate="2/h",
        calls__cancelled="40%",
        service__cancelled_after="exponential(mean=5 min)",
        service__transport_probability=0,
        travel__turnout="exponential(mean=2 min)",
        travel__variation="50%",
    )
    mean = 0.6 * 18 + 0.4 * 5
    square = 0.6 * (18**2 + 2**2 + 3**2) + 0.4 * 2 * 5**2
    wait = square / 30 / (2 * (1 - mean / 30))
    found = simulate(write_files(tmp_path, FILES), *words)["policy"]
    assert found["utilisation"] == pytest.approx(mean / 30, abs=0.006)
    assert found["mean_response"] == pytest.approx(wait + 8, abs=0.3)


def test_transport_hospital_and_handover_go_by_place(tmp_path):
    scenario = write_files(tmp_path, FILES | BY_PLACE)
    words = settings(service__destinations=tmp_path / "to.csv")
    busy = 16 + (0.75 * 22 + 0.25 * 49 + 0.5 * 49) / 2
    assert answer("check", scenario, *words)["mean_busy"] == pytest.approx(busy)
    found = simulate(scenario, *words, "--trace", tmp_path / "trace.csv")["policy"]
    assert found["utilisation"] == pytest.approx(busy / 60 / 12, rel=0.025)
    events = list(csv.DictReader((tmp_path / "trace.csv").read_text().splitlines()))
    point = {row["call"]: row["place"] for row in events if row["event"] == "call"}
    trips = Counter((point[r["call"]], r["place"]) for r in events if r["event"] == "transport")
    assert trips["Q", "Near"] == 0 < trips["P", "Far"] < trips["P", "Near"]


def test_a_priority_comes_before_a_place_and_a_period(tmp_path):
    words = settings(
        priority__red__share="100%",
        priority__red__scene="constant(value=3 min)",
        priority__red__transport_probability=0,
        period__night__hours="Mon-Sun 00:00-06:00",
        period__night__scene="constant(value=30 min)",
    )
    read = answer("check", write_files(tmp_path, FILES | BY_PLACE), *words)
    assert read["mean_busy"] == pytest.approx(9)
    assert sum("with its own" in warning for warning in read["warnings"]) == 2


@pytest.mark.parametrize(
    "name, content, message",
    [
        ("to.csv", "from,hospital,share\nP,Near,1\nR,Far,1\n", "to.csv, line 3"),
        ("to.csv", "from,hospital,share\nP,Nowhere,1\n", "to.csv, line 2"),
        ("to.csv", "from,hospital,share\nP,Near,1\nP,Near,2\n", "to.csv, line 3"),
        ("to.csv", "from,hospital,share\nP,Near,0\n", "to.csv, line 2"),
        ("demand.csv", "id,weight,zone\nP,1,Q\nQ,1,north\n", "'zone:Q'"),
        ("demand.csv", "id,weight,zone,transport_probability\nP,1,north,75\n", "line 2: column"),
        ("hospitals.csv", "id,handover_minutes\nNear,5\nFar,-1\n", "hospitals.csv, line 3"),
    ],
)
def test_bad_tables_are_refused_by_line(tmp_path, name, content, message):
    scenario = write_files(tmp_path, FILES | BY_PLACE | {name: content})
    words = settings(service__destinations=tmp_path / "to.csv")
    assert message in run("check", scenario, *words, status=2).stderr


def test_constant_laws_change_nothing():
    words = ["simulate", TOWN, "--set=run.replications=2"]
    times = settings(travel__turnout="1 min", calls__dispatch_delay="30 s")
    laws = settings(
        travel__turnout="constant(value=1 min)", calls__dispatch_delay="constant(value=30 s)"
    )
    assert answer(*words, *times)["policy"] == answer(*words, *laws)["policy"]


@pytest.mark.parametrize("policy", ["static", "dmexclp", "maxcover", "nested"])
def test_policies_plan_on_the_chance_of_arriving_in_time(tmp_path, policy):
    """Only B is in time for both points on average, but C has the better chance over the two."""
    files = {
        "bases.csv": "id\nB\nC\n",
        "times.csv": FILES["times.csv"].replace(",6\n", ",8.9\n") + "C,P,1\nC,Q,9.1\n",
    }
    words = ["simulate", write_files(tmp_path, FILES | files), f"--policy={policy}"]
    words += ["--moves=instant", "--trace", tmp_path / "trace.csv"]
    words += settings(fleet__ambulances=1, run__replications=1)
    for variation, base in (("0%", "B"), ("30%", "C")):
        run(*words, *settings(travel__variation=variation))
        events = csv.DictReader((tmp_path / "trace.csv").read_text().splitlines())
        assert {row["place"] for row in events if row["event"] == "dispatch"} == {base}
