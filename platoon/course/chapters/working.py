"""The sentences and sums that the practice of several chapters shares. Amounts are whole cents."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from itertools import combinations
from typing import NamedTuple

from platoon.course.practice.writing import added, linear, listed, num, table
from platoon.text import counted

Amount = Fraction | int
RULE = "A leader saves nothing, and the lowest saver leads."
PAIRS = ("AB", "AC", "BC")


class Line(NamedTuple):
    """A constant, plus a slope times one unknown."""

    constant: Amount
    slope: Amount

    def at(self, x: Amount) -> Amount:
        return self.constant + self.slope * x

    def written(self, unknown: str) -> str:
        return linear((self.constant, ""), (self.slope, unknown))

    def worked(self, x: Amount) -> str:
        """The line's height at x, with the middle line of the arithmetic."""
        sign = "-" if self.slope < 0 else "+"
        steepness = abs(Fraction(self.slope))
        return rf"{num(self.constant)} {sign} {num(steepness)} \times {num(x)} = {num(self.at(x))}"

    def crossing(self, other: "Line") -> Fraction:
        return Fraction(other.constant - self.constant) / (self.slope - other.slope)


def crossing_worked(rising: Line, falling: Line, unknown: str) -> str:
    """Where two lines meet, one step to a line."""
    slope, gap = rising.slope - falling.slope, falling.constant - rising.constant
    steps = [
        f"{rising.written(unknown)} = {falling.written(unknown)}",
        f"{linear((slope, unknown))} = {num(gap)}",
        f"{unknown} = {num(rising.crossing(falling))}",
    ]
    return "\n\n".join(f"$${step}$$" for step in dict.fromkeys(steps))


def value(savings: Iterable[int]) -> int:
    """What one platoon earns."""
    return sum(sorted(savings)[1:])


def value_sum(savings: Iterable[int]) -> str:
    """The same, written out: the followers' savings and their total."""
    return added(sorted(savings)[1:])


def mix(electric: int, fuel: int) -> str:
    """Some trucks in words.

    >>> mix(1, 3), mix(0, 2)
    ('1 ET and 3 FPTs', '2 FPTs')
    """
    return listed(counted(count, kind) for count, kind in ((electric, "ET"), (fuel, "FPT")) if count)


def mix_value(electric: int, fuel: int, e: int, f: int) -> int:
    """What a platoon of so many ETs and FPTs earns, when they save `e` and `f`."""
    return value([e] * electric + [f] * fuel)


def two_savings(e: int, f: int) -> str:
    return f"A following ET saves {e} cents per km, and a following FPT saves {f}. {RULE}"


def truck_table(savings: Sequence[int], **rows: Sequence[Amount]) -> str:
    """Trucks numbered from 1 with their savings, and any further rows under their keywords."""
    numbers = range(1, len(savings) + 1)
    return table(["Truck", *numbers], ["Saving", *savings], *([name, *row] for name, row in rows.items()))


def platoon_list(platoons: Iterable[Sequence[int]]) -> str:
    """Platoons as the notebooks list them.

    >>> platoon_list([[1, 4], [2, 3]])
    '(1, 4) and (2, 3)'
    """
    return listed(f"({', '.join(map(str, platoon))})" for platoon in platoons)


def game_table(values: Mapping[str, int]) -> str:
    """A small game, with a coalition as the string of its members."""
    return table(["Coalition", *values], ["Value", *values.values()])


def coalitions_of(players: str) -> list[str]:
    """The non-empty coalitions, smallest first."""
    return ["".join(group) for size in range(len(players)) for group in combinations(players, size + 1)]


def ceiling(top: int, bottom: int) -> int:
    return -(-top // bottom)


def fewest_platoons(trucks: int, cap: int) -> str:
    """The formula for P, worked out."""
    return rf"P = \lceil {trucks}/{cap} \rceil = {ceiling(trucks, cap)}"


def within_limits(total: int, limits: Sequence[int]) -> list[int]:
    """Hand out a total in turn, giving each player its limit or else all that is left.

    >>> within_limits(10, [3, 9, 4])
    [3, 7, 0]
    """
    shares: list[int] = []
    for limit in limits:
        shares.append(min(limit, total - sum(shares)))
    return shares


def of_trucks(amounts: Sequence[int], trucks: Iterable[int]) -> list[int]:
    """The entries for some trucks, which are numbered from 1."""
    return [amounts[i - 1] for i in trucks]


def wage_worked(savings: Sequence[int], cap: int) -> str:
    """The first steps of every question on the wage."""
    platoons = ceiling(len(savings), cap)
    leaders = sorted(savings)[:platoons]
    return (
        f"There are ${fewest_platoons(len(savings), cap)}$ leaders, the lowest savers, who save "
        f"{listed(leaders)}. The dearest of them sets the wage, so $w = {leaders[-1]}$."
    )
