"""The run as Beamer slides, one a step, and for a shift one more with the state before it."""

from engine import Step, proof
from engine.for_app.explaining import ProofLine
from envyscope.exports import tikz
from envyscope.exports.latex import FITTED, text, with_preamble
from envyscope.exports.request import Request
from envyscope.exports.still.figure import Figure
from envyscope.player.proofs import HEADINGS
from envyscope.runs.scenario import Run
from envyscope.text.summary import rule_heading, status_lines

_OPENING = [
    r"\documentclass[aspectratio=169,10pt]{beamer}",
    r"\setbeamertemplate{navigation symbols}{}",
    r"\setbeamersize{text margin left=6mm, text margin right=6mm}",
    *FITTED,
    *tikz.COLOUR_DEFINITIONS,
]

_SLIDE = r"""\begin{frame}[t]{%(title)s}
\fitted{\textwidth}{12mm}{\parbox{\textwidth}{\raggedright\small %(caption)s}}\par\smallskip
\begin{columns}[c, onlytextwidth]
\column{0.39\textwidth}
\fitted{\textwidth}{52mm}{%(graph)s}
\column{0.6\textwidth}
\fitted{\textwidth}{52mm}{%(sheet)s}
\end{columns}
\vfill\fitted{\textwidth}{8mm}{\parbox{\textwidth}{\raggedright\footnotesize %(status)s}}\par
\fitted{\textwidth}{5mm}{\parbox{\textwidth}{\tiny\color{black!65}%(legend)s}}
\end{frame}
"""
_PROOF_SLIDE = r"""\begin{frame}[t]{%(title)s}
\fitted{\textwidth}{72mm}{\parbox{%(width)s}{\raggedright\small
%(lines)s}}
\end{frame}
"""


def write(request: Request) -> str:
    run, slides = request.run, []
    for step in request.each_shown():
        slides += [_slide(run, step, before) for before in ([True, False] if step.path else [False])]
        slides += [_proof_slide(run, step, lines)] if request.proof and (lines := proof(step)) else []
    return with_preamble(_OPENING, "\n".join(slides))


def _slide(run: Run, step: Step, before: bool) -> str:
    figure, note = Figure(step, before), run.scenario.notes.get(step.index)
    moment = (", before" if before else ", after") * bool(step.path)
    title = f"{run.scenario.title[:100]}." * bool(run.scenario.title)
    return _SLIDE % {
        "title": text(f"{run.algorithm.title}, step {step.index}: {rule_heading(step)}{moment}"),
        "caption": text(figure.outcome if step.path and not before else figure.sentence)
        + (rf" \emph{{{text(note)}}}" if note and not before else ""),
        "graph": tikz.picture(figure.graph),
        "sheet": tikz.picture(figure.sheet),
        "status": r"\quad ".join(map(text, [] if before else status_lines(step))),
        "legend": text(" ".join([title, figure.legend, run.caveats])),
    }


def _proof_slide(run: Run, step: Step, lines: list[ProofLine]) -> str:
    paragraphs = []
    for group in dict.fromkeys(line.shows for line in lines):
        paragraphs.append(rf"\textbf{{{HEADINGS[group]}}}")
        for line in (line for line in lines if line.shows == group):
            statement = f"{'✓' if line.holds else '✗'} {line.statement}" + f" (Uses {line.assumption}.)" * bool(
                line.uses
            )
            paragraphs.append(
                rf"{text(statement)} \textcolor{{{'esaccent' if line.holds else 'red'}}}{{{text(line.numbers())}}}"
            )
    return _PROOF_SLIDE % {
        "title": text(f"{run.algorithm.title}, step {step.index}: the proof"),
        "width": r"1.25\textwidth" if len(lines) > 7 else r"\textwidth",
        "lines": "\\par\\smallskip\n".join(paragraphs),
    }
