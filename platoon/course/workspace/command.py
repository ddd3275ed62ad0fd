"""The `platoon` command: open a copy of the course in JupyterLab, update it, and show progress in it."""

import argparse
import os
import signal
import subprocess
import sys
from pathlib import Path

from platoon import __version__
from platoon.files.sheets import SAMPLE
from platoon.text import counted, listing

from .progress import report
from .update import is_being_served, update
from .working_copy import COURSE, bring_work, copy_course, holds_work, notebooks, outdated

FIRST_NOTEBOOK = "00_start_here.ipynb"
DEFAULT_FOLDER = Path("platoon-course")
_FLAGS = {"--no-browser", "--allow-root", "--debug", "-y"}  # JupyterLab options that take no value


def main(arguments: list[str] | None = None) -> int:
    """Run the command and return its exit status."""
    parser = _parser()
    known, options = parser.parse_known_args(arguments)
    if known.command == "lab":
        folder = _take_folder(options)
    elif options:
        parser.error(f"unrecognized arguments: {' '.join(options)}")
    else:
        here = (Path() / FIRST_NOTEBOOK).exists() and not DEFAULT_FOLDER.exists()
        folder = Path(known.folder).expanduser() if known.folder else Path() if here else DEFAULT_FOLDER
    try:
        if known.command != "lab":
            return _update(folder) if known.command == "update" else _progress(folder)
        _prepare(folder)
    except OSError as error:
        return _fail(f"cannot write the course to {folder}: {error.strerror}")
    return 0 if known.copy_only else _open_lab(folder, options)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog=_typed(),
        description="A Jupyter course on truck platoons and the least core.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"platoon {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND", dest="command")
    lab = commands.add_parser(
        "lab",
        help="copy the course into a folder and open it in JupyterLab",
        usage=f"{_typed()} lab [FOLDER] [JupyterLab options]",
        description="Copy the course into FOLDER (default: platoon-course) and open it in JupyterLab. "
        "Files that are already there are left alone. Other options, such as --port=8890, go to JupyterLab.",
        allow_abbrev=False,
    )
    lab.add_argument("--copy-only", action="store_true", help="copy the course and do not start JupyterLab")
    for name, purpose in {
        "progress": "show what you have solved, and what to do next",
        "update": "bring your copy up to this edition, keeping your work",
    }.items():
        command = commands.add_parser(name, help=purpose, description=f"{purpose.capitalize()}.")
        command.add_argument(
            "folder", nargs="?", metavar="FOLDER", help="your copy (default: platoon-course)"
        )
    return parser


def _prepare(folder: Path) -> None:
    added = _fill(folder)
    print(f"The course is in {folder.resolve()} (files added: {added}).", flush=True)
    if old := outdated(folder, COURSE):
        print(
            f"A newer edition of {counted(len(old), 'notebook')} is ready. To get it and keep your work, "
            f"stop JupyterLab and run: {_typed('update', folder)}",
            flush=True,
        )


def _fill(folder: Path) -> int:
    """Add what the folder lacks, and return how many files that was. Work left in a clone comes first."""
    brought = []
    if folder.resolve() == COURSE.parent / DEFAULT_FOLDER:
        if brought := bring_work(folder, COURSE):
            names = listing((path.relative_to(folder) for path in brought), len(brought), most=5)
            print(f"Copied your work from {COURSE} into {folder}: {names}")
        if any(map(holds_work, notebooks(COURSE))):
            print(
                f"{COURSE} holds edits, which can block `git pull`. Your copy has them too, "
                "so you can set them aside with: git stash push -- notebooks"
            )
    return len(brought) + copy_course(folder, COURSE)


def _update(folder: Path) -> int:
    if folder.resolve() == COURSE:
        return _fail(f"{folder} is the course itself. `{_typed('lab')}` makes your own copy of it")
    if not _is_a_copy(folder):
        return _no_copy(folder)
    added, shelf, failed = _fill(folder), None, False
    for outcome in update(folder, COURSE):
        if outcome.problem:
            print(f"Left alone {outcome.name}: {outcome.problem}.")
        else:
            yours = f", with {counted(outcome.carried, 'cell')} of yours" if outcome.carried else ""
            print(f"Updated {outcome.name}{yours}.")
        for edit in outcome.left:
            print(f"  Not carried: your edit of {edit}.")
        shelf, failed = outcome.kept or shelf, failed or bool(outcome.problem)
    if added:
        print(f"Added {counted(added, 'file')}.")
    if shelf:
        print(f"Each old notebook is kept whole in {shelf}.")
        if (folder / SAMPLE).is_file() and (folder / SAMPLE).read_bytes() != (COURSE / SAMPLE).read_bytes():
            print(f"Left alone {SAMPLE}, which is not the course's. For that one, rename yours and update.")
        if is_being_served(folder):
            print(
                "Warning: JupyterLab is running here. In each open notebook, choose File > Reload Notebook "
                "from Disk. If you overwrite one with its old edition instead, update again."
            )
    elif not failed:
        print(f"{folder} is up to date with platoon {__version__}.")
    return int(failed)


def _progress(folder: Path) -> int:
    if not _is_a_copy(folder):
        return _no_copy(folder)
    print(report(folder, COURSE))
    return 0


def _is_a_copy(folder: Path) -> bool:
    return any((folder / path.name).exists() for path in notebooks(COURSE))


def _no_copy(folder: Path) -> int:
    return _fail(
        f"there is no copy of the course in {folder.resolve()}. Name yours, or run `{_typed('lab')}`"
    )


def _fail(message: str) -> int:
    print(f"platoon: {message}", file=sys.stderr)
    return 1


def _typed(command: str = "", folder: Path = DEFAULT_FOLDER) -> str:
    """A command as this user types it."""
    place = "" if folder == DEFAULT_FOLDER else f'"{folder.resolve()}"'
    return f"{os.environ.get('PLATOON_COMMAND', 'platoon')} {command} {place}".strip()


def _take_folder(options: list[str]) -> Path:
    """Remove FOLDER from the options: it is the first word that is not the value of an option."""
    for k, (before, word) in enumerate(zip(["", *options], options, strict=False)):
        if not word.startswith("-") and (not before.startswith("-") or "=" in before or before in _FLAGS):
            return Path(options.pop(k)).expanduser()
    return DEFAULT_FOLDER


def _open_lab(folder: Path, options: list[str]) -> int:
    defaults = {
        "ip": "--ServerApp.ip=127.0.0.1",
        "root_dir": f"--ServerApp.root_dir={folder.resolve()}",
        "default_url": f"--LabApp.default_url=/lab/tree/{FIRST_NOTEBOOK}",
    }
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        defaults["allow_root"] = "--allow-root"  # in a container, root is often the only user
    given = {option.split("=")[0].lstrip("-").split(".")[-1].replace("-", "_") for option in options}
    settings = [setting for name, setting in defaults.items() if name not in given]
    command = [sys.executable, "-m", "jupyterlab", *settings, *options]
    if os.name == "posix":
        os.execv(sys.executable, command)
    signal.signal(signal.SIGINT, lambda *_: None)  # JupyterLab hears Ctrl+C too, and needs time to stop
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main())
