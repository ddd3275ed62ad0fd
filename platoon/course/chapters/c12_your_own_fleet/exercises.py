"""Your own fleet."""

from collections.abc import Mapping
from fractions import Fraction
from math import ceil
from random import Random
from typing import NamedTuple

from platoon.course.chapters.fleets import EPSILONS, FLEETS, E, F, describe_leaders, game_of
from platoon.course.grading.formula_exercise import FormulaExercise
from platoon.course.grading.function_exercise import FunctionExercise
from platoon.course.grading.reading import number
from platoon.course.grading.replies import Exercise, Wrong, joined, require, shown
from platoon.course.grading.rounding import close
from platoon.course.grading.value_exercise import ExampleExercise, NumberExercise
from platoon.files.roster import read_roster
from platoon.forming.algorithm import optimal_formation
from platoon.model.fleet import Fleet
from platoon.sharing.least_core import least_core

Payment = tuple[str, str, float]

SMALL = least_core(optimal_formation(game_of([0.04, 0.05, 0.06, 0.07, 0.08], 3)))
NOTES = {
    "beech": (Fraction("0.055"), "It saves 10% of the 0.55 dollars that it spends on a kilometre."),
    "cherry": (Fraction("0.062"), "The dispatcher's notes give its saving, in dollars per kilometre."),
}


def _read_trucks(answer: object) -> list[tuple[str, Fraction]]:
    if hasattr(answer, "columns") and hasattr(answer, "to_csv"):
        answer = answer.to_csv(index=False)
    elif isinstance(answer, list | tuple) and all(isinstance(line, str) for line in answer):
        answer = "\n".join(answer)
    if isinstance(answer, str | bytes):
        answer = read_roster(answer.encode() if isinstance(answer, str) else answer)
    if not isinstance(answer, Fleet):
        raise Wrong(f"Give the roster as one string, not {shown(answer)}.")
    return [(truck.name, truck.saving) for truck in answer.trucks]


def _mended(trucks: list[tuple[str, Fraction]]) -> None:
    require(len(trucks) == 4, f"That roster has {len(trucks)} trucks. Mend the rows, and keep all four.")
    others = list(trucks)
    for name, (wanted, note) in NOTES.items():
        found = [truck for truck in others if name in truck[0].lower()]
        found = found or [truck for truck in others if truck[1] == wanted]
        require(found, f"{name.title()} is missing. Keep all four trucks.")
        others.remove(truck := min(found, key=lambda truck: truck[1] != wanted))
        require(close(truck[1], wanted), f"It reads, but {truck[0]} would save {shown(truck[1])}. {note}")
    if (savings := sorted(saving for _, saving in others)) != [E, F]:
        raise Wrong(
            f"It reads, but the two trucks called Ash would save {joined(savings)}. One is electric and one "
            "is diesel, and an empty cell gives each the usual saving of its type. Only a name has to change."
        )


def _balances(payments: list[Payment]) -> dict[str, float]:
    balances: dict[str, float] = {}
    for payer, payee, amount in payments:
        balances[payer] = balances.get(payer, 0) - amount
        balances[payee] = balances.get(payee, 0) + amount
    return dict(sorted(balances.items()))


def _why_balances(given: Mapping[object, Fraction], payments: list[Payment]) -> str:
    for name, balance in _balances(payments).items():
        if name not in given or not close(given[name], balance):
            received = [amount for _, payee, amount in payments if payee == name] or [0]
            paid = [amount for payer, _, amount in payments if payer == name] or [0]
            missing = "" if name in given else " Every name that appears needs an entry, even if it is 0."
            return f"{name} received {joined(received)}, and paid {joined(paid)}.{missing}"
    return "Only the names that appear in these payments get an entry."


def _months() -> list[tuple[list[Payment]]]:
    random, names = Random(123), ["Ash", "Elm", "Fir", "Oak", "Yew"]
    payments = [("Fir", "Elm", 0.02), ("Oak", "Elm", 0.01), ("Oak", "Yew", 0.005), ("Elm", "Fir", 0.02)]
    for _ in range(12):
        payer, payee = random.sample(names, 2)
        payments.append((payer, payee, random.randint(1, 40) / 1000))
    return [(payments[:k],) for k in (1, 0, 2, 3, 4, 8)] + [(payments + payments[:2],), (payments[1:3],)]


def _gain(savings: list[float], M: int, newcomer: float) -> Fraction:
    return game_of([*savings, newcomer], M).best_benefit - game_of(savings, M).best_benefit


def _rise(savings: list[float], newcomer: float, before: int, after: int) -> float:
    """The rise in the benefit, with these numbers of leaders."""
    return sum(sorted([*savings, newcomer])[after:]) - sum(sorted(savings)[before:])


class _Settlement(NamedTuple):
    kept: Fraction
    on_paper: Fraction  # what the hub thinks that it keeps
    leads: bool


def _settled(savings: list[float], M: int, i: int, claim: float) -> _Settlement:
    """How truck i fares when it claims this saving."""
    formation = optimal_formation(game_of([*savings[: i - 1], claim, *savings[i:]], M))
    on_paper = least_core(formation).payoffs[i]
    if i in formation.leaders:
        return _Settlement(on_paper, on_paper, leads=True)
    return _Settlement(on_paper + number(savings[i - 1] - claim), on_paper, leads=False)


def _lie_gains(savings: list[float], M: int, i: int, claim: float) -> Fraction:
    return _settled(savings, M, i, claim).kept - _settled(savings, M, i, savings[i - 1]).kept


def _gain_on_paper(savings: list[float], M: int, i: int, claim: float) -> Fraction:
    return _settled(savings, M, i, claim).on_paper - _settled(savings, M, i, savings[i - 1]).on_paper


def _why_lie(given: Fraction, savings: list[float], M: int, i: int, claim: float) -> str:
    said = []
    for how, told in ("Honest", savings[i - 1]), ("Lying", claim):
        settled = _settled(savings, M, i, told)
        role = "leads, is paid the wage" if settled.leads else "follows, saves its true amount"
        said.append(f"{how}, truck {i} {role} and pays its part of the bill. It keeps {shown(settled.kept)}.")
    return " ".join(said)


def _lies() -> list[tuple[list[float], int, int, float]]:
    random = Random(126)
    fleets = [
        ([x / 100 for x in random.sample(range(2, 12), N)], M) for N, M in [(4, 3), (5, 3), (7, 3), (9, 4)]
    ]
    claims = 0.011, 0.045, 0.059, 0.125
    return [
        (savings, M, i, claim)
        for savings, M in fleets
        for i in range(1, len(savings) + 1)
        for claim in claims
    ]


EXERCISES: dict[str, Exercise] = {
    "12.1": ExampleExercise(_read_trucks, _mended),
    "12.2": NumberExercise(
        SMALL.payoffs[1],
        lambda x: (
            "That truck leads, so it gets the wage less its bill, a fifth of the two wages. Yours needs a "
            f"wage of {shown(x * 5 / 3)}. Which truck is the last to be made a leader?"
        ),
        {
            "The wage is the saving of the last leader, not of this one.": 0.024,
            "That is the wage. The leader pays its part of the bill too.": 0.05,
            "The wage is the saving of the last leader, not of the first follower.": 0.036,
            "That is the radius. The question asks for a payoff.": 0.01,
            "That is its bill, or its own saving less the bill. A leader is paid the wage.": 0.02,
            "It saves nothing as a leader, but it is paid a wage for leading.": 0.0,
            "That is its saving, or the wage less 0.01. But five bills pay for two wages.": 0.04,
        },
    ),
    "12.3": FunctionExercise(
        _balances,
        _months(),
        _why_balances,
        {
            "The signs are reversed.": lambda payments: {name: -x for name, x in _balances(payments).items()},
            "Each payment overwrites the last. Add to the balance.": lambda payments: {
                name: x
                for payer, payee, amount in payments
                for name, x in [(payer, -amount), (payee, amount)]
            },
        },
    ),
    "12.4": FunctionExercise(
        _gain,
        [(savings, cap, new) for savings, cap in FLEETS if cap > 2 for new in (0.07, 0.01, 0.135)],
        lambda given, savings, M, new: (
            f"Before: {describe_leaders(savings, M)}\nAfter: {describe_leaders([*savings, new], M)}"
        ),
        {
            "The newcomer may have to lead, or may need one more platoon.": lambda s, M, new: new,
            "Yours is always 0. append changes the list itself, even under a second name, so both benefits "
            "may hold the newcomer.": lambda s, M, new: 0,
            "The newcomer may need one more platoon, so count them again.": lambda s, M, new: _rise(
                s, new, ceil(len(s) / M), ceil(len(s) / M)
            ),
            "N // M + 1 is one too many when M divides N.": lambda s, M, new: _rise(
                s, new, len(s) // M + 1, (len(s) + 1) // M + 1
            ),
            "You took a floor where a ceiling is needed.": lambda s, M, new: _rise(
                s, new, len(s) // M, (len(s) + 1) // M
            ),
            "The lowest savers lead, so sort first.": lambda s, M, new: (
                sum([*s, new][ceil((len(s) + 1) / M) :]) - sum(s[ceil(len(s) / M) :])
            ),
            "That is the new benefit. Subtract the old one.": lambda s, M, new: (
                game_of([*s, new], M).best_benefit
            ),
        },
    ),
    "12.5": FormulaExercise(
        "(1 - alpha) * (eps_f - eps_e)",
        [{"alpha": alpha} | savings for alpha in (0.25, 0, 0.7, 0.9) for savings in EPSILONS],
        lambda gain, alpha, eps_e, eps_f: (
            f"But a pair earns {shown(alpha * eps_e)} + {shown(eps_f)} with its ET in front, and "
            f"{shown(alpha * eps_f)} + {shown(eps_e)} with its FPT in front."
        ),
        {
            "That is the paper's case. Each leader now keeps a part of its saving.": "eps_f - eps_e",
            "α is the part that a leader keeps. What matters is the part that it gives up.": (
                "alpha * (eps_f - eps_e)"
            ),
            "That compares only the leaders. The truck that does not lead follows, and saves in full.": (
                "alpha * (eps_e - eps_f)"
            ),
            "That is right for the paper's savings. Write it with eps_e and eps_f.": "0.022 * (1 - alpha)",
        },
        others={"delta": "eps_f - eps_e"},
    ),
    "12.6": FunctionExercise(
        _lie_gains,
        _lies(),
        _why_lie,
        {
            "That is the gain on paper. A follower saves its true amount, whatever it claims.": (
                _gain_on_paper
            ),
            "That is what it ends with. Take off what honesty would have left it.": (
                lambda savings, M, i, claim: _settled(savings, M, i, claim).kept
            ),
        },
    ),
}
