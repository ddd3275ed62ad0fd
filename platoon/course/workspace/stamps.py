"""Telling the course's own text from a learner's, in a notebook of any edition.

Each cell is stamped with its chapter, its id and a fingerprint of its text. The first release had no stamps,
so `first_release.json` lists them. A chapter is the label, such as "06b", that begins a notebook's file name.
"""

import json
from collections.abc import Container
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from .notebook import Cell, Notebook, source

STAMP, EDITION = "platoon_stamp", "platoon_edition"


class Origin(NamedTuple):
    """A cell as the course gave it out."""

    id: str
    fingerprint: str


def fingerprint(cell: Cell) -> str:
    return _digest([cell["cell_type"], source(cell).strip()])


def stamp(notebook: Notebook, chapter: str) -> None:
    """Declare the notebook's present text to be the course's own. Its first cell also names the edition."""
    for cell in notebook["cells"]:
        cell["metadata"].pop(EDITION, None)
        cell["metadata"][STAMP] = f"{chapter} {cell['id']} {fingerprint(cell)}"
    whole = [notebook["metadata"], *(cell["metadata"] for cell in notebook["cells"])]
    notebook["cells"][0]["metadata"][EDITION] = f"{chapter} {_digest(whole)}"


def edition(notebook: Notebook, chapter: str) -> str | None:
    """The edition that the notebook came from, or None for the first release."""
    named = (str(cell["metadata"].get(EDITION)) for cell in notebook["cells"])
    return next((name for name in named if name.startswith(f"{chapter} ")), None)


def has_title_cell(notebook: Notebook, chapter: str) -> bool:
    """Whether the notebook holds the chapter's first cell, as a renamed or duplicated one does."""
    began_as = [origin.id for origin in origins(notebook, chapter) if origin]
    return edition(notebook, chapter) is not None or f"n{chapter}-00" in began_as


def replaces(new: Notebook, old: Notebook, chapter: str) -> bool:
    """Whether `new` is a stamped edition, and `old` came from another."""
    return edition(new, chapter) not in (None, edition(old, chapter))


def origins(notebook: Notebook, chapter: str, wanted: Container[str] = ()) -> list[Origin | None]:
    """What each cell began as, or None for a cell that the learner added.

    Pasting or splitting a cell copies its stamp, so the original is the one that has kept its id. Another
    stands in for it only if that id is `wanted`, or if some editor has renewed all the ids.
    """
    cells = notebook["cells"]
    first_release = {} if edition(notebook, chapter) else _first_release().get(chapter, {})
    claims = {k: claim for k, cell in enumerate(cells) if (claim := _claim(cell, chapter, first_release))}
    same_id = [k for k, claim in claims.items() if claim.id == cells[k].get("id")]
    stand_ins = [k for k, claim in claims.items() if not same_id or claim.id in wanted]
    found: list[Origin | None] = [None] * len(cells)
    taken = set()
    for k in same_id + stand_ins:
        if claims[k].id not in taken:
            found[k] = claims[k]
            taken.add(claims[k].id)
    return found


def learners_cells(notebook: Notebook, chapter: str) -> list[Cell]:
    """The cells that hold text which the course did not write."""
    pairs = zip(notebook["cells"], origins(notebook, chapter), strict=True)
    return [cell for cell, origin in pairs if is_learners(cell, origin)]


def is_learners(cell: Cell, origin: Origin | None) -> bool:
    return fingerprint(cell) != origin.fingerprint if origin else bool(source(cell).strip())


def _claim(cell: Cell, chapter: str, first: dict[str, str]) -> Origin | None:
    """What the cell's stamp says that it began as. With none, the `first` release's list decides."""
    match str(cell["metadata"].get(STAMP)).split():
        case [stamped, name, text]:
            return Origin(name, text) if stamped == chapter else None
    if cell.get("id") in first:
        return Origin(cell["id"], first[cell["id"]])
    own = fingerprint(cell)
    return next((Origin(name, text) for name, text in first.items() if text == own), None)


@cache
def _first_release() -> dict[str, dict[str, str]]:
    """{chapter: {cell id: fingerprint}}. The ids ran n04-00, n04-01 and so on."""
    listed = json.loads(Path(__file__).with_name("first_release.json").read_bytes())
    return {
        chapter: {f"n{chapter}-{k:02}": text for k, text in enumerate(texts.split())}
        for chapter, texts in listed.items()
    }


def _digest(value: object) -> str:
    return sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:8]
