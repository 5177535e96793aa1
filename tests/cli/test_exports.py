"""The layouts in which dispatch systems export their calls."""

import csv
import shlex
from datetime import datetime, timedelta

import pytest

from helpers import ROOT, SHARED, assert_rejected, result, run

START = datetime(2026, 3, 16)
STAGES = ["time", "dispatched", "enroute", "arrived", "departed", "at-hospital", "cleared"]
MEANS = dict(dispatch_delay=1, turnout=0.5, response=7.5, scene=15, handover=25)
GIVEN = ["--speed=40km/h", "--threshold=9min", "--ambulances=3"]
CALLS = range(48)


def times(k):
    """One call an hour. Every fourth takes 12 minutes to reach, and the others 6."""
    response = 6 if k % 4 else 12
    minutes = [0, 1, 1.5, response, response + 15, response + 25, response + 50]
    return [START + timedelta(hours=k, minutes=40 + after, seconds=7) for after in minutes]


def stamps(k, form="%m/%d/%Y %I:%M:%S %p"):
    return [each.strftime(form) for each in times(k)]


def place(k):
    return [round(48.2 + k % 7 / 200, 4), round(16.3 + k % 5 / 200, 4)]


@pytest.fixture
def export(tmp_path, monkeypatch):
    """Writes rows, and returns the command that imports them."""
    monkeypatch.chdir(tmp_path)

    def write(header, rows):
        with open("calls.csv", "w", newline="") as file:
            csv.writer(file).writerows([header.split(","), *rows])
        return ["import", "calls.csv", "-o", "new", *GIVEN]

    return write


def means(found):
    return {name: part["mean"] for name, part in found["durations"].items()}


def warning(found, text):
    [only] = [each for each in found["warnings"] if text in each]
    return only


def tried(message):
    """Runs the command that a message offers."""
    return result(*shlex.split(message.split("Try: coverbound ")[1]))


def assert_a_quarter_late(found):
    assert (found["calls"], found["observed"]["late"]) == (48, 0.25)
    again = result("validate", found["scenario"], "calls.csv", "--reps=2")
    assert again["priorities"][0]["observed"]["late"] == 0.25


@pytest.mark.parametrize("header", [
    "INCIDENT_DATETIME,FIRST_ASSIGNMENT_DATETIME,FIRST_ACTIVATION_DATETIME,FIRST_ON_SCENE_DATETIME,"
    "FIRST_TO_HOSP_DATETIME,FIRST_HOSP_ARRIVAL_DATETIME,INCIDENT_CLOSE_DATETIME",
    "Time Call Was Received,Time Vehicle was Dispatched,Time Vehicle was en Route to Scene,"
    "Time Arrived on Scene,Time Departed from Scene,Time Arrived to Next Destination,Time Cleared",
    "eTimes.01,eTimes.03,eTimes.05,eTimes.06,eTimes.09,eTimes.11,eTimes.13",
    "callRcvdTm,dispTm,enrtTm,arrvTm,transpTm,hospArrvTm,clrTm",
    "CALLCREATEDTIME,UNITDISPTIME,UNITENRTTIME,UNITONSCENETIME,DEPARTSCENEDT,ATHOSPDT,AVAILDT",
    "DateAndTimeOfCall,DateAndTimeMobilised,DateAndTimeMobile,DateAndTimeArrived,DateAndTimeLeft,"
    "DateAndTimeAtHospital,DateAndTimeBackInService",
])
def test_stamps_are_known_by_their_words(export, header):
    backwards = ",".join(header.split(",")[::-1])
    rows = [[*stamps(k)[::-1], *place(k)] for k in CALLS]
    found = result(*export(backwards + ",LATITUDE_X,LONGITUDE_X", rows))
    assert [found["columns"][stage] for stage in STAGES] == header.split(",")
    assert means(found) == pytest.approx(MEANS)


def test_contents_and_order_outweigh_words(export):
    header = "Alarm Time,Arrived,Arrival 2,Arrival 1,Left scene,Location,Where"
    rows = [[stamps(k)[0], "Y", stamps(k)[5], stamps(k)[3], stamps(k)[4], "High St",
             "POINT ({1} {0})".format(*place(k))] for k in CALLS]
    found = result(*export(header, rows))
    assert (found["columns"]["arrived"], found["columns"]["location"]) == ("Arrival 1", "Where")
    assert_a_quarter_late(found)


def test_a_failure_lists_the_candidates_and_a_command_that_works(export):
    rows = [[stamps(k)[0], stamps(k)[3], *place(k)] for k in CALLS]
    message = run(*export("T 1,T 2,lat,lon", rows), status=2).stderr
    assert "'T 1', 'T 2'" in message
    assert_a_quarter_late(tried(warning(tried(message), "--arrived")))
    message = run(*export("Received,On scene,Breite,Laenge", rows), status=2).stderr
    assert tried(message)["columns"]["lat"] == "Breite"


def test_columns_that_could_matter_are_not_ignored_in_silence(export):
    header = "Received,lat,lon,Police District,MPDS Priority,Call Status,Time on scene (hhmm)"
    command = export(header, [[stamps(k)[0], *place(k), "N", "A", "Done", "0712"] for k in CALLS])
    found = result(*command)
    assert all(any(name in each for each in found["warnings"]) for name in header.split(",")[3:])
    assert "District" not in run(*command, "--zone=none").stderr


@pytest.mark.parametrize("scale", [1, 1000, 10**6])
def test_stamps_since_1970_that_start_at_dispatch(export, scale):
    rows = [[int((times(k)[stage] - datetime(1970, 1, 1)).total_seconds()) * scale
             for stage in (0, 3)] + place(k) for k in CALLS]
    found = result(*export("dispatch_date_time,arrive_date_time,lat,lon", rows))
    assert "dispatch_date_time" in warning(found, "when the calls came")
    assert_a_quarter_late(found)


@pytest.mark.parametrize("short, long", [(360, 720), (6, 12), ("6:00", "12:00"), ("0:06", "0:12"),
                                         ("00:06:00", "00:12:00"), ("PT6M", "PT11M60S")])
def test_a_response_as_a_duration(export, short, long):
    rows = [[*stamps(k, "%d %b %Y|%H:%M:%S")[0].split("|"), *place(k), short if k % 4 else long]
            for k in CALLS]
    found = result(*export("DateOfCall,TimeOfCall,lat,lon,Response Time", rows))
    assert found["observed"] is None
    found = tried(warning(found, "--response"))
    assert means(found) == {"response": 7.5}
    assert_a_quarter_late(found)


def test_every_stage_as_a_duration(export):
    rows = [[stamps(k)[0], *place(k), 60, 30, 4.5 if k % 4 else 10.5, 15, 10 * (k % 2),
             25 * (k % 2)] for k in CALLS]
    command = export("Received,lat,lon,A,B,C,D,E,F", rows)
    found = result(*command, "--delay=A", "--turnout=B:s", "--drive=C", "--scene=D",
                   "--transport=E", "--handover=F")
    assert means(found) == pytest.approx(MEANS)
    assert result("check", found["scenario"])["transport_probability"] == 0.5
    assert_a_quarter_late(found)
    assert_rejected([*command, "--handover=F"], "--at-hospital")
    assert_rejected([*command, "--time=Received", "--response=Received"], "no durations")
    assert_rejected([*command, "--response=A"], "unit", "'A:min'")


@pytest.mark.parametrize("header, form, flags", [
    ("Day,Month,Year,Time of Call", "%d|%B|%Y|%H:%M:%S", []),
    ("CALL_YR,CALL_MONTH,CALL_DAY,Hour,Minute,Second", "%y|%-m|%-d|%-H|%-M|%-S", []),
    ("J,M,T,Zeit", "%Y|%m|%d|%H:%M:%S", ["--date=J,M,T"]),
])
def test_a_date_in_several_columns(export, header, form, flags):
    rows = [[*stamps(k, form)[0].split("|"), stamps(k, "%H:%M:%S")[3], *place(k)] for k in CALLS]
    found = result(*export(header + ",Arrival Tm,lat,lon", rows), *flags)
    assert found["rate"] == 1
    assert_a_quarter_late(found)


def test_a_refusal_names_its_cause(export):
    header = "Day,Month,Year,Time of Call,lat,lon"
    assert_rejected(export(header, []), "no rows")
    assert_rejected(export(header, [[16, "Maerz", 2026, "08:40", *place(0)]]), "in English")


def status_rows(names):
    """An engine reaches each call first. The call's own row names no vehicle."""
    rows = [[k + 100, f"M{k % 3}" if stage else "", "Medic" if stage else "", name,
             stamps(k)[stage], *place(k)] for k in CALLS for stage, name in enumerate(names)]
    rows += [[k + 100, "E1", "Engine", names[3], stamps(k)[2], *place(k)] for k in CALLS]
    return sorted(rows, key=lambda row: row[1], reverse=True)


@pytest.mark.parametrize("names, flags", [
    ("Received,Dispatched,En Route,On Scene,Transporting,At Hospital,Available", []),
    ("NEW,DP,ER,OS,TR,AH,AV", []),
    ("Call,1,2,3,4,5,6", ["--status=Status", *(f"--{STAGES[k]}={k}" for k in range(1, 7))]),
])
def test_a_row_for_each_change_of_status(export, names, flags):
    command = export("Incident,Unit,Unit Type,Status,Timestamp,lat,lon",
                     status_rows(names.split(",")))
    found = result(*command, *flags, "--where=Unit Type=Medic")
    assert means(found) == pytest.approx(MEANS)
    assert found["rows"] == found["calls"] + sum(found["dropped"].values()) == 8 * 48
    assert_a_quarter_late(found)
    assert result(*command, *flags, "--to=2026-03-16")["calls"] == 24


def test_kinds_of_vehicle_are_pointed_out(export):
    rows = [[k, stamps(k)[0], stamps(k)[stage], *place(k), unit, kind] for k in CALLS
            for stage, unit, kind in [(2, "E1", "ENGINE"), (3, "M1", "MEDIC")]]
    header = "Incident,Received,On scene,lat,lon,Unit,"
    message = warning(result(*export(header + "ApparatusType", rows)), "kinds of vehicle")
    assert "'ApparatusType' has ENGINE (48), MEDIC (48)" in message
    found = tried(message)
    assert found["observed"]["late"] == 0.25 and "kinds of" not in str(found["warnings"])
    assert "'Unit=M*'" in warning(result(*export(header + "Z", rows)), "kinds of vehicle")


def test_booked_journeys_are_no_responses(export):
    rows = [[*(stamps(k)[:4] if k % 2 == 0 else stamps(k)[:1] * 4), *place(k)] for k in CALLS]
    found = result(*export("time,dispatched,enroute,arrived,lat,lon", rows))
    assert "24 calls" in warning(found, "booked")
    assert (found["calls"], found["observed"]["late"]) == (48, 0.5)
    assert means(found) == dict(dispatch_delay=1, turnout=0.5, response=9)


def test_a_stamp_past_midnight_that_keeps_the_date_of_its_call(export):
    rows = [[f"{times(k)[0]:%F} {each}" for each in stamps(k, "%T")] + place(k) for k in CALLS]
    found = result(*export(",".join(STAGES) + ",lat,lon", rows))
    assert means(found) == pytest.approx(MEANS)
    assert all(part["used"] == 48 for part in found["durations"].values())


def test_a_star_in_a_filter(export):
    rows = [[stamps(k)[0], *place(k), ["EMS: FALL", "Fire: ALARM", "ems: ALS"][k % 3]]
            for k in CALLS]
    command = export("timeStamp,lat,lng,title", [*rows, ["03/18/2026"]])
    assert "'title'" in warning(result(*command), "fire")
    for where, calls in [("title=EMS*", 32), ("title!=*al*m", 32), ("title=*: *L,F*", 32)]:
        assert result(*command, "--where", where)["calls"] == calls
    assert_rejected([*command, "--where=title=EMS"], "no row passes --where", "*")


@pytest.mark.parametrize("quiet, advised", [(4, False), (11, True)])
def test_hours_that_are_quiet_before_dawn_are_local(export, quiet, advised):
    rows = [[stamps(k, "%F %T +0000")[0], *place(k)] for k in range(96) if abs(k % 24 - quiet) > 1]
    assert ("--utc-offset" in run(*export("Datetime,lat,lon", rows)).stderr) == advised


def test_x_and_y_in_degrees(export):
    found = result(*export("Received,Y,X", [[stamps(k)[0], *place(k)] for k in CALLS]))
    assert (found["columns"]["lon"], found["columns"]["lat"]) == ("X", "Y")


@pytest.mark.skipif(not SHARED.exists(), reason="../shared is absent")
@pytest.mark.long
def test_the_readmes_import_works_as_typed(tmp_path):
    for name in ("calls.csv.gz", "stations.csv"):
        (tmp_path / name).symlink_to(SHARED / "files" / "san-francisco" / name)
    text = (ROOT / "README.md").read_text().replace("\\\n", "")
    line = next(line for line in text.splitlines() if line.startswith("coverbound import"))
    # A given speed spares the fit, which another test covers.
    found = result(*shlex.split(line)[1:], "--speed=30km/h", cwd=tmp_path)
    assert found["rows"] - found["dropped"]["filtered"] == 3236 + 1068
    assert "kinds of vehicle" not in str(found["warnings"])
    run("check", "mycity/scenario.ini", cwd=tmp_path)
