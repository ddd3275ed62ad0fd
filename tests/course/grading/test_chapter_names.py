import json
import re
from contextlib import chdir
from pathlib import Path

import nbformat
import pytest
import sympy as sp

from platoon.course.chapters import protected_names
from platoon.course.grading.answer_cell import answering
from platoon.course.grading.needed_names import names_at_stubs
from platoon.course.grading.numbering import stub_number

from ...release.stored import FIRST, SECOND, notebooks
from ...stored import NOTEBOOKS, cells
from ..reader import run_cell, solution_code

ABOVE = """
from math import ceil
import sympy as sp
from platoon.teaching import check
N, M = sp.symbols("N M", positive=True)
v, cap, finished, renewed = {"ABC": 12}, 4, 1, 1
def solve(): return "the chapter's", cap
"""
BELOW = "renewed = 2\nprint(N, M, v, solve(), sum([renewed]), [finished for finished in v])"
CHECK = 'check("1.1", ...)'
CELLS = [
    nbformat.v4.new_code_cell(ABOVE),
    nbformat.v4.new_code_cell(CHECK, metadata={"tags": ["exercise"]}),
    nbformat.v4.new_code_cell(BELOW),
]
NEEDED = names_at_stubs(CELLS)["1.1"].needed


def run(source, names):
    with answering(names, source, lambda number, present: NEEDED):
        exec(source, names)


def notices(capsys):
    return re.findall(r"The chapter needs (.*), so .*\n", capsys.readouterr().out)


@pytest.fixture
def names():
    run(ABOVE, made := {})
    return made


def test_a_name_is_needed_if_a_later_cell_or_a_function_that_it_calls_reads_it():
    assert {"N", "M", "v", "solve", "cap", "check", "print", "sum"} == NEEDED


@pytest.mark.parametrize(
    ("code", "said"),
    [
        ("N, M = 5, 3", "M and N"),
        ("def solve(): return 1", "solve"),
        ("v = 3", "v"),
        ("v['ABC'] = 10; v['D'] = 0", "v"),
        ("for cap in range(9): pass", "cap"),
        ("N = sp.Symbol('N')", "N"),
        ("sum = 0", "sum"),
        ("del M", "M"),
        ("from math import ceil; import sympy as sp", ""),
        ("N = sp.Symbol('N', positive=True); cap = 4", ""),
    ],
)
def test_the_names_that_the_chapter_needs_come_back(code, said, names, capsys):
    before = dict(names)
    run(f"{code}\n{CHECK}", names)
    assert all(names[name] is before[name] for name in before)
    assert names["v"] == {"ABC": 12} and "sum" not in names
    assert notices(capsys) == [said] * bool(said)


def test_no_other_name_does(names, capsys):
    run("mine, notes = 1, []", names)
    run(f"mine = finished = renewed = N = id = 7; notes.append(1)\n{CHECK}", names)
    assert [names[name] for name in ("mine", "finished", "renewed", "id", "notes")] == [7, 7, 7, 7, [1]]
    assert notices(capsys) == ["N"]


@pytest.mark.parametrize("source", [f"N = 0\n1 / N\n{CHECK}", "N = 0\nask = check\nask('1.1', ...)\n1 / N"])
def test_they_come_back_after_an_error_too(source, names):
    with pytest.raises(ZeroDivisionError):
        run(source, names)
    assert names["N"] == sp.Symbol("N", positive=True)


@pytest.mark.parametrize(
    "rest",
    ["", "# sanity check (mine)", f"# {CHECK}", f"'''{CHECK}'''", f"def later(): {CHECK}", f"if 0: {CHECK}"],
)
def test_a_cell_in_which_no_check_runs_may_change_any_name(rest, names, capsys):
    run(f"cap = 6\n{rest}", names)
    assert names["cap"] == 6 and not capsys.readouterr().out


def test_a_learners_function_keeps_seeing_the_learners_values(names):
    run(f"N = 5\ndef solve(): return N\ndef f(k=1): return solve() + cap + k\n{CHECK}", names)
    run("cap = 10", names)
    assert (names["f"](), names["solve"]()) == (16, ("the chapter's", 10))


def test_nothing_is_protected_where_the_chapter_has_not_run():
    run_cell("from platoon.teaching import check\ngame = formation = cap = 4", names := {})
    run_cell("game = formation = cap = 6\ncheck('6.1', 1)", names)
    assert names["game"] == names["formation"] == names["cap"] == 6


def test_the_released_names_are_those_of_the_released_notebooks():
    listed = json.loads(Path(protected_names.__file__).with_name("released_names.json").read_bytes())
    for names, release in zip(listed.values(), (FIRST, SECOND), strict=True):
        found = [names_at_stubs(notebook.cells) for notebook in notebooks(release).values()]
        needed = {number: at_stub.needed for chapter in found for number, at_stub in chapter.items()}
        assert needed == {number: set(text.split()) for number, text in names.items()}


@pytest.mark.parametrize("release", [FIRST, SECOND, None], ids=["first", "second", "today"])
@pytest.mark.parametrize("stem", ["01_coalitional_games", "09_the_price_of_an_empty_seat"])
def test_a_notebook_survives_a_learner_who_takes_every_name(release, stem, capsys):
    today = NOTEBOOKS[0].with_stem(stem)
    every = notebooks(release)[today.name].cells if release else cells(today)
    names = {}
    with chdir(release or today.parent):
        for cell in every:
            tags = cell.metadata.get("tags", [])
            if stub_number(cell):
                run_cell(cell.source + "".join(f"\n{name} = 5" for name in names if name[0] != "_"), names)
            elif "solution" in tags:
                run_cell(solution_code(cell), names)
            elif cell.cell_type == "code" and "slow" not in tags:
                run_cell(cell.source, names)
    assert capsys.readouterr().out.count(": correct.") == sum(bool(stub_number(cell)) for cell in every)
