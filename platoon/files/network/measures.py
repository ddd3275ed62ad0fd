"""Reading columns of distances, durations and costs, exactly. A unit is never guessed."""

import re
from collections.abc import Mapping
from fractions import Fraction

from ..amounts import decimal_marks, may_be_thousands, read_number, without_currency
from ..words import normalised
from .table import Column
from .units import TIME, Dimension

MAX_MEASURE = 10**9  # km, minutes or money

_WITH_UNIT = re.compile(r"(?P<number>.*?\d\.?) ?(?:/|per )? ?(?P<unit>[a-z]+)\.?")
_HOURS_AND_MINUTES = re.compile(
    r"(?:(?P<days>\d{1,4}) days?,? )?(?P<hours>\d{1,4})(?::| ?(?:h|hrs?|hours?) ?)(?P<minutes>[0-5]?\d)"
    r"(?::(?P<seconds>[0-5]\d(?:\.\d{1,9})?))?(?: ?(?:m|mins?|minutes?))?"
)
_GROUPED = re.compile(r"[1-9]\d{0,2}(?P<mark>[ ,.'’])\d{3}(?:(?P=mark)\d{3})*(?:(?!(?P=mark))[.,]\d+)?")


def measures(column: Column, dimension: Dimension, default: Fraction | None) -> list[Fraction]:
    """A column in km or in minutes. The unit is the cell's own, or the heading's, or else `default`."""
    unit = heading_unit(column, dimension) or default
    found = {}
    if dimension is TIME:
        for row, text in column.cells:
            if clock := _HOURS_AND_MINUTES.fullmatch(normalised(text)):
                found[text] = _duration(row, column, clock)
    rest = {text: normalised(text) for _, text in column.cells if text not in found}
    for text, (number, size) in _with_units(column, rest, dimension, unit).items():
        found[text] = number * size
    return [found[text] for _, text in column.cells]


def costs_per_minute(column: Column) -> list[Fraction]:
    """A column of money per unit of time. An empty cell costs nothing."""
    rates = _with_units(column, without_currency(column.cells), TIME, heading_unit(column, TIME), "per ")
    return [rates[text][0] / rates[text][1] if text else Fraction(0) for _, text in column.cells]


def coordinates(column: Column) -> list[float]:
    texts = {text: re.sub("°$| ?km$", "", normalised(text).replace("−", "-")) for _, text in column.cells}
    found = _numbers(column, texts)
    return [float(found[text]) for _, text in column.cells]


def heading_unit(column: Column, dimension: Dimension) -> Fraction | None:
    sizes = dimension.named_in(column.heading)
    if len(sizes) > 1:
        raise ValueError(f"row {column.heading_row}: column {column.heading!r} names two units; keep one")
    return next(iter(sizes), None)


def _duration(row: int, column: Column, clock: re.Match[str]) -> Fraction:
    """The minutes in `1:30`, `1:30:00` or `1 h 30 min`."""
    if clock[0].count(":") == 1 and re.search("min|sec|(?<!h:)mm:ss", normalised(column.heading)):
        raise ValueError(
            f"row {row}: {clock[0]!r} under {column.heading!r} could be hours and minutes, or minutes and "
            "seconds; write a plain number, or h:mm:ss"
        )
    hours = 24 * int(clock["days"] or 0) + int(clock["hours"])
    return 60 * hours + int(clock["minutes"]) + Fraction(round(float(clock["seconds"] or 0)), 60)


def _with_units(
    column: Column, texts: Mapping[str, str], dimension: Dimension, unit: Fraction | None, per: str = ""
) -> dict[str, tuple[Fraction, Fraction]]:
    """{cell: (its number, the size of its unit)}. `texts` has the plain form of each cell to read."""
    digits, sizes = dict(texts), {}
    for text, bare in texts.items():
        if (own := _WITH_UNIT.fullmatch(bare[:100])) and own["unit"] in dimension.sizes:
            digits[text], sizes[text] = own["number"], dimension.sizes[own["unit"]]
    numbers = _numbers(column, digits)
    for row, text in column.cells:
        if numbers.get(text, 0) < 0:
            raise ValueError(f"row {row}: {text!r} under {column.heading!r} is below 0")
        if numbers.get(text) and text not in sizes and unit is None:
            first, second = (per + (word[:-1] if per else word) for word in dimension.examples)
            raise ValueError(
                f"row {column.heading_row}: column {column.heading!r} does not say its unit, so {text!r} in "
                f"row {row} is ambiguous. Add one to the heading, such as ({first}) or ({second})"
            )
    return {text: (number, sizes.get(text) or unit or Fraction(1)) for text, number in numbers.items()}


def _numbers(column: Column, texts: Mapping[str, str]) -> dict[str, Fraction]:
    digits = {text: _ungrouped(number) for text, number in texts.items()}
    marks = decimal_marks(digits.values())
    if not marks and any(re.fullmatch(r"\d{3}", number) for number in digits.values()):
        marks = {"neither"}  # beside 850, even 1.250 may be a thousand and more
    found: dict[str, Fraction] = {}
    for row, text in column.cells:
        if text in digits and text not in found:
            what = f"{text!r} under {column.heading!r}"
            found[text] = read_number(row, what, digits[text], marks, "12.5")
            if abs(found[text]) > MAX_MEASURE:
                raise ValueError(f"row {row}: {what} is past the limit of {MAX_MEASURE:,}")
    return found


def _ungrouped(number: str) -> str:
    """A number without the marks between its thousands, where they can be nothing else.

    >>> [_ungrouped(number) for number in ("1 250", "1,250.5", "1,250")]
    ['1250', '1250.5', '1,250']
    """
    grouped = _GROUPED.fullmatch(number)
    return number.replace(grouped["mark"], "") if grouped and not may_be_thousands(number) else number
