"""Rosters in the layouts that bidders send. Every figure was worked by hand."""

import pytest
from helpers import assert_rejected, prose, result, run, table

LIST = "days,start,end,ambulances\n"
WEEK = "Mon,Tue,Wed,Thu,Fri,Sat,Sun"
LEVELS = "Days,Start,End,Units,Level\nDaily,7a,7p,2,ALS\nSat,7a,7p,3,BLS\nSun,7a,7p,1,Supervisor\n"
VEHICLES = f"""Unit,{WEEK},Total
M1,0700-1900,0700-1900,OFF,OFF,0700-1900,,-,36
M2,OFF,OFF,1900-0700,"0700-1100, 1500-1900",OFF,7a to 7p,0700-0700 (48h),80
Total,12,12,12,8,12,12,48,116
"""


@pytest.fixture
def check(hamlet, tmp_path):
    def words(roster, *more):
        scenario = hamlet({"roster.csv": roster})
        return ["check", scenario, f"--set=fleet.shifts={tmp_path}/roster.csv", *more]

    return words


def shifts(found):
    return [(s["days"], s["start"], s["minutes"] / 60, s["ambulances"])
            for s in found["roster"]["shifts"]]


@pytest.mark.parametrize("text, days", [
    ("M-F", "Mon-Fri"), ("Monday to Friday", "Mon-Fri"), ("Mon. thru Thurs.", "Mon-Thu"),
    ("MWF", "Mon,Wed,Fri"), ("M-W-F", "Mon,Wed,Fri"), ("TTh", "Tue,Thu"), ("MTWTF", "Mon-Fri"),
    ("SMTWTFS", "Mon-Sun"), ("Sa/Su", "Sat-Sun"), ("Saturdays and Sundays", "Sat-Sun"),
    ("7 days a week", "Mon-Sun"), ("Every day", "Mon-Sun"), ("Mon-Wed Fri", "Mon-Wed,Fri"),
])
def test_spellings_of_days(check, text, days):
    assert shifts(result(*check(f"{LIST}{text},07:00,19:00,2"))) == [(days, "07:00", 12, 2)]


@pytest.mark.parametrize("roster, expected", [
    (LIST + "Mon,7a,7 pm,1", [("Mon", "07:00", 12, 1)]),
    (LIST + "Mon,noon,midnight,1", [("Mon", "12:00", 12, 1)]),
    (LIST + "Mon,00:00,23:59,1", [("Mon", "00:00", 24, 1)]),
    (LIST + "Mon,30,1230,1", [("Mon", "00:30", 12, 1)]),
    (LIST + "Mon,7h30,19h,1\nTotal,,,1", [("Mon", "07:30", 11.5, 1)]),
    ("Days,Shift start,Shift length,No. of units\nMon,0700,10:30,3", [("Mon", "07:00", 10.5, 3)]),
    ("Days,Hours,Vehicles\nMon,0700–1900,3", [("Mon", "07:00", 12, 3)]),
    ("Unit,Days,Shift\nM1,Mon,7am-7pm\nM2,Mon,7am-7pm", [("Mon", "07:00", 12, 2)]),
    ("days,start,end,hours,units\nMWF,0700,0700,48,2", [("Mon,Wed,Fri", "07:00", 48, 2)]),
    ("days,start,end,hours,units\nDaily,0700,1900,84,2", [("Mon-Sun", "07:00", 12, 2)]),
    ("days,start,end,hours,units\nMon,0700,1900,11.5,2", [("Mon", "07:00", 12, 2)]),
    ("Start day,Start,End day,End,Units\nFri,1800,Mon,0600,1", [("Fri", "18:00", 60, 1)]),
    ("Unit,Start,End,S,M,T,W,T,F,S\n1,0700,1900,X,,,,X,,", [("Thu,Sun", "07:00", 12, 1)]),
    (f"Shift,{WEEK}\n0700-1900,2,2,2,2,2,1,1\n0900-1700,1,0,0,0,0,0,0",
     [("Mon-Fri", "07:00", 12, 2), ("Sat-Sun", "07:00", 12, 1), ("Mon", "09:00", 8, 1)]),
    (f"Unit,{WEEK},Hours\nM1,0700-1900,0700-1900,0700-1900,,,,,36", [("Mon-Wed", "07:00", 12, 1)]),
    (f"Unit,Hours,{WEEK}\nM1,10,0700,0700,,,,,", [("Mon-Tue", "07:00", 10, 1)]),
    ("Unit,Mon start,Mon end,Tue start,Tue end\nM1,0700,1500,OFF,", [("Mon", "07:00", 8, 1)]),
    (f"Unit,{WEEK}\nTotal Care 1,0700-1900,,,,,,", [("Mon", "07:00", 12, 1)]),
    (VEHICLES, [("Thu", "07:00", 4, 1), ("Mon-Tue,Fri-Sat", "07:00", 12, 1),
                ("Sun", "07:00", 48, 1), ("Thu", "15:00", 4, 1), ("Wed", "19:00", 12, 1)]),
])
def test_layouts_of_shifts(check, roster, expected):
    assert shifts(result(*check(roster))) == expected


def test_grids_with_ranges_and_totals_either_way_round(check):
    days, hours = WEEK.split(","), range(24)
    across = table(f"Hour,{WEEK},Total", [
        *((f"{h:02}00-{h:02}59", *[1 + h // 12] * 7, 7 + h // 12 * 7) for h in hours),
        ("Total", *[36] * 7, 252)])
    down = table(",".join(["Day", *(f"{h}:00-{h + 1}:00" for h in hours)]),
                 [(day, *(1 + h // 12 for h in hours)) for day in days])
    bands = "Time,Weekdays,Weekends\n00:00-12:00,1,1\n12:00-24:00,2,2\n"
    long = table("day,hour,units", [(day, h, 1 + h // 12) for day in days for h in hours])
    for grid in across, down, bands, long:
        found = result(*check(grid))
        assert found["roster"]["layout"] == "grid"
        assert shifts(found) == [("Mon-Sun", f"{h:02}:00", 1, 1 + h // 12) for h in hours]


@pytest.mark.parametrize("roster, expected", [
    *((f"{LIST}{days},07:00,19:00,1", [f"'{days}'"])
      for days in ["M-S", "T-F", "MT", "Sun-Sun", "MTWRFSU", "Mon-", "daily except Sun"]),
    (LIST + "Mon,15,1215,2", ["line 2", "'15'", "zeros"]),
    (LIST + "Mon,7.50,19:00,2", ["'7.50'"]),
    ("days,shift,units\nMon,7-11,1", ["'7-11'", "morning"]),
    ("days,start,end,hours,units\nDaily,0700,0700,48,2", ["'48'", "doubt"]),
    ("Days,Start,End,Unit\nMon,0700,1900,15", ["'ambulances'"]),
    (f"Unit,Fleet,{WEEK}\nDay,4,0700-1900,,,,,,", ["'ambulances'"]),
    (f"Unit,{WEEK}\nM1,0700-1900,X,,,,,", ["column 'Tue'", "'X'"]),
    (f"Unit,{WEEK}\nM1,0700-1900,24,,,,,", ["column 'Tue'", "'24'"]),
    (f"Unit,{WEEK},Mon\nM1,0700-1900,,,,,,,", ["one week"]),
    (f"Unit,Hours,{WEEK}\nM1,12,700,0,,,,,", ["column 'Tue'", "00:00 or OFF"]),
    (VEHICLES.replace(",36", ",48"), ["line 2", "'48'", "36 unit hours"]),
    (VEHICLES.replace(",8,", ",9,"), ["line 4", "column 'Thu'"]),
    ("days,start,end,units,status\nMon,0700,1900,1,Spare", ["'Spare'", "fleet.statuses"]),
])
def test_a_doubtful_reading_is_refused(check, roster, expected):
    assert_rejected(check(roster), *expected)


def test_levels_are_told_and_can_be_chosen(check):
    found = result(*check(LEVELS))
    assert found["unit_hours_per_week"] == pytest.approx(216)
    assert "ALS 168, BLS 36, Supervisor 12. All were counted alike" in found["warnings"][0]
    found = result(*check(LEVELS, "--set=fleet.levels=als, BLS"))
    assert found["unit_hours_per_week"] == pytest.approx(204)
    assert [level["counted"] for level in found["roster"]["levels"]] == [True, True, False]
    assert_rejected(check(LEVELS, "--set=fleet.levels=ALS,BSL"), "'BSL'")


def test_statuses_leave_rows_out_with_a_warning(check):
    roster = "days,start,end,units,status\nMon,0700,1900,1,Active\nTue,0700,1900,2,Inactive\n"
    found = result(*check(roster))
    assert shifts(found) == [("Mon", "07:00", 12, 1)] and "line 3" in found["warnings"][0]
    assert len(shifts(result(*check(roster, "--set=fleet.statuses=active,inactive")))) == 2


def test_a_column_that_could_matter_is_not_ignored_in_silence(check):
    roster = "days,start,end,units,Rotation\nMon,0700,1900,1,odd weeks\n"
    assert "'Rotation' is not used" in run(*check(roster)).stderr


def test_stations_that_the_scenario_lacks(check):
    roster = "days,start,end,units,Station\nMon,0700,1900,1,Depot 4\n"
    assert "'Depot 4'" in run(*check(roster)).stderr
    assert_rejected(check(roster + "Tue,0700,1900,1,West\n"), "line 2", "'Depot 4'")


def test_check_and_bid_show_what_was_understood(check, tmp_path):
    assert "Mon-Sun 07:00 19:00 12 2 168" in prose(*check(LEVELS, "--set=fleet.levels=ALS"))
    words = ["bid", tmp_path / "scenario.ini", tmp_path / "roster.csv", "--reps=4"]
    assert "Sat 07:00 19:00 12 5 60" in prose(*words)
    found = result(*words, "--set=fleet.levels=BLS")
    assert shifts(found["bids"][0]) == [("Sat", "07:00", 12, 3)]
    assert any("ALS 168 (left out)" in warning for warning in found["warnings"])
