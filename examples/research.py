"""A researcher's whole job: the bound against the rate, a policy of one's own, its gap, a plot.

    python research.py [SCENARIO]

writes bound.svg in the working folder. Without a scenario, it uses an invented county."""

import sys
import tempfile

import coverbound

RATES = [1, 2, 3]
REPS = 30  # a short run; leave it out for narrow intervals


class MostCover:
    """A freed ambulance goes where it adds the most coverage, if each is busy with the chance q."""

    def __init__(self, q: float = coverbound.Parameter(0.3, least=0, most=0.9)) -> None:
        self.q = q
        self.reach: list[dict[int, float]] = []  # of each base: its points, and their demand

    def decide(self, state: coverbound.State) -> dict[int, int]:
        if state.event == coverbound.Event.START:
            self.reach = [reach_of(state, base) for base in state.bases]
        moves: dict[int, int] = {}
        for ambulance in state.unplaced:
            moves[ambulance] = self.best_base(state, list(moves.values()))
        return moves

    def best_base(self, state: coverbound.State, chosen: list[int]) -> int:
        counts = [count + chosen.count(base) for base, count in enumerate(state.assigned)]
        all_busy = [1.0] * len(state.points)
        for count, reach in zip(counts, self.reach):
            for point in reach if count else ():
                all_busy[point] *= self.q**count
        gains = [sum(all_busy[k] * demand for k, demand in reach.items()) for reach in self.reach]
        with_room = [base for base in state.bases if counts[base] < state.capacity(base)]
        return max(with_room, key=gains.__getitem__)


def reach_of(state: coverbound.State, base: int) -> dict[int, float]:
    return {
        point: state.demand(point)
        for point in state.points
        if state.cost(point, state.base_response(base, point)) < 0.5
    }


with tempfile.TemporaryDirectory() as folder:
    coverbound.example(folder)
    path = sys.argv[1] if len(sys.argv) > 1 else f"{folder}/scenario.ini"
    scenario = coverbound.Scenario(path, {"run.replications": REPS})
    print(scenario.sweep(rates=RATES, policy=MostCover, plot="bound.svg"))
    print(scenario.gap([MostCover, "static"]))
