"""Compares the bundled methods with `tabusa bench`, and measures what replica exchange costs."""

import csv
import json
import subprocess
from functools import partial

from programs import Bench, Result, print_table
from speed import judged, ratio

RECIPES = ["qap", "ts", "sa", "tempering", "grasp", "alns", "guided", "vnd"]
INSTANCES = ["sko49", "sko100a", "tai60a", "tai100b", "chr25a"]


def comparison(bench: Bench) -> None:
    folder = bench.scratch / "methods"
    command = [bench.tabusa, "bench", *map(bench.instance, INSTANCES), "--out", folder, "--quiet"]
    command += ["--time", "1s", "--seeds", bench.seeds, *(f"--recipe={recipe}" for recipe in RECIPES)]
    subprocess.run([str(word) for word in command], check=True, stdout=subprocess.DEVNULL)
    with (folder / "summary.csv").open() as summary:
        gaps = {(row["recipe"], row["instance"]): float(row["mean_gap_percent"]) for row in csv.DictReader(summary)}
    rows: list[list[object]] = [[recipe, *(f"{gaps[recipe, name]:.2f}" for name in INSTANCES)] for recipe in RECIPES]
    print_table("Mean per cent above the best known value, in 1 s on one thread", ["recipe", *INSTANCES], rows)


def replica_at(temperature: float) -> Result:
    criterion = {"metropolis": {"schedule": "constant", "start-temperature": temperature}}
    return {"run": {"search": {"select": "sweep", "accept": criterion}}}


def exchanges(bench: Bench) -> None:
    path = bench.instance("sko100a")
    ladder = bench.solve(path, "tempering", 1)["stages"][0]["figures"]["temperatures"]
    apart = bench.scratch / "apart.yaml"
    apart.write_text(json.dumps({"pipeline": {"portfolio": {"members": [replica_at(each) for each in ladder]}}}))

    # Hot steps take longer than cold ones, so every replica must make as many in both.
    def run(recipe: object, steps: int, threads: int) -> Result:
        return bench.solve(path, recipe, 100, "--steps", steps, threads=threads)

    rows: list[list[object]] = []
    for threads in (1, 2):
        each = 4_000_000 * threads
        measured = ratio(partial(run, "tempering", each * len(ladder), threads), partial(run, apart, each, threads))
        rows.append([threads, *judged(measured, 0.9, digits=3)])
    title = "Steps per second of tempering on sko100a, over its replicas' alone"
    print_table(title, ["threads", "measured", "aim"], rows)
