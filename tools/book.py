"""Build the live HTML book and a reveal.js deck for each notebook, from stored outputs, into build/."""

import shutil
import sys
from argparse import ArgumentParser
from collections.abc import Sequence
from copy import deepcopy
from html import escape
from pathlib import Path
from tempfile import TemporaryDirectory

import nbformat
from bs4 import BeautifulSoup
from nbformat.v4 import new_markdown_cell
from sphinx.cmd.build import build_main

from platoon.course.workspace import working_copy

from . import decks, front_page, pages, runtime
from .chapters import Chapter
from .downloads import ROOT, BuildError, digest
from .edition import STAMP, Edition

TOOLS = ROOT / "tools"
NOTEBOOKS = working_copy.notebooks(ROOT / "notebooks")
DECK_KEYS = (
    "Space goes forward, Esc gives an overview and S opens the notes. The explorers are live here too."
)


def build(target: Path, notebooks: Sequence[Path] = NOTEBOOKS) -> int:
    """Write the book and the decks. Any warning from Sphinx, such as a broken link, is a failure.

    With only some of the notebooks, links to the others are left broken.
    """
    stamp = _stamp(notebooks)
    chapters = [Chapter(path) for path in notebooks]
    with TemporaryDirectory() as scratch:
        source, html = Path(scratch, "source"), Path(scratch, "html")
        runtime.write(html / "live")
        _stage(source, chapters)
        options = ["-q", "-W", "-c", str(TOOLS), "-d", f"{scratch}/doctrees"]
        if len(notebooks) < len(NOTEBOOKS):
            options += ["-D", "suppress_warnings=myst.xref_missing"]
        if status := build_main([*options, str(source), str(html)]):
            return status
        decks.write(html / "slides", notebooks)
        _finish(html, chapters, stamp)
        _publish(html, target, stamp)
    return 0


def is_current(target: Path, notebooks: Sequence[Path] = NOTEBOOKS) -> bool:
    """Whether `target` holds a book that was built from the files as they are now."""
    return (target / STAMP).is_file() and (target / STAMP).read_text() == _stamp(notebooks)


def slug(heading: str) -> str:
    """A heading's anchor as JupyterLab makes it, so that a link to a section works there and in the book."""
    return heading.replace(" ", "-")


def _stamp(notebooks: Sequence[Path]) -> str:
    sources = [path for name in ("docs", "platoon", "tools") for path in runtime.files(ROOT / name)]
    sources += [*notebooks, *runtime.DATA, ROOT / "README.md", ROOT / "constraints.txt"]
    return digest(part for path in sources for part in (path.name.encode(), path.read_bytes()))


def _stage(source: Path, chapters: Sequence[Chapter]) -> None:
    """Lay the pages out as in the repository, so that the same links work in both."""
    shutil.copytree(ROOT / "docs", source / "docs")
    _, _, about = (ROOT / "README.md").read_text("utf-8").partition("\n")
    (source / "README.md").write_text(f"# About the course\n{about}", "utf-8")
    (source / "notebooks").mkdir()
    for path in runtime.DATA:
        shutil.copy(path, source / "notebooks")
    for chapter in chapters:
        notebook = deepcopy(chapter.notebook)
        notebook.cells = [cell for cell in notebook.cells if "jupyter" not in cell.metadata.get("tags", [])]
        notebook.cells.insert(1, new_markdown_cell(pages.opening_links(chapter)))
        nbformat.write(notebook, source / "notebooks" / chapter.path.name)
    (source / "index.md").write_text(front_page.markdown(chapters), "utf-8")
    links = "".join(f'- <a href="slides/{one.name}.html">{escape(one.title)}</a>\n' for one in chapters)
    (source / "decks.md").write_text(f"# Slide decks\n\n{DECK_KEYS}\n\n{links}", "utf-8")


def _finish(html: Path, chapters: Sequence[Chapter], stamp: str) -> None:
    edition = Edition(html, stamp)
    by_name = {chapter.name: chapter for chapter in chapters}
    for path in sorted(
        path for folder in ("", "docs", "notebooks", "slides") for path in (html / folder).glob("*.html")
    ):
        page = BeautifulSoup(path.read_text("utf-8"), "html.parser")
        chapter = by_name.get(path.stem)
        if path.parent.name == "notebooks":
            pages.finish_chapter(page, by_name[path.stem])
        if path.parent.name != "slides":
            pages.finish_page(page, is_search=path.stem == "search")
        hub = {"hub": front_page.hub_states()} if path == html / "index.html" else {}
        edition.seal(path, page, chapter, **hub)
    edition.close()


def _publish(html: Path, target: Path, stamp: str) -> None:
    """Put the new book in the place of an earlier one. Anything else in `target`, such as a CNAME, stays."""
    if (target / STAMP).is_file():
        for folder in (target / path.name for path in html.iterdir() if path.is_dir()):
            shutil.rmtree(folder, ignore_errors=True)
        for path in target.glob("searchindex.*.js"):
            path.unlink()
    shutil.copytree(html, target, dirs_exist_ok=True)
    (target / STAMP).write_text(stamp)


def main(arguments: list[str]) -> None:
    parser = ArgumentParser("python run.py book", description=__doc__)
    parser.add_argument("chapters", nargs="*", help="for a quick trial, only these, such as 00 06b")
    wanted = parser.parse_args(arguments).chapters
    if unknown := set(wanted) - {Chapter(path).label for path in NOTEBOOKS}:
        sys.exit(f"There is no chapter {min(unknown)}. Give the start of a notebook's name, such as 06.")
    notebooks = [path for path in NOTEBOOKS if not wanted or Chapter(path).label in wanted]
    try:
        if not is_current(ROOT / "build", notebooks) and build(ROOT / "build", notebooks):
            sys.exit("The book was not built; the reasons are above.")
    except BuildError as error:
        sys.exit(f"The book was not built. {error}")
    print(f"The book is in {ROOT / 'build'}. Open it with: python run.py serve")


if __name__ == "__main__":
    main(sys.argv[1:])
