"""Compares the bundled methods with `tabusa bench`, and measures what replica exchange costs."""

import csv
import subprocess
from statistics import mean

from programs import Bench, Result, print_table
from speed import judged, ratio

RECIPES = ["auto", "ts", "sa", "tempering", "grasp", "alns", "guided", "vnd"]
INSTANCES = ["sko49", "sko100a", "tai60a", "tai100b", "chr25a"]


def comparison(bench: Bench) -> None:
    folder = bench.scratch / "methods"
    command = [bench.tabusa, "bench", *map(bench.instance, INSTANCES), "--out", folder, "--quiet"]
    command += ["--time", "1s", "--seeds", bench.seeds, *(f"--recipe={recipe}" for recipe in RECIPES)]
    subprocess.run([str(word) for word in command], check=True, stdout=subprocess.DEVNULL)
    with (folder / "summary.csv").open() as summary:
        gaps = {(row["recipe"], row["instance"]): float(row["mean_gap_percent"]) for row in csv.DictReader(summary)}
    rows: list[list[object]] = []
    for recipe in RECIPES:
        own = [gaps[recipe, name] for name in INSTANCES]
        rows.append([recipe, *(f"{gap:.2f}" for gap in own), f"{mean(own):.2f}"])
    print_table("Mean per cent above the best known value, in 1 s on one thread", ["recipe", *INSTANCES, "mean"], rows)


def exchanges(bench: Bench) -> None:
    path = bench.instance("sko100a")
    ladder = bench.solve(path, "tempering", 1)["stages"][0]["figures"]["temperatures"]
    members = [
        f"{{run: {{search: {{select: sweep, accept: {{metropolis: {{schedule: constant, start-temperature: {each}}}}}}}}}}}"
        for each in ladder
    ]
    apart = bench.scratch / "apart.yaml"
    apart.write_text(f"pipeline: {{portfolio: {{members: [{', '.join(members)}]}}}}\n")

    # Hot steps take longer than cold ones, so every replica must make as many in both.
    def run(recipe: object, steps: float, threads: int) -> Result:
        return bench.solve(path, recipe, 100, "--steps", f"{steps:.0f}", threads=threads)

    rows: list[list[object]] = []
    for threads in (1, 2):
        each = 4e6 * threads
        measured = ratio(lambda: run("tempering", each * len(ladder), threads), lambda: run(apart, each, threads))
        rows.append([threads, *judged(measured, 0.9, digits=3)])
    print_table("Steps per second of tempering on sko100a, over its replicas' alone", ["threads", "measured", "aim"], rows)
