"""The words of a refusal."""

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from functools import partial

from platoon.text import joined as in_words

# Takes an answer, and raises `Wrong` unless it is right. It may return a remark on a right one.
Exercise = Callable[[object], str | None]


class Wrong(Exception):
    """Why an answer is not right, in words for the learner."""


class Unattempted(Exception):
    """The stub has not been filled in."""


def require(condition: object, otherwise: str) -> None:
    if not condition:
        raise Wrong(otherwise)


def sentence(refusal: Exception) -> str:
    """A refusal as a sentence. The package's own begin with a small letter, and have no full stop."""
    text = str(refusal)
    if isinstance(refusal, Wrong):
        return text
    stop = "" if text.endswith((".", "?")) else "."
    return f"{text[:1].upper()}{text[1:]}{stop}"


def is_solver_result(value: object) -> bool:
    """Whether this is all that linprog or milp returned, found out without importing scipy."""
    return hasattr(value, "fun") and hasattr(value, "success")


def shown(value: object, depth: int = 0) -> str:
    """A value as the learner would type it, cut short if it is long.

    >>> shown({"A": Fraction(1, 4), (1, 2): [0.1 + 0.2, frozenset({3, 1})]})
    "{'A': 0.25, (1, 2): [0.3, {1, 3}]}"
    """
    if depth > 6:  # a list may hold itself
        return "…"
    inner = partial(shown, depth=depth + 1)
    if type(value).__module__ == "numpy" and hasattr(value, "tolist"):
        value = value.tolist()
    if is_solver_result(value):
        return "linprog's whole result"
    if isinstance(value, int | Fraction) and not -(10**100) < value < 10**100:
        return "a number of over 100 digits"
    if isinstance(value, float | Fraction):
        return f"{round(float(value), 12) + 0:.7g}"
    if isinstance(value, Mapping):
        text = "{" + ", ".join(f"{inner(key)}: {inner(item)}" for key, item in value.items()) + "}"
    elif isinstance(value, set | frozenset):
        text = "{" + ", ".join(sorted(map(inner, value), key=lambda item: (len(item), item))) + "}"
    elif isinstance(value, list | tuple):
        text = ("[{}]" if isinstance(value, list) else "({})").format(", ".join(map(inner, value[:70])))
    else:
        text = " ".join(repr(value).split())
    return text if len(text) < 200 else f"{text[:200]}…"


def joined(parts: Iterable[object]) -> str:
    """A list in words, with each value as `shown` has it.

    >>> joined("NMP"), joined([4])
    ('N, M and P', '4')
    """
    return in_words(part if isinstance(part, str) else shown(part) for part in parts)


def assigned(values: Mapping[str, object]) -> str:
    """Named values in words: 'N = 5, M = 4'."""
    return ", ".join(f"{name} = {shown(value)}" for name, value in values.items())
