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

    @staticmethod
    def read(path: Path) -> "Instance":
        n, *entries = map(int, path.read_text().split())
        rows: Matrix = [list(entries[row * n : (row + 1) * n]) for row in range(2 * n)]
        return Instance(rows[:n], rows[n:])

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
