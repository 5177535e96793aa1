"""The commands that write a new scenario."""

from . import _arguments, _values
from ._command import warn
from ._library import call
from ._options import Options, Progress
from ._values import Path
from .dataset import Settings
from .result import Result


def example(folder: Path) -> Result:
    """Writes a small scenario with comments, to start from."""
    return Result(call("cb_example_write", folder))


def import_calls(
    calls: Path,
    output: Path,
    *,
    settings: Settings | None = None,
    threads: int | None = None,
    progress: Progress | None = None,
    **choices: object,
) -> Result:
    """The command `import`: makes a scenario in the folder `output` from an export of calls."""
    words = _arguments.choices({"set": list(_arguments.assignments(settings)), **choices})
    report = Options(threads, progress).run("cb_import", calls, _values.texts(words), output)
    result = Result(report)
    warn(result.warnings, stacklevel=3)
    return result
