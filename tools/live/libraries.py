"""Libraries that the browser fetches when they are first imported."""

import sys
from collections.abc import Mapping
from importlib import invalidate_caches
from importlib.machinery import ModuleSpec, PathFinder
from pathlib import Path
from traceback import walk_stack
from zipfile import ZipFile

# These try `import numpy` in passing, and do without it.
OPTIONAL_USERS_OF_NUMPY = "sympy", "mpmath", "openpyxl", "chardet"


class FileWanted(BaseException):
    """Python cannot wait for a download in the middle of a call. So the worker gets it, and asks again."""


class Libraries:
    """An import finder. `files` names the file of each package, which the worker puts in `home`."""

    def __init__(self, home: str, files: Mapping[str, str]) -> None:
        self._home, self._files = Path(home), files
        self.wanted = ""  # remembered, since a reader's bare `except` may swallow the exception

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name not in self._files or (name == "numpy" and _importer() in OPTIONAL_USERS_OF_NUMPY):
            return None
        archive = self._home / self._files[name]
        if not archive.exists():
            self.wanted = archive.name
            raise FileWanted(archive.name)
        sys.path.append(str(_importable(archive)))
        invalidate_caches()
        return PathFinder.find_spec(name)


def _importer() -> str:
    """The package whose import statement is running."""
    packages = (frame.f_globals.get("__name__", "").partition(".")[0] for frame, _ in walk_stack(None))
    return next((name for name in packages if name not in ("importlib", __package__)), "")


def _importable(archive: Path) -> Path:
    """Machine code cannot be loaded from inside a zip."""
    with ZipFile(archive) as opened:
        if not any(name.endswith(".so") for name in opened.namelist()):
            return archive
        opened.extractall(folder := archive.with_suffix(""))
        return folder
