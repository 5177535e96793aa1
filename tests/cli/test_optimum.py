"""Two ambulances under instant moves, solved by value iteration: bound <= optimum <= any policy.

Every response that is in time takes exactly the threshold, so a call that waits is late. A state is
then the length of the queue, and for each ambulance whether it is free, on scene, or so many steps
from it.
"""

import itertools
import re

import numpy
import pytest

from helpers import HAMLET, result, run, standard_error, table, write_files

WEIGHT = {"P": 0.45, "Q": 0.3, "R": 0.25}
# C covers the most, but keeps an ambulance long on its way to P.
MINUTES = {"A": [3, 4, 5], "B": [7, 3, 9], "C": [16, 3, 3]}
LIMIT, SCENE, PER_MINUTE, LONGEST_QUEUE = 3, 12, 1 / 20, 14


def sweep(value, step):
    """One step of value iteration. The axes are the two ambulances and the queue. Along an
    ambulance's, 0 is free, 1 is on scene, and 1 + k is k steps from there."""
    weight = numpy.array(list(WEIGHT.values()))
    late = numpy.array(list(MINUTES.values())) > LIMIT
    sent = 1 + (numpy.array(list(MINUTES.values())) / step).astype(int)
    # A call arrives.
    called = 1 + numpy.concatenate([value[:, :, 1:], value[:, :, -1:]], axis=2)
    from_base = late[:, :, None] + value[sent, :, 0]
    called[0, :, 0] = called[:, 0, 0] = (weight @ from_base).min(axis=0)
    pairs = itertools.combinations_with_replacement(from_base[:, :, 0], 2)
    called[0, 0, 0] = min(weight @ numpy.minimum(*pair) for pair in pairs)
    value = value + PER_MINUTE * step * (called - value)
    # Each ambulance in turn moves on. One that comes free takes a waiting call from the best base.
    for _ in range(2):
        freed = value[0].copy()
        freed[:, 1:] = numpy.einsum("j,bjoq->boq", weight, value[sent, :, :-1]).min(axis=0)
        on_scene = value[1] + step / SCENE * (freed - value[1])
        value = numpy.concatenate([value[:1], on_scene[None], value[1:-1]]).swapaxes(0, 1)
    return value


def optimum(step):
    size = 2 + int(16 / step)
    value = numpy.zeros((size, size, LONGEST_QUEUE + 1))
    for _ in range(int(2000 / step)):
        value = sweep(value - value[0, 0, 0], step)
    return value[0, 0, 0] / (PER_MINUTE * step)


@pytest.mark.long
def test_the_optimum_lies_between_the_bound_and_every_policy(tmp_path):
    # The error is in proportion to the step, so two steps give the limit.
    coarse, fine = optimum(0.5), optimum(0.25)
    best = 2 * fine - coarse
    assert fine == pytest.approx(best, abs=0.01)
    places = [*MINUTES, *WEIGHT]
    rows = [(name, 5, 5, 5, *MINUTES.get(name, [5, 5, 5])) for name in places]
    scenario = write_files(tmp_path, {
        "scenario.ini": HAMLET["scenario.ini"].replace("unit = s", "unit = min")
        .replace("0.3/h", "3/h").replace("7:30", "3:00").replace("60%", "0").replace("15", "12"),
        "demand.csv": table("id,weight", WEIGHT.items()),
        "bases.csv": table("id", MINUTES),
        "times.csv": table(",".join(["id", *places]), rows),
    })
    names = re.findall(r"^([a-z-]+)  ", run("help", "policies").stdout, re.M)
    found = result("gap", scenario, "--moves=instant", "--reps=300",
                   *[f"--policy={name}" for name in names])
    assert len(names) >= 12 and found["bound"]["ci95"][1] < best
    policies = [each["policy"] for each in found["policies"]]
    assert all(best < policy["late"] + 3 * standard_error(policy) for policy in policies)
    assert min(policy["late"] for policy in policies) < best + 0.03
