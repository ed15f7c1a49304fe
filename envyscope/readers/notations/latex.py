"""LaTeX's tables and matrices."""

import re

from engine import InputError
from engine.for_app.instances import MAX_GOODS
from envyscope.readers.grid import Grid, Line, check_extent, gathered, padded
from envyscope.readers.kinds import count_numbers, is_word
from envyscope.readers.reading import Reading
from envyscope.readers.tex import plain_text, unknown_wrappers

_GROUP = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*+\})*+\})*+\}"
_OPTION = r"(?:\s*+\[[^\[\]&]{0,80}\])?"
#: Environments by how many arguments come before their cells.
_BEGIN = re.compile(
    r"\\begin\s*+\{(?:(?P<two>tabular[*xy])|(?P<one>tabular|longtable|(?:long)?tblr|tabu|(?:block)?array|"
    r"Nice(?:Tabular|Array))|(?P<none>[a-zA-Z]{0,12}[mM]atrix\*?))\}|\\k?bordermatrix\s*+\{"
)
_RULES = re.compile(
    rf"\\(?:hline|hdashline|(?:top|mid|bottom)rule|addlinespace|end(?:first)?head|end(?:last)?foot)(?![a-zA-Z]){_OPTION}"
    rf"|\\(?:cline|cmidrule|cdashline|hhline|noalign|Xhline|caption|label){_OPTION}(?:\([a-z]*\))?\s*+{_GROUP}"
    rf"|\\begin\{{block\}}{_GROUP}|\\end\{{block\}}"
)
_ROW_END = re.compile(r"(?:\\\\\*?|\\cr(?![a-zA-Z])|\\tabularnewline)(?:\[-?[\d.]+ ?[a-z]{2}\])?")
_SPAN = re.compile(rf"\s*+\\multicolumn\s*+\{{(\d{{1,5}})\}}\s*+{_GROUP}(.*)", re.DOTALL)
_COMMENT = re.compile(r"(?<!\\)%.*")


def has_environment(text: str) -> bool:
    return "\\" in text and bool(_BEGIN.search(text))


def is_latex(text: str) -> bool:
    """A table's environment, or just its rows."""
    return has_environment(text) or bool(re.search(r"&[^\n&]{0,200}\\\\(?:\s|\\|\[|$)", text[:20_000]))


def read_latex(text: str, reading: Reading) -> Grid:
    """Rows are numbered as in the table, since one line of the source may hold several."""
    text = _COMMENT.sub(lambda found: _unless_percent(found, text), text)
    body = _RULES.sub("", _body(text, reading))
    lines = gathered(Line(number, _cells(row)) for number, row in enumerate(_ROW_END.split(body), 1))
    caption = re.search(rf"\\caption{_OPTION}\s*+({_GROUP})", text)
    grid = Grid(_with_full_header(lines), title=plain_text(caption[1][1:-1])[:200] if caption else "")
    _note_mathematics(grid, _BEGIN.search(text), body)
    if unknown := unknown_wrappers(body):
        commands = ", ".join(f"\\{name}" for name in unknown[:5])
        reading.remarks.append(f"The number inside {commands} was read as it stands, and the command was ignored.")
    return grid


def _note_mathematics(grid: Grid, begin: re.Match[str] | None, body: str) -> None:
    """In an array or a matrix every cell is mathematics. A matrix in brackets has no names unless it has a header."""
    environment = begin[0].lower() if begin else ""
    if "array" in environment or "matrix" in environment:
        grid.maths = {cell for line in grid.lines for cell in line.cells}
    else:
        grid.maths = set(map(plain_text, set(re.findall(r"\$[^$&]++\$|\\\([^&]{1,80}?\\\)", body))))
    if re.search(r"\{[bpv]matrix", environment) and grid.lines:
        side, top = [line.cells[0] for line in grid.lines], grid.lines[0].cells
        if top[0] and not all(map(is_word, top[1:])) and all(len(cell) == 1 for cell in filter(is_word, side)):
            grid.header = grid.labels = False


def _unless_percent(found: re.Match[str], text: str) -> str:
    """In "10% & 20%", which pandas writes, the sign is no comment."""
    percent = text[found.start() - 1 : found.start()].isdigit() and re.match(r"%\s*(&|\\\\)", found[0])
    return found[0] if percent else ""


def _body(text: str, reading: Reading) -> str:
    if not (begin := _BEGIN.search(text)):
        return text
    if begin.lastgroup is None:
        whole = re.compile(_GROUP).match(text, begin.end() - 1)
        start, end = begin.end(), whole.end() - 1 if whole else -1
    else:
        count = {"none": 0, "one": 1, "two": 2}[begin.lastgroup]
        option = _OPTION if count or begin[begin.lastgroup].endswith("*") else ""
        arguments = re.compile(rf"{option}(?:\s*+{_GROUP}{_OPTION}){{0,{count}}}").match(text, begin.end())
        start = arguments.end() if arguments else begin.end()
        end = text.find(f"\\end{{{begin[begin.lastgroup]}}}", start)
    if end < 0:
        raise InputError("The LaTeX table begins but does not end. Is it cut short?")
    if _BEGIN.search(text, start, end):
        raise InputError("The LaTeX table has another inside it. Give the one with the values alone.")
    if _BEGIN.search(text, end):
        reading.remarks.append("The text holds several LaTeX tables, and only the first was read.")
        reading.unread_numbers += count_numbers(text[end:])
    if factor := re.search(
        r"(\\[dt]?frac\s*\S+|(?<![\w^{])\d+)\s*(?:\\cdot|\\times|\\left.)?\s*$", text[: begin.start()][-60:]
    ):
        reading.remarks.append(f"{plain_text(factor[1])}, before the table, was not taken as a factor.")
    return text[start:end]


def _cells(row: str) -> list[str]:
    cells: list[str] = []
    for cell in re.split(r"(?<!\\)&", row):
        if span := _SPAN.fullmatch(cell):
            text = plain_text(span[2])
            if int(span[1]) > 1 and text[:1].isdigit():
                raise InputError(f"The value {text[:20]} spans {span[1]} columns of the LaTeX table. Write it in each.")
            cells += [text] + [""] * (min(int(span[1]), MAX_GOODS) - 1)
            check_extent(1, len(cells))
        else:
            cells.append(cell.strip() if cell.strip().isalnum() else plain_text(cell))
    return cells


def _with_full_header(lines: list[Line]) -> list[Line]:
    """A row that groups the columns may stop short. It must not pass for a header without a corner."""
    width = max((len(line.cells) for line in lines), default=0)
    return [padded(line, width) if at == 0 and not line.cells[0] else line for at, line in enumerate(lines)]
