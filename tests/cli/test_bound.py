"""The bound and the sweep, against closed forms and each other."""

import math

import pytest

from helpers import TOWN, prose, result, run, settings, standard_error


def test_a_limit_includes_its_last_second(hamlet):
    assert result("tables", hamlet())["v"] == pytest.approx([0.3, 0.3, 0.05])
    delayed = settings(calls__threshold="8:17", calls__dispatch_delay="0:36", travel__turnout="11s")
    assert result("tables", hamlet(), *delayed)["v"][1] == pytest.approx(0.3)
    assert result("tables", hamlet(), *settings(calls__threshold="7:29"))["v"][1] == 0.5


def test_weights_count_and_points_do_not(hamlet):
    heavy = {"demand.csv": "id,weight\nMill,1\nFord,197\nGlen,0\nMoor,2\n"}
    tables = result("tables", hamlet(heavy))
    assert tables["v"][1] == pytest.approx(0.015) and tables["sites"][1] == ["East"]


def test_with_few_calls_only_geography_is_left(hamlet):
    bound = result("bound", hamlet(), *settings(calls__rate="1/year", run__horizon="1 year"))
    assert bound["unreachable"] == pytest.approx(0.05)
    assert bound["bound"]["late"] == pytest.approx(0.05, abs=1e-3)
    assert sum(bound["free"]) == pytest.approx(1)


def test_one_ambulance_and_fixed_times_make_an_md1_queue(hamlet):
    files = {"demand.csv": "id,weight\nGlen,1\n", "bases.csv": "id\nEast\n"}
    changes = settings(
        fleet__ambulances=1,
        calls__rate="1.5/h",
        service__scene="constant(value=14.7 min)",
        service__transport_probability=0,
        run__horizon="500 d",
    )
    bound = result("bound", hamlet(files), *changes, "--reps", 200)
    # A call takes 20.2 min, which the grid cuts to 20, and may wait 2 min. Erlang's formula
    # for a wait shorter than the service is P(W <= x) = (1 - load) exp(rate x).
    expected = 1 - 0.5 * math.exp(2 * 1.5 / 60)
    assert bound["bound"]["late"] == pytest.approx(expected, abs=4 * standard_error(bound["bound"]))
    assert bound["free"][0] == pytest.approx(0.5, abs=0.002)
    assert bound["published"]["late"] == 0


def test_too_much_work_gives_a_result_and_a_warning(hamlet):
    done = run("bound", hamlet(), *settings(calls__rate="7/h"))
    assert "grows without limit" in done.stderr and "horizon" in done.stderr
    assert "grows without limit" in result("check", hamlet(), "--set=calls.rate=7/h")["warnings"][0]
    assert "*" in run("sweep", hamlet(), "--rates", "1,7", "--reps", 20).stdout
    assert result("bound", hamlet())["warnings"] == []


def test_a_run_without_calls_claims_only_what_is_certain(hamlet):
    bound = result("bound", hamlet(), *settings(calls__rate="1e-6/h"), "--reps", 2)
    assert bound["calls"] == 0 and bound["warnings"]
    assert bound["bound"]["ci95"] == pytest.approx([0.05, 1])


def test_the_text_rounds_down_and_states_the_assumptions():
    bound = result("bound", TOWN)
    text = prose("bound", TOWN)
    assert f"fewer than {math.floor(bound['bound']['ci95'][0] * 1000) / 10}% of calls late" in text
    assert "(from bases, first come first served, with no changes of crew)." in text
    assert f"Cover bound {math.floor(bound['bound']['late'] * 1000) / 10}%" in text
    assert f"Geography {math.floor(bound['unreachable'] * 1000) / 10}%" in text
    assert "practical bound, not a strict one" in text


def test_a_noisy_answer_quotes_its_lower_limit(hamlet):
    low = result("bound", hamlet(), "--reps=3")["bound"]["ci95"][0]
    assert f"fewer than {math.floor(low * 1000) / 10}%" in prose("bound", hamlet(), "--reps=3")


def test_each_cell_of_a_sweep_is_the_bound_for_that_rate_and_fleet():
    rows = result("sweep", TOWN, "--rates", "1:2:0.5,4", "--fleet", "5,9", "--reps", 50)["rows"]
    assert [(row["rate"], row["ambulances"]) for row in rows] == [
        (rate, fleet) for rate in (1, 1.5, 2, 4) for fleet in (5, 9)
    ]
    for row in rows[::3]:
        alone = settings(calls__rate=f"{row['rate']}/h", fleet__ambulances=row["ambulances"])
        assert result("bound", TOWN, *alone, "--reps", 50)["bound"] == row["bound"]


def test_common_random_numbers_keep_a_noisy_sweep_in_order():
    rows = result("sweep", TOWN, "--fleet", "3:14", "--reps", 2)["rows"]
    late = [row["bound"]["late"] for row in rows]
    assert late == sorted(late, reverse=True) and {row["rate"] for row in rows} == {3}


@pytest.mark.parametrize("words", [["check"], ["tables"], ["bound"], ["sweep", "--fleet=6:8"]])
def test_the_thread_count_changes_no_byte(words):
    outputs = {run(*words, TOWN, "--format=json", "--threads", n).stdout for n in (1, 2, 7)}
    assert len(outputs) == 1


def test_the_seed_changes_the_calls():
    first, second = (result("bound", TOWN, "--reps", 20, "--seed", seed) for seed in (0, 2**32))
    assert first["calls"] != second["calls"] and second["seed"] == 2**32
