"""Text for LaTeX, and the preamble that lets any of it compile."""

import re
import unicodedata
from collections.abc import Iterable

_ESCAPES = {char: f"\\{char}" for char in "#$%&_{}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\textquotedbl{}",
    "'": r"\textquotesingle{}",
    "`": r"\textasciigrave{}",
    # Braces keep these from being read as an option, a star or half a ligature.
    "[": "{[}",
    "]": "{]}",
    "*": "{*}",
    "-": "-{}",
    ",": ",{}",
    "“": "``",
    "”": "''",
    "‘": "`",
    "’": "'",
    "–": r"\textendash{}",
    "—": r"\textemdash{}",
    "…": r"\dots{}",
    "€": r"\texteuro{}",
    "\0": r"\allowbreak{}",  # put into long words by `text`
}
_SIGNS = {
    "→": r"\rightarrow",
    "≈": r"{\approx}",
    "∞": r"\infty",
    "≤": r"\le",
    "≥": r"\ge",
    "≠": r"\ne",
    "−": "-",
    "×": r"\times",
    "÷": r"\div",
    "·": r"\cdot",
    "√": r"\surd",
    "⌊": r"\lfloor",
    "⌋": r"\rfloor",
    "α": r"\alpha",
    "β": r"\beta",
    "φ": r"\varphi",
    "π": r"\pi",
    "✓": r"\checkmark",
    "✗": r"\times",
}
_TABLE = str.maketrans(_ESCAPES | {sign: f"${command}$" for sign, command in _SIGNS.items()})
_LONG_WORD = re.compile(r"\S{22,}")
#: The letters up to U+017E that the T1 encoding lacks.
_NOT_IN_T1 = "ĦħĸĿŀŉŦŧ"
#: For a preamble.
FITTED = [
    r"% \fitted{width}{height}{content} shrinks content that is too large, and leaves the rest alone.",
    r"\newsavebox\fitbox",
    r"\newcommand\fitted[3]{\sbox\fitbox{#3}%",
    r"  \ifdim\wd\fitbox>#1\sbox\fitbox{\resizebox{#1}{!}{\usebox\fitbox}}\fi",
    r"  \ifdim\dimexpr\ht\fitbox+\dp\fitbox\relax>#2\sbox\fitbox{\resizebox*{!}{#2}{\usebox\fitbox}}\fi",
    r"  \usebox\fitbox}",
]


def text(plain: str) -> str:
    spaced = "".join(char if char.isprintable() else " " for char in unicodedata.normalize("NFC", plain))
    breakable = _LONG_WORD.sub(lambda word: "\0".join(re.findall(".{1,8}", word[0])), spaced)
    return r"$\sqrt{2}$".join(part.translate(_TABLE) for part in breakable.split("√2"))


def _beyond_pdflatex(source: str) -> list[str]:
    return sorted({char for char in source if char > "\u017e" or char in _NOT_IN_T1})


def with_preamble(opening: Iterable[str], body: str) -> str:
    """A whole file. Characters that pdflatex lacks print as their code points there, and the first lines say so."""
    opening = list(opening)
    foreign = _beyond_pdflatex(body + "".join(opening))
    engine = ["% Compile with pdflatex."]
    if foreign:
        engine = [
            "% !TeX program = lualatex",
            "% Some text here needs a Unicode engine, lualatex or xelatex, and a font that has: "
            f"{' '.join(foreign[:40])}",
            "% Name that font in \\setmainfont and \\setsansfont below. pdflatex prints such characters as [U+code].",
        ]
    stand_ins = [
        f"  \\DeclareUnicodeCharacter{{{ord(char):04X}}}{{{{[}}U+{ord(char):04X}{{]}}\\allowbreak}}" for char in foreign
    ]
    fonts = [r"  \IfFontExistsTF{DejaVu Sans}{\setmainfont{DejaVu Sans}\setsansfont{DejaVu Sans}}{}"] if foreign else []
    lines = [
        *engine,
        opening[0],
        r"\usepackage{iftex,amssymb,graphicx,tikz}",
        r"\usetikzlibrary{arrows.meta}",
        r"\ifPDFTeX",
        r"  \usepackage[T1]{fontenc}",
        r"  \IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}",
        *stand_ins,
        r"\else",
        r"  \usepackage{fontspec}",
        *fonts,
        r"\fi",
        *opening[1:],
        r"\begin{document}",
        body,
        r"\end{document}",
    ]
    return "\n".join(lines) + "\n"
