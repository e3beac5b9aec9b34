"""SciPy's best score in each of several times: scipy_matching.py A.el B.el DIRECTED SECONDS...

It starts from the barycentre, and then at random. Each call gets the iterations that still fit, and
one at least. Reading the files is not counted.
"""

import json
import os
import sys
import time
from pathlib import Path

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy
from numpy.typing import NDArray
from scipy.optimize import quadratic_assignment

Matrix = NDArray[numpy.float64]


def read(path: str, directed: bool) -> Matrix:
    rows = numpy.array(Path(path).read_text().replace("v", "").split(), dtype=int).reshape(-1, 3)
    size = rows[:, :2].max() + 1
    matrix = numpy.zeros((size, size))
    matrix[rows[:, 0], rows[:, 1]] = rows[:, 2]
    return matrix if directed else matrix + matrix.T


def best_in(a: Matrix, b: Matrix, seconds: float, iteration_seconds: float) -> float:
    rng = numpy.random.default_rng(1)
    scores: list[float] = []
    deadline = time.perf_counter() + seconds
    while not scores or time.perf_counter() < deadline:
        fitting = int((deadline - time.perf_counter()) / iteration_seconds)
        start = "randomized" if scores else "barycenter"
        options = {"maximize": True, "P0": start, "rng": rng, "maxiter": min(max(fitting, 1), 30)}
        scores.append(quadratic_assignment(a, b, options=options).fun)
    return max(scores)


def main(first: str, second: str, directed: str, *budgets: str) -> None:
    graphs = [read(path, directed == "1") for path in (first, second)]
    size = max(map(len, graphs))
    a, b = (numpy.pad(graph, (0, size - len(graph))) for graph in graphs)
    start = time.perf_counter()
    trial = quadratic_assignment(a, b, options={"maximize": True, "maxiter": 4})
    iteration_seconds = (time.perf_counter() - start) / trial.nit
    scores = [best_in(a, b, float(seconds), iteration_seconds) for seconds in budgets]
    print(json.dumps({"scores": [score if directed == "1" else score / 2 for score in scores]}))


if __name__ == "__main__":
    main(*sys.argv[1:])
