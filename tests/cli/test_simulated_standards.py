"""The simulator and the policies, under several standards and with ranks."""

import pytest

from helpers import TOWN, result, run, settings, standard_error, table, write_files

# A street from x = 0 to 30 km, driven at a kilometre a minute, with a base at each end.
STREET = """\
[places]
demand = demand.csv
bases = bases.csv
unit = km
[travel]
model = manhattan
speed = 60 km/h
[calls]
rate = 1/h
[service]
scene = exponential(mean=20 min)
transport_probability = 0
[fleet]
ambulances = 2
"""

POLICIES = "static dmexclp maxcover pmedian nested erlang erlang-plain enroute lookahead".split()

RANKS = """\
[priority.red]
share = 20%
rank = 1
[priority.amber]
share = 30%
rank = 2
travel_factor = 2
[priority.green]
share = 50%
travel_factor = 3
"""


def standard(name, within, target="90%", **scope):
    keys = {"within": within, "target": target, **scope}
    return f"[standard.{name}]\n" + "".join(f"{key} = {value}\n" for key, value in keys.items())


def street(folder, sections, demand, bases=(0, 30)):
    """Each row of demand is a place along the street, a weight and a zone."""
    rows = [(f"p{k}", x, 0, weight, zone) for k, (x, weight, zone) in enumerate(demand)]
    files = {
        "scenario.ini": STREET + sections,
        "demand.csv": table("id,x,y,weight,zone", rows),
        "bases.csv": table("id,x,y", [(f"b{x}", x, 0) for x in bases]),
    }
    return write_files(folder, files)


def each(policies):
    return [f"--policy={name}" for name in policies]


def by_standard(found):
    return {entry["name"]: entry["policies"] for entry in found["standards"]}


def ranked_street(folder):
    names = ("red", "amber", "green")
    sections = RANKS + "".join(standard(name, "15 min", priorities=name) for name in names)
    return street(folder, sections, [(4, 1, "all")], bases=[0])


def test_one_ambulance_by_rank_matches_cobhams_formula(tmp_path):
    changes = settings(calls__dispatch="priority", fleet__ambulances=1, run__horizon="365 d")
    found = result("simulate", ranked_street(tmp_path), "--moves=instant", "--reps=40", *changes)
    rates, drives = [0.2 / 60, 0.3 / 60, 0.5 / 60], [4, 8, 12]
    residual = sum(rate * ((drive + 20) ** 2 + 20**2) / 2 for rate, drive in zip(rates, drives))
    above = 0
    for rate, drive, entry in zip(rates, drives, found["standards"]):
        load = above + rate * (drive + 20)
        wait = residual / ((1 - above) * (1 - load))
        assert entry["policy"]["mean_response"] - drive == pytest.approx(wait, rel=0.03)
        above = load


def test_holding_without_a_reserve_is_priority(tmp_path):
    scenario = ranked_street(tmp_path)
    priority, holding = (
        by_standard(result("simulate", scenario, "--reps=4", *settings(calls__dispatch=rule)))
        for rule in ("priority", "holding")
    )
    assert priority == holding


def test_a_reserve_holds_the_lower_ranks_too_and_leaves_no_call_unserved(tmp_path):
    scenario = ranked_street(tmp_path)
    flags = ["--reps=10", *settings(calls__dispatch="holding", calls__rate="1.5/h")]
    none, all_held = (
        result("simulate", scenario, *flags, *settings(priority__amber__reserve=reserve))
        for reserve in (0, 50)
    )
    assert all_held["calls"] == none["calls"]
    red, amber, green = (
        after["policy"]["late"] - before["policy"]["late"]
        for before, after in zip(none["standards"], all_held["standards"])
    )
    assert red < -0.01 and amber > 0.2 and green > 0.2


def test_a_lone_ambulance_is_away_whenever_it_does_not_answer_from_a_base():
    flags = ["--reps=4", *settings(fleet__ambulances=1, calls__rate="0.5/h")]
    on_road = result("simulate", TOWN, *flags)["policy"]
    assert on_road["away"] == pytest.approx(1 - on_road["from_base"]) and on_road["away"] > 0.1
    assert result("simulate", TOWN, "--moves=instant", *flags)["policy"]["away"] == 0


@pytest.mark.parametrize("penalty", ["late", "lateness"])
def test_the_order_of_the_standards_changes_nothing(tmp_path, penalty):
    demand = [(x, 1 + x % 7, "west" if x < 20 else "east") for x in range(31)]
    standards = [
        standard("west", "6 min", zones="west", priorities="red, amber"),
        standard("east", "9 min", "80%", zones="east"),
        standard("all", "15 min", "95%"),
    ]
    changes = settings(calls__penalty=penalty, fleet__ambulances=3, run__horizon="3 d")
    flags = ["--reps=2", *changes, *settings(calls__dispatch="priority")]
    found = []
    for order in (standards, standards[::-1]):
        scenario = street(tmp_path, RANKS + "".join(order), demand, bases=range(0, 31, 5))
        figures = result("simulate", scenario, *each(POLICIES + ["adp", "schmid"]), *flags)
        tuned = tmp_path / "tuned.csv"
        run("tune", scenario, "--policy=erlang", "--budget=30", "-o", tuned, *flags)
        found.append((by_standard(figures), tuned.read_text()))
    assert found[0] == found[1]


def test_policies_find_the_one_base_that_suits_both_limits(tmp_path):
    """The small zone needs a base from 8 to 12, and the large one a base from 10 to 30."""
    sections = standard("large", "10 min", zones="large")
    sections += standard("small", "2 min", zones="small")
    scenario = street(tmp_path, sections, [(20, 19, "large"), (10, 1, "small")], (20, 7, 11))
    changes = settings(fleet__ambulances=1, calls__rate="0.1/h")
    policies = [name for name in POLICIES if name != "erlang-plain"]
    found = result("simulate", scenario, *each(policies), "--moves=instant", "--reps=60", *changes)
    for entry in found["standards"]:
        assert all(one["policy"]["late"] < 0.15 for one in entry["policies"]), entry["name"]


def test_tuning_helps_a_standard_that_is_not_the_first(tmp_path):
    sections = standard("west", "5 min", "70%", zones="west")
    sections += standard("east", "5 min", zones="east")
    scenario = street(tmp_path, sections, [(0, 3, "west"), (30, 1, "east")])
    (tmp_path / "bases.csv").write_text("id,x,y,ambulances\nb0,0,0,2\nb30,30,0,0\n")
    flags = ["--policy=static", "--budget=20", "--reps=6", *settings(calls__rate="0.3/h")]
    done = run("tune", scenario, *flags, "-o", tmp_path / "tuned.csv")
    assert "worse than its start" not in done.stderr
    tuned = result("simulate", scenario, "--policy", tmp_path / "tuned.csv", *flags[2:])
    east = tuned["standards"][1]
    assert east["policy"]["late"] + 3 * standard_error(east["policy"]) < 0.3
