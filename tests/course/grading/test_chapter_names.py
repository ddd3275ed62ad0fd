import re
from contextlib import chdir

import nbformat
import pytest
import sympy as sp
from nbclient import NotebookClient

from ..reader import run_cell
from ..released import CELLS, FIRST

CHAPTER = """
from math import ceil
import sympy as sp
N, M = sp.symbols("N M", positive=True)
v, cap = {"ABC": 12}, 4
def solve(): return "the chapter's"
def check(*_): pass
"""


@pytest.fixture
def names():
    run_cell(CHAPTER, made := {})
    return made


@pytest.mark.parametrize(
    ("code", "said"),
    [
        ("N, M = 5, 3", "N and M"),
        ("def solve(): return 1", "solve"),
        ("v = 3", "v"),
        ("v['ABC'] = 10; v['D'] = 0", "v"),
        ("for cap in range(9): pass", "cap"),
        ("N = sp.Symbol('N')", "N"),
        ("sum = 0", "sum"),
        ("del M", ""),
        ("from math import ceil; import sympy as sp", ""),
        ("N = sp.Symbol('N', positive=True); cap = 4", ""),
    ],
)
def test_the_chapters_names_come_back(code, said, names, capsys):
    before = dict(names)
    run_cell(f"{code}\ncheck()", names)
    assert all(names[name] is before[name] for name in before)
    assert names["v"] == {"ABC": 12} and "sum" not in names
    assert re.findall(r"The chapter needs (.*), so .*\n", capsys.readouterr().out) == [said] * bool(said)


def test_they_come_back_after_an_error_too(names):
    with pytest.raises(ZeroDivisionError):
        run_cell("N = 0; check(1 / N)", names)
    assert names["N"] == sp.Symbol("N", positive=True)


def test_any_other_cell_may_change_them(names, capsys):
    run_cell("N = 5", names)
    assert names["N"] == 5 and not capsys.readouterr().out


def test_the_learners_own_names_are_theirs_until_the_chapter_takes_them(names, capsys):
    run_cell("k = sp.Symbol('k'); mine = 1; check()", names)
    run_cell("mine = 2; check(k)", names)
    assert (names["k"], names["mine"], capsys.readouterr().out) == (sp.Symbol("k"), 2, "")
    run_cell("mine = 2", names)
    run_cell("mine = 3; check()", names)
    assert names["mine"] == 2


def test_a_learners_function_keeps_seeing_the_learners_values(names):
    run_cell("N = 5\ndef solve(): return N\ndef f(k=1): return solve() + cap + k\ncheck(f)", names)
    run_cell("cap = 10", names)
    assert (names["f"](), names["solve"]()) == (16, "the chapter's")


@pytest.mark.parametrize("chapter", [1, 9])
def test_a_released_notebook_survives_a_learner_who_takes_every_name(chapter, capsys):
    names, seen = {}, set()
    with chdir(FIRST):
        for code in CELLS[chapter]:
            if (found := re.search(r'check\("(.+?)"', code)) and found[1] not in seen:
                seen.add(found[1])
                code += "".join(f"\n{name} = 5" for name in names if name[0] != "_")
            run_cell(code, names)
    assert capsys.readouterr().out.count(": correct.") == 5


def test_in_a_real_kernel():
    codes = [
        "import sympy as sp\nfrom platoon.teaching import check\nT = sp.Symbol('T')",
        "import importlib, platoon.course.chapters.checking as checks\n_ = importlib.reload(checks)",
        "T = 8\ncheck('1.5', (19 - 2 * T) / 3)",
        "check('1.5', (19 - 2 * T) / 3)",
        "from platoon.course.grading import runner\nrunner.LINES = 1000",
        "def f(savings):\n    while savings == []:\n        pass\ncheck('2.2', f)",
    ]
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, codes)))
    NotebookClient(notebook, timeout=120).execute()
    said = ["".join(output.text for output in cell.outputs) for cell in notebook.cells]
    assert said[2].startswith("✗") and said[2].count("The chapter needs T,") == 1
    assert said[3] == "✓ Exercise 1.5: correct.\n"
    assert "line 2: while savings == []:" in " ".join(said[5].split()) and "chapter" not in said[5]
