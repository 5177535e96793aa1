"""Repeats the papers' experiments, and rewrites their tables and plots in docs/."""

import argparse
import sys
import tempfile
from pathlib import Path

from studies import artificial, bounds, everyone, rates, rivals, tuned
from studies.lab import Lab

STUDIES = {
    "bounds": bounds.run,
    "everyone": everyone.run,
    "tuned": tuned.run,
    "artificial": artificial.run,
    "rates": rates.run,
    "rivals": rivals.run,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"of {', '.join(STUDIES)} (all)")
    parser.add_argument("--program", type=Path, default=Path("build/coverbound"))
    parser.add_argument("--cities", type=Path, default=Path("../shared/cities"))
    parser.add_argument("--docs", type=Path, default=Path("docs"))
    given = parser.parse_args()
    if unknown := set(given.names) - set(STUDIES):
        parser.error(f"no experiment is called {', '.join(unknown)}")
    for name in given.names or STUDIES:
        if name != "artificial" and not given.cities.is_dir():
            print(f"Skipped {name}: its cities are not in {given.cities}.", file=sys.stderr)
            continue
        with tempfile.TemporaryDirectory() as scratch:
            STUDIES[name](Lab(given.program.resolve(), given.cities, given.docs, Path(scratch)))


if __name__ == "__main__":
    main()
