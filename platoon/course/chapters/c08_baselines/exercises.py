"""Baselines."""

from fractions import Fraction
from itertools import groupby
from random import Random
from statistics import fmean

from platoon.course.chapters.fleets import SAVINGS, F, best_formation, describe_excess, fleet_and_cap
from platoon.course.grading.function_exercise import FunctionExercise
from platoon.course.grading.proof_exercise import HypothesisExercise
from platoon.course.grading.reading import number
from platoon.course.grading.replies import Exercise, Wrong, joined, require, shown
from platoon.course.grading.rounding import close
from platoon.course.grading.value_exercise import ExampleExercise, NumberExercise
from platoon.sharing.baselines import baseline
from platoon.sharing.least_core import least_core


def _flat_wage(savings: list[float], wage: float) -> list[float]:
    return [wage, *(saving - wage / (len(savings) - 1) for saving in savings[1:])]


def _first_wrong(given: list[Fraction], expected: list[float]) -> int:
    count = f"There are {len(expected)} trucks, so {len(expected)} payoffs are needed, and not {len(given)}."
    require(len(given) == len(expected), count)
    return [close(x, y) for x, y in zip(given, expected, strict=True)].index(False)


def _why_wage(given: list[Fraction], savings: list[float], wage: float) -> str:
    if not (place := _first_wrong(given, _flat_wage(savings, wage))):
        return "The leader is the first in the list, whatever it saves, and it gets the wage and no more."
    return (
        f"The truck at index {place} follows, whatever it saves. It keeps its {shown(savings[place])}, less "
        f"{shown(wage)}/{len(savings) - 1}. The platoon earns {shown(sum(savings[1:]))}, and yours pays out "
        f"{shown(sum(given))}."
    )


def _better_subsidy(subsidy: Fraction) -> None:
    require(0 < subsidy <= 1, "λ is the leader's share: a fraction above 0 and at most 1, not a percentage.")
    share = baseline(best_formation(), "LS", subsidy)
    if (index := share.stability_index) <= 92:
        rising = (
            subsidy < 0.5
            and baseline(best_formation(), "LS", subsidy + Fraction(1, 10**6)).stability_index > index
        )
        advice = "The leaders are paid too little." if rising else "The followers are paid too little."
        raise Wrong(
            f"That λ gives an index of {float(index):.2f}%, not above 92%. {describe_excess(share)} {advice}"
        )


def _averaged(savings: list[float], payoffs: list[float]) -> list[float]:
    return [fmean(_paid(own, savings, payoffs)) for own in savings]


def _paid(own: float, savings: list[float], payoffs: list[float]) -> list[float]:
    return [x for other, x in zip(savings, payoffs, strict=True) if other == own]


def _why_averaged(given: list[Fraction], savings: list[float], payoffs: list[float]) -> str:
    place = _first_wrong(given, _averaged(savings, payoffs))
    own = savings[place]
    paid = joined(_paid(own, savings, payoffs))
    return (
        f"The truck at index {place} saves {shown(own)}. It gets the mean of what that type is paid: {paid}."
    )


def _by_runs(savings: list[float], payoffs: list[float]) -> list[float]:
    runs = [[payoffs[i] for i in run] for _, run in groupby(range(len(savings)), savings.__getitem__)]
    return [fmean(run) for run in runs for _ in run]


def _equal_split_ties(electric: int, fuel: int, cap: int) -> None:
    formation = best_formation(electric, fuel, cap)
    equal, least = baseline(formation, "F-ES"), least_core(formation).radius
    why = "it fits in one platoon" if electric + fuel <= cap else "it leaves no seat empty"
    require(least > 0, f"That fleet has a stable split, as {why}. Find one whose least radius is above 0.")
    require(
        equal.radius == least,
        f"F-ES has radius {shown(equal.radius)} there, and the least core {shown(least)}. Under F-ES: "
        f"{describe_excess(equal)} The LP does better by paying the two types differently. "
        "When could it not?",
    )


EXERCISES: dict[str, Exercise] = {
    "8.1": NumberExercise(
        baseline(best_formation(), "LS", 0.2).payoffs[4],
        lambda x: (
            f"The three equal followers would then get {shown(3 * x)} of the platoon's 0.21. That leaves the "
            f"leader a share of {shown(1 - x / F)}, and λ is 0.2."
        ),
        {
            "That is the leader's subsidy, or the rest shared four ways. Only the followers share it.": 3
            * F
            / 5,
            "That is its payoff under TP, before the leader takes a share.": F,
            "That is what the three followers get between them.": 3 * F * 4 / 5,
            "That is what truck 4 gives to the leader. What does it keep?": F / 5,
            "That is an equal split of the platoon's value, as under P-ES.": 3 * F / 4,
        },
    ),
    "8.2": ExampleExercise(number, _better_subsidy),
    "8.3": FunctionExercise(
        _flat_wage,
        [(savings, wage) for savings in SAVINGS if len(savings) < 7 for wage in (0.03, 0.012)],
        _why_wage,
        {
            "Only the followers pay, and there is one fewer of them than of trucks.": (
                lambda s, wage: [wage, *(saving - wage / len(s) for saving in s[1:])]
            ),
            "The followers share one wage between them.": lambda s, wage: [wage, *(x - wage for x in s[1:])],
            "You counted the leader as a saver. It gets only the wage.": (
                lambda s, wage: [wage + s[0], *_flat_wage(s, wage)[1:]]
            ),
            "Keep the order that you were given: do not sort.": lambda s, wage: _flat_wage(sorted(s), wage),
            "The leader's payoff is missing.": lambda s, wage: _flat_wage(s, wage)[1:],
            "Find the leader by its place in the list. A follower may save as much as it does.": (
                lambda s, wage: [wage if x == s[0] else x - wage / (len(s) - 1) for x in s]
            ),
        },
    ),
    "8.4": FunctionExercise(
        _averaged,
        [(s, Random(k).choices([0.0, 0.02, 0.05, 0.09], k=len(s))) for k, s in enumerate(SAVINGS)],
        _why_averaged,
        {
            "Average within each type, not over the fleet.": lambda s, x: [fmean(x)] * len(x),
            "Trucks of one type need not be next to each other.": _by_runs,
            "Keep the trucks in their order.": lambda s, x: [fmean(_paid(own, s, x)) for own in sorted(s)],
            "That is each type's total. Divide it by the type's size.": lambda s, x: [
                sum(_paid(own, s, x)) for own in s
            ],
            "There may be more than two types.": lambda s, x: _averaged([own > min(s) for own in s], x),
        },
    ),
    "8.5": ExampleExercise(fleet_and_cap, _equal_split_ties),
    "8.6": HypothesisExercise(
        {"real": "s t e_1 e_2 e_3 eps"},
        "s * e_1 + t * e_2 + (1 - s - t) * e_3 <= eps",
        ["e_1 <= eps", "e_2 <= eps", "e_3 <= eps"],
        "(s >= 0) & (t >= 0) & (s + t <= 1)",
        "s t",
        "What are the three weights there? All that the proof needs is their signs.",
    ),
}
