"""Rows of results as a table in which every word stays as it was typed."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from .svg import literal

MOST_ROWS = 40


@dataclass(frozen=True, eq=False, repr=False)
class Table:
    """Cells that are already text, and a note if rows were left out."""

    headings: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    note: str

    @property
    def cells(self) -> Any:
        """The table as a pandas DataFrame."""
        import pandas as pd

        return pd.DataFrame(self.rows, columns=list(self.headings), dtype=object)

    def __repr__(self) -> str:
        lines = self.headings, *self.rows
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        return "\n".join([*(" ".join(map(str.rjust, line, widths)) for line in lines), self.note]).rstrip()

    def _repr_html_(self) -> str:
        def line(cells: tuple[str, ...], tag: str = "td", style: str = "") -> str:
            inside = "".join(f"      <{tag}>{literal(cell)}</{tag}>\n" for cell in cells)
            return f"    <tr{style}>\n{inside}    </tr>\n"

        head, body = line(self.headings, "th", ' style="text-align: right;"'), "".join(map(line, self.rows))
        parts = f"  <thead>\n{head}  </thead>\n  <tbody>\n{body}  </tbody>\n"
        return f'<table class="dataframe">\n{parts}</table>{self.note}'


def table(
    headings: Sequence[object], rows: Iterable[Sequence[object]], digits: int | Sequence[int] = 4
) -> Table:
    """Rows of results as a table.

    Parameters
    ----------
    headings : one for each column
    rows : the first 40 are shown
    digits : the decimals of fractions and floats: one number, or one for each column

    Returns
    -------
    A table that a notebook displays.

    Example
    -------
    >>> table(["cap", "radius"], [(4, 0.016)], digits=3)
    cap radius
      4  0.016
    """
    listed = list(rows)
    places = [digits] * len(headings) if isinstance(digits, int) else digits
    cells = [tuple(_cell(*pair) for pair in zip(row, places, strict=True)) for row in listed[:MOST_ROWS]]
    note = f"… and {len(listed) - MOST_ROWS:,} more rows" if len(listed) > MOST_ROWS else ""
    return Table(tuple(map(str, headings)), tuple(cells), note)


def _cell(value: object, digits: int) -> str:
    if isinstance(value, Fraction | float):
        # Rounding first removes a solver's noise, which could tip a tie or print -0.0000.
        return f"{round(round(float(value), 10), digits) + 0.0:.{digits}f}"
    if isinstance(value, set | frozenset):
        return "{" + ", ".join(map(str, sorted(value))) + "}"
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "none" if value is None else str(value)
