"""Exercises with a formula for an answer. Formulas are set as text, so sympy loads only for the check."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence, ValuesView
from dataclasses import dataclass, field
from fractions import Fraction
from inspect import signature
from typing import TYPE_CHECKING

from .quoted_answers import Relation, arithmetic, formula_text
from .reading import number, unwrap
from .replies import Unattempted, Wrong, assigned, joined, require, shown
from .rounding import TOO_FEW, WRONG_SIGN, close
from .runner import Runner
from .symbols import own_spelling

if TYPE_CHECKING:
    from sympy import Expr, Symbol

Point = Mapping[str, Fraction | float]

# relative errors in a coefficient
_FAIRLY_ROUNDED = 0.002
_ROUGHLY_ROUNDED = 0.06


@dataclass(frozen=True)
class FormulaExercise:
    """An expression, right if it agrees with `expected` at each of `points`, which name its symbols.

    `others` gives the chapter's other symbols in terms of those. `explain(value, **point)` works through
    the first point at which the learner's formula has a wrong value.
    """

    expected: str
    points: Sequence[Point]
    explain: Callable[..., str]
    mistakes: Mapping[str, str] = field(default_factory=dict)
    others: Mapping[str, str] = field(default_factory=dict)

    def __call__(self, answer: object) -> None:
        given = self._read(answer)
        if fault := self._fault(given):
            raise Wrong(f"Read as {_with_decimals(given)}.\n{fault}")

    @property
    def _allowed(self) -> str:
        return joined(self.points[0])

    def _fault(self, given: Expr) -> str:
        extra = sorted(symbol.name for symbol in given.free_symbols if symbol.name not in self.points[0])
        if unknown := [name for name in extra if name not in self.others]:
            return f"This exercise has no {unknown[0]}. Use only {self._allowed}, with a * in every product."
        expanded = given.subs({self._symbol(name): self._parsed(self.others[name]) for name in extra})
        expected = self._parsed(self.expected)
        point = self._first_difference(expanded, expected)
        error = _coefficient_error(expanded, expected) if point else 0
        if not point or error < _FAIRLY_ROUNDED:
            return self._ask_to_eliminate(extra) if extra else ""
        for advice, mistake in self.mistakes.items():
            if not self._first_difference(expanded, self._parsed(mistake)):
                return advice
        if not self._first_difference(-expanded, expected):
            return WRONG_SIGN
        if error < _ROUGHLY_ROUNDED:
            return TOO_FEW
        if (value := _at(expanded, point)) is None:
            return f"At {assigned(point)}, that has no value."
        working = f"At {assigned(point)}, yours gives {shown(value)}. {self.explain(value, **point)}"
        if expanded.free_symbols:
            return working
        return f"That is one number, and a formula in {self._allowed} is needed. {working}"

    def _ask_to_eliminate(self, extra: list[str]) -> str:
        facts = [f"{name} = {self.others[name]}" for name in extra if self.others[name] != self.expected]
        how = f" Use {joined(facts)}." if facts else ""
        return f"That is true. Now write it without {joined(extra)}, in {self._allowed}.{how}"

    def _first_difference(self, left: Expr, right: Expr) -> Point | None:
        for point in self.points:
            one, other = _at(left, point), _at(right, point)
            if one is None or other is None or abs(one - other) > 1e-7:
                return point
        return None

    def _read(self, answer: object) -> Expr:
        import sympy as sp

        if isinstance(answer, dict):
            answer = list(answer.values())
        if isinstance(
            answer, list | tuple | set | ValuesView | sp.FiniteSet
        ):  # from solve, or with a yes or no
            formulas = [part for part in answer if str(part).lower() not in ("true", "false", "yes", "no")]
            require(len(formulas) == 1, f"One expression is needed, not {shown(answer)}.")
            return self._read(formulas[0])
        if answer is ...:
            raise Unattempted
        try:
            found = self._evaluated(answer)
            formula = self._in_own_symbols(found.gap if isinstance(found, Relation) else found)
        except (Wrong, ValueError, TypeError, AttributeError, NameError, ArithmeticError):
            quotes = " with no quotes" if isinstance(answer, str) else ""
            what = "a function" if callable(answer) else shown(answer)
            raise Wrong(f"A sympy expression in {self._allowed} is needed{quotes}, not {what}.") from None
        if any(symbol.name not in self.points[0] for symbol in formula.free_symbols):
            formula = min(formula, sp.simplify(formula), key=lambda form: len(form.free_symbols))
        return self._solved(formula, found.is_equation) if isinstance(found, Relation) else formula

    def _evaluated(self, answer: object) -> object:
        """A text, a function, a polynomial, a 1 × 1 matrix or a relation, as a formula or a `Relation`."""
        import sympy as sp

        if isinstance(answer, str):
            return arithmetic(formula_text(answer), self._symbol)
        if callable(answer) and not isinstance(answer, sp.Basic):
            answer = Runner()(answer, *map(self._symbol, signature(answer).parameters))
        if hasattr(answer, "tolist") and isinstance(listed := unwrap(answer), list) and len(listed) == 1:
            (answer,) = listed
        if isinstance(answer, sp.Poly):
            return answer.as_expr()
        if isinstance(answer, sp.Eq):
            return Relation(answer.lhs - answer.rhs, is_equation=True)
        if isinstance(answer, sp.Rel):
            return Relation(answer.gts - answer.lts, is_equation=False)
        return answer

    def _in_own_symbols(self, found: object) -> Expr:
        import sympy as sp

        formula = found if isinstance(found, sp.Expr) else sp.Rational(number(found))
        formula = formula.xreplace({x: sp.Rational(number(x)) for x in formula.atoms(sp.Float)})
        return formula.xreplace({symbol: self._symbol(symbol.name) for symbol in formula.free_symbols})

    def _solved(self, gap: Expr, is_equation: bool) -> Expr:
        """The formula in a relation such as `eps >= formula`, given as gap == 0 or gap >= 0."""
        extra = [symbol for symbol in gap.free_symbols if symbol.name not in self.points[0]]
        unknowns = [symbol for symbol in extra if symbol.name not in self.others] or extra
        refusal = "That is an equation or an inequality. Give only the expression that is asked for."
        require(len(unknowns) == 1, refusal)
        slope = gap.diff(unknown := unknowns[0])
        require(not slope.has(unknown) and (is_equation or not slope.is_negative), refusal)
        return -gap.subs(unknown, 0) / slope

    def _symbol(self, name: str) -> Symbol:
        import sympy as sp

        return sp.Symbol(own_spelling(name, [*self.points[0], *self.others]))

    def _parsed(self, text: str) -> Expr:
        import sympy as sp

        return sp.S(arithmetic(text, self._symbol))


def _at(formula: Expr, point: Point) -> Fraction | None:
    try:
        return number(formula.subs({name: number(value) for name, value in point.items()}))
    except (Wrong, ValueError):
        return None


def _with_decimals(formula: Expr) -> str:
    """A formula as text, with a decimal for any fraction but a simple one."""
    awkward = [atom for atom in formula.atoms() if atom.is_Rational and atom.q > 12]
    text = str(formula.xreplace({fraction: fraction.evalf(6) for fraction in awkward}))
    return re.sub(r"(\.\d*[1-9])0+\b", r"\1", text)


def _coefficient_error(given: Expr, expected: Expr) -> float:
    """A coefficient's largest relative error, if only those with endless decimals are out, or else 1."""

    def is_endless(value: Fraction) -> bool:
        return 10**9 % value.denominator != 0

    ours, theirs = (formula.expand().as_coefficients_dict() for formula in (expected, given))
    if set(ours) != set(theirs):
        return 1
    largest = 0.0
    for term in ours:
        typed, exact = number(theirs[term]), number(ours[term])
        if not close(typed, exact):
            was_rounded = is_endless(exact) and not is_endless(typed)
            largest = max(largest, float(abs(typed / exact - 1)) if was_rounded else 1)
    return largest
