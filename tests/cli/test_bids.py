"""Verdicts on bids, the search for a fleet, and the HTML report."""

import html.parser
import re
import shlex

import pytest

import triangle
from helpers import assert_rejected, prose, result, run, settings, standard_error, table

HEADER = "days,start,end,ambulances\n"
DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]


def standard(name="all", within="5 min", target="80%", more=""):
    return f"[standard.{name}]\nwithin = {within}\ntarget = {target}\n{more}\n"


def round_the_clock(ambulances):
    return f"Mon-Sun,07:00,19:00,{ambulances}\nMon-Sun,19:00,07:00,{ambulances}\n"


@pytest.fixture
def tender(hamlet, tmp_path):
    """Writes the scenario and its bids, and returns the words that judge them."""

    def write(sections=standard(), files=None, **bids):
        scenario = triangle.FILES["scenario.ini"].replace("[fleet]\nambulances = 3\n", sections)
        rosters = {f"{name}.csv": HEADER + rows for name, rows in bids.items()}
        scenario = hamlet({**triangle.FILES, "scenario.ini": scenario, **rosters, **(files or {})})
        return ["bid", scenario, *(tmp_path / name for name in rosters), "--reps=100"]

    return write


def verdict(words, *flags):
    return result(*words, *flags)["bids"][0]["verdict"]


def test_a_bid_is_judged_by_the_bound_for_its_roster(tender, tmp_path):
    words = tender(few=round_the_clock(3), many=round_the_clock(7))
    few, many = result(*words)["bids"]
    assert (few["name"], few["verdict"], few["unit_hours_per_week"]) == ("few", "ruled out", 504)
    assert (many["verdict"], many["ambulances_to_add"]) == ("not ruled out", None)
    assert few["calls_per_unit_hour"] == 1
    alone = result("gap", words[1], f"--set=fleet.shifts={tmp_path}/few.csv", "--reps=100")
    assert few["standards"][0]["bound"] == alone["bound"]
    assert few["standards"][0]["policy"]["late"] == alone["policy"]["late"]
    assert not re.search(r"\bpass", prose(*words), re.I)


def test_the_limits_decide_and_widen_with_the_number_of_standards(tender):
    def judged(allowed, count):
        sections = "".join(standard(f"s{k}", target=1 - allowed) for k in range(count))
        return result(*tender(sections, bid=round_the_clock(3)))["bids"][0]["standards"][0]

    bound = judged(0.2, 1)["bound"]
    low, high = bound["ci95"]
    assert judged(low - 1e-5, 1)["verdict"] == "ruled out"
    assert judged(high + 1e-5, 1)["verdict"] == "not ruled out"
    close = judged(low - 1e-5, 4)
    assert close["verdict"] == "too close to call" and close["replications_to_settle"] > 100
    # Student's t for 99 degrees of freedom is 1.9842 at 2.5%, and 2.5442 at a quarter of that.
    widening = (close["limits"][1] - bound["late"]) / (high - bound["late"])
    assert widening == pytest.approx(2.5442 / 1.9842, abs=1e-3)


def test_any_standard_can_rule_a_bid_out_and_geography_is_named(tender):
    words = tender(standard() + standard("tight", "3 min", "60%"), bid=round_the_clock(9))
    bid = result(*words)["bids"][0]
    assert [entry["verdict"] for entry in bid["standards"]] == ["not ruled out", "ruled out"]
    assert bid["verdict"] == "ruled out" and bid["geography_rules_out"]
    assert bid["standards"][1]["unreachable"] == pytest.approx(0.5)
    assert "Geography alone rules it out" in prose(*words)


def test_what_would_change_the_verdict_does_change_it(tender):
    bid = result(*tender(bid=round_the_clock(2)))["bids"][0]
    added = bid["ambulances_to_add"]
    assert verdict(tender(bid=round_the_clock(2 + added))) != "ruled out"
    assert verdict(tender(bid=round_the_clock(1 + added))) == "ruled out"
    words = tender(bid=round_the_clock(2 + added))
    bid = result(*words)["bids"][0]
    rate = 3 * (1 + bid["call_growth_to_flip"])
    handover = 25 * (1 + bid["handover_growth_to_flip"])
    for change in (f"calls.rate={rate}/h", f"service.handover=constant(value={handover} min)"):
        bound = result(*words, "--set", change)["bids"][0]["standards"][0]["bound"]
        assert bound["late"] == pytest.approx(0.2, abs=0.003)


def test_the_hours_in_which_it_fails_are_the_thin_ones(tender):
    words = tender(bid="Mon-Sun,00:00,24:00,1\nMon-Sun,05:00,01:00,8\n")
    hours = result(*words)["bids"][0]["standards"][0]["by_hour"]
    assert {hour % 24 for hour in range(168) if hours[hour] > 0.2} == {1, 2, 3, 4}
    assert "from 01:00 to 05:00" in prose(*words)


def test_a_grid_gets_a_loose_bound_and_a_heuristic_beside_it(tender, tmp_path):
    grid = table(",".join(["day", *map(str, range(24))]), [(day, *[3] * 24) for day in DAYS])
    words = [*tender(files={"grid.csv": grid}), tmp_path / "grid.csv"]
    found = result(*words)
    entry = found["bids"][0]["standards"][0]
    fixed = result("bound", words[1], "--set=fleet.ambulances=3", "--reps=100")["bound"]
    assert entry["net_changes"] == {**fixed, "kind": "heuristic"}
    assert entry["bound"]["late"] < fixed["late"] - 0.05
    assert "Ask for the list of shifts" in found["warnings"][0]


def test_a_bid_may_bring_its_own_posts(tender, tmp_path):
    roster = "days,start,end,ambulances,base\nMon-Sun,07:00,07:00,9,Q\n"
    files = {"posts.csv": "id\nP\nQ\nR\n", "own.csv": roster}
    words = tender(standard(within="2 min"), files, usual=round_the_clock(9))
    words.append(tmp_path / "own.csv")
    assert_rejected(words, "own.csv, line 2", "'Q'")
    assert_rejected([*words, "--bases", "onw=posts.csv"], "'onw'")
    found = result(*words, "--bases", f"own={tmp_path}/posts.csv")
    assert [bid["verdict"] for bid in found["bids"]] == ["ruled out", "not ruled out"]
    assert f"{tmp_path}/posts.csv" in [entry["path"] for entry in found["inputs"]]


def test_the_strict_bound_spares_a_bid_that_only_bases_rule_out(tender):
    words = tender(standard(within="2 min"), bid=round_the_clock(9))
    strict = result(*words, "--strict")["bids"][0]
    assert verdict(words) == "ruled out" and strict["verdict"] == "not ruled out"
    assert strict["standards"][0]["bound"]["kind"] == "strict"


def test_holding_judges_the_top_priority_as_if_it_were_alone(tender):
    priorities = "[priority.low]\nshare = 75%\ntravel_factor = 2\n[priority.top]\nshare = 25%\n"
    standards = standard() + standard("top", more="priorities = top")
    words = tender(priorities + standards, bid=round_the_clock(2))
    assert_rejected([*words, "--allow-holding"], "rank = 1")
    _, held = result(*words, "--allow-holding", "--set=priority.top.rank=1")["bids"][0]["standards"]
    words = tender(bid=round_the_clock(2))
    alone = result(*words, *settings(calls__rate="0.75/h"))["bids"][0]["standards"][0]
    assert held["name"] == "top"
    assert held["bound"]["late"] == pytest.approx(alone["bound"]["late"], abs=1e-4)


def test_an_assumed_standard_scores_every_rank_when_calls_may_be_held(tender):
    priorities = "[priority.low]\nshare = 75%\ntravel_factor = 9\n[priority.top]\nshare = 25%\n"
    words = tender(priorities + "rank = 1\n", bid=round_the_clock(20))
    (held,) = result(*words, "--allow-holding")["bids"][0]["standards"]
    assert held["bound"]["late"] > 0.75 and held["policy"]["late"] > 0.75


def test_part_of_a_week_is_rounded_up(tender):
    words = tender(bid="Mon,00:00,24:00,1\nTue-Sun,00:00,24:00,9\n")
    short = result(*words, "--set=run.horizon=1 d")
    assert short["bids"] == result(*words, "--set=run.horizon=7 d")["bids"]
    assert "whole weeks" in short["warnings"][0]


def test_a_rosters_columns_can_be_named(tender, tmp_path):
    words = tender(files={"own.csv": "days,start,end,crews\nMon,7,19,2\n"})
    found = result(*words, tmp_path / "own.csv", "--set=columns.shifts.ambulances=crews")
    assert found["bids"][0]["unit_hours_per_week"] == 24


def test_it_warns_when_responses_from_the_road_beat_the_bound(tender):
    # Calls are so frequent, and the way back so slow, that ambulances stay near the only point.
    files = {"demand.csv": "id,x,y,weight\nP,9,0,1\n", "bases.csv": "id,x,y\nB,0,0\n"}
    changes = settings(
        travel__model="straight",
        travel__speed="60 km/h",
        travel__routine_factor=10,
        places__unit="km",
        service__transport_probability=0,
    )
    found = result(*tender(files=files, bid=round_the_clock(4)), *changes)
    assert found["bids"][0]["standards"][0]["policy"]["late"] < 0.9
    assert any("use --strict" in warning for warning in found["warnings"])


def test_without_a_standard_it_says_what_it_assumed(tender):
    found = result(*tender("", bid=round_the_clock(3)))
    assert "90% within 4 min 30 s" in found["warnings"][0]


def test_the_fleets_floor_is_the_first_that_is_not_ruled_out(tender):
    scenario = tender()[1]
    found = result("fleet", scenario, "--reps=100")
    assert verdict(tender(bid=round_the_clock(found["floor"] - 1))) == "ruled out"
    assert verdict(tender(bid=round_the_clock(found["floor"]))) != "ruled out"
    for ambulances, meets in ((found["practical"] - 1, False), (found["practical"], True)):
        bid = result(*tender(bid=round_the_clock(ambulances)))["bids"][0]
        assert (bid["standards"][0]["policy"]["ci95"][1] <= 0.2) == meets
    assert "relieved every 12 hours" in prose("fleet", scenario, "--reps=20")
    assert result("fleet", tender(standard(within="2 min"))[1], "--reps=20")["floor"] is None


def test_reliefs_lower_the_bound_by_their_overtime(tender):
    scenario = tender(standard(target="1%"))[1]
    bounds = [
        result("fleet", scenario, "--relief", hours, "--set=calls.rate=0.8/h")["standards"][0]
        for hours in (0, 12, 2)
    ]
    never, seldom, often = (entry["bound_at_floor"] for entry in bounds)
    assert often["late"] < seldom["late"] < never["late"] - 4 * standard_error(never)


class Page(html.parser.HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.attributes, self.text = [], set(), ""
        self.feed(path.read_text())

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes.update(name for name, _ in attributes)

    def handle_data(self, data):
        self.text += data


def test_the_report_stands_alone_and_keeps_text_as_text(tender, tmp_path):
    name, report = "=<script>'x'&", tmp_path / "report.html"
    files = {
        "demand.csv": "id,weight,x,y\nP,5,0,0\nQ,3,9,1\nR,2,4,5\n",
        "bases.csv": "id,name,x,y\nA,<img src=a>,1,0\nB,b,7,1\n",
    }
    words = [*tender(standard("<b>"), files, **{name: round_the_clock(3)}), "--report", report]
    found = result(*words, "--threads", 1)
    page, first = Page(report), report.read_bytes()
    assert not {"script", "img", "b", "link"} & set(page.tags)
    assert not {"src", "href"} & page.attributes and page.tags.count("svg") == 4
    assert page.text.index(f"{name} is ruled out") < page.text.index("Assumptions")
    assert all(entry["sha256"] in page.text for entry in found["inputs"])
    run(*shlex.split(re.findall(r"^coverbound (bid .*)", page.text, re.M)[0]))
    assert report.read_bytes() == first
    assert run(*words, "--format=csv").stdout.splitlines()[1].startswith("'=<script>")


@pytest.mark.parametrize("words", [["bound"], ["gap"], ["sweep", "--rates=1,2"], ["fleet"]])
def test_other_commands_write_reports_too(hamlet, tmp_path, words):
    text = run(*words, hamlet(), "--reps=50", "--report", tmp_path / "report.html").stdout
    assert " ".join(text.split()[:12]) in Page(tmp_path / "report.html").text
