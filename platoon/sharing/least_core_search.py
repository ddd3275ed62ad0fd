"""The least core of any formation, under either budget, by an exact search for one number.

A *pool* is a set of trucks with one budget: the whole fleet, or a platoon. Given a wage w, start each
truck at max(a_i, w) and take the same amount from every truck of a pool, none going below 0, until
the pool meets its budget. Some wage makes this a least-core point, and the best radius within reach
is convex and piecewise linear in w. `docs/methods.md` has the proof.

Amounts here are in the fleet's whole units.
"""

from bisect import bisect_right
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, partial
from itertools import accumulate, groupby
from typing import NamedTuple

from ..forming.formation import Formation, Platoon


class Line(NamedTuple):
    """A function near a point. Two of these compare as their functions do just to the right of it."""

    value: Fraction
    slope: Fraction


MAX_POOLS = 10_000


@dataclass(frozen=True)
class _Pool:
    units: tuple[int, ...]  # ascending
    sums: tuple[int, ...]  # sums[k] is the total of the k lowest
    budget: int
    copies: int

    def bill(self, wage: Fraction) -> Line:
        """What each truck must give up for the pool to meet its budget, if payoffs could be negative."""
        size, raised = len(self.units), bisect_right(self.units, wage)
        short = self.sums[-1] - self.sums[raised] - self.budget
        return Line((raised * wage + short) / size, Fraction(raised, size))

    def payoffs(self, wage: Fraction) -> dict[int, Fraction]:
        """The payoff for each saving. Trucks that cannot afford their part of the bill get 0."""
        paying = len(self.units)
        owed = self.bill(wage).value * paying
        for unit, equals in groupby(self.units):
            if owed / paying <= (start := max(Fraction(unit), wage)):
                break
            count = len(list(equals))
            owed, paying = owed - count * start, paying - count
        part = owed / paying
        return {unit: max(Fraction(0), unit - part, wage - part) for unit in set(self.units)}


def pools_of(formation: Formation, budget: str) -> tuple[Platoon, ...]:
    """The sets of trucks that share a budget."""
    return formation.platoons if budget == "platoon" else (tuple(formation.game.fleet.numbers),)


def payoffs(formation: Formation, budget: str) -> list[Fraction]:
    """The least-core payoffs at the middle of the optimal wages, or at the lowest of them if N <= M."""
    game, fleet = formation.game, formation.game.fleet
    groups = pools_of(formation, budget)
    keys = [tuple(sorted(fleet.units[truck - 1] for truck in group)) for group in groups]
    if len(copies := Counter(keys)) > MAX_POOLS:
        raise ValueError(f"budget='platoon' handles {MAX_POOLS:,} different platoons, not {len(copies):,}")
    total = int(formation.benefit * fleet.scale)
    pools = [
        _Pool(key, (0, *accumulate(key)), sum(key[1:]) if budget == "platoon" else total, count)
        for key, count in copies.items()
    ]
    radius = cache(partial(_radius, pools, game.sizes[-1]))
    top = Fraction(max(fleet.units))
    wage = _turning_point(radius, top, lambda slope: slope >= 0)
    if game.fewest_platoons > 1:
        wage = (wage + _turning_point(radius, top, lambda slope: slope > 0)) / 2
    paid = {pool.units: {unit: x / fleet.scale for unit, x in pool.payoffs(wage).items()} for pool in pools}
    amounts = [Fraction(0)] * len(fleet)
    for group, key in zip(groups, keys, strict=True):
        by_unit = paid[key]
        for truck in group:
            amounts[truck - 1] = by_unit[fleet.units[truck - 1]]
    return amounts


def _radius(pools: list[_Pool], cap: int, wage: Fraction) -> Line:
    """The least over 0 <= t <= w of M t - w + the sum over trucks of max(0, bill - t)."""
    bills = [(pool.bill(wage), len(pool.units) * pool.copies) for pool in pools]  # each with its trucks
    bills.sort(reverse=True)
    seated = accumulate(trucks for _, trucks in bills)
    last_seat = next(bill for (bill, _), trucks in zip(bills, seated, strict=True) if trucks >= cap)
    t = min(last_seat, Line(wage, Fraction(1)))
    value, slope = cap * t.value - wage, cap * t.slope - 1
    for bill, trucks in bills:
        if bill <= t:
            break
        value += trucks * (bill.value - t.value)
        slope += trucks * (bill.slope - t.slope)
    return Line(value, slope)


def _turning_point(
    radius: Callable[[Fraction], Line], high: Fraction, turned: Callable[[Fraction], bool]
) -> Fraction:
    """The first wage at which the slope has `turned`, found by crossing tangents from both sides."""
    low = Fraction(0)
    while True:
        left, right = radius(low), radius(high)
        gap = right.value - left.value + left.slope * low - right.slope * high
        crossing = gap / (left.slope - right.slope)
        there = radius(crossing)
        if there.value == left.value + left.slope * (crossing - low):
            return crossing
        if turned(there.slope):
            high = crossing
        else:
            low = crossing
