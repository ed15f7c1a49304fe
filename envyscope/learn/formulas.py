"""LaTeX formulas as MathML, which browsers draw by themselves. What is typed in a formula stays text."""

from html import escape, unescape
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

from engine import InputError
from engine.for_app.wording import quoted

#: Only attributes that shape a formula are kept: no link, style or class.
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
        "mathvariant",
        "maxsize",
        "minsize",
        "movablelimits",
        "rspace",
        "scriptlevel",
        "separator",
        "stretchy",
        "width",
    ]
)
_PARTS = {"mfrac": 2, "msub": 2, "msup": 2, "msubsup": 3, "mroot": 2}


def mathml(latex: str, display: bool) -> str:
    bare = latex.replace("\\\\", "").replace("\\{", "").replace("\\}", "")
    if bare.count("{") != bare.count("}"):
        raise InputError(f"the braces of the formula {quoted(latex.strip())} do not match")
    try:
        formula = convert_to_element(latex, display="block" if display else "inline")
    except Exception:  # the converter's errors share no base, and carry no words
        raise InputError(f"the formula {quoted(latex.strip())} is incomplete") from None
    return _written(formula)


def _written(node: Element) -> str:
    """The converter escapes nothing, so its own writer is not used."""
    text = unescape(node.text or "")
    if node.tag == "mi" and text.startswith("\\") and len(text) > 1:
        raise InputError(f"the formula has the unknown command {quoted(text)}")
    if len(node) != _PARTS.get(node.tag, len(node)):
        raise InputError("a fraction, root, subscript or power of the formula lacks a part")
    kept = {name: value for name, value in node.attrib.items() if name in _ATTRIBUTES}
    if node.tag == "mo" and text in ("/", "∞"):  # browsers space them as operators, and LaTeX does not
        kept |= {"lspace": "0", "rspace": "0"}
    attributes = "".join(f' {name}="{escape(value)}"' for name, value in kept.items())
    return f"<{node.tag}{attributes}>{escape(text)}{''.join(map(_written, node))}</{node.tag}>"
