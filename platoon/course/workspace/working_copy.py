"""The learner's copy of the course: making it, and bringing along work done in a clone's own notebooks."""

import os
from contextlib import suppress
from hashlib import sha256
from itertools import groupby
from pathlib import Path

from platoon.files.sheets import SAMPLE

from .notebook import parse, unused, write_whole
from .stamps import learners_cells, origins, replaces

_PACKAGE = Path(__file__).resolve().parents[2]
COURSE = _PACKAGE / "notebooks" if (_PACKAGE / "notebooks").is_dir() else _PACKAGE.parent / "notebooks"
BROUGHT = ".brought.txt"  # what `bring_work` has copied already


def notebooks(course: Path) -> list[Path]:
    """The course's notebooks, in order. A learner may have left others there with the same numbers."""
    found = sorted(course.glob("[0-9][0-9]*_*.ipynb"))
    groups = (list(group) for _, group in groupby(found, chapter))
    return [min(group, key=_unlikeness) if len(group) > 1 else group[0] for group in groups]


def _unlikeness(path: Path) -> tuple[bool, int]:
    """Notes of one's own have no cell of the course, and a duplicate has a longer name."""
    with suppress(ValueError):
        return not any(origins(parse(path.read_bytes()), chapter(path))), len(path.name)
    return True, len(path.name)


def chapter(path: Path) -> str:
    return path.name.partition("_")[0]


def copy_course(folder: Path, course: Path = COURSE) -> int:
    """Add the course files that the folder lacks, and return how many."""
    folder.mkdir(parents=True, exist_ok=True)
    if not os.access(folder, os.W_OK):
        raise PermissionError(0, "Permission denied")
    missing = [
        file for file in [*notebooks(course), course / SAMPLE] if not os.path.lexists(folder / file.name)
    ]
    for file in missing:
        write_whole(folder / file.name, file.read_bytes())
    return len(missing)


def outdated(folder: Path, course: Path) -> list[Path]:
    """The course's notebooks of which the folder holds another edition."""
    found = []
    for path in notebooks(course):
        with suppress(OSError, ValueError):
            theirs, ours = (parse(file.read_bytes()) for file in (folder / path.name, path))
            if replaces(ours, theirs, chapter(path)):
                found.append(path)
    return found


def holds_work(path: Path) -> bool:
    """Whether a notebook holds anything that the course did not write."""
    try:
        return bool(learners_cells(parse(path.read_bytes()), chapter(path)))
    except ValueError:
        return True


def bring_work(folder: Path, course: Path) -> list[Path]:
    """Copy worked notebooks and other files from the course's own folder, each once, and say where they went.

    The first release had learners work there. Nothing is replaced: a second file goes beside the first.
    """
    record, own, brought = folder / BROUGHT, notebooks(course), []
    done = record.read_text().split() if record.exists() else []
    for file in sorted(course.rglob("*")):
        name = file.relative_to(course)
        hidden = any(part.startswith((".", "__pycache__")) for part in name.parts)
        if hidden or not file.is_file() or file.resolve().is_relative_to(folder.resolve()):
            continue
        if name == Path(SAMPLE) or (file in own and not holds_work(file)):
            continue
        data, target = file.read_bytes(), folder / name
        if (key := sha256(bytes(name) + data).hexdigest()[:16]) in done:
            continue
        if not (target.is_file() and target.read_bytes() == data):
            target.parent.mkdir(parents=True, exist_ok=True)
            brought.append(unused(target))
            write_whole(brought[-1], data)
        done.append(key)
        write_whole(record, "\n".join(done).encode())
    return brought
