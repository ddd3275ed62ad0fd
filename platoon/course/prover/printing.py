"""Sentences with formulas in them, as Markdown with plain LaTeX and as plain text.

The LaTeX is inline and in short pieces, so that it wraps on a phone. It uses no macro that GitHub refuses.
"""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass

import sympy as sp
from sympy.printing.latex import LatexPrinter
from sympy.printing.precedence import PRECEDENCE
from sympy.printing.str import StrPrinter

from platoon.text import joined

# MathJax never breaks a formula, so a long one is cut into pieces of about these many characters.
_PIECE, _PIECE_IN_BRACKETS, _SHORTEST_ENTRY = 16, 27, 6
_CONNECTIVES = {sp.And: "and", sp.Or: "or", sp.Implies: "implies", sp.Equivalent: "if and only if"}
_SIGNS = {"==": "=", "!=": "≠", "<=": "≤", ">=": "≥", "<": "<", ">": ">"}
_COMMANDS = str.maketrans({"×": r"\times", "≤": r"\leq", "≥": r"\geq", "≠": r"\neq"})
_INDENT, _STRUT = "&emsp;&emsp;", r"\rule[-0.6em]{0pt}{1.65em} "


@dataclass(frozen=True)
class Text:
    """The same words in two forms."""

    markdown: str = ""
    plain: str = ""

    def __add__(self, other: "Text") -> "Text":
        return Text(self.markdown + other.markdown, self.plain + other.plain)


class Bracketed(sp.Dummy):  # type: ignore[misc]
    """A formula that sympy takes for a symbol, so that it stays whole and is printed in brackets."""

    inside: sp.Expr
    times: sp.Expr | None


def bracketed(term: sp.Expr, sorted_as: str = "", times: sp.Expr | None = None) -> sp.Expr:
    """The term, kept whole inside a larger one, and perhaps with a factor written before it.

    Among other terms it is put where a symbol called `sorted_as` would be.
    """
    whole = Bracketed(sorted_as or "~")
    whole.inside, whole.times = term, times
    return whole


def unbracketed(term: sp.Expr) -> sp.Expr:
    return term.xreplace({whole: whole.inside for whole in term.atoms(Bracketed)})


def say(template: str, *parts: Text | str | sp.Basic) -> Text:
    """Fill each {} of the template: with a formula or a sign between dollar signs, and with words elsewhere.

    >>> x = sp.Symbol("x")
    >>> print(say("So ${} ≤ {}$, by {}.", x / 2, sp.S.One, "(1)").markdown)
    So $\\frac{x}{2} \\leq 1$, by (1).
    """
    waiting, text = list(parts), Text()
    for place, piece in enumerate(template.split("$")):
        own = [waiting.pop(0) for _ in range(piece.count("{}"))]
        if place % 2:
            latex = piece.format(*(p if isinstance(p, str) else _as_latex(p) for p in own))
            plain = piece.format(*(p if isinstance(p, str) else _Plain().doprint(p) for p in own))
            text += Text(_wrappable(latex.translate(_COMMANDS)), plain)
        else:
            words = [part if isinstance(part, Text) else Text(str(part), str(part)) for part in own]
            text += Text(piece.format(*(w.markdown for w in words)), piece.format(*(w.plain for w in words)))
    return text


def stated(formula: sp.Basic, nested: bool = False) -> Text:
    """A formula, with its connectives in words."""
    if isinstance(formula, sp.Not):
        return say("not ({})", stated(formula.args[0]))
    if formula.func not in _CONNECTIVES:
        return say("${}$", formula)
    parts = formula.args if isinstance(formula, sp.Implies) else sp.ordered(formula.args)
    text = separated((stated(part, nested=True) for part in parts), f" {_CONNECTIVES[formula.func]} ")
    return say("({})", text) if nested else text


def sign_of(relation: sp.Rel) -> str:
    return _SIGNS[relation.rel_op]


def separated(texts: Iterable[Text], separator: str) -> Text:
    every = list(texts)
    return Text(separator.join(t.markdown for t in every), separator.join(t.plain for t in every))


def in_words(texts: Iterable[Text]) -> Text:
    """The texts as "a, b and c"."""
    every = list(texts)
    return Text(joined(t.markdown for t in every), joined(t.plain for t in every))


def labelled(label: str, text: Text) -> Text:
    """The text after a label such as "(2)", from which the end of a line cannot part it."""
    if not label:
        return text
    if text.markdown.startswith("$"):
        return Text(rf"$\text{{{label}}}\ \ {text.markdown[1:]}", f"{label} {text.plain}")
    return say("{} {}", label, text)


def bold(words: str) -> Text:
    return Text(f"**{words}**", words)


def indented(lines: Iterable[Text]) -> list[Text]:
    return [Text(_INDENT, "    ") + _with_headroom(line) for line in lines]


def _with_headroom(line: Text) -> Text:
    """The line with an invisible strut, if its fractions could touch those of the next line."""
    if r"\frac" not in line.markdown or _STRUT in line.markdown:
        return line
    return Text(line.markdown.replace("$", f"${_STRUT}", 1), line.plain)


def paragraph(lines: Iterable[Text]) -> Text:
    """The lines, one under another."""
    every = list(lines)
    return Text("  \n".join(t.markdown for t in every), "\n".join(t.plain for t in every))


def width(text: Text) -> int:
    """Roughly how many characters the text takes up on the page."""
    return _width(text.markdown.replace("&emsp;", "  ").replace(_STRUT, ""))


def _width(markdown: str) -> int:
    def shrink(formula: re.Match[str]) -> str:
        bare = re.sub(r"\\(left|right|frac|text| )", "", re.sub(r"\\([lgn]eq|times)", "=", formula[0]))
        bare = re.sub(r"\\(?!max|min)[a-z]+", "x", bare)
        return re.sub(r"[-+=<>]", "+++", re.sub(r"[${}_^ ]", "", bare))

    return len(re.sub(r"\$.*?\$", shrink, markdown))


def _as_latex(formula: sp.Basic) -> str:
    return str(_Latex().doprint(formula)).replace(r"\left(", "(").replace(r"\right)", ")")


def _wrappable(latex: str) -> str:
    """LaTeX between dollar signs. Where it is long, it is cut after an operator or a long entry's comma."""
    latex = re.sub(r"^\+", "{}+", re.sub(r"\\times$", r"\\times{}", latex))  # spaced as between two terms
    pieces, depth, start = [], 0, 0
    for token in re.finditer(r"\\left\b|\\right\b|\\begin|\\end|[{}]|( [-+=<>]| \\[lgn]eq|,) ", latex):
        depth += (token[0] in ("{", r"\left", r"\begin")) - (token[0] in ("}", r"\right", r"\end"))
        piece, rest = latex[start : token.end() - 1], latex[token.end() :]
        if not token[1] or depth or _width(f"${rest}$") <= 4:
            continue
        in_brackets = latex.count("(", 0, token.end()) > latex.count(")", 0, token.end())
        if token[1] == ",":
            entry = re.split(r"[(,] ?", latex[: token.start()])[-1]
            can_cut = _width(f"${entry}$") > _SHORTEST_ENTRY or entry.endswith(")")
        else:
            can_cut = _width(f"${piece}$") > (_PIECE_IN_BRACKETS if in_brackets else _PIECE)
        if can_cut:
            pieces.append(piece if token[1] == "," else piece + "{}")
            start = token.end()
    return " ".join(f"${piece.strip()}$" for piece in [*pieces, latex[start:]])


def _decimal_over(number: sp.Rational) -> tuple[str, int] | None:
    """A fraction such as 76/375 as a decimal over a small whole number: 0.608 over 3."""
    if number.q % 25 == 0:
        for divisor in 3, 7, 9, 11:
            if decimal := _decimal(abs(number) * divisor):
                return decimal, divisor
    return None


def _decimal(number: sp.Expr) -> str | None:
    """The number as a decimal, if it has a short one and is not simply a half, a quarter or the like."""
    if not (number.is_Rational and number.q % 5 == 0 and 10**12 % number.q == 0):
        return None
    whole, rest = divmod(abs(number.p) * 10**12 // number.q, 10**12)
    return f"{'-' * (number.p < 0)}{whole}.{rest:012}".rstrip("0")


def terms_in_order(total: sp.Expr) -> list[sp.Expr]:
    """The terms as they were typed, if sympy has kept that, and otherwise with the positive ones first."""
    if total.is_Add and total.args != sp.Add(*total.args).args:
        return list(total.args)
    return sorted(total.as_ordered_terms(), key=lambda term: term.could_extract_minus_sign())


def _in_brackets(whole: Bracketed, show: Callable[[sp.Expr], str]) -> str:
    inside, times = whole.inside, whole.times
    is_bare = inside.is_Symbol or isinstance(inside, sp.floor | sp.ceiling | sp.Max | sp.Min)
    is_bare = is_bare or (times is not None and inside.is_Rational and inside >= 0)
    shown = show(inside) if is_bare else f"({show(inside)})"
    if times is None or times == 1:
        return shown
    return f"({show(times)}) × {shown}" if times.is_Add else f"{show(times)} × {shown}"


class _Latex(LatexPrinter):  # type: ignore[misc]
    """Decimals as decimals, and none of the commands that GitHub refuses."""

    def _print_Rational(self, number: sp.Rational) -> str:
        if decimal := _decimal(number):
            return decimal
        if over := _decimal_over(number):
            sign = "-" * (number.p < 0)
            return rf"{sign}\frac{{{over[0]}}}{{{over[1]}}}"
        return str(super()._print_Rational(number))

    def _print_Mul(self, product: sp.Mul) -> str:
        number, rest = product.as_coeff_Mul()
        if (front := _decimal(number)) and sp.denom(rest) == 1 and not rest.is_number:
            return f"{front} ({self._print(rest)})" if rest.is_Add else f"{front} {self._print(rest)}"
        return str(super()._print_Mul(product))

    def _as_ordered_terms(self, total: sp.Add, order: str | None = None) -> list[sp.Expr]:
        return terms_in_order(total)

    def _print_Bracketed(self, whole: Bracketed) -> str:
        return _in_brackets(whole, self._print)

    def _print_Mod(self, remainder: sp.Mod, exp: str | None = None) -> str:
        top, bottom = (self.parenthesize(side, PRECEDENCE["Pow"], strict=True) for side in remainder.args)
        return rf"({top} \bmod {bottom})" + (f"^{{{exp}}}" if exp else "")

    def _print_Piecewise(self, function: sp.Piecewise) -> str:
        rows = [
            rf"{self._print(entry)} & \text{{otherwise}}"
            if condition is sp.true
            else rf"{self._print(entry)} & \text{{if }} {self._print(condition)}"
            for entry, condition in function.args
        ]
        return r"\begin{cases} " + r" \\ ".join(rows) + r" \end{cases}"

    def _hprint_Function(self, func: str) -> str:
        return str(super()._hprint_Function(func)).replace(r"\operatorname", r"\mathrm")

    def _needs_add_brackets(self, term: sp.Expr) -> bool:
        return bool(term.is_Add)


class _Plain(StrPrinter):  # type: ignore[misc]
    def _print_Rational(self, number: sp.Rational) -> str:
        if decimal := _decimal(number):
            return decimal
        if over := _decimal_over(number):
            sign = "-" * (number.p < 0)
            return f"{sign}{over[0]}/{over[1]}"
        return str(super()._print_Rational(number))

    def _print_Mul(self, product: sp.Mul) -> str:
        number, rest = product.as_coeff_Mul()
        if (front := _decimal(number)) and sp.denom(rest) == 1:
            return f"{front}*{self.parenthesize(rest, PRECEDENCE['Mul'], strict=True)}"
        return str(super()._print_Mul(product))

    def _as_ordered_terms(self, total: sp.Add, order: str | None = None) -> list[sp.Expr]:
        return terms_in_order(total)

    def _print_Bracketed(self, whole: Bracketed) -> str:
        return _in_brackets(whole, self._print)

    def _print_Relational(self, relation: sp.Rel) -> str:
        return f"{self._print(relation.lhs)} {sign_of(relation)} {self._print(relation.rhs)}"
