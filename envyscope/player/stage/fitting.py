"""Names and numbers for narrow places. A short name stands for one name only, and a rounded number is marked."""

from collections import Counter
from collections.abc import Sequence
from decimal import Context
from functools import lru_cache

from engine.for_app.numbers import Number, full_text
from envyscope.player.texts import ScreenText, number

#: The lengths to which a name is shortened, counting the ellipsis.
_LETTERS = (16, 11, 8, 5)
_LONGEST_IN_A_COLUMN = 7
_ROUNDING = Context(prec=4)


@lru_cache(maxsize=8)
def short_names(names: tuple[str, ...]) -> dict[int, list[str]]:
    """The shorter forms of each long name, longest first.

    >>> short_names(("Bo", "Margarethe", "Christina", "Christine"))
    {1: ['Margare…', 'Marg…'], 2: ['Chr…a'], 3: ['Chr…e']}
    """
    forms: dict[int, list[str]] = {}
    for letters in _LETTERS:
        for index, form in sorted(_shortened(names, letters).items()):
            forms.setdefault(index, []).append(form)
    return forms


def forms_of(names: Sequence[str], index: int) -> list[str]:
    """A name, and then its shorter forms."""
    return [names[index], *short_names(tuple(names)).get(index, ())]


def _shortened(names: Sequence[str], letters: int) -> dict[int, str]:
    """A beginning and an end that no other name has or, failing that, a beginning and the name's place in the list."""
    waiting, forms = {index for index, name in enumerate(names) if len(name) > letters + 1}, {}
    for tail in range(letters - 1):
        if not waiting:
            break
        ends = [(name[: letters - 1 - tail], name[max(0, len(name) - tail) :]) for name in names]
        counts = Counter(ends)
        for index in [index for index in waiting if counts[ends[index]] == 1]:
            forms[index] = "…".join(ends[index])
            waiting.remove(index)
    return forms | {index: f"{names[index][: max(1, letters - 4)]}…#{index + 1}" for index in waiting}


def narrow_number(value: Number) -> ScreenText:
    """For a column: a long fraction is rounded, unless that would hide which side of 1 it is on.

    >>> from fractions import Fraction
    >>> narrow_number(Fraction(34445, 882)), narrow_number(Fraction(20, 13))
    (['≈39.05', '34445/882'], '20/13')
    """
    text = number(value)
    if not isinstance(text, str) or len(text) <= _LONGEST_IN_A_COLUMN or "/" not in text:
        return text
    rounded = _ROUNDING.divide(value.numerator, value.denominator)
    short = f"{'' if rounded == value else '≈'}{rounded:f}"
    return [short, full_text(value)] if rounded != 1 and len(short) < len(text) and rounded.adjusted() < 4 else text
