"""Making a game smaller without changing what any coalition can earn."""

from collections import defaultdict
from collections.abc import Iterable

from .slots import Journey, Journeys, Leg, Road, slots

Place = tuple[int, int]  # a truck, and which of its legs


def parts(journeys: Journeys) -> list[Journeys]:
    """The sets of trucks that can meet, with only the legs and delays that a best plan may need."""
    crowds = _crowds(journeys)
    narrowed = _narrowed(_merged(journeys, crowds))
    groups = linked([truck for truck, _ in crowd] for crowd in crowds)
    return [{truck: narrowed[truck] for truck in group} for group in groups]


def linked(groups: Iterable[Iterable[int]]) -> list[list[int]]:
    """The sets of two or more trucks that the groups join up."""
    sets: dict[int, list[int]] = {}
    for first, *others in groups:
        for other in others:
            one, two = sets.setdefault(first, [first]), sets.setdefault(other, [other])
            if one is not two:
                smaller, larger = sorted((one, two), key=len)
                larger += smaller
                sets.update(dict.fromkeys(smaller, larger))
    distinct = {id(members): members for members in sets.values()}
    return sorted(map(sorted, distinct.values()))


def _crowds(journeys: Journeys) -> list[list[Place]]:
    """The sets of two or more legs on one road whose windows of time overlap, directly or in a chain."""
    windows: dict[Road, list[tuple[int, int, Place]]] = defaultdict(list)
    for truck, journey in journeys.items():
        for k, leg in enumerate(journey.legs):
            windows[leg.road].append((leg.start, leg.start + leg.delays[-1], (truck, k)))
    crowds: list[list[Place]] = []
    for on_road in windows.values():
        busy_until = -1
        for opens, closes, place in sorted(on_road):
            if opens > busy_until:
                crowds.append([])
            crowds[-1].append(place)
            busy_until = max(busy_until, closes)
    return [crowd for crowd in crowds if len(crowd) > 1]


def _merged(journeys: Journeys, crowds: list[list[Place]]) -> Journeys:
    """Drop the legs on which a truck is alone, and join consecutive legs that have the same crowd.

    Gains are in proportion to length, so the better of those two legs' patterns of delay can serve both.
    """
    crowd_of = {place: crowd for crowd in crowds for place in crowd}
    continued = set()
    for crowd in crowds:
        before = [(truck, k - 1) for truck, k in crowd]
        if crowd_of.get(before[0]) == before:
            continued.update(crowd)
    merged = {}
    for truck, journey in journeys.items():
        legs: list[Leg] = []
        for k, leg in enumerate(journey.legs):
            if (truck, k) in continued:
                legs[-1] = legs[-1]._replace(gain=legs[-1].gain + leg.gain, span=legs[-1].span + leg.span)
            elif (truck, k) in crowd_of:
                legs.append(leg)
        if legs:
            merged[truck] = Journey(tuple(legs), journey.cost)
    return merged


def _narrowed(journeys: Journeys) -> Journeys:
    """Keep the slots at which some truck can arrive. Any other group could as well leave a tick sooner."""
    useful: dict[int, list[list[int]]] = {i: [[] for _ in journey.legs] for i, journey in journeys.items()}
    for options in slots(journeys).values():
        if any(delay in useful[truck][k - 1] if k else delay == 0 for truck, k, delay in options):
            for truck, k, delay in options:
                useful[truck][k].append(delay)
    narrowed = {}
    for truck, (legs, cost) in journeys.items():
        kept = (leg._replace(delays=tuple(delays)) for leg, delays in zip(legs, useful[truck], strict=True))
        narrowed[truck] = Journey(tuple(kept), cost)
    return narrowed
