"""What a command found, in each of its forms."""

import ctypes
import html
import io
import json
import os
from typing import TYPE_CHECKING, Any

from . import _values
from ._library import Handle, call, strings
from ._values import Path
from .errors import InputError

if TYPE_CHECKING:
    import pandas

FORMATS = {
    "text": 0,
    "json": 1,
    "csv": 2,
    "svg": 3,
    "trace": 4,
    "policy": 5,
    "html": 6,
    "steps": 7,
    "markdown": 8,
    "latex": 9,
    "pdf": 10,
    "png": 11,
    "totals": 12,
    "times": 13,
    "reach": 14,
}
ENDINGS = {"txt": "text", "md": "markdown", "tex": "latex", "geojson": "reach"}


def format_code(format: str) -> int:
    if format not in FORMATS:
        raise InputError(f"the format is {format!r}; expected one of {', '.join(FORMATS)}")
    return FORMATS[format]


def format_of(path: Path) -> str:
    ending = os.path.splitext(path)[1].lower().removeprefix(".")
    return ENDINGS.get(ending, ending)


class Result:
    """The report of a command. Printing it gives the command's text."""

    def __init__(self, report: Handle) -> None:
        self._report = report

    def to_bytes(self, format: str) -> bytes:
        """Any format, such as "png"."""
        start, length = ctypes.c_void_p(), ctypes.c_size_t()
        places = ctypes.byref(start), ctypes.byref(length)
        call("cb_report_render", self._report, format_code(format), *places)
        try:
            return ctypes.string_at(start, length.value)
        finally:
            call("cb_rendering_free", start)

    def to_text(self, format: str = "text") -> str:
        return _values.decoded(self.to_bytes(format))

    def to_dict(self) -> dict[str, Any]:
        """The command's JSON."""
        found: dict[str, Any] = json.loads(self.to_text("json"))
        return found

    def to_pandas(self, format: str = "csv") -> "pandas.DataFrame":
        """The command's CSV, or another of its tables, such as "trace"."""
        import pandas

        return pandas.read_csv(io.BytesIO(self.to_bytes(format)), float_precision="round_trip")

    def save(self, path: Path, format: str | None = None) -> None:
        """Writes a file. Unless a format is given, the ending of its name says which."""
        call("cb_report_save", self._report, format_code(format or format_of(path)), path)

    @property
    def warnings(self) -> list[str]:
        return strings("cb_report_warning", self._report)

    def _repr_html_(self) -> str:
        # A frame keeps the styles of the page from those of the notebook.
        page = html.escape(self.to_text("html"))
        return f'<iframe srcdoc="{page}" style="width: 100%; height: 40em; border: 0"></iframe>'

    def __repr__(self) -> str:
        return self.to_text()
