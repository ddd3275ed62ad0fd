"""Exercises with a value for an answer. Each takes the answer, and raises `Wrong` unless it is right.

`mistakes` maps a piece of advice to the answer that calls for it. For any other wrong answer, `explain`
says what that answer would lead to. `formulas.py` and `functions.py` have the other two kinds.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from .reading import named, number
from .replies import Wrong, assigned, require, shown
from .rounding import close, slip

Exercise = Callable[[Any], object]


@dataclass(frozen=True)
class Example:
    """Any answer that passes `judge`, once `read` has made plain values of it.

    Both may raise `Wrong`, or let the package raise a ValueError. Named values go to `judge` one by one.
    """

    read: Callable[[Any], Any]
    judge: Callable[..., object]

    def __call__(self, answer: Any) -> None:
        given = self.read(answer)
        by_name = isinstance(given, dict) and given and all(isinstance(key, str) for key in given)
        try:
            self.judge(*given.values()) if by_name else self.judge(given)
        except (Wrong, ValueError) as reason:
            said = str(reason) if isinstance(reason, Wrong) else sentence(reason)
            raise Wrong(f"Read as {assigned(given) if by_name else shown(given)}.\n{said}") from None


@dataclass(frozen=True)
class Value:
    """One right number. An int is a count, and must be met exactly."""

    expected: Fraction | float
    explain: Callable[[Fraction], str]
    mistakes: Mapping[str, Fraction | float] = field(default_factory=dict)

    def __call__(self, answer: Any) -> None:
        Example(number, self._judge)(answer)

    def _judge(self, given: Fraction) -> None:
        if not close(given, self.expected):
            known = next((say for say, wrong in self.mistakes.items() if close(given, wrong)), "")
            said = known or slip(given, self.expected)
            counts = isinstance(self.expected, int)
            require(said or not counts or given == int(given) >= 0, "A count is a whole number, 0 or more.")
            raise Wrong(said or self.explain(given))


@dataclass(frozen=True)
class Values:
    """Several right numbers, as {"name and its other spellings": value}. `explain` takes them one by one."""

    expected: Mapping[str, Fraction | float]
    explain: Callable[..., str]
    mistakes: Mapping[str, Sequence[Fraction | float]] = field(default_factory=dict)

    def __call__(self, answer: Any) -> None:
        Example(lambda answer: named(answer, *self.expected), self._judge)(answer)

    def _judge(self, *given: Fraction) -> None:
        slips = {slip(x, y) for x, y in zip(given, self.expected.values(), strict=True) if not close(x, y)}
        if slips:
            known = next((say for say, wrong in self.mistakes.items() if all(map(close, given, wrong))), "")
            raise Wrong(known or (slips.pop() if len(slips) == 1 else "") or self.explain(*given))


def sentence(error: Exception) -> str:
    """The package's refusal as a sentence, without its advice on `allow_solo`, which no exercise offers."""
    text = str(error).split("Pass allow_solo")[0].split("; allow_solo")[0].strip().rstrip(".")
    text = text.replace("max_size", "M")
    return f"{text[:1].upper()}{text[1:]}."
