"""What stands between the compiled module's function tables and the classes of `_components`."""

import copy
import ctypes
import math
import operator
import pickle
import re
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._components import Acceptance, Job, JobResult, Perturbation, Problem, Scored, Search, Stage, StageState
from ._data import Solution, solution_from
from ._recipes import as_yaml

# The kinds of move of each encoding, the usual one first.
_MOVES = {
    "permutation": ("swap", "insert", "reverse", "rotate"),
    "binary": ("flip", "change", "swap"),
    "integer": ("change", "swap"),
}


class Components:
    """The Python components of one run."""

    def __init__(self, run: _core.Run) -> None:
        self._run = run
        # By id, together with the object, so that the id stays its own.
        self._named: dict[int, tuple[str, object]] = {}
        self.need_interpreter = False

    def add_problem(self, problem: Problem) -> str:
        adapter = ProblemAdapter(problem)
        self.need_interpreter |= not adapter.address or bool(
            adapter.deltas or adapter.violation or adapter.evaluate_batch
        )
        return self._add("problem", problem, type(problem), adapter)

    def name_of(self, given: object) -> str:
        """Adds a component, given as an object or as a class that takes no arguments, unless it is there already."""
        if id(given) in self._named:
            return self._named[id(given)][0]
        kind = given if isinstance(given, type) else type(given)
        if not issubclass(kind, Acceptance | Perturbation | Stage):
            raise ValueError(f"{given!r} cannot stand in a recipe; it is no Acceptance, Perturbation or Stage")
        component = given() if isinstance(given, type) else given
        self.need_interpreter = True
        if isinstance(component, Acceptance):
            return self._add("acceptance", given, kind, AcceptanceAdapter(component))
        if isinstance(component, Stage):
            return self._add("stage", given, kind, StageAdapter(component, self.name_of))
        return self._add("perturbation", given, kind, PerturbationAdapter(component))

    def _add(self, kind: str, given: object, its_class: type, adapter: object) -> str:
        """RecordToRecord is called record-to-record, and a second one record-to-record-2."""
        name = stem = "-".join(re.findall(r"[A-Z]+(?![a-z])\d*|[A-Z]?[a-z\d]+", its_class.__name__)).lower() or kind
        taken = {other for other, _ in self._named.values()}
        number = 1
        while f"program/{name}" in taken:
            number += 1
            name = f"{stem}-{number}"
        self._run.add_component(kind, name, adapter)
        self._named[id(given)] = f"program/{name}", given
        return f"program/{name}"


def _address_of(function: object, owner: str) -> int:
    """0 unless it is compiled."""
    compiled: Any = getattr(function, "ctypes", function)
    if not isinstance(compiled, ctypes._CFuncPtr):  # type: ignore[attr-defined]
        return 0
    arguments = compiled.argtypes
    fits = arguments is None or (
        compiled.restype is ctypes.c_double
        and len(arguments) == 2
        and arguments[0] in (ctypes.POINTER(ctypes.c_int32), ctypes.c_void_p)
        and arguments[1] is ctypes.c_int32
    )
    if not fits:
        raise ValueError(f"{owner}: a compiled evaluate must have the type double (const int32_t*, int32_t)")
    return ctypes.cast(compiled, ctypes.c_void_p).value or 0


def _packed(solution: ArrayLike, size: int, source: str) -> bytes:
    array = np.asarray(solution)
    if array.shape != (size,) or array.dtype.kind not in "biu":
        raise ValueError(f"{source} must be {size} integers, but has the shape {array.shape} and type {array.dtype}")
    if not np.array_equal(packed := array.astype(np.int32), array):
        raise ValueError(f"{source} has a value that is out of range")
    return packed.tobytes()


class ProblemAdapter:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._owner = owner = type(problem).__name__
        self.encoding = problem.encoding
        if self.encoding not in _MOVES:
            raise ValueError(f'{owner}: the encoding is "{self.encoding}"; it must be permutation, binary or integer')
        size = getattr(problem, "size", None)
        if not isinstance(size, int | np.integer) or not 0 <= size < 2**31:
            raise ValueError(f"{owner}: its size is {size!r}; it must be a whole number from 0")
        self.size = int(size)
        self.value_counts = self._value_counts() if self.encoding == "integer" else None
        if getattr(problem, "maximize", False) and not problem.maximise:
            raise ValueError(f"{owner}: it has `maximize`, but the name is `maximise`")
        self.sign = -1 if problem.maximise else 1
        self.bound = math.nan if problem.bound is None else float(problem.bound)
        self.violation = getattr(problem, "violation", None)

        self.evaluate_batch = self._evaluate_batch if hasattr(problem, "evaluate_batch") else None
        self.evaluate = getattr(problem, "evaluate", self._evaluate_alone)
        if not hasattr(problem, "evaluate") and not self.evaluate_batch:
            raise ValueError(f"{owner}: it needs the method evaluate or evaluate_batch")
        self.address = _address_of(self.evaluate, owner)

        kinds = _MOVES[self.encoding]
        self.deltas = {kind: getattr(problem, f"delta_{kind}") for kind in kinds if hasattr(problem, f"delta_{kind}")}
        self.neighbourhood = problem.neighbourhood or next(iter(self.deltas), kinds[0])
        self.tolerance = self._estimate_tolerance() if problem.tolerance is None else float(problem.tolerance)

    def new_array(self) -> Solution:
        return np.zeros(self.size, np.intp)

    @staticmethod
    def read_only(array: Solution) -> Solution:
        view = array.view()
        view.flags.writeable = False
        return view

    def _value_counts(self) -> NDArray[np.int32]:
        counts = np.asarray(getattr(self._problem, "values", 0))
        if counts.shape not in ((), (self.size,)) or counts.dtype.kind not in "iu" or not np.all(counts >= 1):
            raise ValueError(f"{self._owner}: integers need `values`, a count from 1 for all positions or for each")
        return np.full(self.size, counts, np.int32)

    def _costs(self, solutions: Solution) -> NDArray[np.float64]:
        costs = np.ascontiguousarray(self._problem.evaluate_batch(solutions), np.float64)
        if costs.shape != (len(solutions),):
            raise ValueError(f"evaluate_batch got {len(solutions)} solutions, but gave the shape {costs.shape}")
        return costs

    def _evaluate_batch(self, raw: bytes, count: int) -> NDArray[np.float64]:
        return self._costs(solution_from(raw).reshape(count, self.size))

    def _evaluate_alone(self, solution: Solution) -> float:
        return float(self._costs(solution[np.newaxis])[0])

    def _estimate_tolerance(self) -> float:
        """Deltas and batches round differently from `evaluate`, by a share of the size of the costs."""
        if not self.deltas and not self.evaluate_batch:
            return 0
        rng = np.random.default_rng(0)
        counts = 2 if self.value_counts is None else self.value_counts
        samples = []
        for _ in range(4):
            is_order = self.encoding == "permutation"
            solution = rng.permutation(self.size) if is_order else rng.integers(0, counts, self.size)
            samples.append(self._sample(solution))
            if self.violation:
                samples.append(float(self.violation(solution)))
        tolerance = 1e-10 * max((abs(sample) for sample in samples if math.isfinite(sample)), default=0)
        # Whole costs that differ by 1 must stay apart.
        return min(tolerance, 0.25) if all(sample.is_integer() for sample in samples) else tolerance

    def _sample(self, solution: Solution) -> float:
        if not self.address:
            return float(self.evaluate(solution.copy()))
        function = ctypes.CFUNCTYPE(ctypes.c_double, ctypes.c_char_p, ctypes.c_int32)(self.address)
        return float(function(solution.astype(np.int32).tobytes(), self.size))


class _Adapter:
    """The compiled module calls `create` for each object that the run needs, and then that object's methods."""

    def __init__(self, component: Any) -> None:
        self._component = component
        self._size = 0
        self._handles: dict[str, int] = {}
        names = getattr(component, "checkpoint", None)
        self.names_state = names is not None
        self._state_names: tuple[str, ...] = (names,) if isinstance(names, str) else tuple(names or ())

    def create(self, size: int, handles: dict[str, int]) -> "_Adapter":
        own = copy.copy(self)
        own._component, own._size, own._handles = copy.copy(self._component), size, handles
        return own

    def save(self) -> bytes:
        """An attribute that `begin` has not yet set is left out."""
        own = self._component
        return pickle.dumps({name: getattr(own, name) for name in self._state_names if hasattr(own, name)})

    def restore(self, saved: bytes) -> None:
        for name, value in pickle.loads(saved).items():
            setattr(self._component, name, value)


def _uniform_at(seed: int, place: int) -> float:
    """The generator of tabusa/abi/random.h, SplitMix64."""
    mask = 2**64 - 1
    bits = (seed + (place + 1) * 0x9E3779B97F4A7C15) & mask
    bits = ((bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9) & mask
    bits = ((bits ^ (bits >> 27)) * 0x94D049BB133111EB) & mask
    return (((bits ^ (bits >> 31)) >> 12) + 0.5) / 2**52


class AcceptanceAdapter(_Adapter):
    def __init__(self, criterion: Acceptance) -> None:
        super().__init__(criterion)
        self.uses_progress, self.uses_scale = bool(criterion.uses_progress), bool(criterion.uses_scale)
        self._seed = 0

    def _search(self, fields: tuple[Any, ...], ahead: int = 0) -> Search:
        step = fields[0] + ahead
        return Search._make((step, *fields[1:], _uniform_at(self._seed, step)))

    def begin(self, fields: tuple[Any, ...], seed: int) -> None:
        self._seed = seed
        self._component.begin(self._search(fields))

    def highest_acceptable(self, fields: tuple[Any, ...], count: int) -> list[float]:
        costs = [self._component.highest_acceptable(self._search(fields, ahead)) for ahead in range(count)]
        if any(map(math.isnan, costs)):
            raise ValueError("highest_acceptable gave nan")
        return costs

    def record(self, fields: tuple[Any, ...], before: float, rejected: int, accepted: bool) -> None:
        self._component.record(self._search(fields), before, rejected, accepted)


class PerturbationAdapter(_Adapter):
    def perturb(self, raw: bytes, seed: int) -> bytes:
        solution = solution_from(raw)
        other = self._component.perturb(solution, np.random.default_rng(seed))
        return _packed(solution if other is None else other, self._size, "the result of perturb")


def _scored(fields: tuple[Any, ...]) -> Scored:
    return Scored(solution_from(fields[0]), *fields[1:])


def _stage_state(fields: tuple[Any, ...]) -> StageState:
    return StageState(None if fields[0][0] is None else _scored(fields[0]), *fields[1:])


class StageAdapter(_Adapter):
    def __init__(self, stage: Stage, name_of: Callable[[object], str]) -> None:
        super().__init__(stage)
        self.finishes = bool(stage.finishes)
        self.parts = {
            group: {key: as_yaml(part, name_of) for key, part in getattr(stage, group).items()}
            for group in ("stages", "constructors", "perturbations", "crossovers")
        }

    def begin(self, state: tuple[Any, ...], seed: int) -> None:
        self._component.begin(_stage_state(state), np.random.default_rng(seed))

    def ask(self, state: tuple[Any, ...]) -> list[tuple[object, ...]]:
        return [self._fields_of(job) for job in self._component.ask(_stage_state(state)) or ()]

    def tell(self, state: tuple[Any, ...], results: list[tuple[Any, ...]]) -> None:
        told = [JobResult(_scored(best), _scored(current), *rest) for best, current, *rest in results]
        self._component.tell(_stage_state(state), told)

    def _fields_of(self, job: Job) -> tuple[object, ...]:
        """In the order of tabusa_job."""

        def handle(group: str, key: str | None) -> int:
            if key is not None and key not in self.parts[group]:
                raise ValueError(f'a job names "{key}", which is not among the stage\'s {group}')
            return 0 if key is None else self._handles[key]

        def count(name: str) -> int:
            if not 0 <= (number := operator.index(getattr(job, name))) < (2**31 if name == "copy" else 2**63):
                raise ValueError(f"a job's {name} is {number}, which is out of range")
            return number

        return (
            handle("stages", job.stage),
            None if job.start is None else _packed(job.start, self._size, "a job's start"),
            None if job.mate is None else _packed(job.mate, self._size, "a job's mate"),
            handle("constructors", job.constructor),
            handle("crossovers", job.crossover),
            handle("perturbations", job.perturbation),
            count("stalled"),
            count("steps"),
            job.share,
            count("copy"),
            int(job.resume),
            job.temperature,
        )
