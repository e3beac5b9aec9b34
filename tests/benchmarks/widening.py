"""How busy the default recipes keep two threads."""

import random
import resource
import time
from collections.abc import Iterator
from typing import Any

import families
from programs import Bench, print_table, run_json
from speed import judged


def processor_use(bench: Bench) -> None:
    data = bench.data.parent
    clustered = families.clustered(7, 7, 7, random.Random(1)).write(bench.scratch / "clustered343.dat")
    runs: list[tuple[Any, ...]] = [
        (bench.instance("tai100a"),),
        (bench.instance("tai100a"), "--param", "maximise=true"),
        (clustered,),
        (data / "tsplib/pr1002.tsp",),
        (data / "flowshop/ta051.txt",),
        (data / "colouring/DSJC500.5.col",),
        (data / "colouring/le450_25c.col", "--param", "colours=25"),
        (data / "allocation/d20200.txt", "--problem", "allocation"),
        (data / "mapping/4elt.graph", "--param", "grid=125x125"),
        (data / "matching/syeast0.el", data / "matching/syeast25.el", "--problem", "matching"),
    ]

    def processor_seconds() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    def rows() -> Iterator[list[object]]:
        for path, *more in runs:
            if not path.exists():
                continue
            used, started = processor_seconds(), time.perf_counter()
            result = run_json(bench.tabusa, "solve", path, *more, "--time", 3, "--threads", 2, "--json", "--quiet")
            share = (processor_seconds() - used) / (time.perf_counter() - started) / 2
            yield [result["recipe"], path.stem, *judged(100 * share, 90, digits=0)]

    print_table("Processor use of two threads, in per cent", ["recipe", "instance", "use", "aim"], rows())
