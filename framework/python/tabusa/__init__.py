"""Tabusa: metaheuristics for the quadratic assignment problem, and for problems of your own.

>>> result = tabusa.solve(tabusa.QAP(flow, distance), time=1.0)
>>> result.cost, result.solution
"""

from ._components import Acceptance, Job, JobResult, Perturbation, Problem, Scored, Search, Stage, StageState
from ._core import version as _version
from ._instances import QAP, TSP, Allocation, Colouring, FlowShop, GeneralQAP, Instance, Matching
from ._result import Alternative, Improvement, Progress, Result
from ._running import InputWarning, RunError
from ._scipy import quadratic_assignment
from ._solve import match, solve

__version__ = _version()

__all__ = [
    "QAP",
    "TSP",
    "Acceptance",
    "Allocation",
    "Alternative",
    "Colouring",
    "FlowShop",
    "GeneralQAP",
    "Improvement",
    "InputWarning",
    "Instance",
    "Job",
    "JobResult",
    "Matching",
    "Perturbation",
    "Problem",
    "Progress",
    "Result",
    "RunError",
    "Scored",
    "Search",
    "Stage",
    "StageState",
    "match",
    "quadratic_assignment",
    "solve",
]

# Pickles and tracebacks then use the public names, which stay when the private modules change.
for _name in __all__:
    globals()[_name].__module__ = __name__
