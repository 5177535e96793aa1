"""Checks that each folder of src/ includes only from itself and from the layers below it."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

# From the top down. Folders that share a layer may not include each other.
LAYERS = [
    ["cli"],
    ["report"],
    ["study"],
    ["variants", "moveup", "import", "tuning"],
    ["tables", "queue", "sim", "io"],
    ["policy"],
    ["solver", "osm"],
    ["scenario"],
    ["base"],
]
DEPTH = {folder: depth for depth, layer in enumerate(LAYERS) for folder in layer}
PUBLIC = "coverbound"
PUBLIC_MAY_USE = {"stddef.h", "stdio.h"}


def objection(folder: str, header: str, quoted: bool) -> str | None:
    """Why a file in `folder` may not include `header`, if it may not."""
    target = header.split("/")[0]
    if folder == PUBLIC:
        allowed = target == PUBLIC or header in PUBLIC_MAY_USE
        return None if allowed else "public headers stand alone"
    if header == "glpk.h":
        return None if folder == "solver" else "only solver/ may use GLPK"
    if target in (folder, PUBLIC) or header.endswith(".inc"):
        return None
    if target not in DEPTH:
        return "expected FOLDER/NAME.h" if quoted else None
    if folder == "cli":
        return "cli/ uses the public headers only"
    return None if DEPTH[target] > DEPTH[folder] else f"{target}/ is not below {folder}/"


def problems(root: Path) -> Iterator[str]:
    for path in sorted([*root.glob("src/*/*.[ch]"), *root.glob("include/*/*.h")]):
        folder = path.parent.name
        if folder not in DEPTH and folder != PUBLIC:
            yield f"{path}: {folder}/ has no layer"
            continue
        for mark, header in re.findall(r'^\s*#\s*include\s*(["<])(.+)[">]', path.read_text(), re.M):
            if reason := objection(folder, header, mark == '"'):
                yield f"{path}: includes {header}, but {reason}"


if __name__ == "__main__":
    sys.exit("\n".join(problems(Path(sys.argv[1] if len(sys.argv) > 1 else "."))) or None)
