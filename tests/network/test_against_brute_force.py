from collections import defaultdict
from fractions import Fraction
from itertools import combinations, pairwise
from math import ceil
from unittest.mock import patch

import pytest
from hypothesis import given
from hypothesis import strategies as st

import platoon as pl
from platoon.network import constraint_generation, greedy_schedule, made_up, search
from platoon.network.clock import Clock
from platoon.network.prices import GRID, Cut, Guess, certify, rough_guess
from platoon.network.program import Program
from platoon.network.slots import Options, earned
from platoon.network.sweep import Target, sweep

from . import brute

MILE = Fraction("1.609344")


def busy(trucks):
    return pl.NetworkGame(made_up.ROADS, made_up.trips(trucks))


def assert_stable(deal, v):
    assert all(sum(deal.payoffs[i] for i in group) >= worth for group, worth in v.items())
    assert deal.subsidy == sum(deal.payoffs.values()) - deal.schedule.benefit


def assert_prices_prove(deal):
    """On the game's own roads and ticks, no platoon beats its prices, and each truck gets its best total."""
    game, slots = deal.schedule.game, defaultdict(list)
    for (truck, road, tick), price in deal.prices.items():
        slots[road, tick].append((game.trips[truck - 1].saving * game.roads[road][0], price))
    for seats in slots.values():
        for size in range(1, game.max_size + 1):
            for gains, prices in (zip(*platoon, strict=True) for platoon in combinations(seats, size)):
                assert sum(gains) - min(gains) <= sum(prices)
    for truck, trip in enumerate(game.trips, 1):
        assert deal.payoffs[truck] == max(
            sum(
                deal.prices[truck, road, tick] for road, tick in zip(pairwise(trip.route), ticks, strict=True)
            )
            + brute.earnings(game, {truck: ticks})
            for ticks in brute.timings(game, trip)
        )


@given(brute.games(), st.sampled_from([search.QUICK_STEPS, 0]), st.sampled_from([1, Fraction("10.1") * MILE]))
def test_benefit_stability_and_subsidy(game, steps, stretch):
    roads = {road: (length * stretch, ticks) for road, (length, ticks) in game.roads.items()}
    game = pl.NetworkGame(roads, game.trips, game.max_size)
    v = brute.values(game)
    best = v[max(v, key=len)]
    with (  # with no steps, the integer program does the work
        patch.object(search, "QUICK_STEPS", steps),
        patch.object(constraint_generation, "QUICK_STEPS", steps),
    ):
        schedule = pl.best_schedule(game)
        exact, priced = (pl.stable_payoffs(schedule, method) for method in ("exact", "prices"))
    assert schedule.benefit == best == brute.earnings(game, schedule.departures) and schedule.is_optimal
    assert all(ticks in brute.timings(game, game.trips[i - 1]) for i, ticks in schedule.departures.items())
    assert_stable(exact, v)
    assert_stable(priced, v)
    assert_prices_prove(priced)
    assert exact.is_least and float(exact.subsidy + best) == pytest.approx(brute.least_total(v), abs=1e-7)
    assert priced.subsidy >= exact.subsidy and (not priced.is_least or priced.subsidy == exact.subsidy)
    table = game.table()
    assert all(table.value(group) == worth for group, worth in v.items())


@given(brute.games(), st.randoms(use_true_random=False))
def test_prices_are_stable_whatever_the_solver_says(game, random):
    relax = Program.relax

    def nonsense(program, seconds):
        shares, fees, _ = relax(program, seconds)
        return Guess(shares, [fee * random.randint(-1, 2) for fee in fees])

    v, schedule = brute.values(game), greedy_schedule(game)
    with patch.object(Program, "relax", nonsense):
        deal = pl.stable_payoffs(schedule, "prices")
    assert_stable(deal, v)
    assert_prices_prove(deal)
    assert (
        brute.earnings(game, schedule.departures) == schedule.benefit <= v[max(v, key=len)] <= schedule.bound
    )


@given(brute.games(), st.randoms(use_true_random=False))
def test_a_bound_holds_whatever_the_cuts_and_their_weights(game, random):
    options, v = Options(game._journeys, game.max_size), brute.values(game)
    chosen = [random.choices(range(len(options)), k=random.randint(1, 12)) for _ in range(3)]
    cuts = [(Cut.on(some, options), random.uniform(-0.1, 0.5)) for some in chosen]
    guess = Program(options).relax(10)._replace(cuts=cuts)
    assert certify(options, guess).bound * game._unit >= v[max(v, key=len)]


@given(brute.games(), st.lists(st.integers(0, 9), min_size=5, max_size=5), st.booleans(), st.booleans())
def test_a_sweep_that_prunes_by_prices_misses_no_better_plan(game, fees, charged, rough):
    journeys, cap, v = game._journeys, game.max_size, brute.values(game)
    charges = {truck: int(fees[truck - 1] / game._unit) * charged for truck in journeys}
    best = max(0, *(worth / game._unit - sum(charges[i] for i in group) for group, worth in v.items()))
    options = Options(journeys, cap)
    prices = certify(options, rough_guess(options) if rough else Program(options, charges).relax(10))

    def beat(amount):
        return sweep(
            journeys, cap, charges if charged else None, 10**6, Clock(99, ""), Target(amount, prices)
        )

    plan = beat(best - 1)
    assert earned(journeys, cap, plan) - sum(charges[truck] for truck in plan) == best
    assert beat(best) == {}


@pytest.mark.parametrize("cap", [2, 3, 4])
@pytest.mark.parametrize("trucks", range(1, 8))
def test_every_plan_meets_a_cut_and_some_plan_only_just(trucks, cap):
    game = pl.NetworkGame({("A", "B"): (1, 1)}, [pl.Trip(1, ("A", "B"), slack=2)] * trucks, cap)
    options = Options(game._journeys, cap)
    cut = Cut.on(options.slots[0] + options.slots[1], options)
    spare = [
        cut.per_platoon * (ceil(first / cap) + ceil(second / cap)) + cut.allowance - first - second
        for first in range(trucks + 1)
        for second in range(trucks + 1 - first)
    ]
    assert min(spare) == 0 and cut.slots == {0, 1}


def test_a_cut_proves_that_five_trucks_need_two_leaders():
    game = pl.NetworkGame({("A", "B"): (1, 1)}, [pl.Trip(1, ("A", "B"))] * 5, 4)
    options = Options(game._journeys, 4)
    assert sum(certify(options, Guess([], [1 / 4] * 5)).totals.values()) == 3.75 * GRID
    cut = certify(options, Guess([], [0] * 5, [(Cut.on(range(5), options), 1)]))
    assert (sum(cut.totals.values()), cut.bound) == (0, 3)


@given(brute.games(), st.booleans())
def test_the_search_for_large_fleets_claims_no_more_than_is_true(game, in_browser):
    v = brute.values(game)
    quick = {"PRICE_STEPS": 64, "ENOUGH_STEPS": 1, "CUT_ROUNDS": 2, "CUT_STEPS": 64}
    quick |= {"LAST_RUN": (5, 1), "LAST_RUN_IF_FEW": (5, 1)}
    with (
        patch.multiple(search, QUICK_STEPS=0, FEW_OPTIONS=0, MOST_OPTIONS=0, **quick),
        patch.object(search, "first_order", (lambda _: None) if in_browser else search.first_order),
    ):
        schedule = pl.best_schedule(game)
        deal = pl.stable_payoffs(schedule, "prices")
    assert all(ticks in brute.timings(game, game.trips[i - 1]) for i, ticks in schedule.departures.items())
    assert (
        brute.earnings(game, schedule.departures) == schedule.benefit <= v[max(v, key=len)] <= schedule.bound
    )
    assert_stable(deal, v)
    assert_prices_prove(deal)


@given(st.lists(st.integers(1, 9), min_size=4, max_size=9), st.integers(3, 5))
def test_one_unit_road_with_no_waiting_is_the_papers_game(savings, cap):
    formation = pl.optimal_formation(pl.PlatoonGame(pl.Fleet.from_savings(savings), cap))
    trips = [pl.Trip(saving, ("A", "B")) for saving in savings]
    schedule = pl.best_schedule(pl.NetworkGame({("A", "B"): (1, 1)}, trips, cap))
    assert schedule.benefit == formation.benefit
    assert pl.stable_payoffs(schedule).subsidy == pl.least_core(formation).radius * len(savings) / cap


def test_out_of_time_it_claims_only_a_bound():
    game = busy(60)
    schedule = pl.best_schedule(game, time_limit=0.001)
    assert not schedule.is_optimal and schedule.bound > schedule.benefit and "proved" not in repr(schedule)
    assert schedule.benefit == brute.earnings(game, schedule.departures)
    deal = pl.stable_payoffs(schedule, time_limit=0.001)
    assert not deal.is_least and deal.subsidy > 0
    with pytest.raises(ValueError, match="only known to lie between.*time_limit"):
        game.value(range(1, 61), time_limit=0.001)


ROADS = {("A", "B"): (1, 1), ("B", "A"): (1, 1)}


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (
            lambda: pl.NetworkGame(ROADS, [pl.Trip(1, ("A", "C"))]),
            r"truck 1 takes the unknown road \('A', 'C'\)",
        ),
        (lambda: pl.Trip(1, ("A", "B", "A", "B")), r"uses road \('A', 'B'\) twice"),
        (lambda: pl.Trip(1, "AB"), "two or more hubs"),
        (lambda: pl.Trip(1, ("A", "B"), ready=-1), "ready"),
        (lambda: pl.Trip(1, ("A", "B"), slack=0.5), "slack"),
        (lambda: pl.Trip(1, ("A", "B"), waiting_cost=-1), "waiting_cost"),
        (lambda: pl.NetworkGame({("A", "B"): (1, 1.5)}, []), "travel time"),
        (lambda: pl.NetworkGame(ROADS, []), "at least one trip"),
        (lambda: pl.NetworkGame(ROADS, [pl.Trip(1, ("A", "B"))] * 10_001), "up to 10,000"),
        (lambda: pl.NetworkGame(ROADS, [pl.Trip(1, ("A", "B"), slack=10**9)]), "limit is 1,000,000"),
        (lambda: pl.best_schedule(busy(5), time_limit=0), "time_limit"),
        (lambda: pl.stable_payoffs(greedy_schedule(busy(200)), "exact"), "takes 60 trucks"),
    ],
)
def test_what_cannot_be_done_is_said(call, message):
    with pytest.raises(ValueError, match=message):
        call()
