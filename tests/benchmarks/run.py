"""The benchmarks behind docs/performance.md. Run them on a machine that is otherwise idle."""

import argparse
import sys
import tempfile
from pathlib import Path

sys.dont_write_bytecode = True

import allocation
import colouring
import mapping
import matching
import methods
import python_package
import quality
import release
import speed
import widening
from programs import Bench

PARTS = {
    "speed": speed.speed,
    "release": release.speed,
    "scaling": speed.scaling,
    "parallel": speed.parallel,
    "widening": widening.processor_use,
    "quality": quality.quality,
    "rivals": quality.rivals,
    "two-threads": quality.two_threads,
    "more-time": quality.more_time,
    "qaplib": quality.qaplib,
    "families": quality.generated,
    "methods": methods.comparison,
    "exchanges": methods.exchanges,
    "python": python_package.overhead,
    "scipy": python_package.against_scipy,
    "tabucol": colouring.speed,
    "colouring": colouring.quality,
    "allocation": allocation.quality,
    "matching": matching.quality,
    "matching-large": matching.large,
    "mapping": mapping.quality,
    "mapping-growth": mapping.growth,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"of {', '.join(PARTS)}; the first four if none")
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--data", type=Path, help="a folder of QAPLIB's .dat files; that of ./dev data if unset")
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--jobs", type=int, default=1, help="how many runs of one thread the quality parts make at once")
    options = parser.parse_args()
    for part in options.parts:
        if part not in PARTS:
            parser.error(f"there is no part {part}; choose from {', '.join(PARTS)}")
    data = options.data or options.build / "qaplib"
    if not (data / "tai100a.dat").exists():
        parser.error(f"{data} has no tai100a.dat; run ./dev data, or name a folder with --data")
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(options.build.resolve(), data, Path(scratch), options.seeds, options.jobs)
        for part in options.parts or list(PARTS)[:4]:
            PARTS[part](bench)
    if speed.MISSES:
        sys.exit(f"\n{len(speed.MISSES)} of these figures missed their aims")


if __name__ == "__main__":
    main()
