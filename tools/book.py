"""Build the live HTML book and a reveal.js deck for each notebook, from stored outputs, into build/."""

import shutil
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import nbformat
from sphinx.cmd.build import build_main

from . import decks, runtime

TOOLS = Path(__file__).resolve().parent
ROOT = TOOLS.parent
NOTEBOOKS = sorted((ROOT / "notebooks").glob("[0-9][0-9]*_*.ipynb"))
STAMP = "live/edition.txt"


def build(target: Path) -> int:
    """Write the book and the decks. Any warning from Sphinx, such as a broken link, is a failure."""
    edition = _edition()
    with TemporaryDirectory() as scratch:
        runtime.write(Path(scratch) / "html" / "live", NOTEBOOKS)
        _stage(source := Path(scratch) / "source")
        options = ["-q", "-W", "-c", str(TOOLS), "-d", f"{scratch}/doctrees"]
        status = build_main([*options, str(source), f"{scratch}/html"])
        if status == 0:
            decks.write(Path(scratch) / "html" / "slides", NOTEBOOKS)
            (target / STAMP).unlink(missing_ok=True)
            shutil.copytree(f"{scratch}/html", target, dirs_exist_ok=True)
            (target / ".nojekyll").touch()  # or GitHub Pages leaves out _static
            (target / STAMP).write_text(edition)
    return status


def is_current(target: Path) -> bool:
    """Whether `target` holds a book that was built from the files as they are now."""
    return (target / STAMP).is_file() and (target / STAMP).read_text() == _edition()


def _edition() -> str:
    sources = [path for name in ("docs", "platoon", "tools") for path in runtime.files(ROOT / name)]
    sources += [*NOTEBOOKS, *runtime.DATA, ROOT / "README.md", ROOT / "constraints.txt"]
    return runtime.digest(part for path in sources for part in (path.name.encode(), path.read_bytes()))


def _stage(source: Path) -> None:
    """Lay the pages out as in the repository, so that the same links work in both."""
    shutil.copytree(ROOT / "docs", source / "docs")
    (source / "notebooks").mkdir()
    for path in NOTEBOOKS:
        shutil.copy(path, source / "notebooks")
    parts = {
        "The paper": [f"notebooks/{path.stem}" for path in NOTEBOOKS[:9]],
        "Beyond the paper": [f"notebooks/{path.stem}" for path in NOTEBOOKS[9:]],
        "Manual": [*sorted(f"docs/{path.stem}" for path in (ROOT / "docs").glob("*.md")), "decks"],
    }
    contents = "".join(
        "\n".join(["", "```{toctree}", ":hidden:", f":caption: {caption}", *pages, "```", ""])
        for caption, pages in parts.items()
    )
    (source / "index.md").write_text((ROOT / "README.md").read_text("utf-8") + contents, "utf-8")
    links = (f'- <a href="slides/{p.stem}.html">{_title(p)}</a>\n' for p in NOTEBOOKS)
    keys = "Space goes forward, Esc gives an overview and S opens the notes. The explorers are live here too."
    (source / "decks.md").write_text(f"# Slide decks\n\n{keys}\n\n{''.join(links)}", "utf-8")


def _title(notebook: Path) -> str:
    heading: str = nbformat.read(notebook, as_version=4).cells[0].source.splitlines()[0]
    return heading.removeprefix("# ")


def slug(heading: str) -> str:
    """A heading's anchor as JupyterLab makes it, so that a link to a section works there and in the book."""
    return heading.replace(" ", "-")


if __name__ == "__main__":
    try:
        if build(ROOT / "build"):
            sys.exit("The book was not built; the reasons are above.")
    except runtime.BuildError as error:
        sys.exit(f"The book was not built. {error}")
    print(f"The book is in {ROOT / 'build'}. Open it with: python run.py serve")
