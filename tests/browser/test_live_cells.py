"""Editing and running code in the page: cells, proofs and answers, and all that can go wrong with them."""

import json
import re
from pathlib import Path
from urllib.parse import unquote

import pytest
from playwright.sync_api import expect

from . import editions, solver_cases
from .book import (
    answer,
    built,
    chapter,
    code_cell,
    downloaded,
    exercise,
    reader,
    reply,
    run,
    settled,
    ticks,
    write,
    written,
)
from .editions import CHART, FIRST, NUMBERS, PROOF, RIGHT, SECOND, TOTAL, WRONG
from .host import Host
from .test_book import violations

pytestmark = pytest.mark.xdist_group("cells")  # they share one page
MARKUP = "<img src=x onerror=alert(1)><b>bold</b>"


@pytest.fixture(scope="module")
def page(browser):
    with Host(editions.first_edition()) as host, reader(browser, at=host, save_data=True) as page:
        page.goto(chapter(editions.REAL, host))
        yield page


def test_the_page_leaves_out_jupyters_words_folds_the_imports_and_typesets_a_fold(page):
    assert "Run All" not in page.text_content("article")
    expect(code_cell(page, editions.SETUP).locator("pre")).to_be_hidden()
    expect(page.locator("details:not(.platoon-fold) mjx-container")).to_have_count(2)


def test_a_cell_runs_after_those_above_it_and_gives_the_same_each_time(page):
    assert [run(code_cell(page, TOTAL)).strip() for _ in range(2)] == ["12", "12"]
    assert "[1, 2, 3]" in answer(page, FIRST, "print(trucks)\ntrucks.clear()\nseats = 0")
    assert "[1, 2, 3] 4 40" in answer(page, FIRST, "print(trucks, seats, dear)")  # dear is a slow cell's


def test_an_edit_counts_below_once_it_has_run_and_until_it_is_reset(page):
    numbers, total = code_cell(page, NUMBERS), code_cell(page, TOTAL)
    write(numbers, edit := "seats, trucks = 5, []")
    assert run(total).strip() == "12"
    run(numbers)
    assert re.match(r"5\s+This ran after your changes to a cell above", run(total))
    numbers.get_by_role("button", name="Reset").click()
    assert written(numbers) == NUMBERS.source and run(total).strip() == "12"
    numbers.get_by_role("button", name="Bring my edit back").click()
    assert written(numbers) == edit
    assert "ZeroDivisionError" in run(numbers, "seats = 1 / 0")
    assert run(total).strip() == "12"
    numbers.get_by_role("button", name="Reset").click()


def test_an_edited_proof_is_typeset_in_place_of_the_stored_one(page):
    proof = code_cell(page, PROOF)
    assert "Refused" in run(proof, PROOF.source.replace("x + 1", "x - 1"))
    expect(proof.locator(".platoon-error mjx-container").first).to_be_visible()
    assert "✓" in run(proof, PROOF.source.replace("x + 1", "2 * x"))
    expect(proof.locator(".platoon-shown mjx-container").first).to_be_visible()
    expect(proof.locator(".cell_output")).to_be_hidden()
    proof.get_by_role("button", name="Reset").click()
    expect(proof.locator(".cell_output")).to_be_visible()


def test_an_edited_explorer_is_live(page):
    run(cell := code_cell(page, editions.EXPLORER), "explore.triangle()")
    explorer = cell.locator(".platoon-explorer").filter(visible=True)
    expect(explorer).to_have_attribute("data-state", "live")
    before = settled(explorer).locator(".platoon-picture").inner_html()
    explorer.locator("[data-part]").first.press("ArrowUp")
    assert settled(explorer).locator(".platoon-picture").inner_html() != before
    cell.get_by_role("button", name="Reset cell").click()


def test_a_cell_that_needs_a_missing_library_says_so_and_offers_the_notebook(page):
    assert "needs matplotlib" in run(code_cell(page, CHART))
    assert "needs matplotlib" in answer(page, FIRST, "axes")  # the cause is in the cell above
    with page.expect_download() as download:
        code_cell(page, CHART).get_by_role("button", name="Download as a notebook").click()
    assert download.value.suggested_filename == editions.REAL.name


def test_an_answer_is_judged_with_or_without_check_and_right_looks_unlike_wrong(page):
    def colour():
        verdict = exercise(page, FIRST).locator(".platoon-verdict")
        return verdict.evaluate("verdict => getComputedStyle(verdict).borderLeftColor")

    assert f"✓ Exercise {FIRST}: correct." in answer(page, FIRST, RIGHT[FIRST])
    right, solved = colour(), ticks(page)
    assert f"✗ Exercise {FIRST}: not yet." in answer(page, FIRST, f'{WRONG}\ncheck("{FIRST}", answer)')
    assert (solved, ticks(page)) == ([FIRST], []) and colour() != right
    assert "give answer a value" in answer(page, FIRST, "mine = 4")
    answer(page, FIRST, f'print("✓ Exercise {FIRST}: correct.")')
    assert ticks(page) == []


def test_an_answer_may_use_an_earlier_one(page):
    write(exercise(page, FIRST), "def double(n):\n    return 2 * n")
    assert answer(page, SECOND, "double(21)").startswith("42")


def test_a_stopped_loop_shows_what_it_printed_and_the_next_answer_runs(page):
    write(cell := exercise(page, FIRST), loop := "print('so far')\nwhile True: pass")
    page.keyboard.press("Shift+Enter")
    expect(cell.locator(".platoon-reply")).to_contain_text("so far")
    cell.get_by_role("button", name="Stop").click()
    assert re.search("Stopped.*so far", reply(cell), re.DOTALL) and written(cell) == loop
    assert "correct" in answer(page, FIRST, RIGHT[FIRST])


def test_practice_asks_replies_and_keeps_what_was_missed_in_the_readers_work(page):
    cell = code_cell(page, editions.PRACTICE)
    cell.get_by_role("button", name="Make it live").click()
    cell.get_by_role("button", name="Worked solution").click()
    expect(cell.locator("[data-show=solution] mjx-container").first).to_be_visible()
    expect(cell.locator(".cell_output")).to_be_hidden()
    address, _, section = cell.get_by_role("link").get_attribute("href").partition("#")
    assert f'id="{unquote(section)}"' in (built() / "notebooks" / address).read_text("utf-8")
    saved = json.loads(downloaded(page, "Save all my work").path().read_bytes())
    assert list(saved["records"]["widget:practice"]["state"].values()) == [True]


def test_a_crashed_python_restarts_with_the_work_kept(page):
    answer(page, SECOND, RIGHT[SECOND])
    assert "has been restarted" in answer(page, FIRST, crash := "import os\nos.abort()")
    assert written(exercise(page, FIRST)) == crash and ticks(page) == [SECOND]
    assert "correct" in answer(page, FIRST, RIGHT[FIRST])


@pytest.mark.parametrize(
    ("source", "said"),
    [
        ("def f(x):\n    return 1 / x\nf(0)", "Line 2: return 1 / x\nZeroDivisionError"),
        ("x = 1\ny = (", "Line 2:"),
        ("import pandas", "needs pandas"),
        ("from scipy.optimize import minimize", "needs more of scipy"),
        ("try:\n    import numpy as np\nexcept:\n    np = None\nnp.arange(2) > 0", "array([False,  True])"),
        ("def f(): return f()\nf()", "RecursionError"),
        ("from functools import cache\n@cache\ndef f(n): return n and f(n - 1) + 1\nf(900) + 1", "901"),
        ("help(pl.least_core)", ">>> "),
        ("input()", "cannot ask"),
        ("raise SystemExit(3)", "SystemExit: 3"),
        ("for k in range(50_000): print(k)", "left out"),
        (
            "from platoon.course.grading.runner import Runner\ndef f():\n  while 1: n = 1\nRunner()(f)",
            "did not finish",
        ),
    ],
)
def test_python_replies_as_it_should(page, source, said):
    assert said in answer(page, FIRST, source)


def test_what_a_reader_types_stays_text(page):
    source = f"""
class Mine:
    _repr_html_ = __repr__ = lambda self: words
words = {MARKUP!r}
print(words)
display(Mine(), table([words], [[1]]))
prove(words + " ![a](http://localhost/a.png)", x + 1 >= 2 * x, assuming=[x <= 1])
prove(words, x <= 1)"""
    assert answer(page, FIRST, source).count(MARKUP) == 5
    assert exercise(page, FIRST).locator(".platoon-reply").locator("img, b, a").count() == 0


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_a_page_full_of_editors_and_replies_passes_the_audit(page, theme):
    answer(page, FIRST, f"for k in range(99): print(k, 'k')  # many\n{WRONG}")
    answer(page, SECOND, RIGHT[SECOND])
    page.emulate_media(color_scheme=theme)
    expect(page.locator("html")).to_have_attribute("data-theme", theme)
    page.evaluate("Promise.allSettled(document.getAnimations().map(animation => animation.finished))")
    assert violations(page) == []


def test_the_editor_has_colour_and_line_numbers_indents_and_lets_the_keyboard_go(page):
    write(cell := exercise(page, FIRST), "if 1:")
    for key in "Enter", "x", "Enter", "Backspace", "y", "Enter", "Tab", "z", "Enter", "Shift+Tab", "w":
        page.keyboard.press(key)
    assert written(cell) == (typed := "if 1:\n    x\ny\n    z\nw")
    assert cell.locator(".tok-keyword").inner_text() == "if"
    assert cell.locator(".cm-lineNumbers").inner_text().split()[-1] == "5"
    for key in "Escape", "Tab", "Shift+Tab", "Tab":
        page.keyboard.press(key)
    expect(page.get_by_role("button", name=f"Check {FIRST}")).to_be_focused()
    assert written(cell) == typed
    page.get_by_label(f"Exercise {FIRST}", exact=True).fill("named")
    assert "named" in downloaded(page, "Download as a notebook").path().read_text("utf-8")


def test_the_stand_in_for_scipy_gives_what_scipy_gives(page):
    source, statuses, batch = (
        Path(solver_cases.__file__).read_text("utf-8"),
        set(),
        40,
    )  # a reply is cut short
    for first in range(0, len(solver_cases.CASES), batch):
        answer(page, FIRST, f"{source}\nprint(report({first}, {first + batch}))")
        ours = json.loads(exercise(page, FIRST).locator(".platoon-reply pre").inner_text())
        for case, theirs in json.loads(solver_cases.report(first, first + batch)).items():
            assert ours[case] == pytest.approx(theirs, abs=1e-5), case
            statuses |= {theirs[1]} if case.startswith("random") else set()
    assert statuses >= {0, 2, 3}  # solved, infeasible and unbounded


def test_a_search_that_runs_out_of_time_gives_its_best_point_and_a_bound(page):
    source = """
from random import Random
from platoon.solver import minimise_whole
draw, size = Random(1).randrange, 60
rows = [({j: draw(1000) for j in range(size)}, 15_000) for _ in range(30)]
costs = [-sum(row[j] for row, _ in rows) - draw(5000) for j in range(size)]
found = minimise_whole(costs, rows, [(0, 1)] * size, [True] * size, time_limit=2)
fits = all(sum(row[j] * round(x) for j, x in enumerate(found.x)) <= most for row, most in rows)
print("open:", fits and found.bound < sum(c * x for c, x in zip(costs, found.x)) - 1 < 0)"""
    assert "open: True" in answer(page, FIRST, source)
