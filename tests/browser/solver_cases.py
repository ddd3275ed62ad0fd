"""Calls of scipy's solvers, which test_live_cells.py runs both here and in the book."""

# ruff: noqa: F401 (the cases below use these names)
import json
from fractions import Fraction
from math import inf
from random import Random

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, linprog, milp
from scipy.sparse import coo_array
from sympy import Matrix

A, b, c = [[1, 2], [3, 1]], [4, 6], [-1, -1]
r = linprog(c, A, b)
CASES = (
    """
everything(r)
r["x"], r.x[0], r.x[-1], r.x[:1], -r.x, 2 * r.x, r.x / 4, r.x + r.x, 1 - r.x, r.x * [2, 3], abs(-r.x), [*r.x]
r.x @ c, A @ r.x, r.x @ A, r.x.sum(), r.x.max(), r.x.argmin(), r.x.round(), r.x.tolist(), len(r.x), r.x.shape
r.x > 1.5, r.x[r.x > 1.5], (r.x > 0).all(), round(r.x[0], 1), r.x[0].item(), r.x.astype(int)
"optim" in r.message.lower()
bool(r.x)
everything(linprog([Fraction(1, 3), True], [[-True, -False], [-1, -Fraction(1, 2)]], [-1, Fraction(-7, 4)]))
everything(linprog(c=(1, 2), A_eq=[(1, 1)], b_eq=[5], bounds=(0, 3)))
everything(linprog([1, 2], A_eq=[[1, 1]], b_eq=5, bounds=[(None, 3), (-inf, None)], method="highs-ds"))
everything(linprog([1, 2], bounds=[(1, 3)]))
everything(linprog([1, 2], bounds=[[1, 3], [2, 5]], method="highs-ipm"))
everything(linprog([1, 2], bounds=None))
everything(linprog([1], [[-1]], [2], bounds=(None, None)))
everything(linprog(c, coo_array(([1, 1, 1, 3, 1], ([0, 0, 0, 1, 1], [0, 1, 1, 0, 1])), shape=(2, 2)), b))
everything(linprog(c, A, [[4], [6]], options={"disp": False, "presolve": False, "time_limit": 5}))
everything(linprog([1], [[1]], [-1]))
everything(linprog([1], bounds=(2, 1)))
everything(linprog([-1]))
everything(linprog([-1, 0], [[1, -1]], [1]))
everything(linprog([0, 0], [[0, 0]], [-1]))
whole(linprog([-2, -3], A, b, integrality=1, options={"mip_rel_gap": 0}))
whole(linprog([-2, -1], A, [4, 5.5], integrality=[1, 0]))
whole(milp([-2, -3], constraints=LinearConstraint(A, ub=b), integrality=[1, 1]))
whole(milp([-2, -3], constraints=(A, -inf, b), integrality=1, bounds=Bounds(0, 1)))
whole(milp([1, 3], constraints=[LinearConstraint([1, 1], 2.5, 9), (A, 0, 20)], integrality=1))
whole(milp([1, 3], constraints=([1, 1], 2.5, 9), integrality=1, bounds=(0, [1, 5])))
whole(milp([1], constraints=LinearConstraint([[2]], 1, 1), integrality=1))
milp(c, constraints=LinearConstraint(coo_array(A), -inf, b)).x
everything(linprog(np.array(c), np.array(A), np.array(b), bounds=np.array([[0, 1], [0, inf]])))
everything(linprog(c, Matrix(A), Matrix(b)))
everything(linprog(c, [np.array(row) for row in A], range(4, 7, 2)))
linprog(c, dict(enumerate(A)).values(), b)
linprog(c, (row for row in A), b)
linprog(c, A, {4, 6})
linprog(c, A, [4])
linprog(c, [[1, 2, 3]], [4])
linprog(c, [1, 2], [4])
linprog(c, [[1, 2], [3]], b)
linprog(c, A)
linprog(c, [], [])
linprog(c, A, [4, inf])
linprog(c, A, [4, None])
linprog(c, A, b, bounds=[(0, 1)] * 3)
linprog([])
linprog(c, A, b, method="mine")
""".strip().splitlines()
    + [f"random_program({seed})" for seed in range(120)]
)


def everything(result):
    parts = [
        (result[name].marginals, result[name].residual) for name in ("ineqlin", "eqlin", "lower", "upper")
    ]
    return result.status, result.success, result.fun, result.x, result.slack, result.con, parts


def whole(result):
    return result.status, result.success, result.fun, result.x, result.get("mip_dual_bound")


def random_program(seed):
    """Its numbers are in general position, so the optimum and its prices are unique."""
    draw, width = Random(seed).random, 2 + seed % 5

    def numbers(count, shift=0.3):
        return [10 * (draw() - shift) for _ in range(count)]

    rows = {"A_ub": [numbers(width) for _ in range(1 + seed % 7)], "b_ub": numbers(1 + seed % 7, 0.1)}
    rows |= {"A_eq": [numbers(width)], "b_eq": numbers(1)} if seed % 3 == 0 else {}
    bounds = [(-draw(), None if seed % 2 else 5 * draw()) for _ in range(width)]
    if seed % 4:
        return everything(linprog(numbers(width, 0.5), bounds=bounds, **rows))
    mixed = {"integrality": [k % 2 for k in range(width)], "options": {"mip_rel_gap": 0}}
    return whole(linprog(numbers(width, 0.5), bounds=bounds, **rows, **mixed))[:4]


def flat(value):
    if hasattr(value, "__len__"):
        return [len(value), *(number for part in value for number in flat(part))]
    return [None if value is None else round(float(value), 7)]


def outcome(case):
    try:
        return flat(eval(case))
    except (TypeError, ValueError):
        return ["refused"]


def report(first, last):
    return json.dumps({case: outcome(case) for case in CASES[first:last]}, separators=(",", ":"))
