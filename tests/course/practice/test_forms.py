"""Answers are read as people type them, and never run."""

from fractions import Fraction as F

import numpy as np
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st

from platoon.course.practice.forms import Coalition, Number, Numbers, Unreadable

SPLIT, TRUCKS, DRIVERS = Numbers(("x_A", "x_B", "x_C")), Coalition((1, 2, 3, 4)), Coalition(tuple("ABC"))
READ = [
    (Number(), F(1, 2), ["1/2", " 1 / 2 ", "0.5", ".5", "0,5", "½", "5e-1", "+0.50", "0.5 cents", "ε = 1/2"]),
    (Number(), F(1, 2), [0.5, F(1, 2), np.float64(0.5), sp.Rational(1, 2), "$0.50", "1/2."]),
    (Number(), F(-5, 2), ["-2.5", "−2,5", "- 5/2", "-2 1/2", "-2½"]),
    (SPLIT, (F(1, 2), 2, 3), ["(1/2, 2, 3)", "0.5 2 3", "0,5; 2; 3", "0,5, 2, 3", "0.5,2,3", "0,5 2 3"]),
    (SPLIT, (F(1, 2), 2, 3), ["0.5, 2 and 3", "0.5,2, 3", "[1 / 2, 2, 3]", "C: 3, A: 0.5, B: 2"]),
    (SPLIT, (F(1, 2), 2, 3), [(0.5, 2, 3), np.array([0.5, 2, 3]), {"B": 2, "A": F(1, 2), "C": 3}]),
    (Numbers(), (4, 3, 2), ["4,3,2", "[2, 3, 4]", "3 4 2", "2, 3 and 4", [2, 4, 3]]),
    (TRUCKS, {1, 4}, ["{1, 4}", "(4,1)", "1 4", "14", "Trucks 1 and 4", {1, 4}, [4, 1]]),
    (DRIVERS, {"A", "C"}, ["AC", "ca", "A and C", "{'A', 'C'}", {"A", "C"}]),
]


@pytest.mark.parametrize(("form", "value", "spellings"), READ)
def test_each_spelling_is_read(form, value, spellings):
    assert [form.read(spelling) for spelling in spellings] == [value] * len(spellings)


@pytest.mark.parametrize("form", [Number(), SPLIT, Numbers(), TRUCKS])
@pytest.mark.parametrize(
    "typed", ["", "yes", "1/0", "2**3", "2²", "9e999", "nan", "9" * 5000, "__import__('os')", None, ..., True]
)
def test_what_is_not_a_value_is_refused(form, typed):
    with pytest.raises(Unreadable):
        form.read(typed)


@pytest.mark.parametrize(
    ("form", "typed"),
    [
        (Number(), "1, 2"),
        (SPLIT, "1, 2"),
        (SPLIT, "A=1, B=2, D=3"),
        (SPLIT, {1, 2, 3}),
        (TRUCKS, "1, 5"),
        (TRUCKS, "11"),
    ],
)
def test_the_wrong_shape_is_refused_with_advice(form, typed):
    with pytest.raises(Unreadable, match="Give"):
        form.read(typed)


@given(st.text("0123456789.,;/-+e =:()½² and", max_size=14) | st.text(max_size=6))
def test_any_text_is_read_or_refused(typed):
    for form, exact in (Number(), F(1, 3)), (SPLIT, (1, 2, 3)), (Numbers(), (2, 2)), (TRUCKS, {1}):
        try:
            value = form.read(typed)
        except Unreadable:
            continue
        assert form.same(value, exact) or form.near_miss(value, exact)
