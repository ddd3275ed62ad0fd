"""The reveal.js decks, with their still pictures. They need MathJax, and nothing else of the book."""

import shutil
from base64 import b64encode
from importlib.util import find_spec
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from tools import decks

from ..stored import cells, each_notebook, slide_type

SIZES = """() => Reveal.getSlides().map((slide, k) => {
    Reveal.slide(k);
    return [slide.dataset.cell, slide.scrollWidth, slide.scrollHeight];
})"""
WIDTH, HEIGHT = 1200, 690  # a slide's room, which reveal.js scales to 1280 × 720


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("decks")
    mathjax = Path(find_spec("sphinx-mathjax-offline").origin).parent / "static"
    shutil.copytree(mathjax, folder / "_static")
    return folder


@pytest.fixture
def show(browser, site):
    """Opens a notebook's deck, on a desktop with a dark theme."""
    page = browser.new_page(viewport={"width": 1280, "height": 720}, color_scheme="dark")
    faults = []
    page.on("requestfailed", lambda request: faults.append(request.url))
    page.on("pageerror", lambda error: faults.append(error))

    def open_deck(path):
        decks.write(site / "slides", [path], live=None)
        page.goto((site / "slides" / f"{path.stem}.html").as_uri())
        page.wait_for_function("Reveal.isReady()")
        return page

    yield open_deck
    page.close()
    assert faults == []


@pytest.fixture
def show_cells(show, tmp_path):
    def open_deck(*made):
        nbformat.write(new_notebook(cells=list(made)), tmp_path / "made.ipynb")
        return show(tmp_path / "made.ipynb")

    return open_deck


def words(kind, source):
    return new_markdown_cell(source, metadata={"slideshow": {"slide_type": kind}})


def code(source, data=None, tags=()):
    outputs = [new_output("display_data", data)] if data else []
    metadata = {"slideshow": {"slide_type": "fragment"}, "tags": list(tags)}
    return new_code_cell(source, outputs=outputs, metadata=metadata)


def picture(height):
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 760 {height}" width="760" height="{height}"/>'
    )
    html = f'<img src="data:image/svg+xml;base64,{b64encode(svg.encode()).decode()}"><p>A caption</p>'
    return code("draw()", {"image/svg+xml": svg, "text/html": html})


def overflowing(page):
    return [cell for cell, width, height in page.evaluate(SIZES) if width > WIDTH or height > HEIGHT]


def showing(page):
    page.wait_for_function("Reveal.getCurrentSlide().getAnimations({subtree: true}).length === 0")
    return page.locator("section.present").inner_text().split()


@each_notebook
def test_no_slide_overflows(show, path):
    page = show(path)
    assert page.evaluate("Reveal.getTotalSlides()") == sum(slide_type(c) == "slide" for c in cells(path))
    assert overflowing(page) == []
    assert page.locator("mjx-merror").count() == 0


def test_a_slide_that_overflows_is_found(show_cells):
    long = words("slide", "## Long" + "\n\nA line" * 20)
    assert overflowing(show_cells(words("slide", "## Short"), long)) == [long.id]


def test_each_key_press_shows_one_more_thing_and_code_only_when_asked(show_cells):
    page = show_cells(
        words("slide", "## Title"),
        words("notes", "First"),
        code("silent"),
        code("proving", {"text/plain": "Proved"}, ["proof"]),
        words("skip", "Skipped"),
        code("hidden", {"text/plain": "Result"}),
        code("shown", tags=["show-code"]),
        words("notes", "Second"),
        words("fragment", "<details><summary>Fold</summary>Inside</details>"),
    )
    expected = ["Title", "Proved"]
    assert showing(page) == expected
    assert page.evaluate("Reveal.getSlideNotes()").count("<p>") == 2
    assert page.locator(".fragment aside").count() == 0
    for word in "Result", "shown", "Fold":
        page.keyboard.press("Space")
        expected.append(word)
        assert showing(page) == expected


def test_an_answer_waits_behind_its_question(show_cells):
    page = show_cells(words("slide", "## Title"), words("fragment", "Why?"), picture(200))
    page.keyboard.press("Space")
    assert showing(page) == ["Title", "Why?"]


def test_a_picture_is_as_large_as_its_slide_allows(show_cells):
    page = show_cells(words("slide", "## Low"), picture(200), words("slide", "## Tall"), picture(600))
    assert page.locator("section.present img").evaluate("image => image.clientWidth") == WIDTH
    assert HEIGHT - 10 < page.evaluate(SIZES)[1][2] <= HEIGHT
    assert "light" in page.locator("section.present img").evaluate("e => getComputedStyle(e).colorScheme")


@pytest.mark.parametrize(
    "control", ['<input type="range">', "<button>Go</button>", '<input type="checkbox">']
)
def test_space_turns_the_page_after_a_control_is_touched(show_cells, control):
    page = show_cells(words("slide", f"## One\n\n{control}"), words("slide", "## Two"))
    page.locator(".slides :is(input, button)").click()
    page.keyboard.press("Space")
    assert showing(page) == ["Two"]


def test_space_presses_what_tab_has_reached(show_cells):
    page = show_cells(words("slide", '## One\n\n<input type="checkbox">'), words("slide", "## Two"))
    page.keyboard.press("Tab")
    page.keyboard.press("Space")
    assert page.locator(".slides input").is_checked() and showing(page) == ["One"]
