"""Reading an answer, in whatever form it comes. Each reader returns plain values, or raises `Wrong`."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import is_dataclass
from fractions import Fraction
from itertools import islice
from types import SimpleNamespace
from typing import Any, TypeVar

from platoon.forming.formation import Formation
from platoon.model.fleet import Fleet
from platoon.sharing.allocation import Allocation

from .quoted_answers import from_text
from .replies import Unattempted, Wrong, joined, require, shown
from .runner import MOST_ITEMS, Runner

Value = TypeVar("Value")


class NamedValues(dict[str, Value]):
    """An answer's parts, in the order in which the exercise names them."""


def unwrap(answer: Any) -> Any:
    """Text, a generator, an array, a table or one of the package's results as a number, list or dict."""
    if answer is ...:
        raise Unattempted
    if isinstance(answer, str):
        return from_text(answer)
    if isinstance(answer, Iterator):
        return Runner()(lambda: answer)
    for kind, part in (Allocation, "payoffs"), (Formation, "platoons"), (Fleet, "savings"):
        if isinstance(answer, kind):
            return getattr(answer, part)
    if isinstance(answer, type):
        return answer
    if hasattr(answer, "columns") and 1 in answer.shape:  # a DataFrame of one row or column
        return unwrap(answer.squeeze())
    if hasattr(answer, "to_dict") and hasattr(answer, "dtype"):  # a Series, whose labels may repeat
        return answer.to_dict() if answer.index.is_unique else answer.tolist()
    if hasattr(answer, "to_numpy"):
        return answer.to_numpy().tolist()
    if hasattr(answer, "tolist"):  # NumPy, or a sympy matrix
        return list(answer) if getattr(answer, "is_Matrix", False) and 1 in answer.shape else answer.tolist()
    if getattr(answer, "is_Interval", False):
        return [answer.start, answer.end]
    if getattr(answer, "is_Equality", False) and answer.lhs.is_Symbol:
        return {answer.lhs: answer.rhs}
    if isinstance(answer, SimpleNamespace) or is_dataclass(answer) and not isinstance(answer, Mapping):
        return getattr(answer, "__dict__", answer)
    return answer


def number(answer: Any) -> Fraction:
    """A finite number. Float noise is rounded away.

    >>> number(0.1 + 0.2), number("3/10"), number([0.3])
    (Fraction(3, 10), Fraction(3, 10), Fraction(3, 10))
    """
    if "float32" in str(getattr(answer, "dtype", "")) and answer.size == 1:
        answer = float(f"{answer.item():.7g}")
    value = unwrap(answer)
    if isinstance(value, list | tuple | set | Mapping) and len(value) == 1:
        return number(items(value)[0])
    try:
        if not isinstance(value, str | bytes | bool):
            return Fraction(float(value)).limit_denominator(10**9)
    except (TypeError, ValueError, OverflowError):
        pass
    if symbols := getattr(value, "free_symbols", None):
        raise Wrong(f"One number is needed, and {value} still holds {joined(sorted(map(str, symbols)))}.")
    raise _needed("One number", answer)


def truth(answer: Any) -> bool:
    """True or False, 1 or 0."""
    value = unwrap(answer)
    if isinstance(value, str) and value.lower() in ("true", "false", "yes", "no"):
        raise Wrong(
            f"{value!r} is text, and Python counts any text as true. Use True or False, with no quotes."
        )
    if not isinstance(value, Iterable) and value in (True, False):
        return bool(value)
    raise _needed("True or False", answer)


def items(answer: Any, length: int | None = None) -> list[Any]:
    """The members of any collection. A dict must be numbered, from 0 or from 1, and is read in that order."""
    value = unwrap(answer)
    if isinstance(value, str | bytes | type) or not isinstance(value, Iterable):
        raise _needed(f"A list of {length} values" if length else "A list", answer)
    if isinstance(value, Mapping) and len(value) > 1:
        places = _numbered(value)
        require(
            places, f"Give a list, or a dict with the keys 1 to {length or len(value)}, not {shown(value)}."
        )
        value = places
    listed = list(islice(value.values() if isinstance(value, Mapping) else value, MOST_ITEMS))
    require(len(listed) < MOST_ITEMS, "That list is far too long.")
    if any(item is ... for item in listed):
        raise Unattempted
    if length not in (None, len(listed)):
        sets = " A set drops repeated values, so use a list." if isinstance(value, set | frozenset) else ""
        raise Wrong(f"{length} values are needed, and {shown(value)} has {len(listed)}.{sets}")
    return listed


def numbers(answer: Any, length: int | None = None) -> list[Fraction]:
    if "float32" in str(getattr(answer, "dtype", "")) and answer.ndim == 1:
        answer = list(answer)
    return [number(item) for item in items(answer, length)]


def whole_number(answer: Any) -> int:
    require((found := number(answer)).denominator == 1, f"A whole number is needed, not {shown(found)}.")
    return int(found)


def whole_numbers(answer: Any, length: int | None = None) -> list[int]:
    return [whole_number(item) for item in items(answer, length)]


def coalition(answer: Any) -> list[int]:
    """Truck numbers. The text "123" is trucks 1, 2 and 3."""
    return whole_numbers(list(answer) if isinstance(answer, str) and answer.isdigit() else answer)


def coalitions(answer: Any) -> list[list[int]]:
    """Several lists of truck numbers, such as a formation. A dict may be {leader: its followers}."""
    value = unwrap(answer)
    if isinstance(value, Mapping) and not any(_is_one(group) for group in value.values()):
        groups = [coalition(group) for group in value.values()]
        seated = {truck for group in groups for truck in group}
        led = all(isinstance(key, int) and key > 0 and key not in seated for key in value)
        return [[key, *group] for key, group in zip(value, groups, strict=True)] if led else groups
    listed = items(value)
    flat = f"Each platoon needs its own list of truck numbers, as in [[1, 4], [2, 5]], not {shown(listed)}."
    require(not any(map(_is_one, listed)), flat)
    return [coalition(group) for group in listed]


def weights(answer: Any) -> dict[tuple[int, ...], Fraction]:
    """{coalition: weight}, from a dict or a list of pairs. The weights of one coalition are added up."""
    return _weighed(
        answer, "(1, 2, 3)", lambda C: tuple(sorted(coalition(str(C) if isinstance(C, int) else C)))
    )


def lettered_weights(answer: Any) -> dict[str, Fraction]:
    """The same, for coalitions of letters.

    >>> lettered_weights({"BA": 0.5, ("A", "B"): 0.5})
    {'AB': Fraction(1, 1)}
    """
    return _weighed(answer, '"AB"', lambda C: "".join(sorted(letters(C))))


def _weighed(answer: Any, example: str, read: Callable[[Any], Any]) -> dict[Any, Fraction]:
    value, found = unwrap(answer), dict[Any, Fraction]()
    try:
        pairs = value.items() if isinstance(value, Mapping) else [items(pair, 2) for pair in items(value)]
    except Wrong:
        raise _needed(f"A dict of {{coalition: weight}}, such as {{{example}: 0.5}},", answer) from None
    for group, weight in pairs:
        found[read(group)] = found.get(read(group), Fraction(0)) + number(weight)
    return found


def letters(answer: Any) -> str:
    """The capital letters of a text or a list: "a and b", "{A,B}" and ["A", "B"] are all "AB"."""
    text = answer if isinstance(answer, str) else " ".join(map(str, items(answer)))
    return re.sub(r"\bAND\b|[\W_]", "", text.upper())


def named_numbers(answer: Any, *names: str) -> NamedValues[Fraction]:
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


def _by_name(values: Mapping[Any, Any], spellings: Mapping[str, Sequence[str]]) -> dict[str, Any]:
    """Match whole keys first, then a word of a key, then a part of one. Empty unless all are matched."""
    found: dict[str, Any] = {}
    left = dict(values)
    for fits in (
        lambda key, word: _bare(key) == word,
        lambda key, word: word in re.split(r"[\W_]+", str(key).lower()),
        lambda key, word: len(word) > 2 and word in _bare(key),
    ):
        for name in [name for name in spellings if name not in found]:
            keys = [key for key in left if any(fits(key, word) for word in spellings[name])]
            if len(keys) == 1:
                found[name] = left.pop(keys[0])
    return found if len(found) == len(spellings) else {}


def _numbered(values: Mapping[Any, Any]) -> list[Any]:
    places = {re.sub(r"^(x|truck|player)?", "", _bare(key)): value for key, value in values.items()}
    for first in 0, 1:
        if set(places) == set(keys := [str(first + k) for k in range(len(values))]):
            return [places[key] for key in keys]
    return []


def _bare(key: object) -> str:
    return re.sub(r"[\W_]", "", str(key[0] if isinstance(key, tuple) and len(key) == 1 else key).lower())


def _is_one(value: Any) -> bool:
    return not isinstance(value, Iterable) and value is not ...


def _is_labelled(pair: Any) -> bool:
    return isinstance(pair, list | tuple) and len(pair) == 2 and isinstance(pair[0], str)


def _needed(what: str, answer: Any) -> Wrong:
    if answer is None:
        return Wrong(f"{what} is needed, not None. That is what print, list.sort or a missing return leaves.")
    if callable(answer) and hasattr(answer, "__name__"):
        return Wrong(f"{what} is needed, not a function. Call it, with brackets, and give its result.")
    if isinstance(answer, str):
        return Wrong(f"{what} is needed, not the text {shown(answer)}. Write it in Python, with no quotes.")
    if hasattr(answer, "fun") and hasattr(answer, "success"):
        return Wrong(
            f"{what} is needed, not linprog's whole result. The least cost is .fun, and the point .x."
        )
    return Wrong(f"{what} is needed, not {shown(answer)}.")
