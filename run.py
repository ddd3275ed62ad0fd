"""Set up the course in .venv, then run it. Needs only Python 3.11 or later.

To study:
python run.py [OPTIONS]         open your copy of the course in JupyterLab, passing OPTIONS on to it
python run.py progress [FOLDER] show what you have solved, and what to do next
python run.py update [FOLDER]   bring your copy up to this edition, keeping your work
python run.py book              build the HTML book and the slide decks into build/
python run.py serve             serve the built book on this machine
python run.py slides [CHAPTER]  open a chapter's live slide deck, building the book if need be
python run.py sheets FOLDER     write problem sheets for a class; add --help for its options

To change the course:
python run.py edit [OPTIONS]    open the course's own notebooks in JupyterLab
python run.py refresh [FILES]   run notebooks (default: all) and store their outputs
python run.py test [OPTIONS]    run the unit tests, the doctests and nbval, passing OPTIONS on to pytest
python run.py lint              run ruff and mypy
python run.py test-proofs       have an independent solver referee the proofs
python run.py test-pins         check that no system needs a compiler to install the pins
python run.py test-browser      test the explorers, the slides and the book in Chromium and Firefox
python run.py test-install      build the wheel, install it elsewhere and run its notebooks
python run.py test-lowest       run the notebooks on the lowest versions that pyproject.toml allows
python run.py benchmark         measure speed and scale
"""

import hashlib
import io
import os
import re
import shutil
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
HOMES = ".venv", ".venv-platoon"  # the second is for when the first is somebody else's
STAMP = "installed.txt"  # marks an environment as ours, and says what is in it
UNFINISHED = "platoon-course: unfinished"
PYTHON = "Scripts/python.exe" if os.name == "nt" else "bin/python"
# What an install copies or obeys.
RECIPE = "pyproject.toml", "constraints.txt", "platoon/course/workspace/jupyter/*"

NBVAL = "--nbval --nbval-current-env --nbval-cell-timeout 60"
# command: (the extras that it needs, or None for no install; the modules that it runs, the last with options)
COMMANDS: "dict[str, tuple[list[str] | None, list[str]]]" = {
    "lab": ([], ["platoon.course.command lab"]),
    "progress": ([], ["platoon.course.command progress"]),
    "update": ([], ["platoon.course.command update"]),
    "sheets": ([], ["platoon.course.command sheets"]),
    "book": (["book"], ["tools.book"]),
    "serve": (None, ["tools.serve"]),
    "slides": (["book"], ["tools.slides"]),
    "edit": ([], ["platoon.course.command lab notebooks"]),
    "refresh": ([], ["tools.refresh"]),
    "test": ([], [f"pytest {NBVAL} -n 2 --dist loadscope"]),
    "lint": (["lint", "book"], ["ruff check", "ruff format --check", "mypy"]),
    "test-proofs": (["referee"], ["pytest tests/referee"]),
    "test-pins": (["pins"], ["pytest tests/install/test_pins.py"]),
    "test-browser": (["browser", "book"], ["pytest tests/browser -n 2 --dist loadgroup --timeout 900"]),
    "test-install": ([], ["pytest tests/install/test_wheel.py"]),
    "test-lowest": (["pins"], ["pytest tests/install/test_lowest.py"]),
    "benchmark": (["browser", "book", "benchmark"], ["tests.benchmark"]),
}


def main(arguments: "list[str]") -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - this script is what meets an old Python
        sys.exit(f"The course needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a console may lack a letter of a folder's name
    if arguments[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return 0
    command, *options = arguments if arguments and not arguments[0].startswith("-") else ["lab", *arguments]
    if command not in COMMANDS:
        sys.exit(f"Unknown command {command!r}. Use one of: {', '.join(COMMANDS)}.")
    extras, steps = COMMANDS[command]
    if extras and "book" in extras and not has_node():
        extras = [*extras, "node"]
    python = Path(sys.executable) if extras is None else set_up({"test", *extras})
    # The `platoon` command works from where the user stands, and with -P imports none of their files.
    stays = steps[0].startswith("platoon.") and command != "edit"
    if not stays:
        os.chdir(ROOT)
    run_module = [str(python), "-P", "-m"] if stays else [str(python), "-m"]
    os.environ["PATH"] = f"{python.parent}{os.pathsep}{os.environ.get('PATH', '')}"
    if steps[0].startswith("platoon."):
        os.environ["PLATOON_CLONE"] = str(ROOT)  # the copy belongs there, and messages say to type run.py
    else:
        os.environ.pop("PLATOON_CLONE", None)  # a test must never reach the clone's own copy
    for step in steps[:-1]:
        status = subprocess.call([*run_module, *step.split()])
        if status:
            return status
    last = [*run_module, *steps[-1].split(), *options]
    if os.name == "posix":
        os.execv(python, last)
    signal.signal(signal.SIGINT, lambda *_: None)  # the child hears Ctrl+C too, and needs time to stop
    return subprocess.call(last)


def has_node() -> bool:
    """Whether this machine has npm and Node 20 or later, with which the book is built."""
    node = shutil.which("node")
    if not node or not shutil.which("npm"):
        return False
    version = re.match(rb"v(\d+)", subprocess.run([node, "--version"], capture_output=True).stdout)
    return version is not None and int(version[1]) >= 20


def set_up(extras: "set[str]") -> Path:
    """Install what is missing, and return the environment's Python. A stopped install starts afresh."""
    home = find_home()
    python, stamp = home / PYTHON, home / STAMP
    recipe = b"".join(path.read_bytes() for pattern in RECIPE for path in sorted(ROOT.glob(pattern)))
    fingerprint = hashlib.sha256(recipe + f"{ROOT} {sys.version_info[:2]}".encode()).hexdigest()
    before = stamp.read_text() if stamp.exists() and python.exists() else UNFINISHED
    installed = set(before.split()[1:]) if before.startswith(fingerprint) else set()
    if extras <= installed:
        return python
    home.mkdir(exist_ok=True)
    stamp.write_text(UNFINISHED)
    if before == UNFINISHED or not fits(home):
        before = UNFINISHED
        make_afresh(home)
    wanted = sorted(extras | installed)
    print("Installing the pinned packages. This takes a minute or two, once.", flush=True)
    install = ["-m", "pip", "install", "--disable-pip-version-check", "-c", "constraints.txt"]
    if subprocess.call([python, *install, "-e", f".[{','.join(wanted)}]"], cwd=ROOT):
        stamp.write_text(before)  # with no network, what worked still works
        sys.exit("The install failed; pip's reason is above. Run the same command to try again.")
    stamp.write_text(" ".join([fingerprint, *wanted]))
    return python


def find_home() -> Path:
    """The environment that this script made, or else a free place for one."""
    homes = [ROOT / name for name in HOMES if not (ROOT / name).is_symlink()]
    for home in homes:
        stamp = (home / STAMP).read_text(errors="replace") if (home / STAMP).is_file() else ""
        if re.fullmatch(rf"[0-9a-f]{{64}}( [a-z]+)+|{UNFINISHED}", stamp):
            return home
    for home in homes:
        if not home.exists() or (home.is_dir() and not any(home.iterdir())):
            return home
    sys.exit(f"This script made neither {' nor '.join(HOMES)} in {ROOT}. Move one of them, and try again.")


def fits(home: Path) -> bool:
    """Whether the environment was made in this place, by this version of Python."""
    settings = (home / "pyvenv.cfg").read_text("utf-8") if (home / "pyvenv.cfg").exists() else ""
    return f"version = {sys.version_info[0]}.{sys.version_info[1]}." in settings and f" {home}\n" in settings


def make_afresh(home: Path) -> None:
    """Replace the parts that venv makes. The stamp stays, so the folder is known as ours throughout."""
    if home.name != HOMES[0]:
        print(f"This script did not make {ROOT / HOMES[0]}, so it is left alone.")
    print(f"Making a Python environment in {home}", flush=True)
    for part in "bin", "etc", "include", "lib", "share", "Include", "Lib", "Scripts":
        shutil.rmtree(home / part, ignore_errors=True)
    outside = getattr(sys, "_base_executable", sys.executable)  # the environment may be the active one
    if subprocess.call([outside, "-m", "venv", home]):
        sys.exit("Could not make the environment. On Debian and Ubuntu, install python3-venv first.")


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit("Stopped. Run the same command to carry on.")
