"""A lecture as the deck's scripts receive it, and as one file that works offline."""

from functools import cache
from pathlib import Path

from engine import InputError
from engine.for_app.instances import MAX_BYTES
from envyscope.learn.slides import read_slides
from envyscope.player.packing.one_file import one_file
from envyscope.player.texts import Json

OURS = Path(__file__).with_name("lecture.md")


def read_deck(path: Path, route: str | None = None) -> Json:
    try:
        if path.stat().st_size > MAX_BYTES:
            raise InputError(f"it is larger than {MAX_BYTES // 10**6} MB.")
        return read_slides(_text(path.read_bytes()), path.parent, route)
    except OSError as error:
        raise InputError(f"{path}: the file cannot be read ({error.strerror}).") from None
    except InputError as error:
        raise InputError(f"{path}{',' if str(error).startswith('line ') else ':'} {error}") from None


def _text(data: bytes) -> str:
    try:
        return data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + 1
        raise InputError(f"line {line}: this is not UTF-8. Save the file as UTF-8.") from None


@cache
def our_deck(route: str | None = None) -> Json:
    return read_deck(OURS, route)


def as_page(deck: Json) -> str:
    return one_file(deck["title"], "deck/deck.js", deck, "Envyscope.Deck.fillPage(data);")
