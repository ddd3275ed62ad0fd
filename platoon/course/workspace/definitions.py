"""Which statements of an old notebook a piece of code depends on, judged by the names that it uses."""

import ast
import re
import warnings
from functools import lru_cache
from symtable import SymbolTable, symtable
from typing import NamedTuple


class Statement(NamedTuple):
    text: str
    binds: frozenset[str]
    uses: frozenset[str]


def lost_definitions(code: str, was_above: list[str], is_above: list[str]) -> list[str]:
    """The statements that stood above the code and gave it a name that nothing above it gives now.

    >>> lost_definitions("answer = ceil(N / M)", ["from math import ceil\\nM = 4\\nN = 9"], ["N = 9"])
    ['from math import ceil', 'M = 4']
    """
    known = {name for cell in is_above for statement in _statements(cell) for name in statement.binds}
    needed: set[str] = set()
    for statement in reversed(_statements(code)):
        needed = (needed | statement.uses) - (statement.binds - statement.uses)
    lost = []
    for statement in reversed([statement for cell in was_above for statement in _statements(cell)]):
        if statement.binds & (needed - known):
            lost.append(statement.text)
            needed = (needed - statement.binds) | statement.uses
    return lost[::-1]


@lru_cache(maxsize=1000)
def _statements(code: str) -> list[Statement]:
    """The top-level statements, with each import on its own. Code that Python cannot read has none."""
    code = re.sub(r"^[%!].*", "", code, flags=re.MULTILINE)
    with warnings.catch_warnings(action="ignore"):
        try:
            texts = [text for node in ast.parse(code).body for text in _texts(node, code)]
            return [_statement(text) for text in texts]
        except (SyntaxError, ValueError, RecursionError):
            return []


def _texts(node: ast.stmt, code: str) -> list[str]:
    if isinstance(node, ast.Try) and all(isinstance(part, ast.Import | ast.ImportFrom) for part in node.body):
        return [text for part in node.body for text in _texts(part, code)]  # the set-up cell
    if isinstance(node, ast.ImportFrom):
        return [ast.unparse(ast.ImportFrom(node.module, [name], node.level)) for name in node.names]
    if getattr(node, "decorator_list", None):  # these lie outside the node's own lines
        return [ast.unparse(node)]
    return [ast.get_source_segment(code, node) or ast.unparse(node)]


def _statement(text: str) -> Statement:
    table = symtable(text, "cell", "exec")
    binds = {name.get_name() for name in table.get_symbols() if name.is_assigned() or name.is_imported()}
    tree = ast.parse(text)
    # A loop's variable, or a function that calls itself, is not a name from above. The x of x = x + 1 is.
    inner = {n.id for c in ast.walk(tree) if isinstance(c, ast.comprehension) for n in _names(c.target)}
    own = inner if isinstance(tree.body[0], ast.Assign | ast.AugAssign) else binds
    return Statement(text, frozenset(binds - inner), frozenset(_global_uses(table) - own))


def _names(tree: ast.AST) -> list[ast.Name]:
    return [node for node in ast.walk(tree) if isinstance(node, ast.Name)]


def _global_uses(table: SymbolTable) -> set[str]:
    used = {name.get_name() for name in table.get_symbols() if name.is_referenced() and name.is_global()}
    return used.union(*map(_global_uses, table.get_children()))
