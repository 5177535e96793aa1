"""The import's fit of travel, held against services whose truth is known."""

import functools
import os
import re

import pytest

from helpers import result, run, settings, table
from known_service import Service, grid

slow = pytest.mark.skipif("SLOW_TESTS" not in os.environ, reason="set SLOW_TESTS=1 to run it")

SERVICES = {
    "usual": Service(),
    "poorly placed": Service(seed=3, positioning="poor"),
    "exact": Service(seed=5, positioning="home", instant=True, variation=0),
    "one base": Service(seed=9, fleet=5, bases=((7, 7),), positioning="home", instant=True),
    "from home": Service(seed=2, positioning="home"),
    "busy": Service(seed=4, days=14, rate=6, fleet=6),
    "rural": Service(seed=6, days=42, rate=1.5, fleet=5, side=40, bases=grid(3, 40), speed=70,
                     towns=((12, 14, 3, 0.5),), hospitals=((12, 14),), variation=0.15,
                     threshold=14),
    "overloaded": Service(seed=40, days=150, rate=1.4, fleet=1, side=8, bases=((4, 4),), towns=(),
                          hospitals=((4, 4),), delay=(1, 1), threshold=60, positioning="home",
                          instant=True),
    "city": Service(seed=7, days=7, rate=12, fleet=16, day_crews=4, bases=grid(5, 15), speed=28,
                    variation=0.4),
    "poorly placed city": Service(seed=8, days=7, rate=12, fleet=18, bases=grid(5, 15), speed=30,
                                  positioning="poor", transport=0),
}
QUICK = [("usual", True), ("poorly placed", False)]
ROUND_TRIPS = [
    pytest.param(name, seconds, marks=() if (name, seconds) in QUICK else slow)
    for name in SERVICES for seconds in (True, False)
]


@functools.cache
def record_of(name):
    return SERVICES[name].simulate()


def imported(folder, record, *words, **form):
    return result("import", *record.write(folder, **form), *words, "-o", folder / "made")


def factors(found):
    return {entry["name"]: entry["travel_factor"] for entry in found["travel"]["priorities"]}


def warns(found, text):
    return any(text in warning for warning in found["warnings"])


@pytest.mark.parametrize("name, seconds", ROUND_TRIPS)
def test_the_round_trip(tmp_path, name, seconds):
    record = record_of(name)
    found = imported(tmp_path, record, seconds=seconds)
    travel = found["travel"]
    gap = result("gap", found["scenario"], "--reps=40")
    assert gap["bound"]["late"] < record.late() + 2 * record.noise()
    assert gap["policy"]["late"] == pytest.approx(record.late(), abs=0.03)
    assert travel["speed"] / (1 - travel["margin"]) > record.service.speed
    assert travel["variation"] < record.service.variation + 0.08
    assert factors(found) == pytest.approx({"urgent": 1, "routine": 1.3}, rel=0.1)


def test_origins_give_the_true_speed_however_poor_the_positioning(tmp_path):
    travel = imported(tmp_path, record_of("poorly placed"), origins=True)["travel"]
    assert travel["fitted_by"] == "origins" and travel["margin"] < 0.05
    assert travel["speed"] == pytest.approx(45, rel=0.04)
    assert travel["variation"] == pytest.approx(0.25, abs=0.051)
    assert travel["routine_factor"] == pytest.approx(1, abs=0.05)


def test_neither_places_in_a_cell_nor_whole_minutes_pass_for_variation(tmp_path):
    found = imported(tmp_path, record_of("exact"), "--cell=2km", origins=True, seconds=False)
    assert found["travel"]["variation"] <= 0.05
    assert found["travel"]["speed"] == pytest.approx(45, rel=0.03)


def test_a_column_of_home_stations_is_not_taken_for_origins(tmp_path):
    words = record_of("poorly placed").write(tmp_path, origins=True)
    words[0].write_text(re.sub(r",M(\d),\w*\n", r",M\1,B\1\n", words[0].read_text()))
    found = result("import", *words, "-o", tmp_path / "made")
    assert found["travel"]["fitted_by"] == "simulation" and warns(found, "'origin' were not used")


def test_a_given_speed_stays_and_a_low_one_is_questioned(tmp_path):
    found = imported(tmp_path, record_of("usual"), "--speed=25km/h", origins=True)
    text = (tmp_path / "made" / "scenario.ini").read_text()
    assert "\nspeed = 25km/h\n" in text and "margin" not in text
    assert factors(found) == {"urgent": 1, "routine": 1}
    assert warns(found, "shorter than the travel that you gave")


def test_few_drives_give_marked_assumptions(tmp_path):
    found = imported(tmp_path, Service(days=1, rate=2).simulate(), vehicles=False)
    assert found["travel"] is None and warns(found, "too few drives")
    assert {"travel.speed", "travel.variation"} <= set(found["assumed"])


def test_an_absurd_speed_is_not_fitted(tmp_path):
    found = imported(tmp_path, Service(days=7, speed=400).simulate(), origins=True)
    assert found["travel"] is None and warns(found, "implausible speed")
    assert "travel.speed" in found["assumed"]


def test_a_rare_prioritys_factor_is_assumed_until_it_is_edited(tmp_path):
    service = Service(days=7, priorities=(("usual", 0.96, 1), ("rare", 0.04, 2)))
    found = imported(tmp_path, service.simulate(), origins=True)
    assert factors(found)["rare"] == 1 and warns(found, "priority rare")

    def assumed(*words):
        entries = result("check", found["scenario"], *words)["provenance"]["assumed"]
        return {entry["key"] for entry in entries}

    edited = assumed(*settings(priority__rare__travel_factor=2))
    assert assumed() - edited == {"priority.rare.travel_factor"}


def test_a_map_gets_a_speed_factor(tmp_path):
    """One straight road near the equator, driven at one and a half times its limit."""
    nodes = "".join(f'<node id="{k + 1}" lat="1" lon="{1 + k / 1000}"/>' for k in range(101))
    refs = "".join(f'<nd ref="{k + 1}"/>' for k in range(101))
    tags = '<tag k="highway" v="primary"/><tag k="maxspeed" v="40"/>'
    (tmp_path / "road.osm").write_text(f'<osm>{nodes}<way id="1">{refs}{tags}</way></osm>')
    (tmp_path / "bases.csv").write_text("id,lon,lat\nEnd,1,1\n")
    rows = []
    for k in range(300):
        start = 1_700_000_000 + 7213 * k
        degrees = (10 + 37 * k % 90) / 1000
        arrived = start + 7 + round(degrees * 111.18 * 60)
        rows.append((start, start + 7, arrived, arrived + 600, 1 + degrees, 1))
    (tmp_path / "calls.csv").write_text(table("received,enroute,arrived,cleared,lon,lat", rows))
    run("import", "calls.csv", "--bases=bases.csv", "--osm=road.osm", "--ambulances=2",
        "--cell=100m", "-o", "made", cwd=tmp_path)
    text = (tmp_path / "made" / "scenario.ini").read_text()
    assert float(re.search(r"speed_factor = (.*)", text)[1]) == pytest.approx(1.5, rel=0.04)
