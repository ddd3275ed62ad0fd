"""A step is set out as in a textbook, and its reason can be redone with a pencil."""

import re

import pytest
import sympy as sp

from platoon.course.prover import decide, for_all, identity, prove, refused, silenced
from platoon.course.prover.farkas import Budget
from platoon.course.prover.layout import FOLD_OPENS
from platoon.course.prover.printing import Text, width
from platoon.course.prover.reading import read
from platoon.course.prover.reasons import by_hand, given
from platoon.course.prover.reasons.weighted_sums import SumFinder, gap_of

from .true_steps import STEPS, M, N, P

x, y, z, t = sp.symbols("x y z t", real=True)
PLAIN_LATEX = re.compile(
    r"rule|begin|end|bmod|frac|[lgn]eq|[lr]ceil|[lr]floor|left|right|max|min|text|times|theta|(var)?epsilon"
)


def proof_of(statement, *hypotheses):
    with silenced():
        return prove("A step", statement, hypotheses)


def reason_for(statement, *hypotheses):
    return [line.strip() for line in proof_of(statement, *hypotheses).text.plain.split("Why")[1].splitlines()]


def test_the_hypotheses_are_numbered_and_the_claim_has_its_own_line():
    assert proof_of(N >= 2 * P, N >= M * P, M >= 2).text.plain.splitlines()[:4] == [
        "✓ Proved: A step.",
        "For  M, N, P positive integers",
        "Given  (1) N ≥ M*P    (2) M ≥ 2",
        "Then  N ≥ 2*P",
    ]


def test_a_label_cannot_stand_in_for_the_statement(capsys):
    identity("⌈N/M⌉ = N/M", sp.ceiling(P), N / M, {P: N / M})
    assert "(1) P = N/M" in capsys.readouterr().out


def test_a_sum_has_one_weighted_hypothesis_on_each_line():
    assert reason_for(x + y <= 4, x + 2 * y <= 6, z >= 0, sp.Eq(-x, -2)) == [
        "Add up:",
        "1/2 × (1):  x/2 + y ≤ 3",
        "-1/2 × (3):  x/2 = 1",
        "Sum: x + y ≤ 4, as claimed.",
    ]


def test_a_weight_that_is_not_a_number_has_its_sign_shown():
    lines = reason_for(t * x + (1 - t) * y <= z, x <= z, y <= z, t >= 0, t <= 1)
    assert lines[1:3] == [
        "t × (1):  t*x ≤ t*z (weight ≥ 0 by (3))",
        "(1 - t) × (2):  y*(1 - t) ≤ z*(1 - t) (weight ≥ 0 by (4))",
    ]


def test_a_maximum_is_averaged_in_the_order_of_its_entries():
    worst = sp.Max(0.188 - 2 * x - 2 * y, 0.21 - x - 3 * y)
    assert reason_for(worst >= 0.016, sp.Eq(3 * x + 6 * y, 0.42))[1:] == [
        "1/3 × (0.188 - 2*x - 2*y)",
        "+ 2/3 × (0.21 - x - 3*y)",
        "= 0.608/3 - 4/9 × (3*x + 6*y)",
        "= 0.608/3 - 4/9 × 0.42 = 0.016, by (1).",
    ]


def test_a_substitution_keeps_its_middle_line():
    lines = reason_for(sp.Eq(3 * y - x, 2 * x + 3), sp.Eq(y, x + 1))
    assert lines[0] == "Put in (1):"
    assert "3*y - x = 3*(x + 1) - x = 3*x + 3 - x = 2*x + 3" in " ".join(lines)


def test_cases_are_shown_as_cases():
    lines = reason_for(sp.Piecewise((x, x >= 1), (2 - x, True)) >= 1)
    assert [line.split(".")[0] for line in lines if line.startswith("Case")] == ["Case x ≥ 1", "Case x < 1"]


def test_an_equation_may_be_shown_from_both_sides():
    text = " ".join(reason_for(sp.Eq(x, 1), x + y >= 2, x - y >= 0, x <= 1))
    assert "First, x ≤ 1. This is (3)." in text and "Next, x ≥ 1. Add up:" in text


def test_parity_is_explained():
    assert reason_for(sp.Ne(N, 2 * M), sp.Eq(N, 2 * P + 1)) == [
        "Suppose instead that N = 2*M.",
        "By (1) and N = 2*M, 2*M - 2*P = 1. The left side is a multiple of 2, and the right is not.",
    ]


def test_a_reason_that_only_a_machine_would_find_is_folded():
    hard, easy = proof_of(*STEPS["seven symbols"][:1]), proof_of(x <= 2, x <= 1)
    assert hard.needs_certificate and FOLD_OPENS in hard.text.markdown and "may skip" in hard.text.plain
    assert not easy.needs_certificate and "<details>" not in easy.text.markdown


SUMS = ["three pairs", "one more platoon", "rounding", "rounding, conversely", "the loop's invariant"]
SUMS += ["the last platoon", "three threats", "bounded", "a blend", "a running average", "any coalition"]


@pytest.mark.parametrize("name", SUMS)
def test_the_rows_of_a_sum_come_to_its_goal_and_each_is_true(name):
    parts, hypotheses = read(*STEPS[name])
    for part in parts:
        found = SumFinder(part, given(hypotheses), Budget()).reach(part)
        gaps = [row.weight * gap_of(row.premise.formula) for row in found.rows]
        assert sp.cancel(sum(gaps) + found.slack - gap_of(found.goal)) == 0
        for row, gap in zip(found.rows, gaps, strict=True):
            holds = (sp.Gt if row.is_strict else sp.Ge)(gap, 0, evaluate=False)
            assert decide(holds, hypotheses).status == "proved"


@pytest.mark.parametrize("name", ["three threats", "the last platoon", "no platoon is overpaid", "a blend"])
def test_no_reason_is_found_once_a_needed_hypothesis_is_left_out(name):
    parts, (_, *others) = read(*STEPS[name])
    false = [part for part in parts if decide(part, others[:-1]).status == "false"]
    assert false and not any(by_hand(part, given(others[:-1])) for part in false)


@pytest.mark.parametrize("name", ["three threats", "rounding", "the mean excess", "a lone leader"])
def test_the_latex_is_plain_and_in_pieces_that_fit_a_phone(name):
    statement, hypotheses = STEPS[name]
    markdown = proof_of(statement, *hypotheses).text.markdown
    assert all(map(PLAIN_LATEX.fullmatch, re.findall(r"\\([A-Za-z]+)", markdown)))
    pieces = re.findall(r"\$.*?\$", markdown)
    assert max(width(Text(piece)) for piece in pieces if r"\frac" not in piece) <= 36


def test_silenced_steps_show_nothing_until_they_are_asked_to(capsys):
    with silenced():
        proof = prove("Quiet", x <= 2, x <= 1)
        for_all("Quiet", [1], bool)
        with refused():
            prove("Quiet", x <= 2)
    assert capsys.readouterr().out == ""
    proof.show()
    assert "✓ Proved" in capsys.readouterr().out


def test_values_that_the_hypotheses_choose_are_put_in_together():
    lines = reason_for(sp.Eq(sp.Min(N, P + 1) - sp.Min(N, P), 1), N >= P + 1)
    assert set(lines[:2]) == {"By (1), Min(N, P) is P.", "By (1), Min(N, P + 1) is P + 1."}
    assert not any("Case" in line for line in lines)
