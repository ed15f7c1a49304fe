"""Numbers as people type them."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction

from engine import InputError
from engine.for_app.numbers import Number, parse_number
from engine.for_app.wording import quoted

ZEROS = frozenset({"", "-", "–", "—", "−", "--", "⋅", "·"})
#: Ticks and crosses, with their values.
TICKS = {
    mark + ending: value
    for value, marks in ((1, "✓✔✅☑√🗸"), (0, "✗✘✕✖❌☐×"))
    for mark in marks
    for ending in ("", "\ufe0f")  # as an emoji
} | {":heavy_check_mark:": 1, ":white_check_mark:": 1, ":x:": 0}
_CURRENCY = "$€£¥ "
_NUMBER_LIKE = re.compile(
    r"[-+−(]?[$€£¥]? ?[.,]?\d[\d.,'’ ]*+([eE][-+]?\d++)?( ?//? ?-?[\d.,]++)?[ $€£¥%)]*+", re.ASCII
)
_NOT_FINITE = re.compile(r"[-+]?(inf|infinity|∞)", re.IGNORECASE)
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = {
    mark: re.compile(rf"[1-9]\d{{0,2}}([{other}'’ ]\d{{3}})+({re.escape(mark)}\d*)?") for mark, other in (".,", ",.")
}
_PLAIN_RUN = re.compile(r"(?:[0-9]{1,40}+(?:\.[0-9]{1,40}+)?+(?:e-[0-3][0-9])?+\0)++")
_LONG_RUN = 50
_MIXED = re.compile(r"(\d{1,100}) (\d+/\d+)", re.ASCII)
_ORDINAL = re.compile(r"(?:([1-9][0-9]{0,4})(?:st|nd|rd|th|º|°)|([a-z]+))(?: (?:choice|preference|place|pick))?")
_ORDINAL_WORDS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")


def clean(cell: str) -> str:
    """Without outer spaces, invisible ones too."""
    return cell.strip() if cell.isascii() else cell.strip().strip("\u200b\ufeff\u200e\u200f").strip()


def _plain(cell: str) -> str:
    """Ordinary digits, spaces and fraction bars for their typographic forms."""
    if cell.isascii():
        return cell
    spaced = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", cell)
    if any(unicodedata.category(char) == "No" and not re.match("[¼-¾⅐-⅞]", char) for char in cell):
        return cell  # 10² is not 102
    return unicodedata.normalize("NFKC", spaced).replace("⁄", "/").replace("−", "-")


def are_plain(cells: Sequence[str]) -> bool:
    """Whether they are many, and all like 7, 0.25 or 1e-05. One test for all spares a large table a test for each."""
    if len(cells) < _LONG_RUN:
        return False
    text = "\0".join(cells) + "\0"
    return bool(_PLAIN_RUN.fullmatch(text)) and text.count("\0") == len(cells)


def until_a_clear_point(cells: Sequence[str]) -> Sequence[str]:
    """Those of some plain cells that bear on the decimal mark."""
    clear = (at for at, cell in enumerate(cells, 1) if "." in cell and not _EITHER.fullmatch(cell))
    return cells[: next(clear, len(cells))]


def looks_like_number(cell: str) -> bool:
    return bool(_NUMBER_LIKE.fullmatch(_plain(cell)) or _NOT_FINITE.fullmatch(cell))


def ordinal(cell: str) -> int | None:
    """2 for "2nd" or "Second choice"."""
    if not (found := _ORDINAL.fullmatch(cell.lower())):
        return None
    return int(found[1]) if found[1] else _ORDINAL_WORDS.index(found[2]) + 1 if found[2] in _ORDINAL_WORDS else None


def unmistakable(decimal: str) -> str:
    """A program's 1.234, written so that it cannot be taken for thousands."""
    return decimal + "0" if _EITHER.fullmatch(decimal) else decimal


def decimal_mark(cells: Iterable[str], place_of: Callable[[str], str], usual: str | None, remarks: list[str]) -> str:
    """The mark that these numbers show. `usual` is the mark that this kind of file has by custom."""
    unclear, shown = None, dict[str, str]()
    for cell in cells:
        text = _plain(cell).strip(_CURRENCY + "%")
        if _EITHER.fullmatch(text):
            unclear = unclear or cell
            continue
        last = max(".,", key=text.rfind)
        grouping = text.count(last) > 1 and "/" not in text
        shown.setdefault({".": ",", ",": "."}[last] if grouping else last, cell)
    if len(shown) == 2:
        one, other = shown.values()
        raise InputError(
            f"{place_of(one)} has {quoted(one)} but {place_of(other).lower()} has {quoted(other)}: "
            "use one decimal mark, or skip a column that holds no values."
        )
    if "," in shown:
        remarks.append(f"Commas were read as decimal marks, as in {quoted(shown[','])}.")
    if shown or unclear is None:
        return next(iter(shown), ".")
    if usual and usual in unclear:
        remarks.append(
            f"{quoted(unclear)} was read as a decimal, not as thousands. If that is wrong, set the decimal mark "
            "(--decimal comma)."
        )
        return usual
    raise InputError(
        f"{place_of(unclear)}: {quoted(unclear)} could be a decimal or thousands. Set the decimal mark "
        "(--decimal point or comma)."
    )


def number(cell: str, mark: str) -> Number:
    if cell in ZEROS:
        return 0
    text = _plain(cell).strip(_CURRENCY).replace("//", "/")
    share = Fraction(1, 100) if text.endswith("%") else 1
    text = text.removesuffix("%").rstrip()
    if mixed := _MIXED.fullmatch(text):
        return parse_number((int(mixed[1]) + parse_number(mixed[2])) * share)
    if _GROUPED[mark].fullmatch(text):
        text = "".join(char for char in text if char.isdigit() or char == mark)
    elif mark == "," and "." in text:
        raise InputError(f"{quoted(cell)} is not a number with a decimal comma")
    try:
        value = parse_number(text.replace(mark, "."))
    except InputError as error:
        raise type(error)(str(error).replace(quoted(text.replace(mark, ".")), quoted(cell))) from None
    return value if share == 1 else parse_number(value * share)


def counts_up(cells: Sequence[str]) -> bool:
    """Whether they are 0, 1, 2, … or 1, 2, 3, …"""
    return any(all(cell == str(first + at) for at, cell in enumerate(cells)) for first in (0, 1))
