"""Has the library's simulations call a policy that is written in Python."""

import ctypes
import functools
import threading
from collections.abc import Mapping
from typing import Any

from . import _values
from ._library import Handle, call, strings
from ._options import Options
from .errors import Error, InputError
from .policy import Parameter, Policy, declared_parameters, unwrapped
from .state import Event, State, bind

# About how many times as long as dmexclp a short function takes, which sizes a search.
EFFORT = 100

_INT, _POINTER = ctypes.c_int, ctypes.c_void_p
_DECIDE = ctypes.CFUNCTYPE(_INT, _POINTER, _POINTER, _POINTER)
_DISPATCH = ctypes.CFUNCTYPE(_INT, _POINTER, _POINTER, _INT, ctypes.POINTER(_INT))
_START = int(Event.START)

_event = bind("cb_state_event", _INT)
_parameter = bind("cb_state_parameter", ctypes.c_double, ctypes.c_size_t)
_send = bind("cb_send", None, _INT, _INT)

_this_thread = threading.local()


def is_own(policy: object) -> bool:
    """Whether a policy is written in Python, and is not a name or a path."""
    return isinstance(policy, Policy) or callable(policy) or hasattr(policy, "decide")


class _Running:
    """One policy in one command. No exception may leave a callback, as ctypes would discard it."""

    def __init__(self, rule: Any, scenario: Handle, options: Options) -> None:
        source = unwrapped(rule)
        self._is_class = isinstance(source, type)
        if not hasattr(source, "decide") and (self._is_class or not callable(source)):
            raise TypeError(f"expected a function, or a class with a method decide, not {rule!r}")
        self.name: str = getattr(source, "__name__", type(source).__name__)
        self.dispatches = hasattr(source, "dispatch")
        self._owner = source
        self._rule = rule if self._is_class else getattr(rule, "decide", rule)
        self._decide = self._rule
        self.parameters = declared_parameters(self._rule)
        self._options = options
        self._base_ids = tuple(strings("cb_scenario_base_id", scenario))
        self._points = call("cb_scenario_points", scenario)

    def _start(self, state: ctypes.c_void_p) -> None:
        _this_thread.runs_policy = True
        values = {name: _parameter(state, index) for index, name in enumerate(self.parameters)}
        if self._is_class:
            self._owner = self._rule(**values)
            self._decide = self._owner.decide
        elif values:
            self._decide = functools.partial(self._rule, **values)

    def decide(self, context: object, address: int, orders: int) -> bool:
        if self._options.failure is not None:
            return True
        pointer = _POINTER(address)
        try:
            if _event(pointer) == _START:
                self._start(pointer)
            moves = self._decide(State._at(pointer, self._base_ids, self._points))
            if moves is not None:
                self._order(moves, _POINTER(orders))
        except BaseException as failure:
            self._options.stop(failure)
        finally:
            pointer.value = None
        return self._options.failure is not None

    def _order(self, moves: object, orders: ctypes.c_void_p) -> None:
        if not isinstance(moves, (dict, Mapping)):
            raise TypeError(
                f"the policy '{self.name}' returned {type(moves).__name__}; expected a dictionary "
                "from ambulances to bases, or None"
            )
        for ambulance, base in moves.items():
            _send(orders, self._number(ambulance, "an ambulance"), self._number(base, "a base"))

    def _number(self, value: Any, kind: str) -> int:
        if isinstance(value, bool) or not hasattr(value, "__index__"):
            raise TypeError(
                f"the policy '{self.name}' gave {value!r}; expected the number of {kind}"
            )
        return _values.integer(value)

    def dispatch(self, context: object, address: int, point: int, chosen: Any) -> bool:
        if self._options.failure is not None:
            return True
        pointer = _POINTER(address)
        try:
            state = State._at(pointer, self._base_ids, self._points)
            ambulance = self._owner.dispatch(state, point, chosen[0])
            if ambulance is not None:
                chosen[0] = self._number(ambulance, "an ambulance")
        except BaseException as failure:
            self._options.stop(failure)
        finally:
            pointer.value = None
        return self._options.failure is not None


def _add_parameters(study: Handle, name: str, declared: dict[str, Parameter], given: Any) -> None:
    values = given if isinstance(given, Mapping) else {}
    for unknown in values:
        if unknown not in declared:
            raise InputError(f"the policy '{name}' has no parameter {unknown!r}")
    for key, usual in declared.items():
        value = values.get(key, usual)
        call("cb_study_add_parameter", study, name, key, value, usual.least, usual.most)
    if given is not None and given is not values:
        call("cb_study_read_parameters", study, name, given)


def add(study: Handle, scenario: Handle, options: Options, policy: object) -> None:
    # Each command has a thread of its own, so Python's limit on recursion would never end this.
    if getattr(_this_thread, "runs_policy", False):
        raise Error("a policy in Python may simulate built-in policies, but not one in Python")
    chosen = policy if isinstance(policy, Policy) else Policy(policy)
    running = _Running(chosen.rule, scenario, options)
    name = running.name if chosen.name is None else chosen.name
    running.name = name
    decide, dispatch = _DECIDE(running.decide), _DISPATCH(running.dispatch)
    options.callbacks += [decide, dispatch]
    call("cb_options_set_threadless", options.handle, True)
    call("cb_study_add_function", study, name, decide, None)
    call("cb_study_set_effort", study, name, EFFORT)
    if running.dispatches:
        call("cb_study_set_dispatch", study, name, dispatch)
    _add_parameters(study, name, running.parameters, chosen.parameters)
