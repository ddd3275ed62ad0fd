"""Exercise numbers, such as 6.1, 6.10 and 6b.1, and which exercises a notebook sets as challenges."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

Cell = Mapping[str, Any]  # as a notebook's JSON has it

NUMBER = r"\d+[a-z]?\.\d+"

# The first two releases had no `challenge` tag. There, these were the challenges.
_UNTAGGED_CHALLENGES = {f"{chapter}.{place}" for chapter in range(1, 16) for place in (6, 7)}


def chapter_of(number: str) -> str:
    """The label that begins the name of an exercise's notebook.

    >>> chapter_of("6b.1"), chapter_of("12.10")
    ('06b', '12')
    """
    return re.sub(r"^\d+", lambda digits: f"{int(digits[0]):02}", number.partition(".")[0])


def sort_key(number: str) -> tuple[str, int]:
    """Puts numbers in reading order.

    >>> sorted(["10.1", "6b.1", "6.10", "6.2"], key=sort_key)
    ['6.2', '6.10', '6b.1', '10.1']
    """
    return chapter_of(number), int(number.partition(".")[2])


def stub_number(cell: Cell) -> str | None:
    """The number of the exercise that a cell sets, or None if it is not a stub."""
    call = re.search(rf"""\bcheck\(\s*["']({NUMBER})["']""", "".join(cell["source"]))
    return call[1] if call and "exercise" in _tags(cell) else None


def challenges(cells: Iterable[Cell]) -> set[str]:
    """The numbers of a notebook's optional exercises: those whose stubs are tagged `challenge`."""
    stubs = {number: cell for cell in cells if (number := stub_number(cell))}
    tagged = {number for number, cell in stubs.items() if "challenge" in _tags(cell)}
    return tagged or stubs.keys() & _UNTAGGED_CHALLENGES


def _tags(cell: Cell) -> list[str]:
    return list(cell["metadata"].get("tags", []))
