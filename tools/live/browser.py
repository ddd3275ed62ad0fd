"""Fits Pyodide's Python for the course. Only the browser's worker imports this."""

import builtins
import functools
import sys
from collections.abc import Callable, Mapping
from importlib.util import module_from_spec
from pathlib import Path
from types import ModuleType
from typing import Any
from zipfile import ZipFile

from .bridge import Bridge
from .libraries import Libraries

RECURSION_LIMIT = 3000  # as in Jupyter


def start(home: str, files: Mapping[str, str], on_print: Callable[[str], None]) -> Bridge:
    with ZipFile(Path(home, "course.zip")) as course:
        course.extractall(members=[name for name in course.namelist() if name.startswith("sample_")])
    libraries = Libraries(home, files)
    sys.meta_path.append(libraries)
    sys.setrecursionlimit(RECURSION_LIMIT)
    vars(builtins).update(help=_help, input=_input, breakpoint=_breakpoint)
    vars(functools).update(_lru_cache_wrapper=_cache_wrapper)
    return Bridge(libraries, on_print)


_cache_wrapper_in_c = vars(functools)["_lru_cache_wrapper"]


def _cache_wrapper(function: Callable[..., Any], *settings: Any) -> Any:
    """Recursion through C soon overflows a browser's stack, so a cell's `@cache` gets the Python one."""
    if getattr(function, "__module__", None) != "__main__":
        return _cache_wrapper_in_c(function, *settings)
    return vars(_functools_in_python())["_lru_cache_wrapper"](function, *settings)


@functools.cache
def _functools_in_python() -> ModuleType:
    spec: Any = functools.__spec__
    module, accelerator = module_from_spec(spec), sys.modules["_functools"]
    sys.modules["_functools"] = ModuleType("_functools")
    try:
        spec.loader.exec_module(module)
    finally:
        sys.modules["_functools"] = accelerator
    return module


def _help(*things: object) -> None:
    """Print the documentation of a function, a class or a module."""
    import pydoc

    for thing in things:
        print(pydoc.plain(pydoc.render_doc(thing, "Help on %s:")))
    if not things:
        print("Name what you want help with, as in help(sum).")


def _input(prompt: str = "") -> None:
    raise RuntimeError("input() cannot ask in the book: write the value into your code")


def _breakpoint() -> None:
    raise RuntimeError("the book has no debugger: print the values, or download the chapter for Jupyter")
