"""Deciding a statement under hypotheses, silently."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from math import ceil, floor
from typing import Literal

import sympy as sp

from .case_splitting import Case, Found, exhaust
from .evaluation import Assignment, satisfies, small_point, value
from .farkas import Budget
from .reading import TooLarge, divisors, read, relation, symbols_of
from .translation import Known, Translation, Unsupported, foreign_term

_A_FULL_SEARCH = 300_000  # of small points, in units of work


@dataclass(frozen=True)
class Argument:
    """Why one part of a statement cannot fail."""

    part: sp.Basic
    translation: Translation
    cases: list[Case]


@dataclass(frozen=True)
class Decision:
    """What became of a statement. The point is where it is false, or where it is undefined."""

    status: Literal["proved", "false", "undecided", "impossible", "undefined"]
    point: dict[sp.Symbol, sp.Rational] | None = None
    culprit: sp.Basic = field(default=None, repr=False, compare=False)  # the part or the divisor at fault
    obstacle: str = field(default="", repr=False, compare=False)  # why it is undecided
    is_unsupported: bool = field(default=False, repr=False, compare=False)  # smaller steps would not help
    arguments: tuple[Argument, ...] = field(default=(), repr=False, compare=False)


def decide(statement: object, assuming: object = ()) -> Decision:
    """Judge a step as `prove` does, and show nothing. Only input that cannot be read raises ProofError.

    Parameters
    ----------
    statement, assuming
        As for `prove`. What sympy has already turned into `sp.true` or `sp.false` is taken at its word.

    Returns
    -------
    A `Decision`, with its `status` and, if the step is false or undefined, a `point` where it is.

    Example
    -------
    >>> x = sp.Symbol("x")
    >>> decide(x <= x**2, assuming=x >= 1).status, decide(x <= x**2)
    ('proved', Decision(status='false', point={x: 1/2}))
    """
    formulas: list[sp.Basic] = []
    try:
        parts, hypotheses = read(statement, assuming)
        formulas = parts + hypotheses
        decision = _decide(parts, hypotheses)
    except TooLarge as error:
        decision = Decision("undecided", obstacle=str(error))
    except Unsupported as error:
        (term,) = error.args
        if term.is_Pow and term.exp.is_Rational:
            return Decision("undecided", obstacle=f"{term} is not known to be a real number")
        decision = _cannot_handle(f"`{term}`")
    if decision.status == "undecided" and (term := foreign_term(formulas)) is not None:
        return _cannot_handle(f"`{term}`")
    return decision


def _cannot_handle(what: str) -> Decision:
    return Decision("undecided", obstacle=f"the checker cannot handle {what}", is_unsupported=True)


def _decide(parts: list[sp.Basic], hypotheses: list[sp.Basic]) -> Decision:
    parts, hypotheses = conjuncts(parts), conjuncts(hypotheses)
    symbols, budget = symbols_of(parts + hypotheses), Budget()
    if any(formula.has(sp.nan, sp.zoo) for formula in parts + hypotheses):
        return Decision("undefined", culprit=sp.S.Zero)
    if fault := _division_by_zero(parts, hypotheses, symbols, budget):
        return fault
    witness = small_point(hypotheses, symbols) or _search(sp.true, hypotheses, symbols, budget)
    if isinstance(witness, Argument):
        return Decision("impossible")
    if witness is None:
        return Decision("undecided", obstacle="the checker found no point that meets the hypotheses")
    arguments = []
    for part in parts:
        outcome = _search(_denial(part), hypotheses, symbols, budget)
        if isinstance(outcome, Argument):
            arguments.append(Argument(part, outcome.translation, outcome.cases))
        elif outcome is not None:
            return Decision("false", _exact(outcome), part)
    if len(arguments) < len(parts):
        return Decision("undecided")
    return Decision("proved", arguments=tuple(arguments))


def conjuncts(formulas: Sequence[sp.Basic]) -> list[sp.Basic]:
    return [part for formula in formulas for part in sp.ordered(sp.And.make_args(formula))]


def _denial(formula: sp.Basic) -> sp.Basic:
    return sp.Not(formula, evaluate=False)


def _division_by_zero(
    parts: list[sp.Basic], hypotheses: list[sp.Basic], symbols: list[sp.Symbol], budget: Budget
) -> Decision | None:
    """Show that no divisor is 0, each from the hypotheses whose own divisors have been cleared."""
    doubtful = [d for d in divisors(hypotheses + parts) if not (d.is_Symbol and d.is_nonzero)]
    while doubtful:
        safe = [h for h in hypotheses if not set(divisors([h])) & set(doubtful)]
        fault = Decision("undecided", obstacle="the checker cannot tell whether it divides by zero")
        for divisor in [d for d in doubtful if not set(divisors([d])) & set(doubtful)]:
            outcome = _search(relation(sp.Eq, divisor, 0), safe, symbols, budget)
            if isinstance(outcome, Argument):
                doubtful.remove(divisor)
                break
            if outcome is not None and all(value(h, outcome) is not False for h in hypotheses):
                fault = Decision("undefined", _exact(outcome), divisor)
                if _is_guarded(divisor, parts + hypotheses, outcome):
                    fault = _cannot_handle("a case of a Piecewise that is undefined outside that case")
        else:
            return fault
    return None


def _is_guarded(divisor: sp.Expr, formulas: list[sp.Basic], point: Assignment) -> bool:
    """Whether the divisor, which is 0 at the point, stands only in cases that do not apply there."""
    holders = [formula for formula in formulas if divisor in divisors([formula])]
    return all(formula.has(sp.Piecewise) and value(formula, point) is not None for formula in holders)


def _search(
    wanted: sp.Basic, hypotheses: list[sp.Basic], symbols: list[sp.Symbol], budget: Budget
) -> Argument | Assignment | None:
    """A point where `wanted` and the hypotheses hold, or an argument that there is none."""
    formulas, blank = [wanted, *hypotheses], small_point([], symbols) or {}

    def genuine(point: Assignment) -> bool:
        return len(whole := {**blank, **point}) == len(symbols) and satisfies(whole, formulas)

    if (point := small_point(formulas, symbols, limit=5000)) is not None:
        return point
    try:
        translation = Translation(wanted, hypotheses, budget)
        known = [*translation.facts(wanted, "denial"), *translation.known]
        if cases := exhaust(translation, known, genuine):
            return Argument(wanted, translation, cases)
    except Found as found:
        budget.left -= _A_FULL_SEARCH
        return small_point(formulas, symbols) or {
            **blank,
            **_with_fewer_decimals(found.point, translation, known, genuine),
        }
    except (TooLarge, Unsupported):
        if (point := small_point(formulas, symbols)) is None:
            raise
        return point
    budget.left -= _A_FULL_SEARCH
    return small_point(formulas, symbols)


def _with_fewer_decimals(
    point: Assignment, translation: Translation, known: Known, genuine: Callable[[Assignment], bool]
) -> Assignment:
    """Another such point, with each number in turn given as few decimals as it can have."""
    with suppress(TooLarge):
        for symbol in list(point):
            near = [Fraction(end(point[symbol] * 10**k), 10**k) for k in range(5) for end in (floor, ceil)]
            for trial in dict.fromkeys([0, *near, point[symbol]]):
                fixed = known + translation.facts(relation(sp.Eq, symbol, trial))
                try:
                    if trial != point[symbol]:
                        exhaust(translation, fixed, genuine, branchings=8)
                except Found as found:
                    point = found.point
                if trial == point[symbol]:
                    known = fixed
                    break
    return point


def _exact(point: Assignment) -> dict[sp.Symbol, sp.Rational]:
    return {symbol: sp.Rational(point[symbol]) for symbol in symbols_of(point)}
