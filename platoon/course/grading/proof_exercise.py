"""Exercises with a proof for an answer: supply its weakest hypothesis, or its sharpest bound.

Formulas are set as text, so sympy loads only for the check.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from random import Random
from typing import TYPE_CHECKING, NamedTuple

from .replies import Unattempted, Wrong, assigned, joined, require, shown
from .rounding import close
from .symbols import own_spelling

if TYPE_CHECKING:
    from sympy import Basic, Expr, Symbol

    Witness = Mapping[Symbol, Expr]

Point = Mapping[str, float]

_ROUNDED = "If you rounded a number, keep it as a fraction."
_DECLARED = {
    "real": {"real": True},
    "positive": {"positive": True},
    "count": {"integer": True, "positive": True},
}


@dataclass(frozen=True)
class Attempt:
    """The arguments of an answer's `prove`, which `check` has yet to judge."""

    claim: str
    statement: object
    assuming: object

    def _ipython_display_(self) -> None:
        """Show nothing, as for a proof."""


class _Step(NamedTuple):
    """An answer, in the learner's own symbols and with exact numbers."""

    statement: Basic
    hypotheses: list[Basic]
    names: dict[Symbol, str]  # what the exercise calls each symbol
    remark: str  # on how its floats were read


@dataclass(frozen=True)
class HypothesisExercise:
    """A proof of `statement` from `given` and hypotheses of the learner's that come to `expected`.

    `symbols` maps "real", "positive" or "count" to names. The learner's hypotheses may hold only the names in
    `uses`, and no function such as Max if the statement has one. `why` says what the ruled-out case shows.
    """

    symbols: Mapping[str, str]
    statement: str
    given: Sequence[str]
    expected: str
    uses: str
    why: str

    def __call__(self, answer: object) -> str:
        import sympy as sp

        symbols = {
            name: sp.Symbol(name, **_DECLARED[kind])
            for kind, listed in self.symbols.items()
            for name in listed.split()
        }
        statement, expected, *given = sp.sympify([self.statement, self.expected, *self.given], symbols)
        step = _read(answer, symbols)
        to_ours = {symbol: symbols[name] for symbol, name in step.names.items()}
        theirs = step.statement.xreplace(to_ours)
        require(
            theirs == statement or _follows(statement, [theirs]),
            "That proves another statement. Leave the statement as it is, and replace only the ... .",
        )
        hypotheses = [hypothesis.xreplace(to_ours) for hypothesis in step.hypotheses]
        own = [h for h in hypotheses if h not in given and not _follows(h, given)]
        try:
            self._require_plain(own, statement)
            self._require_enough(own, given, statement)
            self._require_weakest(own, given, expected)
        except Wrong as refusal:
            reading = joined(map(str, own)) if own else "nothing beyond the stub's hypotheses"
            raise Wrong(f"Read as assuming {reading}.\n{refusal}") from None
        _show_proof(answer, step)
        return step.remark

    def _require_plain(self, own: list[Basic], statement: Basic) -> None:
        import sympy as sp

        allowed = self.uses.split()
        for hypothesis in own:
            foreign = sorted(symbol.name for symbol in hypothesis.free_symbols if symbol.name not in allowed)
            require(not foreign, f"Use only {joined(allowed)} in a hypothesis, not {joined(foreign)}.")
            functions = {type(call).__name__ for call in hypothesis.atoms(sp.Function, sp.Min, sp.Max)}
            if functions and statement.atoms(sp.Function, sp.Min, sp.Max):
                raise Wrong(f"Say it with plain inequalities, and no {joined(sorted(functions))}.")

    def _require_enough(self, own: list[Basic], given: list[Basic], statement: Basic) -> None:
        status, witness = _decide(statement, given + own)
        require(
            status != "false",
            f"That is not enough. The hypotheses hold at {_where(witness)}, and the statement does not.",
        )
        _require_decided(status, witness)

    def _require_weakest(self, own: list[Basic], given: list[Basic], expected: Basic) -> None:
        import sympy as sp

        allowed = set(self.uses.split())
        about_allowed = [h for h in given if {symbol.name for symbol in h.free_symbols} <= allowed]
        status, witness = _decide(sp.And(*own), [*about_allowed, expected])
        require(
            status != "false",
            f"The proof is sound, but it assumes too much. It rules out {_where(witness)}, where the "
            f"statement still holds. {self.why}",
        )
        require(
            status == "proved",
            "The check cannot tell whether that is the weakest. Multiply it out, and keep it simple.",
        )


@dataclass(frozen=True)
class BoundExercise:
    """A proof of `left >= bound`, or of `left <= bound` if `upper`, with the bound that `expected` computes.

    `given` are the stub's hypotheses, and `known` is what else the exercise's text says of the symbols. A
    proof may use both, and a counterexample meets both. So do `points`, which name the symbols that the bound
    may hold. `mistakes` maps advice to the bound that calls for it.
    """

    name: str
    left: str
    given: Sequence[str]
    expected: Callable[..., float]
    points: Sequence[Point]
    why: str
    mistakes: Mapping[str, Callable[..., float]] = field(default_factory=dict)
    upper: bool = False
    known: Sequence[str] = ()

    def __call__(self, answer: object) -> str:
        import sympy as sp

        # Unless they are named, sympy reads N and some others as its own functions.
        left = sp.sympify(self.left, {name: sp.Symbol(name) for name in "CEINOQS"})
        names = {*self.points[0], *(symbol.name for symbol in left.free_symbols)}
        step = _read(answer, names)
        symbols = {name: sp.Symbol(name, real=True) for name in names}
        symbols |= {name: symbol for symbol, name in step.names.items()}
        given, known = (_parsed(texts, symbols) for texts in (self.given, self.known))

        statement = step.statement.xreplace({symbol: sp.Symbol(name) for symbol, name in step.names.items()})
        tightest = min if self.upper else max
        parts = sp.And.make_args(statement)
        bounds = [tightest(self._bound(part, left, point) for part in parts) for point in self.points]
        self._require_true(step, bounds, given + known, symbols)
        self._require_sharp(bounds)
        for hypothesis in step.hypotheses:
            require(
                hypothesis in given or _follows(hypothesis, given + known),
                f"The bound is right, but your proof also assumes {hypothesis}, so it covers only some "
                "cases. Keep to the stub's hypotheses.",
            )
        if not _follows(step.statement, step.hypotheses):
            step = step._replace(hypotheses=step.hypotheses + known)
            require(
                _follows(step.statement, step.hypotheses),
                "The bound is right, but your hypotheses do not prove it. Keep all of the stub's.",
            )
        _show_proof(answer, step)
        return step.remark

    def _require_true(
        self, step: _Step, bounds: list[float], hypotheses: list[Basic], symbols: Mapping[str, Symbol]
    ) -> None:
        """Refuse a false bound, at one of the exercise's own points if it fails there."""
        for bound, point in zip(bounds, self.points, strict=True):
            best = float(self.expected(**point))
            if abs(bound - best) > 1e-9 and (bound < best) == self.upper:
                witness = self._tight_at(point, hypotheses, symbols)
                example = f" with {_where(witness)}," if witness else ""
                raise Wrong(
                    f"That bound does not always hold. At {assigned(point)}, it is {shown(bound)}. But"
                    f"{example} the hypotheses hold and {self.name} is {shown(best)}.\n"
                    f"{_ROUNDED if close(bound, best) else self._advice(bounds)}"
                )
        status, witness = _decide(step.statement, hypotheses)
        require(status != "false", f"That bound does not always hold. It fails at {_where(witness)}.")
        _require_decided(status, witness)

    def _tight_at(self, point: Point, hypotheses: list[Basic], symbols: Mapping[str, Symbol]) -> Witness:
        """Values of the other symbols that meet the hypotheses, and the right bound exactly."""
        import sympy as sp

        fixed = {symbols[name]: sp.Rational(str(value)) for name, value in point.items()}
        best = sp.Rational(_fraction(float(self.expected(**point))))
        off_the_bound = sp.Ne(sp.sympify(self.left, dict(symbols)), best, evaluate=False)
        _, witness = _decide(off_the_bound, [*hypotheses, *map(sp.Eq, fixed, fixed.values())])
        return {symbol: value for symbol, value in witness.items() if symbol not in fixed}

    def _require_sharp(self, bounds: list[float]) -> None:
        for bound, point in zip(bounds, self.points, strict=True):
            if abs(bound - float(self.expected(**point))) > 1e-9:
                rounded = close(bound, float(self.expected(**point)))
                advice = _ROUNDED if rounded else self._advice(bounds)
                raise Wrong(
                    f"At {assigned(point)}, your bound is {shown(bound)}.\nThe bound is true, but "
                    f"{self.name} never gets as {'high' if self.upper else 'low'}. {advice}"
                )

    def _advice(self, bounds: list[float]) -> str:
        for advice, mistake in self.mistakes.items():
            if all(close(bound, mistake(**point)) for bound, point in zip(bounds, self.points, strict=True)):
                return advice
        best = [float(self.expected(**point)) for point in self.points]
        for times in range(2, 10):
            if not self.upper and all(map(close, bounds, (times * value for value in best))):
                return f"Yours bounds {times} times {self.name}. One division is missing."
        return self.why

    def _bound(self, inequality: Basic, left: Expr, point: Point) -> float:
        """The value of `left` at which the inequality is tight, found by moving the other symbols."""
        form = (
            f"Prove a statement {self.name} {'<=' if self.upper else '>='} bound, with only "
            f"{joined(point)} in the bound."
        )
        require(hasattr(inequality, "gts"), form)
        random = Random(0)
        symbols = sorted(inequality.free_symbols | left.free_symbols, key=str)
        slack_at: dict[float, float] = {}  # by the value of `left`, on which alone it may depend
        for _ in range(40):
            values = {symbol: point.get(symbol.name, random.randint(1, 9)) for symbol in symbols}
            slack = (inequality.gts - inequality.lts).subs(values)
            require(slack.is_real, form)
            earlier = slack_at.setdefault(round(float(left.subs(values)), 12), float(slack))
            require(close(float(slack), earlier), form)
            if len(slack_at) == 3:
                break
        (first, first_slack), (second, second_slack), *others = slack_at.items()
        slope = (second_slack - first_slack) / (second - first)
        is_straight = all(abs(first_slack + slope * (x - first) - slack) < 1e-6 for x, slack in others)
        require(is_straight and (-slope if self.upper else slope) > 1e-9, form)
        return first - first_slack / slope


def _read(answer: object, known: Collection[str]) -> _Step:
    import sympy as sp

    from platoon.course.prover import Proof
    from platoon.course.prover.decision import conjuncts
    from platoon.course.prover.reading import listed, read

    if not isinstance(answer, Attempt | Proof):
        raise Wrong(
            f"A proof is needed, not {shown(answer)}. Replace the ... inside prove, as the stub has it."
        )
    typed = listed(answer.statement), listed(answer.assuming)
    if any(formula is ... for formulas in typed for formula in formulas):
        raise Unattempted
    fractions = _meant_fractions(typed[0] + typed[1])
    exact = ([f.xreplace(fractions) if isinstance(f, sp.Basic) else f for f in part] for part in typed)
    parts, assumed = read(*exact)
    names = {s: own_spelling(s.name, known) for formula in parts + assumed for s in formula.free_symbols}
    unknown = sorted(set(names.values()) - set(known))
    require(not unknown, f"This exercise has no {joined(unknown)}. Keep to the stub's symbols.")
    statement = parts[0] if len(parts) == 1 else sp.And(*parts, evaluate=False)
    hypotheses = conjuncts(assumed)
    readings = sorted({f"{abs(float(decimal)):.6g}… as {abs(ratio)}" for decimal, ratio in fractions.items()})
    return _Step(statement, hypotheses, names, f"The check read {joined(readings)}." if readings else "")


def _meant_fractions(formulas: Iterable[object]) -> dict[Expr, Expr]:
    """The fraction behind each float that a division such as 1/3 has rounded."""
    import sympy as sp

    decimals = {x for formula in formulas if isinstance(formula, sp.Basic) for x in formula.atoms(sp.Float)}
    found = {}
    for decimal in decimals:
        ratio = _fraction(float(decimal))
        is_endless = 10**12 % ratio.denominator != 0
        if is_endless and abs(ratio - float(decimal)) <= 1e-14 * abs(ratio):
            found[decimal] = sp.Rational(ratio)
    return found


def _fraction(value: float) -> Fraction:
    return Fraction(value).limit_denominator(10**5)


def _parsed(texts: Sequence[str], symbols: Mapping[str, Symbol]) -> list[Basic]:
    """Relations, without those that the symbols' declarations make true."""
    import sympy as sp

    return [relation for relation in sp.sympify(list(texts), dict(symbols)) if relation is not sp.true]


def _follows(statement: Basic, hypotheses: list[Basic]) -> bool:
    from platoon.course.prover import decide

    return decide(statement, hypotheses).status == "proved"


def _decide(statement: Basic, hypotheses: list[Basic]) -> tuple[str, Witness]:
    """The prover's status and its counterexample, which has no negative amount if that can be helped."""
    import sympy as sp

    from platoon.course.prover import decide

    decision = decide(statement, hypotheses)
    witness = decision.point or {}
    if decision.status == "false" and any(value < 0 for value in witness.values()):
        natural = decide(statement, [*hypotheses, *(sp.Ge(symbol, 0, evaluate=False) for symbol in witness)])
        witness = natural.point if natural.status == "false" and natural.point else witness
    return decision.status, witness


def _require_decided(status: str, point: Witness) -> None:
    require(status != "impossible", "No values meet all of those hypotheses, so they prove nothing.")
    require(status != "undefined", f"That divides by zero{f' at {_where(point)}' if point else ''}.")
    require(
        status == "proved", "The check cannot tell whether that holds. Multiply it out, and keep it simple."
    )


def _where(point: Witness) -> str:
    """Values as they are typed: 0.048, but 1/3."""
    values = {symbol.name: Fraction(value.p, value.q) for symbol, value in point.items()}
    return ", ".join(f"{name} = {x if 10**6 % x.denominator else shown(x)}" for name, x in values.items())


def _show_proof(answer: object, step: _Step) -> None:
    """Show why a right answer holds, unless `prove` already has."""
    from platoon.course.prover import prove

    if isinstance(answer, Attempt):
        prove(answer.claim, step.statement, step.hypotheses)
