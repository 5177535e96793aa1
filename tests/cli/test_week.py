"""Shifts, the weekly profile, periods, priorities and standards."""

import collections
import csv

import pytest

import triangle
from helpers import HAMLET, TOWN, assert_rejected, result, run, settings, table

INI = triangle.FILES["scenario.ini"]
HEADER = "days,start,end,ambulances\n"
DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]


def city(hamlet, extra="", **files):
    files = {f"{name}.csv": content for name, content in files.items()}
    return hamlet({**triangle.FILES, "scenario.ini": INI + extra, **files})


def figures(scenario, *flags):
    found = result("gap", scenario, "--reps=30", *flags)
    return found["bound"]["late"], found["policy"]["late"], found["policy"]["mean_response"]


def events(scenario, *flags):
    path = scenario.parent / "trace.csv"
    result("simulate", scenario, "--reps=1", "--trace", path, *flags)
    return list(csv.DictReader(path.read_text().splitlines()))


@pytest.mark.parametrize("flags", [[], ["--strict"], ["--moves=instant"]])
def test_one_period_and_one_priority_give_the_plain_figures(hamlet, flags):
    plain = figures(city(hamlet), *flags)
    extra = "[period.p]\nhours = Mon-Sun\n[priority.all]\nshare = 100%\n"
    extra += "[standard.s]\nwithin = 4:30\ntarget = 90%\n"
    assert figures(city(hamlet, extra), *flags) == plain


@pytest.mark.parametrize("flags", [[], ["--strict"]])
def test_a_period_over_the_whole_week_equals_the_same_change_to_the_scenario(hamlet, flags):
    scene = "gamma(mean=20 min, sd=5 min)"
    demand = "id,weight,night\nP,5,1\nQ,3,1\nR,2,6\n"
    extra = f"[period.p]\nhours = 00:00-24:00\ntravel_factor = 0.5\nweight = night\nscene = {scene}"
    by_period = figures(city(hamlet, extra, demand=demand), *flags)
    rows = [(place, *(t / 2 for t in row)) for place, row in triangle.MINUTES.items()]
    halved = table(",".join(["id", *triangle.PLACES]), rows)
    changes = settings(service__scene=scene, columns__demand__weight="night")
    direct = figures(city(hamlet, demand=demand, times=halved), *changes, *flags)
    assert by_period == pytest.approx(direct, abs=1e-9)


@pytest.mark.parametrize("flags", [[], ["--strict"]])
def test_a_periods_own_matrix_equals_its_travel_factor(hamlet, flags):
    rows = [(place, *(2 * t for t in row[::-1])) for place, row in triangle.MINUTES.items()]
    doubled = table(",".join(["id", *triangle.PLACES[::-1]]), rows[::-1])
    period = "[period.p]\nhours = Tue-Thu\n"
    by_matrix = figures(city(hamlet, period + "times = slow.csv", slow=doubled), *flags)
    by_factor = figures(city(hamlet, period + "travel_factor = 2"), *flags)
    assert by_matrix == pytest.approx(by_factor, rel=1e-3)


def test_a_standard_on_one_zone_matches_a_hand_calculation(hamlet):
    # One ambulance at A reaches P in 3 min and R in 5, or in 5 and 9 without sirens. In the north
    # zone it is on time for P's red calls and green calls, and R's red ones: (5 + 2 * 0.4) / 7.
    demand = "id,weight,zone\nP,5,north\nQ,3,south\nR,2,North\n"
    extra = """
[priority.red]
share = 40%
[priority.green]
share = 60%
travel_factor = 2
[standard.north]
within = 5 min
target = 80%
zones = north
[standard.red]
within = 4 min
target = 80%
priorities = red
"""
    changes = settings(fleet__ambulances=1, calls__rate="1/week", run__horizon="2 years")
    scenario = city(hamlet, extra, demand=demand)
    found = result("bound", scenario, *changes)["standards"]
    assert [entry["name"] for entry in found] == ["north", "red"]
    assert found[0]["published"]["late"] == pytest.approx(1.2 / 7)
    assert found[1]["published"]["late"] == pytest.approx(0.5)
    assert found[1]["unreachable"] == pytest.approx(0.2)
    simulated = result("simulate", scenario, *changes, "--policy=maxcover")["standards"]
    assert simulated[0]["policy"]["late"] == pytest.approx(1.2 / 7, abs=0.01)
    assert simulated[1]["policy"]["late"] == pytest.approx(0.5, abs=0.015)


def test_each_period_counts_by_its_share_of_the_scored_calls(hamlet, tmp_path):
    # Nights have a quarter of the calls. Their own matrix leaves only P, half of those, in reach.
    times = HAMLET["times.csv"].split("\n")[0] + "\n"
    times += "".join(f"{b},{p},{1 if p == 'P' else 30}\n" for b in "AB" for p in "PQR")
    times += "P,R,5\nQ,R,5\n"
    profile = table("hour,weight", [(hour, 1 if hour < 12 else 3) for hour in range(24)])
    extra = "[period.night]\nhours = 0-12\ntimes = night.csv"
    scenario = city(hamlet, extra, night=times, p=profile)
    changes = settings(calls__profile=tmp_path / "p.csv", calls__rate="2/d")
    found = result("bound", scenario, *changes)
    assert found["unreachable"] == pytest.approx(0.75 * 0.2 + 0.25 * 0.5)
    assert found["bound"]["late"] == pytest.approx(found["unreachable"], abs=0.005)
    periods = result("tables", scenario)["periods"]
    assert [period["v"][-1] for period in periods] == pytest.approx([0.2, 0.5])


def test_times_alone_are_on_the_days_before_them(hamlet):
    def bound(hours):
        return result("bound", city(hamlet, f"[period.p]\ntravel_factor = 2\nhours = {hours}"))

    spelled_out = "Mon-Fri 7:00-9:00, Mon-Fri 4 PM-6 PM, Sat/Sun 0-24"
    assert bound("Mon-Fri 7-9, 16-18, Sat, Sun")["bound"] == bound(spelled_out)["bound"]


def test_calls_follow_the_profile(hamlet, tmp_path):
    rows = [(day, hour, (day == "Sat") * (hour % 3)) for day in DAYS for hour in range(24)]
    scenario = city(hamlet, p=table("day,hour,weight", rows))
    changes = settings(calls__profile=tmp_path / "p.csv", calls__rate="0.3/h", run__horizon="700 d")
    trace = events(scenario, *changes)
    hours = [float(event["time"]) // 60 % 168 for event in trace if event["event"] == "call"]
    counts = collections.Counter(hour % 3 for hour in hours)
    assert {hour // 24 for hour in hours} == {5} and counts[0] == 0
    assert len(hours) == pytest.approx(0.3 * 24 * 700, rel=0.05)
    assert counts[2] / counts[1] == pytest.approx(2, rel=0.1)


@pytest.mark.parametrize(
    "rows, unit_hours, peak",
    [
        ("Mon-Sun,00:00,24:00,1\nSun,19:00,07:00,1", 180, 2),
        ("daily,07:00,07:00,3", 504, 3),
        ("Sat-Mon,7:30 PM,6 am,2", 63, 2),
        ("monday,12 AM,12 pm,1\nTue – Wed,0700,19:00:00,1", 36, 1),
        ('"Mon, Fri",8,16,1\nweekends,8,16,4', 80, 4),
    ],
)
def test_shifts_read_as_people_write_them(hamlet, tmp_path, rows, unit_hours, peak):
    scenario = city(hamlet, s=HEADER + rows)
    read = result("check", scenario, *settings(fleet__shifts=tmp_path / "s.csv"))
    assert (read["unit_hours_per_week"], read["ambulances"]) == (pytest.approx(unit_hours), peak)


def test_a_grid_is_a_relief_every_hour_either_way_round(hamlet, tmp_path):
    def on_duty(day, hour):
        return 2 + (hour + day) % 2

    days, hours = list(enumerate(DAYS)), range(24)
    rosters = {
        "down": table(",".join(["day", *map(str, hours)]),
                      [(name, *(on_duty(d, h) for h in hours)) for d, name in days]),
        "across": table(",".join(["hour", *DAYS]),
                        [(f"{h}:00", *(on_duty(d, h) for d, _ in days)) for h in hours]),
        "list": table(HEADER.strip(),
                      [(name, h, h + 1, on_duty(d, h)) for d, name in days for h in hours]),
    }
    scenario = city(hamlet, **rosters)
    bounds = [result("bound", scenario, f"--set=fleet.shifts={tmp_path}/{n}.csv") for n in rosters]
    assert bounds[0]["bound"] == bounds[1]["bound"] == bounds[2]["bound"]
    assert "every hour" in bounds[0]["warnings"][0]


def test_crews_work_only_their_shifts_and_start_in_line(hamlet, tmp_path):
    roster = "days,start,end,ambulances,base\ndaily,08:00,20:00,1,B\ndaily,08:00,16:00,1,Ash Lane"
    changes = settings(fleet__shifts=tmp_path / "s.csv", calls__rate="0.5/h")
    trace = events(city(hamlet, s=roster), *changes, "--policy=static")
    dispatches = [e for e in trace if e["event"] == "dispatch"]
    for event in dispatches:
        assert 480 <= float(event["time"]) % 1440 < (1200 if event["ambulance"] == "1" else 960)
        assert event["place"] in ("", "B" if event["ambulance"] == "1" else "A")
    mornings = [e["ambulance"] for e in dispatches if float(e["time"]) % 1440 == 480]
    assert len(mornings) > 20 and mornings[:10] == ["1", "2"] * 5


def test_heuristics_are_refused_where_calls_differ(hamlet):
    scenario = city(hamlet, "[period.rush]\nhours = 7-9\ntravel_factor = 1.2\n")
    found = result("variants", scenario, "--reps=20")
    assert list(found["variants"]) == ["bases", "published", "anywhere", "unreachable"]
    assert_rejected(["variants", scenario, "--only=stylized"], "periods")


@pytest.mark.parametrize(
    "extra, expected",
    [
        ("[priority.a]\nshare = 30%\n[priority.b]\nshare = 60%", ["line 24", "90%"]),
        ("[period.a]\nhours = Mon 7-9\n[period.b]\nhours = 08:30-10:00", ["line 24", "overlap"]),
        ("[period.a]\nhours = rush hour", ["line 22", "'rush hour'"]),
        ("[period.a]\ntravel_factor = 2", ["line 21", "hours is missing"]),
        ("[standard.empty]", ["line 21", "within is missing"]),
        ("[period.a]\nhours = Sat, Sun 10:00-14:00", ["line 22", "each stretch"]),
        ("[period.a]\nhours = Mon-Fri 4-6 PM", ["line 22", "24-hour"]),
        ("[period.a]\nhours = Mon\nspeed = 2", ["line 23", "period.NAME.travel_factor"]),
        ("[standard.a]\nwithin = 8 min\ntarget = 90", ["line 23", "'90'", "90%"]),
        ("[standard.a]\nwithin = 8 min\ntarget = 0.9\nzones = east", ["line 24", "'east'"]),
        ("[standard.a]\nwithin = 8 min\ntarget = 0.9\npriorities = red", ["line 24", "'red'"]),
        ("shifts = s.csv", ["line 21", "both"]),
    ],
)
def test_bad_sections(hamlet, extra, expected):
    assert_rejected(["check", city(hamlet, extra)], *expected)


@pytest.mark.parametrize(
    "key, content, expected",
    [
        ("fleet.shifts", HEADER + "Mon-Fry,7,19,1", ["line 2", "'Mon-Fry'"]),
        ("fleet.shifts", HEADER + "Mon,7,25:00,1", ["line 2", "'25:00'"]),
        ("fleet.shifts", HEADER + "Mon,13 pm,19,1", ["line 2", "'13 pm'"]),
        ("fleet.shifts", HEADER + "Mon,7,19,0", ["most on duty is 0"]),
        ("fleet.shifts", "days,start,end,ambulances,base\nMon,7,19,1,Z", ["line 2", "'Z'"]),
        ("fleet.shifts", "day,0,1\nMon,1,1", ["7 days by 24 hours"]),
        ("calls.profile", "hour,weight\n0,1\n1,1", ["line 3", "hour 2"]),
        ("calls.profile", "hour,weight\n0,1\n0,1", ["line 3", "each hour once"]),
    ],
)
def test_bad_rosters_and_profiles(hamlet, tmp_path, key, content, expected):
    assert_rejected(["check", city(hamlet, t=content), f"--set={key}={tmp_path}/t.csv"], *expected)


def test_a_trace_has_each_event_once_with_two_standards(tmp_path):
    standards = settings(standard__a__within="5min", standard__a__target=0.9,
                         standard__b__within="20min", standard__b__target=0.9)
    run("simulate", TOWN, *standards, "--reps=2", "--trace", tmp_path / "trace")
    calls = [line for line in (tmp_path / "trace").read_text().splitlines() if ",call," in line]
    assert len(calls) == len(set(calls)) > 100
