"""A scenario, with a method for each command."""

from collections.abc import Mapping
from typing import Any

from . import _values
from ._library import Handle, call
from ._options import Options
from ._study import Study
from ._values import Path
from .result import Result


def _assignments(settings: object) -> Any:
    pairs = _values.items("settings", settings)
    return _values.texts(f"{key}={_values.word(value)}" for key, value in pairs)


class Scenario:
    """A city, its calls and its fleet. It never changes, so threads may share it."""

    def __init__(self, path: Path, settings: Mapping[str, object] | None = None) -> None:
        self._handle: Handle = Options().run("cb_scenario_load", path, _assignments(settings))

    def _study(self, threads: int | None) -> Study:
        return Study(self._handle, Options(threads))

    def bound(self, *, threads: int | None = None) -> Result:
        options = Options(threads)
        tables = options.run("cb_tables_build", self._handle, 0)
        return Result(call("cb_report_bound", options.run("cb_bound_compute", tables)))

    def simulate(
        self, policy: Any = None, *, moves: str | None = None, threads: int | None = None
    ) -> Result:
        study = self._study(threads)
        study.add_policies(policy, moves)
        return study.run("simulate")

    def gap(
        self, policy: Any = None, *, moves: str | None = None, threads: int | None = None
    ) -> Result:
        study = self._study(threads)
        study.add_policies(policy, moves)
        return study.run("gap")

    def tune(
        self, policy: Any = None, *, output: Path, budget: int | str | None = None
    ) -> Result:
        study = self._study(None)
        study.add_policies(policy, None)
        if budget is not None:
            study.tell("set_budget", _values.word(budget))
        return study.run("tune", output)
