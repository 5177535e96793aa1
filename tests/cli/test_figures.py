"""The geometry of the map, and of a bid's figures."""

import itertools
import json
import math
import re
from xml.etree import ElementTree

import pytest

from helpers import HAMLET, TOWN, result, run, table

SCENARIO = """\
[scenario]
name = Plain
[places]
demand = demand.csv
bases = bases.csv
{places}
[travel]
model = straight
speed = 60 km/h
[calls]
rate = 1/h
threshold = 5 min
[service]
scene = exponential(mean=30 min)
transport_probability = 0
[fleet]
ambulances = 2
[run]
horizon = 7 d
"""


def figures(path):
    found = re.findall(r"(<svg viewBox.*?</svg>)\s*<figcaption>(.*?)<", path.read_text(), re.S)
    return [(ElementTree.fromstring(svg), caption) for svg, caption in found]


def map_of(scenario, tmp_path):
    run("bound", scenario, "--reps=2", "--report", tmp_path / "page.html")
    return figures(tmp_path / "page.html")[-1]


def points(shape):
    if shape.tag == "circle":
        return [(float(shape.get("cx")), float(shape.get("cy")))]
    return [tuple(map(float, pair.split(","))) for pair in shape.get("points").split()]


def shapes(svg, part):
    """The points of each shape of one part, apart from those of a map's legend."""
    found = [points(one) for one in svg.findall(f"g[@class='{part}']/*") if one.tag != "text"]
    frame = svg.find("g[@class='frame']/polygon")
    if frame is None or part == "scale":
        return found
    return [one for one in found if one[0][1] <= points(frame)[2][1] + 1]


def labels(svg, part):
    return svg.findall(f".//text[@class='{part}']")


def units_a_km(svg):
    """By each of the two scale bars."""
    bars = svg.findall("g[@class='scale']")
    for bar, km in zip(bars, [1, 1.609344]):
        line = points(bar.find("polyline"))
        yield (line[-1][0] - line[0][0]) / float(bar.find("text").text.split()[0]) / km


def city(hamlet, demand, bases, axes="x,y", places="unit = km", **files):
    zone = ",zone" if len(demand[0]) > 2 else ""
    return hamlet(
        {
            "scenario.ini": SCENARIO.format(places=places),
            "demand.csv": table(
                f"id,weight,{axes}{zone}", [(f"D{k}", 1, *at) for k, at in enumerate(demand)]
            ),
            "bases.csv": table(f"id,name,{axes}", [(f"B{k}", *b) for k, b in enumerate(bases)]),
            **files,
        }
    )


@pytest.mark.parametrize(
    "axes, places, west, east, km",
    [
        ("x,y", "unit = m", (1000, 0), (7000, 8000), 10),
        # At 60 degrees a degree of longitude is half of the equator's 111.195 km.
        ("lon,lat", "", (10, 60), (10.2, 60), 11.1195),
        ("lon,lat", "", (179.9, -60), (-179.9, -60), 11.1195),
    ],
)
def test_the_scale_bars_measure_the_way_between_two_bases(
    hamlet, tmp_path, axes, places, west, east, km
):
    scenario = city(hamlet, [west, east], [("West", *west), ("East", *east)], axes, places)
    svg, _ = map_of(scenario, tmp_path)
    drawn_east, drawn_west = (corners[0] for corners in shapes(svg, "base"))
    assert drawn_west[0] < drawn_east[0]
    length = math.dist(drawn_west, drawn_east)
    assert [length / units for units in units_a_km(svg)] == pytest.approx([km, km], rel=0.003)


def test_a_matrix_has_a_scale_only_with_a_unit(hamlet, tmp_path):
    demand = "id,weight,x,y\nMill,45,0,0\nFord,25,4000,0\nGlen,25,0,900\nMoor,5,90,3000\n"
    files = {"demand.csv": demand, "hospitals.csv": "id,x,y\nClinic,2000,2000\n"}
    svg, _ = map_of(hamlet(files), tmp_path)
    assert not shapes(svg, "scale")
    files["scenario.ini"] = HAMLET["scenario.ini"].replace("[travel]", "unit = m\n[travel]")
    svg, _ = map_of(hamlet(files), tmp_path)
    across = [centre[0][0] for centre in shapes(svg, "demand")]
    assert (max(across) - min(across)) / next(units_a_km(svg)) == pytest.approx(4, rel=0.01)
    assert [label.text for label in labels(svg, "place")] == ["Clinic"]
    assert len(shapes(svg, "beyond")) == 1


def test_the_polygons_beside_a_matrix_share_the_unit_of_its_places(hamlet, tmp_path):
    features = [square("near", -10, 3000), square("far", 3000, 5000)]
    files = {
        "demand.csv": "id,weight,x,y\nMill,45,0,50\nFord,25,4000,50\nGlen,25,9,50\nMoor,5,90,50\n",
        "zones.json": json.dumps({"type": "FeatureCollection", "features": features}),
        "scenario.ini": HAMLET["scenario.ini"].replace(
            "[travel]", "unit = m\nzones = zones.json\n[travel]"
        ),
    }
    svg, _ = map_of(hamlet(files), tmp_path)
    across = [x for x, _ in shapes(svg, "border")[0]]
    assert (max(across) - min(across)) / next(units_a_km(svg)) == pytest.approx(3.01, rel=0.01)


def box_of(label):
    """For a name of digits, each of which is 0.556 of the size wide in Helvetica."""
    size = float(label.get("font-size"))
    width = 0.556 * size * len(label.text)
    before = {None: 0, "middle": 0.5, "end": 1}[label.get("text-anchor")]
    left = float(label.get("x")) - width * before
    return left, float(label.get("y")) - 0.75 * size, left + width, float(label.get("y"))


def overlap(a, b):
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def test_crowded_labels_keep_off_each_other_and_the_markers(hamlet, tmp_path):
    bases = [(10**8 + k, k % 7 * 0.6, k // 7 * 0.6) for k in range(49)]
    svg, caption = map_of(city(hamlet, [(0, 0), (20, 20)], bases), tmp_path)
    boxes = [box_of(label) for label in labels(svg, "place")]
    markers = [(left[0], top[1], *right) for top, right, left in shapes(svg, "base")]
    assert len(markers) == 49 and 8 <= len(boxes) < 49
    assert not any(overlap(a, b) for a, b in itertools.combinations(boxes, 2))
    assert not any(overlap(a, b) for a in boxes for b in markers)
    assert all(box[0] >= 0 and box[2] <= 720 for box in boxes)
    assert f"no room for {49 - len(boxes)} names" in caption and ".csv" not in caption


def square(name, west, east):
    ring = [[west, 49], [east, 49], [east, 51], [west, 51], [west, 49]]
    geometry = {"type": "Polygon", "coordinates": [ring]}
    return {"type": "Feature", "properties": {"name": name}, "geometry": geometry}


@pytest.mark.parametrize("has_polygons", [False, True])
def test_a_border_parts_the_zones_and_each_has_its_name(hamlet, tmp_path, has_polygons):
    demand = [(8 + x / 100, 50 + y / 100) for x in range(10) for y in range(5)]
    features = [square("<west>", 7, 8.035), square("east", 8.035, 9)]
    files = {"zones.json": json.dumps({"type": "FeatureCollection", "features": features})}
    if not has_polygons:
        demand = [(*at, "<west>" if at[0] < 8.035 else "east") for at in demand]
    places = "zones = zones.json" if has_polygons else ""
    scenario = city(hamlet, demand, [("On the border", 8.035, 50)], "lon,lat", places, **files)
    svg, caption = map_of(scenario, tmp_path)
    border = shapes(svg, "base")[0][0][0]
    corners = [corner for line in shapes(svg, "border") for corner in line]
    assert corners and all(abs(x - border) <= 2 and y >= 0 for x, y in corners)
    names = {label.text: float(label.get("x")) for label in labels(svg, "zone")}
    assert names["<west>"] < border < names["east"]
    assert ("estimated" in caption) != has_polygons


def test_main_roads_run_between_the_networks_nodes(tmp_path):
    svg, _ = map_of(TOWN, tmp_path)
    scale = next(units_a_km(svg))
    rows = (TOWN.parent / "nodes.csv").read_text().splitlines()[1:]
    nodes = [tuple(map(float, row.split(",")[1:3])) for row in rows]
    central = shapes(svg, "base")[-1][0]  # its apex, 7 above the first base at 12.1, 9.1
    roads = shapes(svg, "road")
    assert len(roads) > 20
    for x, y in itertools.chain(*roads[:10]):
        at = (12.1 + (x - central[0]) / scale, 9.1 - (y - central[1] - 7) / scale)
        assert min(math.dist(at, node) for node in nodes) < 0.02


def test_each_standards_bar_is_to_the_scale_of_its_allowance(hamlet, tmp_path):
    sections = (
        "[standard.share]\nwithin = 5 min\ntarget = 70%\n[standard.mean]\nmean = 4 min\n"
        "[standard.tight]\nwithin = 1 min\ntarget = 90%\n"
    )
    scenario = city(hamlet, [(0, 0), (2, 0), (4, 0), (9, 0)], [("Only", 1, 0)])
    scenario.write_text(scenario.read_text() + sections)
    (tmp_path / "bid.csv").write_text("days,start,end,ambulances\nMon-Sun,07:00,07:00,4\n")
    page = tmp_path / "page.html"
    bid = result("bid", scenario, tmp_path / "bid.csv", "--reps=10", "--report", page)["bids"][0]
    drawn = figures(page)
    svg = next(svg for svg, _ in drawn if shapes(svg, "allowed"))
    line = shapes(svg, "allowed")[0][0][0]
    bars = shapes(svg, "bound")[1:]
    lengths = [(bar[1][0] - bar[0][0]) / (line - bar[0][0]) for bar in bars]
    share, mean, _ = (entry["limits"][0] for entry in bid["standards"])
    assert lengths == pytest.approx([share / 0.3, mean / 4, 2], abs=0.002)
    words = " ".join(text for svg, caption in drawn for text in [caption, *svg.itertext()])
    assert "4.00 min" in words
    assert not re.search(r"dmexclp|heuristic|net changes|limits|\.csv", words)
