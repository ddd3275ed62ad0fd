"""Beyond trucks."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from itertools import pairwise

from platoon.course.chapters.fleets import random_savings
from platoon.course.grading.function_exercise import FunctionExercise
from platoon.course.grading.proof_exercise import BoundExercise
from platoon.course.grading.reading import lettered_weights
from platoon.course.grading.replies import Exercise, Wrong, joined, require, shown
from platoon.course.grading.rounding import NOISE, close, unround
from platoon.course.grading.value_exercise import ExampleExercise, NumberExercise, TupleExercise
from platoon.games.table import TableGame
from platoon.text import counted

SEATS = {"A": 4, "B": 3, "C": 2, "D": 1}


def _seats(group: Iterable[str]) -> int:
    return sum(SEATS[party] for party in group)


def _has_core(quota: Fraction | int) -> bool:
    """A vote has a core just when some party has a veto."""
    return any(_seats(SEATS.keys() - {party}) < quota for party in SEATS)


def _gloves(left: Fraction, right: Fraction) -> str:
    if (paid := 101 * left + 100 * right) != 600 and left + right != 6:
        return f"That pays out {shown(paid)} in all, and the hundred pairs sell for 600."
    if left < 0:
        return "An owner of a left glove can keep it and get 0, so it will not take less."
    return (
        f"A pair is paid its 6, so the hundred pairs take all 600. Nothing is left for the spare owner's "
        f"{shown(left)}, and it would offer its glove for less."
    )


def _quota(quota: Fraction) -> str:
    if quota > sum(SEATS.values()) or quota < 1:
        return "The quota must be from 1 to 10, since there are only ten seats."
    if not _has_core(quota):
        return f"Without any one party the others still hold {quota} seats or more, so nobody has a veto."
    return f"At a quota of {quota} there is a core, but a lower quota has one too."


def _fees(costs: list[float]) -> list[Fraction]:
    """The Shapley value: each stretch is shared equally by the airlines that use it."""
    ends = sorted(set(costs))
    shares = {
        end: Fraction(end - start) / sum(cost >= end for cost in costs) for start, end in pairwise([0, *ends])
    }
    return [sum((shares[end] for end in ends if end <= cost), Fraction(0)) for cost in costs]


def _why_fees(given: object, costs: list[float]) -> str:
    ends = sorted(set(costs))
    stretches = (
        f"{shown(end - start)} used by {counted(sum(cost >= end for cost in costs), 'airline')}"
        for start, end in pairwise([0, *ends])
    )
    return f"The stretches cost {joined(stretches)}. The fees must add up to {shown(max(costs))}."


def _beats_the_government(weights: Mapping[str, Fraction]) -> None:
    for group, weight in weights.items():
        require(group and set(group) <= set(SEATS), f"{group!r} is not a coalition of A, B, C and D.")
        require(weight >= -NOISE, f"The weight of {group} is negative.")
    totals = [sum(weight for group, weight in weights.items() if party in group) for party in SEATS]
    cause = ""
    if close(sum(weights.values()), 1.0):
        cause = "The weights come to 1 in all, but it is each party's that must. "
    elif close(max(totals), 1.0):
        cause = "A party may be a coalition by itself, to top it up. "
    for party in SEATS:
        own = [weight for group, weight in weights.items() if party in group]
        unround(own, 1, f"{cause}{party}'s weights add up to")
    winners = [group for group in weights if weights[group] and _seats(group) >= 6]
    earned = sum(weights[group] for group in winners)
    require(
        earned > 1.01,
        f"They are balanced, but earn only {shown(earned)}, from {joined(winners)}. Put more weight on "
        "coalitions that only just win.",
    )


def _table(answer: object) -> TableGame:
    table = TableGame(answer) if isinstance(answer, dict) else answer
    if not isinstance(table, TableGame):
        raise Wrong(
            f"A TableGame is needed, not {shown(answer)}. Use pl.TableGame.from_function(players, value)."
        )
    return table


def _neither_test_settles(game: TableGame) -> None:
    require(
        len(game.players) >= 4, f"That game has {counted(len(game.players), 'player')}. Use four or more."
    )
    require(
        game.is_superadditive,
        "It is not superadditive: some two separate groups earn more apart than together. Is it a table of "
        "costs, or does a large group lack a choice that its parts have?",
    )
    require(
        not game.is_convex, "It is convex. Let some player add less to a large group than to a small one."
    )
    require(
        not (radius := game.least_core_radius()),
        f"Its core is empty, with a radius of {shown(radius)}. Let all together earn more, or make one "
        "player indispensable.",
    )


EXERCISES: dict[str, Exercise] = {
    "13.1": TupleExercise(
        {"left l": 0, "right r": 6},
        _gloves,
        {
            "It is the right gloves that are scarce. Give (left, right).": (6, 0),
            "That is the total for each side. Give what one owner gets.": (0, 600),
        },
    ),
    "13.2": NumberExercise(
        next(quota for quota in range(1, 11) if _has_core(quota)),
        _quota,
        {"That is a majority, but the three smaller parties hold 6 seats and can drop the largest.": 6},
    ),
    "13.3": FunctionExercise(
        _fees,
        [([4],), ([3, 5],), ([5, 3],), ([4, 4],), ([3, 5, 9],), ([9, 3, 3],)]
        + [([round(1000 * x) for x in random_savings(n, seed)],) for n in (4, 5, 6) for seed in (0, 1)],
        _why_fees,
        {
            "Those are the fees from the lowest up. Keep the order of the costs.": lambda c: sorted(_fees(c)),
            "Those are the savings. An airline pays its own cost less its saving.": (
                lambda c: [cost - fee for cost, fee in zip(c, _fees(c), strict=True)]
            ),
            "That shares the whole runway equally. An airline pays only for the stretches that it uses.": (
                lambda c: [max(c) / len(c)] * len(c)
            ),
            "That shares in proportion to the costs, and not stretch by stretch.": (
                lambda c: [max(c) * cost / sum(c) for cost in c]
            ),
        },
    ),
    "13.4": ExampleExercise(lettered_weights, _beats_the_government),
    "13.5": ExampleExercise(_table, _neither_test_settles),
    "13.6": BoundExercise(
        "total",
        "z_A + z_B + z_C + z_D",
        ["z_A + z_B >= ab", "z_A + z_C >= ac", "z_A + z_D >= ad", "z_B + z_C + z_D >= bcd"],
        lambda ab, ac, ad, bcd: (ab + ac + ad + 2 * bcd) / 3,
        [{"ab": 3, "ac": 5, "ad": 7, "bcd": 9}, {"ab": 11, "ac": 2, "ad": 4, "bcd": 1}],
        "Use all four rows, with weights under which each player's add up to 1.",
        known=["ab >= 0", "ac >= 0", "ad >= 0", "bcd >= 0"],
    ),
}
