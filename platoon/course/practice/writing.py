"""Arithmetic written out in full, for questions and worked solutions. It suits both prose and formulas."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from platoon.text import joined


def num(value: Fraction | int) -> str:
    """A number exactly: as a decimal if three places will do, or else as a fraction.

    >>> num(4), num(Fraction(5, 2)), num(Fraction(-7, 3))
    ('4', '2.5', '-7/3')
    """
    return str(value) if value * 1000 % 1 else f"{float(value):.3f}".rstrip("0").rstrip(".")


def term(value: Fraction | int) -> str:
    """A number to follow a minus or a times sign, in brackets if it is negative.

    >>> term(-2), term(2)
    ('(-2)', '2')
    """
    return f"({num(value)})" if value < 0 else num(value)


def plus(values: Iterable[Fraction | int]) -> str:
    """A sum, not yet added up.

    >>> plus([3, -5, 7]), plus([])
    ('3 - 5 + 7', '0')
    """
    return " + ".join(map(num, values)).replace("+ -", "- ") or "0"


def added(values: Iterable[Fraction | int]) -> str:
    """A sum with its total.

    >>> added([3, 5, 7]), added([3])
    ('3 + 5 + 7 = 15', '3')
    """
    terms = list(values)
    return f"{plus(terms)} = {num(sum(terms))}" if len(terms) > 1 else plus(terms)


def products(*pairs: tuple[Fraction | int, Fraction | int]) -> str:
    r"""A sum of products, with its middle line and its total.

    >>> print(products((2, 3), (4, 5)))
    2 \times 3 + 4 \times 5 = 6 + 20 = 26
    """
    written = " + ".join(rf"{term(count)} \times {term(each)}" for count, each in pairs) or "0"
    return f"{written} = {added(count * each for count, each in pairs)}" if pairs else written


def linear(*terms: tuple[Fraction | int, str]) -> str:
    """Coefficients and their unknowns as one expression. A constant has the unknown "".

    >>> linear((12, ""), (-1, "x"), (0, "y")), linear((Fraction(2, 3), "x"), (2, "y"))
    ('12 - x', '(2/3)x + 2y')
    """
    text = ""
    for coefficient, unknown in terms:
        size = num(abs(Fraction(coefficient)))
        if unknown:
            size = "" if size == "1" else f"({size})" if "/" in size else size
        if coefficient:
            text += f" {'-' if coefficient < 0 else '+'} {size}{unknown}"
    first_sign = "-" if text.startswith(" -") else ""
    return first_sign + text[3:] or "0"


def listed(items: Iterable[object]) -> str:
    """A list in words.

    >>> listed([3, Fraction(1, 2), "C"])
    '3, 0.5 and C'
    """
    return joined(num(item) if isinstance(item, Fraction) else item for item in items)


def table(heading: Sequence[object], *rows: Sequence[object]) -> str:
    """A Markdown table. Its numbers get true minus signs."""

    def line(cells: Sequence[object]) -> str:
        shown = (
            num(cell).replace("-", "−") if isinstance(cell, Fraction | int) else str(cell) for cell in cells
        )
        return f"| {' | '.join(shown)} |"

    return "\n".join([line(heading), "|:--" + "|:-:" * (len(heading) - 1) + "|", *map(line, rows)])


def over(top: Fraction | int | str, bottom: Fraction | int | str) -> str:
    r"""A built-up fraction, for a formula.

    >>> print(over("19 - 18", 3))
    \frac{19 - 18}{3}
    """
    above, below = (part if isinstance(part, str) else num(part) for part in (top, bottom))
    return rf"\frac{{{above}}}{{{below}}}"


def divided(top: Fraction | int, bottom: Fraction | int) -> str:
    r"""A division with its result, unless that would only repeat it.

    >>> print(divided(9, 6), divided(8, 3), divided(4, 1), sep="; ")
    \frac{9}{6} = 1.5; \frac{8}{3}; 4
    """
    result = num(Fraction(top) / bottom)
    if bottom == 1:
        return result
    return over(top, bottom) + ("" if result == f"{top}/{bottom}" else f" = {result}")


def bullets(lines: Iterable[str]) -> str:
    return "\n".join(f"- {line}" for line in lines)
