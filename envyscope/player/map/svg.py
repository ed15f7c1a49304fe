"""The picture of a map as SVG, for a file or a notebook."""

import textwrap
from collections.abc import Iterator
from html import escape

from envyscope.player.map.shapes import FONT_SIZE, MapEdge, MapEnd, MapNode, MapPicture
from envyscope.text.direction import isolated

_INK, _QUIET, _LINE, _RUN, _SHORT, _BROKEN = "#1f2430", "#697080", "#b4bac6", "#1a56c4", "#b84a00", "#c0182f"
_BY_EFX = {"always": "#1d7a4c", "never": _SHORT}
_MARGIN, _LINE_HEIGHT, _NARROWEST = 12, 19, 640


def map_svg(picture: MapPicture, title: str = "", caveats: str = "") -> str:
    width = max(picture["width"], _NARROWEST) + 2 * _MARGIN
    parts, y = list[str](), float(_MARGIN)

    def paragraph(text: str, colour: str = _INK, bold: bool = False) -> None:
        nonlocal y
        for line in textwrap.wrap(text, int((width - 2 * _MARGIN) / (0.55 * FONT_SIZE))):
            parts.append(_text(_MARGIN, y + _LINE_HEIGHT / 2, line, colour, bold))
            y += _LINE_HEIGHT

    headline = picture["headline"]
    paragraph(title, _QUIET)
    paragraph(f"{headline['counts']} {headline['verdict']}", bold=True)
    paragraph(f"{headline['fairness']} {headline['choice']}")
    for fault in picture["broken"]:
        paragraph(f"✗ Step {fault['step']:,}: {fault['text']}", _BROKEN)
    parts += [f'<g transform="translate({_MARGIN} {y + 8:g})">', *_drawing(picture), "</g>"]
    y += picture["height"] + 12
    if listed := [end for end in picture["ends"] if not end["at"]]:
        paragraph("Ends that are not drawn, the worst first:", bold=True)
    for end in listed:
        paragraph(f"{_fairness(end)}: {end['values']}", _end_colour(end))
    if picture["ends_left_out"]:
        paragraph(f"And {picture['ends_left_out']:,} more.")
    paragraph(" ".join(_legend(picture)), _QUIET)
    paragraph(caveats, _QUIET)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:g} {y + _MARGIN:g}" width="{width:g}" role="img" '
        f'font-family="Helvetica, Arial, sans-serif" font-size="{FONT_SIZE}">\n'
        f"<title>{_escaped(headline['counts'])}</title>\n"
        '<rect width="100%" height="100%" fill="white"/>\n' + "\n".join(parts) + "\n</svg>\n"
    )


def _is_mixed(picture: MapPicture) -> bool:
    """Colour says something only if some ends are EFX and some are not."""
    return len({end["is_efx"] for end in picture["ends"]}) > 1


def _legend(picture: MapPicture) -> Iterator[str]:
    yield "A dot is a state, a line is a legal step, and the thick blue line is the run."
    if _is_mixed(picture):
        yield "From a green dot every end is EFX, from an orange one none is, and at a white one it is still open."
    if any(edge["label"] for edge in picture["edges"]):
        yield "A label says which goods go to whom."
    if not picture["is_whole"]:
        yield "Only the branches near the run are drawn: … marks a state that has more."


def _drawing(picture: MapPicture) -> Iterator[str]:
    colours = _BY_EFX if _is_mixed(picture) else {}
    for column in picture["columns"]:
        yield _text(column["x"], 8, column["heading"], _QUIET, anchor="middle")
    for edge in sorted(picture["edges"], key=lambda edge: (edge["on_run"], edge["decides"])):
        yield _edge(edge, colours)
    for edge in picture["edges"]:
        if label := edge["label"]:
            colour, box = colours.get(edge["efx"], _INK), f'x="{label["x"]:g}" y="{label["y"] - 9:g}"'
            yield f'<rect {box} width="{label["width"]:g}" height="18" rx="5" fill="white" stroke="{colour}"/>'
            yield _text(label["x"] + label["width"] / 2, label["y"], label["text"], colour, anchor="middle")
    for node in picture["nodes"]:
        yield _node(node, colours)
    for end in picture["ends"]:
        if end["at"]:
            yield _text(*end["at"], end["values"])
            colour = colours["always"] if colours and end["is_efx"] and not end["is_broken"] else _end_colour(end)
            yield _text(picture["fairness_x"], end["at"][1], _fairness(end), colour, bold=True)


def _edge(edge: MapEdge, colours: dict[str, str]) -> str:
    colour = _RUN if edge["on_run"] else colours.get(edge["efx"], _INK) if edge["decides"] else _LINE
    pen = 3.5 if edge["on_run"] else 2 if edge["decides"] or edge["is_broken"] else 1.2
    stroke = f'stroke="{_BROKEN}" stroke-dasharray="5 3"' if edge["is_broken"] else f'stroke="{colour}"'
    title = _escaped(f"{edge['rule']}: {edge['text']}")
    return f'<path d="{edge["path"]}" fill="none" {stroke} stroke-width="{pen}"><title>{title}</title></path>'


def _node(node: MapNode, colours: dict[str, str]) -> str:
    x, y, on_run = node["x"], node["y"], node["step"] is not None
    fill = _BROKEN if node["faults"] else colours.get(node["efx"], _RUN if on_run and not colours else "white")
    style = f'fill="{fill}" stroke="{_RUN if on_run else _QUIET if fill == "white" else fill}" stroke-width="2"'
    title = _escaped(" ".join([*node["faults"], node["outlook"]]))
    cross = f'<path d="M{x - 3:g} {y - 3:g}l6 6m0-6l-6 6" stroke="white" stroke-width="1.6"/>' * bool(node["faults"])
    more = _text(x + 8, y - 7, "…", _QUIET) * node["has_more"]
    return f'<g><title>{title}</title><circle cx="{x:g}" cy="{y:g}" r="5.5" {style}/>{cross}{more}</g>'


def _fairness(end: MapEnd) -> str:
    return end["fairness"] + " ✗" * end["is_broken"]


def _end_colour(end: MapEnd) -> str:
    return _BROKEN if end["is_broken"] else _INK if end["is_efx"] else _SHORT


def _text(x: float, y: float, text: str, colour: str = _INK, bold: bool = False, anchor: str = "start") -> str:
    style = f'fill="{colour}" text-anchor="{anchor}"' + ' font-weight="bold"' * bold
    return f'<text x="{x:g}" y="{y + 0.35 * FONT_SIZE:.1f}" {style}>{_escaped(text)}</text>'


def _escaped(text: str) -> str:
    """XML cannot hold control characters at all."""
    return escape(isolated("".join(char if char.isprintable() or char in "\u200c\u200d" else " " for char in text)))
