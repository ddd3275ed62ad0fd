"""What the book's build fetches, once. Each download is pinned by hash, and kept in .book_cache."""

import shutil
import subprocess
import sys
from collections.abc import Iterable
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory

LIVE = Path(__file__).resolve().parent / "live"
ROOT = LIVE.parent.parent
CACHE = ROOT / ".book_cache"
# The platform of the Pyodide in package.json.
BROWSER_WHEELS = "--platform pyemscripten_2026_0_wasm32 --python-version 3.14 --only-binary :all:"


class BuildError(Exception):
    """A step of the build failed, for the reason given."""


def npm_packages() -> Path:
    """The folder of the packages in package.json."""
    recipe = [LIVE / "package.json", LIVE / "package-lock.json"]
    folder = CACHE / f"npm-{digest(path.read_bytes() for path in recipe)}"
    if not folder.exists():
        print("Downloading Pyodide, HiGHS and the editor, once.", flush=True)
        with scratch_folder() as scratch:
            for path in recipe:
                shutil.copy(path, scratch)
            options = "--ignore-scripts --no-audit --no-fund --no-update-notifier --loglevel=error"
            if subprocess.call([program("npm"), "ci", *options.split()], cwd=scratch):
                raise BuildError("npm could not fetch Pyodide and HiGHS. The first build needs the network.")
            folder.mkdir()
            Path(scratch, "node_modules").rename(folder / "node_modules")
    return folder / "node_modules"


def numpy_wheel() -> Path:
    """numpy's own build for the browser."""
    recipe = LIVE / "wheels.txt"
    folder = CACHE / f"wheels-{digest([recipe.read_bytes()])}"
    if not folder.exists():
        print("Downloading numpy for the browser, once.", flush=True)
        with scratch_folder() as scratch:
            options = (
                f"download --quiet --disable-pip-version-check --no-deps --require-hashes {BROWSER_WHEELS}"
            )
            command = [sys.executable, "-m", "pip", *options.split(), "-r", str(recipe), "-d", "wheels"]
            if subprocess.call(command, cwd=scratch):
                raise BuildError("pip could not fetch numpy. The first build needs the network.")
            Path(scratch, "wheels").rename(folder)
    return next(folder.glob("numpy-*.whl"))


def scratch_folder() -> TemporaryDirectory[str]:
    """A folder from which a finished file can be renamed into the cache."""
    CACHE.mkdir(exist_ok=True)
    return TemporaryDirectory(dir=CACHE)


def digest(parts: Iterable[bytes]) -> str:
    return sha256(b"".join(sha256(part).digest() for part in parts)).hexdigest()[:16]


def program(name: str) -> str:
    if path := shutil.which(name):
        return path
    raise BuildError(f"The book needs {name}, which is not on the PATH. `python run.py book` installs it.")
