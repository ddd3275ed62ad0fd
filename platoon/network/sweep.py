"""The best plan for a few trucks, exactly and with no solver: dynamic programming over slots in time order.

A state says at which slot each truck on its way next decides, and whether it has waited for that slot
or has just arrived. It is an integer with two bits for each option. Each state keeps its best history.
"""

from collections.abc import Mapping
from itertools import chain, pairwise
from typing import NamedTuple, TypeAlias

from .clock import Clock
from .slots import Journeys, Option, Plan, option_count, slots, worth

MAX_OPTIONS = 2000
QUICK_STEPS, MOST_STEPS = 200_000, 5_000_000

Group = tuple[Option, ...]
History: TypeAlias = "tuple[Group, History] | None"  # the last group that drove off, and those before it
States: TypeAlias = "dict[int, tuple[int, History]]"  # {a state: its best total, and how that came about}


class Move(NamedTuple):
    """What some of the trucks at a slot do."""

    bits: int  # those that it sets in the state
    amount: int
    group: Group = ()  # who drives off
    has_newcomer: bool = False  # whether one of that group has just arrived


def sweep(
    journeys: Journeys, cap: int, charges: Mapping[int, int] | None, steps: int, clock: Clock
) -> Plan | None:
    """The best plan, and of equals one with the least waiting. None if that takes too many steps or too long.

    With `charges`, a truck takes part only if that is worth its charge.
    """
    if option_count(journeys) > MAX_OPTIONS:
        return None
    rules = _Rules(journeys, cap, charges)
    states: States = {0: (0, None)}
    for options in rules.slots:
        here = sum(rules.arrived[option] | rules.waited[option] for option in options)
        known: dict[int, list[Move]] = {}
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
            for bits, amount, group, _ in known[present]:
                after = state ^ present | bits
                if after not in states or total + amount > states[after][0]:
                    states[after] = total + amount, (group, history) if group else history
        for option in options:
            rules.drop_dominated(states, option)
    return _plan(states[0][1])


class _Rules:
    """Amounts here are money times `weight`, less the ticks waited, so that money outranks waiting."""

    def __init__(self, journeys: Journeys, cap: int, charges: Mapping[int, int] | None) -> None:
        self.journeys, self.cap, self.charges = journeys, cap, charges
        self.slots = list(slots(journeys).values())
        self.arrived = {option: 1 << 2 * n for n, option in enumerate(chain(*self.slots))}
        self.waited = {option: 2 * bit for option, bit in self.arrived.items()}
        self.weight = 1 + sum(journey.legs[-1].delays[-1] for journey in journeys.values())
        self.tick_cost = {truck: journey.cost * self.weight + 1 for truck, journey in journeys.items()}
        self.gain = {(i, k, delay): journeys[i].legs[k].gain * self.weight for i, k, delay in self.arrived}
        self.next_delay = {
            (truck, k, delay): following
            for truck, journey in journeys.items()
            for k, leg in enumerate(journey.legs)
            for delay, following in pairwise(leg.delays)
        }

    def moves(self, options: list[Option], present: int, most: int) -> list[Move] | None:
        """Every way for the trucks at a slot to choose together. None if there are over `most`."""
        moves = [Move(0, 0)]
        for option in options:
            if choices := self._choices(option, present):
                if len(moves) * len(choices) > most:
                    return None
                moves = [_both(move, choice) for move in moves for choice in choices]
        paid = []
        for bits, amount, group, has_newcomer in moves:
            if has_newcomer or not group:  # any other group could have left sooner
                saved = worth(map(self.gain.__getitem__, group), self.cap) if len(group) > 1 else 0
                paid.append(Move(bits, amount + saved, group))
        return paid

    def _choices(self, option: Option, present: int) -> list[Move]:
        """A truck that is here drives off or waits. With charges, it may also stay at home."""
        truck, k, delay = option
        starts = k == delay == 0
        is_newcomer = starts or bool(present & self.arrived[option])
        if not is_newcomer and not present & self.waited[option]:
            return []
        fee = self.charges[truck] * self.weight if self.charges and starts else 0
        choices = [Move(self.arrived.get((truck, k + 1, delay), 0), -fee, (option,), is_newcomer)]
        if (until := self.next_delay.get(option)) is not None:
            choices.append(Move(self.waited[truck, k, until], -fee - self.tick_cost[truck] * (until - delay)))
        if self.charges and starts:
            choices.append(Move(0, 0))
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
