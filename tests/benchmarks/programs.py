"""Runs the solvers that the benchmarks compare, and prints tables."""

import json
import subprocess
import time
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, Iterable

Result = dict[str, Any]

# One budget is the time that the yardstick needs for this many tabu steps on tai100a.
BUDGET_STEPS = 35_000


def run_json(*command: object) -> Result:
    done = subprocess.run([str(word) for word in command], check=True, stdout=subprocess.PIPE)
    return json.loads(done.stdout)


def rate(result: Result) -> float:
    return result["steps"] / result["seconds"]


def gap(cost: float, best: float) -> float:
    return 0 if cost == best else 100 * (cost - best) / abs(best)


def print_table(title: str, header: list[str], rows: Iterable[list[object]]) -> None:
    print(f"\n## {title}\n\n| " + " | ".join(header) + " |\n|" + "---|" * len(header))
    for row in rows:
        print("| " + " | ".join(map(str, row)) + " |", flush=True)


@dataclass
class Bench:
    build: Path
    data: Path
    scratch: Path
    seeds: int
    jobs: int = 1

    @property
    def tabusa(self) -> Path:
        return self.build / "bin/tabusa"

    def instance(self, name: str) -> Path:
        return self.data / f"{name}.dat"

    def solve(self, path: Path, recipe: object, seconds: float, *more: object, seed: int = 1, threads: int = 1) -> Result:
        limits = ("--time", f"{seconds:.4f}s", "--seed", seed, "--threads", threads)
        return run_json(self.tabusa, "solve", path, *(("--recipe", recipe) if recipe else ()), *limits, "--json", "--quiet", *more)

    def yardstick(self, path: Path, method: str, seconds: float, seed: int = 1) -> Result:
        return run_json(self.build / "bin/yardstick", method, path, seconds, seed)

    def scipy(self, path: Path, seconds: float, seed: int = 1) -> Result:
        return run_json("/usr/bin/python3", Path(__file__).with_name("scipy_qap.py"), path, seconds, seed)

    def wall_and_memory(self, *arguments: object) -> tuple[float, float]:
        """The seconds and the peak megabytes of one command."""
        report = self.scratch / "peak"
        start = time.perf_counter()
        command = ["/usr/bin/time", "-f", "%M", "-o", report, self.tabusa, *arguments]
        subprocess.run([str(word) for word in command], check=True, stdout=subprocess.DEVNULL)
        return time.perf_counter() - start, int(report.read_text()) / 1000

    @cached_property
    def budget(self) -> float:
        rates = sorted(rate(self.yardstick(self.instance("tai100a"), "tabu", 0.7)) for _ in range(3))
        seconds = BUDGET_STEPS / rates[1]
        print(f"\nOne budget is {seconds:.2f} s here.")
        return seconds
