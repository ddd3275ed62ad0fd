"""Notebook 03: uncover which fleets can be seated, and see the platoons that Lemma 1's proof builds."""

from collections.abc import Collection
from functools import partial

from platoon.course.drawing import svg
from platoon.course.widgets import parts
from platoon.course.widgets.controls import Controls, are_whole_numbers, count, state, switch
from platoon.course.widgets.explorer import Explorer
from platoon.course.widgets.fleet_controls import cap_control
from platoon.course.widgets.parts import Move
from platoon.model.feasibility import construct_sizes, platoon_counts
from platoon.text import counted

Square = tuple[int, int]  # a number of trucks, and a cap

FLEETS, CAPS = range(2, 17), range(2, 10)
SQUARES = [(trucks, cap) for cap in CAPS for trucks in FLEETS]
MOST_PLATOONS = 8
COVERED, POSSIBLE, IMPOSSIBLE = svg.PALE, svg.PALE_GREEN, "#F2A16B"
SEATS = {"pair": (svg.INK, "none"), "added": ("#8FCDB9", "none"), "empty": ("white", "3 3")}  # fill, dashes


def feasibility() -> Explorer:
    """A map of fleet sizes and caps to uncover, and the construction for a chosen number of platoons.

    Returns
    -------
    An explorer, which shows itself as the last line of a cell.

    Example
    -------
    >>> feasibility().frame()["caption"]
    'With N = 9 and M = 4, P can be 3 or 4. Start from 3 pairs and add the 3 trucks left over: sizes 4, 3, 2.'
    """
    return Explorer(
        draw,
        _uncover,
        _move_outline,
        trucks=count("Trucks N", 9, FLEETS[0], FLEETS[-1]),
        cap=cap_control(),
        platoons=count("Platoons P", 3, 1, MOST_PLATOONS),
        reveal=switch("Show the whole map"),
        seen=state(
            "The map",
            [SQUARES.index((9, 4))],
            lambda seen, _: are_whole_numbers(seen, None, 0, len(SQUARES) - 1),
        ),
    )


def _uncover(controls: Controls, changed: str) -> None:
    here = SQUARES.index((controls["trucks"].value, controls["cap"].value))
    controls["seen"].value = sorted({here, *controls["seen"].value})


def _move_outline(controls: Controls, move: Move) -> None:
    for name, to, by in zip(("trucks", "cap"), move.to, move.by, strict=True):
        controls[name].value = round(to) if move.kind == "move" else controls[name].value + by
    _uncover(controls, move.part)


def draw(trucks: int, cap: int, platoons: int, reveal: bool, seen: list[int]) -> svg.Picture:
    counts = platoon_counts(trucks, cap)
    allowed = f"P can be {' or '.join(map(str, counts))}." if counts else "no number of platoons works!"
    sizes: tuple[int, ...] = ()
    try:
        sizes = construct_sizes(trucks, cap, platoons)
    except ValueError as error:
        ending = f"{error}."
    else:
        spare, built = counted(trucks - 2 * platoons, "truck"), ", ".join(map(str, sizes))
        ending = f"Start from {counted(platoons, 'pair')} and add the {spare} left over: sizes {built}."

    def beside_the_map(width: float, height: float) -> str:
        goal = "Find a fleet that cannot be seated" if counts else "This fleet cannot be seated"
        below = (
            _seats(sizes, cap, height) if sizes else svg.paragraph(width / 2, 140, ending, 28, 18, "middle")
        )
        return svg.goal(width, goal, won=not counts) + below

    shown = set(SQUARES) if reveal else {SQUARES[index] for index in seen}
    return svg.panels(
        f"With N = {trucks} and M = {cap}, {allowed} {ending}",
        svg.Panel(partial(_map, trucks, cap, shown), 430),
        svg.Panel(beside_the_map, 330, 306),
    )


def _seats(sizes: tuple[int, ...], cap: int, height: float) -> str:
    drawn = [svg.text(24, 60, f"{counted(len(sizes), 'platoon')}, one in each row", 15, font_weight="bold")]
    for row, size in enumerate(sizes):
        y = 70 + (height - 108) / MOST_PLATOONS * row
        kinds = ["pair"] * 2 + ["added"] * (size - 2) + ["empty"] * (cap - size)
        drawn.extend(_seat(24 + 29 * place, y, kind) for place, kind in enumerate(kinds))
    for place, kind in enumerate(SEATS):
        x = 24 + 92 * place
        drawn.append(_seat(x, height - 32, kind) + svg.text(x + 30, height - 16, kind, 14))
    return "".join(drawn)


def _seat(x: float, y: float, kind: str) -> str:
    fill, dashes = SEATS[kind]
    return svg.rect(x, y, 24, 21, fill, stroke=svg.GREY, stroke_dasharray=dashes, rx=4)


def _map(trucks: int, cap: int, shown: Collection[Square], width: float, height: float) -> str:
    """All the squares of a colour are one element, as is a row of digits, since each slows the redraw."""
    pitch = (width - 56) / len(FLEETS)

    def at(n: float, m: float) -> svg.Point:
        return 48 + pitch * (n - 1.5), 56 + 29 * (CAPS[-1] - m)

    ways = {square: len(platoon_counts(*square)) for square in shown}
    paths = dict.fromkeys((COVERED, POSSIBLE, IMPOSSIBLE), "")
    for square in SQUARES:
        x, y = at(*square)
        colour = COVERED if square not in ways else POSSIBLE if ways[square] else IMPOSSIBLE
        paths[colour] += f"M{x - pitch / 2:.1f} {y - 14}h{pitch - 1:.1f}v28h{1 - pitch:.1f}Z"
    board = [parts.hit_area(48, 42, width - 56, 232)]
    board += [svg.element("path", d=path, fill=colour) for colour, path in paths.items()]
    for m in CAPS:
        if row := [n for n in FLEETS if (n, m) in ways]:
            centres = " ".join(f"{at(n, m)[0]:.1f}" for n in row)
            digits = "".join(str(ways[n, m]) for n in row)
            y = at(0, m)[1] + 5
            board.append(
                svg.element("text", digits, x=centres, y=y, font_size=14, text_anchor="middle", fill=svg.INK)
            )
    outline = parts.hit_area(-21, -21, 42, 42)
    outline += svg.rect(-pitch / 2 - 1, -15, pitch + 1, 30, "none", stroke=svg.BLUE, stroke_width=4, rx=4)
    corners = [(FLEETS[i], CAPS[j]) for i, j in ((0, 0), (-1, 0), (-1, -1), (0, -1))]
    label = f"The square for N = {trucks} and M = {cap}"
    drawn = [
        svg.text(48, 28, "How many values of P work? Drag to see.", 15, font_weight="bold"),
        svg.text(20 + width / 2, 310, "Trucks N", 15, "middle"),
        svg.text(-158, 22, "Cap M", 15, "middle", transform="rotate(-90)"),
        *(svg.text(42, at(0, m)[1] + 5, m, 14, "end") for m in CAPS),
        *(svg.text(at(n, 0)[0], 290, n, 13, "middle") for n in FLEETS),
        parts.backdrop("square", "".join(board)),
        parts.handle("square", label, outline, (trucks, cap), corners, at),
    ]
    return "".join(drawn)
