"""Every split of one total among three players, as the points of a triangle."""

from collections.abc import Callable, Collection, Hashable, Mapping, Sequence
from fractions import Fraction
from functools import partial
from math import sqrt
from typing import TypeVar

from . import svg
from .axes import Exact, cut
from .plot import SIDES, Real

Split = Sequence[Real]  # three payoffs, in the order of the players
Coalition = Collection[Hashable]  # such as "AB" or {1, 3}
AnyCoalition = TypeVar("AnyCoalition", bound=Coalition)
Place = Callable[[Split], svg.Point]

ABOVE, BELOW, BESIDE = 32, 30, 24  # room for the corners' names


class Triangle:
    """A triangle that collects marks, and draws them at any size.

    The first player gets everything at the bottom left, the second at the bottom right, and the third at
    the top. `demands` is {coalition: the least that it accepts}.

    >>> triangle = Triangle(12)
    >>> demands = {"AB": 5, "AC": 7, "BC": 7}
    >>> for pair, least in demands.items():
    ...     triangle.cut(pair, least, pair)
    >>> triangle.region(triangle.unblocked(demands))
    >>> triangle.point((4, 4, 4), "equal shares")
    >>> "equal shares" in svg.side_by_side("The core.", triangle.panel()).svg
    True
    """

    def __init__(self, total: Real, players: Sequence[Hashable] = "ABC", corner: str = "") -> None:
        """`corner` follows a player's name at its corner, in place of "gets all 12"."""
        if len(players) != 3 or total <= 0:
            raise ValueError("A triangle shows three players who share a positive total.")
        self.total, self.players = _exact(total), tuple(players)
        self.corner = corner or f"gets all {float(total):.3g}"
        self._shading: list[Callable[[Place], str]] = []
        self._on_top: list[Callable[[Place], str]] = []

    def unblocked(self, demands: Mapping[AnyCoalition, Real]) -> list[tuple[Fraction, ...]]:
        """The corners of the region that meets every demand. It may be a segment, a point or empty.

        >>> [[float(x) for x in corner] for corner in Triangle(9.5).unblocked({"AB": 5, "AC": 7, "BC": 7})]
        [[2.5, 2.5, 4.5]]
        """
        corners = self._corners()
        for coalition, least in demands.items():
            corners = cut(corners, *self._limit(coalition, least))
        return self._splits(corners)

    def cut(self, coalition: Coalition, least: Real, words: str = "") -> None:
        """Shade the splits that pay the coalition less than `least`, and write the words in the shade."""
        first, second, bound = self._limit(coalition, least)
        blocked = self._splits(cut(self._corners(), -first, -second, -bound))
        if least <= 0 or not blocked:
            return
        self._shading.append(
            lambda place: svg.polygon(map(place, blocked), svg.RED, fill_opacity=0.17, stroke=svg.RED)
        )
        self._on_top.append(partial(_cut_label, self._label_spot(coalition, least), words))

    def region(self, corners: Sequence[Split], colour: str = svg.GREEN) -> None:
        """A convex set of splits, with a dot on each corner, so that a segment or a point shows too."""

        def draw(place: Place) -> str:
            inside = svg.polygon(map(place, corners), colour, fill_opacity=0.4, stroke=colour, stroke_width=2)
            radius = 4 if len(corners) > 1 else 7
            return inside + "".join(svg.dot(*place(corner), radius, colour) for corner in corners)

        if corners:
            self._shading.append(draw)

    def line(self, splits: Sequence[Split], colour: str = svg.INK, dashed: bool = False) -> None:
        dashes = {"stroke_dasharray": "6 4"} if dashed else {}
        self._shading.append(lambda place: svg.line(map(place, splits), colour, 1.5, **dashes))

    def level(self, coalition: Coalition, paid: Real, colour: str = svg.INK, dashed: bool = True) -> None:
        """The line of splits that pay the coalition exactly this much."""
        first, second, bound = self._limit(coalition, paid)
        ends = cut(cut(self._corners(), first, second, bound), -first, -second, -bound)
        self.line(self._splits(ends), colour, dashed)

    def arrow(self, start: Split, end: Split, colour: str = svg.INK) -> None:
        self._on_top.append(lambda place: svg.arrow(place(start), place(end), colour))

    def point(
        self, split: Split, words: str = "", side: str = "e", colour: str = svg.INK, shape: str = "dot"
    ) -> None:
        """A marker of one of `svg.SHAPES`, with its label to one side."""
        self._on_top.append(lambda place: svg.marker(*place(split), shape, colour))
        self.label(split, words, side, colour)

    def label(self, split: Split, words: str, side: str = "", colour: str = svg.INK) -> None:
        """Words at a split, or to one side of it: "n", "ne", "e" and so on round the compass."""
        right, down, anchor = SIDES[side]

        def draw(place: Place) -> str:
            x, y = place(split)
            return svg.label(x + right, y + down, words, 15, anchor, colour, halo=True)

        self._on_top.append(draw)

    def placer(self, width: float, height: float) -> Place:
        """Where a split stands in a box of this size. Only its first two payoffs are read."""
        side = min(width - 2 * BESIDE, (height - ABOVE - BELOW) * 2 / sqrt(3))
        tall = side * sqrt(3) / 2
        top = ABOVE + (height - ABOVE - BELOW - tall) / 2

        def place(split: Split) -> svg.Point:
            first, second = (float(payoff) / float(self.total) for payoff in split[:2])
            return width / 2 + side * (second - first) / 2, top + tall * (first + second)

        return place

    def draw(self, width: float, height: float) -> str:
        place = self.placer(width, height)
        left, right, top = map(place, self._corners())
        names = [f"{player} {self.corner}" for player in self.players]
        drawn = [
            svg.polygon([left, right, top], "white", stroke=svg.INK),
            svg.label(left[0] - 14, left[1] + 20, names[0]),
            svg.label(right[0] + 14, right[1] + 20, names[1], anchor="end"),
            svg.label(top[0], top[1] - 9, names[2], anchor="middle"),
        ]
        return "".join(drawn + [draw(place) for draw in self._shading + self._on_top])

    def panel(self, title: str = "", height: int = svg.HEIGHT) -> svg.Panel:
        return svg.titled(title, svg.Panel(self.draw, stacked=height))

    def _corners(self) -> list[Exact]:
        """The whole triangle, in the first two players' payoffs. The third gets the rest."""
        zero = Fraction(0)
        return [(self.total, zero), (zero, self.total), (zero, zero)]

    def _splits(self, corners: Sequence[Exact]) -> list[tuple[Fraction, ...]]:
        return [(first, second, self.total - first - second) for first, second in corners]

    def _limit(self, coalition: Coalition, least: Real) -> tuple[int, int, Fraction]:
        """The coalition's demand as (a, b, c), for a × the first payoff + b × the second >= c."""
        first, second, third = (int(player in set(coalition)) for player in self.players)
        return first - third, second - third, _exact(least) - third * self.total

    def _label_spot(self, coalition: Coalition, least: Real) -> Split:
        """Near the corner that a pair cuts off, or in the strip that a single player does."""
        total, members = float(self.total), set(coalition)
        paid = min(float(least) / 2, total / 4)
        inside, outside = paid / len(members), (total - paid) / max(1, 3 - len(members))
        return [inside if player in members else outside for player in self.players]


def _cut_label(spot: Split, words: str, place: Place) -> str:
    x, y = place(spot)
    return svg.label(x, y + 12, words, 15, "middle", svg.RED, halo=True, font_weight="bold")


def _exact(amount: Real) -> Fraction:
    """A float is taken for the short fraction that it stands for, so that three cuts can meet in a point."""
    return Fraction(amount).limit_denominator(10**6) if isinstance(amount, float) else Fraction(amount)
