"""A step as a TikZ figure."""

from envyscope.exports.latex import text, with_preamble
from envyscope.exports.request import Request
from envyscope.exports.still.figure import Figure
from envyscope.exports.still.shapes import COLOURS, Box, Drawing, Line, Point, Shape, Text
from envyscope.text.summary import rule_heading

#: They come before any picture.
COLOUR_DEFINITIONS = [rf"\definecolor{{es{name}}}{{HTML}}{{{code.upper()}}}" for name, code in COLOURS.items()]
_ANCHORS = {"start": "mid west", "middle": "mid", "end": "mid east"}


def picture(drawing: Drawing) -> str:
    lines = [
        rf"\useasboundingbox (0,0) rectangle ({drawing.width:.0f},{drawing.height:.0f});",
        *map(_shape, drawing.shapes),
    ]
    opening = r"\begin{tikzpicture}[x=1pt, y=-1pt, font=\sffamily\footnotesize, inner sep=0.4pt, line cap=round]"
    return "\n".join([opening, *(f"  {line}" for line in lines), r"\end{tikzpicture}"])


def write(request: Request) -> str:
    run, step, before = request.run, request.drawn, request.before
    figure = Figure(step, before)
    sentences = [f"{run.algorithm.title}, step {step.index}, {rule_heading(step)}.", figure.sentence]
    sentences += [run.scenario.notes.get(step.index, ""), figure.legend, run.caveats]
    body = [
        r"% Copy this figure into a paper that loads amssymb, graphicx, tikz and the arrows.meta library.",
        r"\begin{figure}[h]\centering",
        *COLOUR_DEFINITIONS,
        picture(figure.graph),
        r"\par\medskip",
        picture(figure.sheet),
        rf"\caption{{{text(' '.join(filter(None, sentences)))}}}",
        r"\end{figure}",
    ]
    return with_preamble([r"\documentclass{article}", r"\pagestyle{empty}"], "\n".join(body))


def _at(point: Point) -> str:
    return f"({point[0]:.1f},{point[1]:.1f})"


def _options(*options: str) -> str:
    return f"[{', '.join(filter(None, options))}]"


def _pen(colour: str, pen: float, dashed: bool) -> str:
    dashes = f", dash pattern=on {1 + 1.5 * pen:.1f}pt off {1 + 2 * pen:.1f}pt" * dashed
    return colour and f"draw=es{colour}, line width={pen:.2f}pt{dashes}"


def _shape(shape: Shape) -> str:
    match shape:
        case Box((x, y), width, height, fill, border, pen, rounding, dashed):
            look = fill and f"fill=es{fill}", _pen(border, pen, dashed)
            if width == height == 2 * rounding:
                return rf"\path{_options(*look)} {_at((x + rounding, y + rounding))} circle ({rounding:.1f}pt);"
            corners = f"rounded corners={min(rounding, width / 2):.1f}pt"
            return rf"\path{_options(*look, corners)} {_at((x, y))} rectangle {_at((x + width, y + height))};"
        case Line(start, end, colour, pen, dashed, bend, arrow):
            head = f"-{{Stealth[length={4 + 2 * pen:.1f}pt]}}" * arrow
            route = "--"
            if bend:  # a quadratic curve is the cubic whose controls lie two thirds of the way to its bend
                one, other = (_at(((x + 2 * bend[0]) / 3, (y + 2 * bend[1]) / 3)) for x, y in (start, end))
                route = f".. controls {one} and {other} .."
            return rf"\path{_options(_pen(colour, pen, dashed), head)} {_at(start)} {route} {_at(end)};"
        case Text(at, words, size, colour, anchor, bold, backing):
            look = f"anchor={_ANCHORS[anchor]}, scale={size / 8:.2f}, text=es{colour}", backing and f"fill=es{backing}"
            content = rf"\textbf{{{text(words)}}}" if bold else text(words)
            return rf"\node{_options(*look)} at {_at(at)} {{{content}}};"
