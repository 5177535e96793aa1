"""The cover bound: the fewest late ambulance calls that any dispatcher could achieve."""

from ._library import call as _call
from .creation import example, import_calls
from .dataset import Matrix
from .errors import Cancelled, Error, InputError, InputWarning, Problem
from .policy import Parameter, Policy
from .result import Result
from .scenario import Scenario
from .state import Event, State, Status
from .tables import Tables

__version__: str = _call("cb_version")

__all__ = [
    "Cancelled",
    "Error",
    "Event",
    "InputError",
    "InputWarning",
    "Matrix",
    "Parameter",
    "Policy",
    "Problem",
    "Result",
    "Scenario",
    "State",
    "Status",
    "Tables",
    "example",
    "import_calls",
]
