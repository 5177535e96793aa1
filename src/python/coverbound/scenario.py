"""A scenario, with a method for each command."""

import copy
import os
import sys
import tempfile
from collections.abc import Iterable, Mapping
from typing import Any

from . import _arguments, _loading, _values
from ._command import Command
from ._library import call, strings
from ._options import Options, Progress
from ._study import Study
from ._values import Path
from .dataset import Settings, as_file
from .errors import InputError
from .result import Result
from .tables import Tables

Names = str | Iterable[str]
Numbers = float | str | Iterable[float]

USUAL_CELL_MINUTES = 40


class Scenario:
    """A city, its calls and its fleet. It never changes, so threads may share it.

    `settings` maps "SECTION.KEY" to a value, which overrides the file's. Without a file, they give
    every key. A key that takes a CSV file also takes a data frame, a dictionary of columns, a
    structured array or a Matrix. `maps` says whether HTML reports draw a map, which takes time. By
    default they do so in a notebook.

    Each command's method takes its options as keywords. Those in `common` are settings, reps,
    seed, precision, penalty, threads, progress and report."""

    def __init__(
        self,
        path: Path | None = None,
        settings: Settings | None = None,
        *,
        maps: bool | None = None,
        threads: int | None = None,
        progress: Progress | None = None,
    ) -> None:
        if path is None and not settings:
            raise InputError("expected a scenario file, or settings that give every key")
        maps = "IPython" in sys.modules if maps is None else bool(maps)
        changes = dict(_values.items("settings", settings))
        self._loaded = _loading.load(path, changes, maps, Options(threads, progress))

    def derive(self, settings: Settings) -> "Scenario":
        """Another scenario, with these settings laid over this one's."""
        changes = dict(_values.items("settings", settings))
        derived = copy.copy(self)
        derived._loaded = _loading.derive(self._loaded, changes, self._loaded.maps, Options())
        return derived

    @property
    def ambulances(self) -> int:
        """The most that are ever on duty."""
        return int(call("cb_scenario_ambulances", self._loaded.with_fleet()))

    @property
    def bases(self) -> list[str]:
        """The ids of the bases, in the order of their table."""
        return strings("cb_scenario_base_id", self._loaded.handle)

    @property
    def warnings(self) -> list[str]:
        return strings("cb_scenario_warning", self._loaded.handle)

    def check(
        self, *, write_times: Path | bool = False, reach: Path | bool = False, **common: Any
    ) -> Result:
        """Shows what was understood."""
        command = Command(self._loaded, **common)
        command.also_save(write_times, "times")
        command.also_save(reach, "reach")
        kept = bool(write_times), bool(reach)
        report = command.options.run("cb_report_geography", command.scenario, *kept)
        return command.deliver(Result(report))

    def tables(
        self,
        *,
        write_model: Path | None = None,
        cell: tuple[int, float] | None = None,
        **common: Any,
    ) -> Tables:
        """The best coverage and busy times for each number of free ambulances."""
        if cell is not None and write_model is None:
            raise InputError("cell has no effect without write_model")
        command = Command(self._loaded, **common)
        tables = command.options.run("cb_tables_build", command.scenario, 0)
        if write_model is not None:
            step = call("cb_tables_grid", tables, 0)
            half = (call("cb_scenario_ambulances", command.scenario) + 1) // 2
            free, minutes = cell or (half, step * round(USUAL_CELL_MINUTES / step))
            call("cb_tables_write_model", tables, free, minutes, write_model)
        return command.deliver(Tables(tables))

    def bound(self, *, totals: Path | None = None, **common: Any) -> Result:
        """A lower bound on the share of late calls, for responses from bases."""
        command = Command(self._loaded, **common)
        command.also_save(totals, "totals")
        tables = command.options.run("cb_tables_build", command.scenario, 0)
        bound = command.options.run("cb_bound_compute", tables)
        return command.deliver(Result(call("cb_report_bound", bound)))

    def sweep(
        self,
        *,
        rates: Numbers | None = None,
        fleet: Numbers | None = None,
        vary: Mapping[str, object] | Names | None = None,
        policy: Any = None,
        moves: str | None = None,
        variants: Names | bool = False,
        away: float | None = None,
        plot: Path | None = None,
        title: str | None = None,
        curve: Mapping[str, Any] | None = None,
        **common: Any,
    ) -> Result:
        """The bound against the call rate, the size of the fleet, or the values of any key."""
        rate_list = _values.reals(_arguments.numbers(rates))
        fleet_list = _values.integers(_arguments.counts(fleet))
        varied = list(_arguments.assignments(vary))
        if not (rate_list or fleet_list or varied):
            raise InputError("expected rates, fleet or vary, such as rates=range(1, 13)")
        command = Command(self._loaded, **common)
        command.also_save(plot)
        study = command.study()
        study.add_policies(policy, moves)
        study.add_variants("all" if variants is True else variants or None, away)
        for setting in varied:
            study.tell("vary", setting)
        lists = rate_list, len(rate_list), fleet_list, len(fleet_list)
        with tempfile.TemporaryDirectory() as folder:
            curves = [(name, as_file(each, folder)) for name, each in _values.items("curve", curve)]
            report = command.options.run("cb_study_sweep", study.handle, *lists)
            for name, path in curves:
                call("cb_report_add_curve", report, name, path)
        if title is not None:
            call("cb_report_set_title", report, title)
        return command.deliver(Result(report))

    def simulate(
        self,
        policy: Any = None,
        *,
        moves: str | None = None,
        trace: Path | bool = False,
        write_policy: Path | None = None,
        warm_up: str | None = None,
        totals: Path | None = None,
        **common: Any,
    ) -> Result:
        """Simulates the service under a policy, or under each of several."""
        command = Command(self._loaded, **common)
        command.also_save(trace, "trace")
        command.also_save(write_policy, "policy")
        command.also_save(totals, "totals")
        study = command.study()
        study.add_policies(policy, moves)
        study.tell("set_tracing", bool(trace))
        study.tell_if_given("set_warm_up", warm_up)
        return command.deliver(study.run("simulate"))

    def gap(
        self,
        policy: Any = None,
        *,
        moves: str | None = None,
        late: Numbers | Names | Mapping[str, object] | None = None,
        strict: bool = False,
        totals: Path | None = None,
        **common: Any,
    ) -> Result:
        """How far policies, or figures from elsewhere, are from the bound."""
        command = Command(self._loaded, **common)
        command.also_save(totals, "totals")
        study = command.study()
        study.add_policies(policy, moves)
        study.tell("set_strict", bool(strict))
        for figure in _arguments.figures(late):
            study.tell("add_figure", *figure)
        return command.deliver(study.run("gap"))

    def tune(
        self,
        policy: Any = None,
        *,
        output: Path | None = None,
        moves: str | None = None,
        budget: int | str | None = None,
        max_moves: float | None = None,
        **common: Any,
    ) -> Result:
        """Searches from a policy for a better one, and saves it as `output`."""
        command = Command(self._loaded, **common)
        study = command.study()
        study.add_policies(policy, moves)
        study.tell_if_given("set_budget", None if budget is None else _values.word(budget))
        study.tell_if_given("set_most_moves", max_moves)
        with tempfile.TemporaryDirectory() as folder:
            path = os.path.join(folder, "tuned.csv") if output is None else output
            return command.deliver(study.run("tune", path))

    def variants(
        self,
        *,
        only: Names | None = None,
        away: float | None = None,
        policy: Any = None,
        **common: Any,
    ) -> Result:
        """The bound's strict, bases-only and heuristic forms."""
        command = Command(self._loaded, **common)
        study = command.study()
        study.add_policies(policy, None)
        study.add_variants(only, away)
        return command.deliver(study.run("variants"))

    def bid(
        self,
        *rosters: Path | Iterable[Path],
        bases: Mapping[str, Path] | None = None,
        price: Mapping[str, float] | None = None,
        strict: bool = False,
        allow_holding: bool = False,
        relief: float | None = None,
        **common: Any,
    ) -> Result:
        """Says which rosters the bounds rule out. `relief` is in hours."""
        command = Command(self._loaded, True, **common)
        study = _staffing_study(command, allow_holding, relief)
        study.tell("set_strict", bool(strict))
        for path in (each for roster in rosters for each in _values.listed(roster)):
            study.tell("add_bid", path)
        for name, path in _values.items("bases", bases):
            study.tell("set_posts", name, path)
        for name, amount in _values.items("price", price):
            study.tell("set_price", name, amount)
        return command.deliver(study.run("bids"))

    def fleet(
        self, *, allow_holding: bool = False, relief: float | None = None, **common: Any
    ) -> Result:
        """The smallest fleet that the bound allows, and what a policy needs."""
        command = Command(self._loaded, True, **common)
        return command.deliver(_staffing_study(command, allow_holding, relief).run("fleet"))

    def sites(
        self,
        *,
        candidates: Any = None,
        add: int | None = None,
        moves: str | None = None,
        **common: Any,
    ) -> Result:
        """Ranks the bases by the cost of closing each, and finds good places to add."""
        command = Command(self._loaded, **common)
        study = command.study()
        study.add_policies(None, moves)
        additions = int(candidates is not None) if add is None else add
        with tempfile.TemporaryDirectory() as folder:
            return command.deliver(study.run("sites", as_file(candidates, folder), additions))

    def moveup(self, *, steps: Path | bool = False, **common: Any) -> Result:
        """Where a single ambulance should drive and wait."""
        command = Command(self._loaded, True, **common)
        command.also_save(steps, "steps")
        report = command.options.run("cb_moveup", command.scenario, bool(steps))
        return command.deliver(Result(report))

    def validate(self, calls: Path, **keywords: Any) -> Result:
        """Replays recorded calls. Besides the common keywords, it takes those of import_calls."""
        common = {name: keywords.pop(name) for name in Command.KEYWORDS if name in keywords}
        command = Command(self._loaded, **common)
        choices = _values.texts(_arguments.choices(keywords))
        report = command.options.run("cb_validate", command.scenario, calls, choices)
        return command.deliver(Result(report))


def _staffing_study(command: Command, allow_holding: bool, relief: float | None) -> Study:
    study = command.study()
    study.tell("set_holding", bool(allow_holding))
    if relief is not None:
        study.tell("set_relief", 60 * _values.real(relief))
    return study
