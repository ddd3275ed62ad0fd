"""The platoon game."""

from fractions import Fraction
from itertools import combinations

from platoon.course.chapters.fleets import (
    EPSILONS,
    FLEETS,
    SAVINGS,
    E,
    F,
    best_formation,
    describe_savings,
    game_of,
    require_within_cap,
)
from platoon.course.grading.formula_exercise import FormulaExercise
from platoon.course.grading.function_exercise import FunctionExercise
from platoon.course.grading.proof_exercise import HypothesisExercise
from platoon.course.grading.reading import coalitions
from platoon.course.grading.replies import Exercise, joined, require, shown
from platoon.course.grading.value_exercise import ExampleExercise, NumberExercise

GAME = best_formation().game


def _platoon_value(savings: list[float]) -> Fraction:
    return game_of(savings, len(savings)).best_benefit if len(savings) > 1 else Fraction(0)


def _why_value(given: Fraction, savings: list[float]) -> str:
    if len(savings) < 2:
        return "With no follower, nothing is saved. A lone truck only leads."
    leader, *followers = sorted(savings)
    return f"The lowest saver, on {shown(leader)}, leads. What is saved behind it is {joined(followers)}."


def _merger(platoons: list[list[int]]) -> None:
    require(len(platoons) == 2, f"Two platoons are needed, and that is {len(platoons)}.")
    for platoon in platoons:
        require_within_cap(platoon, 4)
    first, second = map(GAME.members, platoons)
    require(min(len(first), len(second)) >= 2, "Each of the two platoons needs at least two trucks.")
    require(not (both := set(first) & set(second)), f"Both platoons have truck {joined(sorted(both))}.")
    require(len(first + second) <= 4, f"Together they are {len(first + second)} trucks, and the cap is 4.")
    apart, together = [GAME.value(first), GAME.value(second)], GAME.value(first + second)
    require(
        together - sum(apart) == F,
        f"They earn {joined(apart)} apart and {shown(together)} together, so the merger gains "
        f"{shown(together - sum(apart))}. Which truck stops leading, and what does it save?",
    )


def _best_platoon(savings: list[float], M: int) -> Fraction:
    game = game_of(savings, M)
    return max(map(game.value, combinations(game.fleet.numbers, game.sizes[-1])))


def _why_best(given: Fraction, savings: list[float], M: int) -> str:
    chosen = sorted(savings)[-M:]
    who = (
        "The whole fleet fits in one platoon" if len(savings) <= M else f"The best {M} save {joined(chosen)}"
    )
    return f"{who}. {_why_value(given, chosen)}"


EXERCISES: dict[str, Exercise] = {
    "2.1": NumberExercise(
        GAME.value({1, 2, 4}),
        lambda x: (
            f"Then the followers would save {describe_savings(x)}. Of two ETs and one FPT, which two follow?"
        ),
        {
            "You counted the leader as a saver. It saves nothing.": 2 * E + F,
            "That is the benefit with the FPT in front. Try the other leader.": 2 * E,
            "Only one ET leads. The other follows, and saves.": F,
            "The FPT follows too, and saves.": E,
            "That is an ET leading two FPTs. Trucks 1 and 2 are both ETs.": 2 * F,
        },
    ),
    "2.2": FunctionExercise(
        _platoon_value,
        [([],), ([0.07],), *((savings,) for savings in SAVINGS)],
        _why_value,
        {
            "You counted the leader as a saver. It saves nothing.": sum,
            "The lowest saver should lead, wherever it is in the list.": lambda s: sum(s[1:]),
            "The lowest saver should lead, not the last in the list.": lambda s: sum(s[:-1]),
            "The lowest saver should lead, not the highest.": lambda s: sum(sorted(s)[:-1]),
            "A set drops equal savings, but every follower saves.": lambda s: sum(sorted(set(s))[1:]),
            "Only one truck leads, even if several share the lowest saving.": lambda s: sum(
                x for x in s if x != min(s)
            ),
        },
    ),
    "2.3": FormulaExercise(
        "eps_e",
        EPSILONS,
        lambda gain, eps_e, eps_f: (
            f"Try it on two platoons of one ET and one FPT. Apart they earn {shown(2 * eps_f)}, so together "
            f"they would earn {shown(2 * eps_f + gain)}. Which three trucks follow then, and what do they "
            "save?"
        ),
        {
            "Both leaders are ETs, so it is an ET that starts to follow.": "eps_f",
            "One of the two still leads.": "2 * eps_e",
            "Two platoons need two leaders, and the merged one needs only one. That is a gain.": "0",
            "That is the gain from swapping an FPT leader for an ET. Here a leader steps "
            "down.": "eps_f - eps_e",
            "Only one truck changes its role. Every FPT was following already.": "eps_e + eps_f",
            "That is the number for the paper's trucks. Give it as a symbol, for any savings.": "0.048",
        },
        others={"delta": "eps_f - eps_e"},
    ),
    "2.4": ExampleExercise(coalitions, _merger),
    "2.5": FunctionExercise(
        _best_platoon,
        FLEETS,
        _why_best,
        {
            "You ignored the cap: at most M trucks fit.": lambda s, M: sum(sorted(s)[1:]),
            "You counted the leader as a saver.": lambda s, M: sum(sorted(s)[-M:]),
            "You chose the lowest savers. sorted puts them first.": lambda s, M: sum(sorted(s)[:M][1:]),
            "You took the first M of the list, not the best M.": lambda s, M: sum(sorted(s[:M])[1:]),
            "A fleet of fewer than M trucks still needs a leader.": lambda s, M: sum(sorted(s)[1 - M :]),
            "The leader must be one of the trucks that you chose.": lambda s, M: sum(sorted(s)[-M:]) - min(s),
            "The lowest saver of the platoon leads, not the highest.": lambda s, M: sum(sorted(s)[-M:-1]),
            "The leader takes one of the M seats.": lambda s, M: sum(sorted(s)[1:][-M:]),
        },
    ),
    "2.6": HypothesisExercise(
        {"positive": "a b c"},
        "Min(a, b) + c - Min(a, b, c) > c",
        [],
        "(c < a) & (c < b)",
        "a b c",
        "Who leads there before the newcomer joins, and who leads afterwards?",
    ),
}
