"""Finds rows in brackets among other text: under a title, after labels, or above a footnote."""

import json
import re
from collections.abc import Iterator
from itertools import groupby, islice, pairwise
from typing import NamedTuple

from engine import InputError
from engine.for_app.wording import quoted
from envyscope.readers.kinds import count_numbers
from envyscope.readers.reading import Reading
from envyscope.readers.tex import plain_text

#: An opening bracket, with the name of the call that it belongs to.
_OPENER = re.compile(r"(?:(?<![\w.\\])[A-Za-z][\w.]*+)?\(|[\[{]")
_BRACKET_OR_TEXT = re.compile(r"""[\[\](){}]|"(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+'|#.*""")
_LINE_END = re.compile(r"[ \t,;.$\\]*+(?:[#%].*+|//.*+)?$", re.MULTILINE)
_NUMBER = re.compile(r"(?<![\w.])\d[\d.]*+")
_COMMENT = re.compile(r"\s*+(?:$|[#%]|//|import |using |from \S+ import |\$\$|\\[\[\]])")
_STATEMENT = re.compile(r"\s*+(?:for|while|if|def)\b.*[:=]")
_MOST_TEXT, _OPENERS_TRIED, _LONGEST_LABEL = 100, 4, 200


class _Piece(NamedTuple):
    """A line of text, or data in brackets, which may go on for several lines."""

    number: int
    #: All of a line of text, or what stands before the brackets.
    text: str
    data: str = ""

    @property
    def numbers(self) -> int:
        return len(_NUMBER.findall(self.data)) if self.data else count_numbers(self.text)


def without_surroundings(text: str, reading: Reading) -> str | None:
    """The text as plain statements, on the same lines. None unless its table is in brackets."""
    if not re.search(r"[\[{(]", text[:5000]) or not (pieces := _few_of_text(_pieces(text, reading))):
        return None
    pieces = _with_labels_from_above(_without_sizes(pieces))
    groups = [list(group) for opener, group in groupby(pieces, _opener) if opener]
    rows = max(groups, key=_numbers, default=[])
    taken = {each.number for each in rows}
    others = [each for each in pieces if each.number not in taken]
    if not rows or _is_another_kind_of_table(rows, others):
        return None
    if others:
        _pass_over(others, rows, reading)
    return "".join(_statements(rows))


def _pass_over(others: list[_Piece], rows: list[_Piece], reading: Reading) -> None:
    if code := next((each for each in others if _is_code(each, rows)), None):
        raise InputError(f"Line {code.number}: {quoted(code.text.strip())} is no plain row, and code is never run.")
    shown = [quoted(f"{each.text} {each.data}".strip()) for each in others[:3]]
    more = f", and {len(others) - 3} more" * (len(others) > 3)
    reading.remarks.append(f"Only the table in brackets was read, and not {', '.join(shown)}{more}.")
    reading.unread_numbers += _numbers(others)


def _opener(piece: _Piece) -> str:
    """Rows of one table begin alike. It is empty for text."""
    return re.sub(r"[^\[{(]", "", piece.data)[:1]


def _numbers(pieces: list[_Piece]) -> int:
    return sum(each.numbers for each in pieces)


def _few_of_text(pieces: Iterator[_Piece]) -> list[_Piece]:
    """Empty as soon as there is too much text, so that a long CSV file is not searched to its end."""
    kept, texts = [], 0
    for piece in pieces:
        kept.append(piece)
        if (texts := texts + (not piece.data)) > _MOST_TEXT:
            return []
    return kept


def _pieces(text: str, reading: Reading) -> Iterator[_Piece]:
    start, number = 0, 1
    while start < len(text):
        end = found if (found := text.find("\n", start)) >= 0 else len(text)
        if not _COMMENT.match(text, start, end):
            piece, end = _data_on_line(text, start, end, number, reading) or (_Piece(number, text[start:end]), end)
            yield piece
        start, number = end + 1, number + 1 + text.count("\n", start, end)


def _data_on_line(text: str, start: int, end: int, number: int, reading: Reading) -> tuple[_Piece, int] | None:
    """The first brackets that end a line, and where that line ends. A label may have brackets of its own."""
    for opener in islice(_OPENER.finditer(text, start, min(end, start + _LONGEST_LABEL)), _OPENERS_TRIED):
        closed = _closing(text, opener.end() - 1)
        if closed and (line_end := _LINE_END.match(text, closed)):
            label, data = text[start : opener.start()], text[opener.start() : closed]
            is_a_tie = re.search(r"[^-=][>≻]", label) is not None  # as in tea > {jam, bun}
            is_data = _is_data(data) or (reading.options.layout == "choices" and data[0] in "[{")
            return (_Piece(number, label, data), line_end.end()) if is_data and not is_a_tie else None
    return None


def _closing(text: str, opener: int) -> int | None:
    depth = 0
    for found in _BRACKET_OR_TEXT.finditer(text, opener):
        depth += (found[0] in "[{(") - (found[0] in "]})")
        if not depth:
            return found.end()
    return None


def _is_data(data: str) -> bool:
    """Two numbers or more, or a name with a number. In round brackets there may be no prose, as in (3 by 4)."""
    if data[0] not in "[{" and not re.search(r"[\[{]|\(.*\(", data):
        return data[0] == "(" and not re.search(r"[A-Za-z]{2}|=", data.replace("eps", "")) and "," in data
    return len(list(islice(_NUMBER.finditer(data), 2))) > 1 or bool(re.search(r"[:>] *\d", data))


def _without_sizes(pieces: list[_Piece]) -> list[_Piece]:
    """Beside square brackets or braces, a pair such as (2, 3) is part of a title."""
    if all(each.data[:1] in "(" for each in pieces):
        return pieces
    return [_Piece(each.number, each.text + each.data) if each.data[:1] == "(" else each for each in pieces]


def _with_labels_from_above(pieces: list[_Piece]) -> list[_Piece]:
    """If a line of text stands above each of several brackets, those lines are their labels."""
    pairs = [(above, each) for above, each in pairwise([_Piece(0, "", "[]"), *pieces]) if each.data]
    if len(pairs) < 2 or any(above.data or _label(each) for above, each in pairs):
        return pieces
    labels, used = {each.number: above.text for above, each in pairs}, {above.number for above, _ in pairs}
    return [each._replace(text=labels.get(each.number, each.text)) for each in pieces if each.number not in used]


def _label(piece: _Piece) -> str:
    label = plain_text(piece.text) if re.search(r"[$\\&]", piece.text) else piece.text
    return re.sub(r"^[-*•] +|(?:[-=]>|<-|[-–→:=,;&\s])+$", "", label.strip()).strip("*\"'")


def _is_another_kind_of_table(rows: list[_Piece], others: list[_Piece]) -> bool:
    """As a CSV file is, with brackets in a heading or a note. Its rows stand outside the brackets."""
    texts = [each for each in others if not each.data]
    if len(rows) == 1 and not re.search(r"[;\n]|.[\[{(]", rows[0].data):  # one flat row
        return any(count_numbers(each.text) or re.search(r"[,;\t|]\S|[,;] \d", each.text) for each in texts)
    return 0 < _numbers(texts) >= _numbers(rows) or (len(rows) > 1 and all(count_numbers(x.text) > 1 for x in rows))


def _is_code(piece: _Piece, rows: list[_Piece]) -> bool:
    """Whether a line may change the table, or is a row that could not be read. Neither may be passed over."""
    if piece.data:
        return False
    target = re.match(r"\s*+(\w++)(?:[.\[]\w| *[-+*/]?=)", piece.text)
    changes_the_table = target is not None and any(_label(row) == target[1] for row in rows)
    return changes_the_table or bool(
        _STATEMENT.match(piece.text) or re.search(r"[\[{].*(?:\d[ ,;]+|: *)\d", piece.text)
    )


def _statements(rows: list[_Piece]) -> Iterator[str]:
    line = 1
    for row in rows:
        label = _label(row)
        yield "\n" * (row.number - line) + f"{json.dumps(label, ensure_ascii=False)}: " * bool(label) + row.data
        line = row.number + row.data.count("\n")
