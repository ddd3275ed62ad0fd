"""Matching a learner's symbols to an exercise's, however they are spelt."""

import re
from collections.abc import Collection

_GREEK = str.maketrans({"ε": "eps", "ϵ": "eps", "α": "alpha", "δ": "delta"})


def own_spelling(name: str, known: Collection[str]) -> str:
    """The exercise's name for a symbol, or the name itself if the exercise has none like it.

    >>> {own_spelling(name, ["eps_e", "N"]) for name in ("epsilon_e", "varepsilon_e", "ε_e", "epsE")}
    {'eps_e'}
    """
    alike = [own for own in known if _letters(own) == _letters(name)]
    return name if name in known or not alike else alike[0]


def _letters(name: str) -> str:
    latin = re.sub("(var)?epsilon", "eps", name.lower().translate(_GREEK))
    return re.sub(r"[\W_]", "", latin)
