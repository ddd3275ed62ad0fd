"""The names that a chapter needs after each of its exercises, in whichever edition the learner has open.

Today's are worked out from the course's notebooks. Those of earlier releases are in `released_names.json`.
"""

import builtins
import json
from collections.abc import Collection
from functools import cache
from pathlib import Path

from platoon.course.grading.needed_names import NamesAtStub, names_at_stubs
from platoon.course.grading.numbering import chapter_of

from . import catalogue


def protected(exercise: str, present: Collection[str]) -> set[str]:
    """The names that an answer must leave as they are, given those that were present before it ran."""
    today = _today(chapter_of(exercise)).get(exercise)
    if today and all(name in present for name in today.defined):
        return today.needed
    editions = [set(release.get(exercise, "").split()) for release in _released().values()]
    editions += [today.needed] if today else []
    return {name for needed in editions if _has_run(needed, present) for name in needed}


def _has_run(needed: set[str], present: Collection[str]) -> bool:
    """Whether most of an edition's names are there. The learner may have skipped a cell."""
    defined = needed - vars(builtins).keys()
    return 2 * sum(name in present for name in defined) > len(defined)


@cache
def _today(chapter: str) -> dict[str, NamesAtStub]:
    from platoon.course.workspace.notebook import parse
    from platoon.course.workspace.working_copy import COURSE

    try:
        path = COURSE / f"{catalogue.folders()[chapter].removeprefix('c')}.ipynb"
        return names_at_stubs(parse(path.read_bytes())["cells"])
    except (KeyError, OSError, ValueError, SyntaxError):  # no such chapter, or a learner's work in its place
        return {}


@cache
def _released() -> dict[str, dict[str, str]]:
    """{version: {exercise: its names, between spaces}}"""
    released: dict[str, dict[str, str]] = json.loads(
        Path(__file__).with_name("released_names.json").read_bytes()
    )
    return released
