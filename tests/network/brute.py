"""Every schedule of every coalition, tried in turn. This shares no code with the package."""

from collections import defaultdict
from fractions import Fraction
from itertools import combinations, combinations_with_replacement, pairwise, product
from math import ceil

from hypothesis import strategies as st
from scipy.optimize import linprog

import platoon as pl


def timings(game, trip):
    """Each way to time a trip: the tick at which it enters each road."""
    roads = list(pairwise(trip.route))
    for waits in combinations_with_replacement(range(trip.slack + 1), len(roads)):
        driven = [sum(game.roads[road][1] for road in roads[:k]) for k in range(len(roads))]
        yield tuple(trip.ready + wait + ticks for wait, ticks in zip(waits, driven, strict=True))


def earnings(game, departures):
    together, total = defaultdict(list), Fraction(0)
    for truck, ticks in departures.items():
        trip = game.trips[truck - 1]
        total -= trip.waiting_cost * (ticks[-1] - next(timings(game, trip))[-1])
        for road, tick in zip(pairwise(trip.route), ticks, strict=True):
            together[road, tick].append(trip.saving)
    for (road, _), savings in together.items():
        total += game.roads[road][0] * sum(sorted(savings)[ceil(len(savings) / game.max_size) :])
    return total


def values(game):
    trucks = range(1, len(game.trips) + 1)
    return {
        group: max(
            earnings(game, dict(zip(group, ticks, strict=True)))
            for ticks in product(*(timings(game, game.trips[i - 1]) for i in group))
        )
        for size in trucks
        for group in combinations(trucks, size)
    }


def least_total(v):
    """The least that stable payoffs can add up to."""
    trucks = max(v, key=len)
    rows = [[-(i in group) for i in trucks] for group in v]
    return linprog([1] * len(trucks), rows, [-float(x) for x in v.values()]).fun


@st.composite
def games(draw):
    """Up to five trucks on a one-way ring with a chord, so that routes meet, part and meet again."""
    routes = ["AB", "ABC", "BC", "BCA", "CAB", "CA", "AC", "ACA", "ABCA"]
    routes = draw(st.sampled_from([routes, routes[:3], routes[:1], ["ABC", "ABCA"]]))  # the last go together
    roads = {
        tuple(r): (draw(st.integers(1, 9)), draw(st.sampled_from([1, 1, 2])))
        for r in ("AB", "BC", "CA", "AC")
    }
    trips = [
        pl.Trip(
            draw(st.sampled_from([1, 0.7, 0.48, 3])),
            tuple(route := draw(st.sampled_from(routes))),
            ready=draw(st.integers(0, 2)),
            slack=draw(st.sampled_from([1, 2, 0] if len(route) < 4 else [1, 0])),
            waiting_cost=draw(st.sampled_from([0, 0.3, 1])),
        )
        for _ in range(draw(st.sampled_from([4, 5, 3, 1])))
    ]
    return pl.NetworkGame(roads, trips, draw(st.sampled_from([2, 3, 5])))
