"""The forms of workbook that the usual libraries do not write, and those that are refused."""

import random
import re

import pytest

from helpers import HAMLET, assert_rejected, limit_memory, result, run, settings, table
from workbook_parts import Formula, Sheet, Shown, compound_file, record, xls, xlsx, zipped

BOTH = pytest.mark.parametrize("write", [xlsx, xls])
DEMAND = [["id", "weight"], ["Mill", 45], ["Ford", 25], ["Glen", 25], ["Moor", 5]]
NOTES = Sheet("Sheet9", [["Topic", "Text"], ["Author", "Ann"]])
ROSTER = ["days", "start", "end", "ambulances"]


def figures(scenario, *flags):
    tables = result("tables", scenario, *flags)
    return tables["v"], tables["eta"], tables["sites"]


def saved_at_random(rows, chance):
    def stored(cell):
        if isinstance(cell, str):
            return chance.choice([cell, cell, Formula(cell)]) if cell else cell
        return chance.choice([cell, Formula(cell), Shown(cell, 9), Shown(cell, '[Red]0.0" days"')])

    margin = [""] * chance.randint(0, 2)
    rows = [margin + [stored(cell) for cell in row] for row in rows]
    rows.insert(chance.randint(2, len(rows)), [])
    title = chance.choice([[], [["Valley service, 2026"], []]])
    sheets = [Sheet("Data", title + rows, merged=[(0, 0, 0, 3)] if title else ()),
              Sheet("Old", [["id", "weight"], ["Mill", 1]], hidden=True), Sheet("Empty", [])]
    chance.shuffle(sheets)
    if chance.random() < 0.4:
        return xls(*sheets)
    forms = ["inline", "references", "strict", "prefix"]
    return xlsx(*sheets, **{form: chance.random() < 0.5 for form in forms})


@pytest.mark.parametrize("seed", range(20))
def test_a_workbook_and_its_csv_give_the_same_figures(hamlet, seed):
    chance = random.Random(seed)
    points = ["Mill", "Mühle & Co", "Ląka", 1017]

    def number():
        return round(chance.uniform(1, 900), chance.choice([None, 1, 3, 15]))

    tables = {
        "demand.csv": [["id", "weight"], *([point, number()] for point in points)],
        "bases.csv": [["id"], ["West"], ["East"]],
        "times.csv": [["from", *points, "Clinic"],
                      *([base, *(number() for _ in points), ""] for base in ("West", "East")),
                      *([point, "", "", "", "", number()] for point in points)],
    }
    texts = {name: table(",".join(map(str, rows[0])), rows[1:]) for name, rows in tables.items()}
    expected = figures(hamlet(texts))
    books = {name: saved_at_random(rows, chance) for name, rows in tables.items()}
    assert figures(hamlet(books)) == expected


@BOTH
@pytest.mark.parametrize(
    "cell, text",
    [
        (Shown(46119, 14), "2026-04-07"),
        (Shown(46119 + 86399.7 / 86400, 22), "2026-04-08 00:00:00"),
        (Shown(46119, "dddd"), "Tuesday"),
        (Shown(7 / 24, "[$-409]h:mm\\ AM/PM;@"), "07:00:00"),
        (Shown(31 / 24, 20), "07:00:00"),
        (Shown(2, "[h]:mm"), "48:00:00"),
        (Shown(1.5, 46), "36:00:00"),
        (Shown(-15, "0000"), "-0015"),
        (Formula(-0.1 - 0.2), "-0.3"),
        (True, "TRUE"),
        ("#N/A", "#N/A"),
    ],
)
def test_a_wrong_cell_is_named_and_quoted(hamlet, write, cell, text):
    rows = [["Demand"], [], *(["", *row] for row in DEMAND), ["", "Fen", cell]]
    scenario = hamlet({"demand.csv": write(Sheet("Farms", rows))})
    assert_rejected(["check", scenario], "Farms!C8", f"'{text}'")


@BOTH
def test_each_table_finds_its_sheet_or_is_given_it(hamlet, write):
    times = [line.split(",") for line in HAMLET["times.csv"].split()]
    book = write(NOTES, Sheet("Hospitals", [["id"], ["Clinic"]]), Sheet("Demand", DEMAND),
                 Sheet("Stations", [["id"], ["West"], ["East"]]), Sheet("Drive #2", times))
    expected = figures(hamlet({}))
    text = HAMLET["scenario.ini"].replace("times.csv", "book.xlsx#Drive #2")
    for name in ("demand", "bases", "hospitals"):
        text = text.replace(f"{name}.csv", "book.xlsx")
    assert figures(hamlet({"book.xlsx": book, "scenario.ini": text})) == expected
    scenario = hamlet({"scenario.ini": text.replace("#Drive #2", "#Walk")})
    assert_rejected(["check", scenario], "no sheet 'Walk'", "'Stations', 'Drive #2'")
    scenario = hamlet({"demand.csv": write(Sheet("2025", DEMAND), Sheet("2026", DEMAND))})
    assert_rejected(["check", scenario], "'2025', '2026'", "demand.csv#2026")


def with_roster(hamlet, content):
    scenario = hamlet({"roster": content,
                       "scenario.ini": HAMLET["scenario.ini"].replace("ambulances = 2", "")})
    return ["check", scenario, *settings(fleet__shifts=scenario.parent / "roster")]


@BOTH
def test_merged_cells_hold_for_each_row(hamlet, write):
    rows = [ROSTER, ["Mon-Fri", Shown(7 / 24, 20), Shown(19 / 24, 20), 2],
            ["", Shown(19 / 24, 20), Shown(7 / 24, 20), 1], [], ["Sat-Sun", "07:00", "07:00", 1]]
    merged = [(1, 3, 0, 0), (2, 3, 1, 1), (2, 3, 2, 2), (2, 3, 3, 3)]
    printed = run(*with_roster(hamlet, write(NOTES, Sheet("Bid", rows, merged)))).stdout
    assert re.search(rf"\b{5 * 12 * 2 + 5 * 12 + 48}\b", printed)
    rows[3] = ["", "", "", 1]
    assert_rejected(with_roster(hamlet, write(Sheet("Bid", rows, merged[:3]))), "Bid!A4", "Unmerge")


def demand_with(cell, **forms):
    return xlsx(Sheet("Farms", [*DEMAND, ["Fen", cell]]), **forms)


REFUSED = {
    "Farms!B6 is a formula": lambda: demand_with(Formula(None)),
    "let it calculate": lambda: demand_with(Formula(0), in_book='<calcPr fullCalcOnLoad="1"/>'),
    "document type": lambda: demand_with(1, prolog='<!DOCTYPE a [<!ENTITY b "c">]>'),
    "damaged or cut short": lambda: demand_with(1)[:-30],
    "sectors do not join": lambda: xls(Sheet("Farms", DEMAND))[:2100],
    "out of order": lambda: xlsx(Sheet("Farms", '<row r="2"/><row r="1"/>')),
    "is encrypted": lambda: compound_file("EncryptedPackage", b"secret"),
    "its password": lambda: compound_file("Workbook", record(0x809, b"\0\6") + record(0x2F)),
    "older than Excel 97": lambda: compound_file("Book", record(0x809, b"\0\5")),
    "(.xlsb)": lambda: zipped({"_rels/.rels": "", "xl/workbook.bin": ""}),
    "(.ods)": lambda: zipped({"mimetype": "", "content.xml": ""}),
    "128 KiB": lambda: demand_with("x" * 140000),
    "200 levels": lambda: xlsx(Sheet("Farms", "<a>" * 300)),
    "16384 columns": lambda: xlsx(Sheet("Farms", '<row><c r="XFE1"><v>1</v></c></row>')),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_refusal_names_its_cause(hamlet, cause):
    scenario = hamlet({"demand.csv": REFUSED[cause]()})
    assert cause in run("check", scenario, status=2, preexec_fn=limit_memory).stderr
