"""The steps that a notebook calls."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cached_property
from types import EllipsisType

import sympy as sp
from IPython.display import display

from platoon.text import counted

from .decision import Argument, conjuncts, decide
from .layout import Layout, lay_out, statement_lines
from .printing import Text, bold, paragraph, say
from .reading import ProofError, TooLarge, divisors, equations, listed, read, relation
from .refusals import SETTLED, fault

Given = Mapping[sp.Expr, object] | None

_is_silenced = ContextVar("is_silenced", default=False)


@dataclass(frozen=True)
class Proof:
    """A step that was accepted. A statement of several parts is their conjunction."""

    claim: str
    statement: sp.Basic
    assuming: tuple[sp.Basic, ...]
    arguments: tuple[Argument, ...] = field(default=(), repr=False, compare=False)

    @property
    def needs_certificate(self) -> bool:
        """Whether some part has no reason that a reader could redo by hand."""
        return self._layout.needs_certificate

    @property
    def text(self) -> Text:
        """The step with its reason, as `.markdown` and as `.plain`."""
        return self._layout.text

    def show(self) -> None:
        """Show the step with its reason, as `prove` does."""
        if not _is_silenced.get():
            _show(self.text)

    @cached_property
    def _layout(self) -> Layout:
        hypotheses = _unsettled(self.assuming)
        checked = [argument for argument in self.arguments if argument.part is not sp.true]
        if len(checked) == len(self.arguments):
            return lay_out(_headed("✓ Proved", self.claim), checked, hypotheses)
        what = "a part of it" if checked else "it"
        lines = [
            _headed("Settled by sympy, not checked", self.claim)
            + say(" sympy found {} true {}", what, SETTLED)
        ]
        if checked:
            lines += [
                say("The rest is proved."),
                *statement_lines([each.part for each in checked], hypotheses),
            ]
        return Layout(paragraph(lines), needs_certificate=False)

    def _ipython_display_(self) -> None:
        """Show nothing: `prove` already has."""


def prove(claim: str, statement: object, assuming: object = ()) -> Proof | EllipsisType:
    """Prove that the statement holds wherever the hypotheses do, and show why.

    Parameters
    ----------
    claim : the step's name, in words.
    statement : a sympy relation, such as `x <= y` or `sp.Eq(x, y)`, or a list of them.
        It may use `&`, `|`, quotients, Min, Max, Abs, floor, ceiling, Mod and Piecewise.
        A symbol is real, and whatever else it was declared to be.
        A float such as `0.1` or `1/3` means the fraction.
    assuming : the hypotheses: one such relation, or a list of them.
        The statement need hold only where they all do.
        They are shown as (1), (2) and so on, and the reason cites them by number.

    Returns
    -------
    The `Proof`, which has already been shown, or `...` if the step still has a `...` in it. A step that is
    false, undefined or undecided, or whose hypotheses cannot all hold, raises `ProofError`.

    Example
    -------
    >>> x, y = sp.symbols("x y")
    >>> with silenced():
    ...     proof = prove("x is small", x <= 2, assuming=[x + y <= 3, x - y <= 1])
    >>> print(proof.text.plain)
    ✓ Proved: x is small.
    Given  (1) x + y ≤ 3    (2) x - y ≤ 1
    Then  x ≤ 2
    Why  Add up:
        1/2 × (1):  x/2 + y/2 ≤ 3/2
        1/2 × (2):  x/2 - y/2 ≤ 1/2
        Sum: x ≤ 2, as claimed.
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
    decision = decide(parts, hypotheses)
    if decision.status != "proved":
        message = say("“{}” {}", claim, fault(decision, _unsettled(parts), _unsettled(hypotheses)))
        refusal = ProofError(message.plain)
        refusal.markdown = message.markdown
        raise refusal
    whole = parts[0] if len(parts) == 1 else sp.And(*parts, evaluate=False)
    proof = Proof(claim, whole, tuple(hypotheses), decision.arguments)
    proof.show()
    return proof


def identity(claim: str, left: object, right: object, given: Given = None) -> None:
    """Prove that left = right wherever both are defined, and show why.

    Parameters
    ----------
    claim : the step's name, in words.
    left, right : numbers or sympy formulas.
    given : equations that may be assumed, as a dict such as `{x: 2}`. For others, use `prove`.

    Returns
    -------
    Nothing. A step that is not proved raises `ProofError`.

    Example
    -------
    >>> x, y = sp.symbols("x y")
    >>> with silenced():
    ...     identity("Squaring", y**2, x**2 + 2 * x + 1, given={y: x + 1})
    """
    equation, hypotheses = relation(sp.Eq, left, right), equations(given)
    doubtful = [divisor for divisor in divisors([equation, *hypotheses]) if not divisor.is_nonzero]
    if doubtful and decide(equation, hypotheses).status == "undefined":
        hypotheses += [relation(sp.Ne, divisor, 0) for divisor in doubtful]
    prove(claim, equation, hypotheses)


def at_most(claim: str, left: object, right: object, given: Given = None) -> None:
    """Prove that left <= right, and show why.

    Parameters
    ----------
    claim : the step's name, in words.
    left, right : numbers or sympy formulas.
    given : equations that may be assumed, as a dict such as `{x: 2}`. For others, use `prove`.

    Returns
    -------
    Nothing. A step that is not proved raises `ProofError`.

    Example
    -------
    >>> x, y = sp.symbols("x y")
    >>> with silenced():
    ...     at_most("A square is not negative", 2 * x * y, x**2 + y**2)
    """
    prove(claim, relation(sp.Le, left, right), equations(given))


def less_than(claim: str, left: object, right: object, given: Given = None) -> None:
    """Prove that left < right, and show why.

    Parameters
    ----------
    claim : the step's name, in words.
    left, right : numbers or sympy formulas.
    given : equations that may be assumed, as a dict such as `{x: 2}`. For others, use `prove`.

    Returns
    -------
    Nothing. A step that is not proved raises `ProofError`.

    Example
    -------
    >>> x, y = sp.symbols("x y")
    >>> with silenced():
    ...     less_than("One more", x, y, given={y: x + 1})
    """
    prove(claim, relation(sp.Lt, left, right), equations(given))


def for_all(claim: str, cases: Iterable[object], holds: Callable[..., object]) -> None:
    """Try a claim on each case, and say how many there were. This proves nothing beyond them.

    Parameters
    ----------
    claim : the claim, in words.
    cases : the cases to try. A tuple is spread over the arguments of `holds`.
    holds : a function that says whether the claim is true of a case.

    Returns
    -------
    Nothing. The first case that fails raises `ProofError`, and so does an empty list of cases.

    Example
    -------
    >>> try:
    ...     for_all("Squares are small", range(10), lambda n: n * n < 50)
    ... except ProofError as error:
    ...     print(error)
    “Squares are small” is false for the case 8.
    """
    tried = 0
    for case in cases:
        if not (holds(*case) if isinstance(case, tuple) else holds(case)):
            raise ProofError(f"“{claim}” is false for the case {case}.")
        tried += 1
    if not tried:
        raise ProofError(f"“{claim}” was given no case to check.")
    _show(bold(f"✓ Checked on {counted(tried, 'case')}, not proved:") + say(" {}.", claim))


@contextmanager
def refused() -> Iterator[None]:
    """Show why the step inside a `with` block is refused.

    Returns
    -------
    A context manager, which raises `ProofError` if the step is accepted.

    Example
    -------
    >>> x = sp.Symbol("x")
    >>> with silenced(), refused():
    ...     prove("Squaring never shrinks", x <= x**2)
    """
    try:
        yield
    except ProofError as error:
        _show(bold("✗ Refused:") + Text(f" {error.markdown or error}", f" {error}"))
    else:
        raise ProofError("the step was expected to be refused, but it was accepted")


@contextmanager
def silenced() -> Iterator[None]:
    """Check the steps inside a `with` block as usual, and show none of them."""
    token = _is_silenced.set(True)
    try:
        yield
    finally:
        _is_silenced.reset(token)


def _unsettled(formulas: Iterable[sp.Basic]) -> list[sp.Basic]:
    return [formula for formula in conjuncts(list(formulas)) if formula is not sp.true]


def _headed(status: str, claim: str) -> Text:
    is_sentence = not claim or claim.endswith((".", "?", "!"))
    return bold(f"{status}:") + say(" {}", claim if is_sentence else f"{claim}.")


def _show(text: Text) -> None:
    if not _is_silenced.get():
        display({"text/markdown": text.markdown, "text/plain": text.plain}, raw=True)
