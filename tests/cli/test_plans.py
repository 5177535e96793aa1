"""Compliance tables in their usual layouts, and by period."""

import csv

import pytest
import triangle
from helpers import HAMLET, assert_rejected, result, run

TABLE = "period,free,bases\nnight,1,B\nnight,2,B B\nnight,3,B B B\n,1,A\n,2,A A\n,3,A A A\n"
NIGHT = triangle.FILES["scenario.ini"] + "[period.night]\nhours = 00:00-12:00\n"
WITH_NIGHT = {**triangle.FILES, "scenario.ini": NIGHT, "bases.csv": "id\nA\nB\n"}


def as_read(scenario, plan):
    copy = scenario.parent / "copy.csv"
    run("simulate", scenario, "--policy", copy.parent / plan, "--reps=2", "--write-policy", copy)
    return [row[:-2] for row in csv.reader(copy.read_text().splitlines())]


@pytest.mark.parametrize("content", [
    '"","free","A","B"\n"1",1,0,1\n"2",2,1,1\n"3",3,2,1\n',
    ",free,bases\n0,1,['B']\n1,2,\"['A', 'B']\"\n2,3,\"['A', 'A', 'B']\"\n",
    ",A,B\n1,0,1\n2,1,1\n3,2,1\n",
    "Units available,Ash Lane,Bridge,Total\n1,-,X,1\n2,✓,X,2\n3,2,X,3\n",
    "Level,Posts\nLevel 1,B\nLevel 2,Ash Lane / Bridge\nLevel 3,Ash Lane x2; B\n",
    "base,1,2,3\nA,0,1,2\nB,1,1,1\nTotal,1,2,3\n",
    "Post,3 units,2 units,1 unit\nAsh Lane,2,x,\nBridge,x,x,x\n",
    "Position,1,2,3\n1,B,A,A\n2,,B,A\n3,,,B\n",
])
def test_layouts_of_a_table(hamlet, content):
    rows = as_read(hamlet({**triangle.FILES, "plan.csv": content}), "plan.csv")
    assert " ".join(map("".join, rows)) == "freebase 1B 2A 2B 3A 3A 3B"


@pytest.mark.parametrize("content, header", [
    ("Post priority,Station name\n1st,Bridge\n2nd,A\n3rd,A\n", "prioritybase"),
    ('"","base"\n"1","B"\n"2","A"\n"3","A"\n', "prioritybase"),
    ("posts\nB > A > A\n", "prioritybase"),
    ("Level,Post\n1,B\n2,A\n3,A\n", "freeadds"),
])
def test_layouts_of_a_ranked_list(hamlet, content, header):
    rows = as_read(hamlet({**triangle.FILES, "plan.csv": content}), "plan.csv")
    assert list(map("".join, rows)) == [header, "1B", "2A", "3A"]


@pytest.mark.parametrize("header", ["free,bases", "free,adds", "priority,base"])
def test_each_period_follows_its_own_plan(hamlet, tmp_path, header):
    rows = "".join(f"night,{n},B\nother,{n},A\n" for n in (1, 2, 3))
    plan = TABLE if header == "free,bases" else f"period,{header}\n{rows}"
    scenario = hamlet({**WITH_NIGHT, "p": plan})
    run("simulate", scenario, "--policy", tmp_path / "p", "--reps=1", "--trace", tmp_path / "t")
    events = csv.DictReader((tmp_path / "t").read_text().splitlines())
    moves = {(float(e["time"]) % 1440 < 720, e["place"]) for e in events if e["event"] == "move"}
    assert moves == {(True, "B"), (False, "A")}
    first = as_read(scenario, "p")
    (tmp_path / "copy.csv").rename(tmp_path / "again")
    assert as_read(scenario, "again") == first


@pytest.mark.parametrize("command, content, expected", [
    ("simulate", TABLE.replace("night,2", "evening,2"), ["line 3", "'evening'"]),
    ("simulate", TABLE.split("\n,")[0], ["'other times'"]),
    ("simulate", TABLE.replace("night,3,B B B\n", ""), ["line 3", "fleet of 3"]),
    ("simulate", "base,1,2,3\nA,1,2,3\nTotal,1,2,4\n", ["line 3", "'4'"]),
    ("tune", TABLE, ["by period"]),
])
def test_bad_plans(hamlet, tmp_path, command, content, expected):
    words = [command, hamlet({**WITH_NIGHT, "p": content}), "--policy", tmp_path / "p"]
    assert_rejected([*words, "-o", tmp_path / "out.csv"], *expected)


def test_a_base_named_like_a_formula_is_read_back(hamlet, tmp_path):
    files = {name: text.replace("West", "+B1") for name, text in HAMLET.items()}
    words = ["simulate", hamlet(files), "--reps=5", "--policy"]
    written = result(*words, "static", "--write-policy", tmp_path / "p.csv")
    assert "'+B1" in (tmp_path / "p.csv").read_text()
    assert result(*words, tmp_path / "p.csv")["policy"]["late"] == written["policy"]["late"]
