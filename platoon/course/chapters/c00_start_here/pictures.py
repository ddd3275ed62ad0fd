"""The pictures of notebook 00: the fleet, who would walk out, and the map of the course."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from platoon.course.drawing import svg
from platoon.course.drawing.bars import earned_beside_paid
from platoon.course.drawing.captions import verdict
from platoon.course.drawing.grid import Cell, grid
from platoon.course.drawing.road import Road
from platoon.model.fleet import Fleet
from platoon.sharing.allocation import Allocation
from platoon.text import amount


class Box(NamedTuple):
    """A notebook on the map, with those beside it that lead to it."""

    topic: str
    row: int
    column: int
    after: Sequence[str] = ()
    fill: str = svg.PALE_BLUE
    dashed: bool = False


THE_PAPER = {
    "00": Box("Start here", 0, 0),
    "01": Box("The core", 0, 1, ["00"]),
    "02": Box("The game", 0, 2, ["01"]),
    "03": Box("Seats", 1, 2, ["02"]),
    "04": Box("Best formation", 1, 1, ["03"]),
    "05": Box("Algorithm", 1, 0, ["04"]),
    "06": Box("Stability", 2, 0, ["05"]),
    "07": Box("Least core", 2, 1, ["06", "06b"]),
    "08": Box("Simpler rules", 2, 2, ["07"]),
    "06b": Box("Linear programs", 3, 1, dashed=True, fill=svg.PALE_ORANGE),
}
BEYOND = {
    "07": Box("Least core", 0, 0, fill="white"),
    "08b": Box("Duality", 0, 1, ["07"], svg.PALE_ORANGE, dashed=True),
    "09": Box("Empty seats", 1, 1, ["08b"], svg.PALE_GREEN),
    "10": Box("Who pays", 1, 2, ["09"], svg.PALE_GREEN),
    "12": Box("Your fleet", 2, 2, ["10"], svg.PALE_GREEN),
    "11": Box("Fair or stable", 1, 0, ["09"], svg.PALE_GREEN),
    "13": Box("Other games", 2, 0, ["11"], svg.PALE_GREEN),
    "14": Box("When to leave", 2, 1, ["09"], svg.PALE_GREEN),
    "15": Box("Many hubs", 3, 1, ["14"], svg.PALE_GREEN),
    "16": Box("Your network", 3, 2, ["15"], svg.PALE_GREEN),
    "17": Box("Review of all", 3, 0, fill=svg.PALE),
}
BOX_WIDTH, BOX_HEIGHT, ROW_PITCH, COLUMN_PITCH = 102, 46, 70, 122


def at_the_hub(fleet: Fleet) -> svg.Picture:
    """The trucks by type, before any platoon has formed."""
    names = {"electric": "Electric trucks", "fuel": "Fuel trucks"}
    panels = []
    for kind in dict.fromkeys(fleet.kinds):
        group = [i for i in fleet.numbers if fleet.truck(i).kind == kind]
        title = f"{names[kind]} save {amount(fleet.truck(group[0]).saving)} each"
        panels.append(grid([[Cell(i, kind=kind) for i in group]], title, rules=()))
    caption = (
        "A truck saves this much, in dollars per kilometre, when it follows another. "
        "Electric trucks are blue and carry a bolt. Fuel trucks are orange and carry a drop."
    )
    return svg.side_by_side(caption, *panels)


def walk_out(share: Allocation) -> svg.Picture:
    """What each truck is paid, beside what the most tempted group could earn by itself."""
    game, platoons = share.formation.game, share.formation.platoons
    group = share.blocking_coalition or platoons[0]
    labels = {truck: [amount(payoff)] for truck, payoff in share.payoffs.items()}
    road = Road(game.fleet, labels, ringed=group, centred=True, in_rows=True)
    paid = sum((share.payoffs[truck] for truck in group), Fraction(0))
    return svg.side_by_side(
        verdict(share),
        svg.titled("What each truck is paid", road.panel(platoons, [""] * len(platoons))),
        earned_beside_paid(game.value(group), paid, "The trucks in boxes"),
    )


def course_map() -> svg.Picture:
    """The notebooks, with an arrow from each to those that build on it."""
    caption = (
        "An arrow leads to a notebook that builds on the one before. The dashed boxes teach linear "
        "programming from nothing: 07 needs 06b, and 09 needs 08b. After 09 there are three branches."
    )
    halves = {"The paper": THE_PAPER, "Beyond the paper": BEYOND}
    panels = [
        svg.titled(title, svg.Panel(partial(_boxes, half), stacked=280)) for title, half in halves.items()
    ]
    return svg.side_by_side(caption, *panels)


def _boxes(boxes: Mapping[str, Box], width: float, height: float) -> str:
    def centre(box: Box) -> svg.Point:
        return width / 2 + COLUMN_PITCH * (box.column - 1), 35 + ROW_PITCH * box.row

    def edge(box: Box, towards: Box) -> svg.Point:
        """The middle of the side that faces a neighbour."""
        x, y = centre(box)
        return x + (towards.column - box.column) * BOX_WIDTH / 2, y + (towards.row - box.row) * BOX_HEIGHT / 2

    drawn = []
    for label, box in boxes.items():
        x, y = centre(box)
        corner = x - BOX_WIDTH / 2, y - BOX_HEIGHT / 2
        dashes = "5 3" if box.dashed else "none"
        drawn += [
            svg.rect(
                *corner, BOX_WIDTH, BOX_HEIGHT, box.fill, stroke=svg.GREY, stroke_dasharray=dashes, rx=7
            ),
            svg.text(x, y - 4, label, 16, "middle", font_weight="bold"),
            svg.text(x, y + 14, box.topic, 13, "middle"),
        ]
        earlier = (boxes[name] for name in box.after)
        drawn += [svg.arrow(edge(before, box), edge(box, before)) for before in earlier]
    return "".join(drawn)
