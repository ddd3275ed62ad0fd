"""The released notebooks, as a learner has them once they have run."""

import ast
import re
from contextlib import chdir, redirect_stdout
from functools import cache
from io import StringIO

from platoon.course.grading.numbering import chapter_of
from platoon.teaching import check

from ..release import stored
from ..release.stored import FIRST, SECOND
from .reader import names_at_each_stub

CELLS = {int(name[:2]): codes for name, codes in stored.CELLS.items()}
# The cells alternate stubs and solutions, so the later of an exercise's two is its solution.
SOLUTIONS = {
    found[1]: code
    for codes in CELLS.values()
    for code in codes
    if (found := re.search(r'check\("(.+?)"', code))
}


def names_for(exercise):
    """A copy of the names in an exercise's notebook."""
    return dict(_names(int(exercise.split(".")[0])))


@cache
def _names(chapter):
    """Statements that only display something are left out, and so is the fleet of 100,000."""
    names = {}
    with chdir(FIRST), redirect_stdout(StringIO()):
        for code in CELLS[chapter]:
            if "100_000" in code:
                continue
            steps = [step for step in ast.parse(code).body if not isinstance(step, ast.Expr | ast.With)]
            exec(compile(ast.Module(steps, []), "<cell>", "exec"), names)
    return names


def names_in_second_release(exercise):
    """The names above an exercise's stub, or None if that release did not have it."""
    return _second_names(chapter_of(exercise)).get(exercise)


@cache
def _second_names(chapter):
    cells = [
        c for name, book in _second_release().items() if name.startswith(f"{chapter}_") for c in book.cells
    ]
    return names_at_each_stub(cells, SECOND)


@cache
def _second_release():
    return stored.notebooks(SECOND)


def reply(exercise, answer):
    """What `check` prints."""
    with redirect_stdout(StringIO()) as printed:
        check(exercise, answer)
    return printed.getvalue()
