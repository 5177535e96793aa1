"""Loads a scenario, and derives others from it."""

from dataclasses import dataclass

from . import _values
from ._library import Handle
from ._options import Options
from ._values import Path
from .dataset import Settings, assignments, dataset_of, has_tables
from .errors import InputError

# Commands that bring their own fleets have no use for the scenario's, which may be absent.
ANY_FLEET = {"fleet.ambulances": 1}


@dataclass(frozen=True)
class Loaded:
    """`no_fleet` is the library's objection, if the handle has ANY_FLEET for want of another."""

    handle: Handle
    maps: bool
    no_fleet: InputError | None = None

    def with_fleet(self) -> Handle:
        if self.no_fleet is not None:
            raise InputError(str(self.no_fleet), self.no_fleet.problems)
        return self.handle


def _gives_fleet(settings: Settings) -> bool:
    return any(str(key).lower() in ("fleet.ambulances", "fleet.shifts") for key in settings)


def _read(path: Path | None, settings: Settings, options: Options) -> Handle:
    words = _values.texts(assignments(settings))
    if path is None:
        return options.run("cb_scenario_build", words, dataset_of(settings))
    return options.run("cb_scenario_load", path, words)


def load(path: Path | None, settings: Settings, maps: bool, options: Options) -> Loaded:
    if path is not None and has_tables(settings):
        return derive(load(path, {}, maps, options), settings, maps, options)
    options.set_maps(maps)
    try:
        return Loaded(_read(path, settings, options), maps)
    except InputError as objection:
        about_fleet = ["ambulances" in problem.message for problem in objection.problems]
        if about_fleet != [True] or _gives_fleet(settings):
            raise
        options.failure = None
        return Loaded(_read(path, {**ANY_FLEET, **settings}, options), maps, objection)


def derive(original: Loaded, settings: Settings, maps: bool, options: Options) -> Loaded:
    if not settings and maps == original.maps:
        return original
    options.set_maps(maps)
    words = _values.texts(assignments(settings))
    handle = options.run("cb_scenario_derive", original.handle, words, dataset_of(settings))
    return Loaded(handle, maps, None if _gives_fleet(settings) else original.no_fleet)
