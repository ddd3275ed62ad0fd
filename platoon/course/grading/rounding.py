"""When a rounded figure is right: three significant digits, rounded or cut, or a table's four places."""

from collections.abc import Sequence
from fractions import Fraction
from math import floor, log10

from .replies import Wrong, shown

Amount = Fraction | float
NOISE = Fraction(1, 10**7)  # a solver's, or that of a float
HUGE = 10**300  # no answer is near this, and a float cannot hold much more
TOO_FEW = "That has too few digits. Give at least three significant ones, or let Python keep the fraction."
WRONG_SIGN = "The size is right, but the sign is not."


def close(given: Amount, exact: Amount) -> bool:
    """Whether a figure is no further from the exact value than a fair rounding is. An int must be met.

    >>> [close(x, Fraction(14, 300)) for x in (0.0467, 0.0466, 0.04666, 0.047)], close(0.0481, 0.048)
    ([True, True, True, False], False)
    """
    if not -HUGE <= given <= HUGE:
        return False
    error = abs(float(given - exact)) - 1e-7 * max(1, abs(float(exact)))
    if error <= 0 or isinstance(exact, int) or -NOISE < exact < NOISE:
        return error <= 0
    value = Fraction(exact).limit_denominator(10**9)
    fair = [*shortened(value, 3), *([round(value, 4)] if abs(value) >= 0.001 else [])]
    return error <= max(abs(figure - value) for figure in fair)


def near_miss(given: Amount, exact: Amount) -> str:
    """What is wrong with a figure that is right but for its sign, its unit or its digits."""
    if -NOISE < exact < NOISE:
        return ""
    if close(-given, exact):
        return WRONG_SIGN
    if isinstance(exact, int):
        return ""
    if close(given / 100, exact):
        return "That is 100 times too large. Give dollars, not cents, and a fraction, not a percentage."
    if close(given * 100, exact):
        return "That is 100 times too small. Keep to the units of the question."
    value = Fraction(exact).limit_denominator(10**9)
    short = [*shortened(value, 2), round(value, 2), round(value, 3)]
    return TOO_FEW if given and any(-NOISE < given - figure < NOISE for figure in short) else ""


def unround(
    figures: Sequence[Fraction], total: Amount, what: str, counts: Sequence[int] = ()
) -> list[Fraction]:
    """The amounts that rounded figures stand for, given that they add up to `total`. Exact ones stay.

    Each figure is taken `counts` times. If rounding cannot explain the gap, `what` begins the refusal.

    >>> unround([Fraction(3), Fraction("2.33"), Fraction("4.66")], 10, "They add up to")
    [Fraction(3, 1), Fraction(467, 200), Fraction(933, 200)]
    """
    counts = counts or [1] * len(figures)
    paid = sum(count * x for count, x in zip(counts, figures, strict=True))
    gap = Fraction(total).limit_denominator(10**9) - paid
    last_places = [_last_place(figure) for figure in figures]
    # Any figure may have been rounded, by half a unit. One that shows all its digits may have been cut.
    cut_places = [
        unit if unit and figure % (10 * unit) else Fraction(0)
        for figure, unit in zip(figures, last_places, strict=True)
    ]
    most_cut = 1 - NOISE if gap > 0 else Fraction(1, 2)
    for units, most_lost in (cut_places, most_cut), (last_places, Fraction(1, 2)):
        all_units = sum(count * unit for count, unit in zip(counts, units, strict=True))
        if all_units and abs(gap) <= most_lost * all_units:
            return [figure + gap * unit / all_units for figure, unit in zip(figures, units, strict=True)]
    if abs(gap) <= NOISE:
        return list(figures)
    advice = ""
    if close(paid / 100, total):
        advice = " Give dollars, not cents, and fractions, not percentages."
    elif abs(gap) <= abs(float(total)) / 40 and abs(gap) <= _most_rounded_off(figures, counts):
        advice = " If you rounded, that is too few digits: keep at least three significant ones."
    raise Wrong(f"{what} {shown(paid)}, not {shown(total)}.{advice}")


def _most_rounded_off(figures: Sequence[Fraction], counts: Sequence[int]) -> Fraction:
    """How far a total can be out if each figure was cut at the last digit that it shows, or at its second."""
    lost = Fraction(0)
    for figure, count in zip(figures, counts, strict=True):
        unit = _last_place(figure)
        if unit and not figure % (10 * unit):
            unit *= 10
        lost += count * unit
    return lost


def shortened(value: Fraction, digits: int) -> tuple[Fraction, Fraction]:
    """The value cut to so many significant digits, and rounded to them."""
    unit = Fraction(10) ** (floor(log10(abs(value))) - digits + 1)
    return int(value / unit) * unit, int(value / unit + Fraction(1 if value > 0 else -1, 2)) * unit


def _last_place(figure: Fraction) -> Fraction:
    """The unit of a figure's last digit, counting at least three. 0 if it was not typed as a decimal."""
    if not figure:
        return Fraction(0)
    three_digits = 2 - floor(log10(abs(figure)))
    units = (Fraction(10) ** -places for places in range(min(three_digits, 4), 9))
    return next((unit for unit in units if not figure % unit), Fraction(0))
