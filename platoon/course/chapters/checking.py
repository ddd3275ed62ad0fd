"""Finding an exercise by its number, and judging an answer to it."""

import re
from collections.abc import Mapping

from platoon.course.grading.answer_cell import install
from platoon.course.grading.numbering import NUMBER, chapter_of
from platoon.course.grading.replies import Exercise
from platoon.course.grading.verdict import announce, judge

from . import catalogue
from .protected_names import protected

install(protected)


def check(exercise: str, answer: object) -> None:
    """Say whether the answer to an exercise is right, and if not, why.

    A function is tried on cases from the smallest up, and is stopped if it loops for ever.

    Parameters
    ----------
    exercise : its number, in quotes, such as "2.1" or "6b.1". An unknown one raises ValueError.
    answer : what the exercise asks for: a number, a collection, a formula, a function or a proof.
        While a `...` is left in it, it counts as not attempted.

    Returns
    -------
    None. The reply is printed, and begins with ✓ or ✗.

    Example
    -------
    >>> check("2.1", 0.166)
    ✗ Exercise 2.1: not yet.
      Read as 0.166.
      You counted the leader as a saver. It saves nothing.
    >>> check("2.1", ...)
    Exercise 2.1: not attempted yet.
    """
    announce(judge(find(exercise), answer, _number(exercise)))


def find(exercise: str) -> Exercise:
    """The check for one exercise."""
    number = _number(exercise)
    has_chapter = re.fullmatch(NUMBER, number) and chapter_of(number) in catalogue.folders()
    listed = of_chapter(chapter_of(number)) if has_chapter else {}
    if number not in listed:
        raise ValueError(f'unknown exercise {exercise!r}: give its chapter and number, such as "2.1"')
    return listed[number]


def of_chapter(chapter: int | str) -> Mapping[str, Exercise]:
    """A chapter's checks by their numbers."""
    exercises = catalogue.module(chapter, "exercises")
    return exercises.EXERCISES if exercises else {}


def _number(exercise: str) -> str:
    return str(exercise).lstrip("0")
