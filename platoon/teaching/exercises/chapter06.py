"""Stability."""

from fractions import Fraction
from typing import Any

from ...allocation import Allocation
from ...baselines import baseline
from ..answers import numbers, require, shown, wholes
from ..kinds import Exercise, Function, Value
from .shared import E, F, best

ROUNDING = Fraction(1, 10**7)


def _blocks(answer: Any) -> None:
    require(len(trucks := wholes(answer)) >= 2, "A coalition needs at least two trucks to earn anything.")
    excess = baseline(best(), "F-ES").excess(trucks)
    require(excess > 0, f"Those trucks would gain {shown(excess)}, so they stay. Who is underpaid?")


def _radius(x_e: float, x_f: float, M: int) -> Fraction:
    return Allocation(best(cap=M), [x_e] * 3 + [x_f] * 6).radius


def _stable_in_threes(answer: Any) -> None:
    x_e, x_f = numbers(answer, 2)
    share = Allocation(best(cap=3), [x_e] * 3 + [x_f] * 6, tolerance=ROUNDING)
    paid = f"Each platoon is paid {shown(x_e + 2 * x_f)}, and it must get exactly the 0.14 that it earns."
    require(abs(share.transfers[0]) <= ROUNDING, paid)
    require(
        share.in_cs_core, f"Trucks {sorted(share.blocking_coalition or ())} would gain {shown(share.radius)}."
    )


def _flattered(answer: Any) -> None:
    electric, fuel = wholes(answer, 2)
    share = baseline(best(electric, fuel), "TP")
    require(
        share.stability_index > 99,
        f"The index is {float(share.stability_index):.2f}%. What is its denominator?",
    )
    require(share.radius >= 2 * E, f"The radius is {shown(share.radius)}, and it should be 0.096 or more.")


EXERCISES: list[Exercise] = [
    Value(
        baseline(best(), "TP").excess({1, 2, 4, 5}),
        {
            "That is their value. Subtract what they are paid now.": E + 2 * F,
            "You counted the new leader as a saver.": 2 * E,
            "The excess is value minus pay, not pay minus value.": -E,
        },
    ),
    _blocks,
    Function(
        _radius,
        [
            (x_e, x_f, cap)
            for cap in (3, 4, 5, 9)
            for x_e, x_f in [(0, 0.07), (0.04, 0.05), (0.1, 0.02), (0.06, 0.08)]
        ],
        {
            "You ignored the cap: at most M trucks can leave together.": lambda x_e, x_f, M: _radius(
                x_e, x_f, 9
            )
        },
    ),
    _stable_in_threes,
    _flattered,
]
