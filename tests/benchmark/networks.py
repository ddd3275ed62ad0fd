"""Schedules and prices on seeded networks, against their goals. Each solve runs in a new process."""

from bisect import bisect
from concurrent.futures import ProcessPoolExecutor
from heapq import heappop, heappush
from itertools import accumulate, product
from math import dist
from multiprocessing import get_context
from random import Random
from statistics import fmean
from timeit import default_timer
from typing import NamedTuple

import platoon as pl
from platoon.network import greedy_schedule
from platoon.network.clock import Clock
from platoon.network.prices import certify
from platoon.network.program import Program
from platoon.network.search import first_order
from platoon.network.slots import Options

from .scale import peak_memory

SEEDS = range(1, 6)
SAVINGS = 0.048, 0.07, 0.07
LIKE_GAP = 0.04  # at which 10,000 trips are compared with 1,000
PRICE_STEPS = 256


def city(seed, trucks=1000):
    """18 × 18 crossings, about a km apart. Every sixth street is fast, so that quickest routes share it.

    Trips run between 38 zones, a few of them busy, and are ready within 60 ticks. The slack is 3.
    """
    random, crossings, roads = Random(seed), list(product(range(18), repeat=2)), {}
    for x, y in crossings:
        for there, street in ((x + 1, y), y), ((x, y + 1), x):
            if there in crossings:
                block = random.randint(6, 18) / 10, 1 if street % 6 == 2 else random.choice([2, 3])
                roads[(x, y), there] = roads[there, (x, y)] = block
    zones, trips = random.sample(crossings, 38), []
    routes = {zone: quickest_routes(roads, zone) for zone in zones}
    while len(trips) < trucks:
        origin, destination = random.choices(zones, [1 / rank for rank in range(2, 40)], k=2)
        if origin != destination:
            trips.append(
                pl.Trip(random.choice(SAVINGS), routes[origin][destination], random.randrange(60), 3, 0.1)
            )
    return pl.NetworkGame(roads, trips)


def quickest_routes(roads, origin):
    found, frontier = {}, [(0, (origin,))]
    while frontier:
        ticks, route = heappop(frontier)
        if (here := route[-1]) not in found:
            found[here], (x, y) = route, here
            for there in (x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1):
                if (here, there) in roads:
                    heappush(frontier, (ticks + roads[here, there][1], (*route, there)))
    return found


def motorway(seed, trucks=25):
    """37 sections of 5 to 30 km, in ticks of a minute. Each FPT drives at least 14, with a slack of 30."""
    random, roads, trips = Random(seed), {}, []
    for junction in range(37):
        km = random.randint(5, 30)
        roads[junction, junction + 1] = km, round(0.75 * km)
    for _ in range(trucks):
        joins = random.randint(0, 13)
        leaves = random.randint(joins + 14, 37)
        trips.append(pl.Trip(0.07, range(joins, leaves + 1), random.randrange(60), 30, 0.1))
    return pl.NetworkGame(roads, trips)


def region(seed, trucks=1000):
    """25 hubs scattered about a square grid, 80 km apart, with roads to their neighbours. A tick is 20 km.

    Trips take the shortest route between two hubs, drawn by the product of their sizes, and are ready
    within 16 ticks. A third are ETs. The cap is 4, the slack 3 and the waiting cost 2.
    """
    draw = Random(seed).random
    hubs = list(product(range(5), repeat=2))
    place = {hub: [80 * (k + 0.6 * draw()) for k in hub] for hub in hubs}
    km = {(a, b): round(dist(place[a], place[b])) for a in hubs for b in hubs if dist(a, b) == 1}
    best = {(a, a): (0, (a,)) for a in hubs} | {road: (length, road) for road, length in km.items()}
    for via, a, b in product(hubs, repeat=3):
        if (a, via) in best and (via, b) in best:
            joined = best[a, via][0] + best[via, b][0], best[a, via][1] + best[via, b][1][1:]
            best[a, b] = min(best.get((a, b), joined), joined)
    size = {hub: 1 + 9 * draw() ** 2 for hub in hubs}
    pairs = [(a, b) for a in hubs for b in hubs if a != b]
    totals = list(accumulate(size[a] * size[b] for a, b in pairs))
    trips = [
        pl.Trip(
            0.07 if k % 3 else 0.048,
            best[pairs[bisect(totals, draw() * totals[-1])]][1],
            int(16 * draw()),
            3,
            2,
        )
        for k in range(trucks)
    ]
    return pl.NetworkGame({road: (length, round(length / 20)) for road, length in km.items()}, trips, 4)


class Run(NamedTuple):
    gap: float
    subsidy: float
    greedy_loss: float
    seconds: float
    paying_seconds: float
    memory: float


def solve(shape, seed, trucks, gap=0):
    game, start = shape(seed, trucks), default_timer()
    schedule = pl.best_schedule(game, gap=gap)
    scheduled = default_timer()
    deal = pl.stable_payoffs(schedule, "prices")
    paid, memory, benefit = default_timer(), peak_memory(), schedule.benefit
    amounts = schedule.bound - benefit, deal.subsidy, benefit - greedy_schedule(game).benefit
    return Run(*(float(amount / benefit) for amount in amounts), scheduled - start, paid - scheduled, memory)


def price_city():
    """A verified bound, and the time from the game to it: ours, then HiGHS's on two forms of the LP."""
    game = city(1)
    first_order(Program(Options(motorway(1, 2)._journeys, 4))).program.relax(1)  # nobody pays for imports

    def first_order_guess(program):
        relaxation = first_order(program)
        relaxation.run(PRICE_STEPS, Clock(600, ""))
        return relaxation.guess()

    def timed(reduce, guess):
        start, bound = default_timer(), 0
        for part in game._parts(game._journeys) if reduce else [game._journeys]:
            options = Options(part, game.max_size)
            bound += certify(options, guess(Program(options))).bound
        return bound, default_timer() - start

    def highs_guess(program):
        return program.relax(None)

    return timed(True, first_order_guess), timed(False, highs_guess), timed(True, highs_guess)


def gaps(runs):
    each = ", ".join(f"{run.gap:.1%}" for run in runs)
    subsidy, loss = fmean(run.subsidy for run in runs), fmean(run.greedy_loss for run in runs)
    return f"{fmean(run.gap for run in runs):.1%} ({each}); subsidy {subsidy:.1%}; greedy loses {loss:.0%}"


def report():
    def row(work, goal, measured, met):
        return work, goal, measured, "yes" if met else "NO"

    yield "Work", "Goal", "Measured", "Met"
    with ProcessPoolExecutor(1, get_context("forkserver"), max_tasks_per_child=1) as pool:

        def alone(function, *arguments):
            return pool.submit(function, *arguments).result()

        everything = []
        for shape, trucks, seeds, goal in (
            (city, 1000, SEEDS, 0.04),
            (motorway, 25, SEEDS, 0.04),
            (region, 1000, (1, 2), 0.03),
        ):
            everything += (runs := [alone(solve, shape, seed, trucks) for seed in seeds])
            met = fmean(run.gap for run in runs) <= goal
            yield row(
                f"The {shape.__name__}, {trucks:,} trips", f"Mean gap at most {goal:.0%}", gaps(runs), met
            )

        (bound, seconds), (optimum, whole), (_, reduced) = alone(price_city)
        yield row(
            "Prices for the city",
            "Within 1% of the LP, in 1/20 of HiGHS's time",
            f"{bound / optimum - 1:.1%} above it in {seconds:.2f} s. "
            f"HiGHS takes {whole / seconds:.0f} times as long, "
            f"or {reduced / seconds:.0f} times once the game is made smaller",
            bound <= 1.01 * optimum and seconds <= whole / 20,
        )

        few, many = (alone(solve, city, 1, trucks, LIKE_GAP) for trucks in (1000, 10_000))
        slower, larger = many.seconds / few.seconds, many.memory / few.memory
        yield row(
            f"The city, 10,000 trips against 1,000, with `gap={LIKE_GAP}`",
            "At most 15 times the time and memory",
            f"Gap {many.gap:.1%} against {few.gap:.1%}; {many.seconds:.1f} s, or {slower:.1f} times; "
            f"{many.memory:.0f} MB, or {larger:.1f} times",
            many.gap <= max(LIKE_GAP, few.gap) and max(slower, larger) <= 15,
        )

        everything += few, many
        share = max(run.paying_seconds / run.seconds for run in everything)
        work = "`stable_payoffs` by prices, after each of those"
        yield row(work, "At most 1/5 of the schedule's time", f"At most {share:.2f}", share <= 1 / 5)
        memory = max(run.memory for run in everything)
        yield row("Memory, in each of those", "At most 1 GB", f"At most {memory:.0f} MB", memory <= 1000)


if __name__ == "__main__":
    for cells in report():
        print("|", " | ".join(cells), "|", flush=True)
