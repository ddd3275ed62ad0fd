"""Finding weights that make vectors cancel, by the simplex method in whole numbers.

The LP solver would do this too, but in floats, and its choice among tied answers varies between builds.
"""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import gcd

from .reading import TooLarge

Vector = Mapping[Hashable, int]
_Row = dict[int, int]
_RIGHT, _SCALE = -1, -2  # a row's right-hand side, and what the row of costs has been multiplied by


@dataclass
class Budget:
    """The work that is left. A unit is about one multiplication."""

    left: int = 4_000_000

    def spend(self, work: int) -> None:
        self.left -= work
        if self.left < 0:
            raise TooLarge("the checker reached its limit on work")


def cancel(
    vectors: Sequence[Vector], strict: Sequence[bool], budget: Budget
) -> tuple[dict[int, Fraction], dict[Hashable, int]]:
    """Positive weights, one of them on a strict vector, that make the sum 0. Failing that, prices.

    At those prices no vector is worth less than 0, and each strict one is worth more (Farkas's lemma).

    >>> cancel([{"x": 2}, {"x": -1}], [True, False], Budget())[0]
    {0: Fraction(1, 1), 1: Fraction(2, 1)}
    """
    by_key: dict[Hashable, _Row] = {}
    for column, vector in enumerate(vectors):
        for key, entry in vector.items():
            by_key.setdefault(key, {})[column] = entry
    width = len(vectors)
    rows = [*by_key.values(), {column: 1 for column in range(width) if strict[column]} | {_RIGHT: 1}]
    basis = [width + place for place in range(len(rows))]  # each row starts with an artificial unknown
    costs = {_SCALE: 1}
    for row, artificial in zip(rows, basis, strict=True):
        for column, entry in row.items():
            costs[column] = costs.get(column, 0) - entry
        row[artificial] = 1
    while costs.get(_RIGHT):  # Bland's rule, which never cycles and favours the earlier vectors
        entering = min((c for c, cost in costs.items() if cost < 0 and 0 <= c < width), default=None)
        if entering is None:
            return {}, {key: costs.get(width + k, 0) - costs[_SCALE] for k, key in enumerate(by_key)}
        touched = [k for k, row in enumerate(rows) if entering in row]
        leaving = min(
            (k for k in touched if rows[k][entering] > 0),
            key=lambda k: (
                Fraction(rows[k].get(_RIGHT, 0), rows[k][entering]),
                -basis[k] * (basis[k] >= width),
                basis[k],
            ),
        )
        for k in touched:
            if k != leaving:
                rows[k] = _eliminate(rows[k], rows[leaving], entering, budget)
        costs = _eliminate(costs, rows[leaving], entering, budget)
        basis[leaving] = entering
    solved = sorted(zip(basis, rows, strict=True), key=lambda pair: pair[0])
    return {column: Fraction(row[_RIGHT], row[column]) for column, row in solved if row.get(_RIGHT)}, {}


def useful(vectors: Sequence[Vector], budget: Budget) -> list[int]:
    """The places of the vectors that can take part: each entry needs another of the opposite sign."""
    signs = {k: {(key, entry > 0) for key, entry in vector.items()} for k, vector in enumerate(vectors)}
    while True:
        budget.spend(sum(map(len, signs.values())))
        matched = {(key, not sign) for key, sign in set().union(*signs.values())}
        kept = {k: own for k, own in signs.items() if own <= matched}
        if len(kept) == len(signs):
            return list(kept)
        signs = kept


def _eliminate(row: _Row, pivot: _Row, column: int, budget: Budget) -> _Row:
    scale, factor = pivot[column], row[column]
    budget.spend((10 + len(row) + len(pivot)) * (1 + scale.bit_length() // 64))
    result = {key: scale * entry for key, entry in row.items()}
    for key, entry in pivot.items():
        result[key] = result.get(key, 0) - factor * entry
    common = gcd(*result.values())
    return {key: entry // common for key, entry in result.items() if entry}
