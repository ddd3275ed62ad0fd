"""The dual of LP (14): a timetable of platoons that bounds the radius from below (notebook 09)."""

from collections import defaultdict
from collections.abc import Mapping
from fractions import Fraction

from ..model.fleet import Coalition
from ..model.game import PlatoonGame

MAX_CAP = 500


def timetable(game: PlatoonGame) -> dict[Coalition, Fraction]:
    """Weights on full platoons under which every truck is covered exactly once.

    All but the last two leaders drive a fixed platoon. Those two share the remaining trucks, who take
    turns round a circle, so about 6M coalitions are enough.
    """
    ranking, cap, platoons = game.fleet.ranking, game.sizes[-1], game.fewest_platoons
    share = Fraction(len(ranking) - (platoons - 1) * cap, cap)  # of the last platoon's seats that are taken
    fixed = platoons if share == 1 else platoons - 2
    weights: dict[Coalition, Fraction] = defaultdict(Fraction)
    for m in range(fixed):
        start = platoons + m * (cap - 1)
        weights[frozenset((ranking[m], *ranking[start : start + cap - 1]))] = Fraction(1)
    if share < 1:
        if cap > MAX_CAP:
            raise ValueError(f"a certificate is listed for max_size up to {MAX_CAP}, not {cap:,}")
        others = ranking[platoons + fixed * (cap - 1) :]
        one, two = ranking[fixed : fixed + 2]
        for front, weight in ((one,), share), ((two,), share), ((one, two), 1 - share):
            for turn in range(len(others)):
                followers = (others * 2)[turn : turn + cap - len(front)]
                weights[frozenset(front + followers)] += weight / len(others)
    return dict(weights)


def lower_bound(game: PlatoonGame, weights: Mapping[Coalition, Fraction], budget: Fraction) -> Fraction:
    """The weighted mean excess of any split of `budget`, given weights that cover each truck once."""
    earned = sum((weight * game.value(coalition) for coalition, weight in weights.items()), Fraction(0))
    return (earned - budget) / sum(weights.values())
