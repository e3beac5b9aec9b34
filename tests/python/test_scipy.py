"""quadratic_assignment, beside SciPy's own."""

import re

import numpy as np
import pytest
import scipy.optimize
import scipy.sparse
from support import best_of_all, matrices, qap_cost

import tabusa

A, B = matrices(7)
LARGE = matrices(40)

pytestmark = pytest.mark.filterwarnings("ignore:The NumPy global RNG")


@pytest.mark.parametrize("method", ["faq", "2OPT", "ts", {"pipeline": {"use": "ts"}}])
@pytest.mark.parametrize("maximize", [False, True])
def test_small_instances_are_solved(method, maximize):
    found = tabusa.quadratic_assignment(A, scipy.sparse.csr_array(B), method, {"maximize": maximize, "rng": 1})
    assert isinstance(found, scipy.optimize.OptimizeResult) and found.nit > 0
    best = best_of_all(7, lambda order: qap_cost(A, B, order), max if maximize else min)
    assert found.fun == qap_cost(A, B, found.col_ind) == best


@pytest.mark.parametrize("pairs", [[[5, 0], [1, 3]], [[i, (i + 2) % 7] for i in range(6, -1, -1)], np.zeros((0, 2))])
def test_partial_match_may_come_in_any_order(pairs):
    found = tabusa.quadratic_assignment(A, B, options={"partial_match": pairs, "partial_guess": [[0, 0]], "rng": 1})
    best = best_of_all(7, lambda p: qap_cost(A, B, p) if all(p[i] == j for i, j in pairs) else np.inf)
    assert found.fun == qap_cost(A, B, found.col_ind) == best


def test_a_start_is_never_made_worse():
    good = tabusa.quadratic_assignment(*LARGE, options={"rng": 1})
    fixed = [[39, good.col_ind[39]]]
    weights = np.delete(np.eye(40)[good.col_ind[:39]], good.col_ind[39], axis=1) / 2 + 1 / 78
    for start in ({"partial_guess": list(enumerate(good.col_ind))}, {"P0": weights, "partial_match": fixed}):
        assert tabusa.quadratic_assignment(*LARGE, options={**start, "steps": 1}).fun <= good.fun


@pytest.mark.parametrize("make", [int, np.random.default_rng, np.random.RandomState, np.random.seed])
def test_the_same_rng_repeats(make):
    one, same, other = (
        tabusa.quadratic_assignment(*LARGE, options={"rng": make(seed), "steps": 50}).col_ind for seed in (5, 5, 6)
    )
    assert np.array_equal(one, same) and not np.array_equal(one, other)


@pytest.mark.parametrize("matrix", [np.zeros((0, 0)), 3, [[1.5]], np.triu(np.ones((3, 3), bool))])
def test_trivial_instances(matrix):
    ours, theirs = (module.quadratic_assignment(matrix, matrix, "2opt") for module in (tabusa, scipy.optimize))
    assert (ours.fun, len(ours.col_ind)) == (theirs.fun, len(theirs.col_ind))


PAIRS = [np.zeros((8, 2)), [[0, 1, 2]], np.zeros((2, 2, 2)), [[-1, 0]], [[0, 7]], [[0, 1], [2, 1]]]


@pytest.mark.parametrize(
    "arguments",
    [
        (A[1:], B),
        (A, B[1:]),
        (A[1:, 1:], B),
        (np.ones((2, 2, 2)), np.ones((2, 2, 2))),
        *((A, B, "faq", {"partial_match": pairs}) for pairs in PAIRS),
        *((A, B, "2opt", {"partial_guess": pairs}) for pairs in PAIRS),
        *((A, B, "faq", {"P0": start}) for start in ("random", np.eye(6), np.ones((7, 7)))),
        *((A, B, "faq", options) for options in ({"maxiter": 0}, {"maxiter": 1.5}, {"tol": 0})),
    ],
)
def test_the_checks_are_scipys(arguments):
    with pytest.raises((ValueError, TypeError)) as theirs:
        scipy.optimize.quadratic_assignment(*arguments)
    with pytest.raises(theirs.type, match=re.escape(str(theirs.value))):
        tabusa.quadratic_assignment(*arguments)


def test_unknown_names():
    with pytest.warns(scipy.optimize.OptimizeWarning, match="Unknown solver options: maxiter"):
        tabusa.quadratic_assignment(A, B, "2opt", {"maxiter": 5})
    with pytest.raises(ValueError, match="3opt"):
        tabusa.quadratic_assignment(A, B, "3opt")
