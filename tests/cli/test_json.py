"""The reference for the JSON, against what the commands print."""

import os
import re
import shutil
import subprocess

import pytest

from helpers import BUILD, HAMLET, ROOT, TOWN, code_block, result, run, settings, write_files

SECTIONS = (ROOT / "docs" / "json.md").read_text().split("\n## ")
WEEK = settings(period__rush__hours="Mon-Fri 07:00-09:00", standard__all__within="9 min",
                standard__all__target="90%")
QUICK = ["scenario.ini", "--reps=10", "--set=run.horizon=7 d", *WEEK]

# Arguments that bring out as many of each command's keys as they can, in the example's folder.
RUNS = {
    "check": QUICK,
    "tables": QUICK,
    "bound": [*QUICK, "--penalty=response"],
    "sweep": [*QUICK, "--rates=1,2", "--policy=static", "--variants=unreachable"],
    "simulate": QUICK,
    "gap": [*QUICK, "--policy=static", "--late=20%"],
    "tune": [*QUICK, "--policy=nested", "--budget=5", "-o", "table.csv"],
    "variants": ["scenario.ini", "--reps=10", "--set=bound.step=4 min"],
    "bid": [*QUICK, "roster.csv"],
    "fleet": QUICK,
    "sites": [*QUICK, "--add=1", "--set=bound.step=4 min", "--set=fleet.ambulances=3"],
    "moveup": [TOWN],
    "import": [TOWN.parent / "calls.csv", "--unit=km", "--priority=none", "-o", "new"],
    "validate": [TOWN, TOWN.parent / "calls.csv", "--reps=4"],
    "example": ["another"],
}


def keys_of(value):
    if isinstance(value, dict):
        return set(value) | keys_of(list(value.values()))
    return set().union(*map(keys_of, value)) if isinstance(value, list) else set()


def documented(command):
    """The words in code type in the command's section, and in the sections that all share."""
    own = [text for text in SECTIONS if f"`{command}`" in text.splitlines()[0]]
    shared = [text for text in SECTIONS if text.startswith(("Every document", "Shared objects"))]
    return set(re.findall(r"[\w-]+", " ".join(re.findall(r"`(.*?)`", "".join(own + shared)))))


def test_every_command_has_a_run_here():
    assert set(re.findall(r"^ {4,}coverbound (\w+)", run("--help").stdout, re.M)) == set(RUNS)


@pytest.mark.parametrize("command", RUNS)
def test_every_key_is_documented(tmp_path, command):
    run("example", tmp_path)
    assert keys_of(result(command, *RUNS[command], cwd=tmp_path)) - documented(command) == set()


def test_the_keys_of_other_travel_models_are_documented(tmp_path):
    documents = [result("check", TOWN), result("check", write_files(tmp_path, HAMLET))]
    assert keys_of(documents) - documented("check") == set()


def test_the_example_in_r_runs(tmp_path):
    if not shutil.which("Rscript"):
        pytest.skip("Rscript is absent")
    if subprocess.run(["Rscript", "-e", "library(jsonlite)"]).returncode:
        pytest.skip("jsonlite is absent")
    run("example", tmp_path / "mycity")
    (tmp_path / "script").write_text(code_block("docs/json.md", "r"))
    variables = os.environ | {"PATH": f"{BUILD}:{os.environ['PATH']}"}
    printed = subprocess.check_output(["Rscript", "script"], cwd=tmp_path, env=variables)
    rows = result("sweep", tmp_path / "mycity/scenario.ini", "--fleet=4:6")["rows"]
    expected = [figure for row in rows for figure in (row["ambulances"], row["bound"]["late"])]
    assert list(map(float, printed.split())) == pytest.approx(expected, abs=1e-4)
