"""Makes an instance of a grid: proposes a layout and roles, lets the options overrule them, and reads by them."""

import re
from collections.abc import Callable, Mapping
from typing import Any

from engine import InputError, Instance
from engine.for_app.wording import quoted
from envyscope.readers.deciding import decide
from envyscope.readers.formulas import symbol_name
from envyscope.readers.grid import Grid
from envyscope.readers.layouts import choices, list_signs, lists, sized, table
from envyscope.readers.layouts.triples import Fit, Triples, find_triples
from envyscope.readers.proposal import Proposal, Roles, Skipped
from envyscope.readers.reading import Reading
from envyscope.readers.roles import header, margins, words
from envyscope.readers.roles.marks import find_marks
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
    proposal, asked = _begin(grid, reading), reading.options.layout or grid.layout
    triples = find_triples(proposal) if asked in (None, "long") and not grid.structured else None
    sizes = sized.find_sizes(proposal, reading.options.transpose) if asked != "choices" else None
    if triples and (triples.fit is Fit.SURE or (asked and triples.fit is Fit.LIKELY)):
        instance = _read_triples(proposal, triples, reading)
    elif asked == "sized" or (asked is None and sizes and sizes.is_meant):
        instance = _read_sized(proposal, sizes, reading)
    else:
        instance = _read_by_columns(proposal, sizes, reading)
        reading.remarks += _may_be_a_size(triples, proposal.layout) if triples else []
    _report(proposal, reading)
    return Scenario(instance, title=grid.title)


def _begin(grid: Grid, reading: Reading) -> Proposal:
    """A proposal with nothing in it but the roles that the user has given to rows."""
    if not grid.lines:
        raise InputError("The file is empty.")
    options = reading.options
    proposal = reading.proposal = Proposal(
        grid, {symbol_name(str(name)) for name in options.set or ()}, find_marks(grid.lines)
    )
    proposal.layout = options.layout or grid.layout or "table"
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


def _read_triples(proposal: Proposal, triples: Triples, reading: Reading) -> Instance:
    proposal.layout, size_line = "long", triples.size_line.number
    proposal.rows.propose(size_line, "skip", Skipped.SIZE)
    for line in triples.comments:
        proposal.rows.propose(line.number, "skip", Skipped.COMMENT)
    if reading.options.layout is None:
        reading.remarks.append(
            f"Row {size_line} gives the size of a list of agents, goods and values, so the rest was read as one "
            "(--layout long). If it is a table, set the layout (--layout table)."
        )
    _find_table(proposal, reading)
    return lists.read_long(proposal, survey(proposal), reading, triples.numberings)


def _may_be_a_size(triples: Triples, layout: str) -> list[str]:
    row = triples.size_line.number
    steps = [f"skip it (--row {row}=skip)"] * (triples.fit is Fit.PARTLY)
    steps += ["set the layout (--layout long)"] * (layout != "long")
    return [f"Row {row} was read as values. If it gives the size of a long list, {' and '.join(steps)}."]


def _read_sized(proposal: Proposal, sizes: sized.Sized | None, reading: Reading) -> Instance:
    if sizes and sizes.heads_names:
        return _read_names_under_a_size(proposal, sizes, reading)
    proposal.layout, columns = "sized", range(1, sizes.goods + 1 if sizes else 0)
    _fix(proposal.columns, reading.options.column, dict.fromkeys(columns, ""), "column")
    return sized.read_sized(proposal, sizes, reading)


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
    proposal.layout = options.layout or proposal.grid.layout or decide(_LAYOUTS, proposal, columns, reading) or "table"
    instance = _READERS[proposal.layout](proposal, columns, reading)
    if options.layout is None and proposal.layout == "table":
        reading.remarks += _other_layouts(proposal, columns, sizes)
    reading.remarks += _chores(columns)
    return instance


def _other_layouts(proposal: Proposal, columns: list[Column], sizes: sized.Sized | None) -> list[str]:
    """Remarks on what else a table could be."""
    remarks = list_signs.other_layouts(proposal, columns)
    if sizes and (not sizes.fault or sizes.fits_only_turned) and sizes.agents > 1 and not proposal.lines("names"):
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
    if proposal.layout == "choices" or wordy:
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
    if len(proposal.lines("names", "skip")) == len(proposal.grid.lines):
        raise InputError("The table has names but no values.")


def _fix(roles: Roles, asked: Mapping[Any, str] | None, names: dict[int, str], side: str) -> None:
    """Sets the roles that were asked for."""
    for key, use in (asked or {}).items():
        if not (found := _numbers_meant(str(key).strip(), names)):
            raise InputError(
                f"The table has no {side} {quoted(key)}. Give its name, its number from 1, or a range such as 2-4."
            )
        for number in found:
            roles.fix(number, use)


def _numbers_meant(key: str, names: dict[int, str]) -> list[int]:
    """A whole number is a place. Anything else is a name, or failing that a range of places."""
    if sized.is_count(key) and int(key) in names:
        return [int(key)]
    if named := [number for number, name in names.items() if name and name.casefold() == key.casefold()]:
        return named
    ends = re.fullmatch(r"([0-9]{1,9}) ?(?:-|–|\.\.) ?([0-9]{1,9})", key)
    if not ends or int(ends[1]) < 1 or int(ends[2]) > max(names, default=0):
        return []
    return [number for number in names if int(ends[1]) <= number <= int(ends[2])]
