from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import linprog

import platoon as pl

from .. import brute


@st.composite
def tables(draw):
    n = draw(st.sampled_from([4, 3, 5, 2, 1]))
    values = {c: draw(st.integers(-2, 3 * len(c))) for c in brute.everyone(n)}
    values[tuple(range(1, n + 1))] = sum(values[(i,)] for i in range(1, n + 1)) + draw(st.integers(0, 12))
    return values


@given(tables())
def test_a_table_game_against_kohlberg_and_every_order(values):
    game = pl.TableGame(values)
    assert brute.kohlberg(values, game.nucleolus())
    assert game.shapley_value() == brute.shapley(game.players, lambda c: values.get(tuple(sorted(c)), 0))


def test_kohlberg_refuses_another_core_point():
    values = dict.fromkeys(brute.everyone(3), 0) | {(2, 3): 100, (1, 2, 3): 200}
    assert brute.kohlberg(values, {1: 50, 2: 75, 3: 75})
    assert not brute.kohlberg(values, {1: 50, 2: 50, 3: 100})


@pytest.mark.parametrize("scale", [Fraction(1, 10**9), 1, 10**9])
@pytest.mark.parametrize("total", [7, 8, Fraction(19, 2), 12])
def test_the_radius_of_the_three_truck_game(total, scale):
    values = dict.fromkeys(brute.everyone(3), 0) | {(1, 2): 5, (1, 3): 7, (2, 3): 7, (1, 2, 3): total}
    game = pl.TableGame({c: v * scale for c, v in values.items()})
    assert game.least_core_radius() == max(0, Fraction(19 - 2 * total, 3)) * scale


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: pl.TableGame({(1,): 0, (1, 2): 5}), r"coalition \(2,\) has no value"),
        (lambda: pl.TableGame({(1, 2): 5, (2, 1): 5}), "twice"),
        (lambda: pl.TableGame({1: 0}), "tuple or frozenset"),
        (lambda: pl.TableGame({(): 1, (1,): 0}), "empty coalition"),
        (lambda: pl.TableGame({(1,): float("nan")}), "finite"),
        (lambda: pl.TableGame({tuple(range(40)): 1}), "1 to 12 players, not 40"),
        (lambda: pl.TableGame({(1,): 0}).value([2]), "unknown player 2"),
        (lambda: pl.TableGame({(1,): 0, (2,): 6, (1, 2): 5}).nucleolus(), "no imputation"),
    ],
)
def test_what_cannot_be_done_is_said(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def talmud(claims, estate):
    """Equal awards up to half of each claim, then equal losses down from the whole claims."""
    halves = [Fraction(claim, 2) for claim in claims]
    if estate > sum(halves):
        return [
            claim - loss for claim, loss in zip(claims, talmud(claims, sum(claims) - estate), strict=True)
        ]
    level = max((estate - sum(sorted(halves)[:k])) / Fraction(len(claims) - k) for k in range(len(claims)))
    return [min(half, level) for half in halves]


amounts = st.builds(lambda digit, power: digit * 10**power, st.integers(1, 9), st.integers(0, 14)) | st.just(
    10**15
)


@given(st.lists(amounts, min_size=2, max_size=6), amounts, st.booleans())
def test_the_nucleolus_of_a_bankruptcy_is_the_talmuds_answer(claims, amount, rich):
    estate = max(0, sum(claims) - amount) if rich else min(amount, sum(claims))
    game = pl.TableGame.from_function(
        range(len(claims)), lambda group: max(0, estate - sum(claims) + sum(claims[i] for i in group))
    )
    assert list(game.nucleolus().values()) == talmud(claims, estate)
    assert game.is_convex and game.least_core_radius() == 0


def test_values_of_very_different_sizes():
    zero, big = dict.fromkeys(brute.everyone(3), 0), 10**10
    game = pl.TableGame(zero | {(1, 2): big, (1, 3): big, (2, 3): 1, (1, 2, 3): big})
    assert game.least_core_radius() == Fraction(1, 3)
    game = pl.TableGame(zero | dict.fromkeys([(1, 2), (1, 3), (2, 3)], 10 * big) | {(1, 2, 3): 3})
    assert game.nucleolus() == {1: 1, 2: 1, 3: 1}


def test_float_residue_is_called_by_its_name():
    with pytest.raises(ValueError, match="float residue"):
        pl.TableGame({(1,): 0.1, (2,): 0.7, (1, 2): 0.1 + 0.7}).nucleolus()


@given(tables())
def test_the_properties_and_the_least_core_against_their_definitions(values):
    game = pl.TableGame.from_function(max(values, key=len), lambda group: values[tuple(sorted(group))])
    v, pairs = game.value, [(set(s), set(t)) for s in values for t in values]
    assert game.is_superadditive == all(v(s | t) >= v(s) + v(t) for s, t in pairs if not s & t)
    assert game.is_convex == all(v(s | t) + v(s & t) >= v(s) + v(t) for s, t in pairs)
    split = game.least_core()
    assert sum(split.values()) == v(game.players)
    assert max(v(s) - sum(split[i] for i in s) for s in values) == game.least_core_radius()
    rows = [[-(i in s) for i in game.players] + [-1] for s in values]
    n = len(game.players)
    least = linprog(
        [0] * n + [1], rows, [-x for x in values.values()], [[1] * n + [0]], [float(v(split))], (None, None)
    )
    assert game.least_core_radius() == pytest.approx(least.fun, abs=1e-9)


@pytest.mark.filterwarnings("error")
def test_numpy_booleans_and_players_count_as_pythons():
    votes = np.array([3, 2, 1] + [0] * 9)
    ours = pl.TableGame.from_function(range(12), lambda S: int(votes[list(S)].sum()) >= 4)
    theirs = pl.TableGame.from_function(np.arange(12), lambda S: votes[list(S)].sum() >= 4)
    assert theirs == ours and repr(theirs) == repr(ours) and set(map(type, theirs.players)) == {int}
    two, ten = np.array([2, 10])
    table = pl.TableGame({(ten,): np.False_, (two,): False, (two, ten): np.True_})
    assert repr(table.nucleolus()) == "{2: Fraction(1, 2), 10: Fraction(1, 2)}"
    assert repr(pl.TableGame.from_function(np.array(["B", "A"]), len).players) == "('A', 'B')"
    assert pl.TableGame({(1,): np.float32(0.1)}).value([1]) == Fraction(1, 10)


def test_a_value_for_the_empty_coalition_is_a_warning_and_changes_nothing():
    with pytest.warns(UserWarning, match=r"empty coalition 10, but v\(∅\) must be 0.*subtract") as caught:
        game = pl.TableGame.from_function("AB", lambda S: 10 + 2 * ("A" in S) + 20 * (len(S) == 2))
    assert game.shapley_value() == {"A": 17, "B": 15} and caught[0].filename == __file__
    with pytest.warns(UserWarning) as caught:
        game = pl.TableGame.from_function("AB", lambda S: 10 + 2 * ("A" in S))
    assert game.shapley_value() == {"A": 7, "B": 5} and len(caught) == 1


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "value", [lambda S: len(S) * max(S), lambda S: len(S) ** 2 * np.mean(list(S)), lambda S: len(S) or None]
)
def test_a_function_need_not_be_ready_for_the_empty_coalition(value):
    assert pl.TableGame.from_function([1, 2], value).value([]) == 0


def test_costs_give_a_warning_whose_advice_works():
    costs = {("A",): 30, ("B",): 24, ("C",): 27, ("A", "B"): 42, ("A", "C"): 42, ("B", "C"): 42}
    costs["A", "B", "C"] = 54
    with pytest.warns(UserWarning, match="look like costs") as caught:
        game = pl.TableGame(costs)
        pl.TableGame.from_function([1, 2, 3], lambda S: max(S, default=0) / 10)
    assert [warning.filename for warning in caught] == [__file__] * 2
    assert game.least_core() == {"A": 21, "B": 15, "C": 18}
    saved = pl.TableGame({S: sum(costs[i,] for i in S) - cost for S, cost in costs.items()})
    assert [costs[i,] - payoff for i, payoff in saved.nucleolus().items()] == [18, 18, 18]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "values", [(1, 1, 2), (1, 1, 1), (0.1, 0.7, 0.1 + 0.7), (0, 5, 3), (4, 5, 3), (1, 2, 9), (-3, -2, -4)]
)
def test_gains_give_no_warning(values):
    assert pl.TableGame(dict(zip([(1,), (2,), (1, 2)], values, strict=True))).players == (1, 2)
