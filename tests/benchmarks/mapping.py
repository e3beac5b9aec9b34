"""The figures of docs/mapping.md. Walshaw's graphs are in a folder `mapping` beside QAPLIB's."""

import random
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

from programs import Bench, print_table, run_json
from speed import judged

# Each vertex's neighbours, from 0.
Graph = list[list[int]]

# The grid, the seconds, and the most that our total edge length may be as a share of Scotch's.
CASES = {
    "add20": (49, 49, 5, 0.85),
    "data": (54, 53, 5, 0.75),
    "3elt": (80, 59, 5, 0.75),
    "uk": (72, 67, 5, 0.75),
    "4elt": (125, 125, 5, 0.75),
    "t60k": (245, 245, 20, 1.0),
}


def read_metis(path: Path) -> Graph:
    header, *lines = path.read_text().splitlines()
    return [[int(word) - 1 for word in line.split()] for line in lines[: int(header.split()[0])]]


def mesh(side: int) -> Graph:
    def neighbours(x: int, y: int) -> list[int]:
        around = ((x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1))
        return [side * j + i for i, j in around if 0 <= i < side and 0 <= j < side]

    return [neighbours(x, y) for y in range(side) for x in range(side)]


@dataclass
class Mapping:
    """A graph with shuffled labels, and a grid."""

    bench: Bench
    graph: Graph
    width: int
    height: int

    def __post_init__(self) -> None:
        order = random.Random(1).sample(range(len(self.graph)), len(self.graph))
        labels = {vertex: label for label, vertex in enumerate(order)}
        self.graph = [sorted(labels[other] for other in self.graph[vertex]) for vertex in order]
        lines = (" ".join(str(other + 1) for other in row) + "\n" for row in self.graph)
        self.path = self.bench.scratch / "shuffled.graph"
        self.path.write_text(f"{len(self.graph)} {sum(map(len, self.graph)) // 2}\n" + "".join(lines))

    def length(self, cells: list[int]) -> int:
        rows, columns = zip(*(divmod(cell, self.width) for cell in cells), strict=True)
        edges = ((u, v) for u, row in enumerate(self.graph) for v in row if u < v)
        return sum(abs(rows[u] - rows[v]) + abs(columns[u] - columns[v]) for u, v in edges)

    def command(self, seconds: float, seed: int = 1) -> list[object]:
        limits = ("--time", f"{seconds:.3f}s", "--threads", 1, "--seed", seed)
        return ["solve", self.path, "--param", f"grid={self.width}x{self.height}", *limits, "--json", "--quiet"]

    def ours(self, seconds: float) -> int:
        """The worst of the seeds."""
        runs = (run_json(self.bench.tabusa, *self.command(seconds, seed + 1)) for seed in range(self.bench.seeds))
        return max(self.length([cell - 1 for cell in run["solution"]]) for run in runs)

    def scotch(self) -> tuple[int, float]:
        """Its total edge length and its seconds."""
        source, target, result = (self.bench.scratch / name for name in ("source.grf", "grid.tgt", "result.map"))
        subprocess.run(["gcv", "-ic", self.path, source], check=True)
        target.write_text(f"mesh2D {self.width} {self.height}\n")
        start = time.perf_counter()
        subprocess.run(["taskset", "-c", "0", "scotch_gmap", "-b0", "-cq", source, target, result], check=True)
        seconds = time.perf_counter() - start
        rows = sorted(tuple(map(int, line.split())) for line in result.read_text().splitlines()[1:])
        return self.length([cell for _, cell in rows]), seconds


def quality(bench: Bench) -> None:
    def row(name: str) -> list[object]:
        width, height, seconds, aim = CASES[name]
        mapping = Mapping(bench, read_metis(bench.data.parent / f"mapping/{name}.graph"), width, height)
        theirs, their_seconds = mapping.scotch()
        early, ours = mapping.ours(their_seconds), mapping.ours(seconds)
        scotch = [f"{theirs:,}", f"{their_seconds:.2f}", f"{early / theirs:.2f}"]
        return [name, *scotch, seconds, f"{ours:,}", *judged(ours / theirs, aim, False, 2)]

    header = ["graph", "Scotch", "its seconds", "ours in that time", "seconds", "ours", "over Scotch", "aim"]
    print_table("Total edge length: the worst of the seeds", header, map(row, CASES))


def growth(bench: Bench) -> None:
    def row(side: int) -> list[object]:
        mapping = Mapping(bench, mesh(side), side, side)
        optimum = 2 * side * (side - 1)
        shares = (f"{mapping.ours(seconds) / optimum:.2f}" for seconds in (1, 5))
        wall, megabytes = bench.wall_and_memory(*mapping.command(1))
        layout = ("--recipe", "mapping", "--set", "pipeline={multistart: {start: multilevel, starts: 1}}")
        one_layout, _ = bench.wall_and_memory(*mapping.command(60), *layout)
        return [f"{side} by {side}", *shares, f"{wall:.2f}", f"{megabytes:.0f}", f"{one_layout:.2f}"]

    header = ["mesh", "over the optimum in 1 s", "in 5 s", "seconds for --time 1s", "MB", "seconds for one layout"]
    print_table("Square meshes", header, map(row, (64, 100, 200, 316)))
