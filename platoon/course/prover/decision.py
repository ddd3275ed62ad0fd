"""Deciding a statement under hypotheses, silently."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from math import ceil, floor
from typing import Any, Literal

import sympy as sp

from .case_splitting import Case, Found, exhaust
from .evaluation import Assignment, satisfies, small_point, value
from .farkas import Budget
from .reading import TooLarge, divisors, read, relation, symbols_of
from .translation import Known, Translation, Unsupported

_A_FULL_SEARCH = 300_000  # of small points, in units of work


@dataclass(frozen=True)
class Argument:
    """Why one part of a statement cannot fail."""

    part: Any
    translation: Translation
    cases: list[Case]


@dataclass(frozen=True)
class Decision:
    """What became of a statement. The point is where it is false, or where it is undefined."""

    status: Literal["proved", "false", "undecided", "unsupported", "impossible", "undefined"]
    point: dict[Any, Any] | None = None
    culprit: Any = field(default=None, repr=False, compare=False)  # the part or the divisor at fault
    obstacle: str = field(default="", repr=False, compare=False)  # why it is undecided or unsupported
    arguments: tuple[Argument, ...] = field(default=(), repr=False, compare=False)


def decide(statement: Any, assuming: Any = ()) -> Decision:
    """Judge a step as `prove` does, and show nothing. Only input that cannot be read raises ProofError.

    What sympy has already turned into `sp.true` or `sp.false` is taken at its word.

    >>> x = sp.Symbol("x")
    >>> decide(x <= x**2, assuming=x >= 1).status, decide(x <= x**2)
    ('proved', Decision(status='false', point={x: 1/2}))
    """
    try:
        return _decide(*read(statement, assuming))
    except TooLarge as error:
        return Decision("undecided", obstacle=str(error))
    except Unsupported as error:
        return Decision("undecided", obstacle=f"{error} is not known to be a real number")


def _decide(parts: list[Any], hypotheses: list[Any]) -> Decision:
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


def conjuncts(formulas: Sequence[Any]) -> list[Any]:
    return [part for formula in formulas for part in sp.ordered(sp.And.make_args(formula))]


def _denial(formula: Any) -> Any:
    return sp.Not(formula, evaluate=False)


def _division_by_zero(
    parts: list[Any], hypotheses: list[Any], symbols: list[Any], budget: Budget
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
        else:
            return fault
    return None


def _search(
    wanted: Any, hypotheses: list[Any], symbols: list[Any], budget: Budget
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
            **_rounder(found.point, translation, known, genuine),
        }
    except (TooLarge, Unsupported):
        if (point := small_point(formulas, symbols)) is None:
            raise
        return point
    budget.left -= _A_FULL_SEARCH
    return small_point(formulas, symbols)


def _rounder(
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


def _exact(point: Assignment) -> dict[Any, Any]:
    return {symbol: sp.Rational(point[symbol]) for symbol in symbols_of(point)}
