"""Reading a table of trips: a roster, with where and when each truck drives."""

import re
from collections import Counter
from collections.abc import Mapping
from datetime import date
from fractions import Fraction
from itertools import groupby, pairwise
from typing import NamedTuple

from ...exact import Number
from ...network.game import MAX_TRUCKS
from ..columns import column
from ..header import Header, Wanted, roster_columns
from ..roster import Reading, Trucks
from ..words import PER_KM, PER_MILE, letters, names_a_fuel, normalised
from .departures import read_departures
from .measures import costs_per_minute, measures
from .roads import RoadMap, Route
from .table import FROM, TO, Found, Layout
from .units import TIME


class TripRow(NamedTuple):
    """A trip in minutes, before it is rounded to ticks."""

    source: str  # where it came from, for a refusal
    name: str
    saving: Fraction
    route: Route
    departure: Fraction
    slack: Fraction
    cost_per_minute: Fraction


class Trips(NamedTuple):
    rows: list[TripRow]
    day: date | None  # departures count from the midnight that begins it
    remarks: list[str]  # for the game's display


def _needs(found: Mapping[str, object]) -> list[str]:
    return ["departure"] if "route" in found else ["origin", "destination", "departure"]


TRIPS = Layout(
    "trips",
    {
        "origin": FROM,
        "destination": TO,
        "departure": [
            "(earliest|planned|scheduled)?(departure|departs?|dep|leaves?|leaving|ready)(date)?(and)?(time|at)?|etd",
            "(earliest)?(start|pickup)(date)?(time)?|earliest|datetime|timestamp",
            "time|when",
        ],
        "date": ["(departure|dep|start|trip|travel)?date", "day"],
        "waiting cost": [".*(wait|delay|idl).*(cost|rate|price|penalty).*|.*cost.*(wait|delay).*"],
        "slack": [
            "slack(time)?",
            "(max|maximum|allowed|can|may)?(wait|waiting|delay)(time)?|flex(ibility)?|buffer",
        ],
        "route": ["route|path|itinerary"],
        "via": ["via|stops|waypoints"],
    },
    _needs,
    "truck, fuel, origin, destination, departure, slack (min)",
    MAX_TRUCKS,
    telling_role="slack",
)
_TRIP_NAMES = re.compile("(trip|journey|job|load|run)(name|id|no|nr|number)?")
_ROUTE_SEPARATORS = ["-*>|→", ";", r"\|", ",", " [-–—] ", "/", "[-–—]", " "]


def read_trucks(
    table: Found, roads: RoadMap, wanted: Wanted, types: Mapping[str, str | Number] | None, notes: list[str]
) -> Trucks:
    """The trucks' names and savings, read as a roster's are."""
    wanted.check()
    names, kinds, savings = roster_columns(table.headings, wanted)
    trip_names = [k for k, heading in enumerate(table.headings) if _TRIP_NAMES.fullmatch(letters(heading))]
    if wanted.name is None and trip_names:
        names.append(trip_names)
    if wanted.name is None and not names:
        wanted = wanted._replace(name="")
        notes.append(
            "no column is headed 'truck' or 'name', so the trucks are numbered. Pass name= to choose."
        )
    if wanted.kind is None and savings and not kinds and not any(map(names_a_fuel, table.body[0][1])):
        wanted = wanted._replace(kind="")
    header = Header(table.sheet, table.row, table.headings, names, kinds, savings, True, [], iter([]))
    reading = Reading(notes=notes, is_of_trips=True)
    trucks = reading.trucks(header, table.body, wanted, types)
    heading = reading.headings.get("saving", "")
    typed = [normalised(text) for text in column(table.body, reading.columns["saving"]) if text]
    says_unit = PER_MILE.search(normalised(heading)) or PER_KM.search(normalised(heading))
    if not (roads.is_in_km or says_unit or all(map(PER_KM.search, typed))):
        raise ValueError(
            f"row {table.row}: the roads are not in km, so column {heading!r} is ambiguous. "
            "Head it 'saving per km' or 'saving per mile'"
        )
    return trucks


def read_trips(
    table: Found,
    trucks: Trucks,
    roads: RoadMap,
    slack: Fraction | None,
    time_unit: Fraction | None,
    day_first: bool | None,
    notes: list[str],
) -> Trips:
    """`slack`, if given, stands in for the table's column."""
    count = len(table.body)
    if slack is None and "slack" not in table.columns:
        raise ValueError(
            f"row {table.row} has no column for 'slack', the time that a truck may wait. "
            "Add one headed 'slack (min)', or pass slack= in minutes for every truck"
        )
    slacks = measures(table.filled("slack"), TIME, time_unit) if slack is None else [slack] * count
    has_costs = "waiting cost" in table.columns
    for heading in table.headings:
        if not has_costs and "cost" in normalised(heading) and TIME.named_in(heading):
            notes.append(
                f"column {heading!r} was not used. If waiting costs that, put 'waiting' in its heading."
            )
    costs = costs_per_minute(table.column("waiting cost")) if has_costs else [Fraction(0)] * count
    departures = read_departures(table.filled("departure"), table.texts("date"), day_first, notes)
    sources = [f"row {row}" for row in table.rows]
    routes = _routes(table, roads)
    rows = map(TripRow, sources, trucks.names, trucks.savings, routes, departures.minutes, slacks, costs)
    remarks = ["The departures were read as crossing midnight."] if departures.crosses_midnight else []
    return Trips(list(rows), departures.day, remarks)


def _routes(table: Found, roads: RoadMap) -> list[Route]:
    """A `route` is driven as it stands. Otherwise a truck takes the quickest way from stop to stop."""
    cells = [table.texts(role) for role in ("origin", "destination", "route", "via")]
    all_stops = [_stops(roads, *trip) for trip in zip(table.rows, *cells, strict=True)]
    quickest = roads.quickest(ends for stops in all_stops for ends in pairwise(stops))
    routes = []
    for row, stops, own_route in zip(table.rows, all_stops, table.texts("route"), strict=True):
        route = stops[:1]
        for here, there in pairwise(stops):
            if own_route and (here, there) not in roads.links:
                raise ValueError(
                    f"row {row}: the route goes from {here!r} to {there!r}, and no road does. "
                    "List every hub, or head the column 'via'"
                )
            if (here, there) not in quickest:
                raise ValueError(f"row {row}: {there!r} is unreachable: no route leads there from {here!r}")
            route += [there] if own_route else quickest[here, there][1:]
        if not (driven := roads.driven_part(tuple(route))):
            raise ValueError(f"row {row}: the route has no length")
        (here, there), times = Counter(pairwise(route)).most_common(1)[0]
        if times > 1:
            raise ValueError(f"row {row}: the route takes the road from {here!r} to {there!r} twice")
        routes.append(driven)
    return routes


def _stops(roads: RoadMap, row: int, origin: str, destination: str, route: str, via: str) -> list[str]:
    if not route and not (origin and destination):
        raise ValueError(
            f"row {row} has no {'destination' if origin else 'origin'}: fill it in or delete the row"
        )
    between = [roads.hub(row, name) for name in _split_route(roads, route or via)]
    start = roads.hub(row, origin) if origin else between[0]
    end = roads.hub(row, destination) if destination else between[-1]
    if route and ((start in between and start != between[0]) or (end in between and end != between[-1])):
        raise ValueError(f"row {row}: the route {route!r} does not run from {start!r} to {end!r}")
    stops = [hub for hub, _ in groupby([start, *between, end])]
    if len(stops) < 2:
        raise ValueError(f"row {row}: the trip starts and ends at {start!r}, and goes nowhere")
    return stops


def _split_route(roads: RoadMap, text: str) -> list[str]:
    """A hub's name may hold a hyphen or a space, so the separator is the first that leaves known hubs."""
    if not text or normalised(text) in roads.hubs:
        return [text] if text else []
    splits = [[name.strip() for name in re.split(mark, text) if name.strip()] for mark in _ROUTE_SEPARATORS]
    known = [names for names in splits if names and all(normalised(name) in roads.hubs for name in names)]
    return next(iter(known or [names for names in splits if len(names) > 1]), [text])
