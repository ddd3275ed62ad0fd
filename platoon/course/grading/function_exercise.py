"""Exercises with a function for an answer."""

from collections.abc import Callable, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass, field
from inspect import signature
from typing import Any

from .reading import items, number, truth, unwrap
from .replies import Unattempted, Wrong, joined, require, sentence, shown
from .rounding import TOO_FEW, close, near_miss
from .runner import Runner, raised_at

Case = tuple[Any, ...]

# a part of Python's message: what it usually means here
_ERRORS = {
    "empty": "What should happen when there is nothing to choose from? min and max take a default.",
    "'float' object cannot be interpreted": "A / always gives a float. Use //, ceil or floor for a count.",
    "indices must be integers": "An index must be an int, and a / always gives a float. Use // or ceil.",
    "by non-int of type": "A list can be repeated only an int number of times. Use // in place of /.",
    "index out of range": "Python counts from 0, so a list of n items ends at n - 1.",
    "by zero": "Which count is 0 in this case?",
    "is not defined": "Is that name misspelt, or not imported, or made in a cell that has not run?",
    "'NoneType'": "Something there is None. That is what print, list.sort and list.append return.",
    "not callable": "Does one of your own names hide a function of the same name?",
    "ellipsis": "There is still a ... to fill in.",
    "KeyError": "The dict has no such key. Look at which keys it has in this case.",
    "RecursionError": "It calls itself without end. Which case should return without another call?",
}
_NO_OPTIMUM = {
    2: "Your LP is infeasible: no point meets all its rows. linprog reads each as A_ub @ x <= b_ub, so a "
    "row with >= needs both its sides negated. Check the signs, the budget, the bounds, and any "
    "value that you hold fixed.",
    3: "Your LP is unbounded: its cost can fall for ever. linprog minimises, so check the sign of the "
    "cost, and that no row or bound is missing.",
}


@dataclass(frozen=True)
class FunctionExercise:
    """A function that agrees with `reference` on `cases`, which run from the smallest up.

    `explain(result, *case)` works through a case that fails, once the result has been read. Where many
    results are right, it returns "" for those, and `many` is set. `mistakes` maps advice to the function
    that calls for it. In the cases `outside` the package's model, its ValueError is excused.
    """

    reference: Callable[..., Any]
    cases: Sequence[Case]
    explain: Callable[..., str]
    mistakes: Mapping[str, Callable[..., Any]] = field(default_factory=dict)
    many: bool = False
    outside: Sequence[Case] = ()
    tolerance: float = 0  # beyond rounding, for the slack that an LP is often given

    def __call__(self, answer: Any) -> None:
        names = list(signature(self.reference).parameters)
        itself = f"Pass the function itself, with no brackets or quotes, not {shown(answer)}."
        require(callable(answer) and not hasattr(answer, "free_symbols"), itself)
        run = Runner()
        for case in self.cases:
            if said := self._fault(run, answer, case):
                arguments = ", ".join(f"{name}={shown(x)}" for name, x in zip(names, case, strict=True))
                name = getattr(answer, "__name__", "f").replace("<lambda>", "f")
                raise Wrong(f"The smallest case that fails is\n{name}({arguments})\n{said}")

    def _fault(self, run: Runner, answer: Callable[..., Any], case: Case) -> str:
        try:
            result = run(answer, *deepcopy(case))
        except Wrong as stopped:
            return str(stopped)
        except (Exception, SystemExit) as error:
            excused = isinstance(error, ValueError) and case in self.outside
            return "" if excused else self._crash(error, run)
        if result is ...:
            raise Unattempted
        expected = self.reference(*case)
        if unsolved := _unsolved(run) if result is None or result is run.solved else "":
            return unsolved
        if result is None:
            return _nothing(run.printed, expected)
        try:
            given = result if self.many else _like(expected, result)
            if not self.many and _same(given, expected, self.tolerance):
                return ""
            said = self.explain(given, *case)
        except (Wrong, ValueError) as reason:
            given, said = result, sentence(reason)
        if self.many and not said:
            return ""
        lines = [f"yours gave: {shown(given)}"] + ([] if self.many else [f"expected: {shown(expected)}"])
        notes = [_unsolved(run), f"It printed: {run.printed.strip()[:200]}" if run.printed.strip() else ""]
        if getattr(run.solved, "success", False):
            notes.append(f"Your last LP ended at the point {shown(list(run.solved.x))}.")
        return "\n".join(filter(None, [*lines, self._advice(run, answer), said, *notes]))

    def _advice(self, run: Runner, answer: Callable[..., Any]) -> str:
        """Advice for the mistake that explains every one of the learner's results, if there is one."""
        suspects, slips, places = dict(self.mistakes), set[str](), [] if self.many else [2, 3, 4]
        for case in self.cases:
            expected = self.reference(*case)
            try:
                given = _like(expected, run(answer, *deepcopy(case)))
            except (Exception, SystemExit) as error:
                if isinstance(error, Wrong):
                    return ""
                continue
            suspects = {say: wrong for say, wrong in suspects.items() if _gives(wrong, case, given)}
            slips |= _slips(given, expected)
            places = [count for count in places if _rounded(given, expected, count)]
            if not suspects and not places and (len(slips) > 1 or "" in slips):
                return ""
        form = [TOO_FEW] if places else [] if self.many or len(slips) > 1 else slips
        return next(iter(suspects or form), "")

    def _crash(self, error: BaseException, run: Runner) -> str:
        said, where = f"{type(error).__name__}: {error}", raised_at(error)
        if isinstance(error, TypeError) and not where:
            names = joined(signature(self.reference).parameters)
            return (
                f"The check passes {names}, as the stub has it, and your function does not take that.\n{said}"
            )
        usual = (advice for part, advice in _ERRORS.items() if part in said)
        advice = _unsolved(run) or next(usual, "Call it on this case in a new cell, and print each step.")
        return "\n".join(filter(None, [f"Your code raised {said}", where and f"at {where}", advice]))


def _nothing(printed: str, expected: Any) -> str:
    if printed.strip():
        return f"It printed {printed.strip()[:200]} and returned None. Use return in place of print."
    if expected is False:
        return "It returned None where False is right. Add a return False for when the test fails."
    return "It returned None. Every path through the function must end in a return with a value."


def _unsolved(run: Runner) -> str:
    return _NO_OPTIMUM.get(getattr(run.solved, "status", 0), "")


def _like(expected: Any, result: Any) -> Any:
    """The result, read as the same sort of thing as `expected`."""
    if isinstance(expected, bool):
        return truth(result)
    if isinstance(expected, Mapping):
        table = unwrap(result)
        require(isinstance(table, Mapping), f"A dict is needed, not {shown(result)}.")
        return {key: _like(expected.get(key, 0), value) for key, value in table.items()}
    if isinstance(expected, list | tuple):
        listed = [_like(expected[0] if expected else 0, item) for item in items(result)]
        return sorted(listed) if isinstance(result, set | frozenset) else listed
    return number(result)


def _pairs(given: Any, expected: Any) -> list[tuple[Any, Any]] | None:
    """The numbers of two results side by side, or None if their shapes differ."""
    if isinstance(expected, Mapping):
        alike = set(given) == set(expected)
        return _pairs([given[key] for key in expected], list(expected.values())) if alike else None
    if not isinstance(expected, list | tuple):
        return [(given, expected)]
    parts = list(map(_pairs, given, expected))
    alike = len(given) == len(expected) and None not in parts
    return [pair for part in parts for pair in part or ()] if alike else None


def _same(given: Any, expected: Any, tolerance: float = 0) -> bool:
    pairs = _pairs(given, expected)
    return pairs is not None and all(abs(x - y) <= tolerance or close(x, y) for x, y in pairs)


def _slips(given: Any, expected: Any) -> set[str]:
    pairs = _pairs(given, expected)
    return {""} if pairs is None else {near_miss(x, y) for x, y in pairs if not close(x, y)}


def _rounded(given: Any, expected: Any, places: int) -> bool:
    pairs = _pairs(given, expected)
    return pairs is not None and all(
        x == round(x, places) and abs(x - y) <= 0.51 / 10**places for x, y in pairs
    )


def _gives(wrong: Callable[..., Any], case: Case, given: Any) -> bool:
    try:
        return _same(given, wrong(*case))
    except (ArithmeticError, LookupError, ValueError):
        return False
