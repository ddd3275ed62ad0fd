"""Seeded random steps. Many are made true, or nearly so, since a false tick would hide among those."""

from random import Random

import sympy as sp

SYMBOLS = [
    *sp.symbols("M N", integer=True, positive=True),
    sp.Symbol("k", integer=True, nonnegative=True),
    sp.Symbol("j", integer=True),
    sp.Symbol("w", positive=True),
    sp.Symbol("u", nonpositive=True),
    sp.Symbol("x", real=True),
    sp.Symbol("y"),
]
NUMBERS = sp.sympify("0, 1, 1, 2, 2, 3, 5, -1, -2, 1/2, -1/3, 7/100")
RELATIONS = [sp.Le, sp.Le, sp.Ge, sp.Ge, sp.Lt, sp.Gt, sp.Eq, sp.Ne]


def random_step(seed):
    """The parts of a statement, and its hypotheses."""
    random = Random(seed)
    symbols = random.sample(SYMBOLS[: random.choice([4, 8, 8])], random.randint(1, 3))

    def term(depth):
        if depth == 0 or random.random() < 0.2:
            return random.choice(symbols if random.random() < 0.7 else NUMBERS)
        a, b = term(depth - 1), term(depth - 1)
        divisor = b if b.is_nonzero or (b != 0 and random.random() < 0.25) else sp.S(random.choice([2, 3]))
        return random.choice(
            [
                *[lambda: a + b, lambda: a - b, lambda: a * b] * 2,
                lambda: a / divisor,
                lambda: sp.Max(a, b),
                lambda: sp.Min(a, b),
                lambda: abs(a),
                lambda: sp.floor(a / divisor),
                lambda: sp.ceiling(a / divisor),
                lambda: sp.Mod(a, divisor),
            ]
        )()

    def relation(depth):
        sides = term(depth), term(depth - 1)
        drawn = random.choice(RELATIONS)(*sides, evaluate=False)
        is_settled = drawn.func(*sides) in (sp.true, sp.false)
        return relation(depth) if is_settled and random.random() < 0.9 else drawn

    def formula(depth):
        if random.random() < 0.85:
            return relation(depth)
        return random.choice([sp.And, sp.Or, sp.Or, sp.Implies, sp.Equivalent])(relation(depth), relation(1))

    hypotheses = [formula(random.randint(1, 2)) for _ in range(random.randint(0, 3))]
    gaps = [h.gts - h.lts for h in hypotheses if isinstance(h, sp.Le | sp.Ge | sp.Lt | sp.Gt)]
    if not gaps or random.random() < 0.4:
        return [formula(random.randint(1, 3))], hypotheses
    factors = [*gaps, *gaps, *symbols, 1, 1, 2, sp.Rational(1, 2)]
    gap = sum(random.choice(gaps) * random.choice(factors) for _ in range(random.randint(1, 2)))
    left, nudge = term(1), random.choice([0, 0, 0, 1, -1, sp.Rational(-1, 2), sp.Rational(-1, 1000)])
    return [random.choice([sp.Le, sp.Le, sp.Lt])(left, left + gap + nudge, evaluate=False)], hypotheses


def random_remainder_step(seed):
    """A claim about a remainder or a quotient, from equations such as N = 2k + 1."""
    random = Random(seed)
    M, N, k, j = SYMBOLS[:4]

    def division(number, quotient):
        divisor = random.choice([2, 2, 3, 4, 6])
        rest = random.randrange(divisor)
        multiple = divisor * quotient + rest
        forms = [
            (number, multiple),
            (multiple, number),
            (sp.Mod(number, divisor), rest),
            (2 * number, multiple),
        ]
        return sp.Eq(*random.choice(forms), evaluate=False)

    number, divisor = random.choice([N, N, N + M, N - M, 3 * N + 1, N * M, N**2]), random.choice([2, 2, 3])
    sides = [(sp.Mod(number, divisor), random.randrange(divisor))] * 3
    sides += [(number, divisor * j), (sp.floor(N / divisor), k), (sp.ceiling(N / divisor), k + 1)]
    statement = random.choice([sp.Eq, sp.Eq, sp.Ne, sp.Le])(*random.choice(sides), evaluate=False)
    return [statement], [division(N, k), division(M, j)][: random.randint(1, 2)]


def random_piecewise_step(seed):
    """A claim about a function that is defined by cases, which need not cover every point."""
    random = Random(seed)
    a, b = random.sample(SYMBOLS, 2)

    def term():
        return random.choice([a, b, a + b, a - b, 2 * a, a * b, sp.Max(a, b), abs(a), *NUMBERS[:4]])

    def condition():
        drawn = random.choice(RELATIONS)(random.choice([a, b, a - b]), random.choice([b + 1, *NUMBERS[:4]]))
        return random.choice([sp.And, sp.Or])(drawn, condition()) if random.random() < 0.2 else drawn

    entries = [term() for _ in range(random.randint(2, 3))]
    conditions = [condition() for _ in entries[1:]] + [True if random.random() < 0.8 else condition()]
    function = sp.Piecewise(*zip(entries, conditions, strict=True))
    if function is sp.nan:
        return random_piecewise_step(seed + 10**6)
    bound = random.choice([term(), entries[0], sp.Max(*entries), sp.Min(*entries)])
    statement = random.choice(RELATIONS[:-1])(function, bound, evaluate=False)
    return [statement], random.choice(
        [[], [condition()], conditions[:1], [sp.Ge(function, 1, evaluate=False)]]
    )
