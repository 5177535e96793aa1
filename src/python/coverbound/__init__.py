"""The cover bound: the fewest late ambulance calls that any dispatcher could achieve."""

from ._library import call as _call
from .errors import Cancelled, Error, InputError, Problem
from .result import Result
from .scenario import Scenario

__version__: str = _call("cb_version")

__all__ = ["Cancelled", "Error", "InputError", "Problem", "Result", "Scenario"]
