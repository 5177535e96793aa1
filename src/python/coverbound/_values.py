"""Checked conversions to C. Left to itself, ctypes cuts an integer down to size, ends a string at
its first NUL, and takes any integer for a pointer."""

import ctypes
import datetime
import numbers
import operator
import os
from collections.abc import Iterable, Mapping
from typing import Any

from .errors import InputError

Path = str | os.PathLike[str]

LARGEST_INT = 2**31 - 1


def text(value: object) -> bytes:
    if not isinstance(value, (str, os.PathLike)):
        raise TypeError(f"expected text or a path, not {type(value).__name__}")
    encoded = os.fsdecode(value).encode("utf-8", "surrogateescape")
    if b"\0" in encoded:
        raise InputError(f"{value!r} has a NUL character in it")
    return encoded


def decoded(value: bytes) -> str:
    return value.decode("utf-8", "replace")


def integer(value: Any, least: int = -LARGEST_INT) -> int:
    whole = operator.index(value)
    if not least <= whole <= LARGEST_INT:
        raise InputError(f"expected a whole number from {least} to {LARGEST_INT}")
    return whole


def size(value: object) -> int:
    return integer(value, least=0)


def real(value: Any) -> float:
    if not hasattr(value, "__float__"):
        raise TypeError(f"expected a number, not {type(value).__name__}")
    try:
        return float(value)
    except OverflowError:
        raise InputError("a number is too large") from None


def texts(values: Iterable[object]) -> "ctypes.Array[ctypes.c_char_p]":
    """A list that ends with NULL."""
    encoded = [text(value) for value in values]
    return (ctypes.c_char_p * (len(encoded) + 1))(*encoded)


def reals(values: Iterable[object]) -> "ctypes.Array[ctypes.c_double]":
    checked = [real(value) for value in values]
    return (ctypes.c_double * len(checked))(*checked)


def integers(values: Iterable[object]) -> "ctypes.Array[ctypes.c_int]":
    checked = [integer(value) for value in values]
    return (ctypes.c_int * len(checked))(*checked)


def is_frame(value: object) -> bool:
    return hasattr(value, "columns") and hasattr(value, "index")


def listed(value: Any) -> list[Any]:
    """The items of an option that takes one value or several. None gives none."""
    if value is None:
        return []
    whole = isinstance(value, (str, bytes, Mapping)) or is_frame(value)
    return list(value) if isinstance(value, Iterable) and not whole else [value]


def items(name: str, value: object) -> list[tuple[Any, Any]]:
    """The pairs of an option that takes a dictionary. None gives none."""
    if value is None:
        return []
    if not isinstance(value, Mapping):
        raise TypeError(f"{name} must be a dictionary, not {type(value).__name__}")
    return list(value.items())


def word(value: object) -> str:
    """A value as it would be typed on the command line."""
    if isinstance(value, (str, os.PathLike)):
        return os.fsdecode(value)
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    if isinstance(value, (datetime.date, datetime.time)):
        return value.isoformat()
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, numbers.Integral):
        return str(int(value))
    if isinstance(value, numbers.Real):
        return repr(float(value)).removesuffix(".0")
    raise TypeError(f"expected text, a number or a path, not {type(value).__name__}")
