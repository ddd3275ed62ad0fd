"""Random choices that a seed fixes on every machine."""

from collections.abc import Iterable, Sequence
from random import Random
from typing import TypeVar

T = TypeVar("T")


class Redraw(Exception):
    """These numbers make a poor question."""


def redraw_unless(condition: object) -> None:
    """Give up these numbers, and start the topic again with the next ones."""
    if not condition:
        raise Redraw


class Draw:
    """A stream of choices. It rests on `random()`, the one method whose results Python promises to keep.

    >>> draw = Draw("any text")
    >>> draw.whole(1, 6), draw.distinct(3, 1, 9)
    (5, [7, 5, 4])
    """

    def __init__(self, seed: str) -> None:
        self._random = Random(seed).random
        self._case = self._random()

    def case(self, *cases: T) -> T:
        """One of the cases, and the same one after a redraw, so that an awkward case is not crowded out."""
        return cases[int(self._case * len(cases))]

    def whole(self, lowest: int, highest: int) -> int:
        """A whole number between the two, ends included. An empty range means a redraw."""
        redraw_unless(lowest <= highest)
        return lowest + int(self._random() * (highest - lowest + 1))

    def wholes(self, count: int, lowest: int, highest: int) -> list[int]:
        return [self.whole(lowest, highest) for _ in range(count)]

    def distinct(self, count: int, lowest: int, highest: int) -> list[int]:
        """Different whole numbers, in no order."""
        return self.shuffled(range(lowest, highest + 1))[:count]

    def choice(self, options: Sequence[T]) -> T:
        return options[self.whole(0, len(options) - 1)]

    def shuffled(self, items: Iterable[T]) -> list[T]:
        return sorted(items, key=lambda _: self._random())
