"""Reduces a program's output to what a release promises, for its record and for the tests."""

import csv
import json
import shlex
import subprocess
from collections.abc import Iterator
from pathlib import Path
from typing import Any

TYPES = {dict: "object", list: "array", str: "string", int: "integer", float: "number",
         bool: "boolean", type(None): "null"}
# The size of a run changes no key or column. A command line's own options come later, and win.
SHORT_RUN = ["--reps", "10", "--seed", "2", "--threads", "2", "--set", "run.horizon=7d",
             "--set", "bound.step=10min", "--set", "bound.tolerance=0.01"]
SIDE_FILE = "out.csv"


def output(program: Path, folder: Path, *words: str) -> str:
    done = subprocess.run([program, *words], cwd=folder, capture_output=True, text=True,
                          timeout=600)
    if done.returncode != 0:
        raise RuntimeError(f"{shlex.join(words)}: status {done.returncode}\n{done.stderr}")
    return done.stdout


def shortened(line: str) -> list[str]:
    command, *rest = shlex.split(line)
    return [command, *([] if command == "example" else SHORT_RUN), *rest]


def walk(value: Any, path: tuple[str | int, ...] = ()) -> Iterator[tuple[Any, Any]]:
    """Every value within a document, after the keys and indices that lead to it."""
    if path:
        yield path, value
    if isinstance(value, (dict, list)):
        for step, inner in value.items() if isinstance(value, dict) else enumerate(value):
            yield from walk(inner, (*path, step))


def values_by_path(text: str) -> dict[str, Any]:
    """Paths are as cb_report_number takes them, such as rows.2.bound.late."""
    return {".".join(map(str, path)): value for path, value in walk(json.loads(text))}


def types_by_key(text: str) -> dict[str, set[str]]:
    """Keys are as the docs write them, such as rows[].bound.late."""
    types: dict[str, set[str]] = {}
    for path, value in walk(json.loads(text)):
        key = "".join("[]" if isinstance(step, int) else f".{step}" for step in path)
        types.setdefault(key[1:], set()).add(TYPES[type(value)])
    return types


def columns(text: str) -> list[str]:
    return next(csv.reader(text.splitlines()))


def row_keys(text: str) -> list[str]:
    """Where a table has a row for each figure, its keys serve as columns do elsewhere."""
    return [row["key"] for row in csv.DictReader(text.splitlines()) if "key" in row]


def policy_as_read(program: Path, folder: Path, path: str) -> list[dict[str, str]]:
    """The plan or the parameters that the program finds in a policy file for the example."""
    words = ["--reps=1", "--set=run.horizon=1h", "--policy", path, "--write-policy", SIDE_FILE]
    output(program, folder, "simulate", "example/scenario.ini", *words)
    return list(csv.DictReader((folder / SIDE_FILE).read_text().splitlines()))
