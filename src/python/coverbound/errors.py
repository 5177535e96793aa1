"""The exceptions that stand for the library's statuses."""

from collections.abc import Sequence
from typing import NamedTuple


class Problem(NamedTuple):
    """One thing that went wrong. The file is "" and the line is 0 where they do not apply."""

    file: str
    line: int
    message: str

    def __str__(self) -> str:
        place = f"{self.file}, line {self.line}" if self.line > 0 else self.file
        return f"{place}: {self.message}" if place else self.message


class Error(Exception):
    """The library could not do what was asked."""

    def __init__(self, message: str, problems: Sequence[Problem] = ()) -> None:
        super().__init__(message)
        self.problems = tuple(problems)


class InputError(Error, ValueError):
    """A file, setting or argument must be corrected."""


class InputWarning(UserWarning):
    """A doubt about the input or the result, such as a unit that is likely to be wrong."""


class Cancelled(Error):
    """The work was stopped before it had a result."""
