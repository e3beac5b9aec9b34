"""The figures of docs/matching.md. The real graphs are in a folder `matching` beside QAPLIB's."""

import csv
import random
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from programs import Bench, Result, print_table, run_json
from speed import judged

Edges = dict[tuple[int, int], int]
BUDGETS = (0.2, 1, 5)


@dataclass
class Pair:
    """Two graphs whose true pairing is the identity."""

    name: str
    size: int
    first: Edges
    second: Edges
    directed: bool = False
    aim: float = 99.5

    def share(self, score: float) -> float:
        return 100 * score / sum(weight * self.second.get(edge, 0) for edge, weight in self.first.items())

    def write(self, folder: Path, rng: random.Random) -> list[Path]:
        """With shuffled labels and lines."""
        paths = [folder / "a.el", folder / "b.el"]
        for path, edges in zip(paths, (self.first, self.second), strict=True):
            labels = rng.sample(range(self.size), self.size)
            lines = [f"v{labels[u]} v{labels[v]} {weight}\n" for (u, v), weight in edges.items()]
            rng.shuffle(lines)
            path.write_text("".join(lines))
        return paths


def random_pair(size: int, degree: int, percent_replaced: int) -> Pair:
    rng = random.Random(size + degree)
    count = size * degree // 2

    def filled(edges: Edges) -> Edges:
        while len(edges) < count:
            u, v = sorted(rng.sample(range(size), 2))
            edges[u, v] = 1
        return edges

    first = filled({})
    second = filled(dict.fromkeys(rng.sample(list(first), count - count * percent_replaced // 100), 1))
    return Pair(f"random, n = {size:,}, degree {degree}, {percent_replaced}% replaced", size, first, second)


def yeast_pair(folder: Path, percent_added: int) -> Pair:
    numbers: dict[str, int] = {}

    def read(name: str) -> Edges:
        lines = (folder / name).read_text().splitlines()
        ends = (sorted(numbers.setdefault(word, len(numbers)) for word in line.split()) for line in lines)
        return {(u, v): 1 for u, v in ends}

    first, second = read("syeast0.el"), read(f"syeast{percent_added:02}.el")
    return Pair(f"yeast, {percent_added}% added", len(numbers), first, second)


def hemispheres(folder: Path, name: str, stem: str) -> Pair:
    numbers: dict[str, int] = {}
    with (folder / f"{stem}_nodes.csv").open() as table:
        rows = list(csv.reader(table))[1:]
    neurons = {neuron: (numbers.setdefault(pair, len(numbers)), side) for neuron, pair, side in rows}
    sides: dict[str, Edges] = {"L": {}, "R": {}}
    with (folder / f"{stem}_edgelist.csv").open() as table:
        for source, target, weight in csv.reader(table):
            (u, side), (v, other_side) = neurons[source], neurons[target]
            if side == other_side:
                sides[side][u, v] = int(float(weight))
    return Pair(name, len(numbers), sides["L"], sides["R"], directed=True, aim=100)


def pairs(folder: Path) -> Iterator[Pair]:
    for size in (300, 1000):
        for degree in (10, 3 * size // 10):
            yield from (random_pair(size, degree, percent) for percent in (0, 10))
    yield from (yeast_pair(folder, percent) for percent in (5, 25))
    yield hemispheres(folder, "larva", "maggot_subset")
    yield hemispheres(folder, "worm", "herm_chem")


def python_with_scipy(bench: Bench) -> Path:
    """PyPI's SciPy brings a fast BLAS, which Debian's lacks."""
    python = bench.build / "scipy/bin/python"
    if not python.exists():
        subprocess.run([sys.executable, "-m", "venv", python.parents[1]], check=True)
    subprocess.run([python, "-m", "pip", "install", "--quiet", "scipy"], check=True)
    return python


def command(pair: Pair, files: list[Path], seconds: float, seed: int) -> list[object]:
    problem = ("--problem", "matching", "--param", f"directed={str(pair.directed).lower()}")
    return ["solve", *files, *problem, "--time", f"{seconds}s", "--threads", 1, "--seed", seed, "--json", "--quiet"]


def solve(bench: Bench, pair: Pair, seconds: float, seed: int) -> Result:
    return run_json(bench.tabusa, *command(pair, pair.write(bench.scratch, random.Random(seed)), seconds, seed))


def quality(bench: Bench) -> None:
    python, peer = python_with_scipy(bench), Path(__file__).with_name("scipy_matching.py")

    def row(pair: Pair) -> list[object]:
        seeds = range(1, bench.seeds + 1)
        ours = [min(pair.share(solve(bench, pair, budget, seed)["cost"]) for seed in seeds) for budget in BUDGETS]
        files = pair.write(bench.scratch, random.Random(1))
        theirs = run_json(python, peer, *files, int(pair.directed), *BUDGETS)["scores"]
        sides = (f"{share:.1f} / {pair.share(score):.1f}" for share, score in zip(ours, theirs, strict=True))
        return [pair.name, *sides, judged(ours[-1], pair.aim, digits=1)[1]]

    header = ["graphs", *(f"{budget} s" for budget in BUDGETS), "aim"]
    title = "Per cent of the true pairing's score: the worst of the seeds / SciPy"
    print_table(title, header, map(row, pairs(bench.data.parent / "matching")))


def large(bench: Bench) -> None:
    def row(pair: Pair) -> list[object]:
        files = pair.write(bench.scratch, random.Random(1))
        result = run_json(bench.tabusa, *command(pair, files, 5, 1))
        wall, megabytes = bench.wall_and_memory(*command(pair, files, 5, 1))
        return [pair.name, f"{pair.share(result['cost']):.1f}", f"{wall:.2f}", f"{megabytes:.0f}"]

    cases = ((3000, 10), (10_000, 0), (10_000, 5), (100_000, 0))
    rows = (row(random_pair(size, 10, percent)) for size, percent in cases)
    print_table("Large graphs, in at most 5 s", ["graphs", "per cent", "seconds", "MB"], rows)
