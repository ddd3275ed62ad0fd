"""Exercises with a function for an answer."""

from bdb import BdbQuit
from collections.abc import Callable, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass, field
from inspect import signature

from .replies import Unattempted, Wrong, joined, require, sentence, shown
from .results import agree, is_rounded, is_table_of, near_misses, read_like
from .rounding import TOO_FEW, WRONG_SIGN, close
from .runner import Runner, raised_at

Case = tuple[object, ...]
Function = Callable[..., object]

_NOTHING_TO_CHOOSE = "What should happen when there is nothing to choose from? min and max take a default."
# a part of Python's or scipy's message: what it means here
_ERRORS = {
    "an empty sequence": _NOTHING_TO_CHOOSE,
    "argument is empty": _NOTHING_TO_CHOOSE,
    "'float' object cannot be interpreted": "A / always gives a float. Use //, ceil or floor for a count.",
    "or slices, not float": "An index must be an int, and a / always gives a float. Use // or ceil.",
    "slice indices must be": "An index must be an int, and a / always gives a float. Use // or ceil.",
    "by non-int of type": "A list can be repeated only an int number of times. Use // in place of /.",
    "index out of range": "Python counts from 0, so a list of n items ends at n - 1.",
    "by zero": "Which count is 0 in this case?",
    "is not defined": "Is that name misspelt, or not imported, or made in a cell that has not run?",
    "'NoneType'": "Something there is None. That is what print, list.sort and list.append return.",
    "not callable": "Does one of your own names hide a function of the same name?",
    "ellipsis": "There is still a ... to fill in.",
    "array of numerical": "linprog takes lists. Put list(...) round a dict's values or a generator.",
    "KeyError": "The dict has no such key. Look at which keys it has in this case.",
    "RecursionError": "It calls itself without end. Which case should return without another call?",
}
# by the status of scipy's result
_NO_OPTIMUM = {
    2: "Your LP is infeasible: no point meets all its rows. linprog reads each as A_ub @ x <= b_ub, so a "
    "row with >= needs both its sides negated. Check the signs, the budget, the bounds, and any "
    "value that you hold fixed.",
    3: "Your LP is unbounded: its cost can fall for ever. linprog minimises, so check the sign of the "
    "cost, and that no row or bound is missing.",
}
_NEGATED_COST = (
    "That is the solver's .fun, the least cost. You minimised minus what you want, so negate it again."
)
_WITHHELD = "That is not right, though every earlier case is. The check keeps this last answer to itself."


@dataclass(frozen=True)
class FunctionExercise:
    """A function that agrees with `reference` on `cases`, which run from the smallest up.

    `explain(result, *case)` works through a case that fails, once the result has been read. Where many
    results are right, it returns "" for those, and `many` is set. `mistakes` maps advice to the function
    that calls for it. In the cases `outside` the package's model, its ValueError is excused.

    No reply gives the last case's answer, so the replies never add up to a table that passes.
    """

    reference: Function
    cases: Sequence[Case]
    explain: Callable[..., str]
    mistakes: Mapping[str, Function] = field(default_factory=dict)
    many: bool = False
    outside: Sequence[Case] = ()
    tolerance: float = 0  # beyond rounding, for the slack that an LP is often given

    def __call__(self, answer: object) -> None:
        if not callable(answer) or hasattr(answer, "free_symbols"):
            raise Wrong(f"Pass the function itself, with no brackets or quotes, not {shown(answer)}.")
        run = Runner()
        results = []
        for case in self.cases:
            expected = None if self.many else self.reference(*case)
            if fault := self._fault(run, answer, case, expected):
                raise Wrong(f"The smallest case that fails is\n{self._call_text(answer, case)}\n{fault}")
            results.append(expected)
        require(
            not is_table_of(answer, results),
            "Those are the right values, but typed in as a table. Work each out from the arguments.",
        )

    def _call_text(self, answer: Function, case: Case) -> str:
        name = getattr(answer, "__name__", "f").replace("<lambda>", "f")
        arguments = zip(signature(self.reference).parameters, case, strict=True)
        return f"{name}({', '.join(f'{parameter}={shown(value)}' for parameter, value in arguments)})"

    def _fault(self, run: Runner, answer: Function, case: Case, expected: object) -> str:
        """What is wrong on one case, or "" if nothing is."""
        try:
            result = run(answer, *deepcopy(case))
        except Wrong as stopped:
            return str(stopped)
        except (Exception, SystemExit) as error:
            if run.debugging and isinstance(error, BdbQuit | SystemExit):
                raise Wrong("You left the debugger, so the check stopped there.") from None
            is_excused = isinstance(error, ValueError) and case in self.outside
            return "" if is_excused else self._crash(error, run)
        if result is ...:
            raise Unattempted
        if (result is None or result is run.solved) and _no_optimum(run):
            return _no_optimum(run)
        if result is None:
            return _returned_nothing(run.printed, expected)
        if self.many:
            working = self._working(result, case)
            return working and self._report(run, answer, [f"yours gave: {shown(result)}"], working)
        try:
            given = read_like(expected, result)
        except (Wrong, ValueError) as refusal:
            return "\n".join([f"yours gave: {shown(result)}", sentence(refusal), *_evidence(run)])
        if agree(given, expected, self.tolerance):
            return ""
        if case is self.cases[-1] and len(self.cases) > 1:
            require(
                not isinstance(expected, bool),
                "Yours fails only on the last case, which the check keeps back.",
            )
            return self._report(run, answer, [f"yours gave: {shown(given)}"], _WITHHELD)
        comparison = [f"yours gave: {shown(given)}", f"expected: {shown(expected)}"]
        if _is_negated_cost(run, given, expected):
            return "\n".join([*comparison, _NEGATED_COST])
        return self._report(run, answer, comparison, self._working(given, case))

    def _working(self, given: object, case: Case) -> str:
        try:
            return self.explain(given, *case)
        except (Wrong, ValueError) as refusal:
            return sentence(refusal)

    def _report(self, run: Runner, answer: Function, comparison: list[str], working: str) -> str:
        evidence = _evidence(run)  # before the search for advice runs other cases
        advice = "" if run.debugging else self._advice(run, answer)
        # A wrong sign explains it all, and working through the negated value would mislead.
        lines = [*comparison, advice, "" if advice == WRONG_SIGN else working, *evidence]
        return "\n".join(filter(None, lines))

    def _advice(self, run: Runner, answer: Function) -> str:
        """Advice for the mistake that explains every one of the learner's results, if there is one."""
        suspects = dict(self.mistakes)
        rounded_to = [] if self.many else [2, 3, 4]  # the numbers of decimal places that still fit
        misses = {""} if self.many else set[str]()
        compared = 0
        for case in self.cases:
            is_one_miss = len(misses) <= 1 and "" not in misses
            if not (suspects or rounded_to or is_one_miss):
                return ""
            expected = self.reference(*case)
            try:
                given = read_like(expected, run(answer, *deepcopy(case)))
            except Wrong:
                return ""
            except (Exception, SystemExit):
                continue
            compared += 1
            suspects = {advice: wrong for advice, wrong in suspects.items() if _gives(wrong, case, given)}
            rounded_to = [places for places in rounded_to if is_rounded(given, expected, places)]
            misses |= near_misses(given, expected)
        if 2 * compared < len(self.cases):  # too few results to be evidence
            return ""
        if suspects:
            return next(iter(suspects))
        if rounded_to:
            return TOO_FEW
        return misses.pop() if len(misses) == 1 else ""

    def _crash(self, error: BaseException, run: Runner) -> str:
        message = f"{type(error).__name__}: {error}"
        where = raised_at(error)
        if isinstance(error, TypeError) and not where:
            names = joined(signature(self.reference).parameters)
            passed = f"The check passes {names}, as the stub has it, and your function does not take that."
            return f"{passed}\n{message}"
        meanings = (meaning for part, meaning in _ERRORS.items() if part in message)
        advice = _no_optimum(run) or next(
            meanings, "Call it on this case in a new cell, and print each step."
        )
        return "\n".join(filter(None, [f"Your code raised {message}", where and f"at {where}", advice]))


def _returned_nothing(printed: str, expected: object) -> str:
    if printed.strip():
        return f"It printed {printed.strip()[:200]} and returned None. Use return in place of print."
    if expected is False:
        return "It returned None where False is right. Add a return False for when the test fails."
    return "It returned None. Every path through the function must end in a return with a value."


def _no_optimum(run: Runner) -> str:
    return _NO_OPTIMUM.get(run.solved.status, "") if run.solved is not None else ""


def _evidence(run: Runner) -> list[str]:
    """What the learner's code printed and solved, in its last call."""
    notes = [_no_optimum(run)]
    if run.printed.strip():
        notes.append(f"It printed: {run.printed.strip()[:200]}")
    if run.solved is not None and run.solved.success:
        notes.append(f"Your last LP ended at the point {shown(list(run.solved.x))}.")
    return [note for note in notes if note]


def _is_negated_cost(run: Runner, given: object, expected: object) -> bool:
    if run.solved is None or not run.solved.success or isinstance(expected, Mapping | list | tuple):
        return False
    cost = float(run.solved.fun)
    return cost < 0 and agree(given, cost) and agree(-cost, expected, 1e-5) and not close(cost, 0)


def _gives(mistake: Function, case: Case, given: object) -> bool:
    try:
        return agree(given, mistake(*case))
    except (ArithmeticError, LookupError, ValueError):
        return False
