"""Reading an answer that was typed inside quotes. Only arithmetic and brackets are read: nothing is run."""

import ast
import operator
import re
from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple


class Relation(NamedTuple):
    """`gap == 0` if it is an equation, and otherwise `gap >= 0`."""

    gap: object
    is_equation: bool


def _power(base: Fraction, exponent: Fraction) -> object:
    if abs(exponent) > 30 or len(str(base)) > 200:
        raise OverflowError
    return base**exponent


_SIGNS = str.maketrans({"−": "-", "×": "*", "·": "*", "^": "**", "≥": ">=", "≤": "<=", "$": "", ";": ","})
_OPERATORS: dict[type, Callable[..., object]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: _power,
    ast.UAdd: operator.pos,
    ast.USub: operator.neg,
    ast.Eq: lambda left, right: Relation(left - right, True),
    **dict.fromkeys([ast.Gt, ast.GtE], lambda left, right: Relation(left - right, False)),
    **dict.fromkeys([ast.Lt, ast.LtE], lambda left, right: Relation(right - left, False)),
}


def from_text(text: str) -> object:
    """The number, list or named values in a text, or the text itself if it holds none.

    >>> from_text("$0.5/km"), from_text("4 5 and 6") == [4, 5, 6], from_text("N=5, M=4") == {"N": 5, "M": 4}
    (Fraction(1, 2), True, True)
    """
    cleaned = re.sub(r"(dollars?|(/|per )\s*(km|kilomet\w+)|trucks?|platoons?)(?!\s*[=:\w])", "", text)
    cleaned = re.sub(r"\b(and|or)\b", ",", cleaned.translate(_SIGNS)).replace("%", "/100").strip()
    if pairs := re.findall(r"([^\W\d]\w*)\s*[=:]\s*([-+*/.\d]+)", cleaned):
        return {name: from_text(value) for name, value in pairs}
    try:
        return arithmetic(re.sub(r"(?<=[\d\])])(\s*,[\s,]*|\s+)(?=[\d\[(])", ",", cleaned))
    except ValueError:
        return text


def formula_text(text: str) -> str:
    """A formula with Python's signs.

    >>> formula_text("y = 2(T − 1)^2")
    'y == 2*(T - 1)**2'
    """
    cleaned = re.sub(r"(?<![<>=])=(?!=)", "==", text.translate(_SIGNS))
    return re.sub(r"((?<![\w.])[\d.]+(?![eE]-?\d)|\)) *(?=[^\W\d]|\()", r"\1*", cleaned)


def arithmetic(text: str, symbol: Callable[[str], object] | None = None) -> object:
    """The exact value of a text, with `symbol` to make its names. It may be a `Relation`."""

    def value(node: ast.AST | None) -> object:
        match node:
            case ast.Constant(value=int() | float() as number):
                return Fraction(repr(number))
            case ast.Name(id=name) if symbol:
                return symbol(name)
            case ast.UnaryOp(op=sign, operand=operand):
                return _OPERATORS[type(sign)](value(operand))
            case ast.BinOp(left=left, op=sign, right=right):
                return _OPERATORS[type(sign)](value(left), value(right))
            case ast.Compare(left=left, ops=[relation], comparators=[right]) if symbol:
                return _OPERATORS[type(relation)](value(left), value(right))
            case ast.Tuple(elts=parts) | ast.List(elts=parts) | ast.Set(elts=parts):
                return list(map(value, parts))
            case ast.Dict(keys=keys, values=parts):
                return {ast.literal_eval(k): value(part) for k, part in zip(keys, parts, strict=True) if k}
        raise TypeError

    try:
        return value(ast.parse(text.strip(), mode="eval").body)
    except (SyntaxError, TypeError, KeyError, ArithmeticError, RecursionError, MemoryError):
        raise ValueError(f"{text!r} is not plain arithmetic") from None
