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


class Journey(NamedTuple):
    legs: tuple[Leg, ...]
    cost: int  # of a tick's wait


Journeys = Mapping[int, Journey]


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
    """
    gainers = nlargest(cap, (i for i in gain if gain[i] > charge[i]), key=lambda i: gain[i] - charge[i])
    platoons = [gainers] if gainers else []
    if rest := gain.keys() - gainers[: cap - 1]:
        platoons.append([*gainers[: cap - 1], min(rest, key=lambda i: (charge[i], gain[i], i))])
    excesses = [sum(gain[i] - charge[i] for i in p) - min(gain[i] for i in p) for p in platoons]
    return max(zip(excesses, platoons, strict=True), key=lambda pair: (pair[0], -len(pair[1])))


def linked(groups: Iterable[list[Option]]) -> list[list[int]]:
    """The sets of two or more trucks that the groups join up."""
    sets: dict[int, list[int]] = {}
    for first, *others in groups:
        for other in others:
            one, two = sorted((sets.setdefault(i, [i]) for i in (first[0], other[0])), key=len)
            if one is not two:
                two += one
                sets.update(dict.fromkeys(one, two))
    return sorted(map(sorted, {id(members): members for members in sets.values()}.values()))


def parts(journeys: Journeys) -> list[Journeys]:
    """The sets of trucks that can meet, with only the legs and delays that a best plan may need.

    A group in which nobody has just arrived could as well have left a tick sooner. So, for any coalition,
    only slots at which some truck can arrive matter, and only legs on which it can have company.
    """
    delays: dict[tuple[int, int], list[int]] = defaultdict(list)
    arrivals = {(truck, 0, 0) for truck in journeys}
    meetings = []
    for options in slots(journeys).values():
        if not arrivals.isdisjoint(options):
            meetings += [options] if len(options) > 1 else []
            for truck, k, delay in options:
                delays[truck, k].append(delay)
                arrivals.add((truck, k + 1, delay))
    shared = {(truck, k) for options in meetings for truck, k, _ in options}

    def narrowed(truck: int) -> Journey:
        legs, cost = journeys[truck]
        kept = [(leg, tuple(delays[truck, k])) for k, leg in enumerate(legs) if (truck, k) in shared]
        return Journey(tuple(Leg(*leg[:3], useful) for leg, useful in kept), cost)

    return [{truck: narrowed(truck) for truck in members} for members in linked(meetings)]
