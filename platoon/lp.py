"""LP (14) and Definition 6 in scipy's HiGHS, with a payoff for each class of interchangeable trucks."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import OptimizeResult, linprog

from .formation import Formation
from .structures import mixes
from .wages import pools_of

Array = NDArray[np.float64]
Classes = Sequence[Sequence[int]]

MAX_ROWS = 200_000
MAX_CLASSES = 60


def minimise(costs: Array, **constraints: Any) -> OptimizeResult:
    """Solve an LP to a vertex, with tight tolerances, and check that the solver succeeded."""
    tight: Any = {"primal_feasibility_tolerance": 1e-10, "dual_feasibility_tolerance": 1e-10}
    result: OptimizeResult = linprog(costs, **constraints, method="highs-ds", options=tight)
    if not result.success:
        raise ValueError(f"the LP solver found no optimum: {result.message}")
    return result


def every_coalition_radius(formation: Formation, budget: str = "fleet") -> float:
    """The reference for small fleets: a payoff for each truck and a row for each coalition."""
    trucks = [[truck] for truck in formation.game.fleet.numbers]
    radius = _least_radius(*_matrices(formation, budget, trucks))
    return radius * float(max(formation.game.fleet.savings))


def payoffs(formation: Formation, budget: str, preferred: Sequence[Fraction]) -> list[Fraction]:
    """Minimise the radius on Remark 3's rows, then take the optimal point nearest to `preferred`."""
    classes = _classes(formation, budget)
    rows, values, pools, budgets = _matrices(formation, budget, classes)
    radius, unit = _least_radius(rows, values, pools, budgets), max(formation.game.fleet.savings)
    target, eye = np.array([float(preferred[c[0] - 1] / unit) for c in classes]), np.eye(len(classes))
    nearest = minimise(
        np.append(np.zeros(len(classes)), 1),
        A_ub=np.vstack([_with(-rows, 0), _with(eye, -1), _with(-eye, -1)]),
        b_ub=np.concatenate([radius + 1e-12 - values, target, -target]),
        A_eq=_with(pools, 0),
        b_eq=budgets,
    )
    amounts = [Fraction(0)] * len(preferred)
    for members, x in zip(classes, nearest.x, strict=False):
        payoff = Fraction(max(x, 0)).limit_denominator(10**12) * unit
        for truck in members:
            amounts[truck - 1] = payoff
    return amounts


def _least_radius(rows: Array, values: Array, pools: Array, budgets: Array) -> float:
    costs = np.append(np.zeros(rows.shape[1]), 1)
    return float(
        minimise(costs, A_ub=_with(-rows, -1), b_ub=-values, A_eq=_with(pools, 0), b_eq=budgets).x[-1]
    )


def _with(matrix: Array, last_column: float) -> Array:
    return np.column_stack([matrix, np.full(len(matrix), last_column)])


def _classes(formation: Formation, budget: str) -> Classes:
    """Trucks are interchangeable when they save the same and their budgets cover the same mix."""
    units = formation.game.fleet.units
    classes: dict[tuple[int, ...], dict[int, list[int]]] = {}
    for pool in pools_of(formation, budget):
        by_unit = classes.setdefault(tuple(sorted(units[truck - 1] for truck in pool)), {})
        for truck in pool:
            by_unit.setdefault(units[truck - 1], []).append(truck)
    return [members for by_unit in classes.values() for members in by_unit.values()]


def _matrices(formation: Formation, budget: str, classes: Classes) -> tuple[Array, Array, Array, Array]:
    """Coalitions, their values, pools and their budgets. Amounts are in units of the largest saving."""
    game, counts = formation.game, [len(members) for members in classes]
    _check_size(counts, game.sizes)
    unit = max(game.fleet.savings)
    savings = np.array([float(game.fleet.savings[members[0] - 1] / unit) for members in classes])
    rows = np.array(list(mixes(counts, game.sizes)), dtype=float)
    values = rows @ savings - np.where(rows > 0, savings, np.inf).min(axis=1)
    class_of = {truck: k for k, members in enumerate(classes) for truck in members}
    budgets = {}
    for pool in pools_of(formation, budget):
        mix = np.bincount([class_of[truck] for truck in pool], minlength=len(classes))
        earned = game.value(pool) if budget == "platoon" else formation.benefit
        budgets[tuple(mix / len(pool))] = float(earned / unit / len(pool))
    return rows, values, np.array(list(budgets)), np.array(list(budgets.values()))


def _check_size(counts: list[int], sizes: range) -> None:
    advice = "; least_core without method='lp' needs no rows"
    if len(counts) > MAX_CLASSES:
        raise ValueError(f"the LP takes {MAX_CLASSES} different payoffs, not {len(counts):,}{advice}")
    ways = np.zeros(sizes.stop)  # ways[k]: the mixes of k trucks from the classes so far
    ways[0] = 1
    for count in counts:
        ways = np.cumsum(ways)
        ways[count + 1 :] -= ways[: -count - 1].copy()
    if (total := ways[sizes.start :].sum()) > MAX_ROWS:
        raise ValueError(f"the LP would have {total:,.0f} rows, and the limit is {MAX_ROWS:,}{advice}")
