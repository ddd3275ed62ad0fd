"""Carrying a learner's answers, edits and added cells from an old notebook into its new edition."""

from collections import defaultdict
from dataclasses import dataclass, field
from textwrap import shorten
from typing import NamedTuple

from platoon.course.grading.numbering import stub_number

from .definitions import lost_definitions
from .notebook import Cell, Notebook, source
from .saved_explorers import drop_widgets
from .stamps import EDITION, STAMP, Origin, fingerprint, is_learners, origins

KEPT = "# Kept from the earlier edition, because your next cell uses it.\n"


class Merged(NamedTuple):
    notebook: Notebook
    carried: int  # how many of the learner's cells
    not_carried: list[str]  # a description of each edit that could not be


@dataclass
class _Work:
    """The learner's cells, by the id of the new edition's cell that they replace, precede or follow."""

    replacing: dict[str, Cell] = field(default_factory=dict)
    before: dict[str, list[Cell]] = field(default_factory=lambda: defaultdict(list))
    after: dict[str | None, list[Cell]] = field(default_factory=lambda: defaultdict(list))  # None: at the top
    not_carried: list[str] = field(default_factory=list)


class _Placed(NamedTuple):
    """A cell of the result, and the learner's old cell that it carries, if any."""

    cell: Cell
    carries: Cell | None


def merge(old: Notebook, new: Notebook, chapter: str) -> Merged:
    """The new edition with the learner's work in it.

    An answer replaces its stub. Any other edit is carried if the course has not changed that cell too.
    Added cells go just before the answer that they led up to, or else after the last cell that survives.
    """
    new_cells = {cell["id"]: cell for cell in new["cells"]}
    work = _find_work(old, new_cells, chapter)
    placed = _place(work, new_cells)
    cells = _with_lost_definitions(placed, old["cells"])
    _give_ids(cells, taken=set(new_cells))
    kernel = {key: value for key, value in old["metadata"].items() if key == "kernelspec"}
    notebook = new | {"cells": cells, "metadata": new["metadata"] | kernel}
    drop_widgets(notebook)
    return Merged(notebook, sum(item.carries is not None for item in placed), work.not_carried)


def _find_work(old: Notebook, new_cells: dict[str, Cell], chapter: str) -> _Work:
    stub_ids = {number: cell_id for cell_id, cell in new_cells.items() if (number := stub_number(cell))}
    old_origins = origins(old, chapter, new_cells)
    old_ids = {origin.id for origin in old_origins if origin}
    unmatched_stubs = {number: cell_id for number, cell_id in stub_ids.items() if cell_id not in old_ids}
    work = _Work()
    added: list[Cell] = []  # since the last cell that survives
    last_id = None
    for position, (cell, origin) in enumerate(zip(old["cells"], old_origins, strict=True), 1):
        is_edited = is_learners(cell, origin)
        if origin and origin.id in new_cells:
            cell_id = origin.id
        elif (number := stub_number(cell)) in unmatched_stubs:
            cell_id = unmatched_stubs.pop(number)
        else:
            if is_edited and (origin is None or number):
                added.append(cell)
            elif is_edited:
                work.not_carried.append(_described(position, cell, "has left the course"))
            continue

        is_stub = cell_id in stub_ids.values()
        neighbours = work.before[cell_id] if is_stub else work.after[last_id]
        neighbours.extend(added)
        added = []
        last_id = cell_id
        if not is_edited:
            continue
        is_answer = is_stub and "exercise" in cell["metadata"].get("tags", [])
        new_text = fingerprint(new_cells[cell_id])
        if is_answer or origin == Origin(cell_id, new_text):
            work.replacing[cell_id] = cell
        elif fingerprint(cell) != new_text:
            work.not_carried.append(_described(position, cell, "has changed in the course too"))
    work.after[last_id].extend(added)
    return work


def _place(work: _Work, new_cells: dict[str, Cell]) -> list[_Placed]:
    def added(cells: list[Cell]) -> list[_Placed]:
        return [_Placed(_unstamped(cell), cell) for cell in cells]

    placed = added(work.after[None])
    for cell_id, cell in new_cells.items():
        edited = work.replacing.get(cell_id)
        result = edited | {"id": cell_id, "metadata": cell["metadata"]} if edited else cell
        placed += [*added(work.before[cell_id]), _Placed(result, edited), *added(work.after[cell_id])]
    return placed


def _with_lost_definitions(placed: list[_Placed], old_cells: list[Cell]) -> list[Cell]:
    """The cells, with any definition that a carried cell needs and the new edition lacks put before it."""
    cells: list[Cell] = []
    for cell, carried in placed:
        if carried and carried["cell_type"] == "code":
            position = next(k for k, old_cell in enumerate(old_cells) if old_cell is carried)
            if lost := lost_definitions(source(carried), _code(old_cells[:position]), _code(cells)):
                blank: Cell = {"cell_type": "code", "execution_count": None, "outputs": []}
                hidden = {"slideshow": {"slide_type": "skip"}}
                cells.append(blank | {"metadata": hidden, "source": KEPT + "\n".join(lost)})
        cells.append(cell)
    return cells


def _code(cells: list[Cell]) -> list[str]:
    return [source(cell) for cell in cells if cell["cell_type"] == "code"]


def _unstamped(cell: Cell) -> Cell:
    return cell | {"metadata": {key: v for key, v in cell["metadata"].items() if key not in (STAMP, EDITION)}}


def _give_ids(cells: list[Cell], taken: set[str]) -> None:
    """Give each of the learner's own cells an id that no other cell has."""
    for k, cell in enumerate(cells):
        if STAMP not in cell["metadata"]:
            name = cell.get("id", f"yours-{k}")
            while name in taken:
                name = f"{name[:40]}-{len(taken)}"
            taken.add(name)
            cell["id"] = name


def _described(position: int, cell: Cell, why: str) -> str:
    return f'cell {position}, "{shorten(source(cell), 50, placeholder="...")}", which {why}'
