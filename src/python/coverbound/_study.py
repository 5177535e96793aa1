"""Describes a study to the library, and runs it."""

from typing import Any

from . import _callbacks, _values
from ._library import Handle, call
from ._options import Options
from .errors import InputError
from .result import Result

MOVES = {"instant": 1, "road": 2}


class Study:
    """One command's study. It is never shared, so no other thread can change it while it runs."""

    def __init__(self, scenario: Handle, options: Options) -> None:
        self.scenario = scenario
        self.options = options
        self.handle: Handle = call("cb_study_new", scenario)

    def tell(self, name: str, *arguments: object) -> None:
        """Calls cb_study_NAME."""
        call(f"cb_study_{name}", self.handle, *arguments)

    def tell_if_given(self, name: str, value: object) -> None:
        if value is not None:
            self.tell(name, value)

    def add_policy(self, policy: Any) -> None:
        if _callbacks.is_own(policy):
            _callbacks.add(self.handle, self.scenario, self.options, policy)
        else:
            self.tell("add_policy", policy)

    def add_policies(self, policies: object, moves: str | None) -> None:
        for policy in _values.listed(policies):
            self.add_policy(policy)
        if moves is not None:
            if moves not in MOVES:
                raise InputError(f"moves is {moves!r}; expected road or instant")
            self.tell("set_moves", MOVES[moves])

    def add_variants(self, names: object, away: float | None) -> None:
        for entry in _values.listed(names):
            for name in _values.word(entry).split(","):
                self.tell("add_variant", name.strip())
        self.tell_if_given("set_away", away)

    def run(self, name: str, *arguments: object) -> Result:
        return Result(self.options.run(f"cb_study_{name}", self.handle, *arguments))
