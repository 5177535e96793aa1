"""GIS files, zones and lists of stations."""

import csv
import gzip
import os
import random
import re
from collections import Counter

import pytest

from gis_files import (MERCATOR_FEET, box, esri_json, geojson, kml, mercator, mercator_feet, moved,
                       shapefile, zipped)
from helpers import assert_rejected, limit_memory, result, run, table, write_files

STATIONS = [({"name": "Mühle"}, (10.01, 50.01)), ({"name": "Ford"}, (10.05, 50.03))]
# Town lies in a hole of Shire, which also has an island. Port overlaps Shire.
ZONES = [({"name": "Shire"}, [[box(10, 50, 10.04, 50.04), box(10.01, 50.01, 10.03, 50.03)],
                              [box(10.05, 50, 10.06, 50.01)]]),
         ({"name": "Town"}, [[box(10.01, 50.01, 10.02, 50.03)]]),
         ({"name": "Port"}, [[box(10.03, 50.03, 10.05, 50.04)]])]
SCENARIO = """\
[places]
demand = demand.csv
bases = bases.csv
[travel]
model = straight
speed = 60 km/h
[calls]
rate = 0.5/h
threshold = 2 min
[service]
scene = constant(value=10 min)
transport_probability = 0%
[fleet]
ambulances = 2
"""


def zone_by_hand(x, y):
    if 10.03 < x < 10.05 and 50.03 < y < 50.04:
        return "Port"
    if 10.01 < x < 10.03 and 50.01 < y < 50.03:
        return "Town" if x < 10.02 else ""
    return "Shire" if x < 10.04 or (x > 10.05 and y < 50.01) else ""


def forms(features):
    """The first file of each is the one to name."""
    return {
        "geojson": {"f.geojson": geojson(features)},
        "gzipped": {"f.json.gz": gzip.compress(b"\xef\xbb\xbf" + geojson(features).encode())},
        "crs": {"f.json": geojson(moved(features, mercator), "urn:ogc:def:crs:EPSG::3857")},
        "esri": {"f.json": esri_json(features, 4326)},
        "kml": {"f.kml": kml(features)},
        "kmz": {"f.kmz": zipped({"doc.kml": kml(features)})},
        "shapefile": shapefile("f", features, encoding="cp850", cpg="850"),
        "bare shapefile": shapefile("f", features, None, "cp1252", None),
        "zipped in feet": {"f.zip": zipped(shapefile("a/f", moved(features, mercator_feet),
                                                     MERCATOR_FEET))},
    }


def calls(places, header="time,lon,lat"):
    return table(header, [(f"2026-03-{2 + k // 24:02}T{k % 24:02}:{k * 7 % 60:02}:11", *place)
                          for k, place in enumerate(places)])


def rows_of(path):
    return list(csv.DictReader(path.read_text().splitlines()))


def warnings(found):
    return " ".join(found["warnings"])


@pytest.fixture
def places():
    """None is within 5 m of a border."""
    draw = random.Random(15)
    return [(round(10.0001 + draw.randrange(300) / 5000, 4),
             round(50.0001 + draw.randrange(200) / 5000, 4)) for _ in range(120)]


@pytest.fixture
def importing(tmp_path, places):
    """Writes files, and returns the words that import the calls with the first of them."""
    def words(flag, files, *more):
        write_files(tmp_path, {"calls.csv": calls(places), **files})
        return ["import", tmp_path / "calls.csv", "-o", tmp_path / "new", "--speed=40km/h",
                "--ambulances=3", flag, tmp_path / next(iter(files)), *more]
    return words


@pytest.fixture
def town(tmp_path):
    def scenario(files):
        return write_files(tmp_path, {
            "scenario.ini": SCENARIO, "bases.csv": "id,lon,lat\nA,10.01,50.01\n",
            "demand.csv": "id,lon,lat,weight\nnear,10.015,50.015,6\nfar,10.055,50.005,3\n"
                          "out,10.025,50.02,1\n", **files})
    return scenario


def assert_stations(tmp_path):
    read = [(row["name"], float(row["lon"]), float(row["lat"]))
            for row in rows_of(tmp_path / "new" / "bases.csv")]
    assert read == [(attributes["name"], *point) for attributes, point in STATIONS]


@pytest.mark.parametrize("form", forms(STATIONS))
def test_points_in_each_format(importing, tmp_path, form):
    assert result(*importing("--bases", forms(STATIONS)[form]))["bases"] == 2
    assert_stations(tmp_path)


@pytest.mark.parametrize("form", forms(ZONES))
def test_zones_in_each_format(importing, tmp_path, places, form):
    found = result(*importing("--zones", forms(ZONES)[form], "--cell=1km"))
    expected = Counter(zone_by_hand(*place) for place in places)
    weights = Counter()
    for row in rows_of(tmp_path / "new" / "demand.csv"):
        weights[row["zone"]] += int(row["weight"])
    assert weights == expected
    assert (found["zones"], found["outside_zones"]) == (3, expected[""])
    assert "Zones overlap" in warnings(found)


def test_cells_stand_in_their_zones_and_not_at_a_call(importing, tmp_path, places):
    run(*importing("--zones", {"z.json": geojson(ZONES)}))
    for row in rows_of(tmp_path / "new" / "demand.csv"):
        point = float(row["lon"]), float(row["lat"])
        assert point not in places
        if 10 < point[0] and 50 < point[1] < 50.04 and point[0] < 10.06:
            assert zone_by_hand(*point) == row["zone"], point


def test_a_zone_round_one_house_is_not_named(importing, tmp_path, places):
    x, y = places[0]
    house = ({"name": "House"}, [[box(x - 5e-5, y - 5e-5, x + 5e-5, y + 5e-5)]])
    found = result(*importing("--zones", {"z.json": geojson([*ZONES, house])}))
    assert "give away no address" in warnings(found)
    assert "House" not in (tmp_path / "new" / "demand.csv").read_text()


def test_a_sliver_of_a_square_is_no_cell(tmp_path):
    """The zone has a whole square, and 20 m of the next, where one call is."""
    spots = [(1020 + 4 * k, 1100 + 3 * k) for k in range(99)] + [(1510, 1490)]
    write_files(tmp_path, {"calls.csv": calls(spots, "time,x,y"), "z.json": geojson(
        [({"zone": "A"}, [[box(1000, 1000, 1520, 1500)]])])})
    run("import", tmp_path / "calls.csv", "--unit=m", "--zones", tmp_path / "z.json",
        "-o", tmp_path)
    assert rows_of(tmp_path / "demand.csv") == [
        {"id": "c1", "x": "1.25000", "y": "1.25000", "weight": "100", "zone": "A"}]


def test_validate_places_calls_by_the_scenarios_polygons(importing, tmp_path, places):
    words = importing("--zones", {"z.json": geojson(ZONES[:1])}, "--cell=2km")
    lines = calls(places).splitlines()
    (tmp_path / "calls.csv").write_text(table(lines[0] + ",arrived", [
        (line, line[:17] + "59") for line in lines[1:]]))
    outside = result(*words)["outside_zones"]
    (tmp_path / "z.json").unlink()
    found = result("validate", tmp_path / "new" / "scenario.ini", tmp_path / "calls.csv")
    shire = next(zone for zone in found["zones"] if zone["name"] == "Shire")
    assert shire["calls"] == len(places) - outside


def test_calls_as_points(tmp_path, places):
    stamps = [line.split(",")[0] for line in calls(places).splitlines()[1:]]
    write_files(tmp_path, {"a.csv": calls(places), "b.zip": zipped(shapefile(
        "calls", [({"time": stamp}, place) for stamp, place in zip(stamps, places)]))})
    for name in "a.csv", "b.zip":
        run("import", tmp_path / name, "-o", tmp_path / name[0])
    assert rows_of(tmp_path / "a" / "demand.csv") == rows_of(tmp_path / "b" / "demand.csv")


@pytest.mark.parametrize("zone, unreachable", [("Town", 0), ("Shire", 1)])
def test_a_standard_scores_the_points_in_a_polygon(town, zone, unreachable):
    standard = f"[standard.s]\nwithin = 2 min\ntarget = 90%\nzones = {zone}\n"
    scenario = town({"z.kml": kml(ZONES), "scenario.ini": SCENARIO + standard})
    found = result("bound", scenario, "--set=places.zones=" + str(scenario.parent / "z.kml"),
                   "--reps=2")
    assert found["unreachable"] == unreachable
    assert "1 of 3 demand points, with 10.0% of the calls, are outside" in warnings(found)


def test_the_attribute_that_names_zones_may_need_choosing(importing):
    files = {"z.json": geojson([({"A": "x", "B": each["name"]}, shape) for each, shape in ZONES])}
    assert_rejected(importing("--zones", files), "'A', 'B'", "columns.zones.name")
    assert result(*importing("--zones", files, "--set=columns.zones.name=B"))["zones"] == 3


PROJECTED = moved(STATIONS, mercator)
SHAPES = shapefile("f", STATIONS)


@pytest.mark.parametrize("flag, files, cause", [
    ("--bases", {"f.json": geojson(PROJECTED)}, "x and y are not degrees"),
    ("--bases", shapefile("f", PROJECTED, None), "x and y are not degrees"),
    ("--bases", shapefile("f", PROJECTED), "do not fit the system"),
    ("--bases", shapefile("f", STATIONS, MERCATOR_FEET), "do not fit the system"),
    ("--bases", {"f.json": geojson(PROJECTED, "local grid")}, "'local grid' is unknown"),
    ("--bases", {"f.json": geojson(ZONES)}, "expected points"),
    ("--bases", {"f.json": geojson(STATIONS)[:-40]}, "cut short"),
    ("--bases", {"f.json": geojson(STATIONS)[:-1] + ',"exceededTransferLimit":true}'}, "short"),
    ("--bases", {"f.json": "# Stations\n" + geojson(STATIONS)}, "f.json"),
    ("--bases", {"f.shp": SHAPES["f.shp"]}, "has no .shx"),
    ("--bases", {**SHAPES, "f.shp": SHAPES["f.shp"][:-4]}, "damaged"),
    ("--bases", {"f.zip": zipped({**SHAPES, **shapefile("g", ZONES)})}, "'f.shp', 'g.shp'"),
    ("--zones", {"f.json": geojson(STATIONS)}, "expected the polygons"),
    ("--zones", {"f.json": geojson(moved(ZONES, mercator))}, "does not name their system"),
    ("--zones", {"f.json": geojson(moved(ZONES, lambda at: at[::-1]))}, "no call is in any zone"),
])
def test_refusals(importing, flag, files, cause):
    assert_rejected(importing(flag, files), cause)


def test_a_layer_of_an_archive_can_be_named(importing, tmp_path):
    words = importing("--bases", {"f.zip": zipped({**shapefile("g", ZONES), **SHAPES})})
    run(*words[:-1], f"{words[-1]}#f")
    assert_stations(tmp_path)


def test_only_a_projected_file_needs_proj(importing, tmp_path):
    absent = {**os.environ, "COVERBOUND_PROJ": str(tmp_path / "absent.so")}
    run(*importing("--bases", SHAPES), env=absent)
    done = run(*importing("--bases", forms(STATIONS)["crs"]), env=absent, status=2)
    assert "PROJ, which is not installed" in done.stderr


@pytest.mark.parametrize("name, text, corner", [
    ("z.json", geojson(ZONES), "[10, 50], "), ("z.kml", kml(ZONES), "10,50,0 ")],
    ids=["geojson", "kml"])
def test_millions_of_corners_meet_the_limit(importing, name, text, corner):
    words = importing("--zones", {name: text.replace(corner, corner * 3_000_000, 1)})
    assert "limit of 1,000,000 corners" in run(*words, status=2, preexec_fn=limit_memory).stderr


LISTS = {
    "X,Y,OBJECTID,FACILITY_NAME": "{x},{y},{x},{name}",
    "name,POINT_X,POINT_Y": "{name},{x},{y}",
    "name,Station Latitude,Station Longitude,X,Y": "{name},{y},{x},1234567,7654321",
    "name,the_geom": "{name},POINT ({x} {y})",
    "name,Address": '{name},"1 High St ({y}, {x})"',
    'name,"lon, lat"': '{name},"{x}, {y}"',
}


def station_list(header):
    return "\n".join([header, *(LISTS[header].format(x=x, y=y, **attributes)
                                for attributes, (x, y) in STATIONS)]) + "\n"


@pytest.mark.parametrize("header", LISTS)
def test_layouts_of_stations(importing, town, tmp_path, header):
    run(*importing("--bases", {"list.csv": station_list(header)}))
    assert_stations(tmp_path)
    # Only 'far' is over 2 km from both.
    scenario = town({"bases.csv": station_list(header)})
    assert result("bound", scenario, "--reps=2")["unreachable"] == pytest.approx(0.3)


def test_columns_serve_import_and_stay_out_of_its_scenario(importing, tmp_path):
    files = {"list.csv": "Wache,O,N\nMühle,10.01,50.01\nFord,10.05,50.03\n"}
    run(*importing("--bases", files, "--set=columns.bases.lon=O", "--set=columns.bases.lat=N",
                   "--set=columns.bases.name=Wache"))
    assert_stations(tmp_path)


def with_status(header, *values):
    return table(f"name,lon,lat,{header}", [(k, 10.01, 50.01, v) for k, v in enumerate(values)])


@pytest.mark.parametrize("text, more, bases, note", [
    (with_status("Status", "Open", "CLOSED", "Closed 2019", ""), [], 2, "left out 2 of the 4"),
    (with_status("Active", "Y", "N", "1"), [], 2, "left out 1 of the 3"),
    (with_status("Closed", "no", "yes", "no"), [], 2, "left out 1 of the 3"),
    (with_status("Status", "Open", "Seasonal"), [], 2, "'Seasonal'"),
    (with_status("Remark", "new roof", "closed"), [], 2, "'Remark'"),
    (with_status("Status", "Open", "Closed"), ["--set=columns.bases.status=none"], 2, ""),
    (with_status("Status", "Open", "Planned", "Closed"), ["--bases-where=status!=closed"], 2, ""),
    (with_status("Type", "EMS post", "Fire", "EMS"), ["--bases-where=Type=EMS*"], 2, ""),
])
def test_status_of_stations(importing, text, more, bases, note):
    found = result(*importing("--bases", {"list.csv": text}, *more))
    assert found["bases"] == bases
    assert note in warnings(found)


def test_a_closed_base_of_a_scenario_reaches_nobody(town):
    scenario = town({"bases.csv": "id,lon,lat,status\nB,10.055,50.005,closed\nA,10.01,50.01,\n"})
    found = result("bound", scenario, "--reps=2")
    assert found["unreachable"] == pytest.approx(0.3)
    assert "left out 1 of the 2 bases" in warnings(found)


def test_a_service_across_the_date_line(tmp_path, places):
    def across(point):
        return round((point[0] + 169.97 + 180) % 360 - 180, 4), point[1]

    write_files(tmp_path, {"calls.csv": calls(map(across, places)),
                           "b.json": geojson(moved(STATIONS, across)),
                           "z.json": geojson(moved(ZONES, across))})
    found = result("import", tmp_path / "calls.csv", "--bases", tmp_path / "b.json", "--zones",
                   tmp_path / "z.json", "--ambulances=3", "-o", tmp_path)
    assert found["calls"] == len(places)
    assert found["outside_zones"] == sum(zone_by_hand(*place) == "" for place in places)
    run("bound", tmp_path / "scenario.ini", "--reps=2", "--report", tmp_path / "r.html")
    columns = set(re.findall(r'<circle cx="([\d.]+)"', (tmp_path / "r.html").read_text()))
    assert len(columns) > 8
