"""Choosing a roster's columns by their headings and their contents. A doubtful choice adds to `notes`."""

import re
from collections import Counter
from difflib import get_close_matches
from itertools import chain

from ..text import listing
from .header import Header, Wanted
from .words import (
    NOT_MONEY,
    NOT_PER_KM,
    OTHER_SCALE,
    PER_KM,
    PER_MILE,
    is_error,
    known_kind,
    letters,
    names_a_fuel,
    normalised,
)

Body = list[tuple[int, list[str]]]  # the rows that are not empty, each with its number


def column(body: Body, k: int | None) -> list[str]:
    return [cells[k] if k is not None and k < len(cells) else "" for _, cells in body]


def name_column(header: Header, body: Body, notes: list[str]) -> int | None:
    """The best-headed column that has a different name in every row, or failing that the nearest to it."""

    def distinct(k: int) -> int:
        names = column(body, k)
        return len({name for name in names if name and not is_error(name)}) + sum(map(is_error, names))

    options = list(chain(*header.name))
    if len(options) < 2:
        return next(iter(options), None)
    best = max(options, key=distinct)
    if best != options[0] and distinct(options[0]):
        notes.append(
            f"column {header.cells[options[0]]!r} has gaps or repeats, so the names were read from "
            f"{header.cells[best]!r}. Pass name= to choose."
        )
    return best


def kind_column(header: Header, body: Body, wanted: Wanted, typed: set[str], notes: list[str]) -> int | None:
    """The best-headed column that mostly names fuels. `typed` holds the words that the caller explained."""
    options = list(chain(*header.kind))
    if wanted.kind is not None:
        _refuse_twins(header, options, "kind")
        return next(iter(options), None)

    def share(k: int) -> float:
        words = Counter(column(body, k))
        return sum(n for word, n in words.items() if normalised(word) in typed or names_a_fuel(word)) / len(
            body
        )

    def meanings(k: int) -> list[str]:
        return [known_kind(word) or word.casefold() for word in column(body, k)]

    if not body:
        return next(iter(options), None)
    shares = {k: share(k) for k in options}
    best = max(options, key=lambda k: min(shares[k], 0.5), default=None)
    if options and best is not None and best != options[0]:
        first = meanings(options[0])  # letters that the fuller words bear out
        if all(first) and all(b in ("", a) for a, b in zip(first, meanings(best), strict=True)):
            best = options[0]
    if best is None or not (shares[best] or header.saving or any(map(known_kind, column(body, best)))):
        unheaded = [k for k, cell in enumerate(header.cells) if share(k) > 0.5 and not names_a_fuel(cell)]
        if len(unheaded) != 1:
            return best
        notes.append(
            f"the types were read from column {header.cells[unheaded[0]]!r}, because its cells name fuels. "
            "Pass kind= to choose."
        )
        return unheaded[0]

    chosen, group = meanings(best), next(group for group in header.kind if best in group)
    twins = [k for k in group if (shares[k] >= 0.5 or not shares[best]) and any(column(body, k))]
    _refuse_twins(header, [best, *(k for k in twins if meanings(k) != chosen)], "kind")
    rivals = [k for k in options if shares[k] >= 0.5]
    if not shares[best] and {"electric", "fuel"} & set(chosen):  # only E and F speak for this column
        headed = [k for k in options if re.search("fuel|energy", letters(header.cells[k]))]
        rivals = [k for k in range(len(header.cells)) if k in headed or share(k) >= 0.5]
    for k in rivals:
        for (row, _), ours, theirs in zip(body, chosen, meanings(k), strict=True):
            if ours in ("electric", "fuel") and theirs != ours and theirs[:1].isalpha():
                notes.append(
                    f"columns {header.cells[best]!r} and {header.cells[k]!r} disagree in row {row}. "
                    "The types were read from the first. Pass kind= to choose."
                )
                return best
    return best


def saving_column(header: Header, wanted: Wanted, notes: list[str], may_be_per_mile: bool) -> int | None:
    """The best-headed column that can hold an amount of money per km."""
    if wanted.saving is None and not header.saving:
        typos = get_close_matches("saving", list(map(letters, header.cells)), cutoff=0.8)
        if typos:
            heading = next(cell for cell in header.cells if letters(cell) == typos[0])
            raise ValueError(
                f"row {header.row}: is column {heading!r} the saving? Pass saving={heading!r} if so, "
                "and saving='' if not"
            )
    usable = (
        [k for k in group if wanted.saving or not _is_a_total(header.cells[k])] for group in header.saving
    )
    options = next(filter(None, usable), [])
    if not options:
        if ignored := [repr(header.cells[k]) for k in chain(*header.saving)]:
            notes.append(
                f"column {listing(ignored, len(ignored))} is not an amount per km, so it was not used. "
                "Pass saving='' to confirm that."
            )
        return None
    _refuse_twins(header, options, "saving")
    heading = header.cells[options[0]]
    if OTHER_SCALE.search(PER_MILE.sub("", normalised(heading)) if may_be_per_mile else normalised(heading)):
        raise ValueError(
            f"row {header.row}: column {heading!r} must hold an amount per km, such as 0.07. "
            "Pass saving='' to do without it"
        )
    if _is_a_total(heading) or (NOT_MONEY.search(normalised(heading)) and not wanted.saving):
        notes.append(f"column {heading!r} was read as money per km. If it is not, pass saving=''.")
    return options[0]


def _is_a_total(heading: str) -> bool:
    text = normalised(heading)
    return bool(NOT_PER_KM.search(text) or NOT_MONEY.search(text)) and not PER_KM.search(text)


def _refuse_twins(header: Header, options: list[int], argument: str) -> None:
    if len(options) > 1:
        first, second = (header.cells[k] for k in options[:2])
        mend = "rename one" if first == second else f"pass {argument}={first!r} or {argument}={second!r}"
        raise ValueError(f"row {header.row}: columns {first!r} and {second!r} mean the same; {mend}")
