"""The `platoon` command: open a copy of the course in JupyterLab, update it, and show progress in it."""

import argparse
import io
import os
import sys
from collections.abc import Callable, Iterable
from pathlib import Path

from platoon import __version__
from platoon.text import counted, listing

from .lab import open_lab, take_folder
from .progress import report
from .survey import survey
from .update import Outcome, is_being_served, outdated, update
from .working_copy import (
    COPY_NAME,
    COURSE,
    bring_work,
    copy_course,
    enclosing_copy,
    holds_work,
    notebooks,
    samples,
)

# Adds a subcommand, whose parser has the default `run`: a function from its options to its exit status.
AddCommand = Callable[["argparse._SubParsersAction[argparse.ArgumentParser]"], None]

_FOLDER_HELP = f"your copy (default: the one that you are in, or else {COPY_NAME})"


def main(arguments: list[str] | None = None, extra: Iterable[AddCommand] = ()) -> int:
    """Run the command, with any `extra` subcommands, and return its exit status."""
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a console may lack a letter of a learner's text
    parser = _parser(extra)
    options, unknown = parser.parse_known_args(arguments)
    if options.command == "lab":
        options.folder, options.for_jupyter = take_folder(unknown)
    elif unknown:
        parser.error(f"unrecognized arguments: {' '.join(unknown)}")
    status: int = options.run(options)
    return status


def _parser(extra: Iterable[AddCommand]) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog=_as_typed(),
        description="A Jupyter course on truck platoons and the least core.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"platoon {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND", dest="command")
    lab = commands.add_parser(
        "lab",
        help="copy the course into a folder and open it in JupyterLab",
        usage=f"{_as_typed()} lab [FOLDER] [JupyterLab options]",
        description=f"Copy the course into FOLDER and open it in JupyterLab. FOLDER is {_FOLDER_HELP}. "
        "Files that are already there are left alone. Other options, such as --port=8890, go to JupyterLab.",
        allow_abbrev=False,
    )
    lab.add_argument("--copy-only", action="store_true", help="copy the course and do not start JupyterLab")
    lab.set_defaults(run=_lab)
    for name, run, purpose in [
        ("progress", _progress, "show what you have solved, and what to do next"),
        ("update", _update, "bring your copy up to this edition, keeping your work"),
    ]:
        command = commands.add_parser(name, help=purpose, description=f"{purpose.capitalize()}.")
        command.add_argument("folder", nargs="?", metavar="FOLDER", help=_FOLDER_HELP)
        command.set_defaults(run=run)
    for add_command in extra:
        add_command(commands)
    return parser


def _lab(options: argparse.Namespace) -> int:
    folder = _named_folder(options.folder) if options.folder else _default_folder()
    if not _has_course_work(folder) and (outer := enclosing_copy(folder)):
        return _fail(f"{folder} would be a second copy, inside {outer}. Run `{_as_typed('lab', outer)}`")
    try:
        added = _add_missing_files(folder)
    except OSError as error:
        return _cannot_write(folder, error)
    print(f"The course is in {folder} (files added: {added}).", flush=True)
    if old := outdated(folder, COURSE):
        print(
            f"A newer edition of {counted(len(old), 'notebook')} is ready. To get it and keep your work, "
            f"save and close your notebooks, and run: {_as_typed('update', folder)}",
            flush=True,
        )
    return 0 if options.copy_only else open_lab(folder, notebooks()[0].name, options.for_jupyter)


def _progress(options: argparse.Namespace) -> int:
    folder = _existing_copy(options.folder)
    if not _has_course_work(folder):
        return _no_copy(folder)
    print(report(folder, COURSE))
    return 0


def _update(options: argparse.Namespace) -> int:
    folder = _existing_copy(options.folder)
    if folder == COURSE:
        return _fail(f"{folder} is the course itself. `{_as_typed('lab')}` makes your own copy of it")
    if not _has_course_work(folder):
        return _no_copy(folder)
    try:
        added = _add_missing_files(folder)
    except OSError as error:
        return _cannot_write(folder, error)
    outcomes = update(folder, COURSE)  # all is done before any of it is told, in case printing fails
    for outcome in outcomes:
        _tell(outcome)
    if added:
        print(f"Added {counted(added, 'file')}.")
    failed = any(outcome.failed for outcome in outcomes)
    if backups := next((outcome.backups for outcome in outcomes if outcome.backups), None):
        _tell_what_remains(folder, backups)
    elif not failed:
        print(f"{folder} is up to date with platoon {__version__}.")
    return int(failed)


def _tell(outcome: Outcome) -> None:
    if outcome.reason:
        print(f"Left alone {outcome.name}: {outcome.reason}.")
    else:
        yours = f", with {counted(outcome.carried, 'cell')} of yours" if outcome.carried else ""
        print(f"Updated {outcome.name}{yours}.")
    for edit in outcome.not_carried:
        print(f"  Not carried: your edit of {edit}.")


def _tell_what_remains(folder: Path, backups: Path) -> None:
    print(f"Each old notebook is kept whole in {backups}.")
    for sample in samples():
        theirs = folder / sample.name
        if theirs.is_file() and theirs.read_bytes() != sample.read_bytes():
            print(
                f"Left alone {sample.name}, which is not the course's. For that one, rename yours and update."
            )
    if is_being_served(folder):
        print(
            "Jupyter is running here, so choose Kernel > Shut Down All Kernels. If a notebook is still open, "
            "choose File > Reload Notebook from Disk. If you overwrite it instead, update again."
        )


def _default_folder() -> Path:
    """The copy that the user is in. Otherwise it belongs here, or beside `run.py` if that started us."""
    return enclosing_copy(Path()) or Path(os.environ.get("PLATOON_CLONE", ""), COPY_NAME).resolve()


def _named_folder(name: str) -> Path:
    return Path(name).expanduser().resolve()


def _existing_copy(name: str | None) -> Path:
    if name:
        return _named_folder(name)
    if not _default_folder().exists() and _has_course_work(Path.cwd()):
        return Path.cwd()
    return _default_folder()


def _has_course_work(folder: Path) -> bool:
    """Whether the folder itself holds a notebook of the course, under any name."""
    return any(found.original and not found.is_excerpt for found in survey(folder, COURSE, deep=False))


def _add_missing_files(folder: Path) -> int:
    """Add what the folder lacks, and return how many files that was. Work left in a clone comes first."""
    brought = []
    if folder == COURSE.parent / COPY_NAME:
        if brought := bring_work(folder, COURSE):
            names = listing((path.relative_to(folder) for path in brought), len(brought), most=5)
            print(f"Copied your work from {COURSE} into {folder}: {names}")
        if any(map(holds_work, notebooks())):
            print(
                f"{COURSE} holds edits, which can block `git pull`. Your copy has them too, "
                "so you can set them aside with: git stash push -- notebooks"
            )
    return len(brought) + copy_course(folder, COURSE)


def _no_copy(folder: Path) -> int:
    if outer := enclosing_copy(folder):
        return _fail(f"there is no copy of the course in {folder}, which is inside one. Name {outer}")
    return _fail(f"there is no copy of the course in {folder}. Name yours, or run `{_as_typed('lab')}`")


def _cannot_write(folder: Path, error: OSError) -> int:
    return _fail(f"cannot write the course to {folder}: {error.strerror}")


def _fail(message: str) -> int:
    print(f"platoon: {message}", file=sys.stderr)
    return 1


def _as_typed(command: str = "", folder: Path | None = None) -> str:
    """A command as this user types it."""
    program = "python run.py" if "PLATOON_CLONE" in os.environ else "platoon"
    place = f'"{folder}"' if folder and folder != _default_folder() else ""
    return f"{program} {command} {place}".strip()
