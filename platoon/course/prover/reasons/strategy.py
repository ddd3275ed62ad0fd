"""Choosing the argument that a person would give: a substitution, a sum, cases or a contradiction."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import sympy as sp

from ..decision import decide
from ..farkas import Budget
from ..printing import Text, in_words, indented, say, stated, width
from ..reading import TooLarge, inside_out, relation
from ..translation import Unsupported
from .algebra import substitution
from .premises import INEQUALITIES, Premise, alternatives, balanced, conditions, replaced
from .sum_lines import average_lines, sum_lines
from .weighted_sums import SumFinder

Lines = list[Text]

_MOST_LINES, _MOST_CASES, _MOST_SPLITS = 18, 4, 2
_LONGEST_NAME = 25  # in characters on the page
_WORK = 3_000_000


@dataclass(frozen=True)
class _Case:
    """Conditions, and the value that they give to a term such as a maximum."""

    conditions: list[sp.Basic]
    values: dict[sp.Expr, sp.Expr]


def by_hand(claim: sp.Basic, premises: Sequence[Premise]) -> Lines | None:
    """A short reason for a claim that has been proved, or None if none is found."""
    with suppress(TooLarge, Unsupported):
        lines = _Search(Budget(_WORK)).reason(claim, list(premises), _MOST_SPLITS)
        if lines and len(lines) <= _MOST_LINES:
            return lines
    return None


@dataclass
class _Search:
    budget: Budget

    def reason(self, claim: sp.Basic, premises: list[Premise], splits: int) -> Lines | None:
        """The lines of the first argument that works, with at most `splits` cases within cases."""
        if isinstance(claim, sp.Implies):
            return self._implication(claim, premises, splits)
        if isinstance(claim, sp.And | sp.Equivalent):
            return self._each(_parts(claim), premises, splits)
        if isinstance(claim, sp.Eq):
            lines = self._equation(claim, premises) or self._cases(claim, premises, splits)
            return lines or self._each([relation(k, *claim.args) for k in (sp.Le, sp.Ge)], premises, splits)
        if isinstance(claim, INEQUALITIES):
            lines = self._inequality(claim, premises, splits) or self._cases(claim, premises, splits)
            return lines or self._contradiction(claim, premises, splits)
        return self._contradiction(claim, premises, splits)

    def _implication(self, claim: sp.Implies, premises: list[Premise], splits: int) -> Lines | None:
        supposed = [Premise(formula, "supposed", "case") for formula in conditions(claim.args[0])]
        lines = self.reason(claim.args[1], premises + supposed, splits)
        return lines and [say("Suppose that {}.", stated(claim.args[0])), *lines]

    def _each(self, parts: Sequence[sp.Basic], premises: list[Premise], splits: int) -> Lines | None:
        lines = []
        for place, part in enumerate(parts):
            if not (own := self.reason(part, premises, splits)):
                return None
            lines += _under(say("{}, {}.", "Next" if place else "First", stated(part)), own)
        return lines

    def _equation(self, claim: sp.Eq, premises: list[Premise]) -> Lines | None:
        if lines := substitution(claim, premises, solving=False):
            return lines
        found = SumFinder(claim, premises, self.budget).equate(claim)
        if found and all(row.weight.is_number for row in found.rows) and found.rows:
            return sum_lines(found, claim)
        return substitution(claim, premises, solving=True) or (found and sum_lines(found, claim)) or None

    def _inequality(self, claim: sp.Rel, premises: list[Premise], splits: int) -> Lines | None:
        if isinstance(claim.lts, sp.Max) or isinstance(claim.gts, sp.Min):
            extreme = claim.lts if isinstance(claim.lts, sp.Max) else claim.gts
            parts = [replaced(claim, {extreme: entry}) for entry in sp.ordered(extreme.args)]
            lines = self._each(parts, premises, splits)
            return lines and [say("Take each entry in turn."), *lines]
        has_cases = splits and any(_splits(claim, premises))
        found = SumFinder(claim, premises, self.budget).reach(claim, most_factors=2 if has_cases else 3)
        if not found:
            return None
        if average := average_lines(found, claim):
            lines, rest = average
            if rest is None:
                return lines
            if ending := self.reason(rest, premises, splits):
                return [*lines, *_under(say("So it is enough that ${}$.", rest), ending)]
        return sum_lines(found, claim)

    def _contradiction(self, claim: sp.Basic, premises: list[Premise], splits: int) -> Lines | None:
        denials = conditions(claim, true=False)
        supposed = [Premise(denial, "supposed", "case") for denial in denials]
        lines = self._impossible(premises + supposed, splits)
        return lines and [say("Suppose instead that {}.", in_words(map(stated, denials))), *lines]

    def _impossible(self, premises: list[Premise], splits: int) -> Lines | None:
        finder = SumFinder(sp.true, premises, self.budget)
        if clash := finder.indivisible():
            equations, combined, divisor = clash
            cited = in_words(premise.citation for premise in equations)
            ending = f"The left side is a multiple of {divisor}, and the right is not."
            return [say("By {}, ${}$. {}", cited, combined, ending)]
        if found := finder.contradict():
            return sum_lines(found, None)
        return self._cases(sp.false, premises, splits)

    def _cases(self, claim: sp.Basic, premises: list[Premise], splits: int) -> Lines | None:
        if self._plain_values(claim, premises)[0]:
            return self._in_case(claim, premises, _Case([], {}), splits)
        for cases, others in _splits(claim, premises) if splits else []:
            possible = [case for case in cases if _can_arise(case, others)]
            if len(possible) == 1 and (lines := self._only_case(claim, others, possible[0], splits)):
                return lines
            if lines := self._every_case(claim, others, cases, splits):
                return lines
        return None

    def _only_case(self, claim: sp.Basic, premises: list[Premise], case: _Case, splits: int) -> Lines | None:
        """The reason where the hypotheses choose the value of a term, though not plainly."""
        if not case.values or not (lines := self._each(case.conditions, premises, 0)):
            return None
        ((term, value),) = case.values.items()
        ending = self._in_case(claim, premises, _Case([], case.values), splits)
        return ending and [*lines, say("So ${} = {}$.", term, value), *ending]

    def _plain_values(self, claim: sp.Basic, premises: list[Premise]) -> tuple[dict[sp.Expr, sp.Expr], Lines]:
        """The terms, such as a maximum, whose values the premises plainly choose, and a line on each."""
        values, lines = dict[sp.Expr, sp.Expr](), Lines()
        for term in inside_out([*_formulas(premises), claim]):
            cases = _values(term, sharing_ties=True)
            for case in cases if len(cases) <= _MOST_CASES else []:
                supports = [self._plainly(condition, premises) for condition in case.conditions]
                if None not in supports:
                    cited = dict.fromkeys(p.citation for support in supports for p in support or [])
                    opening = say("By {},", in_words(cited)) if cited else say("Here")
                    lines.append(say("{} {} is ${}$.", opening, _name(term), case.values[term]))
                    values |= case.values
                    break
        return values, lines

    def _plainly(self, condition: sp.Basic, premises: list[Premise]) -> list[Premise] | None:
        """The one or two premises that simply add up to the condition, if there are such."""
        if not isinstance(condition, INEQUALITIES):
            return [premise for premise in premises if premise.formula == condition] or None
        found = SumFinder(condition, premises, self.budget).reach(condition, most_factors=1)
        if found and len(found.rows) <= 2 and all(abs(row.weight) == 1 for row in found.rows):
            return [row.premise.unrounded or row.premise for row in found.rows]
        return None

    def _every_case(
        self, claim: sp.Basic, premises: list[Premise], cases: list[_Case], splits: int
    ) -> Lines | None:
        lines = []
        for case in cases:
            heading = say("Case {}.", in_words(map(stated, case.conditions)))
            if _can_arise(case, premises):
                own = self._in_case(claim, premises, case, splits - 1)
            else:
                heading += say(" This cannot arise.")
                own = self._in_case(sp.false, premises, case, 0)
            if not own:
                return None
            lines += [heading + say(" ") + own[0], *indented(own[1:])]
        return lines

    def _in_case(self, claim: sp.Basic, premises: list[Premise], case: _Case, splits: int) -> Lines | None:
        """Restate whatever the case changes, and give the reason from there."""
        supposed = [Premise(condition, "this case", "case") for condition in case.conditions]
        known, simpler = _restated(premises + supposed, case.values), replaced(claim, case.values)
        values, lines = self._plain_values(simpler, known)
        known, simpler = _restated(known, values), replaced(simpler, values)
        changes = [
            say("{} reads {}", old.citation, stated(new.formula))
            for old, new in zip(premises + supposed, known, strict=True)
            if old != new
        ]
        if simpler != claim:
            changes.append(say("the claim reads {}", stated(simpler)))
        if changes:
            lines.append(say("Then {}.", in_words(changes)))
        ending = self._impossible(known, splits) if claim is sp.false else self.reason(simpler, known, splits)
        return ending and lines + ending


def _restated(premises: list[Premise], values: dict[sp.Expr, sp.Expr]) -> list[Premise]:
    return [replace(premise, formula=replaced(premise.formula, values)) for premise in premises]


def _name(term: sp.Expr) -> Text:
    """The term itself if it is short, and otherwise a word for it."""
    if isinstance(term, sp.Piecewise):
        return say("the value")
    if isinstance(term, sp.Max | sp.Min) and width(stated(term)) > _LONGEST_NAME:
        return say("the maximum" if isinstance(term, sp.Max) else "the minimum")
    return stated(term)


def _under(heading: Text, lines: Lines) -> Lines:
    """The first line beside its heading. The others follow, and a sum's rows are already indented."""
    return [heading + say(" ") + lines[0], *lines[1:]]


def _formulas(premises: Sequence[Premise]) -> list[sp.Basic]:
    return [premise.formula for premise in premises]


def _parts(claim: sp.And | sp.Equivalent) -> list[sp.Basic]:
    parts = list(sp.ordered(claim.args))
    if isinstance(claim, sp.And):
        return parts
    return [sp.Implies(*pair, evaluate=False) for pair in zip(parts, parts[1:] + parts[:1], strict=True)]


def _can_arise(case: _Case, premises: Sequence[Premise]) -> bool:
    return decide(sp.true, _formulas(premises) + case.conditions).status != "impossible"


def _splits(claim: sp.Basic, premises: list[Premise]) -> Iterator[tuple[list[_Case], list[Premise]]]:
    """Each way to split into cases, with the premises that remain."""
    for term in inside_out([*_formulas(premises), claim]):
        if 1 < len(cases := _values(term)) <= _MOST_CASES:
            yield cases, premises
    for premise in premises:
        if 1 < len(options := alternatives(premise.formula)) <= _MOST_CASES:
            yield [_Case(option, {}) for option in options], [p for p in premises if p is not premise]


def _values(term: sp.Basic, sharing_ties: bool = False) -> list[_Case]:
    """The cases of a term that is defined by cases. Unless ties are shared, the first entry takes one."""
    if isinstance(term, sp.Abs):
        (inside,) = term.args
        return [_Case([relation(k, inside, 0)], {term: s * inside}) for k, s in ((sp.Ge, 1), (sp.Lt, -1))]
    cases, earlier = [], list[sp.Basic]()
    if isinstance(term, sp.Piecewise):
        for entry, condition in term.args:
            own = [] if condition is sp.true else conditions(condition)
            cases.append(_Case(earlier + own, {term: entry}))
            earlier = earlier + conditions(condition, true=False)
    if isinstance(term, sp.Max | sp.Min):
        weak, strict = (sp.Ge, sp.Gt) if isinstance(term, sp.Max) else (sp.Le, sp.Lt)
        entries = list(sp.ordered(term.args))
        for place, entry in enumerate(entries):
            beats = [balanced(weak if sharing_ties else strict, entry - rival) for rival in entries[:place]]
            beats += [balanced(weak, entry - rival) for rival in entries[place + 1 :]]
            cases.append(_Case(beats, {term: entry}))
    return cases
