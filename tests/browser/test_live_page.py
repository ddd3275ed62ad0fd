"""What a reader does around the explorers and the exercises: waits, errs, stops, leaves and comes back."""

import csv
import json
import re
from io import BytesIO
from urllib.parse import quote

import nbformat
import openpyxl
import pytest
from playwright.sync_api import expect

from ..course.reader import solution_code
from ..stored import NOTEBOOKS, cells
from .book import PHONE, answer, chapter, deck, exercise, live_explorer, reader, reply, showing, site

HUB, GAMES, LP, ROSTER = (NOTEBOOKS[k] for k in (0, 1, 7, 12))
MARKUP = "<img src=x onerror=alert(1)><b>bold</b>"


def solved(path, k):
    """The number and the printed solution of a chapter's exercise."""
    code = solution_code(cells(path, "solution")[k])
    return re.findall(r'check\(\s*"([\d.]+)"', code)[-1], code


def downloaded(page, name):
    with page.expect_download() as download:
        page.get_by_role("button", name=name).click()
    return download.value


@pytest.fixture(scope="module")
def warm(browser):
    """One page for the tests that only type into an editor, and that editor's number."""
    with reader(browser) as page:
        page.goto(chapter(LP))
        yield page, solved(LP, -1)[0]


def test_python_waits_until_it_is_wanted_and_an_explorer_takes_no_more_than_it_needs(browser):
    with reader(browser) as page:
        asked = []
        page.context.on("request", lambda request: asked.append(request.url))
        page.goto(chapter(LP), wait_until="networkidle")
        page.locator("textarea").first.wait_for()
        assert page.locator(".tag_explorer img").is_visible()
        assert [url for url in asked if "/runtime/" in url] == []
        page.evaluate("""() => new MutationObserver(() => {
            window.progress ??= document.body.innerText.match(/Loading Python… [\\d.]+ of [\\d.]+ MB/)?.[0];
        }).observe(document.querySelector('.platoon-waiting'), {subtree: true, childList: true})""")
        live_explorer(page)
        assert page.evaluate("window.progress")
        assert {name for url in asked for name in re.findall(r"([\w.]+\.(?:zip|wasm))\?", url)} == {
            "pyodide.asm.wasm",
            "python_stdlib.zip",
            "course.zip",
        }
        assert "correct" in answer(page, *solved(LP, 0))
        assert sum("highs.wasm" in url for url in asked) == 1


def test_a_failure_to_load_says_why_and_can_be_tried_again(browser):
    faults = [
        ("live/worker.js", lambda route: route.abort(), "worker.js .* could not be loaded"),
        ("pyodide.asm.wasm", lambda route: route.fulfill(status=404), "answered 404 for pyodide.asm.wasm"),
        ("course.zip", lambda route: route.fulfill(body="<html>"), "course.zip arrived damaged"),
        ("python_stdlib.zip", lambda route: route.abort(), "python_stdlib.zip could not be fetched"),
    ]
    with reader(browser) as page:
        for k, (name, fault, reason) in enumerate(faults):
            page.context.route(pattern := re.compile(re.escape(name)), fault)
            if k:
                page.get_by_role("button", name="Try again").click()
            else:
                page.goto(f"{chapter(HUB)}#explorer")
            expect(page.get_by_role("alert")).to_have_text(re.compile(reason))
            assert page.locator(".tag_explorer img").is_visible()
            page.context.unroute(pattern)
        page.get_by_role("button", name="Try again").click()
        assert live_explorer(page).get_by_role("slider").count()


@pytest.mark.parametrize("address", [chapter, deck])
def test_a_link_reopens_an_explorer_at_its_settings(browser, address):
    with reader(browser, permissions=["clipboard-read", "clipboard-write"]) as page:
        page.goto(address(HUB))
        explorer = live_explorer(page)
        opening = showing(explorer)
        for _ in range(2):
            explorer.get_by_role("slider").first.press("ArrowRight")
        moved = showing(explorer)
        explorer.get_by_role("button", name="Copy link").click()
        expect(explorer).to_contain_text("Link copied.")
        link = page.evaluate("navigator.clipboard.readText()")
    with reader(browser) as page:
        page.goto(link)
        expect(explorer := page.locator(".platoon-explorer")).to_be_in_viewport()
        assert showing(explorer) == moved != opening


def test_a_bad_link_says_so_and_opens_afresh(browser):
    with reader(browser, PHONE) as page:
        page.goto(f"{chapter(HUB)}?explorer={quote(json.dumps({'cap': MARKUP}))}#explorer")
        expect(page.locator(".platoon-narrow")).to_be_visible()
        assert "do not fit" in page.locator(".platoon-explorer").inner_text()
        assert page.locator(".platoon-explorer :is(img, b)").count() == 0


@pytest.mark.parametrize("address", [chapter, deck])
def test_a_part_is_dragged_with_the_mouse(browser, address):
    with reader(browser) as page:
        page.goto(address(GAMES))
        explorer = live_explorer(page)
        before, part = showing(explorer), explorer.locator("[data-part]").first
        part.hover()
        box = part.bounding_box()
        page.mouse.down()
        page.mouse.move(box["x"] + box["width"] / 2 + 15, box["y"] + box["height"] / 2 + 20, steps=4)
        page.mouse.up()
        assert showing(explorer)[1] != before[1]
        assert part.bounding_box()["x"] - box["x"] == pytest.approx(15, abs=10)


def test_a_roster_goes_in_and_its_plan_comes_out(browser):
    rows = [["truck", "type"], ["Москва", "electric"], ["Казань", "diesel"], ["Самара", "diesel"]]
    text = "\n".join(map(",".join, rows))
    workbook = openpyxl.Workbook()
    for row in [*rows[:3], [MARKUP, "diesel"]]:
        workbook.active.append(row)
    workbook.save(sheet := BytesIO())
    with reader(browser) as page:
        page.goto(chapter(ROSTER))
        explorer = live_explorer(page)
        for name, content, last in [
            ("old.csv", text.encode("cp1251"), "Самара"),
            (f"{MARKUP[:28]}.xlsx", sheet.getvalue(), MARKUP),
        ]:
            file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
            explorer.locator("input[type=file]").set_input_files(file)
            expect(explorer.get_by_role("status")).to_contain_text(f"{name} has 3 trucks")
            plan = downloaded(page, "Save the plan").path().read_text("utf-8-sig").splitlines()
            assert {"Москва", last} <= {cell for row in csv.reader(plan) for cell in row}
        assert explorer.locator("img, b").count() == 0


def test_answers_and_ticks_survive_a_reload_and_go_into_the_notebook(browser):
    (number, solution), (other, _) = solved(GAMES, 0), solved(GAMES, 1)
    draft = f"# {MARKUP} </script> ε\nanswer = 1"
    with reader(browser) as page:
        page.goto(chapter(GAMES))
        answer(page, number, solution)
        page.get_by_label(f"Exercise {other}", exact=True).fill(draft)
        page.reload()
        expect(page.get_by_label(f"Exercise {other}", exact=True)).to_have_value(draft)
        assert page.locator(".platoon-ticks .platoon-tick").all_inner_texts() == [f"{number} ✓"]

        exercise(page, other).get_by_role("button", name="Start again").click()
        assert exercise(page, other).locator("textarea").input_value() == cells(GAMES, "exercise")[1].source
        exercise(page, other).get_by_role("button", name="Bring my answer back").click()

        download = downloaded(page, "Download as a notebook")
        nbformat.validate(nbformat.read(download.path(), as_version=4))
        assert download.suggested_filename == GAMES.name
        first, second = [a for a, b in zip(cells(download.path()), cells(GAMES), strict=True) if a != b]
        assert (first.source, second.source, second.outputs) == (solution, draft, [])
        assert f"✓ Exercise {number}: correct." in first.outputs[0].text

        # The same host may hold another copy of the book, with answers of its own.
        page.goto(chapter(GAMES).replace(site(), f"{site()}/"))
        expect(page.get_by_label(f"Exercise {other}", exact=True)).not_to_have_value(draft)


def test_with_no_storage_an_answer_is_still_checked_and_the_reader_is_told(browser):
    number, solution = solved(GAMES, 0)
    with reader(browser, PHONE) as page:
        page.add_init_script("""for (const name of ['getItem', 'setItem']) {
            Storage.prototype[name] = key => { if (key.startsWith('platoon')) throw new DOMException('no') };
        }""")
        page.goto(chapter(GAMES))
        assert "correct" in answer(page, number, solution)
        assert "not keeping your answers" in exercise(page, number).inner_text()
        assert solution in [c.source for c in cells(downloaded(page, "Download as a notebook").path())]


def test_a_runaway_answer_is_stopped_and_the_next_one_runs(warm):
    page, number = warm
    assert answer(page, number, "6 * 7").endswith("42")
    exercise(page, number).locator("textarea").fill(loop := "while True: print('again')")
    page.keyboard.press("Shift+Enter")
    expect(exercise(page, number)).to_contain_text("Checking…")
    exercise(page, number).get_by_role("button", name="Stop").click()
    assert "Stopped" in reply(page, number)
    assert exercise(page, number).locator("textarea").input_value() == loop
    assert "correct" in answer(page, *solved(LP, -1))


def test_a_check_stops_an_endless_function_by_itself(warm):
    page, number = warm
    source = "from platoon.teaching.running import Runner\ndef f():\n  while 1:\n    n = 1\nRunner()(f)"
    assert re.search(r"did not finish.* line 3: while 1", answer(page, number, source), re.DOTALL)


@pytest.mark.parametrize(
    ("source", "said"),
    [
        ("def f(x):\n    return 1 / x\nf(0)", "Line 2: return 1 / x\nZeroDivisionError"),
        ("x = 1\ny = (", "Line 2:"),
        ("import numpy as np", "It has no numpy"),
        ("import matplotlib.pyplot as plt\nplt.plot([1])", "open it in Jupyter"),
        ("from scipy.optimize import minimize", "scipy's linprog and milp"),
        ("def f(): return f()\nf()", "RecursionError"),
        ("input()", "cannot ask"),
        ("raise SystemExit(3)", "SystemExit: 3"),
        ("answer = 4", "did not call check"),
        ("for k in range(50_000): print(k)", "left out"),
    ],
)
def test_an_answer_that_goes_wrong_is_explained(warm, source, said):
    assert said in answer(*warm, source)


def test_what_a_reader_types_stays_text(warm):
    page, number = warm
    source = f"""
import sympy
from platoon.teaching import prove
from platoon.views import table
class Mine:
    _repr_html_ = __repr__ = lambda self: words
words, x = {MARKUP!r}, sympy.Symbol("x", positive=True)
print(words)
display(Mine(), table([words], [[1]]))
prove(words + " ![a](http://localhost/a.png)", x + 1 >= 2 * x, assuming=[x <= 1])
prove(words, x <= 1)"""
    said = answer(page, number, source)
    assert said.count(MARKUP) == 5 and "✓ Proved" in said and "✗ Refused" in said
    shown = exercise(page, number).locator(".platoon-reply")
    assert shown.locator("img, b, a").count() == 0
    expect(shown.locator(".platoon-error mjx-container").first).to_be_visible()
    assert shown.locator("table").count() == 1


def test_the_editor_indents_and_lets_the_keyboard_go(warm):
    page, number = warm
    (editor := exercise(page, number).locator("textarea")).fill("")
    page.keyboard.type("if 1:\nif 2:\nx\n")
    for key in "Backspace", "y", "Enter", "Shift+Tab", "z", "Enter", "Tab", "w":
        page.keyboard.press(key)
    assert editor.input_value() == (typed := "if 1:\n    if 2:\n        x\n    y\nz\n    w")
    for key in "Escape", "Tab", "Shift+Tab", "Tab":
        page.keyboard.press(key)
    expect(page.get_by_role("button", name=f"Check {number}")).to_be_focused()
    assert editor.input_value() == typed
