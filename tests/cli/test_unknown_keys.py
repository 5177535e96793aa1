"""What an unknown key is taken for."""

import pytest

from helpers import TOWN, assert_rejected, run


@pytest.mark.parametrize(
    "given, meant",
    [
        ("calls.treshold", "calls.threshold"),
        ("calls.dispatch-delay", "calls.dispatch_delay"),
        ("travel.threshold", "calls.threshold"),
        ("travel.treshold", "calls.threshold"),
        ("travle.unit", "travel.unit"),
        ("speed.residential", "speeds.residential"),
        ("period.night.huors", "period.NAME.hours"),
        ("columns.demand.wieght", "demand.weight"),
        ("columns.base.lon", "bases.lon"),
    ],
)
def test_the_nearest_key_is_suggested(given, meant):
    assert_rejected(["check", TOWN, f"--set={given}=1"], f"'{given}'", f"did you mean {meant}?")


def test_nothing_far_is_suggested():
    message = run("check", TOWN, "--set=calls.colour=1", status=2).stderr
    assert "did you mean" not in message and "one of calls.rate" in message
