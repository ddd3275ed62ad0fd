"""Exercises with a value for an answer: one number, several, or any example that meets a test.

`mistakes` maps a piece of advice to the answer that calls for it. For any other wrong answer, `explain`
says what that answer would lead to.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from .reading import NamedValues, named_numbers, number
from .replies import Wrong, assigned, require, sentence, shown
from .rounding import Amount, close, near_miss


@dataclass(frozen=True)
class ExampleExercise:
    """Any answer that passes `test`, once `read` has made plain values of it.

    Both may raise `Wrong`, or let the package raise a ValueError. `NamedValues` go to `test` one by one.
    """

    read: Callable[[object], object]
    test: Callable[..., object]

    def __call__(self, answer: object) -> None:
        given = self.read(answer)
        arguments = list(given.values()) if isinstance(given, NamedValues) else [given]
        try:
            self.test(*arguments)
        except (Wrong, ValueError) as refusal:
            reading = assigned(given) if isinstance(given, NamedValues) else shown(given)
            raise Wrong(f"Read as {reading}.\n{sentence(refusal)}") from None


@dataclass(frozen=True)
class NumberExercise:
    """One right number. An int is a count, and must be met exactly."""

    expected: Amount
    explain: Callable[[Fraction], str]
    mistakes: Mapping[str, Amount] = field(default_factory=dict)

    def __call__(self, answer: object) -> None:
        ExampleExercise(number, self._test)(answer)

    def _test(self, given: Fraction) -> None:
        if close(given, self.expected):
            return
        for advice, mistake in self.mistakes.items():
            require(not close(given, mistake), advice)
        if advice := near_miss(given, self.expected):
            raise Wrong(advice)
        if isinstance(self.expected, int):
            require(given.denominator == 1 and given >= 0, "A count is a whole number, 0 or more.")
        raise Wrong(self.explain(given))


@dataclass(frozen=True)
class TupleExercise:
    """Several right numbers, as {"name and its other spellings": value}. `explain` takes them one by one."""

    expected: Mapping[str, Amount]
    explain: Callable[..., str]
    mistakes: Mapping[str, Sequence[Amount]] = field(default_factory=dict)

    def __call__(self, answer: object) -> None:
        ExampleExercise(lambda answer: named_numbers(answer, *self.expected), self._test)(answer)

    def _test(self, *given: Fraction) -> None:
        pairs = zip(given, self.expected.values(), strict=True)
        misses = {near_miss(figure, exact) for figure, exact in pairs if not close(figure, exact)}
        if not misses:
            return
        for advice, mistake in self.mistakes.items():
            require(not all(map(close, given, mistake)), advice)
        common_miss = misses.pop() if len(misses) == 1 else ""
        raise Wrong(common_miss or self.explain(*given))
