"""Finding a few premises that, each times a weight, add up to a claim or to something false."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

import sympy as sp

from ..farkas import Budget
from ..positivstellensatz import Certificate, Fact, System, degree
from ..reading import relation
from ..translation import Translation
from .algebra import multiplied_out
from .premises import INEQUALITIES, Premise, balanced, definitions, named_bounds, signs

_MOST_ROWS, _MOST_PLAIN_ROWS = 5, 12  # a plain row is a hypothesis times a number or one symbol
_MOST_OPERATIONS = 6  # in one weight
_MOST_EQUATIONS = 3  # that are combined in one line
_EXTREMES = ("a maximum", "a minimum")


@dataclass(frozen=True)
class Row:
    """A premise times a weight. Unless the premise is an equation, the weight is not negative."""

    premise: Premise
    weight: sp.Expr
    is_strict: bool = False
    signed_by: tuple[Premise, ...] = ()  # the premises that show the weight's sign


@dataclass(frozen=True)
class WeightedSum:
    """Rows whose gaps add up to the gap of the goal, less `slack`. With no goal, they add up to -slack.

    The gap of an inequality is its larger side less its smaller, and that of an equation is right less left.
    """

    goal: sp.Rel | None
    rows: tuple[Row, ...]
    slack: sp.Rational


def gap_of(formula: sp.Rel) -> sp.Expr:
    return formula.rhs - formula.lhs if isinstance(formula, sp.Eq) else formula.gts - formula.lts


def is_strict(formula: sp.Basic) -> bool:
    return isinstance(formula, sp.Lt | sp.Gt)


class SumFinder:
    """The premises as facts about polynomials, each of which remembers where it came from."""

    def __init__(self, claim: sp.Basic, premises: Sequence[Premise], budget: Budget) -> None:
        formulas = [premise.formula for premise in premises]
        self.translation = Translation(claim, formulas, budget)
        self.origins: dict[Fact, tuple[Premise, sp.Expr]] = {}  # the premise's gap is this times the fact
        self.given = self._facts([*signs([claim, *formulas]), *premises])
        self.defined = self._facts([*named_bounds(premises), *definitions([claim, *formulas])])
        self.rounded = self._facts(list(self._rounded_premises()))

    def reach(self, claim: sp.Rel, most_factors: int = 2) -> WeightedSum | None:
        """A sum that gives the claim. For whole numbers, its goal may be a < b + 1 in place of a <= b."""
        goals = [claim]
        if isinstance(claim, sp.Le | sp.Ge) and self._is_whole(gap_of(claim)):
            spare = 1 if isinstance(claim, sp.Le) else -1
            goals.append(relation(sp.Lt if spare > 0 else sp.Gt, claim.lhs, claim.rhs + spare))
        denominators = dict.fromkeys(sp.denom(scale) for _, scale in self.origins.values())
        multipliers = [sp.S.One, *(d for d in denominators if not d.is_number)]
        for factors, facts in self._attempts(most_factors):
            for goal, multiplier in product(goals, multipliers):
                if found := self._sum(facts, factors, goal, multiplier):
                    return found
        return None

    def contradict(self) -> WeightedSum | None:
        """A sum that is plainly false."""
        sums = (self._sum(facts, factors, None, sp.S.One) for factors, facts in self._attempts(2))
        return next(filter(None, sums), None)

    def equate(self, claim: sp.Eq) -> WeightedSum | None:
        """A sum of equations that gives this one."""
        equations = [fact for fact in self.given if fact.sign == "= 0"]
        sums = [self._sum(equations, 1, relation(kind, *claim.args), sp.S.One) for kind in (sp.Le, sp.Ge)]
        return replace(sums[0], goal=claim) if sums[0] and sums[1] else None

    def indivisible(self) -> tuple[list[Premise], sp.Eq, int] | None:
        """Equations that make a multiple of some whole number equal to a number that is not one."""
        equations = [fact for fact in self.given if fact.sign == "= 0"]
        if len(equations) > _MOST_EQUATIONS:
            return None
        for rule in System(self.translation.ring, equations, self.translation.budget).rules:
            rounded = self.translation.tighten(Fact(rule.equation, "= 0"))
            if rounded.polynomial.is_ground and not rule.equation.is_ground:
                polynomial = rule.equation.clear_denoms()[1]
                constant = polynomial.coeff(1)
                multiples = (polynomial - constant) * (-1 if constant > 0 else 1)
                equation = relation(sp.Eq, self.translation.expression(multiples), abs(int(constant)))
                return [self.origins[fact][0] for fact in equations], equation, int(multiples.content())
        return None

    def _attempts(self, most_factors: int) -> Iterator[tuple[int, list[Fact]]]:
        """How many facts to multiply together, and which to use: the plainest means first."""
        is_linear = all(degree(fact.polynomial) < 2 for fact in self.origins)
        for factors in range(1, most_factors + 1):
            yield factors, self.given
            if self.defined:
                yield factors, self.given + self.defined
            if self.rounded and (factors < 3 or not is_linear):
                yield factors, self.given + self.defined + self.rounded

    def _facts(self, premises: Sequence[Premise]) -> list[Fact]:
        facts = []
        for premise in premises:
            if isinstance(premise.formula, (sp.Eq, *INEQUALITIES)):
                polynomial, unsigned, scale = self.translation.gap(sp.S.Zero, gap_of(premise.formula))
                is_equation = isinstance(premise.formula, sp.Eq)
                sign = "= 0" if is_equation else "> 0" if is_strict(premise.formula) else ">= 0"
                subject = self.translation.unknowns.get(premise.formula.lhs)
                fact = Fact(
                    polynomial, sign, "declaration" if premise.source == "sign" else "hypothesis", subject
                )
                if not unsigned and fact not in self.origins:
                    self.origins[fact] = premise, scale
                    facts.append(fact)
        return facts

    def _rounded_premises(self) -> Iterator[Premise]:
        """What each inequality between whole numbers says once it is rounded."""
        for fact, (premise, _) in self.origins.items():
            rounded = self.translation.tighten(fact)
            if fact.sign != "= 0" and rounded != fact and premise.source != "sign":
                formula = balanced(sp.Ge, self.translation.expression(rounded.polynomial))
                name = premise.name.replace(")", "′)") if premise.is_numbered else "whole numbers"
                yield Premise(formula, name, "rounded", premise)

    def _is_whole(self, term: sp.Expr) -> bool:
        polynomial, unsigned, scale = self.translation.gap(sp.S.Zero, term)
        whole_coefficients = all(number.denominator == 1 for number in polynomial.coeffs())
        return not unsigned and scale == 1 and whole_coefficients and self.translation.is_whole(polynomial)

    def _sum(
        self, facts: list[Fact], factors: int, goal: sp.Rel | None, multiplier: sp.Expr
    ) -> WeightedSum | None:
        """The shortest sum found for the goal times the multiplier, if it is short enough to follow."""
        translation, denial, scale = self.translation, None, sp.S.One
        if goal is not None:
            polynomial, unsigned, scale = translation.gap(sp.S.Zero, gap_of(goal))
            if unsigned:
                return None
            squares = translation.squares(polynomial) if degree(polynomial) > 1 else []
            facts, scale = facts + squares, scale / multiplier
            polynomial *= translation.ratio(multiplier)[0]
            denial = Fact(-polynomial, ">= 0" if is_strict(goal) else "> 0", "denial")

        def refute(using: list[Fact]) -> Certificate | None:
            system = System(translation.ring, [*using, denial] if denial else using, translation.budget)
            found = system.refute(factors, alone=denial)
            return found if found and (denial is None or denial in found.facts) else None

        if not (best := refute(facts)):
            return None
        for fact in reversed(facts):
            if fact in best.facts and _length(best) > 2:
                others = [other for other in facts if other != fact]
                if (shorter := refute(others)) and _length(shorter) < _length(best):
                    best, facts = shorter, others
        found = self._as_rows(best, goal, denial, scale)
        return found if found and _is_short(found) else None

    def _as_rows(
        self, certificate: Certificate, goal: sp.Rel | None, denial: Fact | None, scale: sp.Expr
    ) -> WeightedSum | None:
        weights = {facts: sp.Rational(weight) for weight, facts in certificate.terms}
        unit = (
            weights.pop((denial,)) if denial else min(w for f, w in weights.items() if f or len(weights) == 1)
        )
        scale, slack = scale / unit, weights.pop((), sp.S.Zero)
        rows: dict[Premise, Row] = {}
        for facts, weight in weights.items():
            row = self._row(facts, weight * scale)
            if other := rows.get(row.premise):
                signed_by = tuple(dict.fromkeys(other.signed_by + row.signed_by))
                row = Row(row.premise, other.weight + row.weight, other.is_strict or row.is_strict, signed_by)
            rows[row.premise] = row
        for multiple, equation in certificate.equations:
            premise, own_scale = self.origins[equation]
            weight = -self.translation.expression(multiple) * scale / own_scale
            rows[premise] = Row(premise, sp.factor(weight))
        if slack and not scale.is_number:  # what is spare is a positive term, and so a row of its own
            spare = Premise(relation(sp.Gt, slack * scale, 0), "positive", "sign")
            rows[spare], slack = Row(spare, sp.S.One, is_strict=True), sp.S.Zero
        in_order = sorted(_with_signs_together(list(rows.values())), key=lambda row: _place(row.premise))
        return WeightedSum(goal, tuple(in_order), slack * scale)

    def _row(self, facts: tuple[Fact, ...], weight: sp.Expr) -> Row:
        """A product of facts, as the most prominent of them times the others."""
        *others, main = sorted(facts, key=_prominence)
        premise, scale = self._origin(main)
        signed_by = [self._origin(fact)[0] for fact in others]
        for fact in others:
            weight = sp.Mul(weight, self.translation.expression(fact.polynomial))
        cited = tuple(dict.fromkeys(other for other in signed_by if other.source != "sign"))
        return Row(premise, weight / scale, all(fact.sign == "> 0" for fact in facts), cited)

    def _origin(self, fact: Fact) -> tuple[Premise, sp.Expr]:
        if fact.source == "square":
            square = sp.factor(self.translation.expression(fact.polynomial))
            return Premise(relation(sp.Ge, square, 0), "a square", "definition"), sp.S.One
        return self.origins[fact]


def _with_signs_together(rows: list[Row]) -> list[Row]:
    """The rows, with all that need only the symbols' declared signs made into one."""
    plain = [row for row in rows if row.premise.source == "sign" and not row.signed_by]
    if len(plain) < 2:
        return rows
    total = sp.Add(*(row.weight * gap_of(row.premise.formula) for row in plain))
    is_positive = any(row.is_strict for row in plain)
    premise = Premise(relation(sp.Gt if is_positive else sp.Ge, total, 0), "as declared", "sign")
    return [*(row for row in rows if row not in plain), Row(premise, sp.S.One, is_positive)]


def _prominence(fact: Fact) -> tuple[bool, int, bool]:
    """Of x <= y and t <= 1, a reader takes the first for the inequality and 1 - t for its weight."""
    unknowns = sum(power > 0 for power in fact.polynomial.degrees())
    return fact.source != "declaration", unknowns, not fact.polynomial.coeff(1)


def _length(certificate: Certificate) -> int:
    return sum(len(facts) for _, facts in certificate.terms) + len(certificate.equations)


def _place(premise: Premise) -> tuple[bool, int, str]:
    number = premise.name.replace("′", "")
    return (False, len(number), number) if premise.is_numbered else (True, 0, "")


def _is_short(found: WeightedSum) -> bool:
    """Whether a person could be expected to find these weights."""
    if any(sp.count_ops(row.weight) > _MOST_OPERATIONS for row in found.rows):
        return False
    plain = [
        row
        for row in found.rows
        if row.premise.source in ("given", "sign") and multiplied_out(row.weight).as_coeff_Mul()[1].is_Atom
    ]
    of_one_term = {row.premise.formula.lhs for row in found.rows if row.premise.name in _EXTREMES}
    entries = [row for row in found.rows if row.premise.name in _EXTREMES and len(of_one_term) == 1]
    is_plain = len(plain) + len(entries) == len(found.rows)
    return len(found.rows) <= (_MOST_PLAIN_ROWS if is_plain else _MOST_ROWS)
