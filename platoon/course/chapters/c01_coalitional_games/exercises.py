"""Coalitional games."""

from collections.abc import Mapping
from fractions import Fraction
from random import Random

from platoon.course.grading.formula_exercise import FormulaExercise
from platoon.course.grading.function_exercise import FunctionExercise
from platoon.course.grading.proof_exercise import HypothesisExercise
from platoon.course.grading.reading import letters, named_numbers
from platoon.course.grading.replies import Exercise, require, shown
from platoon.course.grading.rounding import NOISE, Amount, unround
from platoon.course.grading.value_exercise import ExampleExercise, NumberExercise
from platoon.forming.counting import count_partitions
from platoon.model.fleet import Fleet
from platoon.model.game import PlatoonGame

Table = Mapping[str, Amount]

V = {"A": 0, "B": 0, "C": 0, "AB": 5, "AC": 7, "BC": 7, "ABC": 12}


def _excesses(v: Table, x: Table) -> dict[str, Amount]:
    return {group: v[group] - sum(x[player] for player in group) for group in v}


def _standing(v: Table, x: Table, group: str) -> str:
    return f"{group} is paid {shown(sum(x[i] for i in group))} and can earn {shown(v[group])} by itself"


def _blocks(group: str) -> None:
    require(group, "That names nobody, but one coalition does block. Compare each pair's pay with its value.")
    require((group := "".join(sorted(group))) in V, 'Name one coalition of A, B and C, such as "BC".')
    x = {"A": 1, "B": 3, "C": 8}
    require(_excesses(V, x)[group] > 0, f"{_standing(V, x, group)}, so it stays. Who is paid too little?")


def _in_core(v: Table, x: Table) -> bool:
    return _none_leaves(v, x, "A B C AB AC BC")


def _none_leaves(v: Table, x: Table, groups: str, spent: tuple[int, ...] = (0,)) -> bool:
    """Whether these groups stay, and the sign of the overspend is one of `spent`."""
    gaps = _excesses(v, x)
    overspend_sign = (gaps["ABC"] < 0) - (gaps["ABC"] > 0)
    return overspend_sign in spent and all(gaps[group] <= 0 for group in groups.split())


def _why_in_core(given: bool, v: Table, x: Table) -> str:
    gaps = _excesses(v, x)
    if gaps["ABC"]:
        return f"The payoffs add up to {shown(sum(x.values()))}, and v(ABC) is {shown(v['ABC'])}."
    worst = max(["AB", "AC", "BC", *"ABC"], key=gaps.__getitem__)
    if gaps[worst] > 0:
        return f"{_standing(v, x, worst)}, so it walks out."
    tie = "" if gaps[worst] else ", and a tie is no gain"
    return f"The payoffs add up to v(ABC), and nobody gains by leaving. {_standing(v, x, worst)}{tie}."


def _tables() -> list[tuple[Table, Table]]:
    """The chapter's game, then random tables in which one coalition is just content, or just not."""
    splits = [(4, 4, 4), (0, 5, 7), (1, 3, 8), (6, 2, 4), (2, 6, 4), (5, 5, 5), (3, 3, 4)]
    cases: list[tuple[Table, Table]] = [(V, dict(zip("ABC", split, strict=True))) for split in splits]
    random = Random(13)
    for gap in 1, 0, -1, 0.25:
        for group in V:
            x = {player: random.randint(2, 9) for player in "ABC"}
            v = {other: sum(x[i] for i in other) - random.randint(1, 2) * (other != "ABC") for other in V}
            cases.append((v | {group: sum(x[i] for i in group) + gap}, x))
    return cases


def _best_for_a(*figures: Fraction) -> None:
    x = dict(zip("ABC", unround(figures, 10, "The payoffs add up to"), strict=True))
    v = V | {"ABC": 10}
    group, excess = max(_excesses(v, x).items(), key=lambda pair: pair[1])
    require(excess <= NOISE, f"{_standing(v, x, group)}, so it would gain {shown(excess)} by leaving.")
    require(
        x["A"] >= 10 - V["BC"] - NOISE,
        f"That split is in the core, but A can get more: {_standing(v, x, 'BC')}, so it has some to spare.",
    )


EXERCISES: dict[str, Exercise] = {
    "1.1": NumberExercise(
        count_partitions(PlatoonGame(Fleet.mixed(0, 4), 4, allow_solo=True)),
        lambda n: (
            f"That is too {'few' if n < 15 else 'many'}. It gives D {shown(n / 5)} choices, on average, in "
            "each of the five structures of A, B and C. Count them: one for each coalition to join, and one "
            "alone."
        ),
        {
            "That counts coalitions. A structure is a whole way of splitting the players.": 16,
            "That counts the patterns of sizes, or the structures of three. Who is with whom matters.": 5,
            "AB with CD is the same structure as CD with AB.": 18,
            "That counts the orders of four players. A structure has no order.": 24,
            "That counts the coalitions of two or more. A structure places all four players at once.": 11,
            "One is missing. Everybody alone is a structure, and so is everybody together.": 14,
            "D may also drive alone, in each of the five structures.": 10,
            "The three ways to make two pairs are missing, such as AB with CD.": 12,
        },
    ),
    "1.2": ExampleExercise(letters, _blocks),
    "1.3": FunctionExercise(
        _in_core,
        _tables(),
        _why_in_core,
        {
            "The payoffs must also add up to exactly v(ABC), and no more.": lambda v, x: _none_leaves(
                v, x, "A B C AB AC BC", (0, 1)
            ),
            "All of v(ABC) must be shared out.": lambda v, x: _none_leaves(v, x, "A B C AB AC BC", (-1, 0)),
            "The payoffs must add up to v(ABC).": lambda v, x: _none_leaves(
                v, x, "A B C AB AC BC", (-1, 0, 1)
            ),
            "A single player is a coalition too, and may earn more than 0.": lambda v, x: _none_leaves(
                v, x, "AB AC BC"
            ),
            "Pairs can walk out too.": lambda v, x: _none_leaves(v, x, "A B C"),
            "Adding up is not enough. No coalition may gain by leaving.": lambda v, x: _none_leaves(v, x, ""),
            "A coalition that is paid exactly its value does not leave.": lambda v, x: (
                _in_core(v, x) and all(e < 0 for group, e in _excesses(v, x).items() if group != "ABC")
            ),
            "Yours is never true. ABC is paid exactly its value, so do not ask for more.": lambda v, x: False,
        },
    ),
    "1.4": ExampleExercise(lambda answer: named_numbers(answer, "x_A A", "x_B B", "x_C C"), _best_for_a),
    "1.5": FormulaExercise(
        "(19 - 2 * T) / 3",
        [{"T": total} for total in (8, 7, 9, 9.5, 7.25, 8.6)],
        lambda radius, T: (
            f"Three excesses of that size add up to {shown(3 * radius)}. But the pairs can earn 5 + 7 + 7, "
            f"and between them they are paid 2 × {shown(T)}."
        ),
        {
            "That is the total of the three excesses. The radius is one of them.": "19 - 2 * T",
            "Each player is in two pairs, so the pairs' pay adds up to 2T.": "(19 - T) / 3",
            "That is how far T falls short of 9.5. How much of it does each pair's excess take "
            "up?": "9.5 - T",
            "Put brackets round the total, so that all of it is divided.": "19 - 2 * T / 3",
            "That is the radius at T = 8 alone. Keep T as a symbol, and do not give it a value.": "1",
        },
    ),
    "1.6": HypothesisExercise(
        {"real": "x_A x_B x_C T ab ac bc"},
        "Max(ab - x_A - x_B, ac - x_A - x_C, bc - x_B - x_C) > 0",
        ["Eq(x_A + x_B + x_C, T)"],
        "ab + ac + bc > 2 * T",
        "ab ac bc T",
        "Add up the three excesses, and use the budget.",
    ),
}
