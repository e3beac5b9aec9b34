"""The figures of docs/colouring.md, on a folder of DIMACS graphs with its best-known.csv."""

import csv
import statistics
from collections.abc import Iterator
from pathlib import Path

from programs import Bench, Result, print_table, rate, run_json
from speed import ROUNDS, judged

# The most colours that it may need; the best known value on the other graphs.
AIMS = {"DSJC500.5": 49, "le450_25c": 26, "r250.5": 67, "DSJC1000.1": 21}
SECONDS = 20


def folder(bench: Bench) -> Path:
    return bench.data.parent / "colouring"


def speed(bench: Bench) -> None:
    graph = folder(bench) / "DSJC500.5.col"
    example = ("--problem", "conflicts", "--plugin-path", bench.build / "tests/benchmarks/plugins")

    def ours(seed: int, *more: object) -> Result:
        return bench.solve(graph, "tabucol", 1, "--param", "colours=48", *more, seed=seed)

    def ratio(*more: object) -> float:
        yardstick = bench.build / "bin/tabucol"
        seeds = range(1, ROUNDS + 1)
        return statistics.median(
            rate(ours(seed, *more)) / rate(run_json(yardstick, graph, 48, 1, seed)) for seed in seeds
        )

    rows: list[list[object]] = [
        ["colouring", *judged(ratio(), 1.5, digits=2)],
        ["the example plugin", *judged(ratio(*example), 0.5, digits=2)],
    ]
    print_table("Steps of tabucol, times the yardstick's", ["problem", "ratio", "aim"], rows)


def quality(bench: Bench) -> None:
    def rows() -> Iterator[list[object]]:
        with (folder(bench) / "best-known.csv").open() as table:
            known = {row["name"]: int(row["best_known"]) for row in csv.DictReader(table)}
        for name, best in known.items():
            aim = AIMS.get(name, best)
            command = (bench.tabusa, "solve", folder(bench) / f"{name}.col", "--json", "--quiet")
            limits = ("--time", f"{SECONDS}s", "--threads", 1, "--target", aim)
            runs = [run_json(*command, *limits, "--seed", seed + 1) for seed in range(bench.seeds)]
            slowest = max(run["seconds"] for run in runs)
            yield [name, best, *judged(max(run["cost"] for run in runs), aim, False, 0), f"{slowest:.2f}"]

    header = ["graph", "best known", "colours", "aim", "seconds"]
    print_table("The worst of the seeds, with no recipe named", header, rows())
