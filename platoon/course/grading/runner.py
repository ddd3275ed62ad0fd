"""Running a learner's code, so that an endless loop stops and names its line.

A tracer counts the lines that run and the processor time that they take, so no signal or thread is
needed and a busy machine makes no difference. A loop inside one built-in, as in `sum(count())`, runs
no lines and cannot be stopped.
"""

import dis
import linecache
import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import redirect_stdout
from functools import cache, lru_cache
from io import StringIO
from itertools import islice
from pathlib import Path
from time import perf_counter, process_time
from traceback import walk_stack, walk_tb
from types import CodeType, FrameType
from typing import Protocol, cast

from .replies import Wrong

LINES, SECONDS = 2_000_000, 3.0  # what any one call may take
GROWTH = 30  # it may also take this many times the dearest call so far, as honest brute force does
LONGEST = 60.0  # seconds, whatever came before
MOST_ITEMS = 100_000  # from a generator
HUGE = 50_000_000  # bytes in one variable
_BETWEEN_LOOKS = 0.01  # seconds from one look at the clock to the next

_PACKAGE = Path(__file__).parents[2]
_LIBRARIES = ("<frozen", os.path.dirname(os.__file__), f"{_PACKAGE}{os.sep}")


Tracer = Callable[[FrameType, str, object], "Tracer | None"]


class SolverResult(Protocol):
    """What scipy's `linprog` and `milp` return."""

    status: int
    success: bool
    fun: float
    x: Sequence[float]


class Runner:
    """Calls a learner's code. Afterwards `printed` is its output, and `solved` its last LP's result.

    Once a debugger has started, `debugging` is set, and the code runs unwatched and prints as usual.
    """

    def __init__(self) -> None:
        self.printed = ""
        self.solved: SolverResult | None = None
        self.debugging = _is_debugger(sys.gettrace())
        self._most_lines = 0
        self._most_seconds = 0.0
        self._running = False

    def __call__(self, function: Callable[..., object], *arguments: object) -> object:
        """The result, with a generator run to its end. Raises `Wrong` if the code does not finish."""
        self.printed, self.solved = "", None
        if self.debugging:
            return _finished(function(*arguments))
        self._start_counting()
        self._earlier_tracer, self._stdout = sys.gettrace(), sys.stdout
        output = _Output()
        try:
            with redirect_stdout(output):
                self._running = True
                sys.settrace(self._on_call)
                try:
                    result = _finished(function(*arguments))
                finally:
                    self._running = False
                    sys.settrace(self._earlier_tracer)
        except (_Stop, Exception):
            if not self._stopped:
                raise
        finally:
            self.printed = output.getvalue()
        if self._stopped:
            raise Wrong(self._stopped)
        self._most_lines = max(self._most_lines, self._lines)
        self._most_seconds = max(self._most_seconds, self._seconds)
        return result

    def _start_counting(self) -> None:
        self._lines = 0
        self._seconds = 0.0
        self._line_limit = LINES + GROWTH * self._most_lines
        self._time_limit = min(SECONDS + GROWTH * self._most_seconds, LONGEST)
        self._clock = process_time()
        self._next_look = perf_counter() + _BETWEEN_LOOKS
        self._is_near_limit = False
        self._loop_starts: dict[int, int] = {}  # for each frame, the first line that ran near the limit
        self._stopped = ""  # the reason, once there is one

    def _on_call(self, frame: FrameType, event: str, _: object) -> Tracer | None:
        if _is_theirs(frame.f_code.co_filename):
            frame.f_trace_opcodes = _spins(frame.f_code)
            return self._on_line
        if frame.f_code.co_name == "set_trace":  # as `breakpoint()` calls
            self._give_way(frame)
        return self._on_solver if frame.f_code.co_name in ("linprog", "milp") else None

    def _give_way(self, frame: FrameType) -> None:
        """Hand the tracing and the screen to a debugger."""
        self.debugging = True
        self._stdout.write(sys.stdout.getvalue() if isinstance(sys.stdout, _Output) else "")
        sys.stdout = self._stdout
        for caller, _ in walk_stack(frame):
            if caller.f_trace == self._on_line:
                caller.f_trace, caller.f_trace_opcodes = None, False
        sys.settrace(None)

    def _on_solver(self, frame: FrameType, event: str, result: object) -> Tracer:
        if event == "return" and hasattr(result, "status"):
            self.solved = cast(SolverResult, result)
        return self._on_solver

    def _on_line(self, frame: FrameType, event: str, _: object) -> Tracer:
        if event in ("line", "opcode"):
            self._lines += 1
            if self._is_near_limit:
                first = self._loop_starts.get(id(frame), frame.f_lineno)
                self._loop_starts[id(frame)] = min(first, frame.f_lineno)
            if self._stopped or not self._lines % 4096 or perf_counter() > self._next_look:
                self._stopped = self._stopped or self._overrun(frame) or _runaway_variable(frame)
                if self._stopped:
                    raise _Stop(self)
        return self._on_line

    def _overrun(self, frame: FrameType) -> str:
        """Bring the clock up to date. If a limit has been passed, say in which loop."""
        now = process_time()
        waited = perf_counter() - self._next_look
        # One long step is an import, not a loop. Waiting counts for a little, so that a loop of sleeps ends.
        self._seconds += min(max(now - self._clock, waited / 10), 0.25)
        self._clock = now
        self._next_look = perf_counter() + _BETWEEN_LOOKS
        spent = max(self._lines / self._line_limit, self._seconds / self._time_limit)
        was_watching = self._is_near_limit
        self._is_near_limit = spent > 0.7
        if not (was_watching and spent > 1):
            return ""
        outermost = frame
        for caller, _ in walk_stack(frame):
            if id(caller) in self._loop_starts and caller.f_trace == self._on_line:
                outermost = caller
        where = _place(outermost, self._loop_starts.get(id(outermost), frame.f_lineno))
        return (
            f"Your code did not finish, so it was stopped. It kept going round the loop at {where}\n"
            "Does each pass change something that will end the loop? If so, it tries too many things."
        )


def _runaway_variable(frame: FrameType) -> str:
    for name, value in frame.f_locals.items():
        if isinstance(value, list | tuple | str | int) and sys.getsizeof(value) > HUGE:
            where = _place(frame, frame.f_lineno)
            return f"Your code was stopped, as {name} grows without end in the loop at {where}"
    return ""


def _is_debugger(tracer: object) -> bool:
    """Whether pdb is stepping, or the debugger of JupyterLab or VS Code is on."""
    owner = type(getattr(tracer, "__self__", tracer))
    return any("pydev" in base.__module__ or base.__module__ == "bdb" for base in owner.__mro__)


class _Stop(BaseException):
    """Passes `except Exception`. Raising it ends the tracing, so if it is swallowed, tracing starts again."""

    def __del__(self) -> None:
        (runner,) = self.args
        if runner._running:
            for frame, _ in walk_stack(sys._getframe()):
                if frame.f_code is Runner.__call__.__code__:
                    break
                if _is_theirs(frame.f_code.co_filename):
                    frame.f_trace = runner._on_line
            sys.settrace(runner._on_call)


class _Output(StringIO):
    def write(self, text: str) -> int:
        return super().write(text[:1000]) if self.tell() < 1000 else len(text)


def _finished(result: object) -> object:
    if not isinstance(result, Iterator):
        return result
    if len(listed := list(islice(result, MOST_ITEMS))) < MOST_ITEMS:
        return listed
    frame = getattr(result, "gi_frame", None)
    where = f" It keeps coming back to {_place(frame, frame.f_lineno)}" if frame else ""
    raise Wrong(f"Your generator did not finish, so it was stopped after {MOST_ITEMS:,} values.{where}")


def raised_at(error: BaseException) -> str:
    """The learner's own last line before an error, or nothing if there is none."""
    theirs = [place for place in walk_tb(error.__traceback__) if _is_theirs(place[0].f_code.co_filename)]
    if isinstance(error, RecursionError):
        theirs = theirs[:-1] or theirs  # the last call had not begun
    return _place(*theirs[-1]) if theirs else ""


def _place(frame: FrameType, line: int) -> str:
    text = linecache.getline(frame.f_code.co_filename, line).strip()
    return f"line {line}: {text}" if text else f"line {line}."


@lru_cache
def _spins(code: CodeType) -> bool:
    """Whether an instruction jumps to itself, as in `while True: pass`. That never starts a new line."""
    return any(
        step.opcode in dis.hasjrel and step.argval == step.offset for step in dis.get_instructions(code)
    )


@cache
def _is_theirs(filename: str) -> bool:
    return not (filename.startswith(_LIBRARIES) or "site-packages" in filename or "dist-packages" in filename)
