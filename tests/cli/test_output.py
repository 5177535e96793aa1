"""The formats, and how results reach files and terminals."""

import csv
import hashlib
import os
import pty
import resource
import shlex
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest

from helpers import HAMLET, PROGRAM, TOWN, assert_rejected, result, run

SVG = "{http://www.w3.org/2000/svg}"


def sheet(*words):
    return list(csv.DictReader(run(*words, "--format=csv").stdout.splitlines()))


def test_json_names_every_input_with_its_checksum():
    document = result("check", TOWN)
    files = set(TOWN.parent.iterdir()) - {TOWN.parent / "calls.csv"}
    assert {Path(entry["path"]) for entry in document["inputs"]} == files
    for entry in document["inputs"]:
        assert entry["sha256"] == hashlib.sha256(Path(entry["path"]).read_bytes()).hexdigest()
    assert run("--version").stdout.split() == ["coverbound", document["version"]]


def test_csv_holds_the_same_unrounded_numbers_as_json(hamlet):
    assert float(sheet("bound", hamlet())[0]["late"]) == result("bound", hamlet())["bound"]["late"]
    eta = [value for row in result("tables", hamlet())["eta"] for value in row]
    assert [float(row["eta"]) for row in sheet("tables", hamlet())] == eta
    sweep = ["sweep", hamlet(), "--fleet=1:3"]
    lower_limits = [row["bound"]["ci95"][0] for row in result(*sweep)["rows"]]
    assert [float(row["ci95_low"]) for row in sheet(*sweep)] == lower_limits
    assert {"key": "demand_points", "value": "4"} in sheet("check", hamlet())


@pytest.mark.parametrize(
    "flags, lines, points",
    [("--rates=3,1,2 --fleet=6:7", 2, 6), ("--fleet=6:9", 1, 4), ("--rates=2", 1, 1)],
)
def test_the_plot_has_a_line_for_each_fleet_and_every_interval(tmp_path, flags, lines, points):
    name = 'A <b> & "c"'
    plot = tmp_path / "plot.svg"
    run("sweep", TOWN, *flags.split(), "--reps=20", "--plot", plot, f"--set=scenario.name={name}")
    picture = ElementTree.parse(plot).getroot()
    assert picture.find(f"{SVG}title").text.startswith(name)
    assert len(picture.findall(f".//{SVG}g[@class='interval']/{SVG}polyline")) == points
    drawn = picture.findall(f".//{SVG}g[@class='line']/{SVG}polyline")
    assert len(drawn) == lines
    for line in drawn:
        across = [float(pair.split(",")[0]) for pair in line.get("points").split()]
        assert across == sorted(across)


def test_a_file_gets_what_standard_output_would(hamlet, tmp_path):
    assert run("bound", hamlet(), "-o", tmp_path / "out").stdout == ""
    assert (tmp_path / "out").read_text() == run("bound", hamlet()).stdout


def test_a_failure_leaves_the_old_file_and_no_draft(hamlet, tmp_path):
    def tiny_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

    scenario = hamlet({"out": "precious"})
    before = set(tmp_path.iterdir())
    run("tables", scenario, "--set=calls.rate=x", "-o", tmp_path / "out", status=2)
    run("tables", scenario, "--format=csv", "-o", tmp_path / "out", status=1, preexec_fn=tiny_disk)
    assert (tmp_path / "out").read_text() == "precious" and set(tmp_path.iterdir()) == before


def test_a_result_never_replaces_an_input(hamlet, tmp_path):
    assert_rejected(["bound", hamlet(), "-o", tmp_path / "demand.csv"], "one of the inputs")


def test_a_closed_pipe_is_a_failure(hamlet):
    reader, writer = os.pipe()
    os.close(reader)
    assert "cannot write" in run("bound", hamlet(), stdout=writer, status=1).stderr
    os.close(writer)


def test_long_work_shows_progress_on_a_terminal():
    screen, terminal = pty.openpty()
    with subprocess.Popen([PROGRAM, "bound", TOWN, "--reps=1000000"], stderr=terminal) as process:
        os.close(terminal)
        shown = b""
        while b"% Simulating" not in shown:
            shown += os.read(screen, 100)
        assert process.poll() is None
        process.kill()
    os.close(screen)


def test_every_command_has_an_example_that_runs(tmp_path):
    lines = run("--help").stdout.splitlines()
    examples = [shlex.split(line)[1:] for line in lines if line.lstrip().startswith("coverbound ")]
    assert {"check", "tables", "bound", "sweep"} <= {example[0] for example in examples}
    for example in examples:
        usage = run(example[0], "--help").stdout
        assert " ".join(example) in usage
        if "SCENARIO.ini" in usage:
            assert "Alder County" in run(*example, "--reps=20", cwd=tmp_path).stdout
        else:
            assert "scenario.ini" in run(*example, cwd=tmp_path).stdout


def test_control_characters_in_names_are_harmless(hamlet, tmp_path):
    name = "W\x1b[2J\x9b1m\ufffeX"
    files = {file: text.replace("West", name).replace("Hamlet", name)
             for file, text in HAMLET.items()}
    roster = f"days,start,end,units,base,level\nMon,0700,1900,1,{name},{name}\nTue,0700,1900,1,,b"
    words = [hamlet({**files, "r.csv": roster}), "--reps=2"]
    runs = [
        run("check", *words, f"--set=fleet.shifts={tmp_path}/r.csv"),
        run("simulate", *words, "--trace", tmp_path / "out.csv"),
        run("sweep", *words, "--fleet=1:2", "--plot", tmp_path / "out.svg"),
        run("check", *words, f"--set=calls.rate={name}", status=2),
    ]
    texts = [done.stdout + done.stderr for done in runs]
    for text in texts + [path.read_text() for path in tmp_path.glob("out.*")]:
        assert "W [2J 1m X" in text and not set(text) & set("\x1b\x9b\ufffe")
    assert "\x9b" not in run("check", *words, "--format=json").stdout
    assert result("check", *words)["name"] == name


@pytest.mark.parametrize("command", ["simulate", "gap", "fleet"])
def test_a_policy_that_meets_no_call_has_no_result(hamlet, command):
    assert_rejected([command, hamlet(), "--set=calls.rate=1e-8/h", "--reps=2"], "no call arrived")


def test_fleet_says_that_it_uses_no_roster(hamlet):
    words = ["fleet", hamlet(), "--reps=4"]
    done = run(*words, "--set=fleet.shifts=roster.csv")
    assert "does not use fleet.shifts" in done.stderr and done.stdout == run(*words).stdout
