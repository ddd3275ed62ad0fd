"""Reading a fleet from a roster: a name, a type and perhaps a saving for each truck."""

import warnings
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import chain, islice
from statistics import median_low
from typing import NamedTuple

from ..exact import KM_PER_MILE, Number
from ..model.fleet import Fleet
from ..text import amount, listing
from .advice import Advised, message_of
from .amounts import amounts
from .columns import (
    Body,
    column,
    kind_column,
    name_column,
    refuse_missing_result,
    refuse_spreadsheet_error,
    saving_column,
    too_many_cells,
)
from .header import MAX_TITLE_ROWS, Header, Wanted, find_header, refuse_trucks_above
from .kinds import explained, meanings
from .sheets import NO_RESULT, Source, Table, records, tables
from .words import PER_KM, PER_MILE, normalised, squeezed

MAX_ROSTER_TRUCKS = 200_000
LARGE_SAVING = 10  # per km, over a hundred times the paper's
ROLES = "name", "type", "saving"


def read_roster(
    source: Source,
    *,
    encoding: str | None = None,
    sheet: str | None = None,
    name: str | None = None,
    kind: str | None = None,
    saving: str | None = None,
    types: Mapping[str, str | Number] | None = None,
) -> Fleet:
    """The fleet in a roster, with its trucks in the order given. A doubtful reading gives a warning.

    Parameters
    ----------
    source : a DataFrame, or a CSV, TSV or xlsx file as a path, bytes or a binary file
    encoding : a text file's encoding, such as "cp1252", if it is guessed wrongly
    sheet : the workbook's sheet, if two hold a roster
    name, kind, saving : the heading of that column, or "" to do without one
    types : what a word in the type column means: "electric", "fuel" or a saving per km

    Returns
    -------
    A Fleet with the roster's names.

    Example
    -------
    >>> read_roster(b"Truck;Type;Saving\\n007;EV;\\nNA;gas;$0,06").trucks[1]
    Truck(name='NA', kind='gas', saving=Fraction(3, 50))
    >>> read_roster(b"Tag,Type\\nA,BET\\nB,Hybrid", name="Tag", types={"BET": "EV", "Hybrid": 0.06})
    Fleet of 2 trucks: 1 electric saving 0.048, 1 Hybrid saving 0.06
    """
    reading = Reading()
    fleet = reading.read(source, encoding, sheet, Wanted(name, kind, saving), types)
    for note in reading.notes:
        warnings.warn(note, stacklevel=2)
    return fleet


class Trucks(NamedTuple):
    """What makes a `Fleet`, though a table of trips may have one truck only."""

    savings: tuple[Fraction, ...]
    kinds: tuple[str, ...]
    names: tuple[str, ...]


@dataclass
class Reading:
    """One reading of a roster. What it has learnt so far can be looked at even after a refusal."""

    sheets: list[str] = field(default_factory=list)
    header: Header | None = None
    columns: dict[str, int | None] = field(default_factory=dict)  # by role
    words: list[str] = field(default_factory=list)  # those in the type column
    notes: list[str] = field(default_factory=list)
    is_of_trips: bool = False  # then a saving may be per mile, and may stand in for a row's type

    def read(
        self,
        source: Source,
        encoding: str | None,
        sheet: str | None,
        wanted: Wanted,
        types: Mapping[str, str | Number] | None,
    ) -> Fleet:
        wanted.check()
        found = tables(source, encoding, self.notes)
        self.sheets = [table.sheet for table in found if table.sheet is not None]
        hidden = [repr(table.sheet) for table in found if table.is_hidden and sheet is None]
        skipped = f" Hidden sheets are read only if named in sheet=: {', '.join(hidden)}." if hidden else ""
        try:
            header = find_header(self._chosen(found, sheet), wanted, self.notes)
        except ValueError as error:
            raise ValueError(f"{error}.{skipped}" if skipped else message_of(error)) from None
        self.header = header
        used = chain(*header.name, *header.kind, *header.saving)
        body = list(islice(records(header.cells, header.below, header.sheet, used), MAX_ROSTER_TRUCKS + 1))
        if len(body) > MAX_ROSTER_TRUCKS:
            raise ValueError(f"row {body[-1][0]}: a roster holds at most {MAX_ROSTER_TRUCKS:,} trucks")
        return Fleet(*self.trucks(header, body, wanted, types, skipped))

    def trucks(
        self,
        header: Header,
        body: Body,
        wanted: Wanted,
        types: Mapping[str, str | Number] | None,
        advice: str = "",
    ) -> Trucks:
        """The trucks in the rows below a header. `advice` ends the refusal if a column is missing."""
        self.header, words = header, explained(types)
        self.columns["name"] = name_column(header, body, self.notes)
        self.columns["type"] = kind_column(header, body, wanted, set(words), self.notes)
        self.words = list(dict.fromkeys(column(body, self.columns["type"])))
        if missing := self._missing(header, wanted):
            raise ValueError(Advised(missing.cause, missing.advice + advice))
        self.columns["saving"] = saving_column(header, wanted, self.notes, self.is_of_trips)
        refuse_trucks_above(header, self.columns["name"], self.columns["type"])
        try:
            return self._trucks(header, body, words, wanted)
        except ValueError as error:
            if sum(map(bool, header.cells)) == len(set(self.columns.values()) - {None}):
                raise  # there is no other column to choose
            fault = message_of(error)
            stop = "" if fault.endswith("?") else "."
            choices = f"{self.summary} {header.seen}"
            others = "Pass name=, kind= or saving= to choose others."
            if isinstance(fault, Advised):
                raise ValueError(Advised(fault.cause, f"{fault.advice}{stop} {choices} {others}")) from None
            raise ValueError(Advised(f"{fault}{stop} {choices}", others)) from None

    @property
    def headings(self) -> dict[str, str]:
        """The heading of the column that was chosen for each role."""
        cells = self.header.cells if self.header else []
        return {role: cells[k] for role, k in self.columns.items() if k is not None}

    @property
    def summary(self) -> str:
        parts = [f"{role}s from {heading!r}" for role, heading in self.headings.items()]
        return f"Read {', '.join(parts) or 'no column'}."

    def _chosen(self, found: list[Table], sheet: str | None) -> list[Table]:
        if sheet is None:
            return [table for table in found if not table.is_hidden]
        for form in str, normalised, squeezed:
            named = [table for table in found if table.sheet and form(table.sheet) == form(str(sheet))]
            if len(named) > 1:
                first, second = (table.sheet for table in named[:2])
                raise ValueError(f"sheet={sheet!r} could be {first!r} or {second!r}: give its exact name")
            if named:
                return named
        there = f"the sheets are {listing(map(repr, self.sheets), len(self.sheets))}"
        raise ValueError(
            f"there is no sheet named {sheet!r}: {there if self.sheets else 'this is no workbook'}"
        )

    def _missing(self, header: Header, wanted: Wanted) -> Advised | None:
        """What the header lacks and how to mend it, or nothing."""
        where = f"row {header.row}" + (f" of sheet {header.sheet!r}" if len(self.sheets) > 1 else "")
        candidates = {"name": header.name, "kind": header.kind, "saving": header.saving}
        for argument, heading in wanted._asdict().items():
            if heading and not candidates[argument]:
                return Advised(f"{where} has no column headed {heading!r}, as {argument}= asks.", header.seen)
        mends = {
            "name": "Pass name= with the heading of the trucks' names, or name='' to number them.",
            "type": "Pass kind= with the heading of a column that tells the types apart, and types= to say "
            "what its words mean. If all burn fuel, pass kind='', types={'': 'fuel'}.",
        }
        given = {"name": wanted.name, "type": wanted.kind}
        lacking = [role for role in mends if self.columns[role] is None and given[role] != ""]
        has = "".join(f"a {role} column, {heading!r}, but " for role, heading in self.headings.items())
        start = "" if has else f"no header in the first {MAX_TITLE_ROWS} rows: "
        problem = f"{start}{where} has {has}no {' or '.join(lacking)} column."
        advice = " ".join(mends[role] for role in lacking)
        return Advised(f"{problem} {header.seen}", advice) if lacking else None

    def _trucks(self, header: Header, body: Body, types: dict[str, str | Fraction], wanted: Wanted) -> Trucks:
        names, rows = [], []
        may_lack_type = "" in types or wanted.kind == "" or self.is_of_trips
        for row, name, kind, saving in self._entries(header, body, may_lack_type):
            names.append(name)
            rows.append((row, kind, saving))
        typed = amounts([(row, saving) for row, _, saving in rows])
        means = meanings(rows, types, self.notes)
        heading = self.headings.get("saving", "")
        if PER_MILE.search(normalised(heading)):
            typed = {text: saving / KM_PER_MILE for text, saving in typed.items()}
        is_vague = typed and not wanted.saving and not PER_KM.search(normalised(heading))
        if is_vague and (usual := median_low(map(float, typed.values()))) >= LARGE_SAVING:
            doubt = f"column {heading!r} was read as money per km, but {amount(usual)} is large for that."
            self.notes.append(
                Advised(doubt, f"Pass saving={heading!r} if it is right, and saving='' if not.")
            )
        savings = (typed[saving] if saving else means[kind].saving for _, kind, saving in rows)
        kinds = (means[kind].kind for _, kind, _ in rows)
        return Trucks(tuple(filter(None, savings)), tuple(kinds), tuple(names))

    def _entries(
        self, header: Header, body: Body, may_lack_type: bool
    ) -> Iterator[tuple[int, str, str, str]]:
        """(row, name, type, saving as typed) for each truck."""
        seen: dict[str, int] = {}
        width, saving_at = len(header.cells), self.columns["saving"] or 0
        columns = (column(body, self.columns[role]) for role in ROLES)
        for number, ((row, cells), name, kind, saving) in enumerate(zip(body, *columns, strict=True), 1):
            name = str(number) if self.columns["name"] is None else name.removeprefix(NO_RESULT)
            is_split_number = len(cells) > width and saving.isdigit() and cells[saving_at + 1].isdigit()
            if any(cells[width:]) or is_split_number:
                raise too_many_cells(row, cells, header.row, width)
            for cell in name, kind, saving:
                refuse_spreadsheet_error(row, cell)
            if not name or not (kind or may_lack_type):
                gap = f"row {row} has no {'type' if name else 'name'}: fill it in or delete the row"
                raise ValueError(
                    Advised(f"{gap}.", "Or pass types={'': ...} for blank types") if name else gap
                )
            refuse_missing_result(row, kind + saving)
            if "\n" in name or "\r" in name:
                raise ValueError(
                    f"row {row}: the name {name[:40]!r} runs over several lines; is a quote missing?"
                )
            if seen.setdefault(name, row) != row:
                raise ValueError(f"row {row}: the name {name!r} is already used in row {seen[name]}")
            yield row, name, kind, saving
