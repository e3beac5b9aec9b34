"""Every bundled problem from data in memory, against brute force."""

import itertools
import tracemalloc

import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from support import best_of_all, matrices, qap_cost

import tabusa

FLOW, DISTANCE = matrices(6)
LEAST = best_of_all(6, lambda layout: qap_cost(FLOW, DISTANCE, layout))
SHOPS, BAYS = list("abcdef"), [10, 20, 30, 40, 50, 60]


def solve(instance: tabusa.Instance, **options: object) -> tabusa.Result:
    return tabusa.solve(instance, steps=3000, **options)


def halves_listed_twice(matrix: np.ndarray) -> scipy.sparse.coo_array:
    rows, columns = np.nonzero(matrix)
    halves = np.tile(matrix[rows, columns] / 2, 2)
    return scipy.sparse.coo_array((halves, (np.tile(rows, 2), np.tile(columns, 2))), shape=matrix.shape)


FORMS = {
    "lists": lambda matrix: matrix.tolist(),
    "uint8": lambda matrix: matrix.astype(np.uint8),
    "float16": lambda matrix: matrix.astype(np.float16),
    "long double": lambda matrix: matrix.astype(np.longdouble),
    "big-endian": lambda matrix: matrix.astype(">i4"),
    "objects": lambda matrix: matrix.astype(object),
    "by column": np.asfortranarray,
    "strided": lambda matrix: np.repeat(matrix[::-1], 2, axis=1)[::-1, ::2],
    "csr": scipy.sparse.csr_matrix,
    "repeated entries": halves_listed_twice,
    "frame": pd.DataFrame,
    "nullable frame": lambda matrix: pd.DataFrame(matrix).astype("Int64"),
}


@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
def test_every_form_of_matrix_gives_the_optimum_and_is_left_alone(form):
    flow, distance = form(FLOW), form(DISTANCE)
    result = solve(tabusa.QAP(flow, distance))
    assert result.cost == qap_cost(FLOW, DISTANCE, result.solution) == LEAST
    assert result.assignment is None
    assert np.array_equal(flow.toarray() if scipy.sparse.issparse(flow) else flow, FLOW)


def test_labels_are_matched_and_kept():
    flow = pd.DataFrame(FLOW, SHOPS, SHOPS)[SHOPS[::-1]]
    linear = np.arange(36).reshape(6, 6) ** 2 % 31
    rent = pd.DataFrame(linear, SHOPS, BAYS).iloc[::-1, [2, 0, 1, 5, 4, 3]]
    result = solve(tabusa.QAP(flow, pd.DataFrame(DISTANCE, BAYS, BAYS), rent))
    assert result.cost == best_of_all(6, lambda p: qap_cost(FLOW, DISTANCE, p) + linear[range(6), p].sum())
    assert result.assignment == {shop: BAYS[place] for shop, place in zip(SHOPS, result.solution, strict=True)}


def test_a_side_without_labels_counts_from_zero():
    result = solve(tabusa.QAP(pd.DataFrame(FLOW, columns=SHOPS), DISTANCE))
    assert result.assignment == dict(zip(SHOPS, result.solution, strict=True))


def test_a_list_of_flows_and_points_are_read_as_in_files():
    flows = pd.DataFrame({"from": ["saw", "saw"], "to": ["drill", "paint"], "flow": [5, 1]})
    points = pd.DataFrame({"x": [0, 1, 3], "y": [0, 0, 0]}, index=["west", "middle", "east"])
    result = solve(tabusa.QAP(flows, points))
    assert (result.cost, result.assignment) == (7, {"saw": "middle", "drill": "west", "paint": "east"})


@pytest.mark.filterwarnings("ignore:the search gained nothing")
def test_pins_bans_and_a_start_count_from_zero():
    def cost(layout):
        return qap_cost(FLOW, DISTANCE, layout) if layout[0] == 5 and layout[1] > 1 and layout[2] != 3 else -1

    linear = np.zeros((6, 6))
    linear[2, 3] = np.inf
    instance = tabusa.QAP(FLOW, DISTANCE, fixed={0: 5}, forbidden=[(1, 0), (1, 1), (2, 3)], maximise=True)
    assert solve(instance).cost == best_of_all(6, cost, max)
    assert solve(tabusa.QAP(FLOW, DISTANCE, linear, fixed=[(2, 4)])).solution[2] == 4
    start = [5, 4, 2, 3, 1, 0]
    assert tabusa.solve(instance, "ts", steps=1, start=start).history[0].cost == cost(np.array(start))


def test_pins_go_by_labels():
    instance = tabusa.QAP(pd.DataFrame(FLOW, SHOPS, SHOPS), pd.DataFrame(DISTANCE, BAYS, BAYS), fixed={"c": 10})
    assert solve(instance).assignment["c"] == 10


def test_general_qap():
    terms = np.einsum("ij,kl->ikjl", FLOW, DISTANCE)
    assert solve(tabusa.GeneralQAP(terms)).cost == LEAST
    rows = np.array([[0, 0, 1, 1, 5], [0, 1, 1, 0, 3]], float)
    assert solve(tabusa.GeneralQAP(rows)).solution.tolist() == [1, 0]
    assert rows[0, 0] == 0


@pytest.mark.parametrize("size", [2, 3, 7])
def test_tsp(size):
    points = np.random.default_rng(1).random((size, 2))
    distance = np.linalg.norm(points[:, None] - points, axis=2)
    shortest = best_of_all(size, lambda tour: distance[tour, np.roll(tour, 1)].sum())
    assert solve(tabusa.TSP(distance)).cost == pytest.approx(shortest)
    assert solve(tabusa.TSP(points=points)).cost == pytest.approx(shortest)


def test_tsp_over_the_earth():
    places = pd.DataFrame({"lon": [0, 90], "lat": [0, 0]}, index=["here", "there"])
    result = solve(tabusa.TSP(points=places))
    assert result.cost == pytest.approx(np.pi * 6371)
    assert sorted(result.assignment.values()) == ["here", "there"]


# As text, the first would look like a size above its matrix.
@pytest.mark.parametrize("times", [[[2, 2], [3, 1], [1, 4]], matrices(5)[0]])
def test_flow_shop(times):
    def makespan(jobs):
        ends = np.zeros(len(times[0]) + 1)
        for job, machine in itertools.product(jobs, range(len(times[0]))):
            ends[machine + 1] = max(ends[machine : machine + 2]) + times[job][machine]
        return ends[-1]

    result = solve(tabusa.FlowShop(times))
    assert result.cost == makespan(result.solution) == best_of_all(len(times), makespan)


def test_a_large_sparse_graph_stays_sparse():
    size = 50_001
    ring = scipy.sparse.coo_array((np.ones(size, bool), (range(size), np.roll(range(size), 1))))
    tracemalloc.start()
    result = tabusa.solve(tabusa.Colouring(ring + ring.T), steps=10)
    assert tracemalloc.get_traced_memory()[1] < 1000 * size
    tracemalloc.stop()
    assert result.cost == len(set(result.solution)) == 3
    assert np.all(result.solution != np.roll(result.solution, 1))


@pytest.mark.parametrize("sizes", [np.array([2, 1, 3, 1, 2, 2]), DISTANCE[:, :3] % 3 + 1])
def test_allocation(sizes):
    costs, capacities = FLOW[:, :3], np.array([4, 5, 4])
    by_bin = np.broadcast_to(sizes.reshape(6, -1), (6, 3))
    least = min(
        costs[range(6), bins].sum()
        for bins in itertools.product(range(3), repeat=6)
        if np.all(np.bincount(bins, by_bin[range(6), bins], 3) <= capacities)
    )
    assert solve(tabusa.Allocation(costs, capacities=capacities, sizes=sizes)).cost == least
    frame = pd.DataFrame(costs, SHOPS, ["p", "q", "r"])
    result = solve(tabusa.Allocation(frame, capacities=pd.Series({"q": 5, "r": 4, "p": 4}), sizes=sizes))
    assert result.feasible
    assert sum(frame.loc[pair] for pair in result.assignment.items()) == least


def test_match_finds_a_shuffled_part():
    rng = np.random.default_rng(2)
    graph = np.triu(rng.random((120, 120)) < 0.1, 1)
    graph |= graph.T
    kept = rng.permutation(120)[:117]
    part = scipy.sparse.csr_array(graph[np.ix_(kept, kept)])
    result = tabusa.match(graph, part, fixed={kept[0]: 0}, steps=10**5)
    assert (result.cost, result.stop) == (part.sum() / 2, "optimal")
    assert result.solution[kept].tolist() == list(range(117)) and np.sum(result.solution == -1) == 3
    assert result.assignment is None
    assert tabusa.match(graph, part, start=result.solution, recipe="sa", steps=1).stop == "optimal"


def test_match_answers_in_names():
    path = pd.DataFrame({"from": ["ann", "bo"], "to": ["bo", "cy"]})
    edge = pd.DataFrame([[0, 1], [1, 0]], ["u", "v"], ["u", "v"])
    assert tabusa.match(path, edge, fixed={"cy": "u"}, steps=50).assignment == {"ann": None, "bo": "v", "cy": "u"}


def test_a_large_sparse_qap_on_a_grid():
    side = 100
    chain = scipy.sparse.eye_array(side * side, k=1)
    result = tabusa.solve(tabusa.QAP(chain, grid=f"{side}x{side}"), "sa", steps=1000)
    assert result.cost == sum(np.abs(np.diff(axis)).sum() for axis in np.divmod(result.solution, side))


def with_value(value: float) -> np.ndarray:
    changed = FLOW.astype(float)
    changed[1, 2] = value
    return changed


BAD = {
    "flow: the value in row 1, column 2 is NaN": lambda: tabusa.QAP(with_value(np.nan), DISTANCE),
    "distance: the value in row 1, column 2 is inf": lambda: tabusa.QAP(FLOW, with_value(np.inf)),
    "row 1, column 2 is NaN": lambda: tabusa.QAP(scipy.sparse.csr_array(with_value(np.nan)), DISTANCE),
    "column 2 is NaN": lambda: tabusa.QAP(pd.DataFrame(with_value(np.nan)).astype("Int64"), DISTANCE),
    "is NaN": lambda: tabusa.QAP(np.ma.masked_equal(with_value(-1), -1), DISTANCE),
    "must be square, but has 6 rows and 5 columns": lambda: tabusa.QAP(FLOW[:, 1:], DISTANCE),
    "6 facilities, but distance has only 5": lambda: tabusa.QAP(FLOW, DISTANCE[1:, 1:]),
    "flow: it has 3 dimensions": lambda: tabusa.QAP([FLOW], DISTANCE),
    "flow: the matrix is empty": lambda: tabusa.QAP(np.zeros((0, 0)), DISTANCE),
    "real numbers .*complex": lambda: tabusa.QAP(FLOW * 1j, DISTANCE),
    "flow: it must be an array": lambda: tabusa.QAP([[1, 2], [3]], DISTANCE),
    'two rows are called "a"': lambda: tabusa.QAP(pd.DataFrame(FLOW, list("abcdea")), DISTANCE),
    'no row is called "z"': lambda: tabusa.QAP(pd.DataFrame(FLOW, SHOPS, list("abcdez")), DISTANCE),
    'no facility is called "z"': lambda: tabusa.QAP(pd.DataFrame(FLOW, SHOPS), DISTANCE, fixed={"z": 1}),
    "from 0 to 5, not 6": lambda: tabusa.QAP(FLOW, DISTANCE, fixed={0: 6}),
    "location 1 is listed twice": lambda: tabusa.QAP(FLOW, DISTANCE, fixed={0: 1, 2: 1}),
    "cannot be -1": lambda: tabusa.QAP(FLOW, DISTANCE, fixed={0: -1}),
    "give pairs": lambda: tabusa.QAP(FLOW, DISTANCE, fixed=[1, 2]),
    "maximize": lambda: tabusa.QAP(FLOW, DISTANCE, maximize=True),
    "fixd": lambda: tabusa.Instance(FLOW, DISTANCE, fixd=[[0, 1]]),
    "takes no file": lambda: tabusa.QAP(FLOW, DISTANCE, metric=[1]),
    'no problem is called "qpa"': lambda: tabusa.Instance(FLOW, problem="qpa"),
    "name one with --problem": lambda: tabusa.Instance(FLOW),
    "there are 6 and the file covers 2": lambda: tabusa.Allocation(FLOW, capacities=[3, 3]),
}


@pytest.mark.parametrize("message", BAD)
def test_bad_data_is_refused(message):
    with pytest.raises(ValueError, match=message):
        solve(BAD[message]())


def test_a_doubt_is_a_warning_at_the_callers_line():
    with pytest.warns(tabusa.InputWarning, match="lower triangle") as caught:
        solve(tabusa.QAP(FLOW, np.triu(DISTANCE)))
    assert caught[0].filename == __file__
