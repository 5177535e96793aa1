"""One run of a command on a scenario, with the keywords that all such commands take."""

import os
import warnings
from typing import Any, TypeVar

from . import _loading, _values
from ._library import call
from ._options import Options, Progress
from ._study import Study
from ._values import Path
from .dataset import Settings
from .errors import InputError, InputWarning
from .result import Result, format_code, format_of

AnyResult = TypeVar("AnyResult", bound=Result)


class Command:
    KEYWORDS = ("settings", "reps", "seed", "precision", "penalty", "threads", "progress", "report")

    def __init__(
        self,
        loaded: _loading.Loaded,
        brings_fleet: bool = False,
        /,
        *,
        settings: Settings | None = None,
        reps: int | None = None,
        seed: int | None = None,
        precision: str | float | None = None,
        penalty: Any = None,
        threads: int | None = None,
        progress: Progress | None = None,
        report: Path | None = None,
    ) -> None:
        self.options = Options(threads, progress)
        self._files: list[tuple[Path, str]] = []
        self.also_save(report, "html")
        changes = dict(_values.items("settings", settings))
        shorthands = {
            "run.replications": reps,
            "run.seed": seed,
            "run.precision": precision,
            "calls.penalty": penalty,
        }
        changes |= {key: value for key, value in shorthands.items() if value is not None}
        if brings_fleet:
            changes = _loading.ANY_FLEET | changes
        maps = loaded.maps or report is not None
        self.scenario = _loading.derive(loaded, changes, maps, self.options).with_fleet()

    def study(self) -> Study:
        return Study(self.scenario, self.options)

    def also_save(self, path: Path | bool | None, format: str | None = None) -> None:
        """A flag in place of a path asks only that the result can give that format."""
        if path is None or isinstance(path, bool):
            return
        folder = os.path.dirname(_values.text(path)) or b"."
        if not os.path.isdir(folder):
            raise InputError(f"{path}: cannot write here, as there is no such folder")
        format = format or format_of(path)
        call("cb_format_check", format_code(format))
        self._files.append((path, format))

    def deliver(self, result: AnyResult) -> AnyResult:
        for path, format in self._files:
            result.save(path, format)
        warn(result.warnings, stacklevel=4)
        return result


def warn(doubts: list[str], stacklevel: int) -> None:
    for doubt in doubts:
        warnings.warn(doubt, InputWarning, stacklevel)
