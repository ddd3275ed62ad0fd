"""The notebooks in a learner's copy, whatever they are now called, and the chapter that each came from."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from .notebook import Notebook, parse
from .stamps import has_title_cell, origins
from .working_copy import BACKUP_PREFIX, chapter, is_hidden, notebooks


class Found(NamedTuple):
    """One notebook file. It has either a `notebook`, or the `problem` that kept it from being read."""

    name: str  # its path within the copy
    data: bytes = b""
    notebook: Notebook | None = None
    problem: str = ""
    original: Path | None = None  # the course's notebook that it came from, if any
    is_excerpt: bool = False  # it holds some cells of the original, as a page of notes may


def survey(folder: Path, course: Path, deep: bool = True) -> Iterator[Found]:
    """Every notebook in the folder and, if `deep`, under it, but for backups and checkpoints."""
    originals = notebooks(course)
    for path in _files(folder, course, deep):
        yield _read(path, path.relative_to(folder).as_posix(), originals)


def _files(folder: Path, course: Path, deep: bool) -> Iterator[Path]:
    for parent, subfolders, names in os.walk(folder):
        subfolders[:] = sorted(
            name for name in subfolders if deep and _may_hold_work(Path(parent, name), course)
        )
        for name in sorted(names):
            if name.lower().endswith(".ipynb") and not is_hidden(name):
                yield Path(parent, name)


def _may_hold_work(folder: Path, course: Path) -> bool:
    is_environment = os.path.exists(folder / "pyvenv.cfg")  # it may hold the installed course itself
    is_backup = folder.name.startswith(BACKUP_PREFIX)
    return not (is_hidden(folder.name) or is_backup or is_environment or folder.resolve() == course)


def _read(path: Path, name: str, originals: list[Path]) -> Found:
    namesake = next((original for original in originals if original.name == name), None)
    try:
        data = path.read_bytes()
        notebook = parse(data)
    except OSError as error:
        return Found(name, problem=f"it cannot be read ({error.strerror})", original=namesake)
    except ValueError as error:
        return Found(name, problem=str(error), original=namesake)

    # The cells decide, and not the name: one chapter may have been saved under another's.
    shared = {original: sum(map(bool, origins(notebook, chapter(original)))) for original in originals}
    source = max(originals, key=lambda original: (shared[original], original == namesake))
    if not shared[source]:
        return Found(name, data, notebook, original=namesake)
    is_whole = source == namesake or (shared[source] > 1 and has_title_cell(notebook, chapter(source)))
    return Found(name, data, notebook, original=source, is_excerpt=not is_whole)
