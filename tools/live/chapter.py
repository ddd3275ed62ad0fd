"""Running one cell as a notebook would: after the cells above it."""

import ast
import builtins
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, suppress
from copy import copy
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from . import syntax
from .errors import FILENAME, explain, lacking_library
from .libraries import FileWanted
from .outputs import Transcript

Names = dict[str, Any]

# A widget's cell that uses no other name needs none of the cells above it.
WIDGET_MAKERS = {"explore": "platoon.views", "practice": "platoon.course.chapters.practising"}


@dataclass(frozen=True)
class Cell:
    """A code cell. `exercise` is a stub's number, and `edited` says that the source is the reader's."""

    id: str
    source: str
    tags: Sequence[str] = ()
    exercise: str | None = None
    edited: bool = False


class State:
    """The names as they stand after a cell, with what their lists, dicts and sets hold."""

    def __init__(self, names: Names, source: str | None = None, failures: Sequence[Exception] = ()) -> None:
        self.source, self.failures = source, failures  # the source is None if the cell was left out
        self._names = dict(names)
        public = (value for name, value in names.items() if not name.startswith("__"))
        self._contents = [(value, copy(value)) for value in public if isinstance(value, list | dict | set)]

    def restore(self, names: Names) -> None:
        names.clear()
        names.update(self._names)
        for container, contents in self._contents:
            container.clear()
            if isinstance(container, list):
                container.extend(contents)
            else:
                container.update(contents)


class Chapter:
    """Remembers the state after each cell, so that a cell is run again only when one above it changes."""

    def __init__(self) -> None:
        self._names: Names = {}  # one dict throughout, as the cells' functions look in it
        self._states = [State({"__name__": "__main__", "display": _display})]

    def run(self, cells: Sequence[Cell], source: str, transcript: Transcript) -> bool:
        """Run `source` in place of the last cell, and say whether it reached its end."""
        *above, cell = cells
        try:
            tree = syntax.parsed(source, FILENAME)
            self._make_ready(above, tree)
            if cell.exercise:
                self._answer(cell, source, tree, transcript)
            else:
                with _verdicts_in(transcript):
                    transcript.show(self._evaluate(tree))
                if "explorer" not in cell.tags:
                    self._states[len(cells) :] = [State(self._names, source)]
            return True
        except FileWanted:
            raise
        except BaseException as error:
            self._explain(error, len(above), transcript)
            return False
        finally:
            if edits := sum(other.edited and not other.exercise for other in above):
                count = "a cell" if edits == 1 else f"{edits} cells"
                transcript.add(
                    "remark", f"This ran after your changes to {count} above. Reset undoes a change."
                )

    def value(self, cells: Sequence[Cell]) -> Any:
        """What the last cell ends in, such as an explorer."""
        tree = syntax.parsed(cells[-1].source, FILENAME)
        with Transcript():
            if (names := syntax.used(tree)) <= WIDGET_MAKERS.keys():
                self.replay([])
                self._names.update(
                    {name: getattr(import_module(WIDGET_MAKERS[name]), name) for name in names}
                )
            else:
                self._make_ready(cells[:-1], tree)
            return self._evaluate(tree)

    def replay(self, cells: Sequence[Cell], slow: bool = False) -> None:
        """Leave the names as they stand after these cells. Slow ones are run only if asked for."""
        sources = [cell.source if _is_replayed(cell, slow) else None for cell in cells]
        done = 0
        for cell, source, state in zip(cells, sources, self._states[1:], strict=False):
            was_run_by_hand = "slow" in cell.tags and state.source == cell.source
            if state.source != source and not was_run_by_hand:
                break
            done += 1
        self._states[done].restore(self._names)
        for place in range(done, len(cells)):
            source, filename = sources[place], f"<cell {place + 1}>"
            failures = [] if source is None else self._run_quietly(source, filename, cells[place].edited)
            self._states[place + 1 :] = [State(self._names, source, failures)]

    def _make_ready(self, above: Sequence[Cell], tree: ast.Module) -> None:
        """Run what the code needs of the cells above, and of the reader's earlier answers."""
        self.replay(above)
        if missing := self._missing(tree):
            texts = [cell.source for cell in above if not cell.exercise]
            if any(missing & syntax.defined(ast.parse(text)) for text in texts):
                self.replay(above, slow=True)
        wanted, needed = self._missing(tree), list[str]()
        for answer in [cell.source for cell in reversed(above) if cell.exercise]:
            with suppress(SyntaxError, ValueError):
                if wanted & syntax.defined(other := ast.parse(answer)):
                    wanted = wanted - syntax.defined(other) | self._missing(other)
                    needed.insert(0, answer)
        for answer in needed:
            self._run_quietly(answer, "<an earlier answer>", is_readers=True)

    def _answer(self, cell: Cell, source: str, tree: ast.Module, transcript: Transcript) -> None:
        """Run an answer. If it does not call `check`, the stub's own call is made for it."""
        call = syntax.check_call(ast.parse(cell.source))
        assert call, "a stub calls check"
        calls_check = syntax.check_call(tree) is not None
        if not calls_check:
            source += f"\n{ast.unparse(call)}"
        with _verdicts_in(transcript), _answering(self._names, source):
            before = dict(self._names)
            transcript.show(self._evaluate(tree))
            if calls_check:
                return
            unset = syntax.used(call) - {"check"} - syntax.defined(call) - syntax.defined(tree)
            unset -= (before.keys() | vars(builtins).keys()) - syntax.defined(ast.parse(cell.source))
            if unset:
                transcript.add(
                    "remark", f"It ran. To have it checked, give {' and '.join(sorted(unset))} a value."
                )
            else:
                eval(compile(ast.Expression(call), "<the check>", "eval"), self._names)

    def _evaluate(self, tree: ast.Module) -> Any:
        """Run the code, and give the value of its last line."""
        statements, ending = tree.body, None
        if statements and isinstance(last := statements[-1], ast.Expr):
            statements, ending = statements[:-1], ast.Expression(last.value)
        exec(compile(ast.Module(statements, []), FILENAME, "exec"), self._names)
        return ending and eval(compile(ending, FILENAME, "eval"), self._names)

    def _run_quietly(self, source: str, filename: str, is_readers: bool) -> list[Exception]:
        """Make a cell's definitions. One that fails, as a drawing with matplotlib must, stops no other."""
        failures = []
        for statement in syntax.parsed(source, filename).body:
            # A reader's print may change something, as print(x.pop()) does.
            quiet = syntax.WithoutShowing(self._names, keeps_prints=is_readers).visit(statement)
            try:
                with Transcript():
                    exec(compile(ast.Module([quiet], []), filename, "exec"), self._names)
            except Exception as error:
                failures.append(error)
        return failures

    def _missing(self, tree: ast.AST) -> set[str]:
        return syntax.used(tree) - syntax.defined(tree) - self._names.keys() - vars(builtins).keys()

    def _explain(self, error: BaseException, count_above: int, transcript: Transcript) -> None:
        """A name may be missing because the cell that makes it failed."""
        explain(error, transcript)
        if not isinstance(error, NameError):
            return
        for state in self._states[1 : count_above + 1]:
            if state.failures and error.name in syntax.defined(ast.parse(state.source or "")):
                failure = state.failures[0]
                if not lacking_library(failure):
                    transcript.add("remark", f"The cell above that makes {error.name} could not run:")
                explain(failure, transcript)
                return


@contextmanager
def _verdicts_in(transcript: Transcript) -> Iterator[None]:
    from platoon.course.grading.verdict import collecting

    with collecting() as verdicts:
        try:
            yield
        finally:
            for verdict in verdicts:
                transcript.put_verdict(verdict)


def _answering(names: Names, source: str) -> AbstractContextManager[None]:
    from platoon.course.grading.answer_cell import answering  # an explorer's Python never loads the grader

    return answering(names, source)


def _is_replayed(cell: Cell, slow: bool) -> bool:
    return not cell.exercise and "explorer" not in cell.tags and (slow or "slow" not in cell.tags)


def _display(*values: Any, **options: Any) -> None:
    from IPython.display import display

    display(*values, **options)
