"""A replacement for `scipy.optimize.quadratic_assignment`."""

import contextvars
import operator
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._data import DataLike, Solution, is_sparse
from ._instances import QAP
from ._running import InputWarning, warn, warns_of_doubts
from ._solve import Path, solve

_OPTIONS = {"maximize", "partial_match", "partial_guess", "P0", "rng", "time", "steps", "threads"}
_TUNING_OPTIONS = {"faq": {"shuffle_input", "maxiter", "tol"}, "2opt": set()}


class _Fields(dict[str, Any]):
    """Stands in for SciPy's OptimizeResult where SciPy is not installed."""

    def __getattr__(self, name: str) -> Any:
        if name not in self:
            raise AttributeError(name)
        return self[name]


def _scipy_types() -> tuple[Any, type[Warning]]:
    try:
        from scipy.optimize import OptimizeResult, OptimizeWarning
    except ImportError:
        return _Fields, InputWarning
    return OptimizeResult, OptimizeWarning


def quadratic_assignment(
    A: DataLike, B: DataLike, method: Path | Mapping[Any, Any] = "faq", options: Mapping[str, Any] | None = None
) -> Any:
    """Looks for the permutation p with the least sum of `A[i, j] * B[p[i], p[j]]`, as SciPy's function does.

    Args:
        A, B: Square matrices of one size. They may be sparse.
        method: "faq" and "2opt" both run Tabusa's default. Anything else is a recipe, as for `solve`.
        options: These, under any method:

            - `maximize`: look for the highest sum.
            - `partial_match`: rows of i and p[i] that must hold.
            - `partial_guess`: such rows to start from.
            - `P0`: "barycenter", "randomized", or a doubly stochastic matrix over the nodes that are not in
              `partial_match`, which is rounded to a start.
            - `rng`: a generator or a seed. Without `time`, the same one gives the same result.
            - `time`, `steps`, `threads`: as for `solve`. With neither limit, the steps depend on the size.

            `maxiter`, `tol` and `shuffle_input` are checked and then ignored.

    Returns:
        An `OptimizeResult` with `col_ind` (the permutation), `fun` (its sum) and `nit` (the steps).
    """
    options = dict(options or {})
    result_type, warning_type = _scipy_types()
    name = method.lower() if isinstance(method, str) else ""
    tuning = _TUNING_OPTIONS.get(name, _TUNING_OPTIONS["faq"])
    if unknown := [key for key in options if key not in _OPTIONS | tuning]:
        warn(f"Unknown solver options: {', '.join(map(str, unknown))}", warning_type)

    A, B = (matrix if is_sparse(matrix) else np.atleast_2d(matrix) for matrix in (A, B))
    _check_shapes(A.shape, B.shape)
    size = A.shape[0]
    fixed = _checked_pairs(options, "partial_match", size)
    guessed = _checked_pairs(options, "partial_guess", size)
    _check_tuning({key: value for key, value in options.items() if key in tuning})
    weights = _checked_p0(options.get("P0", "barycenter"), size - len(fixed))
    seed = _seed_from(options.get("rng"))
    if size == 0:
        return result_type(col_ind=np.zeros(0, np.intp), fun=0.0, nit=0)

    has_limit = options.get("time") is not None or options.get("steps") is not None
    # SciPy takes any matrices and any start without a word.
    context = contextvars.copy_context()
    context.run(warns_of_doubts.set, False)
    result = context.run(
        solve,
        QAP(A, B, maximise=options.get("maximize", False), fixed=fixed),
        None if name in _TUNING_OPTIONS else method,
        time=options.get("time"),
        steps=options.get("steps") if has_limit else usual_steps(size - len(fixed)),
        seed=seed,
        threads=options.get("threads"),
        start=_start(size, fixed, guessed, weights, seed),
    )
    is_whole = A.dtype.kind in "biu" and B.dtype.kind in "biu" and abs(result.cost) < 2**63
    fun = np.int64(result.cost) if is_whole else np.float64(result.cost)
    return result_type(col_ind=result.solution, fun=fun, nit=result.steps)


def usual_steps(size: int) -> int:
    """On QAPLIB, these take about as long as ten of SciPy's calls."""
    return min(1000 * max(size, 1), 150_000)


def _check_shapes(first: tuple[int, ...], second: tuple[int, ...]) -> None:
    for name, shape in (("A", first), ("B", second)):
        if len(shape) > 1 and shape[0] != shape[1]:
            raise ValueError(f"`{name}` must be square")
    if len(first) != 2 or len(second) != 2:
        raise ValueError("`A` and `B` must have exactly two dimensions")
    if first != second:
        raise ValueError("`A` and `B` matrices must be of equal size")


def _checked_pairs(options: Mapping[str, Any], name: str, size: int) -> Solution:
    """The messages are SciPy's, since callers' tests may match them."""
    if options.get(name) is None:
        return np.zeros((0, 2), np.intp)
    pairs = np.atleast_2d(options[name]).astype(np.intp)
    if len(pairs) > size:
        fault = f"can have only as many {'seeds' if name == 'partial_match' else 'entries'} as there are nodes"
    elif pairs.shape[1] != 2:
        fault = "must have two columns"
    elif pairs.ndim != 2:
        fault = "must have exactly two dimensions"
    elif np.any(pairs < 0):
        fault = "must contain only positive indices"
    elif np.any(pairs >= size):
        fault = "entries must be less than number of nodes"
    elif any(len(np.unique(column)) < len(column) for column in pairs.T):
        fault = "column entries must be unique"
    else:
        return pairs
    raise ValueError(f"`{name}` {fault}")


def _check_tuning(options: Mapping[str, Any]) -> None:
    if operator.index(options.get("maxiter", 1)) <= 0:
        raise ValueError("'maxiter' must be a positive integer")
    if options.get("tol", 1) <= 0:
        raise ValueError("'tol' must be a positive float")


def _checked_p0(given: Any, free: int) -> NDArray[Any] | None:
    if isinstance(given, str):
        if given not in ("barycenter", "randomized"):
            raise ValueError("Invalid 'P0' parameter string")
        return None
    weights: NDArray[Any] = np.atleast_2d(given)
    if weights.shape != (free, free):
        raise ValueError("`P0` matrix must have shape m' x m', where m'=n-m")
    if np.any(weights < 0) or not all(np.allclose(weights.sum(axis), 1) for axis in (0, 1)):
        raise ValueError("`P0` matrix must be doubly stochastic")
    return weights


def _seed_from(rng: Any) -> int:
    """As in SciPy, NumPy's global generator serves if none is given."""
    if rng is None or rng is np.random:
        source: Any = np.random
    elif isinstance(rng, np.random.RandomState):
        source = rng
    else:
        try:
            source = np.random.default_rng(rng)
        except TypeError:
            raise ValueError(f"{rng!r} cannot be used to seed a random generator") from None
    return int.from_bytes(source.bytes(8), "little")


def _start(size: int, fixed: Solution, guessed: Solution, weights: NDArray[Any] | None, seed: int) -> Solution | None:
    """The fixed pairs, then the guesses that fit, then the heaviest pairs of P0, or else random ones."""
    if len(guessed) == 0 and weights is None:
        return None
    start, is_taken = np.full(size, -1, np.intp), np.zeros(size, bool)

    def place(pairs: Solution) -> None:
        for row, column in pairs.tolist():
            if start[row] < 0 and not is_taken[column]:
                start[row], is_taken[column] = column, True

    place(fixed)
    rows, columns = np.flatnonzero(start < 0), np.flatnonzero(~is_taken)
    place(guessed)
    if weights is not None and len(rows) > 0:
        for row in np.argsort(-weights.max(axis=1).astype(float), kind="stable"):
            heaviest = np.argmax(np.where(is_taken[columns], -1, weights[row]))
            place(np.array([[rows[row], columns[heaviest]]]))
    start[start < 0] = np.random.default_rng(seed).permutation(np.flatnonzero(~is_taken))
    return start
