"""Reading the numbers that people pass in, and keeping them exact."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from math import lcm
from numbers import Integral, Rational, Real

Number = int | float | Fraction | Decimal

MAX_DIGITS = 2000
KM_PER_MILE = Fraction("1.609344")  # by definition


def exact(value: object, what: str) -> Fraction:
    """A finite number as a fraction. A float is read as the decimal that was typed.

    >>> exact(0.07, "a saving")
    Fraction(7, 100)
    """
    if type(value) is float and (number := _decimal(repr(value))) is not None:
        return number
    if type(value) is int:
        return Fraction(value)
    if isinstance(value, Fraction):
        return value
    if isinstance(value, float | Decimal | Real) and not isinstance(value, bool):
        if not isinstance(value, float) and isinstance(value, Rational):
            return Fraction(int(value.numerator), int(value.denominator))
        if (number := _decimal(str(value))) is not None:
            return number
    raise ValueError(f"{what} must be a finite number, not {value!r}")


@lru_cache(maxsize=1024)
def _decimal(text: str) -> Fraction | None:
    number = Decimal(text)
    usable = number.is_finite() and abs(number.adjusted()) < MAX_DIGITS
    return Fraction(*number.as_integer_ratio()) if usable else None


def whole(value: object, what: str, least: int) -> int:
    """A whole number of at least `least`, whether it came as an int, a NumPy integer or 4.0."""
    if type(value) is int and value >= least:
        return value
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise ValueError(f"{what} must be a whole number of at least {least}, not {value!r}")
    return int(value)


def in_units(amounts: Sequence[Fraction], scale: int = 1) -> tuple[tuple[int, ...], int]:
    """The amounts as whole numbers over one denominator, a multiple of `scale`.

    Integers add and compare far faster than fractions, and are just as exact.

    >>> in_units([Fraction(1, 2), Fraction(2, 3)])
    ((3, 4), 6)
    """
    ids = list(map(id, amounts))  # a million trucks may share two savings, which are converted once each
    distinct = dict(zip(ids, amounts, strict=True))
    for denominator in {amount.denominator for amount in distinct.values()}:
        scale = lcm(scale, denominator)
        if scale.bit_length() > 4 * MAX_DIGITS:
            raise ValueError(f"the common denominator has over {MAX_DIGITS} digits: round the amounts")
    units = {key: amount.numerator * (scale // amount.denominator) for key, amount in distinct.items()}
    return tuple(map(units.__getitem__, ids)), scale
