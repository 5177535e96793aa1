"""What a policy sees. docs/python.md explains it, and coverbound/policy.h has the fine points."""

import ctypes
import enum
import functools
import math
import operator
from typing import Any, NoReturn

from ._library import library
from .errors import Error

Location = tuple[float, float]


class Event(enum.IntEnum):
    """Why a policy is being asked."""

    START = 1
    FREE = 2
    DISPATCH = 3
    SHIFT_CHANGE = 4
    CALL = 5


class Status(enum.IntEnum):
    """What a crew is doing. It is free under NEEDS_BASE, TO_BASE and AT_BASE."""

    OFF_DUTY = 0
    NEEDS_BASE = 1
    TO_BASE = 2
    AT_BASE = 3
    TO_SCENE = 4
    AT_SCENE = 5
    TO_HOSPITAL = 6
    AT_HOSPITAL = 7


class _Location(ctypes.Structure):
    _fields_ = [("x", ctypes.c_double), ("y", ctypes.c_double)]


# These calls keep the interpreter's lock, so a state cannot end while another thread reads it.
_locked = ctypes.PyDLL(library._name, handle=library._handle)
_INT, _REAL = ctypes.c_int, ctypes.c_double


def bind(name: str, result: Any, *arguments: Any) -> Any:
    """A quick function whose first argument is a c_void_p. Its caller must check the others."""
    function = _locked[name]
    # ctypes passes an int as an int by itself, and sooner than if it is told to.
    if any(kind is not _INT for kind in arguments):
        function.argtypes = [ctypes.c_void_p, *arguments]
    function.restype = result
    return function


_time = bind("cb_state_time", _REAL)
_event = bind("cb_state_event", _INT)
_event_ambulance = bind("cb_state_event_ambulance", _INT)
_instant = bind("cb_state_moves_are_instant", _INT)
_period = bind("cb_state_period", _INT)
_rate = bind("cb_state_rate", _REAL)
_ambulances = bind("cb_state_ambulances", _INT)
_is_free = bind("cb_state_is_free", _INT, _INT)
_status = bind("cb_state_status", _INT, _INT)
_call_point = bind("cb_state_call_point", _INT, _INT)
_hospital = bind("cb_state_hospital", _INT, _INT)
_elapsed = bind("cb_state_elapsed", _REAL, _INT)
_home = bind("cb_state_home", _INT, _INT)
_destination = bind("cb_state_destination", _INT, _INT)
_assigned = bind("cb_state_assigned", _INT, _INT)
_capacity = bind("cb_state_capacity", _INT, _INT)
_demand = bind("cb_state_demand", _REAL, _INT)
_base_response = bind("cb_state_base_response", _REAL, _INT, _INT)
_drive = bind("cb_state_drive", _REAL, _INT, _INT)
_response = bind("cb_state_response", _REAL, _INT, _INT)
_cost = bind("cb_state_cost", _REAL, _INT, _INT, _REAL)
_base_location = bind("cb_state_base_location", _Location, _INT)
_point_location = bind("cb_state_point_location", _Location, _INT)
_hospital_location = bind("cb_state_hospital_location", _Location, _INT)
_projected_location = bind("cb_state_projected_location", _Location, _INT, _INT, _REAL)

_ANY_COUNT = 2**31
_NEEDS_BASE = int(Status.NEEDS_BASE)


class _Numbers(dict[int, int]):
    """Checks the number of an ambulance or a place. Once seen, it costs only a look-up."""

    def __init__(self, kind: str, count: int) -> None:
        self.kind = kind
        self.all = range(count)

    def __missing__(self, value: int) -> int:
        number = operator.index(value)
        if number not in self.all:
            raise IndexError(f"there is no {self.kind} {number}")
        self[number] = number
        return number


_numbers = functools.cache(_Numbers)


def _known(number: int) -> int | None:
    """The library's -1 would pass for the last entry of a list."""
    return number if number >= 0 else None


def _located(where: _Location) -> Location | None:
    return None if math.isnan(where.x) else (where.x, where.y)


class State:
    """The present moment. It lasts for one call of the policy, and any later use raises Error.

    Ambulances, bases, hospitals and demand points are numbered from 0, the places in the order of
    their tables. Times are in minutes."""

    __slots__ = ("_pointer", "_ambulances", "_bases", "_points", "_base_ids")

    def __init__(self) -> None:
        raise TypeError("a State is only made by a simulation")

    @classmethod
    def _at(cls, pointer: ctypes.c_void_p, base_ids: tuple[str, ...], points: int) -> "State":
        """Whoever made the pointer ends the state, by setting it to NULL."""
        state = object.__new__(cls)
        state._pointer = pointer
        state._ambulances = _numbers("ambulance", _ambulances(pointer))
        state._bases = _numbers("base", len(base_ids))
        state._points = _numbers("demand point", points)
        state._base_ids = base_ids
        return state

    _pointer: ctypes.c_void_p
    _ambulances: _Numbers
    _bases: _Numbers
    _points: _Numbers
    _base_ids: tuple[str, ...]

    def __reduce__(self) -> NoReturn:
        raise TypeError("a State cannot be copied; keep the figures that you need")

    def _now(self) -> ctypes.c_void_p:
        if not self._pointer:
            raise Error("this state is over; it lasts only for one call of the policy")
        return self._pointer

    @property
    def time(self) -> float:
        return float(_time(self._now()))

    @property
    def event(self) -> Event:
        return Event(_event(self._now()))

    @property
    def event_ambulance(self) -> int | None:
        """The one that has just come free or been dispatched."""
        return _known(_event_ambulance(self._now()))

    @property
    def moves_are_instant(self) -> bool:
        return bool(_instant(self._now()))

    @property
    def period(self) -> int:
        return int(_period(self._now()))

    @property
    def rate(self) -> float:
        """The calls an hour that are expected at this time of the week."""
        return float(_rate(self._now()))

    @property
    def ambulances(self) -> range:
        return self._ambulances.all

    @property
    def bases(self) -> range:
        return self._bases.all

    @property
    def base_ids(self) -> tuple[str, ...]:
        return self._base_ids

    @property
    def points(self) -> range:
        """With several priorities, the whole table of demand comes once for each."""
        return self._points.all

    @property
    def free(self) -> list[int]:
        """The ambulances that can be sent to a base or a call."""
        now = self._now()
        return [each for each in self._ambulances.all if _is_free(now, each)]

    @property
    def unplaced(self) -> list[int]:
        """The free ambulances that have no destination, and must be given one."""
        now = self._now()
        return [each for each in self._ambulances.all if _status(now, each) == _NEEDS_BASE]

    @property
    def assigned(self) -> list[int]:
        """For each base, the number of ambulances that stand there or are going there."""
        now = self._now()
        return [_assigned(now, base) for base in self._bases.all]

    def capacity(self, base: int) -> int:
        return int(_capacity(self._now(), self._bases[base]))

    def status(self, ambulance: int) -> Status:
        return Status(_status(self._now(), self._ambulances[ambulance]))

    def destination(self, ambulance: int) -> int | None:
        """The base where a free ambulance stands or is going."""
        return _known(_destination(self._now(), self._ambulances[ambulance]))

    def home(self, ambulance: int) -> int | None:
        """The base that the roster gives a crew on duty."""
        return _known(_home(self._now(), self._ambulances[ambulance]))

    def call_point(self, ambulance: int) -> int | None:
        return _known(_call_point(self._now(), self._ambulances[ambulance]))

    def hospital(self, ambulance: int) -> int | None:
        """It is known once the crew has left the scene."""
        return _known(_hospital(self._now(), self._ambulances[ambulance]))

    def elapsed(self, ambulance: int) -> float:
        """How long a busy ambulance has had its status. For any other, it is NaN."""
        return float(_elapsed(self._now(), self._ambulances[ambulance]))

    def demand(self, point: int) -> float:
        """The share of the present period's calls that arise at a point."""
        return float(_demand(self._now(), self._points[point]))

    def base_response(self, base: int, point: int) -> float:
        """How long an ambulance at a base needs to turn out and reach a point."""
        return float(_base_response(self._now(), self._bases[base], self._points[point]))

    def response(self, ambulance: int, point: int) -> float:
        """The same from where a free ambulance is now, or NaN if it cannot respond yet."""
        return float(_response(self._now(), self._ambulances[ambulance], self._points[point]))

    def drive(self, ambulance: int, base: int) -> float:
        """How long a free ambulance would take to a base without sirens. For any other, NaN."""
        return float(_drive(self._now(), self._ambulances[ambulance], self._bases[base]))

    def cost(self, point: int, response: float, standard: int = 0) -> float:
        """The chance that such a response from a base is late, or else its mean penalty."""
        standard = _numbers("standard", _ANY_COUNT)[standard]
        return float(_cost(self._now(), standard, self._points[point], float(response)))

    def base_location(self, base: int) -> Location | None:
        """Longitude and latitude, or x and y in kilometres."""
        return _located(_base_location(self._now(), self._bases[base]))

    def point_location(self, point: int) -> Location | None:
        return _located(_point_location(self._now(), self._points[point]))

    def hospital_location(self, hospital: int) -> Location | None:
        hospital = _numbers("hospital", _ANY_COUNT)[hospital]
        return _located(_hospital_location(self._now(), hospital))

    def projected_location(self, ambulance: int, base: int, minutes: float) -> Location | None:
        """Where a free ambulance would be after some minutes, if it headed for a base."""
        numbers = self._ambulances[ambulance], self._bases[base]
        return _located(_projected_location(self._now(), *numbers, float(minutes)))
