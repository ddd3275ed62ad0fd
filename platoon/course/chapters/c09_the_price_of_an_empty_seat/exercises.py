"""The price of an empty seat."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from fractions import Fraction
from math import ceil

from platoon.course.chapters.fleets import FLEETS, E, F, best_formation, game_of, require_within_cap
from platoon.course.grading.formula_exercise import FormulaExercise
from platoon.course.grading.function_exercise import FunctionExercise
from platoon.course.grading.proof_exercise import BoundExercise
from platoon.course.grading.reading import items, number, numbers, unwrap, weights, whole_numbers
from platoon.course.grading.replies import Exercise, Wrong, require, shown
from platoon.course.grading.rounding import NOISE, Amount, near_miss, unround
from platoon.course.grading.value_exercise import ExampleExercise, NumberExercise
from platoon.forming.algorithm import optimal_formation
from platoon.sharing.certificate import timetable
from platoon.sharing.least_core import least_core
from platoon.text import counted


def _radius(savings: Sequence[Amount], M: int) -> Fraction:
    return least_core(optimal_formation(game_of(savings, M))).radius


def _why_radius(given: object, savings: Sequence[Amount], M: int) -> str:
    if (N := len(savings)) <= M:
        return "The whole fleet fits in one platoon, so its empty seats tempt nobody."
    P = ceil(N / M)
    return (
        f"{N} trucks in {P} platoons leave {counted(P * M - N, 'empty seat')}. The {P} lowest savers lead, "
        f"and the last of them sets the wage, {shown(sorted(savings)[P - 1])}."
    )


def _by_formula(wages: list[float], M: int, seats: int | None = None) -> float:
    """The formula for N > M, with the P-th entry of `wages` as the wage."""
    N = len(wages)
    empty_seats = -N % M if seats is None else seats
    return wages[ceil(N / M) - 1] * empty_seats / N if N > M else 0


def _timetable(given: Mapping[tuple[int, ...], Fraction]) -> None:
    game = best_formation(0, 5, 3).game
    for group, weight in given.items():
        require(weight >= -NOISE, f"The weight of {group} is negative. A weight is a share of the time.")
        require_within_cap(group, 3)
        require(len(game.members(group)) == 3 or not weight, f"{group} is not a full platoon of three.")
    cause = ""
    totals = {
        sum(weight for group, weight in given.items() if truck in group) for truck in game.fleet.numbers
    }
    if sum(given.values()) == 1 and len(totals) == 1:
        cause = "It is each truck's weights that add up to 1, not all the weights. "
    for truck in game.fleet.numbers:
        own = [weight for group, weight in given.items() if truck in group]
        unround(own, 1, f"{cause}Truck {truck} is in {counted(len(own), 'platoon')}, for a total weight of")


def _has_radius_of_two_cents(savings: list[Fraction]) -> None:
    require(len(savings) == 7, f"That is {len(savings)} savings, and seven are needed.")
    require(
        len(set(savings)) == 7,
        f"All seven savings must differ, and {shown(max(savings, key=savings.count))} is repeated.",
    )
    radius, wanted = _radius(savings, 3), Fraction("0.02")
    cents = near_miss(radius, wanted) if radius > 1 else ""
    require(
        abs(radius - wanted) <= NOISE,
        f"{_why_radius(radius, savings, 3)} So the radius is {shown(radius)}, not 0.02. {cents}",
    )


def _shadow_prices(N_e: int, N_f: int, M: int) -> tuple[dict[tuple[int, int], Fraction], Fraction]:
    """The timetable, by type and scaled to add up to 1."""
    by_type = defaultdict[tuple[int, int], Fraction](Fraction)
    for trucks, weight in timetable(best_formation(N_e, N_f, M).game).items():
        electric = sum(truck <= N_e for truck in trucks)
        by_type[electric, M - electric] += weight * M / (N_e + N_f)
    return dict(by_type), Fraction(M, N_e + N_f)


def _why_not_dual(result: object, N_e: int, N_f: int, M: int) -> str:
    table, price = items(result, 2)
    if not isinstance(table := unwrap(table), Mapping):
        raise Wrong("Return (weights, mu), with the weights as a dict.")
    given = {tuple(whole_numbers(mix, 2)): number(weight) for mix, weight in table.items()}
    given = {mix: weight for mix, weight in given.items() if abs(weight) > NOISE}
    mu = number(price)
    formation = best_formation(N_e, N_f, M)
    for (e, f), weight in given.items():
        fits = 0 <= e <= N_e and 0 <= f <= N_f and 2 <= e + f <= M
        require(fits, f"The mix {e, f} cannot form in this fleet, so it has no row to weigh.")
        require(weight > 0, f"The weight of {e, f} is negative. Are those scipy's marginals? Negate them.")
    total = float(sum(given.values()))
    require(abs(total - 1) < 1e-3, f"The weights add up to {shown(total)}, not 1.")
    for k, (kind, count) in enumerate([("ETs", N_e), ("FPTs", N_f)]):
        if (held := sum(weight * mix[k] for mix, weight in given.items())) - mu * count > 1e-3:
            raise Wrong(
                f"The weighted rows hold {shown(held)} {kind}, and mu times the fleet only "
                f"{shown(mu * count)}. So their pay does not cancel against the budget."
            )
    earned = sum(weight * (e * E + f * F - (E if e else F)) for (e, f), weight in given.items())
    bound, radius = earned - mu * formation.benefit, least_core(formation).radius
    weak = f"Those weights prove only a radius of at least {shown(bound)}, and it is {shown(radius)}."
    return "" if radius - bound < 1e-4 else weak


EXERCISES: dict[str, Exercise] = {
    "9.1": NumberExercise(
        least_core(best_formation(2, 8, 4)).radius,
        lambda x: (
            "The radius is the wage times the empty seats, shared over ten trucks. Ten trucks in three "
            f"platoons leave two seats, so yours needs a wage of {shown(5 * x)}. What does the last leader "
            "save?"
        ),
        {
            "There are three platoons and only two ETs, so the last leader is an FPT.": E * 2 / 10,
            "The wage is the last leader's saving, not the mean over the leaders.": (2 * E + F) / 15,
            "That is the paper's fleet of nine. This one has other counts, and another wage.": E / 3,
            "There are ten trucks here, not nine.": F * 2 / 9,
            "That is the price of all the empty seats. Share it over the trucks.": F * 2,
            "That is each truck's bill, wP/N. The radius counts empty seats, not platoons.": F * 3 / 10,
        },
    ),
    "9.2": ExampleExercise(weights, _timetable),
    "9.3": FormulaExercise(
        "w * (P * M - N) / N + M * d / N",
        [
            {"w": w, "P": ceil(n / m), "M": m, "N": n, "d": d}
            for w, m, n, d in [(0.048, 4, 9, 0.09), (0.07, 3, 5, 0.02), (0.3, 7, 23, 0.11), (2, 5, 31, 0.7)]
        ],
        lambda bound, w, P, M, N, d: (
            f"The timetable's weights add up to {N}/{M}, so yours makes the weighted excesses add up to "
            f"{shown(bound * N / M)}. With the whole budget they added up to {shown(w * (P * M - N) / M)}, "
            f"and now the trucks are paid {shown(d)} less."
        ),
        {
            "The weights add up to N/M, so divide the shortfall by that.": "w * (P * M - N) / N + d",
            "A smaller budget makes every excess larger.": "w * (P * M - N) / N - M * d / N",
            "Divide by the total weight N/M. You multiplied by it.": "w * (P * M - N) / N + d * N / M",
            "The weights add up to N/M, which is less than P.": "w * (P * M - N) / N + d / P",
            "That is what one truck loses. A coalition has M of them.": "w * (P * M - N) / N + d / N",
            "That is the bound for the whole budget. It must grow with d.": "w * (P * M - N) / N",
            "That is only the rise. Add it to the bound for the whole budget.": "M * d / N",
        },
        others={"u": "P * M - N", "r": "N - (P - 1) * M", "theta": "(N - (P - 1) * M) / M"},
    ),
    "9.4": FunctionExercise(
        _radius,
        FLEETS,
        _why_radius,
        {
            "The formula is for N > M. A fleet that fits in one platoon has radius 0.": (
                lambda s, M: sorted(s)[ceil(len(s) / M) - 1] * (-len(s) % M) / len(s)
            ),
            "The wage is the P-th lowest saving, so sort first.": _by_formula,
            "Python counts from 0: the P-th lowest saving has index P - 1.": (
                lambda s, M: _by_formula([*sorted(s)[1:], 0], M)
            ),
            "The wage is the last leader's saving, not the first's.": lambda s, M: _by_formula(
                [min(s)] * len(s), M
            ),
            "The wage is the P-th lowest saving, not the P-th highest.": lambda s, M: _by_formula(
                sorted(s)[::-1], M
            ),
            "When M divides N, no seat is empty, but M - N % M is M.": (
                lambda s, M: _by_formula(sorted(s), M, M - len(s) % M)
            ),
            "N % M counts the trucks in the last platoon, not its empty seats.": (
                lambda s, M: _by_formula(sorted(s), M, len(s) % M)
            ),
        },
    ),
    "9.5": ExampleExercise(
        lambda answer: numbers(list(answer.values()) if isinstance(answer, dict) else answer),
        _has_radius_of_two_cents,
    ),
    "9.6": FunctionExercise(
        _shadow_prices,
        [
            (1, 3, 3),
            (3, 1, 3),
            (2, 3, 4),
            (3, 3, 4),
            (3, 6, 4),
            (3, 7, 4),
            (1, 6, 3),
            (6, 1, 4),
            (2, 8, 4),
            (4, 7, 5),
            (2, 11, 6),
            (5, 5, 3),
        ],
        _why_not_dual,
        many=True,
    ),
    "9.7": BoundExercise(
        "least",
        "w * (P * M - N) / N",
        ["Eq(P, ceiling(N / M))", "M < N"],
        lambda w, M: w * (M - 1) / (M + 1),
        [{"w": 5, "M": 4}, {"w": 3, "M": 3}, {"w": 2, "M": 7}],
        "How many seats can be empty at the most, and how few trucks can share them?",
        {"There are more than M trucks to share the seats.": lambda w, M: w * (M - 1) / M},
        upper=True,
    ),
}
