"""Any small coalitional game, given by a table of its values (Definition 1)."""

import warnings
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sized
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations, islice
from math import comb
from typing import Self, TypeVar

from ..exact import Number, exact, in_units
from ..text import amount, counted, listing
from .nucleolus import least_excess, nucleolus

Player = TypeVar("Player", bound=Hashable)
Key = TypeVar("Key", bound=Iterable[Hashable])

MAX_PLAYERS = 12
RESIDUE = Fraction(1, 10**12)  # a relative difference this small is taken for the rounding of floats


@dataclass(frozen=True, init=False, repr=False)
class TableGame:
    """Any small game, from a table of what each coalition gains.

    A table that looks like costs gives a warning.

    Parameters
    ----------
    values : {coalition: value}, for every non-empty coalition of up to 12 players, as a tuple or frozenset

    Returns
    -------
    A game with `players`, `value`, `is_superadditive`, `is_convex`, `least_core`, `least_core_radius`,
    `shapley_value` and `nucleolus`.

    Example
    -------
    >>> TableGame({(1,): 1, (2,): 0, (1, 2): 5}).shapley_value()
    {1: Fraction(3, 1), 2: Fraction(2, 1)}
    """

    players: tuple[Hashable, ...]
    _values: tuple[Fraction, ...]  # bit k of the index says whether players[k] is in

    def __init__(self, values: Mapping[Key, Number]) -> None:
        self._fill(values)
        self._warn_of_costs()

    def _fill(self, values: Mapping[Key, Number]) -> None:
        if not isinstance(values, Mapping):
            raise ValueError(f"a TableGame takes {{coalition: value}}, not a {type(values).__name__}")
        for key in values:
            if not isinstance(key, tuple | frozenset):
                raise ValueError(f"a coalition is a tuple or frozenset of players, such as (1,), not {key!r}")
        players = list(dict.fromkeys(_without_numpy(player) for key in values for player in key))
        if not 1 <= len(players) <= MAX_PLAYERS:
            raise ValueError(f"a TableGame takes 1 to {MAX_PLAYERS} players, not {len(players):,}")
        players.sort(key=lambda player: (0, player, "") if isinstance(player, int) else (1, 0, str(player)))
        object.__setattr__(self, "players", tuple(players))
        table: dict[int, Fraction] = {}
        for key, value in values.items():
            if (mask := self._mask(key)) in table:
                raise ValueError(f"coalition {key} is in the table twice")
            table[mask] = _exact_value(value, key)
        if table.setdefault(0, Fraction(0)):
            raise ValueError(f"the empty coalition must be worth 0, not {table[0]}")
        for mask in range(2 ** len(players)):
            if mask not in table:
                missing = tuple(player for k, player in enumerate(players) if mask >> k & 1)
                raise ValueError(f"coalition {missing} has no value: list every coalition, with 0 if need be")
        object.__setattr__(self, "_values", tuple(table[mask] for mask in sorted(table)))

    def _warn_of_costs(self) -> None:
        if self._looks_like_costs():
            warnings.warn(
                "these values look like costs: groups that merge never add up to more than they did apart. "
                "A TableGame takes gains, so its least core and nucleolus would be wrong for costs. Give "
                "what each coalition saves, v(S) = its members' costs alone − its cost together, and charge "
                "each player its own cost less its payoff.",
                stacklevel=3,
            )

    @classmethod
    def from_function(cls, players: Iterable[Player], value: Callable[[frozenset[Player]], Number]) -> Self:
        """The game in which each non-empty coalition is worth `value(coalition)`.

        The empty coalition is worth 0, with a warning if the function says otherwise.

        Parameters
        ----------
        players : up to 12 different names or numbers
        value : a function that is given a coalition as a frozenset; True and False count as 1 and 0

        Returns
        -------
        A TableGame.

        Example
        -------
        >>> TableGame.from_function("ABC", lambda voters: len(voters) >= 2).least_core_radius()
        Fraction(1, 3)
        """
        if not isinstance(players, Iterable) or not callable(value):
            raise ValueError("from_function takes a list of players, then a function of a coalition")
        names = [_without_numpy(player) for player in islice(players, MAX_PLAYERS + 1)]
        if not 1 <= len(names) <= MAX_PLAYERS:
            count = f"{len(players):,}" if isinstance(players, Sized) else "more" if names else "0"
            raise ValueError(f"a TableGame takes 1 to {MAX_PLAYERS} players, not {count}")
        for name in names:
            if not isinstance(name, Hashable) or names.count(name) > 1:
                raise ValueError(f"each player needs a name or number of its own, and {name!r} is not one")
        table = {}
        for size in range(1, len(names) + 1):
            for coalition in combinations(names, size):
                try:
                    worth = value(frozenset(coalition))
                except Exception as error:
                    raise ValueError(
                        f"the value of {coalition} failed with {type(error).__name__}: {error}"
                    ) from error
                table[coalition] = _exact_value(worth, coalition)
        game = cls.__new__(cls)
        game._fill(table)
        if empty := _value_of_nobody(value):
            warnings.warn(
                f"the function gives the empty coalition {amount(empty)}, but v(∅) must be 0, and was taken "
                f"as 0. If {amount(empty)} is earned with no player at all, subtract it from every value. "
                "Otherwise return 0 for the empty coalition.",
                stacklevel=2,
            )
        else:
            game._warn_of_costs()
        return game

    def value(self, coalition: Iterable[Hashable]) -> Fraction:
        """v(S), for any collection of the game's players."""
        return self._values[self._mask(coalition)]

    @property
    def is_superadditive(self) -> bool:
        """Whether v(S ∪ T) >= v(S) + v(T) whenever S and T have no player in common."""
        return all(gain >= 0 for gain in self._merger_gains())

    @property
    def is_convex(self) -> bool:
        """Whether a player never adds less to a coalition once another player has joined it."""
        v, _ = in_units(self._values)
        return all(
            v[group | other | player] - v[group | other] >= v[group | player] - v[group]
            for player, other in combinations(self._bits, 2)
            for group in range(len(v))
            if not group & (player | other)
        )

    def least_core(self) -> dict[Hashable, Fraction]:
        """A split of v(N) with the least radius: the prenucleolus, which also keeps the later excesses least.

        When the core is empty it may pay a player less than it earns alone.
        """
        return dict(zip(self.players, nucleolus(self._values, imputation=False), strict=True))

    def least_core_radius(self) -> Fraction:
        """The least ε >= 0 for which some split of v(N) leaves no coalition an excess above ε."""
        return max(Fraction(0), least_excess(self._values))

    def shapley_value(self) -> dict[Hashable, Fraction]:
        """Each player's mean contribution over all orders of arrival."""
        v, others = self._values, len(self.players) - 1

        def mean_contribution(player: int) -> Fraction:
            total = Fraction(0)
            for before in range(len(v)):
                if not before & player:
                    total += (v[before | player] - v[before]) / comb(others, before.bit_count())
            return total / len(self.players)

        return dict(zip(self.players, map(mean_contribution, self._bits), strict=True))

    def nucleolus(self) -> dict[Hashable, Fraction]:
        """The imputation whose excesses, sorted from the largest, come first in dictionary order."""
        alone = sum(self.value([player]) for player in self.players)
        if (short := alone - self._values[-1]) > 0:
            if short < RESIDUE * max(abs(self.value([player])) for player in self.players):
                raise ValueError(
                    f"there is no imputation, so no nucleolus: together the players earn {amount(short)} "
                    "less than alone. That looks like float residue, as in 0.1 + 0.7: round the values, "
                    "or use Fraction"
                )
            raise ValueError(
                f"there is no imputation, so no nucleolus: the players earn {amount(alone)} alone "
                f"and only {amount(self._values[-1])} together, which is {amount(short)} less"
            )
        return dict(zip(self.players, nucleolus(self._values), strict=True))

    @property
    def _bits(self) -> list[int]:
        """Each player by itself, as a mask."""
        return [1 << k for k in range(len(self.players))]

    def _merger_gains(self) -> Iterator[int]:
        """v(S ∪ T) − v(S) − v(T) in whole units, once for each two coalitions with no player in common."""
        v, _ = in_units(self._values)
        for union, together in enumerate(v):
            part = union
            while (part := (part - 1) & union) > union ^ part:
                yield together - v[part] - v[union ^ part]

    def _looks_like_costs(self) -> bool:
        """Everyone has a value alone, a coalition's never falls as it grows, and merging only ever loses."""
        v = self._values
        alone = [v[player] for player in self._bits]
        if min(alone) <= 0 or v[-1] >= sum(alone) * (1 - RESIDUE):
            return False
        if set(v) == {0, 1}:  # a vote that anyone wins alone
            return False
        units, _ = in_units(v)
        residue = int(units[-1] * RESIDUE)
        grows = (units[group | bit] - units[group] for group in range(len(v)) for bit in self._bits)
        return min(grows) >= -residue and all(gain <= residue for gain in self._merger_gains())

    def _mask(self, coalition: Iterable[Hashable]) -> int:
        mask = 0
        for player in coalition:
            if player not in self.players:
                raise ValueError(f"unknown player {player!r}: the players are {self.players}")
            if mask & (bit := 1 << self.players.index(player)):
                raise ValueError(f"player {player!r} is twice in one coalition")
            mask |= bit
        return mask

    def __repr__(self) -> str:
        n, total = len(self.players), amount(self._values[-1])
        return f"TableGame of {counted(n, 'player')} ({listing(self.players, n)}), v(N) = {total}"


def _without_numpy(item: Player) -> Player:
    """Python's own number, boolean or text in place of NumPy's."""
    is_scalar = type(item).__module__ == "numpy" and getattr(item, "ndim", None) == 0
    return item.item() if is_scalar and hasattr(item, "item") else item


def _exact_value(value: Number, coalition: object) -> Fraction:
    if isinstance(truth := _without_numpy(value), bool):
        return Fraction(truth)
    return exact(value, f"the value of {coalition}")


def _value_of_nobody(value: Callable[[frozenset[Player]], Number]) -> Fraction:
    """A function need not be ready for the empty coalition, so a failure there counts as 0."""
    try:
        with warnings.catch_warnings(action="ignore"):
            return _exact_value(value(frozenset()), ())
    except Exception:
        return Fraction(0)
