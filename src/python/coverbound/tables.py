"""The result of `tables`, which also gives v and η as arrays."""

import ctypes
from typing import TYPE_CHECKING

from . import _values
from ._library import Handle, call, strings
from .errors import InputError
from .result import Result

if TYPE_CHECKING:
    import numpy
    import numpy.typing

    Array = numpy.typing.NDArray[numpy.float64]


class Tables(Result):
    """A period or a standard is given by its name or its number, and is the first by default."""

    def __init__(self, tables: Handle) -> None:
        super().__init__(call("cb_report_tables", tables))
        self._tables = tables

    def _number(self, kind: str, which: int | str) -> int:
        names = strings(f"cb_tables_{kind}", self._tables)
        if isinstance(which, str) and which in names:
            return names.index(which)
        if isinstance(which, str) or not 0 <= _values.integer(which) < len(names):
            raise InputError(f"there is no {kind} {which!r}; expected one of {names}")
        return which

    def _copy(self, name: str, *which: int) -> "Array":
        import numpy

        values = (ctypes.c_double * call(name, self._tables, *which, None, 0))()
        call(name, self._tables, *which, values, len(values))
        return numpy.array(values, dtype=float)

    def v(self, period: int | str = 0, standard: int | str = 0) -> "Array":
        """v[m] is the least share of calls that m ambulances cannot reach in time; v[0] = v[1]."""
        which = self._number("period", period), self._number("standard", standard)
        return self._copy("cb_tables_copy_v", *which)

    def grid(self, period: int | str = 0) -> "Array":
        """The times, in minutes, of the columns of eta."""
        return self._copy("cb_tables_copy_grid", self._number("period", period))

    def eta(self, period: int | str = 0) -> "Array":
        """eta[m, k] bounds the chance that a call which finds m free is over by grid[k]."""
        values = self._copy("cb_tables_copy_eta", self._number("period", period))
        return values.reshape(-1, len(self.grid(period)))
