"""A problem, and a sitting of practice."""

import json
import os
import subprocess
import sys
from fractions import Fraction

import pytest

from platoon.course.chapters.practising import topics_of
from platoon.course.practice import Question
from platoon.course.practice.problem import Topic
from platoon.course.practice.session import Session
from platoon.course.workspace.saved_explorers import WIDGET, drop_widgets
from platoon.teaching import practice, problem, topics


def test_a_seed_gives_one_problem_in_every_process():
    code = "from platoon.course.chapters.practising import *\n"
    code += "for p in (problem(name, 'é 7') for name in topics()): print(ascii(p.question + p.solution))"
    there = subprocess.check_output([sys.executable, "-c", code], env=os.environ | {"PYTHONHASHSEED": "1"})
    here = (problem(name, "é 7") for name in topics())
    assert there.decode().splitlines() == [ascii(p.question + p.solution) for p in here]
    assert problem("excess", 7) == problem("excess", "7") != problem("excess", "07")


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: problem("exces"), "Did you mean 'excess'"),
        (lambda: problem(["excess"]), "unknown topic"),
        (lambda: problem("excess", 1.5), "whole number or text"),
        (lambda: problem("excess", None), "whole number or text"),
        (lambda: practice("99"), "unknown chapter"),
    ],
)
def test_bad_input_is_named(call, words):
    with pytest.raises(ValueError, match=words):
        call()


def test_a_draw_is_rejected_if_a_mistake_would_pass():
    def double(draw):
        n = draw.whole(0, 3)
        return Question(f"Twice {n}?", "", "", 2 * n, [(n * n, "That is its square.")])

    topic = Topic("double", "", "", "01_any", double)
    assert {topic.problem(seed).answer for seed in range(40)} == {2, 6}


def test_check_prints_a_reply_and_takes_a_fair_rounding(capsys):
    p = next(p for seed in range(99) if (p := problem("three-player-radius", seed)).answer == Fraction(4, 3))
    for answer in "4/3", 1.33, "1,333", 1.3, -4 / 3, "four":
        p.check(answer)
    replies = capsys.readouterr().out
    assert [mark for mark in replies if mark in "✓✗"] == list("✓✓✓✗✗✗")
    assert "too few digits" in replies and "sign" in replies and "cannot read" in replies


def test_a_witness_may_be_rounded():
    p = next(p for seed in range(99) if Fraction(1, 3) in (p := problem("timetable-weights", seed)).answer)
    assert p.judge([round(float(weight), 3) for weight in p.answer]).outcome == "correct"
    assert p.judge([round(float(weight), 1) for weight in p.answer]).outcome == "wrong"


def answer(session, value=None):
    problem = session.problem
    return session.send({"type": "check", "answer": problem.drawn.form.write(value or problem.answer)})


def coming(session, count):
    return [session.send({"type": "next"})["topic"] for _ in range(count)]


def test_an_unreadable_answer_costs_no_try_and_gives_nothing_away():
    session = Session(topics_of("06"), "a")
    frame = session.send({"type": "check", "answer": "<b>?"})
    assert (frame["reply"]["kind"], frame["tally"], frame["reading"], frame["solution"]) == (
        "unread",
        "",
        None,
        "",
    )
    frame = answer(session)
    assert (frame["tally"], frame["reading"]["chapter"]) == ("1 of 1 right first time", "06")
    assert json.loads(json.dumps(session.send({"type": "solution"})))["missed"] is False


@pytest.mark.parametrize("gives_up", [False, True])
def test_a_missed_topic_comes_back_sooner(gives_up):
    missed, solved = Session(topics_of(), "a"), Session(topics_of(), "a")
    name = missed.problem.topic.name
    if gives_up:
        missed.send({"type": "solution"})
    else:
        answer(missed, missed.problem.drawn.mistakes[0][0])
    assert answer(missed)["tally"] == "0 of 1 right first time"
    answer(solved)
    assert coming(missed, 3)[-1] == name
    assert coming(solved, len(topics())).index(name) == len(topics()) - 1


def test_an_answer_to_a_question_from_before_a_restart_is_not_marked():
    before, after = Session(topics_of("02"), "a"), Session(topics_of("02"), "b")
    frame = after.send({"type": "check", "answer": "1", "about": before.frame()["seed"]})
    assert (frame["reply"]["kind"], frame["tally"]) == ("unread", "")


def test_a_topic_missed_in_an_earlier_sitting_comes_next():
    session = Session(topics_of(), "a")
    session.send({"type": "remember", "missed": ["subsidy", "no such topic", {}]})
    assert coming(session, 1) == ["subsidy"]


def test_a_saved_notebook_keeps_the_same_sample_and_a_live_one_draws_afresh():
    first, second = (practice()._repr_mimebundle_() for _ in range(2))
    assert WIDGET in first
    drop_widgets({"cells": [{"outputs": [{"data": first}, {"data": second}]}]})
    assert first == second and "Worked solution" in first["text/markdown"]
    assert len({practice().frame()["question"] for _ in range(5)}) > 1
