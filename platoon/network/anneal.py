"""Good plans for fleets that are too large to solve: trucks leave and rejoin where they add most.

First they do so one at a time, drawn toward the relaxation's choices. Then a few neighbours do so together,
which lets a whole platoon change its time. Chance plays a fading part in both.
"""

from bisect import insort
from collections.abc import Iterator, Mapping
from fractions import Fraction
from math import log
from operator import itemgetter
from random import Random
from time import monotonic
from typing import Any, NamedTuple

from .slots import Journeys, Option, Plan, slots

# Tuned on the benchmark's networks, seed 1. Amounts are in units of the mean gain on a leg.
SINGLE_MOVES, GROUP_MOVES, NEIGHBOURS = 150, 250, 4  # the moves are for each truck
SINGLE_NOISE, GROUP_NOISE, HEAT = 0.3, 0.15, 0.15
PULL_OF_SHARES, PULL_OF_PRICES = 0.5, 2


class Stop(NamedTuple):
    """One way to drive a leg."""

    delay: int
    slot: int
    gain: float
    cost: float  # of all the truck's waiting, if this is its last leg
    pull: float


class Traffic:
    """A plan that is being changed. A newcomer to a slot adds max(its gain, bar) - toll to the earnings."""

    def __init__(
        self, journeys: Journeys, cap: int, shares: Mapping[Option, float], prices: Mapping[Option, Fraction]
    ) -> None:
        numbers = {slot: k for k, slot in enumerate(slots(journeys))}
        gains = [leg.gain for journey in journeys.values() for leg in journey.legs]
        mean = Fraction(sum(gains), len(gains))

        def stops(truck: int, k: int) -> Iterator[Stop]:
            legs, cost = journeys[truck]
            for delay in legs[k].delays:
                waiting, option = cost * delay * (k == len(legs) - 1), (truck, k, delay)
                profit = float((prices.get(option, 0) - waiting) / mean)
                pull = PULL_OF_SHARES * shares.get(option, 0) + PULL_OF_PRICES * profit
                slot = numbers[legs[k].road, legs[k].start + delay]
                yield Stop(delay, slot, float(legs[k].gain / mean), float(waiting / mean), pull)

        self.cap, self.top, self.random = cap, float(max(gains) / mean), Random(0)
        self.ways = {i: [list(stops(i, k)) for k in range(len(journeys[i].legs))] for i in journeys}
        self.groups: list[list[tuple[float, int]]] = [[] for _ in numbers]  # of (gain, truck), ascending
        self.terms = [(self.top, self.top)] * len(numbers)  # each slot's bar and toll
        self.paths: dict[int, list[Stop]] = {}

    def move(self, truck: int, path: list[Stop] | None) -> float:
        """Put a truck on a path, or with None take it off its own. Returns the change in the earnings."""
        total, terms = 0.0, self.terms
        for _, slot, gain, cost, _ in path or self.paths[truck]:
            group, (bar, toll) = self.groups[slot], terms[slot]
            if path:
                insort(group, (gain, truck))
            else:
                group.remove((gain, truck))
            full, rest = divmod(len(group), self.cap)
            marginal = group[full][0] if group else self.top  # the dearest leader, or the next one
            terms[slot] = marginal, 0 if rest else marginal
            if not path:
                bar, toll = terms[slot]
            total += (gain if gain > bar else bar) - toll - cost
        if path:
            self.paths[truck] = path
        return total if path else -total

    def best_path(self, truck: int, pull: float, noise: float) -> list[Stop]:
        """Where a truck that is off the road would add most, by dynamic programming over legs and delays."""
        terms, draw = self.terms, self.random.random
        before: list[Any] = [(0.0, 0, None, None)]  # of (the total, the delay, its stop, the entry before)
        for stops in self.ways[truck]:
            after, best, k = [], before[0], 1
            for stop in stops:
                delay, slot, gain, cost, attraction = stop
                while k < len(before) and before[k][1] <= delay:
                    best, k = before[k] if before[k][0] > best[0] else best, k + 1
                bar, toll = terms[slot]
                luck = noise * log(1e-300 - log(1 - draw()))
                added = (gain if gain > bar else bar) - toll - cost + pull * attraction - luck
                after.append((best[0] + added, delay, stop, best))
            before = after
        end, path = max(before, key=itemgetter(0)), []
        while end[2]:
            path.append(end[2])
            end = end[3]
        return path[::-1]

    def regroup(self, truck: int, heat: float) -> None:
        """Let a truck and some that it could meet rejoin in a random order. Undo that if it loses much."""
        draw, pick, moved = self.random.random, self.random.choice, [truck]
        for _ in range(self.random.randint(1, NEIGHBOURS)):
            if group := self.groups[pick(pick(self.ways[pick(moved)])).slot]:
                moved += [i for _, i in (group if draw() < 0.4 else [pick(group)]) if i not in moved][:4]
        old = {i: self.paths[i] for i in moved}
        change = sum(self.move(i, None) for i in moved)
        self.random.shuffle(moved)
        change += sum(self.move(i, self.best_path(i, 0.5, GROUP_NOISE)) for i in moved)
        if change < heat * log(1 - draw()):
            for i in moved:
                if self.paths[i] != old[i]:
                    self.move(i, None)
                    self.move(i, old[i])


def anneal(traffic: Traffic, seconds: float) -> Plan:
    """The plan after both stages, which are hurried if need be to end in `seconds`."""
    trucks = list(traffic.ways)
    for truck in trucks:
        traffic.move(truck, traffic.best_path(truck, 1, 0))
    for left in _fading(SINGLE_MOVES, seconds / 4):
        for truck in trucks:
            traffic.move(truck, None)
            traffic.move(truck, traffic.best_path(truck, left, SINGLE_NOISE * left))
    for left in _fading(GROUP_MOVES, seconds * 3 / 4):
        for truck in trucks:
            traffic.regroup(truck, HEAT * left)
    return {truck: tuple(stop.delay for stop in path) for truck, path in traffic.paths.items()}


def _fading(rounds: int, seconds: float) -> Iterator[float]:
    """The share of the rounds or of the time that is left, whichever is less, down to 0."""
    started, left, done = monotonic(), 1.0, 0
    while left > 0 and seconds > 0:
        done += 1
        yield (left := max(0, 1 - max(done / rounds, (monotonic() - started) / seconds)))
