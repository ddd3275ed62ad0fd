"""Bringing a learner's copy up to the installed edition, with nothing lost."""

from collections.abc import Iterator
from datetime import date
from pathlib import Path
from typing import NamedTuple

from .merge import merge
from .notebook import dump, parse, unused, write_whole
from .stamps import replaces
from .working_copy import chapter, holds_work, notebooks

LEFT = "not-carried.txt"


class Outcome(NamedTuple):
    """What became of one notebook: `kept` is where its old edition went, or None if `problem` stopped it."""

    name: str
    kept: Path | None = None
    carried: int = 0
    left: tuple[str, ...] = ()
    problem: str = ""


def update(folder: Path, course: Path) -> Iterator[Outcome]:
    """Replace each notebook of another edition, one at a time. One that is up to date has no outcome."""
    shelf = unused(folder / f"before-update-{date.today()}")
    for path in notebooks(course):
        try:
            if outcome := _update(folder / path.name, path, shelf):
                yield outcome
        except ValueError as error:
            yield Outcome(path.name, problem=str(error))
        except OSError as error:
            yield Outcome(path.name, problem=f"it cannot be read or replaced ({error.strerror})")


def _update(mine: Path, newest: Path, shelf: Path) -> Outcome | None:
    """The old file and the list of what stays behind in it are safe on the shelf before it is replaced."""
    data, number = mine.read_bytes(), chapter(newest)
    old = parse(data)
    if holds_work(newest):
        raise ValueError(f"{newest} has been edited, so it is not a clean edition to update from")
    new = parse(newest.read_bytes())
    if not replaces(new, old, number):
        return None
    merged = merge(old, new, number)
    shelf.mkdir(exist_ok=True)
    write_whole(shelf / mine.name, data)
    if merged.left:
        earlier = (shelf / LEFT).read_bytes() if (shelf / LEFT).exists() else b""
        lines = "".join(f"{mine.name}: {edit}\n" for edit in merged.left)
        write_whole(shelf / LEFT, earlier + lines.encode(errors="replace"))
    if mine.read_bytes() != data:
        raise ValueError("it was saved during the update; close it and update again")
    write_whole(mine.resolve(), dump(merged.notebook))
    return Outcome(mine.name, shelf, merged.carried, tuple(merged.left))


def is_being_served(folder: Path) -> bool:
    """Whether one of this user's Jupyter servers can have a notebook of the folder open."""
    from jupyter_server.serverapp import list_running_servers

    roots = (Path(server.get("root_dir", folder)).resolve() for server in list_running_servers())
    return any(map(folder.resolve().is_relative_to, roots))
