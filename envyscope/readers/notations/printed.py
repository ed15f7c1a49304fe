"""Tables as a console prints them or Markdown draws them. What is not a cell is blanked, so line numbers stay."""

import re

from engine import InputError
from envyscope.readers.cells import clean
from envyscope.readers.grid import Grid, Line, gathered
from envyscope.readers.kinds import count_numbers
from envyscope.readers.reading import Reading
from envyscope.readers.tex import plain_text

_FENCE = re.compile(r"^ *(?:```|~~~).*$", re.MULTILINE)
_PROMPT = re.compile(r"^(?:>>>|julia>|>>|In ?\[\d+\]:) .*$", re.MULTILINE)
#: Julia's and Matlab's line above a matrix, and the lines of pandas and polars that give a frame's shape.
_BANNER = re.compile(
    r"^ *+(?:Out\[\d+\]:|\d+(?:×\d+|-element) [A-Za-z].*|\w+ *+=|\[\d+ rows x \d+ columns\]|shape: \(\d+, \d+\)) *+$",
    re.MULTILINE,
)
_IN_PARTS = re.compile(r"^ *+(?:Columns \d+ (?:through|and) \d+:?|1\.0e[-+]\d+ +\*)$|  \\$", re.MULTILINE)
_R_MARGIN = re.compile(r"(?<!\S)\[(?:,(\d+)|(\d+),)\](?!\S)")
_TYPES = re.compile(r"^(?: ++<[a-z]{3,4}>)++ *+$", re.MULTILINE)  # below the header of R's tibble
_SPACED_SUM = re.compile(r"(?<=\d) ([+−]) (?=\d{0,9}[εϵ𝜀𝜖δ])")
_NETWORKX = re.compile(r"^(\S+ \S+) \{'weight': ([^{},]+)\}$", re.MULTILINE)
_BARS = re.compile(r"(?<!\\)[|│┃║┆]")
_RULE = re.compile(r"[|+: \t]*+[-=\u2500-\u257f][-=|+: \t\u2500-\u257f]*+")
_EMPHASIS = re.compile(r"(\*\*\*?|__|\*|_|`|~~)(?=\S)(.{1,300})(?<=\S)\1|<(b|i|u|em|strong|mark|ins)>(.{0,300})</\3>")


def is_bare(text: str) -> bool:
    """Whether it holds only digits and separators, so that a search for anything printed around them is wasted."""
    return bool(re.fullmatch(r"(?:[0-9.,;\t\n ]++|e-)*+", text))


def without_fences(text: str) -> str:
    return _FENCE.sub("", text) if "```" in text or "~~~" in text else text


def without_console(text: str) -> str:
    if not any(sign in text for sign in " [="):  # whatever a console adds has one of these
        return text
    if parted := _IN_PARTS.search(text):
        raise InputError(
            f"Line {text.count(chr(10), 0, parted.start()) + 1}: the table was printed in parts, or with a common "
            "factor. Print it whole, or save it as CSV."
        )
    text = _PROMPT.sub("", _BANNER.sub(lambda found: found[0] if re.search(r"[;\t]|,\S", found[0]) else "", text))
    if "[," in text or ",]" in text:
        text = _R_MARGIN.sub(lambda found: (f"g{found[1]}" if found[1] else found[2]).rjust(len(found[0])), text)
    text = _SPACED_SUM.sub(r"\1", _TYPES.sub("", text))
    return _NETWORKX.sub(r"\1 \2", text) if "'weight'" in text else text


def _is_rule(line: str) -> bool:
    """A row of single dashes is a row of zeros."""
    return bool(_RULE.fullmatch(line) and re.search(r"--|==|:-|-:|\|-\||[─━═]", line))


def read_drawn(text: str, reading: Reading) -> Grid | None:
    """The first table that has bars between its cells and a rule, if there is one."""
    if not re.search("[|│┃║┆]", text):
        return None
    lines = [line.strip() for line in text.split("\n")]
    rule = next((at for at in range(1, len(lines)) if _BARS.search(lines[at - 1]) and _is_rule(lines[at])), None)
    if rule is None:
        return None
    first, last = _extent(lines, rule)
    rows = gathered(Line(at + 1, _cells(lines[at])) for at in range(first, last + 1) if not _is_rule(lines[at]))
    if any(lines[:first] + lines[last + 1 :]):
        reading.remarks.append(f"Only the table on lines {first + 1} to {last + 1} was read, not the text around it.")
        reading.unread_numbers += count_numbers("\n".join(lines[:first] + lines[last + 1 :]))
    headed = len(rows) > 1 and rows[0].number < rule + 1 and not rows[0].cells[0]
    maths = set(map(plain_text, set(re.findall(r"\$[^$|\n]++\$", text))))
    return Grid(rows, header=headed or None, maths=maths)


def _extent(lines: list[str], rule: int) -> tuple[int, int]:
    """The first and the last line of the table that has this rule."""

    def is_drawn(at: int) -> bool:
        return bool(_BARS.search(lines[at])) or _is_rule(lines[at])

    first, last = rule - 1, rule
    while first and is_drawn(first - 1):
        first -= 1
    while last + 1 < len(lines) and (is_drawn(last + 1) or _goes_on(lines, last + 1)):
        last += 1
    return first, last


def _goes_on(lines: list[str], at: int) -> bool:
    """Whether this is a blank line within a table, and not one before the next."""
    following = [line for line in lines[at + 1 : at + 5] if line][:2]
    return not lines[at] and bool(following and _BARS.search(following[0])) and not any(map(_is_rule, following))


def _cells(line: str) -> list[str]:
    cells = _BARS.split(line)
    if len(cells) == 2 and "│" in line:  # Julia's frames have one bar, and then spaces
        return [cells[0].strip(), *re.split(r"\s{2,}", cells[1].strip())]
    inner = cells[not cells[0] : len(cells) - (not cells[-1])]
    return [unmarked(clean(cell).replace("\\|", "|")) for cell in inner]


def unmarked(cell: str) -> str:
    for _ in range(3):
        if found := _EMPHASIS.fullmatch(cell):
            cell = found[2] or found[4]
    return plain_text(cell) if cell.count("$") > 1 or cell.startswith("\\(") else cell.replace("\\_", "_")


def without_rules(text: str) -> str:
    """Lines of dashes, as under a header in plain text."""
    if not any(rule in text for rule in ("---", "===", "─", "━", "═")):
        return text
    return re.sub(r"(?m)^ *+(?:(?:-{3,}+|={3,}+)[-= ]*+|[─━═][─━═ ]*+)$", "", text)


def has_banner(text: str) -> bool:
    """Whether a session shows a matrix's size, and so the matrix itself, after the command that made it."""
    return bool(_PROMPT.search(text[:5000]) and re.search(r"(?m)^\d+×\d+ [A-Z]|^\w+ =$", text))
