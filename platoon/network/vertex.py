"""The exact prices at an LP's optimal vertex, recovered from the solver's rounded ones.

A length converted from miles has more digits than a float can carry through a solver. The rounded prices
still show which rows have a price and which unknowns break even, and those equations fix the prices.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from fractions import Fraction

from ..solver import Rows

ROUNDING = Fraction(1, 10**11)  # a smaller share of the largest cost counts as 0

Equation = tuple[dict[int, Fraction], Fraction]  # {an unknown: its coefficient}, and their total


def exact_prices(costs: Sequence[int], rows: Rows, rounded: Sequence[Fraction]) -> list[Fraction]:
    """A price for each row."""
    tiny = ROUNDING * max(abs(cost) for cost in costs)
    columns: dict[int, dict[int, Fraction]] = defaultdict(dict)
    for row, column, entry in zip(rows.rows, rows.columns, rows.entries, strict=True):
        if abs(rounded[row]) > tiny:
            columns[column][row] = Fraction(entry)
    equations = []
    for column, terms in columns.items():
        charged = sum((entry * rounded[row] for row, entry in terms.items()), Fraction(0))
        if abs(charged - costs[column]) <= tiny:
            equations.append((terms, Fraction(costs[column])))
    prices = [price if abs(price) > tiny else Fraction(0) for price in rounded]
    for row, (terms, total) in reversed(_eliminated(equations).items()):
        prices[row] = total - sum(entry * prices[other] for other, entry in terms.items())
    return prices


def _eliminated(equations: Iterable[Equation]) -> dict[int, Equation]:
    """Gaussian elimination. Each pivot plus its terms makes its total, and no term is an earlier pivot."""
    pivots: dict[int, Equation] = {}
    rank: dict[int, int] = {}
    for terms, total in sorted(equations, key=lambda equation: len(equation[0])):
        while known := terms.keys() & pivots.keys():
            earliest = min(known, key=rank.__getitem__)
            factor, (others, amount) = terms.pop(earliest), pivots[earliest]
            total -= factor * amount
            for other, entry in others.items():
                terms[other] = terms.get(other, 0) - factor * entry
                if not terms[other]:
                    del terms[other]
        if terms:
            pivot, factor = terms.popitem()
            rank[pivot] = len(rank)
            pivots[pivot] = {other: entry / factor for other, entry in terms.items()}, total / factor
    return pivots
