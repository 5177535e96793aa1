"""The two earlier ways to solve one cell of the busy-time table, for the benchmark."""

import re
import statistics
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.optimize import linprog

Matrix = NDArray[np.float64]


@dataclass
class Solved:
    """The optimum of a cell, and the seconds that the solver alone took to find it."""

    value: float
    seconds: float


def read_rows(data: Path, heading: str) -> Matrix:
    """Reads one table of a file from `tables --write-model`, without its row numbers."""
    body = data.read_text().split(heading, 1)[1].split(":=", 1)[1].split("\n;", 1)[0]
    rows = [line.split("#")[0].split()[1:] for line in body.strip().splitlines()]
    return np.array(rows, dtype=np.float64)


def coverbound_eta(folder: Path) -> float:
    """The figure that coverbound noted at the top of the cell's data."""
    return float(re.findall(r"eta = ([\d.]+)", (folder / "p_median.dat").read_text())[0])


def solve_as_paper(folder: Path) -> Solved:
    """The full p-median relaxation, from a cold start in GLPK."""
    command = ["glpsol", "--nomip", "-m", "p_median.mod", "-d", "p_median.dat"]
    log = subprocess.run(command, cwd=folder, check=True, capture_output=True, text=True).stdout
    return Solved(
        value=float(re.findall(r"eta = ([\d.]+)", log)[0]),
        seconds=float(re.findall(r"Time used: +([\d.]+)", log)[0]),
    )


def merged_gains(folder: Path) -> Matrix:
    """The gain of each base for each group of points that rank the bases alike."""
    demand = read_rows(folder / "p_median.dat", "param : J : d")
    chance = read_rows(folder / "p_median.dat", "param F")
    order = np.argsort(read_rows(folder / "max_coverage.dat", "param t"), axis=1, kind="stable")
    group = np.unique(order, axis=0, return_inverse=True)[1].ravel()
    gains = np.zeros((group.max() + 1, chance.shape[1]))
    np.add.at(gains, group, demand * chance)
    return gains


def solve_as_peer(gains: Matrix, ambulances: int, repeats: int) -> Solved:
    """The assignment relaxation of the merged points, from a cold start in HiGHS."""
    groups, bases = gains.shape
    staffed = sparse.hstack(
        [sparse.eye(gains.size), -sparse.kron(np.ones((groups, 1)), sparse.eye(bases))]
    )
    fleet = np.concatenate([np.zeros(gains.size), np.ones(bases)])
    answered = sparse.hstack(
        [sparse.kron(sparse.eye(groups), np.ones((1, bases))), sparse.csr_matrix((groups, bases))]
    )
    program = {
        "c": np.concatenate([-gains.ravel(), np.zeros(bases)]),
        "A_ub": sparse.vstack([staffed, fleet]).tocsr(),
        "b_ub": np.concatenate([np.zeros(gains.size), [ambulances]]),
        "A_eq": answered.tocsr(),
        "b_eq": np.ones(groups),
    }
    seconds = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = linprog(**program, bounds=(0, 1), method="highs")
        seconds.append(time.perf_counter() - start)
    return Solved(value=-result.fun, seconds=statistics.median(seconds))
