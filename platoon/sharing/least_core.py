"""The least core: the split whose largest excess is smallest (Proposition 1, Definition 6)."""

from ..forming.formation import Formation
from . import least_core_formula, least_core_lp, least_core_search
from .allocation import Allocation


def least_core(formation: Formation, method: str = "auto", budget: str = "fleet") -> Allocation:
    """A least-core split of the formation's benefit, with no payoff below 0.

    Where several splits are optimal, all methods pick the same one: pay leaders the middle of the
    optimal wages, or the lowest of them when the fleet fits in one platoon, and share the bill equally.

    Parameters
    ----------
    formation : any Formation
    method : "auto" is exact; "formula" insists on the closed form; "lp" uses scipy
    budget : "fleet" is LP (14), where money may cross platoons; "platoon" is Definition 6

    Returns
    -------
    An Allocation whose `radius` is the least possible.

    Example
    -------
    >>> from platoon import Fleet, PlatoonGame, optimal_formation
    >>> formation = optimal_formation(PlatoonGame(Fleet.mixed(3, 6), max_size=4))
    >>> float(least_core(formation).radius), float(least_core(formation, budget="platoon").radius)
    (0.016, 0.032)
    """
    if not isinstance(formation, Formation):
        raise ValueError(f"least_core takes a Formation, not a {type(formation).__name__}")
    if budget not in ("fleet", "platoon"):
        raise ValueError(f"unknown budget {budget!r}: use 'fleet' or 'platoon'")
    if method not in ("auto", "formula", "lp"):
        raise ValueError(f"unknown method {method!r}: use 'auto', 'formula' or 'lp'")
    if budget == "fleet" and formation.is_optimal:
        payoffs = least_core_formula.payoffs(formation.game)
    elif method == "formula":
        raise ValueError("method='formula' needs an optimal formation and budget='fleet'")
    else:
        payoffs = least_core_search.payoffs(formation, budget)
    scheme = "least core" if budget == "fleet" else "least core, a budget per platoon"
    if method != "lp":
        return Allocation(formation, payoffs, scheme)
    tolerance = least_core_lp.unit_of(formation) / 10**10
    solved = least_core_lp.payoffs(formation, budget, preferred=payoffs)
    return Allocation(formation, solved, scheme, tolerance)
