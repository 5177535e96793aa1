"""Builds the Python package for pip, as PEP 517 describes, with nothing but the standard library.

The package reaches the shared library through ctypes, so one wheel serves every Python 3 on the
platform. The hooks run in the root of the sources."""

import base64
import hashlib
import io
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path

PACKAGE = Path("src/python/coverbound")
SOURCES = """LICENSE Makefile README.md data docs examples include models packaging pyproject.toml
    scripts setup.cfg src tests""".split()
METADATA = """\
Metadata-Version: 2.1
Name: coverbound
Version: {version}
Summary: The fewest late ambulance calls that any dispatcher could achieve
License: GPL-3.0-or-later
Requires-Python: >=3.10
Provides-Extra: pandas
Requires-Dist: pandas>=1.5; extra == "pandas"
"""
WHEEL = "Wheel-Version: 1.0\nGenerator: coverbound\nRoot-Is-Purelib: false\nTag: {tag}\n"


def version() -> str:
    header = Path("include/coverbound/version.h").read_text()
    return str(re.findall(r'define CB_VERSION "(.*)"', header)[0])


def is_installed(package: str) -> bool:
    query = ["dpkg-query", "--show", "--showformat=${db:Status-Status}\n", package]
    return "installed" in subprocess.run(query, capture_output=True, text=True).stdout.split()


def advice() -> str:
    needed = subprocess.check_output(["sh", "scripts/setup", "--list", "build"], text=True).split()
    if not shutil.which("dpkg-query"):
        return f"It needs your system's equivalents of these Debian packages: {' '.join(needed)}"
    if missing := [package for package in needed if not is_installed(package)]:
        return f"Install what is missing, and try again:\n    sudo apt install {' '.join(missing)}"
    return "The packages that it needs are installed, so see the messages above."


def shared_library() -> bytes:
    target = f"build/install/libcoverbound.so.{version()}"
    make = ["make", "-s", f"-j{os.cpu_count() or 1}", "BUILD=build", target]
    if not shutil.which("make") or subprocess.run(make).returncode != 0:
        sys.exit(f"coverbound's library could not be built. {advice()}")
    with tempfile.TemporaryDirectory() as folder:
        stripped = Path(folder) / "library"
        subprocess.run(["objcopy", "--strip-debug", target, stripped], check=True)
        return stripped.read_bytes()


def record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=")
    return f"{name},sha256={digest.decode()},{len(content)}\n"


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    tag = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
    info = f"coverbound-{version()}.dist-info"
    modules = [*sorted(PACKAGE.glob("*.py")), PACKAGE / "py.typed"]
    files = {f"coverbound/{path.name}": path.read_bytes() for path in modules}
    files["coverbound/libcoverbound.so"] = shared_library()
    files[f"{info}/LICENSE"] = Path("LICENSE").read_bytes()
    files[f"{info}/METADATA"] = METADATA.format(version=version()).encode()
    files[f"{info}/WHEEL"] = WHEEL.format(tag=tag).encode()
    record = "".join(record_line(*each) for each in files.items()) + f"{info}/RECORD,,\n"
    files[f"{info}/RECORD"] = record.encode()
    name = f"coverbound-{version()}-{tag}.whl"
    with zipfile.ZipFile(Path(wheel_directory) / name, "w") as wheel:
        for path, content in files.items():
            entry = zipfile.ZipInfo(path)
            entry.external_attr = 0o100644 << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return name


def without_caches(entry: tarfile.TarInfo) -> tarfile.TarInfo | None:
    return None if entry.name.endswith("__pycache__") else entry


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    top = f"coverbound-{version()}"
    description = METADATA.format(version=version()).encode()
    with tarfile.open(Path(sdist_directory) / f"{top}.tar.gz", "w:gz") as archive:
        for source in SOURCES:
            archive.add(source, f"{top}/{source}", filter=without_caches)
        entry = tarfile.TarInfo(f"{top}/PKG-INFO")
        entry.size = len(description)
        archive.addfile(entry, io.BytesIO(description))
    return f"{top}.tar.gz"
