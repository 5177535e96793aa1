"""The options that take several forms."""

import math
import re
from collections.abc import Iterator, Mapping
from typing import Any

from . import _values
from .errors import InputError

MOST_IN_RANGE = 10_000
_NUMBER = r"\s*(\d+\.?\d*|\.\d+)\s*"
_RANGE = re.compile(f"{_NUMBER}(?::{_NUMBER})?(?::{_NUMBER})?")
_FIGURE = re.compile(rf"(?:(.*)=)?{_NUMBER}(%?)\s*(?:(?:\+/?-|±){_NUMBER}(%?))?")

# A name, a share of late calls, and the half-width of its interval.
Figure = tuple[str | None, float, float]


def _range(text: str) -> list[float]:
    if found := _RANGE.fullmatch(text):
        first, last, step = float(found[1]), float(found[2] or found[1]), float(found[3] or 1)
        if 0 <= last - first < step * MOST_IN_RANGE:
            steps = math.floor((last - first) / step + 1e-9)
            return [first, *(round(first + k * step, 9) for k in range(1, steps + 1))]
    raise InputError(f"found {text!r}; expected a number, or a range such as 1:12 or 2:10:2")


def numbers(value: object) -> list[float]:
    """A number, several, or text such as "4,6,8" or "1:12"."""
    if isinstance(value, str):
        return [number for part in value.split(",") for number in _range(part)]
    return [_values.real(each) for each in _values.listed(value)]


def counts(value: object) -> list[int]:
    found = numbers(value)
    if not all(number.is_integer() for number in found):
        raise InputError(f"found {value!r}; expected whole numbers")
    return [int(number) for number in found]


def _figure(name: str | None, value: Any) -> Figure:
    if isinstance(value, str):
        if not (found := _FIGURE.fullmatch(value)):
            raise InputError(f"late is {value!r}; expected a share, as in 'mine=24.8%+-0.4'")
        late = float(found[2]) / (100 if found[3] else 1)
        return found[1] or name, late, float(found[4] or 0) / (100 if found[3] or found[5] else 1)
    late, half_width = value if name and isinstance(value, (tuple, list)) else (value, 0)
    return name, late, half_width


def figures(value: object) -> list[Figure]:
    """A share, several, or a dictionary from names to shares or to (share, half-width)."""
    if isinstance(value, Mapping):
        return [_figure(name, each) for name, each in value.items()]
    return [_figure(None, each) for each in _values.listed(value)]


def assignments(value: object) -> Iterator[str]:
    """Text such as "KEY=VALUE", several, or a dictionary from keys to one value or several."""
    if isinstance(value, Mapping):
        for key, values in value.items():
            yield from (f"{key}={_values.word(each)}" for each in _values.listed(values))
    else:
        yield from map(_values.word, _values.listed(value))


def _choice_values(value: object) -> list[str]:
    if isinstance(value, Mapping):
        return [
            f"{column}={','.join(map(_values.word, _values.listed(kept)))}"
            for column, kept in value.items()
        ]
    return [_values.word(each) for each in _values.listed(value)]


def choices(keywords: Mapping[str, object]) -> list[str]:
    """The options of `import` and `validate`, as in at_hospital="Arrived" or from_="2026-04-07"."""
    return [
        f"{name.strip('_').replace('_', '-')}={each}"
        for name, value in keywords.items()
        for each in _choice_values(value)
    ]
