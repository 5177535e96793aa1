"""What the repository says about itself."""

import os
import re
import shlex
import subprocess
import sys

import pytest

from helpers import BUILD, ROOT, TOWN, code_block, result, run


@pytest.mark.parametrize("name", ["town", "artificial"])
def test_the_data_are_what_their_scripts_make(tmp_path, name):
    subprocess.run([sys.executable, ROOT / "scripts" / f"make_{name}.py", tmp_path], check=True)
    for path in (ROOT / "data" / name).iterdir():
        assert (tmp_path / path.name).read_text() == path.read_text()


def test_the_readme_shows_what_the_demo_prints():
    assert code_block("README.md", "text") in run("bound", TOWN).stdout


def test_the_docs_list_every_key():
    page = (ROOT / "docs" / "scenario.md").read_text()
    keys = re.findall(r"^(\w+\.[a-z_]+)\b(?!\.)", run("help", "keys").stdout, re.M)
    assert len(keys) > 20 and [key for key in keys if f"`{key}`" not in page] == []


def compile_and_run(source, folder, *arguments):
    needed = re.search(r"^LIBRARIES = (.*)", (ROOT / "Makefile").read_text(), re.M)[1]
    libraries = ["-lcoverbound", *needed.split()]
    compiler = shlex.split(os.environ.get("COVERBOUND_CC", "cc"))
    flags = ["-Wall", "-Werror", "-pthread", f"-I{ROOT}/include", f"-L{BUILD}"]
    subprocess.run([*compiler, *flags, source, *libraries], cwd=folder, check=True)
    return subprocess.check_output([folder / "a.out", *arguments], cwd=ROOT, text=True)


def test_the_example_of_the_c_api_runs(tmp_path):
    (tmp_path / "example.c").write_text(code_block("docs/api.md", "c"))
    printed = compile_and_run("example.c", tmp_path, TOWN)
    assert float(printed) == pytest.approx(result("bound", TOWN)["bound"]["late"], abs=1e-6)


def test_the_example_of_a_custom_policy_runs(tmp_path):
    lines = compile_and_run(ROOT / "examples" / "custom_policy.c", tmp_path, TOWN).splitlines()
    gaps = {name: float(gap) for name, gap in map(str.split, lines)}
    assert gaps["dmexclp"] == pytest.approx(result("gap", TOWN)["gap"]["late"], abs=1e-6)
    assert 0 < gaps["emptiest"] < 0.5


@pytest.mark.parametrize("name", sorted(path.name for path in (ROOT / "examples").glob("*.c")))
def test_every_example_runs(tmp_path, name):
    source = ROOT / "examples" / name
    arguments = [] if "main(void)" in source.read_text() else [TOWN]
    assert compile_and_run(source, tmp_path, *arguments).strip()


def test_the_example_without_threads_gives_the_same_bound(tmp_path):
    printed = compile_and_run(ROOT / "examples" / "no_threads.c", tmp_path)
    assert float(printed) == result("bound", TOWN)["bound"]["late"]


@pytest.mark.parametrize(
    "path, line",
    [
        ("src/base/a.c", '#include "scenario/week.h"'),
        ("src/bound/tables/a.c", '#include "bound/queue/queue.h"'),
        ("src/bound/variants/a.c", '#include "sim/simulator.h"'),
        ("src/sim/a.c", '#include "bound/solver/certificate.h"'),
        ("src/io/file/a.c", '#include "io/table/table.h"'),
        ("src/io/table/new/a.c", '#include "base/text.h"'),
        ("src/cli/a.c", '#include "base/text.h"'),
        ("src/bound/tables/a.c", "#include <glpk.h>"),
        ("include/coverbound/a.h", "#include <gsl/gsl_rng.h>"),
    ],
)
def test_the_layer_check_catches_a_breach(tmp_path, path, line):
    (tmp_path / path).parent.mkdir(parents=True)
    (tmp_path / path).write_text(line + "\n")
    command = [sys.executable, ROOT / "scripts" / "check_layers.py", tmp_path]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 1 and path in done.stderr
