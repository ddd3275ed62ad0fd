"""The Shapley value of the platoon game, computed through its types (notebook 11)."""

from fractions import Fraction
from itertools import pairwise
from math import comb

from ..forming.formation import Formation
from .allocation import Allocation

MAX_SHAPLEY_TRUCKS = 2000
MAX_SHAPLEY_TERMS = 3_000_000


def shapley(formation: Formation) -> Allocation:
    """Each truck's mean contribution over all orders of arrival, exactly.

    A group larger than M is worth its best split, in which a truck may drive alone. The leaders' cost
    is cut into layers, one for each step up in saving, and each layer is a game with two types.

    Parameters
    ----------
    formation : an optimal Formation of up to 2,000 trucks

    Returns
    -------
    An Allocation.

    Example
    -------
    >>> from platoon import Fleet, PlatoonGame, optimal_formation
    >>> shapley(optimal_formation(PlatoonGame(Fleet.from_savings([3, 5, 7]), max_size=3))).payoffs
    {1: 3.6667, 2: 3.6667, 3: 4.6667}
    """
    game, fleet = formation.game, formation.game.fleet
    if not formation.is_optimal:
        raise ValueError("the Shapley value shares out the best benefit, so it needs an optimal formation")
    trucks, platoons = len(fleet), game.fewest_platoons
    if trucks > MAX_SHAPLEY_TRUCKS or len(fleet.types) * (platoons**2 + trucks) > MAX_SHAPLEY_TERMS:
        raise ValueError(
            f"the exact Shapley value is out of reach for {trucks:,} trucks of {len(fleet.types):,} types: "
            f"the limits are {MAX_SHAPLEY_TRUCKS:,} trucks and types × (P² + N) <= {MAX_SHAPLEY_TERMS:,}"
        )
    savings = [fleet.savings[members[0] - 1] for members in fleet.types]
    # Each layer's cost to a truck at or above it, and to one of the `low` trucks below it.
    costs_if_high, costs_if_low, low = [], [], 0
    for members, (below, saving) in zip(fleet.types, pairwise([Fraction(0), *savings]), strict=True):
        chance = _chance_of_costing(trucks, low, game.max_size)
        high_leaders = max(0, platoons - low)
        left_to_lows = high_leaders - (trucks - low) * chance
        costs_if_high.append((saving - below) * chance)
        costs_if_low.append((saving - below) * left_to_lows / max(low, 1))
        low += len(members)
    payoffs, cost = {}, sum(costs_if_low, Fraction(0))
    for members, saving, if_high, if_low in zip(
        fleet.types, savings, costs_if_high, costs_if_low, strict=True
    ):
        cost += if_high - if_low
        payoffs.update(dict.fromkeys(members, saving - cost))
    return Allocation(formation, payoffs, "Shapley value")


def _chance_of_costing(trucks: int, low: int, cap: int) -> Fraction:
    """The chance that a high saver arrives to q full platoons that hold at most q of the low savers."""
    lows, highs = _binomials(low), _binomials(trucks - 1 - low)
    chance = Fraction(0)
    for full, before in enumerate(range(0, trucks, cap)):
        low_counts = range(max(0, before - len(highs) + 1), min(full, low) + 1)
        ways = sum(lows[count] * highs[before - count] for count in low_counts)
        chance += Fraction(ways, comb(trucks - 1, before))
    return chance / trucks


def _binomials(n: int) -> list[int]:
    row = [1]
    for k in range(n):
        row.append(row[-1] * (n - k) // (k + 1))
    return row
