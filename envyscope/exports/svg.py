"""A step as SVG: its sentence, the graph, the agents' table and the pool."""

import textwrap
from html import escape

from engine import Step
from envyscope.exports.figure import HEIGHT, WIDTH, Edge, Figure, Node, Point
from envyscope.scenario import Run
from envyscope.summary import status_lines

_INK, _QUIET, _SHIFT = "#1f2430", "#697080", "#b84a00"
_STROKES = {
    "light": (_QUIET, 0.5, ""),
    "envy": (_INK, 1.1, ""),
    "shift": (_SHIFT, 2.2, ""),
    "shifted": (_SHIFT, 1.8, "4 3"),
}
_PAGE_WIDTH, _MARGIN, _LINE = 560, 12, 12
#: Each column of the table: where it starts, and how many characters it holds.
_COLUMNS = ((252, 11), (310, 20), (420, 11), (474, 9), (518, 9))


def figure(run: Run, step: Step, before: bool) -> str:
    picture = Figure(step, before)
    heading = f"{run.algorithm.name}, step {step.index}: {step.applied.label}"
    parts = [_text((_MARGIN, 16), heading, 12, bold=True)]
    top = _paragraphs(parts, [step.explanation(), run.scenario.notes.get(step.index, "")], _MARGIN, 32, 108)
    parts.append(f'<g transform="translate({_MARGIN} {top})">{_graph(picture)}</g>')
    y = top + 14.0
    for number, row in enumerate(picture.rows()):
        cells = zip(row, _COLUMNS, strict=True)
        y = 3 + max(_paragraphs(parts, [cell], x, y, width, 8, bold=not number) for cell, (x, width) in cells)
    y = _paragraphs(parts, [picture.pool(), *([] if before else status_lines(step))], _COLUMNS[0][0], y + 4, 64, 8)
    height = _paragraphs(parts, [picture.legend(), run.caveats], _MARGIN, max(y, top + HEIGHT + 10), 140, 7)
    markers = "".join(
        f'<marker id="{kind}" viewBox="0 0 10 10" refX="8" refY="5" markerWidth="{5 + 1.5 * width}" '
        f'markerHeight="{5 + 1.5 * width}" markerUnits="userSpaceOnUse" orient="auto">'
        f'<path d="M0 1L10 5L0 9z" fill="{color}"/></marker>'
        for kind, (color, width, _) in _STROKES.items()
    )
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_PAGE_WIDTH} {height:.0f}" width="{2 * _PAGE_WIDTH}" '
        'font-family="Helvetica, Arial, sans-serif" '
        f'role="img">\n<title>{_escaped(heading)}</title>\n<defs>{markers}</defs>\n<rect width="100%" height="100%" '
        'fill="white"/>\n' + "\n".join(parts) + "\n</svg>\n"
    )


def _graph(picture: Figure) -> str:
    labels = [_label(edge.label_at, edge.label, _STROKES[edge.kind][0]) for edge in picture.edges if edge.label]
    nodes = [_node(node, picture.radius) for node in picture.nodes]
    frame = f'<rect width="{WIDTH}" height="{HEIGHT}" rx="5" fill="none" stroke="#d8dbe2" stroke-width="0.5"/>'
    return "\n".join([frame, *map(_edge, picture.edges), *nodes, *labels])


def _edge(edge: Edge) -> str:
    color, width, dashes = _STROKES[edge.kind]
    start, bend, end = (f"{x:.1f} {y:.1f}" for x, y in (edge.start, edge.bend, edge.end))
    style = f'fill="none" stroke="{color}" stroke-width="{width}" stroke-dasharray="{dashes or "none"}"'
    return f'<path d="M{start}Q{bend} {end}" {style} marker-end="url(#{edge.kind})"/>'


def _node(node: Node, radius: float) -> str:
    color, centre = _QUIET if node.left else _INK, f'cx="{node.at[0]:.1f}" cy="{node.at[1]:.1f}"'
    pen = f'stroke="{color}" stroke-width="{radius / 12:.2f}"' + ' stroke-dasharray="1 2"' * node.left
    size = radius * min(1, 2.4 / len(node.name))
    drawn = (
        f'<circle {centre} r="{1.2 * radius:.1f}" fill="none" {pen}/>' * node.source
        + f'<circle {centre} r="{radius:.1f}" fill="{"#f8e3d4" if node.acts else "#f1f3f7"}" {pen}/>'
        + _text((node.at[0], node.at[1] + 0.35 * size), node.name, size, color, bold=True, centred=True)
        + (_label(node.caption_at, node.caption, _INK) if node.caption else "")
    )
    return f'<g opacity="0.35">{drawn}</g>' if node.faded else drawn


def _label(at: Point, text: str, color: str) -> str:
    width = 4.6 * len(text) + 2
    backing = (
        f'<rect x="{at[0] - width / 2:.1f}" y="{at[1] - 5:.1f}" width="{width:.1f}" height="10" rx="2" fill="white"/>'
    )
    return backing + _text((at[0], at[1] + 3), text, 8.5, color, centred=True)


def _paragraphs(
    parts: list[str], texts: list[str], x: float, y: float, width: int, size: float = 9.5, bold: bool = False
) -> float:
    """Adds wrapped lines to `parts`, and returns the y below them."""
    for text in texts:
        for line in textwrap.wrap(text, width):
            parts.append(_text((x, y), line, size, bold=bold))
            y += _LINE * size / 9.5
    return y


def _text(at: Point, text: str, size: float, color: str = _INK, bold: bool = False, centred: bool = False) -> str:
    style = ' font-weight="bold"' * bold + ' text-anchor="middle"' * centred
    return f'<text x="{at[0]:.1f}" y="{at[1]:.1f}" font-size="{size:.1f}" fill="{color}"{style}>{_escaped(text)}</text>'


def _escaped(text: str) -> str:
    """XML cannot hold control characters at all."""
    return escape("".join(char if char.isprintable() else " " for char in text))
