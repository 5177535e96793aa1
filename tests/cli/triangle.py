"""A city of five places with a square matrix, and a plain simulator of it that shares no code with
the product. It follows the model's text as directly as it can."""

import functools
import itertools
import random
import statistics

from helpers import HAMLET, table

BASES, POINTS, HOSPITAL = ["A", "B"], ["P", "Q", "R"], "R"
PLACES = BASES + POINTS
WEIGHT = {"P": 0.5, "Q": 0.3, "R": 0.2}
MINUTES = {
    "A": [0, 6, 2, 9, 4],
    "B": [6, 0, 8, 3, 7],
    "P": [2, 8, 0, 10, 6],
    "Q": [9, 3, 11, 0, 8],
    "R": [4, 7, 5, 8, 0],
}
TURNOUT, LIMIT, FLEET, PER_MINUTE = 1, 4.5, 3, 3 / 60
SCENE, HANDOVER, TRANSPORT = 15, 25, 0.6
HOMES = ["A", "A", "B"]

FILES = {
    "scenario.ini": HAMLET["scenario.ini"]
    .replace("unit = s", "unit = min\nturnout = 1 min")
    .replace("0.3/h", "3/h")
    .replace("7:30", "4:30")
    .replace("ambulances = 2", "ambulances = 3"),
    "demand.csv": table("id,weight", WEIGHT.items()),
    "bases.csv": "id,name,ambulances\nA,Ash Lane,2\nB,Bridge,1\n",
    "hospitals.csv": "id\nR\n",
    "times.csv": table(",".join(["id", *PLACES]), [(p, *row) for p, row in MINUTES.items()]),
}


def drive(start, end):
    return MINUTES[start][PLACES.index(end)]


def response(start, point):
    return drive(start, point) + (TURNOUT if start in BASES else 0)


def response_on_the_way(start, base, left, point):
    """From the place that it can be at soonest, of those that are ahead and near its route."""
    whole = drive(start, base)
    lead = {place: max(left - drive(place, base), drive(start, place) - (whole - left))
            for place in [base, *PLACES]
            if drive(place, base) <= left
            and drive(start, place) + drive(place, base) <= 1.25 * whole}
    turn = min(lead, key=lambda place: round(lead[place], 9))
    return lead[turn] + response(turn, point)


@functools.cache
def most_covered(limit, at_bases, elsewhere=0):
    choices = itertools.product(*[BASES] * at_bases, *[PLACES] * elsewhere)
    return max(
        sum(w for point, w in WEIGHT.items() if any(response(s, point) <= limit for s in sites))
        for sites in choices
    )


def best_response(chance, at_bases, elsewhere=0):
    uniform = chance.random()
    return next(t for t in range(99) if most_covered(t, at_bases, elsewhere) >= uniform - 1e-12)


def replicate(chance, variant, on_road):
    """The sum of the scores and the number of calls. `variant` None counts late calls."""
    free_at, home_at, last = [0] * FLEET, [0] * FLEET, list(HOMES)
    total = calls = 0
    time = chance.expovariate(PER_MINUTE)
    while time < 14 * 1440:
        point = chance.choices(POINTS, WEIGHT.values())[0]
        free = [a for a in range(FLEET) if free_at[a] <= time]
        times = {a: response(HOMES[a], point) if home_at[a] <= time
                 else response_on_the_way(last[a], HOMES[a], home_at[a] - time, point)
                 for a in free}
        at_bases = sum(home_at[a] <= time for a in free)
        state = (at_bases, len(free) - at_bases) if free else (0, 1) if on_road else (1, 0)
        if not free:
            first = min(range(FLEET), key=free_at.__getitem__)
            times[first] = response(last[first] if on_road else HOMES[first], point)
        unit = min(times, key=times.__getitem__)
        start = max(time, free_at[unit])
        drawn = variant in ("stylized", "base_count")
        minutes = best_response(chance, *state) if drawn else times[unit]
        total += 1 - most_covered(LIMIT, *state) if variant else start - time + minutes > LIMIT
        calls += 1
        transported = chance.random() < TRANSPORT
        last[unit] = HOSPITAL if transported else point
        after = transported * (drive(point, HOSPITAL) + HANDOVER) + chance.expovariate(1 / SCENE)
        free_at[unit] = start + minutes + after
        home_at[unit] = free_at[unit] + on_road * drive(last[unit], HOMES[unit])
        time += chance.expovariate(PER_MINUTE)
    return total, calls


def simulate(variant, on_road, replications=150):
    """The estimate under the static policy, and its standard error."""
    chance = random.Random(7)
    runs = [replicate(chance, variant, on_road) for _ in range(replications)]
    calls = sum(run[1] for run in runs)
    ratio = sum(run[0] for run in runs) / calls
    spread = statistics.stdev(total - ratio * count for total, count in runs)
    return ratio, spread * replications**0.5 / calls
