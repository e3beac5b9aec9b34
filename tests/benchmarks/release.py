"""Today's kernels against those of the first release, which is built beside them from the history."""

import os
import subprocess
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from unittest.mock import patch

from programs import Bench, print_table
from speed import judged, ratio

COMMIT = "3f55fc3"
CHECKOUT = Path(__file__).resolve().parents[2]

# Recipe, instances, and the ratio that each must reach.
FLOORS = [
    ("tabusa", ("tai100a", "nug30"), 2),
    ("ts", ("tai100a", "sko100a"), 1.25),
    ("ts", ("nug30", "bur26a"), 1.4),
    ("sa", ("sko100a", "tho150"), 1.3),
]


def built(bench: Bench) -> Bench:
    folder = bench.build / f"release-{COMMIT}"
    if not (folder / "build/bin/tabusa").exists():
        archive = subprocess.run(["git", "-C", CHECKOUT, "archive", COMMIT], check=False, stdout=subprocess.PIPE)
        if archive.returncode != 0:
            raise SystemExit(f"error: this part needs a clone that has the commit {COMMIT}")
        folder.mkdir(exist_ok=True)
        subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
        subprocess.run([folder / "dev", "build"], check=True)
    return replace(bench, build=folder / "build")


def speed(bench: Bench) -> None:
    released = built(bench)

    def rows() -> Iterator[list[object]]:
        for recipe, names, floor in FLOORS:
            for name in names:
                sides = (partial(side.solve, bench.instance(name), recipe, 0.5) for side in (bench, released))
                yield [recipe, name, *judged(ratio(*sides), floor, digits=2)]

    def instructions() -> str:
        return str(bench.solve(bench.instance("nug12"), "ts", 0.001)["simd"])

    for cap in ("avx512", "avx2") if instructions() == "AVX512" else (os.environ.get("TABUSA_SIMD", ""),):
        with patch.dict(os.environ, TABUSA_SIMD=cap):
            title = f"Steps per second with {instructions()}, times the first release's"
            print_table(title, ["recipe", "instance", "ratio", "aim"], rows())
