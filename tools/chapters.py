"""A notebook as the book needs it: its title and question, its code cells, and its explorer's frames."""

import re
from contextlib import chdir
from dataclasses import asdict, dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode

from platoon.course.grading.numbering import stub_number
from platoon.course.workspace import working_copy

from .live import chapter as live
from .live.outputs import first_frames


@dataclass(frozen=True)
class Chapter:
    path: Path

    @property
    def name(self) -> str:
        return self.path.stem

    @property
    def label(self) -> str:
        """Such as "06" or "06b"."""
        return working_copy.chapter(self.path)

    @cached_property
    def notebook(self) -> NotebookNode:
        return nbformat.read(self.path, as_version=4)

    @property
    def title(self) -> str:
        return str(self.notebook.cells[0].source.splitlines()[0].removeprefix("# "))

    @property
    def question(self) -> str:
        """The last question in bold in the first cell, as Markdown, or nothing."""
        bold = re.findall(r"\*\*([^*]+)\*\*", self.notebook.cells[0].source)
        return next((words for words in reversed(bold) if words.endswith("?")), "")

    @cached_property
    def cells(self) -> list[live.Cell]:
        code = [cell for cell in self.notebook.cells if cell.cell_type == "code"]
        return [
            live.Cell(cell.id, cell.source, cell.metadata.get("tags", []), stub_number(cell)) for cell in code
        ]

    @property
    def exercises(self) -> list[str]:
        return [cell.exercise for cell in self.cells if cell.exercise]

    @property
    def uses_numpy(self) -> bool:
        """Whether a cell or a printed solution imports numpy, or scipy, whose results are arrays."""
        imports = re.compile(r"^ *(import|from) (numpy|scipy)\b", re.MULTILINE)
        return any(imports.search(cell.source) for cell in self.notebook.cells)

    @cached_property
    def for_page(self) -> dict[str, Any]:
        """What the chapter's page and its deck are told."""
        frames = {}
        for place, cell in enumerate(self.cells):
            if "explorer" in cell.tags:
                with chdir(self.path.parent):
                    frames[cell.id] = first_frames(live.Chapter().value(self.cells[: place + 1]))
        return {"name": self.name, "cells": list(map(asdict, self.cells)), "frames": frames}
