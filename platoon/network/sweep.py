"""The best plan for a few trucks, exactly and with no solver: dynamic programming over slots in time order.

A state says at which slot each truck on its way next decides, and whether it has waited for that slot
or has just arrived. It is an integer with two bits for each option. Each state keeps its best history.
"""

from collections import defaultdict
from collections.abc import Mapping
from itertools import chain, pairwise
from math import inf
from typing import NamedTuple, TypeAlias

from .clock import Clock
from .prices import GRID, Certificate
from .slots import Journeys, Option, Plan, option_count, slots, worth

MAX_OPTIONS = 2000
QUICK_STEPS, MOST_STEPS = 200_000, 5_000_000

Group = tuple[Option, ...]
Outcome = tuple[int, int, Group]  # a whole slot's move: its bits, its amount with the savings, its group
History: TypeAlias = "tuple[Group, History] | None"  # the last group that drove off, and those before it
States: TypeAlias = "dict[int, tuple[int, History]]"  # {a state: its best total, and how that came about}


class Move(NamedTuple):
    """What some of the trucks at a slot do."""

    bits: int  # those that it sets in the state
    amount: int
    group: Group = ()  # who drives off
    has_newcomer: bool = False  # whether one of that group has just arrived


class Target(NamedTuple):
    """An amount to beat, and prices without cuts. They show early on which states can no longer beat it."""

    amount: int
    certificate: Certificate


def sweep(
    journeys: Journeys,
    cap: int,
    charges: Mapping[int, int] | None,
    steps: int,
    clock: Clock,
    target: Target | None = None,
) -> Plan | None:
    """The best plan, and of equals one with the least waiting. None if that takes too many steps or too long.

    With `charges`, a truck takes part only if that is worth its charge. With a `target`, the plan is {} if
    none beats it.
    """
    if option_count(journeys) > MAX_OPTIONS:
        return None
    rules = _Rules(journeys, cap, charges, target.certificate if target else None)
    to_beat = target.amount * rules.weight if target else -inf
    states: States = {0: (sum(map(rules.prospect_at_home, journeys)), None)}
    for options in rules.slots:
        here = sum(rules.arrived[option] | rules.waited[option] for option in options)
        known: dict[int, list[Outcome]] = {}
        before, states = states, {}
        for state, (total, history) in before.items():
            if (present := state & here) not in known:
                if (moves := rules.moves(options, present, steps)) is None or clock.left < 0:
                    return None
                known[present] = moves
                steps -= 4 * len(moves)
            steps -= len(known[present])
            if steps < 0:
                return None
            for bits, amount, group in known[present]:
                after, reached = state ^ present | bits, total + amount
                if reached > (states[after][0] if after in states else to_beat):
                    states[after] = reached, (group, history) if group else history
        for option in options:
            rules.drop_dominated(states, option)
    return _plan(states[0][1]) if states else {}


class _Rules:
    """Amounts here are money times `weight`, less the ticks waited, so that money outranks waiting.

    With prices, a state's total includes its trucks' prospects: the most that each can still collect at
    those prices. No way of going on from that state then earns more than its total.
    """

    def __init__(
        self, journeys: Journeys, cap: int, charges: Mapping[int, int] | None, prices: Certificate | None
    ) -> None:
        self.journeys, self.cap, self.charges = journeys, cap, charges
        self.slots = list(slots(journeys).values())
        self.arrived = {option: 1 << 2 * n for n, option in enumerate(chain(*self.slots))}
        self.waited = {option: 2 * bit for option, bit in self.arrived.items()}
        most_waiting = sum(journey.legs[-1].delays[-1] for journey in journeys.values())
        self.weight = (1 + most_waiting) * (GRID if prices else 1)
        self.tick_cost = {truck: journey.cost * self.weight + 1 for truck, journey in journeys.items()}
        self.gain = {(i, k, delay): journeys[i].legs[k].gain * self.weight for i, k, delay in self.arrived}
        self.next_delay = {
            (truck, k, delay): following
            for truck, journey in journeys.items()
            for k, leg in enumerate(journey.legs)
            for delay, following in pairwise(leg.delays)
        }
        self.prospects: dict[Option, int] = defaultdict(int)
        if prices:
            self._add_prospects(prices)

    def _add_prospects(self, certificate: Certificate) -> None:
        options = [
            (truck, k, delay)
            for truck, journey in self.journeys.items()
            for k, leg in enumerate(journey.legs)
            for delay in leg.delays
        ]
        for option, price in zip(reversed(options), reversed(certificate.prices), strict=True):
            truck, k, delay = option
            best = price * self.weight // GRID + self.prospects[truck, k + 1, delay]
            if (until := self.next_delay.get(option)) is not None:
                best = max(best, self.prospects[truck, k, until] - self.tick_cost[truck] * (until - delay))
            self.prospects[option] = best

    def prospect_at_home(self, truck: int) -> int:
        return max(0, self.prospects[truck, 0, 0] - self._fee(truck))

    def _fee(self, truck: int) -> int:
        return self.charges[truck] * self.weight if self.charges else 0

    def moves(self, options: list[Option], present: int, most: int) -> list[Outcome] | None:
        """Every way for the trucks at a slot to choose together. None if there are over `most`."""
        moves: list[Move] = []
        for option in options:
            if choices := self._choices(option, present):
                if max(len(moves), 1) * len(choices) > most:
                    return None
                moves = [_both(move, choice) for move in moves for choice in choices] if moves else choices
        paid = []
        for bits, amount, group, has_newcomer in moves or [Move(0, 0)]:
            if has_newcomer or not group:  # any other group could have left sooner
                saved = worth(map(self.gain.__getitem__, group), self.cap) if len(group) > 1 else 0
                paid.append((bits, amount + saved, group))
        return paid

    def _choices(self, option: Option, present: int) -> list[Move]:
        """A truck that is here drives off or waits. With charges, it may also stay at home."""
        truck, k, delay = option
        starts = k == delay == 0
        is_newcomer = starts or bool(present & self.arrived[option])
        if not is_newcomer and not present & self.waited[option]:
            return []
        given_up = self.prospect_at_home(truck) + self._fee(truck) if starts else self.prospects[option]
        onward = truck, k + 1, delay
        choices = [
            Move(self.arrived.get(onward, 0), self.prospects[onward] - given_up, (option,), is_newcomer)
        ]
        if (until := self.next_delay.get(option)) is not None:
            later, wait = (truck, k, until), self.tick_cost[truck] * (until - delay)
            choices.append(Move(self.waited[later], self.prospects[later] - given_up - wait))
        if self.charges and starts:
            choices.append(Move(0, -self.prospect_at_home(truck)))
        return choices

    def drop_dominated(self, states: States, option: Option) -> None:
        """A truck that is ahead can wait for the same slot, so being behind has to pay for that wait."""
        truck, k, delay = option
        if not (behind := self.arrived.get((truck, k + 1, delay))):
            return
        for sooner in self.journeys[truck].legs[k + 1].delays:
            if sooner < delay:
                swap = behind | self.arrived[truck, k + 1, sooner]
                wait = self.tick_cost[truck] * (delay - sooner)
                wait += self.prospects[truck, k + 1, sooner] - self.prospects[truck, k + 1, delay]
                for state in [state for state in states if state & behind and state ^ swap in states]:
                    if states[state ^ swap][0] - wait >= states[state][0]:
                        del states[state]


def _both(one: Move, two: Move) -> Move:
    has_newcomer = one.has_newcomer or two.has_newcomer
    return Move(one.bits | two.bits, one.amount + two.amount, one.group + two.group, has_newcomer)


def _plan(history: History) -> Plan:
    plan: Plan = {}
    while history:
        group, history = history
        for truck, _, delay in group:
            plan[truck] = (delay, *plan.get(truck, ()))
    return plan
