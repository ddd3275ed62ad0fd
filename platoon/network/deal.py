"""Payoffs that no coalition can block, and the subsidy that they need."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from ..exact import Number
from ..sharing.allocation import Payoffs
from ..text import Listing, amount
from .clock import Clock
from .constraint_generation import Unproved, at_one_hub, least_payoffs
from .game import NetworkGame
from .prices import GRID, Certificate
from .schedule import Schedule
from .search import Search, improve, stable_prices
from .slots import Journeys, Road, earned

Seat = tuple[int, Road, int]  # a truck, a road and a tick

MAX_EXACT = 60  # trucks that can meet, directly or through others
AUTO_EXACT = 12
AUTO_EXACT_AT_ONE_HUB = 40


@dataclass(frozen=True, repr=False)
class Deal:
    """Payoffs under which no coalition could earn more by itself. `stable_payoffs` makes one.

    Parameters
    ----------
    schedule : a Schedule
    payoffs : {truck: its pay}
    subsidy : the payoffs' total less the schedule's benefit
    is_least : whether it is proved that no schedule and no payoffs need a smaller subsidy. Only then does a
        positive subsidy show that the core is empty
    prices : {(truck, road, tick): price}, if prices were used

    Returns
    -------
    A Deal, with those fields.

    Example
    -------
    >>> from platoon import Trip, best_schedule
    >>> game = NetworkGame({("A", "B"): (100, 1)}, [Trip(0.07, ("A", "B"))] * 3, max_size=2)
    >>> deal = stable_payoffs(best_schedule(game), method="prices")
    >>> float(deal.subsidy), deal.is_least, float(deal.prices[1, ("A", "B"), 0])
    (3.5, False, 3.5)
    """

    schedule: Schedule
    payoffs: Payoffs
    subsidy: Fraction
    is_least: bool
    prices: Mapping[Seat, Fraction] | None

    def __repr__(self) -> str:
        return (
            f"Deal that no coalition blocks: benefit {amount(self.schedule.benefit)}, subsidy "
            f"{amount(self.subsidy)} ({'proved' if self.is_least else 'not proved'} least)\n"
            f"  payoffs: {self.payoffs}"
        )


def stable_payoffs(schedule: Schedule, method: str = "auto", time_limit: Number = 30) -> Deal:
    """Payoffs that no coalition blocks. The subsidy is their total less the schedule's benefit.

    Parameters
    ----------
    schedule : a Schedule
    method : `"exact"` finds the least total, and shares it as equally as stability allows. `"prices"` suits
        any size, but may pay more than is needed. `"auto"` is exact where few trucks can meet
    time_limit : in seconds. When it runs out `"exact"` raises ValueError, and the others pay more than they
        might

    Returns
    -------
    A Deal, with its `payoffs`, `subsidy`, `is_least` and `prices`.

    Example
    -------
    Three trucks cannot all be in pairs.

    >>> from platoon import Trip, best_schedule
    >>> game = NetworkGame({("A", "B"): (100, 1)}, [Trip(0.07, ("A", "B"))] * 3, max_size=2)
    >>> stable_payoffs(best_schedule(game))
    Deal that no coalition blocks: benefit 7, subsidy 3.5 (proved least)
      payoffs: {1: 3.5, 2: 3.5, 3: 3.5}
    """
    if not isinstance(schedule, Schedule):
        raise ValueError(f"stable_payoffs takes a Schedule, not a {type(schedule).__name__}")
    if method not in ("auto", "exact", "prices"):
        raise ValueError(f"unknown method {method!r}: use 'auto', 'exact' or 'prices'")
    clock, parts = Clock(time_limit, "looking for stable payoffs"), schedule.game._fleet_parts
    if method == "exact" and (size := max(map(len, parts), default=0)) > MAX_EXACT:
        raise ValueError(f"method='exact' takes {MAX_EXACT} trucks that can meet, not {size:,}: use 'prices'")
    few = all(len(part) <= (AUTO_EXACT_AT_ONE_HUB if at_one_hub(part) else AUTO_EXACT) for part in parts)
    if method == "exact" or method == "auto" and few:
        try:
            return _exact_deal(schedule, clock)
        except Unproved:
            if method == "exact":
                raise
    return _priced_deal(schedule, clock)


def _exact_deal(schedule: Schedule, clock: Clock) -> Deal:
    game, paid = schedule.game, dict.fromkeys(schedule.departures, Fraction(0))
    for part in game._fleet_parts:
        paid.update(zip(part, least_payoffs(part, game.max_size, clock), strict=True))
    payoffs = Payoffs(tuple(game._unit * x for x in paid.values()))
    subsidy = sum(payoffs.amounts) - schedule.benefit
    least = not subsidy or schedule.is_optimal
    if not least and clock.left > 0:
        searches = [Search(part, game.max_size) for part in game._fleet_parts]
        improve(searches, clock)
        least = game._unit * sum(search.bound for search in searches) == schedule.benefit
    return Deal(schedule, payoffs, subsidy, least, None)


def _priced_deal(schedule: Schedule, clock: Clock) -> Deal:
    game, paid, certificates = schedule.game, dict.fromkeys(schedule.departures, 0), []
    with clock.showing():
        for part in sorted(game._fleet_parts, key=len):
            known = schedule._prices.get(min(part))
            certificate = stable_prices(part, game.max_size, _earnings(schedule, part), known, clock)
            certificates.append(certificate)
            paid.update(certificate.totals)
    payoffs = Payoffs(tuple(game._unit * total / GRID for total in paid.values()))
    subsidy = sum(payoffs.amounts) - schedule.benefit
    return Deal(schedule, payoffs, subsidy, not subsidy, _RoadPrices(game, certificates))


def _earnings(schedule: Schedule, part: Journeys) -> int:
    game = schedule.game
    return earned(game._journeys, game.max_size, {truck: schedule._plan[truck] for truck in part})


class _RoadPrices(Listing[Seat, Fraction]):
    """The parts' prices on the game's own roads and ticks. There can be a million, so they wait to be read.

    Roads that were joined share a price by their lengths. A slot that was dropped has the prices of the last
    one kept before it. Where a truck can meet nobody, its price is 0.
    """

    def __init__(self, game: NetworkGame, certificates: list[Certificate]) -> None:
        self._game, self._certificates = game, certificates

    @cached_property
    def _entries(self) -> dict[Seat, Fraction]:  # type: ignore[override]
        entries, nothing = {}, Fraction(0)
        for truck, journey in self._game._journeys.items():
            for leg in journey.legs:
                entries.update({(truck, leg.road, leg.start + delay): nothing for delay in leg.delays})
        for certificate in self._certificates:
            entries.update(self._spread(certificate))
        return entries

    def _spread(self, certificate: Certificate) -> Iterator[tuple[Seat, Fraction]]:
        prices, unit = iter(certificate.prices), self._game._unit / GRID
        for truck, journey in certificate.journeys.items():
            route = self._game._journeys[truck].legs
            position = {leg.road: k for k, leg in enumerate(route)}
            for joined in journey.legs:
                kept, first = {delay: next(prices) for delay in joined.delays}, position[joined.road]
                for leg in route[first : first + joined.span]:
                    price, share = 0, unit * leg.gain / joined.gain
                    for delay in leg.delays:
                        price = kept.get(delay, price)
                        yield (truck, leg.road, leg.start + delay), share * price
