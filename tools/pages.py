"""Finishing the pages that Sphinx wrote: a chapter's folds and tools, and the theme's slips."""

import json
import re
from html import escape
from itertools import takewhile
from pathlib import Path

from bs4 import BeautifulSoup, Tag

from .chapters import Chapter
from .downloads import LIVE, BuildError
from .live.chapter import Cell

# tag: what the fold that holds the cell's code says
FOLDS = {
    "setup": "Imports",
    "numbers": "The chapter's numbers",
    "picture": "Edit the code",
    "proof": "Edit this step",
    "explorer": "Edit the code",
}
# {notebook: {a section's anchor in an earlier release: the section that now holds its text}}
RENAMED_SECTIONS = Path(__file__).with_name("renamed_sections.json")
FORMULA = re.compile(r"\$\$(.+?)\$\$|\$(?!\s)([^$]+?)(?<!\s)\$", re.DOTALL)
SEARCH_SCRIPTS = "searchtools.js", "language_data.js", "searchindex.js"
KEEP = """<p class="platoon-note">Your answers and edits are kept in this browser.
<span class="platoon-offline"></span></p>"""


def opening_links(chapter: Chapter) -> str:
    """The line under a chapter's question."""
    exercises = " ".join(f'<a href="#exercise-{number}">{number}</a>' for number in chapter.exercises)
    return (
        '<nav class="platoon-ticks platoon-tools" aria-label="Exercises">'
        + (f"Exercises: {exercises}" if exercises else "")
        + f'<a href="../slides/{chapter.name}.html">Slides</a> <a href="#your-work">Your work</a></nav>'
    )


def finish_chapter(page: BeautifulSoup, chapter: Chapter) -> None:
    (article,) = page.select("article")
    elements = article.select("div.cell")
    opening = len(list(takewhile(lambda element: not element.select(".cell_output"), elements)))
    for place, (element, cell) in enumerate(zip(elements, chapter.cells, strict=True)):
        _finish_cell(element, cell, is_opening=place < opening)
    _keep_old_anchors(article, chapter)
    article.append(_html(f'<div class="platoon-keep" id="your-work">{KEEP}</div>'))
    for image in article.select(".cell_output img[src*='_images/']"):
        if "_images/" in str(image.get("alt", "_images/")):
            image["alt"] = "A chart, which the text beside it describes"


def _keep_old_anchors(article: Tag, chapter: Chapter) -> None:
    for old, new in json.loads(RENAMED_SECTIONS.read_bytes()).get(chapter.name, {}).items():
        section = article.select_one(f'section[id="{new}"]')
        if section is None:
            raise BuildError(f"{chapter.name} has no section {new}. Mend {RENAMED_SECTIONS.name}.")
        section.insert(0, _html(f'<span id="{old}"></span>'))


def finish_page(page: BeautifulSoup, is_search: bool) -> None:
    for fold in page.select("article details"):
        _mark_formulas(fold)
    for heading in page.select("article th"):
        if not heading.get_text(strip=True):
            heading.name = "td"
        elif all(text.find_parent(class_="math") for text in heading.find_all(string=re.compile(r"\S"))):
            heading.insert(0, _html('<span class="visually-hidden">Formula</span>'))
    for button in page.select("button.search-button-field"):
        del button["aria-label"]  # it hid the words that the button shows
    for button in page.select("button[title]:not([aria-label])"):
        if not button.get_text(strip=True):
            button["aria-label"] = button["title"]  # the tooltip takes the title away
    guard = page.new_tag("script", string=(LIVE / "page" / "theme_storage.js").read_text("utf-8"))
    page.select("head script")[0].insert_before(guard)
    for sidebar in page.select("#pst-primary-sidebar"):
        sidebar.attrs |= {"role": "complementary", "aria-label": "The book"}
    for script in page.select("script[src]"):
        name = str(script["src"]).partition("?")[0].rpartition("/")[2]
        if name in SEARCH_SCRIPTS and not is_search:
            script.decompose()  # the search box leads to the search page
        elif name == "fontawesome.js":
            script.decompose()  # it is large, and the theme's style sheet has the same icons as a font
    page.select("head")[0].append(
        page.new_tag("link", rel="icon", href="data:,")
    )  # or it is sought elsewhere
    for element in page.select("#jb-print-docs-body, #pst-back-to-top, #ethical-ad-placement"):
        element.decompose()


def _finish_cell(element: Tag, cell: Cell, is_opening: bool) -> None:
    """An opening cell comes before the chapter's first output, and is folded so that the picture leads."""
    element.attrs |= {"data-cell": cell.id, "id": f"cell-{cell.id}"}
    (code,) = element.select(".cell_input")
    tools = _html('<div class="platoon-cell-tools platoon-tools"></div>')
    code.insert_after(tools)
    folding = next((tag for tag in cell.tags if tag in FOLDS), None)
    if is_opening:
        folding = "setup" if "import " in cell.source else "numbers"
    if cell.exercise:
        element["id"] = f"exercise-{cell.exercise}"
        element["class"] = " ".join([*element.get_attribute_list("class"), "platoon-exercise"])
        heading = f'<b>Exercise {cell.exercise}</b> <span class="platoon-tick"></span>'
        element.insert(0, _html(f'<div class="platoon-heading">{heading}</div>'))
    elif folding and (is_opening or folding == "setup" or element.select(".cell_output")):
        fold = _html(f'<details class="platoon-fold"><summary>{FOLDS[folding]}</summary></details>')
        fold.extend([code.extract(), tools.extract()])
        element.append(fold)
    if "explorer" in cell.tags:
        element["id"] = "explorer"


def _mark_formulas(fold: Tag) -> None:
    """Markdown leaves the lines that touch a tag as they are, so their formulas are still in dollars."""
    for text in fold.find_all(string=FORMULA):
        if text.find_parent(["pre", "code"]) or text.find_parent(class_="math"):
            continue
        text.replace_with(BeautifulSoup(FORMULA.sub(_formula, escape(text, quote=False)), "html.parser"))


def _formula(match: re.Match[str]) -> str:
    tex = rf"\[{match[1]}\]" if match[1] else rf"\({match[2]}\)"
    return f'<span class="math">{tex}</span>'


def _html(markup: str) -> Tag:
    return BeautifulSoup(markup, "html.parser").select("*")[0]
