"""Giving a chapter back the names that it needs, so that `N = 5` in an answer breaks no later proof."""

import builtins
from collections.abc import Collection, Iterable
from contextlib import suppress
from copy import copy
from operator import is_
from types import FunctionType

from .needed_names import global_reads
from .replies import joined

Namespace = dict[str, object]
Container = dict[object, object] | list[object] | set[object]

_MOST_COPIED = 10_000  # items in a list, set or dict: a snapshot is taken before every cell
_ABSENT = object()


class Snapshot:
    """A notebook's names as they stand before a cell runs.

    >>> names = {"N": "a symbol", "mine": 1}
    >>> before = Snapshot(names)
    >>> names.update(N=5, mine=2)
    >>> before.restore({"N"})
    The chapter needs N, so it has its earlier value again.
    >>> names
    {'N': 'a symbol', 'mine': 2}
    """

    def __init__(self, namespace: Namespace) -> None:
        self._namespace = namespace
        self.values = dict(namespace)
        self._contents = {
            name: (value, copy(value))
            for name, value in namespace.items()
            if isinstance(value, dict | list | set) and type(value) in (dict, list, set)
            if len(value) <= _MOST_COPIED
        }

    def restore(self, needed: Collection[str]) -> None:
        """Undo what the cell did to these names and no others, and say so if it made a difference."""
        taken: Namespace = {}
        for name in sorted(needed):
            theirs = self._restore_one(name)
            if not _is_equal(theirs, self.values.get(name, _ABSENT)):
                taken[name] = theirs
        if taken:
            self._keep_their_view({name: value for name, value in taken.items() if value is not _ABSENT})
            verb = "it has its earlier value" if len(taken) == 1 else "they have their earlier values"
            names = list(taken) if len(taken) < 6 else [*list(taken)[:4], "more"]
            print(f"The chapter needs {joined(names)}, so {verb} again.")

    def _restore_one(self, name: str) -> object:
        """Put a name back, and return the value that the cell left in it."""
        if name not in self.values:  # Python's own may have been hidden. Any other is new, and so theirs.
            return self._namespace.pop(name, _ABSENT) if name in vars(builtins) else _ABSENT
        theirs = self._namespace.get(name, _ABSENT)
        if name in vars(builtins) and not callable(self.values[name]):  # they hid it in a cell of their own
            return self.values[name]
        self._namespace[name] = self.values[name]
        if name in self._contents:
            container, earlier = self._contents[name]
            if not _has_same_items(container, earlier):  # as after v["ABC"] = 10
                theirs = copy(container) if theirs is container else theirs
                _refill(container, earlier)
        return theirs

    def _keep_their_view(self, theirs: Namespace) -> None:
        """Let the functions that the cell made go on seeing its values, when they are called later."""
        view = _View(theirs, __builtins__=builtins, __name__=self._namespace.get("__name__"))
        view.notebook = self._namespace
        made = [
            (home, name, function)
            for home in (self._namespace, view)
            for name, function in home.items()
            if isinstance(function, FunctionType) and function.__globals__ is self._namespace
            if function is not self.values.get(name)
        ]
        if any(global_reads(function.__code__) & theirs.keys() for _, _, function in made):
            for home, name, function in made:
                home[name] = _with_globals(function, view)


class _View(dict[str, object]):
    """The learner's values for some names, and the notebook's for all the rest."""

    notebook: Namespace

    def __missing__(self, name: str) -> object:
        return self.notebook[name]


def _with_globals(old: FunctionType, names: Namespace) -> FunctionType:
    new = FunctionType(old.__code__, names, old.__name__, old.__defaults__, old.__closure__)
    new.__kwdefaults__ = old.__kwdefaults__
    vars(new).update(vars(old))
    return new


def _has_same_items(now: Container, earlier: Container) -> bool:
    def parts(container: Container) -> Iterable[object]:
        return [*container, *container.values()] if isinstance(container, dict) else container

    if isinstance(now, set):
        return now == earlier
    return len(now) == len(earlier) and all(map(is_, parts(now), parts(earlier)))


def _refill(container: Container, earlier: Container) -> None:
    container.clear()
    if isinstance(container, list):
        container.extend(earlier)
    else:
        container.update(earlier)  # type: ignore[arg-type]  # a dict's copy is a dict


def _is_equal(one: object, other: object) -> bool:
    if one is other:
        return True
    if isinstance(one, FunctionType) and isinstance(other, FunctionType):
        return one.__code__ == other.__code__
    with suppress(Exception):  # arrays, for one, have no single answer
        return type(one) is type(other) and bool(one == other)
    return False
