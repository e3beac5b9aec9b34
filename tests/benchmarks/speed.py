"""Steps per second, always as a ratio of two programs that take turns."""

import random
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import median
from typing import Callable, Iterator

import instances
from programs import Bench, Result, print_table, rate

ROUNDS = 7

# The figures that have missed their aims so far.
MISSES: list[float] = []

# Recipe, the yardstick's method, and the ratio that each instance must reach.
FLOORS: list[tuple[str, str, dict[str, float]]] = [
    ("ts", "tabu", {"tai100a": 20, "sko100a": 20, "tai100b": 20, "tho150": 20}),
    ("ts", "tabu", {"tai50a": 12, "tai256c": 12, "nug30": 7, "bur26a": 4}),
    ("sa", "anneal", {"tai100a": 8, "sko100a": 5, "tho150": 5}),
    ("tabusa", "anneal", {"tai100a": 1, "sko100a": 1, "nug30": 0.5}),
]


def ratio(one: Callable[[], Result], other: Callable[[], Result]) -> float:
    """The median of the rounds' ratios."""
    return median(rate(one()) / rate(other()) for _ in range(ROUNDS))


def judged(figure: float, bound: float, is_floor: bool = True, digits: int = 1) -> list[str]:
    met = figure >= bound if is_floor else figure <= bound
    if not met:
        MISSES.append(figure)
    return [f"{figure:.{digits}f}", f"{'>=' if is_floor else '<='} {bound:g}{'' if met else ' MISSED'}"]


def speed(bench: Bench) -> None:
    def rows() -> Iterator[list[object]]:
        for recipe, method, floors in FLOORS:
            for name, floor in floors.items():
                path = bench.instance(name)
                found = ratio(lambda: bench.solve(path, recipe, 0.5), lambda: bench.yardstick(path, method, 0.5))
                yield [recipe, name, *judged(found, floor)]

    print("Instructions:", bench.solve(bench.instance("nug12"), "ts", 0.001)["simd"])
    print_table("Steps per second, times the yardstick's", ["recipe", "instance", "ratio", "aim"], rows())


def scaling(bench: Bench) -> None:
    def made(name: str, instance: instances.Instance) -> Path:
        return instance.write(bench.scratch / f"{name}.dat")

    def faster(one: Path, other: Path, recipe: str, seconds: float) -> float:
        return ratio(lambda: bench.solve(one, recipe, seconds), lambda: bench.solve(other, recipe, seconds))

    rng = random.Random(1)
    sizes = {n: made(f"uniform{n}", instances.uniform(n, rng)) for n in (100, 200, 500, 1000, 2000)}
    real = made("real", instances.uniform(100, rng, real=True))
    sparse = made("sparse", instances.on_a_grid(1000, 10, rng))
    dense = made("dense", instances.on_a_grid(1000, 999, rng))

    def rows() -> Iterator[list[object]]:
        for recipe in ("ts", "sa"):
            yield [f"{recipe}: whole numbers over real, n = 100", *judged(faster(sizes[100], real, recipe, 0.5), 3, False)]
        yield ["sa: ten flows each over dense, n = 1,000", *judged(faster(sparse, dense, "sa", 2), 5)]
        for n in (200, 500, 1000):
            growth = faster(sizes[100], sizes[n], "ts", 1.5) / (n / 100) ** 2
            yield [f"ts: time of a step per n^2, n = {n} over n = 100", f"{growth:.2f}", ""]

        def cost_of(*arguments: object) -> tuple[float, float]:
            runs = [bench.wall_and_memory("solve", *arguments, "--quiet") for _ in range(ROUNDS)]
            return median(run[0] for run in runs), max(run[1] for run in runs)

        yield ["nug12, one step: ms in all", *judged(1000 * cost_of(bench.instance("nug12"), "--steps", 1)[0], 50, False)]
        for name, path, most in (("tai256c", bench.instance("tai256c"), 40), ("n = 1,000", sizes[1000], 150)):
            yield [f"{name}, two threads: MB", *judged(cost_of(path, "--time", "1s", "--threads", 2)[1], most, False)]
        rows_2000 = sizes[2000].read_text().replace(" ", ",").splitlines()[1:]
        sheets = [bench.scratch / name for name in ("flow.csv", "distance.csv")]
        for sheet, part in zip(sheets, (rows_2000[:2000], rows_2000[2000:])):
            sheet.write_text("\n".join(part))
        for form, files in (("QAPLIB", [sizes[2000]]), ("CSV", sheets)):
            loading = cost_of(*files, "--recipe", "ts", "--steps", 1, "--target", 1e15)[0]
            yield [f"reading and preparing n = 2,000, {form}: MB/s", *judged(sizes[2000].stat().st_size / 1e6 / loading, 100)]
        yield ["ts, n = 2,000, --time 1s: s in all", *judged(cost_of(sizes[2000], "--recipe", "ts", "--time", "1s")[0], 1.5, False, 2)]

    print_table("Other data and sizes", ["what", "measured", "aim"], rows())


def parallel(bench: Bench) -> None:
    path = bench.instance("tai100a")

    def pair(share: str) -> Result:
        recipe = bench.scratch / "pair.yaml"
        recipe.write_text(f"version: 1\npipeline: {{portfolio: {{{share} members: [{{copies: 2, run: {{use: ts}}}}]}}}}\n")
        return bench.solve(path, recipe, 1, threads=2)

    def processes() -> Result:
        with ThreadPoolExecutor() as pool:
            results = list(pool.map(lambda seed: bench.solve(path, "ts", 1, seed=seed), (1, 2)))
        return {"steps": sum(map(rate, results)), "seconds": 1}

    sharing = "share: {topology: all, rounds: 20},"
    rows: list[list[object]] = [
        ["two members on two threads, over two processes", *judged(ratio(lambda: pair(""), processes), 0.9, digits=3)],
        ["with sharing, over without", *judged(ratio(lambda: pair(sharing), lambda: pair("")), 0.97, digits=3)],
    ]
    print_table("Steps per second in parallel", ["what", "measured", "aim"], rows)
