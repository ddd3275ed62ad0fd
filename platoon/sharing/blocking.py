"""The coalition with the most to gain by leaving, found without trying them all."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import filterfalse
from operator import sub

from ..exact import in_units
from ..model.fleet import Coalition
from ..model.game import PlatoonGame


def largest_excess(game: PlatoonGame, payoffs: Sequence[Fraction]) -> tuple[Fraction, Coalition]:
    """The largest v(C) - x(C) over admissible coalitions, and a coalition that has it.

    A follower adds its saving less its payoff to the excess, whoever leads; the leader only takes its
    payoff away. So each leader wants the same few followers, and the best leader is either one of those
    or the worst paid of the other trucks.
    """
    fleet, sizes = game.fleet, game.sizes
    paid, scale = in_units(payoffs, fleet.scale)
    factor = scale // fleet.scale
    savings = [unit * factor for unit in fleet.units]
    gains = list(map(sub, savings, paid))  # what each truck adds to the excess as a follower
    ranked = sorted(range(len(gains)), key=gains.__getitem__, reverse=True)[: sizes[-1]]
    gainers = len([i for i in ranked if gains[i] > 0])

    def follower_count(willing: int) -> int:
        return max(sizes.start - 1, min(willing, len(ranked) - 1))

    # A leader from outside is followed by the top of the ranking.
    followers = ranked[: follower_count(gainers)]
    leader = min(filterfalse(set(followers).__contains__, range(len(paid))), key=paid.__getitem__)
    coalition = [leader, *followers]
    excess = sum([gains[i] for i in followers]) - paid[leader]
    # If one of those leads instead, its seat goes to the next in line.
    if followers:
        insiders = ranked[: follower_count(gainers - 1) + 1]
        insiders_excess = sum([gains[i] for i in insiders]) - min([savings[i] for i in insiders])
        if insiders_excess > excess:
            coalition, excess = insiders, insiders_excess
    return Fraction(excess, scale), frozenset([i + 1 for i in coalition])
