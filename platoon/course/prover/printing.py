"""Formulas for a sentence: as inline LaTeX that can wrap, or as plain text for an error message."""

import re
from collections.abc import Callable
from typing import Any

import sympy as sp
from sympy.printing.latex import LatexPrinter
from sympy.printing.str import StrPrinter

_LONGEST_PIECE = 32  # MathJax never breaks a formula, so a longer one is cut into several
_WORDS = {sp.And: "and", sp.Or: "or", sp.Implies: "implies", sp.Equivalent: "if and only if"}


class _Latex(LatexPrinter):  # type: ignore[misc]
    """Decimals as decimals, positive terms first, and no needless brackets around a remainder."""

    def _print_Rational(self, number: Any) -> Any:
        return _decimal(number) or super()._print_Rational(number)

    def _print_Mul(self, product: Any) -> Any:
        number, rest = product.as_coeff_Mul()
        if (front := _decimal(number)) and sp.denom(rest) == 1:
            return f"{front} ({self._print(rest)})" if rest.is_Add else f"{front} {self._print(rest)}"
        return super()._print_Mul(product)

    def _as_ordered_terms(self, total: Any, order: Any = None) -> list[Any]:
        return sorted(total.as_ordered_terms(), key=lambda term: term.could_extract_minus_sign())

    def _print_Mod(self, remainder: Any, exp: str | None = None) -> str:
        top, bottom = (self.parenthesize(side, 60, strict=True) for side in remainder.args)
        return rf"({top} \bmod {bottom})" + (f"^{{{exp}}}" if exp else "")

    def _needs_add_brackets(self, term: Any) -> bool:
        return bool(term.is_Add)


class _Plain(StrPrinter):  # type: ignore[misc]
    def _print_Rational(self, number: Any) -> Any:
        return _decimal(number) or super()._print_Rational(number)

    def _print_Relational(self, relation: Any) -> str:
        sign = {"==": "=", "!=": "≠"}.get(relation.rel_op, relation.rel_op)
        return f"{self._print(relation.lhs)} {sign} {self._print(relation.rhs)}"


def plain(formula: Any) -> str:
    return str(_Plain().doprint(formula))


def latex(formula: Any) -> str:
    return str(_Latex().doprint(formula)).replace(r"\left(", "(").replace(r"\right)", ")")


def math(formula: Any) -> str:
    return inline(latex(formula))


def inline(text: str) -> str:
    """LaTeX between dollar signs, cut after an operator where it is long."""
    pieces, depth, start = [], 0, 0
    for token in re.finditer(r"\\left\b|\\right\b|[{}]|( [-+=<>]| \\[lgn]eq|,) ", text):
        depth += (token[0] in ("{", r"\left")) - (token[0] in ("}", r"\right"))
        piece, rest = text[start : token.end() - 1], text[token.end() :]
        bracketed = text.count("(", 0, token.end()) > text.count(")", 0, token.end())
        enough = _LONGEST_PIECE if bracketed and token[1] != "," else _LONGEST_PIECE // 2
        if token[1] and not depth and width(f"${piece}$") > enough and width(f"${rest}$") > 8:
            pieces.append(piece if token[1] == "," else piece + "{}")
            start = token.end()
    return " ".join(f"${piece}$" for piece in [*pieces, text[start:]])


def spoken(formula: Any, show: Callable[[Any], str], nested: bool = False) -> str:
    """A formula with its connectives in words, and each relation shown by `show`."""
    if isinstance(formula, sp.Not):
        return f"not ({spoken(formula.args[0], show)})"
    if formula.func not in _WORDS:
        return show(formula)
    parts = formula.args if isinstance(formula, sp.Implies) else sp.ordered(formula.args)
    text = f" {_WORDS[formula.func]} ".join(spoken(part, show, nested=True) for part in parts)
    return f"({text})" if nested else text


def width(text: str) -> int:
    """Roughly how many characters the text takes up on the page."""

    def shrink(formula: re.Match[str]) -> str:
        bare = re.sub(r"\\(?!max|min)[a-z]+", "x", re.sub(r"\\(left|right|frac)", "", formula[0]))
        return re.sub(r"[-+=<>]", "+++", re.sub(r"[${}_^ ]", "", bare))

    return len(re.sub(r"\$.*?\$", shrink, text))


def _decimal(number: Any) -> str | None:
    """The number as a decimal, if it has a short one and is not simply a half, a quarter or the like."""
    if not (number.is_Rational and number.q % 5 == 0 and 10**12 % number.q == 0):
        return None
    whole, rest = divmod(abs(number.p) * 10**12 // number.q, 10**12)
    return f"{'-' * (number.p < 0)}{whole}.{rest:012}".rstrip("0")
