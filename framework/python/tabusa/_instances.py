"""Instances of the bundled problems, and of any plugin's. Each holds a copy of its data, and pickles."""

import numbers
from dataclasses import replace
from typing import Any

import numpy as np

from . import _core
from ._data import Array, Data, DataLike, Labels, encoded, is_path, to_data, to_pairs
from ._recipes import as_text


class Instance:
    """An instance of any problem, as the command would take it, but with arrays in place of files if you like.

    Args:
        data: The instance's files, each a path, an array, a sparse matrix or a DataFrame.
        problem: The problem's name. Without it, the recipe's problem is taken, or the one that recognises the data.
        parameters: The problem's parameters, with `_` for `-`. One that takes a file takes an array too.
    """

    def __init__(self, *data: DataLike, problem: str | None = None, **parameters: Any) -> None:
        self.problem = problem
        self._data = [to_data(part, f"input {number}") for number, part in enumerate(data, 1)]
        self._values: dict[str, str] = {}
        self._files: dict[str, Data] = {}
        # What a solution's positions and values are called, if that is known here.
        self._labels: tuple[Labels, Labels] | None = None
        for name, value in parameters.items():
            key = name.replace("_", "-")
            if is_path(value) or isinstance(value, numbers.Number | np.generic):
                self._values[key] = as_text(value)
            elif value is not None:
                self._files[key] = to_data(value, name)

    def __repr__(self) -> str:
        parts = [f"{part.name} {part.shape}" if isinstance(part, Array) else part.name for part in self._data]
        return f"<tabusa.{type(self).__name__} of {', '.join(parts)}>"

    def _add_to(self, run: _core.Run) -> None:
        if self.problem is not None:
            run.set("problem", encoded(self.problem))
        for part in self._data:
            part.add_to(run, "instance")
        for key, value in self._values.items():
            run.set("param", encoded(f"{key}={value}"))
        for key, part in self._files.items():
            part.add_to(run, f"param.{key}")

    def _is_small(self) -> bool:
        """Whether it loads at once, and no step on it takes long."""
        return bool(self._data) and all(isinstance(part, Array) and max(part.shape) <= 50 for part in self._data)

    def _label(self, positions: Labels, values: Labels) -> None:
        """A file may have names of its own, and those then come from the run."""
        if _are_arrays(*self._data):
            self._labels = positions, values


def _are_arrays(*data: Data | None) -> bool:
    return all(part is None or isinstance(part, Array) for part in data)


def _rows(data: Data | None) -> Labels:
    return data.rows if isinstance(data, Array) else None


def _columns(data: Data | None) -> Labels:
    return data.columns if isinstance(data, Array) else None


def _things(data: Data | None) -> Labels:
    """What a square matrix or a list of points is about."""
    if not isinstance(data, Array) or data.rows or data.shape[0] != data.shape[1]:
        return _rows(data)
    headings = {str(label).lower() for label in data.columns or ()}
    are_points = data.shape[0] <= 3 and ({"x", "y"} <= headings or bool({"lat", "latitude"} & headings))
    return None if are_points else data.columns


def _labelled(data: Data, rows: Labels, columns: Labels = None) -> Data:
    """The first matrix settles the order of the names, so it gets those that only a later one has."""
    if not isinstance(data, Array):
        return data
    if data.rows is None and rows and len(rows) == data.shape[0]:
        data = replace(data, rows=rows)
    if data.columns is None and columns and len(columns) == data.shape[1]:
        data = replace(data, columns=columns)
    return data


def _optional(value: DataLike, name: str) -> Data | None:
    return None if value is None else to_data(value, name)


class QAP(Instance):
    """Quadratic assignment. `solution[i]` is the location of facility i.

    The cost is the sum of `flow[i, j] * distance[solution[i], solution[j]]` and of `linear[i, solution[i]]`.

    Args:
        flow: Between the facilities.
        distance: Between the locations, of which there may be more. It may also be a DataFrame of points, with the
            columns x, y and perhaps z, or latitude and longitude. With the parameter `grid` there is none.
        linear: What each facility costs at each location. Infinity bars it from there.
        maximise: Look for the highest total.
        fixed: Pairs of facility and location that must hold, or a mapping. They are labels if the data has labels.
        forbidden: Pairs that must not hold.
        parameters: Others that `tabusa describe qap` lists, such as `metric`.
    """

    def __init__(
        self,
        flow: DataLike,
        distance: DataLike = None,
        linear: DataLike = None,
        *,
        maximise: bool = False,
        fixed: DataLike = None,
        forbidden: DataLike = None,
        **parameters: Any,
    ) -> None:
        if distance is None and "grid" not in parameters:
            raise ValueError("a QAP needs distances too")
        flows, distances, costs = to_data(flow, "flow"), _optional(distance, "distance"), _optional(linear, "linear")
        facilities, locations = _things(flows) or _rows(costs), _things(distances) or _columns(costs)
        sides = ("facility", facilities), ("location", locations)
        data = [_labelled(flows, facilities), distances and _labelled(distances, locations), costs]
        super().__init__(
            *filter(None, data),
            problem="qap",
            maximise=bool(maximise),
            fixed=to_pairs(fixed, "fixed", sides, by_name=not _are_arrays(*data)),
            forbidden=to_pairs(forbidden, "forbidden", sides, by_name=not _are_arrays(*data)),
            **parameters,
        )
        self._label(facilities, locations)


class GeneralQAP(Instance):
    """Quadratic assignment with a cost for each pair of assignments. `solution[i]` is the location of facility i.

    Args:
        terms: Rows of i, k, j, l and what it costs to have facility i at k and facility j at l, all from 0. It may
            also be an array of four dimensions, indexed in that order.
        maximise, fixed, forbidden: As for `QAP`.
    """

    def __init__(
        self, terms: DataLike, *, maximise: bool = False, fixed: DataLike = None, forbidden: DataLike = None
    ) -> None:
        if getattr(terms, "ndim", 2) == 4:
            listed = terms != 0
            # The last term states the size, even if it is 0.
            listed[-1:, -1:, -1:, -1:] = True
            terms = np.column_stack([*np.nonzero(listed), terms[listed]])
        rows = to_data(terms, "terms (with 1 added to the indices, as in a file)")
        if isinstance(rows, Array) and rows.numbers.ndim == 2:
            rows.numbers[:, :4] += 1
        sides = ("facility", None), ("location", None)
        super().__init__(
            rows,
            problem="qap-general",
            maximise=bool(maximise),
            fixed=to_pairs(fixed, "fixed", sides),
            forbidden=to_pairs(forbidden, "forbidden", sides),
        )


class TSP(Instance):
    """The symmetric travelling salesman problem. `solution` lists the cities in the order of their visits.

    Args:
        distance: A symmetric matrix.
        points: Instead, a row of x, y and perhaps z for each city, or a DataFrame with latitude and longitude.
    """

    def __init__(self, distance: DataLike = None, *, points: DataLike = None) -> None:
        if (distance is None) == (points is None):
            raise ValueError("a TSP needs either a matrix of distances or points")
        data = to_data(distance, "distance") if points is None else to_data(points, "points")
        if points is not None and isinstance(data, Array):
            if data.columns is None and data.shape[1] not in (2, 3):
                raise ValueError(f"points: points need 2 or 3 columns, not {data.shape[1]}")
            data = _labelled(data, None, tuple("xyz"[: data.shape[1]]))
        super().__init__(data, problem="tsp")
        self._label(None, _things(data))


class FlowShop(Instance):
    """The permutation flow shop, for the least makespan. `solution` lists the jobs in order.

    Args:
        times: Whole numbers, with a row for each job and a column for each machine.
    """

    def __init__(self, times: DataLike) -> None:
        data = to_data(times, "times")
        super().__init__(data, problem="flowshop", rows="jobs" if isinstance(data, Array) else None)
        self._label(None, _rows(data))


class Colouring(Instance):
    """Graph colouring. `solution[v]` is the colour of vertex v.

    Args:
        graph: An adjacency matrix, in which any value but 0 is an edge.
        colours: Use this many, and minimise the conflicts. Without it, find the fewest colours that have none.
    """

    def __init__(self, graph: DataLike, colours: int | None = None) -> None:
        data = to_data(graph, "graph")
        super().__init__(data, problem="colouring", colours=colours)
        self._label(_things(data), None)


class Matching(Instance):
    """Graph matching. `solution[v]` is the partner in B of vertex v of A, or -1 if it has none.

    It maximises the sum of the products of matched edges' weights.

    Args:
        A, B: Adjacency matrices, which may differ in size. An edge of a symmetric one counts once.
        fixed: Pairs of vertex and partner that are known, or a mapping. They are labels if the data has labels.
        directed: Count each arc. Otherwise lists of edges, and matrices with an empty triangle, are undirected.
    """

    def __init__(self, A: DataLike, B: DataLike, *, fixed: DataLike = None, directed: bool = False) -> None:
        first, second = to_data(A, "A"), to_data(B, "B")
        sides = ("vertex", _things(first)), ("partner", _things(second))
        pairs = to_pairs(fixed, "fixed", sides, by_name=not _are_arrays(first, second))
        super().__init__(first, second, problem="matching", fixed=pairs, directed=bool(directed))
        self._label(_things(first), _things(second))


class Allocation(Instance):
    """Items in bins of limited capacity. `solution[i]` is the bin of item i.

    Args:
        costs: What each item costs in each bin. With flows and distances it may be left out.
        capacities: One for each bin.
        sizes: One for each item, or one for each item and bin. Without them every size is 1.
        flow, distance: Between the items, and between the bins. Their products count as in a `QAP`.
        maximise: Look for the highest total.
        parameters: Others that `tabusa describe allocation` lists.
    """

    def __init__(
        self,
        costs: DataLike = None,
        *,
        capacities: DataLike,
        sizes: DataLike = None,
        flow: DataLike = None,
        distance: DataLike = None,
        maximise: bool = False,
        **parameters: Any,
    ) -> None:
        if (flow is None) != (distance is None) or (flow is None and costs is None):
            raise ValueError("an allocation needs costs, or flows and distances, or all three")
        linear, flows, distances = _optional(costs, "costs"), _optional(flow, "flow"), _optional(distance, "distance")
        room, weights = to_data(capacities, "capacities"), _optional(sizes, "sizes")
        by_bin = isinstance(weights, Array) and weights.shape[1] > 1
        items = _things(flows) or _rows(linear) or _rows(weights)
        bins = _things(distances) or _columns(linear) or (_columns(weights) if by_bin else None) or _rows(room)
        data = [
            flows and _labelled(flows, items),
            distances and _labelled(distances, bins),
            linear and _labelled(linear, items, bins),
        ]
        parameters["sizes_by_bin" if by_bin else "sizes"] = weights
        super().__init__(
            *filter(None, data), problem="allocation", capacities=room, maximise=bool(maximise), **parameters
        )
        if _are_arrays(room, weights):
            self._label(items, bins)
