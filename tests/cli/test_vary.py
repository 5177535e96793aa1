"""sweep --vary, against separate runs with --set."""

import csv
import math

import pytest

from helpers import TOWN, assert_rejected, result, run, settings

QUICK = ["--reps=12", "--set=run.horizon=2 d", "--set=bound.step=12 min"]
RUSH = settings(period__rush__hours="Mon-Fri 07:00-09:00", period__rush__travel_factor="1.3")


def vary(*values):
    return [f"--vary={value}" for value in values]


def rows(*words):
    return result("sweep", *words)["rows"]


def test_each_row_has_the_bound_of_a_separate_run():
    """The keys share, in turn, the tables, the busy times, the city and nothing."""
    values = ["calls.rate=2/h", "fleet.ambulances=9", "fleet.ambulances=3", "run.seed=7",
              "run.replications=20", "calls.threshold=6 min", "calls.threshold=11 min",
              "travel.turnout=100 s", "service.handover=exponential(mean=50 min)",
              "period.rush.travel_factor=2", "travel.offroad_speed=10 km/h"]
    found = rows(TOWN, *QUICK, *RUSH, *vary(*values))
    assert [row["settings"] for row in found] == [dict([text.split("=", 1)]) for text in values]
    for value, row in zip(values, found):
        alone = result("bound", TOWN, *QUICK[value.startswith("run.rep"):], *RUSH, "--set", value)
        for key in ["rate", "ambulances", "bound", "published", "unreachable"]:
            assert row[key] == alone[key], value
        assert row["difference"]["late"] == row["bound"]["late"] - found[0]["bound"]["late"]


def width(estimate):
    return estimate["ci95"][1] - estimate["ci95"][0]


def residuals(path):
    """Each replication's part in the error of the ratio of the totals."""
    with open(path) as stream:
        runs = [(float(row["total"]), float(row["calls"])) for row in csv.DictReader(stream)
                if row["name"] == "bases"]
    cost, calls = map(sum, zip(*runs))
    return [(part - cost / calls * whole) / calls for part, whole in runs]


def test_differences_are_paired(tmp_path):
    values = [f"service.handover=exponential(mean={mean} min)" for mean in (30, 36)]
    first, slower = rows(TOWN, *QUICK, *vary(*values))
    assert first["difference"] == {"late": 0, "ci95": [0, 0]}
    for name, value in zip("ab", values):
        run("bound", TOWN, *QUICK, "--set", value, "--totals", tmp_path / name)
    pairs = zip(residuals(tmp_path / "a"), residuals(tmp_path / "b"), strict=True)
    error = math.sqrt(sum((one - other) ** 2 for one, other in pairs) * 12 / 11)
    assert width(slower["difference"]) == pytest.approx(2 * 2.200985 * error)  # Student's t, 11
    assert width(slower["difference"]) < math.hypot(width(first["bound"]), width(slower["bound"]))


@pytest.mark.parametrize("flags, label", [([], ">travel.turnout, s<"),
                                          (["--rates=1,2"], "travel.turnout=20s")])
def test_the_plot_names_the_settings(tmp_path, flags, label):
    run("sweep", TOWN, *QUICK, *flags, *vary("travel.turnout=10s", "travel.turnout=20s"),
        "--plot", tmp_path / "plot.svg")
    assert label in (tmp_path / "plot.svg").read_text()


def test_an_effect_is_at_the_same_rate_and_fleet():
    words = [TOWN, *QUICK, "--rates=1,2", "--policy=dmexclp", "--variants=unreachable"]
    values = ["travel.turnout=0 s", "travel.turnout=2 min"]
    found = rows(*words, *vary(*values))
    alone = [row for value in values for row in rows(*words, "--set", value)]
    assert len(found) == len(alone) == 4
    for row, expected, before in zip(found, alone, alone[:2] * 2):
        for key in ["rate", "bound", "variants", "policy", "gap"]:
            assert row[key] == expected[key]
        assert row["difference"]["late"] == row["bound"]["late"] - alone[0]["bound"]["late"]
        assert row["effect"]["late"] == row["bound"]["late"] - before["bound"]["late"]
        assert row["policies"][0]["effect"]["late"] == pytest.approx(
            row["policy"]["late"] - before["policy"]["late"])


def test_a_policy_file_follows_its_bases_into_another_order(tmp_path):
    header, *bases = (TOWN.parent / "bases.csv").read_text().splitlines()
    (tmp_path / "reversed.csv").write_text("\n".join([header, *reversed(bases)]) + "\n")
    run("simulate", TOWN, *QUICK, "--policy=static", "--write-policy", tmp_path / "homes.csv")
    words = [TOWN, *QUICK, "--policy", tmp_path / "homes.csv"]
    value = f"places.bases={tmp_path / 'reversed.csv'}"
    alone = result("simulate", *words, "--set", value)
    assert rows(*words, *vary(value))[0]["policy"] == alone["policy"]


def test_a_precision_covers_the_differences():
    found = result("sweep", TOWN, *QUICK[1:], "--precision=0.5%", *vary("run.seed=1", "run.seed=2"))
    assert found["precision"]["reached"]
    assert 0 < width(found["rows"][1]["difference"]) <= 0.01


@pytest.mark.parametrize("words, expected", [
    (vary("calls.rate"), "expected SECTION.KEY=VALUE"),
    (vary("calls.rat=2/h"), "calls.rate"),
    (["--rates=1", *vary("calls.rate=2/h")], "the list of rates would override it"),
    (["--fleet=4", *vary("fleet.ambulances=5")], "the list of fleets would override it"),
    (vary("calls.penalty=late", "calls.penalty=response"), "the figures have no difference"),
    (vary("run.precision=1%", "run.precision=2%"), "one precision"),
])
def test_what_cannot_be_compared_is_refused(words, expected):
    assert_rejected(["sweep", TOWN, *words], expected)


def test_the_sheet_has_each_setting_and_its_difference():
    words = [TOWN, *QUICK, *vary("calls.rate=1/h", "calls.rate=30/h")]
    sheet = list(csv.DictReader(run("sweep", *words, "--format=csv").stdout.splitlines()))
    assert [(row["settings"], row["overloaded"]) for row in sheet] == [
        ("calls.rate=1/h", "false"), ("calls.rate=30/h", "true")]
    assert float(sheet[1]["difference_ci95_low"]) == rows(*words)[1]["difference"]["ci95"][0]
