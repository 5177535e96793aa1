"""The search for the unit hours that a bid in doubt must add."""

import pytest

import triangle
from helpers import prose, result

HEADER = "days,start,end,ambulances\n"
# Nobody is on duty on Wednesday from 10:00 to 14:00, and there are plenty at all other times.
WEEKLY_HOLE = "Mon-Sun,14:00,10:00,9\nThu-Tue,10:00,14:00,9\n"
NIGHTLY_HOLE = "Mon-Sun,02:00,22:00,9\nMon-Sun,22:00,02:00,1\n"


@pytest.fixture
def tender(hamlet, tmp_path):
    def write(rows, target=0.5, files=None):
        section = f"[standard.all]\nwithin = 5 min\ntarget = {target}\n"
        text = triangle.FILES["scenario.ini"].replace("[fleet]\nambulances = 3\n", section)
        own = {"scenario.ini": text, "bid.csv": HEADER + rows, **(files or {})}
        return ["bid", hamlet({**triangle.FILES, **own}), tmp_path / "bid.csv", "--reps=40"]

    return write


def judged(words):
    return result(*words)["bids"][0]


def target_at_the_bound(tender, rows):
    """The bound cannot rule that out, and no policy can be shown to meet it."""
    return 1 - judged(tender(rows))["standards"][0]["bound"]["late"]


@pytest.mark.parametrize(
    "rows, days, starts",
    [(WEEKLY_HOLE, "Wed", {"09:00", "10:00", "11:00"}), (NIGHTLY_HOLE, "", {"22:00", "23:00"})],
)
def test_the_hours_go_where_the_roster_has_a_hole(tender, rows, days, starts):
    target = target_at_the_bound(tender, rows)
    bid = judged(tender(rows, target))
    added = bid["hours_to_add"]
    assert (bid["outcome"], added["result"]) == ("in doubt", "found")
    assert added["limits"][0] <= 1 - target
    for shift in added["shifts"]:
        assert days in ("", shift["days"]) and shift["start"] in starts and shift["minutes"] == 240
    assert 0 < added["unit_hours_per_week"] <= (8 if days else 28)


def test_the_mended_roster_is_shown_possible(tender):
    target = target_at_the_bound(tender, NIGHTLY_HOLE)
    words = tender(NIGHTLY_HOLE, target)
    bid = judged(words)
    added = bid["hours_to_add"]
    assert judged([*words, "--threads=1"])["hours_to_add"] == added
    text = prose(*words)
    assert f"With {added['unit_hours_per_week']:.0f} unit hours a week more" in text
    assert "the smallest addition that the search found, and a smaller one may exist" in text
    rows = "".join('"{days}",{start},{end},{ambulances}\n'.format(**s) for s in added["shifts"])
    mended = judged(tender(NIGHTLY_HOLE + rows, target))
    assert (mended["outcome"], mended["hours_to_add"]) == ("shown possible", None)
    hours = "unit_hours_per_week"
    assert mended[hours] == bid[hours] + added[hours]


def test_no_hours_help_with_demand_that_is_out_of_reach(tender):
    """R has 20% of the calls. The margin brings it within reach for the bound alone."""
    changes = ["--set=travel.margin=30%", "--set=standard.all.within=4:30"]
    words = [*tender("Mon-Sun,07:00,07:00,9\n", 0.88), *changes]
    bid = judged(words)
    assert bid["outcome"] == "in doubt"
    expected = {"result": "hours do not help", "standard": "all", "most_on_duty": 18}
    assert bid["hours_to_add"] == expected
    assert "Even with 18 ambulances round the clock" in prose(*words)


def test_no_hours_are_added_beyond_the_room_at_the_bases(tender):
    files = {"bases.csv": "id,capacity\nA,2\nB,2\n"}
    rows = "Mon-Sun,07:00,07:00,4\n"
    bound = judged(tender(rows, 0.5, files))["standards"][0]["bound"]["late"]
    added = judged(tender(rows, 1 - bound, files))["hours_to_add"]
    assert added["result"] != "found" and added["most_on_duty"] == 4
