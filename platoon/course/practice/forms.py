"""The forms that an answer takes, and how each is read from what a person types. Nothing is run as code."""

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from fractions import Fraction

from platoon.course.grading.rounding import TOO_FEW, close, near_miss

from .writing import listed, num

LONGEST = 200  # characters in an answer
NOT_IT = "Go through your working again, or open the hint."
Amount = Fraction | int
Player = int | str

_DECIMAL = r"(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d{1,2})?"
_NUMBER = re.compile(
    rf"(?P<sign>[-+]?) ?\$? ?(?:(?P<whole>\d+) (?=\d+/))?(?P<top>{_DECIMAL})(?: ?/ ?(?P<bottom>{_DECIMAL}))?"
    r" ?(?P<unit>%|per ?cent|(?:cent|dollar|million|tick|minute|truck|row|seat)s?(?: per km|/km)?)?\.?"
)
# Tried in turn, so that a comma separates numbers only where nothing else does.
_SEPARATORS = (";", ",? and |, ", " ", " ?, ?")


class Unreadable(ValueError):
    """What was typed is not an answer of the form asked for."""


@dataclass(frozen=True)
class Number:
    """One number.

    >>> [num(Number().read(text)) for text in ("1/3", "0,5", "−2", "2½", "x = 1 1/4", "96.5%")]
    ['1/3', '0.5', '-2', '2.5', '1.25', '96.5']
    """

    advice = "Give one number, such as 4, 2.5 or 7/3. If you round, keep three significant digits."

    def read(self, given: object) -> Fraction:
        return _number(_text(given).rpartition("=")[2], self.advice)

    def same(self, given: Fraction, exact: Amount) -> bool:
        return close(given, exact)

    def near_miss(self, given: Fraction, exact: Amount) -> str:
        if exact and (close(given * 100, exact) or close(given / 100, exact)):
            return "That is out by a factor of 100. Keep to the units of the question."
        reply = near_miss(given, exact)
        return (
            "That has too few digits. Keep three significant ones." if reply == TOO_FEW else reply or NOT_IT
        )

    def write(self, value: Amount) -> str:
        return num(value)


@dataclass(frozen=True)
class Numbers:
    """A number for each of the names, in their order. With no names, a list of any length, in any order.

    >>> pair = Numbers(("x_e", "x_f"))
    >>> [pair.write(pair.read(text)) for text in ("(1/2, 3)", "0,5; 3", "1,3", "xf = 3, xe = 1")]
    ['(0.5, 3)', '(0.5, 3)', '(1, 3)', '(1, 3)']
    """

    names: tuple[str, ...] = ()

    @property
    def advice(self) -> str:
        if not self.names:
            return "Give the numbers with commas between them, in any order."
        return f"Give {len(self.names)} numbers, in the order {', '.join(self.names)}. Fractions are welcome."

    def read(self, given: object) -> tuple[Fraction, ...]:
        if self.names and isinstance(given, Set):
            raise Unreadable(f"A set has no order. {self.advice}")
        text = re.sub(" ?([/=]) ?", r"\1", _text(given).lstrip("([{ ").rstrip(")]} .").replace(":", "="))
        for separator in _SEPARATORS if self.names else ("[,; ]+(?:and )?",):
            parts = re.split(separator, text)
            if len(parts) == len(self.names) or not self.names:
                try:
                    numbers = [_number(part, self.advice) for part in self._in_order(parts)]
                except Unreadable:
                    continue
                return tuple(numbers if self.names else sorted(numbers, reverse=True))
        raise Unreadable(f"I cannot read that. {self.advice}")

    def _in_order(self, parts: list[str]) -> list[str]:
        """The values alone. If they are labelled, the labels set their order."""
        if not any("=" in part for part in parts):
            return parts
        values = {_label(label): value for label, _, value in (part.partition("=") for part in parts)}
        if values.keys() != set(map(_label, self.names)):
            raise Unreadable(self.advice)
        return [values[_label(name)] for name in self.names]

    def same(self, given: Sequence[Fraction], exact: Sequence[Amount]) -> bool:
        exact = exact if self.names else sorted(exact, reverse=True)
        return len(given) == len(exact) and all(map(close, given, exact))

    def near_miss(self, given: Sequence[Fraction], exact: Sequence[Amount]) -> str:
        if self.same(sorted(given), sorted(exact)):
            return f"Those are the right numbers in the wrong order. {self.advice}"
        wrong = [name for name, *pair in zip(self.names, given, exact, strict=False) if not close(*pair)]
        if 0 < len(wrong) < len(self.names):
            return f"Part of that is right. Look again at your answer for {listed(wrong)}."
        return NOT_IT

    def write(self, value: Iterable[Amount]) -> str:
        return f"({', '.join(map(num, value))})"


@dataclass(frozen=True)
class Coalition:
    """Some of the players, who are letters or numbers below 10.

    >>> trucks = Coalition((1, 2, 3, 4))
    >>> {trucks.write(trucks.read(text)) for text in ("{1, 4}", "4 1", "trucks 1 and 4", "14")}
    {'{1, 4}'}
    """

    players: tuple[Player, ...]

    @property
    def advice(self) -> str:
        return f"Give the members of one coalition, from {listed(self.players)}, with commas between them."

    def read(self, given: object) -> frozenset[Player]:
        known = {str(player).lower(): player for player in self.players}
        members = re.sub(r"\b(?:and|trucks?|players?)\b|[ ,;&+.(){}\[\]'\"]", "", _text(given))
        if not members or not set(members) <= known.keys() or len(set(members)) < len(members):
            raise Unreadable(f"I cannot read that. {self.advice}")
        return frozenset(known[member] for member in members)

    def same(self, given: frozenset[Player], exact: Iterable[Player]) -> bool:
        return given == frozenset(exact)

    def near_miss(self, given: frozenset[Player], exact: Iterable[Player]) -> str:
        return NOT_IT

    def write(self, value: Iterable[Player]) -> str:
        return "{" + ", ".join(sorted(map(str, value))) + "}"


def _text(given: object) -> str:
    """An answer as lower-case text with single spaces. A Python value is spelt as a person would type it."""
    if isinstance(given, Mapping):
        given = "; ".join(f"{name} = {value}" for name, value in given.items())
    elif isinstance(given, Iterable) and not isinstance(given, str):
        given = "; ".join(map(str, given))
    text = str(given)
    if len(text) > LONGEST:
        raise Unreadable(f"That is too long. An answer has at most {LONGEST} characters.")
    text = re.sub("(?<=[0-9])(?=[¼-¾⅐-⅞])", " ", text)  # 2½ is not 21/2
    text = re.sub("[²³¹⁰-⁹]", "^", text)  # and 2² is not 22
    text = unicodedata.normalize("NFKC", text).translate(str.maketrans("−–⁄÷", "--//"))
    return " ".join(text.lower().split())


def _number(text: str, advice: str) -> Fraction:
    found = _NUMBER.fullmatch(text.strip().replace(",", "."))
    if not found or not Fraction(found["bottom"] or 1):
        raise Unreadable(f"I cannot read that. {advice}")
    size = Fraction(found["whole"] or 0) + Fraction(found["top"]) / Fraction(found["bottom"] or 1)
    return -size if found["sign"] == "-" else size


def _label(name: str) -> str:
    """A name without the marks that people leave out: x_A, xA and A are one."""
    return re.sub(r"^[xyz](?=.)", "", re.sub(r"[\W_]", "", name.lower()))
