"""The figures of docs/python.md. They need other packages than run.py, and so get a process of their own."""

import os
import subprocess
from pathlib import Path

from programs import Bench


def measure(bench: Bench, part: str) -> None:
    command = [bench.build / "venv/bin/python", "-B", Path(__file__).with_name("python_figures.py")]
    arguments = [part, bench.build, bench.data, str(bench.seeds)]
    variables = {"PYTHONPATH": str(bench.build / "python"), "OPENBLAS_NUM_THREADS": "1"}
    subprocess.run([*command, *arguments], env=os.environ | variables, check=True)


def overhead(bench: Bench) -> None:
    measure(bench, "overhead")


def against_scipy(bench: Bench) -> None:
    measure(bench, "scipy")
