"""Duality."""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial

from platoon.course.chapters.c06b_linear_programs.depot import (
    LIMITS,
    PROFIT,
    Limits,
    Profit,
    best_profit,
    left_side,
)
from platoon.course.grading.function_exercise import FunctionExercise
from platoon.course.grading.reading import named_numbers, numbers
from platoon.course.grading.replies import Exercise, require, shown
from platoon.course.grading.rounding import close
from platoon.course.grading.value_exercise import ExampleExercise, NumberExercise, TupleExercise
from platoon.solver import minimise

from .adding import added

SMALL = Fraction(1, 10**6)  # a solver's noise
UNSEEN: Limits = {"first": (2, 1, 10), "second": (1, 2, 14), "third": (1, 0, 4)}
Rows = Sequence[Sequence[int]]


def _none_below_zero(multipliers: Sequence[Fraction]) -> None:
    advice = "A multiplier below 0 turns its limit round, so it proves nothing."
    if max(multipliers) <= SMALL:
        advice += " If these are linprog's marginals, flip their signs."
    require(min(multipliers) >= -SMALL, advice)


def _proves_the_optimum(limits: Limits, profit: Profit, *multipliers: Fraction) -> None:
    _none_below_zero(multipliers)
    a, b, bound = added(limits, multipliers)
    total = f"Your limits add up to {left_side(a, b)} <= {shown(bound)}."
    for unknown, cover, rate in zip("xy", (a, b), profit, strict=True):
        require(cover >= rate - SMALL, f"{total} That does not cover the {rate}{unknown} in the objective.")
    require(
        bound <= best_profit(limits, profit) + 100 * SMALL,
        f"{total} That is a true bound, but no plan reaches it. Which limit has slack at the best plan?",
    )


def _why_range(lowest: Fraction, highest: Fraction) -> str:
    require(lowest <= 10 <= highest, "The range holds today's 10 orders, and its lowest end comes first.")
    for orders in lowest, highest:
        x, y = 24 - 2 * orders, 3 * orders - 24
        corner = f"With {shown(orders)} orders, the two lines cross at x = {shown(x)}, y = {shown(y)}"
        require(0 <= x <= 6 and y >= 0, f"{corner}, which is not feasible.")
    return "The price holds over all of that range, and further. When does x reach 0, and when 6?"


def _why_weights(p: Fraction, q: Fraction) -> str:
    require(min(p, q) >= 0, "A weight below 0 turns its row round.")
    require(abs(p + q - 1) < 0.002, f"The sum must hold ε once, and yours holds it {shown(p + q)} times.")
    return (
        f"Your sum holds x_e {shown(p + 3 * q)} times and x_f {shown(3 * p + q)} times. To be a multiple of "
        "the budget, it must hold x_f twice as often as x_e."
    )


def _proves_the_least_cost(p: Fraction, q: Fraction) -> None:
    _none_below_zero((p, q))
    require(
        p != 2 or q != 3, "That is the best plan (x, y). Use it to find the multipliers of the two limits."
    )
    a, b, bound = added({"first": (3, 1, 9), "second": (2, 2, 10)}, (p, q))
    total = f"Your limits add up to {left_side(a, b)} >= {shown(bound)}."
    for unknown, cover, rate in ("x", a, 11), ("y", b, 7):
        require(cover <= rate + SMALL, f"{total} That is more than the {rate}{unknown} in the cost.")
    least = -best_profit({"first": (-3, -1, -9), "second": (-2, -2, -10)}, (-11, -7))
    require(bound >= least - 100 * SMALL, f"{total} That is a true bound, but every plan costs more.")


def _best_multipliers(c: Sequence[int], A: Rows, b: Sequence[int]) -> list[float]:
    columns = zip(*A, strict=True)
    covers = [
        ({k: -entry for k, entry in enumerate(column)}, -rate)
        for column, rate in zip(columns, c, strict=True)
    ]
    return minimise(b, covers).x


def _bound(multipliers: Sequence[Fraction | float], b: Sequence[int]) -> float:
    return sum(float(multiplier) * most for multiplier, most in zip(multipliers, b, strict=True))


def _why_multipliers(result: object, c: Sequence[int], A: Rows, b: Sequence[int]) -> str:
    require(not hasattr(result, "fun"), "The multipliers are the dual's unknowns, so return the result's .x.")
    given = numbers(result)
    require(len(given) == len(b), f"There are {len(b)} limits, so {len(b)} multipliers are needed.")
    _none_below_zero(given)
    best_multipliers = _best_multipliers(c, A, b)
    if all(map(close, given, best_multipliers)):  # rounding may leave a profit just uncovered
        return ""
    for index, rate in enumerate(c):
        cover = sum(multiplier * row[index] for multiplier, row in zip(given, A, strict=True))
        require(
            cover >= rate - SMALL,
            f"Down column {index} they add up to {shown(cover)}, which must be at least c[{index}] = {rate}.",
        )
    bound, best = _bound(given, b), _bound(best_multipliers, b)
    return f"They prove {shown(bound)}, and others prove {shown(best)}." if bound > best + 100 * SMALL else ""


def _bound_of_the_sum(answer: object) -> None:
    """The whole sum will do too, as an inequality of sympy's, which is known here without importing it."""
    if hasattr(answer, "lhs") and hasattr(answer, "rhs") and getattr(answer, "rel_op", "") == "<=":
        left = {str(term): rate for term, rate in answer.lhs.as_coefficients_dict().items()}
        require(
            left == {"x": 50, "y": 40}, "The left sides add up to 50x + 40y. What do the right sides make?"
        )
        answer = answer.rhs
    NumberExercise(
        added(LIMITS, (5, 30, 5))[2],
        lambda _: "The bound is the sum's right side. Multiply each limit's 24, 10 and 6, and add.",
        {
            "The charges' limit is in the sum too.": 420,
            "That adds the multipliers. Each has to multiply its limit's right side first.": 40,
            "That is what the best plan earns. These multipliers give a higher bound.": (
                best_profit(LIMITS, PROFIT)
            ),
        },
    )(answer)


def _three(answer: object) -> object:
    return named_numbers(answer, "p hours first", "q orders second", "r charges third")


EXERCISES: dict[str, Exercise] = {
    "8b.1": _bound_of_the_sum,
    "8b.2": ExampleExercise(_three, partial(_proves_the_optimum, LIMITS, (70, 40))),
    "8b.3": TupleExercise(
        {"lowest low min": Fraction(9), "highest high max": Fraction(12)},
        _why_range,
        {
            "That is the range for the hours.": (20, 26),
            "Those are the changes from 10 orders. Give the numbers of orders themselves.": (-1, 2),
        },
    ),
    "8b.4": ExampleExercise(_three, partial(_proves_the_optimum, UNSEEN, (7, 5))),
    "8b.5": TupleExercise(
        {"p first": Fraction(5, 6), "q second": Fraction(1, 6)},
        _why_weights,
        {
            "Those are the weights for the mixes (1, 3) and (2, 2).": (Fraction(2, 3), Fraction(1, 3)),
            "The weight of one ET and three FPTs comes first.": (Fraction(1, 6), Fraction(5, 6)),
        },
    ),
    "8b.6": ExampleExercise(
        lambda answer: named_numbers(answer, "p first", "q second"), _proves_the_least_cost
    ),
    "8b.7": FunctionExercise(
        _best_multipliers,
        [
            ([50, 40], [[3, 2], [1, 1], [1, 0]], [24, 10, 6]),
            ([3], [[2], [1]], [8, 5]),
            ([50, 40], [[3, 2], [1, 1], [1, 0]], [26, 10, 6]),
            ([4, 1, 6], [[1, 2, 3], [2, 1, 1]], [12, 9]),
            ([2, 5, 3], [[1, 3, 0], [0, 1, 2], [2, 0, 1]], [9, 8, 7]),
        ],
        _why_multipliers,
        many=True,
    ),
}
