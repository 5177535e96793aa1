"""CSV holds every standard, as JSON does; and figures from elsewhere."""

import csv
import math

import pytest

from helpers import TOWN, assert_rejected, result, run, settings

QUICK = [TOWN, "--reps=8", "--set=run.horizon=2 d", "--set=bound.step=12 min"]
STANDARDS = settings(standard__quick__within="7 min", standard__quick__target="80%",
                     standard__usual__mean="8 min")


def sheet_and_json(*words):
    words = [words[0], *QUICK, *STANDARDS, *words[1:]]
    lines = run(*words, "--format=csv").stdout.splitlines()
    sheet = list(csv.DictReader(lines))
    assert len(sheet[0]) == len(lines[0].split(",")), "a heading comes twice"
    assert {row["overloaded"] for row in sheet} == {"false"}
    return sheet, result(*words)


def assert_holds(row, standard, name, estimate):
    key = "value" if "mean" in standard else "late"
    headings = [name or key, *(f"{name}_ci95_{end}".lstrip("_") for end in ["low", "high"])]
    found = [float(row[f"{standard['name']}.{heading}"]) for heading in headings]
    assert found == [estimate[key], *estimate["ci95"]]


def test_bound():
    (row,), data = sheet_and_json("bound")
    assert [standard["name"] for standard in data["standards"]] == ["quick", "usual"]
    for standard in data["standards"]:
        assert_holds(row, standard, "", standard["bound"])


@pytest.mark.parametrize("command", ["simulate", "gap"])
def test_policies(command):
    sheet, data = sheet_and_json(command, "--policy=static", "--policy=dmexclp")
    for standard in data["standards"]:
        for row, policy in zip(sheet, standard["policies"], strict=True):
            assert_holds(row, standard, "", policy["policy"])
            if command == "gap":
                assert_holds(row, standard, "gap", policy["gap"])


def test_variants():
    sheet, data = sheet_and_json("variants", "--only=bases,published")
    for standard in data["standards"]:
        for row in sheet:
            assert_holds(row, standard, "", standard["variants"][row["variant"]])


@pytest.mark.parametrize("flags", [["--rates=1,2"], ["--vary=run.seed=1", "--vary=run.seed=2"]])
def test_sweep(flags):
    sheet, data = sheet_and_json("sweep", "--policy=static", *flags)
    for row, case in zip(sheet, data["rows"], strict=True):
        assert float(row["static_gap"]) == case["gap"]["late"]
        for standard in case["standards"]:
            assert_holds(row, standard, "", standard["bound"])
            assert_holds(row, standard, "static", standard["policy"])
            assert_holds(row, standard, "static_gap", standard["gap"])
            if "settings" in case:
                assert_holds(row, standard, "difference", standard["difference"])


def test_a_figure_from_elsewhere_is_for_the_first_standard():
    (row,), _ = sheet_and_json("gap", "--late=mine=40%")
    assert (row["policy"], row["quick.late"], row["usual.gap"]) == ("mine", "0.4", "")


def test_the_gap_takes_in_a_figures_uncertainty():
    figures = ["25%", "mine=25%+-0.5", "theirs=0.25+-0.005", "0.25±0.5%"]
    data = result("gap", *QUICK, *(f"--late={figure}" for figure in figures))
    exact, *uncertain = data["policies"]
    assert [one["name"] for one in data["policies"]] == ["measured", "mine", "theirs", "measured"]
    gap = exact["gap"]["late"]
    low, high = (math.hypot(end - gap, 0.005) for end in exact["gap"]["ci95"])
    for one in uncertain:
        assert one["policy"]["ci95"] == pytest.approx([0.245, 0.255])
        assert one["gap"]["ci95"] == pytest.approx([gap - low, gap + high])


@pytest.mark.parametrize("figure, expected", [
    ("mine=", "mine=24.8%+-0.4"), ("25%+-", "mine=24.8%+-0.4"), ("=25%", "name is empty"),
    ("25%+-200", "an uncertainty of 2")])
def test_a_bad_figure_is_refused(figure, expected):
    assert_rejected(["gap", TOWN, f"--late={figure}"], expected)
