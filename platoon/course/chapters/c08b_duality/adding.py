"""Adding up limits: what some multipliers cover, and the bound that they prove."""

from collections.abc import Sequence
from fractions import Fraction

from platoon.course.chapters.c06b_linear_programs.depot import Limits, Profit
from platoon.course.drawing import svg
from platoon.course.drawing.bars import Bar, Piece, bars
from platoon.course.drawing.plot import Real
from platoon.exact import exact
from platoon.text import amount

KINDS = "electric", "fuel"
FILLS = svg.PALE_BLUE, svg.PALE_RED, svg.PALE, svg.PALE_ORANGE


def column(limits: Limits, multipliers: Sequence[Real], index: int) -> list[Fraction]:
    """Each limit's part in the sum's coefficient of x (index 0) or y (1), or in its right side (2)."""
    pairs = zip(multipliers, limits.values(), strict=True)
    return [exact(multiplier, "a multiplier") * exact(limit[index], "a limit") for multiplier, limit in pairs]


def added(limits: Limits, multipliers: Sequence[Real]) -> tuple[Fraction, Fraction, Fraction]:
    """The sum of the multiplied limits, as (a, b, most) like any other limit.

    >>> tuple(map(int, added({"hours": (3, 2, 24), "orders": (1, 1, 10)}, (10, 20))))
    (50, 40, 440)
    """
    a, b, most = (sum(column(limits, multipliers, index), Fraction(0)) for index in range(3))
    return a, b, most


def uncovered(limits: Limits, profit: Profit, multipliers: Sequence[Real]) -> list[str]:
    """The kinds of load that earn more than their coefficient in the sum."""
    cover = added(limits, multipliers)
    return [kind for k, kind in enumerate(KINDS) if cover[k] < profit[k]]


def cover_panel(limits: Limits, profit: Profit, multipliers: Sequence[Real], title: str = "") -> svg.Panel:
    """For each kind of load, what it earns, and under that the parts that must cover it."""
    rows = []
    for k, kind in enumerate(KINDS):
        shares = column(limits, multipliers, k)
        pieces = [
            Piece(share, _fitting(name, share), fill)
            for name, share, fill in zip(limits, shares, FILLS, strict=False)
            if share
        ]
        over = sum(shares) - exact(profit[k], "a profit")
        pieces.append(Piece(max(Fraction(0), -over), "", "white", hatched=True))
        note = f"{amount(abs(over))} {'over' if over > 0 else 'short'}" if over else "exact"
        sum_of = " + ".join(amount(share) for share in shares if share) or "0"
        rows += [
            Bar(f"one {kind} load earns", [Piece(profit[k], amount(profit[k]), svg.PALE_GREEN)]),
            Bar(f"and its cover is {sum_of}", pieces, note),
        ]
    return bars(rows, title, most=1.2 * max(profit))


def _fitting(name: str, share: Fraction) -> str:
    return f"{amount(share)} from {name}" if share >= 30 else name if share >= 15 else amount(share)
