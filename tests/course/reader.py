"""Running a notebook's cells in this process, as a reader would."""

import ast
import re
from contextlib import chdir, redirect_stdout
from functools import cache
from io import StringIO

from platoon.course.chapters.protected_names import protected
from platoon.course.grading.answer_cell import answering
from platoon.course.grading.numbering import stub_number
from platoon.teaching import ProofError

from ..stored import cells, notebook_of


def run(path, solve=False):
    """Run every code cell but the slow ones, and each solution too if asked, as it is printed."""
    names = {}
    with chdir(path.parent):
        for cell in cells(path):
            if "slow" in cell.metadata.get("tags", []):
                continue
            if cell.cell_type == "code":
                run_cell(cell.source, names)
            elif solve and "solution" in cell.metadata.get("tags", []):
                run_cell(solution_code(cell), names)
    return names


def run_cell(source, names):
    with answering(names, source, protected):
        exec(source, names)


def solution_code(cell):
    (code,) = re.findall(r"```python\n(.*?)```", cell.source, re.DOTALL)
    return code


@cache
def _names_at_each_stub(path):
    return names_at_each_stub(cells(path), path.parent)


def names_at_each_stub(every, folder):
    names, found = {}, {}
    with chdir(folder), redirect_stdout(StringIO()):
        for cell in every:
            if number := stub_number(cell):
                found[number] = dict(names)
            elif cell.cell_type == "code" and not {"slow", "explorer"} & {*cell.metadata.get("tags", [])}:
                steps = [step for step in ast.parse(cell.source).body if not _only_shows(step)]
                exec(compile(ast.Module(steps, []), "<cell>", "exec"), names)
    return found


def _only_shows(step):
    return isinstance(step, ast.With) or ast.unparse(step).startswith(("prove(", "for_all(", "table("))


def answer_in(number, source):
    """What a cell would hand to `check`, when it is run in place of an exercise's stub."""
    path, given = notebook_of(number), []
    names = _names_at_each_stub(path)[number] | {"check": lambda _, answer: given.append(answer)}
    with chdir(path.parent), redirect_stdout(StringIO()), answering(names, source):
        exec(source, names)
    return given[-1]


def reply_to_cell(number, source, names=None):
    """What is printed when this is run in place of an exercise's stub, a refused proof included."""
    path = notebook_of(number)
    names = dict(names or _names_at_each_stub(path)[number])
    with chdir(path.parent), redirect_stdout(StringIO()) as printed:
        try:
            run_cell(source, names)
        except ProofError as refusal:
            print(f"✗ Refused: {refusal}")
    return printed.getvalue()
