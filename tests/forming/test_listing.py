from collections import Counter

import pytest
from hypothesis import given

import platoon as pl
from platoon.forming.counting import count_partitions
from platoon.forming.listing import formation_of

from .. import brute


@given(brute.games())
def test_listing_and_counting_against_brute_force(game):
    def by_saving(split):
        return tuple(sorted(tuple(sorted(game.fleet.savings[i - 1] for i in p)) for p in split))

    def by_truck(split):
        return sorted(map(sorted, split))

    splits = brute.feasible(game)
    assert sorted(by_truck(f.platoons) for f in pl.partitions(game)) == sorted(map(by_truck, splits))
    assert pl.count_structures(game) == Counter(brute.benefit(game, split) for split in splits)
    shapes = [by_saving(formation_of(game, shape).platoons) for shape in pl.shapes(game)]
    assert sorted(shapes) == sorted(set(map(by_saving, splits)))


def test_a_fleet_too_large_to_list_is_still_counted():
    game = pl.PlatoonGame(pl.Fleet.mixed(30, 60), 5)
    counts = pl.count_structures(game)
    assert sum(counts.values()) == count_partitions(game)
    assert max(counts) == game.best_benefit


@pytest.mark.parametrize(
    ("call", "electric", "fuel", "message"),
    [
        (pl.partitions, 4, 8, "there are 412,720 partitions"),
        (pl.partitions, 10**5, 10**5, r"more than 10\^\d+ partitions"),
        (pl.shapes, 40, 60, r"there are [\d,]+ shapes"),
        (pl.shapes, 10**4, 10**4, "too many to list"),
        (pl.most_stable_formation, 40, 60, "shapes"),
        (pl.count_structures, 10**4, 10**4, "limit"),
    ],
)
def test_endless_work_is_refused_before_it_starts(call, electric, fuel, message):
    with pytest.raises(ValueError, match=message):
        call(pl.PlatoonGame(pl.Fleet.mixed(electric, fuel), 4))
