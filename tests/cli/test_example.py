"""The scenario that `example` writes."""

import re
import resource

import pytest

from helpers import ROOT, assert_rejected, result, run

SOURCE = ROOT / "data" / "example"


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_it_writes_the_files_that_it_lists(tmp_path):
    folder = tmp_path / "new" / "my city"
    assert sorted(result("example", folder)["files"]) == sorted(contents(SOURCE))
    assert contents(folder) == contents(SOURCE)


def test_the_next_steps_run_without_a_warning(tmp_path):
    steps = re.findall(r"^ +coverbound (.*?) +#", run("example", tmp_path).stdout, re.M)
    assert [step.split()[0] for step in steps] == ["check", "bound", "bid"]
    for step in steps:
        assert result(*step.split(), "--reps", 50, cwd=tmp_path)["warnings"] == []


def test_the_lines_that_are_commented_out_work(tmp_path):
    run("example", tmp_path)
    path = tmp_path / "scenario.ini"
    text = re.sub(r"^; (?=\w+ = |\[)", "", path.read_text(), flags=re.M)
    path.write_text(re.sub(r"^ambulances = .*", "", text, flags=re.M))
    read = result("check", path)
    assert read["unit_hours_per_week"] == 7 * 12 * (6 + 5) + 2 * 6
    unread = set(contents(SOURCE)) - {entry["path"].split("/")[-1] for entry in read["inputs"]}
    assert unread == {"calls.csv", "roads.ini", "nodes.csv", "arcs.csv"}


@pytest.mark.parametrize("name", ["scenario.ini", "roster.csv"])
def test_a_file_in_the_way_is_kept_and_nothing_is_added(tmp_path, name):
    (tmp_path / name).write_bytes(b"mine")
    assert_rejected(["example", tmp_path], name, "exists")
    assert contents(tmp_path) == {name: b"mine"}


def test_a_file_is_not_a_folder(tmp_path):
    (tmp_path / "notes").write_bytes(b"mine")
    assert_rejected(["example", tmp_path / "notes"], "Not a directory")
    assert contents(tmp_path) == {"notes": b"mine"}


def test_a_failed_write_leaves_nothing(tmp_path):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

    assert "cannot write" in run("example", tmp_path, status=1, preexec_fn=limit).stderr
    assert contents(tmp_path) == {}


def test_it_offers_and_takes_only_flags_that_apply(tmp_path):
    assert re.findall(r"--\w+", run("example", "--help").stdout) == ["--format", "--help"]
    assert_rejected(["example", tmp_path, "--seed", 2], "--seed is not an option here")
