"""Carries out a run, so that Ctrl-C, callbacks, warnings and exceptions behave as Python's users expect."""

import inspect
import logging
import queue
import threading
import warnings
from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from . import _core
from ._data import Labels, Solution, solution_from
from ._result import Progress, Result, result_from

_logger = logging.getLogger("tabusa")
# The levels of tabusa/abi/host.h.
_DEBUG, _INFO, _WARNING = range(3)
#: If it is false, doubts go to the logger like other notes.
warns_of_doubts = ContextVar("warns_of_doubts", default=True)


class InputWarning(UserWarning):
    """A doubt about the input, for which the command would print a warning."""


class RunError(RuntimeError):
    """A component failed or broke its contract."""

    #: What had been found by then, if anything.
    result: Result | None = None


def warn(message: str, category: type[Warning]) -> None:
    """Points at the user's line."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, category, stacklevel=level)


class Running:
    """One run of `solve`. The user's `progress` and all warnings stay on the thread that called it."""

    def __init__(
        self,
        run: _core.Run,
        labels: tuple[Labels, Labels] | None,
        draw: Callable[[Solution], str] | None,
        progress: Callable[[Progress], object] | None,
    ) -> None:
        self._run, self._labels, self._draw, self._progress = run, labels, draw, progress
        self._failure = ""
        self._raised: BaseException | None = None

    def on_this_thread(self) -> Result:
        """For runs that call Python often, if only with their progress. Ctrl-C is an exception in such a call."""
        self._solve(lambda call: call())
        return self._finish()

    def on_another_thread(self) -> Result:
        """For the others. Python handles Ctrl-C only in its main thread, and only while that runs Python."""
        calls: queue.SimpleQueue[Callable[[], None] | None] = queue.SimpleQueue()
        done = threading.Event()

        def work() -> None:
            self._solve(calls.put)
            done.set()
            calls.put(None)

        worker = threading.Thread(target=work, name="tabusa", daemon=True)
        try:
            worker.start()
            while (call := self._next(calls)) is not None:
                call()
        except BaseException as error:
            self._run.cancel()
            if worker.ident is None:
                raise
            # A second Ctrl-C gives up waiting for a plugin that hangs.
            done.wait()
            self._raised = error
        worker.join()
        return self._finish()

    @staticmethod
    def _next(calls: "queue.SimpleQueue[Callable[[], None] | None]") -> Callable[[], None] | None:
        # A signal that reaches another thread does not end the wait.
        while True:
            try:
                return calls.get(timeout=0.02)
            except queue.Empty:
                pass

    def _solve(self, deliver: Callable[[Callable[[], None]], None]) -> None:
        def passed(function: Callable[..., None]) -> Callable[..., None]:
            return lambda *arguments: deliver(partial(function, *arguments))

        least = _DEBUG if _logger.isEnabledFor(logging.DEBUG) else _INFO
        try:
            self._failure = self._run.solve(passed(self._show_progress), passed(self._log), least)
        except BaseException as error:
            self._raised = error

    def _show_progress(self, seconds: float, steps: int, cost: float, violation: float, raw: bytes | None) -> None:
        if self._progress is None or raw is None:
            return
        answer = self._progress(Progress(seconds, steps, cost, violation, solution_from(raw)))
        if answer is True or answer is np.True_:
            self._progress = None
            self._run.cancel()

    @staticmethod
    def _log(level: int, message: str) -> None:
        if level == _WARNING and warns_of_doubts.get():
            warn(message, InputWarning)
        else:
            _logger.log(logging.DEBUG if level == _DEBUG else logging.INFO, "%s", message)

    def _finish(self) -> Result:
        found = self._run.result()
        result = None if found is None else result_from(*found, self._labels, self._draw)
        error: Any = self._run.take_exception()
        if error is None:
            error, self._raised = self._raised, None
        if error is None and result is not None and not self._failure:
            return result
        if error is None:
            error = RunError(self._failure)
        if isinstance(error, KeyboardInterrupt) and result is not None:
            # To the host, an interrupt in a component's code was that component's failure.
            changes: dict[str, Any] = {"stop": "interrupted", "failures": []}
            result = replace(result, **changes, json=result.json | changes)
        if isinstance(error, KeyboardInterrupt | RunError):
            error.result = result  # type: ignore[union-attr]
        raise error
