"""Sentences of the notebooks that say why, only or always, each held against a computation."""

from fractions import Fraction as F

import pytest
from scipy.optimize import linprog

import platoon as pl
from platoon.course.chapters.c06b_linear_programs.depot import LIMITS, PROFIT, best_corners, best_profit


def pooled_radius(raised=0):
    """LP (14) for the paper's fleet, with the value of one ET and three FPTs raised."""
    mixes = [(e, f) for e in range(4) for f in range(7) if 2 <= e + f <= 4]
    values = [0.048 * e + 0.07 * f - (0.048 if e else 0.07) + raised * ((e, f) == (1, 3)) for e, f in mixes]
    rows = [[-e, -f, -1] for e, f in mixes]
    return linprog([0, 0, 1], rows, [-value for value in values], [[3, 6, 0]], [0.42]).fun


def test_08b_the_radius_rises_at_five_sixths_and_falls_at_two_thirds():
    assert (pooled_radius(0.001) - pooled_radius()) / 0.001 == pytest.approx(5 / 6)
    assert (pooled_radius() - pooled_radius(-0.001)) / 0.001 == pytest.approx(2 / 3)


@pytest.mark.parametrize("hours", range(12, 31, 2))
@pytest.mark.parametrize("rate", [30, 40, 50, 60, 70])
def test_06b_the_best_corner_earns_what_the_solver_finds(hours, rate):
    solved = linprog([-rate, -40], [[3, 2], [1, 1], [1, 0]], [hours, 10, 6])
    assert best_profit({**LIMITS, "hours": (3, 2, hours)}, (rate, 40)) == pytest.approx(-solved.fun)


def test_06b_the_only_ties_are_at_40_and_60():
    assert [rate for rate in range(100) if len(best_corners(LIMITS, (rate, 40))) > 1] == [40, 60]


def test_08b_an_order_is_worth_20_from_9_orders_to_12():
    best = {n: best_profit({**LIMITS, "orders": (1, 1, n)}, PROFIT) for n in range(5, 16)}
    assert [n for n in range(5, 15) if best[n + 1] - best[n] == 20] == [9, 10, 11]


def test_06_only_a_best_formation_has_a_stable_split():
    game = pl.PlatoonGame(pl.Fleet.mixed(2, 4), 3)
    stable = [f for f in pl.partitions(game) if pl.least_core(f).radius == 0]
    assert stable and all(formation.benefit == game.best_benefit for formation in stable)


@pytest.mark.parametrize("cap", [3, 4, 5])
def test_11_an_et_gets_less_than_an_fpt_exactly_when_there_is_one_for_every_platoon(cap):
    for electric in range(1, 7):
        for fuel in range(max(1, cap + 1 - electric), 10):
            game = pl.PlatoonGame(pl.Fleet.mixed(electric, fuel), cap)
            payoffs = pl.least_core(pl.optimal_formation(game)).payoffs
            assert (payoffs[1] < payoffs[electric + 1]) == (electric >= game.fewest_platoons)


def test_11_the_nucleolus_can_lie_outside_a_least_core_with_no_imputation():
    game = pl.TableGame.from_function("ABC", lambda S: {"AB": 6, "ABC": 2}.get("".join(sorted(S)), 0))
    assert game.least_core_radius() == 2 and game.least_core()["C"] == -2
    assert game.nucleolus() == {"A": 1, "B": 1, "C": 0}


def test_12_without_pooling_one_empty_seat_costs_a_large_fleet_as_much_as_a_small_one():
    formations = [pl.even_formation(pl.PlatoonGame(pl.Fleet.mixed(0, size), 4)) for size in (7, 1003)]
    assert {pl.least_core(formation, budget="platoon").radius for formation in formations} == {F("0.07") / 4}


def test_11_shapley_pays_an_et_less_than_the_least_core_with_two_ets_and_seven_fpts():
    formation = pl.optimal_formation(pl.PlatoonGame(pl.Fleet.mixed(2, 7), 4))
    assert pl.shapley(formation).payoffs[1] < pl.least_core(formation).payoffs[1]
