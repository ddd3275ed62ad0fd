"""Running one exercise as a notebook would: after the cells above it."""

import ast
import builtins
import linecache
import re
import traceback
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any

from platoon.course.grading.answer_cell import answering
from platoon.course.grading.chapter_names import Snapshot
from platoon.teaching import ProofError

from .outputs import Output, Transcript

ANSWER = "<your answer>"
# Calls that only show something. What they prove or print is on the page already.
PROVING = {"at_most", "for_all", "identity", "less_than", "prove", "refused"}
SHOWING = PROVING | {"check", "convoys", "display", "print", "table"}
DRAWING = {"plt", "figures"}
MISSING = (
    "The book's Python has the standard library, platoon, sympy, and scipy's linprog and milp. It has no "
    "numpy, pandas or matplotlib. Use lists here, or download this chapter and open it in Jupyter."
)


class Chapter:
    """A notebook's code cells, and the names that stand after each one that has been replayed."""

    def __init__(self, cells: Iterable[Mapping[str, Any]]) -> None:
        code = [cell for cell in cells if cell["cell_type"] == "code"]
        self._cells = [("".join(cell["source"]), set(cell["metadata"].get("tags", []))) for cell in code]
        self._exercises = [k for k, (_, tags) in enumerate(self._cells) if "exercise" in tags]
        self._names: dict[str, Any] = {}  # one dict throughout, as the cells' functions look in it
        self._states: list[dict[str, Any]] = [{"__name__": "__main__", "display": _display, "input": _input}]
        self.failures: list[str] = []

    def check(self, answers: Sequence[str]) -> list[Output]:
        """What the last answer shows. `answers` has the text of each exercise, from the first to that one."""
        *earlier, source = answers
        self.replay(self._exercises[len(earlier)])
        # Whether or not it calls check, an answer must not change the chapter's lists and dicts for good.
        before = Snapshot(self._names)
        with Transcript() as shown:
            try:
                with answering(self._names, source):
                    self._answer(_parsed(source, ANSWER), earlier, shown)
            except ProofError as error:
                shown.fail(_lines(error))
                shown.fail(f"✗ Refused: {error}", error.markdown and f"**✗ Refused:** {error.markdown}")
            except BaseException as error:
                shown.fail(_lines(error) + _message(error))
            for failure in self.failures:
                shown.fail(f"A cell above could not run in the book: {failure}")
        with Transcript():
            before.restore(before.values)
        return shown.outputs

    def _answer(self, tree: ast.Module, earlier: Sequence[str], shown: Transcript) -> None:
        for needed in self._needed(tree, earlier):
            with Transcript(), suppress(Exception):
                self._run(_Quiet().visit(needed).body, "<an earlier answer>")
        if tree.body and isinstance(ending := tree.body[-1], ast.Expr):
            self._run(tree.body[:-1], ANSWER)
            shown.show(eval(compile(ast.Expression(ending.value), ANSWER, "eval"), self._names))
        else:
            self._run(tree.body, ANSWER)

    def replay(self, count: int) -> None:
        """Leave the names as they stand after `count` code cells, whatever an answer has done to them."""
        self._names.clear()
        self._names.update(self._states[min(count, len(self._states) - 1)])
        for source, tags in self._cells[len(self._states) - 1 : count]:
            if tags.isdisjoint({"exercise", "explorer", "slow"}):
                with Transcript():
                    self._replay_cell(source)
            self._states.append(dict(self._names))

    def _replay_cell(self, source: str) -> None:
        """Make the cell's definitions. In a cell that draws, whatever rests on the drawing is lost."""
        body = _parsed(source, name := f"<cell {len(self._states)}>").body
        draws = any(_used(statement) & DRAWING for statement in body)
        for statement in body:
            if isinstance(statement, ast.FunctionDef) or not _used(statement) & DRAWING:
                try:
                    self._run([_Quiet().visit(statement)], name)
                except Exception as error:
                    self.failures += [] if draws else [f"{type(error).__name__}: {error}"]

    def _needed(self, tree: ast.AST, earlier: Sequence[str]) -> list[ast.Module]:
        """The earlier answers that define a name which this one uses and nothing else defines."""
        wanted, needed = self._undefined(tree), list[ast.Module]()
        for source in reversed(earlier):
            with suppress(SyntaxError, ValueError):
                if wanted & _defined(other := ast.parse(source)):
                    wanted = wanted - _defined(other) | self._undefined(other)
                    needed.insert(0, other)
        return needed

    def _undefined(self, tree: ast.AST) -> set[str]:
        return _used(tree) - _defined(tree) - self._names.keys() - vars(builtins).keys()

    def _run(self, body: list[ast.stmt], name: str) -> None:
        exec(compile(ast.Module(body, []), name, "exec"), self._names)


class _Quiet(ast.NodeTransformer):
    """Takes out the statements that only show something, except in functions."""

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        return node

    def visit_Expr(self, node: ast.Expr) -> ast.AST:
        return ast.copy_location(ast.Pass(), node) if _shows(node.value) else node

    def visit_With(self, node: ast.With) -> ast.AST:
        shows = _shows(node.items[0].context_expr)
        return ast.copy_location(ast.Pass(), node) if shows else self.generic_visit(node)


def _shows(node: ast.expr) -> bool:
    named = isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id in SHOWING
    return named and not any(isinstance(part, ast.NamedExpr) for part in ast.walk(node))


def _used(tree: ast.AST) -> set[str]:
    return {
        node.id for node in ast.walk(tree) if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load)
    }


def _defined(tree: ast.AST) -> set[str]:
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


def _parsed(source: str, name: str) -> ast.Module:
    linecache.cache[name] = len(source), None, source.splitlines(keepends=True), name  # for tracebacks
    return ast.parse(source, name)


def _lines(error: BaseException) -> str:
    """The reader's own lines that led to the error, each once."""
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename == ANSWER]
    return "".join(dict.fromkeys(f"Line {frame.lineno}: {frame.line}\n" for frame in frames))


def _message(error: BaseException) -> str:
    message = "".join(traceback.format_exception_only(error)).removeprefix(f"{type(error).__module__}.")
    lacking = isinstance(error, ImportError) and not (error.name or "").startswith(("platoon", "sympy"))
    return re.sub(rf'^ *File "{ANSWER}", line (\d+)', r"Line \1:", message) + (MISSING if lacking else "")


def _display(*values: Any, **options: Any) -> None:
    from IPython.display import display

    display(*values, **options)


def _input(prompt: str = "") -> None:
    raise RuntimeError("input() cannot ask in the book: write the value into your answer")
