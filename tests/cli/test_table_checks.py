"""Tables from R, rows of totals, and columns that are not read."""

import gzip

import pytest

from helpers import HAMLET, assert_rejected, result, settings, table


@pytest.mark.parametrize("demand", [
    '"id" "weight"\n"1" "Mill" 1.253\n"2" "Ford" 2\n',
    '"id","weight"\n"1","Mill",1.253\n"2","Ford",2\n',
    '"weight" "note"\n"Mill" 1.253 "a, b"\n"Ford" 2.0 "c d"\n',
    "id\tweight\tarea\n1\tMill\t1.253\t0.5\n2\tFord\t2\t1\n",
    "id weight\nMill 1.253\nFord 2\n",
    gzip.compress(b"id,weight\nMill,1.253\nFord,2\n") + bytes(300_000),
], ids=range(6))
def test_ways_of_writing(hamlet, demand):
    assert result("check", hamlet({"demand.csv": demand}))["total_weight"] == pytest.approx(3.253)


def test_a_short_header_without_quotes_is_no_table_from_r(hamlet):
    names = settings(columns__demand__id="Farm", columns__demand__weight="People")
    scenario = hamlet({"demand.csv": "Farm,People\nMill,4,5\nFord,2,5\n"})
    assert_rejected(["check", scenario, *names], "comma in it")


@pytest.mark.parametrize("rows, line", [
    ("Mill,45\nFord,25\nSubtotal,70\nGlen,25\nMoor,5", 4),
    ("All,100\nMill,45\nFord,25\nGlen,25\nMoor,5", 2),
    ("Mill,33.3\nFord,33.3\nGlen,33.3\nGesamt,100", 5),
])
def test_a_total_is_refused(hamlet, rows, line):
    scenario = hamlet({"demand.csv": f"id,weight\n{rows}\n"})
    assert_rejected(["check", scenario], f"line {line}", "is a total")


def test_a_place_may_be_named_like_a_total(hamlet):
    files = {name: HAMLET[name].replace("Ford", "All") for name in ["demand.csv", "times.csv"]}
    assert result("check", hamlet(files))["total_weight"] == 100


@pytest.mark.parametrize("name, content, column", [
    ("hospitals.csv", "id,share\nClinic,1\n", "share"),
    ("hospitals.csv", "id,Opening hours\nClinic,8-20\n", "Opening hours"),
    ("demand.csv", "id,weight,night_calls\nMill,1,2\nFord,1,0\n", "night_calls"),
    ("demand.csv", "id,weight,Response Zone\nMill,1,a\nFord,1,b\n", "Response Zone"),
])
def test_an_unused_column_is_pointed_out(hamlet, name, content, column):
    [warning] = result("check", hamlet({name: content}))["warnings"]
    assert f"'{column}' is unused" in warning


def test_a_column_that_is_used_is_not(hamlet):
    files = {"hospitals.csv": "id,share\nClinic,1\n",
             "demand.csv": "id,weight,night_calls\nMill,1,2\nFord,1,0\n"}
    used = settings(service__hospital="shares", period__night__hours="Mon-Sun 00:00-06:00",
                    period__night__weight="night_calls")
    assert result("check", hamlet(files), *used)["warnings"] == []


def test_a_profile_may_have_a_weekday(hamlet, tmp_path):
    days = "Mon Tue Wed Thu Fri Sat Sun".split()
    rows = [(day, hour, 1 + 9 * (day == "Sat")) for day in days for hour in range(24)]
    bounds = []
    for header in ["day", "Weekday"]:
        scenario = hamlet({"profile.csv": table(f"{header},hour,weight", rows)})
        profile = settings(calls__profile=tmp_path / "profile.csv")
        bounds.append(result("bound", scenario, "--reps=2", *profile)["bound"])
    assert bounds[0] == bounds[1]
