"""python_figures.py overhead|scipy BUILD DATA SEEDS: what python_package.py runs."""

import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import mean, median
from typing import Any

import numpy as np
import scipy.optimize
from programs import Bench, gap, print_table, rate
from quality import BEST
from speed import ROUNDS, judged

import tabusa


def matrices(path: Path) -> tuple[np.ndarray, np.ndarray]:
    numbers = np.array(path.read_text().split(), dtype=float)
    size = int(numbers[0])
    flow, distance = numbers[-2 * size * size :].reshape(2, size, size)
    return flow, distance


def timed(call: Callable[[], Any]) -> tuple[float, Any]:
    start = time.perf_counter()
    answer = call()
    return time.perf_counter() - start, answer


def share_of_steps(bench: Bench, recipe: str) -> float:
    """Python's time is that of the whole call, the copying of the arrays included."""
    path = bench.instance("tai100a")
    flow, distance = matrices(path)

    def one_round() -> float:
        seconds, result = timed(lambda: tabusa.solve(tabusa.QAP(flow, distance), recipe, time=1, threads=1))
        return result.steps / seconds / rate(bench.solve(path, recipe, 1))

    return median(one_round() for _ in range(ROUNDS))


def share_of_calls(size: int, cost: Callable[[np.ndarray], float]) -> float:
    class Counted(tabusa.Problem):
        calls = 0

        def evaluate(self, solution: np.ndarray) -> float:
            self.calls += 1
            return cost(solution)

    def one_round() -> float:
        problem, solution = Counted(), np.random.default_rng(0).permutation(size)
        problem.size = size
        in_search, _ = timed(lambda: tabusa.solve(problem, "sa", time=0.3))
        evaluate, start = problem.evaluate, time.perf_counter()
        for _ in range(problem.calls):
            evaluate(solution)
        return (time.perf_counter() - start) / in_search

    return median(one_round() for _ in range(2 * ROUNDS + 1))


def overhead(bench: Bench) -> None:
    small = matrices(bench.instance("nug12"))
    flow, distance = matrices(bench.instance("nug30"))
    rows: list[list[object]] = [
        [
            f"{recipe} on tai100a: steps a second, over the command's",
            *judged(share_of_steps(bench, recipe), 0.95, digits=2),
        ]
        for recipe in ("ts", "sa")
    ]
    for recipe in (None, "ts"):
        call = median(timed(lambda: tabusa.solve(tabusa.QAP(*small), recipe, steps=100))[0] for _ in range(500))  # noqa: B023
        rows.append([f"100 steps of {recipe or 'the default'} on nug12: ms a call", *judged(1000 * call, 2, False, 2)])
    for name, cost in {
        "a QAP of 30 in NumPy": lambda p: (flow * distance[p][:, p]).sum(),
        "a tour of 30 in NumPy": lambda p: distance[p[:-1], p[1:]].sum(),
        "a tour of 30 in a loop": lambda p: sum(distance[p[i - 1], p[i]] for i in range(30)),
    }.items():
        rows.append([f"{name}: calls a second, over a bare loop's", *judged(share_of_calls(30, cost), 0.8, digits=2)])
    print_table("Through Python", ["what", "figure", "aim"], rows)


def against_scipy(bench: Bench) -> None:
    """One core for both. SciPy's first call is its default, and the other nine start at random."""
    gaps: dict[str, list[float]] = {
        "SciPy, the best of ten calls": [],
        "Tabusa, in that time": [],
        "Tabusa, no limit": [],
    }
    times: dict[str, list[float]] = {name: [] for name in gaps}

    def ten_calls(flow: np.ndarray, distance: np.ndarray, rng: np.random.Generator) -> Any:
        starts = ["barycenter"] + 9 * ["randomized"]
        found = [scipy.optimize.quadratic_assignment(flow, distance, options={"P0": at, "rng": rng}) for at in starts]
        return min(found, key=lambda one: one.fun)

    def note(solver: str, name: str, call: Callable[[], Any]) -> float:
        seconds, found = timed(call)
        times[solver].append(seconds)
        gaps[solver].append(gap(found.fun, BEST[name]))
        return seconds

    theirs, equal, usual = gaps
    for name in (name for name in BEST if BEST[name] > 0 and bench.instance(name).exists()):
        pair = matrices(bench.instance(name))
        for seed in range(bench.seeds):
            seconds = note(theirs, name, partial(ten_calls, *pair, np.random.default_rng(seed)))
            for solver, limit in ((equal, seconds), (usual, None)):
                options = {"rng": seed, "threads": 1, "time": limit}
                note(solver, name, partial(tabusa.quadratic_assignment, *pair, options=options))

    def row(solver: str) -> list[object]:
        ahead = np.sign(np.subtract(gaps[theirs], gaps[solver]))
        ratio = median(np.divide(times[solver], times[theirs]))
        return [
            solver,
            f"{mean(gaps[solver]):.2f}%",
            sum(ahead > 0),
            sum(ahead < 0),
            f"{ratio:.2f}",
            f"{sum(times[solver]):.1f}",
        ]

    header = ["solver", "mean gap", "better", "worse", "median time ratio", "seconds in all"]
    print_table(f"quadratic_assignment, in {len(gaps[theirs])} runs on QAPLIB", header, map(row, gaps))


if __name__ == "__main__":
    part, build, data, seeds = sys.argv[1:]
    {"overhead": overhead, "scipy": against_scipy}[part](Bench(Path(build), Path(data), Path(), int(seeds)))
