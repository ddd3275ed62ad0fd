"""Finding a chapter's folder and its modules, so that a new chapter is listed nowhere."""

from functools import cache
from importlib import import_module
from importlib.util import find_spec
from pkgutil import iter_modules
from types import ModuleType

from platoon.course import chapters


@cache
def folders() -> dict[str, str]:
    """Each chapter's folder by its label, in reading order.

    >>> folders()["06"]
    'c06_stability'
    """
    names = [module.name for module in iter_modules(chapters.__path__) if module.ispkg]
    return dict(sorted((name.partition("_")[0].removeprefix("c"), name) for name in names))


def label(chapter: object) -> str:
    """A chapter's label, however it is written.

    >>> label(6), label("12")
    ('06', '12')
    """
    typed = str(chapter).strip().lower()
    for known in folders():
        if typed in (known, known.removeprefix("0")):
            return known
    raise ValueError(f"unknown chapter {chapter!r}: use one of {', '.join(folders())}")


def module(chapter: object, name: str) -> ModuleType | None:
    """A chapter's "exercises", "practice", "pictures" or "explorer", if it has that file."""
    path = f"{chapters.__name__}.{folders()[label(chapter)]}.{name}"
    return import_module(path) if find_spec(path) else None


def pictures(chapter: str) -> ModuleType:
    """The pictures of one chapter.

    Parameters
    ----------
    chapter : the number that begins its notebook's name, such as "09" or "06b"

    Returns
    -------
    A module with a function for each picture.

    Example
    -------
    >>> draw = pictures("09")
    >>> draw.sawtooth.__name__
    'sawtooth'
    """
    found = module(chapter, "pictures")
    if found is None:
        raise ValueError(f"chapter {chapter} has no pictures of its own")
    return found
