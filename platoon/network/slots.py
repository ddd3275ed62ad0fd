"""The game in whole numbers, as every method here sees it. A slot is a road and a tick to enter it."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from heapq import nlargest
from typing import NamedTuple

Road = tuple[Hashable, Hashable]
Slot = tuple[Road, int]
Option = tuple[int, int, int]  # a truck, which of its legs, and its delay so far
Plan = dict[int, tuple[int, ...]]  # {truck: its delay on entering each of its legs}


class Leg(NamedTuple):
    road: Road
    start: int  # the tick at which the truck enters if it has never waited
    gain: int  # what it saves there as a follower
    delays: tuple[int, ...]  # those that it may enter with, ascending
    span: int = 1  # how many roads of its route this leg stands for


class Journey(NamedTuple):
    legs: tuple[Leg, ...]
    cost: int  # of a tick's wait


Journeys = Mapping[int, Journey]


class Options:
    """Every option, numbered by truck, leg and delay, so that a plain list can hold an amount for each."""

    def __init__(self, journeys: Journeys, cap: int) -> None:
        self.journeys, self.cap = journeys, cap
        self.numbers: dict[int, list[range]] = {truck: [] for truck in journeys}  # of each leg's options
        self.gains: list[int] = []
        self.leg_of: list[int] = []  # a leg goes by the number of its first option
        members: dict[Slot, list[int]] = defaultdict(list)
        for truck, journey in journeys.items():
            for leg in journey.legs:
                first, count = len(self.gains), len(leg.delays)
                self.numbers[truck].append(range(first, first + count))
                self.gains += [leg.gain] * count
                self.leg_of += [first] * count
                for option, delay in enumerate(leg.delays, first):
                    members[leg.road, leg.start + delay].append(option)
        in_time_order = sorted(members, key=lambda slot: slot[1])
        self.roads = [road for road, _ in in_time_order]  # of each slot
        self.slots = [members[slot] for slot in in_time_order]  # the options in each
        self.slot_of = [0] * len(self.gains)
        for slot, options in enumerate(self.slots):
            for option in options:
                self.slot_of[option] = slot
        self.mean_gain = sum(self.gains) // len(self.gains)

    def __len__(self) -> int:
        return len(self.gains)


def option_count(journeys: Journeys) -> int:
    return sum(len(leg.delays) for journey in journeys.values() for leg in journey.legs)


def slots(journeys: Journeys, plan: Plan | None = None) -> dict[Slot, list[Option]]:
    """Who can be in each slot, or who is in it under a plan, in order of time."""
    found = defaultdict(list)
    for truck in journeys if plan is None else plan:
        for k, leg in enumerate(journeys[truck].legs):
            for delay in leg.delays if plan is None else [plan[truck][k]]:
                found[leg.road, leg.start + delay].append((truck, k, delay))
    return dict(sorted(found.items(), key=lambda item: item[0][1]))


def gains(journeys: Journeys, options: Iterable[Option]) -> dict[int, int]:
    return {truck: journeys[truck].legs[k].gain for truck, k, _ in options}


def worth(amounts: Iterable[int], cap: int) -> int:
    """What a group in one slot earns: all its gains but the ceil(size / cap) lowest, the leaders'."""
    ranked = sorted(amounts)
    return sum(ranked[-(-len(ranked) // cap) :])


def earned(journeys: Journeys, cap: int, plan: Plan) -> int:
    """What the trucks in a plan earn, net of waiting."""
    saved = sum(worth(gains(journeys, group).values(), cap) for group in slots(journeys, plan).values())
    return saved - sum(journeys[truck].cost * delays[-1] for truck, delays in plan.items())


def ceiling(journeys: Journeys, cap: int) -> int:
    """What the trucks would earn if all on a road met there for free. Merging groups never loses."""
    by_road = defaultdict(list)
    for journey in journeys.values():
        for leg in journey.legs:
            by_road[leg.road].append(leg.gain)
    return sum(worth(amounts, cap) for amounts in by_road.values())


def max_excess(gain: Mapping[int, int], charge: Mapping[int, int], cap: int) -> tuple[int, list[int]]:
    """The most that one platoon in a slot can earn beyond its members' charges, and its members.

    Whoever leads wants the same followers, so the leader is one of them or the cheapest of the rest.
    `sharing.blocking` argues alike, but breaks ties the other way, and greedy's schedules turn on them.
    """
    gainers = nlargest(cap, (i for i in gain if gain[i] > charge[i]), key=lambda i: gain[i] - charge[i])
    platoons = [gainers] if gainers else []
    if rest := gain.keys() - gainers[: cap - 1]:
        platoons.append([*gainers[: cap - 1], min(rest, key=lambda i: (charge[i], gain[i], i))])
    excesses = [sum(gain[i] - charge[i] for i in p) - min(gain[i] for i in p) for p in platoons]
    return max(zip(excesses, platoons, strict=True), key=lambda pair: (pair[0], -len(pair[1])))
