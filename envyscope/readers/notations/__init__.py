"""From each way of writing a table to a grid of cells."""

from envyscope.readers.grid import Grid
from envyscope.readers.notations import printed
from envyscope.readers.notations.delimited import read_delimited
from envyscope.readers.notations.json_forms import looks_like_json, read_data, read_json
from envyscope.readers.notations.latex import is_latex, read_latex
from envyscope.readers.notations.literals import is_literal, parse_literal
from envyscope.readers.reading import Reading
from envyscope.runs.scenario import Scenario


def read_text(text: str, ending: str, reading: Reading) -> Scenario | Grid:
    """A file in our own format is a scenario already."""
    if ending == "json" or looks_like_json(text):
        return read_json(text, reading)
    if printed.is_bare(text):
        return read_delimited(text)
    text = printed.without_fences(text)
    if is_literal(text) and not printed.has_banner(text):
        return read_data(parse_literal(text, reading), reading)
    if is_latex(text):
        return read_latex(text, reading)
    text = printed.without_console(text)
    if is_literal(text):
        return read_data(parse_literal(text, reading), reading)
    return printed.read_drawn(text, reading) or read_delimited(printed.without_rules(text))
