"""Bringing a learner's copy up to the installed edition, with nothing lost."""

from contextlib import suppress
from datetime import date
from pathlib import Path
from typing import NamedTuple

from .merge import merge
from .notebook import dump, parse, unused_path, write_atomically
from .stamps import replaces
from .survey import Found, survey
from .working_copy import BACKUP_PREFIX, chapter, holds_work

NOT_CARRIED = "not-carried.txt"


class Outcome(NamedTuple):
    """What became of one notebook. With no `backups` it was left alone, for the `reason` given."""

    name: str
    backups: Path | None = None
    carried: int = 0  # how many of the learner's cells
    not_carried: tuple[str, ...] = ()
    reason: str = ""
    failed: bool = False


def outdated(folder: Path, course: Path) -> list[str]:
    """The names of the folder's notebooks that `update` would replace."""
    names = []
    for found in survey(folder, course):
        if found.notebook and found.original and not found.is_excerpt:
            with suppress(ValueError):
                if replaces(parse(found.original.read_bytes()), found.notebook, chapter(found.original)):
                    names.append(found.name)
    return names


def update(folder: Path, course: Path) -> list[Outcome]:
    """Replace each notebook of another edition, one at a time. One that is up to date has no outcome."""
    backups = unused_path(folder / f"{BACKUP_PREFIX}{date.today()}")
    outcomes = []
    for found in survey(folder, course):
        try:
            if outcome := _update(found, folder, backups):
                outcomes.append(outcome)
        except ValueError as error:
            outcomes.append(Outcome(found.name, reason=str(error), failed=True))
        except OSError as error:
            reason = f"it cannot be replaced ({error.strerror})"
            outcomes.append(Outcome(found.name, reason=reason, failed=True))
    return outcomes


def _update(found: Found, folder: Path, backups: Path) -> Outcome | None:
    """The old file, and the list of what stays behind in it, are safe in `backups` before it is replaced."""
    if found.notebook is None:
        return Outcome(found.name, reason=found.problem, failed=found.original is not None)
    if found.original is None:
        return None
    if found.is_excerpt:
        return Outcome(found.name, reason=f"it holds only a part of {found.original.name}")
    if holds_work(found.original):
        raise ValueError(f"{found.original} has been edited, so it is not a clean edition to update from")
    new = parse(found.original.read_bytes())
    if not replaces(new, found.notebook, chapter(found.original)):
        return None
    merged = merge(found.notebook, new, chapter(found.original))

    backup = backups / found.name
    backup.parent.mkdir(parents=True, exist_ok=True)
    write_atomically(backup, found.data)
    if merged.not_carried:
        _append(backups / NOT_CARRIED, [f"{found.name}: {edit}" for edit in merged.not_carried])
    path = folder / found.name
    if path.read_bytes() != found.data:
        raise ValueError("it was saved during the update; close it and update again")
    write_atomically(path.resolve(), dump(merged.notebook))
    return Outcome(found.name, backups, merged.carried, tuple(merged.not_carried))


def _append(path: Path, lines: list[str]) -> None:
    earlier = path.read_bytes() if path.exists() else b""
    write_atomically(path, earlier + "".join(f"{line}\n" for line in lines).encode(errors="replace"))


def is_being_served(folder: Path) -> bool:
    """Whether one of this user's Jupyter servers can have a notebook of the folder open."""
    from jupyter_server.serverapp import list_running_servers

    roots = (Path(server.get("root_dir", folder)).resolve() for server in list_running_servers())
    return any(map(folder.resolve().is_relative_to, roots))
