"""The nucleolus of a table of values, and the prenucleolus, which may pay less than a player earns."""

from collections.abc import Sequence
from fractions import Fraction

from ..exact import in_units
from .simplex import fairest


def nucleolus(values: Sequence[Fraction], imputation: bool = True) -> list[Fraction]:
    """The split whose sorted excesses come first. `values[mask]` is the value of a bit mask's players."""
    units, scale = in_units(values)
    players = range(len(values).bit_length() - 1)
    claims = []
    for mask in range(1, len(units)):
        members = tuple(k + 1 for k in players if mask >> k & 1)
        claims.append((members, units[mask]))
    # An equal split has no excess above twice the largest value, so the prenucleolus is above these floors.
    allowance = 0 if imputation else 3 * max(map(abs, units))
    floors = [units[1 << k] - allowance for k in players]
    return [x / scale for x in fairest(floors, musts=claims[-1:], wishes=claims)]


def least_excess(values: Sequence[Fraction]) -> Fraction:
    """The least possible largest excess of a coalition short of everyone, over all splits of v(N)."""
    paid = [Fraction(0)]  # to each coalition, by the prenucleolus
    for x in nucleolus(values, imputation=False):
        paid += [total + x for total in paid]
    excesses = [value - total for value, total in zip(values, paid, strict=True)]
    return max(excesses[1:-1], default=Fraction(0))
