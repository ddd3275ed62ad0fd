"""What a reader does around an explorer: waits for it, links to it, drags it, and gives it a file."""

import csv
import json
from io import BytesIO
from urllib.parse import quote

import openpyxl
import pytest
from playwright.sync_api import expect

from ..stored import CHAPTERS
from .book import PHONE, built, chapter, deck, downloaded, live_explorer, reader, showing
from .host import Host

HUB, GAMES, ROSTER = (CHAPTERS[label] for label in ("00", "01", "12"))
MARKUP = "<img src=x onerror=alert(1)><b>bold</b>"
PLACE = "explorer => (box => [box.top + scrollY, box.height])(explorer.getBoundingClientRect())"
WATCH_PROGRESS = """new MutationObserver(() => {
    const sign = document.querySelector('.platoon-waiting');
    window.progress ??= sign?.innerText.match(/[\\d.]+ of [\\d.]+ MB/)?.[0];
}).observe(document, {subtree: true, childList: true})"""


def test_python_starts_unasked_and_takes_no_more_than_it_needs(browser):
    with Host(built()) as host, reader(browser, at=host) as page:
        page.add_init_script(WATCH_PROGRESS)
        page.goto(chapter(GAMES, host))
        expect(page.locator(".platoon-explorer")).to_have_attribute("data-state", "live")
        assert page.evaluate("window.progress") and page.evaluate("scrollY") == 0
        page.wait_for_function(
            "performance.getEntriesByType('resource').some(r => r.name.includes('/sympy.'))"
        )
        assert (host.fetched("python_stdlib"), host.fetched("numpy")) == (1, 0)


def test_until_python_has_started_formulas_are_typeset_as_far_as_the_reader_has_come(browser):
    with reader(browser, PHONE) as page:
        page.route("**/python_stdlib.*", lambda route: None)  # it never arrives
        page.goto(chapter(GAMES))
        formulas = page.locator("article .math")
        expect(formulas.first.locator("mjx-container")).to_have_count(1)
        expect(formulas.last.locator("mjx-container")).to_have_count(0)
        page.eval_on_selector_all("article details", "folds => folds.forEach(fold => fold.open = true)")
        page.evaluate("scrollTo({top: document.body.scrollHeight, behavior: 'instant'})")
        expect(page.locator("article .math:not(:has(mjx-container))")).to_have_count(0)


def test_a_sleeping_explorer_says_so_and_wakes_at_a_key_without_moving_the_page(browser):
    with Host(built()) as host, reader(browser, PHONE, host, save_data=True) as page:
        page.goto(f"{chapter(HUB, host)}#explorer", wait_until="networkidle")
        explorer, sign = page.locator(".platoon-explorer"), page.locator(".platoon-waiting")
        expect(sign).to_be_in_viewport(ratio=1)
        assert host.fetched("python_stdlib") == 0
        opening, place = showing(explorer), explorer.evaluate(PLACE)

        page.keyboard.press("Tab")
        expect(page.get_by_role("button", name="Make it live").first).to_be_focused()
        explorer.get_by_role("slider").first.press("ArrowRight")
        expect(sign).to_be_in_viewport()
        assert showing(live_explorer(page)) != opening  # the key was not lost
        expect(sign).to_be_hidden()
        explorer.get_by_role("button", name="Reset", exact=True).click()
        assert showing(explorer) == opening
        assert explorer.evaluate(PLACE) == place


def test_a_failure_to_load_says_why_and_can_be_tried_again(browser):
    faults = [  # a file that has arrived is not asked for again, so the earliest fails first
        ("python_stdlib.", 404, "answered 404 for python_stdlib.zip"),
        ("runtime/course.", b"<html>", "course.zip arrived damaged"),
    ]
    with Host(built()) as host, reader(browser, at=host, save_data=True) as page:
        page.goto(f"{chapter(HUB, host)}#explorer")
        host.faults = {name: fault for name, fault, _ in faults}
        for name, _, reason in faults:
            page.locator(".platoon-waiting button").click()
            expect(page.locator(".platoon-waiting [role=alert]")).to_contain_text(reason)
            del host.faults[name]
        host.is_down = True
        page.get_by_role("button", name="Try again").click()
        expect(page.locator(".platoon-waiting [role=alert]")).to_contain_text("connection may be down")
        host.is_down = False
        assert live_explorer(page).get_by_role("slider").count()


@pytest.mark.parametrize("address", [chapter, deck])
def test_a_part_is_dragged_and_a_link_reopens_the_explorer_there(browser, address):
    with reader(browser, save_data=True, permissions=["clipboard-read", "clipboard-write"]) as page:
        page.goto(address(GAMES))
        explorer = live_explorer(page)
        opening, part = showing(explorer), explorer.locator("[data-part]").first
        part.hover()
        box = part.bounding_box()
        page.mouse.down()
        page.mouse.move(box["x"] + box["width"] / 2 + 15, box["y"] + box["height"] / 2 + 20, steps=4)
        page.mouse.up()
        moved = showing(explorer)[1]
        assert moved != opening[1]
        assert part.bounding_box()["x"] - box["x"] == pytest.approx(15, abs=12)

        explorer.get_by_role("button", name="Copy link").click()
        expect(explorer).to_contain_text("Link copied.")
        link = page.evaluate("navigator.clipboard.readText()")
        page.goto("about:blank")
        page.goto(link)
        expect(page.locator(".platoon-explorer")).to_be_in_viewport()
        assert showing(live_explorer(page))[1] == moved


def test_in_a_deck_a_slider_keeps_its_arrows_and_a_clicker_still_turns_the_page(browser):
    place = "(({h, v, f}) => [h, v, f])(Reveal.getIndices())"
    with reader(browser) as page:
        page.goto(deck(HUB))
        explorer = live_explorer(page)
        opening, slide = showing(explorer), page.evaluate(place)
        explorer.get_by_role("slider").first.press("ArrowRight")
        assert showing(explorer) != opening and page.evaluate(place) == slide
        page.keyboard.press("PageUp")
        assert page.evaluate(place) != slide


def test_a_bad_link_says_so_and_a_roster_goes_in_and_its_plan_comes_out(browser):
    rows = [["truck", "type"], ["Москва", "electric"], ["Казань", "diesel"], ["Самара", "diesel"]]
    text = "\n".join(map(",".join, rows))
    workbook = openpyxl.Workbook()
    for row in [*rows[:3], [MARKUP, "diesel"]]:
        workbook.active.append(row)
    workbook.save(sheet := BytesIO())
    with reader(browser, save_data=True) as page:
        page.goto(f"{chapter(ROSTER)}?explorer={quote(json.dumps({'cap': MARKUP}))}#explorer")
        explorer = live_explorer(page)
        assert "do not fit" in explorer.inner_text()
        for name, content, last in [
            ("old.csv", text.encode("cp1251"), "Самара"),
            (f"{MARKUP[:28]}.xlsx", sheet.getvalue(), MARKUP),
        ]:
            file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
            explorer.locator("input[type=file]").set_input_files(file)
            expect(explorer.locator(".platoon-status")).to_contain_text(name)
            plan = downloaded(page, "Save the plan").path().read_text("utf-8-sig").splitlines()
            assert {"Москва", last} <= {cell for row in csv.reader(plan) for cell in row}
        assert explorer.locator("img, b").count() == 0
