"""Records what a release offers and writes, so that the tests hold every later version to it.

Make tests/releases/COMMIT, and copy commands.txt, program.c and files/typed into it from the last
release. Extend them with whatever is new, and run this on a build of the release. The tests name
any function, flag or scenario key that they leave out. Once committed, a record does not change,
except for a figure that was wrong.
"""

import argparse
import json
import math
import re
import shlex
import shutil
import tempfile
from pathlib import Path
from typing import Any

from release_outputs import (SIDE_FILE, columns, output, policy_as_read, row_keys, shortened,
                             types_by_key, values_by_path)

ROOT = Path(__file__).resolve().parents[1]
# Figures that the input alone settles, whatever the solver and the random streams.
EXACT = {
    "check": r"(?!version$)\w+",
    "tables": r"(.*\.)?(v\.\d+|unreachable)",
    "moveup": r"\w+\.(return_to_\w+\.)?(reward|in_time|lost)",
    "bound": r"rate|ambulances|replications|unreachable",
    "simulate": r"rate|ambulances|replications|moves|standards\.\d+\.(name|within|target)",
}
ESTIMATED = r"(standards\.\d+\.)?(bound|published|policy)\.(late|value)"
# The JSON gives no interval for these. The mean response varies too much where calls queue.
MEANS = r"policy\.(utilisation|driving_per_call)"
MEAN_TOLERANCE = 0.04
# A later version's estimate has an error of its own, as large as the recorded one.
STANDARD_ERRORS = 5 * math.sqrt(2)
# The names are for the reader, and a later version may write a later format.
NOT_OF_THE_POLICY = {"name", "format_version"}


def read_sections(path: Path) -> dict[str, list[str]]:
    sections: dict[str, list[str]] = {}
    for line in path.read_text().splitlines():
        if line.startswith("["):
            lines = sections.setdefault(line.strip("[]"), [])
        elif line and not line.startswith("#"):
            lines.append(line)
    return sections


def value_need(placeholder: str) -> str:
    if not placeholder:
        return "none"
    return "optional" if placeholder.startswith("[") else "required"


def is_implied(key: str, types: dict[str, set[str]]) -> bool:
    """An object or an array needs no entry where the keys within it have theirs."""
    return any(other.startswith((key + ".", key + "[]")) for other in types)


class Recorder:
    def __init__(self, program: Path, files: Path) -> None:
        self.program = program
        self.files = files

    def run(self, *words: str) -> str:
        return output(self.program, self.files, *words)

    def run_in_copy(self, *words: str) -> tuple[str, str]:
        """What is printed, and what is written to the side file."""
        with tempfile.TemporaryDirectory() as scratch:
            folder = shutil.copytree(self.files, Path(scratch) / "files")
            printed = output(self.program, folder, *words)
            side = folder / SIDE_FILE
            return printed, side.read_text() if side.exists() else ""

    def store(self, lines: list[str]) -> None:
        (self.files / "policies").mkdir()
        for line in lines:
            self.run(*(shortened(line) if line.startswith("simulate") else shlex.split(line)))

    def flags(self) -> dict[str, dict[str, str]]:
        commands = re.findall(r"^ {4,}coverbound (\w+)", self.run("--help"), re.M)
        return {command: self.flags_of(command) for command in commands}

    def flags_of(self, command: str) -> dict[str, str]:
        entries = re.findall(r"^  (?:(-\w), )?(--\S+) ?(\S*)", self.run("help", command), re.M)
        return {flag: value_need(placeholder)
                for *spellings, placeholder in entries for flag in spellings if flag}

    def keys(self) -> list[str]:
        """Without columns.TABLE.COLUMN, which is a pattern for keys."""
        return re.findall(r"^(?!columns\.)\w+\.[\w.]+", self.run("help", "keys"), re.M)

    def outputs(self, line: str) -> dict[str, str]:
        """Each list is one string, to keep the record small."""
        document, _ = self.run_in_copy(*shortened(line), "--format=json")
        table, side = self.run_in_copy(*shortened(line), "--format=csv")
        types = types_by_key(document)
        # Whether there is anything to warn of may change.
        types.pop("warnings[]", None)
        return {
            "json": " ".join(f"{key}:{'|'.join(sorted(types[key]))}" for key in types
                             if not is_implied(key, types)),
            "columns": ",".join(columns(table)),
            "row_keys": ",".join(row_keys(table)),
            "file_columns": ",".join(columns(side)) if side else "",
        }

    def figures(self, line: str) -> dict[str, Any]:
        words = shlex.split(line)
        values = values_by_path(self.run(*words, "--format=json"))
        exact = {path: value for path, value in values.items()
                 if re.fullmatch(EXACT[words[0]], path) and not isinstance(value, (dict, list))}
        inputs = [entry["path"] for entry in values["inputs"]]
        return {"inputs": " ".join(inputs), "exact": exact, "estimated": estimates(values)}

    def policy(self, path: str) -> list[str]:
        rows = policy_as_read(self.program, self.files, path)
        (self.files / SIDE_FILE).unlink()
        header = [column for column in rows[0] if column not in NOT_OF_THE_POLICY]
        return [",".join(header), *(",".join(row[column] for column in header) for row in rows)]

    def policies(self) -> dict[str, list[str]]:
        paths = [str(path.relative_to(self.files)) for path in self.files.glob("**/policies/*")]
        return {path: self.policy(path) for path in sorted(paths)}


def estimates(values: dict[str, Any]) -> dict[str, dict[str, float]]:
    tolerances = {}
    for path, value in values.items():
        if re.fullmatch(ESTIMATED, path):
            low, high = values[path.rpartition(".")[0] + ".ci95"]
            tolerances[path] = STANDARD_ERRORS * (high - low) / (2 * 1.96)
        elif re.fullmatch(MEANS, path) and value is not None:
            tolerances[path] = MEAN_TOLERANCE * value
    return {path: {"value": round(values[path], 6), "within": round(tolerance, 6)}
            for path, tolerance in tolerances.items()}


def save(path: Path, record: Any) -> None:
    path.write_text(json.dumps(record, indent=1) + "\n")


def record(build: Path, folder: Path) -> None:
    lines = read_sections(folder / "commands.txt")
    recorder = Recorder(build / "coverbound", folder / "files")
    shutil.copytree(ROOT / "include", folder / "include")
    shutil.copyfile(build / "install" / "exports.txt", folder / "symbols.txt")
    recorder.store(lines["stored"])
    save(folder / "flags.json", recorder.flags())
    save(folder / "keys.json", recorder.keys())
    save(folder / "outputs.json", {line: recorder.outputs(line) for line in lines["outputs"]})
    save(folder / "figures.json", {line: recorder.figures(line) for line in lines["figures"]})
    save(folder / "policies.json", recorder.policies())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path, help="such as tests/releases/5006e1c")
    parser.add_argument("--build", type=Path, default=ROOT / "build")
    arguments = parser.parse_args()
    if not (arguments.folder / "commands.txt").exists():
        parser.error(f"{arguments.folder} has no commands.txt; see --help")
    if (arguments.folder / "symbols.txt").exists():
        parser.error(f"{arguments.folder} has a record already; see --help for a fresh start")
    record(arguments.build.resolve(), arguments.folder.resolve())


if __name__ == "__main__":
    main()
