"""Small instances, plain references, and the command, for the tests of the Python package."""

import itertools
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

import numpy as np

import tabusa

CHECKOUT = Path(__file__).resolve().parents[2]
GRID = CHECKOUT / "configs/examples/grid20.dat"


def matrices(size: int, seed: int = 0) -> tuple[np.ndarray, np.ndarray]:
    """Neither is symmetric, so that a transposition shows."""
    flow, distance = np.random.default_rng(seed).integers(0, 10, (2, size, size))
    return flow, distance


def qap_cost(flow: np.ndarray, distance: np.ndarray, layout: np.ndarray) -> float:
    return (flow * distance[np.ix_(layout, layout)]).sum()


def best_of_all(size: int, cost: Callable[[np.ndarray], float], best: Callable = min) -> float:
    return best(cost(np.array(order)) for order in itertools.permutations(range(size)))


def command(*arguments: object) -> subprocess.CompletedProcess:
    words = [sys.executable, "-m", "tabusa", *map(str, arguments)]
    return subprocess.run(words, capture_output=True, text=True, check=False)


class PlainQAP(tabusa.Problem):
    def __init__(self, size: int = 6) -> None:
        self.size = size
        self.flow, self.distance = matrices(size)

    def evaluate(self, solution: np.ndarray) -> float:
        return qap_cost(self.flow, self.distance, solution)
