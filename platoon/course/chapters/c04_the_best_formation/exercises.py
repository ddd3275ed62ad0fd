"""The best formation."""

from fractions import Fraction
from math import ceil

from platoon.course.chapters.fleets import (
    EPSILONS,
    FLEETS,
    E,
    F,
    best_formation,
    describe_leaders,
    describe_poor_formation,
    describe_savings,
    formation_with,
    game_of,
)
from platoon.course.grading.formula_exercise import FormulaExercise
from platoon.course.grading.function_exercise import FunctionExercise
from platoon.course.grading.proof_exercise import BoundExercise
from platoon.course.grading.reading import coalitions, number
from platoon.course.grading.replies import Exercise, Wrong, require, shown
from platoon.course.grading.value_exercise import ExampleExercise, NumberExercise


def _best_benefit(savings: list[float], M: int) -> Fraction:
    return game_of(savings, M).best_benefit


def _overtaken(saving: Fraction) -> None:
    require(0 < saving <= F, "Keep the ET's saving above 0 and at most 0.07, in dollars per kilometre.")
    three, four = 2 * saving + 4 * F, 5 * F  # with the ETs together, and with each ET in front
    tie = " A tie is not enough." if three == four else ""
    require(
        three < four,
        f"The worst three platoons then earn {shown(three)}, and the best four {shown(four)}.{tie} "
        "Which of the two depends on what an ET saves?",
    )


def _no_full_platoon(platoons: list[list[int]]) -> None:
    if not (formation := formation_with(best_formation().game, platoons)).is_optimal:
        raise Wrong(describe_poor_formation(formation))
    longest = max(formation.platoons, key=len)
    require(len(longest) < 4, f"That earns 0.42, but {longest} is a platoon of four. Move a follower.")


EXERCISES: dict[str, Exercise] = {
    "4.1": FormulaExercise(
        "eps_f * (N_f - k)",
        [
            {**savings, "N_e": electric, "N_f": fuel, "k": k}
            for electric, fuel, k in [(2, 9, 1), (1, 13, 3), (0, 8, 4), (5, 23, 0), (3, 19, 2)]
            for savings in EPSILONS
        ],
        lambda benefit, eps_e, eps_f, N_e, N_f, k: (
            f"There are {N_e + k} platoons, so {N_e + k} of the {N_e + N_f} trucks lead, and the ETs go "
            f"first. That leaves {N_f - k} followers. Of which type are they?"
        ),
        {
            "That is the cost of the leaders. Subtract it from all the savings.": "eps_e * N_e + eps_f * k",
            "There are only N_e ETs to lead. The other k leaders are FPTs.": "eps_f * N_f - eps_e * k",
            "That is what the k FPT leaders give up. The benefit is what the followers save.": "eps_f * k",
            "The k extra leaders are FPTs that stop saving, so they lower the benefit.": "eps_f * (N_f + k)",
            "The ETs lead too, so they save nothing.": "eps_e * N_e + eps_f * (N_f - k)",
            "The ETs cannot lead every platoon, so some FPTs lead too.": "eps_f * N_f",
            "The ETs lead N_e of the platoons, so only k need an FPT.": "eps_f * (N_f - N_e - k)",
        },
        others={"P": "N_e + k", "L_e": "N_e", "N": "N_e + N_f", "delta": "eps_f - eps_e"},
    ),
    "4.2": NumberExercise(
        best_formation(2, 9, 4).benefit,
        lambda x: (
            f"All eleven would save {shown(2 * E + 9 * F)} as followers, so your leaders give up "
            f"{describe_savings(2 * E + 9 * F - x)}. How many leaders are needed, and which are the cheapest?"
        ),
        {
            "That has only the two ETs leading, and two platoons seat only 8. Round N/M up, not down.": 9 * F,
            "You counted the leaders as savers.": 2 * E + 9 * F,
            "There are only two ETs, so one leader is an FPT.": 9 * F - E,
            "That is the cost of the leaders. The benefit is what the followers save.": 2 * E + F,
            "That has three FPTs in front. An ET gives up less by leading.": 2 * E + 6 * F,
        },
    ),
    "4.3": FunctionExercise(
        _best_benefit,
        FLEETS,
        lambda given, savings, M: describe_leaders(savings, M),
        {
            "You ignored the cap: every platoon needs a leader.": lambda s, M: sum(sorted(s)[1:]),
            "You took a floor where a ceiling is needed.": lambda s, M: sum(sorted(s)[len(s) // M :]),
            "N // M + 1 is one too many when M divides N.": lambda s, M: sum(sorted(s)[len(s) // M + 1 :]),
            "The lowest savers lead, so sort first.": lambda s, M: sum(s[ceil(len(s) / M) :]),
            "The lowest savers lead, not the highest.": lambda s, M: sum(sorted(s)[: -ceil(len(s) / M)]),
            "You counted the leaders as savers.": lambda s, M: sum(s),
            "That is the cost of the leaders.": lambda s, M: sum(sorted(s)[: ceil(len(s) / M)]),
            "The lowest saver can lead only one platoon.": lambda s, M: sum(s) - min(s) * ceil(len(s) / M),
            "Cutting the sorted list into platoons puts the cheap leaders together. Choose leaders first.": (
                lambda s, M: sum(s) - sum(sorted(s)[::M])
            ),
        },
    ),
    "4.4": ExampleExercise(coalitions, _no_full_platoon),
    "4.5": ExampleExercise(number, _overtaken),
    "4.6": BoundExercise(
        "extra",
        "eps_e * (Min(N_e, P + k) - Min(N_e, P)) + eps_f * (Max(0, P + k - N_e) - Max(0, P - N_e))",
        ["eps_e <= eps_f"],
        lambda k, eps_e, eps_f: k * eps_e,
        [
            {"k": 3, "eps_e": 2, "eps_f": 5},
            {"k": 5, "eps_e": 3, "eps_f": 4},
            {"k": 2, "eps_e": 7, "eps_f": 17},
        ],
        "What is the least that one more leader can give up, and how many more are there?",
    ),
}
