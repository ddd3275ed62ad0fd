"""Splitting into cases until each is contradictory, or one holds a point that satisfies everything."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import product
from math import floor

import sympy as sp
from sympy.polys.rings import PolyElement

from .evaluation import Assignment
from .positivstellensatz import Certificate, Fact, System, degree
from .reading import relation
from .translation import Choice, Known, Translation

_MOST_BRANCHINGS, _MOST_DEPTH, _MOST_LOOKAHEAD = 10, 100, 4


@dataclass(frozen=True)
class Case:
    """The choices made, all that is then known, and why that cannot be."""

    names: tuple[sp.Basic, ...]
    facts: tuple[Fact, ...]
    certificate: Certificate


class Found(Exception):
    """A point that satisfies everything, which ends the search."""

    def __init__(self, point: Assignment) -> None:
        self.point = point


def exhaust(
    translation: Translation,
    known: Known,
    genuine: Callable[[Assignment], bool],
    branchings: int = 0,
    depth: int = 0,
) -> list[Case] | None:
    """Contradictory cases that cover all that is known, or None if some case stays open."""
    facts = tuple(item for item in known if isinstance(item, Fact))
    choices = [item for item in known if isinstance(item, Choice)]
    system = System(translation.ring, facts, translation.budget)
    values = system.relax()
    if isinstance(values, Certificate):
        return [Case((), facts, values)]
    point = {term: x for term, x in zip(translation.terms, values, strict=False) if term.is_Symbol}
    translation.budget.spend(200 * len(known))
    if genuine(point):
        raise Found(point)
    if len(choices) <= _MOST_LOOKAHEAD and (forced := _forced(translation, facts, choices)):
        rest = [item for item in known if item is not forced[0]]
        return exhaust(translation, [*rest, *forced[1]], genuine, branchings, depth + 1)
    nonlinear = system.nonlinear()
    if nonlinear and (certificate := system.refute(2)):
        return [Case((), facts, certificate)]
    if nonlinear and not branchings and not (depth and choices):
        if lemmas := _comparisons(translation, facts):
            return exhaust(translation, [*known, *lemmas], genuine, branchings, depth + 1)
        if not choices and (certificate := system.refute(3)):
            return [Case((), facts, certificate)]
    exact = not nonlinear and all(fact.holds(values) for fact in facts)  # else a product was relaxed
    choice = next((each for each in choices if not _holds(each, values)), None)
    if choice is None and choices and not exact:
        choice = choices[0]
    if choice is None and depth < _MOST_DEPTH and (cuts := _cuts(translation, system, facts, values)):
        return exhaust(translation, [*known, *cuts], genuine, branchings, depth + 1)
    if choice is None:
        choice, branchings = _branching(translation, values, nonlinear), branchings + 1
    if choice is None or branchings > _MOST_BRANCHINGS or depth > _MOST_DEPTH:
        return None
    rest = [item for item in known if item is not choice]
    cases: list[Case] | None = []
    for option, name in _disjoint(translation, choice):
        inner = exhaust(translation, [*rest, *option], genuine, branchings, depth + 1)
        if inner and all(case.certificate.facts <= set(facts) for case in inner) and len(inner) == 1:
            return [replace(inner[0], names=(), facts=facts)]  # the choice played no part
        if inner is None or cases is None:
            cases = None
        else:
            cases += [replace(case, names=(name, *case.names)) for case in inner]
    return cases


def _disjoint(translation: Translation, choice: Choice) -> list[tuple[Known, sp.Basic]]:
    """The options with their names. Where two entries tie for a maximum or minimum, the first takes it."""
    cases = [(list(option), name) for option, name in zip(choice.options, choice.names, strict=True)]
    if choice.ties:
        beaten = choice.names[0].negated
        cases[1] = ([*choice.options[1], *translation.facts(beaten, "extreme")], beaten)
    return cases


def _forced(
    translation: Translation, facts: Sequence[Fact], choices: list[Choice]
) -> tuple[Choice, Known] | None:
    """A choice that the hypotheses have already made, and the option that they take."""
    given = [fact for fact in facts if fact.source != "denial"]
    for choice in choices:
        for option, name in zip(choice.options, choice.names, strict=True):
            against = [item for item in translation.facts(name, true=False) if isinstance(item, Fact)]
            if against and System(translation.ring, given + against, translation.budget).refute(1):
                return choice, list(option)
    return None


def _cuts(
    translation: Translation, system: System, facts: Sequence[Fact], values: Sequence[Fraction]
) -> list[Fact]:
    """Facts that rule these values out, from rounding once the equations have been put in.

    This decides parity. With n = 2p + 1, the fact n <= 2q becomes 2p + 1 <= 2q, and so p + 1 <= q.
    """
    reduced = [*system.reduced.items(), *((rule.fact, rule.equation) for rule in system.rules)]
    cuts = []
    for fact, polynomial in reduced:
        unrounded = Fact(polynomial, fact.sign, fact.source)
        cut = translation.tighten(unrounded)
        is_useful = degree(polynomial) > 1 or not cut.holds(values)
        if cut != unrounded and cut not in facts and is_useful:
            cuts.append(cut)
    return cuts


def _comparisons(translation: Translation, facts: Sequence[Fact]) -> list[Fact]:
    """How each floor or ceiling compares with 0 and with each other whole number."""
    ring, lemmas = translation.ring, list[Fact]()
    whole_facts = [fact for fact in facts if translation.is_whole(fact.polynomial)]
    aliases = {fact.subject for fact in whole_facts if fact.sign == "= 0" and len(fact.polynomial) == 2}
    unknowns = zip(ring.gens, translation.whole, strict=False)
    wholes = [unknown for unknown, is_whole in unknowns if is_whole and unknown not in aliases]
    roundings = [u for term, u in translation.unknowns.items() if isinstance(term, sp.floor | sp.ceiling)]
    for rounding, other in product(roundings, [ring.zero, *wholes]):
        bounds = [1, 0, -1] if other in roundings else [1, 0]
        for gap in rounding - other, other - rounding:
            if gap and (lemma := _best_bound(translation, [*whole_facts, *lemmas], gap, bounds)):
                lemmas.append(lemma)
    return lemmas


def _best_bound(
    translation: Translation, facts: list[Fact], gap: PolyElement, bounds: list[int]
) -> Fact | None:
    """That the gap is at least the first bound that can be shown, unless linear facts already show it."""
    for bound in bounds:
        falls_short = Fact(bound - 1 - gap, ">= 0")
        system = System(translation.ring, [*facts, falls_short], translation.budget)
        if system.refute(1):
            return None
        if certificate := system.refute(2):
            is_supposed = any(fact.source == "denial" for fact in certificate.facts)
            return Fact(gap - bound, ">= 0", "denial" if is_supposed else "rounding")
    return None


def _holds(item: Fact | Choice, values: Sequence[Fraction]) -> bool:
    if isinstance(item, Fact):
        return item.holds(values)
    return any(all(_holds(part, values) for part in option) for option in item.options)


def _branching(translation: Translation, values: Sequence[Fraction], nonlinear: list[int]) -> Choice | None:
    """Cases that rule these values out, or that pin down an unknown in a product."""
    terms, whole = translation.terms, [k for k, is_whole in enumerate(translation.whole) if is_whole]
    broken = [k for k in whole if values[k].denominator > 1]
    if broken:
        term, below = terms[broken[0]], floor(values[broken[0]])
        names = [relation(sp.Le, term, below), relation(sp.Ge, term, below + 1)]
    elif nonlinear:
        place = min(nonlinear, key=lambda k: k not in whole)
        names = [relation(kind, terms[place], values[place]) for kind in (sp.Eq, sp.Lt, sp.Gt)]
    else:
        return None
    return Choice(tuple(tuple(translation.facts(name)) for name in names), tuple(names))
