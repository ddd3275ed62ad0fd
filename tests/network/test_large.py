"""The methods for fleets that are too large to solve, and what it is like to wait for them."""

import os
import re
import signal
import subprocess
import sys
from fractions import Fraction
from random import Random

import pytest

import platoon as pl
from platoon import solver
from platoon.network import clock, greedy_schedule, made_up, search
from platoon.network.anneal import Traffic
from platoon.network.clock import Clock
from platoon.network.first_order import Relaxation
from platoon.network.prices import certify
from platoon.network.program import Program
from platoon.network.slots import Options, earned

from . import brute

FOREVER = Clock(10**6, "")


def busy(trucks):
    return pl.NetworkGame(made_up.ROADS, made_up.trips(trucks))


@pytest.fixture(scope="module")
def program():
    return Program(Options(max(busy(15)._fleet_parts, key=len), 4))


@pytest.fixture(scope="module")
def best(program):
    return earned(program.options.journeys, 4, program.solve(60)[0])


def test_roads_with_the_same_trucks_become_one_leg():
    roads = {(k, k + 1): (k + 1, 1) for k in range(6)}
    trips = [pl.Trip(1, range(6), slack=9), pl.Trip(1, range(1, 7), 4, 9), pl.Trip(1, (2, 3), ready=99)]
    (part,) = pl.NetworkGame(roads, trips)._fleet_parts
    legs = {truck: [(leg.span, leg.gain, leg.delays) for leg in part[truck].legs] for truck in part}
    assert legs == {1: [(4, 14, (0, 3))], 2: [(4, 14, (0,))]}


def test_first_order_prices_reach_the_lp_and_cuts_go_below_it(program, best):
    relaxation, optimum = Relaxation(program), certify(program.options, program.relax(60)).bound
    relaxation.run(search.PRICE_STEPS, FOREVER)
    assert optimum <= certify(program.options, relaxation.guess()).bound <= 1.002 * optimum
    for _ in range(4):
        relaxation.tighten()
        relaxation.run(search.PRICE_STEPS, FOREVER)
    assert best <= certify(program.options, relaxation.guess()).bound < (best + 2 * optimum) / 3


def test_annealing_keeps_its_accounts_and_comes_near_the_best(program, best):
    options, guess = program.options, program.relax(60)
    traffic = Traffic(options, guess.shares, certify(options, guess).prices)
    traffic.anneal(100, FOREVER)
    total = earned(options.journeys, 4, traffic.plan)
    assert 0.98 * best < total <= best
    assert sum(map(traffic.leave, options.journeys)) == pytest.approx(total / options.mean_gain)


def test_payoffs_reuse_the_schedules_prices(monkeypatch):
    monkeypatch.setattr(search, "FEW_OPTIONS", 0)
    schedule = pl.best_schedule(busy(60), time_limit=200, gap=0.05)
    assert schedule.bound <= Fraction("1.05") * schedule.benefit
    monkeypatch.delattr(Relaxation, "run")
    assert schedule.bound <= schedule.benefit + pl.stable_payoffs(schedule).subsidy < 1.1 * schedule.benefit


def test_a_large_fleet_with_a_core_is_proved_to_have_one():
    trips = [pl.Trip(0.07, ("A", "B"), ready=k // 4, slack=4, waiting_cost=k % 3) for k in range(440)]
    game = pl.NetworkGame({("A", "B"): (100, 1)}, trips)
    schedule = pl.best_schedule(game, time_limit=200)
    assert schedule.is_optimal and schedule.benefit == 110 * 3 * 7
    assert pl.stable_payoffs(schedule).subsidy == 0


def test_every_large_part_gets_its_share_of_the_time(monkeypatch):
    back = [pl.Trip(t.saving, t.route[::-1], t.ready, t.slack, t.waiting_cost) for t in made_up.trips(60)]
    limits = []
    monkeypatch.setattr(search.Search, "approximate", lambda _, clock: limits.append(clock.limit))
    monkeypatch.setattr(search, "MOST_OPTIONS", 0)
    monkeypatch.setattr(search, "QUICK_STEPS", 0)
    monkeypatch.setattr(search, "FEW_TRUCKS", 0)
    pl.best_schedule(pl.NetworkGame(made_up.ROADS, made_up.trips(60) + back), time_limit=1000)
    assert 100 < limits[-2] < 500 and limits[-1] > 900


def test_a_long_solve_shows_progress(monkeypatch, capsys):
    monkeypatch.setattr(clock, "QUIET_SECONDS", 0.05)
    pl.best_schedule(busy(150), time_limit=1)
    line = r"of 1: looking for the best schedule; the best so far earns [\d,.]+, and none earns more than"
    assert re.search(line, capsys.readouterr().err)


def test_an_interrupt_in_the_middle_of_a_move_keeps_the_best_schedule(monkeypatch, capsys):
    game, join, moves = busy(60), Traffic.join, iter(range(500, -1, -1))

    def interrupted(traffic, truck, path):
        if not next(moves):
            raise KeyboardInterrupt
        return join(traffic, truck, path)

    monkeypatch.setattr(Traffic, "join", interrupted)
    schedule = pl.best_schedule(game, time_limit=200)
    assert pl.network.Schedule(game, schedule.departures).benefit == brute.earnings(game, schedule.departures)
    assert greedy_schedule(game).benefit < schedule.benefit < schedule.bound < 1.2 * schedule.benefit
    assert "Interrupted" in capsys.readouterr().err


def test_an_interrupt_still_ends_a_loop_over_small_games(monkeypatch):
    monkeypatch.setattr(search, "sweep", lambda *_: signal.raise_signal(signal.SIGINT))
    with pytest.raises(KeyboardInterrupt):
        pl.best_schedule(busy(8))


def test_a_long_solve_moves_to_a_child_process_and_gets_the_same_answer(program, best, monkeypatch):
    started, popen = [], subprocess.Popen
    monkeypatch.setattr(solver, "PATIENCE", 1e-3)
    monkeypatch.setattr(subprocess, "Popen", lambda *a, **k: started.append(popen(*a, **k)) or started[-1])
    assert program.solve(200)[1] == best
    assert [child.returncode for child in started] == [0]


@pytest.mark.skipif(sys.platform == "win32", reason="it asks after a process by signal 0")
def test_an_interrupt_kills_that_child(program, monkeypatch):
    children = []

    def interrupted(child, *_, **__):
        children.append(child.pid)
        raise KeyboardInterrupt

    monkeypatch.setattr(solver, "PATIENCE", 1e-3)
    monkeypatch.setattr(solver, "CHILD", "import time; time.sleep(100)")
    monkeypatch.setattr(subprocess.Popen, "communicate", interrupted)
    with pytest.raises(KeyboardInterrupt):
        program.solve(200)
    with pytest.raises(ProcessLookupError):
        os.kill(children[0], 0)


def test_lengths_in_miles_that_add_up_leave_no_subsidy():
    """Two trucks go on for as far as all three went, which is just enough for a core."""
    trips = [pl.Trip(0.07, tuple(route)) for route in ("ABCD", "ABCD", "AB")]
    for first in range(1, 30):
        miles = {("A", "B"): 31.3, ("B", "C"): first, ("C", "D"): (313 - 10 * first) / 10}
        game = pl.NetworkGame({road: (length * 1.609344, 1) for road, length in miles.items()}, trips, 2)
        assert pl.stable_payoffs(pl.best_schedule(game)).subsidy == 0


@pytest.mark.parametrize("digits", [1, 4, 17])
def test_prices_are_exact_however_many_digits_the_lengths_have(digits):
    """With equal savings, no cap and no waiting, every road has a core, and so the network has."""
    random = Random(digits)
    roads = {road: (round(random.uniform(5, 90), digits) * 1.609344, 1) for road in made_up.ROADS}
    trips = [pl.Trip(0.07, trip.route, trip.ready % 2, 0, 2) for trip in made_up.trips(30)]
    deal = pl.stable_payoffs(pl.best_schedule(pl.NetworkGame(roads, trips, 30)))
    assert deal.prices and deal.subsidy == 0 and deal.is_least
