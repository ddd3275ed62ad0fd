"""SVG elements as text, the course's colours, and a picture with its description."""

import re
from base64 import b64encode
from collections.abc import Iterable
from dataclasses import dataclass
from html import escape
from textwrap import wrap
from typing import Any

Point = tuple[float, float]

WIDTH, HEIGHT = 760, 320
# Okabe and Ito's colours, which colour-blind readers can tell apart, and three greys.
BLUE, ORANGE, GREEN, RED, PURPLE = "#0072B2", "#E69F00", "#007A5A", "#C24E00", "#CC79A7"
INK, GREY, PALE = "#1F2933", "#5F6B76", "#E4E8EC"
WIDEST = f"var(--platoon-picture,{WIDTH}px)"
FRAME = f"display:block;width:100%;max-width:{WIDEST}"


@dataclass(frozen=True)
class Picture:
    """A drawing on its own white card, so that it reads on any theme, and what it shows in words."""

    body: str
    caption: str
    height: int = HEIGHT

    @property
    def svg(self) -> str:
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {self.height}" width="{WIDTH}" '
            f'height="{self.height}" style="{FRAME};height:auto" role="img" '
            f'aria-label="{_clean(self.caption)}" '
            f'font-family="Arial,Helvetica,sans-serif">'
            f"{rect(0.5, 0.5, WIDTH - 1, self.height - 1, 'white', stroke='#C5CCD3', rx=8)}{self.body}</svg>"
        )

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        # JupyterLab hides raw SVG in a notebook that has not been run, but it shows an <img>.
        source = f"data:image/svg+xml;base64,{b64encode(self.svg.encode()).decode()}"
        image = f'<img src="{source}" alt="{_clean(self.caption)}" style="{FRAME}">'
        html = f'{image}<p style="{FRAME};margin:6px 0">{literal(self.caption)}</p>'
        return {"text/html": html, "image/svg+xml": self.svg, "text/plain": self.caption}


def literal(words: str) -> str:
    """HTML that shows the words as typed. The spans keep MathJax from seeing a formula."""
    return re.sub(r"[$\\]", r"<span>\g<0></span>", _clean(words))


def _clean(words: str) -> str:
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
        "text", _clean(str(words)), x=x, y=y, font_size=size, text_anchor=anchor, fill=fill, **style
    )


def paragraph(x: float, y: float, words: str, columns: int, size: int = 15, anchor: str = "start") -> str:
    return "".join(
        text(x, y + 1.35 * size * k, row, size, anchor) for k, row in enumerate(wrap(words, columns))
    )


def rect(x: float, y: float, width: float, height: float, fill: str, **style: object) -> str:
    return element("rect", x=x, y=y, width=width, height=height, fill=fill, **style)


def line(points: Iterable[Point], stroke: str, width: float = 2, **style: object) -> str:
    return element("polyline", points=_path(points), fill="none", stroke=stroke, stroke_width=width, **style)


def polygon(points: Iterable[Point], fill: str, **style: object) -> str:
    return element("polygon", points=_path(points), fill=fill, **style)


def dot(x: float, y: float, radius: float, fill: str, **style: object) -> str:
    return element("circle", cx=x, cy=y, r=radius, fill=fill, **style)


def placed(body: str, x: float, y: float, scale: float = 1) -> str:
    return element("g", body, transform=f"translate({x:.1f} {y:.1f}) scale({scale:.3f})")


def tiles(*facts: tuple[str, str, str]) -> str:
    """Three headline figures down the right-hand side, each as (label, value, colour)."""
    parts = []
    for k, (label, value, colour) in enumerate(facts):
        top = 14 + 100 * k
        parts.append(rect(566, top, 180, 92, "#F3F5F7", rx=8) + text(656, top + 31, label, 15, "middle"))
        parts.append(
            text(656, top + 67, value, 25 if len(value) < 13 else 17, "middle", colour, font_weight="bold")
        )
    return "".join(parts)


def _path(points: Iterable[Point]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
