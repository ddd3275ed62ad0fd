"""A pair of labelled axes in SVG, and cutting a region of the plane with a line."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import ceil, floor, log10

from . import svg
from .svg import Point

Exact = tuple[Fraction, Fraction]


@dataclass(frozen=True)
class Axes:
    """The ranges of the data, and the box on the card that shows them."""

    xs: Point
    ys: Point
    width: float = 440
    left: float = 74
    top: float = 18
    height: float = 246

    @classmethod
    def filling(cls, xs: Point, ys: Point, width: float, height: float, top: float = 18) -> "Axes":
        """Axes that fill a panel, with room for their labels."""
        return cls(xs, ys, width - 88, 68, top, height - top - 54)

    def at(self, x: float | Fraction, y: float | Fraction) -> Point:
        across = (float(x) - self.xs[0]) / (self.xs[1] - self.xs[0])
        up = (float(y) - self.ys[0]) / (self.ys[1] - self.ys[0])
        return self.left + across * self.width, self.top + (1 - up) * self.height

    def frame(
        self, x_label: str, y_label: str, x_ticks: Iterable[float] | Mapping[float, str] | None = None
    ) -> str:
        bottom, right, parts = self.top + self.height, self.left + self.width, []
        for tick in _ticks(*self.ys):
            y = self.at(0, tick)[1]
            parts.append(svg.line([(self.left, y), (right, y)], svg.PALE, 1))
            parts.append(svg.text(self.left - 7, y + 5, f"{tick:g}", 14, "end"))
        for tick in _ticks(*self.xs) if x_ticks is None else x_ticks:
            x = self.at(tick, 0)[0]
            parts.append(svg.line([(x, bottom), (x, bottom + 5)], svg.GREY, 1))
            name = x_ticks[tick] if isinstance(x_ticks, Mapping) else f"{tick:g}"
            parts.append(svg.text(x, bottom + 20, name, 14, "middle"))
        parts.append(svg.line([(self.left, self.top), (self.left, bottom), (right, bottom)], svg.GREY, 1))
        parts.append(svg.label(self.left + self.width / 2, bottom + 43, x_label, 15, "middle"))
        parts.append(
            svg.label(-self.top - self.height / 2, 21, y_label, 15, "middle", transform="rotate(-90)")
        )
        return "".join(parts)

    def inside(self, body: str) -> str:
        """Only what falls within the box."""
        box = f"{self.left} {self.top - 3} {self.width} {self.height + 6}"
        size = {"width": self.width, "height": self.height + 6}
        return svg.element("svg", body, x=self.left, y=self.top - 3, viewBox=box, **size)


def _ticks(low: float, high: float) -> list[float]:
    """Round numbers between the two ends, at most six steps apart in all."""
    rough = (high - low) / 6
    step = next(s for k in (1, 2, 5, 10) if (s := k * 10.0 ** floor(log10(rough))) >= rough * (1 - 1e-9))
    ticks = (round(k * step, 10) + 0.0 for k in range(floor(low / step), ceil(high / step) + 1))
    return [tick for tick in ticks if low <= tick <= high]


def cut(corners: Sequence[Exact], a: int | Fraction, b: int | Fraction, least: int | Fraction) -> list[Exact]:
    """The part of a convex region in which a x + b y >= least. It may be a segment, a point or empty."""
    kept = []
    for p, q in zip(corners, [*corners[1:], *corners[:1]], strict=True):
        here, there = a * p[0] + b * p[1] - least, a * q[0] + b * q[1] - least
        if here >= 0:
            kept.append(p)
        if here * there < 0:
            part = here / (here - there)
            kept.append((p[0] + part * (q[0] - p[0]), p[1] + part * (q[1] - p[1])))
    return list(dict.fromkeys(kept))
