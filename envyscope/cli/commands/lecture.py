"""`envyscope lecture`: the deck as one web page, or ours as Markdown to edit."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from engine import InputError
from envyscope.cli.output import Result, add_output
from envyscope.cli.progress import Progress
from envyscope.learn.deck import OURS, as_page, read_deck


def add_flags(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE.md", nargs="?", help="a lecture in Markdown (default: ours)")
    add_output(parser, "ends in .html, or in .md for a copy of ours to edit", paths=_paths)
    parser.add_argument("--route", metavar="NAME", help="only the slides marked for it. Ours has short, for 50 minutes")


def carry_out(options: Namespace) -> Result:
    source, target = Path(options.file or OURS), Path(*_paths(options))
    if target.suffix.lower() == ".md" and not options.file:
        if options.route:
            raise InputError(f"{target}: the Markdown holds every route. Give --route when you build it.")
        if target.exists():
            raise InputError(f"{target}: it exists, and may hold your edits. Choose another name.")
        advice = f"Wrote {target}. Edit it, and then run: envyscope lecture {target}"
        return Result(saved=[source.read_text("utf-8")], told=[advice])
    if target.suffix.lower() not in (".html", ".htm"):
        raise InputError(
            f"{target}: the ending should be .html{'' if options.file else ', or .md for a copy to edit'}."
        )
    with Progress():
        deck = read_deck(source, options.route)
    remarks = [f"{source}, {remark}" for remark in deck["remarks"]]
    return Result(saved=[as_page(deck)], told=[*remarks, f"Wrote {target}, with {len(deck['slides'])} slides."])


def _paths(options: Namespace) -> list[str]:
    return [options.output or f"{Path(options.file or OURS).stem}.html"]
