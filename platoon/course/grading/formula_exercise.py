"""Exercises with a formula for an answer. Formulas are set as text, so sympy loads only for the check."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from inspect import signature
from typing import Any

from .quoted_answers import arithmetic, formula_text
from .reading import number
from .replies import Unattempted, Wrong, assigned, joined, require, shown
from .rounding import TOO_FEW, WRONG_SIGN, close
from .runner import Runner

Point = Mapping[str, Fraction | float]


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

    def __call__(self, answer: Any) -> None:
        given = self._read(answer)
        if said := self._fault(given):
            tidy = given.xreplace({x: x.evalf(6) for x in given.atoms() if x.is_Rational and x.q > 12})
            text = re.sub(r"(\.\d*[1-9])0+\b", r"\1", str(tidy))
            raise Wrong(f"Read as {text}.\n{said}")

    def _fault(self, given: Any) -> str:
        extra = sorted(symbol.name for symbol in given.free_symbols if symbol.name not in self.points[0])
        allowed = joined(self.points[0])
        if unknown := [name for name in extra if name not in self.others]:
            return f"This exercise has no {unknown[0]}. Use only {allowed}, with a * in every product."
        whole = given.subs({self._symbol(name): self._parsed(self.others[name]) for name in extra})
        expected = self._parsed(self.expected)
        point = self._differs(whole, expected)
        if not point or (error := _rounding(whole, expected)) < 0.002:
            facts = [f"{name} = {self.others[name]}" for name in extra if self.others[name] != self.expected]
            how = f" Use {joined(facts)}." if facts else ""
            return f"That is true. Now write it without {joined(extra)}, in {allowed}.{how}" if extra else ""
        for say, wrong in self.mistakes.items():
            if not self._differs(whole, self._parsed(wrong)):
                return say
        if not self._differs(-whole, expected):
            return WRONG_SIGN
        if error < 0.06:
            return TOO_FEW
        if (value := _at(whole, point)) is None:
            return f"At {assigned(point)}, that has no value."
        fixed = "" if whole.free_symbols else f"That is one number, and a formula in {allowed} is needed. "
        return f"{fixed}At {assigned(point)}, yours gives {shown(value)}. {self.explain(value, **point)}"

    def _differs(self, left: Any, right: Any) -> Point | None:
        values = ((point, _at(left, point), _at(right, point)) for point in self.points)
        return next((point for point, x, y in values if x is None or y is None or abs(x - y) > 1e-7), None)

    def _read(self, answer: Any) -> Any:
        import sympy as sp

        if isinstance(answer, list | tuple | set | dict | sp.FiniteSet):  # from solve, or with a yes or no
            parts = answer.values() if isinstance(answer, dict) else answer
            kept = [x for x in parts if str(x).lower() not in ("true", "false", "yes", "no")]
            require(len(kept) == 1, f"One expression is needed, not {shown(answer)}.")
            return self._read(kept[0])
        if answer is ...:
            raise Unattempted
        try:
            if isinstance(answer, str):
                found = arithmetic(formula_text(answer), self._symbol)
            elif callable(answer) and not isinstance(answer, sp.Basic):
                found = Runner()(answer, *map(self._symbol, signature(answer).parameters))
            else:
                found = answer.as_expr() if isinstance(answer, sp.Poly) else answer
            if isinstance(found, sp.Rel):
                found = (found.lhs - found.rhs, "==") if found.is_Equality else (found.gts - found.lts, ">=")
            found, relation = found if isinstance(found, tuple) else (found, "")
            found = found if isinstance(found, sp.Expr) else sp.Rational(number(found))
            found = found.xreplace({x: sp.Rational(number(x)) for x in found.atoms(sp.Float)})
            found = found.xreplace({x: self._symbol(x.name) for x in found.free_symbols})
        except (Wrong, ValueError, TypeError, AttributeError, NameError, ArithmeticError):
            quotes = " with no quotes" if isinstance(answer, str) else ""
            what = "a function" if callable(answer) else shown(answer)
            raise Wrong(
                f"A sympy expression in {joined(self.points[0])} is needed{quotes}, not {what}."
            ) from None
        if any(symbol.name not in self.points[0] for symbol in found.free_symbols):
            found = min(found, sp.simplify(found), key=lambda form: len(form.free_symbols))
        return self._solved(found, relation) if relation else found

    def _solved(self, gap: Any, relation: str) -> Any:
        """The formula in a relation such as `eps >= formula`, given as gap == 0 or gap >= 0."""
        new = [x for x in gap.free_symbols if x.name not in self.points[0]]
        new = [x for x in new if x.name not in self.others] or new
        slope = gap.diff(new[0]) if len(new) == 1 else None
        if slope is None or slope.has(*new) or relation == ">=" and slope.is_negative:
            raise Wrong("That is an equation or an inequality. Give only the expression that is asked for.")
        return -gap.subs(new[0], 0) / slope

    def _symbol(self, name: str) -> Any:
        """The exercise's symbol for any spelling of it: eps_e, epsilon_e, ε_e and epsE are one."""
        import sympy as sp

        known = [*self.points[0], *self.others]
        alike = [own for own in known if _spelling(own) == _spelling(name)]
        return sp.Symbol(name if name in known or not alike else alike[0])

    def _parsed(self, text: str) -> Any:
        import sympy as sp

        return sp.S(arithmetic(text, self._symbol))


def _spelling(name: str) -> str:
    latin = name.lower().translate(str.maketrans({"ε": "eps", "ϵ": "eps", "α": "alpha", "δ": "delta"}))
    return re.sub(r"[\W_]", "", re.sub("(var)?epsilon", "eps", latin))


def _at(formula: Any, point: Point) -> Fraction | None:
    try:
        return number(formula.subs({name: number(value) for name, value in point.items()}))
    except (Wrong, ValueError):
        return None


def _rounding(given: Any, expected: Any) -> float:
    """The largest relative error in a coefficient, if only those with endless decimals are out."""
    ours, theirs = (formula.expand().as_coefficients_dict() for formula in (expected, given))
    if set(ours) != set(theirs):
        return 1
    pairs = [(number(theirs[term]), number(ours[term])) for term in ours]
    errors = [
        abs(x / y - 1) if 10**9 % y.denominator and not 10**9 % x.denominator else 1
        for x, y in pairs
        if not close(x, y)
    ]
    return float(max(errors, default=0))
