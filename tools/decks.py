"""Build a reveal.js deck from each notebook's stored outputs."""

import re
import shutil
from importlib.util import find_spec
from pathlib import Path

from nbconvert import SlidesExporter

TOOLS = Path(__file__).resolve().parent


def write(folder: Path, notebooks: list[Path]) -> None:
    package = find_spec("sphinx_revealjs")
    assert package and package.origin, "the book needs the sphinx-revealjs package"
    reveal = Path(package.origin).parent / "_static" / "revealjs"
    (folder / "reveal").mkdir(parents=True)
    for name in "LICENSE", "dist/reveal.js", "dist/reveal.css", "plugin/notes/notes.js":
        shutil.copy(reveal / name, folder / "reveal")
    exporter = SlidesExporter(
        template_name="deck",
        extra_template_basedirs=[str(TOOLS / "templates")],
        exclude_input_prompt=True,
        exclude_output_prompt=True,
        exclude_anchor_links=True,
    )
    for path in notebooks:
        html = re.sub(r'href="(\w+)\.ipynb"', r'href="\1.html"', exporter.from_filename(str(path))[0])
        (folder / f"{path.stem}.html").write_text(html, "utf-8")
