"""The figure behind docs/allocation.md: how far the default is from the best known values."""

import csv
from collections.abc import Iterator
from pathlib import Path
from statistics import mean

from programs import Bench, Result, gap, print_table, run_json

SECONDS = 5


def solve(bench: Bench, path: Path, seed: int) -> Result:
    limits = ("--time", f"{SECONDS}s", "--seed", seed, "--threads", 1)
    # A run that ends infeasible has the exit status 3, which ends the benchmark.
    return run_json(bench.tabusa, "solve", path, "--problem", "allocation", *limits, "--json", "--quiet")


def quality(bench: Bench) -> None:
    """The folder `allocation` beside QAPLIB's holds OR-Library files NAME.txt, and their best-known.csv."""
    folder = bench.data.parent / "allocation"
    with (folder / "best-known.csv").open() as table:
        best = {row["name"]: float(row["best_known"]) for row in csv.DictReader(table)}

    def rows() -> Iterator[list[object]]:
        gaps = []
        for name, known in best.items():
            results = [solve(bench, folder / f"{name}.txt", seed) for seed in range(1, bench.seeds + 1)]
            cost = mean(result["cost"] for result in results)
            gaps.append(gap(cost, known))
            yield [name, results[0]["bound"], f"{known:g}", f"{cost:g}", f"{gaps[-1]:.3f}"]
        yield ["mean", "", "", "", f"{mean(gaps):.3f}"]

    title = f"Allocation in {SECONDS} s on one thread, {bench.seeds} seeds"
    print_table(title, ["instance", "bound", "best known", "cost", "gap in %"], rows())
