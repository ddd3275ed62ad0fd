"""Finding an exercise by its number, and judging an answer to it."""

from collections.abc import Mapping
from textwrap import fill
from typing import Any

from platoon.course.grading.chapter_names import install
from platoon.course.grading.replies import Untouched, Wrong
from platoon.course.grading.value_exercise import Exercise, sentence

from . import catalogue

install()


def check(exercise: str, answer: Any) -> None:
    """Say whether the answer to an exercise such as "2.1" is right, and if not, why."""
    judge = find(exercise)
    try:
        if _has_blank(answer):
            raise Untouched
        judge(answer)
    except Untouched:
        print(f"Exercise {exercise}: not attempted yet.")
    except (Wrong, ValueError) as reason:  # a ValueError is the package refusing, say, an unknown truck
        print(f"✗ Exercise {exercise}: not yet.")
        for row in (str(reason) if isinstance(reason, Wrong) else sentence(reason)).splitlines():
            print(fill(row, 90, initial_indent="  ", subsequent_indent="  ", break_on_hyphens=False) or "  ")
    else:
        print(f"✓ Exercise {exercise}: correct.")


def find(exercise: str) -> Exercise:
    """The check for one exercise."""
    number = str(exercise).lstrip("0")
    chapter = number.partition(".")[0]
    is_chapter = chapter in [label.lstrip("0") for label in catalogue.folders()]
    listed = of_chapter(chapter) if chapter and is_chapter else {}
    if number not in listed:
        raise ValueError(f'unknown exercise {exercise!r}: give its chapter and number, such as "2.1"')
    return listed[number]


def of_chapter(chapter: int | str) -> Mapping[str, Exercise]:
    """A chapter's checks by their numbers."""
    exercises = catalogue.module(chapter, "exercises")
    return exercises.EXERCISES if exercises else {}


def _has_blank(answer: Any) -> bool:
    parts = (
        answer.items()
        if isinstance(answer, dict)
        else answer
        if isinstance(answer, list | tuple | set)
        else ()
    )
    return answer is ... or any(map(_has_blank, parts))
