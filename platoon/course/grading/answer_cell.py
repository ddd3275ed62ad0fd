"""Running a cell that may hold an answer. IPython, the book and the tests all do it with `answering`.

A cell is an answer if `check` does run in it. Its syntax tree is consulted for only two things that cannot be
seen as it runs: which `prove` will go to `check`, and which `check` an error kept it from reaching.
"""

import ast
import sys
from collections.abc import Callable, Collection, Iterator
from contextlib import ExitStack, contextmanager, suppress
from traceback import walk_tb
from typing import Any, NamedTuple

from .chapter_names import Namespace, Snapshot
from .proof_exercise import Attempt
from .runner import raised_at
from .verdict import WRONG, Verdict, announce, collecting

# From an exercise's number and the names before its cell, those that the rest of its chapter needs.
NeededNames = Callable[[str, Namespace], Collection[str]]

_UNDECIDED_COMPARISON = (
    "Python cannot tell whether a comparison of symbols is true, so it cannot chain them, or use them with "
    "`and`, `or`, `if`, `min` or `max`. Write a < b < c as a < b, b < c. Use & and | to join comparisons, "
    "with brackets round each, and sp.Min and sp.Max for min and max."
)


class _CheckCall(NamedTuple):
    number: str
    proof: ast.Call | None  # the call of `prove` that makes its answer


@contextmanager
def answering(namespace: Namespace, source: str, needed: NeededNames | None = None) -> Iterator[None]:
    """Run any cell inside this.

    If it is an answer, its proof is judged by `check` alone, so that there is one reply, and the `needed`
    names get their earlier values back.
    """
    call = _check_call(source)
    before = Snapshot(namespace) if needed else None
    unreached = []
    with collecting() as verdicts:
        try:
            with _proof_left_to_check(namespace, call):
                yield
        except BaseException as error:
            unreached = [call.number] if call else []
            if not (verdict := _explained(error, call)):
                raise
            announce(verdict)
        finally:
            if needed and before:
                numbers = {*unreached, *(verdict.exercise for verdict in verdicts if verdict.exercise)}
                before.restore({name for number in numbers for name in needed(number, before.values)})


def install(needed: NeededNames) -> None:
    """Under IPython, run every cell inside `answering`. A second call does nothing."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if shell is None or hasattr(shell, "_platoon_cell"):
        return
    cell = shell._platoon_cell = ExitStack()

    def before_cell(info: Any) -> None:
        source = ""
        with suppress(Exception):
            source = shell.transform_cell(info.raw_cell)
        cell.enter_context(answering(shell.user_ns, source, needed))
        if call := _check_call(source):
            cell.enter_context(_no_traceback_if_explained(shell, call))
            cell.enter_context(_working_breakpoint())

    def after_cell(result: Any) -> None:
        error = getattr(result, "error_in_exec", None)
        if error is None:
            cell.close()
        else:
            cell.__exit__(type(error), error, error.__traceback__)

    shell.events.register("pre_run_cell", before_cell)
    shell.events.register("post_run_cell", after_cell)


@contextmanager
def _no_traceback_if_explained(shell: Any, call: _CheckCall) -> Iterator[None]:
    def show(_: object, kind: type, error: BaseException, traceback: object, **options: object) -> None:
        if not _explained(error, call):
            shell.showtraceback((kind, error, traceback), running_compiled_code=True)

    earlier = shell.CustomTB, shell.custom_exceptions
    shell.set_custom_exc((TypeError,), show)
    try:
        yield
    finally:
        shell.CustomTB, shell.custom_exceptions = earlier


@contextmanager
def _working_breakpoint() -> Iterator[None]:
    """ipykernel sends `breakpoint()` to debugpy, which ignores it while JupyterLab's debugger is off."""
    hook = sys.breakpointhook
    is_debugpys = str(getattr(hook, "__module__", "")).startswith("debugpy")
    if is_debugpys and not sys.modules["debugpy"].is_client_connected():
        sys.breakpointhook = sys.__breakpointhook__
    try:
        yield
    finally:
        if sys.breakpointhook is sys.__breakpointhook__:
            sys.breakpointhook = hook


def _explained(error: BaseException, call: _CheckCall | None) -> Verdict | None:
    """A verdict in place of the error that sympy raises when Python asks whether `a < b` is true."""
    frames = [frame for frame, _ in walk_tb(error.__traceback__)]
    if not (call and frames and isinstance(error, TypeError) and frames[-1].f_code.co_name == "__bool__"):
        return None
    if not getattr(frames[-1].f_locals.get("self"), "is_Relational", False):
        return None
    return Verdict(call.number, WRONG, f"Python stopped at {raised_at(error)}\n{_UNDECIDED_COMPARISON}")


@contextmanager
def _proof_left_to_check(namespace: Namespace, call: _CheckCall | None) -> Iterator[None]:
    """Have the answer's `prove` return an `Attempt`. Any other step in the cell is proved as usual."""
    prove = namespace.get("prove")
    if not (call and call.proof and callable(prove) and prove.__module__.startswith("platoon.")):
        yield
        return
    lines = range(call.proof.lineno, (call.proof.end_lineno or call.proof.lineno) + 1)

    def attempt(claim: str, statement: object, assuming: object = ()) -> object:
        caller = sys._getframe(1)
        if caller.f_locals is namespace and caller.f_lineno in lines:
            return Attempt(claim, statement, assuming)
        return prove(claim, statement, assuming)

    attempt.__qualname__ = "prove"  # for Python's message about a missing argument
    namespace["prove"] = attempt
    try:
        yield
    finally:
        if namespace.get("prove") is attempt:
            namespace["prove"] = prove


def _check_call(source: str) -> _CheckCall | None:
    """The cell's first statement of the form `check("6.1", answer)`."""
    try:
        statements = ast.parse(source).body
    except (SyntaxError, ValueError, RecursionError):
        return None
    assigned: dict[str, ast.expr] = {}
    for statement in statements:
        match statement:
            case ast.Assign(targets=[ast.Name(id=name)], value=value):
                assigned[name] = value
            case ast.Expr(ast.Call(ast.Name(id="check"), [ast.Constant(value=str(number)), answer])):
                match assigned.get(answer.id) if isinstance(answer, ast.Name) else answer:
                    case ast.Call(ast.Name(id="prove")) as proof:
                        return _CheckCall(number, proof)
                return _CheckCall(number, None)
    return None
