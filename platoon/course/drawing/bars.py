"""Amounts as bars across the page: stacked to add them, or moved along to show intervals."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from platoon.text import amount

from . import svg
from .plot import Real

ROW, THICK, MARGIN = 56, 28, 16


class Piece(NamedTuple):
    """Part of a bar. Its words are written on it if they fit, so its fill should be a pale one."""

    length: Real
    words: str = ""
    fill: str = svg.PALE_BLUE
    hatched: bool = False


class Bar(NamedTuple):
    """Pieces end to end from `start`, with a heading above and a note after the last piece."""

    heading: str
    pieces: Sequence[Piece]
    note: str = ""
    start: Real = 0

    @property
    def end(self) -> float:
        return float(self.start + sum(piece.length for piece in self.pieces))


def bars(
    rows: Sequence[Bar], title: str = "", marks: Mapping[Real, str] | None = None, most: Real = 0
) -> svg.Panel:
    """Bars on one scale. `marks` is {value: name}, each a dashed line down all of them.

    Give two panels the same `most` to put them on one scale.

    >>> panel = bars([Bar("earns", [Piece(5, "5")]), Bar("is paid", [Piece(3, "3")], "2 short")])
    >>> "2 short" in svg.side_by_side("A gap.", panel).svg
    True
    """
    marks = marks or {}
    low = float(min(0, *(row.start for row in rows)))
    high = float(max(most, *marks, *(row.end for row in rows)))
    foot = 8 + ROW * len(rows)
    room_for_notes = max(svg.width_of(row.note) for row in rows) + 8

    def draw(width: float, height: float) -> str:
        scale = (width - 2 * MARGIN - room_for_notes) / (high - low or 1)

        def across(value: Real) -> float:
            return MARGIN + (float(value) - low) * scale

        drawn = []
        for value, name in marks.items():
            x, half = across(value), svg.width_of(name) / 2 + 6
            drawn.append(svg.line([(x, 26), (x, foot + 6)], svg.INK, 1.5, stroke_dasharray="5 4"))
            drawn.append(svg.label(max(half, min(x, width - half)), foot + 22, name, anchor="middle"))
        for k, row in enumerate(rows):
            top, x = 30 + ROW * k, across(row.start)
            drawn.append(svg.label(MARGIN, top - 6, row.heading, halo=True))
            for piece in row.pieces:
                drawn.append(_piece(piece, x, top, float(piece.length) * scale))
                x += float(piece.length) * scale
            drawn.append(svg.label(x + 7, top + 19, row.note, halo=True, font_weight="bold"))
        return "".join(drawn)

    return svg.titled(title, svg.Panel(draw, stacked=foot + (34 if marks else 10)))


def _piece(piece: Piece, x: float, y: float, width: float) -> str:
    block = svg.block(x, y, width, THICK, piece.fill, piece.hatched)
    if svg.width_of(piece.words) > width:
        return block
    return block + svg.label(x + width / 2, y + 19, piece.words, anchor="middle", halo=piece.hatched)


def earned_beside_paid(earns: Fraction, paid: Fraction, title: str = "") -> svg.Panel:
    """What some trucks can earn, over what they are paid, with any shortfall hatched."""
    excess = earns - paid
    pay = [Piece(paid, amount(paid)), Piece(max(Fraction(0), excess), "", svg.PALE_RED, hatched=True)]
    rows = [
        Bar("can earn", [Piece(earns, amount(earns), svg.PALE_GREEN)]),
        Bar("are paid" if paid else "are paid nothing", pay, f"excess {amount(excess)}"),
    ]
    return bars(rows, title)
