"""Trucks with fixed routes on a road network, as a coalitional game."""

from collections import Counter
from collections.abc import Container, Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache, cached_property
from itertools import accumulate, pairwise
from math import gcd, isfinite
from typing import TypeVar

from ..exact import KM_PER_MILE, Number, exact, in_units, whole
from ..games.table import TableGame
from ..text import Listing, amount, counted
from .clock import Clock
from .parts import parts
from .search import Search, improve
from .slots import Journey, Journeys, Leg, Road
from .ticks import Rounding, WallClock

Hub = TypeVar("Hub", bound=Hashable)

MAX_TRUCKS = 10_000
MAX_OPTIONS = 1_000_000


@dataclass(frozen=True, init=False, repr=False)
class Trip:
    """A truck with a fixed route, and some time to spare.

    Parameters
    ----------
    saving : what it saves per km as a follower
    route : its hubs, in order
    ready : the tick at which it can leave
    slack : how many ticks it may wait in all, at any hubs
    waiting_cost : what a tick of waiting costs it

    Returns
    -------
    A trip for a NetworkGame, with those fields and its `roads`.

    Example
    -------
    >>> Trip(0.07, ("A", "B", "C"), ready=2, slack=1).roads
    (('A', 'B'), ('B', 'C'))
    """

    saving: Fraction
    route: tuple[Hashable, ...]
    ready: int
    slack: int
    waiting_cost: Fraction

    def __init__(
        self,
        saving: Number,
        route: Iterable[Hashable],
        ready: int = 0,
        slack: int = 0,
        waiting_cost: Number = 0,
    ) -> None:
        hubs = (
            tuple(route)
            if isinstance(route, Iterable) and not isinstance(route, str | set | frozenset)
            else ()
        )
        if len(hubs) < 2 or not all(isinstance(hub, Hashable) for hub in hubs):
            raise ValueError(f"a route lists two or more hubs in order, such as ('A', 'B'), not {route!r}")
        road, times = Counter(pairwise(hubs)).most_common(1)[0]
        if times > 1:
            raise ValueError(f"the route uses road {road} twice")
        if (cost := exact(waiting_cost, "waiting_cost")) < 0:
            raise ValueError(f"waiting_cost must be at least 0, not {waiting_cost}")
        vars(self).update(
            saving=_positive(saving, "a saving"),
            route=hubs,
            ready=whole(ready, "ready", 0),
            slack=whole(slack, "slack", 0),
            waiting_cost=cost,
        )

    @property
    def roads(self) -> tuple[Road, ...]:
        """The route's roads, in order."""
        return tuple(pairwise(self.route))

    def __repr__(self) -> str:
        timing = f"ready={self.ready}, slack={self.slack}, waiting_cost={amount(self.waiting_cost)}"
        return f"Trip(saving={amount(self.saving)}, route={self.route}, {timing})"


@dataclass(frozen=True, init=False, repr=False)
class NetworkGame:
    """Trucks on a road network, as a coalitional game.

    Trucks that enter a road at the same tick drive it in platoons of up to `max_size`, the lowest savers
    leading. A truck may drive alone.

    Parameters
    ----------
    roads : {(from, to): (km, travel time in ticks)}, each one-way
    trips : a Trip for each truck. The trucks are numbered from 1, in this order.
    max_size : the most trucks in a platoon
    names : a different name for each truck, for pictures and plans
    places : {hub: (x east, y north)}, for a map

    Returns
    -------
    A game with `value(coalition)`, `table()` and `time(tick)`. One from `read_network` also has a `clock`,
    and what `rounding` to ticks changed.

    Example
    -------
    >>> trips = [Trip(0.048, ("A", "B", "C"), slack=1, waiting_cost=2), Trip(0.07, ("B", "C"), ready=3)]
    >>> NetworkGame({("A", "B"): (100, 2), ("B", "C"): (50, 1)}, trips).value({1, 2})
    Fraction(3, 2)
    """

    roads: Mapping[Road, tuple[Fraction, int]]
    trips: tuple[Trip, ...]
    max_size: int
    names: tuple[str, ...]
    places: Mapping[Hashable, tuple[float, float]] | None
    _journeys: Journeys = field(compare=False)
    _unit: Fraction = field(compare=False)  # every gain and cost is a whole number of these
    # `read_network` sets these three.
    clock: WallClock | None = None
    rounding: Rounding | None = field(default=None, compare=False)
    notes: tuple[str, ...] = field(default=(), compare=False)

    def __init__(
        self,
        roads: Mapping[tuple[Hub, Hub], tuple[Number, int]],
        trips: Iterable[Trip],
        max_size: int = 4,
        *,
        names: Iterable[str] | None = None,
        places: Mapping[Hub, tuple[Number, Number]] | None = None,
    ) -> None:
        if not isinstance(roads, Mapping):
            raise ValueError(
                f"roads must be {{(from, to): (length, travel time)}}, not a {type(roads).__name__}"
            )
        roads_ = Listing({road: _road(road, measures) for road, measures in roads.items()})
        vars(self).update(roads=roads_, trips=_trips(trips, roads_), max_size=whole(max_size, "max_size", 2))
        vars(self).update(names=_names(names, len(self.trips)), places=_places(places, roads_))
        amounts = [trip.saving * self.roads[road][0] for trip in self.trips for road in trip.roads]
        units, scale = in_units(amounts + [trip.waiting_cost for trip in self.trips])
        common, gains, journeys = gcd(*units), iter(units), {}
        for truck, (trip, cost) in enumerate(zip(self.trips, units[len(amounts) :], strict=True), 1):
            starts = accumulate((self.roads[road][1] for road in trip.roads), initial=trip.ready)
            delays = tuple(range(trip.slack + 1))
            legs = [Leg(road, next(starts), next(gains) // common, delays) for road in trip.roads]
            journeys[truck] = Journey(tuple(legs), cost // common)
        vars(self).update(_journeys=journeys, _unit=Fraction(common, scale))

    def value(self, coalition: Iterable[int], time_limit: Number = 30) -> Fraction:
        """v(S): the most that these trucks can earn by themselves, net of waiting. Exact, or an error."""
        if not isinstance(coalition, Iterable):
            raise ValueError(f"a coalition is a collection of truck numbers, not {coalition!r}")
        trucks = sorted(map(self._known, coalition))
        if twice := [one for one, two in pairwise(trucks) if one == two]:
            raise ValueError(f"truck {twice[0]} is twice in one coalition")
        clock = Clock(time_limit, "valuing the coalition")
        return self._unit * sum(self._proved(part, clock) for part in self._parts(trucks))

    def table(self, time_limit: Number = 120) -> TableGame:
        """The value of every coalition, for up to 12 trucks."""
        clock = Clock(time_limit, "valuing every coalition")

        @cache
        def value(trucks: frozenset[int]) -> int:
            pieces = self._parts(sorted(trucks))
            if pieces and len(pieces[0]) == len(trucks):
                return self._proved(pieces[0], clock)
            return sum(value(frozenset(piece)) for piece in pieces)

        with clock.showing():
            return TableGame.from_function(self._journeys, lambda trucks: self._unit * value(trucks))

    def time(self, tick: int) -> str:
        """The time of day at a tick, such as "07:35", or "tick 3" in a game that has no clock."""
        return self.clock.time(tick) if self.clock else f"tick {tick}"

    @cached_property
    def _fleet_parts(self) -> list[Journeys]:
        return parts(self._journeys)

    def _parts(self, trucks: Iterable[int]) -> list[Journeys]:
        return parts({truck: self._journeys[truck] for truck in trucks})

    def _proved(self, part: Journeys, clock: Clock) -> int:
        improve([search := Search(part, self.max_size)], clock)
        if (found := search.earnings) < (bound := search.bound):
            raise ValueError(
                f"the value of {counted(len(part), 'truck')} that can meet is only known to lie between "
                f"{amount(found * self._unit)} and {amount(bound * self._unit)}: {clock.advice}"
            )
        return found

    def _known(self, truck: object) -> int:
        if (number := whole(truck, "a truck", 1)) > len(self.trips):
            raise ValueError(f"unknown truck {truck!r}: the trucks are numbered 1 to {len(self.trips)}")
        return number

    def __repr__(self) -> str:
        trucks, roads = counted(len(self.trips), "truck"), counted(len(self.roads), "road")
        lines = [f"NetworkGame of {trucks} on {roads}, max_size={self.max_size}"]
        if self.clock and self.rounding:
            lines += [str(self.clock), *self.rounding.sentences()]
        return "\n  ".join([*lines, *self.notes])


def _names(names: Iterable[str] | None, count: int) -> tuple[str, ...]:
    if names is None:
        return tuple(str(truck) for truck in range(1, count + 1))
    is_list = isinstance(names, Iterable) and not isinstance(names, str)
    texts = tuple(map(str, names)) if is_list else ()
    if len(texts) != count or len(set(texts)) != count:
        raise ValueError(f"names must list a different name for each of the {counted(count, 'trip')}")
    return texts


def _places(
    places: Mapping[Hub, tuple[Number, Number]] | None, roads: Iterable[tuple[Hub, Hub]]
) -> Mapping[Hashable, tuple[float, float]] | None:
    if places is None:
        return None
    if not isinstance(places, Mapping):
        raise ValueError(f"places must be {{hub: (x, y)}}, not a {type(places).__name__}")
    checked: dict[Hashable, tuple[float, float]] = {}
    for hub in dict.fromkeys(hub for road in roads for hub in road):
        point = places.get(hub)
        if not isinstance(point, tuple | list) or len(point) != 2:
            raise ValueError(f"places must give hub {hub!r} an (x, y), not {point!r}")
        x, y = (float(exact(value, f"a coordinate of hub {hub!r}")) for value in point)
        checked[hub] = x, y
    return Listing(checked)


def _positive(value: object, what: str) -> Fraction:
    if (number := exact(value, what)) <= 0:
        raise ValueError(f"{what} must be above 0, not {value}")
    return number


def _road(road: Road, measures: tuple[Number, int]) -> tuple[Fraction, int]:
    if not all(isinstance(pair, tuple | list) and len(pair) == 2 for pair in (road, measures)):
        raise ValueError(f"a road is (from, to): (length, travel time), not {road!r}: {measures!r}")
    length, ticks = measures
    km = _positive(_unrounded(length), f"the length of road {road}")
    return km, whole(ticks, f"the travel time of road {road}", 1)


def _unrounded(length: Number) -> Number:
    """Read a float that is some miles × 1.609344 as that product, since its last digit can empty a core."""
    if isinstance(length, float) and isfinite(length) and float(f"{length:.12g}") != length:
        miles = float(f"{length / float(KM_PER_MILE):.9g}")
        if miles * float(KM_PER_MILE) == length:
            return exact(miles, "miles") * KM_PER_MILE
    return length


def _trips(trips: Iterable[Trip], roads: Container[Road]) -> tuple[Trip, ...]:
    if not isinstance(trips, Iterable):
        raise ValueError(f"trips must be a list of Trip, not a {type(trips).__name__}")
    checked = []
    for truck, trip in enumerate(trips, 1):
        if truck > MAX_TRUCKS:
            raise ValueError(f"a NetworkGame takes up to {MAX_TRUCKS:,} trips")
        if not isinstance(trip, Trip):
            raise ValueError(f"truck {truck} must be a Trip, not {trip!r}")
        if unknown := [road for road in trip.roads if road not in roads]:
            hint = " (roads are one-way)" if unknown[0][::-1] in roads else ""
            raise ValueError(f"truck {truck} takes the unknown road {unknown[0]}{hint}")
        checked.append(trip)
    if not checked:
        raise ValueError("a NetworkGame needs at least one trip")
    if (options := sum(len(trip.roads) * (trip.slack + 1) for trip in checked)) > MAX_OPTIONS:
        raise ValueError(
            f"roads × (slack + 1) adds up to {options:,} over the trips, and the limit is {MAX_OPTIONS:,}: "
            "use longer ticks or less slack"
        )
    return tuple(checked)
