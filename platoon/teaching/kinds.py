"""Four kinds of exercise. Each takes an answer and raises `Wrong` unless it is right."""

import traceback
from collections.abc import Callable, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass, field
from inspect import signature
from pathlib import Path
from typing import Any

import sympy as sp

from .answers import Wrong, items, number, require, same, shown

Exercise = Callable[[Any], object]


class Untouched(Exception):
    """The stub has not been filled in."""


@dataclass(frozen=True)
class Value:
    """One right number or list. Three significant digits of a number are enough."""

    expected: Any
    mistakes: Mapping[str, Any] = field(default_factory=dict)  # advice: the answer that calls for it

    def __call__(self, answer: Any) -> None:
        given = items(answer) if isinstance(self.expected, list) else number(answer)
        if isinstance(given, list):
            given = sorted(map(number, given))
        if self._rounded(given, self.expected):
            return
        advice = (say for say, wrong in self.mistakes.items() if self._rounded(given, wrong))
        raise Wrong(f"You gave {shown(answer)}. {next(advice, 'The hint below may help.')}")

    @staticmethod
    def _rounded(given: Any, expected: Any) -> bool:
        if isinstance(expected, list):
            return len(given) == len(expected) and all(map(Value._rounded, given, expected))
        return any(same(given, float(f"{float(expected):.{digits}g}")) for digits in range(3, 18))


@dataclass(frozen=True)
class Formula:
    """A sympy expression. Symbols are matched by name. `also` holds other right answers."""

    expected: Any
    mistakes: Mapping[str, Any] = field(default_factory=dict)
    also: Sequence[Any] = ()

    def __call__(self, answer: Any) -> None:
        try:
            given = sp.sympify(answer, strict=True)
        except sp.SympifyError:
            given = None
        require(isinstance(given, sp.Expr), f"A sympy expression is needed, not {shown(answer)}.")
        if not any(self._equal(given, right) for right in (self.expected, *self.also)):
            advice = (say for say, wrong in self.mistakes.items() if self._equal(given, wrong))
            extra = sorted(set(map(str, given.free_symbols)) - set(map(str, self.expected.free_symbols)))
            fallback = f"Write the answer without {extra[0]}." if extra else "The hint below may help."
            raise Wrong(f"You gave {given}. {next(advice, fallback)}")

    @staticmethod
    def _equal(left: Any, right: Any) -> bool:
        def plain(expression: Any) -> Any:
            named = expression.xreplace(
                {symbol: sp.Symbol(symbol.name) for symbol in expression.free_symbols}
            )
            return named.xreplace({x: sp.Rational(number(x)) for x in named.atoms(sp.Float)})

        return bool(sp.simplify(plain(left) - plain(right)) == 0)


@dataclass(frozen=True)
class Function:
    """A function, run on `cases` from the smallest up.

    Where many results are right, `accept(result, *arguments)` judges them, and raises `Wrong`.
    """

    reference: Callable[..., Any]
    cases: Sequence[tuple[Any, ...]]
    mistakes: Mapping[str, Callable[..., Any]] = field(default_factory=dict)
    accept: Callable[..., object] | None = None

    def __call__(self, answer: Any) -> None:
        require(
            callable(answer),
            f"Pass the function itself, with no brackets after its name, not {shown(answer)}.",
        )
        for case in self.cases:
            given, expected = self._run(answer, case), self.reference(*case)
            if given is ...:
                raise Untouched
            try:
                require(given is not None, "Is a return missing?")
                if self.accept:
                    self.accept(given, *case)
                else:
                    require(same(given, expected), "")
            except Wrong as fault:
                label = "one right answer" if self.accept else "expected"
                raise Wrong(
                    f"The smallest case that fails is\n{self._call(answer, case)}\n"
                    f"{label}: {shown(expected)}\nyours gave: {shown(given)}\n{self._advice(answer) or fault}"
                ) from None

    def _advice(self, answer: Callable[..., Any]) -> str:
        """Advice for the mistake that explains every one of the learner's results, if there is one."""
        for say, wrong in self.mistakes.items():
            try:
                if all(same(answer(*deepcopy(case)), wrong(*case)) for case in self.cases):
                    return say
            except Exception:  # the first failure is reported already
                return ""
        return ""

    def _run(self, answer: Callable[..., Any], case: tuple[Any, ...]) -> Any:
        try:
            result = answer(*deepcopy(case))
            return list(result) if hasattr(result, "__next__") else result
        except Exception as error:
            frames = traceback.extract_tb(error.__traceback__)[1:]
            theirs = [f for f in frames if {"site-packages", "lib", "Lib"}.isdisjoint(Path(f.filename).parts)]
            theirs = [f for f in theirs if not Path(f.filename).is_relative_to(Path(__file__).parent.parent)]
            where = f"\nat line {theirs[-1].lineno}: {theirs[-1].line}" if theirs else ""
            raise Wrong(
                f"Your code raised {type(error).__name__}: {error}{where}\nin {self._call(answer, case)}"
            ) from None

    def _call(self, answer: Callable[..., Any], case: tuple[Any, ...]) -> str:
        pairs = zip(signature(self.reference).parameters, case, strict=True)
        arguments = ", ".join(f"{name}={shown(value)}" for name, value in pairs)
        return f"{getattr(answer, '__name__', 'f')}({arguments})"
