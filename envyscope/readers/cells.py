"""Cells of a table: telling numbers from names, and reading numbers as people type them."""

import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

from engine import InputError
from engine.errors import quoted
from engine.exact.numbers import Number, parse_number

ZEROS = frozenset({"", "-", "–", "—", "−"})
_CURRENCY = "$€£¥ "
_NUMBER_LIKE = re.compile(r"[-+−(]?[$€£¥]? ?[.,]?\d[\d.,'’ ]*+([eE][-+]?\d++)?( ?/ ?-?[\d.,]++)?[ $€£¥%)]*+", re.ASCII)
_NOT_FINITE = re.compile(r"[-+]?(nan|inf|infinity|∞)", re.IGNORECASE)
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = {
    mark: re.compile(rf"[1-9]\d{{0,2}}([{other}'’ ]\d{{3}})+({re.escape(mark)}\d*)?") for mark, other in (".,", ",.")
}
_MIXED = re.compile(r"(\d{1,100}) (\d+/\d+)", re.ASCII)


class Line(NamedTuple):
    """A row of a file. `number` is what the user's editor or spreadsheet shows."""

    number: int
    cells: list[str]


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


def is_name(cell: str) -> bool:
    """Whether a cell can only be a name. NaN and -3 are bad values, not names."""
    return not (cell in ZEROS or _NUMBER_LIKE.fullmatch(_plain(cell)) or _NOT_FINITE.fullmatch(cell))


def decimal_mark(cells: Iterable[tuple[str, str]], usual: str | None, remarks: list[str]) -> str:
    """The mark that the cells, each with its place, show. `usual` is the mark that this kind of file has by custom."""
    unclear, shown = None, dict[str, tuple[str, str]]()
    for cell, place in cells:
        text = _plain(cell).strip(_CURRENCY)
        if is_name(cell):
            continue
        if _EITHER.fullmatch(text):
            unclear = unclear or (text, place)
            continue
        last = max(".,", key=text.rfind)
        grouping = text.count(last) > 1 and "/" not in text
        shown.setdefault({".": ",", ",": "."}[last] if grouping else last, (text, place))
    if len(shown) == 2:
        (one, here), (other, there) = shown.values()
        raise InputError(f"{here} has {quoted(one)} but {there.lower()} has {quoted(other)}: use one decimal mark.")
    if "," in shown:
        remarks.append(f"Commas were read as decimal marks, as in {quoted(shown[','][0])}.")
    if shown or unclear is None:
        return next(iter(shown), ".")
    text, place = unclear
    if usual and usual in text:
        remarks.append(
            f"{quoted(text)} was read as a decimal, not as thousands. If that is wrong, set the decimal mark."
        )
        return usual
    raise InputError(
        f"{place}: {quoted(text)} could be a decimal or thousands. Set the decimal mark (--decimal point or comma)."
    )


def number(cell: str, mark: str) -> Number:
    if cell in ZEROS:
        return 0
    text = _plain(cell).strip(_CURRENCY)
    if mixed := _MIXED.fullmatch(text):
        return parse_number(int(mixed[1]) + parse_number(mixed[2]))
    if _GROUPED[mark].fullmatch(text):
        text = "".join(char for char in text if char.isdigit() or char == mark)
    elif mark == "," and "." in text:
        raise InputError(f"{quoted(cell)} is not a number with a decimal comma")
    try:
        return parse_number(text.replace(mark, "."))
    except InputError as error:
        raise InputError(str(error).replace(quoted(text.replace(mark, ".")), quoted(cell))) from None
