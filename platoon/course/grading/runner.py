"""Running a learner's code, so that an endless loop stops and names its line.

A tracer counts the lines that run and the processor time that they take, so no signal or thread is
needed and a busy machine makes no difference. A loop inside one built-in, as in `sum(count())`, runs
no lines and cannot be stopped.
"""

import dis
import linecache
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import redirect_stdout
from functools import cache, lru_cache
from io import StringIO
from itertools import islice
from pathlib import Path
from time import perf_counter, process_time
from traceback import walk_stack, walk_tb
from types import CodeType, FrameType
from typing import Any

from .replies import Wrong

LINES, SECONDS = 2_000_000, 3.0  # what any one call may take
GROWTH = 30  # it may also take this many times the dearest call so far, as honest brute force does
LONGEST = 60.0  # seconds, whatever came before
MOST_ITEMS = 100_000  # from a generator
HUGE = 50_000_000  # bytes in one variable

_PACKAGE = Path(__file__).parents[2]
_LIBRARIES = ("<frozen", os.path.dirname(os.__file__), f"{_PACKAGE}{os.sep}")


class Runner:
    """Calls a learner's code. Afterwards `printed` is its output, and `solved` its last LP's result."""

    def __init__(self) -> None:
        self._most_lines, self._most_seconds, self._running = 0, 0.0, False

    def __call__(self, function: Callable[..., Any], *arguments: Any) -> Any:
        """The result, with a generator run to its end. Raises `Wrong` if the code does not finish."""
        self.solved: Any = None
        self._lines, self._seconds, self._stopped = 0, 0.0, ""
        self._line_limit = LINES + GROWTH * self._most_lines
        self._time_limit = min(SECONDS + GROWTH * self._most_seconds, LONGEST)
        self._late: dict[int, int] = {}  # for each frame, the first line of those that ran near the limit
        self._near, self._next_look, self._clock = False, perf_counter() + 0.01, process_time()
        earlier, output, self._running = sys.gettrace(), _Output(), True
        try:
            with redirect_stdout(output):
                sys.settrace(self._on_call)
                try:
                    result = _finished(function(*arguments))
                finally:
                    self._running = False
                    sys.settrace(earlier)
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

    def _on_call(self, frame: FrameType, event: str, _: Any) -> Any:
        if frame.f_code.co_name == "linprog":
            return self._on_linprog
        if not _is_theirs(frame.f_code.co_filename):
            return None
        frame.f_trace_opcodes = _spins(frame.f_code)
        return self._on_line

    def _on_linprog(self, frame: FrameType, event: str, result: Any) -> Any:
        if event == "return":
            self.solved = result
        return self._on_linprog

    def _on_line(self, frame: FrameType, event: str, _: Any) -> Any:
        if event in ("line", "opcode"):
            self._lines += 1
            if self._near:
                self._late[id(frame)] = min(frame.f_lineno, self._late.get(id(frame), frame.f_lineno))
            if self._stopped or not self._lines % 4096 or perf_counter() > self._next_look:
                self._look(frame)
        return self._on_line

    def _look(self, frame: FrameType) -> None:
        now, waited = process_time(), perf_counter() - self._next_look
        # One long step is an import, not a loop. Waiting counts for a little, so that a loop of sleeps ends.
        self._seconds += min(max(now - self._clock, waited / 10), 0.25)
        self._clock, self._next_look = now, perf_counter() + 0.01
        spent = max(self._lines / self._line_limit, self._seconds / self._time_limit)
        watched, self._near = self._near, spent > 0.7
        if not self._stopped and watched and spent > 1:
            looping = [f for f, _ in walk_stack(frame) if id(f) in self._late and _traced(f, self)] or [frame]
            where = _place(looping[-1], self._late.get(id(looping[-1]), frame.f_lineno))
            self._stopped = (
                f"Your code did not finish, so it was stopped. It kept going round the loop at {where}\n"
                "Does each pass change something that will end the loop? If so, it tries too many things."
            )
        for name, value in [] if self._stopped else frame.f_locals.items():
            if isinstance(value, list | tuple | str | int) and sys.getsizeof(value) > HUGE:
                where = _place(frame, frame.f_lineno)
                self._stopped = f"Your code was stopped, as {name} grows without end in the loop at {where}"
        if self._stopped:
            raise _Stop(self)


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


def _finished(result: Any) -> Any:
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


def _traced(frame: FrameType, runner: Runner) -> bool:
    return frame.f_trace == runner._on_line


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
