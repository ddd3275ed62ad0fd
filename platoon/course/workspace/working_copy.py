"""The learner's copy of the course: finding it, making it, and bringing along work done in a clone."""

import os
import re
from contextlib import suppress
from hashlib import sha256
from itertools import groupby
from pathlib import Path

from platoon.files.sheets import SAMPLES

from .notebook import parse, unused_path, write_atomically
from .stamps import learners_cells, origins

_PACKAGE = Path(__file__).resolve().parents[2]
COURSE = _PACKAGE / "notebooks" if (_PACKAGE / "notebooks").is_dir() else _PACKAGE.parent / "notebooks"
COPY_NAME = "platoon-course"
BACKUP_PREFIX = "before-update-"
BROUGHT = ".brought.txt"  # what `bring_work` has copied already
_NOTEBOOK_NAME = re.compile(r"\d\d[a-z]?_\w+\.ipynb")


def notebooks(course: Path = COURSE) -> list[Path]:
    """The course's notebooks, in order. A learner may have left others there with the same numbers."""
    found = sorted(path for path in course.glob("*.ipynb") if _NOTEBOOK_NAME.fullmatch(path.name))
    groups = [list(group) for _, group in groupby(found, chapter)]
    return [_original(group) if len(group) > 1 else group[0] for group in groups]


def _original(same_chapter: list[Path]) -> Path:
    """Notes of one's own have no cell of the course, and a duplicate has a longer name."""
    return min(same_chapter, key=lambda path: (not _has_course_cells(path), len(path.name)))


def _has_course_cells(path: Path) -> bool:
    with suppress(ValueError):
        return any(origins(parse(path.read_bytes()), chapter(path)))
    return False


def samples(course: Path = COURSE) -> list[Path]:
    """The data files that the notebooks read."""
    return sorted(path for path in course.glob(SAMPLES) if path.is_file())


def chapter(path: Path) -> str:
    """The label that begins a course notebook's name.

    >>> chapter(Path("06b_linear_programs.ipynb"))
    '06b'
    """
    return path.name.partition("_")[0]


def enclosing_copy(place: Path, course: Path = COURSE) -> Path | None:
    """The copy that this folder is, or lies within. A few stray notebooks, as in Downloads, are not one."""
    names = [path.name for path in notebooks(course)]
    for folder in (place.resolve(), *place.resolve().parents):
        if folder == course or folder.name.startswith(BACKUP_PREFIX):
            continue
        present = sum(os.path.exists(folder / name) for name in names)
        if present > (0 if folder.name == COPY_NAME else len(names) / 2):
            return folder
    return None


def copy_course(folder: Path, course: Path = COURSE) -> int:
    """Add the course files that the folder lacks, and return how many."""
    folder.mkdir(parents=True, exist_ok=True)
    if not os.access(folder, os.W_OK):
        raise PermissionError(0, "Permission denied")
    files = [*notebooks(course), *samples(course)]
    missing = [file for file in files if not os.path.lexists(folder / file.name)]
    for file in missing:
        write_atomically(folder / file.name, file.read_bytes())
    return len(missing)


def holds_work(path: Path) -> bool:
    """Whether a course notebook holds anything that the course did not write."""
    try:
        return bool(learners_cells(parse(path.read_bytes()), chapter(path)))
    except ValueError:
        return True


def bring_work(folder: Path, course: Path) -> list[Path]:
    """Copy worked notebooks and other files from the course's own folder, each once, and say where they went.

    The first release had learners work there. Nothing is replaced: a second file goes beside the first.
    """
    record = folder / BROUGHT
    done = record.read_text().split() if record.exists() else []
    brought = []
    for file in _learners_files(course):
        if file.resolve().is_relative_to(folder.resolve()):
            continue
        name = file.relative_to(course)
        data = file.read_bytes()
        key = sha256(bytes(name) + data).hexdigest()[:16]
        if key in done:
            continue
        target = folder / name
        if not (target.is_file() and target.read_bytes() == data):
            target.parent.mkdir(parents=True, exist_ok=True)
            brought.append(unused_path(target))
            write_atomically(brought[-1], data)
        done.append(key)
        write_atomically(record, "\n".join(done).encode())
    return brought


def _learners_files(course: Path) -> list[Path]:
    untouched = {*samples(course), *(path for path in notebooks(course) if not holds_work(path))}
    files = [file for file in sorted(course.rglob("*")) if file.is_file() and file not in untouched]
    return [file for file in files if not any(map(is_hidden, file.relative_to(course).parts))]


def is_hidden(name: str) -> bool:
    return name.startswith((".", "__pycache__"))
