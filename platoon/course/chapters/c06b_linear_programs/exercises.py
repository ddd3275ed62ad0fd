"""Linear programs."""

from collections.abc import Sequence
from fractions import Fraction

from platoon.course.grading.function_exercise import FunctionExercise
from platoon.course.grading.reading import number, unwrap
from platoon.course.grading.replies import Exercise, Wrong, require, shown
from platoon.course.grading.runner import Runner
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


def _contract_limits(hours: int, least_fuel: int) -> Limits:
    return {**LIMITS, "hours": (3, 2, hours), "contract": (0, -1, -least_fuel)}


def _best_or_nothing(limits: Limits) -> Fraction:
    return best_profit(limits, PROFIT) if best_corners(limits, PROFIT) else Fraction(0)


def _with_contract(hours: int, least_fuel: int) -> Fraction:
    return _best_or_nothing(_contract_limits(hours, least_fuel))


class _ContractExercise(FunctionExercise):
    """Tries the contracts that no plan meets last, and apart: there an infeasible LP is no mistake."""

    def __call__(self, answer: object) -> None:
        super().__call__(answer)
        assert callable(answer)
        for hours, least_fuel in (14, 8), (24, 11):
            advice = (
                f"With hours={hours} and least_fuel={least_fuel} no plan is feasible, so return 0. "
                "Read result.status before you use result.fun, which is then None."
            )
            try:
                result = Runner()(answer, hours, least_fuel)
            except Wrong:  # the runner stopped it, and has said why
                raise
            except (Exception, SystemExit) as error:
                raise Wrong(f"Your code raised {type(error).__name__}: {error}\n{advice}") from None
            require(result is not None and number(result) == 0, f"Yours gave {shown(result)}.\n{advice}")


def _why_contract(given: Fraction, hours: int, least_fuel: int) -> str:
    best = best_corners(_contract_limits(hours, least_fuel), PROFIT)
    return f"The best plan with y >= {least_fuel} is {written(best[0])}."


def _why_trips(lorry: Fraction, van: Fraction, cost: Fraction) -> str:
    require(min(lorry, van) >= 0, "A number of trips cannot be below 0.")
    for name, moved, needed in ("tonnes", 6 * lorry + van, 23), ("pallets", 8 * lorry + 4 * van, 44):
        require(moved >= needed, f"Those trips have room for {shown(moved)} {name}, and {needed} must go.")
    spent = 90 * lorry + 30 * van
    require(cost == spent, f"Those trips cost 90 × {shown(lorry)} + 30 × {shown(van)} = {shown(spent)}.")
    return "That moves everything, but another plan costs less. Have you tried every corner?"


def _least_cost_trips(answer: object) -> None:
    """The plan may come in one piece, as in (result.x, result.fun)."""
    if isinstance(answer, tuple | list) and len(answer) == 2:
        plan, cost = unwrap(answer[0]), answer[1]
        if isinstance(plan, tuple | list):
            answer = (*plan, cost)
    TupleExercise({"lorry lorries": 3.0, "van vans": 5.0, "cost dollars": 420.0}, _why_trips)(answer)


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
        {
            "That is the best plan for 24 hours, and it uses them all.": (4, 6),
            "The electric loads come first.": (8, 2),
        },
    ),
    "6b.3": ExampleExercise(number, _another_tie),
    "6b.4": TupleExercise(
        {
            "x loads electric": _deadline(11, [3, 2], [0, 3]) / 3,
            "t deadline time": _deadline(11, [3, 2], [0, 3]),
        },
        _why_deadline,
        {
            "That leaves out the fuel truck's late start.": (4.4, 13.2),
            "That makes the electric truck start late. It is the fuel truck that does.": (3.8, 14.4),
            "Those are the two trucks' loads. The second number should be the deadline t.": (5, 6),
            "The electric truck's loads come first, and then the deadline.": (15, 5),
        },
    ),
    "6b.5": _ContractExercise(
        _with_contract,
        [(24, 0), (24, 8), (12, 3), (30, 2), (25, 7), (9, 1), (21, 10)],
        _why_contract,
        {
            "The contract has no effect. y >= least_fuel becomes -y <= -least_fuel: flip both sides.": (
                lambda hours, least_fuel: _with_contract(hours, 0)
            ),
            "That row says at most. y >= least_fuel becomes -y <= -least_fuel.": (
                lambda hours, least_fuel: _best_or_nothing(
                    {**_contract_limits(hours, 0), "contract": (0, 1, least_fuel)}
                )
            ),
            "That is the least profit. linprog minimises, so flip the signs of c.": (
                lambda hours, least_fuel: PROFIT[1] * least_fuel
            ),
            "The charges' limit is missing.": (
                lambda hours, least_fuel: _best_or_nothing(
                    {
                        name: row
                        for name, row in _contract_limits(hours, least_fuel).items()
                        if name != "charges"
                    }
                )
            ),
            "The hours are an argument, and you have left them at 24.": (
                lambda hours, least_fuel: _with_contract(24, least_fuel)
            ),
        },
        tolerance=1e-5,
    ),
    "6b.6": _least_cost_trips,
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
