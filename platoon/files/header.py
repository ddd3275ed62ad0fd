"""Finding the table, and the row in it, that heads a roster."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain, islice
from typing import NamedTuple

from ..text import listing
from .advice import Advised
from .sheets import Rows, Table
from .words import (
    KIND_HEADINGS,
    KINDS,
    NAME_HEADINGS,
    SAVING_HEADINGS,
    SURE_KINDS,
    SURE_NAMES,
    known_kind,
    letters,
    normalised,
)

MAX_TITLE_ROWS = 50

Ranked = list[list[int]]  # columns, in groups from the best heading down


class Wanted(NamedTuple):
    """The headings that the caller gave: None to have a column found, and "" to do without it."""

    name: str | None = None
    kind: str | None = None
    saving: str | None = None

    def check(self) -> None:
        for argument, heading in self._asdict().items():
            if not isinstance(heading, str | None):
                raise ValueError(f"{argument}= takes a column's heading, or '' for none, not {heading!r}")


@dataclass(frozen=True)
class Header:
    """A row of headings, with the columns that could fill each role."""

    sheet: str | None
    row: int
    cells: list[str]
    name: Ranked
    kind: Ranked
    saving: Ranked
    is_whole: bool  # it has a name and a type, or the caller does without them
    above: list[tuple[int, list[str]]]
    below: Rows

    @property
    def is_sure(self) -> bool:
        return bool(_ranked(self.cells, SURE_NAMES) and _ranked(self.cells, SURE_KINDS))

    @property
    def promise(self) -> tuple[bool, int, int]:
        """How much the row looks like a roster's header."""
        filled = _filled(self.cells)
        return self.is_whole, min(filled, 2) + bool(self.name) + bool(self.kind), filled

    @property
    def seen(self) -> str:
        headings = [repr(cell[:60]) for cell in self.cells if cell]
        return f"The headings are {listing(headings, len(headings), most=30)}."


def find_header(tables: Iterable[Table], wanted: Wanted, notes: list[str]) -> Header:
    """The most promising header in any of the tables. It may lack a column."""
    found, failure = [], None
    for table in tables:
        try:
            found += _best_row(table, wanted)
        except ValueError as error:
            if table.sheet is not None:
                raise
            failure = failure or error  # perhaps only the wrong separator
    whole = [header for header in found if header.is_whole]
    sure = [header for header in whole if header.is_sure] or whole
    if len(whole) > 1 and whole[0].sheet is not None:
        both = f"sheets {whole[0].sheet!r} and {whole[1].sheet!r} both hold a roster"
        if len(sure) > 1:
            raise ValueError(Advised(f"{both}:", "pass sheet= to choose"))
        notes.append(Advised(f"{both}, and {sure[0].sheet!r} was read.", "Pass sheet= to choose."))
    best = sure[0] if sure else max(found, key=lambda header: header.promise, default=None)
    if failure and not (best and (best.is_whole or best.name or best.kind)):
        raise failure
    if best is None:
        raise ValueError(f"no header in the first {MAX_TITLE_ROWS} rows: they are empty")
    return best


def _best_row(table: Table, wanted: Wanted) -> list[Header]:
    top: list[tuple[int, list[str]]] = []
    best = None
    for row, cells in islice(table.rows, MAX_TITLE_ROWS):
        top.append((row, cells))
        if best and best.is_whole and _is_a_truck(cells, best):
            break
        if any(cells):
            name, kind, saving = roster_columns(cells, wanted)
            has_name, has_kind = bool(name) or wanted.name == "", bool(kind) or wanted.kind == ""
            has_saving = bool(saving) or not wanted.saving
            is_no_title = bool(name or kind or saving) or _filled(cells) > 1
            is_whole = has_name and has_kind and has_saving and is_no_title
            below = chain(islice(top, len(top), None), table.rows)  # `top` is whole by the time this is read
            header = Header(table.sheet, row, cells, name, kind, saving, is_whole, top[:-1], below)
            if is_whole and header.is_sure:
                return [header]
            may_be_title = best and not (best.is_whole and _filled(best.cells) > 1)
            if best is None or (may_be_title and header.promise > best.promise):
                best = header
    return [best] if best else []


def roster_columns(cells: list[str], wanted: Wanted) -> tuple[Ranked, Ranked, Ranked]:
    """The columns that could hold the names, the types and the savings."""
    return (
        _candidates(cells, wanted.name, NAME_HEADINGS),
        _candidates(cells, wanted.kind, KIND_HEADINGS),
        _candidates(cells, wanted.saving, SAVING_HEADINGS),
    )


def _candidates(cells: list[str], given: str | None, patterns: list[str]) -> Ranked:
    if given is None:
        return _ranked(cells, patterns)
    for form in str, normalised:
        if given and (same := [k for k, cell in enumerate(cells) if form(cell) == form(given)]):
            return [same]
    return []


def _ranked(cells: list[str], patterns: list[str]) -> Ranked:
    groups: dict[int, list[int]] = {}
    for k, heading in enumerate(map(letters, cells)):
        fitting = (rank for rank, pattern in enumerate(patterns) if re.fullmatch(pattern, heading))
        rank = next(fitting, None) if heading else None
        if rank is not None:
            groups.setdefault(rank, []).append(k)
    return [groups[rank] for rank in sorted(groups)]


def _filled(cells: list[str]) -> int:
    return sum(map(bool, cells))


def _is_a_truck(cells: list[str], header: Header) -> bool:
    """`Fuel` is a heading too, and is taken for one in a row that is wider than the header so far."""
    is_wider = _filled(cells) > _filled(header.cells)
    words = (cells[k] for k in chain(*header.kind) if k < len(cells))
    return any(known_kind(word) and not (is_wider and normalised(word) == "fuel") for word in words)


def refuse_trucks_above(header: Header, name: int | None, kind: int | None) -> None:
    """No row is dropped, so a truck above the header is an error."""
    for row, cells in header.above:
        if kind is not None and max(name or 0, kind) < len(cells):
            word, named = cells[kind], name is not None and cells[name]
            if (normalised(word) in KINDS and header.is_sure) or (named and known_kind(word)):
                raise ValueError(f"row {row} looks like a truck, but is above the header in row {header.row}")
