"""Driving times under each model, against hand calculations."""

import gzip
import math

import pytest

from helpers import HAMLET, assert_rejected, result, settings

COMMON = HAMLET["scenario.ini"].replace("model = matrix\ntimes = times.csv\nunit = s\n", "{}")
COMMON = COMMON.replace("[places]\n", "[places]\nunit = km\n")
KM_PER_DEGREE = 6371.0088 * math.pi / 180

# A one-way ring a-b-c-m-a. The motorway node m, the dead end and the island take no places.
ROADS = {
    "scenario.ini": COMMON.format(
        "model = roads\nnodes = nodes.csv\narcs = arcs.csv\noffroad_speed = 30 km/h\n"
    ),
    "nodes.csv": "id,x,y,access\na,0,0,1\nb,4,0,1\nc,4,3,1\nm,4,-0.6,0\nend,4,-0.5,1\ni,4,-0.4,1\n",
    "arcs.csv": "from,to,seconds\na,b,240\na,b,300\nb,c,180\nc,m,60\nm,a,120\nb,end,90\n",
    "bases.csv": "id,x,y\nB,-0.25,0\n",
    "demand.csv": "id,x,y,weight\nP,4,-0.5,1\n",
    "hospitals.csv": "id,x,y\nH,0,1\n",
}


def on_line(model, columns, base, point):
    return {
        "scenario.ini": COMMON.format(f"model = {model}\nspeed = 60 km/h\n"),
        "bases.csv": f"id,{columns}\nB,{base}\n",
        "hospitals.csv": f"id,{columns}\nH,{base}\n",
        "demand.csv": f"id,{columns},weight\nP,{point},1\n",
    }


@pytest.mark.parametrize(
    "model, columns, base, point, changes, minutes",
    [
        ("straight", "x,y", "1,1", "4,5", {}, 5),
        ("manhattan", "x,y", "1,1", "4,5", {}, 7),
        ("straight", "x,y", "1,1", "4,5", {"travel__detour": 1.4}, 7),
        ("straight", "X,Y", "0,0", "3000,4000", {"places__unit": "m"}, 5),
        ("straight", "x,y", "0,0", "0,5280", {"places__unit": "ft", "travel__speed": "30 mph"}, 2),
        ("straight", "lng,Latitude", "179.9,0", "-179.9,0", {}, 0.2 * KM_PER_DEGREE),
        ("manhattan", "lon,lat", "10,59.95", "10.2,60.05", {}, 0.2 * KM_PER_DEGREE),
    ],
)
def test_lines(hamlet, model, columns, base, point, changes, minutes):
    scenario = hamlet(on_line(model, columns, base, point))
    assert result("check", scenario, *settings(**changes))["median_time"] == pytest.approx(minutes)


def test_roads_have_directions_and_places_join_only_where_they_may(hamlet):
    changes = settings(travel__turnout="1 min", travel__routine_factor=1.5)
    read = result("check", hamlet(ROADS), *changes)
    assert read["connected_nodes"] == 4
    assert read["median_time"] == pytest.approx(0.5 + 4 + 1)
    to_hospital = 1.5 * (1 + 3 + 1 + 2 + 2)
    assert read["mean_busy"] == pytest.approx(1 + 5.5 + 15 + 0.6 * (to_hospital + 25))


def test_arcs_may_be_in_minutes(hamlet):
    arcs = {"arcs.csv": "from,to,minutes\na,b,7\nb,a,9\n"}
    assert result("check", hamlet({**ROADS, **arcs}))["median_time"] == pytest.approx(8.5)


@pytest.mark.parametrize(
    "name, content, expected",
    [
        ("demand.csv", "id,x,y,weight\nP,4,0,1\nLost,4,53,1\n", ["line 3", "'Lost'", "50.0 km"]),
        ("arcs.csv", "from,to,seconds\na,b,1\nb,z,1\n", ["arcs.csv, line 3", "'z'"]),
        ("arcs.csv", "from,to,seconds\na,b,1\nb,c,1\n", ["each direction"]),
        ("arcs.csv", "from,to,seconds\na,b,0\nb,a,0\n", ["every time is zero"]),
        ("arcs.csv", "from,to,time\na,b,1\nb,a,1\n", ["'seconds'"]),
        ("nodes.csv", "id,x,y,access\na,0,0,2\n", ["line 2", "'2'"]),
        ("bases.csv", "id,lon,lat\nB,0,0\n", ["same kind of coordinates"]),
    ],
)
def test_bad_roads(hamlet, name, content, expected):
    assert_rejected(["check", hamlet({**ROADS, name: content})], *expected)


@pytest.mark.parametrize(
    "name, rows, expected",
    [
        ("demand.csv", "Q,5,52.05,1\nLost,0,0,1\n", "demand.csv, line 4: 'Lost'"),
        ("bases.csv", "Lost,0,0\n", "bases.csv, line 3: 'Lost'"),
    ],
)
def test_a_failed_geocode_without_roads_is_pointed_out(hamlet, name, rows, expected):
    files = on_line("straight", "lon,lat", "5,52", "5.05,52")
    files[name] += rows
    assert expected in result("check", hamlet(files))["warnings"][0]


def test_a_routers_placeholder_is_pointed_out(hamlet):
    times = HAMLET["times.csv"].replace("Ford,Clinic,500", "Ford,Clinic,99999")
    assert "'Ford' is 1667 min" in result("check", hamlet({"times.csv": times}))["warnings"][0]


def test_a_threshold_in_the_wrong_unit_is_pointed_out(hamlet):
    assert "0.15 min" in result("check", hamlet(), "--set=calls.threshold=0:09")["warnings"][0]


def tables_of(scenario):
    tables = result("tables", scenario)
    return tables["v"], tables["eta"]


WIDE = """\
,Moor,Clinic,West,Glen,Ford,Mill
East,1400,,9,330,120,800
Glen,9,180,9,0,9,9
Moor,0,1600,9,9,9,9
West,1500,9,0,200,451,450
Mill,9,300,9,9,9,0
Ford,9,500,9,9,0,9
"""


@pytest.mark.parametrize(
    "content",
    [
        WIDE,
        gzip.compress(WIDE[:40].encode()) + gzip.compress(WIDE[40:].encode()),
        "\ufeff" + HAMLET["times.csv"].replace("\n", "\r\n"),
        HAMLET["times.csv"].replace("\n", "\r").replace(",", " , ").rstrip(),
        HAMLET["times.csv"].replace("West", '"West"') + ",,\n\nWest,Mill,450\n",
    ],
)
def test_a_matrix_is_the_same_however_it_is_saved(hamlet, content):
    assert tables_of(hamlet()) == tables_of(hamlet({"times.csv": content}))


def test_the_wrong_unit_is_pointed_out(hamlet):
    warning = result("bound", hamlet(), "--set=travel.unit=min", "--reps=20")["warnings"][0]
    assert "200.0 min" in warning and "seconds" in warning
