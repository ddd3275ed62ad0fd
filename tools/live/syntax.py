"""What a cell's code uses, defines and merely shows, read from its syntax tree."""

import ast
import linecache
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

# A statement that only calls into these shows something, and changes no name.
SHOWING_PACKAGES = "platoon.course.", "matplotlib", "IPython"


def parsed(source: str, filename: str) -> ast.Module:
    linecache.cache[filename] = len(source), None, source.splitlines(keepends=True), filename  # for errors
    return ast.parse(source, filename)


def used(tree: ast.AST) -> set[str]:
    names = (node for node in ast.walk(tree) if isinstance(node, ast.Name))
    return {name.id for name in names if isinstance(name.ctx, ast.Load)}


def defined(tree: ast.AST) -> set[str]:
    """The names that the code gives a value, in any scope."""
    names = set()
    for node in ast.walk(tree):
        match node:
            case ast.Name(id=name, ctx=ast.Store()) | ast.arg(arg=name):
                names.add(name)
            case ast.FunctionDef(name=name) | ast.ClassDef(name=name):
                names.add(name)
            case ast.alias(name=name, asname=other):
                names.add(other or name.partition(".")[0])
    return names


def check_call(tree: ast.AST) -> ast.Call | None:
    """The last call of `check` in the code."""
    calls = [node for node in ast.walk(tree) if isinstance(node, ast.Call)]
    checks = [call for call in calls if isinstance(call.func, ast.Name) and call.func.id == "check"]
    return max(checks, key=lambda call: call.lineno, default=None)


class WithoutShowing(ast.NodeTransformer):
    """Takes out the statements that only prove, draw or print, except in functions."""

    def __init__(self, names: Mapping[str, Any], keeps_prints: bool) -> None:
        self._names, self._keeps_prints = names, keeps_prints

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        return node

    def visit_Expr(self, node: ast.Expr) -> ast.AST:
        return ast.copy_location(ast.Pass(), node) if self._only_shows(node.value) else node

    def visit_With(self, node: ast.With) -> ast.AST:
        shows = self._only_shows(node.items[0].context_expr)
        return ast.copy_location(ast.Pass(), node) if shows else self.generic_visit(node)

    def _only_shows(self, node: ast.expr) -> bool:
        if any(isinstance(part, ast.NamedExpr) for part in ast.walk(node)):
            return False
        match node:
            case ast.Call(func=ast.Name(id="print" | "display")):
                return not self._keeps_prints
            case ast.Call(func=ast.Name(id=name)):
                return _home(self._names.get(name)).startswith(SHOWING_PACKAGES)
            case ast.Call(func=ast.Attribute(value=ast.Name(id=name))):
                module = self._names.get(name)
                is_module = isinstance(module, type(ast))
                return is_module and _home(module).startswith((*SHOWING_PACKAGES, "platoon.views"))
        return False


def _home(value: object) -> str:
    """The name of a module, or of the module that defines a function."""
    with suppress(AttributeError):
        return str(value.__name__ if isinstance(value, type(ast)) else value.__module__)
    return ""
