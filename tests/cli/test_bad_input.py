"""Bad input gets status 2, and a message with the file, the line, the value and the remedy."""

import gzip
import random
import subprocess

import pytest

from helpers import HAMLET, PROGRAM, assert_rejected, result, run, settings

INI = HAMLET["scenario.ini"]
TIMES = HAMLET["times.csv"]


@pytest.mark.parametrize(
    "old, new, expected",
    [
        ("rate = 0.3/h", "rate = 0.3", ["scenario.ini, line 12", "'0.3'", "8/h"]),
        ("rate = 0.3/h", "rate = 0/h", ["line 12", "above 0"]),
        ("rate = 0.3/h", "rat = 0.3/h", ["line 12", "'calls.rat'", "calls.rate"]),
        ("rate = 0.3/h", "rate = 1/h\nrate = 2/h", ["line 13", "line 12"]),
        ("rate = 0.3/h", "rate 0.3/h", ["line 12", "key = value"]),
        ("rate = 0.3/h\n", "", ["calls.rate is missing"]),
        ("[calls]", "[call]", ["line 12", "[calls]"]),
        ("[calls]", "[calls", ["line 11"]),
        ("7:30", "7:30\ndispatch_delay = 40 min", ["line 14", "every call late"]),
        ("60%", "60", ["line 16", "'60'", "75%"]),
        ("= matrix", "= teleport", ["line 8", "'teleport'", "manhattan"]),
        ("unit = s\n", "", ["travel.unit is missing"]),
        ("ambulances = 2", "ambulances = 2.5", ["line 19", "whole number"]),
        ("ambulances = 2", "ambulances = 0", ["line 19", "from 1"]),
        ("mean=15 min", "mean=15", ["line 15", "with a unit"]),
        ("mean=15 min", "mean=-1 min", ["line 15", "zero, or"]),
        ("mean=15 min", "mean=1 min, mean=2 min", ["line 15", "once"]),
        ("exponential(mean=15 min)", "gamma(mean=1e-200 s, sd=1e-200 s)", ["a millionth"]),
        ("mean=15 min", "15 min", ["line 15", "a name for each"]),
        ("exponential", "normal", ["line 15", "lognormal"]),
        ("constant(value=25 min)", "uniform(min=9 min, max=2 min)", ["line 17", "not above"]),
        ("constant(value=25 min)", "empirical(file=times.csv, column=x, unit=s)", ["'time'"]),
        ("demand.csv", "absent.csv", ["line 4", "absent.csv", "No such file"]),
        ("[fleet]", "[columns]\ndemand.weight = people\n[fleet]", ["line 19", "'people'"]),
        ("[fleet]", "hospital = shares\n[fleet]", ["hospitals.csv, line 1", "'share'"]),
    ],
)
def test_bad_scenario(hamlet, old, new, expected):
    assert_rejected(["bound", hamlet({"scenario.ini": INI.replace(old, new)})], *expected)


@pytest.mark.parametrize(
    "name, content, expected",
    [
        ("demand.csv", "id,weight\nMill,4\n\nFord,-1\n", ["line 4", "'-1'", "zero or more"]),
        ("demand.csv", "id,weight\nMill,nan\nFord,\n", ["line 2", "'nan'", "line 3"]),
        ("demand.csv", "id,weight\nMill,4,5\n", ["line 2", "3 cells"]),
        ("demand.csv", "id,weight,zone\nMill,1,200,\n", ["line 2", "4 cells"]),
        ("demand.csv", "id,weight\nMill,1\nTotal,1\n", ["line 3", "row of totals"]),
        ("demand.csv", "id,weight\nMill,0\n", ["0 in every row"]),
        ("demand.csv", "id,weight\nMill,1\nFord,1\nMill,2\n", ["line 4", "'Mill'", "line 2"]),
        ("demand.csv", 'id,weight\n"Mill,1\nFord,1\n', ["line 2", "quotation mark"]),
        ("demand.csv", "id,people\nMill,1\n", ["line 1", "'people'", "demand.weight = NAME"]),
        ("demand.csv", "id,calls,population\nMill,1,2\n", ["'calls'", "'population'"]),
        ("demand.csv", "id,weight\n", ["empty"]),
        ("demand.csv", "", ["empty"]),
        ("demand.csv", "\n<HTML><body>Log in</body>", ["web page"]),
        ("demand.csv", gzip.compress(HAMLET["demand.csv"].encode())[:-6], ["cut short"]),
        ("bases.csv", "West\nEast\n", ["line 1", "expected a header"]),
        ("times.csv", TIMES.replace("East,Glen,330\n", ""), ["from 'East' to 'Glen'"]),
        ("times.csv", TIMES.replace("Mill,Clinic", "Clinic,Mill"), ["from 'Mill' to 'Clinic'"]),
        ("times.csv", TIMES + "West,Mill,90\n", ["line 14", "line 2", "450"]),
        ("times.csv", TIMES.replace("time", "minutes"), ["'minutes'", "travel.unit"]),
        ("times.csv", "from,to,time\nWest,Mill,0\nEast,Mill,0\n", ["every time is zero"]),
    ],
)
def test_bad_table(hamlet, name, content, expected):
    assert_rejected(["bound", hamlet({name: content})], name, *expected)


@pytest.mark.parametrize(
    "words, expected",
    [
        ("bound --format xml", "'xml'"),
        ("bound --threads 0", "--threads"),
        ("bound --reps many", "'many'"),
        ("bound --seed -1", "'-1'"),
        ("bound --set calls.rate", "SECTION.KEY=VALUE"),
        ("bound --set calls.threshold=8 min", "'min'"),
        ("bound --rates 1:2", "--rates is not an option"),
        ("bound --reps", "needs a value"),
        ("bound --reps 1e7 --set calls.rate=9000/h", "calls; expected at most"),
        ("sweep", "--rates or --fleet"),
        ("sweep --rates 5:1", "'5:1'"),
        ("sweep --rates 1:9:0", "'1:9:0'"),
        ("sweep --fleet 1.5", "whole numbers"),
        ("sweep --fleet 5000", "2000"),
        ("sweep --fleet 2 --plot x.svg -o x.svg", "two outputs"),
        ("sweep --fleet 2 --plot x.svg -o nowhere/x", "nowhere/x"),
        ("tables --cell 1,40", "--write-model"),
        ("tables --write-model cell --cell 1,40.1", "multiple of 0.4"),
        ("frobnicate", "not a command"),
    ],
)
def test_bad_usage(hamlet, words, expected):
    command, *flags = words.split()
    assert_rejected([command, hamlet(), *flags], expected)


def test_one_run_reports_problems_in_several_files(hamlet):
    rows = "".join(f"P{k},x\n" for k in range(30))
    files = {"bases.csv": "id\nWest\nWest\n", "demand.csv": "id,weight\n" + rows}
    assert_rejected(["check", hamlet(files)], "bases.csv", "demand.csv", "and 21 more")


def test_long_lines_indents_and_comments_do_not_mislead_the_ini_reader(hamlet):
    name = "Station #4 " + "x" * 300
    text = INI.replace("Hamlet", name).replace("threshold = 7:30", "   Threshold = 7:30 ; by law")
    text = text.replace("[fleet]", ";" + " " * 198 + "hospital = shares\n[Fleet]  # all of it")
    read = result("check", hamlet({"scenario.ini": text}))
    assert (read["name"], read["threshold"], read["ambulances"]) == (name, 7.5, 2)


def test_columns_can_be_named_and_overrides_start_from_the_working_directory(hamlet, tmp_path):
    elsewhere = tmp_path / "elsewhere"
    elsewhere.mkdir()
    (elsewhere / "demand.csv").write_text("Farm name,weight,Folk\nMill,1,7\n")
    changes = settings(
        places__demand="demand.csv", columns__demand__id="farm name", columns__demand__weight="Folk"
    )
    read = result("check", hamlet(), *changes, cwd=elsewhere)
    assert read["total_weight"] == 7


def test_a_key_without_effect_is_pointed_out(hamlet):
    assert "travel.speed has no effect" in run("check", hamlet(), "--set=travel.speed=9 mph").stderr


@pytest.mark.parametrize("name", HAMLET)
def test_damaged_files_never_crash(hamlet, name):
    chance = random.Random(name)
    for _ in range(25):
        content = bytearray(HAMLET[name].encode())
        for _ in range(chance.randint(1, 3)):
            content[chance.randrange(len(content))] = chance.choice(b'\0\n\r ,;"=()[]:-.09e\xff')
        command = [PROGRAM, "check", hamlet({name: bytes(content)})]
        assert subprocess.run(command, capture_output=True).returncode in (0, 2)
