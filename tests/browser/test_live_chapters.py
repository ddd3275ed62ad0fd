"""Every explorer and every printed solution, through the controls of the served book."""

import json
import re
from contextlib import chdir
from urllib.parse import parse_qs, urlparse

from playwright.sync_api import expect

from platoon.views import explore

from ..course.reader import solution_code
from ..stored import cells, each_notebook
from .book import PHONE, answer, chapter, deck, live_explorer, reader, settled, showing


def play(page, explorer):
    """Use the first movable part and every setting by keyboard. Yields what is showing after each."""
    if (parts := explorer.locator("[data-part]")).count():
        yield from press(parts.first, explorer, "Space", "ArrowRight", "ArrowUp")
    for k in range((inputs := explorer.locator("input[type=range], input[type=checkbox], select")).count()):
        kind, at_end = inputs.nth(k).evaluate("e => [e.type, e.value === (e.max ?? e.lastChild.value)]")
        keys = {"checkbox": ["Space"] * 2, "range": ["ArrowRight", "ArrowLeft"]}
        yield from press(inputs.nth(k), explorer, keys.get(kind, ["ArrowDown", "ArrowUp"])[at_end])
        assert page.locator(".platoon-failed").filter(visible=True).all_inner_texts() == []


def press(control, explorer, *keys):
    for key in keys:
        control.press(key)
        yield showing(explorer)


def in_python(path, settings):
    (cell, *_) = cells(path, "explorer")
    with chdir(path.parent):
        return eval(cell.source, {"explore": explore}).send({"type": "restore", "settings": settings})


@each_notebook
def test_a_chapters_explorer_moves_and_says_what_python_says(browser, path):
    with reader(browser) as page:
        page.goto(chapter(path))
        explorer = live_explorer(page)
        opening = showing(explorer)
        assert opening[1] == in_python(path, {})["caption"]
        assert {*play(page, explorer)} - {opening}

        explorer.get_by_role("button", name="Copy link").click()
        settings = json.loads(parse_qs(urlparse(page.url).query).get("explorer", ["{}"])[0])
        assert showing(explorer)[1] == in_python(path, settings)["caption"]
        explorer.get_by_role("button", name="Reset", exact=True).click()
        assert showing(explorer)[1] == opening[1]

        page.set_viewport_size(PHONE["viewport"])
        page.locator(".platoon-narrow").wait_for()
        settled(explorer)
        assert page.evaluate("document.documentElement.scrollWidth") <= 390
        boxes = explorer.locator("input, select, button, svg:not(svg svg)").evaluate_all(
            "parts => parts.map(part => part.getBoundingClientRect()).map(box => [box.left, box.right])"
        )
        assert [(left, right) for left, right in boxes if not 0 <= left < right <= 390] == []


@each_notebook
def test_a_decks_explorer_moves_and_fits_its_slide(browser, path):
    place = "(({h, v, f}) => [h, v, f])(Reveal.getIndices())"
    with reader(browser) as page:
        page.goto(deck(path))
        explorer = live_explorer(page)
        opening, slide = showing(explorer), page.evaluate(place)
        assert page.evaluate("Reveal.getCurrentSlide().scrollHeight") <= 690
        assert {*play(page, explorer)} - {opening}
        assert page.evaluate(place) == slide
        width, height = page.evaluate("(s => [s.scrollWidth, s.scrollHeight])(Reveal.getCurrentSlide())")
        assert width <= 1200 and height <= 690
        page.keyboard.press("PageUp")
        assert page.evaluate(place) != slide


@each_notebook
def test_each_stub_waits_and_each_printed_solution_passes(browser, path):
    stubs, solutions = cells(path, "exercise"), cells(path, "solution")
    with reader(browser) as page:
        page.goto(chapter(path))
        expect(page.locator("article textarea")).to_have_count(len(stubs))
        assert page.locator("article textarea").evaluate_all("all => all.map(e => e.value)") == [
            stub.source for stub in stubs
        ]
        # Last to first, so that no answer leans on one that has been run before it.
        for stub, solution in reversed([*zip(stubs, solutions, strict=True)]):
            number = re.findall(r'check\(\s*"([\d.]+)"', stub.source)[-1]
            assert f"Exercise {number}: not attempted yet." in answer(page, number, stub.source)
            assert f"✓ Exercise {number}: correct." in answer(page, number, solution_code(solution))
            assert page.locator(".platoon-error, mjx-merror").all_inner_texts() == []
        assert page.locator(".platoon-ticks .platoon-tick").count() == len(stubs)
