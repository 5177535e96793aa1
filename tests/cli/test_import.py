"""From an export of calls to a scenario."""

import configparser
import csv
import random
import re
import statistics
from datetime import datetime, timedelta

import pytest

from helpers import ROOT, SHARED, assert_rejected, code_block, result, run, table

MONDAY = datetime(2026, 3, 2)
HEADER = ("Incident,Kind,Priority,Received,Dispatched,En route,On scene,Left scene,At hospital,"
          "Cleared,Lat,Lon,Address").split(",")
STAMPS = HEADER[4:10]


def call(number, hour, minutes=(1, 2, 7, 22, 32, 57), form="%Y-%m-%d %H:%M:%S", **changes):
    """A row. Its stamps come so many minutes after the call."""
    received = MONDAY + timedelta(hours=hour)
    row = {"Incident": f"SECRET-{number}", "Kind": "Ambulance", "Priority": "Red",
           "Received": received.strftime(form), "Lat": 52.012345 + number % 5 / 100,
           "Lon": 5.054321, "Address": "1 Secret Lane"}
    for name, after in zip(STAMPS, minutes):
        row[name] = "" if after is None else (received + timedelta(minutes=after)).strftime(form)
    return {**row, **changes}


def steady(days=14, **changes):
    """One call an hour."""
    return [call(k, k + 0.25, **changes) for k in range(24 * days)]


@pytest.fixture
def export(tmp_path):
    """Writes rows, and returns the command that imports them."""

    def write(rows, header=HEADER):
        with (tmp_path / "calls.csv").open("w", newline="") as file:
            writer = csv.DictWriter(file, header, extrasaction="ignore")
            writer.writeheader()
            writer.writerows(rows)
        return ["import", tmp_path / "calls.csv", "-o", tmp_path / "new"]

    return write


def written(folder):
    scenario = configparser.ConfigParser(interpolation=None)
    scenario.read(folder / "new" / "scenario.ini")
    return scenario


def profile(folder):
    with (folder / "new" / "profile.csv").open() as file:
        return [float(row["weight"]) for row in csv.DictReader(file)]


def test_every_row_is_accounted_for(export, tmp_path):
    rows = steady() + [
        call(1, 1.25), call(900, 5, Kind="Engine"), call(901, 5, Received="soon"),
        call(902, 5, Lat=""), call(903, 5, Lat=0, Lon=0), call(904, 5, Lat=48.0),
        call(905, -24 * 400),
    ]
    command = export(rows)
    with command[1].open("a") as file:
        file.write("too,short\n")
    found = result(*command, "--where", "kind=ambulance,Helicopter")
    assert (found["rows"], found["calls"], found["rate"]) == (344, 336, 1)
    assert set(found["dropped"].values()) == {1} and len(found["dropped"]) == 8
    assert any("'Helicopter'" in warning for warning in found["warnings"])
    assert result("check", found["scenario"])["total_weight"] == 336


def test_the_parts_of_a_call_are_derived(export, tmp_path):
    chance = random.Random(1)
    stays = [round(chance.gammavariate(2, 10) * 60) / 60 for _ in range(2000)]
    rows = [
        call(k, k / 5, (1, 1.5, 6 + k % 4, 9 + stay, 19 + stay, 49 + stay), Priority="Amber")
        if k % 5 else call(k, k / 5, (1, 1.5, 9, None, None, 9 + stay))
        for k, stay in enumerate(stays)
    ]
    found = result(*export(rows), "--threshold=8min")
    read = result("check", found["scenario"])
    scene = [stay + (3 - k % 4 if k % 5 else 0) for k, stay in enumerate(stays)]
    assert read["mean_scene"] == pytest.approx(statistics.mean(scene), abs=0.01)
    assert (read["dispatch_delay"], read["turnout"], read["mean_handover"]) == (1, 0.5, 30)
    assert read["transport_probability"] == pytest.approx(0.8)
    assert written(tmp_path)["priority.Red"]["share"] == "20%"
    # A response of exactly 8 minutes is on time.
    assert found["observed"]["late"] == pytest.approx(0.2 + 0.8 / 4)
    assert [each["observed"]["late"] for each in found["priorities"]] == [1, 0.25]


def test_an_incident_takes_the_first_arrival_and_the_crew_that_transported(export):
    first = [call(k, k, (1, 2, 5, None, None, 10), Lat="") for k in range(48)]
    second = [call(k, k, (3, 4, 12, 32, 42, 62)) for k in range(48)]
    for rows in (first + second, second + first):
        found = result(*export(rows))
        means = {name: part["mean"] for name, part in found["durations"].items()}
        assert means == dict(dispatch_delay=1, turnout=1, response=5, scene=20, handover=20)
        assert (found["calls"], found["dropped"]["merged"]) == (48, 48)


def test_numbers_that_start_afresh_each_day_are_not_merged(export):
    assert result(*export([call(k % 24, k) for k in range(96)]))["calls"] == 96


def test_a_bad_duration_is_left_out_but_its_call_stays(export):
    rows = steady()
    rows[0] = call(0, 0.25, (1, 2, 7, 3, 32, 57))
    rows[1] = call(1, 1.25, (1, 2, 7, 22, 32, 5000))
    rows[2]["Cleared"] = "1900-01-01 00:00:00"
    found = result(*export(rows))
    scene, handover = found["durations"]["scene"], found["durations"]["handover"]
    assert (found["calls"], scene["left_out"], handover["left_out"]) == (336, 1, 2)
    assert (scene["mean"], handover["mean"]) == pytest.approx((15, 25))


def test_a_column_that_is_mostly_wrong_is_not_used(export):
    found = result(*export(steady(minutes=(1, 2, 7, 22, 22, 57))))
    assert "service.handover" in found["assumed"]


def test_without_stamps_of_transport_the_trip_is_not_counted_twice(export):
    header = [name for name in HEADER if name not in ("Left scene", "At hospital")]
    read = result("check", result(*export(steady(), header))["scenario"])
    assert (read["mean_scene"], read["transport_probability"]) == (50, 0)


def test_what_is_assumed_is_marked_and_runs(export, tmp_path):
    found = result(*export(steady(), ["Received", "Lat", "Lon"]))
    lines = (tmp_path / "new" / "scenario.ini").read_text().splitlines()
    marked = [after.split()[0] for line, after in zip(lines, lines[1:]) if "ASSUMED" in line]
    assert sorted(marked) == sorted(key.split(".")[1] for key in found["assumed"])
    assert {"bases", "scene", "speed", "threshold", "ambulances"} <= set(marked)
    assert found["observed"] is None
    assert "assumed bases" in run("bound", found["scenario"], "--reps=10").stdout


def test_no_detail_of_a_patient_reaches_any_output(export, tmp_path):
    command = export([*steady(), call(900, 5, Received="SECRET")])
    runs = [run(*command, "--priority=Incident", f"--format={form}") for form in ("text", "json")]
    runs.append(run(*command, "--time=Address", status=2))
    text = "".join(done.stdout + done.stderr for done in runs)
    text += "".join(path.read_text() for path in (tmp_path / "new").iterdir())
    assert not any(word in text.lower() for word in ("secret", "52.0123", "5.0543"))


def test_days_without_data_are_not_counted_as_quiet(export):
    found = result(*export([row for row in steady() if "03-05" not in row["Received"]]))
    assert (found["rate"], found["empty_days"]) == (1, 1)
    assert any("2026-03-05" in warning for warning in found["warnings"])


def test_an_outage_within_days_is_not_counted_as_quiet(export):
    hours = [k / 4 for k in range(4 * 336)]
    found = result(*export([call(k, hour) for k, hour in enumerate(hours) if not 50 <= hour < 94]))
    assert (found["rate"], found["empty_days"]) == (4, 0)
    assert any("2026-03-04 at 02:00" in warning for warning in found["warnings"])
    closed = [call(k, hour) for k, hour in enumerate(hours) if not 50 <= hour % 168 < 94]
    assert result(*export(closed))["hours"] == 336


def test_a_few_old_calls_do_not_lower_the_rate(export):
    found = result(*export([*steady(), call(900, -24 * 8), call(901, -24 * 20)]))
    assert (found["rate"], found["dropped"]["stray_time"]) == (1, 2)


def test_failed_geocodes_are_dropped_or_pointed_out(export):
    rows = [call(k, k, **({"Lat": -1, "Lon": -1} if k % 3 == 0 else {})) for k in range(336)]
    assert result(*export(rows))["dropped"]["far_place"] == 112
    rows = [call(k, k, Lat=52.4 if k % 7 == 0 else 52 + k % 50 / 200) for k in range(336)]
    assert "has 14.3% of the calls" in run(*export(rows)).stderr


def test_metres_with_marks_between_thousands_are_refused(export):
    rows = [call(k, k, X=f"{130000 + 37 * k:,}", Y=f"{450000 + 11 * k:,}") for k in range(336)]
    assert_rejected([*export(rows, ["Received", "X", "Y"]), "--unit=m"], "between thousands")


def test_stray_quotes_lose_no_row_unseen(export):
    command = export(steady())
    lines = command[1].read_text().splitlines()
    lines[5] = lines[5].replace("1 Secret", '"Old" Secret')
    command[1].write_text("\n".join(lines))
    found = result(*command)
    assert (found["rows"], found["dropped"]["malformed"]) == (336, 1)
    lines[10] = lines[10].replace("1 Secret", '"Secret')
    lines[30] += '"'
    command[1].write_text("\n".join(lines))
    assert_rejected(command, "line 11", "until line 31")


def test_a_rare_label_is_no_priority(export, tmp_path):
    rows = [call(k, k, Priority=f"{1 + k % 2}.0") for k in range(336)]
    found = result(*export([*rows, call(900, 5, Priority="A Secret")]))
    assert [each["name"] for each in found["priorities"]] == ["unknown", "1", "2"]


def test_quiet_days_of_a_small_service_count(export):
    found = result(*export([call(k, 48 * k + 12 + k / 60) for k in range(50)]))
    assert (found["hours"], found["empty_days"]) == (99 * 24, 49)


def test_an_export_that_starts_at_noon_covers_half_a_day(export):
    assert result(*export([call(k, 12 + k / 10) for k in range(360)]))["rate"] == 10


def test_the_profile_keeps_a_real_peak_and_smooths_chance(export, tmp_path):
    chance = random.Random(1)
    hours = sorted(chance.uniform(0, 336) for _ in range(3360))
    run(*export([call(k, hour) for k, hour in enumerate(hours)]))
    assert statistics.pstdev(profile(tmp_path)) < 0.6 * (20**0.5 / 2)
    saturday_night = [168 * (k % 2) + 143 + chance.random() for k in range(400)]
    run(*export([call(k, hour) for k, hour in enumerate(hours + saturday_night)]))
    assert profile(tmp_path)[143] == pytest.approx(210, rel=0.15)


@pytest.mark.parametrize("form", ["%d/%m/%Y %H:%M", "%m/%d/%y %I:%M %p", "%d %b %Y %H:%M"])
def test_a_late_date_settles_the_order_of_the_earlier_ones(export, form):
    assert result(*export(steady(form=form)))["hours"] == 336


def test_it_asks_for_an_order_that_is_in_doubt(export, tmp_path):
    command = export(steady(days=7, form="%d/%m/%Y %H:%M"))
    assert_rejected(command, "line 2", "--dates dmy")
    assert not (tmp_path / "new").exists()
    assert result(*command, "--dates=dmy")["hours"] == 168
    assert_rejected(export(steady(form="%y-%m-%d %H:%M")), "--dates ymd")
    mixed = [*steady(form="%d/%m/%Y %H:%M"), call(900, 320, form="%m/%d/%Y %H:%M")]
    assert_rejected(export(mixed), "line 338", "other way round")


@pytest.mark.parametrize("form", ["%H:%M", "%Hh%M", "%H%M", "%H%M%S", "%H.%M.%S",
                                  "1899-12-30 %H:%M"])
def test_times_of_day_take_their_date_from_another_column(export, form):
    assert_hourly(result(*export(dated(form), [*HEADER, "Date"])))
    assert_rejected(export(dated(form)), "date")


def dated(form):
    """Two days of calls whose dates are in a column of their own."""
    return [call(k, k + 0.9, form=form, Date=f"2026-03-0{2 + k // 24}") for k in range(48)]


def assert_hourly(found):
    assert found["rate"] == 1 and found["durations"]["response"]["mean"] == pytest.approx(7)


def test_a_date_that_a_spreadsheet_added_gives_way(export):
    command = export(dated("2026-12-01 %H:%M"), [*HEADER, "Date"])
    assert_rejected(command, "the same date", "--date")
    assert_hourly(result(*command, "--date=Date"))


def test_times_that_lost_their_leading_zeros(export):
    rows = [{**row, "Received": int(row["Received"])} for row in dated("%H%M")]
    assert_hourly(result(*export(rows, [*HEADER, "Date"])))
    rows = [{**row, "Received": int(row["Received"])} for row in dated("%H%M%S")]
    assert_rejected(export(rows, [*HEADER, "Date"]), "leading zeros")


def test_bare_digits_are_a_time_only_in_a_column_that_was_named(export):
    rows = [{**row, "On scene": row["On scene"][11:16].replace(":", "")} for row in steady()]
    assert result(*export(rows))["observed"] is None
    assert_hourly(result(*export(rows), "--arrived=On scene"))


def test_later_stamps_without_a_zone_are_in_that_of_the_call(export):
    assert_hourly(result(*export([{**row, "Received": row["Received"] + "-05:00"}
                                  for row in steady()])))


def test_clocks_that_disagree_are_pointed_out(export):
    assert "time zone" in run(*export(steady(minutes=(61, 62, 67, 82, 92, 117)))).stderr
    assert "time zone" not in run(*export(steady())).stderr


def test_unused_stamps_are_offered(export):
    rows = [{**row, "T3": row["On scene"]} for row in steady()]
    warnings = run(*export(rows, ["Received", "Lat", "Lon", "Address", "T3"])).stderr
    assert "not used: 'T3'." in warnings and "--arrived" in warnings


def test_utc_is_shifted_to_local_hours(export, tmp_path):
    command = export([call(k, 24 * k + 20, form="%Y-%m-%dT%H:%M:%SZ") for k in range(7)])
    assert "--utc-offset" in run(*command).stderr
    run(*command, "--utc-offset=-7")
    assert {hour % 24 for hour, weight in enumerate(profile(tmp_path)) if weight} == {13}


def test_bases_show_which_way_round_a_pair_is(export, tmp_path):
    (tmp_path / "posts.csv").write_text("Post;Breite;Lat;Lon;ambulances\nA;1;52,03;5,05;3\n")
    rows = [{**row, "Location": f"({row['Lon']}, {row['Lat']})"} for row in steady()]
    bases = ["--bases", tmp_path / "posts.csv"]
    found = result(*export(rows, ["Received", "Location"]), *bases)
    read = result("check", found["scenario"])
    assert read["median_time"] < 3 and read["ambulances"] == 3
    assert_rejected([*export(rows), *bases, "--lon=Lat", "--lat=Lon"], "posts.csv", "swapped")


def test_bases_in_bare_pairs_settle_no_order(export, tmp_path):
    rows = [{**row, "Location": f"({row['Lon']}, {row['Lat']})"} for row in steady()]
    command = [*export(rows, ["Received", "Location"]), "--bases", tmp_path / "posts.csv"]
    (tmp_path / "posts.csv").write_text('name,location\nA,"(5.05, 52.03)"\n')
    assert "both read with the latitude first" in run(*command).stderr
    (tmp_path / "posts.csv").write_text('name,location\nA,"(52.03, 5.05)"\n')
    assert_rejected(command, "swapped")


@pytest.mark.parametrize(
    "form, expected",
    [("%Y-%m-%dT00:00:00", "same time of day"), ("%Y-%m-%d %I:%M", "24-hour clock")],
)
def test_a_clock_that_crowds_the_day_is_refused(export, form, expected):
    assert_rejected(export(steady(form=form)), "'Received'", expected)


def test_rows_for_each_vehicle_are_noticed_in_any_order(export):
    command = export(steady() + steady(), HEADER[1:])
    assert_rejected(command, "336 of 672", "--incident none")
    assert result(*command, "--incident=Received")["calls"] == 336
    assert "336 rows have the time and the place" in run(*command, "--incident=none").stderr


@pytest.mark.parametrize("number", ["2.02603E+11", "Fall"])
def test_a_column_that_merges_unrelated_calls_is_noticed(export, number):
    command = export([call(k, 1.01 * k, Incident=number) for k in range(336)])
    assert_rejected(command, "'Incident'", "another time and place")
    assert "another time and place" in run(*command, "--incident=Incident").stderr


def test_a_word_for_no_number_merges_nothing(export):
    assert result(*export(steady(Incident="NULL")))["calls"] == 336


@pytest.mark.parametrize("filler", ["00:00:00", "2000-01-01 00:00:00", "NULL", "{} 00:00:00"])
def test_a_filler_for_an_empty_stamp_is_no_transport(export, filler):
    rows = steady()
    for row in rows[::2]:
        row["Left scene"] = row["At hospital"] = filler.format(row["Received"][:10])
    read = result("check", result(*export(rows))["scenario"])
    assert (read["transport_probability"], read["mean_scene"]) == pytest.approx((0.5, 32.5))


def test_a_scene_time_from_calls_without_transport_is_assumed(export):
    rows = steady()
    for row in rows[::2]:
        row["At hospital"] = ""
    header = [name for name in HEADER if name != "Left scene"]
    assert "service.scene" in result(*export(rows, header))["assumed"]


def test_it_warns_of_time_that_may_be_counted_twice(export):
    assert "dispatch delay is 6.0" in run(*export(steady(minutes=(6, 7, 9, 22, 32, 57)))).stderr
    command = export(steady(minutes=(1, 2, 7, None, None, 57)))
    assert "twice" not in run(*command).stderr
    assert "twice" in run(*command, "--set=service.transport_probability=60%").stderr


def test_a_first_row_that_is_no_header_is_not_quoted(tmp_path):
    (tmp_path / "calls.csv").write_text("2. Mrz 2026 16h56,52.01,5.05,1 Secret Lane\n" * 3)
    done = run("import", "calls.csv", "--time=Received", "-o", "new", status=2, cwd=tmp_path)
    assert "expected a header" in done.stderr and "Secret" not in done.stderr


def test_calls_off_the_map_are_dropped(export, tmp_path):
    nodes = "".join(f'<node id="{k}" lat="{52 + k / 50}" lon="5.05"/>' for k in range(1, 4))
    refs = "".join(f'<nd ref="{k}"/>' for k in range(1, 4))
    way = f'<way id="1">{refs}<tag k="highway" v="primary"/></way>'
    (tmp_path / "map.osm").write_text(f'<?xml version="1.0"?><osm>{nodes}{way}</osm>')
    (tmp_path / "posts.csv").write_text(table("name,lat,lon", [("Post", 52.02, 5.05)]))
    flags = ["--osm=map.osm", "--bases=posts.csv", "--hospitals=posts.csv"]
    found = result(*export([*steady(), call(900, 5, Lat=52.3)]), *flags, cwd=tmp_path)
    assert found["dropped"]["far_place"] == 1
    assert result("check", found["scenario"])["nodes"] == 3


def test_a_failure_leaves_the_folder_as_it_was(export, tmp_path):
    command = export(steady())
    run(*command)
    before = {path: path.read_bytes() for path in (tmp_path / "new").iterdir()}
    assert_rejected([*command, "--cell=1km", "--set=service.scene=soon"], "service.scene")
    assert_rejected([*command, "--bases", tmp_path / "new" / "bases.csv"], "would be replaced")
    assert {path: path.read_bytes() for path in (tmp_path / "new").iterdir()} == before


@pytest.mark.parametrize("name", ["scenario.ini", "hospitals.csv"])
def test_a_second_import_replaces_nothing_that_was_edited(export, tmp_path, name):
    command = export(steady())
    run(*command)
    assert result(*command, "--cell=1km")["name"] == "new (assumed bases)"
    (tmp_path / "new" / name).write_text("mine")
    assert_rejected(command, name, "was edited")
    assert (tmp_path / "new" / name).read_text() == "mine"


@pytest.mark.parametrize(
    "flags, expected",
    [
        ("--time=Recieved", "did you mean 'Received'"),
        ("--where=Kind=Boat", "no row passes"),
        ("--where=Kind", "COLUMN=A,B"),
        ("--location=Address", "no place"),
        ("--lon=Lon", "both --lon and --lat"),
        ("--x=Lon --y=Lat", "--unit"),
        ("--speed=40", "km/h"),
        ("--cell=1m", "50 m"),
        ("--set=calls.rat=1/h", "calls.rate"),
    ],
)
def test_wrong_choices(export, flags, expected):
    assert_rejected([*export(steady(days=1)), *flags.split()], expected)


@pytest.mark.skipif(not SHARED.exists(), reason="../shared is absent")
@pytest.mark.long
def test_san_francisco_as_the_docs_show_it(tmp_path):
    folder = SHARED / "files" / "san-francisco"
    calls = folder / "calls.csv.gz"
    printed = run("import", calls, "--where=Unit Type=MEDIC,PRIVATE", "--threshold=10min",
                  "--bases", folder / "stations.csv", "--to=2020-04-13", "-o", "sf",
                  cwd=tmp_path).stdout
    assert code_block("docs/import.md", "text") in printed
    printed = run("validate", "sf/scenario.ini", calls, "--from=2020-04-14", "--to=2020-04-20",
                  cwd=tmp_path).stdout
    blocks = re.findall(r"```text\n(.*?)```", (ROOT / "docs" / "import.md").read_text(), re.S)
    assert blocks[1] in printed and "The model is consistent" in printed
