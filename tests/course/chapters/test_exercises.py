import ast
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy as sp

from platoon.course.chapters.checking import find, of_chapter
from platoon.course.grading.formula_exercise import FormulaExercise
from platoon.course.grading.function_exercise import FunctionExercise
from platoon.course.grading.numbering import stub_number
from platoon.course.grading.reading import coalitions, named_numbers, number, numbers
from platoon.course.grading.value_exercise import NumberExercise, TupleExercise
from platoon.course.grading.verdict import CORRECT, UNATTEMPTED, WRONG, collecting, judge
from platoon.teaching import check

from ...stored import CHAPTERS, NOTEBOOKS, ROOT, cells
from .. import released
from ..reader import run, solution_code

EXERCISES = [exercise for chapter in CHAPTERS for exercise in of_chapter(chapter)]
WITH_EXERCISES = [path for path in NOTEBOOKS if cells(path, "exercise")]
each_chapter = pytest.mark.parametrize("path", WITH_EXERCISES, ids=lambda path: path.stem)


def reply(exercise, answer):
    return " ".join(released.reply(exercise, answer).split())


def set_in(path):
    return [stub_number(cell) for cell in cells(path, "exercise")]


def test_the_notebooks_and_the_checks_have_the_same_numbers():
    assert sorted(exercise for path in NOTEBOOKS for exercise in set_in(path)) == sorted(EXERCISES)


@each_chapter
def test_each_stub_is_unattempted_and_each_printed_solution_is_accepted(path):
    with collecting() as verdicts:
        run(path, solve=True)
    expected = [(label, outcome) for label in set_in(path) for outcome in (UNATTEMPTED, CORRECT)]
    assert [(verdict.exercise, verdict.outcome) for verdict in verdicts] == expected


@each_chapter
def test_no_later_cell_uses_an_answer(path):
    stubs = cells(path, "exercise")
    answers = {"answer"}
    for code in [cell.source for cell in stubs] + list(map(solution_code, cells(path, "solution"))):
        answers |= {node.name for node in ast.parse(code).body if isinstance(node, ast.FunctionDef)}
    others = [cell.source for cell in cells(path) if cell.cell_type == "code" and cell not in stubs]
    assert not answers & {
        node.id for node in ast.walk(ast.parse("\n".join(others))) if isinstance(node, ast.Name)
    }


@pytest.mark.parametrize(
    "exercise",
    [
        e
        for e in EXERCISES
        if isinstance(find(e), NumberExercise | TupleExercise | FormulaExercise | FunctionExercise)
    ],
)
def test_every_known_mistake_is_a_mistake_and_is_recognised(exercise):
    kind = find(exercise)
    right = kind.reference if isinstance(kind, FunctionExercise) else kind.expected
    assert reply(exercise, list(right.values()) if isinstance(kind, TupleExercise) else right).startswith("✓")
    for advice, answer in kind.mistakes.items():
        assert " ".join(advice.split()) in reply(exercise, answer)


@pytest.mark.parametrize("exercise", EXERCISES)
def test_nonsense_is_refused_and_raises_nothing(exercise):
    nonsense = [None, "seven", "", -7.5, float("nan"), float("inf"), 10**400, 1e300, 2j, True, b"1", int]
    nonsense += [[], [[]], {}, {1: 2}, {1: 2, "a": 3}, [None] * 3, sp.Symbol("T"), sp.oo, object(), np.eye(2)]
    nonsense += [lambda *_: "seven", lambda *_: [[None]], lambda: 0, lambda *_: 1e300, lambda *_: {(): 1}]
    nonsense += [(10**9, 10**9), (10**9,) * 3, (-1e300, 1e300), "9**9**9", "__import__('os')", "[1] * 10"]
    for answer in nonsense:
        assert reply(exercise, answer).startswith("✗"), answer


@pytest.mark.parametrize(
    "answer",
    [0.048 + 0.07, Fraction(59, 500), Decimal("0.118"), sp.Float(0.118), np.float32(0.118), "$0.118/km"],
)
def test_any_kind_of_number_will_do(answer):
    assert reply("2.1", answer).startswith("✓")


@pytest.mark.parametrize("answer", [..., (..., ...), {"N": 5, "M": ...}, [[1, ...]]])
def test_a_blank_is_not_an_attempt(answer):
    assert reply("3.5", answer) == "Exercise 3.5: not attempted yet."


FORMS = [
    np.array,
    sp.Matrix,
    lambda rows: dict(enumerate(rows)).values(),
    lambda rows: np.array(rows, "float32"),
]


@pytest.mark.parametrize("form", FORMS, ids=["array", "Matrix", "values", "float32"])
def test_a_matrix_an_array_and_a_dicts_values_are_read_alike(form):
    assert number(form([0.3])) == number(form([[0.3]])) == Fraction("0.3")
    for rows in [0.3, 2], [[0.3], [2]], [[0.3, 2]]:
        assert (
            numbers(form(rows)) == list(named_numbers(form(rows), "a", "b").values()) == [Fraction("0.3"), 2]
        )
    assert coalitions(form([[1, 2], [3, 4]])) == [[1, 2], [3, 4]]
    assert coalitions(form([[1, 2]])) == [[1, 2]]
    radius = find("7.3").reference
    assert reply("7.3", lambda *values: form([float(radius(*values))])).startswith("✓")


@pytest.mark.parametrize("exercise", [e for e in EXERCISES if getattr(find(e), "many", True) is False])
def test_a_function_that_knows_every_other_case_is_not_told_the_last(exercise):
    kind = find(exercise)
    last = kind.reference(*kind.cases[-1])
    guess = not last if isinstance(last, bool) else spoilt(last)
    verdict = judge(kind, lambda *case: guess if case == kind.cases[-1] else kind.reference(*case))
    assert verdict.outcome == WRONG and "check keeps" in verdict.reason and "expected" not in verdict.reason


def spoilt(result):
    if isinstance(result, dict):
        return dict(zip(result, spoilt(list(result.values())), strict=True))
    if isinstance(result, list | tuple):
        return list(map(spoilt, result)) or [7]
    return result + 7


def test_text_is_read_and_never_run(tmp_path):
    code = f"open({str(tmp_path / 'made')!r}, 'w')"
    assert all(reply(exercise, code).startswith("✗") for exercise in ("1.1", "1.4", "1.5"))
    assert not list(tmp_path.iterdir())


def test_the_smallest_failing_case_is_shown():
    said = reply("2.2", lambda savings: sum(savings[1:]))
    assert "(savings=[0.091, 0.023]) yours gave: 0.023 expected: 0.091" in said


def test_an_error_is_shown_as_the_learners_with_its_line():
    def platoon_value(savings):
        return sum(savings) - min(savings)

    said = reply("2.2", platoon_value)
    assert "platoon_value(savings=[]) Your code raised ValueError" in said
    assert f"line {platoon_value.__code__.co_firstlineno + 1}: return sum(savings) - min(savings)" in said


def test_a_function_that_changes_its_argument_spoils_no_later_check():
    reply("2.2", lambda savings: savings.append(1))
    assert "savings=[])" in reply("2.2", lambda savings: 1)


@pytest.mark.parametrize("exercise", ["2.0", "2.99", "99.1", "0.1", "two"])
def test_an_unknown_exercise_is_named(exercise):
    with pytest.raises(ValueError, match=f"unknown exercise '{exercise}'"):
        check(exercise, 1)


def test_a_check_of_the_first_release_loads_no_numpy_or_scipy():
    code = f"""
import sys
from platoon.teaching import check
for exercise in {list(released.SOLUTIONS)}:
    for answer in 0.03, (3, 3, 3), [0.04] * 9, [[1, 3, 4], [2, 5, 6], [7, 8, 9, 10, 11]], lambda *_: 0:
        check(exercise, answer)
assert not {{"numpy", "scipy"}} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-X", "utf8", "-c", code], check=True, cwd=ROOT, capture_output=True)
