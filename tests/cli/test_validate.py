"""`validate`, the check that `import` runs, and the warning that a failed check leaves behind."""

import csv
import datetime
import io
import shutil

import pytest

from helpers import HAMLET, assert_rejected, prose, result, run, settings, write_files
from known_service import Service

# One ambulance on a straight road, at a km a minute. Near is 3 km from its base, and Far 5 km.
ROAD = {
    "scenario.ini": """\
[scenario]
name = Road
[places]
demand = demand.csv
bases = bases.csv
unit = km
[travel]
model = straight
speed = 60 km/h
[calls]
rate = 1/h
threshold = 8 min
dispatch_delay = 1 min
[service]
scene = constant(value=20 min)
transport_probability = 0
[fleet]
ambulances = 1
[run]
replications = 20
""",
    "demand.csv": "id,x,y,weight,zone\nNear,4,1,1,Town\nFar,6,1,1,Hills\nFarm,6,2,0.01,Farm\n",
    "bases.csv": "id,x,y\nDepot,1,1\n",
}
PLACES = {"Near": "4.0123,1.0123", "Far": "6.0456,1.0456", "Farm": "6.0789,2.0789"}


def write_calls(folder, calls, form="%Y-%m-%d %H:%M:%S"):
    """A call is its day, its minute after 14:00, its place and its response time."""
    lines = ["incident,name,received,dispatched,arrived,cleared,x,y"]
    for number, (day, minute, place, response) in enumerate(calls):
        start = datetime.datetime(2024, 1, 3 + day, 14, 0, 7) + datetime.timedelta(minutes=minute)
        times = [start + datetime.timedelta(minutes=m) for m in (0, 1, response, response + 20)]
        stamps = ",".join(time.strftime(form) for time in times)
        lines.append(f"SECRET{number},Mrs SECRET,{stamps},{PLACES[place]}")
    (folder / "calls.csv").write_text("\n".join(lines) + "\n")
    return folder / "calls.csv"


def pairs(days=12):
    """Each day a call to Near, and one to Far ten minutes later, which is late on three days."""
    far = [(day, day + 10, "Far", 9.5 if day < 3 else 6.5) for day in range(days)]
    return [(day, day, "Near", 4.5) for day in range(days)] + far


@pytest.fixture
def road(tmp_path):
    return write_files(tmp_path, ROAD)


def test_a_replay_worked_by_hand(road):
    """Near is reached after 1 + 3 minutes and cleared at 24. Far has waited 13 by then, and is 2
    away, so its response is 1 + 13 + 2. The ambulance is busy from minute 1 to 46."""
    found = result("validate", road, write_calls(road.parent, pairs()))
    [calls] = found["priorities"]
    assert (calls["name"], calls["calls"], found["policy"]) == ("all", 24, "dmexclp")
    assert (calls["observed"]["late"], calls["simulated"]["late"]) == (3 / 24, 0.5)
    reached = {entry["within"]: entry for entry in found["responses"]}
    assert [reached[m]["simulated"] for m in (3, 4, 15, 16)] == [0, 0.5, 0.5, 1]
    assert [reached[m]["observed"] for m in (4, 5, 7, 10)] == [0, 0.5, 21 / 24, 1]
    assert found["stages"]["dispatch"] == pytest.approx({"observed": 1, "simulated": 7.5})
    assert found["busy"]["simulated"] == pytest.approx(45 / 1440)
    assert found["busy"]["observed"] == pytest.approx((23.5 + 25.5 + 3 * 3 / 12) / 1440)
    assert found["busy"]["hours"][14]["simulated"] == pytest.approx(45 / 60)
    zones = {z["name"]: (z["observed"]["late"], z["simulated"]["late"]) for z in found["zones"]}
    assert zones == {"Town": (0, 0), "Hills": (0.25, 1)}


def test_the_bound_is_for_the_rate_of_the_chosen_days(road):
    calls = write_calls(road.parent, pairs(20))
    days = ["--from=2024-01-08", "--to=2024-01-21"]
    found = result("validate", road, calls, *days, "--set=calls.rate=50/h")
    assert (found["first_day"], found["last_day"]) == ("2024-01-08", "2024-01-21")
    assert found["calls"] == 28 and found["rate"] == pytest.approx(2 / 24)
    assert found["bound"] == result("validate", road, calls, *days)["bound"]


def test_csv_has_the_figures_of_json(road):
    words = ["validate", road, write_calls(road.parent, pairs())]
    rows = list(csv.DictReader(io.StringIO(run(*words, "--format=csv").stdout)))
    found = result(*words)
    assert [row["group"] for row in rows] == ["all", "zone", "zone"]
    for row, entry in zip(rows, found["priorities"] + found["zones"]):
        for key in ("observed", "simulated", "bound"):
            assert float(row[key]) == entry[key]["late"]
            assert float(row[f"{key}_ci95_high"]) == entry[key]["ci95"][1]


def lone_calls(response):
    return [(k // 4, k % 4 * 130 + k // 4, "Far", response) for k in range(80)]


def test_stamps_without_seconds_and_the_margin_give_the_model_the_benefit(road):
    """The model takes 1 + 7.5 minutes to Far, and so makes every call late."""
    (road.parent / "demand.csv").write_text("id,x,y,weight\nFar,6,1,1\n")
    words = ["validate", road, road.parent / "calls.csv", "--set=travel.speed=40km/h"]
    words.append("--set=fleet.ambulances=4")
    write_calls(road.parent, lone_calls(8))
    assert not result(*words)["consistent"]
    assert result(*words, "--set=travel.margin=10%")["consistent"]
    write_calls(road.parent, lone_calls(8.5), "%Y-%m-%d %H:%M")
    found = result(*words)
    assert found["consistent"] and found["observed"] == {"late": 0, "ci95": [0, 1]}


def test_a_service_that_responds_from_the_road_gets_the_strict_bound(road):
    """From the base every call is late. But each comes before the ambulance is back there."""
    (road.parent / "demand.csv").write_text("id,x,y,weight\nFar,6,1,1\n")
    calls = write_calls(road.parent, [(0, 40 * k, "Far", 3) for k in range(144)])
    slow = settings(travel__turnout="5 min", travel__routine_factor=5, fleet__ambulances=1,
                    service__scene="constant(value=30 min)")
    found = result("validate", road, calls, *slow, "--set=calls.threshold=10 min")
    assert found["simulated"]["late"] < 0.02 and found["bound"]["kind"] == "strict"


def test_no_detail_of_a_patient_reaches_an_output(road):
    calls = write_calls(road.parent, [*pairs(), (5, 300, "Farm", 23.4)])
    page = road.parent / "page.html"
    texts = []
    for form in ("text", "csv", "json"):
        done = run("validate", road, calls, f"--format={form}", "--report", page)
        texts += [done.stdout, done.stderr, page.read_text()]
    for mark in ("SECRET", "Farm", "23.4 ", "2024-01-08", *",".join(PLACES.values()).split(",")):
        assert not any(mark in text for text in texts)
    found = result("validate", road, calls)
    assert sorted(zone["calls"] for zone in found["zones"]) == [12, 13]
    assert found["busy"]["hours"][19] == {"observed": None, "simulated": None}


def test_what_cannot_be_compared_is_refused(road, tmp_path):
    calls = write_calls(road.parent, pairs())
    assert_rejected(["validate", road], "expected one export")
    assert_rejected(["validate", road, calls, "--to=2024-01-06"], "too few calls")
    assert_rejected(["validate", road, calls, "--arrived=none"], "--arrived")
    assert_rejected(["validate", road, calls, "--unit=mi", "--set=export.sped=3"], "sped")
    assert_rejected(["validate", road, calls, "--lon=x", "--lat=y"], "x and y")
    (tmp_path / "hamlet").mkdir()
    assert_rejected(["validate", write_files(tmp_path / "hamlet", HAMLET), calls], "coordinates")


@pytest.fixture(scope="module")
def known(tmp_path_factory):
    """A known service, its scenario, its export, and the words that imported it."""
    folder = tmp_path_factory.mktemp("known")
    record = Service(days=14).simulate()
    words = [*record.write(folder), "--speed=45km/h", "--cell=2km"]
    run("import", *words, "-o", folder / "made")
    return record, folder / "made" / "scenario.ini", folder / "calls.csv", words


QUICK = ["--reps=10", "--set=bound.step=2 min"]


def test_a_known_service_is_reproduced(known):
    record, scenario, calls, _ = known
    found = result("validate", scenario, calls, *QUICK)
    assert found["consistent"] and found["fleet"] == "export"
    assert found["busy"]["observed"] == pytest.approx(record.busy(), rel=0.01)
    assert found["busy"]["simulated"] == pytest.approx(record.busy(), rel=0.1)
    assert {entry["name"] for entry in found["priorities"]} == {"urgent", "routine"}
    for entry in found["priorities"]:
        assert entry["observed"]["late"] == pytest.approx(record.late(entry["name"]), abs=0.005)
        assert entry["bound"]["late"] < entry["observed"]["ci95"][1]
    assert found == result("validate", scenario, calls, *QUICK, "--threads=1")


@pytest.mark.parametrize("key, value", [
    ("travel.speed", "15 km/h"),
    ("travel.turnout", "5 min"),
    ("calls.dispatch_delay", "6 min"),
    ("fleet.ambulances", "2"),
    ("service.handover", "constant(value=190 min)"),
])
def test_a_wrong_input_is_named_first(known, key, value):
    _, scenario, calls, _ = known
    opening = run("validate", scenario, calls, *QUICK, f"--set={key}={value}").stdout
    opening = " ".join(opening.split("\n\n")[0].split())
    assert "The model is wrong" in opening and f"({key})" in opening


def test_an_export_is_read_as_the_import_read_it(tmp_path):
    lines = write_calls(tmp_path, pairs(20), "%d/%m/%Y %H:%M:%S").read_text().splitlines()
    rows = [f"{line},{kind}" for line in lines[1:] for kind in ("A #1", "engine")]
    header = "no,name,rang,dispatched,there,cleared,x,y,kind"
    (tmp_path / "all.csv").write_text("\n".join([header, *rows]))
    (tmp_path / "early.csv").write_text("\n".join([header, *rows[:20]]))
    made = result("import", tmp_path / "all.csv", "--time=rang", "--arrived=there", "--unit=mi",
                  "--where=kind=A #1", "--to=2024-01-17", "-o", tmp_path / "made")
    words = ["validate", made["scenario"], "--reps=5"]
    assert result(*words, tmp_path / "all.csv")["calls"] == 40
    assert result(*words, tmp_path / "early.csv")["last_day"] == "2024-01-12"
    assert result(*words, tmp_path / "all.csv", "--where=x=4.0123", "--incident=no")["calls"] == 20


def test_import_records_a_check_that_an_edit_makes_stale(known, tmp_path):
    record, scenario, _, _ = known
    moved = shutil.copytree(scenario.parent, tmp_path / "moved") / "scenario.ini"
    moved.write_text(moved.read_text() + "; a comment\n")
    past = result("check", moved, "--seed=5")["provenance"]["validation"]
    assert past["consistent"] and not past["stale"]
    assert past["observed"] == pytest.approx(record.late(), abs=0.005)
    assert result("check", moved, "--set=travel.speed=9km/h")["provenance"]["validation"]["stale"]
    with open(moved.parent / "bases.csv", "a") as bases:
        bases.write("new,new,1,1\n")
    assert result("check", moved)["provenance"]["validation"]["stale"]


def test_import_records_a_failed_check(known, tmp_path):
    made = result("import", *known[3], "--speed=15km/h", "-o", tmp_path)
    assert not made["validation"]["consistent"] and made["validation"]["suspect"] == "travel.speed"
    warning = run("check", made["scenario"]).stderr
    assert "failed its check" in warning and "travel.speed" in warning and "stale" not in warning
    assert "stale" not in run("check", made["scenario"], "--reps=3").stderr
    assert "stale" in prose("check", made["scenario"], "--set=travel.speed=45km/h")


@pytest.mark.parametrize("words", [["bound"], ["fleet"], ["bid", "bid.csv"]])
def test_a_verdict_carries_the_warning_of_a_failed_check(road, words):
    road.write_text(road.read_text() + "[validation]\noutcome = failed\n")
    (road.parent / "bid.csv").write_text("days,start,end,ambulances\nMon-Sun,07:00,07:00,3\n")
    done = run(words[0], road, *words[1:], "--set=run.horizon=7 d", cwd=road.parent)
    assert done.stdout.startswith("Caution") and "failed its check" in done.stderr
