"""Weights on coalitions, drawn as shares of each truck's journey."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from math import ceil
from string import ascii_letters

from platoon.exact import Number, exact
from platoon.model.game import PlatoonGame
from platoon.text import amount, counted

from . import svg
from .road import truck

MOST_TRUCKS, MOST_ROWS, ROW = 24, len(ascii_letters), 38
FILLS = svg.PALE_GREEN, "#E2C2ED", svg.PALE_ORANGE, svg.PALE_BLUE, svg.PALE_RED, svg.PALE
Rows = Mapping[Iterable[int], Number] | Iterable[tuple[Iterable[int], Number]]


@dataclass(frozen=True)
class _Turn:
    letter: str
    trucks: tuple[int, ...]
    leader: int
    weight: Fraction
    colour: str


def timetable(game: PlatoonGame, rows: Rows) -> svg.Picture:
    """A bar for each of up to 24 trucks, made of the weights of the coalitions that it is in.

    The lowest saver leads, and among equals the first listed. The bars are stacked shares, not a clock:
    weights cannot always be laid out in time.

    Parameters
    ----------
    game : a PlatoonGame
    rows : {coalition: weight} or a list of such pairs, 52 at most

    Returns
    -------
    A picture.

    Example
    -------
    >>> from platoon import Fleet
    >>> game = PlatoonGame(Fleet.mixed(0, 3), max_size=3)
    >>> timetable(game, {(1, 2): 0.5, (2, 3): 0.5, (1, 3): 0.5}).caption[:38]
    '3 platoons with a total weight of 3/2.'
    """
    turns, fleet = _turns(game, rows), game.fleet
    covers = {i: sum(turn.weight for turn in turns if i in turn.trucks) for i in fleet.numbers}
    keys = [f"{', '.join(map(str, turn.trucks))} for {_share(turn.weight)}" for turn in turns]
    foot, column = 34 + ROW * len(fleet), 40 + 6.4 * max(map(len, keys))

    def columns(width: float) -> int:
        return max(1, int((width - 16) / column))

    def tall(width: float) -> int:
        return foot + 58 + 24 * ceil(len(turns) / columns(width))

    def chart(width: float, height: float) -> str:
        whole = (width - 84) / float(max(1, *covers.values()))
        drawn = [svg.text(68, 22, "A truck's platoons. It leads in the boxed ones.", 14, fill=svg.GREY)]
        for i in fleet.numbers:
            x, y = 68.0, 32 + ROW * (i - 1)
            drawn += [
                svg.placed(truck(fleet.kinds[i - 1], i), 10, y - 4, 0.85),
                svg.rect(x, y, whole, 32, "#F3F5F7"),
            ]
            for turn in (turn for turn in turns if i in turn.trucks):
                drawn.append(_block(turn, i == turn.leader, x, y, whole * float(turn.weight)))
                x += whole * float(turn.weight)
        drawn.append(svg.line([(68 + whole, 28), (68 + whole, foot)], svg.INK, 2))
        drawn += [svg.text(68 + whole * k / 2, foot + 16, tick, 14, "middle") for k, tick in enumerate("0½1")]
        drawn.append(svg.text(68 + whole / 2, foot + 35, "Share of the truck's journey", 15, "middle"))
        for k, (turn, key) in enumerate(zip(turns, keys, strict=True)):
            x, y = 12 + column * (k % columns(width)), foot + 50 + 24 * (k // columns(width))
            drawn.append(
                svg.rect(x, y, 22, 20, turn.colour, rx=3)
                + svg.text(x + 11, y + 15, turn.letter, 14, "middle")
            )
            drawn.append(svg.text(x + 28, y + 15, key, 14))
        return "".join(drawn)

    odd = [f"truck {i} for {_share(Fraction(c))}" for i, c in covers.items() if abs(float(c) - 1) > 1e-9]
    covered = (
        f"They cover {', '.join(odd)} of its journey." if odd else "They cover every truck exactly once."
    )
    total = _share(sum((turn.weight for turn in turns), Fraction(0)))
    caption = f"{counted(len(turns), 'platoon')} with a total weight of {total}. {covered}"
    caption += " The bars are shares, not a clock."
    return svg.panels(caption, svg.Panel(chart, svg.WIDTH, tall(svg.NARROW)), height=tall(svg.WIDTH))


def _turns(game: PlatoonGame, rows: Rows) -> list[_Turn]:
    try:
        pairs = [(c, exact(w, "a weight")) for c, w in (rows.items() if isinstance(rows, Mapping) else rows)]
    except TypeError:
        raise ValueError(
            f"rows must be {{coalition: weight}} or a list of such pairs, not {rows!r:.60}"
        ) from None
    pairs = [(coalition, weight) for coalition, weight in pairs if weight]
    if len(game.fleet) > MOST_TRUCKS or not 1 <= len(pairs) <= MOST_ROWS:
        raise ValueError(
            f"a timetable draws up to {MOST_TRUCKS} trucks, and 1 to {MOST_ROWS} rows with a weight"
        )
    turns = []
    for k, (coalition, weight) in enumerate(pairs):
        trucks = game.members(sorted(coalition) if isinstance(coalition, set | frozenset) else coalition)
        if weight < 0 or not trucks:
            raise ValueError(
                f"a row needs some trucks and a positive weight, not {trucks} and {amount(weight)}"
            )
        leader = min(trucks, key=lambda i: game.fleet.savings[i - 1])
        turns.append(_Turn(ascii_letters[k].swapcase(), trucks, leader, weight, FILLS[k % len(FILLS)]))
    return turns


def _block(turn: _Turn, leads: bool, x: float, y: float, width: float) -> str:
    names = f"{turn.letter}: {', '.join(map(str, turn.trucks))}"
    words = names if 7.5 * len(names) < width else turn.letter if width > 11 else ""
    block = svg.rect(x, y, width, 32, turn.colour, stroke="white")
    if leads:
        block += svg.rect(x + 2, y + 2, max(0, width - 4), 28, "none", stroke=svg.INK, stroke_width=3)
    weight = "bold" if leads else "normal"
    return block + svg.text(x + width / 2, y + 21, words, 14, "middle", font_weight=weight)


def _share(weight: Fraction) -> str:
    """A simple fraction, even if it came as a float such as 1 / 3."""
    simple = weight.limit_denominator(1000)
    return str(simple) if abs(simple - weight) < 1e-9 else amount(weight)
