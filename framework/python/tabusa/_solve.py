"""`solve`, which turns its arguments into the options of a run."""

import datetime
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import Any, TypeAlias

from . import _core
from ._adapters import Components
from ._components import Problem
from ._data import DataLike, File, Solution, encoded, is_path, to_data
from ._instances import Instance, Matching
from ._recipes import as_text, as_yaml
from ._result import Progress, Result
from ._running import Running

Path: TypeAlias = str | os.PathLike[str]


def solve(
    instance: Instance | Problem | Path | Sequence[Path],
    recipe: Path | Mapping[Any, Any] | None = None,
    *,
    time: float | str | datetime.timedelta | None = None,
    steps: float | str | None = None,
    target: float | None = None,
    seed: int = 1,
    threads: int | None = None,
    start: DataLike = None,
    set: Mapping[str, Any] | None = None,
    keep: int | None = None,
    keep_distance: int | str | None = None,
    check: bool = False,
    checkpoint: Path | None = None,
    checkpoint_every: float | str | datetime.timedelta | None = None,
    progress: Callable[[Progress], object] | None = None,
    components: Iterable[object] = (),
    plugin_path: Path | Iterable[Path] = (),
) -> Result:
    """Searches for the best solution. The options mean what they do for `tabusa solve`.

    Args:
        instance: An `Instance` such as a `QAP`, a `Problem` of your own, or the paths of an instance's files.
        recipe: A bundled recipe's name, a path, YAML, or a dict, in which Python components may stand for names.
            Without it the problem chooses.
        time: In seconds, or as text such as "500ms".
        steps: A count, or text such as "20n". Either of these two replaces both of the recipe's limits.
        target: Stops at a solution that is at least this good.
        seed: With a limit in steps, the same seed gives the same result on any number of threads.
        threads: At most the usable cores, which is the default. It is 1 if the search calls Python or is tiny.
        start: A solution, counted from 0, or the path of one. The result is never worse.
        set: From dotted paths in the recipe to their new values.
        keep: Also gives the next best distinct solutions, this many in all.
        keep_distance: In how many places those must differ.
        check: Compares every delta with a full evaluation, which is slow.
        checkpoint: Saves the whole run in this file, and goes on from it if it exists.
        checkpoint_every: How often to save it, besides on Ctrl-C and at the end. The default is a minute.
        progress: Called about ten times a second. If it returns True, the run ends with its result.
        components: Python components that a recipe in YAML names: RecordToRecord as `record-to-record`.
        plugin_path: Folders with more plugins.

    Raises:
        ValueError: For bad input, with the command's message.
        RunError: If a plugin fails. An exception in your own code comes back as itself.
        KeyboardInterrupt: On Ctrl-C. Once the run has begun, its attribute `result` has the best so far, or None.
    """
    run = _core.Run()
    own = Components(run)
    described = _described(instance, own)
    described._add_to(run)
    for component in components:
        own.name_of(component)
    if recipe is not None:
        _recipe_file(recipe, own).add_to(run, "recipe")
    for path, value in (set or {}).items():
        run.set("set", encoded(f"{path}={as_text(value) if is_path(value) else as_yaml(value, own.name_of)}"))
    if start is not None:
        to_data(start, "start").add_to(run, "start")
    paths = [plugin_path] if isinstance(plugin_path, str | os.PathLike) else plugin_path
    folders = [encoded(as_text(path)) for path in paths]
    for folder in folders:
        run.set("plugin-path", folder)

    # Threads only slow a run down if they all wait for the interpreter's lock, or if it is over as they start.
    is_small = described._is_small() and not plugin_path
    is_brief = is_small and isinstance(steps, int | float) and steps <= 200
    options = {
        "time": time,
        "steps": steps,
        "target": target,
        "seed": seed,
        "threads": 1 if threads is None and (own.need_interpreter or is_brief) else threads,
        "keep": keep,
        "keep-distance": keep_distance,
        "check": bool(check),
        "checkpoint": checkpoint,
        "checkpoint-every": checkpoint_every,
    }
    for option, value in options.items():
        if value is not None:
            run.set(option, encoded(as_text(value.total_seconds() if isinstance(value, datetime.timedelta) else value)))

    draw = None if isinstance(instance, Problem) else partial(_draw, described, folders)
    running = Running(run, described._labels, draw, progress)
    # Ctrl-C in the middle of a component's code would leave no whole state to save.
    stays = checkpoint is None and (own.need_interpreter or is_small)
    return running.on_this_thread() if stays else running.on_another_thread()


def match(A: DataLike, B: DataLike, *, fixed: DataLike = None, directed: bool = False, **options: Any) -> Result:
    """Pairs the vertices of two graphs. This is `solve(Matching(A, B, ...), **options)`.

    `solution` gives each vertex of A its partner in B, or -1, and `details["edges"]` the share of edges conserved.
    """
    return solve(Matching(A, B, fixed=fixed, directed=directed), **options)


def _draw(instance: Instance, plugin_folders: list[bytes], solution: Solution) -> str:
    run = _core.Run()
    instance._add_to(run)
    to_data(solution, "solution").add_to(run, "start")
    for folder in plugin_folders:
        run.set("plugin-path", folder)
    return run.draw()


def _described(instance: object, own: Components) -> Instance:
    if isinstance(instance, Instance):
        return instance
    if isinstance(instance, Problem):
        return Instance(problem=own.add_problem(instance))
    paths = instance if isinstance(instance, list | tuple) else [instance]
    if not all(map(is_path, paths)):
        raise TypeError(
            f"cannot solve a {type(instance).__name__}; give paths, an instance such as tabusa.QAP(flow, distance), "
            "or an object of a subclass of tabusa.Problem"
        )
    return Instance(*paths)


def _recipe_file(recipe: object, own: Components) -> File:
    if isinstance(recipe, Mapping):
        return File("recipe", as_yaml(recipe, own.name_of).encode())
    if isinstance(recipe, str) and ("\n" in recipe or ": " in recipe) and not os.path.exists(recipe):
        return File("recipe", recipe.encode())
    if not is_path(recipe):
        raise TypeError(f"a recipe is a name, a path, YAML or a dict, and not a {type(recipe).__name__}")
    return File(as_text(recipe))
