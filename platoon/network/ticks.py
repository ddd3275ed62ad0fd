"""How a game's ticks stand to the clock on the wall, and what rounding to them changed."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from fractions import Fraction

from ..text import amount, counted
from .slots import Road

SECONDS_PER_DAY = 24 * 60 * 60


@dataclass(frozen=True)
class WallClock:
    """A tick lasts `minutes`, and tick 0 is `start` minutes after the midnight that begins `day`.

    >>> clock = WallClock(minutes=Fraction(15), start=Fraction(23 * 60 + 30))
    >>> clock.time(1), clock.time(3)
    ('23:45', '00:15 +1')
    """

    minutes: Fraction
    start: Fraction
    day: date | None = None

    def time(self, tick: int) -> str:
        """The time at a tick. With no dates, "+1" marks the next day."""
        days, seconds = divmod(round((self.start + tick * self.minutes) * 60), SECONDS_PER_DAY)
        time = f"{seconds // 3600:02}:{seconds // 60 % 60:02}"
        if self.minutes.denominator > 1:
            time += f":{seconds % 60:02}"
        if self.day:
            return f"{self.day + timedelta(days)} {time}"
        return f"{time} {days:+}" if days else time

    def __str__(self) -> str:
        return f"A tick is {_minutes(self.minutes)}, and tick 0 is {self.time(0)}."


@dataclass(frozen=True, repr=False)
class Rounding:
    """What rounding to whole ticks changed, in minutes. Each tuple has an entry for each truck."""

    roads: Mapping[Road, Fraction]  # the travel time in the game, less the true one
    driving: tuple[Fraction, ...]  # the same, summed over the truck's route
    departures: tuple[Fraction, ...]  # how much later the truck is ready
    slack: tuple[Fraction, ...]  # how much less it may wait

    def sentences(self) -> list[str]:
        """A sentence for each kind of change."""
        found = []
        if changes := [abs(change) for change in self.roads.values() if change]:
            found.append(
                f"Rounding changed the time of {counted(len(changes), 'road')} by up to "
                f"{_minutes(max(changes))}, and of a whole trip by up to "
                f"{_minutes(max(map(abs, self.driving)))}."
            )
        if delays := [delay for delay in self.departures if delay]:
            found.append(
                f"Rounding made {counted(len(delays), 'departure')} later, by up to {_minutes(max(delays))}."
            )
        if cuts := [cut for cut in self.slack if cut]:
            found.append(
                f"Rounding cut the slack of {counted(len(cuts), 'truck')}, by up to {_minutes(max(cuts))}."
            )
        return found or ["Rounding changed no time."]

    def __repr__(self) -> str:
        return "\n".join(self.sentences())


def _minutes(minutes: Fraction) -> str:
    shown = amount(round(minutes, 2) or minutes)
    return f"{shown} minute{'' if shown == '1' else 's'}"
