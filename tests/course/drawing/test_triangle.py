from fractions import Fraction
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from platoon.course.drawing.triangle import Triangle

COALITIONS = ["A", "B", "C", "AB", "AC", "BC"]


@given(st.integers(1, 12), st.lists(st.integers(0, 2), min_size=3, max_size=3), st.data())
def test_the_region_spans_exactly_the_splits_that_meet_every_demand(total, singles, data):
    pairs = [data.draw(st.integers(0, total)) for _ in range(3)]
    demands = dict(zip(COALITIONS, singles + pairs, strict=True))
    whole = [(a, b, total - a - b) for a in range(total + 1) for b in range(total + 1 - a)]
    met = [x for x in whole if all(sum(x["ABC".index(i)] for i in S) >= demands[S] for S in demands)]
    corners = Triangle(total).unblocked(demands)
    assert set(corners) <= set(met)
    assert bool(corners) == bool(met)
    for k in range(3 if met else 0):
        assert {f(x[k] for x in corners) for f in (min, max)} == {f(x[k] for x in met) for f in (min, max)}


def test_three_cuts_given_as_floats_meet_in_a_point():
    demands = {pair: value - 1 / 3 for pair, value in zip(combinations((1, 2, 3), 2), (5, 7, 7), strict=True)}
    assert Triangle(9, (1, 2, 3)).unblocked(demands) == [(Fraction(7, 3), Fraction(7, 3), Fraction(13, 3))]


@pytest.mark.parametrize("arguments", [(0,), (5, "AB")])
def test_a_triangle_needs_three_players_and_something_to_share(arguments):
    with pytest.raises(ValueError, match="three players"):
        Triangle(*arguments)
