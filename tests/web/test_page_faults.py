"""Wrong files and values, cancelled runs, and what a browser lacks."""

import datetime
import json
import zipfile

import openpyxl
import pytest
from selenium.webdriver import Keys

from browser import DATA, assert_same, command, wait_for

TOWN = DATA / "town"


def test_a_wrong_roster_has_its_error_beside_it_and_costs_no_other_entry(town):
    town.give_rosters(DATA / "bids" / "full.csv")
    town.enter("#bid-cards .number", "77")
    town.give_rosters(TOWN / "hospitals.csv")
    card = '[data-path="bids/hospitals.csv"]'
    assert "hospitals.csv, line 1:" in town.text(f"{card} .failure")
    town.click("#judge")
    assert "expected" in town.text(f"{card} > .problem")
    assert town.value("#bid-cards .number") == "77"
    assert not town.all('[data-path="bids/full.csv"] :is(.problem, .failure)')


def test_a_file_that_is_no_export_is_refused_where_it_was_dropped(page):
    page.give_field("import.export", DATA.parent / "docs" / "report.png")
    assert page.text("#columns-failure li").startswith("report.png")
    page.give_field("import.export", TOWN / "bases.csv")
    assert "cannot tell when the calls came" in page.text("#columns-failure .problem")
    assert "name" in page.text('[data-field="import.time"] select')


def test_a_missing_option_is_asked_for_beside_its_field(page):
    page.give_field("import.export", TOWN / "calls.csv")
    page.click("#import")
    assert "expected their unit" in page.text('[data-field="import.unit"] .problem')
    page.set_field("import.threshold", "10")
    page.click("#import")
    assert page.text('[data-field="import.threshold"] .problem').startswith("calls.threshold is")


def test_a_wrong_value_is_shown_at_its_field_from_another_step(town):
    town.add_section("standard", "urban")
    town.set_key("standard.urban.within", "soon")
    town.set_field("sweep.rates.from", "2")
    town.click("#tabulate")
    field = '[data-key="standard.urban.within"]'
    assert town.text(f"{field} .problem").startswith("standard.urban.within is 'soon'; expected")
    town.click("#sweep-result .failure button")
    assert town.driver.switch_to.active_element == town.one(f"{field} input[aria-invalid]")
    assert town.value(field) == "soon"


def test_a_column_with_an_unknown_heading_can_be_named(town, tmp_path):
    (tmp_path / "north.csv").write_text("Quand,start,end,ambulances\nMon-Sun,07:00,07:00,6\n")
    town.reach("#new-key").send_keys("columns.shifts.days", Keys.ENTER)
    town.set_key("columns.shifts.days", "Quand")
    town.give_rosters(tmp_path / "north.csv")
    assert "1,008 unit hours" in town.text("#bid-cards .reading")


def test_a_cancelled_run_leaves_the_page_working(town):
    town.set_key("run.horizon", "365 d")
    town.set_key("run.replications", "100000")
    town.press("#find-bound")
    wait_for(lambda: town.text("#stage") == "Simulating")
    town.click("#cancel")
    assert town.text("#bound-result .failure") == "Cancelled."
    assert town.driver.switch_to.active_element == town.one("#find-bound")
    town.set_key("run.horizon", "")
    town.set_key("run.replications", "")
    town.click("#find-bound")
    assert_same(town.figures("bound"), command("bound", TOWN / "scenario.ini"))


def calls_in_2054():
    """The town's calls, on the same days of the week 28 years later."""
    return (TOWN / "calls.csv").read_text().replace("/2026 ", "/2054 ")


def as_workbook(text, path):
    book = openpyxl.Workbook()
    header, *rows = [line.split(",") for line in text.splitlines()]
    book.active.append(header)
    for number, *stamps, x, y in rows:
        times = [each and datetime.datetime.strptime(each, "%d/%m/%Y %H:%M:%S") for each in stamps]
        book.active.append([number, *times, float(x), float(y)])
    book.save(path)


SAVERS = {
    "calls.csv": lambda text, path: path.write_text(text),
    "unicode.txt": lambda text, path: path.write_text(text.replace(",", "\t"), encoding="utf-16"),
    "windows.csv": lambda text, path: path.write_text(text.replace("I", "Î"), encoding="cp1252"),
    "calls.xlsx": as_workbook,
}


@pytest.mark.parametrize("name", SAVERS)
def test_dates_in_2054_keep_their_year(page, tmp_path, name):
    SAVERS[name](calls_in_2054(), tmp_path / name)
    page.give_field("import.export", tmp_path / name)
    page.set_field("import.unit", "km")
    page.click("#import")
    assert "979 calls between 2054-03-02 and 2054-03-15" in page.report("import")


def test_a_lack_of_memory_points_to_the_command(town):
    town.set_key("run.replications", "10000000")
    for number in range(16):
        town.add_section("standard", f"s{number}")
        town.set_key(f"standard.s{number}.mean", "9 min")
    town.click("#find-bound")
    message = town.text("#bound-result .failure")
    assert "more memory than a browser gives" in message
    assert "use the command coverbound" in message
    assert town.value('[data-key="standard.s15.mean"]') == "9 min"


def test_a_format_that_the_page_lacks_points_to_the_command(page, tmp_path):
    point = {"type": "Point", "coordinates": [430000, 280000]}
    layer = {
        "type": "FeatureCollection",
        "crs": {"type": "name", "properties": {"name": "EPSG:27700"}},
        "features": [{"type": "Feature", "properties": {"id": "A"}, "geometry": point}],
    }
    (tmp_path / "stations.geojson").write_text(json.dumps(layer))
    calls = [f"2026-03-02 {k:02}:{2 * k:02},-1.5{k},52.4{k}\n" for k in range(24)]
    (tmp_path / "calls.csv").write_text("Received,Longitude,Latitude\n" + "".join(calls))
    page.give_field("import.export", tmp_path / "calls.csv")
    page.give_field("import.bases", tmp_path / "stations.geojson")
    page.click("#import")
    assert "use the command coverbound" in page.text("#import-failure .failure")
    assert "EPSG:27700" in page.text('[data-field="import.bases"] .problem')


@pytest.mark.parametrize(
    "files, message",
    [
        (None, "not a zip archive"),
        ({"notes.txt": "hello"}, "found no scenario"),
        ({"../scenario.ini": "[calls]\n"}, "outside its own folder"),
        ({"page.json": '{"format_version": 2}'}, "a later version"),
        ({"scenario.ini": "[calls]\nrate\n"}, "line 2"),
    ],
)
def test_a_file_that_cannot_be_opened_replaces_nothing(town, tmp_path, files, message):
    path = tmp_path / "work.zip"
    path.write_text("rate,late\n")
    if files:
        with zipfile.ZipFile(path, "w") as archive:
            for name, text in files.items():
                archive.writestr(name, text)
    town.give("#open-file", path)
    assert message in town.text("#page-failure .failure")
    town.click("#check")
    assert town.figures("check")["name"] == "Millbrook"
