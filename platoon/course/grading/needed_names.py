"""Which of a chapter's names its later cells need, worked out from the course's own notebook."""

import builtins
import dis
import re
from collections.abc import Iterable, Iterator
from types import CodeType
from typing import NamedTuple

from .numbering import Cell, stub_number

_LOADS = {"LOAD_NAME", "LOAD_GLOBAL"}
_STORES = {"STORE_NAME", "STORE_GLOBAL"}
_RUN_AT_ONCE = {"<listcomp>", "<setcomp>", "<dictcomp>", "<genexpr>"}


class NamesAtStub(NamedTuple):
    defined: set[str]  # by the chapter's cells above the stub
    needed: set[str]  # those of them, and Python's own, that are read from the stub on


class _CellNames(NamedTuple):
    stub: str | None
    is_answer: bool  # a stub or a printed solution, whose own names no other cell may use
    reads: set[str]  # before the cell itself has given them a value
    binds: dict[str, set[str]]  # for a function, the names that it reads when it is called


def names_at_stubs(cells: Iterable[Cell]) -> dict[str, NamesAtStub]:
    """For each exercise of a notebook, by its number, the names that an answer must leave as they are."""
    chapter = [_cell_names(cell, code) for cell in cells for code in _code_in(cell)]
    found = {}
    defined: dict[str, set[str]] = {}
    for place, cell in enumerate(chapter):
        if cell.stub:
            needed = _read_from_above(chapter[place:], defined) & (defined.keys() | vars(builtins).keys())
            found[cell.stub] = NamesAtStub(set(defined), needed)
        elif not cell.is_answer:
            defined |= cell.binds
    return found


def global_reads(code: CodeType) -> set[str]:
    """The notebook's names that some code reads, with those that its inner functions read."""
    reads = {step.argval for step in dis.get_instructions(code) if step.opname in _LOADS}
    return reads.union(*(global_reads(inner) for inner in code.co_consts if isinstance(inner, CodeType)))


def _read_from_above(later: list[_CellNames], defined: dict[str, set[str]]) -> set[str]:
    """The names that these cells read before one of them has bound the name anew."""
    needed: set[str] = set()
    rebound: set[str] = set()
    for cell in later:
        unseen = cell.reads - rebound
        while unseen:
            needed |= unseen
            through_functions = set[str]().union(*(defined.get(name, ()) for name in unseen))
            unseen = through_functions - needed - rebound
        if not cell.is_answer:
            rebound |= cell.binds.keys()
    return needed


def _code_in(cell: Cell) -> Iterator[CodeType]:
    source = "".join(cell["source"])
    if cell["cell_type"] == "code":
        yield compile(source, "<cell>", "exec")
    elif "solution" in cell["metadata"].get("tags", []):
        for block in re.findall(r"```python\n(.*?)```", source, re.DOTALL):
            yield compile(block, "<solution>", "exec")


def _cell_names(cell: Cell, code: CodeType) -> _CellNames:
    reads: set[str] = set()
    binds: dict[str, set[str]] = {}
    read_when_called: set[str] = set()
    for step in dis.get_instructions(code):
        if step.opname in _LOADS and step.argval not in binds:
            reads.add(step.argval)
        elif isinstance(step.argval, CodeType):
            inner = global_reads(step.argval)
            reads |= inner - binds.keys()
            if step.argval.co_name not in _RUN_AT_ONCE:
                read_when_called |= inner
        elif step.opname in _STORES:
            binds[step.argval] = read_when_called
            read_when_called = set()
    stub = stub_number(cell)
    return _CellNames(stub, bool(stub) or cell["cell_type"] != "code", reads, binds)
