"""Families of QAP instances that QAPLIB lacks, generated after the papers that introduced them."""

import math
import random
from collections.abc import Callable
from itertools import combinations

from instances import Instance, Matrix, grid, symmetric


def sparse(width: int, height: int, rng: random.Random) -> Instance:
    """After Drezner, Hahn and Taillard (2005): only neighbours on a grid have a flow, and only they
    are at distance 1. No other distance hints at the grid, so local optima are deep."""
    n = width * height
    steps = grid(n, width)
    flow = symmetric(n, lambda i, j: rng.randint(1, 10) if steps[i][j] == 1 else 0)
    distance = symmetric(n, lambda i, j: 1 if steps[i][j] == 1 else rng.randint(2, 10))
    return Instance(flow, distance).with_identity_optimal().relabelled(rng)


def clustered(small: int, middle: int, large: int, rng: random.Random) -> Instance:
    """After the same paper: `large` groups of `middle` groups of `small`, in the flows and in the distances."""
    spans = (1, small, small * middle)
    n = small * middle * large

    def flow(i: int, j: int) -> int:
        level = 0 if i // spans[1] == j // spans[1] else 1 if i // spans[2] == j // spans[2] else 2
        share, most = ((1.0, 70), (1.5 / small, 6), (1.0 / spans[2], 1))[level]
        return rng.randint(most // 3 + 1, most) if rng.random() < share else 0

    offsets = [[(rng.uniform(0, side), rng.uniform(0, side)) for _ in range(n)] for side in (5, 60, 600)]
    points = [[sum(offsets[k][i // spans[k]][axis] for k in range(3)) for axis in (0, 1)] for i in range(n)]
    distance = symmetric(n, lambda i, j: round(math.dist(points[i], points[j])))
    return Instance(symmetric(n, flow), distance).relabelled(rng)


def planted(n: int, side: int, graphs: int, rng: random.Random) -> Instance:
    """After Palubeckis (2000): random points of a square grid, and a sum of small graphs of two colours.

    A graph has the flow w between unlike colours and -w between like ones. With one vertex more of one colour, it
    cannot cost less than 0. It costs 0 if the colours alternate along both axes, and they are chosen so that they do.
    """
    points = [divmod(cell, side) for cell in rng.sample(range(side * side), n)]
    flow: Matrix = [[0] * n for _ in range(n)]
    for _ in range(graphs):
        size = rng.choice((3, 5, 7, 9))
        while True:
            across = sorted(rng.sample(range(n), size), key=lambda i: points[i][0])
            upwards = sorted(across, key=lambda i: points[i][1])
            if set(across[::2]) == set(upwards[::2]):
                break
        weight = rng.randint(1, 10)
        for (k, i), (m, j) in combinations(enumerate(across), 2):
            flow[i][j] = flow[j][i] = flow[i][j] + (weight if (k + m) % 2 else -weight)
    lowest = min(map(min, flow))
    distance = symmetric(n, lambda i, j: abs(points[i][0] - points[j][0]) + abs(points[i][1] - points[j][1]))
    return Instance(symmetric(n, lambda i, j: flow[i][j] - lowest), distance).with_identity_optimal().relabelled(rng)


def _embeddings(count: int, rng: random.Random) -> list[list[int]]:
    """The steps, of 74 that add the four bases in turn, at which each random probe of 25 bases gets one."""
    probes: list[list[int]] = []
    while len(probes) < count:
        steps = [rng.randrange(4)]
        while len(steps) < 25:
            steps.append(steps[-1] + rng.randint(1, 4))
        if steps[-1] < 74:
            probes.append(steps)
    return probes


def border_length(side: int, rng: random.Random) -> Instance:
    """After de Carvalho and Rahmann (2006): neighbours on a chip pay for each step at which just one is lit."""
    n, steps = side * side, grid(side * side, side)
    probes = [set(probe) for probe in _embeddings(n, rng)]
    flow = symmetric(n, lambda i, j: int(steps[i][j] == 1))
    return Instance(flow, symmetric(n, lambda i, j: len(probes[i] ^ probes[j]))).relabelled(rng)


def conflict_index(side: int, rng: random.Random) -> Instance:
    """After the same paper: stray light falls with the square of the distance, and harms a probe's middle most."""
    n = side * side
    probes = _embeddings(n, rng)

    def stray_light(i: int, j: int) -> int:
        across, up = abs(i % side - j % side), abs(i // side - j // side)
        return round(100 / (across**2 + up**2)) if max(across, up) <= 3 else 0

    def harm(probe: list[int], other: list[int]) -> int:
        bases_before = (sum(step < lit for step in probe) for lit in other if lit not in probe)
        return round(sum(math.exp(0.2 * min(done, 25 - done)) for done in bases_before))

    harms = [[harm(one, other) for other in probes] for one in probes]
    return Instance(symmetric(n, stray_light), harms).relabelled(rng)


Family = dict[str, Callable[[random.Random], Instance]]

# The default recipe was tuned on these, with the seed 1.
TUNING: Family = {
    "sparse72": lambda rng: sparse(8, 9, rng),
    "sparse132": lambda rng: sparse(11, 12, rng),
    "clustered75": lambda rng: clustered(3, 5, 5, rng),
    "clustered175": lambda rng: clustered(5, 5, 7, rng),
    "clustered343": lambda rng: clustered(7, 7, 7, rng),
    "planted60": lambda rng: planted(60, 20, 200, rng),
    "planted150": lambda rng: planted(150, 30, 600, rng),
    "border100": lambda rng: border_length(10, rng),
    "conflict100": lambda rng: conflict_index(10, rng),
}

# These, with the seed 2, were used only to report on it.
HELD_OUT: Family = {
    "sparse56": lambda rng: sparse(7, 8, rng),
    "sparse110": lambda rng: sparse(10, 11, rng),
    "clustered45": lambda rng: clustered(3, 3, 5, rng),
    "clustered125": lambda rng: clustered(5, 5, 5, rng),
    "clustered245": lambda rng: clustered(5, 7, 7, rng),
    "clustered729": lambda rng: clustered(9, 9, 9, rng),
    "planted40": lambda rng: planted(40, 15, 100, rng),
    "planted100": lambda rng: planted(100, 25, 500, rng),
    "planted200": lambda rng: planted(200, 40, 1000, rng),
    "border64": lambda rng: border_length(8, rng),
    "border144": lambda rng: border_length(12, rng),
    "conflict64": lambda rng: conflict_index(8, rng),
    "conflict144": lambda rng: conflict_index(12, rng),
}
