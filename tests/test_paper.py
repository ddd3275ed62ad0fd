"""The paper's numbers, and independently computed ones for its fleet."""

from fractions import Fraction

import pytest

import platoon as pl
from platoon.forming.listing import formation_of

from .brute import paper_formation, paper_game

TABLE_1 = """
3 100.00 0.0000 0.4200 0.0393 0.0503
4 96.19 0.0160 0.4200 0.0320 0.0540
5 98.86 0.0053 0.4680 0.0373 0.0593
6 96.58 0.0160 0.4680 0.0373 0.0593
7 94.30 0.0267 0.4680 0.0373 0.0593
8 92.02 0.0373 0.4680 0.0373 0.0593
9 100.00 0.0000 0.5160 0.0427 0.0647
"""
FIGURE_3 = {  # least core, F-ES, P-ES, FO, TP, LS, Definition 6, Shapley
    3: [100, 100, 100, 77.14, 77.14, 97.14, 100, 100],
    4: [96.19, 94.44, 88.89, 77.14, 77.14, 91.90, 92.38, 95.32],
    5: [98.86, 95.73, 95.49, 86.22, 89.74, 96.24, 97.95, 97.52],
    6: [96.58, 91.88, 90.17, 85.98, 89.74, 91.03, 94.87, 94.85],
    7: [94.30, 88.03, 85.96, 85.83, 89.74, 85.04, 92.67, 92.21],
    8: [92.02, 88.03, 85.96, 85.83, 89.74, 82.99, 91.21, 90.98],
    9: [100, 96.38, 96.38, 93.60, 100, 89.30, 100, 100],
}


def index(share):
    return round(float(share.stability_index), 2)


def definition_6(formation):
    return round(float(pl.least_core(formation, budget="platoon").radius), 6)


@pytest.mark.parametrize("method", ["formula", "lp"])
@pytest.mark.parametrize("row", TABLE_1.strip().splitlines())
def test_table_1(row, method):
    formation = paper_formation(int(row[0]))
    share = pl.least_core(formation, method=method)
    amounts = share.radius, formation.benefit, share.payoffs[1], share.payoffs[9]
    assert row.split()[1:] == [f"{index(share):.2f}", *(f"{float(x):.4f}" for x in amounts)]


def test_numbers_of_structures():
    games = [paper_game(cap) for cap in range(3, 10)]
    assert [sum(pl.count_structures(g).values()) for g in games] == [1540, 2800, 3304, 3388, 3424, 3424, 3425]
    assert [len(list(pl.shapes(g))) for g in games] == [9, 18, 27, 31, 34, 34, 35]


def test_figure_1():
    game = paper_game()
    counts = {float(benefit): count for benefit, count in pl.count_structures(game).items()}
    assert counts == {0.306: 15, 0.328: 585, 0.35: 660, 0.376: 85, 0.398: 1005, 0.42: 450}
    indices = {index(pl.least_core(formation_of(game, shape))) for shape in pl.shapes(game)}
    assert sorted(indices) == [78.21, 82.66, 86.54, 90.54, 93.52, 96.19]


def test_figure_2():
    previous = {}
    for game in map(paper_game, range(3, 10)):
        formations = [formation_of(game, shape) for shape in pl.shapes(game)]
        indices = {formation.benefit: index(pl.least_core(formation)) for formation in formations}
        assert max(indices, key=indices.get) == game.best_benefit
        assert all(indices[benefit] <= earlier for benefit, earlier in previous.items())
        previous = indices


@pytest.mark.parametrize("cap", FIGURE_3)
def test_figure_3(cap):
    formation = paper_formation(cap)
    simple = [pl.baseline(formation, scheme) for scheme in ("F-ES", "P-ES", "FO", "TP", "LS")]
    beyond = [pl.least_core(formation, budget="platoon"), pl.shapley(formation)]
    assert [index(share) for share in [pl.least_core(formation), *simple, *beyond]] == FIGURE_3[cap]


def test_figure_4():
    indices = [index(pl.baseline(paper_formation(), "LS", subsidy=k / 10)) for k in range(1, 11)]
    assert indices == [85.48, 91.90, 90.00, 86.67, 83.33, 76.67, 70.00, 63.33, 56.67, 50.00]


def test_lp_14_moves_money_between_platoons():
    assert pl.least_core(paper_formation()).transfers == (Fraction("0.016"), 0, Fraction("-0.016"))


def test_the_index_flatters_a_large_fleet():
    share = pl.baseline(pl.optimal_formation(pl.PlatoonGame(pl.Fleet.mixed(333, 668), 4)), "FO")
    assert (float(share.radius), round(index(share), 1)) == (0.144, 99.7)


@pytest.mark.parametrize(
    ("cap", "uneven", "even"), [(4, 0.032, 0.016), (6, 0.024, 0.0192), (8, 0.041143, 0.0384)]
)
def test_even_sizes_are_more_stable(cap, uneven, even):
    assert (definition_6(paper_formation(cap)), definition_6(pl.even_formation(paper_game(cap)))) == (
        uneven,
        even,
    )


def test_the_dearest_leader_gets_the_longer_platoon():
    game = pl.PlatoonGame(pl.Fleet.mixed(2, 5), max_size=3)
    assert pl.even_formation(game).platoons == ((1, 4), (2, 5), (3, 6, 7))


def test_even_sizes_are_not_always_best():
    game = pl.PlatoonGame(pl.Fleet.mixed(2, 9), 5)
    best = pl.most_stable_formation(game)
    assert (sorted(map(len, best.platoons)), definition_6(best)) == ([3, 3, 5], 0.032)
    even = [formation_of(game, shape) for shape in pl.shapes(game) if sorted(map(sum, shape)) == [3, 4, 4]]
    assert min(definition_6(formation) for formation in even if formation.is_optimal) == 0.035


@pytest.mark.parametrize("cap", [3, 9])
def test_the_ties_in_table_1_are_nucleolus_points(cap):
    assert pl.nucleolus(paper_formation(cap)).payoffs == pl.least_core(paper_formation(cap)).payoffs
