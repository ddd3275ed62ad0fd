"""Comparing what a learner's function returns with what it should."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from types import CodeType, FunctionType
from typing import cast

from .needed_names import global_reads
from .reading import items, number, numbers, truth, unwrap
from .replies import Wrong, shown
from .rounding import Amount, close, near_miss

_FEWEST_FOR_A_TABLE = 4  # different results
_MOST_SEARCHED = 1000  # items of one list or dict


def read_like(expected: object, result: object) -> object:
    """The result, read as the same sort of thing as `expected`."""
    if isinstance(expected, bool):
        return truth(result)
    if isinstance(expected, Mapping):
        table = unwrap(result)
        if not isinstance(table, Mapping):
            raise Wrong(f"A dict is needed, not {shown(result)}.")
        return {key: read_like(expected.get(key, 0), value) for key, value in table.items()}
    if not isinstance(expected, list | tuple):
        return number(result)
    if expected and isinstance(expected[0], bool | Mapping | list | tuple):
        return [read_like(expected[0], item) for item in items(result)]
    return sorted(numbers(result)) if isinstance(result, set | frozenset) else numbers(result)


def agree(given: object, expected: object, tolerance: float = 0) -> bool:
    pairs = _side_by_side(given, expected)
    return pairs is not None and all(abs(float(x - y)) <= tolerance or close(x, y) for x, y in pairs)


def near_misses(given: object, expected: object) -> set[str]:
    """What is wrong with each number that is out, with "" for one that is simply wrong."""
    pairs = _side_by_side(given, expected)
    return {""} if pairs is None else {near_miss(x, y) for x, y in pairs if not close(x, y)}


def is_rounded(given: object, expected: object, places: int) -> bool:
    pairs = _side_by_side(given, expected)
    half_a_unit = 0.51 / 10**places
    return pairs is not None and all(x == round(x, places) and abs(x - y) <= half_a_unit for x, y in pairs)


def is_table_of(function: Callable[..., object], results: list[object]) -> bool:
    """Whether every number in these results was typed into the function, or into a name that it reads."""
    wanted = set(_numbers_in(results))
    if not isinstance(function, FunctionType) or len(wanted) < _FEWEST_FOR_A_TABLE:
        return False
    stored = [function.__globals__.get(name) for name in global_reads(function.__code__)]
    stored.append(function.__defaults__)
    for cell in function.__closure__ or ():
        with suppress(ValueError):  # a name that has no value yet
            stored.append(cell.cell_contents)
    # A table that the learner computed has all of a float's digits.
    typed = {x for x in _numbers_in(stored) if float(f"{x:.8g}") == x}
    typed |= set(_numbers_in(function.__code__))
    return all(any(close(figure, exact) for figure in typed) for exact in wanted)


def _numbers_in(value: object, depth: int = 0) -> Iterator[float]:
    if isinstance(value, CodeType):
        value = value.co_consts
    if isinstance(value, Mapping):
        value = list(value.values())
    if isinstance(value, list | tuple) and depth < 5:
        for part in value[:_MOST_SEARCHED]:
            yield from _numbers_in(part, depth + 1)
    elif isinstance(value, int | Amount) and not isinstance(value, bool) and -(10**100) < value < 10**100:
        yield float(value)


def _side_by_side(given: object, expected: object) -> list[tuple[Amount, Amount]] | None:
    """The numbers of two results in pairs, or None if their shapes differ."""
    if isinstance(expected, Mapping):
        if not isinstance(given, Mapping) or set(given) != set(expected):
            return None
        return _side_by_side([given[key] for key in expected], list(expected.values()))
    if not isinstance(expected, list | tuple):
        return [(cast(Amount, given), cast(Amount, expected))]
    if not isinstance(given, list | tuple) or len(given) != len(expected):
        return None
    pairs = []
    for part in map(_side_by_side, given, expected):
        if part is None:
            return None
        pairs += part
    return pairs
