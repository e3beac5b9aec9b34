"""SciPy's quadratic_assignment, restarted until time is up: scipy_qap.py INSTANCE SECONDS SEED"""

import json
import os
import sys
import time
from pathlib import Path

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy
from scipy.optimize import quadratic_assignment


def main(path: str, seconds: str, seed: str) -> None:
    numbers = numpy.array(Path(path).read_text().split(), dtype=float)
    n = int(numbers[0])
    flow, distance = numbers[-2 * n * n :].reshape(2, n, n)
    options = {"P0": "randomized", "rng": numpy.random.default_rng(int(seed))}
    costs: list[float] = []
    start = time.perf_counter()
    while not costs or time.perf_counter() - start < float(seconds):
        costs.append(quadratic_assignment(flow, distance, method="faq", options=options).fun)
    print(json.dumps({"cost": min(costs), "steps": len(costs), "seconds": time.perf_counter() - start}))


if __name__ == "__main__":
    main(*sys.argv[1:])
