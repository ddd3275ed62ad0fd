"""The sentences that say what a picture shows."""

from collections.abc import Collection
from fractions import Fraction

from platoon.sharing.allocation import Allocation
from platoon.text import amount, joined


def money(value: Fraction | float) -> str:
    return f"${amount(value)}/km"


def dollars(value: Fraction) -> str:
    return f"{'−' * (value < 0)}${float(abs(value)):.2f}"


def trucks(numbers: Collection[int]) -> str:
    """Some trucks by number, as the subject of a sentence.

    >>> trucks({3, 1, 2})
    'Trucks 1, 2 and 3'
    """
    if len(numbers) > 12:
        return f"{len(numbers):,} trucks"
    return f"{'Trucks' if len(numbers) > 1 else 'Truck'} {joined(sorted(numbers))}"


def verdict(share: Allocation) -> str:
    if share.blocking_coalition is None:
        return "No group would gain by leaving."
    return f"{trucks(share.blocking_coalition)} would gain {money(share.radius)} by leaving."
