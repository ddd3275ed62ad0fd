"""Notebook 03: uncover which fleets can be split, and see the split that Lemma 1's proof builds."""

from functools import partial

from platoon.course.drawing import svg
from platoon.course.widgets import parts
from platoon.course.widgets.controls import Controls, are_whole_numbers, count, state, switch
from platoon.course.widgets.explorer import Explorer
from platoon.course.widgets.fleet_controls import cap_control
from platoon.course.widgets.parts import Move
from platoon.model.feasibility import construct_sizes, platoon_counts
from platoon.text import counted

FLEETS, CAPS = range(2, 17), range(2, 10)
SQUARES = [(trucks, cap) for cap in CAPS for trucks in FLEETS]


def feasibility() -> Explorer:
    """A map of fleet sizes and caps to uncover, and the construction for a chosen number of platoons."""
    return Explorer(
        draw,
        _uncover,
        _play,
        trucks=count("Trucks N", 9, FLEETS[0], FLEETS[-1]),
        cap=cap_control(),
        platoons=count("Platoons P", 3, 1, 8),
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


def _play(controls: Controls, move: Move) -> None:
    for name, to, by in zip(("trucks", "cap"), move.to, move.by, strict=True):
        controls[name].value = round(to) if move.kind == "move" else controls[name].value + by
    _uncover(controls, move.part)


def draw(trucks: int, cap: int, platoons: int, reveal: bool, seen: list[int]) -> svg.Picture:
    counts = platoon_counts(trucks, cap)
    allowed = f"P can be {' or '.join(map(str, counts))}." if counts else "no number of platoons works!"
    try:
        sizes = construct_sizes(trucks, cap, platoons)
    except ValueError as error:
        ending = f"{error}."
        seats = svg.Panel(svg.paragraph(165, 130, ending, 28, 18, "middle"), 330, 270)
    else:
        spare, built = counted(trucks - 2 * platoons, "truck"), ", ".join(map(str, sizes))
        ending = f"Start from {counted(platoons, 'pair')} and add the {spare} left over: sizes {built}."
        seats = svg.Panel(partial(_seats, sizes, cap), 330, 270)
    shown = set(SQUARES if reveal else (SQUARES[k] for k in seen))
    return svg.panels(
        f"With N = {trucks} and M = {cap}, {allowed} {ending}",
        svg.Panel(partial(_map, trucks, cap, shown), 430),
        seats,
    )


def _seats(sizes: tuple[int, ...], cap: int, width: float, height: float) -> str:
    drawn = [svg.text(24, 28, f"{counted(len(sizes), 'platoon')}, one in each row", 15, font_weight="bold")]
    for m, size in enumerate(sizes):
        y = 40 + (height - 78) / 8 * m
        drawn.extend(_seat(24 + 29 * k, y, 0 if k < 2 else 1 if k < size else 2) for k in range(cap))
    for k, name in enumerate(("pair", "added", "empty")):
        drawn.append(_seat(24 + 92 * k, height - 32, k) + svg.text(54 + 92 * k, height - 16, name, 14))
    return "".join(drawn)


def _seat(x: float, y: float, state: int) -> str:
    fill, dashes = ((svg.INK, "none"), ("#8FCDB9", "none"), ("white", "3 3"))[state]
    return svg.rect(x, y, 24, 21, fill, stroke=svg.GREY, stroke_dasharray=dashes, rx=4)


def _map(trucks: int, cap: int, shown: set[tuple[int, int]], width: float, height: float) -> str:
    """All the squares of a colour are one element, as is a row of digits, since each slows the redraw."""
    pitch = (width - 56) / len(FLEETS)

    def at(n: float, m: float) -> svg.Point:
        return 48 + pitch * (n - 1.5), 56 + 29 * (9 - m)

    ways = {square: len(platoon_counts(*square)) for square in shown}
    squares = dict.fromkeys((svg.PALE, "#B5E0D1", "#F2A16B"), "")
    for square in SQUARES:
        (x, y), colour = (
            at(*square),
            svg.PALE if square not in ways else "#B5E0D1" if ways[square] else "#F2A16B",
        )
        squares[colour] += f"M{x - pitch / 2:.1f} {y - 14}h{pitch - 1:.1f}v28h{1 - pitch:.1f}Z"
    board = [
        parts.hit_area(48, 42, width - 56, 232),
        *(svg.element("path", d=d, fill=c) for c, d in squares.items()),
    ]
    for m in CAPS:
        if row := [n for n in FLEETS if (n, m) in ways]:
            centres, digits = (
                " ".join(f"{at(n, m)[0]:.1f}" for n in row),
                "".join(str(ways[n, m]) for n in row),
            )
            board.append(
                svg.element("text", digits, x=centres, y=at(0, m)[1] + 5, font_size=14, text_anchor="middle")
            )
    frame = parts.hit_area(-21, -21, 42, 42)
    frame += svg.rect(-pitch / 2 - 1, -15, pitch + 1, 30, "none", stroke=svg.BLUE, stroke_width=4, rx=4)
    region = [(FLEETS[i], CAPS[j]) for i, j in ((0, 0), (-1, 0), (-1, -1), (0, -1))]
    drawn = [
        svg.text(48, 28, "How many values of P work? Drag to see.", 15, font_weight="bold"),
        svg.text(20 + width / 2, 310, "Trucks N", 15, "middle"),
        svg.text(-158, 22, "Cap M", 15, "middle", transform="rotate(-90)"),
        *(svg.text(42, at(0, m)[1] + 5, m, 14, "end") for m in CAPS),
        *(svg.text(at(n, 0)[0], 290, n, 13, "middle") for n in FLEETS),
        parts.backdrop("square", "".join(board)),
        parts.handle(
            "square", f"The square for N = {trucks} and M = {cap}", frame, (trucks, cap), region, at
        ),
    ]
    return "".join(drawn)
