"""Problems, criteria, perturbations and stages that are written in Python."""

import ctypes
import itertools
import math
import threading
import traceback

import numba
import numpy as np
import pytest
from support import PlainQAP, best_of_all, matrices, qap_cost

import tabusa

NATIVE = tabusa.QAP(*matrices(12))


def path_of(result: tabusa.Result) -> list[tuple[int, float]]:
    return [(step.steps, step.cost) for step in result.history]


class WithDeltas(PlainQAP):
    priced = 0

    def delta_swap(self, solution, a, b):
        self.priced += 1
        after = solution.copy()
        after[[a, b]] = solution[[b, a]]
        return self.evaluate(after) - self.evaluate(solution)


class InBatches(tabusa.Problem):
    size, largest = 12, 0
    flow, distance = matrices(12)

    def evaluate_batch(self, solutions):
        self.largest = max(self.largest, len(solutions))
        return (self.flow * self.distance[solutions[:, :, None], solutions[:, None, :]]).sum(axis=(1, 2))


@pytest.mark.parametrize("recipe", ["ts", "sa"])
def test_every_way_of_pricing_takes_the_native_path(recipe):
    problems = [PlainQAP(12), WithDeltas(12), InBatches()]
    for problem in problems:
        problem.tolerance = 0
        assert path_of(tabusa.solve(problem, recipe, steps=80)) == path_of(tabusa.solve(NATIVE, recipe, steps=80))
    assert problems[1].priced >= 80 and problems[2].largest > 8


def test_the_default_recipe_maximises_and_stops_at_the_bound():
    problem = WithDeltas()
    problem.maximise, problem.bound = True, best_of_all(6, problem.evaluate, max)
    result = tabusa.solve(problem, time=60, check=True)
    assert (result.cost, result.stop, result.problem, result.threads) == (problem.bound, "optimal", "with-deltas", 1)


def test_real_deltas_need_no_tolerance_and_wrong_ones_are_found():
    problem = WithDeltas()
    problem.flow = problem.flow / 7
    assert tabusa.solve(problem, "sa", steps=3000).cost == pytest.approx(best_of_all(6, problem.evaluate))
    problem.delta_swap = lambda solution, a, b: -1
    with pytest.raises(tabusa.RunError, match="gave the delta -1"):
        tabusa.solve(problem, "ts", steps=10, check=True)


class Knapsack(tabusa.Problem):
    encoding, size, maximise = "binary", 10, True
    worth, weight = np.random.default_rng(4).integers(1, 20, (2, 10))

    def evaluate(self, solution):
        return self.worth @ solution

    def violation(self, solution):
        return max(self.weight @ solution - 40, 0)


class KnapsackWithDeltas(Knapsack):
    def delta_flip(self, solution, a):
        sign = 1 - 2 * solution[a]
        return sign * self.worth[a], max(self.weight @ solution + sign * self.weight[a] - 40, 0) - self.violation(
            solution
        )


class KnapsackInBatches(Knapsack):
    def evaluate_batch(self, solutions):
        return solutions @ self.worth


@pytest.mark.parametrize("kind", [Knapsack, KnapsackWithDeltas, KnapsackInBatches])
def test_constraints(kind):
    problem = kind()
    most = max(problem.evaluate(bits) for bits in itertools.product((0, 1), repeat=10) if not problem.violation(bits))
    result = tabusa.solve(problem, "ts", steps=1000)
    assert (result.cost, result.feasible, problem.evaluate(result.solution)) == (most, True, most)


def test_integers_count_from_zero_and_arrays_may_be_kept():
    kept = []

    class Digits(tabusa.Problem):
        encoding, size, values = "integer", 3, [2, 5, 9]

        def evaluate(self, solution):
            kept.append((solution[:], solution.tolist()))
            return solution[0] - solution[1] - solution[2]

    assert tabusa.solve(Digits(), "ts", steps=20).solution.tolist() == [0, 4, 8]
    assert all(view.tolist() == then for view, then in kept)


def displacement(solution, size):
    total = 0.0
    for i in range(size):
        total += abs(solution[i] - (size - 1 - i))
    return total


@pytest.mark.parametrize(
    "compiler",
    [
        ctypes.CFUNCTYPE(ctypes.c_double, ctypes.POINTER(ctypes.c_int32), ctypes.c_int32),
        numba.cfunc("float64(CPointer(int32), int32)"),
    ],
    ids=["ctypes", "numba"],
)
def test_a_compiled_function(compiler):
    class Reversal(tabusa.Problem):
        size, evaluate = 9, compiler(displacement)

    result = tabusa.solve(Reversal(), "portfolio", steps=100)
    assert result.solution.tolist() == list(range(8, -1, -1))
    assert result.threads == tabusa.solve(NATIVE, steps=1000).threads


class NotWorse(tabusa.Acceptance):
    def highest_acceptable(self, search):
        return search.current


class Annealing(tabusa.Acceptance):
    def __init__(self) -> None:
        self.draws = {}

    def highest_acceptable(self, search):
        assert self.draws.setdefault(search.step, search.random) == search.random
        return search.current - 0.3 * search.scale * (1 - search.progress) * math.log(search.random)


def test_criteria():
    def run(criterion, **more):
        return tabusa.solve(
            NATIVE, {"pipeline": {"search": {"select": "random", "accept": criterion}}}, steps=2000, **more
        )

    assert path_of(run(NotWorse)) == path_of(run("acceptance/not-worse"))
    annealing = Annealing()
    assert run("annealing", components=[annealing]).cost < run(NotWorse()).cost
    assert np.mean(list(annealing.draws.values())) == pytest.approx(0.5, abs=0.03)


class Shuffle(tabusa.Perturbation):
    def perturb(self, solution, rng):
        rng.shuffle(solution)


class Restarts(tabusa.Stage):
    stages = {"run": {"search": {"select": "first", "accept": "better"}}}
    perturbations = {"shake": Shuffle()}
    finishes = True

    def __init__(self) -> None:
        self.told = []

    def ask(self, state):
        start = state.best and state.best.solution
        return [tabusa.Job("run", start, perturbation="shake")] * 4 if state.jobs < 12 else None

    def tell(self, state, results):
        self.told += [(result.best.cost, qap_cost(*matrices(12), result.best.solution)) for result in results]


def test_a_stage_with_a_perturbation_repeats_on_any_threads():
    one, two = Restarts(), Restarts()
    result = tabusa.solve(NATIVE, {"pipeline": one}, threads=1)
    tabusa.solve(NATIVE, {"pipeline": {two: {"stop": {"steps": 10**6}}}}, threads=2)
    assert one.told == two.told and len(one.told) == 12 and len(set(one.told)) > 4
    assert all(told == real for told, real in one.told) and result.cost == min(one.told)[0]


class Oops(Exception):
    pass


def raise_oops(*_):
    raise Oops(threading.get_ident())


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize(
    ("kind", "method"),
    [
        (PlainQAP, "evaluate"),
        (PlainQAP, "delta_swap"),
        (PlainQAP, "violation"),
        (NotWorse, "highest_acceptable"),
        (NotWorse, "record"),
        (Shuffle, "perturb"),
        (Restarts, "ask"),
        (Restarts, "tell"),
    ],
)
def test_an_exception_comes_back_as_itself(kind, method, threads, monkeypatch):
    monkeypatch.setattr(kind, method, raise_oops, raising=False)
    stage = {"run": {Restarts(): {"run": {"search": {"accept": NotWorse(), "stop": {"steps": 5}}}}}}
    recipe = {"pipeline": {"portfolio": {"members": [stage, {"run": {"use": "ts"}}]}}}
    with pytest.raises(Oops) as caught:
        tabusa.solve(PlainQAP(), recipe, time=60, threads=threads)
    assert traceback.extract_tb(caught.value.__traceback__)[-1].name == "raise_oops"


@pytest.mark.parametrize(
    ("fields", "error", "message"),
    [
        ({"encoding": "permutations"}, ValueError, "must be permutation, binary or integer"),
        ({"maximize": True}, ValueError, "the name is `maximise`"),
        ({"size": -1}, ValueError, "its size is -1"),
        ({"encoding": "integer"}, ValueError, "need `values`"),
        ({"evaluate": lambda solution: math.nan}, ValueError, "evaluate gave nan"),
        ({"evaluate": lambda solution: None}, TypeError, "NoneType"),
        ({"evaluate": ctypes.CFUNCTYPE(ctypes.c_int)(lambda: 0)}, ValueError, "must have the type"),
        ({"evaluate_batch": lambda solutions: [0]}, ValueError, r"gave the shape \(1,\)"),
        ({"violation": lambda solution: 0, "delta_swap": lambda *_: 0}, TypeError, "two changes"),
    ],
)
def test_a_faulty_problem_is_explained(fields, error, message):
    problem = PlainQAP()
    vars(problem).update(fields)
    with pytest.raises(error, match=message):
        tabusa.solve(problem, "ts", steps=5)


@pytest.mark.parametrize(("given", "error"), [([0] * 12, tabusa.RunError), ([0, 1], ValueError)])
def test_a_faulty_perturbation_is_explained(given, error):
    shuffle = Shuffle()
    shuffle.perturb = lambda solution, rng: given
    with pytest.raises(error, match="perturb"):
        tabusa.solve(NATIVE, {"pipeline": {"iterate": {"perturb": shuffle, **Restarts.stages}}}, steps=500)
