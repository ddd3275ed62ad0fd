"""The formation algorithm."""

import re
from math import comb

from platoon.course.chapters.fleets import (
    FLEETS,
    E,
    F,
    best_formation,
    describe_poor_formation,
    formation_with,
    game_of,
)
from platoon.course.grading.function_exercise import FunctionExercise
from platoon.course.grading.proof_exercise import HypothesisExercise
from platoon.course.grading.reading import coalitions, items, letters, whole_numbers
from platoon.course.grading.replies import Exercise, Wrong, require, shown
from platoon.course.grading.value_exercise import ExampleExercise, NumberExercise
from platoon.forming.algorithm import optimal_formation, trace
from platoon.forming.formation import Formation
from platoon.model.fleet import Fleet
from platoon.text import counted


def _read_sizes(answer: object) -> list[int]:
    require(
        not isinstance(answer, set | frozenset),
        f"A set drops repeated sizes, which leaves {shown(answer)}. Use a list.",
    )
    listed = items(answer)
    platoons = any(isinstance(item, list | tuple | set) for item in listed)
    require(not platoons, f"{shown(listed)} lists the platoons themselves. Give their sizes.")
    return whole_numbers(listed)


def _sizes_for_thirteen(sizes: list[int]) -> None:
    require(
        sum(sizes) == 13, f"Those platoons hold {sum(sizes)} trucks, not 13. A size counts the leader too."
    )
    require(
        max(sizes) <= 4, f"A platoon of {max(sizes)} breaks the cap. The lone leader is given a follower."
    )
    require(len(sizes) == 4, f"That is {len(sizes)} platoons. The algorithm opens only as many as it must.")
    require(min(sizes) > 1, "That is the state before the repair, and a lone truck is no platoon.")
    require(
        sorted(sizes) == sorted(map(len, best_formation(0, 13, 4).platoons)),
        "That is optimal too, but the algorithm fills each platoon in turn, and then moves only one "
        "follower.",
    )


def _needs_repair(N: int, M: int) -> bool:
    return any(step.line == 20 for step in trace(best_formation(0, N, M).game))


def _why_repair(given: bool, N: int, M: int) -> str:
    full = (N - 1) // M
    last = "its leader alone" if N - full * M == 1 else f"{N - full * M} trucks, so it needs no repair"
    return f"After {counted(full, 'full platoon')} of {M}, the last one has {last}."


def _form(savings: list[float], M: int) -> list[list[int]]:
    return list(map(list, optimal_formation(game_of(savings, M)).platoons))


def _why_not_optimal(answer: object, savings: list[float], M: int) -> str:
    try:
        platoons = coalitions(answer)
    except Wrong as fault:
        return f"{fault} Return lists of the trucks' numbers, 1 to {len(savings)}."
    seated = [truck for platoon in platoons for truck in platoon]
    require(0 not in seated, "There is no truck 0. Python counts from 0, and truck i saves savings[i - 1].")
    if twice := [truck for truck in seated if seated.count(truck) > 1]:
        tied = 0 < twice[0] <= len(savings) and savings.count(savings[twice[0] - 1]) > 1
        cause = " Another truck has the same saving, and index would find only the first." if tied else ""
        return f"Truck {twice[0]} is seated twice.{cause}"
    if lone := [platoon[0] for platoon in platoons if len(platoon) == 1]:
        return f"Truck {lone[0]} is alone, and a platoon needs two. Repair it with a follower from another."
    if not (formation := formation_with(game_of(savings, M), platoons)).is_optimal:
        return describe_poor_formation(formation)
    for first, *others in platoons:
        if savings[first - 1] > min(savings[truck - 1] for truck in others):
            return (
                f"The platoons are optimal, but truck {first} is listed first, and is not its lowest saver."
            )
    return ""


def _read_queue(answer: object) -> str:
    if isinstance(answer, Fleet):
        answer = answer.kinds
    return re.sub("FPT|FUEL", "F", re.sub("ELECTRIC|ET", "E", letters(answer)))


def _bad_queue(queue: str) -> None:
    require(set(queue) <= set("EF"), 'Use only E for electric and F for fuel, as in "FEFFEF".')
    require(len(queue) == 6, f"That queue has {len(queue)} trucks, and six are needed.")
    cut = Formation(game_of([E if letter == "E" else F for letter in queue], 3), [(1, 2, 3), (4, 5, 6)])
    leaders = " and an ".join("ET" if queue[i - 1] == "E" else "FPT" for i in cut.leaders)
    require(
        not cut.is_optimal,
        f"The groups {queue[:3]} and {queue[3:]} are led by an {leaders}. They earn {shown(cut.benefit)}, "
        "which is the best possible for those trucks. When would a cheaper leader be stuck in the wrong "
        "group?",
    )


EXERCISES: dict[str, Exercise] = {
    "5.1": ExampleExercise(_read_sizes, _sizes_for_thirteen),
    "5.2": FunctionExercise(
        _needs_repair,
        [(n, cap) for n in range(4, 20) for cap in range(3, n)] + [(100, 9), (101, 9), (121, 20)],
        _why_repair,
        {
            "A short last platoon is fine, unless it is a single truck.": lambda N, M: N % M != 0,
            "A remainder of 0 means that the last platoon is full.": lambda N, M: N % M <= 1,
            "Odd fleets are a problem only for pairs. Divide by the cap.": lambda N, M: N % 2 == 1,
            "That is the wrong way round: True means that a repair is needed.": lambda N, M: N % M != 1,
            "Yours is never true. Is the remainder N % M, or M % N?": lambda N, M: False,
            "There may be more than one full platoon.": lambda N, M: N == M + 1,
        },
    ),
    "5.3": FunctionExercise(_form, FLEETS, _why_not_optimal, many=True),
    "5.4": NumberExercise(
        comb(6, 2) * comb(4, 2),
        lambda n: (
            f"Truck 1 can pick its two FPTs in 15 ways, so yours leaves {shown(n / 15)} ways to seat the "
            "other four behind trucks 2 and 3. List them, and see."
        ),
        {
            "The platoons have different leaders, so their order is already fixed: do not divide by 3!.": 15,
            "That counts every split into threes. An optimal one has an ET in each platoon.": 280,
            "That counts each formation six times, once for each order of its three platoons.": 540,
            "That counts every split into threes, optimal or not, and in every order.": 1680,
            "That counts the optimal formations with sizes 4, 3 and 2.": 360,
            "That is all the optimal formations, whatever their sizes.": 450,
            "The two followers of a platoon are not in any order.": 720,
            "There are some. If you filtered with == 0.42, note that an exact Fraction never equals that "
            'float. Compare with Fraction("0.42").': 0,
        },
    ),
    "5.5": ExampleExercise(_read_queue, _bad_queue),
    "5.6": HypothesisExercise(
        {"count": "N M P s"},
        "s - (N - (P - 1) * M) <= (P - 1) * (M - s)",
        [],
        "s * P <= N",
        "N P s",
        "Multiply out both sides of the statement, and see what cancels.",
    ),
}
