"""Your own network."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction

from platoon.course.grading.function_exercise import FunctionExercise
from platoon.course.grading.reading import number, whole_number
from platoon.course.grading.replies import Exercise, Wrong, require, sentence, shown
from platoon.course.grading.value_exercise import ExampleExercise, NumberExercise
from platoon.files.network.reader import read_network
from platoon.text import joined

from .rounding import time_of_day, window

ROADS = b"from,to,km,minutes\nAsh,Birch,100,75\nBirch,Cedar,60,45"
MENDED = b"""truck,fuel,origin,destination,departure,slack (min)
Wren,electric,Ash,Cedar,07:00,15
Lark,diesel,Ash,Birch,07:10,30
Rook,diesel,Birch,Cedar,08:20,10"""
NEAR_MISS = {"Wren": (7 * 60 + 2, 5), "Lark": (7 * 60 + 11, 10)}  # (ready, slack) in minutes

Legs = Sequence[tuple[Sequence[str], int]]


def _mended_trips(answer: object) -> None:
    if not isinstance(answer, str | bytes):
        raise Wrong("Answer with the table's text, as in answer = table_of_trips.")
    try:
        given = read_network(ROADS, answer.encode() if isinstance(answer, str) else answer, tick=1)
    except ValueError as error:
        raise Wrong(sentence(error).replace("?.", "?")) from None
    wanted = read_network(ROADS, MENDED, tick=1)
    require(sorted(given.names) == sorted(wanted.names), f"Keep the three trucks: {joined(wanted.names)}.")
    for name, trip in zip(wanted.names, wanted.trips, strict=True):
        read = given.trips[given.names.index(name)]
        require(
            read.route == trip.route,
            f"It reads, but {name} should go from {trip.route[0]} to {trip.route[-1]}.",
        )
        time = given.time(read.ready)
        require(
            time == wanted.time(trip.ready), f"It reads, but {name} now leaves at {time}. Look at the notes."
        )
        require(
            read.slack == trip.slack,
            f"It reads, but {name} may now wait {read.slack} minutes. Look at the notes.",
        )
        require(read.saving == trip.saving, f"It reads, but {name}'s fuel has changed.")


def _why_window(given: object, ready: int, slack: int, tick: int) -> str:
    before = ready // tick * tick
    ticks = joined(range(before, ready + slack + 2 * tick, tick)[:8])
    return f"The truck may really leave from {ready} to {ready + slack}. The ticks near there are at {ticks}."


def _why_bound(bound: Fraction) -> str:
    return f"That would be a gap of ({shown(bound)} − 2500) / 2500 = {shown((bound - 2500) / 25)}%."


def _why_paid_out(paid: Fraction) -> str:
    return (
        f"To be left with 3.5 after that, it would have to earn {shown(paid + Fraction(7, 2))} on the road. "
        "What does it save, and what does its waiting cost?"
    )


def _paid_out(answer: object) -> None:
    """Read to the cent, since a sixth of an hour is often rounded on the way."""
    NumberExercise(
        100 * Fraction(7, 100) - 12 * Fraction(10, 60) - Fraction(7, 2),
        _why_paid_out,
        {
            "That is its payoff, or else you have left out the waiting.": 3.5,
            "A leader saves nothing, so the 60 km add nothing.": 5.7,
            "That is what it earns on the road. It keeps its payoff out of that.": 5,
            "Waiting costs 12 dollars an hour, and it waits 10 minutes, not 10 hours.": -116.5,
        },
    )(round(number(answer), 2))


def _tick_length(answer: object) -> int:
    is_time_of_day = isinstance(answer, str) and ":" in answer
    require(not is_time_of_day, "That is a time of day. Give the length of a tick, as a number of minutes.")
    return whole_number(answer)


def _invents_a_meeting(tick: int) -> None:
    require(1 <= tick < 15, "The tick is a whole number of minutes, from 1 to 14.")
    (first, last), (other_first, other_last) = (window(*truck, tick) for truck in NEAR_MISS.values())
    require(
        max(first, other_first) <= min(last, other_last),
        f"Then Wren's last tick is at {time_of_day(last)}, and Lark's first at {time_of_day(other_first)}. "
        "They still miss. Both must be rounded up to the same tick.",
    )


def _true_waits(
    ready: Mapping[str, int], legs: Legs, leaves: Callable[[Iterable[int]], int] = max, adds_up: bool = True
) -> dict[str, int]:
    now, waited = dict(ready), dict.fromkeys(ready, 0)
    for trucks, minutes in legs:
        departure = leaves(now[truck] for truck in trucks)
        for truck in trucks:
            waited[truck] = adds_up * waited[truck] + departure - now[truck]
            now[truck] = departure + minutes
    return waited


def _why_waits(given: Mapping[object, object], ready: Mapping[str, int], legs: Legs) -> str:
    require(set(given) == set(ready), "Give each truck of ready a total, with 0 for one that never waits.")
    return "Keep a clock for each truck. A group leaves at the latest of its clocks, and arrives together."


EXERCISES: dict[str, Exercise] = {
    "16.1": _mended_trips,
    "16.2": FunctionExercise(
        window,
        [(392, 25, 5), (360, 15, 5), (392, 25, 10), (374, 20, 15), (392, 5, 10), (421, 0, 5), (455, 40, 30)],
        _why_window,
        {
            "The last tick has come before the first. A truck always keeps its first.": (
                lambda ready, slack, tick: (window(ready, slack, tick)[0], (ready + slack) // tick * tick)
            ),
            "A truck that is ready exactly at a tick may leave at that tick.": (
                lambda ready, slack, tick: (
                    (ready // tick + 1) * tick,
                    max(ready // tick + 1, (ready + slack) // tick) * tick,
                )
            ),
            "The slack runs from when the truck is ready, not from its first tick.": (
                lambda ready, slack, tick: window(window(ready, slack, tick)[0], slack, tick)
            ),
            "Those are the ticks' numbers. Multiply by tick to get minutes.": (
                lambda ready, slack, tick: tuple(time // tick for time in window(ready, slack, tick))
            ),
        },
    ),
    "16.3": NumberExercise(
        2500 * (1 + Fraction(4, 100)),
        _why_bound,
        {
            "That is the most that could be added. What would such a schedule earn in all?": 100,
            "That takes 4% of the bound. The gap is a share of the benefit in hand.": Fraction(250_000, 96),
            "A bound lies above the benefit in hand, not below it.": 2400,
        },
    ),
    "16.4": _paid_out,
    "16.5": ExampleExercise(_tick_length, _invents_a_meeting),
    "16.6": FunctionExercise(
        lambda ready, legs: _true_waits(ready, legs),
        [
            ({"A": 0, "B": 14}, [(["A", "B"], 48)]),
            ({"A": 0, "B": 50}, [(["A"], 48), (["A", "B"], 72)]),
            ({"A": 0, "B": 14, "C": 70}, [(["A", "B"], 48), (["A", "B", "C"], 72)]),
            ({"A": 5, "B": 0, "C": 40}, [(["A", "B"], 43), (["B", "C"], 20), (["A"], 30), (["A", "C"], 9)]),
            (
                {"A": 0, "B": 14, "C": 12, "D": 20, "E": 59},
                [
                    (["A", "B"], 48),
                    (["C", "D"], 43),
                    (["E"], 72),
                    (["A", "B", "C", "D"], 72),
                    (["C", "E"], 83),
                ],
            ),
        ],
        _why_waits,
        {
            "That is each truck's last wait. Add up all of them.": (
                lambda ready, legs: _true_waits(ready, legs, adds_up=False)
            ),
            "A group leaves when its last truck is there, not its first.": (
                lambda ready, legs: _true_waits(ready, legs, leaves=min)
            ),
            "The clocks must move on by the minutes of each road.": (
                lambda ready, legs: _true_waits(ready, [(trucks, 0) for trucks, _ in legs])
            ),
        },
    ),
}
