"""The stored notebooks, for every test that reads them."""

from pathlib import Path

import nbformat
import pytest

from platoon.course.workspace.working_copy import chapter, notebooks

ROOT = Path(__file__).resolve().parent.parent
NOTEBOOKS = notebooks()
CHAPTERS = {chapter(path): path for path in NOTEBOOKS}
each_notebook = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)


def notebook_of(exercise):
    """The notebook in which an exercise such as "6.3" or "6b.1" is set."""
    (path,) = [path for label, path in CHAPTERS.items() if label.lstrip("0") == exercise.partition(".")[0]]
    return path


def cells(path, tag=None):
    every = nbformat.read(path, as_version=4).cells
    return [cell for cell in every if tag is None or tag in cell.metadata.get("tags", [])]


def slide_type(cell):
    return cell.metadata["slideshow"]["slide_type"]
