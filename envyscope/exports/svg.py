"""A step as SVG: its sentence, the graph, the bars and the values."""

import textwrap
from collections.abc import Sequence
from html import escape

from envyscope.exports.request import Request
from envyscope.exports.still.figure import Figure
from envyscope.exports.still.shapes import COLOURS, Box, Drawing, Line, Shape, Text, width_of
from envyscope.text.direction import END, ISOLATE, isolated, own_words
from envyscope.text.summary import rule_heading, status_lines

_WIDTH, _MARGIN = 560, 12
#: Unseen characters that join letters, as in Persian, or set their direction.
_SHAPING = f"\u200c\u200d\u200e\u200f{ISOLATE}{END}"


def write(request: Request) -> str:
    run, step, before = request.run, request.drawn, request.before
    still, names = Figure(step, before), (*step.state.instance.agents, *step.state.instance.goods)
    heading = f"{run.algorithm.title}, step {step.index}: {rule_heading(step)}"
    parts = [_shape(Text((_MARGIN, 13), heading, 12, anchor="start", bold=True))]

    def paragraph(lines: list[str], y: float, size: float) -> float:
        """Returns the y below the lines."""
        for line in lines:
            parts.append(_shape(Text((_MARGIN, y), line, size, anchor="start"), names))
            y += 1.26 * size
        return y

    note = _wrapped([run.scenario.notes.get(step.index, "")], 9.5)
    top = paragraph([*_wrapped([still.sentence], 9.5), *map(own_words, note)], 29, 9.5)
    parts.append(_group(still.graph, _MARGIN, top, names))
    parts.append(_group(still.sheet, _WIDTH - _MARGIN - still.sheet.width, top, names))
    y = top + max(still.graph.height, still.sheet.height) + 10
    y = paragraph(_wrapped([] if before else status_lines(step), 9.5), y, 9.5)
    height = paragraph(_wrapped([still.legend, run.caveats], 7), y, 7)
    markers = "".join(
        f'<marker id="{colour}" viewBox="0 0 10 10" refX="8" refY="5" markerWidth="{size}" markerHeight="{size}" '
        f'markerUnits="userSpaceOnUse" orient="auto"><path d="M0 1L10 5L0 9z" fill="{_colour(colour)}"/></marker>'
        for colour, size in (("faint", 5.5), ("ink", 6), ("shift", 8))
    )
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_WIDTH} {height:.0f}" width="{2 * _WIDTH}" '
        'font-family="Helvetica, Arial, sans-serif" stroke-linecap="round" '
        f'role="img">\n<title>{_escaped(heading)}</title>\n<defs>{markers}</defs>\n<rect width="100%" height="100%" '
        'fill="white"/>\n' + "\n".join(parts) + "\n</svg>\n"
    )


def _group(drawing: Drawing, x: float, y: float, names: Sequence[str]) -> str:
    shapes = (_shape(shape, names) for shape in drawing.shapes)
    return "\n".join([f'<g transform="translate({x:.1f} {y:.1f})">', *shapes, "</g>"])


def _wrapped(texts: list[str], size: float) -> list[str]:
    return [line for text in texts for line in textwrap.wrap(text, int(1030 / size))]


def _shape(shape: Shape, names: Sequence[str] = ()) -> str:
    match shape:
        case Box((x, y), width, height, fill, border, pen, rounding, dashed):
            place = f'x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}" rx="{rounding:.1f}"'
            return f'<rect {place} fill="{_colour(fill)}" {_stroke(border, pen, dashed)}/>'
        case Line(start, end, colour, pen, dashed, bend, arrow):
            first, middle, last = (f"{x:.1f} {y:.1f}" for x, y in (start, bend or start, end))
            marker = f' marker-end="url(#{colour})"' * arrow
            route = f"Q{middle} {last}" if bend else f"L{last}"
            return f'<path d="M{first}{route}" fill="none" {_stroke(colour, pen, dashed)}{marker}/>'
        case Text((x, y), text, size, colour, anchor, bold, backing):
            width = 0.9 * width_of(text, size)
            corner = x - width * {"start": 0, "middle": 0.5, "end": 1}[anchor], y - 0.55 * size
            style = (
                f'font-size="{size:.1f}" fill="{_colour(colour)}" text-anchor="{anchor}"' + ' font-weight="bold"' * bold
            )
            under = _shape(Box(corner, width, 1.1 * size, backing)) if backing else ""
            return (
                f'{under}<text x="{x:.1f}" y="{y + 0.35 * size:.1f}" {style}>{_escaped(isolated(text, names))}</text>'
            )


def _colour(name: str) -> str:
    return f"#{COLOURS[name]}" if name else "none"


def _stroke(colour: str, pen: float, dashed: bool) -> str:
    dashes = f' stroke-dasharray="{1 + 1.5 * pen:.1f} {1 + 2 * pen:.1f}"' * dashed
    return f'stroke="{_colour(colour)}" stroke-width="{pen:.2f}"{dashes}'


def _escaped(text: str) -> str:
    """XML cannot hold control characters at all."""
    return escape("".join(char if char.isprintable() or char in _SHAPING else " " for char in text))
