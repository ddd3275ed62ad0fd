"""z3 proves every step of the course again, from its statement, and judges the checker on random ones."""

from collections import Counter

import pytest
import sympy as sp

from platoon.course.prover import Decision, decide
from platoon.course.prover.reading import read

from ..course.prover.recorder import steps_of
from ..course.prover.true_steps import STEPS, M, N
from ..stored import cells, each_notebook
from .judge import Judge, opinions
from .random_steps import random_piecewise_step, random_remainder_step, random_step


@each_notebook
def test_z3_agrees_with_every_step_of_a_notebook(path):
    steps = steps_of(path)
    stored = [o.get("data", {}).get("text/plain", "") for c in cells(path) for o in c.get("outputs", [])]
    ticks = sum(text.startswith("✓ Proved") for text in stored)
    assert sum(verdict.status == "proved" for *_, verdict in steps) >= ticks
    for parts, hypotheses, verdict in steps:
        assert all(opinions(verdict, Judge(parts, hypotheses))), (parts, hypotheses, verdict)


@pytest.mark.parametrize("name", STEPS)
def test_z3_proves_the_steps_that_the_checker_is_tested_on(name):
    assert all(opinions(Decision("proved"), Judge(*read(*STEPS[name]))))


@pytest.mark.parametrize(
    ("verdict", "statement", "hypotheses"),
    [
        (Decision("proved"), sp.ceiling(N / M) * 2 <= N, [M >= 2, N >= 2]),
        (Decision("proved"), N >= 2, [N > M, N < M + 1]),
        (Decision("proved"), N / (M - 1) >= 0, []),
        (Decision("false", {M: sp.S(1), N: sp.S(0)}), M <= N, []),
        (Decision("false", {M: sp.S(2), N: sp.S(1)}), M <= N, [M >= 3]),
        (Decision("impossible"), M <= N, [M >= 3]),
        (Decision("undefined", {M: sp.S(2), N: sp.S(1)}), N / (M - 1) >= 0, []),
    ],
)
def test_z3_objects_to_a_wrong_verdict(verdict, statement, hypotheses):
    assert False in opinions(verdict, Judge([statement], hypotheses))


@pytest.mark.parametrize(
    ("draw", "count", "most_open"),
    [(random_step, 600, 0.05), (random_remainder_step, 150, 0.08), (random_piecewise_step, 150, 0.05)],
)
def test_no_random_step_gets_a_wrong_verdict(capsys, draw, count, most_open):
    tally, unjudged, seeds = Counter(), 0, range(count)
    for seed in seeds:
        parts, hypotheses = draw(seed)
        verdict = decide(parts, hypotheses)
        answers = opinions(verdict, Judge(parts, hypotheses, milliseconds=1000))
        assert False not in answers, (seed, parts, hypotheses, verdict)
        tally[verdict.status] += 1
        unjudged += None in answers
    with capsys.disabled():
        shares = ", ".join(f"{count / len(seeds):.1%} {status}" for status, count in tally.most_common())
        print(f"\nOf {len(seeds)} from {draw.__name__}: {shares}. z3 could not judge {unjudged}.")
    assert min(tally["proved"], tally["false"]) > len(seeds) / 6
    assert max(tally["undecided"], unjudged) < len(seeds) * most_open
