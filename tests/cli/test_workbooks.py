"""Workbooks, wherever a table or an export is read."""

import csv
import random
from datetime import datetime, time, timedelta

import pytest

from helpers import HAMLET, assert_rejected, limit_memory, result, run, settings
from workbooks import write_sheet_xml, write_workbook

each_format = pytest.mark.parametrize("ending", [".xlsx", ".xls"])
IMPORT = ["--speed=40km/h", "--threshold=9min", "--ambulances=3"]


def rows_of(name):
    rows = csv.reader(HAMLET[name].splitlines())
    return [[int(cell) if cell.isdigit() else cell for cell in row] for row in rows]


def hamlet_sheets():
    return {
        "Notes": [["About", "Text"], ["Author", "The county"]],
        "Demand": [["Calls by farm"], [], *([None, *row] for row in rows_of("demand.csv"))],
        "Stations": rows_of("bases.csv"),
        "Times": rows_of("times.csv"),
    }


def v_of(scenario, **keys):
    return result("tables", scenario, *settings(**keys))["v"]


def save_as_csv(path, rows):
    with path.open("w", newline="") as file:
        csv.writer(file).writerows(rows)
    return path


def text_cell(text):
    return f'<c t="inlineStr"><is><t>{text}</t></is></c>'


def demand_xml(weight_of_mill):
    rows = [text_cell("id") + text_cell("weight"), text_cell("Mill") + weight_of_mill]
    for name, weight in rows_of("demand.csv")[2:]:
        rows.append(f"{text_cell(name)}<c><v>{weight}</v></c>")
    return ["<sheetData>", *(f"<row>{row}</row>" for row in rows), "</sheetData>"]


@each_format
def test_each_table_finds_its_sheet_in_one_workbook(hamlet, tmp_path, ending):
    scenario = hamlet()
    book = write_workbook(tmp_path / f"city{ending}", hamlet_sheets())
    found = v_of(scenario, places__demand=book, places__bases=book, travel__times=book)
    assert found == v_of(scenario)


@each_format
def test_sheets_that_both_fit_are_listed_and_one_can_be_named(hamlet, tmp_path, ending):
    scenario = hamlet()
    sheets = {"2025": rows_of("demand.csv"), "2026": [["id", "weight"], ["Mill", 1], ["Moor", 3]]}
    book = write_workbook(tmp_path / f"years{ending}", sheets)
    assert_rejected(["check", scenario, *settings(places__demand=book)], "'2025', '2026'")
    assert_rejected(["check", scenario, *settings(places__demand=f"{book}#2027")], "no sheet")
    assert v_of(scenario, places__demand=f"{book}#2026")[-1] == pytest.approx(0.75)
    write_workbook(book, sheets, hidden=["2026"])
    assert v_of(scenario, places__demand=book) == v_of(scenario)


@each_format
def test_a_bad_cell_is_named_with_its_sheet(hamlet, tmp_path, ending):
    sheets = hamlet_sheets()
    sheets["Demand"][4][2] = "many"
    book = write_workbook(tmp_path / f"city{ending}", sheets)
    assert_rejected(["check", hamlet(), *settings(places__demand=book)], "Demand!C5", "'many'")


@each_format
def test_bids_on_sheets_have_times_of_day_and_durations(hamlet, tmp_path, ending):
    sheets = {
        "Acme": [["days", "start", "end", "ambulances"], ["Mon-Sun", time(19), time(7, 30), 2]],
        "Zenith": [["days", "start", "hours", "ambulances"], ["Mon", time(7), timedelta(2), 3]],
    }
    book = write_workbook(tmp_path / f"bids{ending}", sheets)
    bids = result("bid", hamlet(), f"{book}#Acme", f"{book}#Zenith", "--reps=4")["bids"]
    assert {bid["name"]: bid["unit_hours_per_week"] for bid in bids} == pytest.approx(
        {"Acme": 7 * 12.5 * 2, "Zenith": 48 * 3}
    )


def test_a_compliance_table_on_a_named_sheet(hamlet, tmp_path):
    rows = [["free", "West", "East"], [1, 0, 1], [2, 1, 1]]
    book = write_workbook(tmp_path / "plans.xlsx", {"Old": rows[:2], "New": rows})
    words = ["simulate", hamlet(), "--reps=20", "--moves=instant", "--policy"]
    from_csv = result(*words, save_as_csv(tmp_path / "plan.csv", rows))
    assert result(*words, f"{book}#New")["policy"]["late"] == from_csv["policy"]["late"]


def test_a_formula_gives_its_stored_value_or_is_refused(hamlet, tmp_path):
    scenario = hamlet()
    book = write_sheet_xml(tmp_path / "a.xlsx", demand_xml("<c><f>9*5</f><v>45</v></c>"))
    assert v_of(scenario, places__demand=book) == v_of(scenario)
    write_sheet_xml(book, demand_xml("<c><f>9*5</f></c>"))
    assert_rejected(["check", scenario, *settings(places__demand=book)], "Data!B2", "formula")
    write_sheet_xml(book, demand_xml('<c t="e"><f>1/0</f><v>#DIV/0!</v></c>'))
    assert_rejected(["check", scenario, *settings(places__demand=book)], "Data!B2", "#DIV/0!")


def test_a_merged_value_holds_for_each_of_its_rows(hamlet, tmp_path):
    pieces = demand_xml("<c><v>45</v></c>")
    pieces[4] = f"<row>{text_cell('Glen')}</row>"
    pieces.append('<mergeCells><mergeCell ref="B3:B4"/></mergeCells>')
    scenario = hamlet()
    book = write_sheet_xml(tmp_path / "a.xlsx", pieces)
    assert v_of(scenario, places__demand=book) == v_of(scenario)


def test_an_archive_that_swells_meets_its_limit_in_little_memory(hamlet, tmp_path):
    book = write_sheet_xml(tmp_path / "a.xlsx", [" " * 2**20] * 40)
    words = ["check", hamlet(), *settings(places__demand=book), "--threads=1"]
    assert "250 times" in run(*words, status=2, preexec_fn=limit_memory).stderr


@each_format
def test_a_workbook_that_is_cut_short_is_refused(hamlet, tmp_path, ending):
    book = write_workbook(tmp_path / f"city{ending}", hamlet_sheets())
    book.write_bytes(book.read_bytes()[:-1500])
    assert_rejected(["check", hamlet(), *settings(places__demand=book)], book.name)


def random_export(chance):
    called = datetime(chance.randrange(1990, 2060), chance.randrange(1, 13), 27)
    apart = chance.random() < 0.5
    rows = [[*(["Date", "Time"] if apart else ["Received"]), "Response", "Priority", "lat", "lon"]]
    for _ in range(150):
        called += timedelta(seconds=chance.randrange(1, 7200))
        rows.append([
            *([called.date(), called.time()] if apart else [called]),
            timedelta(seconds=chance.randrange(120, 900)),
            chance.choice([1, 2, "Röd"]),
            round(chance.uniform(52, 52.03), chance.randrange(3, 9)),
            round(chance.uniform(-1.03, -1), chance.randrange(3, 9)),
        ])
    return rows


@each_format
@pytest.mark.parametrize("seed", range(6))
def test_a_workbook_and_its_csv_give_the_same_scenario(tmp_path, seed, ending):
    chance = random.Random(seed)
    rows = [["Calls of the county"], []] * chance.randrange(2) + random_export(chance)
    files = [
        write_workbook(tmp_path / f"calls{ending}", {"Export": rows}, from_1904=seed % 3 == 0),
        save_as_csv(tmp_path / "calls.csv", rows),
    ]
    found = []
    for file in files:
        folder = tmp_path / file.suffix[1:]
        report = result("import", file, "--response=Response", *IMPORT, "-o", folder)
        assert report["calls"] == 150
        found.append([report["durations"], report["rate"], (folder / "demand.csv").read_text()])
    assert found[0] == found[1]


def test_validate_reads_the_sheet_that_import_did(tmp_path):
    rows = random_export(random.Random(1))
    book = write_workbook(tmp_path / "calls.xlsx", {"Some": rows[:100], "All": rows})
    words = ["import", book, "--response=Response", *IMPORT, "-o", tmp_path / "new"]
    assert_rejected(words, "'Some', 'All'")
    assert result(*words, "--sheet=All")["calls"] == 150
    assert result("validate", tmp_path / "new/scenario.ini", book, "--reps=4")["calls"] == 150
