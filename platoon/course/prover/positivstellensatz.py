"""Showing that facts about polynomials contradict each other, with a certificate that sympy verifies."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import combinations_with_replacement
from math import comb, prod
from typing import NamedTuple

import sympy as sp
from sympy.polys.rings import PolyElement, PolyRing

from .farkas import Budget, cancel, useful

_MOST_PRODUCTS = 1500


@dataclass(frozen=True)
class Fact:
    """That a polynomial is "> 0", ">= 0" or "= 0"."""

    polynomial: PolyElement
    sign: str
    source: str = "hypothesis"  # or denial (of the statement), declaration, square, extreme, rounding
    subject: PolyElement | None = field(
        default=None, compare=False
    )  # the unknown that an equation was written for
    unrounded: "Fact | None" = field(default=None, compare=False)  # what a rounded fact said at first

    def holds(self, values: Sequence[Fraction]) -> bool:
        number = sum(fraction(c) * prod(map(pow, values, powers)) for powers, c in self.polynomial.items())
        return bool({"> 0": number > 0, ">= 0": number >= 0, "= 0": number == 0}[self.sign])


Product = tuple[Fact, ...]


@dataclass(frozen=True)
class Certificate:
    """Weighted products of facts. Their sum must be positive, yet it is a sum of multiples of equations."""

    terms: tuple[tuple[Fraction, Product], ...]
    equations: tuple[tuple[PolyElement, Fact], ...]  # each multiple, and its equation

    @property
    def facts(self) -> set[Fact]:
        return {fact for _, product in self.terms for fact in product} | {fact for _, fact in self.equations}


class Rule(NamedTuple):
    """An equation, as the earlier rules have reduced it, and the unknown that it eliminates, if any."""

    fact: Fact
    equation: PolyElement
    unknown: PolyElement | None


class System:
    """Facts that all hold, with the equations used to eliminate unknowns."""

    def __init__(self, ring: PolyRing, facts: Sequence[Fact], budget: Budget) -> None:
        self.ring, self.budget = ring, budget
        self.rules: list[Rule] = []
        waiting = [fact for fact in dict.fromkeys(facts) if fact.sign == "= 0"]
        while waiting:
            rules = ((fact, self.reduce(fact.polynomial)) for fact in waiting)
            solved = [Rule(fact, reduced, _solvable(reduced, fact.subject)) for fact, reduced in rules]
            rule = min(solved, key=lambda rule: rule.unknown is None)
            waiting.remove(rule.fact)
            if rule.equation:
                self.rules.append(rule)
        inequalities = [fact for fact in dict.fromkeys(facts) if fact.sign != "= 0"]
        inequalities.sort(key=lambda fact: (len(fact.polynomial), fact.polynomial.terms()))
        self.reduced = {fact: self.reduce(fact.polynomial) for fact in inequalities}

    def reduce(self, polynomial: PolyElement) -> PolyElement:
        """The polynomial, less multiples of the equations."""
        for _, equation, unknown in self.rules:
            polynomial = self._apply(polynomial, equation, unknown)
        return polynomial

    def nonlinear(self) -> list[int]:
        """The places of the unknowns that are multiplied by an unknown, the most frequent first."""
        polynomials = [
            *self.reduced.values(),
            *(rule.equation for rule in self.rules if rule.unknown is None),
        ]
        terms = {powers for polynomial in polynomials for powers in polynomial if sum(powers) > 1}
        counts = [sum(powers[k] > 0 for powers in terms) for k in range(self.ring.ngens)]
        return sorted((k for k, count in enumerate(counts) if count), key=lambda k: -counts[k])

    def relax(self) -> Certificate | list[Fraction]:
        """Treat each product of unknowns as a new unknown: a contradiction, or else a value for each."""
        products: list[Product] = [(), *((fact,) for fact in self.reduced)]
        certificate, prices = self._weigh(products, prune=False)
        if certificate:
            return certificate
        unit = prices[self.ring.zero_monom]
        unknowns = map(self.reduce, self.ring.gens)
        return [Fraction(sum(fraction(c) * prices.get(m, 0) for m, c in u.items()), unit) for u in unknowns]

    def refute(self, degree: int, alone: Fact | None = None) -> Certificate | None:
        """A contradiction from products of up to `degree` facts. The fact `alone` is in no product."""
        factors = [f for f, reduced in self.reduced.items() if f != alone and not reduced.is_ground]
        if comb(len(factors) + degree, degree) > _MOST_PRODUCTS:
            return None
        products: list[Product] = [(), *((fact,) for fact in self.reduced)]
        products += self._monomials() if degree > 1 else []
        products += [p for size in range(2, degree + 1) for p in combinations_with_replacement(factors, size)]
        return self._weigh(list(dict.fromkeys(products)), prune=True)[0]

    def _monomials(self) -> Iterator[Product]:
        """Each term of the denial whose sign is plain, as a product of unknowns and squares."""
        signed = {f.polynomial: f for f in self.reduced if f.source == "declaration"}
        for powers in [m for f, reduced in self.reduced.items() if f.source == "denial" for m in reduced]:
            product: list[Fact | None] = []
            for unknown, power in zip(self.ring.gens, powers, strict=True):
                if sign := signed.get(unknown) or signed.get(-unknown):
                    product += [sign] * power
                else:
                    product += [Fact(unknown**2, ">= 0", "square")] * (power // 2) + [None] * (power % 2)
            if None not in product:
                yield tuple(filter(None, product))

    def _weigh(self, products: list[Product], prune: bool) -> tuple[Certificate | None, dict[Hashable, int]]:
        cleared = [self._multiply(product).clear_denoms() for product in products]
        vectors = [{m: int(c.numerator) for m, c in sorted(p.items())} for _, p in cleared]
        places = useful(vectors, self.budget) if prune else range(len(products))
        strict = [_strict(products[k]) for k in places]
        weights, prices = cancel([vectors[k] for k in places], strict, self.budget)
        terms = [(weight * int(cleared[places[k]][0]), products[places[k]]) for k, weight in weights.items()]
        return self._certify(terms) if terms else None, prices

    def _multiply(self, product: Product) -> PolyElement:
        result = self.ring.one
        for fact in product:
            factor = self.reduced.get(fact, fact.polynomial)
            self.budget.spend(30 + 10 * len(result) * len(factor))
            result *= factor
        return self.reduce(result) if any(unknown is None for *_, unknown in self.rules) else result

    def _apply(self, polynomial: PolyElement, equation: PolyElement, unknown: PolyElement) -> PolyElement:
        power = max(0, polynomial.degree(unknown)) if unknown else int(any(equation.LM)) * degree(polynomial)
        self.budget.spend(10 + 20 * len(polynomial) * (comb(len(equation) + power, power) - 1))
        if unknown is None:
            return polynomial.rem(equation)
        return (
            polynomial.compose(unknown, unknown - equation / equation.coeff(unknown)) if power else polynomial
        )

    def _certify(self, terms: list[tuple[Fraction, Product]]) -> Certificate | None:
        """Work out which multiples of the equations were used, and have sympy verify the whole."""

        def multiples(polynomial: PolyElement, rules: list[Rule]) -> list[PolyElement]:
            found = [self.ring.zero] * len(rules)
            for _ in range(2):  # as often as a product was reduced
                for k, (_, equation, unknown) in enumerate(rules):
                    rest = self._apply(polynomial, equation, unknown)
                    found[k] += (polynomial - rest).exquo(equation)
                    polynomial = rest
                if len(rules) < len(self.rules):
                    break
            return found

        one = self.ring.one
        total = sum(
            prod((f.polynomial for f in p), start=one * sp.QQ(w.numerator, w.denominator)) for w, p in terms
        )
        steps = [
            (fact, multiples(fact.polynomial, self.rules[:k])) for k, (fact, *_) in enumerate(self.rules)
        ]
        last = multiples(total, self.rules)
        self.budget.spend(2000 + 300 * sum(prod(len(f.polynomial) for f in p) for _, p in terms))
        if not verified(terms, steps, last):
            return None
        for k in reversed(range(len(steps))):  # from multiples of the steps to multiples of the equations
            for earlier, multiple in enumerate(steps[k][1]):
                last[earlier] -= last[k] * multiple
        equations = [
            (multiple, rule.fact) for multiple, rule in zip(last, self.rules, strict=True) if multiple
        ]
        return Certificate(tuple(terms), tuple(equations))


def verified(
    terms: Sequence[tuple[Fraction, Product]],
    steps: Sequence[tuple[Fact, list[PolyElement]]],
    multiples: list[PolyElement],
) -> bool:
    """Whether the weighted products must add up to more than 0, and also to 0. This trusts no search.

    Each step is an equation less multiples of the earlier steps, so each is 0, whatever the multiples are.
    """

    def less(start: sp.Expr, times: list[PolyElement]) -> sp.Expr:
        return start - sp.Add(*(m.as_expr() * zero for m, zero in zip(times, zeros, strict=True) if m))

    zeros: list[sp.Expr] = []
    for equation, times in steps:
        zeros.append(less(equation.polynomial.as_expr(), times))
    total = sp.Add(*(sp.Mul(sp.Rational(w), *(f.polynomial.as_expr() for f in p)) for w, p in terms))
    return (
        all(equation.sign == "= 0" for equation, _ in steps)
        and all(weight > 0 for weight, _ in terms)
        and any(_strict(product) for _, product in terms)
        and sp.expand(less(total, multiples)) == 0
    )


def fraction(coefficient: sp.QQ.dtype) -> Fraction:
    return Fraction(int(coefficient.numerator), int(coefficient.denominator))


def degree(polynomial: PolyElement) -> int:
    return max(map(sum, polynomial), default=0)


def _strict(product: Product) -> bool:
    return all(fact.sign == "> 0" for fact in product)


def _solvable(equation: PolyElement, subject: PolyElement | None) -> PolyElement | None:
    """An unknown that the equation gives as a polynomial in the others, if there is one."""
    lone = [u for u in equation.ring.gens if equation.coeff(u) and equation.diff(u).is_ground]
    if subject in lone:
        return subject
    smallest_step = equation.content()  # dividing by a larger coefficient would hide what is whole
    whole = [unknown for unknown in lone if abs(equation.coeff(unknown)) == smallest_step]
    return (whole or lone or [None])[-1]
