"""Lists, matrices and dictionaries as Python, NumPy, Julia and Matlab write them. Nothing is ever run.

The result is nested lists and dictionaries of text. Python's own parser would not do: it knows neither rows that
spaces and semicolons separate, nor the digits that a decimal was written with.
"""

import ast
import re
import warnings
from typing import Any, NamedTuple

from engine import InputError
from engine.for_app.wording import quoted
from envyscope.formats.jsontext import MAX_DEPTH, check_text
from envyscope.readers.notations.calls import Call, is_nested, known_meaning, table_inside
from envyscope.readers.notations.structures import Unquoted, numbers_in
from envyscope.readers.notations.surroundings import without_surroundings
from envyscope.readers.reading import Reading

_PREAMBLE = re.compile(
    r"^(?:(?:import|using) .*|from \S+ import .*|>>> |\.\.\. |julia> |>> |(?:In |Out)\[\d+\]:)", re.M
)
_COMMENTS = r"(?:\s|[#%].*+)*+"
_ASSIGNMENT = r"(?:const )?(?:[^\W\d][\w.]{0,40}+|\"[\w ]++\") *+(?::?=|<-|:(?= *\[))\s*+"
#: The parameters of a type in Julia.
_TYPE = r"\{[\w{}, ]{0,60}\}"
_START = re.compile(
    rf"{_COMMENTS}(?:{_ASSIGNMENT}(?:[\w./+-]++[; ]*+{_COMMENTS}{_ASSIGNMENT})*+)?"
    rf"(?:(?:[A-Za-z][\w.]*+(?:{_TYPE})?[(\[])?[\[{{(]|[A-Z]\w*+(?:{_TYPE})?\[|[\w.]*(?:Dict|DataFrame|matrix)\()"
    rf"{_COMMENTS}(?:[\[{{(\]}}'\"\d.+-]|\w+ ?[(:=]|ε|eps|None|[nN]a[nN])"
)
#: A call with a list or a dictionary among its arguments.
_CALL = re.compile(rf"{_COMMENTS}(?:{_ASSIGNMENT})?[A-Za-z][\w.]*+\((?:[^()\[{{]|\(){{0,200}}+[\[{{]")
#: A first cell such as "[1]" or "(2)", with other cells after it.
_BRACKETED_CELL = re.compile(
    r"\s*+(?:\w*[\[(][^\[\](){},;\s]*+[\])][ ,;\t]++[\w\"(]|\w*\[[^\[\](){},;\s]*+\][,;\t]\w*\[)"
)
_TOKEN = re.compile(
    r"(?P<space>(?:[^\S\n]|#.*+|(?<!\d)%.*+|\.\.\. *+\n(?! *\[)|\\\n)*+)"
    r"(?:(?P<text>\"(?:[^\"\\\n]|\\.)*+\"|'(?:[^'\\\n]|\\.)*+')|(?P<key>=>|:=|<-|->|[:=])"
    rf"|(?P<word>[A-Z]\w*+{_TYPE}(?=[\[(])|"
    r"(?:[^\s\[\](){},;:='\"#<]|<NA>)++)|(?P<sign>.|\n|$))"
)
_CLOSERS = {"[": "]", "(": ")", "{": "}"}
_OPERATORS = ("+", "-", "*", "/", "//", "**", "^")


class _Token(NamedTuple):
    kind: str
    text: str
    #: Whether a space comes before it, and where it begins.
    spaced: bool
    at: int


class _Entry(NamedTuple):
    key: str | None
    value: Any
    #: The separators that follow it.
    after: str


def _statements(text: str) -> str:
    """Without imports, prompts and annotations, and with quotation marks around a name such as `Agent 1:`."""
    text = re.sub(r"(?m)^(\w++): *+[A-Za-z][\w\[\], .]{0,80}= ", r"\1 = ", _PREAMBLE.sub("", text))
    return re.sub(r"(?m)^(\w++(?: \w++){1,3}): *+(?=\[)", r'"\1": ', text)


def is_literal(text: str) -> bool:
    start = _statements(text[:5000])
    return bool(_START.match(start) or _CALL.match(start)) and not _BRACKETED_CELL.match(start)


def parse_literal(text: str, reading: Reading) -> Any:
    """Of several statements, rows are put together, and otherwise the first table is taken."""
    entries = _parsed(text, reading)
    rows = [each for each in entries if not isinstance(each.value, str)]
    table = next((each for each in rows if is_nested(each.value) and not _is_named_row(each.value)), None)
    if others := [each for each in entries if each is not table and (table or isinstance(each.value, str))]:
        _remark_on_unread(others, reading)
    return table.value if table else _put_together(rows)


def _parsed(text: str, reading: Reading) -> list[_Entry]:
    """If it is not statements throughout, it may be statements among titles and notes."""
    try:
        entries = (parser := _Parser(_statements(text))).statements()
    except InputError:
        if not (statements := without_surroundings(_PREAMBLE.sub("", text), reading)):
            raise
        entries = (parser := _Parser(statements)).statements()
    if calls := [f"{name}(…)" for name in dict.fromkeys(parser.ignored)][:8]:
        reading.remarks.append(f"Nothing is run, so {', '.join(calls)} was ignored, and the table inside it was read.")
    return entries


def _is_named_row(value: Any) -> bool:
    """As Agent([8, 5], name="Ann") gives."""
    return isinstance(value, dict) and value.keys() == {"name", "values"} and not is_nested(value["values"])


def _remark_on_unread(entries: list[_Entry], reading: Reading) -> None:
    named = ", ".join([quoted(each.key) for each in entries if each.key][:8])
    reading.remarks.append(f"Only the table was read, and not {named or 'the rest'}.")
    reading.unread_numbers += numbers_in([each.value for each in entries if not isinstance(each.value, str)])


def _put_together(rows: list[_Entry]) -> Any:
    """By name, if each has its own."""
    keys = {each.key for each in rows}
    if len(rows) > 1 and None not in keys and len(keys) == len(rows) and not _is_named_row(rows[0].value):
        return {each.key: each.value for each in rows}
    return [each.value for each in rows]


class _Parser:
    def __init__(self, text: str) -> None:
        self._text, self._tokens = text, _TOKEN.finditer(text)
        self._next = _Token("sign", "", False, 0)
        #: The names of the calls that were passed over.
        self.ignored: list[str] = []
        self._take()

    def _take(self) -> _Token:
        taken = self._next
        if found := next(self._tokens, None):
            kind = found.lastgroup or "sign"
            self._next = _Token(kind, found[kind], bool(found["space"]), found.start(kind))
        return taken

    def _refusal(self, cause: str, token: _Token) -> InputError:
        line, column = self._text.count("\n", 0, token.at) + 1, token.at - self._text.rfind("\n", 0, token.at)
        return InputError(f"Line {line}, column {column}: {cause}.")

    def _code(self, token: _Token) -> InputError:
        if not token.text:
            return self._refusal("the text ends before its brackets close", token)
        if token.text in ("'", ".T", ".'"):
            return self._refusal("leave out the sign for transposing, and transpose it here (--transpose)", token)
        return self._refusal(f"{quoted(token.text)} is not part of a plain table, and code is never run", token)

    def statements(self) -> list[_Entry]:
        return self._entries("", 0)

    def _entries(self, closer: str, depth: int) -> list[_Entry]:
        if depth > MAX_DEPTH:
            raise self._refusal(f"the brackets are nested more than {MAX_DEPTH} levels deep", self._next)
        entries: list[_Entry] = []
        self._skip_line_ends()
        while self._next.text != closer:
            if not depth and self._next.text == "const":
                self._take()
            first, key, value = self._next, None, self._item(depth)
            if self._next.kind == "key":
                if not isinstance(value, str) or (closer == "]" and self._next.text != "=>"):
                    raise self._code(self._next)
                self._take()
                self._skip_line_ends()
                key, value = value, self._item(depth)
            elif not depth and isinstance(value, str):
                raise self._code(first)
            after = ""
            while self._next.text in (",", ";", "\n"):
                if self._next.text == "," and "," in after:
                    raise self._refusal("a value is missing between two commas", self._next)
                after += self._take().text
            entries.append(_Entry(key, value, after))
        self._take()
        return entries

    def _skip_line_ends(self) -> None:
        while self._next.text == "\n":
            self._take()

    def _item(self, depth: int) -> Any:
        """One value. The parts of an entry such as `1 + eps` are joined, for the reader of formulas."""
        value = self._term(depth)
        while True:
            token = self._next
            touches = not token.spaced and (token.kind == "word" or token.text in ("(", "'"))
            dangling = isinstance(value, str) and len(value) > 1 and value.endswith(_OPERATORS) and token.kind == "word"
            if not touches and not dangling and token.text not in _OPERATORS:
                return value
            if not isinstance(value, str) or len(value) > 500 or not isinstance(more := self._term(depth), str):
                raise self._code(token)
            value = Unquoted(value + more)

    def _term(self, depth: int) -> Any:
        token = self._take()
        if token.kind == "text":
            return self._string(token)
        if token.kind == "sign" and token.text in _CLOSERS:
            return self._bracket(token, depth)
        if token.kind != "word" or token.text in ("for", "lambda"):
            raise self._code(token)
        if token.text in ("...", "…", "⋮"):
            raise self._refusal("dots stand for entries that were left out. Print the whole table", token)
        if not self._next.spaced and self._next.text == "(" and re.fullmatch(r"[A-Za-z][\w.{}, ]*", token.text):
            return self._call(token, depth)
        if not self._next.spaced and self._next.text == "[" and re.fullmatch(r"[A-Z][a-z][\w{}, ]*", token.text):
            return self._bracket(self._take(), depth)  # Julia's Int64[8 5]
        if token.text[0].isdigit():
            return token.text.replace("_", "")
        return Unquoted(token.text)

    def _string(self, token: _Token) -> str:
        try:
            with warnings.catch_warnings(action="ignore"):
                text: str = ast.literal_eval(token.text) if "\\" in token.text else token.text[1:-1]
        except (SyntaxError, ValueError):
            raise self._refusal(f"{quoted(token.text)} has a bad escape", token) from None
        check_text(text, "A name")
        return text

    def _call(self, token: _Token, depth: int) -> Any:
        self._take()
        entries = self._entries(")", depth + 1)
        if any(not each.after for each in entries[:-1]):  # as in f([1 2] ./ 2)
            raise self._code(token)
        given = [each.value for each in entries if each.key is None]
        call = Call(token.text, given, {each.key: each.value for each in entries if each.key is not None})
        if call.function.partition("{")[0].endswith("dict") and not given:
            return self._dictionary(entries, token)
        if (meaning := known_meaning(call)) is not None:
            return meaning
        if (table := table_inside(call)) is None:
            raise self._code(token)
        self.ignored.append(call.name)
        return table

    def _dictionary(self, entries: list[_Entry], opener: _Token) -> dict[str, Any]:
        found: dict[str, Any] = {}
        for key, value, _ in entries:
            if key is None or key in found:
                raise self._refusal(f"the name {quoted(key)} is repeated" if key else "an entry has no name", opener)
            found[key] = value
        return found

    def _bracket(self, opener: _Token, depth: int) -> Any:
        entries = self._entries(_CLOSERS[opener.text], depth + 1)
        if any(each.key is not None for each in entries):
            return self._dictionary(entries, opener)
        values = [each.value for each in entries]
        if opener.text == "(" and len(entries) == 1 and "," not in entries[0].after:
            return f"({values[0]})" if isinstance(values[0], str) else values[0]
        if _mixes_separators(entries):
            raise self._refusal("the entries in this bracket are separated in more than one way", opener)
        if is_nested(values):
            return values
        # A line's end begins a new row in a matrix, but not within a row of NumPy's or after a comma.
        outermost = not re.search(r"[\[\],]\s*$", self._text[max(0, opener.at - 200) : opener.at]) or depth == 0
        rows = _rows(entries, at_line_ends=outermost)
        return rows if len(rows) > 1 else values


def _mixes_separators(entries: list[_Entry]) -> bool:
    between = {each.after for each in entries[:-1]}
    return any(";;" in after for after in between) or ("" in between and any("," in after for after in between))


def _rows(entries: list[_Entry], at_line_ends: bool) -> list[list[str]]:
    rows: list[list[str]] = [[]]
    for _, value, after in entries:
        rows[-1].append(value)
        if ";" in after or (at_line_ends and "\n" in after and "," not in after):
            rows.append([])
    return rows if rows[-1] else rows[:-1]
