"""What the reports of bid and fleet tell a reader who does not know the method."""

import html
import re

import pytest

from helpers import result, run, settings

SCENARIO = """[places]
demand = demand.csv
bases = bases.csv
unit = km
[travel]
model = straight
speed = 60 km/h
detour = 1
[calls]
rate = 2/h
[service]
scene = exponential(mean=30 min)
transport_probability = 0
[run]
horizon = 7 d
replications = 8
[standard.quick]
within = 5 min
target = 80%
fee = 100
[standard.average]
mean = 20 min
"""
SHIFTS = "days,start,end,ambulances\nMon-Sun,07:00,19:00,{0}\nMon-Sun,19:00,07:00,{0}\n"
GRID = "hour,Mon,Tue,Wed,Thu,Fri,Sat,Sun\n" + "".join(f"{h}{',5' * 7}\n" for h in range(24))
FILES = {
    "scenario.ini": SCENARIO,
    "demand.csv": "id,weight,x,y\nP,1,1,0\nQ,1,0,2\n",
    "bases.csv": "id,x,y\nA,0,0\n",
    "few.csv": SHIFTS.format(2),
    "many.csv": SHIFTS.format(6),
    "hourly.csv": GRID,
}
JARGON = re.compile(r"dmexclp|maxcover|net changes|heuristic|\blimits\b|\bfifo\b", re.I)


def write(folder, files):
    for name, text in files.items():
        (folder / name).write_text(text)
    return folder / "scenario.ini"


def words_of(markup):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", markup)).split())


def rows_of(markup):
    """The cells of the first table."""
    rows = re.findall(r"<tr>(.*?)</tr>", markup.split("</table>")[0], re.S)
    return [list(map(words_of, re.findall(r"<t[dh].*?</t[dh]>", row, re.S))) for row in rows]


def chapters(path):
    return path.read_text().split("<body>")[1].split('<h2 class="chapter">')


@pytest.fixture(scope="module", name="tender")
def judged_tender(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tender")
    bids = [folder / f"{name}.csv" for name in ("few", "many", "hourly")]
    words = ["bid", write(folder, FILES), *bids, "--price=few=1000000", "--price=many=2000000"]
    found = result(*words, "--report", folder / "bids.html")
    return found, chapters(folder / "bids.html"), run(*words).stdout


def test_page_one_compares_the_bids(tender):
    found, pages, _ = tender
    _, *rows = rows_of(pages[0])
    assert [row[0] for row in rows] == ["few", "many", "hourly"]
    assert [row[2] for row in rows] == ["336", "1,008", "840"]
    for row, bid in zip(rows, found["bids"]):
        assert row[1].startswith(bid["outcome"]) and row[3] == f"{bid['busy_share']:.0%}"
        assert f"{bid['name']} is {bid['outcome']}" in words_of(pages[0])
    assert rows[0][-1] == "quick"
    assert "only many and hourly are shown able" in pages[0]


def test_page_one_adds_damages_to_each_price(tender):
    found, pages, _ = tender
    header, few, _, hourly = rows_of(pages[0])
    assert header[4:7] == ["Price a year", "Damages simulated", "Together simulated"]
    damages = round(found["bids"][0]["damages"]["value"])
    least = int(found["bids"][0]["fees"]["at_least"])
    assert few[4:7] == ["1,000,000", f"{damages:,} at least {least:,}", f"{10**6 + damages:,}"]
    assert hourly[4] == hourly[6] == "–"


def test_a_caution_stands_beside_its_bid(tender):
    page = tender[1][0]
    assert page.count("shifts were guessed") == 1
    assert page.index("hourly is") < page.index("shifts were guessed") < page.index("rests on")
    assert "not been checked against recorded calls" in page


def test_the_grid_gives_each_standard_in_words_and_in_its_own_unit(tender):
    found, pages, _ = tender
    header, quick, average, together = rows_of(pages[1])
    assert header == ["Standard", "Allowed", "few", "many", "hourly"]
    assert quick[1] == "20.0% late" and average[1].endswith(" min")
    assert together[2:] == ["ruled out", "met", "met"]
    share, mean = found["bids"][0]["standards"]
    least = int(1000 * share["limits"][0]) / 10
    assert quick[2] == f"ruled out {least}% | {share['best']['late']:.1%}"
    assert average[2].startswith("met") and average[2].endswith(f"{mean['best']['value']:.2f}")


def test_the_terms_of_the_method_stay_in_the_annex(tender):
    _, pages, text = tender
    assert pages[-1].startswith("Annex") and "heuristic" in pages[-1]
    assert not JARGON.search(words_of("".join(pages[:-1])))
    assert not JARGON.search(text[: text.index("Annex")])
    for caption in re.findall(r"<figcaption>(.*?)</figcaption>", "".join(pages), re.S):
        assert not re.search(r"\.(csv|ini)\b", caption)


def test_the_terminal_follows_the_order_of_the_page(tender):
    _, pages, text = tender
    places = [text.index("\n" + page.split("</h2>")[0]) for page in pages[1:]]
    assert len(places) == 6 and places == sorted(places)


def test_a_bid_that_every_policy_misses_does_not_read_as_a_pass(tmp_path):
    """The bound puts its one ambulance back at once, but the real one has far to go."""
    scenario = write(tmp_path, {**FILES, "hospitals.csv": "id,x,y\nH,25,0\n"})
    changes = settings(
        calls__rate="0.8/h",
        run__replications=40,
        service__transport_probability=1,
        service__handover="constant(value=1 min)",
        places__hospitals=tmp_path / "hospitals.csv",
        travel__routine_factor=1,
    )
    words = ["bid", scenario, tmp_path / "few.csv", *changes]
    (bid,) = result(*words, "--report", tmp_path / "bid.html")["bids"]
    assert bid["verdict"] == "not ruled out" and bid["standards"][0]["best"]["ci95"][0] > 0.2
    page, grid, *_ = chapters(tmp_path / "bid.html")
    assert rows_of(page)[1][1] == "in doubt missed in simulation"
    assert "is not shown able" in page and "No policy was found that meets" in page
    assert rows_of(grid)[1][2].startswith("missed") and "not ruled out" not in page + grid


def test_the_report_on_a_fleet_gives_each_size_an_outcome(tmp_path):
    found = result("fleet", write(tmp_path, FILES), "--report", tmp_path / "fleet.html")
    *pages, _ = chapters(tmp_path / "fleet.html")
    _, too_few, *_, enough = rows_of(pages[0])
    below, practical = found["floor"] - 1, found["practical"]
    assert too_few[:2] == [f"up to {below}", f"up to {168 * below}"] and "ruled out" in too_few[2]
    assert enough == [str(practical), str(168 * practical), "shown possible in simulation"]
    assert not JARGON.search(words_of("".join(pages)))
