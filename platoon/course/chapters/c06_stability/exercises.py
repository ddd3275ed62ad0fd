"""Stability."""

from bisect import bisect_left
from fractions import Fraction
from random import Random

from platoon.course.chapters.fleets import (
    MOST_TRUCKS,
    E,
    F,
    best_formation,
    describe_excess,
    describe_savings,
    require_within_cap,
    split_by_type,
)
from platoon.course.grading.function_exercise import FunctionExercise
from platoon.course.grading.proof_exercise import BoundExercise
from platoon.course.grading.reading import coalition, coalitions
from platoon.course.grading.replies import Exercise, joined, require, shown
from platoon.course.grading.rounding import close
from platoon.course.grading.value_exercise import ExampleExercise, NumberExercise, TupleExercise
from platoon.sharing.baselines import baseline
from platoon.text import counted

LOWEST, HIGHEST = 2 * E / 3, 2 * F / 3  # at which three ETs, and three FPTs, gain exactly 0


def _blocks(trucks: list[int]) -> None:
    require(len(trucks) >= 2, "A coalition needs at least two trucks to earn anything, so this one stays.")
    require_within_cap(trucks, 4)
    share = baseline(best_formation(), "F-ES")
    require(
        share.excess(trucks) > 0,
        f"{describe_excess(share, trucks)} So they stay. Who is paid less than it saves?",
    )


def _radius(x_e: float, x_f: float, M: int) -> Fraction:
    return split_by_type(x_e, x_f, M).radius


def _max_excess(
    x_e: float, x_f: float, M: int, ets: int = 3, fpts: int = 6, leader_cost: tuple[Fraction, ...] = (E, F)
) -> float:
    """The largest excess with these counts, if a leader gives up `leader_cost` with an ET and without one."""
    mixes = [(e, f) for e in range(ets + 1) for f in range(fpts + 1) if 2 <= e + f <= M]
    return max(e * (E - x_e) + f * (F - x_f) - leader_cost[0 if e else 1] for e, f in mixes)


def _why_radius(given: Fraction, x_e: float, x_f: float, M: int) -> str:
    share = split_by_type(x_e, x_f, M)
    if not (trucks := share.blocking_coalition):
        return "No coalition gains by leaving here, and the radius is then 0."
    electric = sum(truck <= 3 for truck in trucks)
    mix = f"{counted(electric, 'ET')} and {counted(len(trucks) - electric, 'FPT')}"
    check = "Yours is below that excess." if given < share.radius else "No mix that can form gains more."
    return f"The keenest to leave are {mix}. {describe_excess(share)} {check}"


def _offers() -> list[tuple[float, float, int]]:
    random = Random(63)
    offers = [(0, 0.07), (0.04, 0.05), (0.1, 0.02), (0.06, 0.08), (0.01, 0.09), (0.0, 0.0)]
    offers += [(random.randint(0, 60) / 1000, random.randint(30, 80) / 1000) for _ in range(4)]
    return [(x_e, x_f, cap) for cap in (3, 4, 2, 5, 6, 7, 9) for x_e, x_f in offers]


def _why_ends(lowest: Fraction, highest: Fraction) -> str:
    if lowest > highest:
        return "The lowest comes first, and then the highest."
    said = []
    ends = ("lowest", "lower", lowest, LOWEST), ("highest", "higher", highest, HIGHEST)
    for end, further, x_e, right in ends:
        share = split_by_type(x_e, x_f := F - x_e / 2, 3)
        room = f"Nobody gains by leaving, and there is still some room to go {further}."
        working = describe_excess(share) if share.radius else room
        wrong = f"At x_e = {shown(x_e)}, an FPT gets {shown(x_f)}. {working}"
        said.append(f"The {end} is right." if close(x_e, right) else f"The {end} is not right. {wrong}")
    return "\n".join(said)


def _index(trucks: int) -> Fraction:
    return baseline(best_formation(0, trucks), "TP").stability_index


def _why_index(trucks: Fraction) -> str:
    if trucks <= 4:
        return "Up to four trucks make one platoon, which nobody leaves. The fleet has more than four."
    if trucks > MOST_TRUCKS:
        return "That scores above 99%, but so does a far smaller fleet. Find the smallest."
    share = baseline(best_formation(0, int(trucks)), "TP")
    return (
        f"That fleet has {len(share.formation.leaders)} leaders and earns {shown(share.formation.benefit)}. "
        f"Its radius is {shown(share.radius)}, so its index is {float(share.stability_index):.3f}%. "
    ) + ("A smaller fleet is above 99% too." if share.stability_index > 99 else "That is not above 99%.")


def _threats(threats: list[list[int]]) -> None:
    game, earned, paid = best_formation(2, 9).game, Fraction(0), Fraction(0)
    for threat in threats:
        require(2 <= len(threat) <= 4, f"{shown(threat)} is not admissible: a coalition has 2 to 4 trucks.")
        earned += game.value(threat)
    for platoon in (1, 4, 5, 6), (2, 7, 8, 9), (3, 10, 11):
        times = [sum(truck in threat for threat in threats) for truck in platoon]
        require(
            len(set(times)) == 1,
            f"The trucks of {platoon} appear {joined(times)} times, so the total depends on how that platoon "
            "splits its budget. Use all the trucks of a platoon equally often.",
        )
        paid += times[0] * game.value(platoon)
    require(
        earned > paid,
        f"Those earn {shown(earned)} in all and are always paid {shown(paid)}, so none of them need gain. "
        "Make use of the empty seat.",
    )


EXERCISES: dict[str, Exercise] = {
    "6.1": NumberExercise(
        baseline(best_formation(), "TP").excess({1, 2, 4, 5}),
        lambda x: (
            "The two ETs lead now and get nothing, so the four are paid 0.14. With your excess, they would "
            f"earn {describe_savings(x + 2 * F)}. Which three would follow?"
        ),
        {
            "That is their value. Subtract what they are paid now.": E + 2 * F,
            "That is what they are paid now. Subtract it from what they could earn.": 2 * F,
            "You counted the new leader as a saver, or took the three ETs' excess.": 2 * E,
            "The excess is value minus pay, not pay minus value.": -E,
            "Trucks 1 and 2 both lead now, and are paid nothing. Together, only one has to lead.": 0.0,
            "That has an FPT in front. The coalition picks its best leader.": 2 * E - F,
        },
    ),
    "6.2": ExampleExercise(coalition, _blocks),
    "6.3": FunctionExercise(
        _radius,
        _offers(),
        _why_radius,
        {
            "A radius is never below 0.": _max_excess,
            "You ignored the cap: at most M trucks can leave together.": lambda e, f, M: _radius(e, f, 9),
            "Yours always uses a cap of 4. Use M.": lambda e, f, M: _radius(e, f, 4),
            "A coalition may have exactly M trucks.": lambda e, f, M: max(
                0, M > 2 and _max_excess(e, f, M - 1)
            ),
            "The fleet has only three ETs and six FPTs.": lambda e, f, M: max(0, _max_excess(e, f, M, M, M)),
            "range(3) stops at two ETs.": lambda e, f, M: max(0, _max_excess(e, f, M, ets=2)),
            "range(6) stops at five FPTs.": lambda e, f, M: max(0, _max_excess(e, f, M, fpts=5)),
            "You counted the leader as a saver.": lambda e, f, M: max(
                0, _max_excess(e, f, M, leader_cost=(0 * E, 0 * F))
            ),
            "With no ET, an FPT has to lead.": lambda e, f, M: max(
                0, _max_excess(e, f, M, leader_cost=(E, E))
            ),
            "An ET leads whenever there is one.": lambda e, f, M: max(
                0, _max_excess(e, f, M, leader_cost=(F, F))
            ),
        },
        outside=[offer for offer in _offers() if offer[2] == 2],
    ),
    "6.4": TupleExercise(
        {"lowest lo low min left from": LOWEST, "highest hi high max right upper to": HIGHEST},
        _why_ends,
        {
            "That is the range of x_f. The question asks for x_e.": (HIGHEST, F - LOWEST / 2),
            "At 0.046 there is still some room. If you rounded, that is too few digits. Find where three "
            "FPTs gain exactly 0.": (LOWEST, 0.046),
        },
    ),
    "6.5": NumberExercise(
        bisect_left(range(1000), True, lo=16, key=lambda trucks: _index(trucks) > 99),
        _why_index,
        {
            "That fleet scores exactly 99%, and the index must be strictly above.": 400,
            "That fleet also scores exactly 99%: its extra truck has to lead, and saves nothing.": 401,
            "That counts only the followers. They need leaders too.": 301,
            "That counts only the leaders.": 101,
        },
    ),
    "6.6": ExampleExercise(coalitions, _threats),
    "6.7": BoundExercise(
        "largest",
        "Max(3 * eps_f - x_7 - x_8 - x_9 - Min(x_2, x_3), eps_e - x_2 - x_3)",
        ["Eq(x_2 + x_7 + x_8, 2 * eps_f)", "Eq(x_3 + x_9, eps_f + g)"],
        lambda eps_e, eps_f, g: (eps_e - 2 * g) / 3,
        [
            {"eps_e": 5, "eps_f": 7, "g": 1},
            {"eps_e": 2, "eps_f": 3, "g": 4},
            {"eps_e": 9, "eps_f": 2, "g": 2},
        ],
        "Add up the three excesses, put in the two budgets, and take the mean.",
    ),
}
