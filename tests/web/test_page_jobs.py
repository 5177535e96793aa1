"""Each job of the page, against the command on the same inputs."""

import shlex
import subprocess
import zipfile

from browser import BUILD, DATA, assert_same, command

TOWN = DATA / "town"
SCENARIO = TOWN / "scenario.ini"
BIDS = [DATA / "bids" / "lean.csv", DATA / "bids" / "full.csv"]
COUNTY = DATA / "county"


def settings(values):
    return [f"--set={name}={value}" for name, value in values.items()]


def test_the_example_judges_its_bids_at_one_press(page):
    page.click("#example")
    contract = {
        "contract.currency": "$",
        "standard.all-calls.within": "8:59",
        "standard.all-calls.target": "90%",
        "standard.all-calls.fee": 250,
    }
    prices = ["--price=lean=3900000", "--price=full=5400000"]
    assert_same(page.figures("bids"), command("bid", SCENARIO, *BIDS, *prices, *settings(contract)))
    assert "lean is ruled out" in page.report("bids")
    assert "924 unit hours a week" in page.text("#bid-cards .reading")
    page.click("#own-service")
    assert not page.all("#bid-cards > *, .result iframe, .has-scenario, #import-form .drop.full")


def test_an_export_becomes_a_scenario_with_the_columns_that_the_user_chose(page, tmp_path):
    page.give_field("import.export", TOWN / "calls.csv")
    assert page.text('[data-field="import.arrived"] option') == "On scene (found)"
    page.set_field("import.dispatched", "none")
    page.set_field("import.unit", "km")
    page.set_field("import.name", "Millbrook")
    page.give_field("import.bases", TOWN / "bases.csv")
    page.give_field("import.hospitals", TOWN / "hospitals.csv")
    page.click("#import")
    reading = ["--dispatched=none", "--unit=km"]
    places = [f"--bases={TOWN}/bases.csv", f"--hospitals={TOWN}/hospitals.csv"]
    name = "--set=scenario.name=Millbrook"
    words = [TOWN / "calls.csv", *reading, *places, name, "-o", "imported"]
    wanted = command("import", *words, folder=tmp_path)
    assert "dispatched" not in wanted["columns"]
    assert_same(page.figures("import"), wanted)
    assert page.text('[data-key="fleet.ambulances"] label') == "Ambulances assumed"
    assert "Detour" in page.text("#assumed")
    assert "Northgate" in page.report("check")
    page.click("#validate")
    scenario = tmp_path / "imported" / "scenario.ini"
    assert_same(page.figures("validation"), command("validate", scenario, words[0], *reading))


def test_calls_of_the_same_minute_are_replayed_in_the_commands_order(town, tmp_path):
    header, *rows = (TOWN / "calls.csv").read_text().splitlines()
    cells = [row.split(",") for row in rows]
    for first, second in zip(cells[::2], cells[1::2]):
        second[1:8] = first[1:8]
    export = tmp_path / "calls.csv"
    export.write_text("\n".join([header, *map(",".join, reversed(cells))]))
    town.give_field("import.export", export)
    town.set_field("import.unit", "km")
    town.click("#validate")
    assert_same(town.figures("validation"), command("validate", SCENARIO, export, "--unit=km"))


def test_a_folder_opens_and_gives_the_commands_bound(town):
    assert town.value('[data-key="calls.rate"]') == "3/h"
    assert_same(town.figures("check"), command("check", SCENARIO))
    town.click("#find-bound")
    assert_same(town.figures("bound"), command("bound", SCENARIO))


def test_the_contract_is_entered_in_its_form(town):
    contract = {
        "calls.dispatch": "priority",
        "contract.window": "quarter",
        "priority.red.share": "40%",
        "priority.red.rank": "1",
        "priority.green.share": "60%",
        "priority.green.rank": "2",
        "standard.fast.within": "7:30",
        "standard.fast.target": "80%",
        "standard.fast.priorities": "red",
        "standard.fast.clock": "notified",
        "standard.fast.fee_per_minute": "20",
        "run.replications": "40",
    }
    for kind, name in ("priority", "red"), ("priority", "green"), ("standard", "fast"):
        town.add_section(kind, name)
    for name, value in contract.items():
        town.set_key(name, value)
    town.give('[data-key="standard.fast.fines"]', COUNTY / "fines.csv")
    town.one('[data-path$="fines.csv"]')
    town.add_section("standard", "unwanted")
    town.click('[data-section="standard.unwanted"] > button')
    town.click("#check-contract")
    assert town.text("#contract-outcome") == "The contract is in order."
    town.give_rosters(BIDS[1])
    town.click("#judge")
    contract["standard.fast.fines"] = COUNTY / "fines.csv"
    assert_same(town.figures("bids"), command("bid", SCENARIO, BIDS[1], *settings(contract)))


def test_bids_are_judged_against_a_contract_that_has_no_fleet(page):
    page.open(COUNTY)
    assert "no fleet of its own" in page.text("#check-result .warning")
    assert sorted(page.figures("check")["zones"]) == ["rural", "suburban", "urban"]
    assert "suburban" in page.text("#zone-names")
    rosters = [COUNTY / "summit.csv", COUNTY / "valuemed.csv"]
    page.give_rosters(*rosters)
    assert "Mon-Sun07:0007:00" in page.text("#bid-cards table")
    page.enter('[data-path="bids/summit.csv"] .number', "6000000")
    page.click("#judge")
    wanted = command("bid", COUNTY / "contract.ini", *rosters, "--price=summit=6000000")
    assert_same(page.figures("bids"), wanted)
    assert "Can the bids meet the contract?" in page.saved_form("bids", "html").read_text()


def test_the_gap_of_a_table_and_of_a_measured_figure(town, tmp_path):
    table = tmp_path / "posts.csv"
    bases = [line.split(",")[0] for line in (TOWN / "bases.csv").read_text().splitlines()[1:]]
    rows = [f"{free},{' '.join(bases[:free])}\n" for free in range(1, 9)]
    table.write_text("free,bases\n" + "".join(rows))
    town.set_key("run.replications", "100")
    town.give_field("gap.table", table)
    town.set_field("gap.percent", "9.5")
    town.set_field("gap.points", "0.4")
    town.click("#find-gap")
    (tmp_path / "policy").mkdir()
    table.rename(tmp_path / "policy" / "posts.csv")
    words = ["--policy=policy/posts.csv", "--late=9.5%+-0.4", "--reps=100"]
    assert_same(town.figures("gap"), command("gap", SCENARIO, *words, folder=tmp_path))


def test_the_table_and_the_plot_of_the_bound_against_the_rate(town, tmp_path):
    ranges = {"rates.from": "1", "rates.to": "2", "rates.step": "0.5", "fleets.from": "7"}
    for name, value in ranges.items():
        town.set_field(f"sweep.{name}", value)
    town.click("#tabulate")
    plot = tmp_path / "plot.svg"
    wanted = command("sweep", SCENARIO, "--rates=1:2:0.5", "--fleet=7", "--plot", plot)
    assert_same(town.figures("sweep"), wanted)
    assert town.saved_form("sweep", "svg").read_text() == plot.read_text()
    assert len(town.saved_form("sweep", "csv").read_text().splitlines()) == 4


def test_what_is_saved_runs_as_a_scenario_and_opens_again(town, new_page, tmp_path):
    town.set_key("scenario.name", "Ål; the #2 town")
    town.set_key("run.replications", "50")
    town.add_section("standard", "all")
    town.set_key("standard.all.within", "10 min")
    town.set_key("standard.all.target", "92%")
    town.give_rosters(BIDS[1])
    town.enter("#bid-cards .number", "1234567.5")
    town.set_field("sweep.rates.from", "4")
    town.set_field("gap.percent", "7")
    shown = {}
    for job, button in {"bids": "#judge", "gap": "#find-gap", "sweep": "#tabulate"}.items():
        town.click(button)
        shown[job] = town.figures(job)
    archive = town.download("#save")

    folder = tmp_path / "unpacked"
    zipfile.ZipFile(archive).extractall(folder)
    assert "; Millbrook is invented." in (folder / "scenario.ini").read_text()
    assert {path.stem for path in (folder / "reports").iterdir()} == set(shown)
    lines = (folder / "commands.txt").read_text().splitlines()[1:]
    for line, figures in zip(lines, shown.values(), strict=True):
        assert_same(figures, command(*shlex.split(line)[1:], folder=folder))

    for saved in archive, folder:
        later = new_page()
        later.open(saved)
        assert later.value('[data-key="scenario.name"]') == "Ål; the #2 town"
        assert later.value('[data-field="gap.percent"]') == "7"
        later.click("#judge")
        assert_same(later.figures("bids"), shown["bids"])


def test_a_map_and_zones_travel_with_the_saved_scenario(page, tmp_path):
    places = [(-1.5 + 0.01 * east, 52 + 0.01 * north) for east in range(4) for north in range(4)]
    write_county(tmp_path, places)
    for slot, name in {"export": "calls.csv", "bases": "posts.csv", "osm": "map.osm"}.items():
        page.give_field(f"import.{slot}", tmp_path / name)
    page.give_field("import.zones", tmp_path / "zones.geojson")
    page.click("#import")
    assert page.figures("import")["zones"] == 1
    page.click("#find-bound")
    shown = page.figures("bound")
    page.press("#save")
    archive = zipfile.ZipFile(page.download("#save-dialog [value=yes]"))
    assert not [name for name in archive.namelist() if "calls.csv" in name]
    archive.extractall(tmp_path / "unpacked")
    assert_same(shown, command("bound", "scenario.ini", folder=tmp_path / "unpacked"))
    checked = subprocess.check_output(
        [BUILD / "coverbound", "check", "scenario.ini"], cwd=tmp_path / "unpacked", text=True
    )
    assert "OpenStreetMap" in checked


def write_county(folder, places):
    """A grid of streets with calls at its corners, all in one zone."""
    nodes = [f'<node id="{k + 1}" lon="{x:.2f}" lat="{y:.2f}"/>' for k, (x, y) in enumerate(places)]
    streets = [range(4 * k + 1, 4 * k + 5) for k in range(4)]
    streets += [range(k + 1, 17, 4) for k in range(4)]
    ways = [
        f'<way id="{k + 1}">'
        + "".join(f'<nd ref="{node}"/>' for node in street)
        + '<tag k="highway" v="primary"/></way>'
        for k, street in enumerate(streets)
    ]
    (folder / "map.osm").write_text(f'<?xml version="1.0"?><osm>{"".join(nodes + ways)}</osm>')
    calls = [
        f"2026-03-{2 + k // 24:02} {k % 24:02}:{k * 7 % 60:02}:{k * 11 % 60:02},{x:.2f},{y:.2f}\n"
        for k, (x, y) in enumerate(places * 21)
    ]
    (folder / "calls.csv").write_text("Received,Longitude,Latitude\n" + "".join(calls))
    (folder / "posts.csv").write_text("id,lon,lat\nWest,-1.5,52\nEast,-1.47,52.03\n")
    ring = "[[[-1.6,51.9],[-1.4,51.9],[-1.4,52.1],[-1.6,52.1],[-1.6,51.9]]]"
    (folder / "zones.geojson").write_text(
        '{"type":"FeatureCollection","features":[{"type":"Feature","properties":{"name":"town"},'
        f'"geometry":{{"type":"Polygon","coordinates":{ring}}}}}]}}'
    )
