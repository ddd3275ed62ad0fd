"""Saying what a step states, and what is wrong with one that is refused."""

import re
from collections.abc import Callable, Sequence
from difflib import SequenceMatcher
from typing import Any

import sympy as sp

from platoon.course.grading.replies import joined

from .points import value
from .printing import spoken
from .reading import kind, relation, symbols_of
from .verdicts import Verdict

Show = Callable[[Any], str]

SETTLED = (
    "before the checker saw it, from the symbols' declarations or from the numbers, so there is no statement "
    "left to show. A name may have been overwritten by a number, or floats may have been rounded. "
    "To keep a relation whole, write it as in sp.Le(a, b, evaluate=False)."
)


def step(parts: Sequence[Any], hypotheses: Sequence[Any], show: Show) -> str:
    """The statement, its hypotheses, and what the symbols were declared to be."""
    groups: dict[str, list[str]] = {}
    for symbol in symbols_of([*parts, *hypotheses]):
        groups.setdefault(kind(symbol), []).append(show(symbol))
    declared = [
        f"{', '.join(names)} {sort}{'s' * (sort.endswith('integer') and len(names) > 1)}"
        for sort, names in groups.items()
        if sort != "real"
    ]
    if "real" in groups:
        declared.append("the rest real" if declared else "all real")
    stated, given = (joined(spoken(f, show, len(fs) > 1) for f in fs) for fs in (parts, hypotheses))
    opening = f"{stated}, given {given}" if hypotheses else stated
    return opening + (f" ({'; '.join(declared)})." if declared else ".")


def fault(verdict: Verdict, parts: Sequence[Any], hypotheses: Sequence[Any], show: Show) -> str:
    """What follows the claim when a step is refused."""
    point, culprit = verdict.point or {}, verdict.culprit
    at = " at " * bool(point) + ", ".join(show(relation(sp.Eq, *pair)) for pair in point.items())
    if verdict.status == "impossible":
        if sp.false in hypotheses:
            return f"has an impossible hypothesis: sympy found it false {SETTLED}"
        return (
            f"has impossible hypotheses: no values meet {step(hypotheses, [], show)} "
            "Anything would follow from them, so correct one or leave it out."
        )
    if verdict.status == "undefined":
        if not culprit.free_symbols:
            return "is undefined: it divides by zero."
        cure = f"Rule that out with a hypothesis, such as `sp.Ne({culprit}, 0)`."
        return f"is undefined{at}, where it divides by zero. {cure}"
    hint = _mistyped(parts, hypotheses)
    if verdict.status == "undecided":
        why = culprit or "the checker found neither a proof nor a counterexample"
        return f"is undecided: {why}. It may still be true. Try smaller steps, or another hypothesis.{hint}"
    if culprit is sp.false:
        return f"was found false by sympy {SETTLED}"
    exact = {symbol: value(number, {}) for symbol, number in point.items()}

    def in_numbers(part: Any) -> str:
        return show(relation(part.func, *(value(side, exact) for side in part.args)) if part.args else part)

    if not point:
        return f"is false: it says {spoken(culprit, in_numbers)}."
    meets = "The hypotheses hold there, but" if hypotheses else "There"
    return f"is false{at}. {meets} {spoken(culprit, show)} reads {spoken(culprit, in_numbers)}.{hint}"


def _mistyped(parts: Sequence[Any], hypotheses: Sequence[Any]) -> str:
    """A hint, if a symbol in the hypotheses alone looks like one in the statement."""
    stated, assumed = symbols_of(parts), symbols_of(hypotheses)
    for stray in (symbol for symbol in assumed if symbol not in stated):
        for meant in stated:
            one, other = (re.sub(r"[\W_]|^var|(?<=eps)ilon", "", s.name.lower()) for s in (stray, meant))
            siblings = one[:-1] == other[:-1] or meant in assumed  # such as eps_e and eps_f
            twins = one == other and (len(one) > 1 or meant not in assumed)  # N and n may both be meant
            if twins or (one != other and not siblings and SequenceMatcher(None, one, other).ratio() >= 0.75):
                return f" Only the hypotheses mention `{stray}`. Did you mean `{meant}`?"
    return ""
