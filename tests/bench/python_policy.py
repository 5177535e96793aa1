"""Prints the calls that a short policy in Python takes on a scenario, and its seconds of CPU."""

import sys
import time

import coverbound


def go_home(state: coverbound.State) -> dict[int, int]:
    return {ambulance: ambulance % len(state.bases) for ambulance in state.unplaced}


scenario = coverbound.Scenario(sys.argv[1], {"run.replications": 100})
start = time.process_time()
calls = scenario.simulate(go_home, moves="instant").to_dict()["calls"]
print(calls, time.process_time() - start)
