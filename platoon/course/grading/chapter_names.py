"""Keeping the chapter's names safe from an exercise cell, so that `N = 5` there breaks no later proof."""

import builtins
import re
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from copy import copy
from operator import is_
from symtable import symtable
from types import FunctionType
from typing import Any

from .replies import joined

Namespace = dict[str, Any]

_OWN = "__learner_names__"  # in the namespace: {a name that an exercise cell made: its value then}
_FREE = {"answer", "In", "Out"}


@contextmanager
def kept(namespace: Namespace, source: str) -> Iterator[None]:
    """Run a cell inside this. If it calls `check`, the chapter's names get their values back afterwards.

    >>> names, cell = {"N": "a symbol", "check": print}, "N, mine = 5, 3; check(N)"
    >>> with kept(names, cell):
    ...     exec(cell, names)
    5
    The chapter needs N, so it has its earlier value again.
    >>> names["N"], names["mine"]
    ('a symbol', 3)
    """
    if not re.search(r"(?<!def )\bcheck\s*\(", source):
        for name in _bound_by(source) if namespace.get(_OWN) else ():
            namespace[_OWN].pop(name, None)
        yield
        return
    before, own = _public(namespace), namespace.get(_OWN, {})
    chapter = {name: value for name, value in before.items() if name not in own or own[name] is not value}
    contents = {name: copy(value) for name, value in chapter.items() if isinstance(value, dict | list | set)}
    try:
        yield
    finally:
        theirs = _put_back(namespace, chapter, contents)
        changed = [name for name, value in theirs.items() if not _equal(value, chapter.get(name, _OWN))]
        if changed:
            _keep_their_view(namespace, theirs, before)
            verb = "it has its earlier value" if len(changed) == 1 else "they have their earlier values"
            names = joined(changed if len(changed) < 6 else [*changed[:4], "more"])
            print(f"The chapter needs {names}, so {verb} again.")
        namespace[_OWN] = {name: value for name, value in _public(namespace).items() if name not in chapter}


def install() -> None:
    """Under IPython, run every cell inside `kept`. A second call does nothing."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if shell is None or hasattr(shell, "_platoon_cell"):
        return
    cell = shell._platoon_cell = ExitStack()
    shell.events.register("pre_run_cell", lambda info: cell.enter_context(kept(shell.user_ns, info.raw_cell)))
    shell.events.register("post_run_cell", lambda result: cell.close())


def _put_back(namespace: Namespace, chapter: Namespace, contents: Namespace) -> Namespace:
    """Undo what a cell did to the chapter's names and to Python's. Returns the values that it gave them."""
    theirs = {
        name: value for name, value in _public(namespace).items() if chapter.get(name, value) is not value
    }
    for name, earlier in contents.items():
        if not _untouched(now := chapter[name], earlier):  # as by v["ABC"] = 10
            theirs.setdefault(name, copy(now))
            now.clear()
            now.extend(earlier) if isinstance(now, list) else now.update(earlier)
    for name in [name for name in _public(namespace) if name not in chapter and name in vars(builtins)]:
        theirs[name] = namespace.pop(name)
    namespace.update(chapter)
    return theirs


class _View(dict[str, Any]):
    """The learner's values for some names, and the notebook's for all the rest."""

    notebook: Namespace

    def __missing__(self, name: str) -> Any:
        return self.notebook[name]


def _keep_their_view(namespace: Namespace, theirs: Namespace, before: Namespace) -> None:
    """Let the functions that a cell made go on seeing that cell's values, when they are called later."""
    view = _View(theirs, __builtins__=builtins, __name__=namespace.get("__name__"))
    view.notebook = namespace
    for home in namespace, view:
        for name, old in list(home.items()):
            if isinstance(old, FunctionType) and old.__globals__ is namespace and old is not before.get(name):
                home[name] = FunctionType(old.__code__, view, old.__name__, old.__defaults__, old.__closure__)
                home[name].__kwdefaults__ = old.__kwdefaults__


def _public(namespace: Namespace) -> Namespace:
    return {name: value for name, value in namespace.items() if name[:1] != "_" and name not in _FREE}


def _bound_by(source: str) -> list[str]:
    with suppress(SyntaxError, ValueError):
        return [name.get_name() for name in symtable(source, "cell", "exec").get_symbols() if name.is_local()]
    return []


def _untouched(now: Any, earlier: Any) -> bool:
    if isinstance(now, dict):
        return now.keys() == earlier.keys() and all(now[key] is earlier[key] for key in now)
    return (
        now == earlier if isinstance(now, set) else len(now) == len(earlier) and all(map(is_, now, earlier))
    )


def _equal(one: Any, other: Any) -> bool:
    if isinstance(one, FunctionType) and isinstance(other, FunctionType):
        return one.__code__ == other.__code__
    with suppress(Exception):  # arrays, for one, have no single answer
        return type(one) is type(other) and bool(one == other)
    return False
