"""Runs that stop and go on, with components in Python."""

import os
import signal

import pytest
from support import PlainQAP, matrices

import tabusa

INSTANCE = tabusa.QAP(*matrices(12))


class Late(tabusa.Acceptance):
    checkpoint = ("costs",)

    def begin(self, search):
        self.costs = [search.current] * 50

    def highest_acceptable(self, search):
        return max(search.current, self.costs[search.step % 50])

    def record(self, search, before, rejected, accepted):
        if accepted:
            self.costs[search.step % 50] = search.current


class Sampling(tabusa.Stage):
    stages = {"run": {"search": {"select": "random", "accept": Late()}}}
    checkpoint = ("rng",)

    def begin(self, state, rng):
        self.rng = rng

    def ask(self, state):
        return [tabusa.Job("run", self.rng.permutation(12), steps=700) for _ in range(2)]


def essence(result):
    return result.cost, result.steps, result.solution.tolist(), [(step.steps, step.cost) for step in result.history][-1]


def test_python_components_go_on_exactly(tmp_path):
    def run(**more):
        return tabusa.solve(INSTANCE, {"pipeline": Sampling()}, steps=30000, **more)

    saving = {"checkpoint": tmp_path / "saved", "checkpoint_every": 0.002}
    for _ in range(3):
        assert run(**saving, progress=lambda _: True).stop == "interrupted"
    result = run(**saving)
    assert essence(result) == essence(run())


def test_a_component_that_names_no_state_draws_a_warning(tmp_path):
    class Silent(Late):
        checkpoint = None

    def run():
        recipe = {"pipeline": {"search": {"select": "random", "accept": Silent()}}}
        return tabusa.solve(INSTANCE, recipe, time=60, checkpoint=tmp_path / "saved", progress=lambda _: True)

    run()
    with pytest.warns(tabusa.InputWarning, match="starts afresh"):
        run()


def test_ctrl_c_in_a_python_problem_saves_the_run(tmp_path):
    class Interrupting(PlainQAP):
        calls = 0

        def evaluate(self, solution):
            self.calls += 1
            if self.calls == 500:
                os.kill(os.getpid(), signal.SIGINT)
            return super().evaluate(solution)

    saved = tmp_path / "saved"
    with pytest.raises(KeyboardInterrupt):
        tabusa.solve(Interrupting(), "ts", steps=6000, checkpoint=saved)
    assert saved.exists()
    Interrupting.calls = 500
    whole = tabusa.solve(Interrupting(), "ts", steps=6000)
    assert essence(tabusa.solve(Interrupting(), "ts", steps=6000, checkpoint=saved)) == essence(whole)

    changed = Interrupting()
    changed.flow = changed.flow + 1
    with pytest.raises(ValueError, match="another instance"):
        tabusa.solve(changed, "ts", steps=6000, checkpoint=saved)
