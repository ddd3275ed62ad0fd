"""The exact value of a formula at a point, and a search among small points."""

import operator
from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from math import ceil, floor, prod
from typing import Any

import sympy as sp

from .reading import symbols_of

Assignment = Mapping[sp.Symbol, Fraction | int]

_OPERATIONS: dict[type, Callable[..., Any]] = {
    sp.Add: lambda *terms: sum(terms),
    sp.Mul: lambda *factors: prod(factors),
    sp.Max: max,
    sp.Min: min,
    sp.Abs: abs,
    sp.floor: floor,
    sp.ceiling: ceil,
    sp.Mod: operator.mod,
    sp.Lt: operator.lt,
    sp.Le: operator.le,
    sp.Gt: operator.gt,
    sp.Ge: operator.ge,
    sp.Eq: operator.eq,
    sp.Ne: operator.ne,
    sp.And: lambda *truths: all(truths),
    sp.Or: lambda *truths: any(truths),
    sp.Not: operator.not_,
    sp.Implies: operator.le,
    sp.Equivalent: lambda *truths: len(set(truths)) == 1,
}
_SMALL: list[Fraction | int] = [0, 1, 2, 3, -1, 4, Fraction(1, 2), 5, 6, -2, 7, 8, 9, 10, -3]


def value(formula: sp.Basic, point: Assignment) -> Any:
    """A fraction or a truth value. None if the formula is undefined there, or is not a fraction."""
    try:
        return _compiled(formula)(point)
    except ArithmeticError:
        return None


def satisfies(point: Assignment, formulas: Sequence[sp.Basic]) -> bool:
    """Whether the point meets every formula, and all that its symbols were declared to be."""
    return all(_allowed(*pair) for pair in point.items()) and all(value(f, point) for f in formulas)


def small_point(
    formulas: Sequence[sp.Basic], symbols: Sequence[sp.Symbol], limit: int = 60_000
) -> Assignment | None:
    """A point that satisfies the formulas, trying the simplest numbers first. `limit` bounds the work."""
    order = sorted(symbols, key=lambda symbol: not symbol.is_integer)
    ready: list[list[sp.Basic]] = [[] for _ in order]  # the formulas that each symbol is the last to complete
    for formula in formulas:
        if places := [order.index(symbol) for symbol in symbols_of([formula])]:
            ready[max(places)].append(formula)
        elif not value(formula, {}):
            return None
    costs = [1 + sum(1 for _ in sp.preorder_traversal(group)) for group in ready]
    known: dict[tuple[Fraction | int, ...], list[Fraction | int]] = {}
    work = 0

    def extend(values: tuple[Fraction | int, ...], detours: int) -> Iterator[Assignment]:
        nonlocal work
        point, place = dict(zip(order, values, strict=False)), len(values)
        work += 5
        if place == len(order):
            yield point
        elif work < limit:
            if values not in known:
                known[values] = _options(order[place], ready[place], point)
                work += 4 * costs[place]
            for rank, option in enumerate(known[values][: detours + 1]):
                yield from extend((*values, option), detours - rank)

    return next((point for detours in range(25) for point in extend((), detours)), None)


def _options(symbol: sp.Symbol, formulas: list[sp.Basic], point: Assignment) -> list[Fraction | int]:
    """The values that the next symbol can take: small ones, and those near where a relation turns."""
    roots: set[Fraction] = set()
    for relation in {r for formula in formulas for r in formula.atoms(sp.Rel)}:
        sides = [value(side, {**point, symbol: x}) for x in (1, 2) for side in relation.args]
        if None not in sides and (slope := sides[2] - sides[3] - sides[0] + sides[1]):
            roots.add(1 - Fraction(sides[0] - sides[1]) / slope)
    near = {x for root in roots for x in (root, floor(root), ceil(root), ceil(root) - 1, floor(root) + 1)}
    trials = dict.fromkeys(_SMALL + sorted(near, key=lambda x: (x.denominator, abs(x), -x)))
    return [
        x for x in trials if _allowed(symbol, x) and all(value(f, {**point, symbol: x}) for f in formulas)
    ]


@lru_cache(maxsize=4096)
def _allowed(symbol: sp.Symbol, number: Fraction | int) -> bool:
    exact = sp.Rational(number)
    return all(getattr(exact, f"is_{name}", None) == fact for name, fact in symbol.assumptions0.items())


@lru_cache(maxsize=4096)
def _compiled(formula: sp.Basic) -> Callable[[Assignment], Any]:
    if formula.is_Symbol:
        return operator.itemgetter(formula)
    if formula.is_Rational or formula in (sp.true, sp.false):
        constant = _fraction(formula) if formula.is_Rational else bool(formula)
        return lambda point: constant
    if formula.is_Pow and formula.exp.is_Integer:
        base, exponent = _compiled(formula.base), int(formula.exp)
        return lambda point: Fraction(base(point)) ** exponent
    if isinstance(formula, sp.Piecewise):
        return lambda point: _first_case(formula, point)
    if formula.func not in _OPERATIONS:
        return lambda point: _by_sympy(formula, point)
    operation, parts = _OPERATIONS[formula.func], list(map(_compiled, formula.args))
    return lambda point: operation(*[part(point) for part in parts])


def _first_case(function: sp.Piecewise, point: Assignment) -> Any:
    for entry, condition in function.args:
        if _compiled(condition)(point):
            return _compiled(entry)(point)
    raise ArithmeticError


def _by_sympy(formula: sp.Basic, point: Assignment) -> Fraction | int:
    """A root, a power or another function, where its arguments are small and its value is a fraction."""
    if not (formula.is_Pow or formula.is_Function) or not all(isinstance(a, sp.Expr) for a in formula.args):
        raise ArithmeticError
    arguments = [sp.Rational(_compiled(part)(point)) for part in formula.args]
    if any(max(abs(number.p), number.q) > 100 for number in arguments):
        raise ArithmeticError
    return _fraction(formula.func(*arguments))


def _fraction(number: sp.Expr) -> Fraction | int:
    if not number.is_Rational:
        raise ArithmeticError
    return int(number) if number.q == 1 else Fraction(number.p, number.q)
