"""A notebook as a deck inside JupyterLab, with jupyterlab-deck and the course's own plugin."""

import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell
from playwright.sync_api import expect

from ..stored import NOTEBOOKS, cells, slide_type
from .lab import PANEL, TOY, command, move_slider, notebook, scratch

SHOWN = ".jp-Deck .jp-deck-mod-visible"


def cell(kind, source, tags=()):
    make = new_markdown_cell if kind == "slide" else new_code_cell
    metadata = {"slideshow": {"slide_type": kind}, "tags": list(tags), "platoon_stamp": "99 id text"}
    return make(source, metadata=metadata)


@pytest.fixture(scope="module")
def talk(default_server):
    made = [
        cell("slide", "# One"),
        cell("fragment", "6 * 7"),
        cell("skip", TOY),
        cell("fragment", "8 * 9", ["show-code"]),
        cell("slide", "## Two"),
        cell("fragment", "toy()"),
        cell("slide", "## Three"),
        cell("skip", "pass"),
    ]
    return scratch(default_server, "talk.ipynb", made)


def start_show(page):
    page.locator(".jp-NotebookPanel-toolbar [data-command='deck:toggle']").click()
    page.locator(SHOWN).first.wait_for()


def press(page, key, reaching):
    page.keyboard.press(key)
    page.wait_for_function(f"{PANEL}.content.activeCellIndex === {reaching}", timeout=10_000)


def test_run_all_and_then_the_button_shows_the_first_slide(browser, default_server):
    steps = [k for k, cell in enumerate(cells(NOTEBOOKS[0])) if slide_type(cell) not in ("skip", "notes")]
    with notebook(browser, default_server, NOTEBOOKS[0].name) as page:
        start_show(page)
        expect(page.locator(f"{SHOWN} h1")).to_be_in_viewport()
        press(page, "Space", reaching=steps[1])
        command(page, "deck:stop")


def test_a_show_takes_its_keys_and_hides_code_and_leaves_both_alone_when_it_ends(
    browser, default_server, talk
):
    with notebook(browser, default_server, talk) as page:
        start_show(page)
        press(page, "ArrowRight", reaching=1)
        press(page, "PageDown", reaching=3)
        expect(page.locator(f"{SHOWN} .cm-content:visible")).to_have_text(["8 * 9"])
        expect(page.locator(f"{SHOWN} .jp-OutputArea-output")).to_have_text(["42", "72"])
        for key, reaching in ("PageUp", 1), ("ArrowLeft", 0), ("Space", 1), ("Shift+Space", 0):
            press(page, key, reaching)
        for reaching in 1, 3, 4, 5:
            press(page, "Space", reaching)
        move_slider(page.locator(f"{SHOWN} .platoon-explorer"))
        press(page, "Space", reaching=6)

        page.locator(".jp-deck-mod-stop").click()
        page.locator(".jp-Deck").wait_for(state="detached")
        page.evaluate(f"{PANEL}.content.scrollToItem({PANEL}.content.activeCellIndex = 1).catch(() => null)")
        expect(page.locator(".jp-Cell.jp-mod-active .cm-content")).to_be_visible()
        page.locator(".jp-Cell.jp-mod-active").focus()
        page.evaluate("addEventListener('keydown', event => window.unclaimed = !event.defaultPrevented)")
        page.keyboard.press("Space")
        assert page.evaluate("window.unclaimed")

        page.evaluate(f"{PANEL}.content.activeCellIndex = 5")
        start_show(page)
        expect(page.locator(SHOWN)).to_contain_text(["Two"])
        command(page, "deck:stop")


def test_a_tab_closed_during_a_show_leaves_the_next_one_a_notebook(browser, default_server, talk):
    def saves_the_show(reply):
        return "jupyterlab-deck" in reply.url and reply.request.method == "PUT"

    with notebook(browser, default_server, talk, run=False) as page, page.expect_response(saves_the_show):
        start_show(page)
    with notebook(browser, default_server, talk, run=False) as page:
        page.wait_for_timeout(3000)  # time for a show to be resumed, if it is going to be
        expect(page.locator("body[data-jp-deck-mode], .jp-Deck")).to_have_count(0, timeout=15_000)
        expect(page.get_by_role("menuitem", name="File")).to_be_visible()
        start_show(page)
        press(page, "Space", reaching=1)
        command(page, "deck:stop")
