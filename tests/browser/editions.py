"""Two editions of a book of one made-up chapter, so that these tests rest on no real chapter's words."""

from functools import cache
from unittest.mock import patch

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from tools import book, pages
from tools.downloads import CACHE

from ..stored import CHAPTERS
from .book import one_worker_at_a_time

# It borrows a chapter's name, and the checks of three released exercises.
REAL = CHAPTERS["06"]
FIRST, SECOND, THIRD = "6.1", "6.2", "6.5"


def code(id, source, *tags, printed=None):
    outputs = [new_output("stream", text=printed)] if printed else []
    return new_code_cell(source, id=id, metadata={"tags": list(tags)}, outputs=outputs)


def stub(number):
    return code(f"stub-{number[-1]}", f'answer = ...\ncheck("{number}", answer)', "exercise")


SETUP = code(
    "setup",
    "import sympy as sp\nimport platoon as pl\nfrom platoon.teaching import check, practice, prove\n"
    "from platoon.views import explore, table",
    "setup",
)
NUMBERS = code("numbers", "seats, trucks = 4, [1, 2]")
SLOW = code("slow", "dear = 10 * seats", "slow")
TOTAL = code("total", "trucks.append(3)\nprint(seats * len(trucks))", printed="12\n")
CHART = code("chart", "import matplotlib.pyplot as plt\naxes = plt.subplots()[1]")
PROOF = code(
    "proof",
    'x = sp.Symbol("x", real=True)\nprove("More", x + 1 > 1, assuming=[x >= 1])',
    "proof",
    printed="✓\n",
)
EXPLORER = code("explorer", "explore.hub()", "explorer", printed="A hub\n")
PRACTICE = code("practice", 'practice("06")', "practice", printed="A question\n")
RIGHT = {FIRST: "answer = 0.048", SECOND: "answer = {4, 5, 6, 7}"}
WRONG = "answer = 15"


def notebook(numbers):
    opening = new_markdown_cell("# 06 · A trial\n\n**Does it work?**", id="title")
    jupyter = new_markdown_cell("Choose Run All Cells.", id="menu", metadata={"tags": ["jupyter"]})
    fold = new_markdown_cell(
        "<details>\n<summary>Why $x > 0$</summary>\nAs $x^2 < 1$.\n</details>", id="fold"
    )
    ending = new_markdown_cell("## The end", id="end")
    body = [SETUP, NUMBERS, SLOW, TOTAL, CHART, EXPLORER, fold, PROOF, *map(stub, numbers), ending, PRACTICE]
    kernel = nbformat.read(REAL, as_version=4).metadata
    return new_notebook(cells=[opening, jupyter, *body], metadata=kernel)


@cache
def edition(*numbers):
    """The folder of a book whose chapter sets these exercises."""
    home = CACHE / f"trial-{'-'.join(numbers)}"
    renamed = home / "renamed_sections.json"
    with one_worker_at_a_time(), patch.object(pages, "RENAMED_SECTIONS", renamed):
        home.mkdir(exist_ok=True)
        renamed.write_text("{}")  # it has none of the real chapter's sections
        nbformat.write(notebook(numbers), home / REAL.name)
        if not book.is_current(home / "book", [home / REAL.name]):
            assert book.build(home / "book", [home / REAL.name]) == 0
    return home / "book"


def first_edition():
    return edition(FIRST, SECOND)


def second_edition():
    """One exercise has gone from the top, and one has been added at the bottom."""
    return edition(SECOND, THIRD)
