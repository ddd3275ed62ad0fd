"""A feasible coalition structure: every truck in exactly one platoon (Definition 2)."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import chain
from typing import Self

from ..model.game import PlatoonGame
from ..text import amount, counted, listing

Platoon = tuple[int, ...]


@dataclass(frozen=True, init=False, repr=False)
class Formation:
    """Platoons that partition the fleet, each listed leader first, then by truck number.

    The lowest saver leads; among equal savers, the lowest number.

    Parameters
    ----------
    game : a PlatoonGame
    platoons : lists of truck numbers in any order, with every truck in exactly one

    Returns
    -------
    A formation with `platoons`, `leaders`, `benefit` and `is_optimal`.

    Example
    -------
    >>> from platoon import Fleet
    >>> Formation(PlatoonGame(Fleet.mixed(1, 3), max_size=3), [(4, 1), (2, 3)])
    Formation of 2 platoons, benefit 0.14: (1, 4), (2, 3)
    """

    game: PlatoonGame
    platoons: tuple[Platoon, ...]
    benefit: Fraction = field(compare=False)

    def __init__(self, game: PlatoonGame, platoons: Iterable[Iterable[int]]) -> None:
        saving_of = (0, *game.fleet.units).__getitem__
        ordered = []
        for group in _partition(game, platoons):
            trucks = sorted(group)
            leader = min(trucks, key=saving_of)
            trucks.remove(leader)
            ordered.append((leader, *trucks))
        saved = sum(game.fleet.units) - sum(saving_of(platoon[0]) for platoon in ordered)
        vars(self).update(game=game, platoons=tuple(ordered), benefit=Fraction(saved, game.fleet.scale))

    @classmethod
    def _optimal(cls, game: PlatoonGame, platoons: Iterable[Platoon]) -> Self:
        """A formation that was built to be feasible, ordered and optimal, and so needs no checking."""
        formation = cls.__new__(cls)
        vars(formation).update(game=game, platoons=tuple(platoons), benefit=game.best_benefit)
        return formation

    @property
    def leaders(self) -> tuple[int, ...]:
        """The leader of each platoon."""
        return tuple(platoon[0] for platoon in self.platoons)

    @property
    def is_optimal(self) -> bool:
        """Whether no formation earns more."""
        return self.benefit == self.game.best_benefit

    def __repr__(self) -> str:
        platoons = (f"({listing(platoon, len(platoon))})" for platoon in self.platoons)
        count, shown = counted(len(self.platoons), "platoon"), listing(platoons, len(self.platoons), most=6)
        return f"Formation of {count}, benefit {amount(self.benefit)}: {shown}"


def _partition(game: PlatoonGame, platoons: Iterable[Iterable[int]]) -> list[Platoon]:
    try:
        groups = [tuple(platoon) for platoon in platoons]
    except TypeError:
        raise ValueError(f"platoons must be lists of truck numbers, not {platoons!r}") from None
    trucks, sizes = list(chain.from_iterable(groups)), game.sizes
    if (
        set(map(type, trucks)) == {int}
        and all(size in sizes for size in set(map(len, groups)))
        and sorted(trucks) == list(game.fleet.numbers)
    ):
        return groups
    # The slow path converts NumPy integers, or finds what to complain about.
    groups = [game.members(group) for group in groups]
    seats = Counter(chain.from_iterable(groups))
    if twice := [truck for truck, count in seats.items() if count > 1]:
        raise ValueError(f"truck {twice[0]} is in more than one platoon: platoons must not overlap")
    if missing := [truck for truck in game.fleet.numbers if truck not in seats]:
        raise ValueError(f"every truck needs a platoon; missing: {listing(missing, len(missing))}")
    for group in groups:
        if len(group) < sizes.start:
            advice = "; allow_solo=True lets a truck drive alone" if group else ""
            raise ValueError(f"platoon {group} needs at least {counted(sizes.start, 'truck')}{advice}")
    return groups
