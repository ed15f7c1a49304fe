"""The sheet and its solutions in LaTeX, one exercise a page."""

from collections.abc import Iterable, Sequence

from engine import Instance, State, Step, fairness
from engine.for_app.numbers import full_text
from engine.for_app.searches import MOST_STEPS
from envyscope.exercises.homework import Homework, listed
from envyscope.exercises.statements import Entry, statement_of
from envyscope.exports.latex import FITTED, text, with_preamble

_OPENING = [
    r"\documentclass[10pt]{article}",
    r"\usepackage[a4paper, margin=16mm]{geometry} % or letterpaper",
    r"\usepackage{tabularx}",
    r"\pagestyle{empty}",
    r"\setlength\parindent{0pt}",
    r"\renewcommand\arraystretch{1.2}",
    r"\raggedbottom",
    r"\newcolumntype{Y}{>{\raggedright\arraybackslash}X}",
    r"\newcommand\heading[2]{{\sffamily{\Large\bfseries #1}\hfill #2}\par\smallskip\hrule\medskip}",
    r"\newcommand\topic[1]{\par\medskip{\sffamily\bfseries #1}\par\smallskip}",
    r"\newcommand\entry[2]{\par\hangindent=1em\textbf{#1.} #2\par\smallskip}",
    r"\newcommand\zero{\textcolor{black!45}{0}}",
    *FITTED,
]
_RULES = r"""%% Every page states the rules. Edit them here.
\newcommand\statement{\fitted{\textwidth}{0.37\textheight}{%%
\begin{minipage}[t]{0.53\textwidth}\small\raggedright\topic{The rules}
\emph{%(order)s}\par\smallskip
%(steps)s
\end{minipage}\hspace{0.04\textwidth}%%
\begin{minipage}[t]{0.425\textwidth}\footnotesize\raggedright\topic{\small Terms}
%(terms)s
\end{minipage}}}"""
_EXERCISE = r"""\heading{%(title)s}{Name: \makebox[60mm]{\dotfill}}
Run %(algorithm)s on this table, which says what each good is worth to each agent. For each step, write down the rule
and then who holds what. A good's first letter will do.%(leaving)s
\begin{center}%(values)s\end{center}
\vspace{-\medskipamount}\statement
\topic{Your run \normalfont\small (you may not need every row)}
%(grid)s
\topic{Room for graphs and arithmetic}
\newpage
"""
_SOLUTION = r"""\heading{%(title)s: solution}{%(algorithm)s, seed %(seed)s}
\begin{center}%(values)s\end{center}
Every legal run needs %(idea)s.%(caveat)s
\topic{One legal run}
{\small %(run)s}
\topic{Every legal end}
%(verdict)s\par\smallskip
{\small %(ends)s}
\newpage
"""


def sheet(homework: Homework) -> str:
    statement, algorithm = statement_of(homework.algorithm), homework.algorithm
    rules = _RULES % {
        "order": text(f"{statement.order} {algorithm.caveat}".strip()),
        "steps": _entries(statement.steps),
        "terms": _entries(statement.terms),
    }
    leaving = " Circle the bundle of an agent who leaves." * homework.has_leavers
    pages = (
        _EXERCISE
        % {
            "title": text(exercise.scenario.title),
            "algorithm": text(algorithm.title),
            "leaving": leaving,
            "values": _values(exercise.scenario.instance),
            "grid": _grid(exercise.scenario.instance),
        }
        for exercise in homework.exercises
    )
    return with_preamble([*_OPENING, rules], "\n".join(pages))


def solutions(homework: Homework) -> str:
    pages = (
        _SOLUTION
        % {
            "title": text(exercise.scenario.title),
            "algorithm": text(homework.algorithm.title),
            "seed": homework.seed,
            "idea": text(homework.idea),
            "caveat": text(f" {homework.algorithm.caveat}".rstrip()),
            "values": _values(exercise.scenario.instance),
            "run": _worked(exercise.worked.steps),
            "verdict": text(exercise.ends_sentence),
            "ends": _ends(exercise.ends),
        }
        for exercise in homework.exercises
    )
    return with_preamble(_OPENING, "\n".join(pages))


def _entries(entries: Iterable[Entry]) -> str:
    return "\n".join(rf"\entry{{{text(name)}}}{{{text(words)}}}" for name, words in entries)


def _row(cells: Iterable[str], rule: str = "") -> str:
    return " & ".join(cells) + rf" \\{rule}"


def _wide_table(columns: str, headings: Iterable[str], rows: Iterable[str]) -> str:
    top = _row((rf"\textbf{{{heading}}}" for heading in headings), r"\hline")
    return "\n".join([rf"\begin{{tabularx}}{{\textwidth}}{{{columns}}}\hline", top, *rows, r"\end{tabularx}"])


def _holders(instance: Instance) -> list[str]:
    return [*map(text, instance.agents), "Pool"]


def _values(instance: Instance) -> str:
    rows = (
        _row([text(name), *(full_text(value) if value else r"\zero" for value in row)])
        for name, row in zip(instance.agents, instance.values, strict=True)
    )
    opening = rf"\begin{{tabular}}{{l|*{{{len(instance.goods)}}}{{r}}}}"
    return "\n".join([opening, _row(["", *map(text, instance.goods)], r"\hline"), *rows, r"\end{tabular}"])


def _grid(instance: Instance) -> str:
    """As many rows as any exercise needs, so that their number gives nothing away."""
    holders = _holders(instance)
    rows = (
        _row([rf"\rule[-2.2mm]{{0pt}}{{7mm}}{index}", "" if index else "Start", *[""] * len(holders)], r"\hline")
        for index in range(MOST_STEPS + 2)
    )
    return _wide_table(f"|c|p{{16mm}}|{'Y|' * len(holders)}", ["Step", "Rule", *holders], rows)


def _holdings(state: State) -> list[str]:
    held = [
        rf"{text(listed(state.instance, bundle))} \textcolor{{black!60}}{{({full_text(value)})}}"
        for bundle, value in zip(state.bundles, state.values, strict=True)
    ]
    return [*held, text(listed(state.instance, state.pool))]


def _worked(steps: Sequence[Step]) -> str:
    holders, rows = _holders(steps[0].state.instance), []
    for step in steps:
        cells = _holdings(step.state)
        for agent in step.move.leaves:
            cells[agent] += r" \emph{leaves}"
        why = (
            rf"\multicolumn{{{len(holders)}}}{{p{{0.8\textwidth}}}}{{\footnotesize\itshape {text(step.explanation())}}}"
        )
        rows += [_row([str(step.index), text(step.applied.label), *cells]), _row(["", "", why], r"\hline")]
    return _wide_table(f"cl{'Y' * len(holders)}", ["Step", "Rule", *holders], rows)


def _ends(ends: Sequence[State]) -> str:
    holders = _holders(ends[0].instance)
    rows = [
        _row([str(number), *_holdings(end), text(full_text(fairness(end).alpha))]) for number, end in enumerate(ends, 1)
    ]
    rows[-1] += r"\hline"
    return _wide_table(f"c{'Y' * len(holders)}c", ["End", *holders, text("α")], rows)
