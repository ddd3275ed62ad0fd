"""The solution of LP (14) for an optimal formation, for any number of types (notebook 09)."""

from fractions import Fraction

from ..model.game import PlatoonGame


def wage(game: PlatoonGame) -> Fraction:
    """w = a_P, the saving that the last leader gives up; halfway to a_(P+1) when M divides N > M."""
    fleet, platoons = game.fleet, game.fewest_platoons
    last_leader, first_follower = fleet.ranking[platoons - 1 : platoons + 1]
    if platoons > 1 and len(fleet) % game.max_size == 0:
        return (fleet.savings[last_leader - 1] + fleet.savings[first_follower - 1]) / 2
    return fleet.savings[last_leader - 1]


def payoffs(game: PlatoonGame) -> list[Fraction]:
    """x_i = max(a_i, w) - w P / N: every leader is paid the wage, and all trucks share the bill."""
    fleet, w = game.fleet, wage(game)
    bill = w * game.fewest_platoons / len(fleet)
    savings = dict(zip(fleet.units, fleet.savings, strict=True))  # equal savers are worked out once
    payoff = {unit: max(saving, w) - bill for unit, saving in savings.items()}
    return [payoff[unit] for unit in fleet.units]
