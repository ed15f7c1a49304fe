"""The lecture's Markdown: CommonMark with tables, formulas, `@figure` lines and `{{numbers}}`. HTML stays text.

Markdown that is nearly right is read as it was meant, or leaves a `mistake` token that says what is wrong.
"""

import re
from collections.abc import Callable
from itertools import accumulate

from markdown_it import MarkdownIt, rules_inline
from markdown_it.rules_block import StateBlock
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token
from mdit_py_plugins.dollarmath.index import dollarmath_plugin, math_inline_dollar
from mdit_py_plugins.front_matter import front_matter_plugin

from envyscope.learn.figures import FIGURE_NAMES
from envyscope.learn.numbers import NUMBERS

NOTES = "Notes:"
_InlineRule = Callable[[StateInline, bool], bool]
_FIGURE = re.compile(r"@[a-z]")
_LOOSE_FIGURE = re.compile(rf"\s*@ ?({'|'.join(FIGURE_NAMES)})(?=\s|$)", re.IGNORECASE)
_LOOSE_NOTES = re.compile(r"\s*([*_]{0,2})notes(?::\1|\1 ?:)", re.IGNORECASE)
_UNFINISHED_SENTENCE = re.compile(r"\w(?!\d*[.)] ).*[\w,]$")
_LOOSE_HEADING = re.compile(r"##(?=[^\W\d])")
_NUMBER = re.compile(r"\{\{([^{}]*)\}\}")
_FIRST_WORD = re.compile(r"\{\{\s*([\w-]*)")
#: A dollar sign before `x_`, `x^` or a command was meant to open a formula. Any other is money.
_OPEN_FORMULA = re.compile(r"\$\$|\$ ?(?:[A-Za-z][_^]|\\[A-Za-z]{2})")
_VERBATIM = ("fence", "code_block", "front_matter")


def _starts_line(state: StateBlock, line: int, pattern: re.Pattern[str]) -> bool:
    start = state.bMarks[line]
    return (start == 0 or state.src[start - 1] == "\n") and bool(pattern.match(state.src, start))


def _figure_line(state: StateBlock, line: int, _: int, silent: bool) -> bool:
    if not _starts_line(state, line, _FIGURE):
        return False
    if not silent:
        token = state.push("figure", "", 0)
        token.content = state.src[state.bMarks[line] : state.eMarks[line]]
        token.map, state.line = [line, line + 1], line + 1
    return True


def _notes_line(state: StateBlock, line: int, _: int, silent: bool) -> bool:
    """Only ends the paragraph, list, quotation or table above. The notes are then a paragraph of their own."""
    return silent and _starts_line(state, line, re.compile(NOTES))


def _number(state: StateInline, silent: bool) -> bool:
    if not (match := _NUMBER.match(state.src, state.pos)):
        return False
    if not silent:
        state.push("number", "", 0).content = match[1]
    state.pos = match.end()
    return True


def _mistake(state: StateInline, silent: bool) -> bool:
    """Tried after numbers and formulas, so whatever opens one here is not closed."""
    if _OPEN_FORMULA.match(state.src, state.pos):
        problem = "a formula is not closed, or has a space just inside its $ signs. For a dollar sign, write \\$"
    elif (opened := _FIRST_WORD.match(state.src, state.pos)) and not _is_set_of_sets(state.src[state.pos :], opened[1]):
        problem = "a {{ is not closed by }}"
    elif state.pos == 0 and state.src.startswith("@") and _LOOSE_FIGURE.match(state.src):
        problem = "a figure needs a line of its own, outside any list, quotation or table"
    else:
        return False
    if not silent:
        state.push("mistake", "", 0).content = problem
    state.pos += 1
    return True


def _is_set_of_sets(text: str, first_word: str) -> bool:
    return first_word not in NUMBERS and 0 in accumulate((sign == "{") - (sign == "}") for sign in text)


def _placed(rule: _InlineRule) -> _InlineRule:
    """Notes on each token that the rule makes how many lines of its paragraph come before it."""

    def placed(state: StateInline, silent: bool) -> bool:
        start, count = state.pos, len(state.tokens)
        found = rule(state, silent)
        for token in state.tokens[count:]:
            token.meta.setdefault("lines_before", state.src.count("\n", 0, start))
        return found

    return placed


def _markdown() -> MarkdownIt:
    markdown = MarkdownIt("commonmark", {"html": False}).enable(["table", "strikethrough"]).disable("lheading")
    markdown.use(front_matter_plugin).use(dollarmath_plugin, allow_labels=False)
    for name, rule in {"figure": _figure_line, "notes": _notes_line}.items():
        markdown.block.ruler.before("table", name, rule, {"alt": ["paragraph", "reference", "blockquote", "list"]})
    inline = markdown.inline.ruler
    inline.at("math_inline", _placed(math_inline_dollar(allow_space=False, allow_digits=False, allow_double=True)))
    inline.at("link", _placed(rules_inline.link))
    inline.at("image", _placed(rules_inline.image))
    inline.before("emphasis", "number", _placed(_number))
    inline.before("emphasis", "mistake", _placed(_mistake))
    return markdown


MARKDOWN = _markdown()


def parse(source: str) -> list[Token]:
    """Outside code, a figure's line, `Notes:` and `##` are first put as the rules above expect them."""
    lines = re.split(r"\r\n?|\n", source)
    blocks = list[Token]()
    MARKDOWN.block.parse("\n".join(lines), MARKDOWN, {}, blocks)
    verbatim = {line for token in blocks if token.type in _VERBATIM and token.map for line in range(*token.map)}
    tidied = (line if at in verbatim else _tidied(line, lines[at - 1] if at else "") for at, line in enumerate(lines))
    return MARKDOWN.parse("\n".join(tidied))


def _tidied(line: str, above: str) -> str:
    if figure := _LOOSE_FIGURE.match(line):
        return f"@{figure[1].lower()}{line[figure.end() :]}"
    if (notes := _LOOSE_NOTES.match(line)) and not (line.startswith("notes") and _UNFINISHED_SENTENCE.match(above)):
        return NOTES + line[notes.end() :]
    return f"## {line[2:]}" if _LOOSE_HEADING.match(line) else line


def line_of(token: Token) -> int:
    """Of a block, counted from 1."""
    return token.map[0] + 1 if token.map else 1
