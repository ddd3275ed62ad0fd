"""Carrying a learner's answers, edits and added cells from an old notebook into its new edition."""

from collections import defaultdict
from textwrap import shorten
from typing import NamedTuple

from .definitions import lost_definitions
from .notebook import Cell, Notebook, exercise, source
from .saved_explorers import drop_widgets
from .stamps import EDITION, STAMP, Origin, fingerprint, is_learners, origins

KEPT = "# Kept from the earlier edition, because your next cell uses it.\n"


class Merged(NamedTuple):
    notebook: Notebook
    carried: int  # how many of the learner's cells
    left: list[str]  # the edits that could not be carried


def merge(old: Notebook, new: Notebook, chapter: str) -> Merged:
    """The new edition with the learner's work in it.

    An answer replaces its stub. Any other edit is carried if the course has not changed that cell too.
    Added cells go just before the answer that they led up to, or else after the last cell that survives.
    """
    fresh = {cell["id"]: cell for cell in new["cells"]}
    stubs = {number: cell["id"] for cell in new["cells"] if (number := exercise(cell))}
    began = origins(old, chapter, fresh)
    answered = {origin.id for origin in began if origin}
    free = {number: name for number, name in stubs.items() if name not in answered}
    edited: dict[str, Cell] = {}
    before: dict[str, list[Cell]] = defaultdict(list)
    after: dict[str | None, list[Cell]] = defaultdict(list)
    added: list[Cell] = []
    left, last = [], None
    for k, (cell, origin) in enumerate(zip(old["cells"], began, strict=True), 1):
        mine = is_learners(cell, origin)
        name = origin.id if origin and origin.id in fresh else free.pop(exercise(cell) or "", None)
        if name is None:
            if mine and (origin is None or exercise(cell)):
                added.append(cell)
            elif mine:
                left.append(_described(k, cell, "has left the course"))
            continue
        is_stub = name in stubs.values()
        (before[name] if is_stub else after[last]).extend(added)
        added, last = [], name
        is_answer = is_stub and "exercise" in cell["metadata"].get("tags", [])
        if mine and (is_answer or origin == Origin(name, fingerprint(fresh[name]))):
            edited[name] = cell
        elif mine and fingerprint(cell) != fingerprint(fresh[name]):
            left.append(_described(k, cell, "has changed in the course too"))
    after[last].extend(added)

    # Each cell of the result, with the old cell that it carries, if any.
    rows: list[tuple[Cell, Cell | None]] = [(_unstamped(cell), cell) for cell in after[None]]
    for name, cell in fresh.items():
        work = edited.get(name)
        rows += [(_unstamped(own), own) for own in before[name]]
        rows.append((work | {"id": name, "metadata": cell["metadata"]} if work else cell, work))
        rows += [(_unstamped(own), own) for own in after[name]]
    cells = _runnable(rows, old["cells"])
    _give_ids(cells, taken=set(fresh))
    kernel = {key: value for key, value in old["metadata"].items() if key == "kernelspec"}
    notebook = new | {"cells": cells, "metadata": new["metadata"] | kernel}
    drop_widgets(notebook)
    return Merged(notebook, sum(work is not None for _, work in rows), left)


def _runnable(rows: list[tuple[Cell, Cell | None]], old: list[Cell]) -> list[Cell]:
    """The cells, with any definition that a carried cell needs and the new edition lacks put before it."""
    cells: list[Cell] = []
    for cell, work in rows:
        if work and work["cell_type"] == "code":
            earlier = old[: [id(other) for other in old].index(id(work))]
            if lost := lost_definitions(source(work), _code(earlier), _code(cells)):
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
