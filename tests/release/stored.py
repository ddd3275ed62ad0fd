"""The notebooks of each release, without their pictures."""

from pathlib import Path
from zipfile import ZipFile

import nbformat

from ..course.reader import solution_code

FIRST = Path(__file__).with_name("first")  # commit 117fac9
SECOND = Path(__file__).with_name("second")  # commit 92e9d9e


def notebooks(release=FIRST):
    """A fresh copy of each, by file name."""
    with ZipFile(release / "notebooks.zip") as archive:
        return {name: nbformat.reads(archive.read(name).decode(), 4) for name in archive.namelist()}


def code(release):
    """The code of each notebook in order, with each printed solution after its stub."""
    return {
        name.removesuffix(".ipynb"): [
            cell.source if cell.cell_type == "code" else solution_code(cell)
            for cell in notebook.cells
            if cell.cell_type == "code" or "solution" in cell.metadata.get("tags", [])
        ]
        for name, notebook in notebooks(release).items()
    }


CELLS = code(FIRST)
