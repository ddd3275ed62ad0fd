"""The best plan that can be found in the time, with a bound. This file says which method runs when."""

import sys
from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING

from .anneal import Traffic
from .clock import Clock
from .greedy import greedy
from .prices import Certificate, Guess, certify, rough_guess
from .program import Program
from .slots import Journeys, Options, Plan, ceiling, earned, option_count
from .sweep import MOST_STEPS, QUICK_STEPS, Target, sweep

if TYPE_CHECKING:
    from .first_order import Relaxation

# HiGHS is quick on a few trucks with few options, and is not asked at all beyond the most options.
FEW_TRUCKS, FEW_OPTIONS, MOST_OPTIONS = 50, 2000, 50_000
QUICK_SECONDS = 2
NEARLY = Fraction(1, 500)  # a gap this small is likely to be the first-order method's own error

# Steps of that method: all that prices get, enough to pay by, and the fewest that beat a rough guess
PRICE_STEPS, ENOUGH_STEPS, FEWEST_STEPS = 500, 100, 16
CUT_ROUNDS, CUT_STEPS = 12, 128
LP_SHARE = 0.35  # of the time left, for the prices and again for the cuts
# Runs of annealing, as (rounds, the most of the time left that they may take)
FIRST_RUN, MIDDLE_RUNS = (4, 0.1), [(16, 0.3), (64, 0.4)]
SAFETY_RUN = 16, 0.1  # so that an interrupt during the last run finds a good plan
LAST_RUN, LAST_RUN_IF_FEW = (2000, 1), (300, 0.5)


class Search:
    """The best plan and bound so far for trucks that can meet. They are valid whenever it is interrupted."""

    def __init__(self, journeys: Journeys, cap: int, gap: Fraction = Fraction(0)) -> None:
        self.journeys, self.cap, self.gap = journeys, cap, gap
        self.size = option_count(journeys)
        self.plan: Plan = {truck: (0,) * len(journey.legs) for truck, journey in journeys.items()}
        self.earnings, self.bound = earned(journeys, cap, self.plan), ceiling(journeys, cap)
        self.stable: Certificate | None = None  # prices that `stable_payoffs` can use as they are
        self.solver_finished = False

    @cached_property
    def options(self) -> Options:
        return Options(self.journeys, self.cap)

    @cached_property
    def program(self) -> Program:
        return Program(self.options)

    @property
    def done(self) -> bool:
        return self.solver_finished or self.within(self.gap)

    def within(self, gap: Fraction) -> bool:
        return self.bound <= (1 + gap) * self.earnings

    def offer(self, plan: Plan) -> None:
        if (earnings := earned(self.journeys, self.cap, plan)) >= self.earnings:
            self.plan, self.earnings = plan, earnings

    def start(self, clock: Clock) -> None:
        """Solve a small part by the sweep, and give a larger one greedy's plan if that is quick."""
        if (plan := sweep(self.journeys, self.cap, None, QUICK_STEPS, clock)) is not None:
            self.offer(plan)
            self.bound = self.earnings
        elif self.size <= MOST_OPTIONS:
            self.offer(greedy(self.journeys, self.cap))

    def solve(self, seconds: float) -> None:
        """Ask HiGHS. Its bound cannot be checked, so it counts only if it ends the search."""
        plan, bound = self.program.solve(seconds, float(self.gap))
        self.offer(plan or self.plan)
        if bound is not None and bound <= (1 + self.gap) * self.earnings + 2 * self.program.margin:
            self.bound, self.solver_finished = min(self.bound, max(bound, self.earnings)), True

    def settle(self, clock: Clock) -> None:
        """Amounts with many digits leave a gap of the solver's tolerance. Exact methods may close it."""
        self.stable = stable_prices(self.journeys, self.cap, self.earnings, None, clock)
        self.bound = min(self.bound, self.stable.bound)
        if self.earnings < self.bound:
            target = Target(self.earnings, self.stable)
            if (better := sweep(self.journeys, self.cap, None, MOST_STEPS, clock, target)) is not None:
                self.offer(better or self.plan)
                self.bound = self.earnings

    def approximate(self, clock: Clock) -> None:
        """Bound by prices, tighten that by cuts, and anneal toward what the relaxation suggests."""
        few = self.size <= FEW_OPTIONS
        relaxation = first_order(self.program)
        if relaxation is None:
            guess = self.program.relax(0.7 * clock.left) or rough_guess(self.options)
            self._anneal(self._traffic(guess), [LAST_RUN_IF_FEW], clock)
            return
        before = clock.left
        steps = relaxation.run(PRICE_STEPS, clock.share(LP_SHARE))
        time_for_cuts = before - clock.left < clock.left / 4
        traffic = self._traffic(_guess(relaxation, steps), keep=steps >= ENOUGH_STEPS)
        self._anneal(traffic, [FIRST_RUN], clock)
        if time_for_cuts and not self.within(max(self.gap, NEARLY)):
            _add_cuts(relaxation, clock.share(LP_SHARE))
            traffic = self._traffic(relaxation.guess())
        middle_runs = MIDDLE_RUNS if self.gap or few else [SAFETY_RUN]
        self._anneal(traffic, [*middle_runs, LAST_RUN_IF_FEW if few else LAST_RUN], clock)

    def _traffic(self, guess: Guess, keep: bool = False) -> Traffic:
        """Take the bound that a guess proves, and a start for annealing."""
        certificate = certify(self.options, guess)
        self.bound = min(self.bound, certificate.bound)
        if keep:
            self.stable = certificate
        return Traffic(self.options, guess.shares, certificate.prices)

    def _anneal(self, traffic: Traffic, runs: Sequence[tuple[int, float]], clock: Clock) -> None:
        for rounds, share in runs:
            if self.done or self.within(NEARLY) and self.size <= MOST_OPTIONS:
                return
            try:
                traffic.anneal(rounds, clock.share(share))
            finally:
                self.offer(traffic.plan)


def improve(searches: Sequence[Search], clock: Clock) -> None:
    """Take each part as far as the time allows, the quickest methods first."""
    by_size = sorted(searches, key=lambda search: search.size)

    def unsolved() -> list[Search]:
        return [search for search in by_size if not search.done]

    with clock.showing():
        for search in unsolved():
            search.start(clock)
        for search in unsolved():
            if clock.left > 0 and len(search.journeys) <= FEW_TRUCKS and search.size <= FEW_OPTIONS:
                search.solve(min(QUICK_SECONDS, clock.left / 2))
        options_left = sum(search.size for search in unsolved())
        for search in unsolved():
            if clock.left > 0:
                search.approximate(clock.share(search.size / options_left))
            elif search.size > MOST_OPTIONS:
                search.offer(greedy(search.journeys, search.cap))
            options_left -= search.size
        for search in unsolved():
            if clock.left > clock.limit / 20 and search.size <= MOST_OPTIONS:
                search.solve(clock.left)
        for search in by_size:
            if search.solver_finished and not search.within(search.gap):
                search.settle(clock)


def stable_prices(
    journeys: Journeys, cap: int, earnings: int, known: Certificate | None, clock: Clock
) -> Certificate:
    """Prices without cuts, whose totals are stable payoffs. Those `known` from a search may do as they are.

    They come from the relaxation's exact optimum if it is small, or if they come so near to a plan's
    `earnings` that there may be no gap at all.
    """
    size = option_count(journeys)

    def will_do(certificate: Certificate) -> bool:
        return size > MOST_OPTIONS or size > FEW_OPTIONS and certificate.bound > (1 + NEARLY) * earnings

    if known and will_do(known):
        return known
    program = Program(options := Options(journeys, cap))
    if not known and size > FEW_OPTIONS and (relaxation := first_order(program)):
        steps = relaxation.run(PRICE_STEPS, clock)
        known = certify(options, _guess(relaxation, steps))
        if will_do(known):
            return known
    if guess := program.relax(clock.left):
        return certify(options, guess)
    return known or certify(options, rough_guess(options))


def _add_cuts(relaxation: "Relaxation", clock: Clock) -> None:
    """The last third of the time is for the prices to settle."""
    for _ in range(CUT_ROUNDS):
        if clock.left < clock.limit / 3 or not relaxation.tighten():
            break
        relaxation.run(CUT_STEPS, clock)
    relaxation.run(PRICE_STEPS, clock)


def _guess(relaxation: "Relaxation", steps: int) -> Guess:
    return relaxation.guess() if steps >= FEWEST_STEPS else rough_guess(relaxation.program.options)


def first_order(program: Program) -> "Relaxation | None":
    """None in a browser, whose stand-in for scipy cannot multiply matrices."""
    if sys.platform == "emscripten":
        return None
    from .first_order import Relaxation

    return Relaxation(program)
