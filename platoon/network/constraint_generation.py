"""The least stable payoffs for a few trucks, exactly, by constraint generation."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations

from ..exact import in_units
from ..games.simplex import Claim, Finder, fairest
from .clock import Clock
from .parts import linked
from .prices import certify, rough_guess
from .program import Program
from .slots import Journey, Journeys, Options, Plan, earned, gains, max_excess, slots
from .sweep import MOST_STEPS, Target, sweep

QUICK_STEPS = 10_000  # of the sweep, before the solver is asked


class Unproved(ValueError):
    """The exact method could not finish."""

    def __init__(self, clock: Clock) -> None:
        super().__init__(f"method='exact' could not finish, because {clock.advice}; 'prices' always can")


def least_payoffs(part: Journeys, cap: int, clock: Clock) -> list[Fraction]:
    """Meet the claims known so far, look for a coalition that would still leave, and add its claim."""
    journeys, claims = dict(enumerate(part.values(), 1)), set[Claim]()
    equal = [((truck,), 0) for truck in journeys]
    with clock.showing():
        if at_one_hub(part):
            return fairest([0] * len(part), [], equal, _platoon_finder(journeys, cap, clock))
        while True:
            payoffs = fairest([0] * len(part), claims, equal)
            if (plan := _blocking_plan(journeys, cap, payoffs, clock)) is None:
                raise Unproved(clock)
            if not plan:
                return payoffs
            claims |= _claims(journeys, cap, plan)


def at_one_hub(part: Journeys) -> bool:
    return all(len(journey.legs) == 1 for journey in part.values())


def _platoon_finder(journeys: Journeys, cap: int, clock: Clock) -> Finder:
    """At one hub a coalition splits into platoons, so each slot's largest excess is enough."""
    groups = [(options, gains(journeys, options)) for options in slots(journeys).values() if options[1:]]

    def find(paid: Sequence[int], scale: int) -> Iterator[Claim]:
        if clock.left < 0:
            raise Unproved(clock)
        for options, gain in groups:
            charge = {i: paid[i - 1] + journeys[i].cost * delay * scale for i, _, delay in options}
            excess, members = max_excess({i: amount * scale for i, amount in gain.items()}, charge, cap)
            if excess > 0:
                yield tuple(members), (excess + sum(paid[i - 1] for i in members)) // scale

    return find


def _claims(journeys: Journeys, cap: int, plan: Plan) -> set[Claim]:
    """What each linked set in the plan earns, and would earn without any one or two of its trucks."""
    claims = set()
    for group in linked(gains(journeys, options) for options in slots(journeys, plan).values()):
        for size in range(max(2, len(group) - 2), len(group) + 1):
            for trucks in combinations(group, size):
                claims.add((trucks, earned(journeys, cap, {truck: plan[truck] for truck in trucks})))
    return claims


def _blocking_plan(journeys: Journeys, cap: int, paid: Sequence[Fraction], clock: Clock) -> Plan | None:
    """A plan for some trucks that earns more than their payoffs, or {} if none does. None if unsure."""
    units, scale = in_units(paid)
    payoffs = dict(zip(journeys, units, strict=True))
    journeys = {
        truck: Journey(tuple(leg._replace(gain=leg.gain * scale) for leg in legs), cost * scale)
        for truck, (legs, cost) in journeys.items()
    }

    def excess(plan: Plan) -> int:
        return earned(journeys, cap, plan) - sum(payoffs[truck] for truck in plan)

    if (plan := sweep(journeys, cap, payoffs, QUICK_STEPS, clock)) is None and clock.left > 0:
        program = Program(options := Options(journeys, cap), payoffs)
        plan, bound = program.solve(clock.left, gap=1)
        if bound != 0 and not (plan and excess(plan) > 0):  # the solver's tolerance could hide an excess
            prices = certify(options, program.relax(clock.left) or rough_guess(options))
            plan = sweep(journeys, cap, payoffs, MOST_STEPS, clock, Target(0, prices))
    return plan if plan is None or excess(plan) > 0 else {}
