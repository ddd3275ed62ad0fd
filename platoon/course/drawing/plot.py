"""Lines, regions, points and columns in a plane, each labelled where it stands."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction

from . import svg
from .axes import Axes

Real = float | Fraction
Place = tuple[Real, Real]

# Where a label stands, as a point of the compass: (right, down, its anchor).
SIDES = {
    "n": (0, -12, "middle"),
    "ne": (8, -9, "start"),
    "e": (11, 5, "start"),
    "se": (8, 20, "start"),
    "s": (0, 23, "middle"),
    "sw": (-8, 20, "end"),
    "w": (-11, 5, "end"),
    "nw": (-8, -9, "end"),
    "": (0, 5, "middle"),
}


class Plot:
    """A plane that collects marks in the data's own units, and draws them at any size.

    `x_ticks` is a list of values, or {value: its name}. In a label, `x_e` has a subscript.

    >>> plot = Plot((0, 4), (0, 4), "x", "y")
    >>> plot.line([(0, 4), (4, 0)])
    >>> plot.point((2, 2), "the middle")
    >>> "the middle" in svg.side_by_side("A line.", plot.panel()).svg
    True
    """

    def __init__(
        self,
        xs: Place,
        ys: Place,
        x_label: str,
        y_label: str,
        x_ticks: Iterable[float] | Mapping[float, str] | None = None,
    ) -> None:
        self.xs, self.ys = (float(xs[0]), float(xs[1])), (float(ys[0]), float(ys[1]))
        self.x_label, self.y_label = x_label, y_label
        self.x_ticks = x_ticks if x_ticks is None or isinstance(x_ticks, Mapping) else list(x_ticks)
        self._clipped: list[Callable[[Axes], str]] = []
        self._on_top: list[Callable[[Axes], str]] = []

    def line(
        self, places: Sequence[Place], colour: str = svg.INK, width: float = 2.5, dashed: bool = False
    ) -> None:
        """A line through the places, cut off at the edge of the plot."""
        dashes = {"stroke_dasharray": "7 5"} if dashed else {}
        self._clipped.append(lambda axes: svg.line(_on(axes, places), colour, width, **dashes))

    def level(
        self, a: Real, b: Real, total: Real, colour: str = svg.INK, width: float = 2.5, dashed: bool = False
    ) -> None:
        """The whole line on which a x + b y = total."""
        if b:
            self.line([(x, (total - a * x) / b) for x in self.xs], colour, width, dashed)
        else:
            self.line([(total / a, y) for y in self.ys], colour, width, dashed)

    def region(self, corners: Sequence[Place], fill: str = svg.PALE_GREEN, opacity: float = 1) -> None:
        self._clipped.append(lambda axes: svg.polygon(_on(axes, corners), fill, fill_opacity=opacity))

    def column(
        self, x: Real, low: Real, high: Real, fill: str, width: float = 0.7, hatched: bool = False
    ) -> None:
        """A block that stands at x, from one height to another."""

        def draw(axes: Axes) -> str:
            left, top = axes.at(x - width / 2, max(low, high))
            right, bottom = axes.at(x + width / 2, min(low, high))
            return svg.block(left, top, right - left, bottom - top, fill, hatched)

        self._clipped.append(draw)

    def arrow(self, start: Place, end: Place, colour: str = svg.INK) -> None:
        self._on_top.append(lambda axes: svg.arrow(axes.at(*start), axes.at(*end), colour))

    def point(
        self, place: Place, words: str = "", side: str = "ne", colour: str = svg.INK, shape: str = "dot"
    ) -> None:
        """A marker of one of `svg.SHAPES`, with its label to one side."""
        self._on_top.append(lambda axes: svg.marker(*axes.at(*place), shape, colour))
        if words:
            self.label(place, words, side, colour)

    def label(self, place: Place, words: str, side: str = "", colour: str = svg.INK, size: int = 15) -> None:
        """Words at a place, or to one side of it: "n", "ne", "e" and so on round the compass."""
        right, down, anchor = SIDES[side]

        def draw(axes: Axes) -> str:
            x, y = axes.at(*place)
            return svg.label(x + right, y + down, words, size, anchor, colour, halo=True)

        self._on_top.append(draw)

    def add(self, draw: Callable[[Axes], str]) -> None:
        """Anything else, such as an explorer's handle."""
        self._on_top.append(draw)

    def draw(self, width: float, height: float, top: float = 18) -> str:
        axes = Axes.filling(self.xs, self.ys, width, height, top)
        frame = axes.frame(self.x_label, self.y_label, self.x_ticks)
        clipped = "".join(draw(axes) for draw in self._clipped)
        return frame + axes.inside(clipped) + "".join(draw(axes) for draw in self._on_top)

    def panel(self, title: str = "", height: int = svg.HEIGHT) -> svg.Panel:
        return svg.titled(title, svg.Panel(self.draw, stacked=height))


def _on(axes: Axes, places: Sequence[Place]) -> list[svg.Point]:
    return [axes.at(*place) for place in places]
