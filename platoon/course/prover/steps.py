"""The steps that a notebook calls, and the line that each of them shows."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from types import EllipsisType
from typing import Any

import sympy as sp
from IPython.display import display

from .printing import math, plain
from .reading import ProofError, TooLarge, divisors, equations, listed, read, relation
from .reasons import reason
from .verdicts import conjuncts, decide
from .wording import SETTLED, fault, step

Given = Mapping[Any, Any] | None


@dataclass(frozen=True)
class Proof:
    """A step that was accepted. A statement of several parts is their conjunction."""

    claim: str
    statement: Any
    assuming: tuple[Any, ...]

    def _ipython_display_(self) -> None:
        """Show nothing: `prove` already has."""


def prove(claim: str, statement: Any, assuming: Any = ()) -> Proof | EllipsisType:
    """Prove that the statement holds wherever the hypotheses do, and show why. Otherwise raise ProofError.

    Each is a sympy relation, such as `x <= y` or `sp.Eq(x, y)`, or a list of them. They may use `&`, `|`,
    quotients, Min, Max, Abs, floor, ceiling and Mod. A symbol is real, and whatever else it was declared.
    A step that still has a `...` in it is left alone.
    """
    if not isinstance(claim, str):
        raise ProofError('Name the step first, as in prove("x is small", x <= 1, assuming=[x <= 0]).')
    statement, assuming = listed(statement), listed(assuming)
    if any(typed is ... for typed in statement + assuming):
        return ...
    try:
        parts, hypotheses = read(statement, assuming)
    except TooLarge as error:
        raise ProofError(f"“{claim}” is undecided: {error}.") from None
    verdict = decide(parts, hypotheses)
    shown, given = ([f for f in conjuncts(formulas) if f is not sp.true] for formulas in (parts, hypotheses))
    if verdict.status != "proved":
        refusal = ProofError(f"“{claim}” {fault(verdict, shown, given, plain)}")
        refusal.markdown = f"“{claim}” {fault(verdict, shown, given, math)}"
        raise refusal
    if sp.true in parts:
        what = "a part of it" if shown else "it"
        rest = f"  \nThe rest is proved: {step(shown, given, math)}" if shown else ""
        _report("Settled by sympy, not checked", f"{_label(claim)} sympy found {what} true {SETTLED}{rest}")
    else:
        _report("✓ Proved", f"{_label(claim)}  \n{step(shown, given, math)}  \n{reason(verdict.arguments)}")
    whole = parts[0] if len(parts) == 1 else sp.And(*parts, evaluate=False)
    return Proof(claim, whole, tuple(hypotheses))


def identity(claim: str, left: Any, right: Any, given: Given = None) -> None:
    """Prove that left = right wherever both are defined. Each entry of `given` is an equation."""
    statement, hypotheses = relation(sp.Eq, left, right), equations(given)
    if (doubtful := divisors([statement, *hypotheses])) and decide(
        statement, hypotheses
    ).status == "undefined":
        hypotheses += [relation(sp.Ne, divisor, 0) for divisor in doubtful if not divisor.is_nonzero]
    prove(claim, statement, hypotheses)


def at_most(claim: str, left: Any, right: Any, given: Given = None) -> None:
    """Prove that left <= right. Each entry of `given` is an equation."""
    prove(claim, relation(sp.Le, left, right), equations(given))


def less_than(claim: str, left: Any, right: Any, given: Given = None) -> None:
    """Prove that left < right. Each entry of `given` is an equation."""
    prove(claim, relation(sp.Lt, left, right), equations(given))


def for_all(claim: str, cases: Iterable[Any], holds: Callable[..., object]) -> None:
    """Check `holds` on each case; a tuple is spread over its arguments. This proves nothing beyond them."""
    tried = 0
    for case in cases:
        if not (holds(*case) if isinstance(case, tuple) else holds(case)):
            raise ProofError(f"“{claim}” is false for the case {case}.")
        tried += 1
    if not tried:
        raise ProofError(f"“{claim}” was given no case to check.")
    _report(f"✓ Checked on {tried:,} cases, not proved", f"{claim}.")


@contextmanager
def refused() -> Iterator[None]:
    """Show that the step inside is refused. Raises if it is accepted."""
    try:
        yield
    except ProofError as error:
        _report("✗ Refused", error.markdown or str(error))
    else:
        raise ProofError("the step was expected to be refused, but it was accepted")


def _label(claim: str) -> str:
    return claim if claim.endswith((".", "?", "!")) or not claim else f"{claim}."


def _report(status: str, detail: str) -> None:
    display({"text/markdown": f"**{status}:** {detail}", "text/plain": f"{status}: {detail}"}, raw=True)
