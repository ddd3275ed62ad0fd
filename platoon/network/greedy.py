"""Hub-by-hub greed: the earliest truck takes its best platoon for the next road alone."""

from collections import defaultdict
from heapq import heapify, heappop, heappush

from .slots import Journeys, Leg, Plan, Road, max_excess


def greedy(journeys: Journeys, cap: int) -> Plan:
    """A truck picks its partners from those at its hub or on their way to it, and never looks further."""
    plan: Plan = dict.fromkeys(journeys, ())
    due: dict[Road, dict[int, int]] = defaultdict(dict)  # {road: {a truck that takes it next: its arrival}}
    for truck, journey in journeys.items():
        due[journey.legs[0].road][truck] = journey.legs[0].start
    queue = [(tick, truck, 0) for arrivals in due.values() for truck, tick in arrivals.items()]
    heapify(queue)

    def leg(truck: int) -> Leg:
        return journeys[truck].legs[len(plan[truck])]

    def offer(first: int, arrivals: dict[int, int], tick: int) -> tuple[int, int, list[int]]:
        """The best platoon that holds `first` and leaves at `tick`: what it earns, -tick and its members."""
        here = {i: leg(i) for i, arrival in arrivals.items() if arrival <= tick}
        gain = {i: way.gain for i, way in here.items() if tick <= way.start + way.delays[-1]}
        charge = {i: journeys[i].cost * (tick - arrivals[i]) for i in gain}
        bonus = sum(gain.values()) + charge[first] + 1  # enough to make any best platoon hold `first`
        total, members = max_excess(gain, charge | {first: charge[first] - bonus}, cap)
        return total - bonus, -tick, members

    while queue:
        _, first, k = heappop(queue)
        if k == len(plan[first]):  # else it has left with an earlier truck
            arrivals, last = due[leg(first).road], leg(first).start + leg(first).delays[-1]
            _, when, members = max(offer(first, arrivals, t) for t in set(arrivals.values()) if t <= last)
            for truck in members:
                del arrivals[truck]
                plan[truck] += (-when - leg(truck).start,)
                if len(plan[truck]) < len(journeys[truck].legs):
                    due[leg(truck).road][truck] = arrival = leg(truck).start + plan[truck][-1]
                    heappush(queue, (arrival, truck, len(plan[truck])))
    return plan
