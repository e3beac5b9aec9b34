"""The base classes of components that are written in Python.

A `Problem` speaks of costs in its own sign. The other components see them as the search does: lower is better, so
those of a problem that maximises are negated.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._data import Solution


class Problem:
    """A problem of your own. Give it `encoding`, `size`, and `evaluate` or `evaluate_batch`.

    A solution is a NumPy array of `size` integers. These methods are used if the class has them:

    - `evaluate(solution)` returns the cost. It may instead be a compiled function, from ctypes or `numba.cfunc`, of
      the type `double (const int32_t* solution, int32_t size)`. That runs on all threads without the interpreter's
      lock.
    - `evaluate_batch(solutions)` returns a cost for each row of a matrix.
    - `violation(solution)` says how badly it breaks the constraints, and is 0 if it is feasible.
    - `delta_swap(solution, a, b)` returns the change in cost if the values at a and b changed places. Likewise
      `delta_insert`, `delta_reverse`, `delta_rotate(solution, a, b, c)`, `delta_flip(solution, a)` and
      `delta_change(solution, a, value)`. With `violation`, each returns the changes in (cost, violation). The array
      is read-only, and follows the search.
    """

    #: "permutation" (each of 0 to size - 1 once), "binary" or "integer".
    encoding: str = "permutation"
    size: int
    #: For "integer": how many values each position can take, as one number or one for each position.
    values: int | Sequence[int]
    maximise: bool = False
    #: A cost that no feasible solution beats. A run that reaches it is over.
    bound: float | None = None
    #: How far rounding may take a sum of deltas from `evaluate`. If it is None, it is estimated.
    tolerance: float | None = None
    #: For recipes that name none. If it is None, it is the first that has a delta, or the encoding's usual one.
    neighbourhood: str | None = None

    if TYPE_CHECKING:
        evaluate: Any
        evaluate_batch: Callable[..., ArrayLike]
        violation: Callable[..., float]


class Search(NamedTuple):
    """Where a search stands. Under constraints, the costs include the penalties."""

    step: int
    #: The step at which `best` was found.
    best_step: int
    current: float
    best: float
    first: float
    #: The mean size of a change in cost.
    scale: float
    #: How much of the stage's steps or time is used up, from 0 to 1.
    progress: float
    #: Uniform between 0 and 1, both left out. It depends only on the seed and the step.
    random: float


class Acceptance:
    """An acceptance criterion. Each search gets a shallow copy, so make what changes in `begin`."""

    #: Whether it reads `search.progress`, for which its stage needs a limit in steps or time.
    uses_progress: bool = True
    #: Whether it reads `search.scale`, which takes a sample of moves.
    uses_scale: bool = True
    #: The names of the attributes that change, which a checkpoint pickles; () if there are none.
    checkpoint: Sequence[str] | None = None

    def begin(self, search: Search) -> None:
        """Starts over."""

    def highest_acceptable(self, search: Search) -> float:
        """The highest cost that this step may move to. It is also asked about steps to come, so it changes nothing."""
        raise NotImplementedError(f"{type(self).__name__} needs the method highest_acceptable")

    def record(self, search: Search, before: float, rejected: int, accepted: bool) -> None:
        """So many proposals failed at the cost `before`, and then one passed if `accepted`."""


class Perturbation:
    """A way to shake a solution."""

    def perturb(self, solution: Solution, rng: np.random.Generator) -> ArrayLike | None:
        """Changes the solution in place, or returns another. Draw only from `rng`, so that runs repeat."""
        raise NotImplementedError(f"{type(self).__name__} needs the method perturb")


class Scored(NamedTuple):
    """A solution with its cost and its violation."""

    solution: Solution
    cost: float
    violation: float


class StageState(NamedTuple):
    """Where a stage stands, counted from when it was entered."""

    #: None until there is a solution.
    best: Scored | None
    jobs: int
    steps: int
    #: The latest jobs in a row that did not improve on the best.
    stalled: int
    #: How much of the stage's steps or time is used up, from 0 to 1.
    progress: float


@dataclass(frozen=True)
class Job:
    """Makes a solution, and runs a child stage from it. The names are keys of the stage's own tables.

    The solution comes from the constructor, or from crossing `start` with `mate`, or is `start`; with none of them,
    the recipe's `start` makes it. The perturbation then shakes it.
    """

    stage: str | None = None
    start: ArrayLike | None = None
    mate: ArrayLike | None = None
    constructor: str | None = None
    crossover: str | None = None
    perturbation: str | None = None
    #: What those three are told of the turns without improvement.
    stalled: int = 0
    #: Limits, if they are above 0: a number of steps, and a share of all the stage's steps or time.
    steps: int = 0
    share: float = 0
    #: From 1: the child is kept under this number, and the limits only pause it. `resume` lets it go on.
    copy: int = 0
    resume: bool = False
    #: Above 0: the child holds this temperature, in units of cost.
    temperature: float = 0


class JobResult(NamedTuple):
    """What a job has found."""

    best: Scored
    #: Where the child now stands.
    current: Scored
    steps: int
    #: Whether `best` is better than all that the stage had before.
    improved: bool
    #: False for a copy that has only paused.
    finished: bool


class Stage:
    """A method that directs other stages. Its jobs run side by side, in native code.

    Each place where it runs gets a shallow copy, so make what changes in `begin`.
    """

    #: What its jobs can name, each as a recipe would write it. A recipe may replace them under the same keys.
    stages: Mapping[str, Any] = {}
    constructors: Mapping[str, Any] = {}
    perturbations: Mapping[str, Any] = {}
    crossovers: Mapping[str, Any] = {}
    #: Whether it ends by itself if its children do, and so needs no limit.
    finishes: bool = False
    #: The names of the attributes that change, which a checkpoint pickles; () if there are none.
    checkpoint: Sequence[str] | None = None

    def begin(self, state: StageState, rng: np.random.Generator) -> None:
        """Starts over. Draw only from `rng`, so that runs repeat."""

    def ask(self, state: StageState) -> Sequence[Job] | None:
        """The next jobs. With none, the stage is done."""
        raise NotImplementedError(f"{type(self).__name__} needs the method ask")

    def tell(self, state: StageState, results: Sequence[JobResult]) -> None:
        """Gets a result for each of those jobs, in order."""
