"""From each way of writing a table to a grid of cells."""

import re

from engine import InputError
from envyscope.readers.grid import Grid
from envyscope.readers.notations import printed
from envyscope.readers.notations.delimited import read_delimited
from envyscope.readers.notations.html import is_html, read_html
from envyscope.readers.notations.json_forms import looks_like_json, read_data, read_json
from envyscope.readers.notations.latex import has_environment, is_latex, read_latex
from envyscope.readers.notations.literals import is_literal, parse_literal
from envyscope.readers.notations.surroundings import without_surroundings
from envyscope.readers.reading import Reading
from envyscope.runs.scenario import Scenario

_PABULIB_SECTION = re.compile(r'^"?(meta|projects|votes)"?[;,\t ]*+$', re.MULTILINE | re.IGNORECASE)


def read_text(text: str, ending: str, reading: Reading) -> Scenario | Grid:
    """The notations are tried in this order. A file in our own format is a scenario already."""
    if ending == "json" or looks_like_json(text):
        return read_json(text, reading)
    if printed.is_bare(text):
        return read_delimited(text)
    _refuse_a_budget_vote(text)
    if is_html(text):
        return read_html(text, reading)
    text = printed.without_fences(text)
    if is_literal(text) and not printed.has_banner(text) and not has_environment(text):
        return read_data(parse_literal(text, reading), reading)
    if statements := _aligned_rows(text, reading):
        return read_data(parse_literal(statements, reading), reading)
    if is_latex(text):
        return read_latex(text, reading)
    return _read_printed(printed.without_console(text), reading)


def _aligned_rows(text: str, reading: Reading) -> str | None:
    """LaTeX's equations such as v_1 &= (8, 5), which are no table's cells."""
    if not re.search(r"& ?=|= ?&", text[:5000]) or has_environment(text):
        return None
    return without_surroundings(re.sub(r"\\(?:begin|end)\{\w+\*?\}", "", text), reading)


def _read_printed(text: str, reading: Reading) -> Scenario | Grid:
    if is_literal(text):
        return read_data(parse_literal(text, reading), reading)
    if drawn := printed.read_drawn(text, reading):
        return drawn
    if statements := without_surroundings(text, reading):
        return read_data(parse_literal(statements, reading), reading)
    return read_delimited(printed.without_rules(text))


def _refuse_a_budget_vote(text: str) -> None:
    if _PABULIB_SECTION.search(text, 0, 2000) and len({x.lower() for x in _PABULIB_SECTION.findall(text)}) > 1:
        raise InputError(
            "This is a Pabulib file. It holds a budget vote, in which the chosen projects serve everyone. That is "
            "outside the model, in which each good goes to one agent."
        )
