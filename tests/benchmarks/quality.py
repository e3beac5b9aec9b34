"""How good an answer `auto` gives in a budget, in percent above the best known value."""

import csv
import random
from pathlib import Path
from statistics import mean
from typing import Iterator

import instances
from programs import Bench, gap, print_table
from speed import judged

PAPER = [f"nug{name}" for name in "12 14 15 16a 16b 17 18 20 25".split()]
PAPER += [f"bur26{letter}" for letter in "abcdefgh"] + [f"tai{n}a" for n in (25, 30, 40, 50)]

# The instances of each class, and the mean gap that `auto` may have.
CLASSES: dict[str, tuple[list[str], float]] = {
    "uniform": (["tai40a", "tai50a", "tai60a", "tai80a", "tai100a"], 0.45),
    "grid": (["sko72", "sko100a", "wil100", "tho150"], 0.05),
    "structured": (["tai60b", "tai80b", "tai100b", "tai150b"], 0.12),
    "the paper's": (PAPER, 0.04),
}


def best_known() -> dict[str, int]:
    with Path(__file__).with_name("best-known.csv").open() as table:
        return {row["name"]: int(row["best_known"]) for row in csv.DictReader(table)}


BEST = best_known()


def auto_gap(bench: Bench, names: list[str], budgets: float, threads: int = 1) -> float:
    def one(name: str, seed: int) -> float:
        # The target only saves waiting: it changes no step before it is reached.
        result = bench.solve(bench.instance(name), "auto", budgets * bench.budget, "--target", BEST[name], seed=seed, threads=threads)
        return gap(result["cost"], BEST[name])

    return mean(one(name, seed) for name in names for seed in range(1, bench.seeds + 1))


def quality(bench: Bench) -> None:
    title = f"Mean gap in one budget of {bench.budget:.2f} s, {bench.seeds} seeds"
    rows = ([label, *judged(auto_gap(bench, names, 1), aim, False, 3)] for label, (names, aim) in CLASSES.items())
    print_table(title, ["class", "auto", "aim"], rows)


def rivals(bench: Bench) -> None:
    def row(label: str, names: list[str]) -> list[object]:
        solvers = (
            lambda path: bench.yardstick(path, "tabu", seconds),
            lambda path: bench.yardstick(path, "anneal", seconds),
            lambda path: bench.scipy(path, seconds),
        )
        gaps = (mean(gap(solve(bench.instance(name))["cost"], BEST[name]) for name in names) for solve in solvers)
        return [label, *(f"{figure:.3f}" for figure in gaps)]

    seconds = bench.budget
    rows = (row(label, names) for label, (names, _) in CLASSES.items())
    print_table("Mean gap of others in one budget, seed 1", ["class", "yardstick tabu", "yardstick annealing", "SciPy"], rows)


def more_time(bench: Bench) -> None:
    settings = ((1, 1), (2, 1), (1, 2), (4, 1), (16, 1))
    header = [f"{budgets} on {threads}" for budgets, threads in settings]
    rows = (
        [label, *(f"{auto_gap(bench, names, *setting):.3f}" for setting in settings)]
        for label, (names, _) in CLASSES.items()
        if names is not PAPER
    )
    print_table(f"Mean gap by budgets of {bench.budget:.2f} s on threads, {bench.seeds} seeds", ["class", *header], rows)


def qaplib(bench: Bench) -> None:
    gaps = {}
    for name, best in BEST.items():
        gaps[name] = gap(bench.solve(bench.instance(name), "auto", bench.budget, "--target", best)["cost"], best)
    missed = {name: figure for name, figure in gaps.items() if figure > 0}
    print_table("One run on each of QAPLIB", ["instances", "best known value reached", "aim"], [[len(gaps), *judged(len(gaps) - len(missed), 112, digits=0)]])
    print("\nMissed:", ", ".join(f"{name} {figure:.3f}" for name, figure in missed.items()))


def families(bench: Bench) -> None:
    def rows() -> Iterator[list[object]]:
        for name, make in instances.FAMILIES.items():
            instance = make(random.Random(1))
            path = instance.write(bench.scratch / f"{name}.dat")
            ours = [bench.solve(path, "auto", seconds, seed=seed)["cost"] for seed in range(1, bench.seeds + 1)]
            others = [bench.yardstick(path, method, seconds)["cost"] for method in ("tabu", "anneal")]
            others.append(bench.scipy(path, seconds)["cost"])
            best = instance.optimum or min(ours + others)
            yield [name, "optimum" if instance.optimum else "best seen", *(f"{gap(cost, best):.2f}" for cost in [mean(ours), *others])]

    seconds = bench.budget
    header = ["instance", "gap to", f"auto, {bench.seeds} seeds", "yardstick tabu", "yardstick annealing", "SciPy"]
    print_table("Generated families, one budget", header, rows())
