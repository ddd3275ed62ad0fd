from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import platoon as pl
from platoon.sharing import least_core_lp
from platoon.sharing.baselines import SCHEMES

from .. import brute

budgets = st.sampled_from(["fleet", "platoon"])


@given(brute.games(), st.data())
def test_the_blocking_coalition_for_any_payoffs(game, data):
    payoffs = {i: Fraction(data.draw(st.integers(-40, 120)), 999) for i in game.fleet.numbers}
    share = pl.Allocation(pl.optimal_formation(game), payoffs)
    assert share.radius == max(0, brute.largest_excess(game, payoffs))
    if share.radius:
        assert tuple(sorted(share.blocking_coalition)) in brute.admissible(game)
        assert share.excess(share.blocking_coalition) == share.radius
    else:
        assert share.blocking_coalition is None


def test_the_cs_core_needs_balanced_platoons_as_well():
    formation = brute.paper_formation(3)
    assert pl.least_core(formation).in_cs_core
    assert not pl.baseline(formation, "FO").in_cs_core
    generous = pl.Allocation(formation, [1] * 9)
    assert generous.radius == 0 and not generous.in_cs_core


@given(brute.formations(), budgets)
def test_any_formation_against_the_full_lp(formation, budget):
    expected = brute.radius(formation.game, formation.platoons, budget)
    share, solved = (pl.least_core(formation, method, budget) for method in ("auto", "lp"))
    assert float(share.radius) == pytest.approx(expected, abs=1e-9)
    assert float(solved.radius) == pytest.approx(expected, abs=1e-9)
    assert least_core_lp.every_coalition_radius(formation, budget) == pytest.approx(expected, abs=1e-9)
    assert all(abs(solved.payoffs[i] - x) < 1e-9 for i, x in share.payoffs.items())
    assert min(share.payoffs.values()) >= 0 and sum(share.payoffs.values()) == formation.benefit
    assert budget == "fleet" or not any(share.transfers)


@given(brute.games(most=10))
def test_the_closed_form_and_its_certificate(game):
    formation = pl.optimal_formation(game)
    share, trucks, cap = pl.least_core(formation, method="formula"), len(game.fleet), game.max_size
    assert share.radius == brute.largest_excess(game, share.payoffs)
    assert share.in_cs_core == (trucks % cap == 0 or trucks <= cap)
    weights = share.certificate
    assert all(weight > 0 and len(c) in game.sizes for c, weight in weights.items())
    assert all(sum(w for c, w in weights.items() if i in c) == 1 for i in game.fleet.numbers)
    earned = sum(weight * brute.value(game, c) for c, weight in weights.items())
    assert (earned - formation.benefit) / sum(weights.values()) == share.radius


@given(brute.games(most=10))
def test_the_wage_search_breaks_ties_as_the_formula_does(game):
    from platoon.sharing import least_core_formula, least_core_search

    assert least_core_search.payoffs(pl.optimal_formation(game), "fleet") == least_core_formula.payoffs(game)


def test_a_worse_split_has_no_certificate():
    assert pl.baseline(brute.paper_formation(), "F-ES").certificate is None


def test_the_lp_finds_the_optimum_from_a_bad_preference():
    payoffs = least_core_lp.payoffs(brute.paper_formation(), "fleet", preferred=[Fraction(0)] * 9)
    assert [float(x) for x in payoffs] == pytest.approx([0.032] * 3 + [0.054] * 6)


@pytest.mark.parametrize("method", ["auto", "lp"])
@pytest.mark.parametrize("power", [-9, -4, 0, 9])
@pytest.mark.parametrize(("cap", "budget"), [(3, "fleet"), (4, "fleet"), (4, "platoon"), (9, "platoon")])
def test_results_scale_with_the_savings(method, power, cap, budget):
    factor = Fraction(10) ** power
    fleet = pl.Fleet.mixed(3, 6, Fraction("0.048") * factor, Fraction("0.07") * factor)
    scaled = pl.least_core(pl.optimal_formation(pl.PlatoonGame(fleet, cap)), method, budget)
    plain = pl.least_core(brute.paper_formation(cap), budget=budget)
    assert float(scaled.radius / factor) == pytest.approx(float(plain.radius))
    assert float(scaled.payoffs[1] / factor) == pytest.approx(float(plain.payoffs[1]))
    assert scaled.in_cs_core == plain.in_cs_core


def test_an_lp_with_too_many_rows_is_refused_with_the_count():
    formation = pl.optimal_formation(pl.PlatoonGame(pl.Fleet.from_savings(range(1, 41)), 5))
    with pytest.raises(ValueError, match="760,058 rows"):
        pl.least_core(formation, method="lp")


@given(brute.formations(), st.sampled_from(SCHEMES), st.integers(1, 10))
def test_baselines_follow_their_definitions(formation, scheme, tenths):
    game, subsidy, expected = formation.game, Fraction(tenths, 10), {}
    for leader, *followers in formation.platoons:
        v, total = brute.value(game, [leader, *followers]), sum(game.fleet.savings[i - 1] for i in followers)
        everyone = {"F-ES": formation.benefit / len(game.fleet), "P-ES": Fraction(v, len(followers) + 1)}
        expected[leader] = (everyone | {"FO": 0, "TP": 0, "LS": subsidy * v})[scheme]
        for i in followers:
            part = v * game.fleet.savings[i - 1] / total
            expected[i] = (everyone | {"FO": v / len(followers), "TP": part, "LS": (1 - subsidy) * part})[
                scheme
            ]
    share = pl.baseline(formation, scheme, subsidy=subsidy)
    assert share.payoffs == expected
    assert share.radius == brute.largest_excess(game, expected) >= pl.least_core(formation).radius


@given(brute.games(most=6))
def test_the_search_finds_the_most_stable_optimal_formation(game):
    optimal = [split for split in brute.feasible(game) if brute.benefit(game, split) == game.best_benefit]
    found = pl.most_stable_formation(game)
    assert found.is_optimal
    best = min(brute.radius(game, split, "platoon") for split in optimal)
    assert float(pl.least_core(found, budget="platoon").radius) == pytest.approx(best, abs=1e-9)


@pytest.mark.parametrize("budget", ["fleet", "platoon"])
def test_savings_of_very_different_sizes_leave_the_lp_feasible(budget):
    formation = pl.optimal_formation(pl.PlatoonGame(pl.Fleet.from_savings([1e-5, 1e-5, 1e-5, 1e5]), 3))
    radius = pl.least_core(formation, "lp", budget).radius
    assert radius == pytest.approx(pl.least_core(formation, budget=budget).radius, rel=1e-6) and radius > 0


@given(st.lists(st.sampled_from([1e-9, 1e-5, 3e-5, 0.07, 1, 1e5, 1e12]), min_size=2, max_size=7), st.data())
def test_the_lp_is_solved_however_widely_the_savings_range(savings, data):
    game = pl.PlatoonGame(pl.Fleet.from_savings(savings), data.draw(st.integers(2, 4)), allow_solo=True)
    formation = pl.Formation(game, data.draw(st.sampled_from(brute.feasible(game))))
    for budget in "fleet", "platoon":
        solved, exact = (pl.least_core(formation, method, budget) for method in ("lp", "auto"))
        assert abs(solved.radius - exact.radius) <= 20 * solved.tolerance
