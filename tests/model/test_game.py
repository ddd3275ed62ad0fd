import dataclasses
import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given

import platoon as pl

from .. import brute

GAME, FORMATION = brute.paper_game(), brute.paper_formation()


@given(brute.games())
def test_value_is_the_best_choice_of_leader(game):
    assert all(game.value(c) == brute.value(game, c) for c in [(), (1,), *brute.admissible(game)])


@pytest.mark.parametrize(
    "saving", [0.07, np.float64(0.07), np.float32(0.07), Decimal("0.07"), Fraction(7, 100)]
)
def test_a_float_is_read_as_typed(saving):
    assert pl.Fleet.from_savings([saving, 1]).trucks[0].saving == Fraction(7, 100)


def test_numpy_integers_become_plain_ones():
    game = pl.PlatoonGame(pl.Fleet.mixed(np.int64(3), np.int8(6)), np.int32(4))
    formation = pl.Formation(game, [np.array([1, 4, 5, 6]), np.array([2, 7, 8]), np.array([9, 3])])
    assert formation == FORMATION
    assert repr(formation.platoons) == "((1, 4, 5, 6), (2, 7, 8), (3, 9))"
    assert pl.least_core(formation).payoffs[np.int64(1)] == Fraction("0.032")
    assert pl.PlatoonGame(pl.Fleet.from_savings(np.array([2**62] * 4)), 4).value(np.arange(1, 5)) == 3 * 2**62


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: pl.Fleet.mixed(-1, 6), "electric.*at least 0.*-1"),
        (lambda: pl.Fleet.mixed(3, 2.5), "fuel.*whole.*2.5"),
        (lambda: pl.Fleet.mixed(True, 2), "whole.*True"),
        (lambda: pl.Fleet.mixed(1, 0), "at least 2 trucks, not 1"),
        (lambda: pl.Fleet.mixed(10**12, 0), "at most 2,000,000"),
        (lambda: pl.Fleet.mixed(3, 6, saving_fuel=0), "saving_fuel.*greater than 0, not 0"),
        (lambda: pl.Fleet.from_savings([1, -0.5]), "greater than 0, not -0.5"),
        (lambda: pl.Fleet.from_savings([1, float("nan")]), "finite.*nan"),
        (lambda: pl.Fleet.from_savings([1, float("inf")]), "finite.*inf"),
        (lambda: pl.Fleet.from_savings([1, 1e300]), "1e30"),
        (lambda: pl.Fleet.from_savings([1, "2"]), "number, not '2'"),
        (lambda: pl.Fleet.from_savings(7), "list of numbers"),
        (lambda: pl.PlatoonGame(GAME.fleet, 1), "max_size.*at least 2, not 1"),
        (lambda: pl.PlatoonGame(GAME.fleet, 2), "Lemma 1.*allow_solo=True"),
        (lambda: GAME.value({1, 10}), "unknown truck 10.*1 to 9"),
        (lambda: GAME.value({0, 1}), "unknown truck 0"),
        (lambda: GAME.value([1, 1]), "truck 1 is twice"),
        (lambda: GAME.value(range(1, 6)), "5 trucks.*max_size=4"),
        (lambda: pl.Formation(GAME, [(1, 2, 3), (3, 4, 5), (6, 7, 8, 9)]), "truck 3.*overlap"),
        (lambda: pl.Formation(GAME, [(1, 2, 3), (4, 5), (6, 7, 8)]), "missing: 9"),
        (lambda: pl.Formation(GAME, [(1, 2, 3, 4, 5), (6, 7, 8, 9)]), "max_size=4"),
        (lambda: pl.Formation(GAME, [(1, 2, 3, 4), (5,), (6, 7, 8, 9)]), "at least 2.*allow_solo"),
        (lambda: pl.Formation(GAME, [1, 2, 3]), "lists of truck numbers"),
        (lambda: pl.baseline(FORMATION, "XY"), "unknown scheme 'XY'.*F-ES"),
        (lambda: pl.baseline(FORMATION, "LS", subsidy=0), r"\(0, 1\], not 0"),
        (lambda: pl.baseline(FORMATION, "LS", subsidy=1.5), r"\(0, 1\], not 1.5"),
        (lambda: pl.least_core(FORMATION, budget="hub"), "unknown budget 'hub'"),
        (lambda: pl.least_core(FORMATION, method="guess"), "unknown method 'guess'"),
        (lambda: pl.least_core(FORMATION, method="formula", budget="platoon"), "budget='fleet'"),
        (lambda: pl.least_core(GAME), "takes a Formation"),
        (lambda: pl.Allocation(FORMATION, [1, 2]), "9 payoffs, not 2"),
        (lambda: pl.Allocation(FORMATION, {1: 0}), "missing: 2, 3"),
    ],
)
def test_bad_input_names_the_value_and_the_rule(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_results_are_immutable_and_survive_pickling():
    share = pl.least_core(FORMATION)
    with pytest.raises(TypeError):
        share.payoffs[1] = 0
    with pytest.raises(dataclasses.FrozenInstanceError):
        FORMATION.platoons = ()
    assert pickle.loads(pickle.dumps(share)) == share


def test_huge_results_display_as_a_summary():
    formation = pl.optimal_formation(pl.PlatoonGame(pl.Fleet.from_savings(range(1, 5002)), 700))
    share = pl.least_core(formation)
    assert all(len(repr(thing)) < 900 for thing in (formation.game, formation, share, share.payoffs))
