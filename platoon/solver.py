"""The only door to the solver, scipy's HiGHS. Plain Python goes in and comes out."""

import pickle
import sys
from array import array
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import inf, isfinite
from time import time
from typing import Any

Amount = float | Fraction
Row = tuple[Mapping[int, Amount], Amount]  # {the number of an unknown: its coefficient}, the right-hand side
Bounds = tuple[Amount | None, Amount | None]

FINISHED, OUT_OF_TIME = 0, 1  # scipy's statuses
PATIENCE = 1.0  # seconds for which HiGHS may keep this process from hearing an interrupt

# The solver writes stray lines to its standard output, so the answer goes by a copy of that.
CHILD = """
import os, pickle, sys, time
answer = os.fdopen(os.dup(1), "wb")
os.dup2(2, 1)
solve, deadline, arguments = pickle.load(sys.stdin.buffer)
arguments["options"]["time_limit"] = max(deadline - time.time(), 1e-3)
with answer:
    pickle.dump(solve(**arguments), answer)
"""


class Rows:
    """Rows kept compactly, for programs with millions of entries. Older scipy needs 32-bit places."""

    def __init__(self, rows: Iterable[Row] = ()) -> None:
        self.rows, self.columns = array("i"), array("i")
        self.entries, self.sides = array("d"), array("d")
        for terms, side in rows:
            self.add(list(terms), [float(entry) for entry in terms.values()], float(side))

    def add(self, columns: list[int], entries: list[float], side: float = 0) -> None:
        number = len(self.sides)
        self.rows.fromlist([number] * len(columns))
        self.columns.fromlist(columns)
        self.entries.fromlist(entries)
        self.sides.append(side)

    def __len__(self) -> int:
        return len(self.sides)


@dataclass(frozen=True)
class Solution:
    """An optimal vertex. A price is the rise in the least cost for each unit added to a right-hand side."""

    x: list[float]
    cost: float
    at_most_prices: list[float]


@dataclass(frozen=True)
class Search:
    """The best point found, if any, and the cost that the solver says no point can beat, if it says."""

    x: list[float] | None
    bound: float | None


class NoOptimum(ValueError):
    """The program is infeasible or unbounded, or the solver gave up or ran out of time."""


def minimise(
    costs: Sequence[Amount],
    at_most: Sequence[Row] | Rows = (),
    equal: Sequence[Row] = (),
    bounds: Sequence[Bounds] | None = None,
    time_limit: float | None = None,
    interior: bool = False,
) -> Solution:
    """Solve an LP to a vertex, with tight tolerances. With no `bounds`, every unknown is at least 0.

    `interior` goes there through the inside, which is quicker with many unknowns and many rows.

    >>> minimise([1, 2], at_most=[({0: 1}, 3)], equal=[({0: 1, 1: 1}, 5)]).x
    [3.0, 2.0]
    """
    from scipy.optimize import linprog

    tolerances = {"primal_feasibility_tolerance": 1e-10, "dual_feasibility_tolerance": 1e-10}
    settings: dict[str, Any] = {
        "bounds": [[None if end is None else float(end) for end in ends] for ends in bounds or [(0, None)]],
        "options": tolerances,
        "method": "highs-ipm" if interior else "highs-ds",
    }
    for kind, rows in ("ub", at_most), ("eq", equal):
        if rows:
            settings[f"A_{kind}"], settings[f"b_{kind}"] = _matrix(rows, len(costs))
    result = _run(linprog, time_limit, c=list(map(float, costs)), **settings)
    if not result.success:
        raise NoOptimum(f"the LP solver found no optimum: {result.message}")
    return Solution(list(map(float, result.x)), float(result.fun), list(map(float, result.ineqlin.marginals)))


def minimise_whole(
    costs: Sequence[Amount],
    at_most: Sequence[Row] | Rows,
    bounds: Sequence[Bounds],
    whole: Sequence[bool],
    time_limit: float | None = None,
    gap: float = 0,
) -> Search:
    """Search an integer program until the cost is within the share `gap` of the bound, or time is up.

    >>> minimise_whole([-1], [({0: 2}, 7)], [(0, None)], whole=[True])
    Search(x=[3.0], bound=-3.0)
    """
    from scipy import optimize

    matrix, sides = _matrix(at_most, len(costs))
    result = _run(
        optimize.milp,
        time_limit,
        c=list(map(float, costs)),
        constraints=optimize.LinearConstraint(matrix, [-inf] * len(sides), sides),
        integrality=[1 if is_whole else 0 for is_whole in whole],
        bounds=optimize.Bounds(
            [-inf if low is None else float(low) for low, _ in bounds],
            [inf if high is None else float(high) for _, high in bounds],
        ),
        options={"mip_rel_gap": gap},
    )
    if result.status not in (FINISHED, OUT_OF_TIME):
        raise NoOptimum(f"the solver found no optimum: {result.message}")
    x, bound = result.x, result.mip_dual_bound
    return Search(
        None if x is None else list(map(float, x)),
        float(bound) if bound is not None and isfinite(bound) else None,
    )


def _run(solve: Callable[..., Any], time_limit: float | None, **arguments: Any) -> Any:
    """HiGHS cannot be interrupted. So a long solve starts again in a child process, which can be killed."""
    if time_limit is None:
        return solve(**arguments)
    deadline = time() + time_limit

    def here(seconds: float) -> Any:
        return solve(**arguments | {"options": arguments["options"] | {"time_limit": max(seconds, 1e-3)}})

    if time_limit <= 2 * PATIENCE or sys.platform == "emscripten":
        return here(time_limit)
    if (first := here(PATIENCE)).status != OUT_OF_TIME:
        return first
    import subprocess

    command, task = [sys.executable, "-P", "-c", CHILD], pickle.dumps((solve, deadline, arguments))
    timeout = min(deadline - time() + 2 * PATIENCE, 10**6)  # longer waits overflow the system's timer
    try:
        child = subprocess.run(command, input=task, capture_output=True, timeout=timeout, check=True)
    except subprocess.TimeoutExpired:
        return first
    except (OSError, subprocess.CalledProcessError):
        return here(deadline - time())
    return pickle.loads(child.stdout)


def _matrix(given: Sequence[Row] | Rows, width: int) -> tuple[Any, list[float]]:
    from scipy.sparse import coo_array

    rows = given if isinstance(given, Rows) else Rows(given)
    places = rows.rows, rows.columns
    return coo_array((rows.entries, places), shape=(len(rows), width)), rows.sides.tolist()
