"""Roads from OpenStreetMap, against hand calculations."""

import gzip
import hashlib
import random
import subprocess

import pytest

from helpers import HAMLET, PROGRAM, SHARED, assert_rejected, prose, result, run, settings
from osm_files import block, data, field, header_block, node_data, packed, pbf, way_data, xml

KM = 0.0089933  # in degrees at the equator, rounded up to the seven places that a map has
SCENARIO = HAMLET["scenario.ini"].replace(
    "model = matrix\ntimes = times.csv\nunit = s\n", "model = roads\nosm = {}\n"
)

# The base is at node 1 and the call at node 2, 1 km to its east. The way under test joins them.
# A street goes round by 3 and 4, which is 7 km at 40 km/h.
NODES = {1: (0, 0), 2: (KM, 0), 3: (0, 3 * KM), 4: (KM, 3 * KM)}
STREET = ([1, 3, 4, 2], "highway=residential")
ROUND = 10.5
WAYS = [STREET, ([1, 2], "highway=secondary")]
GOOD_XML = xml(NODES, WAYS)
GOOD_PBF = pbf(node_data(NODES), way_data(WAYS))


@pytest.fixture
def mapped(hamlet):
    def write(content, name="map.osm", files=None):
        usual = {
            "scenario.ini": SCENARIO.format(name),
            "bases.csv": "id,lon,lat\nB,0,0\n",
            "hospitals.csv": "id,lon,lat\nH,0,0\n",
            "demand.csv": f"id,lon,lat,weight\nP,{KM:.7f},0,1\n",
        }
        return hamlet({**usual, name: content, **(files or {})})

    return write


def assert_drive(scenario, minutes, **changes):
    read = result("check", scenario, *settings(**changes))
    assert read["median_time"] == pytest.approx(minutes, rel=1e-4)
    return read


@pytest.mark.parametrize(
    "tags, east, west",
    [
        ("highway=secondary", 1, 1),
        *[(f"highway=secondary, oneway={word}", 1, ROUND) for word in ["yes", "true", "1", "Yes"]],
        *[(f"highway=secondary, oneway={word}", ROUND, 1) for word in ["-1", "reverse"]],
        *[
            (f"highway=secondary, junction=roundabout, oneway={word}", 1, 1)
            for word in ["no", "false", "0", "reversible", "alternating"]
        ],
        ("highway=secondary, junction=roundabout", 1, ROUND),
        ("highway=secondary, junction=circular", 1, ROUND),
        ("highway=motorway", 60 / 110, ROUND),
        ("highway=motorway, oneway=no", 60 / 110, 60 / 110),
        ("highway=secondary, oneway=yes, oneway:emergency=no", 1, 1),
        ("highway=secondary, oneway=yes, oneway:bicycle=no", 1, ROUND),
        ("highway=secondary, oneway=yes, oneway:bus=no", 1, 1),
        ("highway=secondary, maxspeed=30, maxspeed:forward:conditional=120 @ dry", 0.5, 2),
        ("highway=secondary, oneway:motor_vehicle=-1", ROUND, 1),
        ("highway=secondary, oneway=yes, oneway:conditional=-1 @ (16:00-19:00)", 1, 1),
        ("highway=secondary, maxspeed=30, maxspeed:forward=120", 0.5, 2),
        ("highway=secondary, maxspeed:backward=20", 1, 3),
    ],
)
def test_directions(mapped, tags, east, west):
    assert_drive(mapped(xml(NODES, [STREET, ([1, 2], tags)])), east)
    assert_drive(mapped(xml(NODES, [STREET, ([2, 1], tags)])), west)


@pytest.mark.parametrize(
    "tags, changes, minutes",
    [
        *[(f"highway={kind}", {}, ROUND) for kind in ["footway", "construction", "proposed"]],
        ("building=yes", {}, ROUND),
        ("highway=service, area=yes", {}, ROUND),
        ("highway=footway, access=yes", {}, ROUND),
        ("highway=pedestrian, emergency=designated", {}, 3),
        ("highway=construction, motor_vehicle=yes", {}, ROUND),
        ("highway=secondary, access=private", {}, ROUND),
        ("highway=secondary, access=private", {"travel__private_roads": "open"}, 1),
        ("highway=secondary, access=no", {"travel__private_roads": "open"}, ROUND),
        ("highway=secondary, access=private, emergency=yes", {}, 1),
        ("highway=secondary, access=no, motor_vehicle=yes", {}, 1),
        ("highway=secondary, access=no, bus=yes", {}, 1),
        ("highway=secondary, access=yes, motor_vehicle=no", {}, ROUND),
        ("highway=secondary, vehicle=no, vehicle:conditional=yes @ (Sa)", {}, 1),
        ("highway=secondary, access=no, motor_vehicle:conditional=yes @ (Sa)", {}, 1),
        ("highway=secondary, access=no, motor_vehicle:conditional=no @ (Sa)", {}, ROUND),
        ("highway=pedestrian, vehicle:conditional=no @ (Sa; Su); delivery @ (Mo)", {}, 3),
        *[(f"highway=residential, {key}=DE:rural", {}, 0.6)
          for key in ["maxspeed:type", "source:maxspeed", "zone:traffic"]],
        ("highway=secondary, maxspeed:type=DE:urban", {}, 1),
        ("highway=secondary, maxspeed=30, maxspeed:type=DE:rural", {}, 2),
        ("highway=secondary, maxspeed=30, maxspeed:conditional=20 @ (Mo; Tu); 50 @ (Su)", {}, 1.2),
        ("highway=secondary, access=destination", {}, 1),
        ("highway=secondary, emergency=no", {}, ROUND),
        ("highway=secondary", {"speeds__secondary": "30 km/h"}, 2),
        ("highway=secondary", {"travel__speed_factor": 1.25}, 0.8),
        ("highway=secondary, maxspeed=30 mph", {}, 2 / 1.609344),
        ("highway=secondary, maxspeed=30", {"speeds__secondary": "90 km/h"}, 2),
        ("highway=secondary, maxspeed=30", {"travel__speed_factor": 2}, 1),
        ("highway=secondary, maxspeed=30", {"travel__maxspeed": "ignore"}, 1),
    ],
)
def test_which_ways_are_roads_and_how_fast(mapped, tags, changes, minutes):
    assert_drive(mapped(xml(NODES, [STREET, ([1, 2], tags)])), minutes, **changes)


@pytest.mark.parametrize(
    "highway, minutes", [("motorway", 1 + 0.3), ("motorway_link", 1 + 0.3), ("trunk", 0.8)]
)
def test_no_place_joins_a_motorway(mapped, highway, minutes):
    """The call is at node 5, which is 200 m short of node 2."""
    ways = [STREET, ([1, 5, 2], f"highway={highway}, maxspeed=60")]
    demand = {"demand.csv": f"id,lon,lat,weight\nP,{0.8 * KM:.7f},0,1\n"}
    assert_drive(mapped(xml({**NODES, 5: (0.8 * KM, 0)}, ways), files=demand), minutes)


@pytest.mark.parametrize(
    "name, content",
    [
        ("map.OSM", xml(NODES, WAYS, ways_first=True)),
        ("map.osm", "\ufeff" + GOOD_XML.replace('"', "'")),
        ("map.osm", GOOD_XML.replace("</way>", '<!-- <tag/> --><tag v = "a>b" k="note"/></way>')),
        ("map.osm", GOOD_XML.replace('id="', 'id="-').replace('ref="', 'ref="-')),
        ("map.osm", GOOD_XML.replace('id="', 'id="900000000').replace('ref="', 'ref="900000000')),
        ("map.osm", xml({**NODES, 9: (1, 1)}, [*WAYS, ([9], "highway=road")])),
        ("map.osm", xml(NODES, [STREET, ([1, 1, 2], "highway=secondary")])),
        ("map.osm.pbf", GOOD_PBF),
        ("map.pbf", pbf(way_data(WAYS), node_data(NODES), compression=1)),
    ],
    ids=range(9),
)
def test_forms_of_one_map(mapped, name, content):
    scenario = mapped(content, name)
    read = assert_drive(scenario, 1)
    assert (read["nodes"], read["arcs"], read["warnings"]) == (4, 8, [])
    checksum = hashlib.sha256((scenario.parent / name).read_bytes()).hexdigest()
    assert {"path": str(scenario.parent / name), "sha256": checksum} in read["inputs"]


def test_an_overpass_reply_that_gave_up_is_refused(mapped):
    remark = '<remark> runtime error: Query timed out in "recurse". </remark></osm>'
    assert_rejected(["check", mapped(GOOD_XML.replace("</osm>", remark))], "incomplete")
    assert_drive(mapped(GOOD_XML.replace("</osm>", "<remark>By night</remark></osm>")), 1)


def test_reports_credit_the_map(mapped, hamlet):
    assert "attribution" not in result("check", hamlet())
    scenario = mapped(GOOD_XML)
    assert "OpenStreetMap contributors" in result("check", scenario)["attribution"]
    assert "OpenStreetMap contributors" in prose("bound", scenario, "--reps=2")


def test_a_clipped_way_is_bridged(mapped):
    read = assert_drive(mapped(xml(NODES, [STREET, ([7, 1, 8, 2, 9], "highway=secondary")])), 1)
    assert (read["nodes"], read["absent_nodes"]) == (4, 3)
    assert "lacks 3 of the 7 nodes" in read["warnings"][0]


def test_a_map_that_ends_short_of_the_calls_is_doubted(mapped):
    demand = {"demand.csv": f"id,lon,lat,weight\nP,0,0,3\nQ,{5 * KM},0,1\n"}
    priorities = settings(priority__a__share="40%", priority__b__share="60%")
    warnings = result("check", mapped(GOOD_XML, files=demand), *priorities)["warnings"]
    assert any("25% of calls are more than 2 km from" in warning for warning in warnings)


WILD_WAY = field(3, field(1, 1) + field(2, packed([70000])) + field(3, packed([0])))
ONE_NODE = field(1, packed([2])) + field(8, packed([0])) + field(9, packed([0]))
UNEVEN_NODES = field(2, ONE_NODE + field(5, field(1, packed([1, 1]))))
BAD_FILES = [
    ("map.osm", "", "is empty"),
    ("map.osm.pbf", "<!DOCTYPE html><html>Not found</html>", "a web page"),
    ("map.osm", '<?xml version="1.0"?><html>Too busy</html>', "a web page"),
    ("map.osm", '<?xml version="1.0"?><osmChange/>', "unknown format"),
    ("map.osm.gz", gzip.compress(GOOD_XML.encode()), "must be unpacked"),
    ("map.xml", GOOD_XML, "must end in .osm"),
    ("map.pbf", GOOD_XML, "must end in .osm"),
    ("map.osm", GOOD_PBF, "must end in .pbf"),
    ("map.osm", GOOD_XML[:-8], "cut short"),
    ("map.osm", GOOD_XML.replace(' v="secondary"', ""), "line 8: found a <tag> that lacks"),
    ("map.osm", '<osm><relation><member ref="1"/></relation></osm>', "lacks ref or role"),
    ("map.osm", "<!DOCTYPE osm []><osm/>", "a document type"),
    ("map.pbf", pbf(data(UNEVEN_NODES)), "is damaged"),
    ("map.pbf", GOOD_PBF[:-1], "cut short"),
    ("map.pbf", GOOD_PBF[:-1] + bytes([GOOD_PBF[-1] ^ 1]), "is damaged"),
    ("map.pbf", pbf(data(WILD_WAY)), "is damaged"),
    ("map.pbf", pbf(data(field(3, field(8, b"\x02\x80")))), "is damaged"),
    ("map.pbf", pbf(node_data(NODES), compression=6), "expected zlib"),
    ("map.pbf", pbf(node_data(NODES) + field(17, 1000)), "own scale"),
    ("map.pbf", pbf(data(field(1, field(1, 2)))), "plain nodes"),
    ("map.pbf", header_block(b"HistoricalInformation"), "a history"),
    ("map.pbf", header_block() + block(b"Other", b"?"), "is damaged"),
    ("map.pbf", pbf(node_data(NODES)), "no roads"),
    ("map.osm", xml(NODES, [([1, 2], "highway=footway")]), "no roads"),
    ("map.osm", xml({}, WAYS), "none of their nodes"),
    ("map.osm", xml({**NODES, 3: (500000, 0)}, WAYS), "node 3 is at lon 500000"),
    ("map.osm", xml(NODES, [([1, 2, 3, 1], "highway=motorway")]), "all motorways"),
    ("map.osm", xml(NODES, [([1, 2], "highway=road, oneway=yes")]), "a way back"),
]


@pytest.mark.parametrize("name, content, cause", BAD_FILES, ids=[row[2] for row in BAD_FILES])
def test_bad_files(mapped, tmp_path, monkeypatch, name, content, cause):
    # ReadOSM does not free its XML parser when it stops early, and gives no means to do so.
    (tmp_path / "leaks").write_text("leak:libexpat\n")
    monkeypatch.setenv("LSAN_OPTIONS", f"suppressions={tmp_path / 'leaks'}")
    assert_rejected(["check", mapped(content, name)], name, cause)


def test_no_damage_to_a_pbf_file_causes_a_crash(mapped):
    """Without compression, no checksum catches the damage first."""
    good = pbf(node_data(NODES), way_data(WAYS), compression=1)
    draw = random.Random(1)
    for at in range(len(good)):
        scenario = mapped(good[:at] + draw.randbytes(1) + good[at:][1:], "map.pbf")
        done = subprocess.run([PROGRAM, "check", scenario], capture_output=True, timeout=60)
        assert done.returncode in (0, 2), at


def test_the_map_must_be_a_file(mapped, tmp_path):
    check = ["check", mapped(GOOD_XML)]
    assert_rejected([*check, *settings(travel__osm=tmp_path / "no.osm")], "cannot open")
    assert_rejected([*check, *settings(travel__osm=tmp_path)], "is a folder")


def test_places_need_degrees(mapped):
    scenario = mapped(GOOD_XML, files={"bases.csv": "id,x,y\nB,4000,2000\n"})
    assert_rejected(["check", scenario], "bases.csv", "expected lon and lat")
    scenario = mapped(GOOD_XML, files={"bases.csv": "id,x,y\nB,0,0\n"})
    assert "read as longitude and latitude" in run("check", scenario).stderr
    assert_drive(scenario, 1, columns__bases__lon="x", columns__bases__lat="y")


def test_the_command_line_chooses_between_a_map_and_tables(mapped, tmp_path):
    tables = {
        "nodes.csv": f"id,lon,lat\na,0,0\nb,{KM:.7f},0\n",
        "arcs.csv": "from,to,minutes\na,b,5\nb,a,5\n",
    }
    paths = {"travel__nodes": tmp_path / "nodes.csv", "travel__arcs": tmp_path / "arcs.csv"}
    read = assert_drive(mapped(GOOD_XML, files=tables), 5, travel__speed_factor=2, **paths)
    assert len(read["warnings"]) == 1 and "speed_factor has no effect" in read["warnings"][0]
    both = SCENARIO.format("map.osm\nnodes = nodes.csv\narcs = arcs.csv")
    scenario = mapped(GOOD_XML, files={"scenario.ini": both})
    assert_rejected(["check", scenario], "both travel.osm and travel.nodes")
    assert assert_drive(scenario, 1, travel__osm=tmp_path / "map.osm")["warnings"] == []


def test_no_policy_beats_the_strict_bound_on_a_map(mapped):
    changes = settings(calls__rate="2/h", run__replications=2000)
    found = result("gap", mapped(GOOD_XML), "--policy=static", "--moves=road", "--strict", *changes)
    assert found["bound"]["late"] > 0 and found["gap"]["ci95"][1] >= 0


@pytest.mark.skipif(not SHARED.is_dir(), reason="../shared is absent")
def test_edmonton_is_near_its_converted_roads():
    scenario = SHARED / "cities" / "edmonton" / "scenario.ini"
    extract = SHARED / "files" / "edmonton-osm" / "edmonton.osm.pbf"
    read = result("check", scenario, *settings(travel__osm=extract))
    assert read["median_time"] == pytest.approx(result("check", scenario)["median_time"], rel=0.25)
    assert read["warnings"] == []
