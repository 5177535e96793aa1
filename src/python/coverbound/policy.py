"""How a policy in Python declares its parameters, and is given a name or other values."""

import functools
import inspect
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any

from ._values import Path


class Parameter(float):
    """The default of an argument that `tune` may change, from `least` to `most`."""

    least: float
    most: float

    def __new__(cls, value: float, least: float, most: float) -> "Parameter":
        parameter = super().__new__(cls, value)
        parameter.least = float(least)
        parameter.most = float(most)
        return parameter

    def __reduce__(self) -> tuple[type["Parameter"], tuple[float, float, float]]:
        return Parameter, (float(self), self.least, self.most)


@dataclass(frozen=True)
class Policy:
    """A function or class, with its name in reports or with other values of its parameters.

    `parameters` maps their names to values, or is the path of a file that `tune` saved."""

    rule: Any
    _: KW_ONLY
    name: str | None = None
    parameters: Mapping[str, float] | Path | None = None


def unwrapped(rule: Any) -> Any:
    while isinstance(rule, functools.partial):
        rule = rule.func
    return rule


def declared_parameters(function: Any) -> dict[str, Parameter]:
    try:
        arguments = inspect.signature(function).parameters.values()
    except ValueError:  # a compiled function need not have a signature
        return {}
    return {each.name: each.default for each in arguments if isinstance(each.default, Parameter)}
