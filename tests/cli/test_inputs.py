"""What a result rests on: assumed values, closed bases, stray places and the rule of dispatch."""

import re

import pytest

from helpers import (HAMLET, TOWN, assert_rejected, prose, result, run, settings, table,
                     write_files)

ROSTER = "days,start,end,ambulances\nMon-Sun,07:00,07:00,2\n"
SECTIONS = {
    "standard": "[standard.s{0}]\nwithin = 8 min\ntarget = 90%\n",
    "period": "[period.p{0}]\nhours = Mon {0:02}:00-{0:02}:30\n",
    "priority": "[priority.p{0}]\nshare = 6.25%\n",
}


def extended(folder, text):
    return write_files(folder, {**HAMLET, "scenario.ini": HAMLET["scenario.ini"] + text})


@pytest.mark.parametrize("kind, most", [("standard", 200), ("period", 16), ("priority", 16)])
def test_one_section_too_many_names_the_limit(tmp_path, kind, most):
    sections = [SECTIONS[kind].format(k) for k in range(most + 1)]
    listed = prose("check", extended(tmp_path, "".join(sections[1:])))
    assert len(re.findall(r"\b[sp]\d+:", listed)) == most
    assert_rejected(["check", extended(tmp_path, "".join(sections))], f"at most {most}")


def test_one_bid_too_many_names_the_limit(tmp_path):
    rosters = {f"bid{k}.csv": ROSTER for k in range(257)}
    scenario = write_files(tmp_path, {**HAMLET, **rosters})
    assert_rejected(["bid", scenario, *(tmp_path / name for name in rosters)], "at most 256")


def assumed(*words):
    return {entry["key"] for entry in result(*words)["provenance"]["assumed"]}


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new, 1))


@pytest.fixture
def imported(tmp_path):
    made = result("import", TOWN.parent / "calls.csv", "--unit=km", "--priority=none",
                  "-o", tmp_path / "new")
    return tmp_path / "new" / "scenario.ini", made


@pytest.mark.parametrize("comments_only", [False, True])
def test_a_value_is_assumed_until_it_is_replaced(imported, comments_only):
    scenario, _ = imported
    if comments_only:
        scenario.write_text(scenario.read_text().split("[provenance]")[0])
    marked = assumed("check", scenario)
    assert {"travel.speed", "travel.detour", "places.bases", "fleet.ambulances"} <= marked
    assert "calls.rate" not in marked
    assert assumed("check", scenario, *settings(travel__detour=1.2)) == marked - {"travel.detour"}
    edit(scenario, "speed = 50 km/h", "speed = 44 km/h")
    edit(scenario.parent / "bases.csv", "Assumed 1", "High Street")
    assert assumed("check", scenario) == marked - {"travel.speed", "places.bases"}


def test_the_data_behind_an_import_are_named(imported):
    scenario, made = imported
    days = re.findall(r"^\w+,(\d\d)/03/2026", (TOWN.parent / "calls.csv").read_text(), re.M)
    found = result("check", scenario)["provenance"]
    assert found["calls"] == made["calls"]
    assert found["first_day"] == f"2026-03-{min(days)}"
    assert found["last_day"] == f"2026-03-{max(days)}"
    assert "50 km/h (assumed)" in prose("check", scenario)


@pytest.mark.parametrize("command", ["bound", "bid", "fleet"])
def test_a_verdict_shows_what_was_assumed(tmp_path, command):
    scenario = extended(tmp_path, "[assumed]\nservice.transport_probability = 0.6\n"
                        "[standard.all]\nwithin = 7:30\ntarget = 60%\n")
    (tmp_path / "bid.csv").write_text(ROSTER)
    words = [command, scenario, *([tmp_path / "bid.csv"] if command == "bid" else []), "--reps=5"]
    assert assumed(*words) == {"service.transport_probability"}
    assert "60% of calls (assumed)" in prose(*words)


@pytest.mark.parametrize("rule, words", [("fifo", "first come, first served"),
                                         ("priority", "none is held back"),
                                         ("holding", "Lower ranks may be held back")])
def test_the_rule_of_dispatch_is_stated(tmp_path, rule, words):
    scenario = extended(tmp_path, "[priority.a]\nshare = 40%\nrank = 1\n"
                        "[priority.b]\nshare = 60%\nrank = 2\n")
    chosen = settings(calls__dispatch=rule)
    text = prose("bound", scenario, "--reps=5", *chosen)
    assert words in text and "crews never change" in text
    found = result("check", scenario, *chosen)
    assert (found["dispatch"], [each["rank"] for each in found["priorities"]]) == (rule, [1, 2])


PLAIN = """\
[places]
demand = demand.csv
bases = bases.csv
unit = km
[calls]
rate = 1/h
threshold = 5 min
[service]
scene = exponential(mean=20 min)
transport_probability = 0
[fleet]
ambulances = 3
[bound]
step = 4 min
[run]
replications = 10
[travel]
"""


def test_a_closed_base_gives_what_its_absence_gives(tmp_path):
    bases = [("Shut", 10, 0, 0), ("West", 1, 0, ""), ("East", 18, 0, "")]
    scenario = write_files(tmp_path, {
        "scenario.ini": PLAIN + "model = straight\nspeed = 60 km/h\n",
        "demand.csv": table("id,x,y,weight", [("a", 0, 0, 3), ("b", 10, 1, 5), ("c", 20, 0, 2)]),
    })
    found = []
    for rows in bases, bases[1:]:
        (tmp_path / "bases.csv").write_text(table("id,x,y,capacity", rows))
        found.append(result("bound", scenario))
        assert result("check", scenario)["unreachable"] == pytest.approx(0.5)
        assert not re.search(r"Shut|null", run("tables", scenario).stdout)
        run("bound", scenario, "--report", tmp_path / "report.html")
        assert "Shut" not in (tmp_path / "report.html").read_text()
    assert found[0]["bound"]["late"] == pytest.approx(found[1]["bound"]["late"], abs=1e-4)


def coast(folder, bases, points, link=()):
    """A mainland road along y = 0, and an island's along y = 3, at 60 km/h."""
    nodes = [(f"m{x}", x, 0) for x in range(11)] + [("i0", 4, 3), ("i1", 5, 3)]
    roads = [(f"m{x}", f"m{x + 1}") for x in range(10)] + [("i0", "i1")]
    arcs = [(*ends, 1) for road in roads for ends in (road, road[::-1])]
    return write_files(folder, {
        "scenario.ini": PLAIN + "model = roads\nnodes = nodes.csv\narcs = arcs.csv\n",
        "nodes.csv": table("id,x,y", nodes),
        "arcs.csv": table("from,to,minutes", [*arcs, *link]),
        "bases.csv": table("id,x,y", [("Main", 4, 0), *bases]),
        "demand.csv": table("id,x,y,weight", [("Town", 8, 0, 9), *points]),
    })


ISLAND_BASE = [("Isle", 4, 3)]
ISLAND_CALLS = [("Cove", 5, 3, 1)]


@pytest.mark.parametrize("bases, points, link, name", [
    (ISLAND_BASE, ISLAND_CALLS, [], "Isle"),
    (ISLAND_BASE, [], [("i0", "m4", 2)], "Isle"),
    ([], ISLAND_CALLS, [("m4", "i0", 2)], "Cove"),
])
def test_a_move_that_slows_a_drive_is_refused(tmp_path, bases, points, link, name):
    assert_rejected(["check", coast(tmp_path, bases, points, link)], f"roads at '{name}'", "ferry")


@pytest.mark.parametrize("bases, points, name", [(ISLAND_BASE, [], "Isle"),
                                                 ([], ISLAND_CALLS, "Cove")])
def test_a_move_that_slows_no_drive_is_named(tmp_path, bases, points, name):
    warnings = result("check", coast(tmp_path, bases, points))["warnings"]
    assert any(f"'{name}'" in text and "3.00 km" in text for text in warnings)


def test_a_ferry_mends_an_island(tmp_path):
    ferry = [("i0", "m4", 30), ("m4", "i0", 30)]
    found = result("check", coast(tmp_path, ISLAND_BASE, ISLAND_CALLS, ferry))
    assert (found["unreachable"], found["warnings"]) == (0, [])


def test_a_slight_delay_from_a_move_is_told_in_seconds(tmp_path):
    def warning(minutes):
        scenario = coast(tmp_path, ISLAND_BASE, [], [("i0", "m4", minutes)])
        (text,) = result("check", scenario, "--set=travel.offroad_speed=60km/h")["warnings"]
        return text

    # The straight line of 3 km takes 3 min.
    assert "slows some drives by up to 8 s" in warning(2.875)
    assert "slows" not in warning(3.5)
