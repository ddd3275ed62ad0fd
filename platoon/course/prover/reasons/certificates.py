"""The checker's own certificate, for a step that has no reason short enough to follow by hand."""

import sympy as sp

from platoon.text import counted

from ..decision import Argument
from ..positivstellensatz import Certificate
from ..printing import Text, bracketed, in_words, indented, say, stated
from ..translation import Translation

_MOST_CASES = 6


def certificate(argument: Argument) -> list[Text]:
    """For each case, the sum that would have to be positive and is 0."""
    lines = [
        say(
            "Suppose that {} fails. Then no line below is negative, and each sum has a positive line. "
            "Yet each sum comes to 0.",
            stated(argument.part, nested=True),
        )
    ]
    for case in argument.cases[:_MOST_CASES]:
        if case.names:
            lines.append(say("Case {}:", in_words(stated(name, nested=True) for name in case.names)))
        lines += indented(_terms(case.certificate, argument.translation))
    if (more := len(argument.cases) - _MOST_CASES) > 0:
        lines.append(say("The checker verified {} in the same way.", counted(more, "more case")))
    return lines


def _terms(certificate: Certificate, translation: Translation) -> list[Text]:
    lines = []
    for weight, product in certificate.terms:
        brackets = [bracketed(translation.expression(fact.polynomial)) for fact in product]
        lines.append(say("$+ {}" + " × {}" * len(brackets) + "$", sp.Rational(weight), *brackets))
    for multiple, equation in certificate.equations:
        factors = (bracketed(translation.expression(p)) for p in (-multiple, equation.polynomial))
        lines.append(say("$+ {} × {}$, whose last factor is 0", *factors))
    return lines
