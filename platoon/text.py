"""Short descriptions of amounts and of long lists."""

from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from itertools import islice
from typing import TypeVar

K = TypeVar("K")
V = TypeVar("V")


def amount(value: Fraction | float) -> str:
    """An amount to four decimals, or to three significant digits when it is tiny.

    >>> amount(Fraction(2, 125)), amount(Fraction(1, 3)), amount(3e-9)
    ('0.016', '0.3333', '3e-09')
    """
    number = float(value)
    return f"{number:.3g}" if abs(number) < 0.001 else f"{number:.4f}".rstrip("0").rstrip(".")


def listing(items: Iterable[object], total: int, most: int = 12) -> str:
    """The first few of `total` items.

    >>> listing(range(100), 100, most=3)
    '0, 1, 2, … (97 more)'
    """
    shown = ", ".join(map(str, islice(items, most)))
    return shown if total <= most else f"{shown}, … ({total - most:,} more)"


def counted(number: int, noun: str) -> str:
    """A count with its noun: '1 truck', '9 trucks'."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


class Listing(Mapping[K, V]):
    """A read-only dictionary that stays short on screen.

    >>> Listing({"A": (Fraction(5, 2), 1)})
    {'A': (2.5, 1)}
    """

    def __init__(self, entries: Mapping[K, V]) -> None:
        self._entries = dict(entries)

    def __getitem__(self, key: K) -> V:
        return self._entries[key]

    def __iter__(self) -> Iterator[K]:
        return iter(self._entries)

    def __len__(self) -> int:
        return len(self._entries)

    def __hash__(self) -> int:
        return hash(frozenset(self.items()))

    def __or__(self, other: Mapping[K, V]) -> dict[K, V]:
        return {**self, **other}

    def __repr__(self) -> str:
        return "{" + listing((f"{key!r}: {_shown(value)}" for key, value in self.items()), len(self)) + "}"


def _shown(value: object) -> str:
    if isinstance(value, tuple):
        return f"({', '.join(map(_shown, value))}{',' * (len(value) == 1)})"
    return amount(value) if isinstance(value, Fraction) else repr(value)


def joined(parts: Iterable[object]) -> str:
    """A list in words.

    >>> joined("NMP"), joined([4])
    ('N, M and P', '4')
    """
    *most, last = [str(part) for part in parts] or ["none"]
    return f"{', '.join(most)} and {last}" if most else last
