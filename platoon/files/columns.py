"""Choosing a roster's columns by their headings and their contents. A doubtful choice adds to `notes`."""

import re
from collections import Counter
from collections.abc import Iterator
from difflib import get_close_matches
from itertools import chain, islice

from ..text import listing
from .advice import Advised
from .header import Header, Wanted
from .sheets import NO_RESULT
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


def too_many_cells(row: int, cells: list[str], header_row: int, width: int) -> ValueError:
    return ValueError(
        f"row {row} has {len(cells)} cells and the header in row {header_row} has {width}: "
        "put quotes round a name or a number that holds the separator"
    )


def refuse_spreadsheet_error(row: int, cell: str) -> None:
    if is_error(cell):
        raise ValueError(f"row {row} holds the spreadsheet error {cell}: mend its formula")


def refuse_missing_result(row: int, cell: str) -> None:
    if NO_RESULT in cell:
        raise ValueError(f"row {row} has a formula with no stored result: open the workbook and save it")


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
        passed_over, used = header.cells[options[0]], header.cells[best]
        doubt = f"column {passed_over!r} has gaps or repeats, so the names were read from {used!r}."
        notes.append(Advised(doubt, "Pass name= to choose."))
    return best


class _Kinds:
    """What each column would say if it held the types. `explained` has the words in the caller's `types`."""

    def __init__(self, body: Body, explained: set[str]) -> None:
        self.body, self.explained = body, explained

    def fuel_share(self, k: int) -> float:
        """The share of the column's cells that name a fuel."""
        words = Counter(column(self.body, k))
        fuels = [word for word in words if normalised(word) in self.explained or names_a_fuel(word)]
        return sum(words[word] for word in fuels) / len(self.body)

    def meanings(self, k: int) -> list[str]:
        return [known_kind(word) or word.casefold() for word in column(self.body, k)]


def kind_column(
    header: Header, body: Body, wanted: Wanted, explained: set[str], notes: list[str]
) -> int | None:
    """The best-headed column that mostly names fuels."""
    options = list(chain(*header.kind))
    if wanted.kind is not None:
        _refuse_twins(header, options, "kind")
    if wanted.kind is not None or not body:
        return next(iter(options), None)
    kinds = _Kinds(body, explained)
    shares = {k: kinds.fuel_share(k) for k in options}
    best = max(options, key=lambda k: min(shares[k], 0.5), default=None)
    if best is not None and _bears_out(kinds.meanings(best), kinds.meanings(options[0])):
        best = options[0]
    if best is None or not (shares[best] or header.saving or any(map(known_kind, column(body, best)))):
        by_content = _column_of_fuels(header, kinds, notes)
        return best if by_content is None else by_content

    chosen = kinds.meanings(best)
    equally_headed = next(group for group in header.kind if best in group)
    twins = [k for k in equally_headed if (shares[k] >= 0.5 or not shares[best]) and any(column(body, k))]
    _refuse_twins(header, [best, *(k for k in twins if kinds.meanings(k) != chosen)], "kind")
    rivals = [k for k in options if shares[k] >= 0.5]
    if not shares[best] and {"electric", "fuel"} & set(chosen):  # only E and F speak for this column
        fuel_headed = [k for k in options if re.search("fuel|energy", letters(header.cells[k]))]
        rivals = [k for k in range(len(header.cells)) if k in fuel_headed or kinds.fuel_share(k) >= 0.5]
    notes += islice(_disagreements(header, kinds, best, rivals), 1)
    return best


def _bears_out(words: list[str], codes: list[str]) -> bool:
    """Whether a column of fuller words agrees, wherever it is filled in, with a complete column of codes."""
    return all(codes) and all(word in ("", code) for word, code in zip(words, codes, strict=True))


def _column_of_fuels(header: Header, kinds: _Kinds, notes: list[str]) -> int | None:
    """The one column that mostly names fuels, whatever its heading."""
    found = [k for k, cell in enumerate(header.cells) if kinds.fuel_share(k) > 0.5 and not names_a_fuel(cell)]
    if len(found) != 1:
        return None
    doubt = f"the types were read from column {header.cells[found[0]]!r}, because its cells name fuels."
    notes.append(Advised(doubt, "Pass kind= to choose."))
    return found[0]


def _disagreements(header: Header, kinds: _Kinds, best: int, rivals: list[int]) -> Iterator[str]:
    chosen = kinds.meanings(best)
    for k in rivals:
        for (row, _), ours, theirs in zip(kinds.body, chosen, kinds.meanings(k), strict=True):
            if ours in ("electric", "fuel") and theirs != ours and theirs[:1].isalpha():
                yield Advised(
                    f"columns {header.cells[best]!r} and {header.cells[k]!r} disagree in row {row}. "
                    "The types were read from the first.",
                    "Pass kind= to choose.",
                )


def saving_column(header: Header, wanted: Wanted, notes: list[str], may_be_per_mile: bool) -> int | None:
    """The best-headed column that can hold an amount of money per km."""
    if wanted.saving is None and not header.saving:
        typos = get_close_matches("saving", list(map(letters, header.cells)), cutoff=0.8)
        if typos:
            heading = next(cell for cell in header.cells if letters(cell) == typos[0])
            question = f"row {header.row}: is column {heading!r} the saving?"
            raise ValueError(Advised(question, f"Pass saving={heading!r} if so, and saving='' if not"))
    usable = (
        [k for k in group if wanted.saving or not _is_a_total(header.cells[k])] for group in header.saving
    )
    options = next(filter(None, usable), [])
    if not options:
        if ignored := [repr(header.cells[k]) for k in chain(*header.saving)]:
            doubt = f"column {listing(ignored, len(ignored))} is not an amount per km, so it was not used."
            notes.append(Advised(doubt, "Pass saving='' to confirm that."))
        return None
    _refuse_twins(header, options, "saving")
    heading = header.cells[options[0]]
    if OTHER_SCALE.search(PER_MILE.sub("", normalised(heading)) if may_be_per_mile else normalised(heading)):
        cause = f"row {header.row}: column {heading!r} must hold an amount per km, such as 0.07."
        raise ValueError(Advised(cause, "Pass saving='' to do without it"))
    if _is_a_total(heading) or (NOT_MONEY.search(normalised(heading)) and not wanted.saving):
        notes.append(
            Advised(f"column {heading!r} was read as money per km.", "If it is not, pass saving=''.")
        )
    return options[0]


def _is_a_total(heading: str) -> bool:
    text = normalised(heading)
    return bool(NOT_PER_KM.search(text) or NOT_MONEY.search(text)) and not PER_KM.search(text)


def _refuse_twins(header: Header, options: list[int], argument: str) -> None:
    if len(options) > 1:
        first, second = (header.cells[k] for k in options[:2])
        twins = f"row {header.row}: columns {first!r} and {second!r} mean the same;"
        if first == second:
            raise ValueError(f"{twins} rename one")
        raise ValueError(Advised(twins, f"pass {argument}={first!r} or {argument}={second!r}"))
