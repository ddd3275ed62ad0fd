"""A small change to a printed function is refused, unless it changes nothing on far more cases."""

import ast
from copy import deepcopy
from itertools import product
from math import isclose
from random import Random

import pytest

from platoon import Fleet, Formation, PlatoonGame
from platoon.course.chapters.checking import find
from platoon.course.grading.function_exercise import FunctionExercise

from ..released import SOLUTIONS, names_for, reply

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
}
FUNCTIONS = [exercise for exercise, code in SOLUTIONS.items() if "def " in code]


def mutants(function):
    """Copies of a function's tree, each with one operator, constant or name changed."""
    for place, node in enumerate(ast.walk(function)):
        for field, value in ast.iter_fields(node):
            for changed in changes(node, field, value):
                mutant = deepcopy(function)
                setattr(list(ast.walk(mutant))[place], field, changed)
                yield mutant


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
        return [value + 1, value - 1] if isinstance(value, int) else [value * 1.1]
    return [NAMES[value]] if field == "id" and value in NAMES else []


def made(function, names):
    exec(ast.unparse(function), names)
    return names[function.name]


def essence(exercise, result, case):
    """What matters in a result, where many are right."""
    if exercise == "5.3":
        savings, M = case
        benefit = Formation(PlatoonGame(Fleet.from_savings(savings), M), result).benefit
        return [benefit, sum(savings[platoon[0] - 1] for platoon in result)]
    if isinstance(result, dict):
        return [result[name] for name in sorted(result)]
    return sorted(result) if exercise == "3.4" else result if isinstance(result, list) else [result]


def test_every_printed_function_is_mutated():
    assert FUNCTIONS == list(WIDER) == [e for e in SOLUTIONS if isinstance(find(e), FunctionExercise)]


@pytest.mark.parametrize("exercise", FUNCTIONS)
def test_a_mutant_is_refused_or_equivalent(exercise):
    names = names_for(exercise)
    (tree,) = [node for node in ast.parse(SOLUTIONS[exercise]).body if isinstance(node, ast.FunctionDef)]
    printed, refused = made(tree, names), 0
    assert reply(exercise, printed).startswith("✓")
    for mutant in mutants(tree):
        if reply(exercise, changed := made(mutant, names)).startswith("✗"):
            refused += 1
            continue
        for case in WIDER[exercise]:
            ours, theirs = (essence(exercise, function(*case), case) for function in (printed, changed))
            same = all(isclose(x, y, abs_tol=1e-7) for x, y in zip(ours, theirs, strict=True))
            assert same, f"accepted, but wrong on {case}:\n{ast.unparse(mutant)}"
    assert refused >= 3
