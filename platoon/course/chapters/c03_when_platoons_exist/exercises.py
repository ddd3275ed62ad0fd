"""When platoons exist."""

from collections.abc import Sequence
from fractions import Fraction
from math import ceil

from platoon.course.grading.formula_exercise import FormulaExercise
from platoon.course.grading.function_exercise import FunctionExercise
from platoon.course.grading.proof_exercise import HypothesisExercise
from platoon.course.grading.reading import named_numbers, numbers, whole_number, whole_numbers
from platoon.course.grading.replies import Exercise, Wrong, require
from platoon.course.grading.value_exercise import ExampleExercise
from platoon.model.feasibility import construct_sizes, platoon_counts
from platoon.text import counted, listing


def _counts(N: int, smallest: int, M: int) -> list[int]:
    return [p for p in range(1, N + 1) if smallest * p <= N <= M * p]


def _even_sizes(N: int, M: int, P: int) -> list[int]:
    return [len(range(m, N, P)) for m in range(P)]


def _why_counts(given: Sequence[Fraction | int], N: int, smallest: int, M: int) -> str:
    right = _counts(N, smallest, M)
    for p in whole_numbers(given):
        if p * M < N:
            return f"The low end is wrong: with P = {p} there are {p * M} seats, too few for {N} trucks."
        if p not in right:
            return f"The high end is wrong: P = {p} needs at least {p * smallest} trucks, and there are {N}."
    for p in right:
        if p not in given:
            return f"{counted(p, 'platoon')} can be formed too, with the sizes {_even_sizes(N, M, p)}."
    return "List each value once, in increasing order."


def _read_counts(answer: object) -> list[int]:
    one = f"Several numbers of platoons are possible. Give them all, as a list, and not just {answer}."
    require(not isinstance(answer, int), one)
    return whole_numbers(answer)


def _counts_for_fourteen(given: list[int]) -> None:
    sizes = "Those look like the sizes of one formation. List how many platoons there can be."
    require(sum(given) != 14 or max(given) > 4, sizes)
    require(given != [4, 7], "Those are the two ends. List the values between them as well.")
    if sorted(set(given)) != _counts(14, 2, 4):
        floor = " The lower end is a ceiling, not a floor." if min(given, default=0) == 3 else ""
        raise Wrong(_why_counts(given, 14, 2, 4) + floor)


def _why_uneven(answer: object, N: int, M: int, P: int) -> str:
    sizes = numbers(answer, P)
    if any(size.denominator > 1 for size in sizes):
        return "A platoon holds a whole number of trucks. Some get N // P, and the others one more."
    if sum(sizes) != N:
        return f"Those platoons hold {sum(sizes)} trucks, not {N}. {N // P} in each leaves {N % P} over."
    if max(sizes) - min(sizes) > 1:
        return f"Sizes {max(sizes)} and {min(sizes)} differ by more than one. Move a truck across."
    return ""


def _no_split(N: Fraction, M: Fraction) -> None:
    trucks, cap = whole_number(N), whole_number(M)
    require(cap < trucks, "The claim is about N > M, so this cannot break it. The order is (N, M).")
    require(cap >= 4, "The colleague agrees that M = 3 can fail. A counterexample needs M >= 4.")
    platoons = ceil(Fraction(trucks, cap))
    if 3 * platoons <= trucks:
        sizes = listing(((trucks + m) // platoons for m in range(platoons)), platoons)
        raise Wrong(f"Those trucks can be split, into sizes {sizes}. The sizes need not be full, or equal.")


EXERCISES: dict[str, Exercise] = {
    "3.1": ExampleExercise(_read_counts, _counts_for_fourteen),
    "3.2": FunctionExercise(
        _counts,
        [(n, low, cap) for n in range(2, 18) for low in (2, 3, 4) for cap in (2, 3, 4, 5, 7) if low <= cap]
        + [(41, 5, 6), (60, 1, 12), (97, 7, 9)],
        _why_counts,
        {
            "You took a floor where a ceiling is needed: a part-filled platoon still counts.": (
                lambda N, smallest, M: list(range(N // M, N // smallest + 1))
            ),
            "The upper end is included, and range stops one short.": (
                lambda N, smallest, M: list(range(ceil(N / M), N // smallest))
            ),
            "The upper end is a floor: trucks that are left over cannot make one more platoon.": (
                lambda N, smallest, M: list(range(ceil(N / M), ceil(N / smallest) + 1))
            ),
            "N // M + 1 is one too many when M divides N.": (
                lambda N, smallest, M: list(range(N // M + 1, N // smallest + 1))
            ),
            "You ignored the cap.": lambda N, smallest, M: list(range(1, N // smallest + 1)),
            "You kept 2 as the smallest size.": lambda N, smallest, M: _counts(N, 2, M),
            "Those are the two ends. List every value from one to the other.": (
                lambda N, smallest, M: [ceil(N / M), N // smallest]
            ),
        },
    ),
    "3.3": FormulaExercise(
        "(M - 2) * P - r",
        [{"M": m, "P": p, "r": r} for m, p, r in [(4, 3, 3), (5, 2, 1), (7, 5, 11), (3, 4, 4), (9, 7, 0)]],
        lambda empty, M, P, r: (
            f"But there are {M * P} seats, the pairs take {2 * P}, and then {r} more are filled."
        ),
        {
            "Each platoon starts with two of its seats taken.": "M * P - r",
            "Each platoon starts with a pair, not just with a leader.": "(M - 1) * P - r",
            "M - 2 is the room in one platoon, and there are P of them.": "M - 2 - r",
            "M - 2 needs brackets round it before it is multiplied.": "M - 2 * P - r",
            "That is the room before the r trucks are seated.": "(M - 2) * P",
        },
        others={"N": "2 * P + r", "u": "(M - 2) * P - r"},
    ),
    "3.4": FunctionExercise(
        _even_sizes,
        [(n, cap, p) for n in range(4, 18) for cap in (2, 3, 5, 8) for p in platoon_counts(n, cap) if cap < n]
        + [(5, 5, 1), (47, 9, 7)],
        _why_uneven,
        {
            "That is the proof's construction, which fills one platoon at a time.": (
                lambda N, M, P: list(construct_sizes(N, M, P))
            ),
            "The trucks that are left over need seats too.": lambda N, M, P: [N // P] * P,
            "Rounding every size the same way gains or loses trucks.": lambda N, M, P: [round(N / P)] * P,
        },
        many=True,
    ),
    "3.5": ExampleExercise(
        lambda answer: named_numbers(answer, "N trucks fleet", "M cap max limit"), _no_split
    ),
    "3.6": HypothesisExercise(
        {"count": "N M P"},
        "P <= ceiling(N / M)",
        [],
        "(P - 1) * M < N",
        "N M P",
        "How many seats would one platoon fewer have?",
    ),
}
