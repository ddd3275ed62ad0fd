"""Two narrow changes to sympy, for what goes wrong while a step is typed and before the checker sees it."""

from collections.abc import Callable

import sympy as sp

Comparison = Callable[[sp.Expr, object], sp.Basic]

_KINDS = {"__lt__": sp.Lt, "__le__": sp.Le, "__gt__": sp.Gt, "__ge__": sp.Ge}
_CHAINED = (
    "Python cannot chain sympy's relations, or join them with `and` or `or`. "
    "Write a < b < c as the list [a < b, b < c], and write “p or q” as (p) | (q)."
)


def correct_sympy() -> None:
    """Make both changes, unless they have been made."""
    if hasattr(sp.Rel.__bool__, "original"):
        return
    for rounding in sp.floor, sp.ceiling:
        for method, kind in _KINDS.items():
            setattr(rounding, method, _kept_whole(getattr(rounding, method), kind))
    sp.Rel.__bool__ = _with_advice(sp.Rel.__bool__)


def _kept_whole(original: Comparison, kind: type) -> Comparison:
    """Leave a floor or a ceiling that is compared with a float as it was typed.

    sympy 1.14 takes a float for a number that is not whole, and so turns ceiling(x) >= 3.0 into x > 3.
    """

    def compare(rounding: sp.Expr, other: object) -> sp.Basic:
        number = sp.sympify(other)
        if isinstance(number, sp.Expr) and number.is_number and number.is_real and not number.is_Rational:
            return kind(rounding, number, evaluate=False)
        return original(rounding, other)

    compare.original = original  # type: ignore[attr-defined]
    return compare


def _with_advice(original: Callable[[sp.Rel], bool]) -> Callable[[sp.Rel], bool]:
    """Add a note to the TypeError that a chained comparison raises."""

    def truth(relation: sp.Rel) -> bool:
        try:
            return original(relation)
        except TypeError as error:
            error.add_note(_CHAINED)
            raise

    truth.original = original  # type: ignore[attr-defined]
    return truth
