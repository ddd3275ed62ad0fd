"""The units that a heading names, and what is left of the heading without them."""

import re
from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from ...exact import KM_PER_MILE
from ..words import normalised


class Dimension(NamedTuple):
    """Distance or time, with the size of each of its units in km or in minutes."""

    name: str
    sizes: dict[str, Fraction]
    examples: tuple[str, str]

    def named_in(self, heading: str) -> set[Fraction]:
        return {self.sizes[word] for word in heading_words(heading) if word in self.sizes}


def _spellings(sizes: dict[str, Fraction]) -> dict[str, Fraction]:
    return {word: size for words, size in sizes.items() for word in words.split()}


DISTANCE = Dimension(
    "distance",
    _spellings(
        {
            "km kms kilometre kilometres kilometer kilometers": Fraction(1),
            "mi mile miles": KM_PER_MILE,
            "metre metres meter meters": Fraction(1, 1000),  # "m" is miles on British road signs
            "ft foot feet": KM_PER_MILE / 5280,
        }
    ),
    ("km", "miles"),
)
TIME = Dimension(
    "time",
    _spellings(
        {
            "min mins minute minutes": Fraction(1),
            "h hr hrs hour hours hourly": Fraction(60),
            "s sec secs second seconds": Fraction(1, 60),
        }
    ),
    ("minutes", "hours"),
)
_FILLERS = {"in", "per", "of", "the", "is", "hh", "mm", "ss", "m", "eur", "usd", "gbp"}


class Units(NamedTuple):
    """The km and the minutes in a unit, for columns whose headings name none."""

    distance: Fraction | None = None
    time: Fraction | None = None


def given_units(units: str | Iterable[str] | None) -> Units:
    """The caller's `units`, checked."""
    if units is None:
        return Units()
    is_list = isinstance(units, Iterable) and not isinstance(units, str)
    words = heading_words(" ".join(map(str, units)) if is_list else str(units))
    distances = [DISTANCE.sizes[word] for word in words if word in DISTANCE.sizes]
    times = [TIME.sizes[word] for word in words if word in TIME.sizes]
    if len(distances) > 1 or len(times) > 1 or len(distances) + len(times) != len(words):
        raise ValueError(
            "units names one of km, miles, metres or feet, and one of minutes, hours or seconds, "
            f"such as ('miles', 'minutes'), not {units!r}"
        )
    return Units(next(iter(distances), None), next(iter(times), None))


def heading_words(heading: str) -> list[str]:
    """The words of a heading, however they are joined.

    >>> heading_words("TravelTime_min"), heading_words("Length (km)")
    (['travel', 'time', 'min'], ['length', 'km'])
    """
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[:200])
    return re.findall(r"[^\W_]+", normalised(spaced))


def subject(heading: str) -> str:
    """What a heading is about: its letters, without units or asides. A bare unit gives what it measures.

    >>> [subject(text) for text in ("Travel time (min)", "length_km", "Miles", "km/h")]
    ['traveltime', 'length', 'length', 'lengthduration']
    """
    words = heading_words(re.sub(r"\(.*\)|\[.*\]", " ", heading[:200]))
    kept = [word for word in words if not (word in DISTANCE.sizes or word in TIME.sizes or word in _FILLERS)]
    measured = {"length": DISTANCE, "duration": TIME}
    return "".join(kept or [word for word, dimension in measured.items() if dimension.named_in(heading)])
