"""Reads a lecture's Markdown into slides. A mistake is an `InputError` that names its line."""

import base64
import mimetypes
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import unquote

from markdown_it.token import Token

from engine import InputError
from engine.for_app.instances import MAX_BYTES
from engine.for_app.wording import quoted
from envyscope.learn.examples import Example
from envyscope.learn.figures import figure_of, split_words
from envyscope.learn.formulas import mathml
from envyscope.learn.markup import MARKDOWN, line_of
from envyscope.learn.numbers import computed
from envyscope.player.texts import Json

VERSION = 1
_ID = re.compile(r"\s*\{#([\w-]+)\}$")
_NOTES = "Notes:"


class _Mistake(InputError):
    """One that already names its line."""


@contextmanager
def _at_line(number: int) -> Iterator[None]:
    try:
        yield
    except _Mistake:
        raise
    except InputError as error:
        raise _Mistake(f"line {number}: {str(error).removesuffix('.')}.") from None


@dataclass
class _Draft:
    part: str
    heading: Token | None
    #: A part's own heading makes a slide only if something follows it.
    optional: bool = False
    continues: bool = False
    text: list[Token] = field(default_factory=list)
    notes: list[Token] = field(default_factory=list)
    figures: list[Token] = field(default_factory=list)


def read_slides(source: str, folder: Path) -> Json:
    """The title and the slides. Files that it names are looked for in `folder`."""
    tokens = MARKDOWN.parse(source)
    title = _front_matter(tokens.pop(0)) if tokens and tokens[0].type == "front_matter" else ""
    slides, links = list[Json](), list[tuple[int, str]]()
    for draft in _drafts(tokens):
        if draft.text or draft.figures or draft.notes or not draft.optional:
            slides.append(_SlideWriter(folder, links).slide(draft, slides))
    if not slides:
        raise InputError("it has no slide. A line such as “## Envy” begins one.")
    for line, target in links:
        if target not in {slide["id"] for slide in slides}:
            raise InputError(f"line {line}: no slide has the id {quoted(target)}.")
    return {"title": title or slides[0]["name"] or "Lecture", "slides": slides}


def _front_matter(token: Token) -> str:
    settings = {}
    for number, line in enumerate(token.content.splitlines(), 2):
        name, _, value = (part.strip() for part in line.partition(":"))
        with _at_line(number):
            if name == "format" and value != str(VERSION):
                newer = value.isascii() and value.isdigit() and value.lstrip("0")
                raise InputError(f"format {value} needs a newer Envyscope" if newer else f"format should be {VERSION}")
            if name not in ("format", "title", ""):
                raise InputError(f"there is no setting {quoted(name)}. Choose from format, title")
        settings[name] = value
    return settings.get("title", "")


def _drafts(tokens: list[Token]) -> list[_Draft]:
    """`#` begins a part, `##` a slide, and `---` one more under the same title."""
    drafts, rest = [_Draft("", None, optional=True)], iter(enumerate(tokens))
    for at, token in rest:
        draft = drafts[-1]
        if token.type == "heading_open" and token.tag in ("h1", "h2") and not token.level:
            (_, heading), _ = next(rest), next(rest)
            part = _ID.sub("", heading.content) if token.tag == "h1" else draft.part
            drafts.append(_Draft(part, heading, optional=token.tag == "h1"))
        elif token.type == "hr" and not token.level:
            drafts.append(_Draft(draft.part, draft.heading, optional=True, continues=True))
        elif token.type == "figure":
            draft.figures.append(token)
        elif draft.notes or (
            token.type == "paragraph_open" and not token.level and tokens[at + 1].content.startswith(_NOTES)
        ):
            draft.notes.append(token)
        else:
            draft.text.append(token)
    return drafts


class _SlideWriter:
    def __init__(self, folder: Path, links: list[tuple[int, str]]) -> None:
        self._folder, self._links = folder, links
        self._example: Example | None = None

    def slide(self, draft: _Draft, earlier: list[Json]) -> Json:
        figure = None
        for place, token in enumerate(draft.figures):
            with _at_line(line_of(token)):
                if place:
                    raise InputError("a slide has one figure at most. Begin another with ## or ---")
                self._example, figure = figure_of(token.content, self._folder)
        typed = draft.heading.content if draft.heading else ""
        (heading,) = MARKDOWN.parseInline(_ID.sub("", typed))
        heading.map = draft.heading.map if draft.heading else None
        title = self._html([heading])
        name = re.sub(r"[$*`]|\\", "", heading.content)
        if draft.notes and (opening := draft.notes[1].children):
            opening[0].content = opening[0].content.removeprefix(_NOTES).lstrip()
        given = None if draft.continues else _ID.search(typed)
        with _at_line(line_of(heading)):
            id = _new_id(given and given[1], name, {slide["id"] for slide in earlier})
        text = {"title": title, "text": self._html(draft.text), "notes": self._html(draft.notes)}
        return {"id": id, "part": draft.part, "name": name, "continues": draft.continues, "figure": figure} | text

    def _html(self, tokens: list[Token]) -> str:
        line = 1
        for token in tokens:
            line = line_of(token) if token.map else line
            for each in token.children or [token]:
                with _at_line(line):
                    self._work_out(each, line)
                line += each.type in ("softbreak", "hardbreak")
        return str(MARKDOWN.renderer.render(tokens, MARKDOWN.options, {}))

    def _work_out(self, token: Token, line: int) -> None:
        if token.type == "number":
            token.type, token.content = "text", computed(self._example, split_words(token.content))
        elif token.type.startswith("math_"):
            token.type, token.content = "html_inline", mathml(token.content, display=token.type != "math_inline")
        elif token.type == "image":
            token.attrSet("src", self._embedded(unquote(str(token.attrGet("src")))))
        elif token.type == "link_open" and (target := str(token.attrGet("href"))).startswith("#"):
            self._links.append((line, unquote(target[1:])))
        elif token.type == "link_open":
            token.attrs |= {"target": "_blank", "rel": "noopener noreferrer"}

    def _embedded(self, name: str) -> str:
        path, kind = self._folder / name, mimetypes.guess_type(name)[0] or ""
        if not kind.startswith("image/") or not path.is_file() or path.stat().st_size > MAX_BYTES:
            raise InputError(f"the picture {quoted(name)} should be an image file beside the lecture, to work offline")
        return f"data:{kind};base64,{base64.b64encode(path.read_bytes()).decode()}"


def _new_id(given: str | None, name: str, taken: set[str]) -> str:
    if given in taken:
        raise InputError(f"another slide has the id {quoted(given)}")
    stem = given or re.sub(r"[\W_]+", "-", name.lower()).strip("-") or "slide"
    return next(id for id in (stem, *(f"{stem}-{count}" for count in range(2, len(taken) + 3))) if id not in taken)
