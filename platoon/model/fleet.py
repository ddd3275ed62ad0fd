"""The trucks at the hub: the players of the game."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import islice
from typing import Self

from ..exact import Number, exact, in_units, whole
from ..text import amount, listing

Coalition = frozenset[int]

PAPER_SAVINGS = {"electric": Fraction("0.048"), "fuel": Fraction("0.07")}
MAX_TRUCKS = 2_000_000


@dataclass(frozen=True, slots=True)
class Truck:
    """A truck, and what it saves per kilometre when it follows another.

    Parameters
    ----------
    name : its name in a roster, or else its number as text
    kind : "electric", "fuel", or a roster's own word
    saving : an exact amount per km

    Returns
    -------
    A record with those three fields. `fleet.truck(i)` and `fleet.trucks` give them.

    Example
    -------
    >>> Fleet.mixed(electric=1, fuel=2).truck(3)
    Truck(name='3', kind='fuel', saving=Fraction(7, 100))
    """

    name: str
    kind: str
    saving: Fraction


@dataclass(frozen=True, repr=False)
class Fleet:
    """Trucks numbered 1 to N. Build one with `mixed`, `from_savings` or `read_roster`.

    Parameters
    ----------
    savings : what each truck saves per km as a follower, above 0
    kinds : each truck's kind, such as "electric"
    names : each truck's name, if it has one

    Returns
    -------
    A fleet with `savings`, `numbers`, `trucks`, and `types`: the trucks grouped by equal saving.

    Example
    -------
    >>> Fleet.from_savings([0.07, 0.05, 0.07]).types
    ((2,), (1, 3))
    """

    savings: tuple[Fraction, ...]
    kinds: tuple[str, ...]
    names: tuple[str, ...] | None = None

    def __post_init__(self) -> None:
        given = tuple(self.savings)
        _check_size(len(given))
        ids = list(map(id, given))  # a saving that many trucks share is checked once
        distinct = dict(zip(ids, given, strict=True))
        checked = {key: positive_saving(saving) for key, saving in distinct.items()}
        object.__setattr__(self, "savings", tuple(map(checked.__getitem__, ids)))
        if len(self.kinds) != len(given) or (self.names is not None and len(self.names) != len(given)):
            raise ValueError(f"each of the {len(given)} trucks needs one kind and one name")

    @classmethod
    def mixed(
        cls,
        electric: int,
        fuel: int,
        saving_electric: Number = PAPER_SAVINGS["electric"],
        saving_fuel: Number = PAPER_SAVINGS["fuel"],
    ) -> Self:
        """A fleet of the paper's two types, electric trucks first.

        Parameters
        ----------
        electric, fuel : how many trucks of each type
        saving_electric, saving_fuel : what each saves per km as a follower; by default the paper's figures

        Returns
        -------
        A Fleet.

        Example
        -------
        >>> Fleet.mixed(electric=3, fuel=6)
        Fleet of 9 trucks: 3 electric saving 0.048, 6 fuel saving 0.07
        """
        electric, fuel = whole(electric, "electric", 0), whole(fuel, "fuel", 0)
        _check_size(electric + fuel)
        savings = (positive_saving(saving_electric, "saving_electric"),) * electric
        savings += (positive_saving(saving_fuel, "saving_fuel"),) * fuel
        return cls(savings, ("electric",) * electric + ("fuel",) * fuel)

    @classmethod
    def from_savings(cls, savings: Iterable[Number]) -> Self:
        """A fleet with a saving for each truck.

        Parameters
        ----------
        savings : what each truck saves per km as a follower, in the order of the trucks

        Returns
        -------
        A Fleet.

        Example
        -------
        >>> Fleet.from_savings([0.05, 0.07]).savings
        (Fraction(1, 20), Fraction(7, 100))
        """
        if isinstance(savings, str | Mapping) or not isinstance(savings, Iterable):
            raise ValueError(f"savings must be a list of numbers, not {savings!r}")
        given = tuple(islice(savings, MAX_TRUCKS + 1))
        return cls(given, ("other",) * len(given))  # type: ignore[arg-type]  # made exact on entry

    def __len__(self) -> int:
        return len(self.savings)

    def __repr__(self) -> str:
        groups = Counter(zip(self.kinds, self.units, strict=True))
        parts = (f"{n:,} {kind} saving {amount(unit / self.scale)}" for (kind, unit), n in groups.items())
        return f"Fleet of {len(self):,} trucks: {listing(parts, len(groups), most=4)}"

    @property
    def numbers(self) -> range:
        """The truck numbers, 1 to N."""
        return range(1, len(self.savings) + 1)

    @cached_property
    def trucks(self) -> tuple[Truck, ...]:
        """Every truck, in order: truck number i is `trucks[i - 1]`."""
        return tuple(map(self.truck, self.numbers))

    def truck(self, number: int) -> Truck:
        """The truck with this number."""
        index = self.known(number) - 1
        name = self.names[index] if self.names else str(index + 1)
        return Truck(name, self.kinds[index], self.savings[index])

    def known(self, truck: object) -> int:
        """The truck's number as an int, or an error if the fleet has no such truck."""
        try:
            if (number := whole(truck, "a truck", 1)) <= len(self):
                return number
        except ValueError:
            pass
        raise ValueError(f"unknown truck {truck!r}: the trucks are numbered 1 to {len(self)}")

    @cached_property
    def types(self) -> tuple[tuple[int, ...], ...]:
        """The trucks grouped by equal saving, lowest saving first."""
        groups: dict[int, list[int]] = {}
        for truck, unit in enumerate(self.units, 1):
            groups.setdefault(unit, []).append(truck)
        return tuple(tuple(groups[unit]) for unit in sorted(groups))

    @cached_property
    def ranking(self) -> tuple[int, ...]:
        """The trucks from the lowest saver to the highest; equal savers keep their order."""
        saving_of = (0, *self.units).__getitem__
        return tuple(sorted(self.numbers, key=saving_of))

    @property
    def units(self) -> tuple[int, ...]:
        """The savings as whole multiples of 1 / `scale`."""
        return self._in_units[0]

    @property
    def scale(self) -> int:
        """The common denominator of the savings."""
        return self._in_units[1]

    @cached_property
    def _in_units(self) -> tuple[tuple[int, ...], int]:
        return in_units(self.savings)


def positive_saving(value: object, what: str = "a saving") -> Fraction:
    """A saving as a fraction, or an error if it is not a usable positive number."""
    saving = exact(value, what)
    numerator, denominator = saving.as_integer_ratio()
    if numerator <= 0:
        raise ValueError(f"{what} must be greater than 0, not {value}")
    if numerator > denominator * 10**30 or denominator > numerator * 10**30:
        raise ValueError(f"{what} must lie between 1e-30 and 1e30, not {value}")
    return saving


def _check_size(trucks: int) -> None:
    if trucks < 2:
        raise ValueError(f"a fleet needs at least 2 trucks, not {trucks}")
    if trucks > MAX_TRUCKS:
        raise ValueError(f"a fleet holds at most {MAX_TRUCKS:,} trucks, not {trucks:,}")
