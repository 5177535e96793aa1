"""Joins the page's markup, style, scripts, WebAssembly, example and licences into one file."""

import argparse
import base64
import hashlib
import html
import io
import re
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
WEB = ROOT / "src" / "web"

# Their code is in the page too, and they are installed rather than fetched.
INSTALLED = ["emscripten", "librandom123-dev"]
COMMON_LICENCES = ["GPL-3", "GPL-2", "LGPL-3", "LGPL-2.1", "LGPL-2"]

EXAMPLE_INPUTS = {"export": "calls.csv", "bases": "bases.csv", "hospitals": "hospitals.csv"}

# Only the page's own script may run, and nothing may be fetched, framed or sent.
POLICY = (
    "default-src 'none'; script-src 'sha256-{script}' 'wasm-unsafe-eval'; worker-src blob:; "
    "style-src 'unsafe-inline'; img-src data:; form-action 'none'; base-uri 'none'"
)


def encoded(data: bytes) -> str:
    return base64.b64encode(data).decode()


def example_archive() -> bytes:
    """As the page would save it. A fixed date keeps the build repeatable."""
    town = ROOT / "data" / "town"
    names = {path.name: path for path in town.iterdir() if path.name != "calls.csv"}
    names |= {f"bids/{path.name}": path for path in (ROOT / "data" / "bids").iterdir()}
    names |= {f"inputs/{slot}/{name}": town / name for slot, name in EXAMPLE_INPUTS.items()}
    names["page.json"] = WEB / "example" / "page.json"
    files = {name: path.read_bytes() for name, path in names.items()}
    files["scenario.ini"] += (WEB / "example" / "contract.ini").read_bytes()
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in sorted(files.items()):
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def licences(sources: Path, packages: list[str]) -> str:
    """Debian's statement for each library, and the long licences that those refer to."""
    texts = {name: sources / name / "debian" / "copyright" for name in packages}
    texts |= {name: Path("/usr/share/doc") / name / "copyright" for name in INSTALLED}
    texts |= {name: Path("/usr/share/common-licenses") / name for name in COMMON_LICENCES}
    return "\n".join(
        f"<details><summary>{name}</summary>"
        f"<pre>{html.escape(path.read_text(errors='replace'))}</pre></details>"
        for name, path in texts.items()
    )


def assemble(given: argparse.Namespace) -> str:
    script = (given.build / "page.js").read_text()
    if re.search("</script|<!--", script, re.IGNORECASE):
        raise SystemExit("the script has text that would end its element")
    worker = (given.build / "program.js").read_bytes() + (WEB / "worker.js").read_bytes()
    parts = {
        "policy": POLICY.format(script=encoded(hashlib.sha256(script.encode()).digest())),
        "version": given.version,
        "style": (WEB / "page" / "style.css").read_text(),
        "licences": licences(given.build / "sources", given.packages),
        "example": encoded(example_archive()),
        "worker": encoded(worker),
        "program": encoded((given.build / "program.wasm").read_bytes()),
        "script": script,
    }
    template = (WEB / "page" / "index.html").read_text()
    return re.sub(r"\{\{(\w+)\}\}", lambda found: str(parts[found[1]]), template)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, required=True)
    parser.add_argument("--version", required=True)
    parser.add_argument("--packages", nargs="+", required=True)
    parser.add_argument("--output", type=Path, required=True)
    given = parser.parse_args()
    given.output.write_text(assemble(given), encoding="utf-8")


if __name__ == "__main__":
    main()
