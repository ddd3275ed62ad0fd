"""A road network as a map, and the roads on which a schedule has platoons."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping
from math import sqrt
from typing import NamedTuple

from platoon.network import NetworkGame, Schedule
from platoon.network.slots import Road
from platoon.text import counted

from . import svg
from .captions import dollars
from .hub_layout import lay_out
from .svg import Point

Places = Mapping[Hashable, Point]

FEW_HUBS = 40  # up to here every hub has a dot, and a name if there is room
NAMED_ROADS = 4  # on a larger map, only the ends of so many of the busiest roads are named
LONGEST_NAME = 18
SIDE, ABOVE, BELOW = 40, 34, 62  # the margins; the key stands in the last
LOWEST, HIGHEST = 110, 460  # the height of the roads' box


class Area(NamedTuple):
    """The part of the page that a label or a dot covers."""

    x: float
    y: float
    half_width: float
    half_height: float

    def meets(self, other: "Area") -> bool:
        is_beside = abs(self.x - other.x) >= self.half_width + other.half_width
        return not is_beside and abs(self.y - other.y) < self.half_height + other.half_height


class RoadMap:
    """Roads and hubs, to one scale across and up. With no `places`, the hubs are laid out by distance."""

    def __init__(self, lengths: Mapping[Road, float], places: Places | None = None) -> None:
        self.is_laid_out = places is None
        self.places = lay_out(lengths) if places is None else places
        self.is_small = len(self.places) <= FEW_HUBS
        self._order = {hub: k for k, hub in enumerate(self.places)}
        self.roads = list(dict.fromkeys(map(self.either_way, lengths)))
        xs, ys = zip(*self.places.values(), strict=True)
        self._middle = (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2
        self._span = max(xs) - min(xs) or 1e-9, max(ys) - min(ys) or 1e-9

    @classmethod
    def of(cls, game: NetworkGame) -> "RoadMap":
        return cls({road: float(km) for road, (km, _) in game.roads.items()}, game.places)

    def either_way(self, road: Road) -> Road:
        """One name for a road and its way back, which share a line on the map."""
        start, end = road
        return road if self._order[start] <= self._order[end] else (end, start)

    def picture(
        self, caption: str, draw: Callable[["Sheet"], str], heading: Callable[[float], str] | None = None
    ) -> svg.Picture:
        """What `draw` puts on a sheet of this map, under a strip of 36 for `heading(width)` if given."""
        top = 36 if heading else 0

        def panel(width: float, height: float) -> str:
            sheet = Sheet(self, width, height - top)
            return (heading(width) if heading else "") + svg.placed(draw(sheet), 0, top)

        narrow, wide = (top + self._height(width) for width in (svg.NARROW, svg.WIDTH))
        return svg.panels(caption, svg.Panel(panel, svg.WIDTH, narrow), height=wide)

    def fitted(self, width: float, height: float) -> Places:
        """Where each hub stands on a sheet of this size."""
        tall = height - ABOVE - BELOW
        scale = min((width - 2 * SIDE) / self._span[0], tall / self._span[1])
        east, north = self._middle
        return {
            hub: (width / 2 + scale * (x - east), ABOVE + tall / 2 - scale * (y - north))
            for hub, (x, y) in self.places.items()
        }

    def _height(self, width: float) -> int:
        to_scale = (width - 2 * SIDE) * self._span[1] / self._span[0]
        return ABOVE + BELOW + round(max(LOWEST, min(to_scale, HIGHEST)))


class Sheet:
    """A map at one size. Each method gives markup, and a label is left out if it would cover another."""

    def __init__(self, road_map: RoadMap, width: float, height: float) -> None:
        self.map, self.width, self.height = road_map, width, height
        self.at = road_map.fitted(width, height)
        self._taken = [Area(x, y, 5, 5) for x, y in self.at.values()] if road_map.is_small else []

    def lines(self, roads: Iterable[Road], colour: str, width: float, **style: object) -> str:
        strokes = "".join(f"M{svg.points(self.at[hub] for hub in road)}" for road in roads)
        pen = {"stroke": colour, "stroke_width": width, "stroke_linecap": "round", "fill": "none"}
        return svg.element("path", d=strokes, **pen, **style) if strokes else ""

    def hubs(self, busiest: Iterable[Hashable] = ()) -> str:
        """Dots and names: for every hub of a small map, and for the `busiest` of a large one."""
        hubs = list(dict.fromkeys([*busiest, *(self.at if self.map.is_small else ())]))
        names = {hub: self.name(self.at[hub], str(hub)) for hub in hubs}
        dotted = [self.at[hub] for hub in hubs if names[hub] or self.map.is_small]
        dots = (svg.dot(x, y, 3.5, "white", stroke=svg.INK, stroke_width=1.5) for x, y in dotted)
        return "".join([*dots, *names.values()])

    def name(self, point: Point, words: str, **style: object) -> str:
        """Words beside a point, on the first side that has room, and away from the middle if possible."""
        words = words if len(words) <= LONGEST_NAME else words[: LONGEST_NAME - 1] + "…"
        (x, y), half = point, svg.width_of(words, 14) / 2 + 2
        outward = -16 if y < (ABOVE + self.height - BELOW) / 2 else 16
        above_and_below = [(right, down) for right in (0, 8 - half, half - 8) for down in (outward, -outward)]
        for right, down in *above_and_below, (half + 8, 0), (-half - 8, 0):
            area = Area(max(half + 4, min(x + right, self.width - half - 4)), y + down, half, 8)
            if self._claim(area):
                halo = {"stroke": "white", "stroke_width": 4, "stroke_linejoin": "round"}
                return svg.text(
                    area.x, area.y + 5, words, 14, "middle", svg.INK, paint_order="stroke", **halo, **style
                )
        return ""

    def numbers(self, numbers: Mapping[Road, int], colour: str) -> str:
        """A number in the middle of each road."""
        drawn = []
        for (start, end), number in numbers.items():
            (x, y), (u, v) = self.at[start], self.at[end]
            area = Area((x + u) / 2, (y + v) / 2, 5 + 4 * len(str(number)), 9)
            if self._claim(area):
                left, wide = area.x - area.half_width, 2 * area.half_width
                drawn.append(svg.rect(left, area.y - 9, wide, 18, "white", rx=9, stroke=colour))
                drawn.append(svg.text(area.x, area.y + 4.5, number, 13, "middle", font_weight="bold"))
        return "".join(drawn)

    def key(self, *entries: tuple[str, str]) -> str:
        """A row along the foot, of (a sample drawn about (0, 0), what it means)."""
        widths = [40 + svg.width_of(words, 13) for _, words in entries]
        x, y, drawn = (self.width - sum(widths)) / 2 + 16, self.height - 18, []
        for (sample, words), width in zip(entries, widths, strict=True):
            drawn += [svg.placed(sample, x, y), svg.text(x + 16, y + 4.5, words, 13)]
            x += width
        return "".join(drawn)

    def _claim(self, area: Area) -> bool:
        is_free = not any(map(area.meets, self._taken))
        if is_free:
            self._taken.append(area)
        return is_free


def network_map(schedule: Schedule) -> svg.Picture:
    """A map of the roads, on which a road is green if it has platoons, and wider the more trucks follow.

    The hubs stand at the game's `places`. With none, they are laid out by their distances along the roads.
    A road and its way back share a line. Past 40 hubs, only the ends of the busiest roads are named.

    Parameters
    ----------
    schedule : a Schedule, as from `best_schedule`

    Returns
    -------
    A picture that a notebook displays, with its `svg` as text and its `caption`.

    Example
    -------
    >>> from platoon import Trip, best_schedule
    >>> trips = [Trip(0.07, ("A", "B", "C")), Trip(0.07, ("A", "B"))]
    >>> game = NetworkGame({("A", "B"): (100, 2), ("B", "C"): (50, 1)}, trips)
    >>> network_map(best_schedule(game)).caption.split(". ")[:2]
    ['Platoons drive on 1 of 2 roads, and earn $7.00', 'The busiest joins A and B, with 1 follower']
    """
    if not isinstance(schedule, Schedule):
        raise ValueError(
            f"network_map takes a Schedule, as from best_schedule(game), not a {type(schedule).__name__}"
        )
    road_map = RoadMap.of(schedule.game)
    followers = followers_by_road(schedule, road_map)
    caption = "No platoon forms on any road."
    if followers:
        (start, end), most = next(iter(followers.items()))
        caption = (
            f"Platoons drive on {len(followers):,} of {counted(len(road_map.roads), 'road')}, and earn "
            f"{dollars(schedule.benefit)}. The busiest joins {start} and {end}, with "
            f"{counted(most, 'follower')}. Both directions count together."
        )
    if road_map.is_laid_out:
        caption += " The hubs are placed by distance, so north may not be up."
    return road_map.picture(caption, lambda sheet: platoon_roads(sheet, schedule))


def followers_by_road(schedule: Schedule, road_map: RoadMap) -> dict[Road, int]:
    """How many trucks follow on each road that has platoons, in either direction, the most first."""
    followers = Counter[Road]()
    for platoon in schedule.platoons:
        followers[road_map.either_way(platoon.road)] += len(platoon.trucks) - 1
    return dict(followers.most_common())


def platoon_roads(sheet: Sheet, schedule: Schedule) -> str:
    """The whole of a schedule on a sheet, with its key."""
    road_map, followers = sheet.map, followers_by_road(schedule, sheet.map)
    driven = {road_map.either_way(road) for trip in schedule.game.trips for road in trip.roads}
    thin, widest = (1.5, 12.0) if road_map.is_small else (1.0, 9 * sqrt(sheet.width / svg.WIDTH))
    most, dashes = max(followers.values(), default=1), {"stroke_dasharray": "2 4"}
    drawn = [
        sheet.lines((road for road in road_map.roads if road not in driven), svg.GREY, thin, **dashes),
        sheet.lines((road for road in road_map.roads if road in driven), svg.GREY, thin),
    ]
    for road, count in reversed(followers.items()):
        drawn.append(sheet.lines([road], svg.GREEN, thin + 0.5 + (widest - thin) * count / most))
    if road_map.is_small:
        drawn.append(sheet.numbers(followers, svg.GREEN))
    drawn.append(sheet.hubs(hub for road in list(followers)[:NAMED_ROADS] for hub in road))
    stroke = [(-10, 0), (10, 0)]
    key = sheet.key(
        (svg.line(stroke, svg.GREEN, 8), f"followers, up to {most:,}" if followers else "followers"),
        (svg.line(stroke, svg.GREY, 1.5), "all alone"),
        (svg.line(stroke, svg.GREY, 1.5, **dashes), "unused"),
    )
    return "".join(drawn) + key


def bare_roads(sheet: Sheet, numbers: Mapping[Road, int]) -> str:
    """The roads and hubs alone. A small map has these numbers on its roads."""
    if not sheet.map.is_small:
        return sheet.lines(sheet.map.roads, svg.GREY, 1)
    once = {sheet.map.either_way(road): number for road, number in numbers.items()}
    return sheet.lines(sheet.map.roads, svg.GREY, 2) + sheet.numbers(once, svg.GREY) + sheet.hubs()
