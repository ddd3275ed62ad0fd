"""Good plans for fleets that are too large to solve: trucks leave and rejoin where they add most.

First they do so one at a time, drawn toward the relaxation's choices. Then a few neighbours do so together,
which lets a whole platoon change its time. Chance plays a fading part in both.
"""

from bisect import bisect_right, insort
from collections.abc import Iterator, Sequence
from math import inf, log
from random import Random
from typing import NamedTuple, TypeAlias

from .clock import Clock
from .prices import GRID
from .slots import Options, Plan

# Tuned on the benchmark's networks. Amounts are in multiples of the mean gain on a leg.
SINGLE_SHARE = 0.25  # of the time
SINGLE_ROUNDS = 0.6  # for each round of group moves
SINGLE_NOISE, GROUP_NOISE, HEAT = 1.6, 0.5, 0.13
PULL_OF_SHARES, PULL_OF_PRICES, GROUP_PULL = 1, 2.5, 0.5
NEIGHBOURS, WHOLE_GROUP = 4, 0.4


class Stop(NamedTuple):
    """One way to drive a leg."""

    delay: int
    latest_before: int  # the last of the previous leg's stops that it can follow
    slot: int
    gain: float
    cost: float  # of all the truck's waiting, if this is its last leg
    pull: float  # how much the relaxation favours it


Trail: TypeAlias = "tuple[float, Stop, Trail] | tuple[float, None, None]"  # a total, its last stop, the rest


class Traffic:
    """A plan that is being changed. A newcomer to a slot adds max(its gain, bar) - toll to the earnings."""

    def __init__(self, options: Options, shares: Sequence[float], prices: Sequence[int]) -> None:
        self.cap, self.random = options.cap, Random(0)
        self.ways = {truck: _ways(options, truck, shares, prices) for truck in options.journeys}
        self.top = max(options.gains) / options.mean_gain
        self.groups: list[list[tuple[float, int]]] = [[] for _ in options.slots]  # (gain, truck), ascending
        self.bars, self.tolls = [self.top] * len(self.groups), [self.top] * len(self.groups)
        self.paths: dict[int, list[Stop]] = {}
        for truck in self.ways:
            self.join(truck, self.best_path(truck, 1, 0))

    @property
    def plan(self) -> Plan:
        """The plan as it stands. It is a valid one even in the middle of a move."""
        return {truck: tuple(stop.delay for stop in path) for truck, path in self.paths.items()}

    def join(self, truck: int, path: list[Stop]) -> float:
        """Put a truck on a path. Returns what that adds to the earnings."""
        added, bars, tolls = 0.0, self.bars, self.tolls
        for _, _, slot, gain, cost, _ in path:
            added += (gain if gain > bars[slot] else bars[slot]) - tolls[slot] - cost
            insort(group := self.groups[slot], (gain, truck))
            full, rest = divmod(len(group), self.cap)
            bars[slot] = bar = group[full][0]  # the dearest leader, or the next one
            tolls[slot] = 0 if rest else bar
        self.paths[truck] = path
        return added

    def leave(self, truck: int) -> float:
        """Take a truck off its path. Returns what that takes from the earnings."""
        lost, bars, tolls = 0.0, self.bars, self.tolls
        for _, _, slot, gain, cost, _ in self.paths[truck]:
            (group := self.groups[slot]).remove((gain, truck))
            full, rest = divmod(len(group), self.cap)
            bars[slot] = bar = group[full][0] if group else self.top
            tolls[slot] = toll = 0 if rest else bar
            lost += (gain if gain > bar else bar) - toll - cost
        return lost

    def best_path(self, truck: int, guidance: float, noise: float) -> list[Stop]:
        """Where a truck that is off the road would add most, by dynamic programming over legs and delays."""
        bars, tolls, draw = self.bars, self.tolls, self.random.random
        best: Trail = 0.0, None, None
        before = [best]  # for each stop of the previous leg, the best trail that ends no later
        for stops in self.ways[truck]:
            after, most = [], -inf
            for stop in stops:
                _, latest_before, slot, gain, cost, pull = stop
                trail, bar = before[latest_before], bars[slot]
                added = (gain if gain > bar else bar) - tolls[slot] - cost
                total = trail[0] + added + guidance * pull + noise * draw()
                if total > most:
                    most, best = total, (total, stop, trail)
                after.append(best)
            before = after
        path = []
        while best[1] is not None:
            path.append(best[1])
            best = best[2]
        return path[::-1]

    def regroup(self, truck: int, heat: float) -> None:
        """Let a truck and some that it could meet rejoin in a random order. Undo that if it loses much."""
        draw, pick, moved = self.random.random, self.random.choice, [truck]
        for _ in range(self.random.randint(1, NEIGHBOURS)):
            stop = pick(pick(self.ways[pick(moved)]))
            if group := self.groups[stop.slot]:
                invited = group if draw() < WHOLE_GROUP else [pick(group)]
                moved += [other for _, other in invited if other not in moved][:NEIGHBOURS]
        old = {other: self.paths[other] for other in moved}
        lost = sum(map(self.leave, moved))
        self.random.shuffle(moved)
        added = sum(self.join(other, self.best_path(other, GROUP_PULL, GROUP_NOISE)) for other in moved)
        if added - lost < heat * log(1 - draw()):
            for other in moved:
                if self.paths[other] != old[other]:
                    self.leave(other)
                    self.join(other, old[other])

    def anneal(self, rounds: int, clock: Clock) -> None:
        """Both stages, hurried if need be. In a round, every truck has one move."""
        for truck, left in self._turns(SINGLE_ROUNDS * rounds, clock.share(SINGLE_SHARE)):
            self.leave(truck)
            self.join(truck, self.best_path(truck, left, SINGLE_NOISE * left))
        for truck, left in self._turns(rounds, clock.share(1)):
            self.regroup(truck, HEAT * left)

    def _turns(self, rounds: float, clock: Clock) -> Iterator[tuple[int, float]]:
        """Each truck in turn, with the share of the moves or of the time that is left, whichever is less."""
        trucks, moves = list(self.ways), round(rounds * len(self.ways))
        for move in range(moves):
            if (seconds := clock.left) <= 0:
                return
            yield trucks[move % len(trucks)], min(1 - move / moves, seconds / clock.limit)


def _ways(options: Options, truck: int, shares: Sequence[float], prices: Sequence[int]) -> list[list[Stop]]:
    """The stops of each of a truck's legs."""
    journey, mean = options.journeys[truck], options.mean_gain
    ways, delays_before = [], journey.legs[0].delays[:1]
    for leg, numbers in zip(journey.legs, options.numbers[truck], strict=True):
        stops, gain = [], leg.gain / mean
        for delay, option in zip(leg.delays, numbers, strict=True):
            cost = journey.cost * delay / mean if leg is journey.legs[-1] else 0.0
            profit = prices[option] / (GRID * mean) - cost
            pull = PULL_OF_SHARES * shares[option] + PULL_OF_PRICES * profit
            latest_before = bisect_right(delays_before, delay) - 1
            stops.append(Stop(delay, latest_before, options.slot_of[option], gain, cost, pull))
        ways.append(stops)
        delays_before = leg.delays
    return ways
