"""A second opinion on a step, from z3. It shares no code with the checker."""

import operator
from functools import reduce

import sympy as sp
import z3

COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}
SIGNS = {"positive": ">", "nonnegative": ">=", "negative": "<", "nonpositive": "<=", "nonzero": "!="}
CONNECTIVES = {sp.And: z3.And, sp.Or: z3.Or, sp.Not: z3.Not, sp.Implies: z3.Implies}


class Judge:
    """A step in z3's terms. Each number is a pair, top over bottom, so that z3 never divides."""

    def __init__(self, parts, hypotheses, milliseconds=20_000):
        self.milliseconds = milliseconds
        self.pairs, self.background, self.floors = {}, [], []
        # A hypothesis is met if it is defined and true, and broken if it is defined and false.
        self.met, self.unbroken = [], []
        for hypothesis in hypotheses:
            truth, defined = self.truth(hypothesis), self.defined(hypothesis)
            self.met.append(z3.And(defined, truth))
            self.unbroken.append(z3.Implies(defined, truth))
        self.statement = z3.And([self.truth(part) for part in parts])
        self.all_defined = z3.And([self.defined(formula) for formula in [*parts, *hypotheses]])

    def can_be_met(self):
        return self.ask(*self.met)

    def can_be_undefined(self, point=None):
        return self.ask(*self.unbroken, z3.Not(self.all_defined), *self.at(point))

    def can_fail(self, point=None):
        return self.ask(*self.met, self.all_defined, z3.Not(self.statement), *self.at(point))

    def at(self, point):
        if point is None:
            return []
        symbols = [term for term in self.pairs if term.is_Symbol]
        return [self.pairs[symbol][0] * point[symbol].q == point[symbol].p for symbol in symbols]

    def ask(self, *conditions):
        """True, False, or None if z3 cannot tell. Its luck varies with its seed, so it gets several."""
        for seed in range(4):
            solver = z3.Solver()
            solver.set(timeout=self.milliseconds // 4, random_seed=seed)
            solver.add(*self.background, *conditions, *(self.reminders() if seed % 2 == 0 else []))
            if (answer := solver.check()) != z3.unknown:
                return answer == z3.sat
        return None

    def reminders(self):
        """A whole number is at most a floor exactly when it is at most the quotient. z3 needs telling."""
        wholes = [pair[0] for term, pair in self.pairs.items() if term.is_Symbol and term.is_integer]
        wholes += [whole for whole, *_ in self.floors]
        return [
            z3.Implies(bottom > 0, (number <= whole) == (number * bottom <= top))
            for whole, top, bottom in self.floors
            for other in wholes
            for number in (other - 1, other, other + 1, -other, 1 - other)
        ]

    def defined(self, formula):
        divisors = [power.base for power in formula.atoms(sp.Pow) if power.exp < 0]
        divisors += [remainder.args[1] for remainder in formula.atoms(sp.Mod)]
        covered = [z3.Or([self.truth(case.cond) for case in f.args]) for f in formula.atoms(sp.Piecewise)]
        return z3.And([self.pair(divisor)[0] != 0 for divisor in divisors] + covered)

    def truth(self, formula):
        if formula in (sp.true, sp.false):
            return z3.BoolVal(bool(formula))
        if isinstance(formula, sp.Rel):
            return COMPARISONS[formula.rel_op](*self.crossed(self.pair(formula.lhs), self.pair(formula.rhs)))
        parts = [self.truth(part) for part in formula.args]
        if isinstance(formula, sp.Equivalent):
            return z3.And([part == parts[0] for part in parts])
        return CONNECTIVES[formula.func](*parts)

    def pair(self, term):
        """The top and the bottom. The bottom is positive wherever the term is defined."""
        if term not in self.pairs:
            self.pairs[term] = tuple(map(z3.simplify, self.new_pair(term)))
        return self.pairs[term]

    def new_pair(self, term):
        one = z3.IntVal(1)
        if term.is_Rational:
            return z3.IntVal(term.p), z3.IntVal(term.q)
        if term.is_Symbol:
            unknown = (z3.Int if term.is_integer else z3.Real)(term.name)
            signs = [sign for name, sign in SIGNS.items() if getattr(term, f"is_{name}")]
            self.background += [COMPARISONS[sign](unknown, 0) for sign in signs]
            return unknown, one
        if term.is_Pow and term.exp.is_Integer:
            base = self.pair(term.base) if term.exp > 0 else self.inverse(term.base)
            return reduce(self.times, [base] * abs(term.exp.p), (one, one))
        if isinstance(term, sp.Piecewise):
            chosen = self.pair(term.args[-1].expr)
            for entry, condition in term.args[-2::-1]:
                chosen = self.either(self.truth(condition), self.pair(entry), chosen)
            return chosen
        parts = [self.pair(part) for part in term.args]
        top, bottom = parts[0]
        match term:
            case sp.Add():
                return reduce(self.plus, parts)
            case sp.Mul():
                return reduce(self.times, parts)
            case sp.Max() | sp.Min():
                beats = operator.ge if isinstance(term, sp.Max) else operator.le
                return reduce(lambda a, b: self.either(beats(*self.crossed(a, b)), a, b), parts)
            case sp.Abs():
                return z3.If(top >= 0, top, -top), bottom
            case sp.floor():
                return self.floor(top, bottom), one
            case sp.ceiling():
                return -self.floor(-top, bottom), one
            case sp.Mod():
                times = self.floor(*self.times(parts[0], self.inverse(term.args[1])))
                return self.plus(parts[0], self.times((-times, one), parts[1]))
        raise NotImplementedError(f"z3 has no word for {term}")

    def inverse(self, term):
        top, bottom = self.pair(term)
        if term.is_Symbol and term.is_positive:
            return bottom, top
        return self.either(top > 0, (bottom, top), (-bottom, -top))

    def floor(self, top, bottom):
        whole = z3.FreshInt()
        self.floors.append((whole, top, bottom))
        self.background.append(
            z3.Implies(bottom > 0, z3.And(whole * bottom <= top, top < (whole + 1) * bottom))
        )
        return whole

    @staticmethod
    def crossed(a, b):
        return (a[0], b[0]) if a[1].eq(b[1]) else (a[0] * b[1], b[0] * a[1])

    def plus(self, a, b):
        return operator.add(*self.crossed(a, b)), a[1] if a[1].eq(b[1]) else z3.simplify(a[1] * b[1])

    @staticmethod
    def times(a, b):
        return a[0] * b[0], a[1] * b[1]

    @staticmethod
    def either(condition, a, b):
        return z3.If(condition, a[0], b[0]), z3.simplify(z3.If(condition, a[1], b[1]))


def opinions(verdict, judge):
    """For each thing that the verdict asserts: True if z3 agrees, False if not, None if it cannot tell."""

    def never(answer):
        return None if answer is None else not answer

    match verdict.status:
        case "proved":
            return [judge.can_be_met(), never(judge.can_be_undefined()), never(judge.can_fail())]
        case "false":
            return [judge.can_fail(verdict.point)]
        case "undefined":
            return [judge.can_be_undefined(verdict.point)]
        case "impossible":
            return [never(judge.can_be_met())]
    return []
