"""Fair or stable."""

from fractions import Fraction
from itertools import permutations
from math import comb, factorial

from platoon.course.chapters.c01_coalitional_games.exercises import V
from platoon.course.chapters.fleets import best_formation, fleet_and_cap
from platoon.course.grading.function_exercise import FunctionExercise
from platoon.course.grading.proof_exercise import BoundExercise
from platoon.course.grading.reading import NamedValues, items, lettered_weights, named_numbers
from platoon.course.grading.replies import Exercise, joined, require, shown
from platoon.course.grading.rounding import Amount, close
from platoon.course.grading.value_exercise import ExampleExercise, NumberExercise, TupleExercise
from platoon.games.table import TableGame
from platoon.sharing.least_core import least_core
from platoon.sharing.nucleolus import nucleolus
from platoon.sharing.shapley import shapley
from platoon.text import counted

Weights = dict[str, Fraction]

WINDING_ROAD = TableGame({tuple(group): value for group, value in (V | {"ABC": 9}).items()})


def _chance(n: int, k: int) -> Fraction:
    """You are in place k + 1 one time in n, and then each set of k others is as likely as the rest."""
    return Fraction(1, n * comb(n - 1, k))


def _why_chance(given: Fraction, n: int, k: int) -> str:
    return (
        f"There {'is' if n == 1 else 'are'} {counted(factorial(n), 'order')}, and yours counts "
        f"{shown(given * factorial(n))} of them. The {k} before you can come in "
        f"{counted(factorial(k), 'way')}, and the {n - k - 1} after you in "
        f"{counted(factorial(n - k - 1), 'way')}."
    )


def _pay(payoffs: dict[int, Fraction], electric: int, fuel: int) -> str:
    types = [("an ET", 1, electric), ("an FPT", electric + 1, fuel)]
    return joined(f"{name} {shown(payoffs[first])}" for name, first, count in types if count)


def _fair_but_blocked(electric: int, fuel: int, cap: int) -> None:
    formation = best_formation(electric, fuel, cap)
    least = least_core(formation).radius
    require(
        not least,
        f"That fleet has no stable split at all: with {counted(-(electric + fuel) % cap, 'empty seat')}, its "
        f"least radius is {shown(least)}. When is no seat empty?",
    )
    share = shapley(formation)
    require(
        share.radius,
        f"The least radius is 0, but the Shapley value is stable too. It pays "
        f"{_pay(dict(share.payoffs), electric, fuel)}, and nobody leaves. Try a mix with more ETs than "
        "platoons.",
    )


def _why_two(x_1: Fraction, x_2: Fraction) -> str:
    if x_1 + x_2 != 10:
        return f"The payoffs add up to {shown(x_1 + x_2)}, and all of the 10 is shared out."
    return (
        f"The excesses are {shown(1 - x_1)} and {shown(3 - x_2)}. The larger falls if some money moves to "
        f"player {1 if 1 - x_1 > 3 - x_2 else 2}."
    )


def _rules_differ(electric: int, fuel: int, cap: int) -> None:
    formation = best_formation(electric, fuel, cap)
    share = least_core(formation)
    if not electric or not fuel:
        why = "With one type, any rule that treats like trucks alike is the equal split."
    else:
        why = "They can differ only where several splits share the least radius, so try a lopsided fleet"
        why += " with no seat to poach." if share.radius else "."
    payoffs = dict(share.payoffs)
    require(payoffs != dict(nucleolus(formation).payoffs), f"Both pay {_pay(payoffs, electric, fuel)}. {why}")


_LOPSIDED = {"A": 0, "B": 0, "C": 0, "AB": 10, "AC": 4, "BC": 1}


def _read_certificate(answer: object) -> NamedValues[object]:
    split, first, second = items(answer, 3)
    payoffs = tuple(named_numbers(split, "x_A A", "x_B B", "x_C C").values())
    return NamedValues(split=payoffs, first=lettered_weights(first), second=lettered_weights(second))


def _kohlberg(split: tuple[Fraction, ...], first: Weights, second: Weights) -> None:
    x = dict(zip("ABC", split, strict=True))
    require(close(sum(split), 14.0), f"The split adds up to {shown(sum(split))}, not 14.")
    excess = {group: value - sum(x[i] for i in group) for group, value in _LOPSIDED.items()}
    levels = sorted(set(excess.values()), reverse=True)
    for name, weights, level in zip(("first", "second"), (first, second), levels, strict=False):
        _require_balanced([group for group in excess if excess[group] >= level], level, name, weights)


def _require_balanced(groups: list[str], level: Amount, name: str, weights: Weights) -> None:
    standing = f"Under that split, the excess is {shown(level)} or more for {joined(groups)}"
    groups_of = {player: {group for group in groups if player in group} for player in "ABC"}
    for poor, rich in permutations("ABC", 2):
        require(
            not groups_of[rich] < groups_of[poor],
            f"{standing}. No weights balance that: a little money from {rich} to {poor} quietens "
            f"{joined(sorted(groups_of[poor] - groups_of[rich]))}, and costs the others of them nothing.",
        )
    weighted = {group for group in weights if weights[group]}
    require(
        weighted == set(groups) and min(weights.values()) >= 0,
        f"{standing}. Give positive weights to exactly those in `{name}`.",
    )
    totals = [sum(weights[group] for group in groups_of[player]) for player in "ABC"]
    require(
        all(abs(float(total) - 1) < 0.003 for total in totals),
        f"In `{name}`, the weights of A, B and C add up to {joined(totals)}. Each should come to 1.",
    )


EXERCISES: dict[str, Exercise] = {
    "11.1": NumberExercise(
        WINDING_ROAD.shapley_value()["A"],
        lambda x: (
            f"Then A's contributions in the six orders would add up to {shown(6 * x)}. List them: A comes "
            "first in two orders, after B alone in one, after C alone in one, and last in two."
        ),
        {
            "That is its value when all three earn 12.": Fraction(11, 3),
            "That is an equal split. A Shapley value is a mean contribution.": 3,
            "That scales the old value by 9/12. But only the last arrival's contribution changes.": 2.75,
            "That is the total over the six orders. Take the mean.": 16,
            "That is the mean over four coalitions. Take it over the six orders.": 3.5,
        },
    ),
    "11.2": FunctionExercise(
        _chance,
        [(n, k) for n in (2, 3, 1, 4, 5, 6, 7) for k in range(n)],
        _why_chance,
        {
            "That is the chance of some k players. These k must be the ones.": lambda n, k: 1 / n,
            "That counts the orders. Divide by the number of all orders.": lambda n, k: (
                factorial(k) * factorial(n - k - 1)
            ),
            "// rounds down to a whole number. Use /.": lambda n, k: int(_chance(n, k)),
            "The orders are equally likely, but the sets before you are not.": lambda n, k: 1 / 2 ** (n - 1),
            "You are not among those who come after you: there are n - k - 1.": lambda n, k: 1 / comb(n, k),
            "That is the chance once you are in place k + 1. How likely is that place?": (
                lambda n, k: 1 / comb(n - 1, k)
            ),
        },
    ),
    "11.3": ExampleExercise(fleet_and_cap, _fair_but_blocked),
    "11.4": TupleExercise(
        {"x_1 1 one first A p1": Fraction(4), "x_2 2 two second B p2": Fraction(6)},
        _why_two,
        {
            "That is what they earn alone. The rest of the 10 is shared out too.": (1, 3),
            "That shares only the surplus. Each also keeps what it earns alone.": (3, 3),
            "That shares in proportion to what they earn alone, and leaves excesses of -1.5 and -4.5. The "
            "larger can fall.": (2.5, 7.5),
        },
    ),
    "11.5": ExampleExercise(fleet_and_cap, _rules_differ),
    "11.6": BoundExercise(
        "largest",
        "Max(ab - x_A - x_B, -x_C)",
        ["Eq(x_A + x_B + x_C, T)"],
        lambda ab, T: (ab - T) / 2,
        [{"ab": 5, "T": 12}, {"ab": 9, "T": 4}, {"ab": 3, "T": 20}],
        "Add up the two excesses, put in the budget, and take the mean.",
    ),
    "11.7": ExampleExercise(_read_certificate, _kohlberg),
}
