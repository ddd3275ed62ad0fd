"""Exercises with a proof for an answer: supply its weakest hypothesis, or its sharpest bound.

`prove` has already refused a false step, so these ask only whether it is the step that was set, and the best.
Formulas are set as text, so sympy loads only for the check.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from random import Random
from typing import Any

from .replies import Wrong, assigned, joined, require, shown
from .rounding import close

_DECLARED = {
    "real": {"real": True},
    "positive": {"positive": True},
    "count": {"integer": True, "positive": True},
}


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

    def __call__(self, answer: Any) -> None:
        import sympy as sp

        from platoon.course.prover import decide

        names = {
            name: sp.Symbol(name, **_DECLARED[kind])
            for kind, listed in self.symbols.items()
            for name in listed.split()
        }
        statement, expected, *given = sp.sympify([self.statement, self.expected, *self.given], names)
        theirs, hypotheses = _read(answer, names)
        same = theirs == statement or decide(statement, [theirs]).status == "proved"
        require(
            same, "That proves another statement. Leave the statement as it is, and replace only the ... ."
        )
        own = [h for h in hypotheses if h not in given and decide(h, given).status != "proved"]
        read_as, allowed = f"Read as assuming {joined(map(str, own))}.\n", self.uses.split()
        for hypothesis in own:
            foreign = sorted(str(x) for x in hypothesis.free_symbols if x.name not in allowed)
            require(
                not foreign, f"{read_as}Use only {joined(allowed)} in a hypothesis, not {joined(foreign)}."
            )
            functions = hypothesis.atoms(sp.Function, sp.Min, sp.Max)
            plain = f"Say it with plain inequalities, and no {joined({type(f).__name__ for f in functions})}."
            require(not (functions and statement.atoms(sp.Function, sp.Min, sp.Max)), read_as + plain)
        sound = decide(statement, given + own).status == "proved"
        require(sound, f"{read_as}That is not enough for the symbols as the stub declares them.")
        about = [h for h in given if all(x.name in allowed for x in h.free_symbols)]
        verdict = decide(own, [*about, expected])
        if verdict.point and verdict.status == "false":
            where = assigned({x.name: value for x, value in verdict.point.items()})
            raise Wrong(
                f"{read_as}The proof is sound, but it assumes too much. It rules out {where}, where the "
                f"statement still holds. {self.why}"
            )
        untold = "The check cannot tell whether that is the weakest. Multiply it out, and keep it simple."
        require(verdict.status == "proved", read_as + untold)


@dataclass(frozen=True)
class BoundExercise:
    """A proof of `left >= bound`, or of `left <= bound` if `upper`, with the bound that `expected` computes.

    It may assume what follows from `given`.
    `points` name the symbols that the bound may hold. `mistakes` maps advice to the bound that calls for it.
    """

    name: str
    left: str
    given: Sequence[str]
    expected: Callable[..., float]
    points: Sequence[Mapping[str, float]]
    why: str
    mistakes: Mapping[str, Callable[..., float]] = field(default_factory=dict)
    upper: bool = False

    def __call__(self, answer: Any) -> None:
        import sympy as sp

        left = sp.sympify(self.left, {name: sp.Symbol(name) for name in "NMPT"})
        names = [*self.points[0], *map(str, left.free_symbols)]
        statement, _ = _read(answer, {name: sp.Symbol(name) for name in names})
        pick = min if self.upper else max
        parts = sp.And.make_args(statement)
        bounds = [pick(self._bound(part, left, point) for part in parts) for point in self.points]
        pairs = list(zip(bounds, self.points, strict=True))
        for bound, point in pairs:
            if not close(bound, best := float(self.expected(**point))):
                known = (
                    say for say, wrong in self.mistakes.items() if all(close(b, wrong(**p)) for b, p in pairs)
                )
                sound = (
                    f"The proof is sound, but {self.name} never gets as {'high' if self.upper else 'low'}."
                )
                added = "That does not always hold. Keep to the stub's symbols and hypotheses."
                said = f"{sound} {next(known, self.why)}" if (bound > best) == self.upper else added
                raise Wrong(f"At {assigned(point)}, your bound is {shown(bound)}.\n{said}")
        self._no_more_assumed(answer, names)

    def _no_more_assumed(self, answer: Any, names: list[str]) -> None:
        import sympy as sp

        from platoon.course.prover import decide

        declared = {_name(x): x for h in answer.assuming for x in h.free_symbols}
        given = sp.sympify(list(self.given), {name: sp.Symbol(name, real=True) for name in names} | declared)
        given = [h for h in given if h is not sp.true]
        for hypothesis in answer.assuming:
            require(
                hypothesis in given or decide(hypothesis, given).status == "proved",
                f"The bound is right, but your proof also assumes {hypothesis}, so it covers only some "
                "cases. Keep to the stub's hypotheses.",
            )

    def _bound(self, part: Any, left: Any, point: Mapping[str, float]) -> float:
        """The value of `left` at which the inequality is tight, found by moving the other symbols."""
        form = (
            f"Prove a statement {self.name} {'<=' if self.upper else '>='} bound, with only "
            f"{joined(point)} in the bound."
        )
        require(hasattr(part, "gts"), form)
        draw, gaps = Random(0).randint, dict[float, float]()
        symbols = sorted(part.free_symbols | left.free_symbols, key=str)
        for _ in range(40):
            at = {x: point.get(x.name, draw(1, 9)) for x in symbols}
            gap = (part.gts - part.lts).subs(at)
            require(gap.is_real, form)
            require(close(float(gap), gaps.setdefault(round(float(left.subs(at)), 9), float(gap))), form)
            if len(gaps) == 3:
                break
        (x, gap), (x_2, gap_2), *rest = gaps.items()
        slope = (gap_2 - gap) / (x_2 - x)
        straight = all(abs(gap + slope * (x_3 - x) - gap_3) < 1e-6 for x_3, gap_3 in rest)
        require(straight and (-slope if self.upper else slope) > 1e-9, form)
        return x - gap / slope


def _name(symbol: Any) -> str:
    return str(symbol.name).replace("varepsilon", "eps").replace("epsilon", "eps")


def _read(answer: Any, names: Mapping[str, Any]) -> tuple[Any, list[Any]]:
    """A proof's statement and hypotheses, in the exercise's own symbols."""
    import sympy as sp

    from platoon.course.prover import Proof

    require(
        isinstance(answer, Proof),
        f"A proof is needed, not {shown(answer)}. Replace the ... inside prove, as the stub has it.",
    )
    formulas = [answer.statement, *answer.assuming]
    ours = {x: _name(x) for f in formulas for x in f.free_symbols}
    unknown = sorted(set(ours.values()) - set(names))
    require(not unknown, f"This exercise has no {joined(unknown)}. Keep to the stub's symbols.")
    statement, *hypotheses = (f.xreplace({x: names[name] for x, name in ours.items()}) for f in formulas)
    return statement, [part for hypothesis in hypotheses for part in sp.And.make_args(hypothesis)]
