"""What a run gives back. Costs have the user's sign, and solutions count from 0."""

import json
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, fields
from typing import Any, NamedTuple

import numpy as np

from ._data import Labels, Solution


class Progress(NamedTuple):
    """Where a run stands, with the best solution so far."""

    seconds: float
    steps: int
    cost: float
    violation: float
    solution: Solution


class Improvement(NamedTuple):
    """A solution better than any before it. `steps` are those of the member that found it."""

    seconds: float
    steps: int
    cost: float
    violation: float
    member: str


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class _Found:
    #: Worked out afresh from the solution. It is an int if it is whole.
    cost: float
    solution: Solution
    #: The solution in labels, if the data has any. A side without labels has its indices.
    assignment: dict[Hashable, Hashable] | None = None
    feasible: bool
    violation: float
    broken_constraints: list[str]
    #: The problem's own tables about the solution, such as the load of each bin.
    details: dict[str, list[dict[str, Any]]] = field(default_factory=dict)
    _draw: Callable[[Solution], str] | None = None

    def picture(self) -> str | None:
        """The solution as SVG, which a notebook shows by itself. It is None if the problem draws no pictures."""
        return None if self._draw is None else self._draw(self.solution) or None

    def _repr_svg_(self) -> str | None:
        try:
            return self.picture()
        except ValueError:
            # The instance's files have moved, and the notebook shows the text instead.
            return None


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Alternative(_Found):
    """One of the solutions that `keep` asks for."""

    #: From the best solution.
    distance: int

    def __repr__(self) -> str:
        return f"Alternative(cost={self.cost}, distance={self.distance}, solution={self.solution!r})"


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Result(_Found):
    """The fields of `tabusa solve --json`, and the history of improvements."""

    problem: str
    size: int
    recipe: str
    seed: int
    threads: int
    simd: str | None
    bound: float | None
    best_known: float | None
    gap_percent: float | None
    steps: int
    seconds: float
    seconds_to_best: float
    #: "time", "steps", "stall", "target", "optimal", "exhausted" or "interrupted"; None after a failure.
    stop: str | None
    members: list[dict[str, Any]]
    stages: list[dict[str, Any]]
    #: With `keep`: the best first.
    solutions: list[Alternative]
    failures: list[dict[str, str]]
    history: list[Improvement]
    #: The object exactly as the command prints it, in which solutions may count from 1.
    json: dict[str, Any]

    def __repr__(self) -> str:
        solution = np.array2string(self.solution, threshold=40, prefix=" " * 10)
        return (
            f"Result of {self.recipe} on {self.problem}, size {self.size}\n"
            f"cost      {self.cost}{'' if self.feasible else f' (infeasible, violation {self.violation})'}\n"
            f"solution  {solution}\n"
            f"stop      {self.stop}, after {self.seconds:.3g} s and {self.steps:,} steps"
        )


def result_from(
    text: str,
    base: int,
    history: list[tuple[float, int, float, float, str]],
    labels: tuple[Labels, Labels] | None,
    draw: Callable[[Solution], str] | None,
) -> Result:
    """`base` is what the solutions in the JSON count from. Without labels, the names in the JSON are kept."""

    def arguments(kind: type[_Found], given: dict[str, Any]) -> dict[str, Any]:
        known = {entry.name: given[entry.name] for entry in fields(kind) if entry.name in given}
        known["_draw"] = draw
        numbers = [-1 if number is None else number - base for number in given["solution"]]
        known["solution"] = np.array(numbers, dtype=np.intp)
        if labels == (None, None):
            known["assignment"] = None
        elif labels is not None:
            positions, values = labels
            known["assignment"] = {
                positions[index] if positions else index: None if number < 0 else values[number] if values else number
                for index, number in enumerate(numbers)
            }
        return known

    whole = json.loads(text)
    found = arguments(Result, whole)
    found["solutions"] = [Alternative(**arguments(Alternative, other)) for other in whole.get("solutions", ())]
    return Result(**found, history=list(map(Improvement._make, history)), json=whole)
