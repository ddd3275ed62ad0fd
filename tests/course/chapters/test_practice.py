"""What every practice topic must do, on a hundred seeds."""

import re
from collections import Counter
from fractions import Fraction
from functools import cache
from math import ceil, floor

import pytest
from hypothesis import settings

from platoon.course.chapters.practising import topics_of
from platoon.course.practice.markup import solution_html, to_html

from ...stored import ROOT, cells

TOPICS = {topic.name: topic for topic in topics_of()}
SOME = settings().max_examples // 3  # the thorough profile tries them all
each_topic = pytest.mark.parametrize("name", TOPICS)


@cache
def problems(name):
    return [TOPICS[name].problem(seed) for seed in range(100)]


@each_topic
def test_its_section_is_a_heading_of_its_notebook(name):
    text = "\n".join(cell.source for cell in cells(ROOT / "notebooks" / f"{TOPICS[name].notebook}.ipynb"))
    assert TOPICS[name].section in re.findall("^##+ (.*)", text, re.MULTILINE)


def test_no_two_topics_share_a_name():
    assert len(TOPICS) == len(topics_of())


@each_topic
def test_it_takes_its_own_answer_and_replies_to_each_usual_mistake(name):
    for p in problems(name)[:SOME]:
        assert p.judge(p.answer).outcome == p.judge(p.drawn.form.write(p.answer)).outcome == "correct", p
        assert p.drawn.mistakes, p
        for mistake, reply in p.drawn.mistakes:
            verdict = p.judge(p.drawn.form.write(mistake))
            assert (verdict.outcome, verdict.reason) == ("wrong", reply), p


@each_topic
def test_its_questions_differ_and_no_one_answer_fits_most(name):
    assert len({p.question for p in problems(name)}) >= 60
    guesses = Counter(p.drawn.form.write(p.answer) for p in problems(name))
    for guess, _ in guesses.most_common(3):
        fits = 0
        for p in problems(name):
            try:
                fits += p.judge(guess).outcome == "correct"
            except ValueError:
                continue
        assert fits <= 45, guess


def evaluated(formula, unknowns):
    """A formula of whole numbers, decimals and the given unknowns, or None if it holds anything else."""
    text = formula.replace(r"\times", "*").replace(r"\,", "")
    text = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", r"((\1)/(\2))", text)
    text = re.sub(r"\\l(ceil|floor)(.*?)\\r\1", r"\1(\2)", text)
    text = re.sub(r"\\(max|min)", r"\1", text)
    for unknown, value in unknowns.items():
        text = re.sub(rf"(?<=[\d)]){unknown}\b", f"*{value}", text)
        text = re.sub(rf"\b{unknown}\b", str(value), text)
    if not re.fullmatch(r"([-+*/(), .\d]|ceil|floor|max|min)+", text):
        return None
    exact = re.sub(r"\d+(\.\d+)?", r"F('\g<0>')", re.sub(r"(?<=[\d)])\(", "*(", text))
    return eval(exact, {"F": Fraction, "ceil": ceil, "floor": floor})


def false_sums(markdown):
    """The chains of equals signs whose numerical links differ, and how many chains were tried."""
    chains = [formula.rstrip(".,").split(" = ") for formula in re.findall(r"\$+([^$]+)\$+", markdown)]
    values = []
    for chain in chains:  # a chain of two links may be an equation to solve, and a longer one is an identity
        unknowns = {"x_e": 7} if len(chain) > 2 and chain[0] != "x_e" else {}
        values.append([value for link in chain if (value := evaluated(link, unknowns)) is not None])
    false = [chain for chain, links in zip(chains, values, strict=True) if len(set(links)) > 1]
    return false, sum(len(links) > 1 for links in values)


def test_a_false_sum_is_caught():
    assert false_sums(r"$P = \lceil 9/4 \rceil = 3$, $$\frac{7 - 1}{4} = 2 \times 1.$$") == (
        [[r"\frac{7 - 1}{4}", r"2 \times 1"]],
        2,
    )


@each_topic
def test_every_line_of_its_arithmetic_is_true(name):
    for p in problems(name)[:SOME]:
        false, tried = false_sums(p.solution)
        assert tried and not false, p


@each_topic
def test_it_is_typeset_with_nothing_left_over(name):
    for p in problems(name)[: SOME // 4]:
        html = to_html(p.question) + to_html(p.hint) + solution_html(p)
        assert not re.search(
            r"[$\\|]|\*\*|<pre|Fraction|None|\b1 (ETs|FPTs|trucks|ticks|platoons|dollars)", html
        ), p
