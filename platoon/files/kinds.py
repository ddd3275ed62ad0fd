"""What each word in a roster's type column means, and so what a truck saves if its row does not say."""

from collections.abc import Mapping
from difflib import get_close_matches
from fractions import Fraction
from typing import NamedTuple

from ..exact import Number
from ..model.fleet import PAPER_SAVINGS, positive_saving
from ..text import listing
from .advice import Advised
from .words import KINDS, known_kind, normalised


class Meaning(NamedTuple):
    kind: str
    saving: Fraction | None


def explained(types: Mapping[str, str | Number] | None) -> dict[str, str | Fraction]:
    """The caller's `types`, checked: each word, made plain, with a known kind or a saving."""
    if not isinstance(types, Mapping | None):
        raise ValueError(f"types must be a dict such as {{'BET': 'electric', 'Hybrid': 0.06}}, not {types!r}")
    found: dict[str, str | Fraction] = {}
    for word, value in (types or {}).items():
        meaning = known_kind(value) if isinstance(value, str) else positive_saving(value, f"types[{word!r}]")
        if meaning is None:
            raise ValueError(f"types[{word!r}] must be 'electric', 'fuel' or a saving, not {value!r}")
        if found.setdefault(normalised(str(word)), meaning) != meaning:
            raise ValueError(f"types gives {word!r} two meanings: letter case makes no difference")
    return found


def meanings(
    rows: list[tuple[int, str, str]], types: dict[str, str | Fraction], notes: list[str]
) -> dict[str, Meaning]:
    """The meaning of each word in these (row, type, saving as typed). A truck with no saving is an error."""
    spelling: dict[str, str] = {}
    keys = {word: normalised(word) for word in dict.fromkeys(word for _, word, _ in rows)}
    lack_a_saving = {keys[word] for _, word, saving in rows if not saving}
    found = {}
    for word, key in keys.items():
        given = types.get(key)
        usual = KINDS.get(key) or (known_kind(word) if key in lack_a_saving else None)
        kind = given if isinstance(given, str) else usual or spelling.setdefault(key, word or "other")
        found[word] = Meaning(kind, given if isinstance(given, Fraction) else PAPER_SAVINGS.get(kind))

    unexplained = set(keys.values()) - set(types)
    classes = {key for key in keys.values() if len(key) == 1} - {"e", "f"}
    doubtful = [word for word, key in keys.items() if classes and key in unexplained & {"e", "f"}]
    unknown: dict[str, int] = {}  # each word that has no saving, with its first row
    for row, word, saving in rows:
        if not (saving or found[word].saving):
            unknown.setdefault(word, row)
    if words := list(unknown):
        blanks = listing((f"{word!r}: ..." for word in words + doubtful), len(words + doubtful))
        cause = (
            f"row {unknown[words[0]]}: type {words[0]!r} is neither electric nor fuel, so it needs a saving."
        )
        advice = f"Add one, or pass types={{{blanks}}} with 'electric', 'fuel' or a saving for each"
        raise ValueError(Advised(cause, advice))
    if doubtful:
        read = " and ".join(f"{word!r} as {found[word].kind}" for word in doubtful)
        notes.append(
            Advised(
                "the types include letters that may be classes.", f"Pass types= if reading {read} is wrong."
            )
        )
    for key in set(types) - set(keys.values()):
        for near in get_close_matches(key, sorted(unexplained)[:1000], n=1, cutoff=0.8):
            notes.append(f"no truck has the type {key!r} that is in types=. Did you mean {near!r}?")
    return found
