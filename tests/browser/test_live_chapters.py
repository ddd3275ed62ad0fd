"""Every explorer, printed solution and code cell, through the page's controls, in one visit a chapter."""

import json
from contextlib import chdir
from urllib.parse import parse_qs, urlparse

from playwright.sync_api import expect

from platoon.views import explore
from tools.chapters import Chapter

from ..stored import cells, each_notebook
from .book import (
    PHONE,
    answer,
    chapter,
    code_cell,
    exercise,
    live_explorer,
    reader,
    run,
    settled,
    showing,
    solutions,
    ticks,
)


def play(page, explorer):
    """Use the first movable part and every setting by keyboard. Yields what is showing after each."""
    if (parts := explorer.locator("[data-part]")).count():
        yield from press(parts.first, explorer, "Space", "ArrowRight", "ArrowUp")
    inputs, k = explorer.locator("input[type=range], input[type=checkbox], select"), 0
    while k < inputs.count():  # a setting may take others away
        kind, at_end = inputs.nth(k).evaluate("e => [e.type, e.value === (e.max ?? e.lastChild.value)]")
        keys = {"checkbox": ["Space"] * 2, "range": ["ArrowRight", "ArrowLeft"]}
        yield from press(inputs.nth(k), explorer, keys.get(kind, ["ArrowDown", "ArrowUp"])[at_end])
        assert page.locator(".platoon-failed").filter(visible=True).all_inner_texts() == []
        k += 1


def press(control, explorer, *keys):
    for key in keys:
        control.press(key)
        yield showing(explorer)


def caption_in_python(path, settings):
    (cell, *_) = cells(path, "explorer")
    with chdir(path.parent):
        explorer = eval(cell.source, {"explore": explore})
        return explorer.send({"type": "restore", "settings": settings})["caption"]


def explorer_moves_and_says_what_python_says(page, path):
    explorer = live_explorer(page)
    opening = showing(explorer)
    assert opening[1] == caption_in_python(path, {})
    assert {*play(page, explorer)} - {opening}

    explorer.get_by_role("button", name="Copy link").click()
    settings = json.loads(parse_qs(urlparse(page.url).query).get("explorer", ["{}"])[0])
    assert showing(explorer)[1] == caption_in_python(path, settings)
    explorer.get_by_role("button", name="Reset", exact=True).click()
    assert showing(explorer)[1] == opening[1]

    expect(explorer).to_contain_class("platoon-narrow")
    boxes = settled(explorer).locator("input, select, button, svg:not(svg svg)").filter(visible=True)
    sides = boxes.evaluate_all(
        "parts => parts.map(p => p.getBoundingClientRect()).map(b => [b.left, b.right])"
    )
    assert [(left, right) for left, right in sides if not 0 <= left < right <= 390] == []


def each_stub_waits_and_each_printed_solution_passes(page, path):
    # Last to first, so that no answer leans on one that has been given before it.
    for number, solution in reversed(solutions(path).items()):
        assert "not attempted yet" in run(exercise(page, number)), number
        said = answer(page, number, solution)
        assert exercise(page, number).locator(".platoon-correct").count() == 1, said
        assert page.locator(".platoon-error, mjx-merror").all_inner_texts() == []
    assert ticks(page) == list(solutions(path))


def each_cell_shows_what_it_showed_in_jupyter(page, path):
    for cell in cells(path):
        tags = cell.metadata.get("tags", [])
        if cell.cell_type != "code" or {"exercise", "explorer", "practice", "slow"} & {*tags}:
            continue
        said = run(element := code_cell(page, cell))
        if any("image/png" in output.get("data", {}) for output in cell.outputs):
            assert element.locator(".platoon-lacking").count() == 1, said
            continue
        assert element.locator(".platoon-error, .platoon-lacking, .platoon-failed").count() == 0, (
            cell.source,
            said,
        )
        printed = "".join(output.text for output in cell.outputs if output.get("name") == "stdout")
        assert " ".join(element.locator(".platoon-printed").all_text_contents()).split() == printed.split()
        shown = [output for output in cell.outputs if "data" in output]
        assert element.locator(".platoon-shown").count() == len(shown), (cell.source, said)
    expect(page.locator(".platoon-reply .math:not(:has(mjx-container))")).to_have_count(0)
    assert page.locator("mjx-merror").all_inner_texts() == []


def practice_asks_a_question(page):
    cell = page.locator(".tag_practice").last
    cell.get_by_role("button", name="Make it live").click()
    cell.get_by_role("button", name="Worked solution").click()
    expect(cell.locator("[data-show=solution]")).not_to_be_empty()


@each_notebook
def test_a_chapter_runs_with_no_more_than_it_keeps_for_use_offline(browser, path):
    with reader(browser, PHONE, save_data=True, reduced_motion="reduce") as page:
        asked = []
        page.context.on("request", lambda request: asked.append(request.url))
        page.goto(chapter(path))
        if cells(path, "explorer"):
            explorer_moves_and_says_what_python_says(page, path)
        each_stub_waits_and_each_printed_solution_passes(page, path)
        each_cell_shows_what_it_showed_in_jupyter(page, path)
        if cells(path, "practice"):
            practice_asks_a_question(page)
        assert Chapter(path).uses_numpy or not any("/numpy." in url for url in asked)
