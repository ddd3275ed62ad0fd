"""Reading an answer, in whatever form it comes. Each reader returns plain values, or raises `Wrong`."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, MappingView, Sequence
from contextlib import suppress
from dataclasses import is_dataclass
from fractions import Fraction
from itertools import islice
from types import SimpleNamespace
from typing import Any, SupportsFloat, TypeVar

from platoon.forming.formation import Formation
from platoon.model.fleet import Fleet
from platoon.sharing.allocation import Allocation

from .quoted_answers import from_text
from .replies import Unattempted, Wrong, is_solver_result, joined, require, shown
from .runner import MOST_ITEMS, Runner

Value = TypeVar("Value")


class NamedValues(dict[str, Value]):
    """An answer's parts, in the order in which the exercise names them."""


def unwrap(answer: object) -> object:
    """Text, a generator, an array, a table or one of the package's results as a number, list or dict.

    >>> unwrap({"AB": 5, "AC": 7}.values()), unwrap(range(2))
    ([5, 7], [0, 1])
    """
    if answer is ...:
        raise Unattempted
    match answer:
        case type():
            return answer
        case str():
            return from_text(answer)
        case Iterator():
            return Runner()(lambda: answer)
        case MappingView() | range() if isinstance(answer, Iterable):
            return list(islice(answer, MOST_ITEMS))
        case Allocation():
            return answer.payoffs
        case Formation():
            return answer.platoons
        case Fleet():
            return answer.savings
    if isinstance(answer, SimpleNamespace) or is_dataclass(answer) and not isinstance(answer, Mapping):
        return getattr(answer, "__dict__", answer)
    return _from_library(answer)


def _from_library(answer: Any) -> object:
    """A value of pandas, NumPy or sympy, each known by its attributes so that none has to be imported."""
    if hasattr(answer, "columns") and hasattr(answer, "squeeze") and 1 in answer.shape:  # a thin DataFrame
        return unwrap(answer.squeeze())
    if hasattr(answer, "to_dict") and hasattr(answer, "dtype"):  # a Series, whose labels may repeat
        return answer.to_dict() if answer.index.is_unique else answer.tolist()
    if hasattr(answer, "to_numpy"):
        return answer.to_numpy().tolist()
    if "float32" in str(getattr(answer, "dtype", "")):  # read by the digits that it shows
        return answer.astype(str).astype(float).tolist()
    if hasattr(answer, "tolist"):  # an array or a matrix
        is_column = tuple(getattr(answer, "shape", ()))[1:] == (1,)
        return [row[0] for row in answer.tolist()] if is_column else answer.tolist()
    if getattr(answer, "is_Interval", False):
        return [answer.start, answer.end]
    if getattr(answer, "is_Equality", False) and answer.lhs.is_Symbol:
        return {answer.lhs: answer.rhs}
    return answer


def number(answer: object) -> Fraction:
    """A finite number. Float noise is rounded away.

    >>> number(0.1 + 0.2), number("3/10"), number([0.3])
    (Fraction(3, 10), Fraction(3, 10), Fraction(3, 10))
    """
    value = unwrap(answer)
    if isinstance(value, list | tuple | set | Mapping) and len(value) == 1:
        return number(items(value)[0])
    if isinstance(value, SupportsFloat) and not isinstance(value, bool):
        with suppress(TypeError, ValueError, OverflowError):
            return Fraction(float(value)).limit_denominator(10**9)
    if symbols := getattr(value, "free_symbols", None):
        raise Wrong(f"One number is needed, and {value} still holds {joined(sorted(map(str, symbols)))}.")
    raise _needed("One number", answer)


def truth(answer: object) -> bool:
    """True or False, 1 or 0."""
    value = unwrap(answer)
    if isinstance(value, str) and value.lower() in ("true", "false", "yes", "no"):
        raise Wrong(
            f"{value!r} is text, and Python counts any text as true. Use True or False, with no quotes."
        )
    if not isinstance(value, Iterable) and value in (True, False):
        return bool(value)
    raise _needed("True or False", answer)


def items(answer: object, length: int | None = None) -> list[object]:
    """The members of any collection. A dict must be numbered, from 0 or from 1, and is read in that order."""
    value = unwrap(answer)
    if is_solver_result(answer) or isinstance(value, str | bytes | type) or not isinstance(value, Iterable):
        raise _needed(f"A list of {length} values" if length else "A list", answer)
    members: Iterable[object] = value
    if isinstance(value, Mapping):
        members = _numbered(value) if len(value) > 1 else list(value.values())
        advice = f"Give a list, or a dict with the keys 1 to {length or len(value)}, not {shown(value)}."
        require(members or not value, advice)
    listed = list(islice(members, MOST_ITEMS))
    require(len(listed) < MOST_ITEMS, "That list is far too long.")
    if any(item is ... for item in listed):
        raise Unattempted
    if length not in (None, len(listed)):
        sets = " A set drops repeated values, so use a list." if isinstance(value, set | frozenset) else ""
        raise Wrong(f"{length} values are needed, and {shown(listed)} has {len(listed)}.{sets}")
    return listed


def numbers(answer: object, length: int | None = None) -> list[Fraction]:
    """A list of numbers. A matrix of one row is that row."""
    value = unwrap(answer)
    if isinstance(value, list) and len(value) == 1 and isinstance(value[0], list):
        value = value[0]
    return [number(item) for item in items(value if isinstance(value, Iterable) else answer, length)]


def whole_number(answer: object) -> int:
    require((found := number(answer)).denominator == 1, f"A whole number is needed, not {shown(found)}.")
    return int(found)


def whole_numbers(answer: object, length: int | None = None) -> list[int]:
    return [whole_number(item) for item in numbers(answer, length)]


def coalition(answer: object) -> list[int]:
    """Truck numbers. The text "123" is trucks 1, 2 and 3."""
    return whole_numbers(list(answer) if isinstance(answer, str) and answer.isdigit() else answer)


def coalitions(answer: object) -> list[list[int]]:
    """Several lists of truck numbers, such as a formation. A dict may be {leader: its followers}."""
    value = unwrap(answer)
    if isinstance(value, Mapping) and not any(_is_one(group) for group in value.values()):
        groups = [coalition(group) for group in value.values()]
        seated = {truck for group in groups for truck in group}
        keys_lead = all(isinstance(key, int) and key > 0 and key not in seated for key in value)
        return [[key, *group] for key, group in zip(value, groups, strict=True)] if keys_lead else groups
    listed = items(value)
    flat = f"Each platoon needs its own list of truck numbers, as in [[1, 4], [2, 5]], not {shown(listed)}."
    require(not any(map(_is_one, listed)), flat)
    return [coalition(group) for group in listed]


def weights(answer: object) -> dict[tuple[int, ...], Fraction]:
    """{coalition: weight}, from a dict or a list of pairs. The weights of one coalition are added up."""

    def trucks(key: object) -> tuple[int, ...]:
        return tuple(sorted(coalition(str(key) if isinstance(key, int) else key)))

    return _summed_weights(answer, "(1, 2, 3)", trucks)


def lettered_weights(answer: object) -> dict[str, Fraction]:
    """The same, for coalitions of letters.

    >>> lettered_weights({"BA": 0.5, ("A", "B"): 0.5})
    {'AB': Fraction(1, 1)}
    """
    return _summed_weights(answer, '"AB"', lambda key: "".join(sorted(letters(key))))


def _summed_weights(answer: object, example: str, read: Callable[[object], Value]) -> dict[Value, Fraction]:
    value = unwrap(answer)
    try:
        pairs = [items(pair, 2) for pair in (value.items() if isinstance(value, Mapping) else items(value))]
    except Wrong:
        raise _needed(f"A dict of {{coalition: weight}}, such as {{{example}: 0.5}},", answer) from None
    found: dict[Value, Fraction] = {}
    for key, weight in pairs:
        group = read(key)
        found[group] = found.get(group, Fraction(0)) + number(weight)
    return found


def letters(answer: object) -> str:
    """The capital letters of a text or a list: "a and b", "{A,B}" and ["A", "B"] are all "AB"."""
    text = answer if isinstance(answer, str) else " ".join(map(str, items(answer)))
    return re.sub(r"\bAND\b|[\W_]", "", text.upper())


def named_numbers(answer: object, *names: str) -> NamedValues[Fraction]:
    """Numbers by name, or in order if they have no names. Each name may be followed by its other spellings.

    >>> named_numbers({"Cap": 4, "n": 5}, "N trucks", "M cap") == named_numbers((5, 4), "N", "M")
    True
    """
    spellings = {name.split()[0]: list(map(_bare, name.split())) for name in names}
    form = f"({', '.join(spellings)})"
    value = unwrap(answer)
    if isinstance(value, list | tuple) and len(value) == 1:  # as sympy's solve returns
        value = unwrap(value[0])
    if hasattr(value, "_asdict"):
        value = _by_name(value._asdict(), spellings) or value
    elif isinstance(value, list | tuple) and value and all(map(_is_labelled, value)):
        value = dict(value)
    if isinstance(value, Mapping) and not _numbered(value):
        found = _by_name(value, spellings)
        require(found, f"It is not clear which value is which in {shown(value)}. Use the names {form}.")
        value = [found[name] for name in spellings]
    require(not isinstance(value, set | frozenset), f"A set has no order. Give {form}, in round brackets.")
    if isinstance(value, str) or not isinstance(value, Iterable):
        raise _needed(f"A tuple of {len(names)} numbers, {form},", answer)
    given = numbers(value)
    require(len(given) == len(names), f"{form} is {len(names)} numbers, and {shown(given)} has {len(given)}.")
    return NamedValues(zip(spellings, given, strict=True))


def _by_name(values: Mapping[object, object], spellings: Mapping[str, Sequence[str]]) -> dict[str, object]:
    """Match whole keys first, then a word of a key, then a part of one. Empty unless all are matched."""

    def is_whole_key(key: object, word: str) -> bool:
        return _bare(key) == word

    def is_word_of_key(key: object, word: str) -> bool:
        return word in re.split(r"[\W_]+", str(key).lower())

    def is_part_of_key(key: object, word: str) -> bool:
        return len(word) > 2 and word in _bare(key)

    found: dict[str, object] = {}
    unmatched = dict(values)
    for fits in is_whole_key, is_word_of_key, is_part_of_key:
        for name in [name for name in spellings if name not in found]:
            keys = [key for key in unmatched if any(fits(key, word) for word in spellings[name])]
            if len(keys) == 1:
                found[name] = unmatched.pop(keys[0])
    return found if len(found) == len(spellings) else {}


def _numbered(values: Mapping[object, object]) -> list[object]:
    """The values in order, if the keys count from 0 or from 1, as in "truck 1" or "x_1". Otherwise none."""
    by_number = {re.sub(r"^(x|truck|player)?", "", _bare(key)): value for key, value in values.items()}
    for first in 0, 1:
        keys = [str(first + place) for place in range(len(values))]
        if set(by_number) == set(keys):
            return [by_number[key] for key in keys]
    return []


def _bare(key: object) -> str:
    return re.sub(r"[\W_]", "", str(key[0] if isinstance(key, tuple) and len(key) == 1 else key).lower())


def _is_one(value: object) -> bool:
    return not isinstance(value, Iterable) and value is not ...


def _is_labelled(pair: object) -> bool:
    return isinstance(pair, list | tuple) and len(pair) == 2 and isinstance(pair[0], str)


def _needed(what: str, answer: object) -> Wrong:
    if answer is None:
        return Wrong(f"{what} is needed, not None. That is what print, list.sort or a missing return leaves.")
    if callable(answer) and hasattr(answer, "__name__"):
        return Wrong(f"{what} is needed, not a function. Call it, with brackets, and give its result.")
    if isinstance(answer, str):
        return Wrong(f"{what} is needed, not the text {shown(answer)}. Write it in Python, with no quotes.")
    if is_solver_result(answer):
        return Wrong(
            f"{what} is needed, not linprog's whole result. The least cost is .fun, and the point .x."
        )
    return Wrong(f"{what} is needed, not {shown(answer)}.")
