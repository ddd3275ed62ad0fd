"""Rewriting relations as facts about polynomials, and as choices between such facts.

Each maximum, minimum, floor and ceiling becomes an unknown of its own, with the facts that define it.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

import sympy as sp
from sympy.polys.rings import PolyElement, PolyRing

from .farkas import Budget
from .positivstellensatz import Fact, System, degree
from .reading import divisors, inside_out, relation, symbols_of

_EXTREMES, _ROUNDINGS = (sp.Max, sp.Min, sp.Abs), (sp.floor, sp.ceiling)
_DEFINED = (*_EXTREMES, *_ROUNDINGS, sp.Mod, sp.Piecewise)


@dataclass(frozen=True)
class Choice:
    """That everything in one of the options holds. Each has a name: a relation that would make it hold."""

    options: tuple[tuple["Fact | Choice", ...], ...]
    names: tuple[sp.Basic, ...]
    ties: bool = False  # whether it is between the two entries of a maximum or minimum


Known = list[Fact | Choice]


class Unsupported(Exception):
    """A term is not known to be a real number, or a condition is not made of relations."""


class Translation:
    """The hypotheses as facts, in unknowns that can express the statement too. No divisor may be 0."""

    def __init__(self, statement: sp.Basic, hypotheses: Sequence[sp.Basic], budget: Budget) -> None:
        formulas = [statement, *hypotheses]
        inner = (_quotient(t) if isinstance(t, sp.Mod) else t for t in inside_out(formulas) if _is_opaque(t))
        self.terms = [*symbols_of(formulas), *dict.fromkeys(inner)]
        self.ring, self.budget = _ring(max(1, len(self.terms))), budget
        self.unknowns = dict(zip(self.terms, self.ring.gens, strict=False))
        sides = [pair for h in hypotheses if isinstance(h, sp.Eq) for pair in (h.args, h.args[::-1])]
        named = {one for one, other in sides if _is_whole(other)}
        self.whole = [_is_whole(term) or term in named for term in self.terms]
        self.known: Known = [fact for term in self.terms for fact in self._declared(term)]
        for hypothesis in sorted(hypotheses, key=lambda hypothesis: len(divisors([hypothesis]))):
            self.known += self.facts(hypothesis)
        for term in self.terms:
            self.known += self._defined(term)

    def facts(self, formula: sp.Basic, source: str = "hypothesis", true: bool = True) -> Known:
        """What follows if the formula is true, or if it is false."""
        self.budget.spend(100)
        if formula in (sp.true, sp.false):
            return [] if bool(formula) == true else [Fact(self.ring.zero, "> 0", source)]
        if isinstance(formula, sp.Not):
            return self.facts(formula.args[0], source, not true)
        if isinstance(formula, sp.Equivalent):
            links = [(a, b) for pair in pairwise(formula.args) for a, b in (pair, pair[::-1])]
            parts = [(sp.Implies(a, b, evaluate=False), true) for a, b in links]
            return self._join(parts, source, every=true)
        if isinstance(formula, sp.Implies):
            return self._join([(formula.args[0], not true), (formula.args[1], true)], source, every=not true)
        if isinstance(formula, sp.And | sp.Or):
            parts = [(part, true) for part in formula.args]
            return self._join(parts, source, every=isinstance(formula, sp.And) == true)
        if not isinstance(formula, sp.Rel):
            raise Unsupported(formula)
        kind, (left, right) = type(formula if true else formula.negated), formula.args
        if kind is sp.Ne:
            return self._join([(relation(k, left, right), True) for k in (sp.Lt, sp.Gt)], source, every=False)
        if kind in (sp.Gt, sp.Ge):
            left, right = right, left
        top, signs, _ = self.gap(left, right)
        if kind is sp.Eq:
            return [self.tighten(Fact(top, "= 0", source, self.unknowns.get(left)))]
        return self._cleared(Fact(top, "> 0" if kind in (sp.Lt, sp.Gt) else ">= 0", source), signs)

    def gap(self, left: sp.Expr, right: sp.Expr) -> tuple[PolyElement, list[PolyElement], sp.Expr]:
        """Right minus left as a polynomial, divisors whose signs are not known, and a positive factor."""
        (a, b), (c, d) = self.ratio(left), self.ratio(right)
        top, bottom = self._times(c, b) - self._times(a, d), self._times(b, d)
        if not bottom.is_ground:
            self.budget.spend(5 * (len(top) + len(bottom)) ** 2)
            top, bottom = top.cancel(bottom)
        constant, factors = self._factors(bottom)
        top, scale, unsigned = top / constant, sp.S.One, []
        for factor, power in factors:
            sign = self._sign(factor) if power % 2 else 1
            top, scale = top * (sign or 1), scale / self.expression(factor * (sign or 1)) ** power
            unsigned += [] if sign else [factor]
        for factor, power in self._factors(top)[1] if degree(top) > 1 else []:
            if self.expression(factor).is_positive:
                top, scale = top.exquo(factor**power), scale * self.expression(factor) ** power
        return top, unsigned, scale

    def squares(self, polynomial: PolyElement) -> list[Fact]:
        """That the polynomial's repeated factors, squared, are not negative."""
        repeated = [(f, power) for f, power in self._factors(polynomial)[1] if power > 1]
        return [Fact(factor ** (power - power % 2), ">= 0", "square") for factor, power in repeated]

    def tighten(self, fact: Fact) -> Fact:
        """Round a fact about whole numbers: 2n > 1 becomes n - 1 >= 0."""
        if fact.polynomial.is_ground or not self.is_whole(fact.polynomial):
            return fact
        constant = fact.polynomial.coeff(1)
        unit, varying = (fact.polynomial - constant).primitive()
        whole, rest = divmod((constant / unit).numerator, (constant / unit).denominator)
        if fact.sign == "= 0":
            return replace(fact, polynomial=self.ring.one) if rest else fact
        rounded = varying + whole - (fact.sign == "> 0" and not rest)
        changed = rest or fact.sign == "> 0"
        return Fact(rounded, ">= 0", fact.source, unrounded=fact) if changed else fact

    def is_whole(self, polynomial: PolyElement) -> bool:
        """Whether all the polynomial's unknowns are whole numbers."""
        return all(self.whole[k] for powers in polynomial for k, power in enumerate(powers) if power)

    def expression(self, polynomial: PolyElement) -> sp.Expr:
        return polynomial.as_expr(*self.terms) if self.terms else polynomial.as_expr()

    def _join(self, parts: list[tuple[sp.Basic, bool]], source: str, every: bool) -> Known:
        options = tuple(tuple(self.facts(part, source, true)) for part, true in parts)
        if every:
            return [item for option in options for item in option]
        return [Choice(options, tuple(part if true else sp.Not(part) for part, true in parts))]

    def _cleared(self, fact: Fact, divisors: list[PolyElement]) -> Known:
        """The fact holds of the polynomial over these divisors, so take each sign of each in turn."""
        if not divisors:
            return [
                self.tighten(fact),
                *(self.squares(fact.polynomial) if degree(fact.polynomial) > 1 else []),
            ]
        first, *others = divisors
        options = tuple(
            (
                self.tighten(Fact(sign * first, "> 0")),
                *self._cleared(replace(fact, polynomial=sign * fact.polynomial), others),
            )
            for sign in (1, -1)
        )
        return [Choice(options, tuple(relation(k, self.expression(first), 0) for k in (sp.Gt, sp.Lt)))]

    def _sign(self, divisor: PolyElement) -> int:
        """1 or -1 if the facts so far show the sign of this divisor, and otherwise 0."""
        if self.expression(divisor).is_positive:
            return 1
        facts = [fact for fact in self.known if isinstance(fact, Fact)]
        for sign in 1, -1:
            if System(self.ring, [*facts, Fact(-sign * divisor, "> 0")], self.budget).refute(1):
                return sign
        return 0

    def _declared(self, term: sp.Expr) -> list[Fact]:
        if isinstance(term, (*_EXTREMES, sp.Piecewise)):
            return []
        unknown, facts = self.unknowns[term], []
        for side, strict, weak in (
            (unknown, term.is_positive, term.is_nonnegative),
            (-unknown, term.is_negative, term.is_nonpositive),
        ):
            if weak:
                fact = Fact(side, "> 0" if strict else ">= 0", "declaration")
                facts += [fact, self.tighten(fact)]
        return facts

    def _defined(self, term: sp.Expr) -> Known:
        if isinstance(term, _EXTREMES):
            entries = (term.args[0], -term.args[0]) if isinstance(term, sp.Abs) else term.args
            beats = sp.Le if isinstance(term, sp.Min) else sp.Ge
            bounds = [
                fact for entry in entries for fact in self.facts(relation(beats, term, entry), "extreme")
            ]
            options = tuple(tuple(self.facts(relation(sp.Eq, term, entry), "extreme")) for entry in entries)
            names = [relation(sp.Eq, term, entry) for entry in entries]
            if len(entries) == 2:
                rivals = (0, 0) if isinstance(term, sp.Abs) else entries[::-1]
                names = [relation(beats, entry, rival) for entry, rival in zip(entries, rivals, strict=True)]
            return [*bounds, Choice(options, tuple(names), ties=len(entries) == 2)]
        if isinstance(term, sp.Piecewise):
            return [self._pieces(term)]
        if isinstance(term, _ROUNDINGS):
            (exact,) = term.args
            low, high = (term, exact) if isinstance(term, sp.floor) else (exact, term)
            bounds = [relation(sp.Le, low, high), relation(sp.Lt, high, low + 1)]
            return [fact for bound in bounds for fact in self.facts(bound, "rounding")]
        if term.is_Symbol:
            return (
                self.facts(relation(sp.Ne, term, 0)) if term.is_nonzero and not self._declared(term) else []
            )
        if not term.is_real:
            raise Unsupported(term)
        if _is_root(term):
            root = sp.Pow(term, term.exp.q, evaluate=False)
            return self.facts(relation(sp.Eq, root, term.base**term.exp.p))
        return []

    def _pieces(self, function: sp.Piecewise) -> Choice:
        """That the function is the entry of the first case whose condition holds."""
        options, names, earlier_fail = [], [], list[sp.Basic]()
        for entry, condition in function.args:
            conditions = [*earlier_fail, condition]
            formulas = [*conditions, relation(sp.Eq, function, entry)]
            options.append(tuple(item for formula in formulas for item in self.facts(formula)))
            names.append(sp.And(*conditions))
            earlier_fail.append(sp.Not(condition))
        return Choice(tuple(options), tuple(names))

    def ratio(self, term: sp.Expr) -> tuple[PolyElement, PolyElement]:
        """The term as one polynomial over another."""
        one = self.ring.one
        if term in self.unknowns:
            return self.unknowns[term], one
        if term.is_Rational:
            return one * sp.QQ(term.p, term.q), one
        if isinstance(term, sp.Mod):
            (a, b), (c, d) = map(self.ratio, term.args)
            whole = self._times(c, self.unknowns[_quotient(term)])
            return self._times(a, d) - self._times(whole, b), self._times(b, d)
        if term.is_Pow and term.exp.is_Integer:
            parts = [self.ratio(term.base)[:: 1 if term.exp > 0 else -1]] * abs(int(term.exp))
        elif term.is_Add or term.is_Mul:
            parts = list(map(self.ratio, term.args))
        else:
            raise Unsupported(term)
        top, bottom = self.ring.zero if term.is_Add else one, one
        for a, b in parts:
            if term.is_Add and b == bottom:
                top += a
            else:
                top = self._times(top, b) + self._times(a, bottom) if term.is_Add else self._times(top, a)
                bottom = self._times(bottom, b)
        return top, bottom

    def _times(self, one: PolyElement, other: PolyElement) -> PolyElement:
        self.budget.spend(20 * len(one) * len(other))
        return one * other

    def _factors(self, polynomial: PolyElement) -> tuple[sp.QQ.dtype, list[tuple[PolyElement, int]]]:
        """A constant and factors with their powers. A large polynomial is left whole."""
        if polynomial.is_ground:
            return polynomial.coeff(1), []
        common = tuple(map(min, zip(*polynomial, strict=True)))
        factors = [(unknown, power) for unknown, power in zip(self.ring.gens, common, strict=True) if power]
        rest = polynomial.quo_term((common, sp.QQ.one))
        if rest.is_ground:
            return rest.coeff(1), factors
        used = [symbol for symbol, power in zip(self.ring.symbols, rest.degrees(), strict=True) if power]
        if degree(rest) == 1 or degree(rest) > 8 or len(rest) > 30 or len(used) > 8:
            return sp.QQ.one, [*factors, (rest, 1)]
        self.budget.spend(500 * len(rest) * len(used))
        constant, found = rest.set_ring(self.ring.clone(symbols=tuple(used))).factor_list()
        return constant, factors + [(factor.set_ring(self.ring), power) for factor, power in found]


def foreign_term(formulas: Sequence[sp.Basic]) -> sp.Basic | None:
    """The outermost term, such as a sum or a logarithm, whose meaning no fact expresses."""
    for formula in formulas:
        for term in sp.preorder_traversal(formula):
            if _is_opaque(term) and not (_is_root(term) or isinstance(term, _DEFINED)):
                return term
    return None


def _is_root(term: sp.Expr) -> bool:
    """Whether the term is a root of a kind that a fact can express."""
    return bool(term.is_Pow and term.exp.is_Rational and term.exp > 0 and term.exp.q < 5)


def _is_opaque(term: sp.Expr) -> bool:
    """Whether the term is neither a symbol nor built by the four operations."""
    plain = term.is_Symbol or term.is_Rational or term.is_Add or term.is_Mul
    return isinstance(term, sp.Expr) and not (plain or (term.is_Pow and term.exp.is_Integer))


def _is_whole(term: sp.Expr) -> bool:
    if isinstance(term, (sp.Add, sp.Mul, sp.Mod, *_EXTREMES)):
        return all(map(_is_whole, term.args))
    if isinstance(term, sp.Piecewise):
        return all(_is_whole(case.expr) for case in term.args)
    if term.is_Pow and term.exp.is_Integer:
        return bool(term.exp > 0) and _is_whole(term.base)
    return isinstance(term, _ROUNDINGS) or bool(term.is_integer)


def _quotient(remainder: sp.Mod) -> sp.floor:
    return sp.floor(remainder.args[0] / remainder.args[1], evaluate=False)


@lru_cache
def _ring(size: int) -> PolyRing:
    return sp.ring(sp.symbols(f"z:{size}"), sp.QQ, sp.grlex)[0]
