"""The checker judges the step as it was typed, and says plainly what it cannot handle."""

import operator
from fractions import Fraction
from itertools import product
from math import ceil, floor

import pytest
import sympy as sp

from platoon.course.prover import ProofError, decide, prove
from platoon.course.prover.evaluation import value
from platoon.course.prover.reading import read

N, M, P = sp.symbols("N M P", integer=True, positive=True)
N_e, N_f = sp.symbols("N_e N_f", integer=True, nonnegative=True)
e, f = sp.symbols("e f", positive=True)
x = sp.Symbol("x", real=True)
COMPARISONS = {
    operator.lt: [operator.lt, sp.Lt],
    operator.le: [operator.le, sp.Le],
    operator.gt: [operator.gt, sp.Gt],
    operator.ge: [operator.ge, sp.Ge],
    operator.eq: [sp.Eq],
    operator.ne: [sp.Ne],
}


@pytest.mark.parametrize(("rounding", "in_python"), [(sp.floor, floor), (sp.ceiling, ceil)])
@pytest.mark.parametrize("meaning", COMPARISONS)
def test_a_rounding_compared_with_a_float_means_what_it_says(rounding, in_python, meaning):
    numbers = [
        (12 / 4, 3),
        (sp.Float(3), 3),
        (2.0, 2),
        (2.5, Fraction(5, 2)),
        (7 / 3, Fraction(7, 3)),
        (3, 3),
    ]
    for write, (typed, exact), order in product(COMPARISONS[meaning], numbers, (1, -1)):
        (formula,), _ = read(write(*(rounding(N / 4), typed)[::order]), [])
        for n in range(1, 20):
            assert value(formula, {N: n}) == meaning(*(in_python(Fraction(n, 4)), exact)[::order]), formula


def test_a_false_claim_about_a_ceiling_is_refused():
    assert decide(N >= 13, sp.ceiling(N / 4) >= 12 / 4).point == {N: 9}


def test_sympy_still_needs_its_correction():
    """When this fails on the oldest sympy that is allowed, delete `_kept_whole`."""
    assert sp.ceiling.__ge__.original(sp.ceiling(N / 4), 3.0).subs(N, 9) is sp.false


def test_a_float_means_the_fraction_that_was_typed():
    for top, bottom in product(["1", "2", "-5", "0.608", "0.118", "1234.5", "0.001"], [3, 7, 9, 11, 49, 97]):
        (formula,), _ = read(x <= float(top) / bottom, [])
        assert formula.rhs == sp.Rational(top) / bottom
    assert decide(sp.Eq(3 * (1 / 3 * x + 2 / 7), x + 6 / 7)).status == "proved"
    assert decide(sp.Eq(3 * x, 1), sp.Eq(x, 0.3333)).status == "false"


@pytest.mark.parametrize(
    ("statement", "hypotheses"),
    [
        (sp.Eq(N % 2, 0), [sp.Eq(N, 2 * P)]),
        (sp.Eq(N % 2, 1), [sp.Eq(N, 2 * P + 1)]),
        (sp.Eq(N % 2, 1), [sp.Eq(2 * P + 1, N)]),
        (sp.Ne(N, 2 * M), [sp.Eq(N, 2 * P + 1)]),
        (sp.Eq(sp.floor(N / 2), P), [sp.Eq(N, 2 * P + 1)]),
        (sp.Eq(N**2 % 4, 1), [sp.Eq(N, 2 * P + 1)]),
        (sp.Eq(N % 3, 2), [sp.Eq(N, 6 * P + 5)]),
        (sp.Eq((N + M) % 2, 0), [sp.Eq(N % 2, 1), sp.Eq(M % 2, 1)]),
        (sp.Eq(N % M, 1), [sp.Eq(N, M * P + 1), M >= 2]),
    ],
)
def test_remainders_follow_from_equations(statement, hypotheses):
    assert decide(statement, hypotheses).status == "proved"
    assert decide(~statement, hypotheses).status == "false"


def test_a_value_defined_by_cases():
    """The paper's equation (2), whose cases cover every coalition that is not empty."""
    worth = sp.Piecewise((e * (N_e - 1) + f * N_f, N_e >= 1), (f * (N_f - 1), sp.Eq(N_e, 0) & (N_f >= 1)))
    assert decide(worth >= 0, N_e + N_f >= 1).status == "proved"
    assert decide(worth >= e * N_e + f * N_f - f, [N_e + N_f >= 1, e <= f]).status == "proved"
    assert decide(worth >= e * N_e + f * N_f - f, N_e + N_f >= 1).status == "false"
    with pytest.raises(ProofError, match="undefined at N_e = 0, N_f = 0.*no case of its Piecewise applies"):
        prove("", worth >= 0)


def test_the_first_case_that_applies_is_taken():
    steps = sp.Piecewise((1, x < 1), (2, x**2 < 4), (3, True))
    assert decide(sp.Eq(steps, 1), sp.Eq(x, 0)).status == "proved"
    assert decide(sp.Eq(steps, 2), sp.Eq(x, 0)).status == "false"


@pytest.mark.parametrize(
    "statement",
    [
        sp.Eq(sp.Sum(M, (M, 1, N)), N * (N + 1) / 2),
        sp.Product(M, (M, 1, N)) >= 1 + x - abs(x),
        sp.Integral(x**2, (x, 0, e)) <= e**3,
        sp.exp(x) >= 1 + x,
        2**N > N,
        sp.Piecewise((1 / x, x > 0), (0, True)) >= x - abs(x),
    ],
    ids=str,
)
def test_what_cannot_be_handled_gets_no_advice_on_smaller_steps(statement):
    with pytest.raises(ProofError, match="cannot handle") as refusal:
        prove("", statement)
    assert "smaller" not in str(refusal.value)


def test_a_chained_comparison_is_told_to_be_a_list():
    with pytest.raises(TypeError) as error:
        prove("", e < x < f)
    assert "[a < b, b < c]" in error.value.__notes__[0]
