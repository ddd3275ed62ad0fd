"""Compile a zip of modules. This runs inside Pyodide as the book is built, so that no reader waits for it."""

import marshal
import re
import sys
from importlib.util import MAGIC_NUMBER
from types import CodeType
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

HEADER = MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8)  # a .pyc that is never compared with its source
EXAMPLES = re.compile(r"\n(?:Examples?\n[=-]+\n|>>> )")
# Bytecode is the larger download. So in these zips, only the modules that such a use loads are compiled.
USUAL_USE = {
    "python_stdlib.zip": "import ast, csv, dataclasses, decimal, difflib, fractions, html, json, statistics",
    "sympy.zip": "from sympy import *; x = Symbol('x'); latex(simplify(Max(x, 1) + floor(x))), solve(x - 1)",
    "numpy.zip": "import numpy",
}


def compile_zip(source: str, target: str, name: str) -> None:
    """Write `source` again with .pyc files for .py. The worker will keep it in /lib/site-packages."""
    home = f"/lib/site-packages/{name}"
    if name == "python_stdlib.zip":
        home = next(path for path in sys.path if path.endswith(".zip"))
    with ZipFile(source) as old, ZipFile(target, "w") as new:
        usual = _usually_loaded(old, name, home) if name in USUAL_USE else None
        for path in old.namelist():
            data = old.read(path)
            if path.endswith(".py") and (usual is None or path in usual):
                code = compile(data, f"{home}/{path}", "exec", dont_inherit=True)
                code = code if name == "course.zip" else _without_examples(code)
                path, data = f"{path}c", HEADER + marshal.dumps(code)
            new.writestr(ZipInfo(path), data, ZIP_DEFLATED, 9)


def _usually_loaded(archive: ZipFile, name: str, home: str) -> set[str]:
    if home not in sys.path:
        archive.extractall(home)
        sys.path.append(home)
    exec(USUAL_USE[name], {})
    files = (getattr(module, "__file__", None) or "" for module in list(sys.modules.values()))
    return {file.removeprefix(f"{home}/") for file in files}


def _without_examples(code: CodeType) -> CodeType:
    """The code with each docstring cut off where its examples begin."""

    def cut(constant: object) -> object:
        if isinstance(constant, str) and "\n>>> " in constant:
            return EXAMPLES.split(constant, maxsplit=1)[0]
        return _without_examples(constant) if isinstance(constant, CodeType) else constant

    return code.replace(co_consts=tuple(map(cut, code.co_consts)))
