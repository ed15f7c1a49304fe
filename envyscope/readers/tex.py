"""The plain text of a cell that was written in TeX.

Converters drop the commands that they do not know, which would turn `2\\eps` into 2. Here such a command stays.
"""

import re
import unicodedata

_ARGUMENT = r"\s*\{[^{}]*\}"
_OPTION = r"(?:\s*\[[^\[\]]*\])?"
#: Commands that set a look or a space, with the arguments that are not text.
_LOOKS = re.compile(
    rf"\\(?:(?:cell|row|text)?color(?:box)?|[hv]?phantom|[hv]space\*?|label|footnote|tnote|cite[pt]?|rotatebox)"
    rf"{_OPTION}{_ARGUMENT}|\\multirow{_OPTION}(?:{_ARGUMENT}){{2}}|\\rule{_OPTION}(?:{_ARGUMENT}){{2}}"
    r"|\\(?:bf|it|rm|sf|tt|sc|em|(?:bf|md)series|(?:it|sc)shape|boldmath|(?:display|text|script)style|left|right"
    r"|[bB]igg?[lr]?|q?quad|tiny|small|(?:script|footnote|normal)size|[lL]arge|centering|strut|[hH]fill)(?![a-zA-Z])"
    r"|\^\s*(?:\{\s*(?:\*+|\\(?:ast|star|d?dagger))\s*\}|\*|\\(?:ast|star|d?dagger)(?![a-zA-Z]))|\\[()!]|(?<!\\)\$"
)
_FRACTION = re.compile(r"(?:(?<![\d.^])(\d{1,100})\s*)?\\(?:[dtcs]|nice)?frac\s*(\{[^{}]*\}|\w)\s*(\{[^{}]*\}|\w)")
_DIAGONAL = re.compile(rf"\\(?:diagbox|backslashbox){_OPTION}\s*\{{([^{{}}]*)\}}\s*\{{([^{{}}]*)\}}")
_ACCENTS = {'"': "\u0308", "'": "\u0301", "`": "\u0300", "^": "\u0302", "~": "\u0303", "c": "\u0327", "v": "\u030c"}
_ACCENTED = re.compile(r"""\\(["'`^~]|[cv](?=\{))(?:\{([a-zA-Z])\}|([a-zA-Z]))""")
#: Commands whose argument is not their value.
_FUNCTIONS = (
    r"(?:[dtcs]?frac|nicefrac|sqrt|log|ln|exp|[dt]?binom|dot|[lr]?floor|[lr]?ceil"
    r"|ding|symbol|char|(?:eq|page|auto|[cC])?ref|includegraphics|faIcon|romannumeral)(?![a-zA-Z])"
)
#: Commands that are known to change only the look of their argument.
_DECORATIONS = re.compile(
    r"(?:text|math)[a-z]*|bm|pmb|boldsymbol|emph|u(?:nder)?line|boxed|[fm]box|framebox|num|ensuremath|makecell|hl"
)
#: The characters of pifont's \ding that are ticks, crosses, or the numbers 1 to 10 in circles.
_DINGS = {51: "✓", 52: "✓"} | dict.fromkeys(range(53, 57), "✗") | {172 + at: str(at % 10 + 1) for at in range(40)}
#: Any other command around a text, unless dropping it would run digits together, as in 0.\overline{3}.
_WRAPPED = re.compile(rf"(?:(?<![\d.])|(?!\\\w++\{{\d))\\(?!{_FUNCTIONS})[a-zA-Z]++\*?\{{([^{{}}]+)\}}(?!\{{)")
_SIGNS = {"cdot": "*", "times": "×", "infty": "∞", "ss": "ß", "o": "ø", "ell": "ℓ", "succ": ">", "backslash": "\\"}
_SIGNS |= dict.fromkeys(("dots", "cdots", "ldots", "vdots", "ddots"), "…") | {"textendash": "–", "textemdash": "—"}
_SIGNS |= dict.fromkeys(("checkmark", "Checkmark", "CheckmarkBold", "cmark", "tick", "faCheck", "surd"), "✓")
_SIGNS |= dict.fromkeys(("xmark", "XSolid", "XSolidBrush", "XSolidBold", "crossmark", "faTimes"), "✗")
_SIGNS |= {"texttimes": "×", "div": "/", "sim": "∼", "equiv": "≡", "in": "∈"}
_LONGEST, _DEEPEST = 1_000, 8


def greek(name: str) -> str | None:
    """The letter of this name."""
    name = name.removeprefix("var")
    try:
        case = "CAPITAL" if name[:1].isupper() else "SMALL"
        return unicodedata.lookup(f"GREEK {case} LETTER {name.replace('ambda', 'amda')}")
    except KeyError:
        return None


def plain_text(cell: str) -> str:
    r"""
    >>> [plain_text(cell) for cell in (r"$g_{12}$", r"\textbf{3}", r"$1\frac12$", r"\frac{1-\epsilon}{2}", r"2\eps")]
    ['g12', '3', '1 1/2', '(1-ε)/2', '2\\eps']
    """
    if len(cell) > _LONGEST:
        return cell.strip()
    text = _ACCENTED.sub(lambda found: (found[2] or found[3]) + _ACCENTS[found[1]], _LOOKS.sub("", cell.strip()))
    text = re.sub(r"\\ding\s*\{\s*([0-9]{1,3})\s*\}", lambda found: _DINGS.get(int(found[1]), found[0]), text)
    text = re.sub(r"(?:\{|^)([^{}]*)\\over(?![a-zA-Z])([^{}]*)(?:\}|$)", r"\\frac{\1}{\2}", text)
    text = re.sub(r"\\([a-zA-Z]+)", lambda found: _SIGNS.get(found[1]) or greek(found[1]) or found[0], text)
    text = re.sub(r"\\[,;: ]|~", " ", text).replace("{,}", ",")
    for _ in range(_DEEPEST if "{" in text or "\\" in text else 0):
        text = _DIAGONAL.sub(r"\1 \\ \2", _FRACTION.sub(_fraction, text))
        text = re.sub(r"\^\s*\{([^{}]*)\}", lambda found: "^" + _grouped(found[1]), text)
        text = re.sub(r"(?<!\\)_\s*\{([^{}]*)\}", r"_\1", text)
        text = _WRAPPED.sub(r"\1", text)
    text = re.sub(r"(?<=\d)\}\s*\{(?=\d)", " | ", text)  # two arguments are not one number
    text = re.sub(r"(?<!\\)[{}]|(?<![\\\d])_|\\(?=[%$&#_{}])", "", text)
    return unicodedata.normalize("NFC", " ".join(re.sub(r"-{2,3}", "–", text).split()))


def unknown_wrappers(source: str) -> list[str]:
    r"""The commands around a number that `plain_text` drops without knowing them, such as \mymacro in \mymacro{3}."""
    found = dict.fromkeys(re.findall(r"\\([a-zA-Z]++)\*?\{\s*+\d[\d./]*+\s*+\}(?!\{)", _LOOKS.sub("", source)))
    return [name for name in found if not _DECORATIONS.fullmatch(name) and not re.match(_FUNCTIONS, name)]


def _fraction(found: re.Match[str]) -> str:
    """In brackets, unless it is the whole entry. After a whole number, 1/2 is added, and ε/2 multiplies."""
    top, bottom = (_grouped(part.strip("{}")) for part in (found[2], found[3]))
    whole, mixed = found[1] or "", (top + bottom).isdigit()
    around = re.sub(r"\\[a-zA-Z]+\{|[{}\s]", "", found.string[: found.start()] + found.string[found.end() :])
    if not around and (mixed or not whole):
        return f"{whole} {top}/{bottom}".strip()
    return f"({whole}+{top}/{bottom})" if whole and mixed else f"{whole}({top}/{bottom})"


def _grouped(part: str) -> str:
    return part.strip() if re.fullmatch(r"\s*(\d+|\w)\s*", part) else f"({part.strip()})"
