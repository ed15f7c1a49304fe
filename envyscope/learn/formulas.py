"""LaTeX formulas as MathML, which browsers draw by themselves. What is typed in a formula stays text."""

import re
from html import escape, unescape
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

from engine import InputError
from engine.for_app.wording import quoted
from envyscope.learn.numbers import NUMBERS

#: Only attributes that shape a formula are kept: no link, style or class. The deck's CSS draws `columnalign`,
#: `mathvariant` and `notation`, which Chromium does not.
_ATTRIBUTES = frozenset(
    [
        "accent",
        "accentunder",
        "columnalign",
        "depth",
        "display",
        "displaystyle",
        "fence",
        "form",
        "height",
        "largeop",
        "linethickness",
        "lspace",
        "mathcolor",
        "mathvariant",
        "maxsize",
        "minsize",
        "movablelimits",
        "notation",
        "rspace",
        "scriptlevel",
        "separator",
        "stretchy",
        "width",
    ]
)
_PARTS = {"mfrac": 2, "msub": 2, "msup": 2, "msubsup": 3, "mroot": 2}
_ENCLOSURES = ("box", "updiagonalstrike")
#: The converter lacks these environments, but has one that looks the same.
_STAND_INS = {"aligned": "align*", "gathered": "matrix", "gather": "matrix", "gather*": "matrix"}
_ENVIRONMENT = re.compile(r"\\(begin|end)\s*\{([^{}]*)\}")
_OPERATOR = re.compile(r"\\operatorname(\*?)\s*\{((?:[A-Za-z -]|\\[,;: ])+)\}")
_DOUBLE_BRACES = re.compile(r"\{\{\s*([a-z-]{2,})(\s[^{}\\]*)?\}\}|(?<![\w^}])\{\{[pq]\}\}")


def mathml(latex: str, display: bool) -> str:
    _check(latex)
    prepared = _ENVIRONMENT.sub(lambda found: rf"\{found[1]}{{{_STAND_INS.get(found[2], found[2])}}}", latex)
    operators = {_operator_name(found): bool(found[1]) for found in _OPERATOR.finditer(prepared)}
    prepared = _OPERATOR.sub(lambda found: rf"\text{{{_operator_name(found)}}}", prepared)
    try:
        formula = convert_to_element(prepared, display="block" if display else "inline")
    except Exception:  # the converter's errors share no base, and carry no words
        raise InputError(f"the formula {quoted(latex.strip())} is incomplete") from None
    _set_operators(formula, operators)
    return _written(formula)


def _check(latex: str) -> None:
    if "$$" in latex:
        raise InputError("a formula is not closed")
    for found in _DOUBLE_BRACES.finditer(latex):
        if found[1] is None or found[1] in NUMBERS or found[2]:
            raise InputError(f"{quoted(found[0])} cannot stand in a formula. Close the formula before it")
    bare = latex.replace("\\\\", "").replace("\\{", "").replace("\\}", "")
    if bare.count("{") != bare.count("}"):
        raise InputError(f"the braces of the formula {quoted(latex.strip())} do not match")


def _operator_name(found: re.Match[str]) -> str:
    return re.sub(r"\\.", "\u2009", found[2]).replace(" ", "")


def _set_operators(formula: Element, operators: dict[str, bool]) -> None:
    """The converter garbles a starred or spaced `\\operatorname`, so it got text. A starred one has limits beneath."""
    for parent in formula.iter():
        for place, node in enumerate(parent):
            if node.tag == "mtext" and node.text in operators:
                node.tag = "mo"
                node.attrib |= {"lspace": "0", "rspace": "0.17em", "movablelimits": "true"}
                if operators[node.text] and not place:
                    parent.tag = {"msub": "munder", "msubsup": "munderover"}.get(parent.tag, parent.tag)


def _written(node: Element) -> str:
    """The converter escapes nothing, so its own writer is not used."""
    text = unescape(node.text or "")
    if node.tag == "mi" and text.startswith("\\") and len(text) > 1:
        raise InputError(f"the formula has the unknown command {quoted(text)}")
    if (node.tag, node.text) == ("mi", "&") or node.get("linebreak") == "newline":
        raise InputError("& and \\\\ work only inside aligned, gathered, cases, array or a matrix")
    if node.get("notation", "box") not in _ENCLOSURES:
        raise InputError("of the ways to frame or strike out, only \\boxed and \\cancel can be set")
    if len(node) != _PARTS.get(node.tag, len(node)):
        raise InputError("a fraction, root, subscript or power of the formula lacks a part")
    kept = {name: value for name, value in node.attrib.items() if name in _ATTRIBUTES}
    if node.tag == "mo" and text in ("/", "∞"):  # browsers space them as operators, and LaTeX does not
        kept |= {"lspace": "0", "rspace": "0"}
    tag = "mrow" if node.tag == "menclose" else node.tag
    attributes = "".join(f' {name}="{escape(value)}"' for name, value in kept.items())
    return f"<{tag}{attributes}>{escape(text)}{''.join(map(_written, node))}</{tag}>"
