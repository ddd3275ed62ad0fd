"""Linear programs."""

from collections.abc import Sequence
from fractions import Fraction

from platoon.course.grading.function_exercise import FunctionExercise
from platoon.course.grading.reading import number
from platoon.course.grading.replies import Exercise, require, shown
from platoon.course.grading.value_exercise import ExampleExercise, TupleExercise
from platoon.text import joined

from .depot import LIMITS, PROFIT, Limits, best_corners, best_profit, earned, written

SHORT_DAY: Limits = {**LIMITS, "hours": (3, 2, 22)}


def _why_slack(*given: Fraction) -> str:
    for (name, (a, b, most)), slack in zip(LIMITS.items(), given, strict=True):
        if slack != most - earned((a, b), (3, 5)):
            return f"Look at the {name}. The plan uses {a} × 3 + {b} × 5, and there are {most}."
    return "A slack is what there is, less what the plan uses."


def _why_plan(x: Fraction, y: Fraction) -> str:
    require(min(x, y) >= 0, "A number of loads cannot be below 0.")
    for name, (a, b, most) in SHORT_DAY.items():
        used = earned((a, b), (x, y))
        require(used <= most, f"That plan uses {shown(used)} {name}, and there are only {most}.")
    return (
        f"That plan is feasible and earns {shown(earned(PROFIT, (x, y)))}, but another earns more. "
        "Which two lines meet at the best corner?"
    )


def _another_tie(rate: Fraction) -> None:
    require(rate != 60, "That is the chapter's own tie. Tilt the level line the other way.")
    best = best_corners(LIMITS, (rate, PROFIT[1]))
    require(
        len(best) > 1,
        f"Then {written(best[0])} earns {shown(earned((rate, PROFIT[1]), best[0]))}, and every other plan "
        "less. In a tie, the level line is parallel to an edge of the region.",
    )


def _why_deadline(x: Fraction, t: Fraction) -> str:
    require(0 <= x <= 11, "The electric truck takes from 0 to 11 of the loads.")
    electric, fuel = 3 * x, 3 + 2 * (11 - x)
    times = (
        f"The electric truck is then home after {shown(electric)} hours, and the other after {shown(fuel)}."
    )
    if t != max(electric, fuel):
        return f"{times} The least t that fits is the larger of those."
    return f"{times} Move some work from the later truck to the earlier."


def _with_contract(hours: int, least_fuel: int) -> Fraction:
    limits = {**LIMITS, "hours": (3, 2, hours), "contract": (0, -1, -least_fuel)}
    return best_profit(limits, PROFIT) if best_corners(limits, PROFIT) else Fraction(0)


def _why_contract(given: Fraction, hours: int, least_fuel: int) -> str:
    best = best_corners({**LIMITS, "hours": (3, 2, hours), "contract": (0, -1, -least_fuel)}, PROFIT)
    if not best:
        return f"No plan has {least_fuel} fuel loads within these limits, so the function should return 0."
    return f"The best plan with y >= {least_fuel} is {written(best[0])}."


def _why_trips(lorry: Fraction, van: Fraction, cost: Fraction) -> str:
    require(min(lorry, van) >= 0, "A number of trips cannot be below 0.")
    for name, moved, needed in ("tonnes", 6 * lorry + van, 23), ("pallets", 8 * lorry + 4 * van, 44):
        require(moved >= needed, f"Those trips have room for {shown(moved)} {name}, and {needed} must go.")
    spent = 90 * lorry + 30 * van
    require(cost == spent, f"Those trips cost 90 × {shown(lorry)} + 30 × {shown(van)} = {shown(spent)}.")
    return "That moves everything, but another plan costs less. Have you tried every corner?"


def _deadline(loads: int, hours: Sequence[int], starts: Sequence[int]) -> Fraction:
    """By time t a truck can do (t - start) / hours loads. Those must add up to all the loads."""
    per_hour = sum((Fraction(1, each) for each in hours), Fraction(0))
    missed = sum(Fraction(start, each) for start, each in zip(starts, hours, strict=True))
    return max(Fraction(max(starts)), (loads + missed) / per_hour)


def _why_any_deadline(given: Fraction, loads: int, hours: Sequence[int], starts: Sequence[int]) -> str:
    if given < max(starts):
        return f"One truck gets back from its other job only after {max(starts)} hours."
    done = [(given - start) / each for start, each in zip(starts, hours, strict=True)]
    return f"By then the trucks could do {joined(map(shown, done))} loads, and {loads} are wanted in all."


EXERCISES: dict[str, Exercise] = {
    "6b.1": TupleExercise(
        {name: most - earned((a, b), (3, 5)) for name, (a, b, most) in LIMITS.items()},
        _why_slack,
        {
            "That is what the plan uses. The slack is what it leaves over.": (19, 8, 3),
            "Those are the slacks of (5, 3). The electric loads come first.": (3, 2, 1),
        },
    ),
    "6b.2": TupleExercise(
        dict(zip(["x electric", "y fuel"], best_corners(SHORT_DAY, PROFIT)[0], strict=True)),
        _why_plan,
        {"That is the best plan for 24 hours, and it uses them all.": (4, 6)},
    ),
    "6b.3": ExampleExercise(number, _another_tie),
    "6b.4": TupleExercise(
        {
            "x loads electric": _deadline(11, [3, 2], [0, 3]) / 3,
            "t deadline time": _deadline(11, [3, 2], [0, 3]),
        },
        _why_deadline,
        {"That leaves out the fuel truck's late start.": (4.4, 13.2)},
    ),
    "6b.5": FunctionExercise(
        _with_contract,
        [(24, 0), (24, 8), (12, 3), (30, 2), (25, 7), (14, 8), (24, 11), (9, 1), (21, 10)],
        _why_contract,
        {
            "The contract is missing. y >= least_fuel becomes -y <= -least_fuel.": (
                lambda hours, least_fuel: _with_contract(hours, 0)
            ),
            "The hours are an argument, and you have left them at 24.": (
                lambda hours, least_fuel: _with_contract(24, least_fuel)
            ),
        },
        tolerance=1e-5,
    ),
    "6b.6": TupleExercise({"lorry lorries": 3.0, "van vans": 5.0, "cost dollars": 420.0}, _why_trips),
    "6b.7": FunctionExercise(
        _deadline,
        [
            (5, [3, 2], [0, 0]),
            (11, [3, 2], [0, 3]),
            (4, [2], [1]),
            (1, [1, 1], [0, 5]),
            (12, [1, 2, 4], [2, 0, 1]),
            (20, [3, 2, 2, 5], [1, 4, 0, 2]),
        ],
        _why_any_deadline,
        {
            "The starts are missing from your rows.": (
                lambda loads, hours, starts: _deadline(loads, hours, [0] * len(hours))
            )
        },
        tolerance=1e-5,
    ),
}
