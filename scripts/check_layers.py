"""Checks that each folder of src/ includes only from itself and from the layers below it, that no
files include each other in a circle, and that no folder is too long to take in at a glance."""

import re
import sys
from collections import Counter
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path, PurePosixPath

# From the top down. Folders that share a layer may not include each other.
LAYERS = [
    ["cli", "web"],
    ["api"],
    ["report/bids", "report/commands"],
    ["report/validation", "report/map"],
    ["report/shared"],
    ["report/document"],
    ["study/bids", "study/sites", "validation"],
    ["study"],
    ["import"],
    ["import/travel"],
    ["import/fit"],
    ["bound", "import/export", "tuning", "moveup"],
    ["bound/joint"],
    ["bound/variants", "io/scenario", "io/policy", "sim"],
    ["bound/variants/sites", "io/scenario/matrix", "io/scenario/places", "io/roster"],
    ["bound/queue", "io/table", "io/osm"],
    ["bound/tables", "io/settings", "io/gis", "io/workbook"],
    ["bound/solver", "io/file", "io/parse"],
    ["policy/rules"],
    ["policy/models"],
    ["policy"],
    ["scenario"],
    ["scenario/travel", "scenario/contract"],
    ["base"],
]
DEPTH = {folder: depth for depth, layer in enumerate(LAYERS) for folder in layer}
# The simulator and the bound are checks on each other, so they share no code.
INDEPENDENT = {"sim", "bound"}
SOLVER = "bound/solver"
MOST_FILES = 40
PUBLIC = "coverbound"
PUBLIC_MAY_USE = {"stddef.h", "stdio.h"}


def objection(folder: str, header: str, quoted: bool) -> str | None:
    """Why a file in `folder` may not include `header`, if it may not."""
    target = str(PurePosixPath(header).parent)
    if folder == PUBLIC:
        allowed = target == PUBLIC or header in PUBLIC_MAY_USE
        return None if allowed else "public headers stand alone"
    if header == "glpk.h":
        return None if folder == SOLVER else f"only {SOLVER}/ may use GLPK"
    if target in (folder, PUBLIC) or header.endswith(".inc"):
        return None
    if target not in DEPTH:
        return "expected FOLDER/NAME.h" if quoted else None
    if DEPTH[folder] == 0:
        return f"{folder}/ uses the public headers only"
    if {folder.split("/")[0], target.split("/")[0]} == INDEPENDENT:
        return "sim/ and bound/ may not include each other"
    return None if DEPTH[target] > DEPTH[folder] else f"{target}/ is not below {folder}/"


def includes(path: Path) -> list[tuple[str, str]]:
    """The opening mark and the header of each include."""
    return re.findall(r'^\s*#\s*include\s*(["<])(.+)[">]', path.read_text(), re.M)


def breaches(top: Path) -> Iterator[str]:
    for path in sorted(top.rglob("*.[ch]")):
        folder = path.parent.relative_to(top).as_posix()
        if folder not in DEPTH and folder != PUBLIC:
            yield f"{path}: {folder}/ has no layer"
            continue
        for mark, header in includes(path):
            if reason := objection(folder, header, mark == '"'):
                yield f"{path}: includes {header}, but {reason}"


def circles(top: Path) -> Iterator[str]:
    """A source and its header count as one module."""
    uses: dict[str, set[str]] = {}
    for path in sorted(top.rglob("*.[ch]")):
        module = path.relative_to(top).with_suffix("").as_posix()
        headers = {header.removesuffix(".h") for _, header in includes(path)}
        uses.setdefault(module, set()).update(headers - {module})
    try:
        TopologicalSorter(uses).prepare()
    except CycleError as circle:
        yield f"{top}: includes go in a circle: {' <- '.join(circle.args[1])}"


def crowded_folders(top: Path) -> Iterator[str]:
    for folder, count in Counter(path.parent for path in top.rglob("*.[ch]")).items():
        if count > MOST_FILES:
            yield f"{folder}: {count} files; split a folder that has more than {MOST_FILES}"


def problems(root: Path) -> list[str]:
    source = root / "src"
    layers = [*breaches(source), *breaches(root / "include")]
    return [*layers, *circles(source), *crowded_folders(source)]


if __name__ == "__main__":
    sys.exit("\n".join(problems(Path(sys.argv[1] if len(sys.argv) > 1 else "."))) or None)
