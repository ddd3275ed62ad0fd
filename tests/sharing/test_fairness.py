from functools import cache

import pytest
from hypothesis import given

import platoon as pl

from .. import brute


@given(brute.games(most=6))
def test_shapley_by_types_against_every_order(game):
    @cache
    def best_split(group):
        splits = brute.all_partitions(sorted(group))
        return max(brute.benefit(game, s) for s in splits if all(len(p) <= game.max_size for p in s))

    assert pl.shapley(pl.optimal_formation(game)).payoffs == brute.shapley(game.fleet.numbers, best_split)


def test_shapley_for_200_trucks_is_efficient_and_symmetric():
    formation = pl.optimal_formation(pl.PlatoonGame(pl.Fleet.mixed(70, 130), 4))
    payoffs = pl.shapley(formation).payoffs
    assert sum(payoffs.values()) == formation.benefit and len(set(payoffs.values())) == 2


@given(brute.formations(most=6, types=2))
def test_the_two_type_nucleolus_against_the_table(formation):
    game = formation.game
    values = {
        c: brute.value(game, c) if len(c) <= game.max_size else 0 for c in brute.everyone(len(game.fleet))
    }
    values[tuple(game.fleet.numbers)] = formation.benefit
    assert pl.nucleolus(formation).payoffs == pl.TableGame(values).nucleolus()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (
            lambda: pl.shapley(pl.optimal_formation(pl.PlatoonGame(pl.Fleet.mixed(3000, 6), 4))),
            "out of reach",
        ),
        (lambda: pl.shapley(pl.Formation(brute.paper_game(), [(1, 2, 3), (4, 5), (6, 7, 8, 9)])), "optimal"),
        (
            lambda: pl.nucleolus(pl.optimal_formation(pl.PlatoonGame(pl.Fleet.from_savings([1, 2, 3]), 3))),
            "2 types",
        ),
    ],
)
def test_what_cannot_be_done_is_said(call, message):
    with pytest.raises(ValueError, match=message):
        call()
