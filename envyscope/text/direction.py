"""Keeps a right-to-left name from turning the text around it: A → B → C would be drawn as C → B → A.

For text that is about to be drawn. `player/static/direction.js` does the same in the player.
"""

import re
from collections.abc import Sequence

ISOLATE, END, LEFT_TO_RIGHT = "\u2068", "\u2069", "\u200e"

_LETTERS = "\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\U00010800-\U00010fff\U0001e800-\U0001efff"
_RIGHT_TO_LEFT = re.compile(f"[{_LETTERS}]")
#: What is taken for one name where the names are not known: words, with any numbers among them.
_PHRASE = rf"[{_LETTERS}](?:[ '\"._\u200c\u200d-]{{0,3}}[{_LETTERS}\d])*…?"
#: Text with none of these is all the user's own, such as a title.
_OUR_WORDS = re.compile("[A-Za-z→{]")


def isolated(text: str, names: Sequence[str] = ()) -> str:
    """Each name reads in its own direction, and the whole from left to right. Other text comes back as it is."""
    if not _RIGHT_TO_LEFT.search(text) or not (names or _OUR_WORDS.search(text)):
        return text
    present = sorted((name for name in names if name in text and _RIGHT_TO_LEFT.search(name)), key=len, reverse=True)
    whole = [rf"(?<!\w){re.escape(name)}(?!\w)" for name in present]
    pattern = "|".join([f"{ISOLATE}[^{END}]*{END}", *whole, _PHRASE])
    marked = re.sub(pattern, lambda found: found[0] if found[0][0] == ISOLATE else own_words(found[0]), text)
    return LEFT_TO_RIGHT + marked.removeprefix(LEFT_TO_RIGHT)


def own_words(text: str) -> str:
    """A note or a title stays in one piece, which `isolated` leaves alone."""
    return f"{ISOLATE}{text}{END}" if _RIGHT_TO_LEFT.search(text) else text
