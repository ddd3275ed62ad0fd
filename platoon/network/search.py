"""The best plan that can be found in the time, with a bound: by the sweep if it can, else by search."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial

from ..exact import in_units
from .anneal import Traffic, anneal
from .clock import Clock
from .greedy import greedy
from .prices import GRID, best_totals, safe_prices
from .program import Program
from .slots import Journey, Journeys, Plan, ceiling, earned
from .sweep import sweep

QUICK_STEPS = 200_000
MOST_STEPS = 5_000_000
MANY_TRUCKS = 50  # beyond this, the solver alone can take minutes


def search(journeys: Journeys, cap: int, clock: Clock, gap: float = 0) -> tuple[Plan, int]:
    """A plan for trucks that can meet, and an amount that no plan can beat."""
    if (plan := sweep(journeys, cap, None, QUICK_STEPS, clock)) is not None:
        return plan, earned(journeys, cap, plan)
    plan, bound = greedy(journeys, cap), ceiling(journeys, cap)
    with clock.showing():
        for found, limit in _attempts(journeys, cap, clock, gap):
            plan = max(plan, found or plan, key=partial(earned, journeys, cap))
            bound = bound if limit is None else min(bound, limit)
            if bound <= (1 + Fraction(gap)) * earned(journeys, cap, plan) or clock.left <= 0:
                break
    return plan, bound


def _attempts(
    journeys: Journeys, cap: int, clock: Clock, gap: float
) -> Iterator[tuple[Plan | None, int | None]]:
    """Plans and bounds, the quickest to find first."""
    program = Program(journeys, cap)
    if len(journeys) > MANY_TRUCKS:
        shares, prices = program.relax(clock.left * 0.8) or ({}, {})
        bound = sum(best_totals(journeys, safe_prices(journeys, cap, prices)).values()) // GRID
        yield anneal(Traffic(journeys, cap, shares, prices), clock.left * 0.9), bound
        if gap:  # the solver's first cuts may be enough, and it cannot be told of our plan
            yield program.solve(min(clock.left, clock.limit - clock.left) / 2, gap)
    yield program.solve(clock.left, gap)


def blocking_plan(journeys: Journeys, cap: int, paid: Sequence[Fraction], clock: Clock) -> Plan | None:
    """A plan for some trucks that earns more than their payoffs, or {} if none does. None if unsure."""
    units, scale = in_units(paid)
    payoffs = dict(zip(journeys, units, strict=True))
    journeys = {
        truck: Journey(tuple(leg._replace(gain=leg.gain * scale) for leg in legs), cost * scale)
        for truck, (legs, cost) in journeys.items()
    }

    def excess(plan: Plan) -> int:
        return earned(journeys, cap, plan) - sum(payoffs[truck] for truck in plan)

    if (plan := sweep(journeys, cap, payoffs, QUICK_STEPS // 20, clock)) is None and clock.left > 0:
        plan, bound = Program(journeys, cap, payoffs).solve(clock.left, gap=1)
        if bound != 0 and not (plan and excess(plan) > 0):
            plan = sweep(journeys, cap, payoffs, MOST_STEPS, clock)
    return plan if plan is None or excess(plan) > 0 else {}
