"""The book's front page: the question, a hub to play with, and the routes through the course."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader

from platoon.views import explore

from .chapters import Chapter

TEMPLATES = Path(__file__).resolve().parent / "templates"
SLIDER = "cap"  # the control of `explore.hub()` that the front page offers
SMALLEST_CAP = 3  # its nine trucks cannot all drive in pairs


@dataclass(frozen=True)
class Route:
    """A way through the course. Each stretch is a first and a last chapter. With `part`, the menu has it."""

    title: str
    purpose: str
    stretches: Sequence[tuple[str, str]]
    part: bool = False

    def chapters(self, every: Sequence[Chapter]) -> list[Chapter]:
        return [one for one in every if any(first <= one.label <= last for first, last in self.stretches)]


ROUTES = [
    Route(
        "The core in an afternoon",
        "What a stable split is, and why there may be none.",
        [("01", "02"), ("06", "06")],
    ),
    Route("The paper", "Who drives with whom, who leads, and how to share the saving.", [("00", "08")], True),
    Route(
        "Linear programs and duality",
        "How to find the best plan, and how to prove that none is better.",
        [("06b", "07"), ("08b", "09")],
    ),
    Route(
        "Beyond the paper",
        "Formulas, fairness, other games, and your own fleet and roads.",
        [("09", "16")],
        True,
    ),
    Route("Review", "Mixed questions, with new numbers each time.", [("17", "17")], True),
]


def parts(chapters: Sequence[Chapter]) -> dict[str, list[Chapter]]:
    """The menu's parts. A chapter that is on no part's route stays with the one before it."""
    found: dict[str, list[Chapter]] = {}
    title = ""
    for chapter in chapters:
        title = next((route.title for route in ROUTES if route.part and route.chapters([chapter])), title)
        found.setdefault(title, []).append(chapter)
    return found


def markdown(chapters: Sequence[Chapter]) -> str:
    hub = explore.hub()
    environment = Environment(loader=FileSystemLoader(TEMPLATES), autoescape=True, trim_blocks=True)
    return environment.get_template("front_page.md.j2").render(
        slider=hub.controls[SLIDER].described() | {"min": SMALLEST_CAP},
        still=hub.picture._repr_mimebundle_()["text/html"],
        routes=[(route, on_route) for route in ROUTES if (on_route := route.chapters(chapters))],
        parts=parts(chapters),
        first=chapters[0],
    )


def hub_states() -> dict[int, dict[str, Any]]:
    """The hub at each place of its slider."""
    hub, states = explore.hub(), {}
    for value in range(SMALLEST_CAP, hub.controls[SLIDER].described()["max"] + 1):
        frame = hub.send({"type": "set", "name": SLIDER, "value": value})
        states[value] = {
            "caption": frame["caption"],
            "svg": frame["svg"],
            "narrowSvg": hub.picture.stacked.svg,
        }
    return states
