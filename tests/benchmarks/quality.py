"""How good an answer the default recipe gives in a budget, in percent above the best known value."""

import csv
import random
from concurrent.futures import ThreadPoolExecutor
from math import sqrt
from pathlib import Path
from statistics import mean, variance
from typing import Iterator

import families
import instances
from programs import Bench, gap, print_table
from speed import judged

PAPER = [f"nug{name}" for name in "12 14 15 16a 16b 17 18 20 25".split()]
PAPER += [f"bur26{letter}" for letter in "abcdefgh"] + [f"tai{n}a" for n in (25, 30, 40, 50)]

# The instances of each class, and the mean gap that the default may have.
CLASSES: dict[str, tuple[list[str], float]] = {
    "uniform": (["tai40a", "tai50a", "tai60a", "tai80a", "tai100a"], 0.38),
    "grid": (["sko72", "sko100a", "wil100", "tho150"], 0.02),
    "structured": (["tai60b", "tai80b", "tai100b", "tai150b"], 0.06),
    "the paper's": (PAPER, 0.04),
}


def best_known() -> dict[str, int]:
    with Path(__file__).with_name("best-known.csv").open() as table:
        return {row["name"]: int(row["best_known"]) for row in csv.DictReader(table)}


BEST = best_known()


def gaps_by_seed(bench: Bench, name: str, seeds: int, budgets: float, threads: int = 1) -> list[float]:
    """Each seed also shuffles the labels in its own way."""
    instance = instances.Instance.read(bench.instance(name))
    paths = [instance.relabelled(random.Random(seed)).write(bench.scratch / f"{name}-{seed}.dat") for seed in range(1, seeds + 1)]
    seconds = budgets * bench.budget

    def one(seed: int, path: Path) -> float:
        # The target only saves waiting: it changes no step before it is reached.
        return gap(bench.solve(path, None, seconds, "--target", BEST[name], seed=seed, threads=threads)["cost"], BEST[name])

    with ThreadPoolExecutor(max(bench.jobs // threads, 1)) as pool:
        return list(pool.map(one, range(1, seeds + 1), paths))


def class_gap(bench: Bench, names: list[str], budgets: float, threads: int = 1) -> tuple[float, float]:
    """The mean gap, and its standard error."""
    samples = [gaps_by_seed(bench, name, bench.seeds, budgets, threads) for name in names]
    spread = sum(variance(sample) for sample in samples) / bench.seeds if bench.seeds > 1 else 0
    return mean(map(mean, samples)), sqrt(spread) / len(names)


def quality(bench: Bench) -> None:
    def row(label: str, names: list[str], aim: float) -> list[object]:
        figure, error = class_gap(bench, names, 1)
        return [label, f"{error:.3f}", *judged(figure, aim, False, 3)]

    title = f"Mean gap in one budget of {bench.budget:.2f} s, {bench.seeds} seeds"
    print_table(title, ["class", "standard error", "gap", "aim"], (row(label, *both) for label, both in CLASSES.items()))


def two_threads(bench: Bench) -> None:
    def row(label: str, names: list[str]) -> list[object]:
        (alone, one_error), (wide, other_error) = class_gap(bench, names, 2), class_gap(bench, names, 1, 2)
        return [label, f"{alone:.3f}", *judged(wide, round(alone + 2 * sqrt(one_error**2 + other_error**2), 3), False, 3)]

    rows = (row(label, names) for label, (names, _) in CLASSES.items() if names is not PAPER)
    header = ["class", "2 budgets on 1 thread", "1 budget on 2 threads", "aim: within two standard errors"]
    print_table(f"Mean gap, with a budget of {bench.budget:.2f} s and {bench.seeds} seeds", header, rows)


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
    settings = ((1, 1), (4, 1), (16, 1))
    header = [f"{budgets} on {threads}" for budgets, threads in settings]
    rows = (
        [label, *(f"{class_gap(bench, names, *setting)[0]:.3f}" for setting in settings)]
        for label, (names, _) in CLASSES.items()
        if names is not PAPER
    )
    print_table(f"Mean gap by budgets of {bench.budget:.2f} s on threads, {bench.seeds} seeds", ["class", *header], rows)


def qaplib(bench: Bench) -> None:
    print(f"\nEach run has {bench.budget:.2f} s.")
    gaps = {name: gaps_by_seed(bench, name, 1, 1)[0] for name in BEST}
    missed = {name: figure for name, figure in gaps.items() if figure > 0}
    print_table("One run on each of QAPLIB", ["instances", "best known value reached", "aim"], [[len(gaps), *judged(len(gaps) - len(missed), 124, digits=0)]])
    print("\nMissed:", ", ".join(f"{name} {figure:.3f}" for name, figure in missed.items()))


def generated(bench: Bench) -> None:
    def rows() -> Iterator[list[object]]:
        for name, make in families.HELD_OUT.items():
            instance = make(random.Random(2))
            path = instance.write(bench.scratch / f"{name}.dat")
            target = ("--target", instance.optimum) if instance.optimum else ()
            with ThreadPoolExecutor(bench.jobs) as pool:
                longer = None if instance.optimum else pool.submit(bench.solve, path, None, 8 * seconds, seed=0)
                runs = [[pool.submit(bench.solve, path, recipe, seconds, *target, seed=seed) for seed in range(1, bench.seeds + 1)] for recipe in (None, "auto")]
                runs += [[pool.submit(bench.yardstick, path, method, seconds)] for method in ("tabu", "anneal")]
            costs = [[run.result()["cost"] for run in some] for some in runs]
            best = min(longer.result()["cost"], *map(min, costs)) if longer else instance.optimum
            yield [name, "best seen" if longer else "optimum", *(f"{gap(mean(some), best):.2f}" for some in costs)]

    seconds = bench.budget
    header = ["instance", "gap to", "default", "auto", "yardstick tabu", "yardstick annealing"]
    print_table(f"Generated instances that were not used in tuning, one budget, {bench.seeds} seeds", header, rows())
