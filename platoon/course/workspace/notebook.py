"""Reading and writing a notebook as plain data, and writing any file so that a crash cannot damage it."""

import json
import os
from itertools import count
from pathlib import Path
from typing import Any

from platoon.course.grading.numbering import stub_number
from platoon.course.grading.verdict import saved_verdicts

Cell = dict[str, Any]
Notebook = dict[str, Any]


def parse(data: bytes) -> Notebook:
    """The notebook in these bytes, or a ValueError if they are damaged."""
    try:
        notebook: Notebook = json.loads(data)
        for cell in notebook["cells"]:  # read all that will be read later, so that it fails here
            source(cell), cell["cell_type"], stub_number(cell), saved_verdicts(cell.get("outputs", []))
            cell["metadata"].get("tags")
        notebook["metadata"].get("kernelspec")
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        raise ValueError("it is damaged, and cannot be read as a notebook") from None
    return notebook


def dump(notebook: Notebook) -> bytes:
    """The notebook as Jupyter writes it."""
    text = json.dumps(notebook, indent=1, sort_keys=True, ensure_ascii=False) + "\n"
    return text.encode(errors="backslashreplace")


def source(cell: Cell) -> str:
    return "".join(cell["source"])


def write_atomically(path: Path, data: bytes) -> None:
    """Write under another name and rename, so that the file is never seen in part."""
    partial = path.with_name(f".{path.name}.partial")
    with partial.open("wb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())
    partial.replace(path)


def unused_path(path: Path) -> Path:
    """The path itself if nothing is there, or else the first free one of `name-2`, `name-3` and so on."""
    others = (path.with_stem(f"{path.stem}-{k}") if k > 1 else path for k in count(1))
    return next(other for other in others if not os.path.lexists(other))
