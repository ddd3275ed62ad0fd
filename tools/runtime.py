"""Gather what makes the book live: Pyodide, the HiGHS solver, the course as bytecode and the page's scripts.

Bytecode is kept in .book_cache, under a hash of what it was made from.
"""

import gzip
import json
import shutil
import subprocess
from collections.abc import Mapping
from importlib.metadata import distribution
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile, ZipInfo

from platoon.course.workspace.working_copy import samples

from .downloads import (
    CACHE,
    LIVE,
    ROOT,
    BuildError,
    digest,
    npm_packages,
    numpy_wheel,
    program,
    scratch_folder,
)

DATA = samples(ROOT / "notebooks")  # an author's own rosters and plans are not published

# zip: {distribution: the package that it installs}
LIBRARIES = {
    "sympy.zip": {"sympy": "sympy", "mpmath": "mpmath"},
    "markdown.zip": {"markdown-it-py": "markdown_it", "mdit-py-plugins": "mdit_py_plugins", "mdurl": "mdurl"},
    "openpyxl.zip": {"openpyxl": "openpyxl", "et-xmlfile": "et_xmlfile", "defusedxml": "defusedxml"},
    "chardet.zip": {"chardet": "chardet"},
}
# package: the file that the page fetches when it is first imported
FILE_OF_PACKAGE = {package: name for name, packages in LIBRARIES.items() for package in packages.values()}
FILE_OF_PACKAGE |= {"numpy": "numpy.zip", "highs": "highs.wasm"}
# Not every host knows that .mjs is JavaScript, or compresses WebAssembly.
SCRIPTS = {
    "pyodide.js": "pyodide/pyodide.mjs",
    "pyodide.asm.js": "pyodide/pyodide.asm.mjs",
    "highs.js": "highs/build/highs.mjs",
}
WEBASSEMBLY = {"pyodide.wasm": "pyodide/pyodide.asm.wasm", "highs.wasm": "highs/build/highs.wasm"}
UNUSED_FOLDERS = {"__pycache__", "tests", "benchmarks", ".ipynb_checkpoints"}
UNUSED_IN_NUMPY = {"tests", "f2py", "include", "_examples", "_pyinstaller"}
EDITOR_PACKAGES = "@codemirror/*", "@lezer/*", "@marijn/*", "crelt", "style-mod", "w3c-keyname"


def write(folder: Path) -> None:
    """Fill `folder` with the pages' script and style sheet, the licences, and Python in `runtime`."""
    packages = npm_packages()
    (runtime := folder / "runtime").mkdir(parents=True)
    if subprocess.call([program("node"), LIVE / "bundle.mjs", packages, folder]):
        raise BuildError("esbuild could not bundle the page's scripts.")
    for name in "editor.js", "worker.js":
        (folder / name).rename(runtime / name)
    for name, place in SCRIPTS.items():
        shutil.copyfile(packages / place, runtime / name)
    for name, place in WEBASSEMBLY.items():
        shutil.copyfile(_gzipped(packages / place), runtime / name)
    sources = {
        "python_stdlib.zip": (packages / "pyodide" / "python_stdlib.zip").read_bytes(),
        "course.zip": _zipped(_course()),
        "numpy.zip": _zipped(_numpy()),
        **{name: _zipped(_library(packages)) for name, packages in LIBRARIES.items()},
    }
    for name, path in _compiled(sources, packages).items():
        shutil.copyfile(path, runtime / name)
    _write_notices(folder / "licences", packages)


def pyodide_info() -> object:
    """What Pyodide wants to be told of itself as it starts."""
    return json.loads((npm_packages() / "pyodide" / "pyodide-lock.json").read_bytes())["info"]


def files(folder: Path) -> list[Path]:
    """The files under a folder, without tests, bytecode or machine code."""
    return sorted(
        path
        for path in folder.rglob("*")
        if path.is_file() and path.suffix not in (".so", ".pyd")
        if UNUSED_FOLDERS.isdisjoint(path.relative_to(folder).parts)
    )


def _course() -> dict[str, bytes]:
    standins = LIVE / "standins"
    return (
        _package(ROOT / "platoon")
        | {f"live/{path.name}": path.read_bytes() for path in LIVE.glob("*.py")}
        | {path.relative_to(standins).as_posix(): path.read_bytes() for path in standins.glob("*/*.py")}
        | {path.name: path.read_bytes() for path in DATA}
    )


def _numpy() -> dict[str, bytes]:
    with ZipFile(numpy_wheel()) as wheel:
        paths = [Path(name) for name in wheel.namelist() if name.startswith("numpy/")]
        wanted = [p for p in paths if p.suffix in (".py", ".so") and UNUSED_IN_NUMPY.isdisjoint(p.parts)]
        return {path.as_posix(): wheel.read(path.as_posix()) for path in wanted}


def _library(packages: Mapping[str, str]) -> dict[str, bytes]:
    folders = (Path(str(distribution(name).locate_file(package))) for name, package in packages.items())
    return {name: content for folder in folders for name, content in _package(folder).items()}


def _package(folder: Path) -> dict[str, bytes]:
    return {path.relative_to(folder.parent).as_posix(): path.read_bytes() for path in files(folder)}


def _zipped(members: Mapping[str, bytes]) -> bytes:
    with ZipFile(buffer := BytesIO(), "w") as archive:
        for name, content in sorted(members.items()):
            archive.writestr(ZipInfo(name), content)
    return buffer.getvalue()


def _gzipped(path: Path) -> Path:
    if not (kept := path.with_suffix(".gz")).exists():
        with scratch_folder() as scratch:
            (made := Path(scratch, kept.name)).write_bytes(gzip.compress(path.read_bytes(), mtime=0))
            made.replace(kept)
    return kept


def _compiled(sources: Mapping[str, bytes], packages: Path) -> dict[str, Path]:
    """Where each zip is kept once Pyodide has compiled it. Bytecode suits one version of Python only."""
    compiler = [packages.parent.name.encode(), (LIVE / "bytecode.py").read_bytes()]
    kept = {name: CACHE / f"{digest([*compiler, data])}-{name}" for name, data in sources.items()}
    if missing := [name for name in kept if not kept[name].exists()]:
        print(f"Compiling {', '.join(missing)} for the browser.", flush=True)
        with scratch_folder() as scratch:
            jobs = []
            for name in missing:
                Path(scratch, name).write_bytes(sources[name])
                jobs += [f"{scratch}/{name}", f"{scratch}/new-{name}", name]
            if subprocess.call([program("node"), LIVE / "bytecode.mjs", packages / "pyodide", *jobs]):
                raise BuildError("Pyodide could not compile the course's Python.")
            for name in missing:
                for old in CACHE.glob(f"*-{name}"):
                    old.unlink()
                Path(scratch, f"new-{name}").replace(kept[name])
    return kept


def _write_notices(folder: Path, packages: Path) -> None:
    shutil.copytree(LIVE / "licences", folder)
    for name in "highs", "editor", "numpy":
        (folder / name).mkdir()
    shutil.copy(packages / "highs" / "LICENSE", folder / "highs")
    for path in (path for pattern in EDITOR_PACKAGES for path in packages.glob(f"{pattern}/LICENSE")):
        name = "-".join(path.parent.relative_to(packages).parts).lstrip("@")
        shutil.copy(path, folder / "editor" / f"{name}.txt")
    with ZipFile(numpy_wheel()) as wheel:
        for name in wheel.namelist():
            if (place := name.partition(".dist-info/licenses/")[2]) and not name.endswith("/"):
                (folder / "numpy" / place.replace("/", "-")).write_bytes(wheel.read(name))
    libraries = {name: distribution(name) for packages in LIBRARIES.values() for name in packages}
    for name, library in libraries.items():
        (folder / name).mkdir()
        for file in library.files or []:
            if file.parts[0].endswith(".dist-info") and file.name.upper().startswith("LICEN"):
                shutil.copy(str(file.locate()), folder / name)
    versions = json.loads((LIVE / "package.json").read_bytes())["dependencies"]
    versions["numpy"] = numpy_wheel().name.split("-")[1]
    listed = "\n".join(f"  {name} {library.version}" for name, library in libraries.items())
    notice = folder / "README.txt"
    notice.write_text(notice.read_text("utf-8").format(**versions, libraries=listed), "utf-8")
