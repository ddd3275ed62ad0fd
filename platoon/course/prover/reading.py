"""Reading what was typed as exact relations, or saying what to write instead."""

from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from itertools import islice
from math import isfinite, ulp

import sympy as sp

CONNECTIVES = (sp.And, sp.Or, sp.Not, sp.Implies, sp.Equivalent)
_MOST_TERMS, _MOST_SYMBOLS, _MOST_DEGREE, _MOST_DEPTH, _LARGEST = 3000, 60, 24, 40, 10**60
# Fractions within these limits are so sparse that about one float in 100,000 is near one by chance.
_LARGEST_DENOMINATOR, _LARGEST_PRODUCT = 10**6, 10**10


class ProofError(ValueError):
    """A step is false, or could not be decided.

    Example
    -------
    >>> from platoon.teaching import for_all
    >>> try:
    ...     for_all("Numbers are odd", [1, 2], lambda n: n % 2)
    ... except ProofError as error:
    ...     print(error)
    “Numbers are odd” is false for the case 2.
    """

    markdown = ""  # the same message with its formulas typeset, if it has any

    def _render_traceback_(self) -> list[str]:
        """In a notebook, show the message and none of the checker's insides."""
        return [f"✗ Refused: {self}"]


class TooLarge(ProofError):
    """The step needs more work than the checker allows itself."""


def listed(typed: object) -> list[object]:
    """One relation, or a collection of them, as a flat list."""
    if isinstance(typed, Mapping):
        raise ProofError("Write hypotheses as a list of relations, such as [sp.Eq(x, 2), y <= x].")
    if isinstance(typed, str) or not isinstance(typed, Iterable):
        return [] if typed is None else [typed]
    items = sorted(typed, key=str) if isinstance(typed, set | frozenset) else islice(typed, _MOST_TERMS + 1)
    return [part for item in items for part in ([item] if item is None else listed(item))]


def read(statement: object, assuming: object) -> tuple[list[sp.Basic], list[sp.Basic]]:
    """The parts of the statement, and the hypotheses, with every number exact."""
    parts, hypotheses = listed(statement), listed(assuming)
    if not parts:
        raise ProofError("There is no statement to prove. Write a relation, such as x <= y.")
    for typed in parts + hypotheses:
        _must_be_relation(typed)
    _must_be_small(parts + hypotheses)
    symbols = symbols_of(parts + hypotheses)
    for one, other in zip(symbols, symbols[1:], strict=False):
        if one.name == other.name:
            raise ProofError(
                f"Two different symbols are called {one.name}: one is {declaration(one)} and the other is "
                f"{declaration(other)}. Declare it once, and run the cells that use it again."
            )
    return list(map(_exact, parts)), list(map(_exact, hypotheses))


def relation(kind: type, left: object, right: object) -> sp.Rel:
    """The relation between two sides, kept from sympy's eager evaluation."""
    return kind(_side(left), _side(right), evaluate=False)


def equations(given: Mapping[sp.Expr, object] | None) -> list[sp.Eq]:
    """Each substitution as an equation."""
    if given is not None and not isinstance(given, Mapping):
        raise ProofError("`given` is a dict such as {x: 2}. For a list of relations, use prove(...).")
    for key in given or {}:
        if not _side(key).free_symbols:
            raise ProofError(f"The key {key} is a number, not a symbol. Was its name overwritten?")
    return [relation(sp.Eq, key, value) for key, value in (given or {}).items()]


def symbols_of(formulas: Iterable[sp.Basic]) -> list[sp.Symbol]:
    return sorted({s for f in formulas for s in f.atoms(sp.Symbol)}, key=lambda s: (s.name, declaration(s)))


def declaration(symbol: sp.Symbol) -> str:
    """What the symbol was declared to be. A plain symbol is real."""
    signs = ["zero", "positive", "negative", "nonnegative", "nonpositive", "nonzero"]
    sorts = ["prime", "even", "odd", "integer", "rational", "irrational", "noninteger", "imaginary"]
    sign, sort = (next((w for w in words if getattr(symbol, f"is_{w}")), "") for words in (signs, sorts))
    return f"{sign} {sort}".strip().replace("non", "non-") or "real"


def inside_out(formulas: Iterable[sp.Basic]) -> Iterator[sp.Basic]:
    """Every subexpression once, each after its own parts."""
    return iter(dict.fromkeys(term for formula in formulas for term in sp.postorder_traversal(formula)))


def divisors(formulas: Iterable[sp.Basic]) -> list[sp.Expr]:
    """All that must not be 0 for the formulas to be defined, innermost first.

    A Piecewise with no last resort counts as dividing by a term that is 0 where none of its cases applies.
    """
    found = []
    for term in inside_out(formulas):
        if isinstance(term, sp.Mod):
            found.append(term.args[1])
        elif term.is_Pow and not (term.exp.is_nonnegative or term.base.is_positive):
            found.append(term.base)
        elif isinstance(term, sp.Piecewise) and term.args[-1].cond is not sp.true:
            found.append(sp.Piecewise(*((1, case.cond) for case in term.args), (0, True)))
    return list(dict.fromkeys(found))


def _side(typed: object) -> sp.Expr:
    if isinstance(typed, str):
        raise ProofError(f"“{typed}” is text. Write the symbol or the formula itself, with no quotes.")
    try:
        side = sp.sympify(typed, strict=True)
    except sp.SympifyError:
        side = None
    if not isinstance(side, sp.Expr):
        raise ProofError(f"{typed!r} is not a number or a formula.")
    return side


def _must_be_relation(typed: object) -> None:
    if isinstance(typed, CONNECTIVES):
        for part in typed.args:
            _must_be_relation(part)
    elif isinstance(typed, bool):
        raise ProofError(
            f"Python turned a relation into {typed} before the checker saw it. Write sp.Eq(a, b) for a == b, "
            "and sp.Ne(a, b) for a != b. If you wrote neither, both sides are plain numbers: a symbol's name "
            "may have been overwritten by a number."
        )
    elif isinstance(typed, str):
        raise ProofError(f"“{typed}” is text. Write the relation itself, with no quotes.")
    elif isinstance(typed, sp.Rel):
        if not all(isinstance(side, sp.Expr) for side in typed.args):
            raise ProofError(f"Each side of {typed} must be a number or a formula.")
    elif typed is not sp.true and typed is not sp.false:
        raise ProofError(f"{typed} is not a relation. Write one such as x <= y or sp.Eq(x, y).")


def _must_be_small(formulas: list[sp.Basic]) -> None:
    terms = list(islice(sp.preorder_traversal(formulas), _MOST_TERMS + 1))
    if len(terms) > _MOST_TERMS or len(symbols_of(formulas)) > _MOST_SYMBOLS:
        raise TooLarge(f"a step may have at most {_MOST_SYMBOLS} symbols and {_MOST_TERMS:,} terms")
    if any(_degree(formula, _MOST_DEPTH) > _MOST_DEGREE for formula in formulas):
        raise TooLarge(f"a step may have degree at most {_MOST_DEGREE}")
    if any(max(abs(t.p), t.q) > _LARGEST for t in terms if isinstance(t, sp.Rational)):
        raise TooLarge("a number may have at most 60 digits")


def _degree(term: sp.Basic, depth: int) -> int:
    if depth == 0:
        raise TooLarge(f"brackets may nest at most {_MOST_DEPTH} deep")
    inner = [_degree(part, depth - 1) for part in term.args]
    if term.is_Pow and term.exp.is_Number and term.exp.is_finite:
        return inner[0] * int(sp.ceiling(abs(term.exp)))
    return sum(inner) if term.is_Mul else max(inner, default=int(term.is_Symbol))


def _exact(formula: sp.Basic) -> sp.Basic:
    """The formula with each float read as the decimal or the fraction that was typed."""
    if not formula.has(sp.Float):
        return formula
    if isinstance(formula, sp.Float):
        return sp.Rational(str(formula)) if formula._prec > 53 else _fraction(float(formula))
    parts = map(_exact, formula.args)
    if isinstance(formula, sp.Rel | sp.Pow):  # evaluating these could hide a division by zero
        return formula.func(*parts, evaluate=False)
    return formula.func(*parts)


def _fraction(number: float) -> sp.Rational:
    """The short decimal or simple fraction that gives this float, give or take its last bit or two."""
    if isfinite(number):
        meanings = [(Fraction(f"{number:.12g}"), 0), (Fraction(f"{number:.8g}"), 2)]
        simplest = Fraction(number).limit_denominator(_LARGEST_DENOMINATOR)
        if abs(simplest.numerator) * simplest.denominator <= _LARGEST_PRODUCT:
            meanings.append((simplest, 2))
        for meaning, slack in meanings:
            if abs(float(meaning) - number) <= slack * ulp(number):
                return sp.Rational(meaning)
    raise ProofError(
        f"The number {number!r} looks like the rounded result of arithmetic on floats, so the step cannot be "
        'checked exactly. Write its decimals as sp.Rational("0.07") or Fraction("0.07"), and a root as '
        "sp.sqrt(2)."
    )
