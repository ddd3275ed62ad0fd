"""Payoffs that no coalition can block, and the subsidy that they need."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations

from ..exact import Number
from ..games.simplex import Claim, Finder, fairest
from ..sharing.allocation import Payoffs
from ..text import Listing, amount
from .clock import Clock
from .prices import GRID, best_totals, safe_prices
from .program import Program
from .schedule import Schedule, best_schedule
from .search import blocking_plan
from .slots import Journeys, Plan, Road, earned, gains, linked, max_excess, slots

MAX_EXACT = 60  # trucks that can meet, directly or through others
AUTO_EXACT = 12
AUTO_EXACT_AT_ONE_HUB = 40


@dataclass(frozen=True, repr=False)
class Deal:
    """Payoffs under which no coalition could earn more by itself.

    `is_least` says it is proved that no schedule and no payoffs need a smaller subsidy. Only then does a
    positive subsidy show that the core is empty. `prices` is {(truck, road, tick): price}, if any were used.
    """

    schedule: Schedule
    payoffs: Payoffs
    subsidy: Fraction
    is_least: bool
    prices: Mapping[tuple[int, Road, int], Fraction] | None

    def __repr__(self) -> str:
        return (
            f"Deal that no coalition blocks: benefit {amount(self.schedule.benefit)}, subsidy "
            f"{amount(self.subsidy)} ({'proved' if self.is_least else 'not proved'} least)\n"
            f"  payoffs: {self.payoffs}"
        )


class _Unproved(ValueError):
    """The exact method could not finish."""

    def __init__(self, clock: Clock) -> None:
        super().__init__(f"method='exact' could not finish, because {clock.advice}; 'prices' always can")


def stable_payoffs(schedule: Schedule, method: str = "auto", time_limit: Number = 30) -> Deal:
    """Payoffs that no coalition blocks. The subsidy is their total less the schedule's benefit.

    `"exact"` finds the least total, and shares it as equally as stability allows. `"prices"` suits any
    size, but may pay more than is needed. `"auto"` is exact where few trucks can meet.
    """
    if not isinstance(schedule, Schedule):
        raise ValueError(f"stable_payoffs takes a Schedule, not a {type(schedule).__name__}")
    if method not in ("auto", "exact", "prices"):
        raise ValueError(f"unknown method {method!r}: use 'auto', 'exact' or 'prices'")
    clock, parts = Clock(time_limit, "looking for stable payoffs"), schedule.game._parts(schedule.departures)
    if method == "exact" and (size := max(map(len, parts), default=0)) > MAX_EXACT:
        raise ValueError(f"method='exact' takes {MAX_EXACT} trucks that can meet, not {size:,}: use 'prices'")
    few = all(len(part) <= (AUTO_EXACT_AT_ONE_HUB if _one_hub(part) else AUTO_EXACT) for part in parts)
    if method == "exact" or method == "auto" and few:
        try:
            return _exact_deal(schedule, parts, clock)
        except _Unproved:
            if method == "exact":
                raise
    return _priced_deal(schedule, clock)


def _priced_deal(schedule: Schedule, clock: Clock) -> Deal:
    journeys, cap, unit = schedule.game._journeys, schedule.game.max_size, schedule.game._unit / GRID
    with clock.showing():
        relaxed = Program(journeys, cap).relax(clock.left)
    prices = safe_prices(journeys, cap, relaxed[1] if relaxed else {})
    payoffs = Payoffs(tuple(unit * total for total in best_totals(journeys, prices).values()))
    named = {
        (truck, leg.road, leg.start + delay): unit * prices[truck, k, delay]
        for truck, journey in journeys.items()
        for k, leg in enumerate(journey.legs)
        for delay in leg.delays
    }
    subsidy = sum(payoffs.amounts) - schedule.benefit
    return Deal(schedule, payoffs, subsidy, not subsidy, Listing(named))


def _exact_deal(schedule: Schedule, parts: list[Journeys], clock: Clock) -> Deal:
    game, paid = schedule.game, dict.fromkeys(schedule.departures, Fraction(0))
    for part in parts:
        paid.update(zip(part, _least_payoffs(part, game.max_size, clock), strict=True))
    payoffs = Payoffs(tuple(game._unit * x for x in paid.values()))
    subsidy = sum(payoffs.amounts) - schedule.benefit
    least = not subsidy or schedule.is_optimal
    if not least and (left := clock.left) > 0:
        least = best_schedule(game, left).bound == schedule.benefit
    return Deal(schedule, payoffs, subsidy, least, None)


def _least_payoffs(part: Journeys, cap: int, clock: Clock) -> list[Fraction]:
    """Meet the claims known so far, look for a coalition that would still leave, and add its claim."""
    journeys, claims = dict(enumerate(part.values(), 1)), set[Claim]()
    equal = [((truck,), 0) for truck in journeys]
    with clock.showing():
        if _one_hub(part):
            return fairest([0] * len(part), [], equal, _platoon_finder(journeys, cap, clock))
        while True:
            payoffs = fairest([0] * len(part), claims, equal)
            if (plan := blocking_plan(journeys, cap, payoffs, clock)) is None:
                raise _Unproved(clock)
            if not plan:
                return payoffs
            claims |= _claims(journeys, cap, plan)


def _one_hub(part: Journeys) -> bool:
    return all(len(journey.legs) == 1 for journey in part.values())


def _platoon_finder(journeys: Journeys, cap: int, clock: Clock) -> Finder:
    """At one hub a coalition splits into platoons, so it is enough to ask each slot for its largest excess."""
    groups = [(options, gains(journeys, options)) for options in slots(journeys).values() if options[1:]]

    def find(paid: Sequence[int], scale: int) -> Iterator[Claim]:
        if clock.left < 0:
            raise _Unproved(clock)
        for options, gain in groups:
            charge = {i: paid[i - 1] + journeys[i].cost * delay * scale for i, _, delay in options}
            excess, members = max_excess({i: amount * scale for i, amount in gain.items()}, charge, cap)
            if excess > 0:
                yield tuple(members), (excess + sum(paid[i - 1] for i in members)) // scale

    return find


def _claims(journeys: Journeys, cap: int, plan: Plan) -> set[Claim]:
    """What each linked set in the plan earns, and would earn without any one or two of its trucks."""
    claims = set()
    for group in linked(slots(journeys, plan).values()):
        for size in range(max(2, len(group) - 2), len(group) + 1):
            for trucks in combinations(group, size):
                claims.add((trucks, earned(journeys, cap, {truck: plan[truck] for truck in trucks})))
    return claims
