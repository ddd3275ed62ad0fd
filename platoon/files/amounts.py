"""Reading a column of numbers as people type them: `0.07`, `€ 0,07` or `$0.07/km`."""

import re
from collections.abc import Iterable
from fractions import Fraction

from ..model.fleet import positive_saving
from .words import normalised

_CURRENCY = re.compile(r"(?:US)?\$|[€£¥₹]|USD|EUR|GBP", re.IGNORECASE)
_CODES = {"USD": "$", "US$": "$", "EUR": "€", "GBP": "£"}
_NUMBER = re.compile(r"[+-]?(\d{1,40}[.,]?\d{0,40}|[.,]\d{1,40})(e[+-]?\d{1,3})?")


def amounts(cells: list[tuple[int, str]]) -> dict[str, Fraction]:
    """The saving that each cell's text stands for. Cells come with their rows, and may be empty."""
    first_rows = {text: row for row, text in reversed(cells) if text}
    numbers = {text: bare.removesuffix("/km").strip() for text, bare in without_currency(cells).items()}
    marks = decimal_marks(numbers.values())
    found = {}
    for text, number in numbers.items():
        row, what = first_rows[text], f"saving {text!r}"
        if "%" in number:
            raise ValueError(f"row {row}: {what} is a percentage; give an amount per km, such as 0.07")
        found[text] = positive_saving(read_number(row, what, number, marks, "0.07"), f"row {row}: {what}")
    return found


def without_currency(cells: Iterable[tuple[int, str]]) -> dict[str, str]:
    """Each different text, made plain and without its currency sign. Two currencies are an error."""
    currencies: set[str] = set()
    found = {}
    for row, text in cells:
        if text and text not in found:
            currencies.update(_CODES.get(sign.upper(), sign) for sign in _CURRENCY.findall(text))
            if len(currencies) > 1:
                raise ValueError(f"row {row}: {text!r} is in another currency than the rows above it")
            found[text] = _CURRENCY.sub("", normalised(text)).strip()
    return found


def decimal_marks(numbers: Iterable[str]) -> set[str]:
    """The decimal marks that a column uses beyond doubt."""
    return {mark for number in numbers if not may_be_thousands(number) for mark in ".," if mark in number}


def may_be_thousands(number: str) -> bool:
    return bool(re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", number))


def read_number(row: int, what: str, number: str, marks: set[str], example: str) -> Fraction:
    """A number with a decimal point or comma. `marks` are its column's `decimal_marks`."""
    if not _NUMBER.fullmatch(number):
        raise ValueError(f"row {row}: {what} is not a number such as {example}")
    if may_be_thousands(number) and number[-4] not in (marks or {"."}):
        raise ValueError(
            f"row {row}: in {what} the {number[-4]!r} could mark decimals or thousands; "
            "add a trailing zero or drop the mark"
        )
    return Fraction(number.replace(",", "."))
