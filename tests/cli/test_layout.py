"""The shape of the source tree: its layers, its circles and its names."""

import subprocess
import sys

import pytest

from helpers import BUILD, ROOT


def check_layers(root, files):
    for path, line in files.items():
        (root / path).parent.mkdir(parents=True, exist_ok=True)
        (root / path).write_text(line + "\n")
    command = [sys.executable, ROOT / "scripts" / "check_layers.py", root]
    return subprocess.run(command, capture_output=True, text=True)


def test_all_headers_compile_in_one_unit():
    headers = sorted([*ROOT.glob("include/**/*.h"), *ROOT.glob("src/**/*.h")])
    unit = "".join(f'#include "{header}"\n' for header in headers)
    folders = [f"-I{ROOT}/include", f"-I{ROOT}/src", f"-I{BUILD}/generated"]
    command = ["cc", "-std=c11", "-D_GNU_SOURCE", "-Werror", "-fsyntax-only", *folders, "-xc", "-"]
    done = subprocess.run(command, input=unit, capture_output=True, text=True)
    assert len(headers) > 100 and done.returncode == 0, done.stderr


def test_the_layer_check_catches_a_circle(tmp_path):
    files = {"src/base/a.c": '#include "base/b.h"', "src/base/b.c": '#include "base/a.h"'}
    done = check_layers(tmp_path, files)
    assert done.returncode == 1 and "circle" in done.stderr and "base/a" in done.stderr


@pytest.mark.parametrize("count, status", [(40, 0), (41, 1)])
def test_the_layer_check_limits_the_files_of_a_folder(tmp_path, count, status):
    done = check_layers(tmp_path, {f"src/base/f{k}.c": "" for k in range(count)})
    assert done.returncode == status
