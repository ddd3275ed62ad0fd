"""The pictures of notebook 03: platoons as rows of seats, and the numbers of them that work."""

from collections.abc import Sequence
from functools import partial

from platoon.course.drawing import svg
from platoon.course.drawing.grid import Cell, grid
from platoon.model.feasibility import construct_sizes, platoon_counts
from platoon.text import counted, joined

EMPTY = Cell("empty", svg.PALE)
# Trucks of no particular type, since only their number matters here.
IN_A_PAIR, ADDED = Cell(kind="other", fill=svg.PALE_BLUE), Cell("+", svg.PALE_GREEN, kind="other")
STRANDED = Cell("!", svg.PALE_RED, kind="other")
PLAIN = Cell(kind="other")


def two_ways_to_fail(trucks: int, cap: int) -> svg.Picture:
    """The fleet with one platoon too few, and with one too many."""
    counts = platoon_counts(trucks, cap)
    few, many = counts.start - 1, counts.stop
    left_over = trucks - few * cap
    full = [[PLAIN] * cap] * few + [[STRANDED] * left_over]
    pairs = [[PLAIN] * 2] * (many - 1) + [[STRANDED] * (trucks % 2)]
    caption = (
        f"Each row is a platoon. With {few} rows there are only {few * cap} seats for {trucks} trucks. "
        f"With {many}, it would take {2 * many} trucks to give every leader a follower."
    )
    return svg.side_by_side(
        caption,
        _seats(full, cap, f"{counted(few, 'platoon')}: too few", last_row="no seat"),
        _seats(pairs, cap, f"{many} platoons: too many"),
    )


def between_the_limits(trucks: int, cap: int) -> svg.Picture:
    """The two limits on the number of platoons, on a number line."""
    counts = platoon_counts(trucks, cap)
    between = f"That leaves {' or '.join(map(str, counts))}." if counts else "No whole number is left."
    caption = (
        f"The number of platoons must be at least {trucks / cap:.3g} and at most {trucks / 2:g}. "
        f"It must also be whole. {between}"
    )
    return svg.side_by_side(caption, svg.Panel(partial(_number_line, trucks, cap), stacked=190))


def counting_seats(sizes: Sequence[int], cap: int) -> svg.Picture:
    """Some platoons between the emptiest and the fullest that as many platoons can be."""
    platoons, trucks = len(sizes), sum(sizes)
    caption = (
        f"The two shaded seats in each row must be taken, and no row has more than {cap} seats. "
        f"So {2 * platoons} ≤ {trucks} ≤ {cap * platoons}."
    )
    cases = {
        f"The fewest: 2P = {2 * platoons}": [2] * platoons,
        f"Our fleet: N = {trucks}": sizes,
        f"The most: MP = {cap * platoons}": [cap] * platoons,
    }
    panels = [_seats(_rows(case, PLAIN), cap, title) for title, case in cases.items()]
    return svg.side_by_side(caption, *panels)


def pairs_first(trucks: int, cap: int, platoons: int) -> svg.Picture:
    """The construction in the proof of Lemma 1, before and after the pairs are topped up."""
    sizes, spare = construct_sizes(trucks, cap, platoons), trucks - 2 * platoons
    caption = (
        f"The pairs take {2 * platoons} of the {trucks} trucks, and each row has room for {cap - 2} more. "
        f"The other {spare}, marked +, fill the rows one at a time. The sizes are {joined(sizes)}."
    )
    return svg.side_by_side(
        caption,
        _seats(_rows([2] * platoons, ADDED), cap, f"First, {counted(platoons, 'pair')}"),
        _seats(_rows(sizes, ADDED), cap, f"Then the other {spare}"),
    )


def the_odd_truck(trucks: int) -> svg.Picture:
    """A fleet in pairs, under a cap of two and under a cap of three."""
    pairs, odd = divmod(trucks, 2)
    stranded = _rows([2] * pairs, ADDED) + [[STRANDED]] * odd
    ending = "A cap of 2 has no seat for it, and a cap of 3 has." if odd else "Both caps work."
    caption = f"{trucks} trucks make {counted(pairs, 'pair')}, with {odd} left over. {ending}"
    return svg.side_by_side(
        caption,
        _seats(stranded, 2, "A cap of 2", last_row="no seat" if odd else ""),
        _seats(_rows(construct_sizes(trucks, 3, pairs), ADDED), 3, "A cap of 3"),
    )


def _rows(sizes: Sequence[int], beyond_the_pair: Cell) -> list[list[Cell]]:
    return [[IN_A_PAIR] * min(size, 2) + [beyond_the_pair] * (size - 2) for size in sizes]


def _seats(rows: Sequence[Sequence[Cell]], cap: int, title: str, last_row: str = "") -> svg.Panel:
    """A row of seats for each platoon. `last_row` names a last row of trucks that are in no platoon."""
    cells: list[list[Cell | str]] = [[*row, *[EMPTY] * (cap - len(row))] for row in rows]
    if not last_row:
        return grid(cells, title, rules=())
    cells[-1] = [*rows[-1], *[last_row, *[""] * cap][: cap - len(rows[-1])]]
    return grid(cells, title, rules=(-1,))


def _number_line(trucks: int, cap: int, width: float, height: float) -> str:
    counts, last, line_y = platoon_counts(trucks, cap), trucks // 2 + 2, 128

    def across(platoons: float) -> float:
        return 24 + (width - 48) * platoons / last

    low, high = across(trucks / cap), across(trucks / 2)
    drawn = [
        svg.rect(low, 40, max(0, high - low), line_y - 40, svg.PALE_GREEN),
        svg.line([(low, 40), (low, line_y)], svg.BLUE, 1.5, stroke_dasharray="5 4"),
        svg.arrow((low, 40), (width - 14, 40), svg.BLUE, 3),
        svg.label(
            width - 16, 29, f"enough seats: P ≥ {trucks}/{cap} = {trucks / cap:.3g}", 16, "end", svg.BLUE
        ),
        svg.line([(high, 88), (high, line_y)], svg.RED, 1.5, stroke_dasharray="5 4"),
        svg.arrow((high, 88), (14, 88), svg.RED, 3),
        svg.label(16, 77, f"nobody alone: P ≤ {trucks}/2 = {trucks / 2:g}", 16, fill=svg.RED, halo=True),
        svg.line([(14, line_y), (width - 14, line_y)], svg.GREY, 1.5),
        svg.label(width / 2, line_y + 50, "The number of platoons, P", anchor="middle"),
    ]
    for platoons in range(1, last + 1):
        shape, colour = ("star", svg.GREEN) if platoons in counts else ("cross", svg.GREY)
        drawn.append(svg.marker(across(platoons), line_y, shape, colour))
        drawn.append(svg.text(across(platoons), line_y + 27, platoons, 16, "middle"))
    return "".join(drawn)
