"""Options, results, and how a run lives with threads, signals and processes."""

import json
import multiprocessing
import os
import pickle
import signal
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from support import GRID, PlainQAP, command, matrices, qap_cost

import tabusa

FLOW, DISTANCE = np.array(GRID.read_text().split()[-800:], float).reshape(2, 20, 20)
INSTANCE = tabusa.QAP(FLOW, DISTANCE)


@pytest.mark.parametrize("recipe", ["auto", "tabusa", "portfolio"])
def test_the_answer_is_the_commands(recipe, capfd):
    printed = json.loads(command("solve", GRID, "--recipe", recipe, "--steps", 700, "--seed", 3, "--json").stdout)
    for instance in (GRID, INSTANCE):
        result = tabusa.solve(instance, recipe, steps=700, seed=3)
        assert (result.solution + 1).tolist() == result.json["solution"] == printed["solution"]
        assert (result.cost, result.steps, result.members) == (printed["cost"], printed["steps"], printed["members"])
    assert [field for field in printed if not hasattr(result, field)] == []
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize(
    ("option", "value"),
    [("recipe", "tabsa"), ("seed", -1), ("threads", 0), ("steps", 1.5), ("time", "3x"), ("keep", 0)],
)
def test_a_bad_option_gets_the_commands_message(option, value):
    with pytest.raises(ValueError) as caught:
        tabusa.solve(GRID, **{option: value})
    assert command("solve", GRID, f"--{option}={value}").stderr == f"error: {caught.value}\n"


def test_a_recipe_has_four_forms(tmp_path):
    text = "pipeline: {search: {tabu: {robust: {max-tenure: 2n}}}}"
    (tmp_path / "own.yaml").write_text(text)
    as_dict = {"pipeline": {"search": {"tabu": {"robust": {"max-tenure": np.int64(40)}}}}}
    results = [tabusa.solve(INSTANCE, recipe, steps=300) for recipe in (text, tmp_path / "own.yaml", as_dict)]
    results.append(tabusa.solve(INSTANCE, "ts", steps=300, set={"pipeline.search.tabu.robust.max-tenure": 40}))
    assert len({tuple((step.steps, step.cost) for step in result.history) for result in results}) == 1


def test_history_and_alternatives_have_the_users_sign():
    result = tabusa.solve(tabusa.QAP(FLOW, DISTANCE, maximise=True), "ts", steps=200, keep=3, keep_distance=4)
    costs = [step.cost for step in result.history]
    assert costs == sorted(set(costs)) and costs[-1] == result.cost
    assert [other.cost for other in result.solutions] == [
        qap_cost(FLOW, DISTANCE, other.solution) for other in result.solutions
    ]
    assert len(result.solutions) == 3 and str(result.cost) in repr(result)


@pytest.mark.parametrize("start", [range(1, 21), [0] * 20, range(19), np.arange(20) + 0.5])
@pytest.mark.parametrize("instance", [INSTANCE, PlainQAP(20)], ids=["native", "python"])
def test_a_bad_start_is_refused(instance, start):
    with pytest.raises(ValueError, match=r"^start"):
        tabusa.solve(instance, steps=1, start=start)


@pytest.mark.parametrize("instance", [INSTANCE, GRID], ids=["small", "file"])
def test_progress_can_end_a_run(instance):
    seen = []

    def watch(now: tabusa.Progress) -> bool:
        seen.append((threading.current_thread(), now.cost - qap_cost(FLOW, DISTANCE, now.solution)))
        return len(seen) == 2

    assert tabusa.solve(instance, time=60, progress=watch).stop == "interrupted"
    assert seen == [(threading.current_thread(), 0)] * 2
    with pytest.raises(ZeroDivisionError):
        tabusa.solve(instance, time=60, progress=lambda now: 1 / 0)


class Sleepy(PlainQAP):
    calls = 0

    def evaluate(self, solution):
        self.calls += 1
        time.sleep(60 if self.calls > 20 else 0)
        return super().evaluate(solution)


@pytest.mark.parametrize(
    "instance", [INSTANCE, GRID, PlainQAP(20), Sleepy(20)], ids=["small", "file", "python", "slow"]
)
def test_ctrl_c_carries_the_best_result(instance):
    # The timer can fire only if the run lets go of the interpreter's lock.
    def interrupt(*_):
        threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT)).start()

    watched = iter([interrupt])
    if isinstance(instance, Sleepy):
        next(watched)()
    started = time.monotonic()
    with pytest.raises(KeyboardInterrupt) as caught:
        tabusa.solve(instance, "ts", time=60, progress=lambda now: next(watched, bool)())
    assert time.monotonic() - started < 30
    result = caught.value.result
    data = matrices(20) if isinstance(instance, PlainQAP) else (FLOW, DISTANCE)
    assert (result.cost, result.stop, result.failures) == (qap_cost(*data, result.solution), "interrupted", [])


def run_with_seed(seed: int, instance: object = INSTANCE) -> tabusa.Result:
    return tabusa.solve(instance, "portfolio", steps=100, seed=seed, threads=2)


def test_many_runs_at_once_give_what_they_give_alone():
    alone = [run_with_seed(seed).members for seed in range(8)]
    with ThreadPoolExecutor(8) as pool:
        assert [result.members for result in pool.map(run_with_seed, range(8))] == alone


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_other_processes_solve_after_a_run_on_several_threads(method):
    tasks = [(1, INSTANCE), (2, PlainQAP())]
    here = [run_with_seed(*task) for task in tasks]
    with multiprocessing.get_context(method).Pool(2) as pool:
        there = pool.starmap_async(run_with_seed, tasks).get(timeout=120)
    for one, other in zip(here, there, strict=True):
        assert one.members == other.members and np.array_equal(one.solution, other.solution)
    assert b"tabusa._result" not in pickle.dumps(here)


def test_a_result_shows_the_picture_that_the_command_draws(tmp_path):
    result = pickle.loads(pickle.dumps(tabusa.solve(GRID, steps=100)))
    (tmp_path / "a.sln").write_text(" ".join(str(place + 1) for place in result.solution))
    command("eval", GRID, "--solution", tmp_path / "a.sln", "--picture", tmp_path / "a.svg")
    assert result._repr_svg_() == (tmp_path / "a.svg").read_text()
    assert "<svg" in tabusa.solve(INSTANCE, steps=100, keep=2).solutions[1].picture()
    assert tabusa.solve(PlainQAP(), steps=10).picture() is None
