"""Who pays whom."""

from fractions import Fraction
from math import ceil

from platoon.course.chapters.fleets import (
    E,
    F,
    best_formation,
    describe_excess,
    describe_poor_formation,
    formation_with,
    game_of,
)
from platoon.course.grading.formula_exercise import FormulaExercise
from platoon.course.grading.function_exercise import FunctionExercise
from platoon.course.grading.proof_exercise import BoundExercise
from platoon.course.grading.reading import coalitions, numbers
from platoon.course.grading.replies import Exercise, Wrong, joined, require, shown
from platoon.course.grading.rounding import NOISE, unround
from platoon.course.grading.value_exercise import ExampleExercise, NumberExercise
from platoon.forming.algorithm import even_formation
from platoon.forming.formation import Formation
from platoon.forming.listing import formation_of, shapes
from platoon.sharing.allocation import Allocation
from platoon.sharing.least_core import least_core
from platoon.solver import Row, minimise

BILL = 2 * E / 9  # of each truck, under a cap of 8

_SEVEN = least_core(Formation(game_of([2, 3, 4, 5, 6, 7, 8], 4), [(1, 3, 4, 5), (2, 6, 7)]), budget="platoon")


def _within_platoons(figures: list[Fraction]) -> None:
    require(len(figures) == 9, f"That is {len(figures)} payoffs, and each of the nine trucks needs one.")
    require(
        min(figures) >= -NOISE, f"No payoff may be negative, as truck {figures.index(min(figures)) + 1}'s is."
    )
    formation, payoffs = best_formation(), dict[int, Fraction]()
    for platoon in formation.platoons:
        what = f"Platoon {platoon} must be paid what it earns, and its payoffs add up to"
        paid = unround([figures[truck - 1] for truck in platoon], formation.game.value(platoon), what)
        payoffs.update(zip(platoon, paid, strict=True))
    share = Allocation(formation, payoffs)
    if share.radius > least_core(formation, budget="platoon").radius + NOISE:
        raise Wrong(
            f"The budgets hold. {describe_excess(share)} That is above 0.032, so move some money to them."
        )


def _crossing(N: int, M: int, w: float) -> float:
    transfers = least_core(even_formation(best_formation(0, N, M).game)).transfers
    sent = sum(transfer for transfer in transfers if transfer > 0)  # at a wage of F
    return w * float(sent / F)


def _sent(formation: Formation, w: float) -> list[float]:
    N, P = len(formation.game.fleet), len(formation.platoons)
    return [len(platoon) * w * P / N - w for platoon in formation.platoons]


def _why_crossing(given: Fraction, N: int, M: int, w: float) -> str:
    formation = even_formation(best_formation(0, N, M).game)
    return (
        f"The even sizes are {list(map(len, formation.platoons))}. Each platoon pays a bill of "
        f"{shown(w * ceil(N / M) / N)} a truck and gets one wage back, so the transfers are "
        f"{joined(_sent(formation, w))}. Only those above 0 count."
    )


def _beats_even(platoons: list[list[int]]) -> None:
    game = best_formation(2, 9, 5).game
    if not (formation := formation_with(game, platoons)).is_optimal:
        raise Wrong(describe_poor_formation(formation))
    even = (formation_of(game, shape) for shape in shapes(game) if sorted(map(sum, shape)) == [3, 4, 4])
    target = min(least_core(f, budget="platoon").radius for f in even if f.is_optimal)
    radius = least_core(formation, budget="platoon").radius
    costs = (f"{shown(game.fleet.savings[p[0] - 1])} over {len(p)} trucks" for p in formation.platoons)
    require(
        radius < target,
        f"That is optimal, but its radius is {shown(radius)}, and even sizes reach {shown(target)}. Its "
        f"platoons spread their leaders' costs as {joined(costs)}. Which trucks carry the most?",
    )


def _offer(threats: list[list[int]]) -> tuple[float, list[float]]:
    """The least radius against these threats, and a split of it that is close to the least core."""
    game, platoons = _SEVEN.formation.game, _SEVEN.formation.platoons
    own: list[Row] = [(dict.fromkeys(platoon, 1), game.value(platoon)) for platoon in platoons]
    rows: list[Row] = [(dict.fromkeys((0, *threat), -1), -game.value(threat)) for threat in threats]
    radius = minimise([1] + [0] * 7, rows, own).cost
    rows.append(({0: 1}, radius))
    rows += [({i: -1, 7 + i: -1}, -pay) for i, pay in _SEVEN.payoffs.items()]  # unknown 7 + i is a shortfall
    return radius, minimise([0] * 8 + [2**i for i in range(7)], rows, own).x[1:8]


def _generated(threats: list[list[int]]) -> None:
    for threat in threats:
        require(2 <= len(threat) <= 4, f"{shown(threat)} is not admissible: a coalition has 2 to 4 trucks.")
    require(
        len(threats) <= 8, f"That is {len(threats)} rows. Drop those that the offer meets with room to spare."
    )
    radius, pay = _offer(threats)
    require(
        radius > _SEVEN.radius - 1e-7,
        f"With these rows the LP claims a radius of {shown(radius)}, and offers trucks 1 to 7 "
        f"{joined(round(x, 3) for x in pay)} cents. Some coalition gains more than that radius. Add it.",
    )


EXERCISES: dict[str, Exercise] = {
    "10.1": NumberExercise(
        -least_core(best_formation(cap=8)).transfers[1],
        lambda x: (
            "The pair gets one wage of 0.048 and pays two bills, so yours makes a bill "
            f"{shown((E - x) / 2)}. Nine such bills raise {shown(9 * (E - x) / 2)}, and they must pay for "
            "exactly two wages."
        ),
        {
            "It receives money, so give the amount as a positive number.": 2 * BILL - E,
            "That is the ET's payoff, and the radius too. Compare the pair's pay with what it earns.": E
            - BILL,
            "That is the FPT's payoff. Compare the pair's pay with what it earns.": F - BILL,
            "That is all that the pair is paid. It earns 0.07 of that itself.": E + F - 2 * BILL,
            "That is one truck's bill. The pair pays two, and gets a wage.": BILL,
            "That is what the pair pays in bills. It gets a wage too.": 2 * BILL,
            "That is the wage. The pair pays its bills too.": E,
        },
    ),
    "10.2": FormulaExercise(
        "k * w * P / N - w",
        [
            {"k": k, "w": w, "P": p, "N": n}
            for k, w, p, n in [(4, 0.048, 3, 9), (2, 0.07, 4, 13), (7, 0.3, 5, 29), (3, 2, 2, 11)]
        ],
        lambda sent, k, w, P, N: (
            f"But its {k} trucks each pay a bill of {shown(w * P / N)}, and one wage of {shown(w)} comes "
            "back."
        ),
        {
            "That is what it receives. Change the sign.": "w - k * w * P / N",
            "That is one bill. Each of the k trucks pays one.": "w * P / N - w",
            "The leader pays its bill too.": "(k - 1) * w * P / N - w",
            "That is what goes out. The leader's wage comes back.": "k * w * P / N",
            "Only the leader is paid the wage, so it comes back once.": "k * w * P / N - k * w",
        },
    ),
    "10.3": ExampleExercise(numbers, _within_platoons),
    "10.4": FunctionExercise(
        _crossing,
        [(n, cap, (0.048, 0.07, 0.09)[n % 3]) for n in range(5, 20) for cap in (3, 4, 5, 7) if cap < n],
        _why_crossing,
        {
            "Those are Algorithm 1's sizes. Make the sizes as even as possible.": lambda N, M, w: sum(
                max(0, sent) for sent in _sent(best_formation(0, N, M), w)
            ),
            "Yours is always 0. What is sent and what is received cancel, so add only what is sent.": (
                lambda N, M, w: 0
            ),
            "That counts the money twice, as it is sent and as it is received.": (
                lambda N, M, w: 2 * _crossing(N, M, w)
            ),
            "That is what one platoon sends. There may be several.": lambda N, M, w: max(
                _sent(even_formation(best_formation(0, N, M).game), w)
            ),
            "The longer platoons need not be full.": lambda N, M, w: (
                N % ceil(N / M) * (M * w * ceil(N / M) / N - w)
            ),
        },
    ),
    "10.5": ExampleExercise(coalitions, _beats_even),
    "10.6": ExampleExercise(coalitions, _generated),
    "10.7": BoundExercise(
        "largest",
        "b - x_a - x_b + Max(c - x_c, d - x_d, e - x_e)",
        ["Eq(x_a + x_b, b)", "Eq(x_c + x_d + x_e, d + e)"],
        lambda a, b, c, d, e: c / 3,
        [{"a": 1, "b": 5, "c": 2, "d": 4, "e": 7}, {"a": 2, "b": 3, "c": 5, "d": 9, "e": 6}],
        "Add up the three excesses, put in the two budgets, and take the mean.",
        known=["a <= b", "a <= c", "c <= d", "c <= e"],
    ),
}
