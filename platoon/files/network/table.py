"""Finding a table of roads, trips or hubs by its headings, and the column for each role in it."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from itertools import chain, islice
from typing import NamedTuple

from ...text import listing
from ..columns import Body, column, refuse_missing_result, refuse_spreadsheet_error, too_many_cells
from ..header import MAX_TITLE_ROWS
from ..sheets import Source, Table, records, tables
from ..words import normalised
from .units import subject

# The two ends of a road or of a trip.
_HUB = "(hub|node|city|town|place|depot|location|point|site|junction)?(id|name)?"
FROM = [
    f"(from|origin|orig){_HUB}|{_HUB}from",
    f"(start|source|init|tail|pickup){_HUB}",
    f"{_HUB}[a1]|anode|u",
]
TO = [f"(to|destination|dest){_HUB}|{_HUB}to", f"(end|target|term|head|dropoff){_HUB}", f"{_HUB}[b2]|bnode|v"]


class Layout(NamedTuple):
    """What one kind of table holds."""

    name: str
    roles: Mapping[str, list[str]]  # patterns for the `subject` of each role's heading, best first
    needs: Callable[[Mapping[str, object]], list[str]]  # the roles that must be there, given those that are
    example: str  # a row of headings that would do
    max_rows: int
    telling_role: str = ""  # of two sheets that would do, the one with this column is meant


class Column(NamedTuple):
    heading: str
    heading_row: int
    cells: list[tuple[int, str]]  # each with its row


@dataclass(frozen=True)
class Found:
    """A table, with the column that fills each role."""

    sheet: str | None
    row: int
    headings: list[str]
    columns: dict[str, int]
    body: Body

    @property
    def rows(self) -> list[int]:
        return [row for row, _ in self.body]

    def texts(self, role: str) -> list[str]:
        """A role's cells, which are empty if the table has no such column."""
        return column(self.body, self.columns.get(role))

    def filled(self, role: str) -> Column:
        """A role's column, in which no cell may be empty."""
        found = self.column(role)
        for row, text in found.cells:
            if not text:
                raise ValueError(
                    f"row {row} has nothing under {found.heading!r}: fill it in or delete the row"
                )
        return found

    def column(self, role: str) -> Column:
        cells = list(zip(self.rows, self.texts(role), strict=True))
        return Column(self.headings[self.columns[role]], self.row, cells)


class _Candidate(NamedTuple):
    table: Table
    row: int
    headings: list[str]
    matches: dict[str, list[int]]  # the best-headed columns for each role
    lacking: list[str]


def find_table(source: Source, layout: Layout, encoding: str | None, notes: list[str]) -> Found:
    """The table in a source that has this layout's columns."""
    table, row, headings, matches, lacking = _best_header(tables(source, encoding, notes), layout)
    if lacking:
        seen = [repr(heading[:60]) for heading in headings if heading]
        raise ValueError(
            f"row {row} has no column for {' or '.join(map(repr, lacking))}. Its headings are "
            f"{listing(seen, len(seen), most=30)}. These would do: {layout.example}"
        )
    rows = records(headings, table.rows, table.sheet, used=chain(*matches.values()))
    body = list(islice(rows, layout.max_rows + 1))
    if len(body) > layout.max_rows:
        raise ValueError(f"row {body[-1][0]} is past the limit of {layout.max_rows:,} {layout.name}")
    if not body:
        raise ValueError(f"there are no {layout.name} below the headings in row {row}")
    for role, (first, *others) in matches.items():
        for other in others:
            if column(body, other) != column(body, first):
                raise ValueError(
                    f"row {row}: columns {headings[first]!r} and {headings[other]!r} could both be "
                    f"the {role!r} column; rename or delete one"
                )
    found = Found(table.sheet, row, headings, {role: best[0] for role, best in matches.items()}, body)
    _check_cells(found)
    notes += _misspelt(found, layout)
    return found


def _best_header(options: list[Table], layout: Layout) -> _Candidate:
    """Among a workbook's sheets, or a text file's likely separators."""
    candidates: list[_Candidate] = []
    failure = None
    for table in options:
        try:
            candidates += [] if table.is_hidden else _header_rows(table, layout)
        except ValueError as error:
            if table.sheet is not None:
                raise
            failure = failure or error  # perhaps only the wrong separator
    whole = [candidate for candidate in candidates if not candidate.lacking]
    whole = [one for one in whole if layout.name[:-1] in normalised(one.table.sheet or "")] or whole
    whole = [one for one in whole if layout.telling_role in one.matches] or whole
    if len(whole) > 1 and whole[0].table.sheet is not None:
        raise ValueError(
            f"sheets {whole[0].table.sheet!r} and {whole[1].table.sheet!r} could both hold the "
            f"{layout.name}: have {layout.name!r} in the name of only one, or hide the other"
        )
    if whole:
        return whole[0]
    if failure and not any(candidate.matches for candidate in candidates):
        raise failure
    if not candidates:
        raise ValueError(f"no header in the first {MAX_TITLE_ROWS} rows: they are empty or hidden")
    return max(candidates, key=lambda candidate: (len(candidate.matches), len(candidate.headings)))


def _header_rows(table: Table, layout: Layout) -> Iterator[_Candidate]:
    """The top rows, as far as the first that has every column needed."""
    for row, cells in islice(table.rows, MAX_TITLE_ROWS):
        if any(cells):
            matches = _match(cells, layout)
            lacking = [role for role in layout.needs(matches) if role not in matches]
            yield _Candidate(table, row, cells, matches, lacking)
            if not lacking:
                return


def _match(headings: list[str], layout: Layout) -> dict[str, list[int]]:
    subjects = [subject(heading) for heading in headings]
    matches: dict[str, list[int]] = {}
    for role, patterns in layout.roles.items():
        taken = set(chain(*matches.values()))
        for pattern in patterns:
            fits = [k for k, text in enumerate(subjects) if text and re.fullmatch(pattern, text)]
            if free := [k for k in fits if k not in taken]:
                matches[role] = free
                break
    return matches


def _check_cells(found: Found) -> None:
    width = len(found.headings)
    for row, cells in found.body:
        if any(cells[width:]):
            raise too_many_cells(row, cells, found.row, width)
        for cell in (cells[k] for k in found.columns.values() if k < len(cells)):
            refuse_spreadsheet_error(row, cell)
            refuse_missing_result(row, cell)


def _misspelt(found: Found, layout: Layout) -> Iterator[str]:
    """A column that may be left out would otherwise be lost to a typing slip in silence."""
    unused = {subject(text): text for k, text in enumerate(found.headings) if k not in found.columns.values()}
    for role in layout.roles:
        if role not in found.columns:
            for near in get_close_matches(subject(role), unused, n=1, cutoff=0.8):
                yield f"column {unused[near]!r} was not used. If it means {role!r}, head it so."
