"""The platoon game and its characteristic function, equation (2)."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from ..exact import whole
from ..text import listing
from .feasibility import platoon_counts
from .fleet import Fleet


@dataclass(frozen=True)
class PlatoonGame:
    """The platoon game: a coalition of up to M trucks earns the savings of all but its lowest saver.

    Parameters
    ----------
    fleet : the trucks, who are the players
    max_size : M, the most trucks in a platoon; at least 2
    allow_solo : whether a truck may drive alone. An odd fleet with `max_size=2` needs it.

    Returns
    -------
    A game with `value(coalition)`, `fewest_platoons` and `best_benefit`.

    Example
    -------
    >>> game = PlatoonGame(Fleet.mixed(electric=3, fuel=6), max_size=4)
    >>> game.fewest_platoons, float(game.best_benefit)
    (3, 0.42)
    """

    fleet: Fleet
    max_size: int
    allow_solo: bool = False

    def __post_init__(self) -> None:
        if not isinstance(self.fleet, Fleet):
            raise ValueError(f"fleet must be a Fleet, not a {type(self.fleet).__name__}")
        object.__setattr__(self, "max_size", whole(self.max_size, "max_size", 2))
        if self.max_size == 2 and len(self.fleet) % 2 and not self.allow_solo:  # Lemma 1's one exception
            counts = platoon_counts(len(self.fleet), self.max_size)
            raise ValueError(
                f"{len(self.fleet)} trucks cannot all drive in pairs (max_size=2): Lemma 1 needs "
                f"{counts.start} <= P <= {counts.stop - 1} platoons, and an odd fleet leaves one truck over. "
                "Pass allow_solo=True to let it drive alone."
            )

    @property
    def sizes(self) -> range:
        """The sizes that a platoon may have."""
        return range(1 if self.allow_solo else 2, min(self.max_size, len(self.fleet)) + 1)

    @property
    def fewest_platoons(self) -> int:
        """P* = ceil(N/M), Theorem 1(a)."""
        return (len(self.fleet) + self.max_size - 1) // self.max_size

    @cached_property
    def best_benefit(self) -> Fraction:
        """V(P*): every saving, less those of the P* lowest savers (Theorem 1)."""
        followers = sorted(self.fleet.units)[self.fewest_platoons :]
        return Fraction(sum(followers), self.fleet.scale)

    def value(self, coalition: Iterable[int]) -> Fraction:
        """v(S): the savings of all members but the lowest saver, who leads.

        Parameters
        ----------
        coalition : up to M different truck numbers

        Returns
        -------
        An exact amount per km.

        Example
        -------
        >>> PlatoonGame(Fleet.mixed(electric=3, fuel=6), max_size=4).value({1, 4, 5, 6})
        Fraction(21, 100)
        """
        units = [self.fleet.units[truck - 1] for truck in self.members(coalition)]
        return Fraction(sum(units) - min(units, default=0), self.fleet.scale)

    def members(self, coalition: Iterable[int]) -> tuple[int, ...]:
        """The trucks of a coalition, checked: all known, none twice, no more than M."""
        if not isinstance(coalition, Iterable):
            raise ValueError(f"a coalition is a collection of truck numbers, not {coalition!r}")
        trucks = tuple(map(self.fleet.known, coalition))
        if len(set(trucks)) < len(trucks):
            raise ValueError(f"truck {Counter(trucks).most_common(1)[0][0]} is twice in one coalition")
        if len(trucks) > self.max_size:
            raise ValueError(
                f"coalition {{{listing(sorted(trucks), len(trucks))}}} has {len(trucks)} trucks, "
                f"more than max_size={self.max_size}"
            )
        return trucks
