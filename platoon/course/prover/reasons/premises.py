"""The relations that a reason may cite: the hypotheses, and what holds of the terms in them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

import sympy as sp

from ..printing import Text, say, stated
from ..reading import CONNECTIVES, inside_out, relation, symbols_of

INEQUALITIES = (sp.Le, sp.Lt, sp.Ge, sp.Gt)


@dataclass(frozen=True)
class Premise:
    """A formula that is known. Its name is a number, such as "(2)", or says where it comes from."""

    formula: sp.Basic
    name: str
    source: Literal["given", "case", "sign", "definition", "rounded"] = "given"
    unrounded: "Premise | None" = None  # what a rounded premise said at first

    @property
    def is_numbered(self) -> bool:
        return self.name.startswith("(")

    @property
    def citation(self) -> Text:
        if self.is_numbered:
            return say(self.name)
        is_bound = self.source == "definition" and not self.formula.rhs.is_number
        return say("{} ({})", stated(self.formula), self.name) if is_bound else stated(self.formula)


def given(hypotheses: Sequence[sp.Basic]) -> list[Premise]:
    return [Premise(hypothesis, f"({number})") for number, hypothesis in enumerate(hypotheses, 1)]


def signs(formulas: Sequence[sp.Basic]) -> Iterator[Premise]:
    """The sign that each symbol was declared to have."""
    for symbol in symbols_of(formulas):
        tests = {
            sp.Gt: symbol.is_positive,
            sp.Lt: symbol.is_negative,
            sp.Ge: symbol.is_nonnegative,
            sp.Le: symbol.is_nonpositive,
        }
        if kind := next((kind for kind, holds in tests.items() if holds), None):
            yield Premise(relation(kind, symbol, 0), "as declared", "sign")
        if symbol.is_positive and symbol.is_integer:
            yield Premise(relation(sp.Ge, symbol, 1), "as declared", "definition")


def definitions(formulas: Sequence[sp.Basic]) -> Iterator[Premise]:
    """The bounds on each maximum, minimum, size, floor, ceiling and remainder."""
    for term in inside_out(formulas):
        for name, kind, bound in _bounds(term):
            yield Premise(relation(kind, term, bound), name, "definition")


def named_bounds(premises: Sequence[Premise]) -> Iterator[Premise]:
    """The same bounds on a symbol that a premise, such as P = ceiling(N/M), makes a name for such a term."""
    for premise in premises:
        if isinstance(premise.formula, sp.Eq) and premise.is_numbered:
            for symbol, term in premise.formula.args, premise.formula.args[::-1]:
                for name, kind, bound in _bounds(term) if symbol.is_Symbol else []:
                    yield Premise(relation(kind, symbol, bound), f"{name} in {premise.name}", "definition")


def _bounds(term: sp.Basic) -> list[tuple[str, type, sp.Expr]]:
    match term:
        case sp.Max():
            return [("a maximum", sp.Ge, entry) for entry in sp.ordered(term.args)]
        case sp.Min():
            return [("a minimum", sp.Le, entry) for entry in sp.ordered(term.args)]
        case sp.Abs():
            return [("an absolute value", sp.Ge, bound) for bound in (0, term.args[0], -term.args[0])]
        case sp.floor():
            return [("rounding down", sp.Le, term.args[0]), ("rounding down", sp.Gt, term.args[0] - 1)]
        case sp.ceiling():
            return [("rounding up", sp.Ge, term.args[0]), ("rounding up", sp.Lt, term.args[0] + 1)]
        case sp.Mod() if term.args[1].is_positive:
            return [("a remainder", sp.Ge, 0), ("a remainder", sp.Lt, term.args[1])]
    return []


def replaced(formula: sp.Basic, values: Mapping[sp.Expr, sp.Expr]) -> sp.Basic:
    """The formula with these terms replaced, and with no relation turned into true or false."""
    if isinstance(formula, sp.Rel):
        return relation(formula.func, *(side.xreplace(values) for side in formula.args))
    if isinstance(formula, CONNECTIVES):
        return formula.func(*(replaced(part, values) for part in formula.args), evaluate=False)
    return formula.xreplace(values)


def conditions(formula: sp.Basic, true: bool = True) -> list[sp.Basic]:
    """What all holds if the formula is true, or if it is false."""
    if isinstance(formula, sp.Not):
        return conditions(formula.args[0], not true)
    if isinstance(formula, sp.Rel):
        return [formula if true else formula.negated]
    if isinstance(formula, sp.And if true else sp.Or):
        return [each for part in sp.ordered(formula.args) for each in conditions(part, true)]
    if isinstance(formula, sp.Implies) and not true:
        return conditions(formula.args[0]) + conditions(formula.args[1], true=False)
    return [formula if true else sp.Not(formula, evaluate=False)]


def alternatives(formula: sp.Basic) -> list[list[sp.Basic]]:
    """Lists of conditions, one of which holds if the formula does. Empty if the formula offers no choice."""
    if isinstance(formula, sp.Ne):
        return [[relation(kind, *formula.args)] for kind in (sp.Lt, sp.Gt)]
    if isinstance(formula, sp.Or):
        return [conditions(part) for part in sp.ordered(formula.args)]
    if isinstance(formula, sp.Implies):
        return [conditions(formula.args[0], true=False), conditions(formula.args[1])]
    return []


def balanced(kind: type, difference: sp.Expr) -> sp.Rel:
    """That the difference compares so with 0, with each negative term moved to the right."""
    terms = sp.Add.make_args(sp.expand(difference, deep=False))
    negative = sp.Add(*(term for term in terms if term.could_extract_minus_sign()))
    moved = relation(kind, sp.Add(*terms) - negative, -negative)
    return moved.reversed if moved.lhs.is_number else moved
