"""Holds this version to each release in tests/releases. It may add, but not take away or change."""

import configparser
import csv
import json
import os
import re
import shlex
import shutil
import subprocess
import sys

import pytest

from helpers import BUILD, PROGRAM, ROOT, run

sys.path.append(str(ROOT / "scripts"))
from release_outputs import (SIDE_FILE, columns, output, policy_as_read, row_keys,  # noqa: E402
                             shortened, types_by_key, values_by_path)

RELEASES = sorted(path for path in (ROOT / "tests" / "releases").iterdir() if path.is_dir())
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)


def record(release, name):
    return json.loads((release / f"{name}.json").read_text())


def each_entry(name):
    cases = [pytest.param(release, subject, expected, id=f"{release.name} {subject}")
             for release in RELEASES for subject, expected in record(release, name).items()]
    return pytest.mark.parametrize("release, subject, expected", cases)


def symbols(release):
    return set((release / "symbols.txt").read_text().split())


def shared_library():
    return BUILD / "install" / f"libcoverbound.so.{run('--version').stdout.split()[1]}"


@pytest.fixture
def files(release, tmp_path):
    return shutil.copytree(release / "files", tmp_path / "files")


@each_release
@pytest.mark.parametrize("shared", [True, False], ids=["shared", "static"])
def test_the_libraries_export_every_released_symbol(release, shared):
    words = ["-D", shared_library()] if shared else ["-g", BUILD / "install" / "libcoverbound.a"]
    listing = subprocess.check_output(["nm", "--defined-only", *words], text=True)
    assert symbols(release) - set(re.findall(r"^\w+ \w (\w+)", listing, re.M)) == set()


@each_release
@pytest.mark.parametrize("headers", ["released", "present"])
def test_a_c_program_for_the_release_runs(release, files, headers):
    """With the released headers, it stands for a binary that was built at the time."""
    include = (release if headers == "released" else ROOT) / "include"
    library = files / "libcoverbound.so.0"
    library.symlink_to(shared_library())
    compiler = shlex.split(os.environ.get("COVERBOUND_CC", "cc"))
    flags = ["-std=c11", "-O0", "-Wall", "-Werror", "-Wno-deprecated-declarations", f"-I{include}"]
    subprocess.run([*compiler, *flags, release / "program.c", library, "-lm"], cwd=files,
                   check=True)
    variables = os.environ | {"LD_LIBRARY_PATH": str(files)}
    subprocess.run([files / "a.out"], cwd=files, env=variables, check=True, timeout=600)


@each_entry("flags")
def test_every_flag_takes_a_value_or_not_as_before(release, subject, expected):
    """--help ends the run once the flags are parsed. The recorded outputs put them to work."""
    values = {flag: "csv" if flag == "--format" else "1"
              for flag, need in expected.items() if need != "none"}
    apart = [word for pair in values.items() for word in pair]
    joined = [flag + "=" * flag.startswith("--") + value for flag, value in values.items()]
    bare = [[flag] for flag, need in expected.items() if need != "required"]
    for words in [apart, joined, *bare]:
        run(subject, "operand", *words, "--help")


@each_entry("flags")
def test_bad_usage_and_bad_input_keep_their_status(release, subject, expected, tmp_path):
    run(subject, "--no-such-flag", status=2)
    if subject != "example":
        run(subject, "absent", status=2, cwd=tmp_path)


@pytest.mark.parametrize("words", ["-h", "--help", "help keys", "help policies", "help penalties"])
def test_the_ways_to_ask_for_help_remain(words):
    assert run(*words.split()).stdout


def fits(found, released):
    """A key that was null in the record had no type to keep, and 2 is a number as 2.0 is."""
    allowed = released | ({"integer"} if "number" in released else set())
    return bool(found) and (released == {"null"} or found <= allowed)


@each_entry("outputs")
def test_json_keeps_its_keys_and_their_types(files, subject, expected):
    found = types_by_key(output(PROGRAM, files, *shortened(subject), "--format=json"))
    released = dict(entry.rsplit(":", 1) for entry in expected["json"].split())
    broken = {key: (types, found.get(key)) for key, types in released.items()
              if not fits(found.get(key), set(types.split("|")))}
    assert broken == {}


def assert_kept_in_order(found, released):
    names = released.split(",") if released else []
    assert [name for name in found if name in names] == names


@each_entry("outputs")
def test_csv_keeps_its_columns_in_their_order(files, subject, expected):
    table = output(PROGRAM, files, *shortened(subject), "--format=csv")
    assert_kept_in_order(columns(table), expected["columns"])
    assert_kept_in_order(row_keys(table), expected["row_keys"])
    if expected["file_columns"]:
        assert_kept_in_order(columns((files / SIDE_FILE).read_text()), expected["file_columns"])
    for name in re.findall(r"\bout\.\w+", subject):
        assert (files / name).stat().st_size > 0


@each_release
@pytest.mark.parametrize("flag", ["-o", "--output"])
def test_a_result_still_goes_to_a_file(files, flag):
    words = ["check", "example/scenario.ini", "--format", "text"]
    run(*words, flag, "result", cwd=files)
    assert (files / "result").read_text() == run(*words, cwd=files).stdout


@each_entry("figures")
def test_stored_scenarios_mean_the_same(files, subject, expected):
    found = values_by_path(output(PROGRAM, files, *shlex.split(subject), "--format=json"))
    assert set(expected["inputs"].split()) <= {entry["path"] for entry in found["inputs"]}
    exact = {path: found.get(path) for path in expected["exact"]}
    assert exact == pytest.approx(expected["exact"], rel=1e-6, abs=1e-6)
    for path, estimate in expected["estimated"].items():
        assert found[path] == pytest.approx(estimate["value"], abs=estimate["within"]), path


def entries(rows, header):
    """A number may be spelt otherwise, and the rows say in themselves where they belong."""
    return sorted(tuple(float(row[name]) if name == "value" else row[name] for name in header)
                  for row in rows)


@each_entry("policies")
def test_stored_policies_give_the_same_plan_or_parameters(files, subject, expected):
    released = list(csv.DictReader(expected))
    header = list(released[0])
    found = policy_as_read(PROGRAM, files, subject)
    if "parameter" in header:
        # What the file leaves out takes its default, and a later version may improve on that.
        stored = csv.DictReader((files / subject).read_text().splitlines())
        given = {row["parameter"] for row in stored}
        released = [row for row in released if row["parameter"] in given]
        found = [row for row in found if row["parameter"] in given]
    assert entries(found, header) == entries(released, header)


@each_release
def test_the_program_calls_every_function_of_its_release(release):
    named = re.findall(r"\bcb_\w+", (release / "program.c").read_text())
    assert symbols(release) - set(named) == set()


@each_entry("flags")
def test_the_recorded_outputs_use_every_flag_of_their_release(release, subject, expected):
    lines = [shortened(line) for line in record(release, "outputs")]
    used = {word for words in lines if words[0] == subject for word in words}
    assert set(expected) - used <= {"--format", "-o", "--output", "-h", "--help"}


@each_release
def test_the_stored_scenarios_use_every_key_of_their_release(release):
    used = set()
    for path in release.glob("files/typed/*.ini"):
        scenario = configparser.ConfigParser(interpolation=None)
        scenario.read(path)
        for section in scenario.sections():
            used |= {re.sub(r"\..*", ".NAME", section) + f".{key}" for key in scenario[section]}
    assert set(record(release, "keys")) - used == set()
