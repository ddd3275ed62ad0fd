"""A small change to a printed solution is refused, unless the answer is still right.

A function is still right if it also passes far more cases. A number, a formula or a proof is still right only
if it has not changed. Many examples are right, so there the test asks only that some change is refused.
"""

import ast
from contextlib import suppress
from copy import deepcopy
from dataclasses import replace
from itertools import product
from random import Random

import pytest
import sympy as sp

from platoon.course.chapters.checking import find
from platoon.course.grading.function_exercise import FunctionExercise
from platoon.course.grading.numbering import stub_number
from platoon.course.grading.proof_exercise import Attempt
from platoon.course.grading.value_exercise import ExampleExercise
from platoon.course.grading.verdict import CORRECT, judge

from ...stored import NOTEBOOKS, cells
from ..reader import answer_in, solution_code

EXERCISES = {
    stub_number(stub): (stub.source, solution_code(solution))
    for path in NOTEBOOKS
    for stub, solution in zip(cells(path, "exercise"), cells(path, "solution"), strict=True)
}
SWAPS = [
    (ast.Add, ast.Sub),
    (ast.Mult, ast.Div),
    (ast.Div, ast.FloorDiv),
    (ast.Mod, ast.FloorDiv),
    (ast.Lt, ast.LtE),
    (ast.Gt, ast.GtE),
    (ast.Eq, ast.GtE),
    (ast.Eq, ast.LtE),
    (ast.And, ast.Or),
    (ast.USub, ast.UAdd),
]
NAMES = {
    "min": "max",
    "max": "min",
    "ceil": "int",
    "floor": "round",
    "sorted": "list",
    "all": "any",
    "sum": "max",
    "eps_e": "eps_f",
}

random = Random(2)
LISTS = [[random.randint(1, 15) / 100 for _ in range(size)] for size in range(2, 17) for _ in range(4)]
FLEETS = [(savings, M) for savings in LISTS for M in range(2, 8) if M > 2 or len(savings) % 2 == 0]
GROUPS = ["A", "B", "C", "AB", "AC", "BC"]
WIDER = {
    "1.3": [
        ({C: random.randint(0, 2 * len(C)) for C in GROUPS} | {"ABC": 6}, dict(zip("ABC", x, strict=True)))
        for x in [*product(range(5), repeat=3)] * 5
    ],
    "2.2": [([],), ([0.1],), *((savings,) for savings in LISTS)],
    "2.5": FLEETS,
    "3.2": [(N, low, M) for N in range(2, 40) for M in range(2, 9) for low in range(2, M + 1)],
    "3.4": [(N, M, P) for N, M, P in product(range(2, 30), range(2, 9), range(1, 15)) if 2 * P <= N <= M * P],
    "4.3": FLEETS,
    "5.2": [(N, M) for N in range(4, 60) for M in range(3, N)],
    "5.3": FLEETS,
    "6.3": [(e / 100, f / 100, M) for e, f, M in product(range(0, 12, 2), range(0, 12, 2), range(2, 10))],
    "7.3": [tuple(random.randint(0, 12) for _ in range(4)) for _ in range(25)],
    "7.5": [(M,) for M in range(3, 10)],
    "8.3": [(savings, 0.02) for savings in LISTS],
    "8.4": [(savings, [random.random() for _ in savings]) for savings in LISTS],
    "9.4": FLEETS,
    "10.4": [(N, M, 0.05) for N in range(4, 40) for M in range(3, 9)],
    "11.2": [(n, k) for n in range(1, 12) for k in range(n)],
    "12.3": [([(*random.sample("ABCD", 2), x) for x in amounts],) for amounts in LISTS],
    "12.4": [(savings, M, random.randint(1, 15) / 100) for savings, M in FLEETS if M > 2],
    "9.6": [
        (e, f, M) for e, f, M in product((1, 2, 3, 5), (1, 2, 4, 7), (3, 4, 5)) if e + f > M and (e + f) % M
    ],
    "12.6": [
        (
            [x / 100 for x in random.sample(range(2, 20), N)],
            M,
            random.randint(1, N),
            random.randrange(15, 205, 10) / 1000,
        )
        for N, M in [(4, 3), (5, 4), (7, 3), (10, 4)] * 15
    ],
    "13.3": [([round(100 * x) for x in costs],) for costs in LISTS if len(costs) < 8],
    "14.3": [
        (
            {
                tuple(sorted(random.sample(range(1, N + 1), 2 + k % 2))): random.randint(0, 9)
                for k in range(N)
            },
            N,
        )
        for N in [3, 4, 5, 7] * 5
    ],
    "14.7": [
        ([(a := random.randint(0, 6), a + random.randint(0, 3)) for _ in savings],) for savings in LISTS
    ],
    "15.3": [([round(100 * x) for x in s], [random.randint(0, 4) for _ in s]) for s in LISTS[:28]],
    "15.7": [([round(100 * x) for x in s], [random.randint(0, 14) for _ in s], M) for s, M in FLEETS[:150]],
}


def wider_cases(number, printed):
    """Those above, or else the exercise's own arguments in new combinations that the solution meets."""
    exercise, choose = find(number), Random(0).choice
    if number in WIDER:
        return WIDER[number]
    mixed = [tuple(map(choose, zip(*exercise.cases, strict=True))) for _ in range(30)]
    return [case for case in mixed if passes(exercise, printed, case)]


def passes(exercise, function, case):
    with suppress(ArithmeticError, LookupError, TypeError):  # the case is outside what the exercise asks
        return judge(replace(exercise, cases=[case]), function).outcome == CORRECT


def mutants(stub, solution):
    """Copies of a solution, each with one operator, constant or name changed that is not the stub's."""
    given = {
        ast.dump(node)
        for node in ast.walk(ast.parse(stub))
        if isinstance(node, ast.stmt | ast.Compare | ast.Call)
    }
    tree = ast.parse(solution)
    untouched = {id(part) for node in ast.walk(tree) if ast.dump(node) in given for part in ast.walk(node)}
    for place, node in enumerate(ast.walk(tree)):
        for field, value in ast.iter_fields(node) if id(node) not in untouched else ():
            for changed in changes(node, field, value):
                mutant = deepcopy(tree)
                setattr(list(ast.walk(mutant))[place], field, changed)
                yield ast.unparse(mutant)


def changes(node, field, value):
    if field == "op":
        return [new() for pair in SWAPS for old, new in (pair, pair[::-1]) if isinstance(value, old)]
    if field == "ops":
        return [
            [*value[:k], new, *value[k + 1 :]]
            for k, op in enumerate(value)
            for new in changes(node, "op", op)
        ]
    if isinstance(node, ast.Constant) and field == "value" and type(value) in (int, float):
        return [value + 1, value - 1] if isinstance(value, int) else [value * 1.1, value * 2]
    if isinstance(node, ast.Assign) and field == "value" and isinstance(getattr(value, "value", None), str):
        return [ast.Constant(value.value[1:]), ast.Constant(value.value[:-2])]
    return [NAMES[value]] if field == "id" and value in NAMES else []


def is_unchanged(answer, printed):
    if isinstance(printed, Attempt):
        return answer == printed
    if isinstance(printed, list | tuple):
        return all(map(is_unchanged, answer, printed))
    return abs(sp.simplify(answer - printed)) < 1e-9


@pytest.mark.filterwarnings("ignore::UserWarning")  # a mutant may be any nonsense
@pytest.mark.parametrize("number", EXERCISES)
def test_a_mutant_is_refused_or_still_right(number):
    stub, solution = EXERCISES[number]
    exercise, printed = find(number), answer_in(number, solution)
    refused, accepted = 0, {}
    for mutant in mutants(stub, solution):
        try:
            answer = answer_in(number, mutant)
        except Exception:  # Python has refused it
            continue
        if judge(exercise, answer).outcome == CORRECT:
            accepted[mutant] = answer
        else:
            refused += 1
    assert refused
    if isinstance(exercise, FunctionExercise) and accepted:
        assert refused >= 3  # a solution with fewer mutants than that must have all of them refused
        wider = replace(exercise, cases=wider_cases(number, printed))
        for mutant, answer in accepted.items():
            verdict = judge(wider, answer)
            assert verdict.outcome == CORRECT, f"accepted, but wrong:\n{mutant}\n{verdict.reason}"
    elif not isinstance(exercise, ExampleExercise):
        assert not [mutant for mutant, answer in accepted.items() if not is_unchanged(answer, printed)]
