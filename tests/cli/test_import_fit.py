"""The values that import fits, held against services whose truth is known."""

import configparser
import csv
import math
import statistics
from collections import Counter
from dataclasses import dataclass, replace

import pytest

from helpers import assert_rejected, result
from known_service import Record, Service

ONE_BASE = Service(days=28, rate=2, fleet=5, bases=((20, 20),), speed=50, variation=0,
                   priorities=(("all", 1, 1),), transport=0, cancelled=0, instant=True,
                   towns=((20, 20, 1.5, 1),), delay=(1.2, 0), turnout=(1, 0))
GIVEN_TRAVEL = ["--speed=50km/h", "--set=travel.variation=0%"]


@dataclass
class Imported:
    report: dict
    scenario: configparser.ConfigParser
    folder: object

    def table(self, name):
        with (self.folder / name).open() as file:
            return list(csv.DictReader(file))

    def law(self, section, key):
        """Its quantiles, in minutes."""
        text = self.scenario[section][key]
        if not text.startswith("empirical"):
            return [float(text.removesuffix(" s")) / 60]
        column = text.split("column=")[1].split(",")[0]
        return [int(row[column]) / 60 for row in self.table("durations.csv")]

    def bound(self):
        return result("bound", self.report["scenario"], "--reps=10")["bound"]["late"]

    def on_duty(self):
        """In each hour of the week."""
        counts = Counter()
        for row in self.table("on-duty.csv"):
            start = 24 * "MonTueWedThuFriSatSun".index(row["days"]) // 3 + int(row["start"][:2])
            for hour in range(start, start + int(row["hours"])):
                counts[hour % 168] += int(row["ambulances"])
        return counts


def imported(words, folder, *more):
    report = result("import", *words, *GIVEN_TRAVEL, *more, "-o", folder / "made")
    scenario = configparser.ConfigParser(interpolation=None)
    scenario.read(report["scenario"])
    return Imported(report, scenario, folder / "made")


def edit_export(folder, change):
    with (folder / "calls.csv").open() as file:
        rows = [change(row) for row in csv.DictReader(file)]
    with (folder / "calls.csv").open("w") as file:
        writer = csv.DictWriter(file, rows[0])
        writer.writeheader()
        writer.writerows(rows)


def village(km, share):
    """Most calls are near the base, and the rest in one hamlet to its east."""
    return ((20 + km, 20.05, 0.01, share), (20, 20, 1, 1))


def test_stamps_without_seconds_do_not_raise_the_bound(tmp_path):
    # The hamlet has 14 s to spare.
    record = replace(ONE_BASE, delay=(0.6, 0), turnout=(0.6, 0), towns=village(6.3, 0.2)).simulate()
    made = imported(record.write(tmp_path, seconds=False), tmp_path)
    assert made.bound() <= record.late() + record.noise() < 0.02
    for law in made.law("calls", "dispatch_delay"), made.law("travel", "turnout"):
        assert 0.4 < min(law) <= max(law) <= 0.6
    assert any("no seconds" in warning for warning in made.report["warnings"])


def test_a_call_time_without_seconds_does_not_lengthen_the_delay(tmp_path):
    words = ONE_BASE.simulate().write(tmp_path)
    edit_export(tmp_path, lambda row: {**row, "received": row["received"][:-3]})
    assert 1 < statistics.mean(imported(words, tmp_path).law("calls", "dispatch_delay")) <= 1.2


def test_the_centre_of_a_cell_does_not_raise_the_bound(tmp_path):
    # Ambulances reach 5.67 km in time, and the centre of the hamlet's cell is at 5.75.
    record = replace(ONE_BASE, towns=village(5.58, 0.15)).simulate()
    made = imported(record.write(tmp_path), tmp_path)
    assert made.bound() <= record.late() + record.noise() < 0.02


def test_a_point_does_not_follow_the_address_in_its_cell(tmp_path):
    points = []
    for km in 5.54, 5.62:
        record = replace(ONE_BASE, days=7, towns=village(km, 0.15)).simulate()
        rows = imported(record.write(tmp_path), tmp_path).table("demand.csv")
        points.append([(row["x"], row["y"]) for row in rows])
    assert points[0] == points[1]


def test_points_are_no_further_out_than_the_calls(tmp_path):
    record = replace(ONE_BASE, towns=((20, 20, 3, 1),)).simulate()
    calls = [call for call in record.calls if math.dist(call.place, (20, 20)) < 4]
    made = imported(Record(ONE_BASE, calls).write(tmp_path), tmp_path)
    beyond = sum(int(row["weight"]) for row in made.table("demand.csv")
                 if math.dist((float(row["x"]), float(row["y"])), (20, 20)) > 4)
    assert beyond == 0


def test_varying_delays_keep_their_law(tmp_path):
    record = replace(ONE_BASE, delay=(1.3, 0.5), turnout=(1.3, 0.5),
                     towns=village(5.52, 0.15)).simulate()
    made = imported(record.write(tmp_path), tmp_path)
    assert made.bound() == pytest.approx(record.late(), abs=2 * record.noise())
    turnouts = sorted(call.stamps["enroute"] - call.stamps["dispatched"] for call in record.calls)
    for k, minutes in enumerate(made.law("travel", "turnout")):
        assert minutes == pytest.approx(turnouts[k * len(turnouts) // 200], abs=1 / 60)


def test_waits_are_no_part_of_the_delay(tmp_path):
    record = replace(ONE_BASE, fleet=2, rate=3.5).simulate()
    made = imported(record.write(tmp_path), tmp_path)
    assert made.report["durations"]["dispatch_delay"]["mean"] > 4
    assert statistics.mean(made.law("calls", "dispatch_delay")) == pytest.approx(1.2, abs=0.1)


def test_waits_are_no_part_of_the_delay_where_most_calls_wait(tmp_path):
    record = replace(ONE_BASE, fleet=1, rate=2.7).simulate()
    delays = [call.stamps["dispatched"] - call.stamps["received"] for call in record.calls]
    assert statistics.mean(delay > 1.21 for delay in delays) > 0.75
    made = imported(record.write(tmp_path), tmp_path)
    assert statistics.mean(made.law("calls", "dispatch_delay")) == pytest.approx(1.2, abs=0.1)


def test_only_laws_that_differ_are_by_priority(tmp_path):
    service = replace(ONE_BASE, delay=(1, 0.4), priorities=(("red", 1, 1), ("green", 1, 1)))
    record = service.simulate()
    for call in record.calls:
        call.stamps["received"] -= 2 * (call.priority == "green")
    words = record.write(tmp_path)
    made = imported(words, tmp_path)
    for name, mean in ("red", 1), ("green", 3):
        law = made.law(f"priority.{name}", "dispatch_delay")
        assert statistics.mean(law) == pytest.approx(mean, abs=0.1)
        assert "scene" not in made.scenario[f"priority.{name}"]
    given = imported(words, tmp_path, "--set=calls.dispatch_delay=40 s").scenario
    assert given["calls"]["dispatch_delay"] == "40 s"
    assert "dispatch_delay" not in given["priority.green"]


def test_cancelled_calls_count_in_the_rate_but_not_in_the_demand(tmp_path):
    record = replace(ONE_BASE, cancelled=0.12).simulate()
    made = imported(record.write(tmp_path), tmp_path)
    share = 1 - len(record.attended()) / len(record.calls)
    assert made.report["cancelled"] == pytest.approx(share)
    assert float(made.scenario["calls"]["cancelled"][:-1]) == pytest.approx(100 * share, abs=0.01)
    assert made.report["durations"]["cancelled_after"]["mean"] == pytest.approx(4, abs=0.5)
    assert made.report["rate"] == pytest.approx(len(record.calls) / 28 / 24)
    assert sum(int(row["weight"]) for row in made.table("demand.csv")) == len(record.attended())


def test_too_few_stamps_give_an_assumption_and_a_warning(tmp_path):
    calls = ONE_BASE.simulate().calls[:12]
    made = imported(Record(ONE_BASE, calls).write(tmp_path), tmp_path)
    assert {"calls.dispatch_delay", "travel.turnout", "service.scene"} <= {*made.report["assumed"]}
    assert made.law("travel", "turnout") == made.law("calls", "dispatch_delay") == [0]
    assert any("no law was fitted to just 12" in text for text in made.report["warnings"])


def test_a_cell_never_spans_two_zones(tmp_path):
    record = replace(ONE_BASE, days=7).simulate()
    words = record.write(tmp_path)

    def with_zone(row):
        zone = "East" if float(row["x"]) > 20.2 else "West"
        return {**row, "Area": "1 Secret Lane" if row["incident"] == "1" else zone}

    edit_export(tmp_path, with_zone)
    weights = Counter()
    for row in imported(words, tmp_path, "--zone=Area").table("demand.csv"):
        weights[row["zone"]] += int(row["weight"])
    east = sum(round(call.place[0], 3) > 20.2 for call in record.calls[1:])
    assert weights == {"": 1, "East": east, "West": len(record.calls) - 1 - east}


def test_both_days_of_a_range_are_included(tmp_path):
    record = replace(ONE_BASE, days=7).simulate()
    words = record.write(tmp_path)
    report = imported(words, tmp_path, "--from=2024-01-02", "--to=2024-01-04").report
    within = sum(1440 <= call.stamps["received"] < 4 * 1440 for call in record.calls)
    assert (report["calls"], report["hours"]) == (within, 72)
    assert report["dropped"]["filtered"] == len(record.calls) - within
    command = ["import", *words, "-o", tmp_path / "other"]
    assert_rejected([*command, "--from=2024-01-04", "--to=2024-01-02"], "--from is after --to")
    assert_rejected([*command, "--from=2025-01-01"], "no row passes --from")
    assert_rejected([*command, "--to=02/01/2024"], "a day, such as")


def test_a_fleet_that_never_rests_is_a_number(tmp_path):
    words = Service(days=7).simulate().write(tmp_path)
    assert imported(words, tmp_path).scenario["fleet"]["ambulances"] == "7"
    given = imported(words, tmp_path, "--ambulances=3")
    assert dict(given.scenario["fleet"]) == {"ambulances": "3"}


def test_the_vehicles_on_duty_err_upward_but_show_the_shifts(tmp_path):
    record = Service(days=14, rate=5, fleet=6, day_crews=4).simulate()
    on_duty = imported(record.write(tmp_path), tmp_path).on_duty()
    excess = [on_duty[hour] - (10 if 8 <= hour % 24 < 20 else 6) for hour in range(168)]
    assert statistics.mean(excess) > 0
    # Nothing shows a crew that had no call near the start or the end of its shift.
    assert all(hour % 24 in (8, 9, 18, 19) for hour in range(168) if excess[hour] < 0)
    assert statistics.mean(on_duty[hour] for hour in range(2, 168, 24)) < 7.5
    assert max(on_duty.values()) == 10


def test_a_second_vehicle_is_on_duty_but_makes_no_second_call(tmp_path):
    record = replace(ONE_BASE, days=7, fleet=1, rate=1).simulate()
    words = record.write(tmp_path)
    header, *rows = (tmp_path / "calls.csv").read_text().splitlines(keepends=True)
    seconds = [row.replace(",M1", ",M2") for row in rows]
    (tmp_path / "calls.csv").write_text("".join([header, *rows, *seconds]))
    made = imported(words, tmp_path)
    assert (made.report["calls"], made.scenario["fleet"]["ambulances"]) == (len(rows), "2")
