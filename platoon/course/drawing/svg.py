"""SVG elements as text, the course's colours, and a picture with its description."""

import re
from base64 import b64encode
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from html import escape
from itertools import accumulate
from math import hypot
from textwrap import wrap

from . import theme

Point = tuple[float, float]

WIDTH, NARROW, HEIGHT = 760, 380, 320
# Okabe and Ito's colours, which colour-blind readers can tell apart, and three greys.
BLUE, ORANGE, GREEN, RED, PURPLE = "#0072B2", "#E69F00", "#007A5A", "#C24E00", "#CC79A7"
INK, GREY, PALE = "#1F2933", "#5F6B76", "#E4E8EC"
# Fills on which INK can be read.
PALE_BLUE, PALE_ORANGE, PALE_GREEN, PALE_RED = "#BFE0F5", "#FBE3AE", "#B5E0D1", "#FBD0B4"
BLACK = "#101820"  # for writing on ORANGE or PURPLE
SAME_IN_THE_DARK = BLACK, ORANGE, PURPLE
# Markers about (0, 0), so that a series never depends on its colour alone.
SHAPES = {
    "dot": "M-5.5 0a5.5 5.5 0 1 0 11 0a5.5 5.5 0 1 0 -11 0",
    "square": "M-5-5H5V5H-5Z",
    "triangle": "M0-7L7 5H-7Z",
    "diamond": "M0-7.5L7.5 0L0 7.5L-7.5 0Z",
    "cross": "M-7-4L-4-7L0-3L4-7L7-4L3 0L7 4L4 7L0 3L-4 7L-7 4L-3 0Z",
    "star": "M0-11L3-4L10.5-3.4L4.8 1.6L6.5 9L0 5L-6.5 9L-4.8 1.6L-10.5-3.4L-3-4Z",
}
WIDEST = f"var(--platoon-picture,{WIDTH}px)"
FRAME = f"display:block;width:100%;max-width:{WIDEST}"


@dataclass(frozen=True)
class Panel:
    """Part of a picture: markup, or `draw(width, height)` if it can fit any box.

    It is `width` wide in a row of panels. On a narrow screen it is `NARROW` wide and `stacked` high.
    """

    draw: str | Callable[[float, float], str]
    width: float = NARROW
    stacked: int = HEIGHT

    def within(self, width: float, height: float) -> str:
        if not isinstance(self.draw, str):
            return self.draw(width, height)
        scale = min(1, width / self.width)
        return placed(self.draw, (width - scale * self.width) / 2, 0, scale)


@dataclass(frozen=True)
class Picture:
    """A drawing on a card of its own, light or dark as the page is, and what it shows in words."""

    body: str
    caption: str
    height: int = HEIGHT
    width: int = WIDTH
    panels: tuple[Panel, ...] = field(default=(), compare=False, repr=False)

    @property
    def stacked(self) -> "Picture":
        """The form for a phone, with each panel under the one before."""
        if not self.panels:
            return self
        *tops, height = accumulate((panel.stacked for panel in self.panels), initial=0)
        drawn = (placed(p.within(NARROW, p.stacked), 0, y) for p, y in zip(self.panels, tops, strict=True))
        return Picture("".join(drawn), self.caption, height, NARROW)

    @property
    def svg(self) -> str:
        role = "group" if ' data-part="' in self.body else "img"
        card = rect(0.5, 0.5, self.width - 1, self.height - 1, "white", stroke="#C5CCD3", rx=8)
        colours = theme.style(card + self.body, SAME_IN_THE_DARK)
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {self.width} {self.height}" '
            f'width="{self.width}" height="{self.height}" style="{FRAME};height:auto" '
            f'class="{theme.CARD}" role="{role}" aria-label="{clean(self.caption)}" '
            f'font-family="Arial,Helvetica,sans-serif">{colours}{card}{self.body}</svg>'
        )

    def _repr_mimebundle_(self, **_: object) -> dict[str, str]:
        # JupyterLab hides raw SVG in a notebook that has not been run, but it shows an <img>.
        wide, narrow = (
            f"data:image/svg+xml;base64,{b64encode(p.svg.encode()).decode()}" for p in (self, self.stacked)
        )
        image = f'<img src="{wide}" alt="{clean(self.caption)}" style="{FRAME}">'
        if self.panels:
            image = f'<picture><source media="(max-width:600px)" srcset="{narrow}">{image}</picture>'
        html = f'{image}<p style="{FRAME};margin:6px 0">{literal(self.caption)}</p>'
        return {"text/html": html, "image/svg+xml": self.svg, "text/plain": self.caption}


def panels(caption: str, *row: Panel, height: int = HEIGHT) -> Picture:
    """Panels side by side, which stack on a phone. Their widths add up to `WIDTH`. Text needs size 13."""
    lefts = accumulate((panel.width for panel in row), initial=0.0)
    body = "".join(placed(p.within(p.width, height), x, 0) for p, x in zip(row, lefts, strict=False))
    return Picture(body, caption, height, panels=row)


def side_by_side(caption: str, *row: Panel) -> Picture:
    """One, two or three panels of equal width, as tall as the tallest of them is on a phone."""
    equal = [replace(panel, width=WIDTH / len(row)) for panel in row]
    return panels(caption, *equal, height=max(panel.stacked for panel in row))


def titled(title: str, panel: Panel) -> Panel:
    """The panel under a heading of up to about 40 letters, if there is one."""
    if not title:
        return panel

    def draw(width: float, height: float) -> str:
        heading = label(width / 2, 25, title, 16, "middle", font_weight="bold")
        return heading + placed(panel.within(width, height - 28), 0, 28)

    return Panel(draw, panel.width, panel.stacked + 28)


def literal(words: str) -> str:
    """HTML that shows the words as typed. The spans keep MathJax from seeing a formula."""
    return re.sub(r"[$\\]", r"<span>\g<0></span>", clean(words))


def clean(words: str) -> str:
    return escape(re.sub("[\x00-\x1f\ud800-\udfff\ufffe\uffff]", " ", words))


def element(tag: str, body: str = "", /, **attributes: object) -> str:
    """Any element. `body` is markup, so words go through `text`."""
    shown = {
        name: f"{v:.2f}".rstrip("0").rstrip(".") if isinstance(v, float) else v
        for name, v in attributes.items()
    }
    listed = "".join(f' {name.replace("_", "-")}="{value}"' for name, value in shown.items())
    return f"<{tag}{listed}>{body}</{tag}>" if body else f"<{tag}{listed}/>"


def text(
    x: float, y: float, words: object, size: int = 15, anchor: str = "start", fill: str = INK, **style: object
) -> str:
    return element(
        "text", clean(str(words)), x=x, y=y, font_size=size, text_anchor=anchor, fill=fill, **style
    )


def label(
    x: float,
    y: float,
    words: str,
    size: int = 15,
    anchor: str = "start",
    fill: str = INK,
    halo: bool = False,
    **style: object,
) -> str:
    """Words in which a letter may have a subscript, as in `x_e`. A halo clears what is behind them."""
    if not words:
        return ""
    body = re.sub(r"(?<=\b\w)_(\w{1,3})\b(.*?)(?=_|$)", _subscript, clean(words))
    if halo:
        style |= {"stroke": "white", "stroke_width": 4, "stroke_linejoin": "round", "paint_order": "stroke"}
    return element("text", body, x=x, y=y, font_size=size, text_anchor=anchor, fill=fill, **style)


def _subscript(found: re.Match[str]) -> str:
    lowered, following = found.groups()
    return f'<tspan dy="4" font-size="85%">{lowered}</tspan><tspan dy="-4">{following}</tspan>'


def width_of(words: str, size: int = 15) -> float:
    """About how wide a label is."""
    narrow = sum(letter in " .,:;'()/ijlft" for letter in words)
    return size * (0.57 * len(words.replace("_", "")) - 0.28 * narrow)


def paragraph(x: float, y: float, words: str, columns: int, size: int = 15, anchor: str = "start") -> str:
    return "".join(
        text(x, y + 1.35 * size * k, row, size, anchor) for k, row in enumerate(wrap(words, columns))
    )


def rect(x: float, y: float, width: float, height: float, fill: str, **style: object) -> str:
    return element("rect", x=x, y=y, width=width, height=height, fill=fill, **style)


def line(corners: Iterable[Point], stroke: str, width: float = 2, **style: object) -> str:
    return element(
        "polyline", points=points(corners), fill="none", stroke=stroke, stroke_width=width, **style
    )


def polygon(corners: Iterable[Point], fill: str, **style: object) -> str:
    return element("polygon", points=points(corners), fill=fill, **style)


def dot(x: float, y: float, radius: float, fill: str, **style: object) -> str:
    return element("circle", cx=x, cy=y, r=radius, fill=fill, **style)


def block(x: float, y: float, width: float, height: float, fill: str, hatched: bool = False) -> str:
    """An outlined rectangle. Hatching marks what is lost, owed or missing."""
    outlined = rect(x, y, width, height, fill, stroke=GREY)
    if not hatched:
        return outlined
    strokes = []
    for reach in range(4, int(width + height), 8):
        start = x + max(0, reach - height), y + min(reach, height)
        end = x + min(reach, width), y + max(0, reach - width)
        strokes.append(f"M{points([start, end])}")
    return outlined + element("path", d="".join(strokes), stroke=GREY, fill="none")


def marker(x: float, y: float, shape: str, fill: str) -> str:
    return placed(element("path", d=SHAPES[shape], fill=fill, stroke="white"), x, y)


def arrow(start: Point, end: Point, colour: str = INK, width: float = 2) -> str:
    length = hypot(end[0] - start[0], end[1] - start[1])
    if not length:
        return ""
    right, down = (end[0] - start[0]) / length, (end[1] - start[1]) / length
    x, y = end[0] - 10 * right, end[1] - 10 * down
    head = [end, (x - 5 * down, y + 5 * right), (x + 5 * down, y - 5 * right)]
    return line([start, (x, y)], colour, width) + polygon(head, colour)


def placed(body: str, x: float, y: float, scale: float = 1) -> str:
    return element("g", body, transform=f"translate({x:.1f} {y:.1f}) scale({scale:.3f})")


def goal(width: float, words: str, won: bool = False) -> str:
    """A strip across the top of a panel that sets a task, and turns green with a star once it is done."""
    strip = rect(8, 8, width - 16, 28, GREEN if won else "#F3F5F7", rx=14)
    shown = f"★ {words}" if won else words
    return strip + text(width / 2, 27, shown, 15, "middle", "white" if won else INK, font_weight="bold")


def tiles(*facts: tuple[str, str, str]) -> Panel:
    """Headline figures, each as (label, value, colour): a column 200 wide, or a row on a phone."""

    def draw(width: float, height: float) -> str:
        row, parts = width > height, []
        wide = (width - 10) / len(facts) - 6 if row else width - 20
        tall = height - 12 if row else (height - 20) / len(facts) - 8
        for k, (label, value, colour) in enumerate(facts):
            x, y = (8 + (wide + 6) * k, 2) if row else (6, 14 + (tall + 8) * k)
            size = min(25, int(1.75 * wide / max(len(value), 1)) - 1)
            parts += [
                rect(x, y, wide, tall, "#F3F5F7", rx=8),
                text(x + wide / 2, y + 0.35 * tall, label, 13 if row else 15, "middle"),
                text(x + wide / 2, y + 0.76 * tall, value, size, "middle", colour, font_weight="bold"),
            ]
        return "".join(parts)

    return Panel(draw, 200, 76)


def points(corners: Iterable[Point]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in corners)
