"""Rows of results as a table in which every word stays as it was typed."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction

import pandas as pd

from .svg import literal

MOST_ROWS = 40


@dataclass(frozen=True, eq=False, repr=False)
class Table:
    """Cells that are already text, and a note if rows were left out."""

    cells: pd.DataFrame
    note: str

    def __repr__(self) -> str:
        return f"{self.cells.to_string(index=False)}\n{self.note}".rstrip()

    def _repr_html_(self) -> str:
        safe = self.cells.map(literal).rename(columns=literal)
        with pd.option_context("display.max_colwidth", None):
            return safe.to_html(index=False, escape=False, border=0) + self.note


def table(
    headings: Sequence[object], rows: Iterable[Sequence[object]], digits: int | Sequence[int] = 4
) -> Table:
    """A table whose fractions and floats have `digits` decimals: one number, or one for each column."""
    listed = list(rows)
    places = [digits] * len(headings) if isinstance(digits, int) else digits
    cells = [[_cell(*pair) for pair in zip(row, places, strict=True)] for row in listed[:MOST_ROWS]]
    note = f"… and {len(listed) - MOST_ROWS:,} more rows" if len(listed) > MOST_ROWS else ""
    return Table(pd.DataFrame(cells, columns=[str(heading) for heading in headings], dtype=object), note)


def _cell(value: object, digits: int) -> str:
    if isinstance(value, Fraction | float):
        # Rounding first removes a solver's noise, which could tip a tie or print -0.0000.
        return f"{round(round(float(value), 10), digits) + 0.0:.{digits}f}"
    if isinstance(value, set | frozenset):
        return "{" + ", ".join(map(str, sorted(value))) + "}"
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "none" if value is None else str(value)
