"""Making a built book one whole edition, whatever a browser or a host has cached.

Each file that a page names gets a hash of its content in its name. Each page is told, in `#platoon-page`:

    edition     the hash of the book's sources, which live/edition.txt also holds
    root        the way from the page to the book's folder
    own         the files that the page's markup names
    files       {name: {path, size}} of what its script may fetch
    needs       what a copy for use offline must have as well: `files` by name, and other `paths`
    libraries   {package: the name of its file}, and `pyodide`, for Python's start
    chapter     on a chapter's page or deck, `Chapter.for_page`
    hub         on the front page, `front_page.hub_states`
"""

import json
import posixpath
import re
import shutil
from pathlib import Path
from typing import Any

from bs4 import BeautifulSoup

from . import runtime
from .chapters import Chapter
from .downloads import LIVE, digest

STAMP = "live/edition.txt"
FONTS = "_static/mathjax/output/chtml/fonts/woff-v2"
ICONS = "_static/vendor/fontawesome/webfonts/fa-solid-900.woff2"
TEX_EXTENSIONS = "_static/mathjax/input/tex/extensions"
# command: the extension that MathJax fetches when it meets the command
AUTOLOADED = {"boldsymbol": "boldsymbol", "cancel": "cancel", "color": "color", "textcolor": "color"}
NAMED_FILES = {"script[src]": "src", "img[src]": "src", "link[rel=stylesheet], link[rel=preload]": "href"}


class Edition:
    """Takes over the book in `folder`. Call `seal` on each page, and then `close`."""

    def __init__(self, folder: Path, stamp: str) -> None:
        self._folder, self._stamp = folder, stamp
        self._hashed: dict[str, str] = {}
        self._python = {path.name: self._file(path) for path in sorted((folder / "live/runtime").iterdir())}

    def seal(self, path: Path, page: BeautifulSoup, chapter: Chapter | None = None, **extra: Any) -> None:
        here = path.parent.relative_to(self._folder).as_posix()
        data = {
            "edition": self._stamp,
            "root": posixpath.relpath(".", here) + "/",
            "own": self._rename_files(page, here),
            "files": {},
            "needs": {"files": [], "paths": [ICONS, *self._mathjax_parts(page)]},
            **extra,
        }
        if chapter:
            notebook = Path(shutil.copy(chapter.path, self._folder / "live/runtime"))
            data["files"] = self._python | {"notebook.ipynb": self._file(notebook)}
            data["needs"]["files"] = [
                name for name in data["files"] if name != "numpy.zip" or chapter.uses_numpy
            ]
            data["chapter"] = chapter.for_page
            data["libraries"], data["pyodide"] = runtime.FILE_OF_PACKAGE, runtime.pyodide_info()
        script = page.new_tag("script", id="platoon-page", type="application/json")
        script.string = json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", r"\u003c")
        page.select("body")[0].append(script)
        path.write_text(str(page), "utf-8")

    def close(self) -> None:
        for path in self._hashed:
            if path.startswith("live/"):  # a page of another edition must not find these
                (self._folder / path).unlink()
        shutil.copy(LIVE / "page" / "service_worker.js", self._folder)
        (self._folder / ".nojekyll").touch()  # or GitHub Pages leaves out _static

    def _rename_files(self, page: BeautifulSoup, here: str) -> list[str]:
        named = set()
        for selector, attribute in NAMED_FILES.items():
            for element in page.select(selector):
                if ":" not in (address := str(element[attribute]).partition("?")[0]):
                    named.add(hashed := self._hashed_copy(posixpath.normpath(f"{here}/{address}")))
                    element[attribute] = posixpath.relpath(hashed, here)
        return sorted(named)

    def _mathjax_parts(self, page: BeautifulSoup) -> list[str]:
        if not page.select("script[src*=mathjax]"):
            return []
        commands = set(re.findall(r"\\([a-z]+)", page.get_text()))
        extensions = {
            f"{TEX_EXTENSIONS}/{AUTOLOADED[command]}.js" for command in commands & AUTOLOADED.keys()
        }
        return sorted(extensions | {f"{FONTS}/{font.name}" for font in (self._folder / FONTS).iterdir()})

    def _file(self, path: Path) -> dict[str, Any]:
        return {
            "path": self._hashed_copy(path.relative_to(self._folder).as_posix()),
            "size": path.stat().st_size,
        }

    def _hashed_copy(self, path: str) -> str:
        if path not in self._hashed:
            stem, suffix = posixpath.splitext(path)
            suffix = ".bin" if suffix == ".wasm" else suffix  # it is gzipped
            self._hashed[path] = f"{stem}.{digest([(self._folder / path).read_bytes()])}{suffix}"
            shutil.copyfile(self._folder / path, self._folder / self._hashed[path])
        return self._hashed[path]
