from itertools import combinations_with_replacement

import pytest
from hypothesis import given

import platoon as pl
from platoon.forming.algorithm import trace
from platoon.model.feasibility import construct_sizes, platoon_counts

from .. import brute


@pytest.mark.parametrize("cap", range(2, 7))
def test_lemma_1_and_its_construction(cap):
    for trucks in range(2, 15):
        for platoons in range(1, 9):
            splits = {
                s for s in combinations_with_replacement(range(2, cap + 1), platoons) if sum(s) == trucks
            }
            assert (platoons in platoon_counts(trucks, cap)) == bool(splits)
            if splits:
                assert tuple(sorted(construct_sizes(trucks, cap, platoons))) in splits
            else:
                with pytest.raises(ValueError, match=f"P = {platoons}"):
                    construct_sizes(trucks, cap, platoons)


@given(brute.games())
def test_theorem_1_against_every_partition(game):
    best = max(brute.benefit(game, split) for split in brute.feasible(game))
    assert game.best_benefit == best
    for formation in pl.optimal_formation(game), pl.even_formation(game):
        assert formation.benefit == brute.benefit(game, formation.platoons) == best
    sizes = [len(platoon) for platoon in pl.even_formation(game).platoons]
    assert max(sizes) - min(sizes) <= 1


@given(brute.games(most=14))
def test_the_trace_loses_no_truck(game):
    steps = trace(game)
    assert all(sorted(sum(s.platoons, s.waiting)) == list(game.fleet.numbers) for s in steps)
    assert steps[-1].platoons == pl.optimal_formation(game).platoons


@pytest.mark.parametrize(
    ("fleet", "cap", "platoons"),
    [
        (pl.Fleet.mixed(3, 6), 4, ((1, 4, 5, 6), (2, 7, 8), (3, 9))),
        (pl.Fleet.mixed(0, 5), 3, ((1, 3, 4), (2, 5))),
        (pl.Fleet.mixed(4, 0), 2, ((1, 3), (2, 4))),
        (pl.Fleet.mixed(2, 2, 0.05, 0.05), 3, ((1, 3), (2, 4))),
        (pl.Fleet.mixed(3, 2, 0.09, 0.07), 3, ((4, 1, 2), (5, 3))),
        (pl.Fleet.mixed(1, 2), 10**9, ((1, 2, 3),)),
        (pl.Fleet.mixed(1, 2), 2, ((1, 3), (2,))),
    ],
)
def test_algorithm_1_on_edge_cases(fleet, cap, platoons):
    assert pl.optimal_formation(pl.PlatoonGame(fleet, cap, allow_solo=cap == 2)).platoons == platoons
