"""The nucleolus of the platoon game, for one or two types (notebook 11)."""

from fractions import Fraction
from operator import attrgetter
from typing import NamedTuple

from ..forming.formation import Formation
from ..forming.listing import mixes
from .allocation import Allocation

MAX_NUCLEOLUS_CAP = 200


class _Line(NamedTuple):
    """A coalition's excess: intercept + slope × the low saver's payoff."""

    intercept: Fraction
    slope: Fraction

    def crossing(self, other: "_Line") -> Fraction:
        return (self.intercept - other.intercept) / (other.slope - self.slope)


def nucleolus(formation: Formation) -> Allocation:
    """The nucleolus of a fleet of one or two types, over coalitions of 1 to M trucks and one budget.

    Equal savers get equal payoffs, so each excess is a line in x, the low saver's payoff. Level lines
    cannot be improved, and the highest of the others has a single lowest point.

    Parameters
    ----------
    formation : a Formation of one or two types, with a cap of up to 200

    Returns
    -------
    An Allocation.

    Example
    -------
    >>> from platoon import Fleet, PlatoonGame, optimal_formation
    >>> nucleolus(optimal_formation(PlatoonGame(Fleet.mixed(3, 6), max_size=4))).radius
    Fraction(2, 125)
    """
    game, fleet = formation.game, formation.game.fleet
    if len(fleet.types) > 2 or game.sizes[-1] > MAX_NUCLEOLUS_CAP:
        raise ValueError(
            f"nucleolus takes up to 2 types and max_size up to {MAX_NUCLEOLUS_CAP}, not {len(fleet.types):,} "
            f"and {game.sizes[-1]:,}; TableGame takes any small game"
        )
    if len(fleet.types) == 1:
        return Allocation(formation, [formation.benefit / len(fleet)] * len(fleet), "nucleolus")
    lows, highs = fleet.types
    lines = []
    for low_count, high_count in mixes([len(lows), len(highs)], range(1, game.sizes.stop)):
        value = game.value(lows[:low_count] + highs[:high_count])
        share_of_highs = Fraction(high_count, len(highs))
        if slope := share_of_highs * len(lows) - low_count:
            lines.append(_Line(value - share_of_highs * formation.benefit, slope))
    low_payoff = min(_lowest_point(lines), formation.benefit / len(lows))
    high_payoff = (formation.benefit - low_payoff * len(lows)) / len(highs)
    payoffs = dict.fromkeys(lows, low_payoff) | dict.fromkeys(highs, high_payoff)
    return Allocation(formation, payoffs, "nucleolus")


def _lowest_point(lines: list[_Line]) -> Fraction:
    """Walk down the highest of these lines from x = 0, until it starts to rise."""
    x, highest = Fraction(0), max(lines)
    while highest.slope < 0:
        crossings = {line: highest.crossing(line) for line in lines if line.slope > highest.slope}
        x = min(crossings.values())
        highest = max((line for line in crossings if crossings[line] == x), key=attrgetter("slope"))
    return x
