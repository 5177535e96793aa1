"""Component 3, against an independent simulator and against policies."""

import math
from xml.etree import ElementTree

import pytest

import triangle
from helpers import TOWN, assert_rejected, prose, result, run, settings, standard_error

KINDS = {
    "bases": "bases-only",
    "published": "bases-only",
    "anywhere": "strict",
    "stylized": "heuristic",
    "base_count": "heuristic",
    "decomposition": "heuristic",
    "unreachable": "bases-only",
}


def assert_matches(estimate, variant, on_road):
    late, error = triangle.simulate(variant, on_road)
    assert error < 0.004
    assert abs(estimate["late"] - late) <= 4 * math.hypot(error, standard_error(estimate))


@pytest.mark.parametrize(
    "variant, on_road", [("stylized", False), ("base_count", True), ("decomposition", False)]
)
def test_a_heuristic_matches_an_independent_calculation(hamlet, variant, on_road):
    found = result("variants", hamlet(triangle.FILES), "--only", variant, "--policy", "static")
    assert list(found["variants"]) == [variant]
    assert_matches(found["variants"][variant], variant, on_road)


@pytest.mark.parametrize("moves", ["instant", "road"])
def test_the_simulator_matches_an_independent_one(hamlet, moves):
    found = result("simulate", hamlet(triangle.FILES), "--policy=static", "--moves", moves)
    assert_matches(found["policy"], None, moves == "road")


def test_every_row_has_its_kind_and_every_table_its_gap(hamlet):
    scenario = hamlet(triangle.FILES)
    found = result("variants", scenario)
    assert {name: row["kind"] for name, row in found["variants"].items()} == KINDS
    assert found["variants"]["bases"] == result("bound", scenario)["bound"]
    assert len(found["table_gaps"]) == 7 and max(found["table_gaps"].values()) < 0.01
    text = prose("variants", scenario)
    assert text.index("1. The tables") < text.index("2. The bounding") < text.index("3. The var")


def test_with_few_calls_anywhere_is_the_best_placement_at_any_place(hamlet):
    changes = settings(fleet__ambulances=2, calls__rate="1/d", run__horizon="1 year")
    rows = result("variants", hamlet(triangle.FILES), *changes)["variants"]
    for name, budget in (("anywhere", (0, 2)), ("bases", (2, 0))):
        best = 1 - triangle.most_covered(4.5, *budget)
        assert rows[name]["late"] == pytest.approx(best, abs=0.015)


def test_a_matrix_that_is_not_square_allows_only_some_rows(hamlet):
    found = result("variants", hamlet())
    assert set(KINDS) - set(found["variants"]) == {"anywhere", "base_count"}
    assert "not square" in found["warnings"][0]
    assert_rejected(["variants", hamlet(), "--only=anywhere"], "not square")
    assert_rejected(["gap", hamlet(), "--strict"], "not square")
    assert_rejected(["variants", hamlet(), "--only=bases,anywere"], "'anywere'", "base_count")


def test_thousands_of_sites_come_out_the_same_on_any_number_of_threads():
    words = ["variants", TOWN, "--reps=20", "--format=json", "--set=fleet.ambulances=3"]
    assert len({run(*words, "--threads", n).stdout for n in (1, 3)}) == 1


def test_one_sweep_has_bounds_and_policies(hamlet, tmp_path):
    scenario, plot = hamlet(triangle.FILES), tmp_path / "plot.svg"
    policies = ["--policy=static", "--policy=maxcover", "--reps=50"]
    sweep = ["sweep", scenario, "--rates=1,3", *policies]
    rows = result(*sweep, "--variants", "--plot", plot)["rows"]
    assert rows[1]["variants"] == result("variants", scenario, *policies)["variants"]
    assert rows[1]["policies"] == result("gap", scenario, *policies)["policies"]
    lines = ElementTree.parse(plot).findall(".//{*}g[@class='line']")
    assert [bool(line.get("stroke-dasharray")) for line in lines] == [False] * 7 + [True] * 2
    assert "bases anywhere static maxcover" in prose(*sweep, "--variants", "anywhere")
