"""A grid of who is in what: a table whose cells may be shaded, or hold a truck."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from . import svg
from .road import truck

ROW, TRUCK_WIDTH, MARGIN = 36, 42, 10


class Cell(NamedTuple):
    """Words on a fill. With a `kind`, "electric" or "fuel", they are the number on a truck."""

    words: object = ""
    fill: str = ""
    bold: bool = False
    kind: str = ""
    leads: bool = False

    @property
    def width(self) -> float:
        return TRUCK_WIDTH if self.kind else max(24, svg.width_of(str(self.words)) + 9)


def grid(rows: Sequence[Sequence[Cell | str]], title: str = "", rules: Sequence[int] = (1,)) -> svg.Panel:
    """Rows of equal length, with a line above each row whose index is in `rules`.

    The grid spreads out in a wide panel. In one that is too narrow it shrinks, so keep the words short.

    >>> panel = grid([["", "A", "B"], ["the pair", Cell("●", svg.PALE_BLUE), Cell(2, kind="fuel")]])
    >>> "the pair" in svg.side_by_side("A pair.", panel).svg
    True
    """
    cells = [[Cell(cell) if isinstance(cell, str) else cell for cell in row] for row in rows]
    least_widths = [max(cell.width for cell in column) for column in zip(*cells, strict=True)]

    def draw(width: float, height: float) -> str:
        spare = max(0, width - 2 * MARGIN - sum(least_widths)) / len(least_widths)
        widths = [least + min(spare, 34) for least in least_widths]
        lefts = list(accumulate(widths, initial=0.0))
        drawn = [
            _cell(cell, left, ROW * k, wide)
            for k, row in enumerate(cells)
            for cell, left, wide in zip(row, lefts, widths, strict=False)
        ]
        for index in rules:
            y = ROW * (index % len(cells))
            drawn.append(svg.line([(0, y), (lefts[-1], y)], svg.GREY, 1.5))
        scale = min(1, (width - 2 * MARGIN) / lefts[-1])
        return svg.placed("".join(drawn), (width - scale * lefts[-1]) / 2, MARGIN, scale)

    return svg.titled(title, svg.Panel(draw, stacked=ROW * len(cells) + 2 * MARGIN))


def _cell(cell: Cell, x: float, y: float, width: float) -> str:
    shade = svg.rect(x + 1, y + 2, width - 2, ROW - 4, cell.fill, rx=4) if cell.fill else ""
    if cell.kind:
        scale = min(0.85, (width - 3) / 60)
        drawing = truck(cell.kind, cell.words, cell.leads, size=20)
        return shade + svg.placed(drawing, x + width / 2 - 30 * scale, y + ROW / 2 - 22 * scale, scale)
    weight = "bold" if cell.bold else "normal"
    return shade + svg.label(x + width / 2, y + 23, str(cell.words), anchor="middle", font_weight=weight)
