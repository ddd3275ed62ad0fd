"""Many hubs."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations
from math import inf
from random import Random

from platoon.course.chapters.fleets import E, F
from platoon.course.grading.function_exercise import FunctionExercise
from platoon.course.grading.proof_exercise import BoundExercise
from platoon.course.grading.reading import named_numbers
from platoon.course.grading.replies import Exercise, Wrong, joined, require, shown
from platoon.course.grading.value_exercise import ExampleExercise, NumberExercise
from platoon.network import NetworkGame, Schedule, Trip, best_schedule, greedy_schedule
from platoon.text import counted

_BY_HAND = NetworkGame(
    {("A", "B"): (100, 1), ("B", "C"): (200, 1)},
    [Trip(E, tuple("ABC"), 0, 1, 2), Trip(F, tuple("ABC"), 0, 1, 2), Trip(F, tuple("BC"), 2)],
    4,
)
_SHORT_ROAD = NetworkGame(
    {("A", "B"): (2, 1), ("B", "C"): (1, 1)}, [Trip(1, tuple(route)) for route in ("ABC", "ABC", "AB")], 2
)


def _cheapest_stable(*pay: Fraction) -> None:
    for group in (group for size in (1, 2, 3) for group in combinations((1, 2, 3), size)):
        value, paid = _SHORT_ROAD.value(group), sum(pay[i - 1] for i in group)
        require(paid > value - 1e-6, f"{shown(set(group))} can earn {value}, and is paid {shown(paid)}.")
    spare = [
        pair
        for pair in combinations((1, 2, 3), 2)
        if pay[pair[0] - 1] + pay[pair[1] - 1] > _SHORT_ROAD.value(pair) + 1e-6
    ]
    require(
        not spare,
        f"Nobody blocks, but the total can fall. There is more than enough for {joined(spare)}, and at the "
        "least total every pair gets exactly what it earns.",
    )


def _leaders(savings: Sequence[int], reach: Sequence[int]) -> list[int]:
    """The cheapest trucks that can lead all the others, counted from 1. A lone truck leads nobody."""
    N = len(savings)
    cheapest: dict[int, tuple[float, list[int]]] = {0: (0, [])}  # trucks seated: the cost, the leaders
    for i in range(N):
        for seated, (cost, leaders) in list(cheapest.items()):
            more = min(N, seated + 1 + reach[i])
            cheapest[more] = min(cheapest.get(more, (inf, [])), (cost + savings[i], [*leaders, i + 1]))
    return cheapest[N][1]


def _best_slot(savings: list[int], reach: list[int]) -> float:
    return float(sum(savings) - sum(savings[i - 1] for i in _leaders(savings, reach)))


def _why_slot(given: Fraction, savings: list[int], reach: list[int]) -> str:
    leaders = _leaders(savings, reach)
    return (
        f"At best, the trucks in front or alone are number {joined(leaders)}. They give up "
        f"{joined(savings[i - 1] for i in leaders)}, and can lead {joined(reach[i - 1] for i in leaders)}. "
        f"Yours earns {'more than any seating does' if given > _best_slot(savings, reach) else 'less'}."
    )


def _drawn(trucks: int, seed: int, *ranges: tuple[int, int]) -> list[list[int]]:
    draw = Random(100 * trucks + seed).randint
    return [[draw(*ends) for _ in range(trucks)] for ends in ranges]


def _network(answer: object) -> NetworkGame:
    if isinstance(game := getattr(answer, "game", answer), NetworkGame):
        return game
    raise Wrong(f"A NetworkGame is needed, not {shown(answer)}. Use pl.NetworkGame(roads, trips, max_size).")


def _greed_loses(game: NetworkGame) -> None:
    require(len(game.trips) <= 8, f"That has {len(game.trips)} trucks. Keep to eight.")
    greedy, best = greedy_schedule(game).benefit, best_schedule(game, time_limit=5).benefit
    require(best > 0, "No schedule earns anything there. Can two trucks enter one road at the same tick?")
    require(
        100 * greedy <= best,
        f"Greedy earns {shown(greedy)} of the best {shown(best)}, or {float(100 * greedy / best):.3g}%. "
        "Tempt a truck to wait for a small gain, and so to miss a far larger one.",
    )


def _max_excess(savings: list[int], prices: list[int], M: int) -> tuple[float, list[int]]:
    """The largest excess, and its platoon with the leader first."""
    ranked = sorted(range(len(savings)), key=lambda i: prices[i] - savings[i])
    found = []
    for leader in ranked:
        first, *others = [i for i in ranked if i != leader][: M - 1]
        followers = [first, *(i for i in others if savings[i] > prices[i])]
        excess = sum(savings[i] - prices[i] for i in followers) - prices[leader]
        found.append((float(excess), [i + 1 for i in (leader, *followers)]))
    return max(found)


def _why_worst(given: Fraction, savings: list[int], prices: list[int], M: int) -> str:
    excess, platoon = _max_excess(savings, prices, M)
    charged = sum(prices[i - 1] for i in platoon)
    return (
        f"Counting from 1, the worst is {shown(platoon)}, with {counted(len(platoon) - 1, 'follower')}. "
        f"It earns {shown(excess + charged)}, and its prices, the leader's included, come to {charged}."
    )


EXERCISES: dict[str, Exercise] = {
    "15.1": NumberExercise(
        Schedule(_BY_HAND, {1: (0, 2), 2: (0, 2), 3: (2,)}).benefit,
        lambda x: (
            f"The waiting costs 4, so yours has the followers save {shown(x + 4)}. That is "
            f"{shown((x + 4) / F)} km of an FPT following. Who follows on each road, and how far?"
        ),
        {
            "That is what the followers save. Take off the waiting.": 35,
            "Two trucks wait, the leader among them.": 33,
            "The second FPT has not waited.": 29,
            "The ET leads, and saves nothing.": 45.4,
            "Two FPTs follow on the second road.": 17,
        },
    ),
    "15.2": ExampleExercise(
        lambda answer: named_numbers(answer, "z_1 1", "z_2 2", "z_3 3"), _cheapest_stable
    ),
    "15.3": FunctionExercise(
        _best_slot,
        [([5], [2]), ([5, 7], [1, 1]), ([5, 7], [0, 1]), ([5, 7], [0, 0]), ([4, 4, 5], [1, 1, 2])]
        + [tuple(_drawn(n, seed, (3, 12), (0, 4))) for n in (3, 4, 5, 6, 8, 30) for seed in range(3)],
        _why_slot,
        {
            "A leader seats its reach in followers. Do not take 1 off, as for the cap M.": (
                lambda savings, reach: _best_slot(savings, [max(0, r - 1) for r in reach])
            ),
            "That lets one truck lead all the others, whatever its reach.": lambda s, reach: sum(s) - min(s),
        },
    ),
    "15.4": NumberExercise(
        Fraction(max(Fraction(3 + 9), Fraction("7.5") + 3 - 2, Fraction("7.5") + 6 - 2)),
        lambda x: (
            f"No run comes to {shown(x)}. A run is on time on both roads, late on the second, or late on "
            "both. Add its two prices, take off its waiting, and keep the best."
        ),
        {
            "A truck that is late on the first road is late on the second too.": 13,
            "That takes the best price on each road. A run must be one that it can drive.": 15,
            "That run waits a tick. Take off the cost, and compare it with the others.": 13.5,
            "That is the run that waits at the first hub. Another is better.": 11.5,
            "That is the run that waits at the second hub. The payoff is the best run's.": 8.5,
        },
    ),
    "15.5": ExampleExercise(_network, _greed_loses),
    "15.6": BoundExercise(
        "total",
        "z_1 + z_2 + z_3",
        ["z_1 + z_2 >= k + ell", "z_1 + z_3 >= k", "z_2 + z_3 >= k"],
        lambda k, ell: max(k + ell, (3 * k + ell) / 2),
        [{"k": 2, "ell": 1}, {"k": 2, "ell": 3}, {"k": 7, "ell": 2}, {"k": 1, "ell": 9}],
        "Find the best timetable for a short second road and for a long one, and take the larger.",
        {
            "That is what the best schedule earns. Three half pairs can earn more.": lambda k, ell: k + ell,
            "That is what three half pairs earn. With a long second road, one whole pair earns more.": (
                lambda k, ell: (3 * k + ell) / 2
            ),
        },
    ),
    "15.7": FunctionExercise(
        lambda savings, prices, M: _max_excess(savings, prices, M)[0],
        [([5, 7], [2, 3], 2), ([5, 7], [6, 9], 3), ([5, 7, 7], [0, 1, 1], 2), ([5, 7, 7], [1, 2, 9], 3)]
        + [(*_drawn(n, M, (3, 12), (0, 11)), M) for n in (3, 4, 5, 7) for M in (2, 3, 4, 9)]
        + [(*_drawn(60, 0, (30, 99), (20, 90)), 10)],
        _why_worst,
        {
            "The result may be negative here, so do not stop at 0.": lambda s, p, M: max(
                0, _max_excess(s, p, M)[0]
            ),
            "The leader takes one of the M seats.": lambda s, p, M: _max_excess(s, p, M + 1)[0],
        },
    ),
}
