"""Saying briefly why a statement follows, from certificates that were verified."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import sympy as sp

from platoon.course.grading.replies import joined

from .cases import Case
from .certificates import Certificate, Fact, Product, System
from .facts import Translation
from .farkas import Budget
from .printing import inline, latex, math, spoken, width
from .reading import TooLarge, relation
from .verdicts import Argument

Terms = Sequence[tuple[Fraction, Product]]

_LONGEST_SUM, _LONGEST_REASON, _MOST_NAMED = 130, 330, 4  # the lengths are in characters on the page
_SOURCES = {
    "hypothesis": "the hypotheses",
    "extreme": "the bounds on each max or min",
    "rounding": "the bounds on rounding",
    "square": "squares",
}


@dataclass(frozen=True)
class _Gap:
    """The larger side less the smaller, as `scale` times a sum of terms that are not negative."""

    terms: Terms
    text: str
    certificate: Certificate


def reason(arguments: Sequence[Argument]) -> str:
    """The reason for each part, or one summary if they would fill more than a couple of lines."""
    cases, budget = [case for argument in arguments for case in argument.cases], Budget(Budget.left // 4)
    if len(arguments) <= _MOST_NAMED or all(isinstance(a.part, sp.Eq) for a in arguments):
        reasons = [_reason(argument, budget) for argument in arguments]
        text = "  \n".join(f"({k}) {text}" for k, text in enumerate(reasons, 1))
        if len(set(reasons)) == 1:
            text = reasons[0] if len(reasons) == 1 else f"Each part alike. {reasons[0]}"
        if width(text) <= _LONGEST_REASON * 3 // 2:
            return text
    return _summary(cases) if len(arguments) == 1 else f"Suppose that a part fails. Then {_clash(cases)}."


def _reason(argument: Argument, budget: Budget) -> str:
    part, translation, cases = argument.part, argument.translation, argument.cases
    translation.budget = budget
    if isinstance(part, sp.Eq):
        return _equal(part, translation, cases)
    live = [case for case in cases if "denial" in _sources([case.certificate])] or cases
    if len(live) > _MOST_NAMED:
        return _summary(cases)
    gaps = [_gap(part, translation, case) for case in live]
    if len(cases) == 1:
        if not gaps[0]:
            return _contradiction(translation, cases[0])
        return _average(part, translation, gaps[0]) or _direct(part, gaps[0])
    names = [" and ".join(spoken(name, math, nested=True) for name in case.names) for case in live]
    others = " No other case can arise." * (len(live) < len(cases))
    if len(found := [gap for gap in gaps if gap]) == len(gaps):
        each = ", and ".join(f"{gap.text} if {name}" for gap, name in zip(found, names, strict=True))
        text = f"{_opening(part, found)} {each}.{others} {_sign(part, found).capitalize()}."
        if width(text) <= _LONGEST_REASON:
            return text
    if width("".join(names)) > _LONGEST_SUM:
        return _summary(cases)
    return f"Take the cases {joined(names)}.{others} If it fails in one, {_clash(live)}."


def _equal(part: Any, translation: Translation, cases: list[Case]) -> str:
    """Why neither side of an equation can be the larger."""
    with suppress(TooLarge):
        gap = translation.gap(part.lhs, part.rhs)[0]
        if not gap:
            return "Right minus left simplifies to 0."
        given = [f for f in translation.known if isinstance(f, Fact) and f.sign == "= 0"]
        if not System(translation.ring, given, translation.budget).reduce(gap):
            return f"By the equation{'s' * (len(given) > 1)}, right minus left simplifies to 0."
    return _both_ways(part, translation, cases) or _summary(cases, "Suppose that one side is the larger", 2)


def _both_ways(part: Any, translation: Translation, cases: list[Case]) -> str | None:
    """An equation as two inequalities, each with its own reason."""
    sides = [relation(kind, *part.args) for kind in (sp.Ge, sp.Le)]  # as the cases deny them
    gaps = [_gap(side, translation, case) for side, case in zip(sides, cases, strict=False)]
    if len(cases) != 2 or not (gaps[0] and gaps[1]):
        return None
    by = _by([gaps[0].certificate, gaps[1].certificate]).strip()
    for gap in gaps:
        if gap and not gap.terms:
            return _picked(translation, gap.certificate)
    if any(
        len(gap.terms) == 1 and _sources([gap.certificate]) == {"denial", "rounding"} for gap in gaps if gap
    ):
        return None  # that would only restate the claim
    text = f"left minus right is {gaps[0].text}, and right minus left is {gaps[1].text}"
    text = f"{by.capitalize()}, {text}" if by else text[0].upper() + text[1:]
    return f"{text}. No term is negative, so both are 0." if width(text) <= _LONGEST_REASON else None


def _picked(translation: Translation, certificate: Certificate) -> str | None:
    """Which entry of a maximum or minimum the hypotheses pick out."""
    equations = [fact for fact in certificate.equations if fact.source == "extreme" and fact.subject]
    if len(equations) != 1:
        return None
    polynomial, extreme = map(translation.expression, (equations[0].polynomial, equations[0].subject))
    if not isinstance(extreme, sp.Max | sp.Min) or not polynomial.coeff(extreme).is_number:
        return None
    name = "maximum" if isinstance(extreme, sp.Max) else "minimum"
    entry = sp.expand(extreme - polynomial / polynomial.coeff(extreme))
    return f"The hypotheses make {math(entry)} the {name}. Then{_by([certificate])} the two sides are equal."


def _gap(part: Any, translation: Translation, case: Case) -> _Gap | None:
    """Look for a certificate that does not multiply or round the denial, since it reads forwards."""
    if not isinstance(part, sp.Lt | sp.Le | sp.Gt | sp.Ge):
        return None
    rounded = [fact for fact in case.facts if fact.source != "denial"]
    with suppress(TooLarge):
        gap, unsigned, scale = translation.gap(part.lts, part.gts)
        denial = Fact(-gap, ">= 0" if _is_strict(part) else "> 0", "denial")
        attempts = [
            ([fact.unrounded or fact for fact in rounded], 1),
            (rounded, 1),
            (rounded, 2),
            (rounded, 3),
        ]
        for facts, degree in [] if unsigned else attempts:
            certificate = System(translation.ring, [*facts, denial], translation.budget).refute(
                degree, denial
            )
            if certificate and denial in certificate.facts:
                (unit,) = [weight for weight, product in certificate.terms if product == (denial,)]
                terms = [
                    (weight / unit, product) for weight, product in certificate.terms if product != (denial,)
                ]
                return _Gap(terms, _sum(translation, terms, scale), certificate)
    return None


def _average(part: Any, translation: Translation, gap: _Gap) -> str | None:
    """The reason as an average of the entries of the one maximum or minimum, if it is one."""
    extremes = part.atoms(sp.Max, sp.Min)
    if len(extremes) != 1 or len(gap.terms) < 2 or width(gap.text) <= 40:
        return None
    (extreme,), weights = extremes, []
    found = {product[0].polynomial: weight for weight, product in gap.terms if len(product) == 1}
    for entry in sp.ordered(extreme.args):  # the order in which they are printed
        sides = (entry, extreme) if isinstance(extreme, sp.Max) else (extreme, entry)
        weights.append(found.get(translation.gap(*sides)[0], Fraction(0)))
    if sum(weights) != 1 or sum(map(bool, weights)) < len(gap.terms):
        return None
    bound = "maximum is at least" if isinstance(extreme, sp.Max) else "minimum is at most"
    shown = joined([math(sp.Rational(weight)) for weight in weights])
    return (
        f"A {bound} any average of its entries. The weights {shown} give this bound{_by([gap.certificate])}."
    )


def _by(certificates: Sequence[Certificate]) -> str:
    used = {e for certificate in certificates for e in certificate.equations if e.source != "extreme"}
    return f" by the equation{'s' * (len(used) > 1)}" * bool(used)


def _direct(part: Any, gap: _Gap) -> str:
    if width(gap.text) > _LONGEST_SUM:
        terms = f"a weighted sum of {len(gap.terms)} terms from {_ingredients([gap.certificate])}"
        return (
            f"{_opening(part, [gap])} {terms}, so it is {'positive' if _is_strict(part) else 'not negative'}."
        )
    ending = f", and {_sign(part, [gap])}" if any(product for _, product in gap.terms) else ""
    return f"{_opening(part, [gap])} {gap.text}{ending}."


def _opening(part: Any, gaps: list[_Gap]) -> str:
    difference = "right minus left" if isinstance(part, sp.Lt | sp.Le) else "left minus right"
    by = _by([gap.certificate for gap in gaps]).strip()
    return (f"{by}, " * bool(by) + f"{difference} is").capitalize()


def _sign(part: Any, gaps: list[_Gap]) -> str:
    facts = [fact for gap in gaps for _, product in gap.terms for fact in product]
    if _is_strict(part):
        if all(len(gap.terms) == 1 for gap in gaps):
            return "that is positive" if len(gaps) == 1 else "each is positive"
        return "no term is negative, while one is positive"
    if len(gaps) == len(gaps[0].terms) == 1 and len(facts) == 1:
        return "that is not negative"
    squares = any(fact.source == "square" for fact in facts)
    return (
        f"no {'bracket' if any(len(f.polynomial) > 1 for f in facts) and not squares else 'term'} is negative"
    )


def _contradiction(translation: Translation, case: Case) -> str:
    certificate = case.certificate
    terms = [(weight, product) for weight, product in certificate.terms if product]
    if not terms:
        return "Suppose not. Then the equations have no solution."
    unit = min(weight for weight, _ in terms)
    text = _sum(translation, [(weight / unit, product) for weight, product in terms], sp.S.One)
    if width(text) > _LONGEST_SUM:
        return _summary([case])
    total = -sum(weight / unit for weight, product in certificate.terms if not product)
    whole = ", in whole numbers," * any(fact.unrounded for fact in certificate.facts)
    signs = f"no term of {text} is negative" + ("" if total else " and one is positive")
    by = _by([certificate])
    return f"Suppose not. Then{whole} {signs}. Yet{by} it comes to {math(sp.Rational(total))}."


def _summary(cases: Sequence[Case], opening: str = "Suppose not", expected: int = 1) -> str:
    where = f", in each of {len(cases)} cases," if len(cases) > expected else ""
    return f"{opening}. Then{where} {_clash(cases)}."


def _clash(cases: Sequence[Case]) -> str:
    used = _ingredients([case.certificate for case in cases])
    return f"a weighted sum from that and {used} has to be positive, yet all its terms cancel"


def _ingredients(certificates: Sequence[Certificate]) -> str:
    used = [name for source, name in _SOURCES.items() if source in _sources(certificates)]
    products = any(len(product) > 1 for certificate in certificates for _, product in certificate.terms)
    return joined((used or ["the symbols' declarations"]) + ["their products"] * products)


def _sources(certificates: Sequence[Certificate]) -> set[str]:
    return {fact.source for certificate in certificates for fact in certificate.facts}


def _is_strict(part: Any) -> bool:
    return isinstance(part, sp.Lt | sp.Gt)


def _sum(translation: Translation, terms: Terms, scale: Any) -> str:
    """The weighted products, each fact in its own brackets, and the whole multiplied by `scale`."""

    def term(weight: Any, product: Product) -> str:
        brackets = []
        for fact in product:
            factor = translation.expression(fact.polynomial)
            if fact.source == "square":
                weight *= sp.factor(factor)
            elif factor.is_Add or factor.could_extract_minus_sign():
                brackets.append(f"({latex(factor)})")
            else:
                weight *= factor
        front = f"({latex(weight)})" if weight.is_Add and brackets else latex(weight)
        return " ".join([front] * (weight != 1 or not brackets) + brackets)

    if len(terms) == 1:
        return inline(term(scale * sp.Rational(terms[0][0]), terms[0][1]))
    ordered = sorted(terms, key=lambda term: (not term[1], len(term[1])))
    text = " + ".join(term(sp.Rational(weight), product) for weight, product in ordered) or "0"
    front = f"({latex(scale)})" if scale.is_Add else latex(scale)
    return inline(text if scale == 1 or not terms else f"{front} [{text}]")
