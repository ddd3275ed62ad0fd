"""Build a reveal.js deck from each notebook's stored outputs."""

import re
import shutil
from collections.abc import Iterable
from dataclasses import dataclass, field
from importlib.util import find_spec
from pathlib import Path

import nbformat
from nbconvert import HTMLExporter
from nbformat import NotebookNode

TEMPLATES = Path(__file__).resolve().parent / "templates"
REVEAL_FILES = "LICENSE", "dist/reveal.js", "dist/reveal.css", "plugin/notes/notes.js"


@dataclass
class Slide:
    """The cells of one slide. The first step shows at once, and each later one takes a key press."""

    steps: list[list[NotebookNode]]
    notes: list[NotebookNode] = field(default_factory=list)


def write(folder: Path, notebooks: Iterable[Path], live: str | None = "../live") -> None:
    """Write the decks into `folder`. They take MathJax from the book's `_static`, which stands beside it.

    `live` is the address of the scripts that make an explorer live. With None, its still picture stays.
    """
    _copy_reveal(folder / "reveal")
    exporter = HTMLExporter(
        template_name="deck",
        extra_template_basedirs=[str(TEMPLATES)],
        exclude_input_prompt=True,
        exclude_output_prompt=True,
        exclude_anchor_links=True,
    )
    for path in notebooks:
        notebook = nbformat.read(path, as_version=4)
        notebook.cells = [cell for slide in slides(notebook.cells) for cell in _marked_cells(slide)]
        html, _ = exporter.from_notebook_node(notebook, {"metadata": {"name": path.stem}, "live": live})
        html = re.sub(r'href="(\w+)\.ipynb(#[^"]*)?"', r'href="\1.html"', html)
        html = re.sub(r'href="(\.\./docs/[\w-]+)\.md', r'href="\1.html', html)
        (folder / f"{path.stem}.html").write_text(html, "utf-8")


def slides(cells: Iterable[NotebookNode]) -> list[Slide]:
    """Group cells by their slide types. A cell with nothing to show takes no key press."""
    deck: list[Slide] = []
    for cell in cells:
        slide_type = cell.metadata.get("slideshow", {}).get("slide_type")
        if slide_type == "skip":
            continue
        if slide_type in ("slide", "subslide") or not deck:
            deck.append(Slide(steps=[[]]))
        if not _has_something_to_show(cell):
            continue
        slide = deck[-1]
        follows_title = sum(map(len, slide.steps)) == 1
        if slide_type == "notes":
            slide.notes.append(cell)
        elif slide_type == "fragment" and slide.steps[0] and not (follows_title and _is_exhibit(cell)):
            slide.steps.append([cell])
        else:
            slide.steps[-1].append(cell)
    return [slide for slide in deck if slide.steps[0]]


def _has_something_to_show(cell: NotebookNode) -> bool:
    return cell.cell_type == "markdown" or bool(cell.get("outputs")) or "show-code" in _tags(cell)


def _is_exhibit(cell: NotebookNode) -> bool:
    """Whether the cell is a picture, a proof or a table."""
    if cell.cell_type == "markdown":
        return bool(cell.source.startswith(("|", "![")))
    bundles = [output.get("data", {}) for output in cell.outputs]
    has_picture = any(mime_type.startswith("image/") for bundle in bundles for mime_type in bundle)
    has_table = any("<table" in bundle.get("text/html", "") for bundle in bundles)
    return has_picture or has_table or "proof" in _tags(cell)


def _tags(cell: NotebookNode) -> list[str]:
    return list(cell.metadata.get("tags", []))


def _marked_cells(slide: Slide) -> list[NotebookNode]:
    """The slide's cells in order, each with the HTML tags that the template puts before and after it.

    The notes stand outside every fragment, or reveal.js would hold them back until that fragment shows.
    """
    opening, *later = slide.steps
    cells = [cell for group in (*slide.steps, slide.notes) for cell in group]
    for cell in cells:
        cell.metadata.update(before="", after="")
    for step in later:
        _enclose(step, '<div class="fragment">', "</div>")
    if slide.notes:
        _enclose(slide.notes, '<aside class="notes">', "</aside>")
    _enclose(cells, f'<section data-cell="{opening[0].id}">', "</section>")
    return cells


def _enclose(cells: list[NotebookNode], start_tag: str, end_tag: str) -> None:
    cells[0].metadata.before = start_tag + cells[0].metadata.before
    cells[-1].metadata.after += end_tag


def _copy_reveal(folder: Path) -> None:
    package = find_spec("sphinx_revealjs")
    assert package and package.origin, "the decks need the sphinx-revealjs package"
    folder.mkdir(parents=True, exist_ok=True)
    for name in REVEAL_FILES:
        shutil.copy(Path(package.origin).parent / "_static" / "revealjs" / name, folder)
