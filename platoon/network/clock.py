"""A time limit, and word of progress while a long solve runs."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from fractions import Fraction
from threading import Event, Thread
from time import monotonic

from ..exact import Number, exact

QUIET_SECONDS = 5.0


class Clock:
    """Counts down from `time_limit` seconds. A progress line gives the `news`, then the `status`."""

    def __init__(self, time_limit: Number, news: str, status: Callable[[], str] = str) -> None:
        if (seconds := exact(time_limit, "time_limit")) <= 0:
            raise ValueError(f"time_limit must be a positive number of seconds, not {time_limit!r}")
        self.started, self.limit, self.news = monotonic(), float(min(seconds, Fraction(10**9))), news
        self.status, self._showing = status, False

    @property
    def left(self) -> float:
        return self.started + self.limit - monotonic()

    def share(self, fraction: float) -> "Clock":
        """A clock for this fraction of the time that is left. It leaves the progress lines to this one."""
        clock = Clock(max(fraction * self.left, 1e-9), self.news)
        clock._showing = True
        return clock

    @property
    def advice(self) -> str:
        """Why a proof was not finished, and what to do."""
        if self.left < self.limit / 20:
            return f"the time_limit of {self.limit:g} s ran out"
        return "the amounts have too many digits for the solver to tell apart, so round them"

    @contextmanager
    def showing(self) -> Iterator[None]:
        """Print a line every few seconds, from a thread, because the solver does not return to do so."""
        if self._showing:
            yield
            return
        done, self._showing = Event(), True

        def report() -> None:
            while not done.wait(QUIET_SECONDS - (monotonic() - self.started) % QUIET_SECONDS):
                print(
                    f"{self.limit - self.left:.0f} s of {self.limit:g}: {self.news}{self.status()}",
                    file=sys.stderr,
                    flush=True,
                )

        with suppress(RuntimeError):  # a browser has no threads
            Thread(target=report, daemon=True).start()
        try:
            yield
        finally:
            self._showing = False
            done.set()
