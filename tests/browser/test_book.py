"""Each page of the book as it is read, with no Python running."""

import re
from io import BytesIO
from pathlib import Path
from urllib.parse import unquote, urlparse

import pytest
from docutils.nodes import make_id
from PIL import Image
from playwright.sync_api import expect

from tools.downloads import npm_packages
from tools.runtime import LIBRARIES

from ..release.stored import SECOND, notebooks
from ..stored import CHAPTERS, NOTEBOOKS, ROOT, cells, each_notebook
from .book import PHONE, WIDE, built, chapter, deck, reader, site

MANUAL = ["README", "decks", "genindex", *sorted(f"docs/{path.stem}" for path in ROOT.glob("docs/*.md"))]


@pytest.fixture(scope="module")
def page(browser):
    with reader(browser, save_data=True) as page:
        yield page


def visit(page, url, screen=WIDE, theme="light"):
    page.set_viewport_size(screen["viewport"])
    page.emulate_media(color_scheme=theme, media="screen")
    page.goto(url)
    page.evaluate("window.MathJax?.startup?.promise")
    expect(page.locator(".platoon-exercise:not(:has(.cm-editor))")).to_have_count(0)


def broken_links(page):
    links = page.eval_on_selector_all("a[href]", "links => links.map(a => a.href)")
    paths = {urlparse(link.removeprefix(site())).path for link in links if link.startswith(site())}
    return [path for path in paths if not Path(built(), unquote(path)).exists()]


def cut_off(page, parts="html, article :is(pre, div.math, .pst-scrollable-table-container, .text_html)"):
    return page.eval_on_selector_all(
        parts,
        "parts => parts.filter(e => e.scrollWidth > e.clientWidth + 1).map(e => e.textContent.slice(0, 60))",
    )


def violations(page):
    """What axe-core finds, with all of its default rules."""
    page.add_script_tag(path=npm_packages() / "axe-core" / "axe.min.js")
    found = page.evaluate(
        "axe.run({resultTypes: ['violations'], preload: false}).then(result => result.violations)"
    )
    return [
        (rule["id"], node["html"][:200], node["failureSummary"])
        for rule in found
        for node in rule["nodes"][:3]
    ]


@each_notebook
def test_a_chapter_reads_well_on_a_desk_a_phone_and_paper(page, path):
    visit(page, chapter(path))
    assert page.locator(".math:not(:has(mjx-container)), mjx-merror").count() == 0
    assert page.locator("article details:not([open], .platoon-fold):has(pre)").count() >= len(
        cells(path, "solution")
    )
    assert page.locator(f".platoon-ticks a[href$='slides/{path.stem}.html']").count() == 1
    assert "import " not in "".join(page.locator("article .cell").first.all_inner_texts())
    assert "Run All Cells" not in page.inner_text("article")
    assert cut_off(page) == broken_links(page) == []

    # The audit is slow, so the chapters take turns at the two screens and the two themes.
    turn = NOTEBOOKS.index(path)
    visit(page, chapter(path), [WIDE, PHONE][turn % 2], ["light", "dark"][turn // 2 % 2])
    assert violations(page) == []
    page.set_viewport_size(PHONE["viewport"])
    expect(page.locator(".platoon-explorer:not(.platoon-narrow)")).to_have_count(0)
    assert cut_off(page, "html") == []

    page.emulate_media(media="print")
    assert page.locator("h1").filter(visible=True).count() == 1
    assert page.locator("button, input, details:not([open]) > summary").filter(visible=True).count() == 0
    assert page.locator(".tag_explorer img").filter(visible=True).count() == len(cells(path, "explorer"))


@pytest.mark.parametrize("name", MANUAL)
def test_a_page_of_the_manual_fits_and_its_links_work(page, name):
    visit(page, f"{site()}{name}.html")
    assert cut_off(page) == broken_links(page) == violations(page) == []


@each_notebook
def test_a_deck_has_room_for_its_explorers_controls(page, path):
    visit(page, deck(path))
    page.wait_for_function("Reveal.isReady()")
    assert page.locator(".platoon-explorer").count() == len(cells(path, "explorer"))
    for explorer in page.locator(".platoon-explorer").all():
        explorer.evaluate("explorer => Reveal.slide(Reveal.getIndices(explorer.closest('section')).h, 0, 99)")
        width, height = page.evaluate("(s => [s.scrollWidth, s.scrollHeight])(Reveal.getCurrentSlide())")
        assert width <= 1200 and height <= 690
    assert broken_links(page) == violations(page) == []


@pytest.mark.parametrize(("screen", "theme"), [(PHONE, "dark"), (WIDE, "light")])
def test_the_front_page_plays_on_its_first_screen_with_no_python(browser, screen, theme):
    with reader(browser, screen, color_scheme=theme) as page:
        asked = []
        page.on("request", lambda request: asked.append(request.url))
        page.goto(site())
        slider, picture = page.get_by_role("slider"), page.locator(".platoon-picture")
        for part in page.locator(".platoon-question"), slider, picture:
            expect(part).to_be_in_viewport(ratio=1)
        seen = set()
        for value in range(int(slider.get_attribute("min")), int(slider.get_attribute("max")) + 1):
            slider.fill(str(value))
            assert "Nothing to draw" not in picture.text_content()
            seen.add(picture.inner_html())
        assert len(seen) > 3
        assert [url for url in asked if "/runtime/" in url] == []
        assert page.locator("article a[href^='slides/']").count() == len(NOTEBOOKS)
        assert "clone" not in page.inner_text("article")
        assert cut_off(page) == broken_links(page) == violations(page) == []


def test_pictures_follow_the_themes_switch_and_not_the_system(page):
    def card(picture):
        return Image.open(BytesIO(picture.screenshot())).convert("L").resize((1, 1)).getpixel((0, 0))

    visit(page, chapter(CHAPTERS["06"]))
    pictures = page.locator(".tag_picture img").first, page.locator(".platoon-picture")
    light = [card(picture) for picture in pictures]
    page.get_by_role("button", name="Color mode").click()
    page.get_by_role("button", name="Dark").click()
    dark = [card(picture) for picture in pictures]
    page.evaluate("localStorage.clear()")
    assert max(dark) < 110 < 180 < min(light)


def test_a_link_to_a_section_of_the_second_release_still_has_its_anchor():
    for name, notebook in notebooks(SECOND).items():
        html = (built() / "notebooks" / name).with_suffix(".html").read_text("utf-8")
        prose = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
        anchors = [make_id(heading) for heading in re.findall("^#{2,3} (.*)", prose, re.MULTILINE)]
        assert anchors and [anchor for anchor in anchors if f'id="{anchor}"' not in html] == [], name


def test_search_finds_a_chapter(page):
    visit(page, f"{site()}search.html?q=nucleolus")
    page.locator("#search-results a[href^='notebooks/']").first.wait_for()
    expect(page.locator("#search-results .search-summary")).not_to_be_empty()
    assert violations(page) == []


def test_opened_from_disk_a_chapter_has_still_pictures_and_says_how_to_play(browser):
    with browser.new_page() as page:
        faults = []
        page.on("requestfailed", lambda request: faults.append(request.url))
        page.on("pageerror", lambda error: faults.append(error))
        page.goto((built() / "notebooks" / f"{CHAPTERS['06'].stem}.html").as_uri())
        assert page.locator(".tag_explorer img").evaluate("image => image.naturalWidth") > 300
        assert "python run.py serve" in page.locator(".tag_explorer").inner_text()
        assert faults == []


def test_what_the_book_carries_comes_with_its_licence():
    folder = built() / "live" / "licences"
    notice = (folder / "README.txt").read_text("utf-8")
    for name in "highs", "numpy", "editor", *(name for packages in LIBRARIES.values() for name in packages):
        assert name in notice and any(path.stat().st_size > 500 for path in (folder / name).iterdir())
    assert "Mozilla Public License Version 2.0" in (folder / "MPL-2.0.txt").read_text("utf-8")
    assert (folder / "../../slides/reveal/LICENSE").is_file()
