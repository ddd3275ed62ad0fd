"""The least-core LP."""

from collections.abc import Mapping
from fractions import Fraction
from random import Random

from platoon.course.chapters.fleets import best_formation, describe_excess, split_by_type
from platoon.course.grading.formula_exercise import FormulaExercise
from platoon.course.grading.function_exercise import FunctionExercise
from platoon.course.grading.proof_exercise import BoundExercise
from platoon.course.grading.reading import named_numbers, numbers, unwrap
from platoon.course.grading.replies import Exercise, Wrong, require, shown
from platoon.course.grading.rounding import NOISE, unround
from platoon.course.grading.value_exercise import ExampleExercise, NumberExercise
from platoon.forming.listing import mixes
from platoon.sharing.allocation import Allocation
from platoon.sharing.least_core import least_core


def _three_player_radius(ab: int, ac: int, bc: int, total: int) -> Fraction:
    """A player gets at most total - (the other two's value) + ε. Those caps must be >= 0 and reach total."""
    return max(Fraction(ab + ac + bc - 2 * total, 3), Fraction(max(ab, ac, bc, total) - total))


def _why_three(given: Fraction, ab: int, ac: int, bc: int, total: int) -> str:
    least = _three_player_radius(ab, ac, bc, total)
    value, pair = max((ab, "AB"), (ac, "AC"), (bc, "BC"))
    if given < 0:
        return "A radius is never below 0, so ε needs a lower bound of 0."
    if given > least:
        caps = [total - other + least for other in (bc, ac, ab)]
        split = tuple(cap * total / (sum(caps) or 1) for cap in caps)
        return f"The split {shown(split)} leaves no pair an excess above {shown(least)}."
    if value - given > total:
        return f"With that ε, {pair} must get {shown(value - given)}, and there is only {total}."
    return (
        f"With ε = {shown(given)}, the pairs' rows ask for {shown(ab + ac + bc - 3 * given)} in all. Each "
        f"player is in two pairs, so they get only {2 * total}."
    )


def _games() -> list[tuple[int, ...]]:
    random = Random(73)
    edges = [
        (5, 7, 7, 9),
        (5, 7, 7, 12),
        (5, 7, 7, 8),
        (1, 1, 1, 1),
        (10, 0, 0, 6),
        (0, 9, 1, 4),
        (2, 0, 8, 5),
    ]
    return [*edges, *((*(random.randint(4, 20) for _ in "ABC"), random.randint(8, 20)) for _ in range(8))]


def _on_budget(x_e: Fraction, M: int) -> Allocation:
    return split_by_type(x_e, (best_formation(cap=M).benefit - 3 * x_e) / 6, M)


def _highest_et_pay(M: int) -> Fraction:
    formation = best_formation(cap=M)
    radius, budget = least_core(formation).radius, formation.benefit
    limits = [budget / 3]
    for e, f in mixes([3, 6], formation.game.sizes):
        if f > 2 * e:  # on the budget line, only these rows lose as x_e rises
            value = formation.game.value([*range(1, e + 1), *range(4, f + 4)])
            limits.append((f * budget / 6 - value + radius) / (Fraction(f, 2) - e))
    return min(limits)


def _why_highest(given: Fraction, M: int) -> str:
    share, least = _on_budget(given, M), least_core(best_formation(cap=M)).radius
    start = f"The budget of {shown(share.formation.benefit)} then leaves x_f = {shown(share.payoffs[4])}."
    if given < 0:
        return "No payoff is below 0."
    if share.radius > least + NOISE:
        verdict = f"The least radius is {shown(least)}, so that split is not optimal."
        return f"{start} {describe_excess(share)} {verdict}"
    return f"{start} That split is optimal, but another optimal split has a larger x_e."


def _read_split(answer: object) -> dict[str, Fraction]:
    answer = unwrap(answer)
    if isinstance(answer, list | tuple | Mapping) and len(answer) == 9:  # a payoff for each truck
        x = numbers(answer)
        require(len(set(x[:3])) == len(set(x[3:])) == 1, "Pay the ETs alike, and the FPTs alike.")
        answer = x[0], x[3]
    return named_numbers(answer, "x_e e et ets electric", "x_f f fpt fpts fuel diesel")


def _another_optimum(*figures: Fraction) -> None:
    budget, what = best_formation(cap=9).benefit, "Three ETs and six FPTs are then paid"
    swapped = figures[0] > figures[1] and 6 * figures[0] + 3 * figures[1] == budget
    require(
        not swapped, "That meets the budget only the other way round. There are three ETs, and x_e is first."
    )
    x_e, x_f = unround(figures, budget, what, counts=(3, 6))
    if (share := split_by_type(x_e, x_f, 9)).radius > NOISE:
        raise Wrong(f"{describe_excess(share)} So the radius is not 0.")
    table = least_core(best_formation(cap=9)).payoffs[1]
    require(
        max(abs(figures[0] - table), abs(figures[0] - round(table, 4))) >= Fraction(1, 1000) - NOISE,
        "That is stable, but its x_e is within 0.001 of the table's own point. Go further from it.",
    )


EXERCISES: dict[str, Exercise] = {
    "7.1": FormulaExercise(
        "0.096 - 2.5 * x_e",
        [{"x_e": x_e} for x_e in (0.02, 0.032, 0.0, 0.01, 0.038)],
        lambda excess, x_e: (
            f"There the budget gives x_f = {shown(0.07 - x_e / 2)}, so the four are paid "
            f"{shown(0.07 + 2.5 * x_e)}. Behind an ET, they can earn 2 × 0.048 + 0.07."
        ),
        {
            "You counted the leader as a saver: the coalition is worth 0.166.": "0.144 - 2.5 * x_e",
            "Subtracting x_f = 0.07 - x_e/2 adds x_e/2. Mind the brackets.": "0.096 - 3.5 * x_e",
            "The FPT is paid too. Subtract x_f as well.": "0.166 - 3 * x_e",
            "That has the FPT in front. An ET gives up less by leading.": "0.074 - 2.5 * x_e",
            "The leader is paid too, so there are three ETs to pay.": "0.096 - 1.5 * x_e",
            "That is its value at x_e = 0.032. Give the expression, for any x_e.": "0.016",
        },
        others={"x_f": "0.07 - x_e / 2"},
    ),
    "7.2": NumberExercise(
        len(list(mixes([3, 6], range(2, 6)))),
        lambda n: (
            f"Sizes 2 to 4 give 11 rows, and a larger cap keeps them all. So yours has {n - 11} for size 5. "
            "A row is a pair of counts (C_e, C_f): how many ETs can a coalition of five have?"
            if n >= 11
            else "Sizes 2 to 4 already give 11 rows, and a larger cap keeps them all. Add those of size 5."
        ),
        {
            "The fleet has only three ETs, so C_e stops at 3.": 18,
            "Single trucks get no row, and no coalition has more than three ETs.": 17,
            "That counts coalitions. Those with the same numbers of ETs and FPTs share one row.": 372,
            "That is a bound for any fleet. Rows need two trucks or more, and there are only three ETs.": 21,
        },
    ),
    "7.3": FunctionExercise(
        _three_player_radius,
        _games(),
        _why_three,
        {
            "No payoff may be below 0. That binds when one pair earns far more than the others.": (
                lambda ab, ac, bc, total: max(0, (ab + ac + bc - 2 * total) / 3)
            ),
            "Yours is always 0, so nothing holds ε up. x_A + x_B + ε >= ab becomes -x_A - x_B - ε <= -ab, "
            "and the budget is an equation.": lambda ab, ac, bc, total: 0,
        },
        tolerance=1e-5,
    ),
    "7.4": ExampleExercise(_read_split, _another_optimum),
    "7.5": FunctionExercise(
        _highest_et_pay,
        [(cap,) for cap in range(3, 10)],
        _why_highest,
        {
            "That is the table's point. Where there is a tie, an ET can get more.": lambda M: least_core(
                best_formation(cap=M)
            ).payoffs[1],
            "That is x_f. Return x_e.": lambda M: _on_budget(_highest_et_pay(M), M).payoffs[4],
            "That is the radius. Return x_e.": lambda M: least_core(best_formation(cap=M)).radius,
        },
        tolerance=1e-5,
    ),
    "7.6": BoundExercise(
        "largest",
        "Max(21 / 100 - e - 3 * f, 188 / 1000 - 2 * e - 2 * f)",
        ["Eq(3 * e + 6 * f, B)"],
        lambda B: (1.824 - 4 * B) / 9,
        [{"B": 0.42}, {"B": 0.306}, {"B": 0.9}],
        "Weigh the two excesses so that together they hold two FPTs for each ET, as the budget does.",
        known=["B >= 0"],
    ),
}
