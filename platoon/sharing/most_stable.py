"""The most stable of the optimal formations of a small fleet (notebook 10)."""

from fractions import Fraction

from ..forming.formation import Formation
from ..forming.listing import formation_of, shapes
from ..model.game import PlatoonGame
from .least_core import least_core

MAX_CANDIDATES = 10_000


def most_stable_formation(game: PlatoonGame) -> Formation:
    """The optimal formation with the least radius under Definition 6, by trying every shape.

    Of equally stable formations, it takes one whose platoon sizes are the most even.

    Parameters
    ----------
    game : a PlatoonGame with at most 10,000 optimal shapes

    Returns
    -------
    A Formation of the greatest benefit.

    Example
    -------
    >>> from platoon import Fleet, PlatoonGame
    >>> game = PlatoonGame(Fleet.mixed(electric=3, fuel=6), max_size=4)
    >>> [len(platoon) for platoon in most_stable_formation(game).platoons]
    [3, 3, 3]
    """
    fewest = game.fewest_platoons
    candidates = (formation_of(game, shape) for shape in shapes(game) if len(shape) == fewest)
    optimal = [formation for formation in candidates if formation.is_optimal]
    if len(optimal) > MAX_CANDIDATES:
        raise ValueError(
            f"there are {len(optimal):,} optimal shapes, and the search tries {MAX_CANDIDATES:,}"
        )
    return min(optimal, key=_radius_then_unevenness)


def _radius_then_unevenness(formation: Formation) -> tuple[Fraction, int]:
    unevenness = sum(len(platoon) ** 2 for platoon in formation.platoons)
    return least_core(formation, budget="platoon").radius, unevenness
