"""Seeded QAP instances of our own, unlike those of QAPLIB."""

import math
import random
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

Matrix = list[list[float]]


@dataclass
class Instance:
    flow: Matrix
    distance: Matrix
    optimum: float | None = None

    def write(self, path: Path) -> Path:
        rows = (" ".join(map(str, row)) for row in self.flow + self.distance)
        path.write_text(f"{len(self.flow)}\n" + "\n".join(rows) + "\n")
        return path

    def relabelled(self, rng: random.Random) -> "Instance":
        def shuffled(matrix: Matrix) -> Matrix:
            order = rng.sample(range(len(matrix)), len(matrix))
            return [[matrix[i][j] for j in order] for i in order]

        return Instance(shuffled(self.flow), shuffled(self.distance), self.optimum)

    def with_identity_optimal(self) -> "Instance":
        pairs = (zip(flows, distances) for flows, distances in zip(self.flow, self.distance))
        return Instance(self.flow, self.distance, sum(a * b for row in pairs for a, b in row))


def symmetric(n: int, entry: Callable[[int, int], float]) -> Matrix:
    matrix: Matrix = [[0] * n for _ in range(n)]
    for i in range(n):
        for j in range(i):
            matrix[i][j] = matrix[j][i] = entry(i, j)
    return matrix


def grid(n: int, width: int) -> Matrix:
    return symmetric(n, lambda i, j: abs(i % width - j % width) + abs(i // width - j // width))


def uniform(n: int, rng: random.Random, real: bool = False) -> Instance:
    def entry(_i: int, _j: int) -> float:
        return 100 * rng.random() if real else rng.randrange(100)

    return Instance(symmetric(n, entry), symmetric(n, entry))


def on_a_grid(n: int, flows_each: int, rng: random.Random) -> Instance:
    share = flows_each / (n - 1)
    flow = symmetric(n, lambda _i, _j: rng.randint(1, 99) if rng.random() < share else 0)
    return Instance(flow, grid(n, math.isqrt(n)))


def sparse(width: int, height: int, rng: random.Random) -> Instance:
    """After Drezner, Hahn and Taillard (2005): only neighbours on a grid have a flow, and only they
    are at distance 1. No other distance hints at the grid, so local optima are deep."""
    n = width * height
    steps = grid(n, width)
    flow = symmetric(n, lambda i, j: rng.randint(1, 10) if steps[i][j] == 1 else 0)
    distance = symmetric(n, lambda i, j: 1 if steps[i][j] == 1 else rng.randint(2, 10))
    return Instance(flow, distance).with_identity_optimal().relabelled(rng)


def clustered(size: int, rng: random.Random) -> Instance:
    """After the same paper: groups of groups of `size`, in the flows and in the distances."""

    def level(i: int, j: int) -> int:
        return 0 if i // size == j // size else 1 if i // size**2 == j // size**2 else 2

    def flow(i: int, j: int) -> int:
        share, most = ((1.0, 70), (1.5 / size, 6), (1.0 / size**2, 1))[level(i, j)]
        return rng.randint(most // 3 + 1, most) if rng.random() < share else 0

    n = size**3
    offsets = [[(rng.uniform(0, span), rng.uniform(0, span)) for _ in range(n)] for span in (5, 60, 600)]
    points = [[sum(offsets[k][i // size**k][axis] for k in range(3)) for axis in (0, 1)] for i in range(n)]
    distance = symmetric(n, lambda i, j: round(math.dist(points[i], points[j])))
    return Instance(symmetric(n, flow), distance).relabelled(rng)


def planted(width: int, height: int, rng: random.Random) -> Instance:
    """After Palubeckis (2000): a sum of triangles with the flows w, w and -w, none of which can cost
    less than 0, and all of which cost 0 in one layout of a grid."""
    n = width * height
    distance = grid(n, width)
    flow: Matrix = [[0] * n for _ in range(n)]
    for _ in range(n * n // 4):
        one, other = rng.sample(range(n), 2)
        direct = distance[one][other]
        between = [k for k in range(n) if distance[one][k] + distance[k][other] == direct]
        middle, weight = rng.choice(between), rng.randint(1, 10)
        if middle not in (one, other):
            for i, j, sign in ((one, middle, 1), (middle, other, 1), (one, other, -1)):
                flow[i][j] = flow[j][i] = flow[i][j] + sign * weight
    lowest = min(map(min, flow))
    raised = symmetric(n, lambda i, j: flow[i][j] - lowest)
    return Instance(raised, distance).with_identity_optimal().relabelled(rng)


FAMILIES: dict[str, Callable[[random.Random], Instance]] = {
    "sparse42": lambda rng: sparse(6, 7, rng),
    "sparse72": lambda rng: sparse(8, 9, rng),
    "sparse110": lambda rng: sparse(10, 11, rng),
    "clustered64": lambda rng: clustered(4, rng),
    "clustered125": lambda rng: clustered(5, rng),
    "clustered343": lambda rng: clustered(7, rng),
    "clustered729": lambda rng: clustered(9, rng),
    "planted80": lambda rng: planted(8, 10, rng),
    "planted200": lambda rng: planted(10, 20, rng),
}
