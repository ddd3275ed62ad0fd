"""A proved step as it is shown: its numbered hypotheses, its claim, and its reason."""

from collections.abc import Sequence
from dataclasses import dataclass
from string import ascii_lowercase

import sympy as sp

from .decision import Argument
from .printing import Text, bold, indented, labelled, paragraph, say, separated, stated, width
from .reading import declaration, symbols_of
from .reasons import by_hand, certificate, given
from .reasons.premises import Premise

FOLD_OPENS = "<details><summary>A certificate that only a machine would find. You may skip it.</summary>"
FOLD_CLOSES = "</details>"

_LONGEST_LINE = 60  # in characters on the page
_SPACE, _WIDE_SPACE = Text("&ensp;", "  "), Text(" &emsp;", "    ")


@dataclass(frozen=True)
class Layout:
    text: Text
    needs_certificate: bool


def lay_out(heading: Text, arguments: Sequence[Argument], hypotheses: Sequence[sp.Basic]) -> Layout:
    """The whole step. A part with no short reason gets the checker's certificate, folded."""
    parts, premises = [argument.part for argument in arguments], given(hypotheses)
    lines, folded = [heading, *statement_lines(parts, hypotheses)], list[Text]()
    proved = list[Premise]()
    for letter, argument in zip(_letters(len(parts)), arguments, strict=True):
        reason = by_hand(argument.part, premises) or (proved and by_hand(argument.part, premises + proved))
        if not reason:
            reason = [say("See the certificate below.")]
            folded += certificate(argument)
        lines += [bold(f"Why {letter}".strip()) + _SPACE + reason[0], *reason[1:]]
        proved.append(Premise(argument.part, letter))
    text = paragraph(lines)
    if folded:
        inside = paragraph(folded)
        text += Text(
            f"\n\n{FOLD_OPENS}\n\n{inside.markdown}\n\n{FOLD_CLOSES}",
            f"\nA certificate, which you may skip:\n{inside.plain}",
        )
    return Layout(text, needs_certificate=bool(folded))


def statement_lines(parts: Sequence[sp.Basic], hypotheses: Sequence[sp.Basic]) -> list[Text]:
    """The lines that say what the symbols are, what is given, and what is claimed."""
    lines = []
    if declared := declarations([*parts, *hypotheses]):
        lines.append(bold("For") + _SPACE + declared)
    if hypotheses:
        lines += _listed("Given", [labelled(p.name, stated(p.formula)) for p in given(hypotheses)])
    claims = [
        labelled(letter, stated(part)) for letter, part in zip(_letters(len(parts)), parts, strict=True)
    ]
    return lines + _listed("Then", claims)


def declarations(formulas: Sequence[sp.Basic]) -> Text | None:
    """What the symbols were declared to be, unless all are simply real."""
    groups: dict[str, list[Text]] = {}
    for symbol in symbols_of(formulas):
        groups.setdefault(declaration(symbol), []).append(stated(symbol))
    has_reals = groups.pop("real", None)
    declared = []
    for sort, names in groups.items():
        plural = "s" * (sort.endswith("integer") and len(names) > 1)
        declared.append(say("{} {}{}", separated(names, ", "), sort, plural))
    return separated(declared + [say("the rest real")] * bool(has_reals), "; ") if declared else None


def _letters(count: int) -> list[str]:
    """The names of a claim's parts: none for a single part, and otherwise (a), (b) and so on."""
    letters = [ascii_lowercase[place % 26] * (1 + place // 26) for place in range(count)]
    return [""] if count == 1 else [f"({letter})" for letter in letters]


def _listed(label: str, items: list[Text]) -> list[Text]:
    """The items beside the label, and on further lines when a line is full."""
    lines = [items[0]]
    for item in items[1:]:
        if width(lines[-1]) + width(item) <= _LONGEST_LINE:
            lines[-1] += _WIDE_SPACE + item
        else:
            lines.append(item)
    return [bold(label) + _SPACE + lines[0], *indented(lines[1:])]
