"""When each truck enters each of its roads, and what that earns."""

import sys
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from ..exact import Number, exact, whole
from ..text import Listing, amount, counted, listing
from .clock import Clock
from .game import NetworkGame
from .greedy import greedy
from .prices import Certificate
from .search import FEW_TRUCKS, QUICK_SECONDS, Search, improve
from .slots import Journeys, Plan, Road, ceiling, earned, gains, slots


class Platoon(NamedTuple):
    """Trucks that enter a road together, leader first."""

    road: Road
    tick: int
    trucks: tuple[int, ...]


@dataclass(frozen=True, init=False, repr=False)
class Schedule:
    """When every truck enters each of its roads. `best_schedule` finds one, or you can give your own.

    Parameters
    ----------
    game : a NetworkGame
    departures : {truck: the tick at which it enters each of its roads}, for every truck

    Returns
    -------
    A Schedule, with its `platoons`, `is_optimal` and these:

    benefit : what it earns, net of waiting
    bound : no schedule earns more. For a schedule of your own, this is what the trucks would earn if all that
        share a road met there for free

    Example
    -------
    >>> from platoon import Trip
    >>> trips = [Trip(0.07, ("A", "B"), slack=2, waiting_cost=1), Trip(0.07, ("A", "B"), ready=2)]
    >>> schedule = Schedule(NetworkGame({("A", "B"): (100, 1)}, trips), {1: [2], 2: [2]})
    >>> float(schedule.benefit), float(schedule.bound), schedule.platoons
    (5.0, 7.0, (Platoon(road=('A', 'B'), tick=2, trucks=(1, 2)),))
    """

    game: NetworkGame
    departures: Mapping[int, tuple[int, ...]]
    benefit: Fraction
    bound: Fraction = field(compare=False)
    _plan: Plan = field(compare=False)
    _prices: Mapping[int, Certificate | None] = field(compare=False)  # for each part, by its first truck

    def __init__(self, game: NetworkGame, departures: Mapping[int, Iterable[int]]) -> None:
        journeys = _checked(game)._journeys
        if not isinstance(departures, Mapping):
            raise ValueError(f"departures must be {{truck: its ticks}}, not a {type(departures).__name__}")
        given = {game._known(truck): ticks for truck, ticks in departures.items()}
        if missing := [truck for truck in journeys if truck not in given]:
            raise ValueError(f"every truck needs departures; missing: {listing(missing, len(missing))}")
        plan = {truck: _delays(game, truck, given[truck]) for truck in journeys}
        self._fill(game, plan, ceiling(journeys, game.max_size))

    def _fill(self, game: NetworkGame, plan: Plan, bound: int) -> None:
        journeys = game._journeys
        vars(self).update(
            game=game,
            departures=Listing({truck: _ticks(journeys, truck, plan[truck]) for truck in plan}),
            benefit=game._unit * earned(journeys, game.max_size, plan),
            bound=game._unit * bound,
            _plan=plan,
            _prices={},
        )

    @property
    def is_optimal(self) -> bool:
        """Whether it is proved that no schedule earns more."""
        return self.benefit == self.bound

    @cached_property
    def platoons(self) -> tuple[Platoon, ...]:
        """Every platoon of two or more, in order of time. A crowded slot is dealt out as evenly as can be."""
        found = []
        for (road, tick), group in slots(self.game._journeys, self._plan).items():
            gain = gains(self.game._journeys, group)
            ranked, count = sorted(gain, key=gain.__getitem__), -(-len(gain) // self.game.max_size)
            found += [Platoon(road, tick, tuple(ranked[k::count])) for k in range(count)]
        return tuple(platoon for platoon in found if len(platoon.trucks) > 1)

    def __repr__(self) -> str:
        quality = "proved best" if self.is_optimal else f"and none earns more than {amount(self.bound)}"
        trucks, platoons = counted(len(self.departures), "truck"), counted(len(self.platoons), "platoon")
        return (
            f"Schedule of {trucks} with {platoons}: "
            f"benefit {amount(self.benefit)}, {quality}\n  departures: {self.departures}"
        )


def best_schedule(game: NetworkGame, time_limit: Number = 30, gap: Number = 0) -> Schedule:
    """The best schedule found in the time, with a bound that no schedule can beat.

    A long solve prints its progress. Interrupt it, and it returns the best schedule so far.

    Parameters
    ----------
    game : a NetworkGame
    time_limit : in seconds. It stops sooner once the schedule is proved best
    gap : it also stops once the bound is within this share of the benefit, such as 0.02

    Returns
    -------
    A Schedule, with its `departures`, `platoons`, `benefit`, `bound` and `is_optimal`.

    Example
    -------
    >>> from platoon import Trip
    >>> trips = [Trip(0.07, ("A", "B"), slack=2, waiting_cost=1), Trip(0.07, ("A", "B"), ready=2)]
    >>> best_schedule(NetworkGame({("A", "B"): (100, 1)}, trips))
    Schedule of 2 trucks with 1 platoon: benefit 5, proved best
      departures: {1: (2,), 2: (2,)}
    """
    searches: list[Search] = []
    clock = Clock(time_limit, "looking for the best schedule", lambda: _status(game, searches))
    if not 0 <= (share := exact(gap, "gap")) < 1:
        raise ValueError(f"gap is a share from 0 to below 1, such as 0.02, not {gap}")
    searches += [Search(part, game.max_size, share) for part in _checked(game)._fleet_parts]
    try:
        improve(searches, clock)
    except KeyboardInterrupt:
        if len(game.trips) <= FEW_TRUCKS and clock.limit - clock.left < QUICK_SECONDS:
            raise  # little is lost, and the caller may be looping over many small games
        print(f"Interrupted{_status(game, searches)}. That schedule is kept.", file=sys.stderr)
    return _assembled(game, searches)


def _status(game: NetworkGame, searches: list[Search]) -> str:
    benefit = game._unit * sum(search.earnings for search in searches)
    bound = game._unit * sum(search.bound for search in searches)
    return f"; the best so far earns {amount(benefit)}, and none earns more than {amount(bound)}"


def _assembled(game: NetworkGame, searches: list[Search]) -> Schedule:
    """The parts' plans as one schedule. A truck waits only where a leg of its part begins."""
    delays = {}
    for search in searches:
        for truck, journey in search.journeys.items():
            delays[truck] = dict(zip((leg.road for leg in journey.legs), search.plan[truck], strict=True))
    plan = {}
    for truck, journey in game._journeys.items():
        chosen = delays.get(truck, {})
        plan[truck] = tuple(accumulate((chosen.get(leg.road, 0) for leg in journey.legs), max))
    schedule = Schedule.__new__(Schedule)
    schedule._fill(game, plan, sum(search.bound for search in searches))
    vars(schedule).update(_prices={min(search.journeys): search.stable for search in searches})
    return schedule


def greedy_schedule(game: NetworkGame) -> Schedule:
    """The earliest truck takes its best platoon for the next road alone, from those at or nearing its hub.

    Parameters
    ----------
    game : a NetworkGame

    Returns
    -------
    A Schedule. Its bound is the loose one that a schedule of your own has.

    Example
    -------
    Truck 1 spends its slack on the short road, and misses its partner on the long one.

    >>> from platoon import Trip
    >>> trips = [Trip(1, ("A", "B", "C"), slack=1), Trip(1, ("A", "B"), 1), Trip(1, ("B", "C"), 1)]
    >>> game = NetworkGame({("A", "B"): (1, 1), ("B", "C"): (10, 1)}, trips)
    >>> float(greedy_schedule(game).benefit), float(best_schedule(game).benefit)
    (1.0, 10.0)
    """
    plan = greedy(_checked(game)._journeys, game.max_size)
    return Schedule(game, {truck: _ticks(game._journeys, truck, delays) for truck, delays in plan.items()})


def _checked(game: NetworkGame) -> NetworkGame:
    if not isinstance(game, NetworkGame):
        raise ValueError(f"a schedule is for a NetworkGame, not a {type(game).__name__}")
    return game


def _ticks(journeys: Journeys, truck: int, delays: Iterable[int]) -> tuple[int, ...]:
    return tuple(leg.start + delay for leg, delay in zip(journeys[truck].legs, delays, strict=True))


def _delays(game: NetworkGame, truck: int, given: Iterable[int]) -> tuple[int, ...]:
    legs, slack = game._journeys[truck].legs, game.trips[truck - 1].slack
    if not isinstance(given, Iterable) or len(ticks := tuple(given)) != len(legs):
        raise ValueError(
            f"truck {truck} needs a tuple of {counted(len(legs), 'tick')}, one a road, not {given!r}"
        )
    delays = [0]
    for leg, tick in zip(legs, ticks, strict=True):
        delay = whole(tick, f"a departure of truck {truck}", 0) - leg.start
        if not delays[-1] <= delay <= slack:
            raise ValueError(
                f"truck {truck} cannot enter road {leg.road} at tick {tick}: it is there at "
                f"{leg.start + delays[-1]}, and its slack runs out at {leg.start + slack}"
            )
        delays.append(delay)
    return tuple(delays[1:])
