"""What the page promises besides its figures: privacy, care of the user's work, and access."""

import http.server
import threading
import zipfile

from selenium.webdriver import Keys

from browser import DATA, PAGE, ROOT, wait_for

TOWN = DATA / "town"
STEPS = ["start", "service", "contract", "bids", "gap", "sweep", "about"]


def test_it_is_small_and_carries_the_licences(page):
    assert PAGE.stat().st_size < 5e6
    licences = page.text("#licences")
    for owner in "Andrew Makhorin", "Mark Adler", "Ben Hoyt", "D. E. Shaw", "Version 3, 29 June":
        assert owner in licences


def test_its_policy_stops_a_request(new_page):
    asked = []

    class Listener(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_error(404)

    with http.server.HTTPServer(("127.0.0.1", 0), Listener) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        directive = new_page().driver.execute_async_script(
            """const done = arguments[1];
            addEventListener("securitypolicyviolation", (event) => done(event.effectiveDirective));
            fetch(arguments[0]).catch(() => {})""",
            f"http://127.0.0.1:{server.server_port}/",
        )
        server.shutdown()
    assert (directive, asked) == ("connect-src", [])


def test_an_export_stays_out_of_storage_and_is_saved_only_on_request(page):
    page.give_field("import.export", TOWN / "calls.csv")
    page.set_field("import.unit", "km")
    page.click("#import")
    stored = page.driver.execute_async_script(
        """indexedDB.databases().then((all) => arguments[0](
            [all.length, localStorage.length, sessionStorage.length, document.cookie.length]))"""
    )
    assert stored == [0, 0, 0, 0]
    page.press("#save")
    page.press("#with-export")
    archive = zipfile.ZipFile(page.download("#save-dialog [value=yes]"))
    assert archive.read("inputs/export/calls.csv") == (TOWN / "calls.csv").read_bytes()


def test_an_edit_marks_as_stale_the_results_that_rest_on_it(town):
    town.set_field("sweep.rates.from", "2")
    town.click("#tabulate")
    town.set_field("gap.percent", "9")
    town.give_rosters(DATA / "bids" / "lean.csv")
    assert not town.is_stale("sweep")
    town.set_field("sweep.rates.to", "3")
    assert (town.is_stale("sweep"), town.is_stale("check")) == (True, False)
    town.set_field("sweep.rates.to", "")
    assert not town.is_stale("sweep")
    town.set_key("travel.turnout", "1 min")
    assert (town.is_stale("sweep"), town.is_stale("check")) == (True, True)
    town.click("#sweep-result .out-of-date button")
    assert not town.is_stale("sweep")


def test_a_roster_of_the_same_name_replaces_a_bid_or_joins_it(town, tmp_path):
    town.set_key("run.replications", "20")
    town.give_rosters(DATA / "bids" / "full.csv")
    town.click("#judge")
    (tmp_path / "full.csv").write_text("days,start,end,ambulances\nMon-Sun,07:00,07:00,9\n")
    for answer, names in ("replace", ["full"]), ("add", ["full", "2 full"]):
        town.control("#rosters").send_keys(str(tmp_path / "full.csv"))
        town.click(f"#twin-dialog[open] [value={answer}]")
        wait_for(lambda: town.text("#bid-cards").count("up to 9") == len(names))
        assert [legend.text for legend in town.all("#bid-cards legend")] == names
        assert town.is_stale("bids")


def test_what_was_entered_outlives_saving_and_a_new_import(page, new_page):
    page.give_field("import.export", TOWN / "calls.csv")
    page.set_field("import.unit", "km")
    page.set_field("import.enroute", "none")
    page.click("#import")
    page.add_section("standard", "all")
    page.set_key("standard.all.mean", "7 min")
    page.set_key("calls.rate", "2/h")
    page.set_key("fleet.ambulances", "5")
    page.press("#save")
    archive = page.download("#save-dialog [value=yes]")
    page = new_page()
    page.open(archive)
    page.give_field("import.export", TOWN / "calls.csv")
    assert page.value('[data-field="import.enroute"]') == "none"
    assert page.all("#records-changed[hidden]")
    page.set_field("import.ambulances", "9")
    assert page.is_stale("check") and not page.all("#records-changed[hidden]")
    page.click("#import")
    assert page.all("#records-changed[hidden]")
    checked = page.figures("check")
    assert (checked["ambulances"], checked["rate"]) == (9, 2)
    assert page.value('[data-key="standard.all.mean"]') == "7 min"


def test_new_stations_for_an_opened_scenario_make_its_results_stale(town):
    town.give_field("import.export", TOWN / "calls.csv")
    assert not town.is_stale("check")
    town.give_field("import.bases", TOWN / "hospitals.csv")
    assert town.is_stale("check") and not town.all("#records-changed[hidden]")


def test_standards_with_like_names_keep_their_own_entries(page, tmp_path):
    page.open(DATA / "county")
    page.click('[data-section="standard.outliers"] > button')
    page.add_section("standard", "Outliers")
    page.set_key("standard.outliers.mean", "12 min")
    for name, amount in ("Ä", 5000), ("Ö", 70000):
        (tmp_path / "own.csv").write_text(f"below,amount\n90%,{amount}\n")
        page.add_section("standard", name)
        page.give(f'[data-key="standard.{name}.fines"]', tmp_path / "own.csv")
        page.one(f'[data-key="standard.{name}.fines"] .full')
    archive = zipfile.ZipFile(page.download("#save"))
    tables = {archive.read(name) for name in archive.namelist() if name.endswith("own.csv")}
    assert len(tables) == 2
    assert "mean = 12 min" in archive.read("contract.ini").decode()


def test_leaving_asks_first_only_with_unsaved_work(town):
    assert not town.asks_before_leaving()
    town.set_key("calls.rate", "4/h")
    assert town.asks_before_leaving()
    town.download("#save")
    assert not town.asks_before_leaving()


def test_opening_over_unsaved_work_asks_first(town):
    town.set_key("calls.rate", "4/h")
    town.press("#example")
    town.one("#discard-dialog[open]")
    town.click("#discard-dialog [value=no]")
    assert town.value('[data-key="calls.rate"]') == "4/h"


def test_a_file_of_the_first_format_still_opens(page, tmp_path):
    with zipfile.ZipFile(tmp_path / "work.zip", "w") as archive:
        archive.write(ROOT / "tests" / "web" / "page_version_1.json", "page.json")
        archive.write(DATA / "bids" / "lean.csv", "bids/lean.csv")
        archive.write(TOWN / "bases.csv", "posts/lean/bases.csv")
        for path in TOWN.iterdir():
            archive.write(path, path.name)
    page.open(tmp_path / "work.zip")
    assert page.value("#bid-cards .number") == "3900000"
    assert page.all('[data-path="posts/lean/bases.csv"]')
    assert page.value('[data-field="gap.fleet"]') == "bids/lean.csv"
    assert page.control('[data-field="bid.strict"]').is_selected()


def test_users_text_stays_text(town, tmp_path):
    markup = '<img src=x onerror="document.title=1">'
    roster = tmp_path / "<i>bold.csv"
    roster.write_text(f"days,start,end,ambulances\n{markup},07:00,19:00,6\n")
    town.set_key("scenario.name", markup)
    town.click("#check")
    town.give_rosters(roster)
    assert markup in town.report("check")
    assert town.text("#bid-cards legend") == "<i>bold"
    assert "<img src=x" in town.text("#bid-cards .failure")
    assert not town.all("img, i")
    assert town.driver.title == "coverbound"


def test_every_control_has_a_label_and_the_keyboard_reaches_the_steps(page):
    page.click("#example")
    unlabelled = """return [...document.querySelectorAll("input, select, textarea")]
        .filter((e) => ![...e.labels].some((label) => label.textContent.trim()))
        .map((e) => e.outerHTML)"""
    assert page.run(unlabelled) == []
    page.run('document.querySelector("#save").focus()')
    reached = []
    for _ in STEPS:
        page.driver.switch_to.active_element.send_keys(Keys.TAB)
        reached.append(page.driver.switch_to.active_element.get_attribute("data-step"))
    assert reached == STEPS


def test_nothing_runs_off_the_side_at_200_percent(town):
    town.add_section("standard", "all")
    town.give_rosters(DATA / "bids" / "lean.csv")
    screen = {"width": 640, "height": 400, "deviceScaleFactor": 2, "mobile": False}
    town.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", screen)
    town.run('document.querySelectorAll("details").forEach((e) => e.open = true)')
    for step in STEPS:
        town.press(f"nav [data-step={step}]")
        assert town.run("return document.documentElement.scrollWidth") <= 640, step
