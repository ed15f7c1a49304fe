"""Exact numbers: reading them, comparing them with √2 and φ, and writing them."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from decimal import Context, Decimal
from fractions import Fraction
from numbers import Integral
from numbers import Number as AnyNumber
from typing import Any

from engine.errors import InputError, NegativeValue, quoted
from engine.limits import MAX_DIGITS

Number = int | Fraction
#: What one set of goods is worth to each agent.
Worth = tuple[Number, ...]
#: A number or `math.inf`. No other float ever occurs.
Extended = int | Fraction | float

TOO_LARGE = 10**MAX_DIGITS
_POWERS_OF_TEN: list[int] = [10**power for power in range(MAX_DIGITS)]
_DECIMAL = re.compile(r"([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?", re.ASCII)
_LONGEST_SHOWN = 9
_SHOWN_BELOW = 10**_LONGEST_SHOWN
_ROUNDINGS = [Context(prec=digits) for digits in range(4, _LONGEST_SHOWN)]


def parse_number(raw: object) -> Number:
    """A non-negative exact number. The error gives the cause, and the caller adds the place.

    >>> parse_number(0.1), parse_number("10/9"), parse_number("2e3")
    (Fraction(1, 10), Fraction(10, 9), 2000)
    """
    # Tables hold millions of numbers, so the usual kinds are let through first.
    if isinstance(raw, (str, float)):
        whole, _, decimals = str(raw).partition(".")
        if (digits := whole + decimals).isascii() and digits.isdigit() and len(digits) < MAX_DIGITS:
            top, bottom = int(digits), _POWERS_OF_TEN[len(decimals)]
            return Fraction(top, bottom) if top % bottom else top // bottom
    elif type(raw) is int and 0 <= raw < TOO_LARGE:
        return raw
    elif type(raw) is Fraction:
        top, bottom = raw.as_integer_ratio()
        if type(top) is type(bottom) is int and 0 <= top < TOO_LARGE and 1 < bottom < TOO_LARGE:
            return raw
    if isinstance(raw, bool) or not isinstance(raw, str | AnyNumber):
        kind = {list: "a list", dict: "an object", type(None): "null"}.get(type(raw))
        raise InputError(f"{kind or quoted(raw)} is not a number")
    value = raw if isinstance(raw, int | Fraction) else _parse_text(str(raw).strip())
    if type(value.numerator) is not int or type(value.denominator) is not int:  # a Fraction keeps NumPy's integers
        value = Fraction(int(value.numerator), int(value.denominator))
    if abs(value.numerator) >= TOO_LARGE or value.denominator >= TOO_LARGE:
        raise InputError(f"the number has more than {MAX_DIGITS} digits")
    if value < 0:
        raise NegativeValue(f"{quoted(raw)} is negative")
    return value.numerator if value.denominator == 1 else value


def parse_signed(raw: object) -> Number:
    """As `parse_number`, for a number that may be below 0."""
    try:
        return parse_number(raw)
    except NegativeValue:
        return -parse_number(-raw if isinstance(raw, int | Fraction) else str(raw).replace("-", "", 1))


def plain(item: Any) -> Any:
    """Python's integer for one of NumPy's, which overflows and is not JSON. Anything else stays as it is."""
    return int(item) if not isinstance(item, int) and isinstance(item, Integral) else item


def _parse_text(text: str) -> Number:
    top, slash, bottom = text.partition("/")
    if not slash:
        return _parse_decimal(top, text)
    numerator, denominator = _parse_decimal(top.strip(), text), _parse_decimal(bottom.strip(), text)
    if denominator == 0:
        raise InputError(f"{quoted(text)} divides by zero")
    return Fraction(numerator, denominator)


def _parse_decimal(part: str, text: str) -> Number:
    match = _DECIMAL.fullmatch(part)
    if not match:
        raise InputError(f"{quoted(text)} is not a number")
    sign, whole, decimals, exponent = match.groups("")
    if len(whole + decimals) > MAX_DIGITS or len(exponent) > 6 or abs(int(exponent or 0)) > 2 * MAX_DIGITS:
        raise InputError(f"{quoted(text)} has more than {MAX_DIGITS} digits")
    digits, power = int(sign + whole + decimals), int(exponent or 0) - len(decimals)
    return digits * int(10**power) if power >= 0 else Fraction(digits, 10**-power)


@dataclass(frozen=True, slots=True)
class Surd:
    """The number `base + scale·√radicand`, with `scale ≥ 0`. It compares exactly with rationals.

    >>> 140 < SQRT2 * 99 < 141, Fraction(8, 5) <= PHI
    (True, True)
    """

    base: Number
    scale: Number
    radicand: int
    name: str = ""

    def __mul__(self, factor: Number) -> Surd:
        return Surd(self.base * factor, self.scale * factor, self.radicand)

    def __lt__(self, other: Number) -> bool:
        gap = other - self.base
        return gap > 0 and gap * gap > self.scale * self.scale * self.radicand

    def __gt__(self, other: Number) -> bool:
        gap = other - self.base
        return gap < 0 or gap * gap < self.scale * self.scale * self.radicand

    def __le__(self, other: Number) -> bool:
        return not self > other

    def __ge__(self, other: Number) -> bool:
        return not self < other

    def __floor__(self) -> int:
        if self.base == 0 and type(self.scale) is int:
            return math.isqrt(self.scale * self.scale * self.radicand)
        low = math.floor(self.base) + math.isqrt(math.floor(self.scale * self.scale * self.radicand))
        return low if self < low + 1 else low + 1


_HALF = Fraction(1, 2)
SQRT2 = Surd(0, 1, 2, "√2")
HALF_SQRT2 = Surd(0, _HALF, 2, "√2/2")
PHI = Surd(_HALF, _HALF, 5, "φ")
PHI_MINUS_1 = Surd(-_HALF, _HALF, 5, "φ − 1")

Threshold = int | Fraction | Surd


def exact_text(value: Extended) -> str:
    """`"10/9"`, `"7"` or `"inf"`. Decimal has no limit on digits, unlike `str(int)`."""
    if isinstance(value, float):
        return str(value)
    top = format(Decimal(value.numerator), "f")
    return top if value.denominator == 1 else f"{top}/{Decimal(value.denominator):f}"


def short_text(value: Extended | Surd) -> str:
    """The exact number if it is short; else rounded, and marked with ≈.

    >>> short_text(Fraction(10, 9)), short_text(Fraction(100003, 99991)), short_text(7**30)
    ('10/9', '≈1.0001', '≈2.254e+25')
    """
    if isinstance(value, Surd):
        return value.name or short_text(Fraction(math.floor(value * 10**120), 10**120))
    if isinstance(value, float):
        return "∞" if value == math.inf else str(value)
    return _short_fraction(value.numerator, value.denominator)


def _short_fraction(top: int, bottom: int) -> str:
    if abs(top) < _SHOWN_BELOW and bottom < _SHOWN_BELOW:
        text = str(top) if bottom == 1 else f"{top}/{bottom}"
        if len(text) <= _LONGEST_SHOWN:
            return text
    # A weight or rank near 1 gets the digits that show on which side of 1 it lies.
    for rounding in _ROUNDINGS:
        rounded = rounding.divide(top, bottom)
        if rounded != 1:
            break
    sign = "" if rounded.as_integer_ratio() == (top, bottom) else "≈"
    return sign + format(rounded, "f" if -4 < rounded.adjusted() < 4 else "e")


def ratio_texts(top: Number, bottom: Number) -> tuple[str, str]:
    """The short and the full text of `top / bottom`. A large graph needs thousands, so it avoids making fractions.

    >>> ratio_texts(20, 18), ratio_texts(200006, 199982), ratio_texts(1, 0)
    (('10/9', '10/9'), ('≈1.0001', '100003/99991'), ('∞', '∞'))
    """
    if type(top) is int and type(bottom) is int and top < TOO_LARGE and 0 < bottom < TOO_LARGE:
        common = math.gcd(top, bottom)
        top, bottom = top // common, bottom // common
        return _short_fraction(top, bottom), str(top) if bottom == 1 else f"{top}/{bottom}"
    return short_text(weight := ratio(top, bottom)), full_text(weight)


def full_text(value: Extended | Surd) -> str:
    """The exact number, for people to read."""
    if isinstance(value, Surd):
        return value.name or f"{exact_text(value.scale)}·√{value.radicand}"
    return "∞" if value == math.inf else exact_text(value)


def ratio(top: Number, bottom: Number) -> Extended:
    return Fraction(top, bottom) if bottom else math.inf


def log10(value: Extended) -> float:
    """For drawing and guessing only. It does not overflow."""
    if isinstance(value, float):
        return value
    return math.log10(value.numerator) - math.log10(value.denominator) if value > 0 else -math.inf
