"""Reads a lecture's Markdown into slides. A mistake is an `InputError` that names its line."""

import base64
import mimetypes
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import dropwhile, takewhile
from pathlib import Path
from urllib.parse import unquote

from markdown_it.token import Token

from engine import InputError
from engine.for_app.instances import MAX_BYTES
from engine.for_app.wording import count_text, quoted
from envyscope.learn.examples import Example
from envyscope.learn.figures import figure_of, split_words
from envyscope.learn.formulas import mathml
from envyscope.learn.markup import MARKDOWN, NOTES, line_of, parse
from envyscope.learn.numbers import computed
from envyscope.player.texts import Json

VERSION = 1
#: After a heading: `{#its-id #an-older-id .a-route}`.
_MARKS = re.compile(r"\s*\{\s*((?:[#.][\w-]+\s*)+)\}$")
#: Python knows these only where the system does.
_PICTURE_TYPES = {".webp": "image/webp", ".avif": "image/avif"}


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

    @property
    def is_a_slide(self) -> bool:
        return bool(self.text or self.figures or self.notes or not self.optional)

    @property
    def title(self) -> str:
        return _MARKS.sub("", self.heading.content) if self.heading else ""

    @property
    def name(self) -> str:
        return re.sub(r"[$*`]|\\", "", self.title)

    def marks(self, sign: str) -> list[str]:
        found = _MARKS.search(self.heading.content) if self.heading else None
        return re.findall(rf"[{sign}]([\w-]+)", found[1]) if found else []


def read_slides(source: str, folder: Path, route: str | None = None) -> Json:
    """The title, the slides and remarks for the author. Files that it names are looked for in `folder`.

    With a `route`, only the slides that are marked for it.
    """
    tokens = parse(source)
    title = _front_matter(tokens.pop(0)) if tokens and tokens[0].type == "front_matter" else ""
    drafts = [draft for draft in _drafts(tokens) if draft.is_a_slide]
    if not drafts:
        raise InputError("it has no slide. A line such as “## Envy” begins one.")
    ids = _ids(drafts)
    kept = _on_route(drafts, route)
    writer = _SlideWriter(folder, {id: at in kept for at, own in enumerate(ids) for id in own})
    slides, aliases = list[Json](), list[str]()
    for at, draft in enumerate(drafts):
        aliases += ids[at][at in kept :]  # the address of a slide that is left out leads to the next one
        if at in kept:
            slides.append({"id": ids[at][0], "aliases": aliases} | writer.slide(draft))
            aliases = []
    slides[-1]["aliases"] += aliases
    return {"title": title or slides[0]["name"] or "Lecture", "slides": slides, "remarks": writer.remarks}


def _on_route(drafts: list[_Draft], route: str | None) -> set[int]:
    kept = {at for at, draft in enumerate(drafts) if route is None or route in draft.marks(".")}
    if not kept:
        routes = sorted({name for draft in drafts for name in draft.marks(".")})
        advice = f"Choose from {', '.join(routes)}" if routes else f"Mark one as in “## Envy {{.{route}}}”"
        raise InputError(f"no slide is on the route {quoted(route)}. {advice}.")
    return kept


def _front_matter(token: Token) -> str:
    settings = {}
    for number, line in enumerate(token.content.splitlines(), 2):
        name, _, value = (part.strip() for part in line.partition(":"))
        value = _unquoted(value)
        with _at_line(number):
            if name == "format" and value != str(VERSION):
                newer = value.isascii() and value.isdigit() and value.lstrip("0")
                raise InputError(f"format {value} needs a newer Envyscope" if newer else f"format should be {VERSION}")
            if name not in ("format", "title", ""):
                raise InputError(f"there is no setting {quoted(name)}. Choose from format, title")
        settings[name] = value
    return settings.get("title", "")


def _unquoted(value: str) -> str:
    """As YAML reads text in quotes."""
    if re.fullmatch(r'"(?:[^"\\]|\\.)*"', value):
        return re.sub(r'\\(["\\])', r"\1", value[1:-1])
    return value[1:-1].replace("''", "'") if re.fullmatch(r"'(?:[^']|'')*'", value) else value


def _drafts(tokens: list[Token]) -> list[_Draft]:
    """`#` begins a part, `##` a slide, and `---` one more under the same title."""
    drafts, rest = [_Draft("", None, optional=True)], iter(enumerate(tokens))
    for at, token in rest:
        draft = drafts[-1]
        if token.type == "heading_open" and token.tag in ("h1", "h2") and not token.level:
            (_, heading), _ = next(rest), next(rest)
            part = _MARKS.sub("", heading.content) if token.tag == "h1" else draft.part
            drafts.append(_Draft(part, heading, optional=token.tag == "h1"))
        elif token.type == "hr" and not token.level:
            drafts.append(_Draft(draft.part, draft.heading, optional=True, continues=True))
        elif token.type == "figure":
            draft.figures.append(token)
        elif draft.notes or (
            token.type == "paragraph_open" and not token.level and tokens[at + 1].content.startswith(NOTES)
        ):
            draft.notes.append(token)
        else:
            draft.text.append(token)
    return drafts


def _ids(drafts: list[_Draft]) -> list[list[str]]:
    """Each slide's id, and then the older ids that lead to it. One without an id gets it from its title."""
    ids, taken, uses = [], set[str](), Counter[str]()
    for draft in drafts:
        own = [] if draft.continues else draft.marks("#")
        if draft.heading and (twice := taken.intersection(own)):
            raise InputError(f"line {line_of(draft.heading)}: another slide has the id {quoted(min(twice))}.")
        stem = re.sub(r"[\W_]+", "-", draft.name.lower()).strip("-") or "slide"
        while not own:
            uses[stem] += 1
            id = stem if uses[stem] == 1 else f"{stem}-{uses[stem]}"
            own = [] if id in taken else [id]
        taken.update(own)
        ids.append(own)
    return ids


def _has_lines(draft: _Draft, presses: int) -> bool:
    """Whether the slide has a numbered list, whose lines then arrive with the picture's presses."""
    inside = takewhile(
        lambda token: token.type != "ordered_list_close" or token.level,
        dropwhile(lambda token: token.type != "ordered_list_open" or token.level, draft.text),
    )
    lines = sum(token.type == "list_item_open" and token.level == 1 for token in inside)
    if lines not in (0, presses):
        raise InputError(f"this picture takes {count_text(presses, 'numbered line')}, and the slide has {lines}")
    return bool(lines)


class _SlideWriter:
    def __init__(self, folder: Path, is_kept: dict[str, bool]) -> None:
        """`is_kept` has every slide's ids, and says whether the slide is on the route."""
        self._folder, self._is_kept = folder, is_kept
        self._example: Example | None = None
        self._in_a_dead_link = False
        self.remarks: list[str] = []

    def slide(self, draft: _Draft) -> Json:
        figure = self._figure(draft)
        (heading,) = MARKDOWN.parseInline(draft.title)
        heading.map = draft.heading.map if draft.heading else None
        if draft.notes and (opening := draft.notes[1].children):
            opening[0].content = opening[0].content.removeprefix(NOTES).lstrip()
        text = {"title": self._html([heading]), "text": self._html(draft.text), "notes": self._html(draft.notes)}
        return {"part": draft.part, "name": draft.name, "continues": draft.continues, "figure": figure} | text

    def _figure(self, draft: _Draft) -> Json | None:
        self._example = figure = None
        for place, token in enumerate(draft.figures):
            with _at_line(line_of(token)):
                if place:
                    raise InputError("a slide has one figure at most. Begin another with ## or ---")
                self._example, figure = figure_of(token.content, self._folder)
                if figure and figure["kind"] == "picture":
                    figure["hasLines"] = _has_lines(draft, figure["presses"])
            remarks = self._example.remarks if self._example else []
            self.remarks += [f"line {line_of(token)}: {remark}" for remark in remarks]
        return figure

    def _html(self, tokens: list[Token]) -> str:
        first = 1
        for token in tokens:
            first = line_of(token) if token.map else first
            for each in token.children or [token]:
                with _at_line(first + each.meta.get("lines_before", 0)):
                    self._work_out(each)
        return str(MARKDOWN.renderer.render(tokens, MARKDOWN.options, {}))

    def _work_out(self, token: Token) -> None:
        if token.type == "mistake":
            raise InputError(token.content)
        if token.type == "number":
            token.type, token.content = "text", computed(self._example, split_words(token.content))
        elif token.type.startswith("math_"):
            token.type, token.content = "html_inline", mathml(token.content, display=token.type != "math_inline")
        elif token.type == "image":
            token.attrSet("src", self._embedded(unquote(str(token.attrGet("src")))))
        elif token.type == "link_open":
            self._open_link(token)
        elif token.type == "link_close":
            token.hidden = self._in_a_dead_link

    def _open_link(self, token: Token) -> None:
        """A link to a slide that the route leaves out becomes plain text."""
        target = unquote(str(token.attrGet("href")))
        if not target.startswith("#"):
            token.attrs |= {"target": "_blank", "rel": "noopener noreferrer"}
        elif target[1:] not in self._is_kept:
            raise InputError(f"no slide has the id {quoted(target[1:])}")
        token.hidden = self._in_a_dead_link = target.startswith("#") and not self._is_kept[target[1:]]

    def _embedded(self, name: str) -> str:
        path = self._folder / name
        kind = _PICTURE_TYPES.get(path.suffix.lower()) or mimetypes.guess_type(name)[0] or ""
        if not kind.startswith("image/") or not path.is_file() or path.stat().st_size > MAX_BYTES:
            raise InputError(f"the picture {quoted(name)} should be an image file beside the lecture, to work offline")
        return f"data:{kind};base64,{base64.b64encode(path.read_bytes()).decode()}"
