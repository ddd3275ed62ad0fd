"""`linprog` and `milp` as scipy has them, on the same solver, HiGHS, compiled to WebAssembly."""

import json
import sys
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from importlib import import_module
from itertools import accumulate
from math import inf, isfinite, isnan
from typing import Any

from .sparse import coo_array

Row = tuple[dict[int, float], float, float]  # {an unknown: its coefficient}, the least and most of their sum
Options = Mapping[str, Any] | None

METHODS = {"highs": "choose", "highs-ds": "simplex", "highs-ipm": "ipm"}
OLD_METHODS = "simplex", "revised simplex", "interior-point"
# scipy's name for an option: the solver's
OPTIONS = {
    "time_limit": "time_limit",
    "mip_rel_gap": "mip_rel_gap",
    "node_limit": "mip_max_nodes",
    "mip_max_nodes": "mip_max_nodes",
    "maxiter": "simplex_iteration_limit",
    "primal_feasibility_tolerance": "primal_feasibility_tolerance",
    "dual_feasibility_tolerance": "dual_feasibility_tolerance",
    "mip_feasibility_tolerance": "mip_feasibility_tolerance",
    "mip_abs_gap": "mip_abs_gap",
}
# the solver's status: scipy's, and what it means
STATUSES = {
    7: (0, "Optimization terminated successfully."),
    8: (2, "The problem is infeasible."),
    9: (4, "The problem is unbounded or infeasible."),
    10: (3, "The problem is unbounded."),
    13: (1, "Time limit reached."),
    14: (1, "Iteration limit reached."),
}


class OptimizeResult(dict[str, Any]):
    """A dict whose keys are also attributes."""

    def __getattr__(self, name: str) -> Any:
        if name not in self:
            raise AttributeError(name)
        return self[name]

    def __repr__(self) -> str:
        shown = (name for name in self if not isinstance(self[name], OptimizeResult))
        return "\n".join(f"{name:>14}: {self[name]}" for name in shown)


@dataclass
class Bounds:
    """lb <= x <= ub. Each is one number, or one for each unknown."""

    lb: Any = -inf
    ub: Any = inf
    keep_feasible: Any = False


@dataclass
class LinearConstraint:
    """lb <= A x <= ub. Each limit is one number, or one for each row."""

    A: Any
    lb: Any = -inf
    ub: Any = inf
    keep_feasible: Any = False


def linprog(
    c: Any,
    A_ub: Any = None,
    b_ub: Any = None,
    A_eq: Any = None,
    b_eq: Any = None,
    bounds: Any = (0, None),
    method: str = "highs",
    callback: None = None,
    options: Options = None,
    x0: Any = None,
    integrality: Any = None,
) -> OptimizeResult:
    """Minimise c x, subject to A_ub x <= b_ub, A_eq x = b_eq and the bounds."""
    if method.lower() not in (*METHODS, *OLD_METHODS):
        raise ValueError(f"Unknown solver '{method}'")
    costs = _finite(c, "c")
    at_most = [(row, -inf, side) for row, side in _sided(A_ub, b_ub, "ub", len(costs))]
    equal = [(row, side, side) for row, side in _sided(A_eq, b_eq, "eq", len(costs))]
    lower, upper = _limits(bounds, len(costs))
    whole = integrality if method.lower() == "highs" else None  # scipy's other methods ignore it
    solver = METHODS.get(method.lower(), "choose")
    result, found = _solve(costs, at_most + equal, lower, upper, whole, options, solver)

    parts: dict[str, tuple[Any, Any]] = dict.fromkeys(["ineqlin", "eqlin", "lower", "upper"], (None, None))
    if (x := result.x) is not None:
        spare = _differences([side for _, _, side in at_most + equal], found["rows"])
        prices, reduced, split = found["rowPrices"], found["prices"], len(at_most)
        parts = {
            "ineqlin": (spare[:split], prices[:split]),
            "eqlin": (spare[split:], prices[split:]),
            "lower": (_differences(x, lower), [max(price, 0) for price in reduced]),
            "upper": (_differences(upper, x), [min(price, 0) for price in reduced]),
        }
    result.update(slack=parts["ineqlin"][0], con=parts["eqlin"][0], nit=found["iterations"])
    result.update({name: OptimizeResult(residual=a, marginals=b) for name, (a, b) in parts.items()})
    return _for_caller(result)


def milp(
    c: Any, *, integrality: Any = None, bounds: Any = None, constraints: Any = None, options: Options = None
) -> OptimizeResult:
    """Minimise c x, where an unknown whose `integrality` is 1 must be a whole number."""
    costs, rows = _finite(c, "c"), list[Row]()
    limits = bounds if isinstance(bounds, Bounds) else Bounds(*((0, inf) if bounds is None else bounds))
    for constraint in _constraints(constraints):
        flat = not isinstance(constraint.A, coo_array) and not _nested(_listed(constraint.A))
        matrix = _matrix([constraint.A] if flat else constraint.A, "A", len(costs))
        sides = (
            _spread(side, len(matrix), "a constraint's limits") for side in (constraint.lb, constraint.ub)
        )
        rows += zip(matrix, *sides, strict=True)
    lower, upper = (_spread(side, len(costs), "bounds") for side in (limits.lb, limits.ub))
    return _for_caller(_solve(costs, rows, lower, upper, integrality, options, "choose")[0])


def _for_caller(result: OptimizeResult) -> OptimizeResult:
    """The result with numpy arrays. The package's own solver reads lists too, and is spared numpy."""
    return result if sys._getframe(2).f_globals.get("__name__") == "platoon.solver" else _with_arrays(result)


def _with_arrays(value: Any) -> Any:
    import numpy as np

    if isinstance(value, OptimizeResult):
        return OptimizeResult({name: _with_arrays(part) for name, part in value.items()})
    return np.array(value, dtype=float) if isinstance(value, list) else value


def _differences(first: Iterable[float], second: Iterable[float]) -> list[float]:
    return [one - other for one, other in zip(first, second, strict=True)]


def _solve(
    costs: list[float],
    rows: Sequence[Row],
    lower: list[float],
    upper: list[float],
    integrality: Any,
    options: Options,
    solver: str,
) -> tuple[OptimizeResult, dict[str, Any]]:
    """The fields that both functions return, and all that the solver said."""
    if not costs:
        raise ValueError("c must have at least one entry")
    kinds = [
        int(kind) for kind in _spread(0 if integrality is None else integrality, len(costs), "integrality")
    ]
    given = {name: value for name, value in (options or {}).items() if value is not None}
    settings = {OPTIONS[name]: float(value) for name, value in given.items() if name in OPTIONS}
    problem = {
        "colCost": costs,
        "colLower": lower,
        "colUpper": upper,
        "rowLower": [least for _, least, _ in rows],
        "rowUpper": [most for _, _, most in rows],
        "starts": [0, *accumulate(len(row) for row, _, _ in rows)],
        "indices": [j for row, _, _ in rows for j in row],
        "values": [entry for row, _, _ in rows for entry in row.values()],
        "integrality": kinds if any(kinds) else None,
        "options": settings | {"solver": solver, "presolve": "on" if given.get("presolve", True) else "off"},
    }
    # JSON has no infinity, but JavaScript reads a number that is too large as one.
    found = json.loads(import_module("highs").solve(json.dumps(problem).replace("Infinity", "1e999")))
    status, message = STATUSES.get(found["status"], (4, "The solver gave up."))
    solved = status == 0 or (any(kinds) and found["feasible"] and found["status"] in (13, 14, 16))
    result = OptimizeResult(message=message, success=status == 0, status=status)
    result["fun"] = float(found["cost"]) if solved else None
    result["x"] = list(map(float, found["x"])) if solved else None
    mixed = solved and any(kinds)
    result["mip_dual_bound"] = (-inf if found["bound"] is None else float(found["bound"])) if mixed else None
    result["mip_gap"] = (inf if found["gap"] is None else float(found["gap"])) if mixed else None
    result["mip_node_count"] = found["nodes"] if mixed else None
    return result, found


def _listed(values: Any) -> Any:
    """A number or nested lists. Anything but Python's own is read by numpy, as in scipy, or refused by it."""
    if values is None or isinstance(values, int | float | Fraction):
        return values
    if isinstance(values, list | tuple):
        return [_listed(value) for value in values]
    import numpy as np

    return np.array(values, dtype=float).tolist()


def _nested(values: Any) -> bool:
    return isinstance(values, list) and any(isinstance(value, list) for value in values)


def _flat(values: Any) -> list[Any]:
    """A number, a row or a column as a list."""
    if not isinstance(values := _listed(values), list):
        return [values]
    parts = [_flat(value) for value in values]
    if len(parts) > 1 and any(len(part) != 1 for part in parts):
        raise ValueError("expected a list of numbers, not a list of lists")
    return [value for part in parts for value in part]


def _finite(values: Any, name: str) -> list[float]:
    numbers = [inf if value is None else float(value) for value in _flat(values)]
    if not all(map(isfinite, numbers)):
        raise ValueError(f"{name} must not contain values inf, nan, or None")
    return numbers


def _spread(values: Any, count: int, name: str) -> list[float]:
    numbers = list(map(float, _flat(values)))
    if len(numbers) not in (1, count) or any(map(isnan, numbers)):
        raise ValueError(f"{name} must be one number or {count} numbers")
    return numbers * count if len(numbers) == 1 else numbers


def _matrix(source: Any, name: str, width: int) -> list[dict[int, float]]:
    if not isinstance(source, coo_array) and not _nested(source := _listed(source)):
        raise ValueError(f"{name} must have exactly two dimensions: give it as a list of rows")
    matrix = source if isinstance(source, coo_array) else coo_array(source)
    if matrix.shape[1] != width:
        raise ValueError(f"{name} has {matrix.shape[1]} columns, but c has {width} entries")
    if not all(isfinite(entry) for row in matrix.rows for entry in row.values()):
        raise ValueError(f"{name} must not contain values inf, nan, or None")
    return matrix.rows


def _sided(matrix: Any, sides: Any, kind: str, width: int) -> Iterable[tuple[dict[int, float], float]]:
    rows = [] if matrix is None else _matrix(matrix, f"A_{kind}", width)
    numbers = [] if sides is None else _finite(sides, f"b_{kind}")
    if len(rows) != len(numbers):
        raise ValueError(f"A_{kind} has {len(rows)} rows, but b_{kind} has {len(numbers)} entries")
    return zip(rows, numbers, strict=True)


def _limits(bounds: Any, count: int) -> tuple[list[float], list[float]]:
    """The lower and upper bounds, from one (min, max) pair or one for each unknown. None is no limit."""
    listed = [] if bounds is None else list(_listed(bounds))
    pairs = [tuple(pair) for pair in listed] if _nested(listed) else [tuple(listed) or (0, None)]
    if len(pairs) not in (1, count) or any(len(pair) != 2 for pair in pairs):
        raise ValueError(f"bounds must be one (min, max) pair, or {count} of them")
    lower = [-inf if least is None or isnan(least) else least for least, _ in pairs]
    upper = [inf if most is None or isnan(most) else most for _, most in pairs]
    return _spread(lower, count, "bounds"), _spread(upper, count, "bounds")


def _constraints(given: Any) -> list[LinearConstraint]:
    """From one constraint or several, each a LinearConstraint or a tuple of its arguments."""
    if given is None or isinstance(given, LinearConstraint):
        return [given] if given else []
    if len(given) == 3 and not any(isinstance(part, LinearConstraint | tuple) for part in given):
        return [LinearConstraint(*given)]
    return [part if isinstance(part, LinearConstraint) else LinearConstraint(*part) for part in given]
