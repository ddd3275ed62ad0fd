"""Short descriptions of amounts and of long lists."""

from collections.abc import Iterable
from fractions import Fraction
from itertools import islice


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
