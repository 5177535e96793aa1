"""Loads the shared library, owns its objects, and calls it with checked arguments."""

import ctypes
import functools
import itertools
import os
import weakref
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NoReturn

from . import _values
from ._prototypes import PROTOTYPES
from .errors import Cancelled, Error, InputError, Problem

TYPES: dict[str, Any] = {
    "void": None,
    "int": ctypes.c_int,
    "long": ctypes.c_long,
    "size": ctypes.c_size_t,
    "double": ctypes.c_double,
    "text": ctypes.c_char_p,
    "text?": ctypes.c_char_p,
    "pointer": ctypes.c_void_p,
}
CONVERSIONS: dict[str, Callable[[Any], object]] = {
    "int": _values.integer,
    "size": _values.size,
    "double": _values.real,
    "text": _values.text,
    "text?": lambda value: None if value is None else _values.text(value),
    "pointer": lambda made_by_ctypes: made_by_ctypes,
}
BAD_INPUT, NO_MEMORY, FAILED, CANCELLED = 1, 2, 3, 4


def _stop_gsl_aborting(loaded: ctypes.CDLL) -> None:
    """GSL's default handler ends the process, even on underflow. A host's own handler stays."""
    loaded.gsl_set_error_handler_off.restype = ctypes.c_void_p
    if earlier := loaded.gsl_set_error_handler_off():
        loaded.gsl_set_error_handler(ctypes.c_void_p(earlier))


def _load() -> ctypes.CDLL:
    path = os.environ.get("COVERBOUND_LIBRARY") or Path(__file__).with_name("libcoverbound.so")
    try:
        loaded = ctypes.CDLL(str(path))
    except OSError as reason:
        raise ImportError(
            f"{reason}. Install the package with pip, or name the library in COVERBOUND_LIBRARY."
        ) from None
    _stop_gsl_aborting(loaded)
    return loaded


library = _load()


class Handle:
    """An object of the library. It is freed once nothing refers to it, and before its parents."""

    def __init__(self, kind: str, address: int | None, parents: Sequence["Handle"] = ()) -> None:
        if not address:
            raise MemoryError
        self.kind = kind
        self._address = ctypes.c_void_p(address)
        free = library[f"cb_{kind}_free"]
        free.restype = None
        self._finalizer = weakref.finalize(self, _free, free, self._address, tuple(parents))
        # Another thread may still be working with the object when the interpreter exits.
        self._finalizer.atexit = False

    @property
    def address(self) -> ctypes.c_void_p:
        # A __del__ method can still reach a handle that was collected along with its object.
        if not self._finalizer.alive:
            raise Error(f"this {self.kind} has been freed")
        return self._address

    def __copy__(self) -> "Handle":
        return self

    def __deepcopy__(self, memo: object) -> "Handle":
        return self

    def __reduce__(self) -> NoReturn:
        raise TypeError(f"a {self.kind} cannot be pickled; pass on its inputs, or to_dict()")


def _free(free: Callable[[object], None], address: object, parents: object) -> None:
    """The parents are an argument so that they live until this has run."""
    free(address)


@functools.cache
def _declared(name: str) -> tuple[Any, list[str], str]:
    arguments, result = (part.strip() for part in PROTOTYPES[name].split("->"))
    kinds = arguments.split()
    supplied = 2 if result.startswith("new ") else 1 if result == "status" else 0
    function = library[name]
    function.argtypes = [TYPES.get(kind, ctypes.c_void_p) for kind in kinds + [""] * supplied]
    function.restype = TYPES.get(result, ctypes.c_int)
    return function, kinds, result


def _converted(kind: str, value: object) -> object:
    if kind in CONVERSIONS:
        return CONVERSIONS[kind](value)
    if not isinstance(value, Handle) or value.kind != kind:
        raise TypeError(f"expected a {kind}, not {type(value).__name__}")
    return value.address


def _exception(status: int, error: Handle) -> Exception:
    problems = [
        Problem(*(call(f"cb_error_{part}", error, k) for part in ("file", "line", "message")))
        for k in range(call("cb_error_count", error))
    ]
    lines = [str(problem) for problem in problems]
    if omitted := call("cb_error_omitted", error):
        lines.append(f"and {omitted} more")
    if status == NO_MEMORY:
        return MemoryError("\n".join(lines))
    kind = {BAD_INPUT: InputError, CANCELLED: Cancelled}.get(status, Error)
    return kind("\n".join(lines), problems)


def _attempt(function: Any, *arguments: object) -> None:
    error = Handle("error", call("cb_error_new"))
    if status := function(*arguments, error.address):
        raise _exception(status, error)


def call(name: str, *arguments: object) -> Any:
    """Calls a function of PROTOTYPES, and raises an exception if it fails."""
    function, kinds, result = _declared(name)
    converted = [_converted(*pair) for pair in zip(kinds, arguments, strict=True)]
    if result == "status":
        return _attempt(function, *converted)
    if result.startswith("new "):
        kind = result.removeprefix("new ")
        out = ctypes.c_void_p()
        _attempt(function, *converted, ctypes.byref(out))
        # The headers say that scenarios and reports need nothing of what they were made from.
        sources = () if kind in ("scenario", "report") else arguments[:1]
        return Handle(kind, out.value, [each for each in sources if isinstance(each, Handle)])
    value = function(*converted)
    return _values.decoded(value) if isinstance(value, bytes) else value


def strings(name: str, *arguments: object) -> list[str]:
    """All that a function gives whose last argument is an index, and which ends with NULL."""
    found = (call(name, *arguments, index) for index in itertools.count())
    return list(itertools.takewhile(lambda each: each is not None, found))
