"""The five simple rules of Section 5.2."""

from fractions import Fraction

from ..exact import Number, exact
from ..forming.formation import Formation
from .allocation import Allocation

SCHEMES = ("F-ES", "P-ES", "FO", "TP", "LS")


def baseline(formation: Formation, scheme: str, subsidy: Number = 0.2) -> Allocation:
    """Split the benefit by one of the paper's five simple rules.

    Parameters
    ----------
    formation : the Formation whose benefit is shared
    scheme : one of
        "F-ES", equal shares of the whole fleet's benefit;
        "P-ES", equal shares within each platoon;
        "FO", equal shares among a platoon's followers only;
        "TP", each follower keeps its own saving;
        "LS", each follower gives the share λ of its saving to its leader
    subsidy : λ, above 0 and at most 1

    Returns
    -------
    An Allocation.

    Example
    -------
    >>> from platoon import Fleet, PlatoonGame, optimal_formation
    >>> formation = optimal_formation(PlatoonGame(Fleet.mixed(1, 2), max_size=3))
    >>> baseline(formation, "LS", subsidy=0.2).payoffs
    {1: 0.028, 2: 0.056, 3: 0.056}
    """
    if scheme not in SCHEMES:
        raise ValueError(f"unknown scheme {scheme!r}: use one of {', '.join(SCHEMES)}")
    if not 0 < (share := exact(subsidy, "subsidy (λ)")) <= 1:
        raise ValueError(f"subsidy (λ) must lie in (0, 1], not {subsidy}")
    fleet = formation.game.fleet
    payoffs = [formation.benefit / len(fleet)] * len(fleet)
    if scheme != "F-ES":
        splits: dict[tuple[int, ...], list[Fraction]] = {}
        for platoon in formation.platoons:
            units = tuple(fleet.units[truck - 1] for truck in platoon)
            if units not in splits:
                splits[units] = _split(scheme, [Fraction(unit, fleet.scale) for unit in units[1:]], share)
            for truck, payoff in zip(platoon, splits[units], strict=True):
                payoffs[truck - 1] = payoff
    return Allocation(formation, payoffs, f"LS, λ = {float(share):g}" if scheme == "LS" else scheme)


def _split(scheme: str, followers: list[Fraction], subsidy: Fraction) -> list[Fraction]:
    """One platoon's payoffs, leader first, from the savings of its followers."""
    value = sum(followers, Fraction(0))
    if scheme == "P-ES":
        return [value / (len(followers) + 1)] * (len(followers) + 1)
    if scheme == "FO":
        return [Fraction(0), *(value / len(followers) for _ in followers)]
    share = subsidy if scheme == "LS" else Fraction(0)  # TP is LS with nothing for the leader
    return [share * value, *((1 - share) * saving for saving in followers)]
