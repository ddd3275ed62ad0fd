"""The integer program for the best plan.

A binary says that a truck enters a leg with at least a given delay, so the difference of two says that it
is in a slot. A slot earns its trucks' gains less its leaders'. It needs a platoon if anyone is there, and
one for every `cap` trucks. Each step up in gain is lost once for every leader that no lower gain supplies.
"""

from array import array
from bisect import bisect_left
from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import groupby, pairwise
from math import floor

from ..solver import Amount, Bounds, NoOptimum, Rows, minimise, minimise_whole
from .prices import Guess
from .slots import Options, Plan
from .vertex import exact_prices

MANY_ROWS = 5000
LARGEST_COST = 10**5  # larger amounts are scaled down to this for the solver
TOLERANCE = Fraction(1, 10**6)  # the solver's, as a share of the largest amount
NONE = -1  # in place of an unknown or a row. It picks the 0 that readers put at the end of their list.


class Program:
    """Minimise the costs, with every row at most 0. With `charges`, a truck joins only if that pays."""

    def __init__(self, options: Options, charges: Mapping[int, int] | None = None) -> None:
        self.options = options
        self.costs: list[int] = []
        self.bounds: list[Bounds] = []
        self.whole: list[bool] = []
        self.rows = Rows()
        # For each option, the unknowns "at least this late" and "later still",
        self.this_late, self.later = array("i"), array("i")
        # and its rows: it needs a leader, it takes a seat, and it can supply a leader.
        self.leader_row, self.seat_row, self.supply_row = (
            array("i", [NONE] * len(options)) for _ in range(3)
        )
        for truck in options.journeys:
            self._add_truck(truck, charges[truck] if charges else None)
        # For each slot, the unknown that counts its platoons
        self.platoons = [self._add_slot(slot) if len(slot) > 1 else NONE for slot in options.slots]
        largest = max(map(abs, self.costs))
        self.unit = max(Fraction(1), Fraction(largest, LARGEST_COST))
        self.margin = TOLERANCE * (largest + 1)

    def solve(self, seconds: float, gap: float = 0) -> tuple[Plan | None, int | None]:
        """The best plan found, and the solver's bound, widened by its tolerance. Either may be missing."""
        try:
            search = minimise_whole(self._scaled_costs(), self.rows, self.bounds, self.whole, seconds, gap)
        except NoOptimum:
            return None, None
        bound = None if search.bound is None else floor(self.margin - Fraction(search.bound) * self.unit)
        return self._plan(search.x) if search.x else None, bound

    def relax(self, seconds: float | None) -> Guess | None:
        """The relaxation's optimum, with exact prices. None if it is not solved in time."""
        interior = len(self.rows) > MANY_ROWS
        try:
            solution = minimise(self._scaled_costs(), self.rows, (), self.bounds, seconds, interior)
        except NoOptimum:
            return None
        prices = [Fraction(price) * self.unit for price in solution.at_most_prices]
        if self.unit > 1:
            prices = exact_prices(self.costs, self.rows, prices)
        duals = [-price / self.options.mean_gain for price in prices]
        return Guess(self.shares(solution.x), self.fees(duals))

    def fees(self, duals: Sequence[Amount]) -> list[Amount]:
        """What each option pays to the rows of its slot, given the price of every row."""
        dual = [*duals, 0]
        rows = zip(self.leader_row, self.seat_row, self.supply_row, strict=True)
        return [dual[leader] + dual[seat] - dual[supply] for leader, seat, supply in rows]

    def _scaled_costs(self) -> list[float]:
        """The costs in multiples of `unit`, which the solver can work with."""
        numerator, denominator = self.unit.as_integer_ratio()
        return [cost * denominator / numerator for cost in self.costs]

    def shares(self, x: list[float]) -> list[float]:
        """How much of each option a point takes."""
        x = [*x, 0]
        return [x[this_late] - x[later] for this_late, later in zip(self.this_late, self.later, strict=True)]

    def _plan(self, x: list[float]) -> Plan:
        shares, plan = self.shares(x), {}
        for truck, journey in self.options.journeys.items():
            delays = (delay for leg in journey.legs for delay in leg.delays)
            first = self.options.numbers[truck][0].start
            if taken := tuple(delay for option, delay in enumerate(delays, first) if shares[option] > 0.5):
                plan[truck] = taken
        return plan

    def _add_truck(self, truck: int, charge: int | None) -> None:
        legs, cost = self.options.journeys[truck]
        joins = self._unknown(charge or 0, (int(charge is None), 1), True)
        late = [[joins, *(self._unknown(0, (0, 1), True) for _ in leg.delays[1:])] for leg in legs]
        for unknowns in late:
            self.this_late.extend(unknowns)
            self.later.extend([*unknowns[1:], NONE])
            for less, more in pairwise(unknowns):
                self.rows.add([more, less], [1, -1])
        for k, (leg, following) in enumerate(pairwise(legs)):  # a delay is never made up
            for unknown, delay in zip(late[k], leg.delays, strict=True):
                if j := bisect_left(following.delays, delay):
                    self.rows.add([unknown, late[k + 1][j]], [1, -1])
        for unknown, (less, more) in zip(late[-1], pairwise((0, *legs[-1].delays)), strict=True):
            self.costs[unknown] += cost * (more - less)

    def _add_slot(self, slot: list[int]) -> int:
        gains, cap = self.options.gains, self.options.cap
        ranked = sorted(slot, key=gains.__getitem__)
        levels = [(gain, list(same)) for gain, same in groupby(ranked, gains.__getitem__)]
        crowded = len(slot) > cap
        platoons = leaders = self._unknown(levels[0][0], (0, None), crowded)
        for option in slot:
            self._add_row([leaders], [-1], 1, [option], self.leader_row)
            self.costs[self.this_late[option]] -= gains[option]
            if self.later[option] != NONE:
                self.costs[self.later[option]] += gains[option]
        if crowded:
            self._add_row([leaders], [-cap], 1, slot, self.seat_row)
        for (low, supply), (high, _) in pairwise(levels):
            wanted = self._unknown(high - low, (0, None), False)
            self._add_row([leaders, wanted], [1, -1], -1, supply, self.supply_row)
            leaders = wanted
        return platoons

    def _add_row(
        self, columns: list[int], entries: list[float], sign: int, options: list[int], index: "array[int]"
    ) -> None:
        """These terms + sign × (the number of these options taken) <= 0. The row is noted in `index`."""
        number = len(self.rows)
        for option in options:
            index[option] = number
            columns.append(self.this_late[option])
            entries.append(sign)
            if (later := self.later[option]) != NONE:
                columns.append(later)
                entries.append(-sign)
        self.rows.add(columns, entries)

    def _unknown(self, cost: int, bounds: Bounds, whole: bool) -> int:
        self.costs.append(cost)
        self.bounds.append(bounds)
        self.whole.append(whole)
        return len(self.costs) - 1
