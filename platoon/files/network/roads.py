"""Reading a table of roads, and finding the quickest routes on them."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from difflib import get_close_matches
from fractions import Fraction
from functools import cached_property
from heapq import heappop, heappush
from itertools import pairwise
from typing import NamedTuple

from ...exact import in_units
from ..sheets import Source
from ..words import letters, normalised
from .measures import heading_unit, measures
from .table import FROM, TO, Found, Layout, find_table
from .units import DISTANCE, TIME, Units

MAX_ROADS = 100_000

Ends = tuple[str, str]
Route = tuple[str, ...]

ROADS = Layout(
    "roads",
    {
        "from": FROM,
        "to": TO,
        "distance": ["(road|link|driving|travel)?(distance|dist|length|len)|mileage"],
        "time": [
            "(travel|travell?ing|drive|driving|journey|transit|freeflow)?(time|duration)|travel|drive|fftt"
        ],
        "one way": ["oneway.*|directed"],
        "two way": ["twoway.*|both(ways|directions)|bidirectional"],
        "direction": ["directions?|dir|ways?"],
    },
    lambda _: ["from", "to", "distance", "time"],
    "from, to, km, minutes",
    MAX_ROADS,
)
_YES, _NO = {"yes", "y", "true", "t", "1", "x"}, {"no", "n", "false", "f", "0"}
_ONE_WAY, _TWO_WAY = {"oneway", "1way", "one", "forward"}, {"twoway", "2way", "two", "2", "both", "bothways"}
_WORDS_FOR_WAYS = {  # those that mean one-way, and those that mean two-way
    "one way": (_YES | _ONE_WAY, _NO | _TWO_WAY),
    "two way": (_NO | _ONE_WAY, _YES | _TWO_WAY),
    "direction": (_ONE_WAY | {"1"}, _TWO_WAY | {"bidirectional"}),
}


class Link(NamedTuple):
    """A road in one direction, as the file gives it."""

    km: Fraction
    minutes: Fraction


@dataclass(frozen=True)
class RoadMap:
    links: dict[Ends, Link]
    is_in_km: bool  # before it was converted
    zones: frozenset[str] = field(default_factory=frozenset)  # hubs at which a route may only start or end

    @cached_property
    def hubs(self) -> dict[str, str]:
        """Each hub, by its plain spelling."""
        return {normalised(hub): hub for ends in self.links for hub in ends}

    def hub(self, row: int, name: str) -> str:
        """The hub that another table means by this name."""
        if normalised(name) in self.hubs:
            return self.hubs[normalised(name)]
        near = get_close_matches(normalised(name[:100]), self.hubs, n=1)
        hint = f" Did you mean {self.hubs[near[0]]!r}?" if near else ""
        raise ValueError(f"row {row}: unknown hub {name!r}: no road starts or ends there.{hint}")

    def quickest(self, journeys: Iterable[Ends]) -> dict[Ends, Route]:
        """The quickest route for each (origin, destination) that has one.

        A tie goes to the shorter route, and then by the hubs' names, so the order of the rows is no matter.
        """
        destinations = defaultdict(set)
        for origin, destination in journeys:
            destinations[origin].add(destination)
        routes = {}
        for origin, wanted in destinations.items():
            previous = self._dijkstra(origin, wanted)
            for destination in wanted & previous.keys():
                backwards = [destination]
                while backwards[-1] != origin:
                    backwards.append(previous[backwards[-1]])
                routes[origin, destination] = tuple(reversed(backwards))
        return routes

    def driven_part(self, route: Route) -> Route:
        """A route without the links of no length that may join its ends to their zones."""
        driven = [ends for ends in pairwise(route) if self.links[ends].km]
        return (driven[0][0], *(there for _, there in driven)) if driven else ()

    def _dijkstra(self, origin: str, destinations: set[str]) -> dict[str, str]:
        """The hub before each hub on its quickest route, found until every destination has one."""
        previous: dict[str, str] = {}
        left, queue = set(destinations), [(0, 0, origin, origin)]
        while queue and left:
            time, length, hub, before = heappop(queue)
            if hub in previous:
                continue
            previous[hub] = before
            left.discard(hub)
            if hub == origin or hub not in self.zones:
                for there, road_time, road_length in self._exits[hub]:
                    if there not in previous:
                        heappush(queue, (time + road_time, length + road_length, there, hub))
        return previous

    @cached_property
    def _exits(self) -> dict[str, list[tuple[str, int, int]]]:
        """{hub: [(next hub, time, length)]}, in whole units, which add quickly and exactly."""
        times, _ = in_units([link.minutes for link in self.links.values()])
        lengths, _ = in_units([link.km for link in self.links.values()])
        exits = defaultdict(list)
        for (here, there), time, length in zip(self.links, times, lengths, strict=True):
            exits[here].append((there, time, length))
        return exits


def read_roads(source: Source, units: Units, encoding: str | None, notes: list[str]) -> RoadMap:
    """A road is two-way unless a column says otherwise, or the way back has a row of its own."""
    table = find_table(source, ROADS, encoding, notes)
    distances, times = table.filled("distance"), table.filled("time")
    links = map(Link, measures(distances, DISTANCE, units.distance), measures(times, TIME, units.time))
    listed: dict[Ends, Link] = {}
    first_rows: dict[Ends, int] = {}
    ways_back: dict[Ends, Link] = {}
    for row, (here, there), link, is_one_way in zip(
        table.rows, _ends(table), links, _one_way(table), strict=True
    ):
        if here == there:
            raise ValueError(f"row {row}: the road starts and ends at {here!r}")
        if not all(link):
            raise ValueError(f"row {row}: a road's distance and time must be above 0")
        if listed.setdefault((here, there), link) != link:
            raise ValueError(
                f"row {row}: row {first_rows[here, there]} gives the road from {here!r} to {there!r} another "
                "distance or time; keep one, or put a hub on one of them"
            )
        first_rows.setdefault((here, there), row)
        if not is_one_way:
            ways_back[there, here] = link
    unit = heading_unit(distances, DISTANCE) or units.distance
    is_in_km = unit == 1 if unit else all("k" in normalised(text) for _, text in distances.cells)
    return RoadMap(listed | ways_back | listed, is_in_km)


def _ends(table: Found) -> list[Ends]:
    """A hub keeps its first spelling, whatever its case and spacing further down."""
    spellings: dict[str, str] = {}

    def hub(row: int, name: str) -> str:
        if "\n" in name or "\r" in name:
            raise ValueError(f"row {row}: the hub {name[:40]!r} runs over several lines; is a quote missing?")
        return spellings.setdefault(normalised(name), name)

    pairs = zip(table.filled("from").cells, table.filled("to").cells, strict=True)
    return [(hub(*start), hub(*end)) for start, end in pairs]


def _one_way(table: Found) -> list[bool]:
    roles = [role for role in _WORDS_FOR_WAYS if role in table.columns]
    if not roles:
        return [False] * len(table.body)
    one_way, two_way = _WORDS_FOR_WAYS[roles[0]]
    # Under "two way", an empty cell could be a missing tick or the usual case.
    column = table.filled(roles[0]) if roles[0] == "two way" else table.column(roles[0])
    for row, text in column.cells:
        if text and (text.startswith("-") or letters(text) not in one_way | two_way):
            raise ValueError(f"row {row}: {text!r} under {column.heading!r} must be 'one-way' or 'two-way'")
    return [letters(text) in one_way for _, text in column.cells]
