"""Checking one step of a proof: for all values with sympy, or for every case up to a bound.

A hypothesis enters through `given`, as substitutions made in order. An inequality becomes an equation
with a slack that cannot be negative: e <= f is `{f: e + delta}`.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from itertools import islice, product
from typing import Any

import sympy as sp
from IPython.display import display

Given = Mapping[Any, Any] | None

_TRIAL_VALUES = [0, 1, 2, 5, -1, sp.Rational(1, 2)]
_MOST_TRIALS = 3000
# relation: (what the gap must be, how to say so)
_RELATIONS = {"=": ("is_zero", ""), r"\le": ("is_nonnegative", r"\ge 0"), "<": ("is_positive", "> 0")}


class ProofError(ValueError):
    """A step is false, or could not be decided."""


def identity(claim: str, left: Any, right: Any, given: Given = None) -> None:
    """Prove that left = right wherever both are defined."""
    _prove(claim, left, "=", right, given)


def at_most(claim: str, left: Any, right: Any, given: Given = None) -> None:
    """Prove that left <= right."""
    _prove(claim, left, r"\le", right, given)


def less_than(claim: str, left: Any, right: Any, given: Given = None) -> None:
    """Prove that left < right."""
    _prove(claim, left, "<", right, given)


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
        _report("✗ Refused", str(error))
    else:
        raise ProofError("the step was expected to be refused, but it was accepted")


def _prove(claim: str, left: Any, relation: str, right: Any, given: Given) -> None:
    facts = [(symbol, _exact(value)) for symbol, value in (given or {}).items()]
    gap = (_exact(right) - _exact(left)).subs(facts)
    wanted, sign = _RELATIONS[relation]
    factored = sp.factor(gap)
    for form in factored, sp.expand(gap):
        if getattr(form, wanted) and not form.has(sp.nan, sp.zoo, sp.oo):
            reason = f" Right minus left is ${sp.latex(form)} {sign}$." if sign else ""
            reason = " The two sides are equal." if sign and form == 0 else reason
            _report("✓ Proved for all values", f"{claim}.{reason}")
            return
    symbols = sorted(factored.free_symbols, key=str)
    for values in islice(product(*map(_allowed, symbols)), _MOST_TRIALS):
        trial = dict(zip(symbols, values, strict=True))
        if (number := factored.subs(trial)).is_real and getattr(number, wanted) is False:
            where = ", ".join(f"${sp.latex(symbol)} = {sp.latex(value)}$" for symbol, value in trial.items())
            at = f" at {where}" if where else ""
            raise ProofError(f"“{claim}” is false: right minus left is ${sp.latex(number)}${at}.")
    raise ProofError(f"“{claim}” is undecided: sympy cannot tell the sign of ${sp.latex(gap)}$.")


def _exact(side: Any) -> Any:
    """The expression with each float read as the decimal that was typed."""
    expression = sp.sympify(side, strict=True)
    return expression.xreplace({x: sp.Rational(str(x)) for x in expression.atoms(sp.Float)})


def _allowed(symbol: Any) -> list[Any]:
    """The trial values that meet everything assumed of the symbol."""
    facts = symbol.assumptions0.items()
    return [
        v for v in map(sp.S, _TRIAL_VALUES) if all(getattr(v, f"is_{name}") == fact for name, fact in facts)
    ]


def _report(status: str, detail: str) -> None:
    display({"text/markdown": f"**{status}:** {detail}", "text/plain": f"{status}: {detail}"}, raw=True)
