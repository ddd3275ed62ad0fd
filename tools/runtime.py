"""Gather what makes the book live: Pyodide, the HiGHS solver, the course as bytecode and the page's scripts.

Downloads and bytecode are kept in .book_cache, under a hash of what they were made from.
"""

import json
import shutil
import subprocess
from collections.abc import Iterable, Mapping
from hashlib import sha256
from importlib.metadata import distribution
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZipFile, ZipInfo

LIVE = Path(__file__).resolve().parent / "live"
ROOT = LIVE.parent.parent
CACHE = ROOT / ".book_cache"
DATA = sorted(ROOT.glob("notebooks/sample_*.csv"))  # an author's own rosters and plans are not published

# zip: {distribution: the package that it installs}. The worker fetches a zip when it first imports from it.
LIBRARIES = {
    "sympy.zip": {"sympy": "sympy", "mpmath": "mpmath"},
    "markdown.zip": {"markdown-it-py": "markdown_it", "mdit-py-plugins": "mdit_py_plugins", "mdurl": "mdurl"},
    "openpyxl.zip": {"openpyxl": "openpyxl", "et-xmlfile": "et_xmlfile", "defusedxml": "defusedxml"},
    "chardet.zip": {"chardet": "chardet"},
}
# Not every host knows that .mjs is JavaScript.
DOWNLOADED = {
    "pyodide.js": "pyodide/pyodide.mjs",
    "pyodide.asm.js": "pyodide/pyodide.asm.mjs",
    "pyodide.asm.wasm": "pyodide/pyodide.asm.wasm",
    "highs.js": "highs/build/highs.mjs",
    "highs.wasm": "highs/build/highs.wasm",
}
UNUSED = {"__pycache__", "tests", "benchmarks", ".ipynb_checkpoints"}


class BuildError(Exception):
    """A step of the build failed, for the reason given."""


def write(folder: Path, notebooks: Iterable[Path]) -> None:
    """Fill `folder` with everything that a live page asks for."""
    modules = downloads()
    shutil.copytree(LIVE / "page", folder)
    shutil.copy(ROOT / "platoon" / "course" / "widgets" / "pointer.js", folder)
    (runtime := folder / "runtime").mkdir()
    for name, place in DOWNLOADED.items():
        shutil.copyfile(modules / place, runtime / name)
    sources = {
        "python_stdlib.zip": (modules / "pyodide" / "python_stdlib.zip").read_bytes(),
        "course.zip": _zipped(_course()),
        **{name: _zipped(_library(packages)) for name, packages in LIBRARIES.items()},
    }
    for name, path in _compiled(sources, modules).items():
        shutil.copyfile(path, runtime / name)
    for path in notebooks:
        shutil.copyfile(path, runtime / path.name)
    manifest = {
        "files": {p.name: [p.stat().st_size, digest([p.read_bytes()])] for p in sorted(runtime.iterdir())},
        "libraries": {package: name for name, packages in LIBRARIES.items() for package in packages.values()},
        "data": {path.name: path.read_text("utf-8") for path in DATA},
        "pyodide": json.loads((modules / "pyodide" / "pyodide-lock.json").read_bytes())["info"],
    }
    (runtime / "manifest.json").write_text(json.dumps(manifest), "utf-8")
    _write_notices(folder / "licences", modules)


def downloads() -> Path:
    """The folder of npm packages, fetched once and checked against the hashes in the lock file."""
    recipe = [LIVE / "package.json", LIVE / "package-lock.json"]
    folder = CACHE / f"npm-{digest(path.read_bytes() for path in recipe)}"
    if not folder.exists():
        print("Downloading Pyodide and HiGHS, once.", flush=True)
        CACHE.mkdir(exist_ok=True)
        with TemporaryDirectory(dir=CACHE) as scratch:
            for path in recipe:
                shutil.copy(path, scratch)
            options = "--ignore-scripts --no-audit --no-fund --no-update-notifier --loglevel=error"
            if subprocess.call([_program("npm"), "ci", *options.split()], cwd=scratch):
                raise BuildError("npm could not fetch Pyodide and HiGHS. The first build needs the network.")
            Path(scratch, "node_modules").rename(folder)
    return folder


def digest(parts: Iterable[bytes]) -> str:
    return sha256(b"".join(sha256(part).digest() for part in parts)).hexdigest()[:16]


def files(folder: Path) -> list[Path]:
    """The files under a folder, without tests, bytecode or machine code."""
    return sorted(
        path
        for path in folder.rglob("*")
        if path.is_file() and path.suffix not in (".so", ".pyd")
        if UNUSED.isdisjoint(path.relative_to(folder).parts)
    )


def _program(name: str) -> str:
    if path := shutil.which(name):
        return path
    raise BuildError(f"The book needs {name}, which is not on the PATH. `python run.py book` installs it.")


def _course() -> dict[str, Path]:
    standins = LIVE / "standins"
    return (
        _package(ROOT / "platoon")
        | {f"live/{path.name}": path for path in LIVE.glob("*.py")}
        | {path.relative_to(standins).as_posix(): path for path in standins.glob("*/*.py")}
    )


def _library(packages: Mapping[str, str]) -> dict[str, Path]:
    folders = (Path(str(distribution(name).locate_file(package))) for name, package in packages.items())
    return {name: path for folder in folders for name, path in _package(folder).items()}


def _package(folder: Path) -> dict[str, Path]:
    return {path.relative_to(folder.parent).as_posix(): path for path in files(folder)}


def _zipped(members: Mapping[str, Path]) -> bytes:
    with ZipFile(buffer := BytesIO(), "w") as archive:
        for name, path in sorted(members.items()):
            archive.writestr(ZipInfo(name), path.read_bytes())
    return buffer.getvalue()


def _compiled(sources: Mapping[str, bytes], modules: Path) -> dict[str, Path]:
    """Where each zip is kept once Pyodide has compiled it. Bytecode suits one version of Python only."""
    compiler = [modules.name.encode(), (LIVE / "bytecode.py").read_bytes()]
    kept = {name: CACHE / f"{digest([*compiler, data])}-{name}" for name, data in sources.items()}
    if missing := [name for name in kept if not kept[name].exists()]:
        print(f"Compiling {', '.join(missing)} for the browser.", flush=True)
        with TemporaryDirectory(dir=CACHE) as scratch:
            jobs = []
            for name in missing:
                Path(scratch, name).write_bytes(sources[name])
                jobs += [f"{scratch}/{name}", f"{scratch}/new-{name}", name]
            if subprocess.call([_program("node"), LIVE / "bytecode.mjs", modules / "pyodide", *jobs]):
                raise BuildError("Pyodide could not compile the course's Python.")
            for name in missing:
                for old in CACHE.glob(f"*-{name}"):
                    old.unlink()
                Path(scratch, f"new-{name}").replace(kept[name])
    return kept


def _write_notices(folder: Path, modules: Path) -> None:
    shutil.copytree(LIVE / "licences", folder)
    (folder / "highs").mkdir()
    shutil.copy(modules / "highs" / "LICENSE", folder / "highs")
    libraries = {name: distribution(name) for packages in LIBRARIES.values() for name in packages}
    for name, library in libraries.items():
        (folder / name).mkdir()
        for path in library.files or []:
            if path.parts[0].endswith(".dist-info") and path.name.upper().startswith("LICEN"):
                shutil.copy(str(path.locate()), folder / name)
    versions = json.loads((LIVE / "package.json").read_bytes())["dependencies"]
    listed = "\n".join(f"  {name} {library.version}" for name, library in libraries.items())
    notice = folder / "README.txt"
    notice.write_text(notice.read_text("utf-8").format(**versions, libraries=listed), "utf-8")
