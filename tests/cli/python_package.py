"""Imports the Python package from the sources, with the library that was built."""

import os
import sys

from helpers import BUILD, ROOT

SOURCES = ROOT / "src" / "python"
os.environ["COVERBOUND_LIBRARY"] = str(max(BUILD.glob("install/libcoverbound.so.*")))
sys.path.insert(0, str(SOURCES))

import coverbound  # noqa: E402

# For a Python of its own.
ENVIRONMENT = os.environ | {"PYTHONPATH": str(SOURCES)}

__all__ = ["ENVIRONMENT", "coverbound"]
