"""Formations drawn as trucks on a road, driving to the left."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from math import ceil
from textwrap import shorten

from platoon.forming.formation import Formation
from platoon.model.fleet import Fleet
from platoon.sharing.allocation import Allocation
from platoon.text import amount, counted

from . import captions, svg
from .svg import Picture

Box = tuple[float, float, float, float]

SLOT, GAP, LEGIBLE = 68, 14, 0.95
MOST_PLATOONS, MOST_TRUCKS = 12, 10
# kind: (colour, colour of the writing on it, a bolt, a drop or a diamond)
_LOOKS = {
    "electric": (svg.BLUE, "white", "M7 0L1 9H5L3 16L10 6H6Z"),
    "fuel": (svg.ORANGE, svg.BLACK, "M5 1C7 5 9.5 7.5 9.5 10.5A4.5 4.5 0 0 1 .5 10.5C.5 7.5 3 5 5 1Z"),
}
KIND_NAMES = {"electric": "ET", "fuel": "FPT"}
KIND_FILLS = {"electric": svg.PALE_BLUE, "fuel": svg.PALE_ORANGE}  # for a truck's bar or column
_OTHER = (svg.PURPLE, svg.BLACK, "M5 2L10 8L5 14L0 8Z")


def truck(kind: str, number: object = "", leads: bool = False, size: int = 16) -> str:
    """One truck, 60 wide and 42 high."""
    colour, ink, mark = _LOOKS.get(kind, _OTHER)
    wheels = "".join(f"M{x} 33a4 4 0 1 0 .1 0Z" for x in (8, 42, 52))
    flag = "M12 16V1L25 5L13.5 9V16Z" if leads else ""
    # Few elements make a quick redraw: the cab, its window and the trailer are one path.
    parts = [
        svg.element("path", d="M0 35V25L4 16H14V35ZM3 25H11V19H6ZM16 12H60V35H16Z", fill=colour),
        svg.element("path", d=mark, fill=ink, transform="translate(19 15.5)"),
        svg.element("path", d=wheels + flag, fill=svg.INK),
        svg.text(44, 29, number, size if len(str(number)) < 4 else 8, "middle", ink, font_weight="bold"),
    ]
    return "".join(parts)


@dataclass(frozen=True)
class _Lane:
    platoon: int
    seats: range
    note: str

    @property
    def width(self) -> int:
        return max(SLOT * len(self.seats) + 8, 7 * len(self.note)) + GAP


@dataclass(frozen=True)
class Road:
    """What to write and mark on a drawing of some platoons."""

    fleet: Fleet
    labels: Mapping[int, Sequence[str]] = field(default_factory=dict)  # lines under each truck
    ringed: Collection[int] = ()
    faded: Collection[int] = ()
    seats: int = 0  # platoons are padded to this size with empty seats
    flags: bool = True
    centred: bool = False
    in_rows: bool = False  # one platoon under another, however wide the box
    strike_leaders: bool = False  # a line through each leader's first label
    names: Mapping[int, str] = field(default_factory=dict)  # on the trucks, in place of their numbers
    wrap_truck: Callable[[int, str], str] = lambda number, drawing: drawing  # makes a part of a truck
    wrap_lane: Callable[[int, str], str] = lambda index, tarmac: tarmac  # and a target of a platoon's road

    def draw(
        self, platoons: Sequence[Sequence[int]], notes: Sequence[str], box: Box, most: float = 1.3
    ) -> str:
        """The platoons, each under its note, in the number of columns that draws them largest."""
        left, top, width, height = box
        lanes = self._lanes(platoons, notes, width)

        def scale(columns: int) -> float:
            return min(most, width / _wide(lanes, columns), height / self._tall(lanes, columns))

        columns = max(self._column_counts(lanes), key=lambda c: round(min(scale(c), LEGIBLE), 2))
        drawn = (
            svg.placed(
                self._draw(lane, platoons[lane.platoon]),
                sum(before.width for before in lanes[k - k % columns : k]),
                self._tall(lanes[: k - k % columns], columns),
            )
            for k, lane in enumerate(lanes)
        )
        zoom = scale(columns)
        top += (height - zoom * self._tall(lanes, columns)) / 2
        left += (width - zoom * _wide(lanes, columns)) / 2 if self.centred else 0
        return svg.placed("".join(drawn), left, top, zoom)

    def panel(
        self, platoons: Sequence[Sequence[int]], notes: Sequence[str], width: float = svg.NARROW
    ) -> svg.Panel:
        """The platoons as a panel, which on a phone is as tall as they need."""
        return svg.Panel(
            lambda wide, tall: self.draw(platoons, notes, (12, 10, wide - 24, tall - 20)),
            width,
            20 + self.height(platoons, notes, svg.NARROW - 24),
        )

    def height(self, platoons: Sequence[Sequence[int]], notes: Sequence[str], width: float) -> int:
        """How tall a box of this width must be for the writing to stay legible."""
        lanes = self._lanes(platoons, notes, width)
        fitting = (c for c in self._column_counts(lanes) if LEGIBLE * _wide(lanes, c) <= width)
        return self._tall(lanes, max(fitting, default=1))

    def _column_counts(self, lanes: Sequence[_Lane]) -> range:
        return range(1, 2 if self.in_rows else len(lanes) + 1)

    def _tall(self, lanes: Sequence[_Lane], columns: int) -> int:
        return (72 + 20 * max(map(len, self.labels.values()), default=0)) * ceil(len(lanes) / columns)

    def _lanes(self, platoons: Sequence[Sequence[int]], notes: Sequence[str], width: float) -> list[_Lane]:
        """A lane for each platoon, or more than one if it is too long for a phone."""
        lanes = []
        for index, (platoon, note) in enumerate(zip(platoons, notes, strict=True)):
            seats = range(max(1, min(max(len(platoon), self.seats), MOST_TRUCKS)))
            length = ceil(len(seats) / 2) if len(seats) > 6 and width < svg.NARROW else len(seats)
            for first in seats[::length]:
                lanes.append(
                    _Lane(index, seats[first : first + length], "… and behind them" if first else note)
                )
        return lanes

    def _draw(self, lane: _Lane, platoon: Sequence[int]) -> str:
        length = SLOT * len(lane.seats) + 8
        tarmac = svg.rect(0, 20, length, 48, svg.PALE, rx=6)
        tarmac += svg.line([(5, 64), (length - 5, 64)], "white", 2, stroke_dasharray="10 7")
        drawn = [svg.text(2, 14, lane.note, 14), self.wrap_lane(lane.platoon, tarmac)]
        for k, seat in enumerate(lane.seats):
            x = 8 + SLOT * k
            if seat >= len(platoon):
                drawn.append(
                    svg.rect(x + 2, 34, 56, 24, "none", stroke=svg.GREY, stroke_dasharray="4 3", rx=3)
                )
                drawn.append(svg.text(x + 30, 50, "empty", 14, "middle", svg.GREY))
            elif seat == MOST_TRUCKS - 1 < len(platoon) - 1:
                drawn.append(svg.text(x + 30, 50, f"+{len(platoon) - seat:,}", 14, "middle"))
            else:
                drawn.append(self._truck(platoon[seat], x, self.flags and seat == 0))
        return "".join(drawn)

    def _truck(self, number: int, x: float, leads: bool) -> str:
        drawing = truck(self.fleet.kinds[number - 1], self.names.get(number, number), leads)
        drawing = (
            svg.element("g", drawing, opacity=0.2)
            if number in self.faded
            else self.wrap_truck(number, drawing)
        )
        labels = (
            svg.text(x + 30, 83 + 16 * row, label, 14 if len(label) < 8 else 12, "middle")
            for row, label in enumerate(self.labels.get(number, ()))
        )
        strike = svg.line([(x + 8, 83), (x + 52, 73)], svg.RED) if leads and self.strike_leaders else ""
        return (
            (ring(x - 3, 21, 66, 45) if number in self.ringed else "")
            + svg.placed(drawing, x, 22)
            + "".join(labels)
            + strike
        )


def ring(x: float, y: float, width: float, height: float) -> str:
    return svg.rect(x, y, width, height, "#FFF3EA", stroke=svg.RED, stroke_width=2, rx=6)


def _wide(lanes: Sequence[_Lane], columns: int) -> float:
    rows = (lanes[k : k + columns] for k in range(0, len(lanes), columns))
    return max(sum(lane.width for lane in row) for row in rows) - GAP


def road_panel(shown: Formation | Allocation, width: float, seats: int = 0) -> svg.Panel:
    """The first few platoons with their values, and with the payoffs if there are any."""
    formation = shown.formation if isinstance(shown, Allocation) else shown
    game, platoons = formation.game, formation.platoons[:MOST_PLATOONS]
    labels: dict[int, list[str]] = {}
    for number in (number for platoon in platoons for number in platoon[:MOST_TRUCKS]):
        name = game.fleet.truck(number).name
        labels[number] = [name if len(name) < 11 else f"{name[:9]}…"] if game.fleet.names else []
        if isinstance(shown, Allocation):
            labels[number].append(amount(shown.payoffs[number]))
    ringed = (shown.blocking_coalition or ()) if isinstance(shown, Allocation) else ()
    notes = [f"earns {captions.money(game.value(platoon))}" for platoon in platoons]
    return Road(game.fleet, labels, ringed, seats=seats, centred=True).panel(platoons, notes, width)


def cut_short(formation: Formation) -> str:
    """A sentence for a formation that is too large to draw whole."""
    return (
        f" The first {MOST_PLATOONS} platoons are drawn." if len(formation.platoons) > MOST_PLATOONS else ""
    )


def convoys(shown: Formation | Allocation) -> Picture:
    """A formation on the road.

    Parameters
    ----------
    shown : a Formation, or an Allocation, which adds each truck's payoff and boxes a blocking coalition

    Returns
    -------
    A picture of the first 12 platoons, and the first 10 trucks of each.

    Example
    -------
    >>> from platoon import PlatoonGame, optimal_formation
    >>> convoys(optimal_formation(PlatoonGame(Fleet.mixed(3, 6), max_size=4))).caption
    '9 trucks in 3 platoons earn $0.42/km.'
    """
    if not isinstance(shown, Formation | Allocation):
        raise ValueError(f"convoys draws a Formation or an Allocation, not {shorten(repr(shown), 60)}")
    formation = shown.formation if isinstance(shown, Allocation) else shown
    fleet = formation.game.fleet
    caption = (
        f"{len(fleet):,} trucks in {counted(len(formation.platoons), 'platoon')} earn "
        f"{captions.money(formation.benefit)}.{cut_short(formation)}"
    )
    if isinstance(shown, Allocation):
        caption += f" Under each truck is its payoff in $/km. {captions.verdict(shown)}"
    height = 132 if len(fleet) < 10 else svg.HEIGHT
    return svg.panels(caption, road_panel(shown, svg.WIDTH), height=height)
