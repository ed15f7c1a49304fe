"""A step as a TikZ figure."""

from engine import Step
from envyscope.exports.figure import HEIGHT, WIDTH, Edge, Figure, Node, Point
from envyscope.exports.latex import text, with_preamble
from envyscope.scenario import Run

_STYLES = r"""x=1pt, y=-1pt, font=\footnotesize,
  light/.style={-{Stealth[length=5pt]}, black!55, line width=0.4pt},
  envy/.style={-{Stealth[length=6pt]}, line width=0.9pt},
  shift edge/.style={-{Stealth[length=8pt]}, orange!75!black, line width=2pt},
  shifted/.style={shift edge, line width=1.6pt, dash pattern=on 4pt off 3pt},
  weight/.style={fill=white, inner sep=1pt, rounded corners=2pt},
  agent/.style={draw, fill=black!5}, acts/.style={fill=orange!20}, gone/.style={densely dotted}"""


def picture(figure: Figure) -> str:
    lines = [
        rf"\useasboundingbox (0,0) rectangle ({WIDTH:.0f},{HEIGHT:.0f});",
        *map(_edge, figure.edges),
        *(_node(node, figure.radius) for node in figure.nodes),
        *(rf"\node[weight] at {_at(edge.label_at)} {{{text(edge.label)}}};" for edge in figure.edges if edge.label),
    ]
    return "\n".join([rf"\begin{{tikzpicture}}[{_STYLES}]", *(f"  {line}" for line in lines), r"\end{tikzpicture}"])


def table(figure: Figure) -> str:
    """Long bundles wrap."""
    rows = figure.rows()
    names, bundles = (r"p{11em}" if any(len(row[column]) > 22 for row in rows) else "l" for column in (0, 1))
    heading, *body = (" & ".join(map(text, row)) + r" \\" for row in rows)
    return "\n".join(
        [rf"\begin{{tabular}}{{@{{}}{names}{bundles}rrr@{{}}}}", heading, r"\hline", *body, r"\end{tabular}"]
    )


def document(run: Run, step: Step, before: bool) -> str:
    figure = Figure(step, before)
    sentences = [f"{run.algorithm.name}, step {step.index}, {step.applied.label}.", step.explanation()]
    sentences += [run.scenario.notes.get(step.index, ""), figure.legend(), run.caveats]
    body = [
        r"% Copy this figure into a paper that loads amssymb, graphicx, tikz and the arrows.meta library.",
        r"\begin{figure}[h]\centering",
        picture(figure),
        r"\par\medskip{\footnotesize",
        table(figure),
        rf"\par\smallskip {text(figure.pool())}}}",
        rf"\caption{{{text(' '.join(filter(None, sentences)))}}}",
        r"\end{figure}",
    ]
    return with_preamble([r"\documentclass{article}", r"\pagestyle{empty}"], "\n".join(body))


def _at(point: Point) -> str:
    return f"({point[0]:.1f},{point[1]:.1f})"


def _edge(edge: Edge) -> str:
    """A quadratic curve is the cubic whose controls lie two thirds of the way to its bend."""
    one, other = (_at(((x + 2 * edge.bend[0]) / 3, (y + 2 * edge.bend[1]) / 3)) for x, y in (edge.start, edge.end))
    style = "shift edge" if edge.kind == "shift" else edge.kind
    return rf"\draw[{style}] {_at(edge.start)} .. controls {one} and {other} .. {_at(edge.end)};"


def _node(node: Node, radius: float) -> str:
    style = ", ".join(["agent", *["acts"] * node.acts, *["gone"] * node.left])
    scale = radius / 9 * min(1, 2.4 / len(node.name))
    drawn = (
        rf"\draw {_at(node.at)} circle ({1.2 * radius:.1f}pt); " * node.source
        + rf"\path[{style}] {_at(node.at)} circle ({radius:.1f}pt) node[scale={scale:.2f}] {{{text(node.name)}}};"
        + (rf" \node[weight] at {_at(node.caption_at)} {{{text(node.caption)}}};" if node.caption else "")
    )
    return rf"\begin{{scope}}[opacity=0.3] {drawn} \end{{scope}}" if node.faded else drawn
