from fractions import Fraction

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
        (lambda: pl.TableGame({(1,): 3, (2,): 3, (1, 2): 5}).nucleolus(), "no imputation"),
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
