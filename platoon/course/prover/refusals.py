"""Saying what is wrong with a step that is refused."""

import re
from collections.abc import Sequence
from difflib import SequenceMatcher

import sympy as sp

from .decision import Decision
from .evaluation import value
from .layout import declarations
from .printing import Text, in_words, say, separated, stated
from .reading import CONNECTIVES, relation, symbols_of

SETTLED = (
    "before the checker saw it, from the symbols' declarations or from the numbers, so there is no statement "
    "left to show. A name may have been overwritten by a number, or floats may have been rounded. "
    "To keep a relation whole, write it as in sp.Le(a, b, evaluate=False)."
)


def fault(decision: Decision, parts: Sequence[sp.Basic], hypotheses: Sequence[sp.Basic]) -> Text:
    """What follows the step's name when it is refused."""
    point, culprit = decision.point or {}, decision.culprit
    values = separated((stated(relation(sp.Eq, *pair)) for pair in point.items()), ", ")
    at = say(" at {}", values) if point else say("")
    if decision.status == "impossible":
        return _impossible(hypotheses)
    if decision.status == "undefined":
        if not culprit.free_symbols:
            return say("is undefined: it divides by zero.")
        if isinstance(culprit, sp.Piecewise) and {case.expr for case in culprit.args} == {0, 1}:
            cure = "Cover that case, or end the Piecewise with (value, True)."
            return say("is undefined{}, where no case of its Piecewise applies. {}", at, cure)
        cure = f"Rule that out with a hypothesis, such as `sp.Ne({culprit}, 0)`."
        return say("is undefined{}, where it divides by zero. {}", at, cure)
    if decision.is_unsupported:
        return say("is undecided: {}.", decision.obstacle)
    hint = _mistyped(parts, hypotheses)
    if decision.status == "undecided":
        why = decision.obstacle or "the checker found neither a proof nor a counterexample"
        advice = "It may still be true. Try smaller steps, or another hypothesis."
        return say("is undecided: {}. {}{}", why, advice, hint)
    if culprit is sp.false:
        return say("was found false by sympy {}", SETTLED)
    in_numbers = stated(_in_numbers(culprit, point))
    if not point:
        return say("is false: it says {}.", in_numbers)
    meets = "The hypotheses hold there, but" if hypotheses else "There"
    return say("is false{}. {} {} reads {}.{}", at, meets, stated(culprit), in_numbers, hint)


def _impossible(hypotheses: Sequence[sp.Basic]) -> Text:
    if sp.false in hypotheses:
        return say("has an impossible hypothesis: sympy found it false {}", SETTLED)
    declared = declarations(hypotheses)
    return say(
        "has impossible hypotheses: no values meet {}{}. "
        "Anything would follow from them, so correct one or leave it out.",
        in_words(stated(hypothesis, nested=len(hypotheses) > 1) for hypothesis in hypotheses),
        say(" ({})", declared) if declared else "",
    )


def _in_numbers(formula: sp.Basic, point: dict[sp.Symbol, sp.Rational]) -> sp.Basic:
    """The formula with each side of each relation worked out at the point."""
    if isinstance(formula, CONNECTIVES):
        parts = (_in_numbers(part, point) for part in formula.args)
        return formula.func(*parts, evaluate=False)
    exact = {symbol: value(number, {}) for symbol, number in point.items()}
    return relation(formula.func, *(value(side, exact) for side in formula.args)) if formula.args else formula


def _mistyped(parts: Sequence[sp.Basic], hypotheses: Sequence[sp.Basic]) -> str:
    """A hint, if a symbol in the hypotheses alone looks like one in the statement."""
    claimed, assumed = symbols_of(parts), symbols_of(hypotheses)
    for stray in (symbol for symbol in assumed if symbol not in claimed):
        for meant in claimed:
            one, other = (re.sub(r"[\W_]|^var|(?<=eps)ilon", "", s.name.lower()) for s in (stray, meant))
            # Such as eps_e and eps_f, or v_S and v_Si among other v's.
            family = [
                symbol for symbol in assumed if symbol.name.partition("_")[0] == meant.name.partition("_")[0]
            ]
            siblings = one[:-1] == other[:-1] or meant in assumed or len(family) > 1
            twins = one == other and (len(one) > 1 or meant not in assumed)  # N and n may both be meant
            if twins or (one != other and not siblings and SequenceMatcher(None, one, other).ratio() >= 0.75):
                return f" Only the hypotheses mention `{stray}`. Did you mean `{meant}`?"
    return ""
