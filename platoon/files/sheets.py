"""Turning a CSV, TSV or xlsx file, or a DataFrame, into numbered rows of text."""

import csv
import io
import os
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from itertools import count, groupby
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO, NamedTuple, TypeAlias, TypeGuard

from .decoding import decode
from .words import known_kind

if TYPE_CHECKING:
    from openpyxl.cell.read_only import ReadOnlyCell
    from openpyxl.worksheet._read_only import ReadOnlyWorksheet
    from pandas import DataFrame, Series

Source: TypeAlias = "str | os.PathLike[str] | bytes | BinaryIO | DataFrame"
Rows = Iterator[tuple[int, list[str]]]

SAMPLES = "sample_*.csv"  # the made-up tables that come with the notebooks
MAX_FILE_BYTES = 20_000_000
MAX_UNPACKED_BYTES = 50_000_000
MAX_COLUMNS = 200

NO_RESULT = "\0"  # put before a formula whose result the workbook does not hold
_UNNAMED = re.compile(r"Unnamed: \d+")  # what pandas calls a column that has no heading


class Table(NamedTuple):
    rows: Rows
    sheet: str | None = None
    is_hidden: bool = False


def tables(source: Source, encoding: str | None, notes: list[str]) -> list[Table]:
    """The tables that a source may hold: each named sheet, or the text split at each likely separator."""
    if is_frame(source):
        return [Table(_frame_rows(source))]
    data = contents(source)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise ValueError("this is an old .xls file or has a password: save it as plain .xlsx or CSV")
    if data.startswith(b"PK\x03\x04"):
        return list(_sheets(data))
    text = decode(data, encoding, notes)
    return [Table(_split(text, separator)) for separator in "\t;,|"]


def records(headings: list[str], rows: Rows, sheet: str | None, used: Iterable[int]) -> Rows:
    """The rows of a table, without empty rows and without those that hold only a note beside it.

    The table is each unbroken run of headed columns that has one of the `used` columns in it.
    """
    is_headed = [bool(heading) and not _UNNAMED.fullmatch(heading) for heading in headings]
    runs = [set(run) for headed, run in groupby(range(len(headings)), is_headed.__getitem__) if headed]
    wanted = set(used)
    inside = [k for run in runs if run & wanted or not wanted for k in run]
    for row, cells in rows:
        if sheet is not None:  # in a text file, extra cells may be a split name or number, and are refused
            cells = cells[: len(headings)]
        is_inside = any(cells[k] for k in inside if k < len(cells))
        if is_inside or any(cells[len(headings) :]) or any(map(known_kind, cells)):
            yield row, cells


def is_frame(source: object) -> TypeGuard["DataFrame"]:
    """Whether this is a DataFrame, found out without importing pandas."""
    return hasattr(source, "columns") and hasattr(source, "reset_index")


def contents(source: object) -> bytes:
    """The bytes of a path or of a binary file."""
    data = _read(source)
    if len(data) > MAX_FILE_BYTES:
        raise ValueError(f"the file is larger than the limit of {MAX_FILE_BYTES // 10**6} MB")
    return data


def _read(source: object) -> bytes:
    if isinstance(source, bytes | bytearray | memoryview):
        return bytes(source)
    if isinstance(source, str | os.PathLike):
        try:
            with open(source, "rb") as file:
                return file.read(MAX_FILE_BYTES + 1)
        except FileNotFoundError:
            raise ValueError(_not_found(Path(source))) from None
        except OSError as error:
            raise ValueError(f"cannot read {os.fspath(source)!r}: {error.strerror}") from None
    if not hasattr(source, "read") or not isinstance(data := source.read(MAX_FILE_BYTES + 1), bytes):
        raise ValueError(
            f"a table is a path, bytes, a DataFrame or a binary file ('rb'), not a {type(source).__name__}"
        )
    return data


def _not_found(path: Path) -> str:
    message = f"cannot read {str(path)!r}: there is no such file in {path.absolute().parent}"
    if path.match(SAMPLES):
        message += (
            ". It comes with the course, beside the notebooks. Copy it here, or start the course again "
            "with `python run.py` or `platoon lab`, which puts back missing files"
        )
    return message


def _frame_rows(frame: "DataFrame") -> Rows:
    """The rows as a spreadsheet would number them, with the headings in row 1. A named index is a column."""

    def shown(values: "Series") -> Iterator[str]:
        whole = ".0" if values.dtype.kind == "f" else ""  # one gap turns a column of ids into floats
        for text, is_missing in zip(values.astype(str), values.isna(), strict=True):
            yield "" if is_missing else _tidy(text).removesuffix(whole)

    if any(name is not None and name not in frame.columns for name in frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    yield 1, [_tidy(str(name[-1] if isinstance(name, tuple) else name)) for name in frame.columns]
    columns = [shown(values) for _, values in frame.items()]
    yield from enumerate(map(list, zip(*columns, strict=True)), 2)


def _split(text: str, separator: str) -> Rows:
    text = re.sub(rf'"[ \xa0]+(?={re.escape(separator)}|\r|$)', '"', text, flags=re.MULTILINE)
    reader = csv.reader(
        io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=True
    )
    number = 0
    try:
        for number, cells in enumerate(reader, 1):
            yield number, [_tidy(cell) for cell in cells]
    except csv.Error as error:
        raise ValueError(f"row {number + 1} has an unmatched quote or an overlong cell ({error})") from None


def _tidy(cell: str) -> str:
    return unicodedata.normalize("NFC", cell.replace("\u200b", "").replace("\ufeff", "").strip())


def _sheets(data: bytes) -> Iterator[Table]:
    import openpyxl

    try:
        unpacked = sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(data)).infolist())
    except zipfile.BadZipFile:
        raise ValueError("the xlsx file is damaged or cut short") from None
    if unpacked > MAX_UNPACKED_BYTES:
        raise ValueError(f"the workbook unpacks to more than the limit of {MAX_UNPACKED_BYTES // 10**6} MB")
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and the like, not the cells
            results = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            formulas = openpyxl.load_workbook(io.BytesIO(data), read_only=True)
    except Exception as error:  # openpyxl passes on whatever its zip and XML readers raise
        raise ValueError(f"this is not a readable xlsx workbook ({error}): save it as xlsx or CSV") from None
    for sheet, twin in zip(results.worksheets, formulas.worksheets, strict=True):
        yield Table(_sheet_rows(sheet, twin), sheet.title, sheet.sheet_state != "visible")


def _sheet_rows(*twins: "ReadOnlyWorksheet") -> Rows:
    for sheet in twins:
        sheet.reset_dimensions()  # a stored size can be wrong, and would cut rows off
    pairs = zip(*twins, strict=True)
    for number in count(1):
        try:
            with warnings.catch_warnings(action="ignore"):  # as above
                cells, sources = next(pairs)
            shown = list(map(_shown, cells[:MAX_COLUMNS], sources))
        except StopIteration:
            return
        except Exception as error:  # as above
            raise ValueError(f"the workbook is damaged after row {number - 1} ({error})") from None
        yield number, shown


def _shown(cell: "ReadOnlyCell", source: "ReadOnlyCell") -> str:
    """A cell as the spreadsheet shows it, where that changes its meaning."""
    value = cell.value
    if value is None:
        return f"{NO_RESULT}{source.value}" if source.data_type == "f" and cell.data_type != "str" else ""
    if isinstance(value, int | float) and not isinstance(value, bool):
        if "%" in cell.number_format:
            return f"{value * 100:g}%"
        if re.fullmatch("0+", cell.number_format) and value == int(value):
            return str(int(value)).zfill(len(cell.number_format))
        return str(value) if isinstance(value, int) else f"{value:.15g}"
    return _tidy(str(value))
