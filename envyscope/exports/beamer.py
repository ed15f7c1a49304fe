"""The run as Beamer slides, one a step."""

from collections.abc import Callable

from engine import Step
from envyscope.exports import tikz
from envyscope.exports.figure import Figure
from envyscope.exports.latex import text, with_preamble
from envyscope.scenario import Run
from envyscope.summary import status_lines

_OPENING = [
    r"\documentclass[aspectratio=169,10pt]{beamer}",
    r"\setbeamertemplate{navigation symbols}{}",
    r"\setbeamersize{text margin left=6mm, text margin right=6mm}",
    r"% \fitted{width}{height}{content} shrinks content that is too large, and leaves the rest alone.",
    r"\newsavebox\fitbox",
    r"\newcommand\fitted[3]{\sbox\fitbox{#3}%",
    r"  \ifdim\wd\fitbox>#1\sbox\fitbox{\resizebox{#1}{!}{\usebox\fitbox}}\fi",
    r"  \ifdim\dimexpr\ht\fitbox+\dp\fitbox\relax>#2\sbox\fitbox{\resizebox*{!}{#2}{\usebox\fitbox}}\fi",
    r"  \usebox\fitbox}",
]

_SLIDE = r"""\begin{frame}[t]{%(title)s}
\fitted{\textwidth}{16mm}{\parbox{\textwidth}{\raggedright\small %(caption)s}}\par\smallskip
\begin{columns}[c, onlytextwidth]
\column{0.46\textwidth}
\fitted{\textwidth}{56mm}{%(picture)s}
\column{0.53\textwidth}
\fitted{\textwidth}{56mm}{\footnotesize\begin{tabular}{@{}l@{}}
%(table)s\\[1ex]
\parbox[t]{76mm}{\raggedright\rule{0pt}{3ex}%(status)s}
\end{tabular}}
\end{columns}
\vfill\fitted{\textwidth}{6mm}{\parbox{\textwidth}{\tiny\color{black!65}%(legend)s}}
\end{frame}
"""


def document(run: Run, shown: range, each: Callable[[Step], None] | None) -> str:
    slides = []
    for step in run.steps[shown.start : shown.stop]:
        slides.append(_slide(run, step))
        if each:
            each(step)
    return with_preamble(_OPENING, "\n".join(slides))


def _slide(run: Run, step: Step) -> str:
    figure, note = Figure(step), run.scenario.notes.get(step.index)
    return _SLIDE % {
        "title": text(f"{run.algorithm.name}, step {step.index}: {step.applied.label}"),
        "caption": text(step.explanation()) + (rf" \emph{{{text(note)}}}" if note else ""),
        "picture": tikz.picture(figure),
        "table": tikz.table(figure),
        "status": r"\endgraf ".join(map(text, [figure.pool(), *status_lines(step)])),
        "legend": text(
            " ".join([f"{run.scenario.title[:100]}." * bool(run.scenario.title), figure.legend(), run.caveats])
        ),
    }
