"""The invented contracts in data/county and data/shire, run as the manual gives them."""

import os
import re
import shlex
from pathlib import Path

import pytest

from helpers import result

ROOT = Path(__file__).resolve().parents[2]
FOLDERS = ["county", "shire"]


def command_for(folder):
    examples = (ROOT / "docs/contracts.md").read_text().split("## Examples")[1]
    block = re.findall(r"```sh\n(.*?)```", examples, re.S)[FOLDERS.index(folder)]
    return shlex.split(block.replace("\\\n", " "))[1:]


@pytest.mark.parametrize(
    "folder, hours", [("county", [1216, 924, 756]), ("shire", [1596, 944, 672])]
)
def test_the_contract_and_its_rosters_are_read_without_a_warning(folder, hours):
    rosters = [word for word in command_for(folder) if word.endswith(".csv")]
    for roster, expected in zip(rosters, hours, strict=True):
        words = ["check", "contract.ini", f"--set=fleet.shifts={roster}"]
        checked = result(*words, cwd=ROOT / "data" / folder)
        days = [(shift, count_days(shift["days"])) for shift in checked["roster"]["shifts"]]
        assert sum(n * s["minutes"] * s["ambulances"] for s, n in days) == 60 * expected
        assert checked["warnings"] == []


def count_days(days):
    return {"Mon-Sun": 7, "Mon-Fri": 5, "Fri-Sat": 2}[days]


@pytest.mark.skipif(not os.environ.get("SLOW_TESTS"), reason="set SLOW_TESTS=1")
@pytest.mark.parametrize("folder", FOLDERS)
def test_the_bids_have_the_outcomes_that_the_manual_gives(folder, tmp_path):
    words = [tmp_path / word if word.endswith(".html") else word for word in command_for(folder)]
    first, second, third = result(*words, cwd=ROOT / "data" / folder)["bids"]
    assert first["outcome"] == "shown possible"
    assert (second["outcome"], second["hours_to_add"]["result"]) == ("in doubt", "found")
    assert third["verdict"] == "ruled out" and third["cheap_only_before_damages"]
    assert third["price"] < second["price"] and third["expected_total"] > second["expected_total"]
