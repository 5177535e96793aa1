"""Policies in Python give the digits of those that they copy, and survive their own mistakes."""

import functools
import itertools
import math
import re
import signal
import subprocess
import sys
import traceback

import pytest

from helpers import HAMLET, ROOT, TOWN, result, table, write_files
from python_package import ENVIRONMENT, coverbound

pytestmark = pytest.mark.filterwarnings("ignore::coverbound.InputWarning")

QUICK = {"run.replications": 3, "run.horizon": "3 d"}
# At a kilometre a minute, and half of that without sirens.
LINE = {
    "scenario.ini": "[places]\ndemand = demand.csv\nbases = bases.csv\nunit = km\n"
    "[travel]\nmodel = straight\nspeed = 60 km/h\ndetour = 1\nturnout = 1 min\nroutine_factor = 2\n"
    "[calls]\nrate = 1/h\nthreshold = 9 min\n[fleet]\nambulances = 1\n"
    "[service]\nscene = constant(value=5 min)\ntransport_probability = 0\n",
    "demand.csv": "id,x,y,weight\nP,6,8,1\n",
    "bases.csv": "id,x,y\nFar,0,0\nNear,6,7\n",
}


@pytest.fixture
def city(hamlet):
    return coverbound.Scenario(hamlet(), QUICK)


def go_home(state):
    return {ambulance: ambulance % 2 for ambulance in state.unplaced}


def figures(outcome):
    return outcome.to_dict()["policies"][0]["policy"]


@pytest.mark.parametrize("moves", ["instant", "road"])
def test_a_copy_of_a_compliance_table_gives_the_digits_of_the_file(tmp_path, moves):
    coverbound.example(tmp_path)
    changes = QUICK | {"fleet.ambulances": 3, "calls.rate": "1/h"}
    county = coverbound.Scenario(tmp_path / "scenario.ini", changes)
    rows = {1: [0], 2: [1, 2], 3: [0, 2, 3]}
    cells = [(free, " ".join(county.bases[k] for k in row)) for free, row in rows.items()]
    (tmp_path / "table.csv").write_text(table("free,bases", cells))

    def copy(state):
        def length(posts):
            drives = list(map(state.drive, state.free, posts))
            return round(max(drives), 6), sum(drives)

        return dict(zip(state.free, min(itertools.permutations(rows[len(state.free)]), key=length)))

    flags = [f"--set={key}={value}" for key, value in changes.items()]
    flags += ["--policy", tmp_path / "table.csv", "--moves", moves]
    expected = result("simulate", tmp_path / "scenario.ini", *flags)["policies"][0]["policy"]
    assert 0 < expected["late"] < 1
    assert figures(county.simulate(copy, moves=moves)) == expected


def test_the_state_on_a_line_is_as_worked_by_hand(tmp_path):
    seen = set()

    def watch(state):
        if state.event == coverbound.Event.FREE:
            assert (state.event_ambulance, state.destination(0)) == (0, None)
            assert state.status(0) == coverbound.Status.NEEDS_BASE
            assert state.drive(0, 0) == pytest.approx(20)
            assert state.projected_location(0, 0, 0) == pytest.approx(state.point_location(0))
            assert state.projected_location(0, 0, 5) == pytest.approx((4.5, 6))
            assert state.projected_location(0, 1, 5) == state.base_location(1) == (6, 7)
            assert state.projected_location(0, 0, math.nan) is state.hospital_location(0) is None
            assert [state.base_response(base, 0) for base in state.bases] == pytest.approx([11, 2])
            assert [state.cost(0, minutes) for minutes in (9, 9.1, math.inf)] == [0, 1, 1]
            assert math.isnan(state.cost(0, 1, standard=1))
            assert (state.base_ids, state.rate, state.demand(0)) == (("Far", "Near"), 1, 1)
        seen.add(state.event.name)
        return {0: 0}

    coverbound.Scenario(write_files(tmp_path, LINE), QUICK).simulate(watch)
    assert seen == {"START", "FREE"}


def test_a_projection_on_roads_ends_at_the_base():
    on_the_way = []

    def watch(state):
        for ambulance in state.unplaced:
            drive = state.drive(ambulance, 6)
            assert state.projected_location(ambulance, 6, drive) == pytest.approx((3.1, 3.1))
            if drive > 15:
                start, later = (state.projected_location(ambulance, 6, t) for t in (0, drive - 2))
                on_the_way.append(math.dist(later, (3.1, 3.1)) < 3 < math.dist(start, (3.1, 3.1)))
        return go_home(state)

    coverbound.Scenario(TOWN, QUICK | {"run.horizon": "1 d"}).simulate(watch)
    assert on_the_way and all(on_the_way)


def test_a_class_starts_afresh_even_with_nobody_on_duty(hamlet):
    made = []

    class Remembering:
        def __init__(self):
            self.events = []
            made.append(self)

        def decide(self, state):
            self.events.append((state.time, state.event))
            return go_home(state)

    scenario = HAMLET["scenario.ini"].replace("ambulances = 2", "shifts = shifts.csv")
    shifts = "days,start,end,ambulances\nMon-Sun,01:00,23:00,2\n"
    path = hamlet({"scenario.ini": scenario, "shifts.csv": shifts})
    coverbound.Scenario(path, {"run.replications": 3}).simulate(Remembering)
    assert len(made) >= 3
    for each in made:
        assert each.events[:2] == [(0, coverbound.Event.START), (60, coverbound.Event.SHIFT_CHANGE)]
        assert [time for time, _ in each.events] == sorted(time for time, _ in each.events)


class Choosing:
    def __init__(self, choose):
        self.dispatch = choose

    decide = staticmethod(go_home)


def test_a_policy_chooses_whom_to_dispatch(city):
    def by(pick):
        return Choosing(lambda s, point, _: pick(s.free, key=lambda k: s.response(k, point)))

    usual = figures(city.simulate(go_home))
    assert figures(city.simulate(by(min))) == usual
    assert figures(city.simulate(Choosing(lambda *_: None))) == usual
    assert figures(city.simulate(by(max)))["late"] > usual["late"]
    with pytest.raises(coverbound.InputError, match="ambulance 7"):
        city.simulate(Choosing(lambda *_: 7))
    with pytest.raises(TypeError, match="number of an ambulance"):
        city.simulate(Choosing(lambda *_: "West"))


def test_tuning_finds_the_base_in_reach_and_its_file_can_be_used(tmp_path):
    def lean(state, towards=coverbound.Parameter(0.45, 0, 1)):
        return {0: round(towards)}

    line = coverbound.Scenario(write_files(tmp_path, LINE), QUICK)
    tuned = line.tune(lean, budget=10, output=tmp_path / "lean.csv", moves="instant").to_dict()
    assert tuned["parameters"]["towards"] > 0.5
    same = [
        coverbound.Policy(lean, name="saved", parameters=tmp_path / "lean.csv"),
        coverbound.Policy(lean, parameters=tuned["parameters"]),
        functools.partial(lean, towards=1),
    ]
    found = line.gap([lean, *same], moves="instant").to_dict()["policies"]
    late = [each["policy"]["late"] for each in found]
    assert late[0] == 1 and late[1] == late[2] == late[3] < 0.1
    with pytest.raises(coverbound.InputError, match="no parameter 'away'"):
        line.simulate(coverbound.Policy(lean, parameters={"away": 1}))


@pytest.mark.parametrize("command", ["simulate", "gap", "sweep", "tune"])
@pytest.mark.parametrize("failure", [ZeroDivisionError("mine"), SystemExit(3)])
def test_an_exception_comes_out_as_itself_and_ends_the_calls(city, command, failure):
    calls = []

    def failing(state, unused=coverbound.Parameter(1, 0, 2)):
        calls.append(state.time)
        if len(calls) >= 5:
            raise failure
        return go_home(state)

    keywords = {"rates": [0.2, 0.3]} if command == "sweep" else {}
    with pytest.raises(type(failure)) as raised:
        getattr(city, command)(policy=failing, **keywords)
    assert raised.value is failure and len(calls) == 5
    assert traceback.extract_tb(failure.__traceback__)[-1].name == "failing"


@pytest.mark.parametrize(
    "policy, kind",
    [
        (lambda state: None, coverbound.InputError),
        (lambda state: {0: 2, 1: 0}, coverbound.InputError),
        (lambda state: {0: -1, 1: 0}, coverbound.InputError),
        (lambda state: {0: 2**32, 1: 0}, coverbound.InputError),
        (lambda state: {0: 0, 1: 0, 99: 0}, coverbound.InputError),
        (lambda state: {0: 0.0, 1: "West"}, TypeError),
        (lambda state: [0, 1], TypeError),
        (lambda: None, TypeError),
        (lambda state: state.drive(0, 2**32), IndexError),
        (lambda state: state.demand(-1), IndexError),
        (lambda state: state.status(None), TypeError),
        (dict, TypeError),
    ],
)
def test_a_mistake_raises_an_error(city, policy, kind):
    with pytest.raises(kind):
        city.simulate(policy)


def test_a_closed_base_may_be_missing_from_a_square_matrix(hamlet):
    places = ["West", "East", "Mill", "Ford", "Glen", "Moor", "Clinic"]
    times = [(a, b, 300 * (a != b)) for a in places for b in places]
    files = {"bases.csv": "id,capacity\nWest,2\nEast,2\nShut,0\n"}
    path = hamlet(files | {"times.csv": table("from,to,time", times)})

    def stray(state):
        if state.event == coverbound.Event.FREE:
            assert state.drive(state.event_ambulance, 2) == 0
            assert state.projected_location(state.event_ambulance, 2, 1) is None
            return {state.event_ambulance: 2}
        return go_home(state)

    with pytest.raises(coverbound.InputError, match="Shut"):
        coverbound.Scenario(path, QUICK).simulate(stray)


def test_a_state_that_is_kept_refuses_to_answer(city):
    kept = []

    def keeping(state):
        for earlier in kept[-1:]:
            with pytest.raises(coverbound.Error, match="state is over"):
                earlier.free
        kept.append(state)
        return go_home(state)

    city.simulate(keeping)
    with pytest.raises(coverbound.Error, match="state is over"):
        kept[-1].drive(0, 0)


def test_a_policy_may_call_the_library_but_not_itself(city):
    def asking(state):
        if state.event == coverbound.Event.START:
            assert city.gap("static").to_dict() == expected
        return go_home(state)

    def endless(state):
        city.simulate(endless)

    expected = city.gap("static").to_dict()
    assert figures(city.gap(asking)) == figures(city.gap(go_home))
    with pytest.raises(coverbound.Error, match="not one in Python"):
        city.simulate(endless)


def test_ctrl_c_stops_a_policy(hamlet):
    script = f"""
import coverbound, signal, time
signal.signal(signal.SIGINT, signal.default_int_handler)
def slow(state):
    print(flush=True)
    time.sleep(0.01)
    return dict.fromkeys(state.unplaced, 0)
coverbound.Scenario({str(hamlet())!r}).simulate(slow)
"""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script], env=ENVIRONMENT, **pipes) as child:
        child.stdout.readline()
        child.send_signal(signal.SIGINT)
        assert child.communicate(timeout=60)[1].endswith(b"KeyboardInterrupt\n")
    assert child.returncode == -signal.SIGINT


def test_the_policies_in_the_manual_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    coverbound.example("mycity")
    names = {"coverbound": coverbound, "city": coverbound.Scenario("mycity/scenario.ini", QUICK)}
    section = (ROOT / "docs/python.md").read_text().split("## A policy of your own")[1]
    for example in re.findall(r"```python\n(.*?)```", section, re.S):
        exec(example, names)
    assert "slack" in (tmp_path / "sparing.csv").read_text()
