"""The cheapest payoffs that meet coalitions' claims, and the fairest of those, with no rounding at all.

This is the lexicographic dual simplex method in whole numbers. It keeps a cone that holds every feasible
point, whose tip is the cone's lowest point in dictionary order. While the tip breaks a constraint, the
cone is cut by it. The tip rises each time, so the method ends, and it ends at an optimum.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import gcd, lcm

Claim = tuple[tuple[int, ...], int]  # players, numbered from 1, and an amount for them
Vector = list[int]  # the objective, then a payoff for each player, then the denominator (0 for a direction)
Finder = Callable[[Sequence[int], int], Iterable[Claim]]  # payoffs and their denominator -> unmet claims


def fairest(
    floors: Sequence[int], musts: Iterable[Claim], wishes: Iterable[Claim], find: Finder | None = None
) -> list[Fraction]:
    """Of the payoffs with the least total that meet `floors` and `musts`, the best for the `wishes`.

    It makes the largest shortfall of a wish as small as can be, then the next, and so on. With a wish
    for each single player, there is one answer. `find` supplies further musts when they are broken.

    >>> [str(x) for x in fairest([0, 0], musts=[((1, 2), 5)], wishes=[((1,), 2), ((2,), 0)])]
    ['7/2', '3/2']
    """
    players = range(1, len(floors) + 1)
    musts = [*musts, *(((i,), floors[i - 1]) for i in players)]
    wishes = list(wishes)
    raise_one_payoff = [[1, *(int(i == j) for j in players), 0] for i in players]
    cone = _Cone(tip=[sum(floors), *floors, 1], rays=raise_one_payoff)
    cone.settle(musts, [], find)
    # No shortfall can be this low, since no payoff is above the total less the others' floors.
    lowest = min(amount for _, amount in wishes) - abs(cone.tip[0]) - 2 * sum(map(abs, floors)) - 1
    while rays := [ray for ray in cone.rays if not ray[0]]:  # only these keep the objective at its least
        wishes = [wish for wish in wishes if any(_total(ray, wish[0]) for ray in rays)]
        raise_shortfall = [1, *(0 for _ in players), 0]  # the objective is now the largest shortfall
        cone = _Cone(tip=[lowest * cone.tip[-1], *cone.tip[1:]], rays=[*rays, raise_shortfall])
        cone.settle(musts, [((0, *members), amount) for members, amount in wishes], find)
    return [Fraction(x, cone.tip[-1]) for x in cone.tip[1:-1]]


@dataclass
class _Cone:
    tip: Vector
    rays: list[Vector]

    def settle(self, musts: list[Claim], others: list[Claim], find: Finder | None) -> None:
        """Cut until the tip meets every claim. What `find` turns up is added to `musts`."""
        while True:
            unmet = self.unmet(musts + others)
            if not unmet and find:
                musts += find(self.tip[1:-1], self.tip[-1])
                unmet = self.unmet(musts)
            if not unmet:
                return
            while unmet:
                self.cut(*max(unmet))
                unmet = self.unmet([claim for _, claim in unmet])

    def unmet(self, claims: list[Claim]) -> list[tuple[int, Claim]]:
        """Each claim that the tip breaks, after its shortfall."""
        paid, denominator = self.tip.__getitem__, self.tip[-1]
        found = []
        for members, amount in claims:
            shortfall = amount * denominator - sum(map(paid, members))
            if shortfall > 0:
                found.append((shortfall, (members, amount)))
        return found

    def cut(self, shortfall: int, claim: Claim) -> None:
        """Slide the tip along the ray that meets the claim most cheaply, and tilt the others to match."""
        members, _ = claim
        slopes = [_total(ray, members) for ray in self.rays]
        rising = [k for k, slope in enumerate(slopes) if slope > 0]
        common = lcm(*(slopes[k] for k in rising))
        pivot = min(rising, key=lambda k: [common // slopes[k] * x for x in self.rays[k]])
        rise, cheapest = slopes[pivot], self.rays[pivot]
        self.tip = _combination(rise, self.tip, shortfall, cheapest)
        for k, slope in enumerate(slopes):
            if slope and k != pivot:
                self.rays[k] = _combination(rise, self.rays[k], -slope, cheapest)


def _total(vector: Vector, members: tuple[int, ...]) -> int:
    return sum(map(vector.__getitem__, members))


def _combination(a: int, first: Vector, b: int, second: Vector) -> Vector:
    """a × first + b × second, in lowest terms."""
    vector = [a * x + b * y for x, y in zip(first, second, strict=True)]
    divisor = gcd(*vector)
    return vector if divisor == 1 else [x // divisor for x in vector]
