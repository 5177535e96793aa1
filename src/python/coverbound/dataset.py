"""Settings, and the tables in memory that they may hold in place of files."""

import csv
import ctypes
import math
import numbers
import tempfile
from collections.abc import Mapping
from typing import Any

from . import _values
from ._library import Handle, call
from ._values import is_frame
from .errors import InputError

Settings = Mapping[str, object]


class Matrix:
    """Driving times in the unit of travel.unit, with a row for each origin. NaN is not known.

    The ids are the index and the columns of a data frame, unless they are given."""

    def __init__(self, times: Any, origins: Any = None, destinations: Any = None) -> None:
        if is_frame(times):
            origins = times.index if origins is None else origins
            destinations = times.columns if destinations is None else destinations
        if origins is None or destinations is None:
            raise InputError("expected the ids of the matrix's origins and destinations")
        self.times = times
        self.origins = list(origins)
        self.destinations = list(destinations)


def _is_table(value: object) -> bool:
    fields = getattr(getattr(value, "dtype", None), "names", None)
    return isinstance(value, (Mapping, Matrix)) or is_frame(value) or bool(fields)


def _columns(table: Any) -> list[tuple[object, Any]]:
    if isinstance(table, Mapping):
        return list(table.items())
    if not is_frame(table):
        return [(name, table[name]) for name in table.dtype.names]
    # An index without a name holds ids only if it is not the numbers of the rows.
    if any(table.index.names):
        table = table.reset_index(allow_duplicates=True)
    elif table.index.dtype == object and "id" not in table.columns:
        table = table.rename_axis("id").reset_index()
    return list(table.items())


def _cell(value: object) -> bytes | None:
    if value is None or (isinstance(value, numbers.Real) and value != value):
        return None
    return _values.text(_values.word(value))


def _cells(column: Any) -> list[Any]:
    if hasattr(column, "notna"):
        column = column.astype(object).where(column.notna(), None)
    return _values.listed(column)


def _add_column(dataset: Handle, name: str, header: object, column: Any) -> None:
    cells = _cells(column)
    place = dataset, name, _values.word(header)
    if all(isinstance(cell, float) and not math.isinf(cell) for cell in cells):
        call("cb_dataset_add_numbers", *place, _values.reals(cells), len(cells))
    else:
        words = (ctypes.c_char_p * len(cells))(*map(_cell, cells))
        call("cb_dataset_add_text", *place, words, len(cells))


def _add_matrix(dataset: Handle, name: str, matrix: Matrix) -> None:
    import numpy

    origins = _values.texts(map(_values.word, matrix.origins))
    destinations = _values.texts(map(_values.word, matrix.destinations))
    rows, columns = len(origins) - 1, len(destinations) - 1
    given = matrix.times
    try:
        if hasattr(given, "filled"):
            given = given.astype(float).filled(math.nan)
        times = numpy.array(given, dtype=float, order="C")
    except (ValueError, OverflowError) as reason:
        raise InputError(f"{name}: expected rows of numbers, of equal length ({reason})") from None
    if times.shape != (rows, columns):
        raise InputError(f"{name}: the times have the shape {times.shape}, not {rows, columns}")
    cells = ctypes.c_void_p(times.ctypes.data)
    call("cb_dataset_add_matrix", dataset, name, origins, rows, destinations, columns, cells)


def as_file(table: Any, folder: str) -> object:
    """For the functions that read only files, writes a table into a folder. A path is kept."""
    if isinstance(table, Matrix) or not _is_table(table):
        return table
    columns = [[header, *_cells(column)] for header, column in _columns(table)]
    if len(set(map(len, columns))) > 1:
        raise InputError("a table's columns must be equally long")
    descriptor, path = tempfile.mkstemp(".csv", dir=folder)
    with open(descriptor, "w", encoding="utf-8", newline="") as file:
        for row in zip(*columns):
            csv.writer(file).writerow(_values.decoded(_cell(cell) or b"") for cell in row)
    return path


def has_tables(settings: Settings) -> bool:
    return any(map(_is_table, settings.values()))


def assignments(settings: Settings) -> list[str]:
    """Each as SECTION.KEY=VALUE. A table is named for its key."""
    return [
        f"{key}={key if _is_table(value) else _values.word(value)}"
        for key, value in settings.items()
    ]


def dataset_of(settings: Settings) -> Handle:
    dataset: Handle = call("cb_dataset_new")
    for key, value in settings.items():
        if isinstance(value, Matrix):
            _add_matrix(dataset, key, value)
        elif _is_table(value):
            if not (columns := _columns(value)):
                raise InputError(f"{key}: the table has no columns")
            for header, column in columns:
                _add_column(dataset, key, header, column)
    return dataset
