"""The middle lines of algebra: brackets multiplied out, and one term put in place of another."""

from collections.abc import Mapping, Sequence
from itertools import combinations, islice

import sympy as sp

from ..printing import Text, bracketed, in_words, indented, say, separated, terms_in_order, unbracketed, width
from .premises import Premise, replaced

_LONGEST_LINE = 130  # in characters on the page
_MOST_LINES, _MOST_SUBSETS = 9, 32


def multiplied_out(term: sp.Expr) -> sp.Expr:
    """The term with no brackets, other than those inside a function such as a maximum."""
    functions = {function: sp.Dummy() for function in sp.ordered(term.atoms(sp.Function, sp.Max, sp.Min))}
    expanded = sp.expand(term.xreplace(functions))
    if _divides_by_a_sum(expanded):
        expanded = sp.factor(expanded)
    return expanded.xreplace({stand_in: function for function, stand_in in functions.items()})


def _divides_by_a_sum(term: sp.Expr) -> bool:
    return any(power.exp.is_negative and power.base.is_Add for power in term.atoms(sp.Pow))


def put_in(term: sp.Expr, values: Mapping[sp.Expr, sp.Expr]) -> sp.Expr:
    """The term with each value in brackets where its name stood, and nothing worked out."""
    if term in values:
        return values[term]
    return term.xreplace({name: bracketed(value, str(name)) for name, value in values.items()})


def chain(terms: Sequence[sp.Expr]) -> list[Text]:
    """The lines of a = b = c, without any term that only puts an earlier one in another order."""
    forms: dict[str, Text] = {}
    for text in (say("${}$", term) for term in terms):
        forms.setdefault("".join(sorted(text.plain)).strip("() "), text)
    first, *others = forms.values()
    equals = [say("$=$ ") + other for other in others]
    line = separated([first, *equals], " ")
    return [line] if width(line) <= _LONGEST_LINE // 2 else [first, *indented(equals)]


def substitution(claim: sp.Eq, premises: Sequence[Premise], solving: bool) -> list[Text] | None:
    """Show that the sides are equal, once the fewest equations have been put in for the terms they name.

    If `solving`, an equation such as 2x = y may first be solved for one of its symbols.
    """
    equations = [premise for premise in premises if isinstance(premise.formula, sp.Eq)]
    subsets = (subset for size in range(len(equations) + 1) for subset in combinations(equations, size))
    tried = [*islice(subsets, _MOST_SUBSETS), tuple(equations)]
    return next(
        filter(None, (_substitution(claim, subset, solving) for subset in dict.fromkeys(tried))), None
    )


def _substitution(claim: sp.Eq, equations: Sequence[Premise], solving: bool) -> list[Text] | None:
    left, right = [claim.lhs], [claim.rhs]  # the forms that each side takes in turn
    waiting, opening = list(equations), list[Text]()
    while waiting:
        values: dict[sp.Expr, sp.Expr] = {}
        for premise in list(waiting):
            name, value = _named(premise.formula, sp.Tuple(left[-1], right[-1]), solving)
            others = [other.formula.rhs for other in waiting if other is not premise]
            if name is not None and name not in values and not sp.Tuple(*others).has(name):
                values[name] = value
                waiting.remove(premise)
                if {name, value} != set(premise.formula.args):
                    opening.append(say("By {}, ${} = {}$.", premise.citation, name, value))
        if not values:
            return None
        for forms in left, right:
            if (last := forms[-1]).has(*values):
                forms[max(1, len(forms) - 1) :] = [put_in(last, values), replaced(last, values)]
    if _worked_out(_worked_out(left[-1]) - _worked_out(right[-1])) != 0:
        return None
    lines = _worked(left) + _worked(right)
    if not lines:
        return [say("The two sides are the same.")]
    if len(lines) > _MOST_LINES or any(width(line) > _LONGEST_LINE for line in lines):
        return None
    if not equations:
        return [say("Work it out:"), *indented(lines)]
    return [
        *opening,
        say("Put in {}:", in_words(premise.citation for premise in equations)),
        *indented(lines),
    ]


def _named(equation: sp.Eq, terms: sp.Tuple, solving: bool) -> tuple[sp.Expr | None, sp.Expr]:
    """Something in the terms for which the equation gives a value, and that value."""
    for name, value in equation.args, equation.args[::-1]:
        is_name = not (name.is_number or name.is_Add or name.is_Mul) and not value.has(name)
        if is_name and name in sp.preorder_traversal(terms):
            return name, value
        if is_name:
            return None, value
    difference = equation.lhs - equation.rhs
    for symbol in [*sp.ordered(equation.lhs.free_symbols & terms.free_symbols)][::-1] if solving else []:
        slope = difference.diff(symbol)
        if slope.is_nonzero and not slope.has(symbol, sp.Derivative):
            return symbol, -difference.xreplace({symbol: 0}) / slope
    return None, equation.rhs


def _worked_out(term: sp.Expr) -> sp.Expr:
    """The term multiplied out, with whole numbers taken out of each floor, ceiling and remainder."""
    rounded = term.replace(
        lambda part: isinstance(part, sp.floor | sp.ceiling | sp.Mod),
        lambda part: part.func(*map(sp.expand, part.args)),
    )
    return multiplied_out(rounded)


def _worked(forms: list[sp.Expr]) -> list[Text]:
    """The lines that take one side from its first form to its simplest, if it is not that already."""
    last = forms[-1]
    written = forms[-2] if len(forms) > 1 else last  # in `last`, sympy may have collected terms already
    pieces = [multiplied_out(unbracketed(term)) for term in terms_in_order(written)]
    terms = [term for piece in pieces for term in terms_in_order(piece)]
    simplest = _worked_out(last)
    uncollected = [sp.Add(*terms, evaluate=False)] * (len(terms) > len(sp.Add.make_args(simplest)))
    if _divides_by_a_sum(last) and last != simplest:
        top, bottom = sp.fraction(sp.together(last))
        uncollected = [last, bracketed(multiplied_out(top)) / bottom] if top.is_Add else [last]
    steps = [*forms[: max(1, len(forms) - 1)], *uncollected, simplest]
    return chain(steps) if len({say("${}$", step) for step in steps}) > 1 else []
