"""When to leave."""

from collections.abc import Mapping
from fractions import Fraction
from itertools import combinations
from random import Random

from platoon.course.chapters.fleets import E, F
from platoon.course.grading.function_exercise import FunctionExercise
from platoon.course.grading.proof_exercise import HypothesisExercise
from platoon.course.grading.reading import numbers, whole_numbers
from platoon.course.grading.replies import Exercise, Wrong, require, shown
from platoon.course.grading.rounding import close
from platoon.course.grading.value_exercise import ExampleExercise, NumberExercise
from platoon.network import NetworkGame, Trip, best_schedule, stable_payoffs
from platoon.solver import minimise

ROAD = ("Hub", "Town")
Platoons = Mapping[tuple[int, ...], float]
Windows = list[tuple[int, int]]


def _hub(trips: list[Trip], cap: int) -> NetworkGame:
    return NetworkGame({ROAD: (100, 1)}, trips, cap)


def _random_platoons(N: int, seed: int) -> Platoons:
    draw = Random(10 * N + seed).randint
    values: dict[tuple[int, ...], float] = {}
    for size in 2, 3:
        for group in combinations(range(1, N + 1), size):
            if not values or draw(0, 2):  # the first, and two in three of the rest
                values[group] = draw(-2, 6 * size) / 2
    return values


def _least_pay(values: Platoons, N: int) -> list[float]:
    return minimise([1] * N, [({i - 1: -1 for i in group}, -value) for group, value in values.items()]).x


def _blocking(pay: Mapping[int, Fraction], values: Platoons) -> list[tuple[int, ...]]:
    return [group for group, value in values.items() if sum(pay[i] for i in group) < value - 1e-3]


def _why_not_least(result: object, values: Platoons, N: int) -> str:
    pay = numbers(result, N)
    require(min(pay) > -1e-7, f"Truck {pay.index(min(pay)) + 1} gets less than the 0 that it earns alone.")
    if blocking := _blocking(dict(enumerate(pay, 1)), values):
        group, cause = blocking[0], ""
        if not any(pay):
            cause = " Nobody is paid anything, so no row holds the payoffs up."
        elif not pay[0] and not _blocking(dict(enumerate([*pay, Fraction(0)])), values):
            cause = " Those payoffs fit trucks numbered from 0. Truck i is at index i - 1."
        paid = sum(pay[i - 1] for i in group)
        raise Wrong(
            f"Platoon {group} earns {shown(values[group])} and is paid only {shown(paid)}, "
            f"so it leaves.{cause}"
        )
    least = sum(_least_pay(values, N))
    too_much = f"Nobody leaves, but that pays {shown(sum(pay))} in all, and {shown(least)} is enough."
    return "" if sum(pay) < least + 1e-3 else too_much


def _staggered(ready: list[int]) -> None:
    require(min(ready) >= 0, "A ready time is a tick, 0 or later.")
    savings = [E] * 3 + [F] * 6
    schedule = best_schedule(_hub([Trip(a, ROAD, t) for a, t in zip(savings, ready, strict=True)], 5))
    waves = [[i for i in range(1, 10) if ready[i - 1] == tick] for tick in sorted(set(ready))]
    require(
        schedule.benefit == 100 * (E + 6 * F),
        f"The waves {shown(waves)} earn only {shown(schedule.benefit)}. Each wave needs a leader of its own, "
        "or two if it has more than five trucks, and a leader should be an ET.",
    )
    subsidy = stable_payoffs(schedule).subsidy
    require(not subsidy, f"Two platoons that leave together can still poach, and need {shown(subsidy)}.")


def _windows(trucks: int, seed: int) -> Windows:
    draw = Random(trucks + 1000 * seed).randint
    return [(start := draw(0, trucks), start + draw(0, 4)) for _ in range(trucks)]


def _by_deadline(windows: Windows) -> list[int]:
    """Each departure waits for the earliest deadline that is left. That truck leads, and is paid 0."""
    pay = [1] * len(windows)
    last_departure = -1
    for truck in sorted(range(len(windows)), key=lambda truck: windows[truck][1]):
        start, end = windows[truck]
        if start > last_departure:
            pay[truck] = 0
            last_departure = end
    return pay


def _why_unstable(result: object, windows: Windows) -> str:
    pay = numbers(result, len(windows))
    require(min(pay) > -1e-7, f"Truck {pay.index(min(pay)) + 1} gets less than the 0 that it earns alone.")
    for tick in sorted({end for _, end in windows}):
        group = [i for i, (start, end) in enumerate(windows, 1) if start <= tick <= end and pay[i - 1] < 1]
        paid = sum(pay[i - 1] for i in group)
        require(
            paid > len(group) - 1.001,
            f"Trucks {shown(group)} can all leave at tick {tick}. They would earn {len(group) - 1}, and are "
            f"paid {shown(paid)}.",
        )
    earned = sum(_by_deadline(windows))
    spent = f"That pays out {shown(sum(pay))}, and the fewest departures earn {earned}."
    return "" if close(sum(pay), float(earned)) else spent


_THREE = stable_payoffs(best_schedule(_hub([Trip(F, ROAD)] * 3, 2)))

EXERCISES: dict[str, Exercise] = {
    "14.1": NumberExercise(
        200 * F - Fraction("1.5") * (3 + 2),
        lambda x: (
            f"The two followers save 14, so yours charges {shown(14 - x)} for waiting, which is "
            f"{shown((14 - x) / Fraction('1.5'))} ticks. How long does each truck wait for the last?"
        ),
        {
            "That is what the followers save. Take off the waiting.": 14,
            "That charges three ticks in all. The ET waits too, and pays for it although it leads.": 9.5,
            "The lowest saver leads, and not the first to arrive.": 4.3,
            "The leader saves nothing.": 11.3,
            "Only the first truck waits three ticks.": 5,
            "The last truck does not wait at all, and the ET for only two ticks.": 0.5,
        },
    ),
    "14.2": NumberExercise(
        _THREE.subsidy,
        lambda x: (
            f"With {shown(x)} added to the 7 that the fleet earns, a pair gets {shown(2 * (7 + x) / 3)} on "
            f"average, which is {'less' if x < _THREE.subsidy else 'more'} than the 7 that it needs."
        ),
        {
            "That is the total pay. The fleet earns some of it by itself.": 10.5,
            "That is the radius, the fee that would hold them. The subsidy is added to the pot.": 7 / 3,
            "That is one truck's part of the subsidy.": 3.5 / 3,
        },
    ),
    "14.3": FunctionExercise(
        _least_pay,
        [({(1, 2): 4.0}, 2), ({(1, 2): 4.0}, 3), ({(1, 2): 4.8, (1, 3): 4, (2, 3): 4, (1, 2, 3): 5.8}, 3)]
        + [(_random_platoons(N, seed), N) for N in (3, 4, 5, 6) for seed in (0, 1)],
        _why_not_least,
        many=True,
    ),
    "14.4": ExampleExercise(lambda answer: whole_numbers(answer, 9), _staggered),
    "14.5": NumberExercise(
        min(100 * E - 1, 100 * F - 4) * 3 / 9,
        lambda x: (
            f"With three empty seats and nine trucks, that needs a wage of {shown(3 * x)}. The wage is what "
            "the last leader gives up: its saving behind, less its saving in front."
        ),
        {
            "That keeps the ETs in front. What does an FPT give up now?": 3.8 / 3,
            "That is the radius when a leader saves nothing.": 1.6,
            "That is the wage. Multiply by the empty seats, and share over the trucks.": 3,
            "That is the subsidy, N/M times the radius.": 2.25,
        },
    ),
    "14.6": HypothesisExercise(
        {"real": "x_1 x_2 x_3", "positive": "c e f"},
        "Max(e - x_1 - x_2, f - c - x_1 - x_3, f - c - x_2 - x_3) > 0",
        ["Eq(x_1 + x_2 + x_3, Max(e, f - c, e + f - 2 * c))", "e <= f"],
        "(c > e / 2) & (c < f - e / 2)",
        "c e f",
        "There too, three half pairs earn more than any of the fleet's choices.",
    ),
    "14.7": FunctionExercise(
        _by_deadline,
        [([(0, 0)],), ([(0, 1), (1, 1)],), ([(0, 0), (1, 1)],), ([(0, 5), (1, 1), (3, 4)],)]
        + [(_windows(trucks, seed),) for trucks in (3, 4, 5, 6, 8, 12, 200) for seed in range(3)],
        _why_unstable,
        many=True,
    ),
}
