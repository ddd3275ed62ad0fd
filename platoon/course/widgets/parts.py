"""The parts of a picture that a reader can move, marked for `pointer.js`, and what was done to one.

A part's name is unique in its picture and stays the same from one drawing to the next. Give a part
at least 40 × 40 of paint for a thumb: `hit_area` is paint that cannot be seen.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from platoon.course.drawing import svg
from platoon.course.drawing.svg import Point


@dataclass(frozen=True)
class Move:
    """What the reader did to the part with this name."""

    kind: str  # "move", "step", "click" or "drop"
    part: str
    to: Point = (0, 0)  # move: where to, in the handle's own values. It may lie outside the region.
    by: tuple[int, int] = (0, 0)  # step: how many arrow presses, to the right and up
    target: str = ""  # drop: on what
    done: bool = True  # move: False until the pointer lets go

    def along(self, axis: int, now: int, least: int, most: int) -> int:
        """Where this takes a handle that is at `now` on a track of whole numbers, across (0) or up (1)."""
        wanted = round(self.to[axis]) if self.kind == "move" else now + sum(self.by)
        return max(least, min(wanted, most))


def handle(
    name: str, label: str, body: str, at: Point, region: Iterable[Point], place: Callable[..., Point]
) -> str:
    """`body`, drawn about (0, 0), as a part to drag within a convex region. Two corners make a track.

    `at` and `region` are in the explorer's own values, which the affine `place(u, v)` puts on the picture.
    It sends "move" in those values, and "step" for an arrow key. The label should say where it is.
    """
    (x, y), (xu, yu), (xv, yv) = place(0, 0), place(1, 0), place(0, 1)
    matrix = xu - x, yu - y, xv - x, yv - y, x, y  # `place`, as SVG writes a transform
    return _part(
        name,
        label,
        svg.placed(body, *place(*at)),
        role="application",
        aria_roledescription="handle",
        data_at=svg.points([place(*at)]),
        data_region=svg.points(place(*corner) for corner in region),
        data_values=" ".join(f"{n:.9g}" for n in matrix),
    )


def backdrop(name: str, body: str) -> str:
    """A backdrop: a click on it fetches the handle with this name."""
    return svg.element("g", body, data_pad=svg.clean(name))


def toggle(name: str, label: str, body: str, pressed: bool | None = None) -> str:
    """A part that sends "click" for a click, a tap, Enter or Space."""
    state = {} if pressed is None else {"aria_pressed": str(pressed).lower()}
    return _part(name, label, body, role="button", data_click="", **state)


def draggable(name: str, label: str, body: str) -> str:
    """A part to carry to a `drop_target`. It sends "drop" there, "step" for an arrow key, and "click"."""
    return _part(
        name, label, body, role="application", aria_roledescription="piece", data_click="", data_drop=""
    )


def drop_target(name: str, body: str) -> str:
    """Somewhere to drop a piece. Where targets overlap, the smallest wins."""
    return svg.element("g", body, data_target=svg.clean(name))


def animated(key: object, body: str) -> str:
    """Something that glides to its new place when the next picture has the same key elsewhere."""
    return svg.element("g", body, data_key=svg.clean(str(key)))


def hit_area(x: float, y: float, width: float, height: float) -> str:
    """An unseen rectangle that makes a part easier to hit."""
    return svg.rect(x, y, width, height, "transparent")


def knob(colour: str) -> str:
    """The usual body of a handle."""
    halo = svg.dot(0, 0, 22, colour, fill_opacity=0.16)
    return halo + svg.dot(0, 0, 9, colour, stroke="white", stroke_width=2.5)


def slider_bar(
    name: str, label: str, foot: Point, height: float, value: float, most: float, colour: str
) -> str:
    """A bar that stands on `foot`, with a handle that goes from 0 to `most`. With no name it is fixed."""
    (x, y), tall = foot, height * value / most
    bar = svg.rect(x - 11, y - height, 22, height, "#F0F2F5", rx=3) + svg.rect(
        x - 11, y - tall, 22, tall, colour
    )
    if not name:
        return bar
    grip = hit_area(-19, -21, 38, 42) + svg.rect(
        -16, -7, 32, 14, "white", stroke=svg.INK, stroke_width=2, rx=7
    )
    grip += svg.element("path", d="M-8 -1.5h16M-8 1.5h16", stroke=svg.GREY)
    return backdrop(name, bar) + handle(
        name, label, grip, (0, value), [(0, 0), (0, most)], lambda u, v: (x + u, y - height * v / most)
    )


def snap_points(least: int, most: int, step: int, *special: int) -> list[int]:
    """Where a handle may rest: every step, and some special values that push their near neighbours out.

    >>> snap_points(0, 40, 10, 22)
    [0, 10, 22, 30, 40]
    """
    wanted = {value for value in special if least <= value <= most}
    grid = range(least, most + 1, step)
    crowded = {n for n in grid for value in wanted if n != least and 2 * abs(n - value) < step}
    return sorted(set(grid) - crowded | wanted)


def nearest(among: list[int], value: float) -> int:
    return min(among, key=lambda point: abs(point - value))


def step_along(among: list[int], value: int, by: int) -> int:
    """The snap point that lies `by` points on from a value, which need not be one itself.

    >>> step_along([0, 10, 22], 12, 1), step_along([0, 10, 22], 12, -1), step_along([0, 10, 22], 10, -5)
    (22, 10, 0)
    """
    index = bisect_right(among, value) + by - 1 if by > 0 else bisect_left(among, value) + by
    return among[max(0, min(index, len(among) - 1))] if by else value


def _part(name: str, label: str, body: str, **marks: str) -> str:
    return svg.element("g", body, data_part=svg.clean(name), tabindex=0, aria_label=svg.clean(label), **marks)
