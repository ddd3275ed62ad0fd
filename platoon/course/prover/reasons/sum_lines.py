"""A weighted sum as a textbook sets it out: one weighted premise on each line, and what they come to."""

from dataclasses import replace

import sympy as sp

from ..printing import Text, bracketed, in_words, indented, say, sign_of, stated
from ..reading import relation
from .algebra import multiplied_out
from .premises import Premise
from .weighted_sums import Row, WeightedSum, gap_of, is_strict

_ALWAYS = {
    "a maximum": "A maximum is at least each entry",
    "a minimum": "A minimum is at most each entry",
    "rounding up": "Rounding up adds at least 0 and less than 1",
    "rounding down": "Rounding down takes off at least 0 and less than 1",
    "an absolute value": "An absolute value is at least the number, its negative and 0",
    "a square": "A square is never negative",
}


def sum_lines(found: WeightedSum, claim: sp.Rel | None) -> list[Text]:
    """The lines that lead to the claim. With no claim, they lead to something false."""
    cited = [premise for row in found.rows for premise in (row.premise, *row.signed_by)]
    lines = [_rounding(premise) for premise in dict.fromkeys(cited) if premise.unrounded]
    if claim is not None and found.goal == claim and (brief := _in_one_line(found, claim)):
        return [*lines, brief]
    points_up = _points_up(found)
    weighted = [_weighted(row, points_up) for row in found.rows]
    rows = [_row_line(row, times, points_up) for row, times in zip(found.rows, weighted, strict=True)]
    left, right = (multiplied_out(sp.Add(*(times.args[side] for times in weighted))) for side in (0, 1))
    shared = sp.Add(*(set(sp.Add.make_args(left)) & set(sp.Add.make_args(right))))
    sides = left - shared, right - shared
    if all(isinstance(times, sp.Eq) for times in weighted):
        total = relation(sp.Eq, *sides)
    else:
        total = relation(_kind(points_up, any(map(is_strict, weighted))), *sides)
    if len(rows) == 1:
        (row,) = found.rows
        weight = _weight(row, points_up)
        times = say(" times ${}$", weight) if weight != 1 else say("")
        ending = _conclusion(weighted[0], found, claim)
        if row.premise.is_numbered or weight != 1:
            return [*lines, say("Take {}{}: ${}$, {}", row.premise.citation, times, weighted[0], ending)]
        return [*lines, say("We know that ${}$, {}", weighted[0], ending)]
    ending = say(
        "Sum{}: ${}$, {}", ", after cancelling" * bool(shared), total, _conclusion(total, found, claim)
    )
    return [*lines, say("Add up:"), *indented([*rows, ending])]


def average_lines(found: WeightedSum, claim: sp.Rel) -> tuple[list[Text], sp.Rel | None] | None:
    """If the sum averages the entries of a maximum or minimum: those lines, and what is left to show."""
    if isinstance(claim, sp.Eq) or found.goal != claim:
        return None
    extreme, bound = (claim.gts, claim.lts) if isinstance(claim.gts, sp.Max) else (claim.lts, claim.gts)
    entries = [r for r in found.rows if r.premise.source == "definition" and r.premise.formula.lhs == extreme]
    if not isinstance(extreme, sp.Max | sp.Min) or len(entries) < 2 or sum(r.weight for r in entries) != 1:
        return None
    entries.sort(key=lambda row: sp.default_sort_key(row.premise.formula.rhs))  # as they are printed
    is_maximum, others = isinstance(extreme, sp.Max), [row for row in found.rows if row not in entries]
    opening = "A maximum is at least" if is_maximum else "A minimum is at most"
    rows = [
        say("${}{} × {}$", "+ " * bool(place), _factor(row.weight), bracketed(row.premise.formula.rhs))
        for place, row in enumerate(entries)
    ]
    if any(not row.weight.is_number for row in entries):
        return None
    average = multiplied_out(sp.Add(*(row.weight * row.premise.formula.rhs for row in entries)))
    rest = relation(_kind(not is_maximum, is_strict(claim)), average, bound)
    if all(isinstance(row.premise.formula, sp.Eq) for row in others):
        rows += _by_equations(rest, [replace(r, weight=r.weight * (-1 if is_maximum else 1)) for r in others])
        rest = None
    else:
        rows.append(say("$= {}$.", average))
    return [say("{} any average of its entries:", opening), *indented(rows)], rest


def _by_equations(claim: sp.Rel, rows: list[Row]) -> list[Text]:
    """Group the claim's left side into multiples of the equations' left sides, and put in their values."""
    rest = multiplied_out(claim.lhs - sp.Add(*(row.weight * row.premise.formula.lhs for row in rows)))
    grouped, valued = (
        sp.Add(
            *(rest.as_ordered_terms() if rest else []),
            *(_times(r.weight, r.premise.formula.args[side]) for r in rows),
            evaluate=False,
        )
        for side in (0, 1)
    )
    value = multiplied_out(rest + sp.Add(*(row.weight * row.premise.formula.rhs for row in rows)))
    ending = say("")
    if multiplied_out(value - claim.rhs) != 0:
        ending = say(" ${} {}$", sign_of(claim), claim.rhs)
    if not rows:
        return [say("$= {}${}.", value, ending)]
    cited = in_words(row.premise.citation for row in rows)
    return [say("$= {}$", grouped), say("$= {} = {}${}, by {}.", valued, value, ending, cited)]


def _times(weight: sp.Expr, term: sp.Expr) -> sp.Expr:
    """The product, with nothing worked out, and with its number in front as a fraction."""
    sign, size = (-1, -weight) if weight.could_extract_minus_sign() else (1, weight)
    return sign * bracketed(term, times=size)


def _in_one_line(found: WeightedSum, claim: sp.Rel) -> Text | None:
    """The difference of the two sides, where one premise or none shows its sign."""
    if isinstance(claim, sp.Eq) or len(found.rows) > 1:
        return None
    difference = "Right minus left" if isinstance(claim, sp.Le | sp.Lt) else "Left minus right"
    if claim.lhs == claim.rhs:
        return say("The two sides are the same.")
    if not found.rows:
        return say("{} comes to ${}$.", difference, found.slack)
    (row,) = found.rows
    premise, gap = row.premise, gap_of(row.premise.formula)
    if found.slack or isinstance(premise.formula, sp.Eq):
        return None
    if row.weight == 1 and premise.source != "sign" and gap == gap_of(claim):
        if premise.source == "definition" and premise.name in _ALWAYS:
            ending = "" if premise.formula == claim else " That is the claim, rearranged."
            return say("{}, so ${}$.{}", _ALWAYS[premise.name], premise.formula, ending)
        if is_strict(premise.formula) and not is_strict(claim):
            return say("This follows from {}.", _cited(premise))
        how = "" if premise.formula in (claim, claim.reversed) else ", rearranged"
        return say("This is {}{}.", _cited(premise), how)
    reasons = [other.citation for other in (premise, *row.signed_by) if other.source != "sign"]
    because = say(", by {}", in_words(reasons)) if reasons else say("")
    sign = "positive" if row.is_strict else "not negative"
    if gap.is_Add and row.weight != 1:
        return say(
            "{} is ${} × {}$, which is {}{}.", difference, _factor(row.weight), bracketed(gap), sign, because
        )
    return say("{} is ${}$, which is {}{}.", difference, row.weight * gap, sign, because)


def _cited(premise: Premise) -> Text:
    return say("the condition {}", premise.citation) if premise.source == "case" else premise.citation


def _rounding(premise: Premise) -> Text:
    assert premise.unrounded
    name = f"{premise.name} " * premise.is_numbered
    return say("In whole numbers, {} means {}${}$.", premise.unrounded.citation, name, premise.formula)


def _points_up(found: WeightedSum) -> bool:
    """Whether the rows are to be written with ≤ and not ≥: as the goal is, or else as most of them are."""
    if found.goal is not None:
        return not isinstance(found.goal, sp.Ge | sp.Gt)
    formulas = [row.premise.formula for row in found.rows if not isinstance(row.premise.formula, sp.Eq)]
    return 2 * sum(isinstance(formula, sp.Le | sp.Lt) for formula in formulas) >= len(formulas)


def _kind(points_up: bool, strict: bool) -> type:
    kind: type = ((sp.Ge, sp.Gt), (sp.Le, sp.Lt))[points_up][strict]
    return kind


def _weight(row: Row, points_up: bool) -> sp.Expr:
    """The weight as it is written. An equation is never turned round: its weight changes sign."""
    return -row.weight if isinstance(row.premise.formula, sp.Eq) and not points_up else row.weight


def _weighted(row: Row, points_up: bool) -> sp.Rel:
    formula, weight = row.premise.formula, _weight(row, points_up)
    if isinstance(formula, sp.Eq):
        return relation(sp.Eq, weight * formula.lhs, weight * formula.rhs)
    left, right = (formula.lts, formula.gts) if points_up else (formula.gts, formula.lts)
    return relation(_kind(points_up, row.is_strict), weight * left, weight * right)


def _row_line(row: Row, weighted: sp.Rel, points_up: bool) -> Text:
    premise, weight = row.premise, _weight(row, points_up)
    if weight == 1 or premise.source == "sign":
        label = say(premise.name)
    elif premise.is_numbered:
        label = say("${} ×$ {}", _factor(weight), premise.name)
    else:
        label = say("${} × ({})$, {}", _factor(weight), premise.formula, premise.name)
    line = label + Text(":&ensp;", ":  ") + stated(weighted)
    if row.signed_by:
        cited = in_words(other.citation for other in row.signed_by)
        line += say(" (weight ${} 0$ by {})", ">" if row.is_strict else "≥", cited)
    return line


def _factor(weight: sp.Expr) -> sp.Expr:
    return bracketed(weight) if weight.is_Add else weight


def _conclusion(total: sp.Rel, found: WeightedSum, claim: sp.Rel | None) -> Text:
    if claim is None or found.goal is None:
        if total.lhs.is_number:
            return say("which is false.")
        cancelled = relation(total.func, 0, multiplied_out(total.rhs - total.lhs))
        return say("or ${}$, which is false.", cancelled)
    if found.goal == total != claim:
        return say("which in whole numbers means ${}$.", claim)
    if found.goal != claim:
        return say("so ${}$. In whole numbers, that means ${}$.", found.goal, claim)
    if total == claim:
        return say("as claimed.")
    if found.slack:
        return say("which is enough, with ${}$ to spare.", found.slack)
    if _has_brackets(claim):
        return say("which is the claim, multiplied out and rearranged.")
    return say("which is the claim, rearranged.")


def _has_brackets(claim: sp.Rel) -> bool:
    return bool(gap_of(claim) != multiplied_out(gap_of(claim)))
