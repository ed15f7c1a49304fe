"""`envyscope lecture`: the deck as one web page, or ours as Markdown to edit."""

from argparse import Namespace
from pathlib import Path

from engine import InputError
from envyscope.cli.output import refuse_to_overwrite
from envyscope.cli.progress import Progress, tell
from envyscope.exports import save


def write(options: Namespace) -> int:
    from envyscope.learn.deck import OURS, as_page, read_deck  # only now, as the other commands need no Markdown

    source = Path(options.file or OURS)
    target = Path(options.output or f"{source.stem}.html")
    if target.suffix.lower() == ".md" and not options.file:
        if target.exists():
            raise InputError(f"{target}: it exists, and may hold your edits. Choose another name.")
        save(target, source.read_text("utf-8"))
        tell(f"Wrote {target}. Edit it, and then run: envyscope lecture {target}")
        return 0
    if target.suffix.lower() not in (".html", ".htm"):
        raise InputError(
            f"{target}: the ending should be .html{'' if options.file else ', or .md for a copy to edit'}."
        )
    refuse_to_overwrite(target, [source])
    with Progress():
        deck = read_deck(source)
    save(target, as_page(deck))
    tell(f"Wrote {target}, with {len(deck['slides'])} slides.")
    return 0
