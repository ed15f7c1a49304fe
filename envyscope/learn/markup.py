"""The lecture's Markdown: CommonMark with tables, formulas, `@figure` lines and `{{numbers}}`. HTML stays text."""

import re

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token
from mdit_py_plugins.dollarmath import dollarmath_plugin
from mdit_py_plugins.front_matter import front_matter_plugin

_FIGURE = re.compile(r"@[a-z]")
_NUMBER = re.compile(r"\{\{([^{}\n]*)\}\}")


def _figure_line(state: StateBlock, line: int, _: int, silent: bool) -> bool:
    start = state.bMarks[line]
    if state.blkIndent or state.parentType == "blockquote" or not _FIGURE.match(state.src, start):
        return False
    if not silent:
        token = state.push("figure", "", 0)
        token.content, token.map, state.line = state.src[start : state.eMarks[line]], [line, line + 1], line + 1
    return True


def _number(state: StateInline, silent: bool) -> bool:
    if not (match := _NUMBER.match(state.src, state.pos)):
        return False
    if not silent:
        state.push("number", "", 0).content = match[1]
    state.pos = match.end()
    return True


MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable(["table", "strikethrough"]).disable("lheading")
MARKDOWN.use(front_matter_plugin).use(
    dollarmath_plugin, allow_labels=False, allow_space=False, allow_digits=False, double_inline=True
)
MARKDOWN.block.ruler.before("table", "figure", _figure_line, {"alt": ["paragraph", "reference", "blockquote", "list"]})
MARKDOWN.inline.ruler.before("emphasis", "number", _number)


def line_of(token: Token) -> int:
    """Counted from 1."""
    return token.map[0] + 1 if token.map else 1
