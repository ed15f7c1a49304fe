"""Entries such as 1+ε or 10^6. They are parsed as arithmetic on exact numbers, and never run as code."""

import ast
import operator
import re
import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction

from engine import InputError
from engine.for_app.instances import MAX_DIGITS
from engine.for_app.numbers import TOO_LARGE, Number, parse_number
from engine.for_app.wording import NegativeValue, quoted
from envyscope.readers.tex import greek, plain_text

_TOKEN = re.compile(
    r"\s*(?:(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)"
    r"|(?P<symbol>\\?(?:[a-zA-Z]+|[Α-Ωα-ωϵ])(?:_?[0-9]+)?)|(?P<sign>\*\*|//|[-+*/^()]))"
)
_SPELLINGS = str.maketrans({"−": "-", "–": "-", "×": "*", "·": "*", "⋅": "*", "𝜀": "ε", "𝜖": "ε", "ɛ": "ε"})
_OPERATIONS: dict[type, Callable[[Fraction, Fraction], Fraction]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}
_NODES = (ast.BinOp, ast.UnaryOp, ast.Name, ast.Load, ast.Pow, ast.UAdd, ast.USub, *_OPERATIONS)
_LONGEST = 120


def symbol_name(spelling: str) -> str:
    r"""One name for ε, ϵ, eps, \epsilon and \varepsilon, and likewise for other letters."""
    name = unicodedata.normalize("NFKC", spelling.strip().strip("$\\").translate(_SPELLINGS)).replace("_", "")
    stem = name.rstrip("0123456789")
    letter = greek("epsilon" if stem in ("eps", "veps") else stem) if stem.isascii() else stem
    if not letter or len(letter) > 1 or not (full := unicodedata.name(letter, "")).startswith("GREEK"):
        return name
    word = full.rpartition(" ")[2].replace("LAMDA", "LAMBDA")
    return (word.capitalize() if letter.isupper() else word.lower()) + name[len(stem) :]


def is_greek(symbol: str) -> bool:
    return greek(symbol.rstrip("0123456789")) is not None


@dataclass(frozen=True)
class Formula:
    text: str
    #: Its leaves are named t0, t1, …, for their places in `terms`.
    tree: ast.expr
    terms: list[str]
    symbols: list[str]

    @property
    def has_short_symbols(self) -> bool:
        """Whether each is one letter, or a Greek letter's name."""
        return all(len(symbol) == 1 or is_greek(symbol) for symbol in self.symbols)

    def value(self, given: Mapping[str, Number]) -> Number:
        try:
            result = self._value(self.tree, given)
        except ZeroDivisionError:
            raise InputError(f"{quoted(self.text)} divides by zero") from None
        if result < 0:
            raise NegativeValue(f"{quoted(self.text)} is negative")
        return parse_number(result)

    def _value(self, node: ast.expr, given: Mapping[str, Number]) -> Fraction:
        if isinstance(node, ast.Name):
            term = self.terms[int(node.id[1:])]
            return Fraction(given[term] if term in self.symbols else parse_number(term))
        if isinstance(node, ast.UnaryOp):
            return self._value(node.operand, given) * (-1 if isinstance(node.op, ast.USub) else 1)
        assert isinstance(node, ast.BinOp)
        left, right = self._value(node.left, given), self._value(node.right, given)
        if not isinstance(node.op, ast.Pow):
            result = _OPERATIONS[type(node.op)](left, right)
        elif right.denominator == 1 and abs(right) <= 4 * MAX_DIGITS:
            result = left ** int(right)
        else:
            raise InputError(f"{quoted(self.text)} has a power that is not a small whole number")
        if max(abs(result.numerator), result.denominator) >= TOO_LARGE:
            raise InputError(f"{quoted(self.text)} has more than {MAX_DIGITS} digits")
        return result


def parse_formula(cell: str) -> Formula | None:
    """None for anything else, and for plain sums such as 3-4, which are more often ranges or names.

    >>> parse_formula("(1 - 2ε)/3").value({"epsilon": Fraction(1, 8)}), parse_formula("3-4")
    (Fraction(1, 4), None)
    """
    if len(cell) > _LONGEST or not (parts := _parts(_respelled(cell))):
        return None
    code, terms, symbols = parts
    if not symbols and not re.search(r"\^|\*\*|\\|\(.*/|/.*\(", cell):
        return None
    try:
        tree = ast.parse(" ".join(code), mode="eval").body
    except SyntaxError:
        return None
    sound = all(isinstance(node, _NODES) for node in ast.walk(tree))
    return Formula(cell, tree, terms, list(dict.fromkeys(symbols))) if sound else None


def _respelled(cell: str) -> str:
    text = (plain_text(cell) if re.search(r"[\\${]", cell) else cell).translate(_SPELLINGS).strip()
    return re.sub(r"(?<=[^\W\d]|\))[²³]", lambda found: f"^{unicodedata.digit(found[0])}", text)


def _parts(text: str) -> tuple[list[str], list[str], list[str]] | None:
    """Its tokens in Python's spelling, with t0, t1, … for the terms; those terms; and the symbols among them."""
    code, terms, symbols, at = list[str](), list[str](), list[str](), 0
    while at < len(text):
        if not (token := _TOKEN.match(text, at)):
            return None
        at = token.end()
        if code and code[-1][0] in "t)" and (token["symbol"] or token["sign"] == "("):
            code.append("*")
        if token["sign"]:
            code.append({"^": "**", "//": "/"}.get(token["sign"], token["sign"]))
            continue
        code.append(f"t{len(terms)}")
        terms.append(token["number"] or symbol_name(token["symbol"]))
        symbols += terms[-1:] if token["symbol"] else []
    return code, terms, symbols
