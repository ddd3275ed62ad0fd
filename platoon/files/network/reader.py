"""From a table of roads and a table of trips to a `NetworkGame` in whole ticks."""

import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from fractions import Fraction
from itertools import pairwise
from math import ceil, floor

from ...exact import Number, exact, whole
from ...network.game import MAX_OPTIONS, MAX_TRUCKS, NetworkGame, Trip
from ...network.slots import Road
from ...network.ticks import Rounding, WallClock
from ...text import Listing, amount
from ..header import Wanted
from ..sheets import Source, contents, is_frame
from .hubs import Point, read_hubs
from .roads import RoadMap, read_roads
from .table import find_table
from .tntp import draw_trips, is_tntp, read_links
from .trips import TRIPS, Trips, read_trips, read_trucks
from .units import given_units

MAX_TICK = 24 * 60  # minutes
LARGE_STRETCH = Fraction(3, 2)  # of the total driving time, by rounding


def read_network(
    roads: Source,
    trips: Source,
    tick: Number = 5,
    max_size: int = 4,
    *,
    hubs: "Source | None" = None,
    slack: Number | None = None,
    trucks: int | None = None,
    seed: int = 0,
    units: str | Iterable[str] | None = None,
    day_first: bool | None = None,
    encoding: str | None = None,
    name: str | None = None,
    kind: str | None = None,
    saving: str | None = None,
    types: Mapping[str, str | Number] | None = None,
) -> NetworkGame:
    """The game on your own roads, with your own trips.

    A table is a DataFrame, or a CSV, TSV or xlsx file (a path, bytes or a binary file). Units come from
    the headings. A doubtful reading gives a warning, and an ambiguous one a ValueError.

    Parameters
    ----------
    roads : a table of `from, to, km, minutes`, with `one way` if some roads are; or a TNTP network file
    trips : a table of `truck, fuel, origin, destination, departure, slack (min)`, and perhaps `saving`,
        `waiting cost per hour`, and `route` or `via`; or a TNTP demand file
    tick : the minutes in a tick. A road's time goes to the nearest whole tick, and at least one.
        A departure is rounded up, and the end of its slack down.
    max_size : the most trucks in a platoon
    hubs : a table of `hub, x, y` or `hub, latitude, longitude`, a TNTP node file, or GeoJSON points
    slack : the minutes that every truck may wait, in place of the table's column
    trucks, seed : how many trips to draw from a TNTP demand file, and the seed of the draw
    units : the units where a file names none, such as ("miles", "minutes")
    day_first : whether 03/04/2026 is in April; needed only if the dates leave that open
    encoding, name, kind, saving, types : as for `read_roster`; the last four are about the trips

    Returns
    -------
    A NetworkGame with the trucks' `names`, the hubs' `places`, a `clock`, and what `rounding` changed.

    Example
    -------
    >>> roads = b"from,to,km,minutes\\nAsh,Birch,100,72"
    >>> trips = b'''truck,fuel,origin,destination,departure,slack (min)
    ... Wren,electric,Ash,Birch,07:00,15
    ... Lark,diesel,Ash,Birch,07:10,0'''
    >>> game = read_network(roads, trips, tick=5)
    >>> game
    NetworkGame of 2 trucks on 2 roads, max_size=4
      A tick is 5 minutes, and tick 0 is 07:00.
      Rounding changed the time of 2 roads by up to 2 minutes, and of a whole trip by up to 2 minutes.
    >>> game.names, game.time(2), float(game.value({1, 2}))
    (('Wren', 'Lark'), '07:10', 7.0)
    """
    minutes, default_units = _tick(tick), given_units(units)
    common_slack = None if slack is None else exact(slack, "slack")
    if common_slack is not None and common_slack < 0:
        raise ValueError(f"slack must be at least 0 minutes, not {slack}")
    if day_first not in (None, True, False):
        raise ValueError(f"day_first must be True or False, not {day_first!r}")
    doubts: list[str] = []
    is_one_file = trips is roads  # an open workbook can be read only once

    with _reading("roads", doubts) as notes:
        roads = _loaded(roads)
        if isinstance(roads, bytes) and is_tntp(roads):
            road_map = read_links(roads, default_units, notes)
        else:
            road_map = read_roads(roads, default_units, encoding, notes)
    with _reading("trips", doubts) as notes:
        trips = roads if is_one_file else _loaded(trips)
        if isinstance(trips, bytes) and is_tntp(trips):
            found = draw_trips(trips, road_map, _trucks(trucks), whole(seed, "seed", 0), common_slack)
        elif trucks is not None:
            raise ValueError(
                "trucks= is for a TNTP demand file, and this is a table: every row of it is read"
            )
        else:
            table = find_table(trips, TRIPS, encoding, notes)
            fleet = read_trucks(table, road_map, Wanted(name, kind, saving), types, notes)
            found = read_trips(table, fleet, road_map, common_slack, default_units.time, day_first, notes)
    with _reading("hubs", doubts) as notes:
        places = None if hubs is None else read_hubs(_loaded(hubs), road_map, encoding, notes)

    game = _in_ticks(road_map, found, places, minutes, max_size, doubts)
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=2)
    return game


@contextmanager
def _reading(table: str, doubts: list[str]) -> Iterator[list[str]]:
    """Put the table's name before each refusal and each note."""
    notes: list[str] = []
    try:
        yield notes
    except ValueError as error:
        raise ValueError(f"{table}: {error}") from None
    doubts += (f"{table}: {note}" for note in notes)


def _loaded(source: Source) -> Source:
    return source if is_frame(source) else contents(source)


def _tick(tick: Number) -> Fraction:
    minutes = exact(tick, "tick")
    seconds = round(minutes * 60)
    if not 1 <= seconds <= MAX_TICK * 60 or abs(minutes * 60 - seconds) > 1e-9:
        raise ValueError(
            f"tick is in minutes, and must be whole seconds up to a day, such as 5 or 0.5, not {tick}"
        )
    return Fraction(seconds, 60)


def _trucks(trucks: int | None) -> int:
    if trucks is None:
        raise ValueError("a TNTP demand file holds flows, not trips: pass trucks= to say how many to draw")
    if (count := whole(trucks, "trucks", 1)) > MAX_TRUCKS:
        raise ValueError(f"trucks={count:,} is past the limit of {MAX_TRUCKS:,}")
    return count


def _in_ticks(
    roads: RoadMap,
    found: Trips,
    places: dict[str, Point] | None,
    tick: Fraction,
    max_size: int,
    doubts: list[str],
) -> NetworkGame:
    """Ticks are counted off from midnight, and tick 0 is the first at which a truck is ready."""
    links = {ends: link for ends, link in roads.links.items() if link.km}
    road_ticks = {ends: max(1, floor(link.minutes / tick + Fraction(1, 2))) for ends, link in links.items()}
    road_changes: dict[Road, Fraction] = {
        ends: road_ticks[ends] * tick - link.minutes for ends, link in links.items()
    }
    first_tick = min(ceil(row.departure / tick) for row in found.rows)
    trips, driving, later, slack_lost = [], [], [], []
    for row in found.rows:
        ready = ceil(row.departure / tick)
        slack = max(0, floor((row.departure + row.slack) / tick) - ready)
        trips.append(Trip(row.saving, row.route, ready - first_tick, slack, row.cost_per_minute * tick))
        driving.append(sum((road_changes[ends] for ends in pairwise(row.route)), Fraction(0)))
        later.append(ready * tick - row.departure)
        slack_lost.append(row.slack - slack * tick)
    _check_size(trips, found)

    game = NetworkGame(
        {ends: (link.km, road_ticks[ends]) for ends, link in links.items()},
        trips,
        max_size,
        names=[row.name for row in found.rows],
        places=places,
    )
    rounding = Rounding(Listing(road_changes), tuple(driving), tuple(later), tuple(slack_lost))
    vars(game).update(
        clock=WallClock(tick, first_tick * tick, found.day), rounding=rounding, notes=tuple(found.remarks)
    )
    rounded_time = tick * sum(road_ticks[ends] for row in found.rows for ends in pairwise(row.route))
    true_time = rounded_time - sum(driving)
    if rounded_time > LARGE_STRETCH * true_time > 0:
        doubts.append(
            f"a road takes at least one tick, so with tick={amount(tick)} the trips take "
            f"{float(rounded_time / true_time):.1f} times as long as they should. Pass a shorter tick=."
        )
    return game


def _check_size(trips: list[Trip], found: Trips) -> None:
    options = [len(trip.roads) * (trip.slack + 1) for trip in trips]
    if sum(options) > MAX_OPTIONS:
        largest = found.rows[options.index(max(options))]
        raise ValueError(
            f"trips: roads × (slack in ticks + 1) adds up to {sum(options):,}, and the limit is "
            f"{MAX_OPTIONS:,}. The most, {max(options):,}, is from {largest.source}. "
            "Use a longer tick, less slack or fewer trips"
        )
