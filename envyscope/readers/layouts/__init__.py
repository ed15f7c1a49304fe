"""Makes an instance of a grid: proposes a layout and roles, lets the options overrule them, and reads by them."""

from collections.abc import Callable, Mapping
from typing import Any

from engine import InputError, Instance
from engine.for_app.wording import quoted
from envyscope.readers.deciding import decide
from envyscope.readers.formulas import symbol_name
from envyscope.readers.grid import Grid
from envyscope.readers.layouts import choices, list_signs, lists, sized, table
from envyscope.readers.proposal import Proposal, Roles
from envyscope.readers.reading import Reading
from envyscope.readers.roles import header, margins, words
from envyscope.readers.roles.survey import Column, survey
from envyscope.runs.scenario import Scenario

_FORMS = {
    "table": "a table",
    "long": "a long list",
    "edges": "an edge list",
    "sized": "a table with a size line",
    "choices": "lists of choices",
}
_READERS: dict[str, Callable[[Proposal, list[Column], Reading], Instance]] = {
    "table": table.read_table,
    "long": lists.read_long,
    "edges": lists.read_edges,
    "choices": choices.read_choices,
}


def _is_a_table_by_its_notation(proposal: Proposal, columns: list[Column], _: Reading) -> bool:
    """As [[8, 5], [4, 9]] and {"Ann": [8, 5]} are."""
    grid = proposal.grid
    return grid.labels is False or bool(grid.structured and grid.labels and columns[-1].has_values)


#: If none holds, it is a table.
_LAYOUTS: list[tuple[Callable[[Proposal, list[Column], Reading], bool], str]] = [
    (_is_a_table_by_its_notation, "table"),
    (list_signs.is_edge_list, "edges"),
    (choices.is_choices, "choices"),
    (list_signs.is_long_list, "long"),
]


def read_grid(grid: Grid, reading: Reading) -> Scenario:
    """A size line is looked for first. Without one, the columns decide the layout, by `_LAYOUTS`."""
    options, proposal = reading.options, _begin(grid, reading)
    sizes = sized.find_sizes(proposal)
    if sizes and sizes.heads_names and (options.layout == "sized" or (options.layout is None and sizes.goods > 2)):
        instance = _read_names_under_a_size(proposal, sizes, reading)
    elif options.layout == "sized" or (options.layout is None and sizes and sizes.is_meant):
        proposal.layout = "sized"
        _fix(proposal.columns, options.column, dict.fromkeys(range(1, sizes.goods + 1 if sizes else 0), ""), "column")
        instance = sized.read_sized(proposal, sizes, reading)
    else:
        instance = _read_by_columns(proposal, sizes, reading)
    _report(proposal, reading)
    return Scenario(instance, title=grid.title)


def _begin(grid: Grid, reading: Reading) -> Proposal:
    """A proposal with nothing in it but the roles that the user has given to rows."""
    if not grid.lines:
        raise InputError("The file is empty.")
    options = reading.options
    proposal = reading.proposal = Proposal(grid, {symbol_name(str(name)) for name in options.set or ()})
    proposal.layout = options.layout or "table"
    if not grid.structured:
        margins.refuse_if_cut_short(grid.lines)
    if options.row:
        _fix(proposal.rows, options.row, {line.number: proposal.label(line) for line in grid.lines}, "row")
    _check_for_rows(proposal)
    return proposal


def _report(proposal: Proposal, reading: Reading) -> None:
    transposed = reading.options.transpose and proposal.layout in ("table", "long", "sized")
    reading.used |= {"layout", "row", "column"} | ({"transpose"} if transposed else set())
    reading.form = _FORMS[proposal.layout]
    reading.remarks += proposal.remarks(transposed)


def _read_names_under_a_size(proposal: Proposal, sizes: sized.Sized, reading: Reading) -> Instance:
    sized.skip_size(proposal, sizes)
    _find_table(proposal, reading)
    proposal.layout = "sized"
    instance = table.read_table(proposal, survey(proposal), reading)
    if sorted([sizes.agents, sizes.goods]) != sorted([len(instance.agents), len(instance.goods)]):
        reading.remarks.append(f"The size line says {sizes.agents:,} by {sizes.goods:,}, which is not what was read.")
    return instance


def _read_by_columns(proposal: Proposal, sizes: sized.Sized | None, reading: Reading) -> Instance:
    options = reading.options
    if sizes and sizes.is_evident and options.layout in ("long", "edges") and len(sizes.rest[0].cells) > 2:
        sized.skip_size(proposal, sizes)
    _find_table(proposal, reading)
    columns = survey(proposal)
    proposal.layout = options.layout or decide(_LAYOUTS, proposal, columns, reading) or "table"
    instance = _READERS[proposal.layout](proposal, columns, reading)
    if options.layout is None and proposal.layout == "table":
        reading.remarks += _other_layouts(proposal, columns, sizes)
    reading.remarks += _chores(columns)
    return instance


def _other_layouts(proposal: Proposal, columns: list[Column], sizes: sized.Sized | None) -> list[str]:
    """Remarks on what else a table could be."""
    remarks = list_signs.other_layouts(proposal, columns)
    if sizes and not sizes.fault and sizes.agents > 1 and not proposal.lines("names"):
        remarks.append(
            f"Row {sizes.size_lines[0].number} was read as values. If it gives the numbers of agents and goods, "
            "set the layout (--layout sized)."
        )
    if choices.could_be_choices(columns):
        remarks.append("If the numbers name goods, best first, set the layout (--layout choices).")
    return remarks


def _chores(columns: list[Column]) -> list[str]:
    return [
        f"Column {each.number} is headed {quoted(each.title)}, but chores are outside the model: here more is better."
        for each in columns
        if words.of_chores(each.title) and len(words.words(each.title)) < 3
    ][:1]


def _find_table(proposal: Proposal, reading: Reading) -> None:
    """Its margins, its width and its header."""
    grid, options = proposal.grid, reading.options
    wordy = not any(proposal.kinds.any_value(line.cells[1:]) for line in grid.lines[1:] or grid.lines)
    if options.layout == "choices" or wordy:
        margins.pad_lists(proposal)
    if not grid.structured:
        margins.set_margins_aside(proposal)
    _check_for_rows(proposal)
    margins.square(proposal, header.lacks_corner(proposal))
    header.find_header(proposal, reading)
    _check_for_rows(proposal)
    _fix(proposal.columns, options.column, dict.fromkeys(proposal.span, "") | proposal.headings(), "column")
    reading.used.add("names")


def _check_for_rows(proposal: Proposal) -> None:
    if not proposal.lines("values"):
        raise InputError("The table has names but no values.")


def _fix(roles: Roles, asked: Mapping[Any, str] | None, names: dict[int, str], side: str) -> None:
    """Sets the roles that were asked for. A whole number is a place, and anything else a name."""
    for key, use in (asked or {}).items():
        text = str(key).strip()
        if text.isascii() and text.isdigit() and len(text) < 10 and int(text) in names:
            found = [int(text)]
        else:
            found = [number for number, name in names.items() if name and name.casefold() == text.casefold()]
        if not found:
            raise InputError(f"The table has no {side} {quoted(key)}. Give a {side}'s name, or its number from 1.")
        for number in found:
            roles.fix(number, use)
